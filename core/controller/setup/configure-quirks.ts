// Writes the profile's quirks into a kernel. The rest are lowering's, or the host's.

import { type QuirkName, type Quirks, rankOf } from "../../application/quirks.js";
import { Setup } from "../../assembly/shared/memory-map.js";
import { Quirk } from "../../assembly/shared/quirks.js";
import type { Kernel } from "../kernel.js";

const BYTES: Record<Quirk, QuirkName> = {
  [Quirk.OVERFLOW_RESULT]: "overflowResult",
  [Quirk.ARITHMETIC_CARRY]: "arithmeticCarry",
  [Quirk.DIVISION_ROUNDING]: "divisionRounding",
  [Quirk.BAD_OPERAND]: "badOperand",
  [Quirk.SHIFT_CARRY]: "shiftCarry",
  [Quirk.SHIFT_RIGHT_FILL]: "shiftRightFill",
  [Quirk.FLOAT_ROUNDING]: "floatRounding",
  [Quirk.FLOAT_OUT_OF_RANGE]: "floatOutOfRange",
  [Quirk.LOOK_UP_TIE]: "lookUpTie",
  [Quirk.COUNTER_PRIORITY]: "counterPriority",
  [Quirk.COUNTER_FLAGS]: "counterFlags",
  [Quirk.SHIFT_REGISTER_FILL]: "shiftRegisterFill",
  [Quirk.STEP_COUNTER_END]: "stepCounterEnd",
  [Quirk.REGISTER_FULL]: "registerFull",
  [Quirk.REGISTER_EMPTY]: "registerEmpty",
  [Quirk.REGISTER_ORDER]: "registerOrder",
  [Quirk.DRUM_RESET]: "drumReset",
  [Quirk.GRAFCET_CONFLICT]: "grafcetConflict",
  [Quirk.GRAFCET_INIT_SCAN]: "grafcetInitScan",
  [Quirk.SQUARE_ROOT]: "squareRoot",
  [Quirk.NEGATIVE_ZERO]: "negativeZero",
  [Quirk.NEGATIVE_EXP]: "negativeExp",
  [Quirk.NEGATIVE_POWER]: "negativePower",
  [Quirk.NAN_TO_INTEGER]: "nanToInteger",
  [Quirk.COLD_START_EVENTS]: "coldStartEvents",
};

export function configureQuirks(kernel: Kernel, quirks: Quirks): void {
  for (const [byte, name] of Object.entries(BYTES)) {
    kernel.set8(Setup.QUIRKS + Number(byte), rankOf(quirks, name));
  }
}
