// A scenario's `network` key: its controllers, and the links between them by name.

import * as z from "zod";
import { dictionary, list, mapping, text } from "../../core/application/schema-parts.js";
import type { KeyReport } from "../../core/application/validate.js";
import type { Machine } from "../../core/controller/machine.js";
import { IoWire } from "../../core/network/io-wire.js";
import { Lan } from "../../core/network/lan.js";
import { Scheduler } from "../../core/network/scheduler.js";
import { SerialBus } from "../../core/network/serial-bus.js";
import { InputError } from "../../core/text/diagnostics.js";
import { listOf, suggest } from "../../core/text/wording.js";

export const networkSchema = mapping({
  controllers: dictionary(z.unknown()).refine(
    (given) => Object.keys(given).length > 0,
    "Name at least one controller.",
  ),
  buses: dictionary(list(text, 2)).default({}),
  ethernet: list(text, 1).optional(),
  wires: dictionary(list(text, 2, 2)).default({}),
});

export type NetworkSettings = z.output<typeof networkSchema>;

/** Cuts or mends a link: all of it, or at one controller. */
type Switch = (isCut: boolean, at?: Machine) => void;

function lookUp<T>(noun: string, known: Map<string, T>, name: string): T {
  const found = known.get(name);
  if (found) return found;
  const names = [...known.keys()];
  const all = names.length > 0 ? `Use ${listOf(names)}.` : 'Describe it under "network".';
  throw new InputError(`There is no ${noun} "${name}". ${suggest(name, names, all)}`);
}

/** What a test runs on. With no network, that is one controller without a name. */
export class Installation {
  private readonly links = new Map<string, Switch>();

  constructor(
    readonly first: Machine,
    private readonly machines = new Map<string, Machine>(),
  ) {}

  controller(name: string): Machine {
    return lookUp("controller", this.machines, name);
  }

  link(name: string): Switch {
    return lookUp("link", this.links, name);
  }

  connect({ buses, ethernet, wires }: NetworkSettings, report: KeyReport): void {
    const scheduler = new Scheduler([...this.machines.values()]);
    const add = (name: string, here: KeyReport, build: () => Switch): void => {
      if (this.links.has(name)) here.error("Another link has this name. Rename one.", true);
      else here.attempt(() => this.links.set(name, build()));
    };
    if (ethernet) {
      add("ethernet", report.at("ethernet"), () => {
        const lan = new Lan(ethernet.map((name) => this.controller(name)));
        return (isCut, at) => lan.setCut(isCut, at);
      });
    }
    for (const [name, ends] of Object.entries(buses)) {
      add(name, report.at("buses", name), () => {
        const ports = ends
          .map((end) => this.endOf(end, "2"))
          .map(([{ comms }, port]) => comms.port(Number(port)));
        const bus = new SerialBus(ports);
        return (isCut, at) =>
          bus.setCut(
            isCut,
            at && (ports.find(({ machine }) => machine === at) ?? at.comms.port(1)),
          );
      });
    }
    for (const [name, [from, to]] of Object.entries(wires)) {
      add(name, report.at("wires", name), () => {
        const wire = new IoWire(
          scheduler,
          ...this.endOf(from!, "Q0.0"),
          ...this.endOf(to!, "I0.0"),
        );
        return (isCut) => wire.setCut(isCut);
      });
    }
  }

  /** "pump.2" is port 2 of the controller named pump. */
  private endOf(end: string, example: string): [Machine, string] {
    const [, name, rest] = /^([^.]+)\.(.+)$/.exec(end) ?? [];
    if (name && rest) return [this.controller(name), rest];
    throw new InputError(`"${end}" is not an end of a link. Write it like ${end}.${example}.`);
  }
}
