// In a long run the field may lag behind the clock, for as long as no one would notice. Whatever
// reads or drives a pulse block brings it up to date first, as does the end of the run.

import { setBit } from "../processor/bits";
import { NEVER, now, sooner } from "../processor/clock";
import { firePeriodicEvent } from "../processor/events";
import { Need, needs } from "../processor/needs";
import { isRunning } from "../processor/state";
import { Cache, Cpu, INPUTS } from "../shared/memory-map";
import { advanceField, retime } from "./field";
import { channelOf, generatorAt, hasClearEdges, levelAt } from "./generators";
import { passesUnchanged } from "./inputs";

let lags = false;
/** The generators, if no one sees any of their inputs' images. Otherwise 0. */
let unseenWaves: u32 = 0;
let hasSeenWave = false;
let inputPhase: i64 = 0;

export function allowLag(): void {
  if (needs(Need.FIELD_ON_TIME)) return;
  // With no pulses there is nothing to gain, and a field that lags keeps scans from being quiet.
  if (!needs(Need.BUSY_OUTPUTS) && load<u32>(Cache.GENERATORS) == 0) return;
  lags = true;
  hasSeenWave = false;
  for (let left = load<u32>(Cache.GENERATORS); left != 0; left &= left - 1) {
    const generator = generatorAt(ctz(left));
    const channel = channelOf(generator);
    const isUnseen = passesUnchanged(channel) && !needs(Need.BASE_INPUTS + channel);
    if (!isUnseen || !hasClearEdges(generator)) hasSeenWave = true;
  }
  unseenWaves = hasSeenWave ? 0 : load<u32>(Cache.GENERATORS);
}


@inline
export function noteInputPhase(): void {
  inputPhase = now();
}

/** The image gets the levels that the last input phase would have read. */
export function endLag(): void {
  if (!lags) return;
  lags = false;
  lookAtField(false);
  for (let left = unseenWaves; left != 0; left &= left - 1) {
    const generator = generatorAt(ctz(left));
    setBit(INPUTS + channelOf(generator), levelAt(generator, inputPhase));
  }
}

/** Does what the scan could notice by now. True if that was anything. */
export function followField(readsInputs: bool): bool {
  const time = now();
  if (!lags || (readsInputs && (hasSeenWave || load<i64>(Cache.NEXT_FILTER) <= time))) {
    advanceField(time);
    return true;
  }
  if (!isRunning() || sooner(NEVER, load<i64>(Cpu.PERIODIC_EVENT_DUE)) > time) return false;
  while (firePeriodicEvent(load<i64>(Cpu.PERIODIC_EVENT_DUE)) <= time);
  return true;
}

export function lookAtField(readsInputs: bool): void {
  if (followField(readsInputs)) retime();
}
