// Keeps several controllers on one clock. The one that is furthest behind always scans next, so by
// the start of its scan it has been told everything that the others did before then.

import type { Machine } from "../controller/machine.js";
import { InputError } from "../text/diagnostics.js";
import { IdleWatch } from "./idle-watch.js";

export class Scheduler {
  /** Every controller has been run up to this time. */
  clock = 0n;
  /** Called for a controller just before it scans. */
  readonly beforeScan: ((machine: Machine) => void)[] = [];
  readonly idle: IdleWatch;

  constructor(readonly machines: readonly Machine[]) {
    if (new Set(machines).size < machines.length || machines.some(({ scheduler }) => scheduler)) {
      throw new InputError("A controller can be on one network, once.");
    }
    this.idle = new IdleWatch(machines);
    for (const machine of machines) {
      machine.scheduler = this;
      if (machine.clock > this.clock) this.clock = machine.clock;
    }
  }

  /** Scans the controllers that are behind `time`, and those level with it that come before `driver`. */
  catchUp(time: bigint, driver?: Machine): void {
    if (time > this.clock) this.clock = time;
    const rank = driver ? this.machines.indexOf(driver) : 0;
    let clocks = this.machines.map(({ clock }) => clock);
    for (;;) {
      let next = 0;
      for (let index = 1; index < clocks.length; index++)
        if (clocks[index]! < clocks[next]!) next = index;
      if (clocks[next]! > time || (clocks[next] === time && next >= rank)) return;
      const machine = this.machines[next]!;
      this.prepare(machine);
      machine.step(1, clocks[next] === time ? time + 1n : time);
      clocks[next] = machine.clock;
      if (!driver && this.idle.skip(time)) clocks = this.machines.map(({ clock }) => clock);
    }
  }

  prepare(machine: Machine): void {
    for (const listener of this.beforeScan) listener(machine);
  }
}
