// The way back to earlier scans. A checkpoint is taken wherever the host had a hand in the state,
// so from each to the next the kernel ran alone, and running it again gives the same result.

import type { Machine } from "../controller/machine.js";
import { enter, type Entrances } from "../controller/setup/load-program.js";
import { capture, type Image, putBack, replay } from "./image.js";
import type { Stretch } from "./observer.js";
import type { Notes } from "./visited-program.js";

const CHECKPOINT_LIMIT = 256;
/** Bounds the scans that one step back runs again. */
const SCANS_APART = 1024;

interface Checkpoint {
  scans: number;
  /** It is the state as that scan ended, and not after what was done before the next. */
  isEnd: boolean;
  image: Image;
  entrances: Entrances;
  storage: Machine["storage"]["state"];
  bench: Machine["bench"]["state"];
  comms: Machine["comms"]["state"];
  display: Machine["display"]["state"];
  notes?: Notes;
}

export class History {
  private checkpoints: Checkpoint[] = [];
  private isChanged = false;
  private traffic = "";

  constructor(private readonly machine: Machine) {}

  /** The earliest scan whose end can be reached. */
  get earliest(): number {
    const [first] = this.checkpoints;
    return first ? first.scans + Number(!first.isEnd) : Infinity;
  }

  clear(): void {
    this.checkpoints = [];
  }

  noteChange(): void {
    this.isChanged = true;
  }

  /** Makes the present state, between scans, the first that can be returned to. */
  begin(): void {
    if (this.checkpoints.length === 0) this.take(true);
  }

  beforeScans(): void {
    const last = this.checkpoints.at(-1);
    if (!last) return this.begin();
    if (this.isChanged || this.traffic !== this.countTraffic()) this.take(false);
    else if (this.machine.scans - last.scans >= SCANS_APART) this.take(false);
  }

  /** For a scan that the kernel alone would not run, or end, in the same way again. */
  afterScan(notes?: Notes): void {
    this.take(true, notes);
  }

  /** Forgets what came later. Returns the notes of that scan, or the way to them. */
  returnTo(scans: number): Notes | Stretch | undefined {
    const { machine, checkpoints } = this;
    const { kernel, comms } = machine;
    const index = checkpoints.findLastIndex((one) => one.scans + Number(!one.isEnd) <= scans);
    const checkpoint = checkpoints[index]!;
    checkpoints.length = index + 1;

    // The other end of a connection cannot go back.
    comms.ethernet.drop(comms.now);
    putBack(kernel, checkpoint.image);
    machine.storage.state = { ...checkpoint.storage };
    machine.bench.state = structuredClone(checkpoint.bench);
    machine.display.state = structuredClone(checkpoint.display);
    comms.restore(structuredClone(checkpoint.comms));
    machine.followForcedOutputs();
    enter(kernel, machine.entrances);
    replay(kernel, scans - checkpoint.scans);
    comms.ethernet.client.collect();
    this.isChanged = true;

    if (checkpoint.scans === scans && checkpoint.notes) return checkpoint.notes;
    const from = checkpoints.findLast((one) => one.scans < scans);
    return from && { start: from.image, scans: scans - from.scans, entrances: from.entrances };
  }

  private take(isEnd: boolean, notes?: Notes): void {
    const { kernel, scans, entrances, storage, bench, comms, display } = this.machine;
    const { checkpoints } = this;
    if (checkpoints.length === CHECKPOINT_LIMIT) checkpoints.shift();
    checkpoints.push({
      ...{ scans, isEnd, image: capture(kernel), entrances, notes },
      // Its parts are replaced and never altered, and they hold whole applications.
      storage: { ...storage.state },
      ...structuredClone({ bench: bench.state, comms: comms.state, display: display.state }),
    });
    this.isChanged = false;
    this.traffic = this.countTraffic();
  }

  /** Writing to a serial port or reading from it is no change to the kernel, so it is looked for. */
  private countTraffic(): string {
    return this.machine.comms.ports
      .map(({ uart: { state } }) => [
        state.inbound.length,
        state.outbound.length,
        state.sent.length,
      ])
      .join();
  }
}
