// Housekeeping for objects that no one looks at is put off to the end of a long run, where one step
// gives what many would have. No call into the kernel returns with any of it owing.

import { isSet } from "../bits";
import { endTimerLeaps, letTimersLeap } from "../blocks/timer";
import { allowLag, endLag } from "../field/lag";
import { maySkip } from "../field/leap";
import { StopWhen } from "../shared/probes";
import { followsClockLive, resumeSampling, sampleEvery } from "../time-bases";
import { gatherHeeded, Heed, HEEDED } from "./heed";

/** Fewer scans would not repay the work of finding out what is looked at. */
const FEWEST_SCANS = 8;

/** Of %S4 to %S7 and %SW18, in the 5 ms of the first. */
function shortestHalfPeriod(): i32 {
  if (isSet(HEEDED + Heed.BASES)) return 1;
  if (isSet(HEEDED + Heed.BASES + 1) || isSet(HEEDED + Heed.TENTH_COUNT)) return 10;
  return isSet(HEEDED + Heed.BASES + 2) ? 100 : 6000;
}

/** True if `catchUpHousekeeping` must follow, after a scan at least. */
export function putOffHousekeeping(scans: i32, stopWhen: StopWhen): bool {
  if (!maySkip || scans < FEWEST_SCANS || followsClockLive()) return false;
  gatherHeeded(stopWhen);
  sampleEvery(shortestHalfPeriod());
  letTimersLeap(HEEDED + Heed.TIMER_VALUES);
  if (!isSet(HEEDED + Heed.FIELD)) allowLag(HEEDED + Heed.BASE_INPUTS);
  return true;
}

export function catchUpHousekeeping(): void {
  resumeSampling();
  endTimerLeaps();
  endLag();
}
