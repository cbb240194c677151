// An operation as the profile's quirks would have it. With the defaults it stays as it is.

import { type QuirkName, type Quirks, rankOf } from "../application/quirks.js";
import { Addressing, Calculation } from "../assembly/shared/opcodes.js";
import { WITH_QUIRKS } from "../assembly/shared/quirks.js";
import type { Signature } from "../language/operations.js";
import { type CodeRecord, immediate, type OperandRecord } from "./records.js";

const ON_INTEGERS: Partial<Record<Calculation, QuirkName[]>> = {
  [Calculation.ADD]: ["overflowResult", "arithmeticCarry"],
  [Calculation.SUBTRACT]: ["overflowResult", "arithmeticCarry"],
  [Calculation.MULTIPLY]: ["overflowResult"],
  [Calculation.DIVIDE]: ["overflowResult", "divisionRounding"],
  [Calculation.REM]: ["divisionRounding"],
  [Calculation.ABS]: ["overflowResult"],
  [Calculation.SQRT]: ["badOperand", "squareRoot"],
  [Calculation.BTI]: ["badOperand"],
  [Calculation.ITB]: ["badOperand"],
  [Calculation.SHL]: ["shiftCarry"],
  [Calculation.SHR]: ["shiftCarry", "shiftRightFill"],
  [Calculation.ROL]: ["shiftCarry"],
  [Calculation.ROR]: ["shiftCarry"],
};
const ON_FLOATS: typeof ON_INTEGERS = {
  [Calculation.TO_INT]: ["floatRounding", "floatOutOfRange", "nanToInteger"],
  [Calculation.TO_DINT]: ["floatRounding", "floatOutOfRange", "nanToInteger"],
};
const REVERSED: Partial<Record<Calculation, Calculation>> = {
  [Calculation.ROTATE_UP]: Calculation.ROTATE_DOWN,
  [Calculation.ROTATE_DOWN]: Calculation.ROTATE_UP,
};

function withoutSign(operand: OperandRecord): OperandRecord {
  if (operand.mode === Addressing.IMMEDIATE) return immediate(operand.value & 0xffff);
  return { ...operand, mode: Addressing.UNSIGNED_WORD };
}

export function withQuirks(
  record: CodeRecord,
  { calculation, type, shapes }: Signature,
  quirks: Quirks,
): CodeRecord {
  const [target, first, second] = record.operands as [OperandRecord, OperandRecord, OperandRecord];
  const concerned = (type === "float" ? ON_FLOATS : ON_INTEGERS)[calculation];
  if (concerned?.some((name) => rankOf(quirks, name) > 0)) {
    return { ...record, detail: calculation + WITH_QUIRKS };
  }
  if (calculation === Calculation.CONCATW && quirks.concatOrder === "high-first") {
    return { ...record, operands: [target, second, first] };
  }
  const widens = calculation === Calculation.MOVE && shapes.join() === "double,word";
  if (widens && quirks.dwordFill === "zero") {
    return { ...record, operands: [target, withoutSign(first), second] };
  }
  const reversed = quirks.rotateArray === "down" ? REVERSED[calculation] : undefined;
  return reversed === undefined ? record : { ...record, detail: reversed };
}
