// A circuit of AND gates, choices and latches: the form in which a solver is given one scan.

/** Twice the number of a node, plus 1 if it is inverted. */
export type Bit = number;

export const OFF: Bit = 0;
export const ON: Bit = 1;
export const not = (bit: Bit): Bit => bit ^ 1;
export const nodeOf = (bit: Bit): number => bit >> 1;

const MOST_NODES = 2_000_000;
const NO_GATE = -1;
const HASH_BITS = 19;

export class TooLarge extends Error {}

export interface Latch {
  /** What it holds. Its twin in another program has the same name. */
  name: string;
  initial: Bit;
  next: Bit;
}

export class Circuit {
  /** The operands of each gate. */
  readonly left: Bit[] = [NO_GATE];
  readonly right: Bit[] = [NO_GATE];
  /** By node. */
  readonly latches = new Map<number, Latch>();
  /** What each choice stands for, if it is something that is not modelled. */
  readonly guesses = new Map<number, string>();
  /** The keys that two programs shared, and then gave different meanings. */
  readonly disputed = new Set<string>();
  /** Gates by their operands: the latest of each hash, and for each gate the one before. A Map is far slower. */
  private readonly latest = new Int32Array(1 << HASH_BITS);
  private readonly earlier: number[] = [0];
  private readonly shared = new Map<string, Bit[]>();
  private readonly meanings = new Map<string, string>();

  isGate(node: number): boolean {
    return this.left[node] !== NO_GATE;
  }

  /** A bit that can be anything, anew in each scan. */
  choice(guess?: string): Bit {
    const bit = this.add(NO_GATE, NO_GATE);
    if (guess) this.guesses.set(nodeOf(bit), guess);
    return bit;
  }

  /** One key always gives the same bits. */
  choices(key: string, count: number, guess?: string): Bit[] {
    return this.once(key, () => Array.from({ length: count }, () => this.choice(guess)));
  }

  /** A bit that is kept from one scan to the next. Its value there is given by `keep`. */
  latch(name: string, initial: Bit, key?: string): Bit {
    const make = (): Bit[] => {
      const bit = this.add(NO_GATE, NO_GATE);
      this.latches.set(nodeOf(bit), { name, initial, next: bit });
      return [bit];
    };
    return (key === undefined ? make() : this.once(`${key}=${initial}`, make))[0]!;
  }

  keep(latch: Bit, next: Bit): void {
    this.latches.get(nodeOf(latch))!.next = next;
  }

  /** Says what a shared key stands for. A circuit with any key in dispute means nothing. */
  define(key: string, meaning: string): void {
    if ((this.meanings.get(key) ?? meaning) !== meaning) this.disputed.add(key);
    this.meanings.set(key, meaning);
  }

  and(a: Bit, b: Bit): Bit {
    if (a > b) return this.and(b, a);
    if (a === OFF || a === not(b)) return OFF;
    if (a === ON || a === b) return b;
    const simpler = this.rejoined(a, b);
    if (simpler !== undefined) return simpler;
    const hash = Math.imul(Math.imul(a, 0x85eb_ca6b) + b, 0x9e37_79b1) >>> (32 - HASH_BITS);
    for (let node = this.latest[hash]!; node !== 0; node = this.earlier[node]!)
      if (this.left[node] === a && this.right[node] === b) return 2 * node;
    const gate = this.add(a, b, this.latest[hash]);
    this.latest[hash] = nodeOf(gate);
    return gate;
  }

  or(a: Bit, b: Bit): Bit {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Bit, b: Bit): Bit {
    return this.pick(a, not(b), b);
  }

  pick(test: Bit, ifOn: Bit, ifOff: Bit): Bit {
    if (ifOn === ifOff) return ifOn;
    if (ifOn === ON) return this.or(test, ifOff);
    if (ifOff === ON) return this.or(not(test), ifOn);
    return this.or(this.and(test, ifOn), this.and(not(test), ifOff));
  }

  all(bits: Bit[]): Bit {
    return bits.reduce((a, b) => this.and(a, b), ON);
  }

  any(bits: Bit[]): Bit {
    return not(this.all(bits.map(not)));
  }

  /** The nodes that these bits depend on, in this scan or an earlier one, operands first. */
  coneOf(bits: Bit[]): number[] {
    const found = new Set(bits.map(nodeOf));
    for (const node of found) {
      if (this.isGate(node)) found.add(nodeOf(this.left[node]!)).add(nodeOf(this.right[node]!));
      else found.add(nodeOf(this.latches.get(node)?.next ?? OFF));
    }
    found.delete(0);
    return [...found].sort((a, b) => a - b);
  }

  /** Two branches of a jump meet again: not (x and y) and not (x and not y) is not x. */
  private rejoined(a: Bit, b: Bit): Bit | undefined {
    if (!(a & b & 1) || !this.isGate(nodeOf(a)) || !this.isGate(nodeOf(b))) return undefined;
    const [p, q] = [this.left[nodeOf(a)]!, this.right[nodeOf(a)]!];
    const [r, s] = [this.left[nodeOf(b)]!, this.right[nodeOf(b)]!];
    if ((p === r && q === not(s)) || (p === s && q === not(r))) return not(p);
    if ((q === s && p === not(r)) || (q === r && p === not(s))) return not(q);
    return undefined;
  }

  private once(key: string, make: () => Bit[]): Bit[] {
    if (!this.shared.has(key)) this.shared.set(key, make());
    return this.shared.get(key)!;
  }

  private add(left: Bit, right: Bit, earlier = 0): Bit {
    if (this.left.length >= MOST_NODES) throw new TooLarge();
    this.right.push(right);
    this.earlier.push(earlier);
    return 2 * (this.left.push(left) - 1);
  }
}
