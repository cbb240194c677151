// The key `machine`. It allocates nothing, as it is no part of the program.

import CRC32 from "crc-32";
import { Scope } from "../conditions/scope.js";
import { distinct, elementsOf, type PlcObject } from "../language/objects.js";
import { usesOf } from "../language/program.js";
import type { KeyReport } from "../schema/validate.js";
import { InputError } from "../text/diagnostics.js";
import { isMapping } from "../text/plain-data.js";
import { listOf } from "../text/wording.js";
import type { Application } from "./application.js";
import { dedicationsOf } from "./dedicated-io.js";
import { MOST_PARTS, PART_SCHEMAS, type PartSettings, partTypeSchema } from "./machine-settings.js";
import type { Machine } from "./machine.js";
import { valuesOf } from "./part-values.js";
import { PartReader } from "./read-part.js";

const NAME = /^\p{L}[\p{L}\p{N}_]{0,31}$/u;
const NAMING = "Begin with a letter, and use at most 32 letters, digits and underscores.";

function readSettings(
  given: Record<string, unknown>,
  report: KeyReport,
): Map<string, PartSettings> {
  const parts = new Map<string, PartSettings>();
  const taken = new Set<string>();
  for (const [name, keys] of Object.entries(given)) {
    const here = report.at(name);
    const type = here.validate(partTypeSchema, keys)?.type;
    const settings = type && here.validate(PART_SCHEMAS[type], keys);
    if (!NAME.test(name)) here.error(`"${name}" cannot name a part. ${NAMING}`, true);
    else if (taken.has(name.toUpperCase()))
      here.error(
        "Another part has this name, and letter case makes no difference. Rename one.",
        true,
      );
    else if (settings) parts.set(name, settings);
    taken.add(name.toUpperCase());
    if (settings?.type !== "conveyor") continue;
    const counts = ["ITEMS", "DELIVERED"];
    settings.exits.forEach(({ name }, at) => {
      const fault = !NAME.test(name)
        ? NAMING
        : counts.includes(name.toUpperCase()) && "The conveyor has that value already.";
      if (fault) here.at("exits", at, "name").error(`"${name}" cannot name an exit. ${fault}`);
      counts.push(name.toUpperCase());
    });
  }
  return parts;
}

/** What only a drawing shows is left out. */
const signatureOf = (settings: PartSettings): number =>
  CRC32.str(JSON.stringify({ ...settings, at: undefined, color: undefined, vertical: undefined }));

/** The base's potentiometers are not the machine's. */
function undrivenInputs(application: Application, driven: Map<string, string>): PlcObject[] {
  const { program, names, objects, inputs } = application;
  const read = [
    ...program.flatMap((instruction) => usesOf(instruction).reads).flatMap(elementsOf),
    ...dedicationsOf(application).flatMap(({ family, channel }) =>
      family === "I" ? names.resolve(`%I0.${channel}`) : [],
    ),
    ...inputs.flatMap(({ input, runStop }) => (runStop ? input : [])),
    ...objects.of("PID").map(({ settings }) => settings.measure),
  ].map((object) =>
    object.name.includes(":") ? names.resolve(object.name.split(":")[0]!) : object,
  );
  const isFree = ({ family, name, slot }: PlcObject): boolean =>
    /^IW?A?$/.test(family) && !driven.has(name) && !(family === "IW" && slot === 0);
  return distinct(read.filter(isFree));
}

export function readMachine(
  given: unknown,
  application: Application,
  report: KeyReport,
): Machine | undefined {
  if (typeof given === "string")
    return report.error(
      "No file can be opened from here. Read the application with readApplication, or give the parts.",
    );
  if (!isMapping(given))
    return report.error(
      "A machine is a mapping of named parts, or the path of a file that holds one.",
    );
  const { length } = Object.keys(given);
  if (length > MOST_PARTS)
    return report.error(`A machine has at most ${MOST_PARTS} parts, and this has ${length}.`);
  const settings = readSettings(given, report);
  // A part that was refused would only be missed again, wherever it is named.
  if (settings.size < length) return undefined;

  const values = new Map(
    [...settings]
      .flatMap(([name, part]) => valuesOf(name, part))
      .map((value) => [value.name.toUpperCase(), value]),
  );
  const scope = new Scope(application.names, values);
  const driven = new Map<string, string>();
  const parts = [...settings].map(([name, part]) => {
    const reader = new PartReader(scope, report.at(name), (input) => {
      const other = driven.get(input.name);
      if (other)
        throw new InputError(
          `${scope.labelOf(input)} is driven by ${other} already. Give each its own input.`,
        );
      driven.set(input.name, name);
    });
    return { ...reader.read(part), name, at: part.at, signature: signatureOf(part) };
  });
  const undriven =
    length > 0 ? undrivenInputs(application, driven).map((input) => scope.labelOf(input)) : [];
  if (undriven.length > 0)
    report.warn(
      `The program reads ${listOf(undriven, "and")}, which no part drives. Add a button or a sensor, or use "set".`,
    );
  return { parts, values };
}
