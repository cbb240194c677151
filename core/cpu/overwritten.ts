// What the host has written over since the last scan, as a snapshot holds it. Without that, a
// condition given to the copy would miss an edge that the original sees.

import type { Cpu } from "./cpu.js";
import type { Cells } from "./state-layout.js";
import { cellsIn, readCells, type State, writeCells } from "./state.js";

/** The cells that were different then, or undefined if none was. */
export function saveOverwritten(
  { kernel: { bytes }, writes }: Cpu,
  tables: Map<string, Cells>,
): State | undefined {
  if (!writes.hasAny) return undefined;
  const before = writes.asAtLastScan(() => bytes.slice());
  const differs = ([address, size]: [number, number]): boolean => {
    for (let at = address; at < address + size; at++) if (bytes[at] !== before[at]) return true;
    return false;
  };
  const state: State = {};
  for (const [table, cells] of tables) {
    const changed = new Map([...cells].filter(([, cell]) => differs(cell)));
    const values = readCells(before, changed);
    for (const name of changed.keys()) (state[table] ??= {})[name] = values[name] ?? "00";
  }
  return Object.keys(state).length > 0 ? state : undefined;
}

/** Goes back to those values, and makes the writes again. */
export function restoreOverwritten(
  { kernel: { bytes }, writes }: Cpu,
  tables: Map<string, Cells>,
  state: State,
): void {
  const present = bytes.slice();
  const written = Object.entries(state).flatMap(([table, values]) => {
    const cells = new Map([...cellsIn(tables, table)].filter(([name]) => name in values));
    writeCells(bytes, cells, table, values);
    return [...cells.values()];
  });
  for (const [address, size] of written) {
    writes.note(address, size);
    bytes.set(present.subarray(address, address + size), address);
  }
}
