// Keeps several controllers on one clock. The one that is furthest behind always scans next, so by
// the start of its scan it has been told everything that the others did before then.

import type { Machine } from "../controller/machine.js";
import { InputError } from "../text/diagnostics.js";
import { IdleWatch } from "./idle-watch.js";
import { Turns } from "./turns.js";

export class Scheduler {
  /** Every controller has been run up to this time. */
  clock = 0n;
  readonly idle: IdleWatch;
  private readonly listeners: Map<Machine, (() => void)[]>;

  constructor(readonly machines: readonly Machine[]) {
    if (new Set(machines).size < machines.length || machines.some(({ scheduler }) => scheduler)) {
      throw new InputError("A controller can be on one network, once.");
    }
    this.idle = new IdleWatch(machines);
    this.listeners = new Map(machines.map((machine) => [machine, []]));
    for (const machine of machines) {
      machine.scheduler = this;
      if (machine.clock > this.clock) this.clock = machine.clock;
    }
  }

  beforeEachScan(machine: Machine, listener: () => void): void {
    this.listeners.get(machine)!.push(listener);
  }

  /** Scans the controllers that are behind `time`, and those level with it that come before `driver`. */
  catchUp(time: bigint, driver?: Machine): void {
    if (time > this.clock) this.clock = time;
    const driverRank = driver ? this.machines.indexOf(driver) : 0;
    let turns = new Turns(this.machines);
    for (;;) {
      const { machine, clock, rank } = turns.next;
      if (clock > time || (clock === time && rank >= driverRank)) return;
      this.prepare(machine);
      machine.step(1, clock === time ? time + 1n : time);
      if (!driver && this.idle.skip(time)) turns = new Turns(this.machines);
      else turns.pass();
    }
  }

  prepare(machine: Machine): void {
    for (const listener of this.listeners.get(machine)!) listener();
  }
}
