// The input and output phases of a scan, and edge detection.

import { isSet, setBit } from "./bits";
import {
  Cache,
  EDGE_BYTES,
  INPUT_LEVELS,
  INPUT_WORD_LEVELS,
  INPUT_WORDS,
  INPUTS,
  IO_BITS,
  IO_WORD_BYTES,
  OUTPUT_PINS,
  OUTPUT_WORD_PINS,
  OUTPUT_WORDS,
  OUTPUTS,
  Setup,
  TO_FALLING,
  TO_RISING,
  TO_SAMPLE,
} from "./shared/memory-map";
import { RESET_OUTPUTS } from "./shared/system";

/** `memory.copy` leaves WebAssembly for a library call, which costs more than a short copy. */
@inline
export function copyGroups(to: i32, from: i32, bytes: i32): void {
  for (let at = 0; at < bytes; at += 16) v128.store(to + at, v128.load(from + at));
}


@inline
export function readInputs(): void {
  if (isSet(Cache.INPUTS_CHANGED)) {
    setBit(Cache.INPUTS_CHANGED, false);
    copyGroups(INPUTS, INPUT_LEVELS, IO_BITS);
    copyGroups(INPUT_WORDS, INPUT_WORD_LEVELS, IO_WORD_BYTES);
  }
}


@inline
function sampleGroups(groups: u64, first: i32): void {
  for (; groups != 0; groups &= groups - 1) {
    const bits = first + 16 * <i32>ctz(groups);
    const level = v128.load(bits);
    const before = v128.load(bits + TO_SAMPLE);
    v128.store(bits + TO_RISING, v128.andnot(level, before));
    v128.store(bits + TO_FALLING, v128.andnot(before, level));
    v128.store(bits + TO_SAMPLE, level);
  }
}


@inline
export function sampleEdges(): void {
  sampleGroups(load<u64>(Setup.EDGE_GROUPS), INPUTS);
}

export function forgetEdges(): void {
  memory.fill(INPUTS + TO_SAMPLE, 0, EDGE_BYTES);
}


@inline
export function writeOutputs(): void {
  if (isSet(RESET_OUTPUTS)) {
    fallBack();
  } else {
    copyGroups(OUTPUT_PINS, OUTPUTS, load<u16>(Setup.OUTPUT_BYTES));
    copyGroups(OUTPUT_WORD_PINS, OUTPUT_WORDS, load<u16>(Setup.ANALOG_OUTPUT_BYTES));
  }
}

/** Puts the terminals at 0 and leaves the image as it is. */
export function fallBack(): void {
  memory.fill(OUTPUT_PINS, 0, IO_BITS);
  memory.fill(OUTPUT_WORD_PINS, 0, IO_WORD_BYTES);
}
