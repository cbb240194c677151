// Overflows gather in Local.OVERFLOWED, and reach %S18 only when something may look at it. That
// spares each operation a branch on its data.

import { Task } from "../assembly/shared/memory-map.js";
import { Addressing, Op } from "../assembly/shared/opcodes.js";
import { OVERFLOW } from "../assembly/shared/system.js";
import { emitSetBit } from "./compile-operands.js";
import type { CodeRecord } from "./records.js";
import type { Body } from "./wasm/body.js";
import { Wasm } from "./wasm/instructions.js";
import { Local } from "./wasm/module.js";

const CHECKS_IN_REGISTERS = 3;

export class OverflowCompiler {
  private checks = 0;

  constructor(private readonly body: Body) {}

  /** Takes a result from the stack into Local.VALUE, and notes if a word cannot hold it. */
  checkWord(): void {
    this.body.tee(Local.VALUE).i32(0x8000).op(Wasm.i32_add);
    this.gather();
  }

  /** The same for a 64-bit result and a double word. */
  checkDouble(): void {
    const { body } = this;
    body.tee(Local.WIDE).op(Wasm.i32_wrap_i64).set(Local.VALUE);
    body.get(Local.WIDE).get(Local.WIDE).op(Wasm.i64_extend32_s, Wasm.i64_ne);
    body.i32(16).op(Wasm.i32_shl);
    this.gather();
  }

  private gather(): void {
    const { body } = this;
    body.get(Local.OVERFLOWED).op(Wasm.i32_or).set(Local.OVERFLOWED);
    // An engine puts work off until its result is used, and would run out of registers.
    if (++this.checks % CHECKS_IN_REGISTERS === 0)
      body.i32(Task.SINK).get(Local.OVERFLOWED).access(Wasm.i32_store16);
  }

  report(): void {
    const { body } = this;
    body.get(Local.OVERFLOWED).i32(0xffff).op(Wasm.i32_gt_u);
    body.if(() => emitSetBit(body, OVERFLOW));
    body.i32(0).set(Local.OVERFLOWED);
  }

  /** Reports, if the record reads or writes %S18. */
  reportTo({ op, address, operands }: CodeRecord): void {
    const inString = operands.some(
      ({ mode, value, length }) =>
        mode === Addressing.BIT_STRING && value <= OVERFLOW && OVERFLOW < value + length,
    );
    if (inString || (op <= Op.STORE && address === OVERFLOW)) this.report();
  }
}
