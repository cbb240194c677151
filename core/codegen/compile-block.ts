// A call into the kernel costs as much as dozens of contacts, so a block is run only when it has
// something to do. What it then does is the kernel's business alone.

import { Block, BlockKind, Counter, Input } from "../assembly/shared/blocks.js";
import type { CodeRecord } from "./records.js";
import type { Body } from "./wasm/body.js";
import { Wasm } from "./wasm/instructions.js";

const RESET = 1 << Input.R;

/** For blocks that rest while their inputs do: the inputs that act for as long as they are 1. */
const LEVEL_INPUTS = new Map([
  [BlockKind.TIMER, 0],
  [BlockKind.COUNTER, RESET | (1 << Input.S)],
  [BlockKind.SHIFT_REGISTER, RESET],
  [BlockKind.STEP_COUNTER, RESET],
]);

export function emitBlock(body: Body, { address, detail }: CodeRecord, handOver: () => void): void {
  const levels = LEVEL_INPUTS.get(detail);
  if (levels === undefined) return handOver();
  const word = (offset: number): Body => body.load(Wasm.i32_load16_u, address + offset);

  word(Block.INPUTS);
  word(Block.SEEN).op(Wasm.i32_xor);
  if (levels !== 0) word(Block.INPUTS).i32(levels).op(Wasm.i32_and, Wasm.i32_or);
  if (detail === BlockKind.COUNTER) {
    // A write to V or P may have left D out of date.
    word(Counter.V);
    word(Counter.P).op(Wasm.i32_eq);
    body.load(Wasm.i32_load8_u, address + Counter.D).op(Wasm.i32_xor, Wasm.i32_or);
  }
  body.if(handOver);
}
