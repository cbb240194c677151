// Plays writes and waits on the real engine, and keeps what was played.

import type { Twido } from "../../core/controller/twido.js";
import type { RunLimits } from "../../core/cpu/types.js";
import type { PlcObject } from "../../core/language/objects.js";
import { SECOND } from "../../core/text/duration.js";

/** The real engine, from a cold start. */
export interface Run {
  twido: Twido;
  /** The goals that have come true and are still to be taken. A run stops at each. */
  met: number[];
  /** It stopped in a scan that an assumption leaves out. */
  isVoid: boolean;
  set(object: PlcObject, value: number): void;
  advance(limits: RunLimits): void;
  /** Gives a way back to this moment, if a run can become void. */
  mark(): (() => void) | undefined;
}

export interface Step {
  set: [object: PlcObject, value: number][];
  /** In whole microseconds; 0 is one scan. */
  wait: number;
}

/** Some steps, played so many times. */
export interface Move {
  steps: Step[];
  times: number;
  /** The virtual milliseconds at which it was begun. */
  at?: number;
}

/** In nanoseconds: two centuries. The clock ends in the third, which a burst of long waits can reach. */
const LONGEST_RUN = 200n * 365n * 86_400n * SECOND;

export const once = (step: Step): Move => ({ steps: [step], times: 1 });

export class Player {
  /** Played from a cold start, these end in the present scan. */
  readonly history: Move[] = [];
  /** The clock has no room for another move. */
  isSpent = false;

  /** It gives up at `deadline`, on the wall clock. */
  constructor(
    readonly run: Run,
    public deadline = Infinity,
  ) {}

  readonly isLate = (): boolean => performance.now() > this.deadline;

  /** False if it stopped short: at a goal, at the deadline, void or spent. A void move is not kept. */
  play({ steps, times }: Move): boolean {
    const { run, history } = this;
    const { twido } = run;
    const at = twido.time;
    for (let turn = 0; turn < times; turn++) {
      const begun: Move[] = [];
      for (const { set, wait } of steps) {
        const { clock, scans, time } = twido;
        const until = clock + 1000n * BigInt(wait);
        if ((this.isSpent ||= until > LONGEST_RUN)) return false;
        for (const [object, value] of set) run.set(object, value);
        const isOver = (): boolean => twido.scans > scans && this.isLate();
        run.advance(wait === 0 ? { scans: 1 } : { until, isOver });
        if (run.isVoid) return false;
        const stops = run.met.length > 0 || this.isLate();
        const waited = twido.scans - scans === 1 ? 0 : Number((twido.clock - clock) / 1000n);
        begun.push({ ...once({ set, wait: stops ? waited : wait }), at: time });
        if (!stops) continue;
        history.push(...(turn > 0 ? [{ steps, times: turn, at }] : []), ...begun);
        return false;
      }
      if (times === 1) history.push(...begun);
    }
    if (times > 1) history.push({ steps, times, at });
    return true;
  }
}
