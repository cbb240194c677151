// Reading, writing and forcing objects by name between scans, as TwidoSoft's animation table does.

import { Attached, FORCED, INPUT_FORCES, OUTPUT_FORCES } from "../assembly/shared/memory-map.js";
import { Scope } from "../conditions/scope.js";
import { isQuantity, toWord } from "../hardware/analog.js";
import { describe, elementsOf, isPartValue, type PlcObject } from "../language/objects.js";
import { rangeOf, spread, valueFor } from "../language/values.js";
import { InputError } from "../text/diagnostics.js";
import { show } from "../text/wording.js";
import type { Cpu } from "./cpu.js";
import { channelOf, isDigital, isInput, setTerminal, terminalOf } from "./terminals.js";

const REMEMBERED_NAMES = 10_000;

/** A change that has been checked, and can no longer fail. */
export type Change = () => void;

export const allOf =
  (changes: Change[]): Change =>
  () =>
    changes.forEach((change) => change());

/** What is known of an address that has been used before. */
interface Row {
  address: string;
  /** What was asked for after it. A loop asks in the same order again, which spares the look-up. */
  next: Row | undefined;
  object: PlcObject;
  terminal: PlcObject | undefined;
  /** For a digital input; otherwise -1. */
  channel: number;
  /** The values that can be written at once, as of that many of the CPU's arrangements. */
  least: number;
  most: number;
  judgedAt: number;
}

export class AnimationTable extends Scope {
  private readonly rows = new Map<string, Row>();
  private last: Row | undefined;

  constructor(private readonly cpu: Cpu) {
    super(cpu.application.names, cpu.partValues);
  }

  override find(address: string): PlcObject {
    return this.rowOf(address).object;
  }

  /** The level or the word on the object's terminal. */
  pin(address: string): number | number[] {
    const row = this.rowOf(address);
    return this.read((row.terminal ??= terminalOf(row.object)));
  }

  /**
   * Users step a program by writing a bit or a word before each scan. Where no device has to hear of
   * it, that is one store. False, with nothing done, where the long way must be taken.
   */
  writeAtOnce(address: string, given: unknown): boolean {
    const { cpu } = this;
    const row = this.rowOf(address);
    const { object } = row;
    if (row.judgedAt !== cpu.arrangements) this.judge(row);
    const value = typeof given === "boolean" ? Number(given) : given;
    if (typeof value !== "number" || (value | 0) !== value || value < row.least || value > row.most)
      return false;
    cpu.changes++;
    if (row.channel >= 0) {
      cpu.kernel.calls.setInputAndNotice(row.channel, value);
    } else {
      cpu.writes.note(object.address);
      cpu.kernel.write(object, value);
      cpu.wake();
    }
    return true;
  }

  private judge(row: Row): void {
    const { object } = row;
    const isPlain = object.length === undefined && /^(I|M|MW|MD)$/.test(object.family);
    const isHeard = this.cpu.devices.some((device) => device.hears?.(object));
    [row.least, row.most] = isPlain && !isHeard ? rangeOf(object) : [1, 0];
    row.judgedAt = this.cpu.arrangements;
  }

  private rowOf(address: string): Row {
    const { last } = this;
    if (last?.next && last.next.address === address) return (this.last = last.next);
    this.last = this.rows.get(address) ?? this.addRow(address);
    if (last) last.next = this.last;
    return this.last;
  }

  private addRow(address: string): Row {
    if (typeof address !== "string") {
      throw new InputError(`Expected an address such as "%MW0", but found ${show(address)}.`);
    }
    const object = super.find(address);
    const channel = object.family === "I" ? channelOf(object) : -1;
    const row = {
      address,
      next: undefined,
      object,
      terminal: undefined,
      channel,
      least: 1,
      most: 0,
      judgedAt: -1,
    };
    if (this.rows.size >= REMEMBERED_NAMES) this.rows.clear();
    this.rows.set(address, row);
    return row;
  }

  read(object: PlcObject): number | number[] {
    const { kernel } = this.cpu;
    if (object.length === undefined) return kernel.read(object);
    return elementsOf(object).map((element) => kernel.read(element));
  }

  prepareWrite(object: PlcObject, given: unknown): Change {
    this.requireWritable(object);
    const values = spread(object, given);
    return allOf(
      elementsOf(object).map((element, rank) => this.prepareElement(element, values[rank])),
    );
  }

  /** Ends a force, and gives back to the machine an input that was taken from it. */
  prepareRelease(object: PlcObject): Change {
    const { cpu } = this;
    const driven = elementsOf(object).filter(({ name }) => cpu.drivenInputs.has(name));
    const unforce =
      driven.length === 0 || isDigital(object) ? this.prepareForce(object) : undefined;
    return () => {
      unforce?.();
      for (const input of driven) cpu.handBack(input);
    };
  }

  /** With no value, it ends the force. */
  prepareForce(object: PlcObject, given?: unknown): Change {
    if (!isDigital(object)) {
      throw new InputError(
        `${describe(object)}, and only digital inputs and outputs can be forced. Set it instead.`,
      );
    }
    const { cpu } = this;
    const elements = elementsOf(object);
    const levels =
      given === undefined
        ? []
        : spread(object, given).map((one, rank) => valueFor(elements[rank]!, one));
    return () => {
      elements.forEach((element, rank) => {
        const force = (isInput(element) ? INPUT_FORCES : OUTPUT_FORCES) + channelOf(element);
        cpu.kernel.set8(force, given === undefined ? 0 : FORCED + levels[rank]!);
      });
      cpu.followForces();
    };
  }

  private prepareElement(object: PlcObject, given: unknown): Change {
    const { kernel } = this.cpu;
    const channel = this.analogChannel(object);
    const range = this.rangeOf(object);
    const value = valueFor(
      range === object.range ? object : { ...object, range },
      this.inWords(object, given),
    );
    if (!isInput(object)) {
      return () => {
        if (this.cpu.offer(object, value)) return;
        this.cpu.writes.note(object.address);
        kernel.write(object, value);
        if (object.family === "S" || object.family === "SW") kernel.attach(Attached.COMMANDS, true);
        // A host can set and clear %S50 with no scan between.
        if (object.name === "%S50") kernel.calls.obeyCalendarCommands();
      };
    }
    this.requireSignal(object);
    const excess =
      channel && isQuantity(given) ? toWord(channel, object.name, given).excess : undefined;
    return () => {
      if (!this.cpu.offer(object, value, excess)) setTerminal(this.cpu, object, value);
    };
  }

  private requireWritable(object: PlcObject): void {
    const { name, family, access } = object;
    if (access === "read" && !family.startsWith("I")) {
      const mend = family.startsWith("K")
        ? 'Give it a value under "objects".'
        : `The ${isPartValue(object) ? "machine" : "controller"} sets it.`;
      throw new InputError(`${name} is read-only. ${mend}`);
    }
    if (this.cpu.application.objects.isLocked(object)) {
      throw new InputError(
        `${name} is configured as not adjustable. Set its "adjustable" to true.`,
      );
    }
  }
}
