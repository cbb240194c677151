// The part of zod's chained API that the core uses, on zod/mini. zod's own classes carry every
// method, so a bundler can drop none of them, and they would take a fifth of the one-script build.

import * as mini from "zod/mini";

const isSized = (schema) => schema.type !== "number";

const METHODS = {
  optional: mini.optional,
  nullable: mini.nullable,
  default: mini._default,
  prefault: mini.prefault,
  partial: mini.partial,
  or: (schema, other) => mini.union([schema, other]),
  transform: (schema, convert) => mini.pipe(schema, transform(convert)),
  check: (schema, check) => withCheck(schema, check),
  refine: (schema, ...args) => withCheck(schema, mini.refine(...args)),
  gt: (schema, ...args) => withCheck(schema, mini.gt(...args)),
  lt: (schema, ...args) => withCheck(schema, mini.lt(...args)),
  length: (schema, ...args) => withCheck(schema, mini.length(...args)),
  regex: (schema, ...args) => withCheck(schema, mini.regex(...args)),

  min: (schema, ...args) =>
    withCheck(schema, (isSized(schema) ? mini.minLength : mini.gte)(...args)),
  max: (schema, ...args) =>
    withCheck(schema, (isSized(schema) ? mini.maxLength : mini.lte)(...args)),
};

function withCheck(schema, check) {
  const added = typeof check === "function" ? mini.check(check) : check;
  return schema.clone({ ...schema.def, checks: [...(schema.def.checks ?? []), added] });
}

function transform(convert) {
  return mini.transform((value, payload) =>
    convert(value, { addIssue: (issue) => payload.issues.push(issue) }),
  );
}

function chained(make) {
  return (...args) => {
    const schema = make(...args);
    for (const [name, method] of Object.entries(METHODS)) {
      Object.defineProperty(schema, name, {
        value: chained((...more) => method(schema, ...more)),
        configurable: true,
      });
    }
    return schema;
  };
}

export const NEVER = mini.NEVER;
export const array = chained(mini.array);
export const boolean = chained(mini.boolean);
export const custom = chained(mini.custom);
export const int = chained(mini.int);
export const literal = chained(mini.literal);
export const number = chained(mini.number);
export const object = chained(mini.object);
export const preprocess = chained((convert, schema) => mini.pipe(transform(convert), schema));
export const record = chained(mini.record);
export const strictObject = chained(mini.strictObject);
export const string = chained(mini.string);
export const tuple = chained(mini.tuple);
export const union = chained(mini.union);
export const unknown = chained(mini.unknown);
const choices = chained(mini.enum);
export { choices as enum };
