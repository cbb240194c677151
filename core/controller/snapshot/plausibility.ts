// A snapshot with a right checksum may still have been edited. These are the values that the kernel
// would never finish catching up with.

import { Cpu, GENERATOR_LIMIT, GENERATORS } from "../../assembly/shared/memory-map.js";
import { Generator } from "../../assembly/shared/pulses.js";
import { Mode } from "../../assembly/shared/system.js";
import { SECOND } from "../../text/duration.js";
import type { Kernel } from "../kernel.js";
import { damaged } from "./envelope.js";

/** Nanoseconds. */
const SHORTEST_PERIOD = 10_000;

function isPossibleWave(kernel: Kernel, wave: number): boolean {
  const due = kernel.get64(wave + Generator.DUE);
  const period = kernel.getFloat64(wave + Generator.PERIOD);
  const expected =
    Number(kernel.get64(wave + Generator.START)) +
    (Number(kernel.get64(wave + Generator.EDGES)) / 2) * period;
  return (
    due === 0n ||
    (period >= SHORTEST_PERIOD &&
      due > kernel.clock - SECOND &&
      Math.abs(Number(due) - expected) <= period)
  );
}

export function requirePlausible(kernel: Kernel): void {
  if (!(kernel.get8(Cpu.MODE) in Mode) || kernel.clock < 0n)
    throw damaged("its mode or clock is impossible");
  for (let index = 0; index < GENERATOR_LIMIT; index++) {
    if (!isPossibleWave(kernel, GENERATORS + index * Generator.SIZE))
      throw damaged("one of its pulse trains is impossible");
  }
}
