// The virtual clock. Only the cost of work, and waiting, move it.

import { Cpu } from "./shared/memory-map";

export const MILLISECOND: i64 = 1_000_000;
export const NEVER: i64 = i64.MAX_VALUE;


@inline
export function now(): i64 {
  return load<i64>(Cpu.CLOCK);
}


@inline
export function setClock(time: i64): void {
  store<i64>(Cpu.CLOCK, time);
}
