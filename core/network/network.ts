// Several controllers on one clock.

import { portBehind } from "../comms/handles.js";
import { type Controller, machineOf } from "../controller/controller.js";
import type { Machine } from "../controller/machine.js";
import type { Port } from "../controller/types.js";
import { InputError } from "../text/diagnostics.js";
import { type Duration, parseDuration, toMilliseconds } from "../text/duration.js";
import { IoWire } from "./io-wire.js";
import { Lan } from "./lan.js";
import { Scheduler } from "./scheduler.js";
import { SerialBus } from "./serial-bus.js";

/** A link that can be cut: all of it, or at one of its ends. */
export interface Link<End = never> {
  cut(end?: End): void;
  reconnect(end?: End): void;
}

/** Running any one of its controllers runs the others too. */
export class Network {
  readonly #scheduler: Scheduler;

  constructor(controllers: readonly Controller[]) {
    if (!Array.isArray(controllers) || controllers.length === 0) {
      throw new InputError("A network is made from a list of controllers: new Network([a, b]).");
    }
    this.#scheduler = new Scheduler(controllers.map(machineOf));
  }

  /** Virtual milliseconds. Each controller is at the end of a whole scan, at or just past this. */
  get time(): number {
    return toMilliseconds(this.#scheduler.clock);
  }

  run(duration: Duration): void {
    this.#scheduler.catchUp(this.#scheduler.clock + parseDuration(duration));
  }

  /** Joins serial ports, for Modbus, ASCII or a Remote Link. */
  serialBus(...handles: Port[]): Link<Port> {
    const ports = handles.map(portBehind);
    for (const { machine } of ports) this.#require(machine);
    const bus = new SerialBus(ports);
    const set = (isCut: boolean) => (end?: Port) => bus.setCut(isCut, end && portBehind(end));
    return { cut: set(true), reconnect: set(false) };
  }

  /** Joins controllers by a switch, where each is found at its `ethernet.ip`. */
  ethernet(...controllers: Controller[]): Link<Controller> {
    const lan = new Lan(controllers.map((one) => this.#require(machineOf(one))));
    const set = (isCut: boolean) => (end?: Controller) => lan.setCut(isCut, end && machineOf(end));
    return { cut: set(true), reconnect: set(false) };
  }

  /** Wires one controller's output to another's input. Cut, the input is 0. */
  wire(from: Controller, output: string, to: Controller, input: string): Link {
    const [source, target] = [this.#require(machineOf(from)), this.#require(machineOf(to))];
    const wire = new IoWire(this.#scheduler, source, output, target, input);
    return { cut: () => wire.setCut(true), reconnect: () => wire.setCut(false) };
  }

  #require(machine: Machine): Machine {
    if (machine.scheduler === this.#scheduler) return machine;
    throw new InputError("That controller is not on this network. Give it to new Network([…]).");
  }
}
