// A scenario's `network` key: its controllers, and the links between them by name.

import * as z from "zod/mini";
import { Twido } from "../../core/controller/twido.js";
import type { SerialPort } from "../../core/devices/ports/serial/serial-port.js";
import { IoWire } from "../../core/links/io-wire.js";
import { Lan } from "../../core/links/lan.js";
import { SerialBus } from "../../core/links/serial-bus.js";
import { dictionary, list, mapping, text, withDefault } from "../../core/schema/schema-parts.js";
import type { KeyReport } from "../../core/schema/validate.js";
import { InputError } from "../../core/text/diagnostics.js";
import { listOf, suggest } from "../../core/text/wording.js";

export const networkSchema = mapping({
  controllers: dictionary(z.unknown()).check(
    z.refine((given) => Object.keys(given).length > 0, "Name at least one controller."),
  ),
  buses: withDefault(dictionary(list(text, 2)), {}),
  ethernet: z.optional(list(text, 1)),
  wires: withDefault(dictionary(list(text, 2, 2)), {}),
});

export type NetworkSettings = z.output<typeof networkSchema>;

interface Link {
  members: Twido[];
  /** Cuts or mends all of it, or at one of its members. */
  setCut(isCut: boolean, at?: Twido): void;
}

function lookUp<T>(noun: string, known: Map<string, T>, name: string): T {
  const found = known.get(name);
  if (found) return found;
  const names = [...known.keys()];
  const all = names.length > 0 ? `Use ${listOf(names)}.` : 'Describe it under "network".';
  throw new InputError(`There is no ${noun} "${name}". ${suggest(name, names, all)}`);
}

/** What a test runs on. With no network, that is one controller without a name. */
export class Installation {
  private readonly links = new Map<string, Link>();

  constructor(
    readonly first: Twido,
    private readonly twidos = new Map<string, Twido>(),
  ) {}

  get all(): Twido[] {
    return [...new Set([this.first, ...this.twidos.values()])];
  }

  nameOf(twido: Twido): string | undefined {
    return [...this.twidos].find(([, one]) => one === twido)?.[0];
  }

  /** With no name, the first. */
  controller(name?: string): Twido {
    return name === undefined ? this.first : lookUp("controller", this.twidos, name);
  }

  /** What cuts or mends a link: all of it, or at the controller named. */
  link(name: string, at?: string): (isCut: boolean) => void {
    const { members, setCut } = lookUp("link", this.links, name);
    const twido = at === undefined ? undefined : this.controller(at);
    if (twido && !members.includes(twido)) {
      throw new InputError(`"${at}" is not on the link "${name}". Name a controller that is.`);
    }
    return (isCut) => setCut(isCut, twido);
  }

  connect({ buses, ethernet, wires }: NetworkSettings, report: KeyReport): void {
    Twido.join([...this.twidos.values()]);
    const add = (name: string, here: KeyReport, build: () => Link): void => {
      if (this.links.has(name)) here.error("Another link has this name. Rename one.", true);
      else here.attempt(() => this.links.set(name, build()));
    };
    if (ethernet) {
      add("ethernet", report.at("ethernet"), () => {
        const twice = ethernet.find((name, at) => ethernet.indexOf(name) < at);
        if (twice) throw new InputError(`"${twice}" is named twice. Keep one.`);
        const members = ethernet.map((name) => this.controller(name));
        const lan = new Lan(members.map(({ ports }) => ports));
        return { members, setCut: (isCut, at) => lan.setCut(isCut, at?.ports) };
      });
    }
    for (const [name, ends] of Object.entries(buses)) {
      add(name, report.at("buses", name), () => {
        const ports = ends.map((end) => this.portOf(end));
        const bus = new SerialBus(ports);
        const members = ends.map((end) => this.endOf(end, "2")[0]);
        return {
          members,
          setCut: (isCut, at) => bus.setCut(isCut, at && ports[members.indexOf(at)]),
        };
      });
    }
    for (const [name, [from, to]] of Object.entries(wires)) {
      add(name, report.at("wires", name), () => {
        const [output, input] = [this.endOf(from!, "Q0.0"), this.endOf(to!, "I0.0")];
        const wire = new IoWire(...output, ...input);
        return { members: [output[0], input[0]], setCut: (isCut) => wire.setCut(isCut) };
      });
    }
  }

  private portOf(end: string): SerialPort {
    const [{ ports }, port] = this.endOf(end, "2");
    if (/^\d+$/.test(port)) return ports.port(Number(port));
    throw new InputError(`"${end}" is not a serial port. End it with .1 or .2.`);
  }

  /** "pump.2" is port 2 of the controller named pump. */
  private endOf(end: string, example: string): [Twido, string] {
    const [, name, rest] = /^([^.]+)\.(.+)$/.exec(end) ?? [];
    if (name && rest) return [this.controller(name), rest];
    throw new InputError(`"${end}" is not an end of a link. Write it like ${end}.${example}.`);
  }
}
