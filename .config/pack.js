// The other half of host/browser/unpack.ts.

import { readFileSync } from "node:fs";

/** Each question halves what is left by count, so that a common byte takes few. */
function questionsFor(bytes) {
  const counts = new Array(256).fill(1);
  for (const byte of bytes) counts[byte]++;
  const below = [0];
  for (const count of counts) below.push(below.at(-1) + count);
  function divide(least, past) {
    if (past - least === 1) return [];
    const imbalance = (at) => Math.abs(2 * below[at] - below[least] - below[past]);
    let bound = least + 1;
    while (bound + 1 < past && imbalance(bound + 1) < imbalance(bound)) bound++;
    const asked = below[past] - below[least];
    return [{ bound, asked }, ...divide(least, bound), ...divide(bound, past)];
  }
  return divide(0, 256)
    .sort((a, b) => b.asked - a.asked)
    .map(({ bound }) => bound);
}

/** The coder goes with what it has packed. */
export function pack(bytes) {
  if (bytes.length >= 2 ** 21) throw new Error("Raise MOST_BYTES in .config/coder.ts, and here.");
  const coder = readFileSync("build/coder.wasm");
  const { start, next, finish, memory } = new WebAssembly.Instance(new WebAssembly.Module(coder))
    .exports;
  const at = start(true);
  new Uint8Array(memory.buffer).set(questionsFor(bytes), at);
  for (const byte of bytes) next(byte);
  const packed = Buffer.from(memory.buffer.slice(at, finish()));
  return {
    base64: Buffer.concat([coder, packed]).toString("base64"),
    coderSize: coder.length,
    size: bytes.length,
  };
}
