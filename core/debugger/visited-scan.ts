// One scan that can stop between two instructions. A stop throws out of the kernel, which leaves
// memory as it was at that moment but loses the kernel's call stack. To go on, the scan runs again
// from its start, unseen, as far as that moment, and there takes over the memory of the stop.

import { Task } from "../assembly/shared/memory-map.js";
import type { StopWhen } from "../assembly/shared/probes.js";
import { Priority } from "../assembly/shared/pulses.js";
import { FOREVER, type Kernel, type Visitor } from "../controller/kernel.js";
import { enter } from "../controller/setup/load-program.js";
import type { Role } from "../language/instructions.js";
import { capture, type Image, muteTraces, putBack } from "./image.js";
import type { Position } from "./types.js";
import { noteOf, type Notes, type VisitedProgram } from "./visited-program.js";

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

export class VisitedScan implements Visitor {
  readonly notes: Notes;
  position?: Position;
  /** Something was done to the controller at this stop, and at any of them. */
  private isEdited = false;
  wasEdited = false;
  /** Memory as it was left at each stop that must be passed again, by the number of its visit. */
  private readonly images = new Map<number, Image>();
  private visits = 0;
  private stoppedAt = 0;
  private previous?: { site: number; priority: Priority };
  private judge?: Judge;
  private unmute?: () => void;

  /** `start` is the memory now. */
  constructor(
    private readonly kernel: Kernel,
    private readonly program: VisitedProgram,
    private readonly start: Image,
  ) {
    this.notes = new Uint8Array(program.sites.length);
  }

  noteChange(): void {
    this.isEdited = this.wasEdited = true;
  }

  /** Runs to the next stop, or to the end. True if the conditions of `stopWhen` hold there. */
  run(judge: Judge | undefined, stopWhen: StopWhen): boolean {
    const { kernel, images, stoppedAt } = this;
    const isPassing = this.position && !this.isEdited && !images.has(stoppedAt);
    if (this.position) {
      images.set(stoppedAt, capture(kernel));
      this.unmute = muteTraces(kernel);
      putBack(kernel, this.start);
    }
    [this.judge, this.visits, this.isEdited] = [judge, 0, false];
    enter(kernel, this.program.entrances);
    kernel.visitor = this;
    try {
      const held = kernel.calls.run(1, FOREVER, stopWhen) !== 0;
      this.position = undefined;
      return held;
    } catch (thrown) {
      if (thrown !== STOP) throw thrown;
      return false;
    } finally {
      kernel.visitor = undefined;
      if (isPassing) images.delete(stoppedAt);
    }
  }

  visit(site: number): void {
    const { kernel, judge } = this;
    const { instruction } = this.program.sites[site]!;
    if (++this.visits <= this.stoppedAt) {
      this.takeOver();
      if (this.visits < this.stoppedAt) return;
      this.unmute!();
      // A stop after one instruction leaves the stop before the next still to come.
      if (this.position!.hasRun && instruction) this.stopFor(judge?.before(site), site);
    } else if (judge) {
      const { previous } = this;
      const reason = previous || instruction ? judge.afterChanges() : undefined;
      if (previous) this.stopFor(reason, previous.site, previous.priority);
      if (instruction) this.stopFor(reason ?? judge.before(site), site);
    }
    const mayWrite = instruction && !LEAVING.includes(instruction.form.role);
    this.previous = mayWrite ? { site, priority: kernel.get8(Task.PRIORITY) } : undefined;
  }

  note(site: number, operand: number, accumulatorAfter: number): void {
    if (this.visits >= this.stoppedAt) this.notes[site] = noteOf(operand, accumulatorAfter);
  }

  private takeOver(): void {
    const image = this.images.get(this.visits);
    if (!image) return;
    putBack(this.kernel, image);
    enter(this.kernel, this.program.entrances);
  }

  /** `ranAt` is the priority of the task in which the site has just run, if it has. */
  private stopFor(reason: Reason | undefined, site: number, ranAt?: Priority): void {
    if (!reason) return;
    const { kernel } = this;
    const { instruction, stack, parentheses } = this.program.sites[site]!;
    const hasRun = ranAt !== undefined;
    this.stoppedAt = this.visits;
    this.position = {
      line: instruction!.line,
      hasRun,
      // An event may have begun since, with an accumulator of its own.
      accumulator: hasRun ? this.notes[site]! & 1 : kernel.get8(Task.ACCUMULATOR),
      stack: stack.map((bit) => kernel.get8(bit)),
      parentheses: parentheses.map((bit) => kernel.get8(bit)),
      task: (ranAt ?? kernel.get8(Task.PRIORITY)) === Priority.MAIN ? "main" : "event",
      reason,
    };
    throw STOP;
  }
}
