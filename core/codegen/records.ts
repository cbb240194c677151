// The bytecode as both back ends read it. The fields are those of Code and Operand in opcodes.ts.

import type { BlockKind } from "../assembly/shared/blocks.js";
import { Addressing, Code, Logic, NumberType, Op } from "../assembly/shared/opcodes.js";

export interface OperandRecord {
  mode: Addressing;
  value: number;
  length: number;
  /** The index word's address, or 0. */
  index: number;
  lowestIndex: number;
  highestIndex: number;
}

export interface CodeRecord {
  op: Op;
  logic: Logic;
  detail: number;
  type: NumberType | BlockKind;
  cost: number;
  address: number;
  extra: number;
  operands: OperandRecord[];
  /** The position of the record that a jump or call goes to. */
  target?: number;
  /** It takes a value off the parenthesis or MPS stack, which no one will read again. */
  pops?: boolean;
}

export function record(
  op: Op,
  fields: Partial<Omit<CodeRecord, "target" | "pops">> = {},
): CodeRecord {
  const { logic = Logic.ONE, type = NumberType.WORD, operands = [] } = fields;
  const { detail = 0, cost = 0, address = 0, extra = 0 } = fields;
  return { op, logic, type, operands, detail, cost, address, extra };
}

export function operandRecord(mode: Addressing, value: number): OperandRecord {
  return { mode, value, length: 0, index: 0, lowestIndex: 0, highestIndex: 0 };
}

export const immediate = (value: number): OperandRecord =>
  operandRecord(Addressing.IMMEDIATE, value);

export const worstCost = ({ op, cost, extra }: CodeRecord): number =>
  cost + (op === Op.OPERATE ? extra : 0);

export interface Bytecode {
  records: CodeRecord[];
  /** The position of each subroutine, and of the END that closes the main program. */
  subroutines: Map<number, number>;
  end: number;
}

/** The program counter of the record at `position`, in a program loaded at `base`. */
export const pcOf = (base: number, position: number): number => base + position * Code.SIZE;
