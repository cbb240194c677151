// Whole periods of a square wave can be counted by arithmetic while no one sees their edges.

import { isSet } from "../bits";
import { hasLiveProbe } from "../observer";
import { Bench } from "../shared/memory-map";

let isAllowed = false;
/** A wave may leap to any edge up to this time. It is 0 while every edge must be made. */
export let horizon: i64 = 0;

export function allowLeaps(allowed: bool): void {
  isAllowed = allowed;
}

export function setHorizon(to: i64): void {
  horizon = isAllowed && !isSet(Bench.WIRES) && !hasLiveProbe() ? to : 0;
}
