// Most scans are quiet: only the program has anything to do. This loop runs them with a few tests
// in place of the scan cycle's many, and leaves at the first sign of anything else.

import { isSet } from "./bits";
import { MILLISECOND, now, setClock } from "./clock";
import { noteInputPhase } from "./field/lag";
import { sampleEdges } from "./input-phase";
import { watchdogTime } from "./interrupts";
import { writeOutputs } from "./output-phase";
import { endScan, scanPeriod, showsPlainScanTime } from "./scan";
import { Calendar } from "./shared/devices";
import { Bench, Cache, CALENDAR, Cpu, Setup, Task } from "./shared/memory-map";
import { COLD_START, FIRST_SCAN, HOURGLASSES, RESET_OUTPUTS } from "./shared/system";
import { isRunning } from "./state";
import { runTask } from "./task";

/** What no scan can change: nothing is attached that wants a part in each. */
export function mayBeQuiet(): bool {
  return (
    !isSet(Bench.COMMANDS) &&
    !isSet(Bench.STEERS_SCAN) &&
    !isSet(Bench.BUSY_OUTPUTS) &&
    !isSet(Bench.PLANTS) &&
    !isSet(Setup.HAS_SCHEDULES) &&
    !isSet(RESET_OUTPUTS) &&
    load<i32>(Bench.PROBES) == 0 &&
    load<i32>(Setup.RUN_STOP_INPUT) == 0 &&
    showsPlainScanTime()
  );
}

/** Cache.INPUTS_CHANGED, TRANSITIONS_PENDING, PORTS_WANTED or DISPLAY_FROZEN. */
@inline
function isWanted(): bool {
  return load<u32>(Cache.INPUTS_CHANGED) != 0;
}


@inline
function nextInField(): i64 {
  return min(load<i64>(Cache.NEXT_HAPPENING), load<i64>(Cache.NEXT_ATTENTION));
}

/** Runs up to `scans` scans while the clock is before `until`, and returns how many. */
export function runQuietScans(scans: i32, until: i64): i32 {
  const lastTime = load<i64>(Cache.LAST_SCAN_TIME);
  const isStarting = load<u16>(COLD_START) != 0 || isSet(FIRST_SCAN) || lastTime < 0;
  if (!isRunning() || isStarting || isWanted() || load<u64>(HOURGLASSES) != 0) return 0;

  const period = scanPeriod();
  const allowed = watchdogTime();
  const before = <i64>load<i32>(Setup.COST_BEFORE_PROGRAM);
  // A scan that takes from `shortest` to `longest` shows the same in %SW30, and is in time.
  const shortest = lastTime - (<u32>lastTime % <u32>MILLISECOND);
  const longest = min(shortest + MILLISECOND - 1, period == 0 ? allowed : min(period, allowed));
  const hasEdges = (load<u64>(Setup.EDGE_GROUPS) | load<u64>(Setup.EDGE_GROUPS + 8)) != 0;
  until = min(until, load<i64>(Cache.NEXT_TIME_BASE));
  until = min(until, load<i64>(CALENDAR + Calendar.NEXT_SECOND));

  let start = now();
  let done = 0;
  if (start + before >= nextInField()) return 0;
  while (start < until && start < load<i64>(Cache.NEXT_TIMER_TICK)) {
    store<i64>(Cpu.SCAN_START, start);
    store<i64>(Task.START, start);
    store<i64>(Cache.WATCHDOG_AT, start + allowed + 1);
    store<i64>(Cache.DEADLINE, min(load<i64>(Cache.NEXT_ATTENTION), start + allowed + 1));
    setClock(start + before);
    noteInputPhase();
    if (hasEdges) sampleEdges();
    inline.always(runTask(load<i32>(Setup.PROGRAM)));

    const time = now() + load<i32>(Setup.COST_AFTER_PROGRAM) - start;
    const next = start + max(time, period);
    if (time < shortest || time > longest || isWanted() || next + before >= nextInField()) {
      store<i64>(Cpu.SCANS, load<i64>(Cpu.SCANS) + done);
      endScan(start, period, true);
      return done + 1;
    }
    start = next;
    if (++done == scans) break;
  }
  setClock(start);
  store<i64>(Cpu.SCANS, load<i64>(Cpu.SCANS) + done);
  // No one has looked at the terminals meanwhile.
  if (done != 0) writeOutputs();
  return done;
}
