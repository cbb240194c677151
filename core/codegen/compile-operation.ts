// The common operations, inlined. Anything unusual, such as a division by zero or a float that is
// not an ordinary number, goes to the kernel before anything is written, and it does the whole job.

import { Addressing, Calculation, NumberType } from "../assembly/shared/opcodes.js";
import { CARRY } from "../assembly/shared/system.js";
import { emitRead, emitReadFloat, emitWrite, emitWriteFloat } from "./compile-operands.js";
import type { OverflowCompiler } from "./compile-overflow.js";
import { emitTable } from "./compile-table.js";
import type { CodeRecord, OperandRecord } from "./records.js";
import type { Body } from "./wasm/body.js";
import { Wasm } from "./wasm/instructions.js";
import { Local } from "./wasm/module.js";

const ARITHMETIC = new Map<Calculation, [word: Wasm, double: Wasm, float: Wasm]>([
  [Calculation.ADD, [Wasm.i32_add, Wasm.i64_add, Wasm.f32_add]],
  [Calculation.SUBTRACT, [Wasm.i32_sub, Wasm.i64_sub, Wasm.f32_sub]],
  [Calculation.MULTIPLY, [Wasm.i32_mul, Wasm.i64_mul, Wasm.f32_mul]],
]);
const DIVISION = new Map([
  [Calculation.DIVIDE, Wasm.i32_div_s],
  [Calculation.REM, Wasm.i32_rem_s],
]);
const BITWISE = new Map([
  [Calculation.AND, Wasm.i32_and],
  [Calculation.OR, Wasm.i32_or],
  [Calculation.XOR, Wasm.i32_xor],
]);
const SHIFTS = [Calculation.SHL, Calculation.SHR, Calculation.ROL, Calculation.ROR];
const LEAST_NORMAL = 0x0080_0000;
const INFINITY = 0x7f80_0000;

/** Two ways to give a record to the kernel. */
export interface Exits {
  /** A call, after which compiled code goes on. */
  handOver: () => void;
  /** To the interpreter, for the rest of the segment. It is slower, but free until it is taken. */
  leave: () => void;
}

function emitShift(body: Body, { detail, type }: CodeRecord, [source, by]: OperandRecord[]): void {
  const bits = type === NumberType.WORD ? 16 : 32;
  const count = by!.value;
  const left = detail === Calculation.SHL || detail === Calculation.ROL;
  // WebAssembly takes a count of 32 as 0.
  const shifted = (leftwards: boolean, positions: number): Body => {
    if (positions === 32) return body.i32(0);
    return body
      .get(Local.OTHER)
      .i32(positions)
      .op(leftwards ? Wasm.i32_shl : Wasm.i32_shr_u);
  };
  emitRead(body, source!)
    .i32(2 ** bits - 1)
    .op(Wasm.i32_and)
    .set(Local.OTHER);
  body.store(Wasm.i32_store8, CARRY, () => {
    shifted(false, left ? bits - count : count - 1)
      .i32(1)
      .op(Wasm.i32_and);
  });
  shifted(left, count);
  if (detail === Calculation.ROL || detail === Calculation.ROR) {
    shifted(!left, bits - count).op(Wasm.i32_or);
  }
  body.set(Local.VALUE);
}

/** Leaves the result in Local.VALUE, for the calculations that always have one. */
function emitInteger(body: Body, overflow: OverflowCompiler, record: CodeRecord): boolean {
  const { detail, type } = record;
  const sources = record.operands.slice(1);
  const [first, second] = sources as [OperandRecord, OperandRecord];
  const arithmetic = ARITHMETIC.get(detail);
  const bitwise = BITWISE.get(detail);
  if (arithmetic && type === NumberType.WORD) {
    emitRead(emitRead(body, first), second).op(arithmetic[0]);
    overflow.checkWord();
  } else if (arithmetic) {
    for (const source of sources) emitRead(body, source).op(Wasm.i64_extend_i32_s);
    body.op(arithmetic[1]);
    overflow.checkDouble();
  } else if (bitwise) {
    emitRead(emitRead(body, first), second).op(bitwise).set(Local.VALUE);
  } else if (detail === Calculation.NOT) {
    emitRead(body, first).i32(-1).op(Wasm.i32_xor).set(Local.VALUE);
  } else if (detail === Calculation.HW) {
    emitRead(body, first).i32(16).op(Wasm.i32_shr_s).set(Local.VALUE);
  } else if (SHIFTS.includes(detail)) {
    emitShift(body, record, sources);
  } else {
    return false;
  }
  return true;
}

/** Takes a float into Local.FLOAT, and leaves unless it is a normal number or a plain zero. */
function emitFloatCheck(body: Body, leave: () => void): void {
  body.tee(Local.FLOAT).op(Wasm.i32_reinterpret_f32).tee(Local.VALUE);
  // Doubling drops the sign.
  body
    .i32(1)
    .op(Wasm.i32_shl)
    .i32(2 * LEAST_NORMAL)
    .op(Wasm.i32_sub);
  body.i32(2 * (INFINITY - LEAST_NORMAL)).op(Wasm.i32_ge_u);
  body.if(() => body.get(Local.VALUE).if(leave));
}

export function emitOperation(
  body: Body,
  overflow: OverflowCompiler,
  record: CodeRecord,
  { handOver, leave }: Exits,
): void {
  const { detail, type } = record;
  const [target, first, second] = record.operands as [OperandRecord, OperandRecord, OperandRecord];
  const write = (): void => emitWrite(body, target);
  const isFloat = type === NumberType.FLOAT;
  const float = detail === Calculation.DIVIDE ? Wasm.f32_div : ARITHMETIC.get(detail)?.[2];
  const division = DIVISION.get(detail);

  if (detail === Calculation.MOVE) {
    emitRead(body, first).set(Local.VALUE);
    write();
  } else if (detail === Calculation.TO_REAL) {
    emitRead(body, first).op(Wasm.f32_convert_i32_s).set(Local.FLOAT);
    emitWriteFloat(body, target);
  } else if (isFloat && float) {
    emitReadFloat(emitReadFloat(body, first), second).op(float);
    emitFloatCheck(body, leave);
    emitWriteFloat(body, target);
  } else if (division) {
    const divide = (): void => {
      emitRead(body, first).get(Local.OTHER).op(division);
      // Only a word without a sign, as a fast counter's, can give too large a quotient.
      if (type === NumberType.WORD && first.mode !== Addressing.WORD) overflow.checkWord();
      else body.set(Local.VALUE);
      write();
    };
    // Dividing by 0 or -1 can trap.
    emitRead(body, second).set(Local.OTHER);
    if (second.mode === Addressing.IMMEDIATE && second.value > 0) return divide();
    body.get(Local.OTHER).i32(1).op(Wasm.i32_add).i32(1).op(Wasm.i32_gt_u).if(divide, handOver);
  } else if (!isFloat && emitInteger(body, overflow, record)) {
    write();
  } else if (!emitTable(body, record)) {
    overflow.report();
    handOver();
  }
}
