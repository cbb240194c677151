// A loaded kernel and the loop that runs it. Controller is its public face; the project's own hosts
// use it directly, as they work with resolved objects and whole nanoseconds.

import type { Application } from "../application/application.js";
import { Cpu } from "../assembly/shared/memory-map.js";
import { StopWhen } from "../assembly/shared/probes.js";
import { Mode } from "../assembly/shared/system.js";
import type { PlcObject } from "../language/objects.js";
import { toMilliseconds } from "../text/duration.js";
import { AnimationTable } from "./animation-table.js";
import {
  type Expectation,
  formatExpectation,
  formatValue,
  isMet,
  loadConditions,
  type Mismatch,
} from "./conditions.js";
import { configure } from "./configure.js";
import { Kernel } from "./kernel.js";
import { loadProgram } from "./load-program.js";
import type { ControllerState, Engine } from "./types.js";
import { Tracer } from "./tracer.js";

const FOREVER = 2n ** 63n - 1n;
/** A running WebAssembly function is never swapped for its optimised version, so calls must end. */
const SCANS_A_CALL = 4096;
/** Changes wait in memory until a call ends. */
const SCANS_A_TRACED_CALL = 64;

export interface RunLimits {
  scans?: number;
  /** No scan begins at or after this time. */
  until?: bigint;
}

export class Machine {
  readonly table: AnimationTable;
  readonly tracer: Tracer;
  /** Called now and then during a run, between scans. */
  onProgress?: () => void;

  private constructor(
    readonly kernel: Kernel,
    readonly application: Application,
  ) {
    this.table = new AnimationTable(kernel, application);
    this.tracer = new Tracer(kernel);
  }

  /** In RUN at time 0, before its cold scan. */
  static async create(application: Application, engine: Engine = "auto"): Promise<Machine> {
    const kernel = await Kernel.create();
    configure(kernel, application);
    loadProgram(kernel, application, engine !== "interpreter");
    kernel.calls.start();
    return new Machine(kernel, application);
  }

  get state(): ControllerState {
    return Mode[this.kernel.get8(Cpu.MODE)] as ControllerState;
  }

  get clock(): bigint {
    return this.kernel.clock;
  }

  get time(): number {
    return toMilliseconds(this.clock);
  }

  get scans(): number {
    return Number(this.kernel.get64(Cpu.SCANS));
  }

  /** Does something to the controller between scans, and lets the traces see it. */
  change(action: () => void): void {
    action();
    this.tracer.deliver();
  }

  /** True if the expectations, tested after each scan, ended the run. */
  run(limits: RunLimits, stopWhen = StopWhen.NEVER, expectations: Expectation[] = []): boolean {
    const { kernel, tracer } = this;
    const { scans = Infinity, until = FOREVER } = limits;
    for (let left = scans; left > 0 && this.clock < until;) {
      const batch = Math.min(left, tracer.isActive ? SCANS_A_TRACED_CALL : SCANS_A_CALL);
      // Each time, as a listener may have run the controller with conditions of its own.
      if (stopWhen !== StopWhen.NEVER) loadConditions(kernel, expectations);
      const stopped = kernel.calls.run(batch, until, stopWhen) !== 0;
      left -= batch;
      tracer.deliver();
      if (stopped) return true;
      this.onProgress?.();
    }
    return false;
  }

  /** "%Q0.1 (LAMP)" */
  labelOf(object: PlcObject): string {
    const symbol = this.application.names.symbolOf(object);
    return symbol === undefined ? object.name : `${object.name} (${symbol})`;
  }

  /** The expectations that do not hold now, in words. */
  unmet(expectations: Expectation[]): Mismatch[] {
    return expectations.flatMap((expectation) => {
      const { object } = expectation;
      const value = this.kernel.read(object);
      if (isMet(expectation, value)) return [];
      const expected = formatExpectation(expectation);
      return { label: this.labelOf(object), expected, actual: formatValue(object, value) };
    });
  }
}
