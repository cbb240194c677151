// Writes an application's configuration into a kernel.

import type { Application } from "../application/application.js";
import { BLOCK_SCHEMAS } from "../application/block-settings.js";
import { TimerSetup, TimerType } from "../assembly/shared/blocks.js";
import * as map from "../assembly/shared/memory-map.js";
import { Setup } from "../assembly/shared/memory-map.js";
import { parseDuration } from "../text/duration.js";
import type { Kernel } from "./kernel.js";

/** Internal processing and the input phase take this much of a scan's overhead. */
const SHARE_BEFORE_PROGRAM = 0.8;

const DEFAULT_TIMER = BLOCK_SCHEMAS.TM.parse({});
const DEFAULT_COUNTER = BLOCK_SCHEMAS.C.parse({});

function configureScan(
  kernel: Kernel,
  { profile: { costs, quirks }, scan, rack }: Application,
): void {
  const before = Math.round(costs.scan * SHARE_BEFORE_PROGRAM);
  kernel.set32(Setup.COST_BEFORE_PROGRAM, before);
  kernel.set32(Setup.COST_AFTER_PROGRAM, costs.scan - before);
  kernel.set16(Setup.PERIOD, scan.period ?? 0);
  kernel.set16(Setup.WATCHDOG, scan.watchdog);
  kernel.set16(Setup.TYPE_CODE, rack.base.typeCode);
  kernel.set8(Setup.DIVIDE_BY_ZERO_CLEARS, quirks.divideByZero === "zero");
  kernel.set8(Setup.TIMERS_FREE_RUNNING, quirks.timerPhase === "free-running");
}

/** The output phase copies only as far as the last position that has outputs. */
function configureOutputs(kernel: Kernel, { rack, names }: Application): void {
  const local = Array.from({ length: map.LOCAL_SLOTS }, (_, slot) => rack.channels(slot));
  const lastDigital = Math.max(
    local.findLastIndex(({ Q }) => Q > 0),
    ...names.allocation.remoteSlots,
  );
  const lastAnalog = local.findLastIndex(({ QW }) => QW > 0);
  kernel.set16(Setup.OUTPUT_BYTES, (lastDigital + 1) * map.SLOT_BITS);
  kernel.set16(Setup.ANALOG_OUTPUT_BYTES, (lastAnalog + 1) * map.SLOT_WORDS * 2);
}

function configureProgram(kernel: Kernel, { program }: Application): void {
  for (const { form, bit, number } of program) {
    if (form.edge && typeof bit === "object") {
      kernel.setBit(Setup.EDGE_GROUPS, (bit.address - map.INPUTS) >> 4);
    }
    if (form.role === "step") kernel.set8(Setup.HAS_CHART, true);
    if (form.spelling === "=*=") kernel.set8(map.INITIAL_STEPS + number!, true);
  }
}

function configureObjects(kernel: Kernel, { objects }: Application): void {
  objects.constants.forEach((value, number) =>
    kernel.set16(map.CONSTANT_WORDS + 2 * number, value),
  );
  for (let number = 0; number < map.TIMER_COUNT; number++) {
    const { type, base, preset } = objects.find("TM", number) ?? DEFAULT_TIMER;
    const setup = map.TIMER_SETUPS + number * TimerSetup.SIZE;
    kernel.set8(setup + TimerSetup.TYPE, TimerType[type]);
    kernel.set64(setup + TimerSetup.BASE, parseDuration(base));
    kernel.set16(setup + TimerSetup.PRESET, preset);
  }
  for (let number = 0; number < map.COUNTER_COUNT; number++) {
    const { preset } = objects.find("C", number) ?? DEFAULT_COUNTER;
    kernel.set16(map.COUNTER_PRESETS + 2 * number, preset);
  }
}

export function configure(kernel: Kernel, application: Application): void {
  configureScan(kernel, application);
  configureOutputs(kernel, application);
  configureProgram(kernel, application);
  configureObjects(kernel, application);
}
