// What the names in a condition stand for: the application's objects, and the values of a machine's parts.

import { type AnalogChannel, isQuantity, toWord } from "../hardware/analog.js";
import type { Names } from "../language/names.js";
import type { PlcObject } from "../language/objects.js";
import { requireValue } from "../language/values.js";
import { InputError } from "../text/diagnostics.js";
import { plainWord } from "../text/pasted.js";
import { listOf, suggest } from "../text/wording.js";

/** By name in upper case. */
export type PartValues = ReadonlyMap<string, PlcObject>;

export const WORD = [-32_768, 32_767] as const;

export class Scope {
  constructor(
    readonly names: Names,
    readonly partValues: PartValues = new Map(),
  ) {}

  /** An object that exists and has a value. */
  find(text: string): PlcObject {
    const key = plainWord(text).toUpperCase();
    const value = this.partValues.get(key);
    if (value) return value;
    try {
      const object = this.names.find(text);
      requireValue(object);
      return object;
    } catch (error) {
      throw (error instanceof InputError && this.slipInPart(text, key)) || error;
    }
  }

  isSymbol(word: string): boolean {
    return this.names.symbols.has(word.toUpperCase());
  }

  analogChannel({ family, type, slot, number }: PlcObject): AnalogChannel | undefined {
    if ((family !== "IW" && family !== "QW") || type !== "word") return undefined;
    return this.names.allocation.rack.analogChannel(family, slot!, number);
  }

  /** The least and the most that a signal gives on this channel. A %MW takes any word. */
  wordsOf(object: PlcObject | undefined): readonly [number, number] {
    return (object && this.analogChannel(object)?.range) ?? WORD;
  }

  /** The values that can be written to an object from outside, if not all can. */
  rangeOf(object: PlcObject): readonly [number, number] | undefined {
    const channel = object.slot === 0 ? this.analogChannel(object) : undefined;
    return channel ? [0, channel.saturation ?? channel.range[1]] : object.range;
  }

  requireSignal(input: PlcObject): void {
    if (!this.analogChannel(input)?.unused) return;
    throw new InputError(
      `${input.name} is configured as unused. Give it a signal under "modules".`,
    );
  }

  /** Turns "5V" and the like into the word that it stands for on this channel. */
  inWords(object: PlcObject, value: unknown): unknown {
    const channel = this.analogChannel(object);
    return channel && isQuantity(value) ? toWord(channel, object.name, value).word : value;
  }

  /** "%Q0.1 (LAMP)" */
  labelOf(object: PlcObject): string {
    const symbol = this.names.symbolOf(object);
    return symbol === undefined ? object.name : `${object.name} (${symbol})`;
  }

  private slipInPart(text: string, key: string): InputError | undefined {
    const head = key.split(".")[0]!;
    const all = [...this.partValues.values()].map(({ name }) => name);
    const own = all.filter((name) => name.toUpperCase().startsWith(`${head}.`));
    if (own.length > 0) {
      const noun = own[0]!.split(".")[0];
      const fault = key === head ? "is a whole part" : `is no value of the part ${noun}`;
      return new InputError(`${text} ${fault}. Use ${listOf(own)}.`);
    }
    const mend = /^\p{L}.*\.\p{L}{3}/u.test(key) && !this.isSymbol(head) && suggest(text, all, "");
    return mend ? new InputError(`The machine has no ${text}. ${mend}`) : undefined;
  }
}
