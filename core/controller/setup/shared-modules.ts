// Controllers that run the same bytecode share its WebAssembly, which is then optimised only once.

import { assemble } from "../../codegen/assemble.js";
import { type Compiled, compile } from "../../codegen/compile.js";
import type { Bytecode } from "../../codegen/records.js";

export interface SharedModule extends Omit<Compiled, "wasm"> {
  module: WebAssembly.Module;
}

const KEPT = 16;
/** The most recently used comes first. */
let recent: [bytes: Uint8Array, shared: SharedModule][] = [];

function build(bytecode: Bytecode, base: number): SharedModule {
  const { wasm, ...rest } = compile(bytecode, base);
  return { ...rest, module: new WebAssembly.Module(wasm) };
}

export function moduleFor(bytecode: Bytecode, base: number): SharedModule {
  const own = assemble(bytecode.records, base);
  const entry = recent.find(
    ([bytes]) => bytes.length === own.length && bytes.every((byte, at) => byte === own[at]),
  ) ?? [own, build(bytecode, base)];
  recent = [entry, ...recent.filter((other) => other !== entry)].slice(0, KEPT);
  return entry[1];
}
