// A call into the kernel costs as much as dozens of contacts, so a block is run only when it has
// something to do. What it then does is the kernel's business alone.

import { Block, BlockKind, Counter, Input } from "../assembly/shared/blocks.js";
import { Cache, TO_DEACTIVATE } from "../assembly/shared/memory-map.js";
import { Logic, Op } from "../assembly/shared/opcodes.js";
import { emitSetBit } from "./compile-operands.js";
import type { CodeRecord } from "./records.js";
import type { Body } from "./wasm/body.js";
import { Wasm } from "./wasm/instructions.js";
import { Local } from "./wasm/module.js";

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

export const isTimerInput = (input: CodeRecord, next: CodeRecord): boolean =>
  input.op === Op.STORE_WORD_BIT &&
  input.logic === Logic.ACCUMULATOR &&
  input.detail === Input.IN &&
  input.address === next.address + Block.INPUTS &&
  next.op === Op.BLOCK &&
  next.detail === BlockKind.TIMER;

/** One load tells that Block.INPUTS and Block.SEEN both hold the accumulator already. */
export function whenTimerStirs(body: Body, { address }: CodeRecord, action: () => void): void {
  body.load(Wasm.i32_load, address + Block.INPUTS);
  body.get(Local.ACCUMULATOR).i32(0x1_0001).op(Wasm.i32_mul, Wasm.i32_ne).if(action);
}

/** As the kernel's `transition`. With no call in it, a chart keeps its values in registers. */
export function emitTransition(body: Body, { address, extra }: CodeRecord): void {
  for (const bit of [address + TO_DEACTIVATE, extra, Cache.TRANSITIONS_PENDING])
    emitSetBit(body, bit);
}
