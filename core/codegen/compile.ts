// Compiles bytecode to WebAssembly. Each part becomes a function that is entered at a segment and
// returns the program counter to go on from, or 0 when the task is over. A segment runs only if it
// is sure to end before the deadline; otherwise the interpreter takes it, so the clock is exact.

import { Cache, Cpu, Task } from "../assembly/shared/memory-map.js";
import { INTERPRET, Logic, Op } from "../assembly/shared/opcodes.js";
import { emitBlock, emitTransition, isTimerInput, whenTimerStirs } from "./compile-block.js";
import { emitLogic, LogicCompiler } from "./compile-logic.js";
import { emitOperation } from "./compile-operation.js";
import { OverflowCompiler } from "./compile-overflow.js";
import { type Bytecode, type CodeRecord, pcOf, worstCost } from "./records.js";
import { cutIntoParts, type Segment } from "./segments.js";
import { Body } from "./wasm/body.js";
import { ValueType, Wasm } from "./wasm/instructions.js";
import { ACT, buildModule, Local } from "./wasm/module.js";

/** Part 0 goes in this slot of the kernel's function table, after the interpreter's. */
export const FIRST_SLOT = 2;

export interface Compiled {
  wasm: Uint8Array<ArrayBuffer>;
  parts: number;
  /** Code.ENTRY, by the position of each segment's first record. */
  entries: Map<number, number>;
}

class PartCompiler {
  private readonly body = new Body();
  private readonly logic = new LogicCompiler(this.body);
  private readonly overflow = new OverflowCompiler(this.body);
  private readonly byStart: Map<number, Segment>;
  /** Time spent in this segment that Local.CLOCK does not show yet. */
  private owed = 0;

  constructor(
    private readonly records: CodeRecord[],
    private readonly segments: Segment[],
    private readonly base: number,
  ) {
    this.byStart = new Map(segments.map((segment) => [segment.start, segment]));
  }

  compile(): number[] {
    const { body, segments } = this;
    body.load(Wasm.i64_load, Cpu.CLOCK).set(Local.CLOCK);
    body.load(Wasm.i32_load8_u, Task.ACCUMULATOR).set(Local.ACCUMULATOR);
    body.open(Wasm.block, "leave", ValueType.i32).open(Wasm.loop, "dispatch", ValueType.i32);
    // A branch to a segment's label lands where its block ends, which is where its code begins.
    for (const { index } of [...segments].reverse()) body.open(Wasm.block, index);
    body.get(Local.SEGMENT).branchTable(segments.map(({ index }) => index));
    for (const segment of segments) {
      body.end();
      this.emitSegment(segment);
    }
    body
      .i32(pcOf(this.base, segments.at(-1)!.end))
      .end()
      .end();
    this.overflow.report();
    body.store(Wasm.i64_store, Cpu.CLOCK, () => body.get(Local.CLOCK));
    body.store(Wasm.i32_store8, Task.ACCUMULATOR, () => body.get(Local.ACCUMULATOR));
    return body.bytes;
  }

  private emitSegment(segment: Segment): void {
    const { body } = this;
    const records = this.records.slice(segment.start, segment.end);
    body.i32(pcOf(this.base, segment.start) + INTERPRET);
    body.get(Local.CLOCK).i64(records.reduce((sum, record) => sum + worstCost(record), 0));
    body.op(Wasm.i64_add).load(Wasm.i64_load, Cache.DEADLINE).op(Wasm.i64_ge_s);
    body.branch("leave", Wasm.br_if).op(Wasm.drop);

    this.owed = 0;
    this.emitRecords(segment.start, segment.end);
    this.logic.spillStacks();
    this.spend(this.owed);
  }

  private emitRecords(position: number, end: number): void {
    while (position < end) {
      const record = this.records[position]!;
      const { op, logic, target = 0 } = record;
      if (op === Op.OPERATE) {
        position = this.emitOperations(position, end);
        continue;
      }
      this.owed += record.cost;
      this.overflow.reportTo(record);
      if (op === Op.JUMP && target > position && target < end) {
        this.emitUnless(logic, position + 1, target);
        position = target;
        continue;
      }
      if (op === Op.CALL) this.logic.spillStacks();
      if (position + 1 < end && isTimerInput(record, this.records[position + 1]!))
        this.emitTimer(position++);
      else if (op <= Op.COMPARE) this.logic.emit(record);
      else this.when(logic, () => this.emitAction(record, position));
      position++;
    }
  }

  /** The record that sets a timer's input, and the next, which runs it. */
  private emitTimer(position: number): void {
    const [input, timer] = this.records.slice(position, position + 2) as [CodeRecord, CodeRecord];
    this.owed += timer.cost;
    whenTimerStirs(this.body, timer, () => {
      this.logic.emit(input);
      this.handOver(position + 1);
    });
  }

  /** The records that a short jump passes over. */
  private emitUnless(logic: Logic, start: number, end: number): void {
    const { owed } = this;
    this.when(logic ^ Logic.ONE, () => {
      this.emitRecords(start, end);
      this.spend(this.owed - owed);
    });
    this.owed = owed;
  }

  /** Operations that follow one another on one condition share its test. Returns what follows. */
  private emitOperations(start: number, limit: number): number {
    const { body, records } = this;
    const { logic } = records[start]!;
    let end = start + 1;
    while (end < limit && records[end]!.op === Op.OPERATE && records[end]!.logic === logic) end++;
    const row = records.slice(start, end);
    const skipped = row.reduce((sum, { cost }) => sum + cost, this.owed);
    this.when(logic, () => {
      row.forEach((record, rank) => {
        this.overflow.reportTo(record);
        emitOperation(body, this.overflow, record, {
          handOver: () => this.handOver(start + rank),
          leave: () => this.leave(start + rank),
        });
        this.owed += worstCost(record);
      });
      this.spend(this.owed - skipped);
    });
    this.owed = skipped;
    return end;
  }

  /** Has the interpreter go on from a record that has not begun. */
  private leave(position: number): void {
    this.spend(this.owed);
    this.logic.copyStacks();
    this.body.i32(pcOf(this.base, position) + INTERPRET).branch("leave");
  }

  private handOver(position: number): void {
    this.body.i32(pcOf(this.base, position)).call(ACT);
  }

  private when(logic: Logic, action: () => void): void {
    if (logic === Logic.ONE) return action();
    emitLogic(this.body, logic, () => this.body.i32(0));
    this.body.if(action);
  }

  private spend(cost: number): void {
    if (cost > 0) this.body.get(Local.CLOCK).i64(cost).op(Wasm.i64_add).set(Local.CLOCK);
  }

  private emitAction(record: CodeRecord, position: number): void {
    const { body, base } = this;
    const handOver = (): void => this.handOver(position);
    if (record.op < Op.OPERATE) this.spend(this.owed);
    switch (record.op) {
      case Op.CALL:
        body.store(Wasm.i32_store, Task.RETURN, () => body.i32(pcOf(base, position + 1)));
        return this.goTo(record.target!, position);
      case Op.JUMP:
        return this.goTo(record.target!, position);
      case Op.RETURN:
        return void body.load(Wasm.i32_load, Task.RETURN).branch("leave");
      case Op.END:
        return void body.i32(0).branch("leave");
      case Op.BLOCK:
        return emitBlock(body, record, handOver);
      case Op.TRANSITION:
        return emitTransition(body, record);
      case Op.END_CHART:
        return void body.load(Wasm.i32_load8_u, Cache.TRANSITIONS_PENDING).if(handOver);
      case Op.TIMED:
        body.store(Wasm.i64_store, Cpu.CLOCK, () =>
          body.get(Local.CLOCK).i64(this.owed).op(Wasm.i64_add),
        );
        handOver();
        return void body
          .load(Wasm.i64_load, Cpu.CLOCK)
          .i64(this.owed)
          .op(Wasm.i64_sub)
          .set(Local.CLOCK);
      default:
        return handOver();
    }
  }

  private goTo(target: number, from: number): void {
    const { body } = this;
    const segment = this.byStart.get(target);
    if (!segment) body.i32(pcOf(this.base, target)).branch("leave");
    else if (target > from) body.branch(segment.index);
    else body.i32(segment.index).set(Local.SEGMENT).branch("dispatch");
  }
}

export function compile(bytecode: Bytecode, base: number, hasEvents: boolean): Compiled {
  const { records } = bytecode;
  const parts = cutIntoParts(bytecode, hasEvents);
  const bodies = parts.map((segments) => new PartCompiler(records, segments, base).compile());
  const entries = new Map(
    parts.flat().map(({ start, part, index }) => [start, ((FIRST_SLOT + part) << 16) | index]),
  );
  return { wasm: buildModule(bodies), parts: parts.length, entries };
}
