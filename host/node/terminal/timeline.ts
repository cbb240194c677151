// The changes of a run as lines for a person to read, one for each time at which something changed.

import type { Twido } from "../../../core/controller/twido.js";
import type { Signal } from "../../../core/devices/traces/tracer.js";
import { formatValue } from "../../../core/language/values.js";
import { formatTime, toMilliseconds } from "../../../core/text/duration.js";
import { print, tell } from "./print.js";

const MOST_LINES = 1000;

export class Timeline {
  private time = 0n;
  private changes: string[] = [];
  private lines = 0;
  private readonly waiting: (() => void)[] = [];
  private readonly stop: () => void;

  constructor(
    private readonly twido: Twido,
    signals: Signal[],
  ) {
    this.stop = twido.tracer.watch(signals, ({ label, object }, value, nanoseconds) => {
      if (nanoseconds !== this.time) this.endLine();
      this.time = nanoseconds;
      this.changes.push(`${label}=${formatValue(object, value)}`);
    });
  }

  /**
   * Prints half of what is waiting. Only a write shows that a pipe has been closed, and all the
   * lines would fit in one before `head` has left.
   */
  advance(): void {
    if (this.time < this.twido.clock) this.endLine();
    for (const show of this.waiting.splice(0, Math.ceil(this.waiting.length / 2))) show();
  }

  end(): void {
    this.twido.tracer.deliver();
    this.endLine();
    for (const show of this.waiting.splice(0)) show();
  }

  private endLine(): void {
    const { changes, time, waiting } = this;
    if (changes.length === 0) return;
    this.changes = [];
    if (++this.lines <= MOST_LINES) {
      const line = `${formatTime(toMilliseconds(time)).padStart(20)}  ${changes.join("  ")}`;
      waiting.push(() => print(line));
    } else if (this.lines === MOST_LINES + 1) {
      const note = `The timeline stops after ${MOST_LINES} lines. Use --trace to keep every change.`;
      waiting.push(() => tell(note));
      this.stop();
    }
  }
}
