// Boolean records as WebAssembly. None of it branches, so data cannot upset the branch predictor.

import { Task } from "../assembly/shared/memory-map.js";
import { Logic, Op } from "../assembly/shared/opcodes.js";
import { emitComparison } from "./compile-operands.js";
import type { CodeRecord } from "./records.js";
import type { Body } from "./wasm/body.js";
import { Wasm } from "./wasm/instructions.js";
import { Local } from "./wasm/module.js";

const localOf = (level: number): number => Local.STACKS + level - Task.STACKS;
const invert = (body: Body): Body => body.i32(1).op(Wasm.i32_xor);

/** Leaves a truth table's result on the stack. `operand` is emitted at most once. */
export function emitLogic(body: Body, logic: Logic, operand: () => unknown): void {
  // The result, as a function of the operand, for each value of the accumulator.
  const [ifClear, ifSet] = [logic & 3, logic >> 2];
  const isConstant = (results: number): boolean => results === 0b00 || results === 0b11;
  const accumulator = (inverted: boolean): unknown =>
    inverted ? invert(body.get(Local.ACCUMULATOR)) : body.get(Local.ACCUMULATOR);
  const ofOperand = (results: number): void => {
    operand();
    if (results === 0b01) invert(body);
  };

  if (ifClear === ifSet) {
    if (isConstant(ifSet)) body.i32(ifSet & 1);
    else ofOperand(ifSet);
  } else if (isConstant(ifClear) && isConstant(ifSet)) {
    accumulator(ifSet === 0);
  } else if (isConstant(ifClear) || isConstant(ifSet)) {
    // One value of the accumulator settles it: AND if that gives 0, OR if it gives 1.
    const settled = isConstant(ifClear) ? ifClear : ifSet;
    accumulator(isConstant(ifClear) === (settled !== 0));
    ofOperand(isConstant(ifClear) ? ifSet : ifClear);
    body.op(settled === 0 ? Wasm.i32_and : Wasm.i32_or);
  } else {
    accumulator(false);
    ofOperand(ifClear);
    body.op(Wasm.i32_xor);
  }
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
    const wordBit = (): unknown =>
      body.load(Wasm.i32_load16_u, address).i32(detail).op(Wasm.i32_shr_u).i32(1).op(Wasm.i32_and);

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
