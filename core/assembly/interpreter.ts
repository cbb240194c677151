// The reference engine. It looks at the deadline before every instruction, so it also runs the
// stretches that compiled code gives up because something falls due in them.

import { act } from "./actions";
import { now, setClock } from "./clock";
import { compare } from "./math/compare";
import { Cache, Task } from "./shared/memory-map";
import { Code, Op } from "./shared/opcodes";

/** Runs from `pc` to the end of the task, which gives 0, or to where compiled code can go on. */
export function interpret(pc: i32): i32 {
  let accumulator = <i32>load<u8>(Task.ACCUMULATOR);
  let clock = now();
  const deadline = load<i64>(Cache.DEADLINE);
  do {
    if (clock >= deadline) {
      pc = 0;
      break;
    }
    const record = pc;
    const op = <i32>load<u8>(record, Code.OP);
    const address = load<i32>(record, Code.ADDRESS);
    // The truth table's two entries for this accumulator; the operand picks one.
    const results = (<i32>load<u8>(record, Code.LOGIC)) >> (accumulator << 1);
    clock += load<i32>(record, Code.COST);
    pc += Code.SIZE;

    if (op == Op.TEST) {
      accumulator = (results >> load<u8>(address)) & 1;
    } else if (op == Op.STORE) {
      store<u8>(address, (results >> load<u8>(address)) & 1);
    } else if (op == Op.TEST_WORD_BIT) {
      const word = <i32>load<u16>(address);
      accumulator = (results >> ((word >> load<u8>(record, Code.DETAIL)) & 1)) & 1;
    } else if (op == Op.STORE_WORD_BIT) {
      const bit = <i32>load<u8>(record, Code.DETAIL);
      const word = <i32>load<u16>(address);
      const value = (results >> ((word >> bit) & 1)) & 1;
      store<u16>(address, (word & ~(1 << bit)) | (value << bit));
    } else if (op == Op.COMPARE) {
      accumulator = (results >> (<i32>compare(record))) & 1;
    } else if ((results & 1) != 0) {
      if (op >= Op.OPERATE) {
        act(record);
        if (op == Op.OPERATE) clock += load<i32>(record, Code.EXTRA);
      } else {
        if (op == Op.CALL) store<i32>(Task.RETURN, pc);
        pc = op == Op.RETURN ? load<i32>(Task.RETURN) : address;
        if (pc == 0) break;
      }
    }
  } while (load<i32>(pc, Code.ENTRY) == 0);
  store<u8>(Task.ACCUMULATOR, accumulator);
  setClock(clock);
  return pc;
}
