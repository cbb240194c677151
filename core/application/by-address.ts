// An application's settings with addresses for symbols, to go with a list that has lost its symbols.

import type { PlcObject } from "../language/objects.js";
import { isMapping, mapped } from "../text/plain-data.js";
import type { Application } from "./application.js";
import type { ApplicationSource } from "./source.js";

const isObject = (value: unknown): value is PlcObject => isMapping(value) && "family" in value;

/** Only what was read as an object changes: a word such as "reverse" may be a symbol too. */
function respell(given: unknown, read: unknown): unknown {
  if (typeof given === "string") return isObject(read) ? read.name : given;
  const partOf = (key: string | number): unknown => (read as Record<string, unknown>)?.[key];
  if (Array.isArray(given)) return given.map((one, at) => respell(one, partOf(at)));
  return isMapping(given) ? mapped(given, (key, one) => [key, respell(one, partOf(key))]) : given;
}

export function settingsByAddress(application: Application): ApplicationSource {
  const { source, names, objects, events, schedules } = application;
  const addressOf = (text: string): string =>
    names.symbols.has(
      text
        .replace(/[.:].*/, "")
        .trim()
        .toUpperCase(),
    )
      ? names.resolve(text).name
      : text;
  const settings = {
    objects:
      source.objects &&
      mapped(source.objects, (key, given) => {
        const { family, number } = names.resolve(key);
        return [addressOf(key), respell(given, objects.find(family as "PID", number))];
      }),
    inputs: source.inputs && mapped(source.inputs, (key, given) => [addressOf(key), given]),
    events: respell(
      source.events,
      events.map(({ object }) => ({ source: object })),
    ),
    schedules: respell(source.schedules, schedules),
    macros:
      source.macros &&
      mapped(source.macros, (kind, instances) => [
        kind,
        mapped(instances as Record<string, Record<string, unknown>>, (instance, given) => [
          instance,
          mapped(given, (key, one) => [
            key,
            /^(port|address)$/.test(key) ? one : addressOf(String(one)),
          ]),
        ]),
      ]),
  };
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return { ...source, ...Object.fromEntries(given) };
}
