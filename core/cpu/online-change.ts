// Puts an edited application in the place of the running one, between two scans. Memory stays, and
// only what is new or set differently is initialised.

import type { Application } from "../application/application.js";
import { Counter, DrumSetup, Register, Timer, TimerSetup } from "../assembly/shared/blocks.js";
import * as map from "../assembly/shared/memory-map.js";
import { Attached, Setup } from "../assembly/shared/memory-map.js";
import {
  CounterSetup,
  FastCounter,
  PulseOutput,
  PulseOutputSetup,
  VeryFastCounter,
} from "../assembly/shared/pulses.js";
import { SCAN_PERIOD, SCHEDULES_ENABLED, WATCHDOG } from "../assembly/shared/system.js";
import { BLOCK_FAMILIES } from "../language/block-families.js";
import { stepsOf } from "../language/program.js";
import type { Cpu } from "./cpu.js";
import { capture, type Image } from "./image.js";
import type { Kernel } from "./kernel/kernel.js";
import { requireOnlineChange } from "./online-limits.js";

interface Presets {
  /** The first block's setup, and the distance to the next. */
  setups: number;
  size: number;
  /** What a cold start copies from the setup to the block. */
  copies: [from: number, to: number, bytes: number][];
}

const PRESETS: Record<string, Presets> = {
  TM: {
    setups: map.TIMER_SETUPS,
    size: TimerSetup.SIZE,
    copies: [[TimerSetup.PRESET, Timer.P, 2]],
  },
  C: { setups: map.COUNTER_PRESETS, size: 2, copies: [[0, Counter.P, 2]] },
  DR: { setups: map.DRUM_SETUPS, size: DrumSetup.SIZE, copies: [] },
  FC: {
    setups: map.FAST_COUNTER_SETUPS,
    size: CounterSetup.SIZE,
    copies: [[CounterSetup.PRESET, FastCounter.P, 4]],
  },
  VFC: {
    setups: map.VERY_FAST_COUNTER_SETUPS,
    size: CounterSetup.SIZE,
    copies: [
      [CounterSetup.PRESET, VeryFastCounter.P, 4],
      [CounterSetup.S0, VeryFastCounter.S0, 4],
      [CounterSetup.S1, VeryFastCounter.S1, 4],
    ],
  },
  PWM: {
    setups: map.PULSE_OUTPUT_SETUPS,
    size: PulseOutputSetup.SIZE,
    copies: [[PulseOutputSetup.PRESET, PulseOutput.P, 2]],
  },
  PLS: {
    setups: map.PULSE_OUTPUT_SETUPS + map.PULSE_CHANNELS * PulseOutputSetup.SIZE,
    size: PulseOutputSetup.SIZE,
    copies: [
      [PulseOutputSetup.PRESET, PulseOutput.P, 2],
      [PulseOutputSetup.COUNT, PulseOutput.N, 4],
    ],
  },
};

/** The kernel's memory now, beside what it was under the old application. */
class Comparison {
  constructor(
    readonly kernel: Kernel,
    readonly before: Image,
  ) {}

  differs(address: number, bytes: number): boolean {
    return this.kernel.bytes
      .subarray(address, address + bytes)
      .some((byte, at) => byte !== this.before[address + at]);
  }

  /** A value that the program or the operator has adjusted stays, unless its setting has changed. */
  copyIfChanged(from: number, to: number, bytes: number, always = false): void {
    if (always || this.differs(from, bytes)) this.kernel.bytes.copyWithin(to, from, from + bytes);
  }
}

function followBlock(memory: Comparison, name: string, isNew: boolean): void {
  const { kernel } = memory;
  const [, letters = "", digits] = /^%([A-Z]+)(\d+)$/.exec(name)!;
  const { address, size, live } = BLOCK_FAMILIES.get(letters)!;
  // A port is at work whether or not the program names its block.
  if (letters === "MSG") return;
  const block = address + Number(digits) * size;
  const presets = PRESETS[letters];
  const setup = presets ? presets.setups + Number(digits) * presets.size : 0;
  // What a timer has counted means nothing in another base or type.
  const isRetimed =
    letters === "TM" &&
    (memory.differs(setup + TimerSetup.BASE, 8) || memory.differs(setup + TimerSetup.TYPE, 1));
  const startsAnew = (isNew && !live) || isRetimed;

  if (startsAnew) kernel.bytes.fill(0, block, block + size);
  if (startsAnew && letters === "R") kernel.set8(block + Register.E, true);
  for (const [from, to, bytes] of presets?.copies ?? [])
    memory.copyIfChanged(setup + from, block + to, bytes, startsAnew);
  if (letters === "DR" && (startsAnew || memory.differs(setup, DrumSetup.SIZE)))
    kernel.calls.applyDrum(block);
}

/** Only bits with an edge contact are sampled, and a new contact must not see an old level as an edge. */
function followEdges({ kernel, before }: Comparison): void {
  for (let group = 0; group < map.EDGE_BYTES / 16; group++) {
    const [at, mask] = [Setup.EDGE_GROUPS + (group >> 3), 1 << (group & 7)];
    if (!(kernel.get8(at) & ~before[at]! & mask)) continue;
    const bits = map.INPUTS + 16 * group;
    kernel.bytes.copyWithin(bits + map.TO_SAMPLE, bits, bits + 16);
    for (const edges of [bits + map.TO_RISING, bits + map.TO_FALLING])
      kernel.bytes.fill(0, edges, edges + 16);
  }
}

/** It throws, with nothing changed, if the application needs a transfer. */
export function changeOnline(cpu: Cpu, next: Application): void {
  requireOnlineChange(cpu, next);
  cpu.change(() => {
    const { kernel, application: old } = cpu;
    const memory = new Comparison(kernel, capture(cpu));
    cpu.adopt(next);

    for (const name of next.names.allocation.blocks)
      followBlock(memory, name, !old.names.allocation.blocks.has(name));
    followEdges(memory);
    const known = stepsOf(old.program);
    for (const step of stepsOf(next.program).filter((one) => !known.includes(one)))
      kernel.set8(map.STEPS + step, kernel.get8(map.INITIAL_STEPS + step));
    memory.copyIfChanged(Setup.PERIOD, SCAN_PERIOD, 2);
    memory.copyIfChanged(Setup.WATCHDOG, WATCHDOG, 2);
    if (memory.differs(Setup.HAS_SCHEDULES, 1))
      kernel.set16(SCHEDULES_ENABLED, -kernel.get8(Setup.HAS_SCHEDULES));

    kernel.calls.recall();
    // The old program's last scan may have asked for something.
    kernel.attach(Attached.COMMANDS, true);
    cpu.followForces();
    cpu.refitDevices(old, true);
  });
}
