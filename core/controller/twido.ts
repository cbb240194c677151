// A CPU with its devices and its clock, put together. Controller is its public face; the project's
// own hosts use it directly, as they work with resolved objects and whole nanoseconds.

import type { Application } from "../application/application.js";
import { RunLoop } from "../clock/run-loop.js";
import type { Formula } from "../conditions/formula.js";
import type { AnimationTable } from "../cpu/animation-table.js";
import { Cpu } from "../cpu/cpu.js";
import { changeOnline } from "../cpu/online-change.js";
import { requireOnlineChange } from "../cpu/online-limits.js";
import type { Engine } from "../cpu/setup/engines.js";
import type { ControllerState, RunLimits } from "../cpu/types.js";
import { Watch } from "../cpu/watch.js";
import { Debugger } from "../devices/debugger/debugger.js";
import { OperatorDisplay } from "../devices/display/operator-display.js";
import { Field } from "../devices/field/field.js";
import { Listeners } from "../devices/listeners/listeners.js";
import { MachineDevice } from "../devices/machine/machine-device.js";
import { Ports } from "../devices/ports/ports.js";
import { Storage } from "../devices/storage/storage.js";
import { Tracer } from "../devices/traces/tracer.js";
import { InputError } from "../text/diagnostics.js";
import { parseDuration } from "../text/duration.js";

export class Twido {
  readonly storage: Storage;
  readonly field: Field;
  readonly machine: MachineDevice;
  readonly ports: Ports;
  readonly display: OperatorDisplay;
  readonly debugger: Debugger;
  readonly tracer: Tracer;
  readonly listeners: Listeners;
  loop: RunLoop;
  /** Called now and then during a run, between scans. */
  onProgress?: () => void;

  private constructor(readonly cpu: Cpu) {
    this.loop = new RunLoop([cpu]);
    cpu.attach(
      (this.storage = new Storage(cpu)),
      (this.field = new Field(cpu)),
      (this.machine = new MachineDevice(cpu)),
      (this.ports = new Ports(cpu)),
      (this.display = new OperatorDisplay(cpu)),
      (this.debugger = new Debugger(cpu, (limits) => this.run(limits))),
      (this.tracer = new Tracer(cpu)),
      (this.listeners = new Listeners(cpu)),
    );
  }

  /** In RUN at time 0, before its cold scan. */
  static async create(
    application: Application,
    engine?: Engine,
    skipIdle?: boolean,
  ): Promise<Twido> {
    return new Twido(await Cpu.create(application, engine, skipIdle));
  }

  /** Puts them on one clock. */
  static join(twidos: readonly Twido[]): RunLoop {
    if (new Set(twidos).size < twidos.length || twidos.some(({ cpu }) => cpu.isNetworked))
      throw new InputError("A controller can be on one network, once.");
    const loop = new RunLoop(twidos.map(({ cpu }) => cpu));
    for (const twido of twidos) [twido.loop, twido.cpu.isNetworked] = [loop, true];
    return loop;
  }

  get application(): Application {
    return this.cpu.application;
  }

  get table(): AnimationTable {
    return this.cpu.table;
  }

  get state(): ControllerState {
    return this.cpu.state;
  }

  get clock(): bigint {
    return this.cpu.clock;
  }

  get time(): number {
    return this.cpu.time;
  }

  get scans(): number {
    return this.cpu.scans;
  }

  /** A breakpoint ends it too. On a network, all run. */
  run(limits: RunLimits): void {
    this.loop.run(limits, this.cpu, this.onProgress);
  }

  scan(scans: number): void {
    if (scans !== 1 || !this.loop.step(this.cpu)) return this.run({ scans });
    this.onProgress?.();
  }

  /** Ends after the first scan in which the condition has that value. True if there was one. */
  runUntil(condition: Watch | Formula, limits: RunLimits, value = true): boolean {
    const watch = condition instanceof Watch ? condition : new Watch(this.cpu, condition);
    watch.callAt(value);
    try {
      // A spread would cost more than a short run does.
      const { scans, until, everyScan, isOver } = limits;
      this.run({ scans, until, everyScan, isOver: () => watch.hasCalled || !!isOver?.() });
      return watch.hasCalled;
    } finally {
      if (watch === condition) watch.callAt(undefined);
      else watch.close();
    }
  }

  change<T>(action: () => T): T {
    return this.cpu.change(action);
  }

  /** A change of mode, power or application, which waits for the end of a stopped scan. */
  command<T>(action: () => T): T {
    this.debugger.finishScan();
    this.cpu.writes.noteTerminals();
    return this.cpu.change(action);
  }

  order(name: Parameters<Cpu["command"]>[0]): void {
    this.command(() => this.cpu.command(name));
  }

  powerOn(hasBattery = true): void {
    this.command(() => this.storage.powerOn(hasBattery));
  }

  /** The supply rides through a cut that is shorter than its filter, and the scan goes on (p.70). */
  cutPower(length: bigint): void {
    this.debugger.finishScan();
    const until = this.clock + length;
    if (length < parseDuration(this.application.rack.base.supplyFilter))
      return this.debugger.ignoringBreakpoints(() => void this.run({ until }));
    this.order("powerOff");
    this.run({ until });
    this.powerOn();
  }

  /** An online change. A refused one leaves a stopped scan where it is. */
  apply(application: Application): void {
    requireOnlineChange(this.cpu, application);
    this.debugger.finishScan();
    changeOnline(this.cpu, application);
  }
}
