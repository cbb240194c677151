// The keys of an application file.

import * as z from "zod/mini";
import { MEMORY_BIT_COUNT, MEMORY_WORD_COUNT } from "../assembly/shared/limits.js";
import { BASES } from "../hardware/bases.js";
import { OPTIONS } from "../hardware/options.js";
import {
  address,
  choice,
  dictionary,
  flag,
  integer,
  list,
  mapping,
  milliseconds,
  name,
  version,
  withDefault,
} from "../schema/schema-parts.js";
import { clockSchema } from "./calendar-settings.js";
import { eventsSchema, inputsSchema } from "./input-settings.js";
import { macrosSchema } from "./macro-settings.js";
import { ethernetSchema, portsSchema } from "./port-settings.js";

export const SECTIONS = {
  format: version(1),
  name,
  model: choice([...BASES.keys()]),
  /** Checked by resolveProfile. */
  firmware: z.unknown(),
  options: list(choice(OPTIONS)),
  /** Each is a moduleName or a moduleSchema. */
  modules: list(z.unknown()),
  program: z.string("the path of a list file or a project"),
  /** Used up by whoever reads the files. */
  encoding: name,
  list: z.string("the text of a list program"),
  scan: mapping({
    period: z.optional(milliseconds(2, 150)),
    watchdog: withDefault(milliseconds(10, 500), 250),
    autoStart: withDefault(flag, false),
  }),
  clock: clockSchema,
  memory: mapping({
    words: withDefault(integer(0, MEMORY_WORD_COUNT), 0),
    bits: withDefault(integer(0, MEMORY_BIT_COUNT), 0),
  }),
  symbols: dictionary(address),
  /** What each symbol stands for, in words. */
  comments: dictionary(name),
  objects: dictionary(z.unknown()),
  inputs: inputsSchema,
  events: eventsSchema,
  ports: portsSchema,
  ethernet: ethernetSchema,
  macros: macrosSchema,
  /** Checked by schedulesSchema, once the symbols are known. */
  schedules: list(z.unknown()),
  /** Checked by readMachine. */
  machine: z.unknown(),
  animationTables: dictionary(list(address)),
};

export type Sections = { [Key in keyof typeof SECTIONS]: z.output<(typeof SECTIONS)[Key]> };

/** Checks only that each key is known. */
export const keysSchema = mapping(
  Object.fromEntries(Object.keys(SECTIONS).map((key) => [key, z.optional(z.unknown())])),
);
