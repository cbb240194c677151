// Word arithmetic with its overflow flags, floats and tables.

import { FLOATS, WORDS, type Workload, Writer } from "./writer.js";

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

/** Every float is a bounded function of words, so none overflows. */
function addFloats(out: Writer, rank: number, word: number): void {
  const first = (4 * rank) % FLOATS;
  const [mf, f] = [
    (n: number): string => `%MF${WORDS + 2 * (first + n)}`,
    (n: number): string => `MF[${first + n}]`,
  ];
  out.add(`[${mf(0)} := INT_TO_REAL(%MW${word})]`, `${f(0)} = MW[${word}];`);
  out.add(`[${mf(1)} := ${mf(0)} * 0.37]`, `${f(1)} = real(${f(0)} * 0.37f);`);
  out.add(`[${mf(2)} := ${mf(1)} + ${mf(3)}]`, `${f(2)} = real(${f(1)} + ${f(3)});`);
  out.add(`[${mf(3)} := ${mf(2)} / 3.0]`, `${f(3)} = real(${f(2)} / 3.0f);`);
}

function addTable(out: Writer, rank: number, word: number): void {
  const [from, to] = [out.between(1, 100), out.between(120, WORDS - 8)];
  if (rank % 4 === 0) {
    out.add(`[%MW${to}:8 := %MW${from}:8]`, `memmove(MW + ${to}, MW + ${from}, 16);`);
  } else if (rank % 4 === 1) {
    out.add(
      `[%MW${to}:8 := %MW${word}]`,
      `a = MW[${word}]; for (int i = 0; i < 8; i++) MW[${to} + i] = a;`,
    );
  } else if (rank % 4 === 2) {
    out.add(`[%MW${to} := %MW${word} AND 15]`, `MW[${to}] = MW[${word}] & 15;`);
    out.add(`[%MW${to} := %MW${from}[%MW${to}]]`, `MW[${to}] = MW[indexed(${from}, MW[${to}])];`);
  } else {
    const floats = 4 * out.between(1, FLOATS / 4 - 2);
    out.add(
      `[%MF${WORDS} := MAX_ARR(%MF${WORDS + 2 * floats}:8)]`,
      `MF[0] = greatest(MF + ${floats}, 8);`,
    );
  }
}

export function numbers(): Workload {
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
      const bit = 16 + count / 8;
      out.add(
        fill("LD [A > B]", (n) => `%MW${n}`),
        fill("a = A > B;", (n) => `MW[${n}]`),
      );
      out.add(`ST %M${bit}`, `M[${bit}] = a;`);
      out.add("LD 1", "");
    }
    if (count % 12 === 3 && out.room >= 5) addFloats(out, (count - 3) / 12, b);
    if (count % 12 === 9 && out.room >= 3) addTable(out, (count - 9) / 12, b);
    out.add(
      `[%MW${target} := ${fill(list, (n) => `%MW${n}`)}]`,
      `MW[${target}] = ${fill(c, (n) => `MW[${n}]`)};`,
    );
  }
  return out.finish(40_000);
}
