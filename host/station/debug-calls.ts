// The debugger as calls. Stepping holds the pacer, or the controller would run on at once.

import type { Breakpoint, StepSize } from "../../core/devices/debugger/types.js";
import type { Duration } from "../../core/text/duration.js";
import type { OnClose } from "./session.js";
import type { Station } from "./station.js";

/** The pages that want a history. It costs time, so it ends with the last of them. */
const RECORDERS = new WeakMap<Station, Set<OnClose>>();

export function debugCalls(station: Station, onClose: OnClose) {
  const { pacer } = station;
  let hasBreakpoints = false;
  let hasDebugged = false;
  function held<T>(work: () => T): T {
    hasDebugged = true;
    pacer.pause();
    return work();
  }
  const recorders = RECORDERS.get(station) ?? new Set();
  RECORDERS.set(station, recorders);
  function recordHistory(on: boolean): void {
    if (on) recorders.add(onClose);
    else recorders.delete(onClose);
    station.plc.debugger.record(recorders.size > 0);
  }

  // A served controller must not stand at the breakpoint of a page that has gone.
  onClose(() => {
    const { isStopped } = station.plc.debugger;
    recordHistory(false);
    station.plc.debugger.observe(false);
    if (hasBreakpoints) station.plc.debugger.setBreakpoints([]);
    if (isStopped && hasDebugged) pacer.resume();
  });

  return {
    position: () => station.plc.debugger.position,
    breakpoints: () => station.plc.debugger.breakpoints,
    recordedScans: () => station.plc.debugger.recordedScans,
    setBreakpoints(breakpoints: readonly Breakpoint[]): void {
      station.plc.debugger.setBreakpoints(breakpoints);
      hasBreakpoints = breakpoints.length > 0;
      hasDebugged ||= hasBreakpoints;
    },
    step: (size?: StepSize) => held(() => station.plc.debugger.step(size)),
    stepBack: (scans?: number) => held(() => station.plc.debugger.stepBack(scans)),
    runUntilChange: (address: string, options?: { within?: Duration }) =>
      held(() => station.plc.debugger.runUntilChange(address, options)),
    recordHistory,
    /** From the first call on, the controller keeps what is needed to answer. */
    observations() {
      station.plc.debugger.observe(true);
      return station.plc.debugger.observations;
    },
  };
}
