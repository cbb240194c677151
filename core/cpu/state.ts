// The CPU's own part of a snapshot: every cell of its state, by name.

import * as z from "zod/mini";
import { Attached } from "../assembly/shared/memory-map.js";
import { fromHex, toHex } from "../text/bytes.js";
import { InputError } from "../text/diagnostics.js";
import type { Cpu } from "./cpu.js";
import { requirePlausible } from "./plausibility.js";
import { type Cells, stateLayout } from "./state-layout.js";

/** Each value is a cell's bytes in hexadecimal, least significant first. Zeros are left out. */
export const cellsSchema = z.record(z.string(), z.string().check(z.regex(/^(?:[\da-f]{2})+$/)));
export const stateSchema = z.record(z.string(), cellsSchema);

export type State = z.output<typeof stateSchema>;

export function readCells(bytes: Uint8Array, cells: Cells): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [name, [address, size]] of cells) {
    let end = address + size;
    while (end > address && bytes[end - 1] === 0) end--;
    if (end === address) continue;
    values[name] = toHex(bytes.subarray(address, end), "").toLowerCase();
  }
  return values;
}

export function cellsIn(tables: Map<string, Cells>, table: string): Cells {
  const cells = tables.get(table);
  if (!cells) throw new InputError(`it has an unknown part, "${table}"`);
  return cells;
}

export function writeCells(
  bytes: Uint8Array,
  cells: Cells,
  table: string,
  values: Record<string, string>,
): void {
  for (const [address, size] of cells.values()) bytes.fill(0, address, address + size);
  for (const [name, digits] of Object.entries(values)) {
    const [address = 0, size = 0] = cells.get(name) ?? [];
    if (digits.length > 2 * size) throw new InputError(`${table} ${name} is unknown or too large`);
    bytes.set(fromHex(digits)!, address);
  }
}

export function saveState({ kernel }: Cpu): State {
  return Object.fromEntries(
    [...stateLayout()].map(([table, cells]) => [table, readCells(kernel.bytes, cells)]),
  );
}

/** Throws an InputError for a state that no run could have led to, and the CPU is then of no use. */
export function restoreState(cpu: Cpu, state: State): void {
  const { kernel } = cpu;
  for (const [table, values] of Object.entries(state))
    writeCells(kernel.bytes, cellsIn(stateLayout(), table), table, values);
  requirePlausible(cpu);
  // The scan before the snapshot may have asked for something.
  kernel.attach(Attached.COMMANDS, true);
  kernel.calls.recall();
  cpu.followForces();
}
