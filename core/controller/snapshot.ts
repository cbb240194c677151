// A whole controller as bytes, and back. docs/snapshots.md describes the format.

import * as z from "zod/mini";
import { loadApplication } from "../application/application.js";
import type { ApplicationSource } from "../application/source.js";
import { restoreOverwritten, saveOverwritten } from "../cpu/overwritten.js";
import type { Engine } from "../cpu/setup/engines.js";
import { type Cells, stateLayout } from "../cpu/state-layout.js";
import { restoreState, saveState, stateSchema } from "../cpu/state.js";
import { InputError } from "../text/diagnostics.js";
import { damaged, seal, unseal } from "./snapshot-envelope.js";
import { Twido } from "./twido.js";

const contentSchema = z.looseObject({
  application: z.custom<ApplicationSource>(),
  state: stateSchema,
  overwritten: z.optional(stateSchema),
});

const tablesOf = ({ machine }: Twido): Map<string, Cells> =>
  new Map([
    ...stateLayout(),
    ...machine.parts.map(({ part, cells }) => [`machine.${part.name}`, cells] as const),
  ]);

function parsed<T>(schema: z.ZodMiniType<T>, value: unknown, ...path: string[]): T {
  const { data, error } = schema.safeParse(value);
  if (error) throw damaged(`${[...path, ...error.issues[0]!.path].join(".")} is missing or wrong`);
  return data;
}

export function takeSnapshot(twido: Twido): Uint8Array {
  const { position } = twido.debugger;
  if (position) {
    throw new InputError(
      `The scan is stopped at line ${position.line}, and a snapshot holds only whole scans. Finish the scan first.`,
    );
  }
  // Parsing puts the keys in one order, so that equal controllers give equal bytes.
  const sections = twido.cpu.sections.map((one) => [one.name, one.schema.parse(one.save())]);
  return seal({
    application: twido.application.source,
    ...Object.fromEntries(sections),
    state: saveState(twido.cpu),
    overwritten: saveOverwritten(twido.cpu, tablesOf(twido)),
  });
}

/** `firmware` takes the place of the snapshot's own. */
export async function restoreSnapshot(
  bytes: Uint8Array,
  engine: Engine,
  firmware?: ApplicationSource["firmware"],
  skipIdle?: boolean,
): Promise<Twido> {
  const content = parsed(contentSchema, unseal(bytes));
  const twido = await Twido.create(
    loadApplication(content.application, firmware),
    engine,
    skipIdle,
  );
  const { cpu } = twido;
  const { sections } = cpu;
  const states = sections.map(({ name, schema }) => parsed(schema, content[name], name));
  try {
    restoreState(cpu, content.state);
    sections.forEach((section, index) => section.restore(states[index]));
    for (const section of sections) section.check?.();
    if (content.overwritten) restoreOverwritten(cpu, tablesOf(twido), content.overwritten);
  } catch (error) {
    throw error instanceof InputError ? damaged(error.message.replace(/\.$/, "")) : error;
  }
  // They are not published, as the program may have written over them.
  cpu.change(() => cpu.gatherReports());
  return twido;
}
