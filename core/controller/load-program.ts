// Puts a program into a kernel, as bytecode and, for the compiled engine, as WebAssembly too.

import type { Application } from "../application/application.js";
import { Setup } from "../assembly/shared/memory-map.js";
import { assemble } from "../codegen/assemble.js";
import { compile, FIRST_SLOT } from "../codegen/compile.js";
import { lower } from "../codegen/lower.js";
import type { Kernel } from "./kernel.js";

export function loadProgram(kernel: Kernel, application: Application, compiles: boolean): void {
  const { program, names, profile } = application;
  const { act, memory, table, programBase } = kernel.calls;
  const base = programBase();
  const records = lower(program, names.allocation, profile.costs);
  const compiled = compiles ? compile(records, base) : undefined;

  const bytecode = assemble(records, base, compiled?.entries);
  kernel.reserve(base + bytecode.length);
  kernel.bytes.set(bytecode, base);
  kernel.set32(Setup.PROGRAM, base);
  if (!compiled) return;

  const module = new WebAssembly.Module(compiled.wasm);
  const { exports } = new WebAssembly.Instance(module, { kernel: { act, memory } });
  table.grow(Math.max(FIRST_SLOT + compiled.parts - table.length, 0));
  for (let part = 0; part < compiled.parts; part++) table.set(FIRST_SLOT + part, exports[part]);
}
