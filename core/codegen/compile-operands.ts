// Reading, writing and comparing operands in WebAssembly, as the kernel's operands.ts does.

import { Addressing, NumberType, Relation } from "../assembly/shared/opcodes.js";
import { INDEX_OVERFLOW } from "../assembly/shared/system.js";
import type { CodeRecord, OperandRecord } from "./records.js";
import type { Body } from "./wasm/body.js";
import { Simd, Wasm } from "./wasm/instructions.js";
import { Local } from "./wasm/module.js";

const LOADS = new Map([
  [Addressing.WORD, Wasm.i32_load16_s],
  [Addressing.UNSIGNED_WORD, Wasm.i32_load16_u],
  [Addressing.DOUBLE, Wasm.i32_load],
]);

const RELATIONS: Record<Relation, [signed: Wasm, unsigned: Wasm, float: Wasm]> = {
  [Relation.EQUAL]: [Wasm.i32_eq, Wasm.i32_eq, Wasm.f32_eq],
  [Relation.NOT_EQUAL]: [Wasm.i32_ne, Wasm.i32_ne, Wasm.f32_ne],
  [Relation.LESS]: [Wasm.i32_lt_s, Wasm.i32_lt_u, Wasm.f32_lt],
  [Relation.GREATER]: [Wasm.i32_gt_s, Wasm.i32_gt_u, Wasm.f32_gt],
  [Relation.LESS_OR_EQUAL]: [Wasm.i32_le_s, Wasm.i32_le_u, Wasm.f32_le],
  [Relation.GREATER_OR_EQUAL]: [Wasm.i32_ge_s, Wasm.i32_ge_u, Wasm.f32_ge],
};

/** Multiplying by it puts each of four bits lowest in a byte of its own. */
const SPREAD = 0x0020_4081;

const isDirectDouble = ({ mode, index }: OperandRecord): boolean =>
  mode === Addressing.DOUBLE && index === 0;

export function emitSetBit(body: Body, address: number): Body {
  return body.store(Wasm.i32_store8, address, () => body.i32(1));
}

export const emitWordBit = (body: Body, address: number, bit: number): Body =>
  body.load(Wasm.i32_load16_u, address).i32(bit).op(Wasm.i32_shr_u).i32(1).op(Wasm.i32_and);

function emitAddress(body: Body, { value, index, lowestIndex, highestIndex }: OperandRecord): void {
  body.i32(value);
  if (index === 0) return;
  body.load(Wasm.i32_load16_s, index).tee(Local.INDEX).i32(lowestIndex).op(Wasm.i32_sub);
  body.i32(highestIndex - lowestIndex).op(Wasm.i32_gt_u);
  body.if(() => emitSetBit(body, INDEX_OVERFLOW).i32(0).set(Local.INDEX));
  body.get(Local.INDEX).i32(1).op(Wasm.i32_shl, Wasm.i32_add);
}

export function emitRead(body: Body, operand: OperandRecord): Body {
  const load = LOADS.get(operand.mode);
  if (load && operand.index === 0) return body.load(load, operand.value);
  emitAddress(body, operand);
  if (operand.mode === Addressing.IMMEDIATE) return body;
  if (load) return body.access(load);
  body.op(Wasm.simd).access(Simd.v128_load);
  body.i32(7).simd(Simd.i8x16_shl).simd(Simd.i8x16_bitmask);
  return body.i32(2 ** operand.length - 1).op(Wasm.i32_and);
}

export function emitReadFloat(body: Body, operand: OperandRecord): Body {
  if (isDirectDouble(operand)) return body.load(Wasm.f32_load, operand.value);
  return emitRead(body, operand).op(Wasm.f32_reinterpret_i32);
}

function emitWriteBits(body: Body, { value, length }: OperandRecord): void {
  const from = (bit: number): Body => body.get(Local.VALUE).i32(bit).op(Wasm.i32_shr_u);
  let bit = 0;
  for (; bit + 4 <= length; bit += 4) {
    body.store(Wasm.i32_store, value + bit, () => {
      from(bit).i32(0xf).op(Wasm.i32_and).i32(SPREAD).op(Wasm.i32_mul);
      body.i32(0x0101_0101).op(Wasm.i32_and);
    });
  }
  for (; bit < length; bit++)
    body.store(Wasm.i32_store8, value + bit, () => from(bit).i32(1).op(Wasm.i32_and));
}

/** Writes Local.VALUE. */
export function emitWrite(body: Body, operand: OperandRecord): void {
  const store = operand.mode === Addressing.DOUBLE ? Wasm.i32_store : Wasm.i32_store16;
  if (operand.mode === Addressing.BIT_STRING) {
    emitWriteBits(body, operand);
  } else if (operand.index === 0) {
    body.store(store, operand.value, () => body.get(Local.VALUE));
  } else {
    emitAddress(body, operand);
    body.get(Local.VALUE).write(store);
  }
}

/** Writes Local.FLOAT. */
export function emitWriteFloat(body: Body, operand: OperandRecord): void {
  if (isDirectDouble(operand))
    return void body.store(Wasm.f32_store, operand.value, () => body.get(Local.FLOAT));
  emitWrite(body.get(Local.FLOAT).op(Wasm.i32_reinterpret_f32).set(Local.VALUE), operand);
}

export function emitComparison(body: Body, { detail, type, operands }: CodeRecord): void {
  const [signed, unsigned, float] = RELATIONS[detail as Relation];
  const isFloat = type === NumberType.FLOAT;
  for (const operand of operands) (isFloat ? emitReadFloat : emitRead)(body, operand);
  body.op(isFloat ? float : type === NumberType.UNSIGNED ? unsigned : signed);
}
