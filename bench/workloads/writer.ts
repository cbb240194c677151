// Seeded programs are each written twice: as Twido list, and as C that does the same work.

import type { ApplicationSource } from "../../core/application/source.js";

export interface Workload {
  source: ApplicationSource;
  instructions: number;
  /** The statements of one scan, over what native.ts declares. */
  c: string[];
  scans: number;
}

export const BITS = 256;
/** As many words again follow these, and hold the floats. */
export const WORDS = 256;
export const FLOATS = WORDS / 2;
const INSTRUCTIONS = 1000;

export class Writer {
  readonly list: string[] = [];
  readonly c: string[] = [];

  constructor(
    private seed: number,
    private readonly size = INSTRUCTIONS,
  ) {}

  get room(): number {
    return this.size - this.list.length;
  }

  add(list: string, c: string): void {
    this.list.push(list);
    this.c.push(c);
  }

  /** A whole number from `least` up to, not including, `limit`. */
  between(least: number, limit: number): number {
    this.seed = (Math.imul(this.seed, 1_664_525) + 1_013_904_223) >>> 0;
    return least + Math.floor((this.seed / 2 ** 32) * (limit - least));
  }

  pick<T>(items: readonly T[]): T {
    return items[this.between(0, items.length)]!;
  }

  /** `settings` are the other keys of the application. */
  finish(scans: number, settings: Partial<ApplicationSource> = {}): Workload {
    const source = {
      list: this.list.join("\n"),
      memory: { bits: BITS, words: 2 * WORDS },
      ...settings,
    };
    return { source, instructions: this.list.length, c: this.c, scans };
  }

  /** Steps a random number in %MW0 and %M0:16, so that no two scans see the same data. */
  stir(): void {
    this.add("LD 1", "");
    this.add("[%MW0 := %MW0 * 25173]", "MW[0] = fit(MW[0] * 25173);");
    this.add("[%MW0 := %MW0 + 13849]", "MW[0] = fit(MW[0] + 13849);");
    this.add("[%M0:16 := %MW0]", "for (int i = 0; i < 16; i++) M[i] = MW[0] >> i & 1;");
  }
}
