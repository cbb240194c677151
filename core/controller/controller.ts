// The one public object: a Twido controller on a virtual clock.

import { loadApplication } from "../application/application.js";
import type { ApplicationSource } from "../application/source.js";
import { readCondition } from "../conditions/condition.js";
import type { Expected, Value } from "../conditions/types.js";
import { Cable } from "../cpu/as-interface-cable.js";
import { type Engine, ENGINES } from "../cpu/setup/engines.js";
import { terminalOf } from "../cpu/terminals.js";
import { type ControllerState, type SlaveState, TICK_WITHOUT_POWER } from "../cpu/types.js";
import { mismatchesOf } from "../cpu/watch.js";
import { debuggerHandle } from "../devices/debugger/handle.js";
import type { Debugger } from "../devices/debugger/types.js";
import type { Display } from "../devices/display/types.js";
import { portHandle, tcpHandle } from "../devices/ports/handles.js";
import type { Port, TcpConnection } from "../devices/ports/types.js";
import type { Cartridge } from "../devices/storage/types.js";
import { type Listener, signalsOf } from "../devices/traces/tracer.js";
import { toQuantity } from "../hardware/analog.js";
import { withKeyReport } from "../schema/validate.js";
import { type Diagnostic, InputError } from "../text/diagnostics.js";
import { type Duration, formatTime, parseDuration, toMilliseconds } from "../text/duration.js";
import { listOf, show } from "../text/wording.js";
import { rehearse } from "../why/rehearse.js";
import type { Why } from "../why/types.js";
import { explain } from "../why/why.js";
import { lampsOf } from "./lamps.js";
import { preparePress, USUAL_PRESS } from "./press.js";
import { restoreSnapshot, takeSnapshot } from "./snapshot.js";
import { STIMULI } from "./stimuli.js";
import { Twido } from "./twido.js";
import type {
  ControllerOptions,
  EncoderMotion,
  Faults,
  Lamps,
  PlantModel,
  PulseTrain,
  Reading,
  Recorder,
  TraceChange,
  TraceOptions,
} from "./types.js";

export type Condition = ((controller: Controller) => unknown) | string | Record<string, Expected>;

function checked(engine: Engine): Engine {
  if (ENGINES.includes(engine)) return engine;
  throw new InputError(`There is no engine ${show(engine)}. Use ${listOf(ENGINES)}.`);
}

const TWIDOS = new WeakMap<object, Twido>();

/** @internal */
export function twidoOf(controller: Controller): Twido {
  const twido = TWIDOS.get(controller);
  if (twido) return twido;
  throw new InputError("That is not a controller. Give what Controller.create resolves to.");
}

export class Controller {
  readonly debugger: Debugger;
  readonly #twido: Twido;
  readonly #warnings: Diagnostic[] = [];

  private constructor(twido: Twido) {
    this.#twido = twido;
    this.debugger = debuggerHandle(twido.debugger);
    TWIDOS.set(this, twido);
  }

  /**
   * Loads list text or an application. The controller is in RUN at time 0, before its cold scan.
   * Rejects with an ApplicationError that lists everything wrong.
   */
  static async create(
    source: string | ApplicationSource,
    { engine = "auto", firmware, skipIdle }: ControllerOptions = {},
  ): Promise<Controller> {
    const application = loadApplication(source, firmware);
    return new Controller(await Twido.create(application, checked(engine), skipIdle));
  }

  /** Goes on exactly as the controller that gave the snapshot would. Rejects damaged bytes. */
  static async restore(
    bytes: Uint8Array,
    { engine = "auto", skipIdle }: Omit<ControllerOptions, "firmware"> = {},
  ): Promise<Controller> {
    return new Controller(await restoreSnapshot(bytes, checked(engine), undefined, skipIdle));
  }

  get state(): ControllerState {
    return this.#twido.state;
  }

  /** Virtual milliseconds. */
  get time(): number {
    return this.#twido.time;
  }

  get scans(): number {
    return this.#twido.scans;
  }

  get leds(): Lamps {
    return lampsOf(this.#twido);
  }

  /** Throws if the controller has no operator display. */
  get display(): Display {
    const { display } = this.#twido;
    display.require();
    return {
      get lines() {
        return display.lines;
      },
      get blinking() {
        return display.blinking;
      },
      press: (key) => this.#stimulate("key", key),
    };
  }

  /** What the checker warned of, and then what calls have. */
  get warnings(): readonly Diagnostic[] {
    return [...this.#twido.application.warnings, ...this.#warnings];
  }

  /** Runs whole scans; a periodic scan includes its wait. STOP and HALT scan without the program. */
  scan(scans = 1): void {
    if (!Number.isSafeInteger(scans) || scans < 0) {
      throw new InputError(`${show(scans)} is not a number of scans. Use a whole number from 0.`);
    }
    this.#twido.scan(scans);
  }

  /** Runs whole scans until that much time has passed. With the power off, only time passes. */
  run(duration: Duration): void {
    this.#twido.run({ until: this.#twido.clock + parseDuration(duration) });
  }

  /** Runs whole scans until that virtual time, and none if it is past. It cannot drift, as `run` can. */
  runTo(time: Duration): void {
    this.#twido.run({ until: parseDuration(time) });
  }

  /** Runs until the condition holds after a scan. Throws if it does not `within`, by default 1 h. */
  runUntil(condition: Condition, { within = "1h" }: { within?: Duration } = {}): void {
    const twido = this.#twido;
    const until = twido.clock + parseDuration(within);
    let details = "";
    if (typeof condition === "function") {
      while (twido.clock < until) {
        const tick = twido.state === "OFF" ? twido.clock + BigInt(TICK_WITHOUT_POWER) : until;
        twido.run({ scans: 1, until: tick < until ? tick : until });
        if (twido.debugger.isStopped || condition(this)) return;
      }
    } else {
      const wanted = readCondition(condition, twido.table);
      if (twido.runUntil(wanted.formula, { until }) || twido.debugger.isStopped) return;
      for (const { label, expected, actual } of mismatchesOf(twido.cpu, wanted))
        details +=
          "text" in wanted ? ` ${label} is ${actual}.` : ` ${label} is ${actual}, not ${expected}.`;
    }
    const waited = formatTime(toMilliseconds(parseDuration(within)));
    throw new Error(
      `Timed out: the condition did not hold within ${waited}. The controller is in ${this.state} at ${formatTime(this.time)}.${details}`,
    );
  }

  /** Presses a button or turns an input over, runs that long, lets go, and runs until the program has seen that. */
  press(name: string, duration: Duration = USUAL_PRESS): void {
    preparePress(this.#twido, name, parseDuration(duration))();
  }

  /** Calls at the end of every scan in which the condition has turned true. Returns how to cancel that. */
  on(
    condition: string | Record<string, Expected>,
    listener: (controller: Controller) => void,
  ): () => void {
    const { table, listeners } = this.#twido;
    return listeners.on(readCondition(condition, table).formula, this.#calling(listener));
  }

  /** Calls once, at the end of the first scan by which that time has passed. Returns how to cancel that. */
  after(duration: Duration, listener: (controller: Controller) => void): () => void {
    return this.#twido.listeners.after(parseDuration(duration), this.#calling(listener));
  }

  /** Throws if the object is not allocated. */
  get<Address extends string>(address: Address): Reading<Address> {
    const { table } = this.#twido;
    return table.read(table.find(address)) as Reading<Address>;
  }

  /** Why an object has its value, back through memory bits to inputs and blocks. It changes nothing. */
  why(address: string): Why {
    const { cpu, table } = this.#twido;
    const { observations } = this.debugger;
    const isObserved = observations.length > 0 || cpu.isMidScan;
    return explain(cpu, table.find(address), isObserved ? observations : rehearse(cpu));
  }

  /** Puts a settled level on an input's terminal, or writes anything else once. */
  set(address: string, value: Value | readonly Value[]): void {
    const { table } = this.#twido;
    if (table.writeAtOnce(address, value)) return;
    this.#twido.change(table.prepareWrite(table.find(address), value));
  }

  /** Holds a digital input or output, whatever the terminal or the program says. */
  force(address: string, value: Value | readonly Value[]): void {
    const { table } = this.#twido;
    this.#twido.change(table.prepareForce(table.find(address), value ?? null));
  }

  /** Ends a force, and gives an input that was set back to the machine. */
  release(address: string): void {
    const { table } = this.#twido;
    this.#twido.change(table.prepareRelease(table.find(address)));
  }

  /** The level on a terminal now. */
  pin<Address extends string>(address: Address): Reading<Address> {
    return this.#twido.table.pin(address) as Reading<Address>;
  }

  /** The signal on an analog terminal now, in its own unit: volts, milliamps, °C or percent. */
  signal(address: string): number {
    const { table, cpu } = this.#twido;
    const object = table.find(address);
    const channel = table.analogChannel(object);
    if (!channel)
      throw new InputError(`${object.name} is not an analog channel. Name a %IW or %QW.`);
    return channel.unused ? 0 : toQuantity(channel, cpu.read(terminalOf(object)));
  }

  /** Starts a square wave on an input, rising first. It passes the input's filter. */
  pulses(address: string, train: PulseTrain): void {
    this.#stimulate("pulses", { ...train, input: address });
  }

  /** Turns a two-phase encoder: two square waves, a quarter of a period apart. */
  encoder(a: string, b: string, motion: EncoderMotion): void {
    this.#stimulate("encoder", { ...motion, a, b });
  }

  /** Wires an output to an input, until that input is set or given pulses. */
  wire(output: string, input: string): void {
    this.#stimulate("wire", { [output]: input });
  }

  /** Closes a loop with a process, which starts at rest. */
  plant(model: PlantModel): void {
    this.#stimulate("plant", model);
  }

  fault(faults: Faults): void {
    this.#stimulate("fault", faults);
  }

  repair(faults: Faults): void {
    this.#stimulate("repair", faults);
  }

  /** Puts an AS-Interface slave on the cable. A new one has address 0, as in `1.0A`. */
  connectSlave(address: string, profile = "standard"): void {
    this.#stimulate("connectSlave", { address, profile });
  }

  /** Gives a slave another address on its cable: `moveSlave("1.3B", "15B")`. */
  moveSlave(address: string, to: string): void {
    this.#stimulate("moveSlave", { address, to });
  }

  /** The slaves that the master at this position expects or finds. */
  slaves(position: number): SlaveState[] {
    return new Cable(this.#twido.cpu, position).states();
  }

  /** Serial port 1 or 2. */
  port(number: number): Port {
    return portHandle(this.#twido.ports.port(number));
  }

  /** Opens a connection to the Modbus TCP server, from a client with that address. */
  connect({ from = "127.0.0.1" }: { from?: string } = {}): TcpConnection {
    return tcpHandle(this.#twido.ports, from);
  }

  /** While it is attached, %S100 is 1 and port 1 does nothing else. */
  programmingCable(attached: boolean): void {
    this.#stimulate("programmingCable", attached);
  }

  /** To RUN; from HALT, through a cold start. */
  start(): void {
    this.#twido.order("start");
  }

  stop(): void {
    this.#twido.order("stop");
  }

  /** Initialises memory as a cold start does, and leaves the controller in STOP. */
  init(): void {
    this.#twido.order("init");
  }

  powerOff(): void {
    this.#twido.order("powerOff");
  }

  /** A warm start with the battery; without it, a cold start of the backed-up application. */
  powerOn({ battery = true }: { battery?: boolean } = {}): void {
    this.#twido.powerOn(battery);
  }

  /** Cuts the power for that long. The supply rides through 10 ms on AC, and 1 ms on DC. */
  powerCut(duration: Duration): void {
    this.#twido.cutPower(parseDuration(duration));
  }

  /** Transfers another application for the same base, and leaves the controller in STOP. */
  load(source: string | ApplicationSource, { backup = true }: { backup?: boolean } = {}): void {
    const { application, storage } = this.#twido;
    const { firmware, model } = application.source;
    const given = typeof source === "string" ? { list: source } : source;
    const next = loadApplication({ ...given, model: given?.model ?? model }, firmware);
    this.#twido.command(() => storage.load(next, backup));
  }

  /** An online change, which keeps memory and the mode. List text alone keeps the configuration. */
  apply(source: string | ApplicationSource): void {
    const own = this.#twido.application.source;
    const given = typeof source === "string" ? { ...own, list: source } : source;
    this.#twido.apply(
      loadApplication({ ...given, model: given?.model ?? own.model }, own.firmware),
    );
  }

  /** Copies the application to the EEPROM and to any cartridge. Saved memory words are cleared. */
  backup(): void {
    this.#twido.command(() => this.#twido.storage.backUp());
  }

  /** Loads the backed-up application, and leaves the controller in STOP. */
  restoreBackup(): void {
    this.#twido.command(() => this.#twido.storage.restore());
  }

  /** Clears the RAM and the EEPROM, which leaves the controller in NO_CONFIG. */
  erase(): void {
    this.#twido.command(() => this.#twido.storage.erase());
  }

  /** With the power off. An application on it is loaded when the power returns. */
  insertCartridge(cartridge: Cartridge): void {
    this.#twido.command(() => this.#twido.storage.insertCartridge(cartridge));
  }

  removeCartridge(): Cartridge {
    return this.#twido.command(() => this.#twido.storage.removeCartridge());
  }

  /** The whole controller with its application, and the wires, pulses, plants and faults around it. */
  snapshot(): Uint8Array {
    return takeSnapshot(this.#twido);
  }

  /** Records each present value, and then every change. An output is traced at its terminal. */
  trace(addresses: readonly string[], { onChange }: TraceOptions = {}): Recorder {
    const { table, tracer } = this.#twido;
    const changes: TraceChange[] = [];
    const take = onChange ?? ((change: TraceChange) => changes.push(change));
    const signals = [addresses]
      .flat()
      .flatMap((address) => signalsOf(address, table.find(address)));
    const listener: Listener = ({ label }, value, nanoseconds) =>
      void take({ time: toMilliseconds(nanoseconds), address: label, value });
    return { changes, stop: tracer.watch(signals, listener, onChange !== undefined) };
  }

  #calling(listener: (controller: Controller) => void): () => void {
    if (typeof listener === "function") return () => listener(this);
    throw new InputError(`Expected a function to call, but found ${show(listener)}.`);
  }

  #stimulate(name: keyof typeof STIMULI, given: unknown): void {
    const change = withKeyReport(
      (report) => STIMULI[name](this.#twido, given, report),
      this.#warnings,
    );
    // A key can change the mode.
    if (name === "key") this.#twido.command(change);
    else this.#twido.change(change);
  }
}
