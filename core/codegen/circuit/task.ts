// Runs bytecode on a circuit, along every path at once: core/assembly/interpreter.ts said a second time.

import { BlockKind } from "../../assembly/shared/blocks.js";
import { Task, TO_DEACTIVATE } from "../../assembly/shared/memory-map.js";
import { type Logic, Op, Service } from "../../assembly/shared/opcodes.js";
import { type CodeRecord, worstCost } from "../records.js";
import { BLOCKS, callOf } from "./blocks.js";
import { beginChart, endChart } from "./chart.js";
import { type Bit, not, OFF, ON } from "./circuit.js";
import type { Memory } from "./memory.js";
import { Operations } from "./operations.js";
import { TimerCircuit } from "./timers.js";

/** How often a loop is followed round, unless its count is the same in every scan. */
const MOST_TURNS = 64;

/** All that these change is among the memory's unknowns. */
const OUTSIDE = [
  ...[Service.REST_PID, Service.PID, Service.ASI_COMMAND, Service.EXCHANGE],
  ...[Service.CATCH_UP, Service.FOLLOW_CLOCK],
];

export interface TaskLimits {
  /** The nanoseconds that it may take before the watchdog could trip. */
  time: number;
  costOfPid: number;
  firmware: string;
}

export class TaskCircuit {
  /** By what it is: when something happens after which the circuit no longer follows the controller. */
  readonly lost = new Map<string, Bit>();
  /** By their addresses. */
  readonly timers = new Map<number, TimerCircuit>();
  readonly operations: Operations;
  reachesChart: Bit = OFF;
  /** No path takes more nanoseconds. */
  time = 0;

  constructor(
    private readonly memory: Memory,
    private readonly records: CodeRecord[],
    private readonly limits: TaskLimits,
  ) {
    this.operations = new Operations(memory, limits.firmware);
    for (const { op, detail, address } of records) {
      const isTimer = op === Op.BLOCK && detail === BlockKind.TIMER;
      if (isTimer && !memory.contents.unknown.has(address) && !this.timers.has(address))
        this.timers.set(address, new TimerCircuit(memory, address));
    }
  }

  /** Runs the main program, or the subroutine of an event. */
  run(start: number, isSubroutine: boolean): void {
    this.memory.setBit(ON, Task.ACCUMULATOR, ON);
    this.routine(start, ON, isSubroutine);
    this.memory.path = ON;
  }

  lose(cause: string, when: Bit): void {
    if (when !== OFF)
      this.lost.set(cause, this.memory.circuit.or(this.lost.get(cause) ?? OFF, when));
  }

  /** Returns when the task ends in it. The paths that wait exclude each other, and the hindmost goes first. */
  private routine(start: number, entered: Bit, isSubroutine: boolean): Bit {
    const { memory, records, limits } = this;
    const { circuit } = memory;
    const waiting = new Map([[start, entered]]);
    const turns = new Map<number, number>();
    let ends = OFF;
    const go = (position: number, when: Bit): void => {
      if (when !== OFF) waiting.set(position, circuit.or(waiting.get(position) ?? OFF, when));
    };
    const giveUp = (cause: string, when: Bit): void => {
      this.lose(cause, when);
      ends = circuit.or(ends, when);
    };
    while (waiting.size > 0) {
      const position = Math.min(...waiting.keys());
      const path = (memory.path = waiting.get(position)!);
      const record = records[position]!;
      const { op, target } = record;
      waiting.delete(position);
      this.time += Math.max(worstCost(record), 1);
      if (op === Op.TIMED && record.detail === Service.PID) this.time += limits.costOfPid;
      if (this.time > limits.time) {
        giveUp("the watchdog may trip", path);
        continue;
      }
      if (op <= Op.COMPARE) {
        this.runLogic(record);
        go(position + 1, path);
        continue;
      }
      const holds = this.apply(record.logic, OFF);
      const when = circuit.and(path, holds);
      let leaves = op <= Op.END ? holds : OFF;
      if (when === OFF) leaves = OFF;
      else if (op === Op.END) ends = circuit.or(ends, when);
      else if (op === Op.JUMP) {
        if (target! <= position && holds !== ON)
          turns.set(position, (turns.get(position) ?? 0) + 1);
        if ((turns.get(position) ?? 0) <= MOST_TURNS) go(target!, when);
        else giveUp(`a loop may go round more than ${MOST_TURNS} times`, when);
      } else if (op === Op.CALL && !isSubroutine) leaves = this.routine(target!, when, true);
      else if (op === Op.CALL || (op === Op.RETURN && !isSubroutine))
        giveUp("subroutines call each other", when);
      else if (op !== Op.RETURN && !this.act(when, record))
        this.lose("an instruction is not modelled", when);
      go(position + 1, circuit.and(path, not(leaves)));
    }
    return ends;
  }

  private apply(logic: Logic, operand: Bit): Bit {
    const { memory } = this;
    const row = (first: number): Bit =>
      memory.circuit.pick(operand, (logic >> (first + 1)) & 1, (logic >> first) & 1);
    return memory.circuit.pick(memory.bit(Task.ACCUMULATOR), row(2), row(0));
  }

  private runLogic(record: CodeRecord): void {
    const { memory } = this;
    const { op, logic, address } = record;
    const bit = op === Op.TEST_WORD_BIT || op === Op.STORE_WORD_BIT ? record.detail : 0;
    const operand = op === Op.COMPARE ? this.operations.compare(record) : memory.bit(address, bit);
    const result = this.apply(logic, operand);
    if (op === Op.STORE || op === Op.STORE_WORD_BIT)
      memory.setBit(memory.path, address, result, bit);
    else memory.setBit(memory.path, Task.ACCUMULATOR, result);
  }

  /** False if it is not modelled. */
  private act(when: Bit, record: CodeRecord): boolean {
    const { memory } = this;
    const { op, detail, address } = record;
    const isUnknown = memory.contents.unknown.has(address);
    switch (op) {
      case Op.OPERATE:
        this.operations.operate(when, record);
        return true;
      case Op.BLOCK: {
        const timer = this.timers.get(address);
        if (timer) timer.run(callOf(memory, when, address));
        // An event may make its inputs unknown, and yet leave alone some of what it writes here.
        else BLOCKS.get(detail)?.(callOf(memory, when, address));
        return isUnknown || !!timer || BLOCKS.has(detail);
      }
      case Op.BEGIN_CHART:
        this.reachesChart = memory.circuit.or(this.reachesChart, when);
        beginChart(memory, when);
        return true;
      case Op.TRANSITION:
        memory.setBit(when, address + TO_DEACTIVATE, ON);
        memory.setBit(when, record.extra, ON);
        return true;
      case Op.END_CHART:
        endChart(memory, when);
        return true;
      default:
        return detail === Service.LIVE_BLOCK ? isUnknown : OUTSIDE.includes(detail);
    }
  }
}
