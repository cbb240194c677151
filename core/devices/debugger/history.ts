// The way back to earlier scans. A checkpoint is taken wherever the host had a hand in the state,
// so from each to the next the kernel ran alone, and running it again gives the same result.

import type { Cpu } from "../../cpu/cpu.js";
import type { Section } from "../../cpu/device.js";
import { capture, type Image, putBack, replay } from "../../cpu/image.js";
import { type Entrances, useProgram } from "../../cpu/stepping.js";
import type { Stretch } from "./last-scan.js";
import type { Notes } from "./stepped-program.js";

const CHECKPOINT_LIMIT = 256;
/** Bounds the scans that one step back runs again. */
const SCANS_APART = 1024;

interface Checkpoint {
  scans: number;
  /** It is the state as that scan ended, and not after what was done before the next. */
  isEnd: boolean;
  image: Image;
  entrances: Entrances;
  sections: [Section, unknown][];
  notes?: Notes;
}

export class History {
  private checkpoints: Checkpoint[] = [];
  /** The CPU's count at the last checkpoint. */
  private changes = 0;

  constructor(private readonly cpu: Cpu) {}

  /** The earliest scan whose end can be reached. */
  get earliest(): number {
    const [first] = this.checkpoints;
    return first ? first.scans + Number(!first.isEnd) : Infinity;
  }

  clear(): void {
    this.checkpoints = [];
  }

  /** Makes the present state, between scans, the first that can be returned to. */
  begin(): void {
    if (this.checkpoints.length === 0) this.take(true);
  }

  beforeScans(): void {
    const last = this.checkpoints.at(-1);
    if (!last) return this.begin();
    const { changes, scans } = this.cpu;
    if (changes !== this.changes || scans - last.scans >= SCANS_APART) this.take(false);
  }

  /** For a scan that the kernel alone would not run, or end, in the same way again. */
  afterScan(notes?: Notes): void {
    this.take(true, notes);
  }

  /** Forgets what came later. Returns the notes of that scan, or the way to them. */
  returnTo(scans: number): Notes | Stretch | undefined {
    const { cpu, checkpoints } = this;
    const index = checkpoints.findLastIndex((one) => one.scans + Number(!one.isEnd) <= scans);
    const checkpoint = checkpoints[index]!;
    checkpoints.length = index + 1;

    putBack(cpu, checkpoint.image);
    for (const [section, state] of checkpoint.sections) section.restore(state);
    cpu.followForces();
    useProgram(cpu);
    replay(cpu, scans - checkpoint.scans);
    cpu.changes++;

    if (checkpoint.scans === scans && checkpoint.notes) return checkpoint.notes;
    const from = checkpoints.findLast((one) => one.scans < scans);
    return from && { start: from.image, scans: scans - from.scans, entrances: from.entrances };
  }

  private take(isEnd: boolean, notes?: Notes): void {
    const { cpu, checkpoints } = this;
    const { scans, entrances } = cpu;
    const sections = cpu.sections.map((one): [Section, unknown] => [one, one.save()]);
    if (checkpoints.length === CHECKPOINT_LIMIT) checkpoints.shift();
    checkpoints.push({ scans, isEnd, image: capture(cpu), entrances, sections, notes });
    this.changes = cpu.changes;
  }
}
