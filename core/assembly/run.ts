// A run of many scans, which is one call from the host.

import { isSet } from "./bits";
import { now, setClock } from "./clock";
import { advanceField } from "./field/field";
import { catchUpHousekeeping, putOffHousekeeping } from "./idle/put-off";
import { conditionsHold } from "./observer";
import { advancePlants } from "./pid/plant";
import { mayBeQuiet, runQuietScans } from "./quiet-scans";
import { scan } from "./scan";
import { Cache } from "./shared/memory-map";
import { StopWhen } from "./shared/probes";
import { Mode } from "./shared/system";
import { mode } from "./state";

/** Runs up to `scans` scans while the clock is before `until`. True if the conditions ended it. */
export function run(scans: i32, until: i64, stopWhen: StopWhen): bool {
  if (mode() == Mode.OFF) {
    setClock(until);
    advanceField(until);
    advancePlants();
    return false;
  }
  if (scans <= 0 || now() >= until) return false;
  const putsOff = putOffHousekeeping(scans, stopWhen);
  const triesQuiet = putsOff && stopWhen == StopWhen.NEVER && mayBeQuiet();
  let stopped: bool;
  do {
    const quiet = triesQuiet ? runQuietScans(scans, until) : 0;
    if (quiet == 0) scan();
    scans -= max(quiet, 1);
    stopped = stopWhen != StopWhen.NEVER && conditionsHold() == (stopWhen == StopWhen.ALL_HOLD);
  } while (!stopped && scans > 0 && now() < until && !isSet(Cache.PORTS_WANTED));
  if (putsOff) catchUpHousekeeping();
  return stopped;
}
