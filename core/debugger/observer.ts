// What each line saw in the last scan. Scans run at full speed, and the last is run again, with
// notes, only when someone asks.

import { StopWhen } from "../assembly/shared/probes.js";
import type { Machine } from "../controller/machine.js";
import { enter, type Entrances } from "../controller/setup/load-program.js";
import { capture, type Image, muteTraces, putBack, replay } from "./image.js";
import type { Notes, VisitedProgram } from "./visited-program.js";
import { VisitedScan } from "./visited-scan.js";

/** Scans that the host had no part in, and the memory and program that they began with. */
export interface Stretch {
  start: Image;
  scans: number;
  entrances: Entrances;
}

/** Leaves the controller as it finds it. */
export function noteLastScan(machine: Machine, program: VisitedProgram, stretch: Stretch): Notes {
  const { kernel, entrances } = machine;
  const present = capture(kernel);
  const unmute = muteTraces(kernel);
  putBack(kernel, stretch.start);
  // Forcing an output loads the program again, and only the debugger's copy suits any forces.
  enter(kernel, stretch.entrances === entrances ? entrances : program.entrances);
  replay(kernel, stretch.scans - 1);
  const scan = new VisitedScan(kernel, program, stretch.start);
  scan.run(undefined, StopWhen.NEVER);
  putBack(kernel, present);
  unmute();
  return scan.notes;
}
