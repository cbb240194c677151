// Short tables, unrolled: copies and fills by sixteen bytes at once, and extremes in line.

import { Calculation, NumberType } from "../assembly/shared/opcodes.js";
import { emitRead, emitWrite } from "./compile-operands.js";
import type { CodeRecord, OperandRecord } from "./records.js";
import type { Body } from "./wasm/body.js";
import { Simd, Wasm } from "./wasm/instructions.js";
import { Local } from "./wasm/module.js";

const LONGEST = 128;

function emitExtreme(body: Body, { detail, type, operands }: CodeRecord): boolean {
  const [target, { value, length, index }] = operands as [OperandRecord, OperandRecord];
  if (index || 4 * length > LONGEST) return false;
  // One lane of a vector, for its maximum without a branch. Only a greater element replaces it.
  const [greater, less] =
    type === NumberType.FLOAT
      ? [Simd.f32x4_pmax, Simd.f32x4_pmin]
      : [Simd.i32x4_max_s, Simd.i32x4_min_s];
  for (let rank = 0; rank < length; rank++) {
    body
      .i32(value + 4 * rank)
      .op(Wasm.simd)
      .access(Simd.v128_load32_splat);
    if (rank > 0) body.simd(detail === Calculation.MAX ? greater : less);
  }
  body.simd(Simd.i32x4_extract_lane).op(0).set(Local.VALUE);
  emitWrite(body, target);
  return true;
}

/** False if it is the kernel's job. */
export function emitTable(body: Body, record: CodeRecord): boolean {
  const { detail, type, operands } = record;
  if (detail === Calculation.MAX || detail === Calculation.MIN) return emitExtreme(body, record);
  const [target, source] = operands as [OperandRecord, OperandRecord];
  const isWord = type === NumberType.WORD;
  const bytes = target.length * (isWord ? 2 : 4);
  const copies = detail === Calculation.COPY;
  if (!copies && detail !== Calculation.FILL) return false;
  if (bytes < 16 || bytes > LONGEST || target.index || source.index) return false;
  if (copies && Math.abs(target.value - source.value) < bytes) return false;

  if (!copies) emitRead(body, source).set(Local.VALUE);
  for (let done = 0; done < bytes; done += 16) {
    // The last store may overlap the one before it.
    const at = Math.min(done, bytes - 16);
    body.i32(target.value + at);
    if (copies)
      body
        .i32(source.value + at)
        .op(Wasm.simd)
        .access(Simd.v128_load);
    else body.get(Local.VALUE).simd(isWord ? Simd.i16x8_splat : Simd.i32x4_splat);
    body.op(Wasm.simd).write(Simd.v128_store);
  }
  return true;
}
