// Symbols (p.50), and the lookup of any name that a user types.

import type { Base } from "../hardware/bases.js";
import { InputError } from "../text/diagnostics.js";
import { plainCode, plainWord } from "../text/pasted.js";
import { suggest } from "../text/wording.js";
import { explainAddress, locate, looksLikeAddress } from "./address.js";
import type { Allocation } from "./allocation.js";
import type { PlcObject } from "./objects.js";

const SYMBOL = /^\p{L}[\p{L}\p{N}_]{0,31}$/u;

const headOf = (text: string): string => /^[^.:]*/.exec(text)![0];
const unspaced = (typed: string): string => plainWord(typed).replace(/\s/g, "");

export class Names {
  /** A program names each address many times. */
  private readonly claimed = new Map<string, PlcObject>();
  /** By symbol in upper case. */
  readonly symbols = new Map<string, { symbol: string; object: PlcObject }>();

  /** By address. */
  readonly firstSymbols = new Map<string, string>();
  private readonly attempted = new Set<string>();

  constructor(readonly allocation: Allocation) {}

  get base(): Base {
    return this.allocation.rack.base;
  }

  define(symbol: string, address: string): void {
    const key = plainCode(symbol).toUpperCase();
    if (!SYMBOL.test(plainCode(symbol)) || key === "TRUE" || key === "FALSE") {
      const garbled = /[^\p{L} -~]/u.test(symbol) ? " If it is garbled, give --encoding." : "";
      throw new InputError(
        `"${symbol}" cannot be a symbol. Begin with a letter, use at most 32 letters, digits and underscores, and avoid TRUE and FALSE.${garbled}`,
      );
    }
    const earlier = this.symbols.get(key);
    if (earlier) {
      throw new InputError(
        `${symbol} is already defined as ${earlier.symbol}, and letter case makes no difference. Rename one of them.`,
      );
    }
    this.attempted.add(key);
    const object = locate(unspaced(address), this.allocation.rack);
    this.allocation.claim(object);
    this.symbols.set(key, { symbol, object });
    if (!this.firstSymbols.has(object.name)) this.firstSymbols.set(object.name, symbol);
  }

  /** Whether the name begins with a symbol whose definition has already had its error. */
  isFaulty(text: string): boolean {
    if (text.startsWith("%")) return false;
    const key = headOf(text).toUpperCase();
    return this.attempted.has(key) && !this.symbols.has(key);
  }

  /** A symbol wins over an address without its %. Neither allocates nor checks allocation. */
  resolve(typed: string): PlcObject {
    const text = unspaced(typed);
    if (text.startsWith("%")) return locate(text, this.allocation.rack);
    const head = headOf(text);
    const known = this.symbols.get(head.toUpperCase());
    if (known) return locate(known.object.name + text.slice(head.length), this.allocation.rack);
    if (looksLikeAddress(text)) return locate(text, this.allocation.rack);
    const slip = explainAddress(text, this.allocation.rack);
    if (slip) throw new InputError(slip);
    const symbols = [...this.symbols.values()].map(({ symbol }) => symbol);
    const mend = suggest(head, symbols, 'Define it under "symbols", or write an address.');
    throw new InputError(`${text || '""'} is neither a symbol nor an address. ${mend}`);
  }

  /** For the program and the configuration, which allocate what they name. */
  claim(text: string): PlcObject {
    const known = this.claimed.get(text);
    if (known) return known;
    const object = this.resolve(text);
    this.allocation.claim(object);
    if (text.startsWith("%")) this.claimed.set(text, object);
    return object;
  }

  /** For everyone else, who can reach only what exists. */
  find(text: string): PlcObject {
    const object = this.resolve(text);
    this.allocation.verify(object);
    return object;
  }

  symbolOf(object: PlcObject): string | undefined {
    return this.firstSymbols.get(object.name);
  }

  /** Its symbol, or else its address. */
  nameOf(object: PlcObject): string {
    return this.symbolOf(object) ?? object.name;
  }
}
