// What the host has written over since the last scan. An edge in a condition compares with that
// scan, even if the condition is made only after the write.

import { Cpu, OUTPUT_PINS, Setup } from "../assembly/shared/memory-map.js";
import type { Kernel } from "./kernel/kernel.js";

/** Of four bytes each. Past this many between two scans, the rest go unnoted. */
const MOST_WRITES = 4096;

export class HostWrites {
  private readonly addresses: number[] = [];
  private readonly values: number[] = [];
  private count = 0;
  /** The two halves of the clock when they were noted. */
  private low = 0;
  private high = 0;

  constructor(private readonly kernel: Kernel) {}

  /** Call before writing there. */
  note(address: number, bytes = 4): void {
    this.dropIfOld();
    for (let at = address; at < address + bytes && this.count < MOST_WRITES; at += 4) {
      this.addresses[this.count] = at;
      this.values[this.count++] = this.kernel.get32(at);
    }
  }

  /** Call before a change of mode. */
  noteTerminals(): void {
    this.note(OUTPUT_PINS, this.kernel.get16(Setup.OUTPUT_BYTES));
  }

  forget(): void {
    this.count = 0;
  }

  get hasAny(): boolean {
    this.dropIfOld();
    return this.count > 0;
  }

  asAtLastScan<T>(work: () => T): T {
    this.dropIfOld();
    for (let index = this.count - 1; index >= 0; index--) this.swap(index);
    const result = work();
    for (let index = 0; index < this.count; index++) this.swap(index);
    return result;
  }

  private swap(index: number): void {
    const address = this.addresses[index]!;
    const present = this.kernel.get32(address);
    this.kernel.set32(address, this.values[index]!);
    this.values[index] = present;
  }

  private dropIfOld(): void {
    const low = this.kernel.get32(Cpu.CLOCK);
    const high = this.kernel.get32(Cpu.CLOCK + 4);
    if (low !== this.low || high !== this.high) this.count = 0;
    this.low = low;
    this.high = high;
  }
}
