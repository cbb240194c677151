// Finds room above an application's own memory for its inputs, its outputs and the wrapper.

import type { Application } from "../../../core/application/application.js";
import { LOCAL_SLOTS, MEMORY_WORD_COUNT } from "../../../core/assembly/shared/memory-map.js";
import type { ChannelFamily } from "../../../core/hardware/rack.js";
import { elementsOf, type PlcObject } from "../../../core/language/objects.js";
import { InputError } from "../../../core/text/diagnostics.js";

const MOVED = ["I", "Q", "IW", "QW"];
const UNMOVABLE = ["IA", "QA", "IWA", "QWA", "INW", "QNW", "MSG"];

export class Relocation {
  /** What each new %M or %MW stands for. */
  readonly names: Record<string, string> = {};
  readonly memory: { words: number; bits: number };
  private readonly firsts = new Map<string, number>();
  private spareBits: string[] = [];

  constructor(private readonly application: Application) {
    const { M, MW } = application.names.allocation.sizes;
    this.memory = { words: MW, bits: M };
  }

  takeWords(count: number, meaning?: string): number {
    const first = this.memory.words;
    this.memory.words += count;
    if (this.memory.words > MEMORY_WORD_COUNT) {
      throw new InputError(`Too few %MW are free above %MW${first - 1}. Use lower ones.`);
    }
    if (meaning) this.names[`%MW${first}`] = meaning;
    return first;
  }

  /** A bit of a word, since %M are few. */
  takeBit(): string {
    if (this.spareBits.length === 0) {
      const word = this.takeWords(1, "The wrapper's edges");
      this.spareBits = Array.from({ length: 16 }, (_, bit) => `%MW${word}:X${bit}`);
    }
    return this.spareBits.shift()!;
  }

  /** The object's address in the wrapped program. */
  addressOf(object: PlcObject): string {
    const { name, family, slot = 0, number, block } = object;
    if (UNMOVABLE.includes(family) || block?.live || slot >= LOCAL_SLOTS) {
      throw new InputError(
        `${name} works on real terminals or ports, so it cannot be wrapped. Take it out of a copy.`,
      );
    }
    if (!MOVED.includes(family)) return name;
    const area = family.endsWith("W") ? "MW" : "M";
    const first = this.firstOf(family as ChannelFamily, slot);
    for (const element of elementsOf(object)) {
      this.names[`%${area}${first + element.number}`] = element.name.replace(/:.*/, "");
    }
    return `%${area}${first + number}${/:.*/.exec(name)?.[0] ?? ""}`;
  }

  /** A position's channels stay together, from a multiple of 8, so that bit strings still work. */
  private firstOf(family: ChannelFamily, slot: number): number {
    const key = `${family}${slot}`;
    if (!this.firsts.has(key)) {
      const count = this.application.rack.channels(slot)[family];
      this.firsts.set(key, family.endsWith("W") ? this.takeWords(count) : this.takeBits(count));
    }
    return this.firsts.get(key)!;
  }

  private takeBits(count: number): number {
    const { model, memoryBits } = this.application.rack.base;
    const first = this.memory.bits;
    this.memory.bits += 8 * Math.ceil(count / 8);
    if (this.memory.bits <= memoryBits) return first;
    throw new InputError(
      `A ${model} has ${memoryBits} %M, too few for the program's and its I/O. Use lower ones.`,
    );
  }
}
