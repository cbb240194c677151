// Seeded programs, each written twice: as Twido list, and as C that does the same work.

export interface Workload {
  name: string;
  list: string[];
  /** The statements of one scan, over M[], MW[], S17, S18 and the accumulator `a`. */
  c: string[];
  scans: number;
}

export const BITS = 256;
export const WORDS = 256;
const INSTRUCTIONS = 1000;

class Writer {
  readonly list: string[] = [];
  readonly c: string[] = [];

  constructor(private seed: number) {}

  get room(): number {
    return INSTRUCTIONS - this.list.length;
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

  /** Steps a random number in %MW0, so that no two scans see the same data. */
  stir(): void {
    this.add("LD 1", "");
    this.add("[%MW0 := %MW0 * 25173]", "MW[0] = fit(MW[0] * 25173);");
    this.add("[%MW0 := %MW0 + 13849]", "MW[0] = fit(MW[0] + 13849);");
  }
}

const CONTACTS = [
  ["AND", "a &= X;"],
  ["ANDN", "a &= X ^ 1;"],
  ["OR", "a |= X;"],
  ["ORN", "a |= X ^ 1;"],
  ["XOR", "a ^= X;"],
] as const;

function boolean(): Workload {
  const out = new Writer(1);
  out.stir();
  out.add("[%M0:16 := %MW0]", "for (int i = 0; i < 16; i++) M[i] = MW[0] >> i & 1;");
  // Each coil has a bit of its own, so that no rung is dead code to the C compiler.
  for (let coil = 16; out.room > 0; coil++) {
    const contacts = out.room < 10 ? out.room - 2 : out.between(2, 5);
    const first = out.between(0, coil);
    out.add(`LD %M${first}`, `a = M[${first}];`);
    for (let i = 0; i < contacts; i++) {
      const [mnemonic, c] = out.pick(CONTACTS);
      const bit = out.between(0, BITS);
      out.add(`${mnemonic} %M${bit}`, c.replace("X", `M[${bit}]`));
    }
    out.add(`ST %M${coil}`, `M[${coil}] = a;`);
  }
  return { name: "Boolean", list: out.list, c: out.c, scans: 300_000 };
}

const OPERATIONS = [
  ["A + B", "fit(A + B)"],
  ["A - B", "fit(A - B)"],
  ["A * 3", "fit(A * 3)"],
  ["A / 7", "fit(A / 7)"],
  ["A AND B", "A & B"],
  ["A XOR B", "A ^ B"],
  ["SHR(A, 2)", "(S17 = A >> 1 & 1, (uint16_t)A >> 2)"],
  ["A", "A"],
] as const;

function word(): Workload {
  const out = new Writer(2);
  out.stir();
  for (let count = 0; out.room > 0; count++) {
    const [list, c] = out.pick(OPERATIONS);
    const target = 1 + (count % (WORDS - 1));
    // The word written just before carries the change from scan to scan down the whole program.
    const [a, b] = [out.between(0, WORDS), target - 1];
    const fill = (text: string, name: (word: number) => string): string =>
      text.replace(/\b[AB]\b/g, (letter) => name(letter === "A" ? a : b));
    if (count % 8 === 0 && out.room >= 4) {
      const bit = count / 8;
      out.add(
        fill("LD [A > B]", (n) => `%MW${n}`),
        fill("a = A > B;", (n) => `MW[${n}]`),
      );
      out.add(`ST %M${bit}`, `M[${bit}] = a;`);
      out.add("LD 1", "");
    }
    out.add(
      `[%MW${target} := ${fill(list, (n) => `%MW${n}`)}]`,
      `MW[${target}] = ${fill(c, (n) => `MW[${n}]`)};`,
    );
  }
  return { name: "Words", list: out.list, c: out.c, scans: 50_000 };
}

export const WORKLOADS = [boolean(), word()];
