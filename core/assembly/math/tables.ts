// Table assignment (p.345) and the functions on tables of double words and floats (p.492–502, 507).

import { Calculation, NumberType, Relation } from "../shared/opcodes";
import { relates, valueOf } from "./compare";
import { settle } from "./float";
import { checked } from "./integer";
import { lookUp } from "./look-up";
import { addressOf, lengthOf, read, write } from "./operands";


@inline
function element(table: i32, rank: i32, type: NumberType): f64 {
  return valueOf(load<i32>(table + 4 * rank), type);
}

function fill(table: i32, length: i32, type: NumberType, value: i32): void {
  for (let rank = 0; rank < length; rank++) {
    if (type == NumberType.WORD) store<i16>(table + 2 * rank, value);
    else store<i32>(table + 4 * rank, value);
  }
}

function sum(table: i32, length: i32, type: NumberType): i32 {
  let total: f64 = 0;
  for (let rank = 0; rank < length; rank++) {
    total += element(table, rank, type);
    if (type == NumberType.FLOAT) total = <f32>total;
  }
  return type == NumberType.FLOAT ? settle(total) : <i32>checked(<i64>total, 32);
}

function extreme(table: i32, length: i32, type: NumberType, beats: Relation): i32 {
  let best = 0;
  for (let rank = 1; rank < length; rank++) {
    if (relates(element(table, rank, type), beats, element(table, best, type))) best = rank;
  }
  return load<i32>(table + 4 * best);
}

function firstDifference(table: i32, other: i32, length: i32, type: NumberType): i32 {
  for (let rank = 0; rank < length; rank++) {
    if (element(table, rank, type) != element(other, rank, type)) return rank;
  }
  return -1;
}

function find(table: i32, length: i32, type: NumberType, relation: Relation, bits: i32): i32 {
  for (let rank = 0; rank < length; rank++) {
    if (relates(element(table, rank, type), relation, valueOf(bits, type))) return rank;
  }
  return -1;
}

function occurrences(table: i32, length: i32, type: NumberType, bits: i32): i32 {
  let count = 0;
  for (let rank = 0; rank < length; rank++) {
    if (element(table, rank, type) == valueOf(bits, type)) count++;
  }
  return count;
}

function reverse(table: i32, length: i32): void {
  for (let low = table, high = table + 4 * (length - 1); low < high; low += 4, high -= 4) {
    const kept = load<i32>(low);
    store<i32>(low, load<i32>(high));
    store<i32>(high, kept);
  }
}

function rotate(table: i32, length: i32, positions: i32, up: bool): void {
  if (positions <= 0) return;
  const wrapped = up ? positions % length : length - (positions % length);
  reverse(table, length);
  reverse(table, wrapped);
  reverse(table + 4 * wrapped, length - wrapped);
}

function sort(table: i32, length: i32, type: NumberType, direction: i32): void {
  if (direction == 0) return;
  const follows = direction > 0 ? Relation.GREATER : Relation.LESS;
  for (let next = 1; next < length; next++) {
    const bits = load<i32>(table + 4 * next);
    let rank = next;
    while (rank > 0 && relates(element(table, rank - 1, type), follows, valueOf(bits, type))) {
      store<i32>(table + 4 * rank, load<i32>(table + 4 * (rank - 1)));
      rank--;
    }
    store<i32>(table + 4 * rank, bits);
  }
}

function examine(calculation: Calculation, type: NumberType, first: i32, second: i32): i32 {
  const table = addressOf(first);
  const length = lengthOf(first);
  switch (calculation) {
    case Calculation.SUM:
      return sum(table, length, type);
    case Calculation.MEAN:
      return settle(valueOf(sum(table, length, type), type) / length);
    case Calculation.MAX:
      return extreme(table, length, type, Relation.GREATER);
    case Calculation.MIN:
      return extreme(table, length, type, Relation.LESS);
    case Calculation.EQUAL:
      return firstDifference(table, addressOf(second), length, type);
    case Calculation.FIND_EQUAL:
      return find(table, length, type, Relation.EQUAL, read(second));
    case Calculation.FIND_GREATER:
      return find(table, length, type, Relation.GREATER, read(second));
    case Calculation.FIND_LESS:
      return find(table, length, type, Relation.LESS, read(second));
    case Calculation.OCCUR:
      return occurrences(table, length, type, read(second));
    default:
      return lookUp(table, length, read(second));
  }
}

export function operateOnTable(
  calculation: Calculation,
  type: NumberType,
  target: i32,
  first: i32,
  second: i32,
): void {
  const length = lengthOf(target);
  switch (calculation) {
    case Calculation.FILL:
      fill(addressOf(target), length, type, read(first));
      break;
    case Calculation.COPY:
      memory.copy(addressOf(target), addressOf(first), length * (type == NumberType.WORD ? 2 : 4));
      break;
    case Calculation.ROTATE_UP:
    case Calculation.ROTATE_DOWN:
      rotate(addressOf(target), length, read(first), calculation == Calculation.ROTATE_UP);
      break;
    case Calculation.SORT:
      sort(addressOf(target), length, type, read(first));
      break;
    default:
      write(target, examine(calculation, type, first, second));
  }
}
