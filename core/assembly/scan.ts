// The scan cycle (p.62–67): internal processing, inputs, program, outputs, and a periodic wait.

import { isSet, setBit } from "./bits";
import { advanceTimers } from "./blocks/timer";
import { MILLISECOND, now, setClock } from "./clock";
import { endChart } from "./grafcet";
import { forgetEdges, readInputs, sampleEdges, writeOutputs } from "./io";
import { endFirstScan, halt, mode, takeRestartRequest } from "./modes";
import { conditionsHold, recordChanges } from "./observer";
import { Cache, Cpu, Setup, Task } from "./shared/memory-map";
import { StopWhen } from "./shared/probes";
import {
  COLD_START,
  FIRST_SCAN,
  HOURGLASSES,
  LAST_SCAN,
  LONGEST_SCAN,
  Mode,
  PERIOD_OVERRUN,
  SCAN_PERIOD,
  SHORTEST_SCAN,
  Start,
  WATCHDOG,
} from "./shared/system";
import { runTask } from "./task";
import { drainHourglasses, sampleTimeBases } from "./time-bases";

/** A program can write any number to %SW0 and %SW11; the system keeps to their ranges. */
@inline
function milliseconds(word: i32, least: i32, most: i32): i64 {
  return <i64>min(max(<i32>load<i16>(word), least), most) * MILLISECOND;
}


@inline
function processInternally(start: i64): void {
  if (load<u16>(COLD_START) != 0) takeRestartRequest();
  if (start >= load<i64>(Cache.NEXT_TIME_BASE)) sampleTimeBases(start);
  if (start >= load<i64>(Cache.NEXT_TIMER_TICK)) advanceTimers(start);
  if (load<u64>(HOURGLASSES) != 0) drainHourglasses(load<i64>(Cpu.SCAN_START), start);
  store<i64>(Cpu.SCAN_START, start);
  if (load<u8>(Cpu.PENDING_START) == Start.COLD) forgetEdges();
}

function recordScanTime(time: i64): void {
  const whole = <i16>(<u32>time / <u32>MILLISECOND);
  const first = load<u8>(Cpu.PENDING_START) == Start.COLD;
  store<i64>(Cache.LAST_SCAN_TIME, time);
  store<i16>(LAST_SCAN, whole);
  if (whole > load<i16>(LONGEST_SCAN)) store<i16>(LONGEST_SCAN, whole);
  if (first || whole < load<i16>(SHORTEST_SCAN)) store<i16>(SHORTEST_SCAN, whole);
}


@inline
function runProgram(start: i64): void {
  // The watchdog lets a scan take its whole time, and trips one nanosecond later.
  const tripsAt = start + milliseconds(WATCHDOG, 10, 500) + 1;
  store<i64>(Cache.DEADLINE, tripsAt);
  store<i64>(Task.START, start);
  runTask(load<i32>(Setup.PROGRAM));
  if (isSet(Cache.TRANSITIONS_PENDING)) endChart();

  const end = now() + load<i32>(Setup.COST_AFTER_PROGRAM);
  if (end - start != load<i64>(Cache.LAST_SCAN_TIME)) recordScanTime(end - start);
  if (end >= tripsAt) halt();
  setClock(end);
  if (mode() != Mode.RUN) return;
  if (isSet(FIRST_SCAN)) endFirstScan();
  writeOutputs();
}


@inline
function scan(): void {
  const start = now();
  processInternally(start);
  const period = load<i16>(SCAN_PERIOD) > 0 ? milliseconds(SCAN_PERIOD, 2, 150) : 0;

  setClock(start + load<i32>(Setup.COST_BEFORE_PROGRAM));
  readInputs();
  sampleEdges();
  recordChanges();

  if (mode() == Mode.RUN) runProgram(start);
  else setClock(now() + load<i32>(Setup.COST_AFTER_PROGRAM));

  if (period != 0 && now() > start + period) setBit(PERIOD_OVERRUN, true);
  recordChanges();
  setClock(max(now(), start + period));
  store<i64>(Cpu.SCANS, load<i64>(Cpu.SCANS) + 1);
}

/** Runs up to `scans` scans while the clock is before `until`. True if the conditions ended it. */
export function run(scans: i32, until: i64, stopWhen: StopWhen): bool {
  for (; scans > 0 && now() < until; scans--) {
    scan();
    if (stopWhen != StopWhen.NEVER && conditionsHold() == (stopWhen == StopWhen.ALL_HOLD)) {
      return true;
    }
  }
  return false;
}
