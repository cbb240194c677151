// The values last stored and the bits last read, kept in locals. WebAssembly engines read memory
// again each time, which puts the processor's store-to-load delay into each chain of instructions.

import { Wasm } from "./instructions.js";
import { Local, RECENT_LOCALS } from "./module.js";

/** In bytes. A 64-bit access is only ever to the clock, which nothing narrower touches. */
const SIZES = new Map([
  [Wasm.i32_store8, 1],
  [Wasm.i32_store16, 2],
  [Wasm.i32_store, 4],
  [Wasm.f32_store, 4],
]);

/** The store that each load can take its value from. */
const STORES = new Map([
  [Wasm.i32_load8_u, Wasm.i32_store8],
  [Wasm.i32_load16_s, Wasm.i32_store16],
  [Wasm.i32_load16_u, Wasm.i32_store16],
  [Wasm.i32_load, Wasm.i32_store],
  [Wasm.f32_load, Wasm.f32_store],
]);

interface Entry {
  store: Wasm;
  address: number;
  end: number;
  local: number;
}

export class Recent {
  private entries: Entry[] = [];
  private count = 0;

  localOf(load: Wasm, address: number): number | undefined {
    const store = STORES.get(load);
    return this.entries.find((one) => one.address === address && one.store === store)?.local;
  }

  /** Returns the local that must be given the value, if it is kept. */
  note(store: Wasm, address: number): number | undefined {
    const size = SIZES.get(store);
    if (!size) return undefined;
    const first = store === Wasm.f32_store ? Local.RECENT_FLOATS : Local.RECENT;
    const local = first + (this.count++ % RECENT_LOCALS);
    const end = address + size;
    this.entries = this.entries.filter(
      (one) => one.local !== local && (one.address >= end || address >= one.end),
    );
    this.entries.push({ store, address, end, local });
    return local;
  }

  forget(): void {
    this.entries = [];
  }

  /** Emits code that may not run, so that nothing it stores is known afterwards. */
  perhaps(emit: () => unknown): void {
    const before = this.entries;
    emit();
    this.entries = this.entries.filter((one) => before.includes(one));
  }
}
