// Firmware profiles: one executive version, described by its quirks and instruction costs.

import * as z from "zod/mini";
import shipped10 from "../../firmware-images/executives/1.0.json" with { type: "json" };
import shipped111 from "../../firmware-images/executives/1.11.json" with { type: "json" };
import shipped25 from "../../firmware-images/executives/2.5.json" with { type: "json" };
import {
  choice,
  dictionary,
  flag,
  integer,
  mapping,
  prepared,
  text,
  version,
} from "../schema/schema-parts.js";
import type { KeyReport } from "../schema/validate.js";
import { listOf } from "../text/wording.js";
import { QUIRK_CHOICES, QUIRK_NAMES, type Quirks } from "./quirks.js";

export type { Quirks };

const FEATURES = { pid: flag, modem: flag };

export type CostClass = keyof typeof shipped25.costs;
/** In nanoseconds. */
export type Costs = Record<CostClass, number>;

export interface Profile {
  name: string;
  version: string;
  features: Record<keyof typeof FEATURES, boolean>;
  quirks: Quirks;
  costs: Costs;
}

// The least keeps an endless loop short in real time; the most keeps a table's cost in 31 bits.
export const COST_RANGE = [10, 8_000_000] as const;

/** YAML reads `firmware: 2.5` as a number. */
const profileName = z.union([z.string(), z.number()], "a firmware version");

/** Built on demand, as most applications name a shipped profile. */
export const profileSchema = z.lazy(() => {
  const cost = prepared(
    (value) => (typeof value === "number" ? { ns: value } : value),
    mapping({ ns: integer(...COST_RANGE), basis: z.optional(text) }),
  );
  const costs = Object.fromEntries(Object.keys(shipped25.costs).map((name) => [name, cost]));
  const quirks = Object.fromEntries(QUIRK_NAMES.map((name) => [name, choice(QUIRK_CHOICES[name])]));
  return mapping({
    format: version(1),
    name: z.optional(text),
    extends: z.optional(profileName),
    version: z.optional(text.check(z.regex(/^\d\d?\.\d\d?$/, 'text such as "2.5"'))),
    features: z.optional(z.partial(mapping(FEATURES))),
    quirks: z.optional(z.partial(mapping(quirks))),
    costs: z.optional(z.partial(mapping(costs))),
    /** What `twido calibrate` measured, and on what. It is for the reader, and changes nothing. */
    calibration: z.optional(dictionary(z.unknown())),
  });
});

type ProfileFile = z.output<typeof profileSchema>;

function overlay(
  parent: Profile,
  { name, version, features, quirks, costs = {} }: ProfileFile,
): Profile {
  const given = Object.entries(costs).flatMap(([key, value]) => (value ? [[key, value.ns]] : []));
  return {
    name: name ?? `${parent.name}, modified`,
    version: version ?? parent.version,
    features: { ...parent.features, ...features },
    quirks: { ...parent.quirks, ...quirks },
    costs: { ...parent.costs, ...Object.fromEntries(given) },
  };
}

export const DEFAULT_PROFILE = overlay({} as Profile, shipped25 as ProfileFile);
const EARLIER = [shipped10, shipped111].map((file) =>
  overlay(DEFAULT_PROFILE, file as ProfileFile),
);
const SHIPPED = [...EARLIER, DEFAULT_PROFILE];

function shippedProfile(name: string | number): Profile | undefined {
  return SHIPPED.find((profile) => Number(profile.name) === Number(name));
}

/** A shipped profile by its name, as a user would write it, and any other as it is. */
export function editable<Given>(profile: Given): Given | string {
  return SHIPPED.find((one) => JSON.stringify(one) === JSON.stringify(profile))?.name ?? profile;
}

function named(name: string | number, report: KeyReport): Profile | undefined {
  const versions = listOf(SHIPPED.map((profile) => profile.name));
  return (
    shippedProfile(name) ??
    report.error(`There is no firmware ${name}. Use ${versions}, or a profile in a .json file.`)
  );
}

/** A shipped profile's name, or a profile that may be partial. */
export function resolveProfile(given: unknown, report: KeyReport): Profile | undefined {
  if (typeof given === "string" || typeof given === "number") return named(given, report);
  const file = report.validate(profileSchema, given);
  const parent = named(file?.extends ?? DEFAULT_PROFILE.name, report.at("extends"));
  return file && parent && overlay(parent, file);
}
