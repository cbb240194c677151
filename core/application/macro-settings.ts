// The `macros` key: the instances of TwidoSuite's COMM and DRIVE macros, which bring their symbols.

import * as z from "zod/mini";
import {
  COMM_MACROS,
  DRIVE_MACROS,
  DRIVE_SYMBOLS,
  DRIVE_WORDS,
  type MacroInstances,
} from "../language/macros.js";
import type { Names } from "../language/names.js";
import { address, dictionary, integer, mapping } from "../schema/schema-parts.js";
import type { KeyReport } from "../schema/validate.js";
import { requireFamily } from "./references.js";

const link = { port: integer(1, 3), address: integer(1, 247) };
const tables = Object.fromEntries(
  Object.keys(COMM_MACROS).map((name) => [name, z.optional(address)]),
);

export const macrosSchema = mapping({
  comm: z.optional(dictionary(mapping({ ...link, ...tables }))),
  drive: z.optional(dictionary(mapping({ ...link, table: address }))),
});

const DRIVE = { words: DRIVE_WORDS, symbols: DRIVE_SYMBOLS };

export function readMacros(
  given: z.output<typeof macrosSchema>,
  names: Names,
  report: KeyReport,
): MacroInstances {
  const instances = new Map<string, { port: number; slave: number; first: number }>();
  for (const kind of ["comm", "drive"] as const) {
    for (const [instance, { port, address: slave, ...rest }] of Object.entries(given[kind] ?? {})) {
      const here = report.at(kind, instance);
      if (!/^(0|[1-9]\d?)$/.test(instance)) here.error("That is no instance. Use 0 to 99.", true);
      if (port === 3 && !names.base.ethernet)
        here.at("port").error(`A ${names.base.model} has no Ethernet. Use 1 or 2.`);
      for (const [key, text] of Object.entries<string>(rest)) {
        const isDrive = kind === "drive";
        const { words, symbols } = isDrive ? DRIVE : COMM_MACROS[key as keyof typeof COMM_MACROS];
        here.at(key).attempt(() => {
          const first = requireFamily(names.claim(text), ["MW"]).number;
          names.claim(`%MW${first}:${words}`);
          for (const name of isDrive ? Object.keys(DRIVE_MACROS) : [key])
            instances.set(`${name} ${instance}`, { port, slave, first });
          for (const [part, offset] of Object.entries(symbols)) {
            const symbol = `${isDrive ? "D" : key}_${part}_${instance}`;
            if (!names.symbols.has(symbol)) names.define(symbol, `%MW${first + offset}`);
          }
        });
      }
    }
  }
  return instances;
}
