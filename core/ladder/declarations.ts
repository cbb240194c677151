// The symbols and block settings of a program that is being edited, and so may not load.

import type { ApplicationSource } from "../application/source.js";
import { looksLikeAddress } from "../language/address.js";
import { attempt } from "../text/diagnostics.js";
import { formatTime, nanosecondsOf, parseDuration, toMilliseconds } from "../text/duration.js";
import { isMapping } from "../text/plain-data.js";
import { type Legend, legendOfSymbols, NAME } from "./captions.js";
import { refuse } from "./circuit.js";

export type Declared = Pick<ApplicationSource, "symbols" | "comments" | "objects">;
type Settings = Record<string, unknown>;

const SYMBOL = /^(?!(TRUE|FALSE)$)\p{L}[\p{L}\p{N}_]{0,31}$/iu;
export const OPERATOR = /^(AND|OR|XOR|NOT|REM|INC|DEC)$/i;
const BASES = ["1min", "1s", "100ms", "10ms", "1ms"];
const MILLISECOND_TIMERS = 5;
export const LARGEST_PRESET = 9999;

/** The word or block that an address is a part of: %MW0 of %MW0:X3, and %TM0 of %TM0.Q. */
export const ownerOf = (address: string): string =>
  address.replace(/^%(I|Q)W?[A-Z]?[\d.AB]+(?=:|$)|^[^.:]*/, "$&\n").split("\n")[0]!;

export class Declarations {
  readonly legend: Legend;
  private readonly symbols: Legend;
  private readonly comments: Map<string, string>;
  private readonly keys: Map<string, string>;

  constructor(readonly declared: Declared) {
    const { symbols, comments, objects } = declared;
    this.symbols = legendOfSymbols(symbols ?? {});
    this.legend = { ...this.symbols, parameters: (block) => this.parameters(block) };
    this.comments = new Map(
      Object.entries(comments ?? {}).map(([name, text]) => [this.addressOf(name), String(text)]),
    );
    this.keys = new Map(Object.keys(objects ?? {}).map((key) => [this.addressOf(key), key]));
  }

  /** In capitals and with its %, if it is an address or a symbol. */
  addressOf(name: string): string {
    const address = this.symbols.describe(name.trim()).address.toUpperCase();
    return address
      .replace(/^(?!%)/, looksLikeAddress(address) ? "%" : "")
      .replace(/^(%[IQ]W?)0\.(?=\d+\.\d)/, "$1");
  }

  addressesIn(operand: string): string[] {
    return [...new Set((operand.match(NAME) ?? []).map((name) => this.addressOf(name)))];
  }

  commentOf(address: string): string | undefined {
    return this.comments.get(address) ?? this.comments.get(ownerOf(address));
  }

  /** Those that could be symbols, and are neither symbols yet nor addresses. */
  newNamesIn(operand: string): string[] {
    return (operand.match(NAME) ?? []).filter((name) => this.isNew(name) && !OPERATOR.test(name));
  }

  isNew(name: string): boolean {
    return SYMBOL.test(name) && !this.addressOf(name).startsWith("%");
  }

  /** Throws NotReversible unless a symbol can take this name. */
  requireNew(name: string): void {
    if (this.isNew(name)) return;
    if (!SYMBOL.test(name))
      refuse(
        `"${name}" cannot be a symbol. Begin with a letter, and use at most 32 letters, digits and underscores.`,
      );
    refuse(`${name} already means ${this.addressOf(name)}. Choose another name.`);
  }

  /** The first of these, and then of the family, that no symbol, setting or line of the list names. */
  freeAddress(list: string, family: string, preferred: readonly string[] = []): string {
    const names = [...Object.keys(this.declared.symbols ?? {}), ...(list.match(NAME) ?? [])];
    const used = new Set([
      ...names.map((one) => ownerOf(this.addressOf(one))),
      ...this.keys.keys(),
    ]);
    let number = 0;
    while (used.has(`%${family}${number}`)) number++;
    return preferred.find((address) => !used.has(address)) ?? `%${family}${number}`;
  }

  withSymbol(name: string, address: string, comment = ""): Declared {
    this.requireNew(name);
    if (!looksLikeAddress(address.trim()))
      refuse(`"${address}" is not an address. Give one like %I0.0, %Q0.0 or %M0.`);
    const { symbols, comments } = this.declared;
    return {
      symbols: { ...symbols, [name]: address.trim().toUpperCase().replace("%", "") },
      ...(comment.trim() && { comments: { ...comments, [name]: comment.trim() } }),
    };
  }

  settingsOf(block: string): Settings {
    const key = this.keys.get(this.addressOf(block));
    const settings = key && this.declared.objects![key];
    return isMapping(settings) ? settings : {};
  }

  withSettings(block: string, changes: Settings): Declared {
    const address = this.addressOf(block);
    const key = this.keys.get(address) ?? address.slice(1);
    return {
      objects: { ...this.declared.objects, [key]: { ...this.settingsOf(block), ...changes } },
    };
  }

  /** A timer's type and time, with the defaults of one that has no settings. */
  timerOf(block: string): { type: string; base: string; preset: number; time: string } {
    const { type = "TON", base = "1min", preset = LARGEST_PRESET } = this.settingsOf(block);
    const time = toMilliseconds(nanosecondsOf(String(base)) ?? 0n) * Number(preset);
    return {
      type: String(type),
      base: String(base),
      preset: Number(preset),
      time: formatTime(time),
    };
  }

  /** The base and preset that make a time. A base that is set stays if it can, as the program may count in it. */
  timing(block: string, time: string): { base: string; preset: number } {
    const nanoseconds = attempt(
      () => parseDuration(time),
      ({ message }) => refuse(message),
    );
    const isFine = Number(/\d+/.exec(this.addressOf(block))?.[0]) < MILLISECOND_TIMERS;
    const bases = isFine ? BASES : BASES.slice(0, -1);
    const own = bases.filter((base) => base === this.settingsOf(block).base);
    for (const base of [...own, ...bases]) {
      const tick = parseDuration(base);
      const preset = Number(nanoseconds / tick);
      if (nanoseconds % tick === 0n && preset <= LARGEST_PRESET) return { base, preset };
    }
    return refuse(
      `This timer counts up to ${LARGEST_PRESET} of ${bases.join(", ")}, and none of those makes ${time}. Round it.`,
    );
  }

  private parameters(block: string): string[] {
    const address = this.addressOf(block);
    if (/^%C\d+$/.test(address))
      return [`${address}.P ${String(this.settingsOf(block).preset ?? LARGEST_PRESET)}`];
    if (!/^%TM\d+$/.test(address)) return [];
    const { type, base, preset, time } = this.timerOf(block);
    return [`${type} ${time}`, `TB ${base}`, `${address}.P ${preset}`];
  }
}
