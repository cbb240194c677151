// The processor: a kernel with an application in it. It has modes, objects and terminals, and runs
// scans when the clock says so. Of ports, displays and the rest it knows only what Device asks.

import type { Application } from "../application/application.js";
import { HostCall, Mode, type PowerUp } from "../assembly/shared/codes.js";
import { Eeprom } from "../assembly/shared/devices.js";
import * as map from "../assembly/shared/memory-map.js";
import { Attached, Cache } from "../assembly/shared/memory-map.js";
import { Encoding } from "../assembly/shared/probes.js";
import { DISPLAY_FROZEN, Start, WORDS_SAVED } from "../assembly/shared/system.js";
import type { PartValues } from "../conditions/scope.js";
import type { Excess } from "../hardware/analog.js";
import { type Cell, isPartValue, type PlcObject } from "../language/objects.js";
import { toMilliseconds } from "../text/duration.js";
import { AnimationTable } from "./animation-table.js";
import type { Device, Section, Supervisor } from "./device.js";
import { HostWrites } from "./host-writes.js";
import type { Block } from "./kernel/heap.js";
import { Kernel } from "./kernel/kernel.js";
import { Memory } from "./memory.js";
import { refitTerminals } from "./refit.js";
import { writeReports } from "./reports.js";
import { configure } from "./setup/configure.js";
import type { Engine } from "./setup/engines.js";
import { type Entrances, loadProgram } from "./setup/load-program.js";
import { noteNames } from "./setup/note-names.js";
import type { ControllerState } from "./types.js";
import type { Watch } from "./watch.js";

/** A running WebAssembly function is never swapped for its optimised version, so calls must end. */
const SCANS_A_CALL = 4096;
/** Nothing ever writes the first byte. */
const NOTHING: Cell = { address: 0, encoding: Encoding.BIT, detail: 0 };
const FIRST_DAY = { year: 2000, month: 1, day: 1, seconds: 0 };
const STATE_NAMES = Array.from(
  { length: Mode.OFF + 1 },
  (_, mode) => Mode[mode] as ControllerState,
);

export class Cpu {
  application!: Application;
  table!: AnimationTable;
  readonly memory: Memory;
  /** In the order in which they are asked. */
  devices: readonly Device[] = [];
  supervisor?: Supervisor;
  /** The debugger has stopped it between two instructions. Devices see only whole scans. */
  isMidScan = false;
  /** Other controllers share its clock. */
  isNetworked = false;
  hasFlatBattery = false;
  /** The program can turn a serial port to ASCII, with no word to the ports. */
  maySwitchPorts = false;
  /** Counts what has been done to it from outside. */
  changes = 0;
  /** Counts the changes in what the devices have to hear of. */
  arrangements = 0;
  /** Those of the program as it runs without the debugger. */
  entrances: Entrances = [];
  readonly watches = new Set<Watch>();
  readonly writes: HostWrites;
  /** Where the machine lies, its values, and the names of the objects that it drives. */
  machineBlock?: Block;
  partValues: PartValues = new Map();
  drivenInputs: ReadonlySet<string> = new Set();
  private programBlock?: Block;
  private holdsForces = false;
  private timed: Device[] = [];

  private constructor(
    /** For this folder alone. */
    readonly kernel: Kernel,
    private readonly engine: Engine,
  ) {
    this.memory = new Memory(kernel);
    this.writes = new HostWrites(kernel);
  }

  /** In RUN at time 0, before its cold scan. */
  static async create(
    application: Application,
    engine: Engine = "auto",
    skipIdle = true,
  ): Promise<Cpu> {
    const cpu = new Cpu(await Kernel.create(), engine);
    const { calls } = cpu.kernel;
    const { year, month, day, seconds } = application.clock ?? FIRST_DAY;
    calls.allowSkipping(skipIdle);
    cpu.adopt(application);
    refitTerminals(cpu);
    cpu.publishReports();
    calls.recall();
    calls.setCalendar(year, month, day, seconds);
    calls.coldStart(Mode.RUN);
    return cpu;
  }

  attach(...devices: Device[]): void {
    this.devices = [...this.devices, ...devices];
    this.timed = this.devices.filter((device) => "deadline" in device);
    // At a later time, the program may have written over them.
    this.change(() => devices.some((device) => device.reports) && this.publishReports());
  }

  get sections(): Section[] {
    return this.devices.flatMap(({ section }) => section ?? []);
  }

  get state(): ControllerState {
    return STATE_NAMES[this.kernel.get8(map.Cpu.MODE)]!;
  }

  /** In nanoseconds. */
  get clock(): bigint {
    return this.kernel.clock;
  }

  /** In milliseconds. */
  get time(): number {
    return toMilliseconds(this.clock);
  }

  get scans(): number {
    return this.kernel.scans;
  }

  read(object: PlcObject): number {
    return this.kernel.read(this.cellOf(object));
  }

  /** A value of a part is found by its name. One that the machine no longer has reads as 0. */
  cellOf(object: PlcObject): Cell {
    return isPartValue(object)
      ? (this.partValues.get(object.name.toUpperCase()) ?? NOTHING)
      : object;
  }

  /** Between two instructions, whether stopped there or only looked at. */
  get isInScan(): boolean {
    return this.isMidScan || this.kernel.visitor !== undefined;
  }

  /** Asks the devices whether one takes a value in an object's place. With none, they let go of it. */
  offer(object: PlcObject, value?: number, excess?: Excess): boolean {
    return this.devices.some((device) => device.take?.(object, value, excess));
  }

  /** Gives an input back to the machine, if that drives it. */
  handBack(input: PlcObject): void {
    for (const device of this.devices) if (device.takeBack?.(input)) return;
  }

  /** The host is called at the end of the first scan to end at or after this time. */
  setAlarm(time: bigint | undefined): void {
    this.kernel.set64(Attached.ALARM, time === undefined ? 0n : time || 1n);
    this.kernel.calls.reviewNeeds();
  }

  // The application.

  /** Puts another application in RAM. A cold start must follow. */
  load(application: Application): void {
    const before = this.application;
    this.adopt(application);
    refitTerminals(this, before.rack);
    this.refitDevices(before, false);
  }

  /** Writes the configuration and the program, and leaves memory alone. */
  adopt(application: Application): void {
    const { kernel } = this;
    this.application = application;
    this.table = new AnimationTable(this);
    configure(kernel, application);
    this.loadProgram(false);
    const written = noteNames(kernel, application.program);
    this.maySwitchPorts = written.some(({ name }) => name === "%S103" || name === "%S104");
  }

  refitDevices(before: Application, isOnline: boolean): void {
    for (const device of this.devices) device.refit?.(before, isOnline);
    this.publishReports();
  }

  /** The program pays for holding forced outputs only while there are some. */
  followForces(): void {
    const { kernel } = this;
    const hasAny = (forces: number): boolean =>
      kernel.bytes.subarray(forces, forces + map.IO_BITS).some(Boolean);
    if (hasAny(map.OUTPUT_FORCES) !== this.holdsForces) this.loadProgram(!this.holdsForces);
    kernel.attach(Attached.FORCING, this.holdsForces || hasAny(map.INPUT_FORCES));
    kernel.set8(Cache.INPUTS_CHANGED, true);
  }

  private loadProgram(holdsForces: boolean): void {
    this.holdsForces = holdsForces;
    this.kernel.heap.giveBack(this.programBlock);
    ({ block: this.programBlock, entrances: this.entrances } = loadProgram(
      this.kernel,
      this.application,
      this.engine,
      holdsForces,
    ));
  }

  /** False while the cartridge that holds part of the program is out. */
  get isProgramComplete(): boolean {
    return !this.kernel.get8(Attached.PROGRAM_INCOMPLETE);
  }

  set isProgramComplete(isComplete: boolean) {
    this.kernel.set8(Attached.PROGRAM_INCOMPLETE, !isComplete);
  }

  forgetSavedWords(): void {
    this.kernel.bytes.fill(0, map.EEPROM, map.EEPROM + Eeprom.SIZE);
    this.kernel.set8(WORDS_SAVED, false);
  }

  /** Gathers what the devices report, for the next restart. */
  gatherReports(): void {
    const model = { word: 67, value: this.application.rack.base.typeCode };
    writeReports(this.kernel, [
      model,
      ...this.devices.flatMap((device) => device.reports?.() ?? []),
    ]);
  }

  publishReports(): void {
    this.gatherReports();
    this.kernel.calls.publishReports();
  }

  // Modes and power. Call these inside `change`.

  command(name: "start" | "stop" | "init" | "powerOff"): void {
    this.kernel.calls[name]();
  }

  coldStart(state: ControllerState): void {
    this.kernel.calls.coldStart(Mode[state]);
  }

  powerOn(kind: PowerUp, hasApplication: boolean, mayStart: boolean): void {
    // What came while it was off is lost (p.70).
    this.serveDevices();
    this.kernel.calls.powerOn(kind, hasApplication, mayStart);
  }

  /** How long the power has been off. */
  get outage(): bigint {
    return this.clock - this.kernel.get64(map.Cpu.OFF_AT);
  }

  /** Counts cold and warm starts, and goes round. */
  get restarts(): number {
    return this.kernel.get8(map.Cpu.RESTARTS);
  }

  get awaitsColdScan(): boolean {
    return this.kernel.get8(map.Cpu.PENDING_START) === Start.COLD;
  }

  /** Does something between scans or in a stopped one, and lets the field and the devices see it. */
  change<T>(action: () => T): T {
    try {
      return action();
    } finally {
      this.changes++;
      this.kernel.calls.notice();
      this.follow();
    }
  }

  rearrange(): void {
    this.arrangements++;
  }

  /** For a write from outside that no device needs to hear of: the next scan may not be idle. */
  wake(): void {
    this.kernel.calls.endRest();
  }

  // For the clock.

  /** The soonest of its devices'. */
  get deadline(): bigint | undefined {
    let soonest: bigint | undefined;
    for (const { deadline } of this.timed)
      if (deadline !== undefined && (soonest === undefined || deadline < soonest))
        soonest = deadline;
    return soonest;
  }

  get lookahead(): bigint | undefined {
    let least: bigint | undefined;
    for (const { lookahead } of this.timed)
      if (lookahead !== undefined && (least === undefined || lookahead < least)) least = lookahead;
    return least;
  }

  /** Its scans do nothing new before this time, unless a device has something for them. */
  get restsUntil(): bigint {
    return this.kernel.calls.restsUntil();
  }

  /** Has the devices do what is due by now. Call it inside `change`. */
  serveDevices(): void {
    for (const device of this.timed) {
      device.serve?.();
      // At once, or an edge that the next device brings from the past would give it its own time.
      this.kernel.calls.recordChanges();
    }
  }

  /**
   * Runs at least one scan, and up to `scans` that start before `until`. It ends early when it
   * calls the host, and now and then anyway.
   */
  runScans(scans: number, until: bigint, skips: boolean): void {
    const { supervisor } = this;
    const { calls } = this.kernel;
    if (supervisor?.isInUse)
      supervisor.supervise(() => calls.run(scans, SCANS_A_CALL, until, skips));
    else calls.run(scans, SCANS_A_CALL, until, skips);
  }

  /** The last scan left something for `follow`. */
  get callsHost(): boolean {
    return this.kernel.get8(Cache.HOST_CALLS) !== 0;
  }

  get callsDevices(): boolean {
    return (this.kernel.get8(Cache.HOST_CALLS) & HostCall.DEVICES) !== 0;
  }

  /** When that scan began. */
  get calledAt(): bigint {
    return this.kernel.calls.calledAt();
  }

  followDevices(): void {
    const { kernel } = this;
    kernel.set8(Cache.HOST_CALLS, kernel.get8(Cache.HOST_CALLS) & ~HostCall.DEVICES);
    for (const device of this.devices) device.follow?.();
    // The kernel calls again when %S24 differs from what the devices have now seen.
    kernel.set8(Cache.DISPLAY_FROZEN, kernel.get8(DISPLAY_FROZEN));
    kernel.calls.endRest();
    kernel.calls.recordChanges();
  }

  follow(): void {
    const { kernel } = this;
    if (!this.isMidScan) this.followDevices();
    kernel.set8(Cache.HOST_CALLS, kernel.get8(Cache.HOST_CALLS) & ~HostCall.LISTENERS);
    for (const device of this.devices) device.deliver?.();
  }
}
