// Numbers like 1.000, which YAML reads as 1 and half of Europe as a thousand.

import type * as z from "zod/mini";
import { readingsOf, twoReadings } from "../text/numbers.js";
import { isMapping } from "../text/plain-data.js";

type Path = readonly (string | number)[];

/** The text of the number at a path, if it is like 1.000: YAML drops a mark that may be for thousands. */
export type SpellingOf = (path: Path) => string | undefined;

/** A copy, with what `change` gives for each number. */
export function withNumbers(
  value: unknown,
  change: (number: number, path: Path) => unknown,
  path: Path = [],
): unknown {
  if (typeof value === "number") return change(value, path);
  if (Array.isArray(value))
    return value.map((item, at) => withNumbers(item, change, [...path, at]));
  if (!isMapping(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, withNumbers(item, change, [...path, key])]),
  );
}

const pathsOf = (issues: Iterable<z.core.$ZodIssue>): Set<string> =>
  new Set(Array.from(issues, ({ path }) => path.join()));

/**
 * A message for each that stands where the schema takes the thousands, but no fraction. The schema
 * itself is asked, so that no key has to say so.
 */
export function doubtsIn(
  schema: z.ZodMiniType,
  value: unknown,
  spellingOf: SpellingOf,
): [Path, string][] {
  const found: [Path, string][] = [];
  withNumbers(value, (_, path) => spellingOf(path) && found.push([path, spellingOf(path)!]));
  if (found.length === 0) return [];
  const faultsWith = (instead: (readings: number[]) => number): Set<string> => {
    const changed = withNumbers(value, (number, path) => {
      const text = spellingOf(path);
      return text ? instead(readingsOf(text)) : number;
    });
    return pathsOf(schema.safeParse(changed).error?.issues ?? []);
  };
  const asRead = faultsWith(([small]) => small!);
  const withFraction = faultsWith(([small]) => Math.trunc(small!) + 0.5);
  const withThousands = faultsWith(([, large]) => large!);
  return found.flatMap(([path, text]): [Path, string][] => {
    // A choice between schemas is faulted as a whole.
    const place = (withFraction.has(path.join()) ? path : path.slice(0, -1)).join();
    if (!withFraction.has(place) || withThousands.has(place) || withThousands.has(path.join()))
      return [];
    const [small, large] = readingsOf(text) as [number, number];
    return [[path, twoReadings(text, asRead.has(place) ? [large] : [large, small])]];
  });
}
