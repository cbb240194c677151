// Skips time on a network. One controller may wake another, so all must be idle together.

import type { Machine } from "../controller/machine.js";

/** Scans for each controller between two rounds of trials. */
const SHORTEST_WAIT = 2;
const LONGEST_WAIT = 1024;

export class IdleWatch {
  /** Each is true while something is on its way to a controller. */
  readonly inTransit: (() => boolean)[] = [];
  private readonly tried = new Set<Machine>();
  /** One that has yet to have its trial, which spares a search after every scan. */
  private awaited?: Machine;
  private wait = SHORTEST_WAIT;
  private waitLeft = 0;

  constructor(private readonly machines: readonly Machine[]) {}

  /** Whether the scan that this controller is about to run should be a trial. */
  tries(machine: Machine): boolean {
    if (this.waitLeft-- > 0) return false;
    this.tried.add(machine);
    return true;
  }

  /**
   * Once all have had a trial, skips the scans that start before `until` and before anything can
   * happen. `driver` may skip `scans` at most. True if clocks may have moved.
   */
  skip(until: bigint, driver?: Machine, scans = Infinity): boolean {
    const { machines, tried } = this;
    const isAwaited = (machine: Machine): boolean => !tried.has(machine) && machine.clock < until;
    if (tried.size === 0 || (this.awaited && isAwaited(this.awaited))) return false;
    this.awaited = machines.findLast(isAwaited);
    if (this.awaited) return false;
    const behind = machines.filter(({ clock }) => clock < until);
    if (behind.length === 0) return false;
    let limit = this.inTransit.some((isBusy) => isBusy()) ? 0n : until;
    for (const machine of behind) {
      if (limit > 0n) limit = machine.idleUntil(limit, machine === driver ? scans : Infinity);
    }
    const gains = behind.some(({ clock }) => clock < limit);
    if (gains) for (const { kernel } of behind) kernel.calls.skip(limit);
    tried.clear();
    this.wait = gains ? SHORTEST_WAIT : Math.min(2 * this.wait, LONGEST_WAIT);
    this.waitLeft = this.wait * machines.length;
    return gains;
  }
}
