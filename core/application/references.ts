// Settings that name an object. Naming one allocates it, as the program does.

import * as z from "zod/mini";
import type { Names } from "../language/names.js";
import type { PlcObject } from "../language/objects.js";
import { converted, fromText } from "../schema/schema-parts.js";
import { InputError } from "../text/diagnostics.js";
import { listOf, show } from "../text/wording.js";

/** Throws unless the object is one plain bit or word of these families. */
export function requireFamily(object: PlcObject, families: string[]): PlcObject {
  const isWhole = object.length === undefined && !object.name.includes(":");
  if (isWhole && families.includes(object.family)) return object;
  throw new InputError(
    `${object.name} is not allowed. Use one ${listOf(families.map((one) => `%${one}`))}.`,
  );
}

export function reference(names: Names, families: string[]) {
  return converted(z.string(`an address, such as %${families[0]}0`), (text: string) =>
    requireFamily(names.claim(text), families),
  );
}

/** A whole number, or the word that will hold it. */
export function parameter(names: Names, least: number, most: number, families = ["MW", "KW"]) {
  const allowed = `a whole number from ${least} to ${most}, or an address`;
  return converted(
    z.union([z.number(), z.string()], allowed),
    (given: number | string): number | PlcObject => {
      const value = fromText(given, least, most);
      if (typeof value === "string" && !/^\s*[-+\d]/.test(value))
        return requireFamily(names.claim(value), families);
      if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most)
        return value;
      throw new InputError(`${show(given)} is not allowed. Use ${allowed}.`);
    },
  );
}

/** One of some words, each standing for a number, or an object of these families. */
export function selector(names: Names, words: Record<string, number>, families: string[]) {
  const allowed = `${Object.keys(words).join(", ")} or a ${listOf(families.map((one) => `%${one}`))}`;
  return converted(
    z.union([z.string(), z.boolean()], allowed),
    (value: string | boolean): number | PlcObject => {
      const word = String(value).replace(/\s/g, "").toLowerCase();
      if (Object.hasOwn(words, word)) return words[word]!;
      if (!/\d/.test(word) && !names.symbols.has(word.toUpperCase())) {
        throw new InputError(`${show(value)} is not allowed. Use ${allowed}.`);
      }
      return requireFamily(names.claim(word), families);
    },
  );
}
