// Operation blocks: fetch the operands, calculate, and store the result.

import { Calculation, NumberType, Operand } from "../shared/opcodes";
import { WITH_QUIRKS } from "../shared/quirks";
import { calculateFloat } from "./float";
import { calculateInteger, KEEP_TARGET } from "./integer";
import { read, write } from "./operands";
import { operateOnTable } from "./tables";
import { operateWithQuirks } from "./with-quirks";


@inline
export function operate(calculation: Calculation, type: NumberType, target: i32): void {
  const first = target + Operand.SIZE;
  const second = first + Operand.SIZE;
  if (calculation == Calculation.MOVE) {
    write(target, read(first));
  } else if (calculation >= Calculation.FILL) {
    if (calculation >= WITH_QUIRKS) operateWithQuirks(calculation - WITH_QUIRKS, type, target);
    else operateOnTable(calculation, type, target, first, second);
  } else if (type == NumberType.FLOAT) {
    write(target, calculateFloat(calculation, read(first), read(second)));
  } else {
    const bits = type == NumberType.WORD ? 16 : 32;
    const result = calculateInteger(calculation, bits, read(first), read(second));
    if (result != KEEP_TARGET) write(target, <i32>result);
  }
}
