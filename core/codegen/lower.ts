// A checked program as bytecode. Parentheses and the MPS stack become plain bits, since their depth
// at each instruction is known; a Grafcet step becomes a test and a jump over its body.

import { Block, BlockKind, Input } from "../assembly/shared/blocks.js";
import * as map from "../assembly/shared/memory-map.js";
import { Task } from "../assembly/shared/memory-map.js";
import { Calculation, Logic, Op, Service } from "../assembly/shared/opcodes.js";
import type { Costs, Profile, Quirks } from "../firmware/profile.js";
import type { Allocation } from "../language/allocation.js";
import { routinesOf } from "../language/check-flow.js";
import type { PlcObject } from "../language/objects.js";
import { type Instruction, isPlain } from "../language/program.js";
import { pass, storeBit, test, testBit, withOperand } from "./lower-bits.js";
import { type Site, visitOf, withVisit } from "./lower-debugger-calls.js";
import {
  blockDetail,
  immediateTransition,
  watchedBits,
  withObjectQuirks,
  writtenObject,
} from "./lower-object-quirks.js";
import { lowerComparison, lowerOperation } from "./lower-operation.js";
import {
  comparisonWithQuirks,
  extraOperation,
  withIndexes,
  withQuirks,
  wordAt,
} from "./lower-quirks.js";
import { lowerRequest, withServices } from "./lower-services.js";
import { type Bytecode, type CodeRecord, immediate, record } from "./records.js";

const EDGES = { rising: map.TO_RISING, falling: map.TO_FALLING };

class Lowering {
  readonly records: CodeRecord[] = [];
  readonly labels = new Map<number, number>();
  readonly subroutines = new Map<number, number>();
  readonly jumps = new Map<CodeRecord, number>();
  private stacks: number = Task.STACKS;
  private readonly joins: Logic[] = [];
  private pushed = 0;
  private section: "pre" | "chart" | "rest" = "pre";
  private step = 0;
  private skip?: CodeRecord;
  /** The block whose inputs are being collected. */
  private collecting?: PlcObject;

  constructor(
    private readonly allocation: Allocation,
    private readonly costs: Costs,
    private readonly quirks: Quirks,
    private readonly watched: Set<number>,
    private readonly holdsForces: boolean,
    private readonly sites?: Site[],
  ) {}

  /** `runsOnTo` is the subroutine that the routine runs into if it gets to its end. */
  routine(instructions: Instruction[], ending: Op, runsOnTo?: number): void {
    const { sites, quirks, watched } = this;
    // Then nothing surrounds a plain contact or coil.
    const isBare = !sites && !this.holdsForces && watched.size === 0;
    for (const instruction of instructions) {
      const site = sites && this.site(instruction);
      const records = this.lower(instruction);
      const { form, comparison } = instruction;
      // A step pays on its jump, whether it is active or not.
      const paying = form.role === "step" ? this.skip : records.at(-1);
      if (form.cost && !comparison) paying!.cost += this.costs[form.cost];
      if (isBare && isPlain(instruction)) {
        this.records.push(...records);
        continue;
      }
      const quirked = withObjectQuirks(records, instruction, quirks, watched);
      const served = withServices(quirked, instruction, this.holdsForces);
      const isVisited = site && records.length > 0;
      this.records.push(...(isVisited ? withVisit(served, sites.push(site) - 1) : served));
    }
    this.endStep();
    if (runsOnTo !== undefined) this.records.push(this.jump(Op.CALL, Logic.ONE, runsOnTo));
    if (sites) this.records.push(visitOf(sites.push(this.site()) - 1));
    this.records.push(record(ending));
    this.stacks = Task.STACKS + 2 * map.NESTING_LIMIT;
    this.section = "rest";
  }

  private site(instruction?: Instruction): Site {
    const bits = (first: number, length: number): number[] =>
      Array.from({ length }, (_, level) => first + level);
    return {
      instruction,
      stack: bits(this.stacks + map.NESTING_LIMIT, this.pushed),
      parentheses: bits(this.stacks, this.joins.length),
    };
  }

  private lower(instruction: Instruction): CodeRecord[] {
    const { quirks } = this;
    const { form, block, number } = instruction;
    const { logic } = form;
    const top = this.stacks + map.NESTING_LIMIT + this.pushed - 1;
    switch (form.role) {
      case "contact":
        return this.contact(instruction);
      case "open":
        return [
          this.save(this.stacks + this.joins.push(form.joins!) - 1),
          ...this.contact(instruction),
        ];
      case "close":
        return [{ ...test(this.joins.pop()!, this.stacks + this.joins.length), pops: true }];
      case "not":
        return [test(logic)];
      case "push":
        this.pushed++;
        return [this.save(top + 1)];
      case "read":
        return [test(Logic.LOAD, top)];
      case "pop":
        this.pushed--;
        return [{ ...test(Logic.LOAD, top), pops: true }];
      case "coil":
        return this.write(instruction.bit as PlcObject, (bit) => storeBit(bit, logic, quirks));
      case "operation":
        if (instruction.request)
          return lowerRequest(instruction.request, this.allocation.rack, this.costs);
        return this.operation(instruction);
      case "input":
        return this.input(block!, form.spelling);
      case "block":
        this.collecting = block;
        if (quirks.unwiredInputs === "kept") return [pass()];
        return [
          extraOperation(Calculation.MOVE, wordAt(block!.address + Block.INPUTS), immediate(0)),
        ];
      case "outputs":
      case "end-block": {
        const { collecting } = this;
        this.collecting = undefined;
        return [collecting ? this.run(collecting) : pass()];
      }
      case "label":
      case "subroutine":
        (form.role === "label" ? this.labels : this.subroutines).set(number!, this.records.length);
        return [];
      case "jump":
      case "call":
        return [this.jump(form.role === "jump" ? Op.JUMP : Op.CALL, logic, number!)];
      case "return":
        return [record(Op.RETURN)];
      case "end":
        return [record(Op.END, { logic })];
      case "nop":
        return [pass()];
      case "step":
        return this.beginStep(number!);
      case "transition": {
        const address = map.STEPS + this.step;
        const activates = form.spelling === "#" && number !== undefined;
        if (quirks.grafcetPace === "at-once")
          return immediateTransition(this.step, number ?? this.step, activates);
        const mark = (activates ? map.TO_ACTIVATE : map.TO_DEACTIVATE) + (number ?? this.step);
        return [record(Op.TRANSITION, { logic, address, extra: map.STEPS + mark })];
      }
      case "post": {
        this.endStep();
        this.section = "rest";
        const load = test(quirks.postAccumulator === "one" ? Logic.ONE : Logic.ZERO);
        // The scan carries out the transitions that are still pending when the program ends.
        if (quirks.grafcetPace === "at-end") return [load];
        return [record(Op.END_CHART), load];
      }
    }
  }

  private jump(op: Op, logic: Logic, number: number): CodeRecord {
    const jump = record(op, { logic });
    this.jumps.set(jump, number);
    return jump;
  }

  private save(address: number): CodeRecord {
    return record(Op.STORE, { logic: Logic.ACCUMULATOR, address });
  }

  private contact({ form: { logic, edge }, bit, comparison }: Instruction): CodeRecord[] {
    if (typeof bit === "boolean") return [test(withOperand(logic, bit))];
    if (!comparison) return [testBit(bit!, logic, edge ? EDGES[edge] : 0)];
    const lowered = lowerComparison(comparison, this.allocation, this.costs);
    const quirked = comparisonWithQuirks(lowered, comparison.signature, this.quirks);
    return withIndexes({ ...quirked, logic }, comparison.operands, this.quirks);
  }

  private operation({ form: { logic }, operation }: Instruction): CodeRecord[] {
    const { target, operands, signature } = operation!;
    return this.write(target.object, (object) => {
      const redirected = { ...operation!, target: { ...target, object } };
      const lowered = lowerOperation(redirected, this.allocation, this.costs);
      const quirked = withQuirks(lowered, signature, this.quirks);
      return withIndexes({ ...quirked, logic }, [target, ...operands], this.quirks);
    });
  }

  /** A step that pre-processing writes is written twice, so that %S23 can tell it from the rest. */
  private write(object: PlcObject, to: (object: PlcObject) => CodeRecord[]): CodeRecord[] {
    if (object.family !== "X" || this.section !== "pre")
      return to(writtenObject(object, this.quirks));
    const marks = to({ ...object, address: object.address + map.TO_PREPOSITIONED });
    return [...marks.map((mark) => ({ ...mark, extra: 0 })), ...to(object)];
  }

  private input(block: PlcObject, spelling: string): CodeRecord[] {
    const level = record(Op.STORE_WORD_BIT, {
      logic: Logic.ACCUMULATOR,
      address: block.address + Block.INPUTS,
      detail: Input[spelling as keyof typeof Input],
    });
    if (!this.collecting) return [level, this.run(block)];
    return this.quirks.blockInputs === "once" ? [level] : [level, { ...this.run(block), cost: 0 }];
  }

  private run({ address, block }: PlcObject): CodeRecord {
    const { kind, live } = block!;
    const cost = this.costs.block;
    // A timer that counts from the very instruction needs the exact clock too.
    const isTimed = live || (kind === BlockKind.TIMER && this.quirks.timerSampling === "live");
    if (!isTimed)
      return record(Op.BLOCK, { address, detail: blockDetail(kind, this.quirks), cost });
    return record(Op.TIMED, { address, detail: Service.LIVE_BLOCK, type: kind, cost });
  }

  private beginStep(number: number): CodeRecord[] {
    const opening = this.section === "pre" ? [record(Op.BEGIN_CHART)] : [];
    this.endStep();
    this.section = "chart";
    this.step = number;
    this.skip = record(Op.JUMP, { logic: Logic.NOT });
    const records = [...opening, test(Logic.LOAD, map.STEPS + number + map.TO_SCANNED), this.skip];
    return this.quirks.stepAccumulator === "one" ? records : [...records, test(Logic.ZERO)];
  }

  private endStep(): void {
    if (this.skip) this.skip.target = this.records.length;
    this.skip = undefined;
  }
}

/**
 * With `holdsForces`, forced outputs are put back after each write, at no cost in time.
 * With `sites`, which it fills, every instruction calls on the debugger.
 */
export function lower(
  program: Instruction[],
  allocation: Allocation,
  { costs, quirks }: Profile,
  holdsForces = false,
  sites?: Site[],
): Bytecode {
  const lowering = new Lowering(
    allocation,
    costs,
    quirks,
    watchedBits(program, quirks),
    holdsForces,
    sites,
  );
  const { records, labels, subroutines } = lowering;
  const [main, ...others] = routinesOf(program);
  if (quirks.startAccumulator === "zero") records.push(test(Logic.ZERO));
  lowering.routine(
    main!,
    Op.END,
    quirks.missingEnd === "runs-on" ? others[0]?.[0]!.number : undefined,
  );
  const end = records.length - 1;
  for (const routine of others) lowering.routine(routine, Op.RETURN);
  for (const [jump, number] of lowering.jumps) {
    jump.target = (jump.op === Op.CALL ? subroutines : labels).get(number);
  }
  return { records, subroutines, end };
}
