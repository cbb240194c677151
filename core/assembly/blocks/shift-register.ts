// %SBRi, the 16-bit shift register (p.334). CU shifts towards bit 15; a shift brings in 0.

import { Input, ShiftRegister } from "../shared/blocks";
import { direction, has } from "./inputs";

export function runShiftRegister(register: i32, levels: i32, rising: i32): void {
  const bits = <i32>load<u16>(register + ShiftRegister.BITS);
  const step = direction(rising);
  const shifted = step > 0 ? bits << 1 : step < 0 ? bits >> 1 : bits;
  store<u16>(register + ShiftRegister.BITS, has(levels, Input.R) ? 0 : shifted);
}
