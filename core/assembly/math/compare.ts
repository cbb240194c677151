// Comparison blocks (p.347).

import { Code, NumberType, Operand, Relation } from "../shared/opcodes";
import { read } from "./operands";

/** Every word, double word and float is exact as a 64-bit float, so one comparison serves all. */
@inline
export function valueOf(bits: i32, type: NumberType): f64 {
  if (type == NumberType.FLOAT) return <f64>reinterpret<f32>(bits);
  return type == NumberType.UNSIGNED ? <f64>(<u32>bits) : <f64>bits;
}

export function relates(left: f64, relation: Relation, right: f64): bool {
  switch (relation) {
    case Relation.EQUAL:
      return left == right;
    case Relation.NOT_EQUAL:
      return left != right;
    case Relation.LESS:
      return left < right;
    case Relation.GREATER:
      return left > right;
    case Relation.LESS_OR_EQUAL:
      return left <= right;
    default:
      return left >= right;
  }
}

export function compare(record: i32): bool {
  const operands = load<i32>(record + Code.ADDRESS);
  const type = <i32>load<u8>(record + Code.TYPE);
  const left = valueOf(read(operands), type);
  const right = valueOf(read(operands + Operand.SIZE), type);
  return relates(left, load<u8>(record + Code.DETAIL), right);
}
