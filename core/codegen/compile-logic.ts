// Boolean records as WebAssembly. None of it branches, so data cannot upset the branch predictor.

import { Task } from "../assembly/shared/memory-map.js";
import { Logic, Op } from "../assembly/shared/opcodes.js";
import { emitComparison, emitWordBit } from "./compile-operands.js";
import type { CodeRecord } from "./records.js";
import type { Body } from "./wasm/body.js";
import { Wasm } from "./wasm/instructions.js";
import { Local } from "./wasm/module.js";

const localOf = (level: number): number => Local.STACKS + level - Task.STACKS;
/** The truth tables of two bits that one instruction works out. A shift by 1 clears a bit. */
const INSTRUCTIONS = new Map([
  [Logic.AND, Wasm.i32_and],
  [Logic.OR, Wasm.i32_or],
  [Logic.XOR, Wasm.i32_xor],
  [Logic.AND_NOT, Wasm.i32_shr_u],
]);

const invert = (body: Body): Body => body.i32(1).op(Wasm.i32_xor);

/** Leaves a truth table's result on the stack. `operand` is emitted at most once. */
export function emitLogic(body: Body, logic: Logic, operand: () => unknown): void {
  if (logic === Logic.OR_NOT) return emitLogic(body, Logic.OR, () => (operand(), invert(body)));
  // Every other table is one that gives 0 for two zeros, or the opposite of one.
  const isOpposite = (logic & 1) === 1;
  const table: Logic = isOpposite ? logic ^ Logic.ONE : logic;
  const instruction = INSTRUCTIONS.get(table);
  if (table === Logic.ZERO) body.i32(0);
  if (table === Logic.ACCUMULATOR || instruction) body.get(Local.ACCUMULATOR);
  if (table !== Logic.ZERO && table !== Logic.ACCUMULATOR) operand();
  if (table === Logic.RESET) body.get(Local.ACCUMULATOR).op(Wasm.i32_shr_u);
  if (instruction) body.op(instruction);
  if (isOpposite) invert(body);
}

export class LogicCompiler {
  /** Stack levels whose value is in a local and not yet in memory. */
  private readonly held = new Set<number>();

  constructor(private readonly body: Body) {}

  /** Another segment, or the interpreter, will look for the stacks in memory. */
  spillStacks(): void {
    this.copyStacks();
    this.held.clear();
  }

  /** For a way out that may not be taken. */
  copyStacks(): void {
    for (const address of this.held)
      this.body.i32(address).get(localOf(address)).access(Wasm.i32_store8);
  }

  emit(record: CodeRecord): void {
    const { body } = this;
    const { op, logic, address, detail } = record;
    const wordBit = (): unknown => emitWordBit(body, address, detail);

    if (op === Op.STORE && address >= Task.STACKS && address < Task.END) {
      body.get(Local.ACCUMULATOR).set(localOf(address));
      this.held.add(address);
    } else if (op === Op.STORE) {
      body.store(Wasm.i32_store8, address, () =>
        emitLogic(body, logic, () => this.loadBit(address)),
      );
    } else if (op === Op.STORE_WORD_BIT) {
      body.store(Wasm.i32_store16, address, () => {
        body
          .load(Wasm.i32_load16_u, address)
          .i32(~(1 << detail))
          .op(Wasm.i32_and);
        emitLogic(body, logic, wordBit);
        body.i32(detail).op(Wasm.i32_shl, Wasm.i32_or);
      });
    } else {
      emitLogic(body, logic, () => {
        if (op === Op.TEST) this.loadBit(address);
        else if (op === Op.TEST_WORD_BIT) wordBit();
        else emitComparison(body, record);
      });
      body.set(Local.ACCUMULATOR);
      if (record.pops) this.held.delete(address);
    }
  }

  private loadBit(address: number): void {
    if (this.held.has(address)) this.body.get(localOf(address));
    else this.body.load(Wasm.i32_load8_u, address);
  }
}
