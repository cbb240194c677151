// What the host has written over since the last scan, as a snapshot holds it. Without that, a
// condition given to the copy would miss an edge that the original sees.

import { fromHex } from "../text/bytes.js";
import type { Cpu } from "./cpu.js";
import type { Cells } from "./state-layout.js";
import { cellIn, cellsIn, readCells, type State } from "./state.js";

/** The cells that were different then, or undefined if none was. */
export function saveOverwritten(
  { kernel, writes }: Cpu,
  tables: Map<string, Cells>,
): State | undefined {
  if (!writes.hasAny) return undefined;
  const read = (): Record<string, string>[] =>
    [...tables.values()].map((cells) => readCells(kernel.bytes, cells));
  const [before, present] = [writes.asAtLastScan(read), read()];
  const state: State = {};
  [...tables].forEach(([table, cells], index) => {
    for (const name of cells.keys()) {
      const digits = before[index]![name];
      if (digits !== present[index]![name]) (state[table] ??= {})[name] = digits ?? "00";
    }
  });
  return Object.keys(state).length > 0 ? state : undefined;
}

/** Goes back to those values, and makes the writes again. */
export function restoreOverwritten(
  { kernel, writes }: Cpu,
  tables: Map<string, Cells>,
  state: State,
): void {
  const cells = Object.entries(state).flatMap(([table, values]) =>
    Object.entries(values).map(([name, digits]) => {
      const [address, size] = cellIn(cellsIn(tables, table), table, name, digits);
      return { address, digits, present: kernel.bytes.slice(address, address + size) };
    }),
  );
  for (const { address, digits, present } of cells)
    kernel.bytes.set(fromHex(digits.padEnd(2 * present.length, "0"))!, address);
  for (const { address, present } of cells) {
    writes.note(address, present.length);
    kernel.bytes.set(present, address);
  }
}
