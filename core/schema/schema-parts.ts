// The building blocks of our file formats. Each error says what the key allows.

import * as z from "zod/mini";
import { attempt, InputError } from "../text/diagnostics.js";
import { formatTime, nanosecondsOf, parseDuration, toMilliseconds } from "../text/duration.js";
import { readNumber, twoReadings } from "../text/numbers.js";
import { plainWord } from "../text/pasted.js";
import { listOf } from "../text/wording.js";

/** Makes an InputError of `convert` an issue. */
const conversion = <In, Out>(convert: (value: In) => Out) =>
  z.transform((value: In, { issues }): Out =>
    attempt(
      () => convert(value),
      ({ message }) => {
        issues.push({ code: "custom", message, input: value });
        return z.NEVER;
      },
    ),
  );

/** What `convert` makes of a value that the schema takes. */
export function converted<Schema extends z.ZodMiniType, Out>(
  schema: Schema,
  convert: (value: z.output<Schema>) => Out,
) {
  return z.pipe(schema, conversion(convert));
}

/** A value that the schema takes once `prepare` has rewritten it. */
export function prepared<Schema extends z.ZodMiniType>(
  prepare: (value: unknown) => unknown,
  schema: Schema,
) {
  return z.pipe(conversion(prepare), schema);
}

export { _default as withDefault } from "zod/mini";

export type Refuse = (path: readonly (string | number)[], message: string) => void;

/** Rules between keys. They are tried only when each key is right by itself. */
export function rules<T>(check: (value: T, refuse: Refuse) => void) {
  return ({ value, issues }: z.core.ParsePayload<T>): void => {
    if (issues.length > 0) return;
    check(value, (path, message) =>
      issues.push({ code: "custom", path: [...path], message, input: value }),
    );
  };
}

export function mapping<Shape extends z.core.$ZodLooseShape>(shape: Shape) {
  // For an unknown key, the message is the known ones, from which `validate` suggests the nearest.
  const error = ({ code }: z.core.$ZodRawIssue): string =>
    code === "unrecognized_keys" ? Object.keys(shape).join(" ") : "a mapping of keys to values";
  return z.strictObject(shape, { error });
}

export function dictionary<Value extends z.ZodMiniType>(value: Value) {
  return z.record(z.string(), value, "a mapping of keys to values");
}

export function list<Item extends z.ZodMiniType>(item: Item, least = 0, most = Infinity) {
  const size = least === most ? `${least}` : `${least} to ${most}`;
  const error =
    most === Infinity
      ? `a list${least > 0 ? " that is not empty" : ""}`
      : `a list of ${size} items`;
  const items = z.array(item, error).check(z.minLength(least, error));
  return most === Infinity ? items : items.check(z.maxLength(most, error));
}

export const text = z.string("text");
/** YAML reads a name such as 2024 as a number. */
export const name = z.union([text, converted(z.number(), String)], "text");
export const flag = z.boolean("true or false");
export const address = z.string("an address or a symbol");

/** Text such as 16#FF00 or 1 000 as a number, and anything else as it is. Plain digits in quotes stay text. */
export function fromText<T>(value: T, least: number, most: number): T | number {
  if (typeof value !== "string" || /^-?\d+$/.test(value)) return value;
  return readNumber(value, (whole) => whole >= least && whole <= most) ?? value;
}

export function integer(least: number, most: number) {
  const error = `a whole number from ${least} to ${most}`;
  return prepared(
    (value) => fromText(value, least, most),
    z.int({ error, abort: true }).check(z.gte(least, error), z.lte(most, error)),
  );
}

function sameDuration(words: readonly string[], value: unknown): string | undefined {
  const length = typeof value === "string" ? nanosecondsOf(value) : undefined;
  return length === undefined ? undefined : words.find((word) => nanosecondsOf(word) === length);
}

/** One of a few words, in any letter case and spacing. */
export function choice<const Word extends string>(words: readonly Word[]) {
  const plain = (word: unknown): string => plainWord(String(word)).replace(/\s/g, "").toLowerCase();
  const respell = (value: unknown): unknown =>
    typeof value === "object"
      ? value
      : (words.find((word) => plain(word) === plain(value)) ?? sameDuration(words, value) ?? value);
  return prepared(respell, z.enum(words, listOf(words)));
}

export const duration = converted(
  z.string("a duration with its unit, such as 10ms or 3s"),
  (value: string) => (parseDuration(value), value),
);

/** A duration in whole milliseconds, which it becomes. */
export function milliseconds(least: number, most: number) {
  return converted(duration, (value: string) => {
    const [, thousands] = /^([1-9]\d{0,2})\.000 ?ms$/i.exec(value) ?? [];
    if (1000 * Number(thousands) <= most)
      throw new InputError(twoReadings(value, [`${thousands}000ms`, `${thousands}ms`]));
    const amount = toMilliseconds(parseDuration(value));
    if (Number.isInteger(amount) && amount >= least && amount <= most) return amount;
    const range = `${formatTime(least)} to ${formatTime(most)}`;
    throw new InputError(`${value} is not allowed. Use whole milliseconds from ${range}.`);
  });
}

export function version(latest: number) {
  return z.optional(z.literal(latest, `${latest}; a later format needs a later twido-emulator`));
}
