// %Ri, the FIFO or LIFO register (p.374–380).

import { isSet, setBit } from "../bits";
import { Input, Register, REGISTER_DEPTH } from "../shared/blocks";
import { REGISTER_COUNT, REGISTERS, REGISTERS_ARE_STACKS } from "../shared/memory-map";
import { has } from "./inputs";

function setCount(register: i32, count: i32): void {
  store<u8>(register + Register.COUNT, count);
  setBit(register + Register.E, count == 0);
  setBit(register + Register.F, count == REGISTER_DEPTH);
}

/** When I and O rise together, the store comes first. */
export function runRegister(register: i32, levels: i32, rising: i32): void {
  const words = register + Register.WORDS;
  let count = min(<i32>load<u8>(register + Register.COUNT), REGISTER_DEPTH);
  if (has(levels, Input.R)) {
    setCount(register, 0);
    return;
  }
  if (has(rising, Input.I) && count < REGISTER_DEPTH) {
    store<i16>(words + 2 * count++, load<i16>(register + Register.I));
  }
  if (has(rising, Input.O) && count > 0) {
    const isStack = isSet(REGISTERS_ARE_STACKS + (register - REGISTERS) / Register.SIZE);
    count--;
    store<i16>(register + Register.O, load<i16>(isStack ? words + 2 * count : words));
    if (!isStack) memory.copy(words, words + 2, 2 * count);
  }
  setCount(register, count);
}

export function emptyRegisters(): void {
  for (let i = 0; i < REGISTER_COUNT; i++) setCount(REGISTERS + i * Register.SIZE, 0);
}
