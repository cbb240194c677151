// The kernel's memory in the course of one scan, with a bit of a circuit in each cell.

import { type Bit, type Circuit, OFF, ON } from "./circuit.js";
import { Numbers } from "./numbers.js";

/** Eight times an address, plus the number of a bit. A %M and the like is bit 0 of its byte. */
export type Cell = number;

export const cellAt = (address: number, bit = 0): Cell => 8 * address + bit;

export interface Contents {
  /** The kernel's memory before the cold scan. */
  image: DataView;
  /** The cells that a scan can change. If they are not known yet, any can. */
  changing?: ReadonlySet<Cell>;
  /** By address: what can change it at any moment, so that each read may give anything. */
  unknown: ReadonlyMap<number, string>;
  /** Gives a key that another program has too, if the two may share what it names. */
  keyOf(name: string): string;
}

export class Memory {
  readonly numbers: Numbers;
  /** True in the scans that reach the instruction at hand. What is read holds only in those. */
  path: Bit = ON;
  readonly written = new Set<Cell>();
  private readonly latches = new Map<Cell, Bit>();
  private readonly values = new Map<Cell, Bit>();
  private readonly lastWrites = new Map<Cell, [when: Bit, value: Bit]>();

  constructor(
    readonly circuit: Circuit,
    readonly contents: Contents,
  ) {
    this.numbers = new Numbers(circuit);
  }

  initial(cell: Cell): Bit {
    return (this.contents.image.getUint8(cell >> 3) >> (cell & 7)) & 1;
  }

  bit(address: number, bit = 0): Bit {
    const cell = cellAt(address, bit);
    const cause = this.contents.unknown.get(cell >> 3);
    if (cause) return this.circuit.choice(cause);
    const last = this.lastWrites.get(cell);
    return last?.[0] === this.path ? last[1] : this.valueOf(cell);
  }

  bits(address: number, length = 16): Bit[] {
    const bits: Bit[] = [];
    for (let bit = 0; bit < length; bit++) bits.push(this.bit(address, bit));
    return bits;
  }

  /** `when` is within the path. */
  setBit(when: Bit, address: number, value: Bit, bit = 0): void {
    const cell = cellAt(address, bit);
    if (when === OFF) return;
    this.written.add(cell);
    if (this.contents.unknown.has(cell >> 3)) return;
    this.values.set(cell, when === ON ? value : this.circuit.pick(when, value, this.valueOf(cell)));
    this.lastWrites.set(cell, [when, value]);
  }

  /** A shorter number is stretched by its sign. */
  setBits(when: Bit, address: number, value: Bit[], length = 16): void {
    for (let bit = 0; bit < length; bit++)
      this.setBit(when, address, value[bit] ?? value.at(-1)!, bit);
  }

  /** The cells that may end the scan neither as they began it nor at their initial value. */
  get changed(): Cell[] {
    return [...this.values].flatMap(([cell, value]) =>
      value === this.latches.get(cell) || value === this.initial(cell) ? [] : cell,
    );
  }

  /** Hands the present values on to the next scan, and returns the latches that hold them. */
  close(): ReadonlyMap<Cell, Bit> {
    for (const [cell, latch] of this.latches) {
      const next = this.valueOf(cell);
      this.circuit.keep(latch, next);
      this.circuit.define(this.contents.keyOf(String(cell)), String(next));
    }
    return this.latches;
  }

  private valueOf(cell: Cell): Bit {
    const { contents, latches } = this;
    const known = this.values.get(cell) ?? latches.get(cell);
    if (known !== undefined) return known;
    if (contents.changing?.has(cell) === false) return this.initial(cell);
    const name = String(cell);
    latches.set(cell, this.circuit.latch(name, this.initial(cell), contents.keyOf(name)));
    return latches.get(cell)!;
  }
}
