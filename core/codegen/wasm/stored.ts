// The values that were last stored, kept in locals. WebAssembly engines read memory again after
// every store, which puts the processor's store-to-load delay into each chain of instructions.

import { Local, RECENT_LOCALS } from "./module.js";

interface Entry {
  address: number;
  size: number;
  local: number;
}

export class Stored {
  private entries: Entry[] = [];
  private count = 0;

  localOf(address: number, size?: number): number | undefined {
    return this.entries.find((one) => one.address === address && one.size === size)?.local;
  }

  /** Returns the local that must be given the value. */
  note(address: number, size: number): number {
    const local = Local.RECENT + (this.count++ % RECENT_LOCALS);
    this.entries = this.entries.filter(
      (one) =>
        one.local !== local && (one.address >= address + size || address >= one.address + one.size),
    );
    this.entries.push({ address, size, local });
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
