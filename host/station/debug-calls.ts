// The debugger as calls. Stepping holds the pacer, or the controller would run on at once.

import type { Breakpoint, StepSize } from "../../core/debugger/types.js";
import type { Duration } from "../../core/text/duration.js";
import type { OnClose } from "./session.js";
import type { Station } from "./station.js";

export function debugCalls(station: Station, onClose: OnClose) {
  const { pacer } = station;
  const held = <T>(work: () => T): T => (pacer.pause(), work());
  let hasBreakpoints = false;
  let hasPaused = false;
  // A served controller must not stand at the breakpoint of a page that has gone.
  onClose(() => {
    const { isStopped } = station.plc.debugger;
    if (hasBreakpoints) station.plc.debugger.setBreakpoints([]);
    if (isStopped && (hasBreakpoints || hasPaused)) pacer.resume();
  });

  return {
    position: () => station.plc.debugger.position,
    breakpoints: () => station.plc.debugger.breakpoints,
    recordedScans: () => station.plc.debugger.recordedScans,
    setBreakpoints(breakpoints: readonly Breakpoint[]): void {
      station.plc.debugger.setBreakpoints(breakpoints);
      hasBreakpoints = breakpoints.length > 0;
    },
    step(size?: StepSize): void {
      hasPaused = true;
      held(() => station.plc.debugger.step(size));
    },
    stepBack: (scans?: number) => held(() => station.plc.debugger.stepBack(scans)),
    runUntilChange: (address: string, options?: { within?: Duration }) =>
      held(() => station.plc.debugger.runUntilChange(address, options)),
    recordHistory: (on: boolean) => station.plc.debugger.record(on),
    /** From the first call on, the controller keeps what is needed to answer. */
    observations() {
      station.plc.debugger.observe(true);
      return station.plc.debugger.observations;
    },
  };
}
