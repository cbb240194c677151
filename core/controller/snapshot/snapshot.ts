// A whole controller as bytes, and back. docs/snapshots.md describes the format.

import * as z from "zod";
import { loadApplication } from "../../application/application.js";
import type { ApplicationSource } from "../../application/source.js";
import { Bench, Cache } from "../../assembly/shared/memory-map.js";
import { commsSchema } from "../../comms/comms.js";
import { displaySchema } from "../../display/operator-display.js";
import { InputError } from "../../text/diagnostics.js";
import { fromHex, toHex } from "../../text/bytes.js";
import { benchSchema } from "../bench.js";
import { Machine } from "../machine.js";
import { storageSchema } from "../storage.js";
import type { Engine } from "../types.js";
import { damaged, seal, unseal } from "./envelope.js";
import { type Cells, stateLayout } from "./layout.js";
import { requirePlausible } from "./plausibility.js";

const contentSchema = z.object({
  application: z.custom<ApplicationSource>(),
  storage: storageSchema,
  bench: benchSchema,
  comms: commsSchema.optional(),
  display: displaySchema.optional(),
  /** Each value is a cell's bytes in hexadecimal, least significant first. Zeros are left out. */
  state: z.record(z.string(), z.record(z.string(), z.string().regex(/^(?:[\da-f]{2})+$/))),
});

function readCells(bytes: Uint8Array, cells: Cells): Record<string, string> {
  const values: Record<string, string> = {};
  for (const [name, [address, size]] of cells) {
    let end = address + size;
    while (end > address && bytes[end - 1] === 0) end--;
    if (end === address) continue;
    values[name] = toHex(bytes.subarray(address, end), "").toLowerCase();
  }
  return values;
}

function writeCells(bytes: Uint8Array, table: string, values: Record<string, string>): void {
  const cells = stateLayout().get(table);
  if (!cells) throw damaged(`it has an unknown part, "${table}"`);
  for (const [address, size] of cells.values()) bytes.fill(0, address, address + size);
  for (const [name, digits] of Object.entries(values)) {
    const [address = 0, size = 0] = cells.get(name) ?? [];
    if (digits.length > 2 * size) throw damaged(`${table} ${name} is unknown or too large`);
    bytes.set(fromHex(digits)!, address);
  }
}

export function takeSnapshot({
  application,
  storage,
  bench,
  comms,
  display,
  kernel,
  debugger: { position },
}: Machine): Uint8Array {
  if (position) {
    throw new InputError(
      `The scan is stopped at line ${position.line}, and a snapshot holds only whole scans. Finish the scan first.`,
    );
  }
  const tables = [...stateLayout()].map(([table, cells]) => [
    table,
    readCells(kernel.bytes, cells),
  ]);
  return seal({
    application: application.source,
    // Parsing puts the keys in one order, so that equal controllers give equal bytes.
    storage: storageSchema.parse(storage.state),
    bench: benchSchema.parse(bench.state),
    comms: commsSchema.parse(comms.state),
    display: displaySchema.parse(display.state),
    state: Object.fromEntries(tables),
  });
}

/** `firmware` takes the place of the snapshot's own. */
export async function restoreSnapshot(
  bytes: Uint8Array,
  engine: Engine,
  firmware?: ApplicationSource["firmware"],
  skipIdle?: boolean,
): Promise<Machine> {
  const { data: content, error } = contentSchema.safeParse(unseal(bytes));
  if (!content) throw damaged(`${error.issues[0]!.path.join(".")} is missing or wrong`);

  const machine = await Machine.create(
    loadApplication(content.application, firmware),
    engine,
    skipIdle,
  );
  const { kernel } = machine;
  for (const [table, values] of Object.entries(content.state))
    writeCells(kernel.bytes, table, values);
  machine.storage.state = content.storage;
  machine.bench.state = content.bench;
  machine.comms.restore(content.comms);
  machine.display.state = content.display ?? machine.display.state;
  try {
    requirePlausible(machine);
  } catch (error) {
    throw error instanceof InputError ? damaged(error.message.replace(/\.$/, "")) : error;
  }
  kernel.set8(Bench.COMMANDS, true);
  kernel.calls.recall();
  kernel.set8(Cache.PORTS_WANTED, true);
  machine.change(() => machine.followForces());
  return machine;
}
