// Rungs of contacts, on data that changes every scan.

import { BITS, type Workload, Writer } from "./writer.js";

const CONTACTS = [
  ["AND", "a &= X;"],
  ["ANDN", "a &= X ^ 1;"],
  ["OR", "a |= X;"],
  ["ORN", "a |= X ^ 1;"],
  ["XOR", "a ^= X;"],
] as const;

/** Fills the program up. Coils are the bits from `first` on; without feedback, they come to rest. */
export function addRungs(out: Writer, first: number, hasFeedback = true): void {
  // Each coil has a bit of its own while they last, so that no rung is dead code to the C compiler.
  for (let rung = 0; out.room > 0; rung++) {
    const coil = first + (rung % (BITS - first));
    const contacts = out.room < 10 ? out.room - 2 : out.between(2, 5);
    const loaded = out.between(0, coil);
    out.add(`LD %M${loaded}`, `a = M[${loaded}];`);
    for (let i = 0; i < contacts; i++) {
      const [mnemonic, c] = out.pick(CONTACTS);
      const bit = out.between(0, hasFeedback ? BITS : coil);
      out.add(`${mnemonic} %M${bit}`, c.replace("X", `M[${bit}]`));
    }
    out.add(`ST %M${coil}`, `M[${coil}] = a;`);
  }
}

export function boolean(instructions = 1000, seed = 1): Workload {
  const out = new Writer(seed, instructions);
  out.stir();
  addRungs(out, 16);
  return out.finish(Math.round(2e8 / instructions));
}
