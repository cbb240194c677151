// The common operations, inlined. Anything unusual, such as a division by zero or a float that is
// not an ordinary number, goes to the kernel before anything is written, and it does the whole job.

import { Calculation, NumberType } from "../assembly/shared/opcodes.js";
import { CARRY, OVERFLOW } from "../assembly/shared/system.js";
import { emitRead, emitReadFloat, emitSetBit, emitWrite } from "./compile-operands.js";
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

/** Takes a result from the stack into Local.VALUE, and notes if a word cannot hold it. */
function emitWordCheck(body: Body): void {
  body.tee(Local.VALUE).get(Local.VALUE).op(Wasm.i32_extend16_s, Wasm.i32_xor);
  body.get(Local.OVERFLOWED).op(Wasm.i32_or).set(Local.OVERFLOWED);
}

/** Operations in a row set %S18 once, at their end, which spares each a branch on its data. */
export function withOverflow(body: Body, emit: () => void): void {
  body.i32(0).set(Local.OVERFLOWED);
  emit();
  body.get(Local.OVERFLOWED).if(() => emitSetBit(body, OVERFLOW));
}

function emitDouble(body: Body, opcode: Wasm, sources: OperandRecord[]): void {
  for (const source of sources) emitRead(body, source).op(Wasm.i64_extend_i32_s);
  body.op(opcode).tee(Local.WIDE).get(Local.WIDE).op(Wasm.i64_extend32_s, Wasm.i64_ne);
  body.if(() => emitSetBit(body, OVERFLOW));
  body.get(Local.WIDE).op(Wasm.i32_wrap_i64).set(Local.VALUE);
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
function emitInteger(body: Body, record: CodeRecord, sources: OperandRecord[]): boolean {
  const { detail, type } = record;
  const [first, second] = sources as [OperandRecord, OperandRecord];
  const arithmetic = ARITHMETIC.get(detail);
  const bitwise = BITWISE.get(detail);
  if (arithmetic && type === NumberType.WORD) {
    emitWordCheck(emitRead(emitRead(body, first), second).op(arithmetic[0]));
  } else if (arithmetic) {
    emitDouble(body, arithmetic[1], sources);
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

export function emitOperation(body: Body, record: CodeRecord, handOver: () => void): void {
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
    emitRead(body, first).op(Wasm.f32_convert_i32_s, Wasm.i32_reinterpret_f32).set(Local.VALUE);
    write();
  } else if (isFloat && float) {
    emitReadFloat(emitReadFloat(body, first), second).op(float, Wasm.i32_reinterpret_f32);
    // Ordinary: an exponent from 1 to 254, or a plain zero.
    body.tee(Local.VALUE).i32(1).op(Wasm.i32_shl).i32(0x0100_0000).op(Wasm.i32_sub);
    body.i32(0xfe00_0000).op(Wasm.i32_lt_u).get(Local.VALUE).op(Wasm.i32_eqz, Wasm.i32_or);
    body.if(write, handOver);
  } else if (division) {
    // Dividing by 0 or -1 can trap.
    emitRead(body, second).tee(Local.OTHER).i32(1).op(Wasm.i32_add).i32(1).op(Wasm.i32_gt_u);
    body.if(() => {
      emitRead(body, first).get(Local.OTHER).op(division);
      if (type === NumberType.WORD) emitWordCheck(body);
      else body.set(Local.VALUE);
      write();
    }, handOver);
  } else if (!isFloat && emitInteger(body, record, [first, second])) {
    write();
  } else if (!emitTable(body, record)) {
    handOver();
  }
}
