// RUN, STOP and HALT, and the cold and warm starts (chapter 4).

import { isSet, setBit } from "./bits";
import { presetCounters } from "./blocks/counter";
import { presetTimers } from "./blocks/timer";
import { now } from "./clock";
import { fallBack } from "./io";
import { recordChanges } from "./observer";
import { Cache, Cpu, DATA_END, INPUTS, Setup, SYSTEM_BITS } from "./shared/memory-map";
import {
  COLD_START,
  CONTROLLER_TYPE,
  FIRST_SCAN,
  GRAFCET_INIT,
  Mode,
  RUNNING,
  SCAN_PERIOD,
  Start,
  STATUS,
  WARM_START,
  WATCHDOG,
  WATCHDOG_OVERFLOW,
} from "./shared/system";
import { sampleTimeBases } from "./time-bases";

const BITS_THAT_START_AT_1: StaticArray<u8> = [8, 10, 31, 38, 118, 119];


@inline
export function mode(): Mode {
  return load<u8>(Cpu.MODE);
}

function enter(next: Mode): void {
  store<u8>(Cpu.MODE, next);
  store<i16>(STATUS, next);
  setBit(RUNNING, next == Mode.RUN);
  if (next != Mode.RUN) fallBack();
  recordChanges();
}

function coldStart(next: Mode): void {
  memory.fill(INPUTS, 0, DATA_END - INPUTS);
  for (let i = 0; i < BITS_THAT_START_AT_1.length; i++) {
    setBit(SYSTEM_BITS + unchecked(BITS_THAT_START_AT_1[i]), true);
  }
  setBit(COLD_START, true);
  setBit(FIRST_SCAN, true);
  setBit(GRAFCET_INIT, true);
  store<i16>(SCAN_PERIOD, load<i16>(Setup.PERIOD));
  store<i16>(WATCHDOG, load<i16>(Setup.WATCHDOG));
  store<i16>(CONTROLLER_TYPE, load<i16>(Setup.TYPE_CODE));
  presetTimers();
  presetCounters();
  sampleTimeBases(now());
  store<u8>(Cpu.PENDING_START, Start.COLD);
  store<i64>(Cache.LAST_SCAN_TIME, -1);
  setBit(Cache.INPUTS_CHANGED, true);
  setBit(Cache.TRANSITIONS_PENDING, false);
  enter(next);
}

function warmStart(): void {
  setBit(FIRST_SCAN, true);
  store<u8>(Cpu.PENDING_START, Start.WARM);
}

/** A %S0 or %S1 that the system did not set itself asks for that restart. */
export function takeRestartRequest(): void {
  const pending = load<u8>(Cpu.PENDING_START);
  if (isSet(COLD_START) && pending != Start.COLD) {
    coldStart(mode() == Mode.RUN ? Mode.RUN : Mode.STOP);
  } else if (isSet(WARM_START) && pending == Start.NONE) {
    warmStart();
  }
}

export function endFirstScan(): void {
  const pending = load<u8>(Cpu.PENDING_START);
  if (pending == Start.COLD) setBit(COLD_START, false);
  if (pending == Start.WARM) setBit(WARM_START, false);
  if (!isSet(Setup.HAS_CHART)) setBit(GRAFCET_INIT, false);
  store<u8>(Cpu.PENDING_START, Start.NONE);
  setBit(FIRST_SCAN, false);
}

export function start(): void {
  if (mode() == Mode.RUN) return;
  if (mode() == Mode.STOP) {
    setBit(FIRST_SCAN, true);
    enter(Mode.RUN);
  } else {
    // After a stop on an error the system forces a cold start (p.75).
    coldStart(Mode.RUN);
  }
}

export function stop(): void {
  if (mode() == Mode.RUN) enter(Mode.STOP);
}

export function init(): void {
  coldStart(Mode.STOP);
}

export function halt(): void {
  setBit(WATCHDOG_OVERFLOW, true);
  enter(Mode.HALT);
}
