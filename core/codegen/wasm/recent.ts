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
  end: number;
  /** Counts the values noted. Their locals are used in turn. */
  serial: number;
}

const localFor = ({ store, serial }: Entry): number =>
  (store === Wasm.f32_store ? Local.RECENT_FLOATS : Local.RECENT) + (serial % RECENT_LOCALS);

export class Recent {
  private readonly byAddress = new Map<number, Entry>();
  private count = 0;

  localOf(load: Wasm, address: number): number | undefined {
    const entry = this.byAddress.get(address);
    if (!entry || entry.store !== STORES.get(load)) return undefined;
    return this.count - entry.serial <= RECENT_LOCALS ? localFor(entry) : undefined;
  }

  /** Returns the local that must be given the value, if it is kept. */
  note(store: Wasm, address: number): number | undefined {
    const size = SIZES.get(store);
    if (!size) return undefined;
    const entry = { store, end: address + size, serial: this.count++ };
    for (let other = address - 3; other < entry.end; other++) {
      if ((this.byAddress.get(other)?.end ?? 0) > address) this.byAddress.delete(other);
    }
    this.byAddress.set(address, entry);
    return localFor(entry);
  }

  forget(): void {
    this.byAddress.clear();
  }

  /** Emits code that may not run, so that nothing it stores is known afterwards. */
  perhaps(emit: () => unknown): void {
    const before = this.count;
    emit();
    if (this.count === before) return;
    for (const [address, { serial }] of this.byAddress) {
      if (serial >= before) this.byAddress.delete(address);
    }
  }
}
