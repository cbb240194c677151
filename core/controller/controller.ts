// The one public object: a Twido controller on a virtual clock.

import { loadApplication } from "../application/application.js";
import type { ApplicationSource } from "../application/source.js";
import { StopWhen } from "../assembly/shared/probes.js";
import { type Diagnostic, InputError } from "../text/diagnostics.js";
import { type Duration, formatTime, parseDuration, toMilliseconds } from "../text/duration.js";
import { listOf, show } from "../text/wording.js";
import { expectationsOf } from "./conditions.js";
import { Machine } from "./machine.js";
import {
  type ControllerOptions,
  type ControllerState,
  ENGINES,
  type Expected,
  type Reading,
  type Recorder,
  type TraceChange,
  type TraceOptions,
  type Value,
} from "./types.js";
import { terminalOf } from "./terminals.js";
import { signalsOf } from "./tracer.js";

export type Condition = ((controller: Controller) => unknown) | Record<string, Expected>;

export class Controller {
  readonly #machine: Machine;

  private constructor(machine: Machine) {
    this.#machine = machine;
  }

  /**
   * Loads list text or an application. The controller is in RUN at time 0, before its cold scan.
   * Rejects with an ApplicationError that lists everything wrong.
   */
  static async create(
    source: string | ApplicationSource,
    { engine = "auto", firmware }: ControllerOptions = {},
  ): Promise<Controller> {
    if (!ENGINES.includes(engine)) {
      throw new InputError(`There is no engine ${show(engine)}. Use ${listOf(ENGINES)}.`);
    }
    return new Controller(await Machine.create(loadApplication(source, firmware), engine));
  }

  get state(): ControllerState {
    return this.#machine.state;
  }

  /** Virtual milliseconds. */
  get time(): number {
    return this.#machine.time;
  }

  get scans(): number {
    return this.#machine.scans;
  }

  /** What the checker warned of. */
  get warnings(): readonly Diagnostic[] {
    return this.#machine.application.warnings;
  }

  /** Runs whole scans; a periodic scan includes its wait. STOP and HALT scan without the program. */
  scan(scans = 1): void {
    if (!Number.isSafeInteger(scans) || scans < 0) {
      throw new InputError(`${show(scans)} is not a number of scans. Use a whole number from 0.`);
    }
    this.#machine.run({ scans });
  }

  /** Runs whole scans until that much time has passed. */
  run(duration: Duration): void {
    this.#machine.run({ until: this.#machine.clock + parseDuration(duration) });
  }

  /** Runs until the condition holds after a scan. Throws if it does not `within`, by default 1 h. */
  runUntil(condition: Condition, { within = "1h" }: { within?: Duration } = {}): void {
    const machine = this.#machine;
    const until = machine.clock + parseDuration(within);
    let details = "";
    if (typeof condition === "function") {
      while (machine.clock < until) {
        machine.run({ scans: 1, until });
        if (condition(this)) return;
      }
    } else {
      const expectations = Object.entries(condition).flatMap(([address, expected]) =>
        expectationsOf(machine.table.find(address), expected),
      );
      if (machine.run({ until }, StopWhen.ALL_HOLD, expectations)) return;
      for (const { label, expected, actual } of machine.unmet(expectations)) {
        details += ` ${label} is ${actual}, not ${expected}.`;
      }
    }
    const waited = formatTime(toMilliseconds(parseDuration(within)));
    throw new Error(
      `Timed out: the condition did not hold within ${waited}. The controller is in ${this.state} at ${formatTime(this.time)}.${details}`,
    );
  }

  /** Throws if the object is not allocated. */
  get<Address extends string>(address: Address): Reading<Address> {
    const { table } = this.#machine;
    return table.read(table.find(address)) as Reading<Address>;
  }

  /** Puts a settled level on an input's terminal, or writes anything else once. */
  set(address: string, value: Value | readonly Value[]): void {
    const { table } = this.#machine;
    this.#machine.change(table.prepareWrite(table.find(address), value));
  }

  /** The level on a terminal now. */
  pin<Address extends string>(address: Address): Reading<Address> {
    const { table } = this.#machine;
    return table.read(terminalOf(table.find(address))) as Reading<Address>;
  }

  /** To RUN; from HALT, through a cold start. */
  start(): void {
    this.#machine.change(this.#machine.kernel.calls.start);
  }

  stop(): void {
    this.#machine.change(this.#machine.kernel.calls.stop);
  }

  /** Initialises memory as a cold start does, and leaves the controller in STOP. */
  init(): void {
    this.#machine.change(this.#machine.kernel.calls.init);
  }

  /** Records each present value, and then every change. An output is traced at its terminal. */
  trace(addresses: readonly string[], { onChange }: TraceOptions = {}): Recorder {
    const { table, tracer } = this.#machine;
    const changes: TraceChange[] = [];
    const take = onChange ?? ((change: TraceChange) => changes.push(change));
    const signals = [addresses]
      .flat()
      .flatMap((address) => signalsOf(address, table.find(address)));
    const stop = tracer.watch(signals, ({ label }, value, nanoseconds) => {
      take({ time: toMilliseconds(nanoseconds), address: label, value });
    });
    return { changes, stop };
  }
}
