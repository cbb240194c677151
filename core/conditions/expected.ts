// A mapping of the values that objects are expected to hold.

import { elementsOf, isPartValue, isUnsigned, type PlcObject } from "../language/objects.js";
import { formatValue, numberFor, spread, valueFor } from "../language/values.js";
import { InputError } from "../text/diagnostics.js";
import { isMapping, mapped } from "../text/plain-data.js";
import { binary, constant, type Formula, joined } from "./formula.js";
import type { Scope } from "./scope.js";
import type { Range } from "./types.js";

export interface Expectation {
  object: PlcObject;
  min: number;
  max: number;
}

/** The value as the object reads it back: 16#FFFF in a word is -1. */
export function asRead(object: PlcObject, value: unknown): number {
  if (isPartValue(object)) return numberFor(object, value);
  const number = valueFor({ ...object, range: undefined }, value);
  if (object.type === "word") return isUnsigned(object) ? number & 0xffff : (number << 16) >> 16;
  if (object.type === "double") return isUnsigned(object) ? number >>> 0 : number | 0;
  return number;
}

/** A float that equals a bound as typed must count as inside it. */
export function asBound(object: PlcObject, value: unknown): number {
  const number = numberFor(object, value);
  return object.type === "float" && !isPartValue(object) ? Math.fround(number) : number;
}

function expectationOf(object: PlcObject, expected: unknown): Expectation {
  if (!isMapping(expected)) {
    const value = asRead(object, expected);
    return { object, min: value, max: value };
  }
  const keys = Object.keys(expected);
  if (keys.length === 0 || keys.some((key) => key !== "min" && key !== "max")) {
    throw new InputError(`A range has "min", "max" or both, as in { min: 28, max: 29 }.`);
  }
  const bound = (value: unknown): number => asBound(object, value);
  const { min = -Infinity, max = Infinity } = expected as Range;
  if (!(bound(min) <= bound(max))) {
    throw new InputError(`No value lies from ${min} to ${max}. Swap "min" and "max".`);
  }
  return { object, min: bound(min), max: bound(max) };
}

/** Volts, milliamps and degrees become words, in a range too. */
function inWords(scope: Scope, object: PlcObject, expected: unknown): unknown {
  if (!isMapping(expected)) return scope.inWords(object, expected);
  return mapped(expected, (key, bound) => [key, scope.inWords(object, bound)]);
}

/** One for each element of the object. */
export function expectationsOf(scope: Scope, object: PlcObject, expected: unknown): Expectation[] {
  const values = spread(object, expected);
  return elementsOf(object).map((element, rank) =>
    expectationOf(element, inWords(scope, element, values[rank])),
  );
}

export function isMet({ min, max }: Expectation, value: number): boolean {
  return Number.isNaN(min) ? Number.isNaN(value) : value >= min && value <= max;
}

export function formatExpectation({ object, min, max }: Expectation): string {
  const [least, most] = [formatValue(object, min), formatValue(object, max)];
  if (least === most) return least;
  if (min === -Infinity) return `at most ${most}`;
  return max === Infinity ? `at least ${least}` : `${least} to ${most}`;
}

export function formulaOf({ object, min, max }: Expectation): Formula {
  const value: Formula = { kind: "object", object, isImage: true };
  if (Number.isNaN(min)) return binary("<>", value, value);
  if (min === max) return binary("=", value, constant(min));
  return joined("and", [binary(">=", value, constant(min)), binary("<=", value, constant(max))], 1);
}
