// One scan that can stop between two instructions. A stop throws out of the kernel, which leaves
// memory as it was at that moment but loses the kernel's call stack. To go on, the scan runs again
// from its start, unseen, as far as that moment, and there takes over the memory of the stop.

import type { Cpu } from "../../cpu/cpu.js";
import { capture, type Image, muteWatchers, putBack } from "../../cpu/image.js";
import { bitsAt, runSteppedScan, taskOf, useProgram, type Visitor } from "../../cpu/stepping.js";
import type { Role } from "../../language/instructions.js";
import { noteOf, type Notes, type SteppedProgram } from "./stepped-program.js";
import type { Position } from "./types.js";

type Reason = Position["reason"];

/** Says where to stop. */
export interface Judge {
  /** For what has happened to memory since it was last asked. */
  afterChanges(): Reason | undefined;
  before(site: number): Reason | undefined;
}

const STOP = Symbol("stop");
/** These write nothing, so a change found after one is the system's work. */
const LEAVING: Role[] = ["return", "end"];

export class SteppedScan implements Visitor {
  readonly notes: Notes;
  position?: Position;
  /** Something was done to the controller at this stop, and at any of them. */
  private isEdited = false;
  wasEdited = false;
  /** Memory as it was left at each stop that must be passed again, by the number of its visit. */
  private readonly images = new Map<number, Image>();
  /** One that is no longer needed, which spares each step an allocation. */
  private spare?: Image;
  private visits = 0;
  private stoppedAt = 0;
  private previous?: { site: number; task: Position["task"] };
  private judge?: Judge;
  private unmute?: () => void;

  /** `start` is the memory now. */
  constructor(
    private readonly cpu: Cpu,
    private readonly program: SteppedProgram,
    private readonly start: Image,
  ) {
    this.notes = new Uint8Array(program.sites.length);
  }

  noteChange(): void {
    this.isEdited = this.wasEdited = true;
  }

  /** Runs to the next stop, or to the end. */
  run(judge: Judge | undefined): void {
    const { cpu, images, stoppedAt } = this;
    const isPassing = this.position && !this.isEdited && !images.has(stoppedAt);
    if (this.position) {
      images.set(stoppedAt, capture(cpu, this.spare));
      this.unmute = muteWatchers(cpu);
      putBack(cpu, this.start);
    }
    [this.judge, this.visits, this.isEdited] = [judge, 0, false];
    useProgram(cpu, this.program.entrances);
    try {
      runSteppedScan(cpu, this);
      this.position = undefined;
    } catch (thrown) {
      if (thrown !== STOP) throw thrown;
    } finally {
      this.spare = isPassing ? images.get(stoppedAt) : undefined;
      if (isPassing) images.delete(stoppedAt);
    }
  }

  visit(site: number): void {
    if (++this.visits <= this.stoppedAt) this.takeOver();
    if (this.visits < this.stoppedAt) return;
    const { cpu, judge } = this;
    const { instruction } = this.program.sites[site]!;
    if (this.visits === this.stoppedAt) {
      this.unmute!();
      // A stop after one instruction leaves the stop before the next still to come.
      if (this.position!.hasRun && instruction) this.stopFor(judge?.before(site), site);
    } else if (judge) {
      const { previous } = this;
      const reason = previous || instruction ? judge.afterChanges() : undefined;
      if (previous) this.stopFor(reason, previous.site, previous.task);
      if (instruction) this.stopFor(reason ?? judge.before(site), site);
    }
    const mayWrite = instruction && !LEAVING.includes(instruction.form.role);
    this.previous = mayWrite ? { site, task: taskOf(cpu) } : undefined;
  }

  note(site: number, operand: number, accumulatorAfter: number): void {
    if (this.visits >= this.stoppedAt) this.notes[site] = noteOf(operand, accumulatorAfter);
  }

  private takeOver(): void {
    const image = this.images.get(this.visits);
    if (!image) return;
    putBack(this.cpu, image);
    useProgram(this.cpu, this.program.entrances);
  }

  /** `ranIn` is the task in which the site has just run, if it has. */
  private stopFor(reason: Reason | undefined, site: number, ranIn?: Position["task"]): void {
    if (!reason) return;
    const { cpu } = this;
    const { instruction } = this.program.sites[site]!;
    const hasRun = ranIn !== undefined;
    this.stoppedAt = this.visits;
    this.position = {
      line: instruction!.line,
      hasRun,
      ...bitsAt(cpu, this.program.sites[site]!),
      // An event may have begun since, with an accumulator of its own.
      ...(hasRun && { accumulator: this.notes[site]! & 1 }),
      task: ranIn ?? taskOf(cpu),
      reason,
    };
    throw STOP;
  }
}
