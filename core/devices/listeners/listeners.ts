// The user's own model of a machine: code that is called when a condition turns true, or after a time.

import { type Formula, rise } from "../../conditions/formula.js";
import type { Cpu } from "../../cpu/cpu.js";
import type { Device } from "../../cpu/device.js";
import { Watch } from "../../cpu/watch.js";

interface Alarm {
  time: bigint;
  /** Gone once it is cancelled. */
  listener?: () => void;
}

export class Listeners implements Device {
  private readonly watching = new Map<Watch, () => void>();
  /** The soonest first, and of two at one time the older. */
  private alarms: Alarm[] = [];

  constructor(private readonly cpu: Cpu) {}

  get mayAnswer(): boolean {
    return this.watching.size > 0 || this.alarms.length > 0;
  }

  /** Each returns a function that cancels it. */
  on(condition: Formula, listener: () => void): () => void {
    const watch = new Watch(this.cpu, rise(condition));
    watch.callAt(true);
    this.watching.set(watch, listener);
    return () => void (this.watching.delete(watch) && watch.close());
  }

  after(duration: bigint, listener: () => void): () => void {
    const alarm: Alarm = { time: this.cpu.clock + (duration || 1n), listener };
    this.setAlarms(this.alarms.toSpliced(this.countDueBy(alarm.time), 0, alarm));
    return () => {
      alarm.listener = undefined;
      this.setAlarms(this.alarms.filter((other) => other !== alarm));
    };
  }

  /** All that are due are picked first, so that one's use of the controller calls no other. */
  deliver(): void {
    const { cpu, watching, alarms } = this;
    if (!this.mayAnswer || cpu.isMidScan) return;
    const called = [...watching.keys()].filter(({ hasCalled }) => hasCalled);
    for (const watch of called) watch.clearCall();
    const due = alarms.splice(0, this.countDueBy(cpu.clock));
    if (due.length > 0) this.setAlarms(alarms);
    // One that throws keeps no other from being called.
    const errors: unknown[] = [];
    for (const one of [...called, ...due]) {
      try {
        (one instanceof Watch ? watching.get(one) : one.listener)?.();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  private countDueBy(time: bigint): number {
    return this.alarms.findLastIndex((alarm) => alarm.time <= time) + 1;
  }

  private setAlarms(alarms: Alarm[]): void {
    this.alarms = alarms;
    this.cpu.setAlarm(alarms[0]?.time);
  }
}
