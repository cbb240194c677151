// What a search needs to know of a real CPU, in the terms of its model.

import { Timer, TimerSetup } from "../../assembly/shared/blocks.js";
import { InputRole } from "../../assembly/shared/codes.js";
import { INPUT_SETUPS, SLOT_BITS, TIMER_SETUPS, TIMERS } from "../../assembly/shared/memory-map.js";
import { Encoding } from "../../assembly/shared/probes.js";
import { InputSetup } from "../../assembly/shared/pulses.js";
import { type Cell, cellAt } from "../../codegen/circuit/memory.js";
import { elementsOf, type PlcObject } from "../../language/objects.js";
import { usesOf } from "../../language/program.js";
import type { Cpu } from "../cpu.js";
import { channelOf } from "../terminals.js";
import { lengthOf } from "./unknowns.js";

/** The cells of the steps, and of what the program writes by name. They need no model. */
export function writtenCells({ application: { program, names } }: Cpu): Cell[] {
  const objects = program.flatMap((one) =>
    one.form.role === "step" ? names.resolve(`%X${one.number}`) : usesOf(one).writes,
  );
  return objects.flatMap(elementsOf).flatMap((object) => {
    const first = object.encoding === Encoding.WORD_BIT ? object.detail : 0;
    return Array.from({ length: lengthOf(object) }, (_, bit) =>
      cellAt(object.address, first + bit),
    );
  });
}

/** Calls with a number for each of the cells and the level that it has now. */
export function visitLevels(
  { kernel: { bytes } }: Cpu,
  cells: Cell[],
  visit: (level: number) => void,
): void {
  cells.forEach((cell, rank) => visit(2 * rank + ((bytes[cell >> 3]! >> (cell & 7)) & 1)));
}

/** When a running timer reaches a value that is still ahead of it, or with none when it ends. */
export function timerReaches({ kernel }: Cpu, number: number, value?: number): bigint | undefined {
  const timer = TIMERS + number * Timer.SIZE;
  const [tick, target] = [
    kernel.get64(timer + Timer.NEXT_TICK),
    kernel.get16(timer + Timer.TARGET),
  ];
  const ticks = (value ?? target) - kernel.get16(timer + Timer.V);
  if (tick === 0n || ticks <= 0 || (value ?? 0) >= target) return undefined;
  return (
    tick +
    BigInt(ticks - 1) * kernel.get64(TIMER_SETUPS + number * TimerSetup.SIZE + TimerSetup.BASE)
  );
}

/** For an input of the base: its filter in nanoseconds, or that it latches. */
export function conditioningOf({ kernel }: Cpu, object: PlcObject): number | "latch" | undefined {
  if (object.family !== "I" || channelOf(object) >= SLOT_BITS) return undefined;
  const setup = INPUT_SETUPS + channelOf(object) * InputSetup.SIZE;
  const latches = kernel.get8(setup + InputSetup.ROLE) === InputRole.LATCH;
  return latches ? "latch" : kernel.get32(setup + InputSetup.FILTER);
}
