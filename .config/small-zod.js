// Stands in for zod in the elements, where even zod/mini would be too large. It has the part of
// the API that the core uses, and gives the same values and issues. check-zod-use.js fails the build on
// any other part, and test/browser/small-zod.test.ts compares it with zod.
//
// A schema runs on a state, { value, issues }, and changes it in place. An issue's `continue` is true if
// later checks still run, false if none do, and unset if only those with a `when` do.

const optionsOf = (given) => (typeof given === "string" ? { error: given } : (given ?? {}));

function wordingOf({ message, error = message }, issue) {
  const wording = typeof error === "function" ? error(issue) : error;
  return wording?.message ?? wording;
}

/** The first of `options` that has a wording gives the message. */
function refuse(state, details, ...options) {
  const issue = { input: state.value, ...details };
  for (const one of options) issue.message ??= wordingOf(optionsOf(one), issue);
  state.issues.push(issue);
}

const isStopped = (state) => state.aborted || state.issues.some((issue) => !issue.continue);
const isAborted = (state) => state.aborted || state.issues.some((one) => one.continue === false);
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function isPlain(value) {
  if (!isObject(value)) return false;
  const { constructor } = value;
  return (
    typeof constructor !== "function" || Object.hasOwn(constructor.prototype ?? {}, "isPrototypeOf")
  );
}

/** Each use of a default gets its own list or mapping. */
function fresh(given) {
  if (typeof given === "function") return given();
  return Array.isArray(given) ? [...given] : isPlain(given) ? { ...given } : given;
}

function attempt(schema, value) {
  const state = { value, issues: [] };
  schema.run(state);
  return state;
}

function adopt(state, key, { issues }) {
  for (const issue of issues) state.issues.push({ ...issue, path: [key, ...(issue.path ?? [])] });
}

function rule(code, holds, given, more) {
  const options = optionsOf(given);
  const { abort, path, when } = options;
  const run = (state, schema) =>
    holds(state.value) || refuse(state, { code, path, continue: !abort }, options, schema.options);
  return { run, when, ...more };
}

class Schema {
  checks = [];

  /**
   * `absent` is what a missing key does: "optional" passes it on, and "defaulted" fills it.
   * `mayBeAbsent` is whether the result may lack the key.
   */
  constructor(read, options, traits) {
    Object.assign(this, traits, { read, options });
  }

  run(state) {
    this.read(state, this);
    for (const { run, when } of this.checks)
      if (when ? !isAborted(state) && when(state) : !isStopped(state)) run(state, this);
  }

  safeParse(value) {
    const state = attempt(this, value);
    if (state.issues.length === 0) return { success: true, data: state.value };
    const issues = state.issues.map((issue) => ({
      ...issue,
      path: issue.path ?? [],
      message: issue.message ?? "Invalid input",
    }));
    return { success: false, error: { issues } };
  }

  parse(value) {
    const { data, error } = this.safeParse(value);
    if (!error) return data;
    throw Object.assign(new Error(JSON.stringify(error.issues)), error, { name: "ZodError" });
  }

  check(check) {
    const checks = [...this.checks, check.run ? check : { run: check }];
    return Object.assign(new Schema(), this, { checks });
  }

  refine(holds, options) {
    return this.check(rule("custom", holds, options));
  }

  regex(pattern, options) {
    return this.check(rule("invalid_format", (text) => text.search(pattern) >= 0, options));
  }

  gt(bound, options) {
    return this.check(rule("too_small", (value) => value > bound, options));
  }

  lt(bound, options) {
    return this.check(rule("too_big", (value) => value < bound, options));
  }

  min(least, options) {
    return this.check(limit(this, "too_small", (size) => size >= least, options));
  }

  max(most, options) {
    return this.check(limit(this, "too_big", (size) => size <= most, options, most));
  }

  length(exact, options) {
    return this.min(exact, options).max(exact, options);
  }

  optional() {
    const isDefaulted = this.absent === "defaulted";
    const read = (state) => {
      if (state.value !== undefined) return this.run(state);
      const filled = isDefaulted && attempt(this, undefined);
      if (filled && filled.issues.length === 0) state.value = filled.value;
    };
    const absent = isDefaulted ? "defaulted" : "optional";
    return new Schema(read, undefined, { absent, mayBeAbsent: true });
  }

  nullable() {
    const { absent, mayBeAbsent } = this;
    const read = (state) => state.value === null || this.run(state);
    return new Schema(read, undefined, { absent, mayBeAbsent });
  }

  default(value) {
    const read = (state) => {
      if (state.value !== undefined) this.run(state);
      if (state.value === undefined) state.value = fresh(value);
    };
    return new Schema(read, undefined, { absent: "defaulted" });
  }

  prefault(value) {
    const read = (state) => {
      if (state.value === undefined) state.value = fresh(value);
      this.run(state);
    };
    return new Schema(read, undefined, { absent: "defaulted" });
  }

  partial() {
    const entries = Object.entries(this.shape).map(([key, schema]) => [key, schema.optional()]);
    return object(Object.fromEntries(entries), this.options, this.isStrict);
  }

  extend(shape) {
    const { checks } = this;
    return Object.assign(object({ ...this.shape, ...shape }, this.options, this.isStrict), {
      checks,
    });
  }

  or(other) {
    return union([this, other]);
  }

  pipe(next) {
    const read = (state) => {
      this.run(state);
      state.aborted = state.issues.some(({ code }) => code !== "unrecognized_keys");
      if (!state.aborted) next.run(state);
    };
    return new Schema(read, undefined, { absent: this.absent, mayBeAbsent: next.mayBeAbsent });
  }

  transform(convert) {
    return this.pipe(conversion(convert));
  }
}

/** On a number's value, or else on the length of whatever has one, even if its type is wrong. */
function limit(schema, code, holds, options, most) {
  if (schema.isNumber) return rule(code, holds, options);
  const fits = (value) => holds((typeof value === "string" ? [...value] : value).length);
  const when = ({ value }) => value?.length !== undefined;
  return rule(code, fits, options, { when, most, isLength: true });
}

function conversion(convert) {
  const read = (state) => {
    const addIssue = (issue) => refuse(state, { code: "custom", ...issue });
    state.value = convert(state.value, { addIssue, issues: state.issues });
  };
  return new Schema(read, undefined, { absent: "optional" });
}

/** `readParts` runs only on a value of the right type. */
function typed(isRight, options, readParts, traits) {
  const read = (state, schema) =>
    isRight(state.value)
      ? readParts?.(state, schema)
      : refuse(state, { code: "invalid_type" }, options);
  return new Schema(read, options, traits);
}

function readItems(state, schemaAt, length) {
  const given = state.value;
  state.value = Array.from({ length }, (_, at) => {
    const item = attempt(schemaAt(at), given[at]);
    adopt(state, at, item);
    return item.value;
  });
}

export const NEVER = {};
export const unknown = () => new Schema(() => {});
export const string = (options) => typed((value) => typeof value === "string", options);
export const boolean = (options) => typed((value) => typeof value === "boolean", options);
export const number = (options) => typed(Number.isFinite, options, undefined, { isNumber: true });
export const preprocess = (convert, schema) => conversion(convert).pipe(schema);

export function int(options) {
  return number(options)
    .check(rule("invalid_type", Number.isInteger, { abort: true }))
    .check(rule("too_big", Number.isSafeInteger, options));
}

export function custom(holds = () => true, options) {
  return unknown().refine(holds, { abort: true, ...optionsOf(options) });
}

export function literal(allowed, options) {
  const values = [allowed].flat();
  const read = (state) =>
    values.includes(state.value) || refuse(state, { code: "invalid_value", values }, options);
  return new Schema(read, options);
}

const choice = (words, options) => literal(Object.values(words), options);
export { choice as enum };

export function array(item, options) {
  return typed(Array.isArray, options, (state, schema) => {
    // The items of a list that is too long are not looked at.
    for (const { isLength, most, run } of schema.checks) {
      if (!isLength) break;
      if (!(state.value.length > most)) continue;
      run(state, schema);
      state.issues.at(-1).continue = false;
      return;
    }
    readItems(state, () => item, state.value.length);
  });
}

/** Of required items only. */
export function tuple(items, options) {
  return typed(Array.isArray, options, (state) => {
    const { length } = state.value;
    if (length < items.length) return refuse(state, { code: "too_small" }, options);
    if (length > items.length) refuse(state, { code: "too_big" }, options);
    readItems(state, (at) => items[at], items.length);
  });
}

/** Of keys that are text, and that need not all be there. */
export function record(keys, values, options) {
  return typed(isPlain, options, (state) => {
    const entries = Object.entries(state.value).filter(([key]) => key !== "__proto__");
    state.value = {};
    for (const [input, value] of entries) {
      const key = attempt(keys, input);
      if (key.issues.length > 0) {
        refuse(state, { code: "invalid_key", input, path: [input] }, options);
        continue;
      }
      const field = attempt(values, value);
      adopt(state, input, field);
      state.value[key.value] = field.value;
    }
  });
}

export function object(shape, options, isStrict) {
  function readFields(state) {
    const [given, result] = [state.value, {}];
    for (const [key, schema] of Object.entries(shape)) {
      const { absent, mayBeAbsent } = schema;
      const isGiven = key in given;
      const field = attempt(schema, given[key]);
      const hasFailed = field.issues.length > 0;
      if (!isGiven && mayBeAbsent && (absent === "optional" || (absent && hasFailed))) continue;
      adopt(state, key, field);
      if (!isGiven && !absent) {
        if (!hasFailed) refuse(state, { code: "invalid_type", input: undefined, path: [key] });
      } else if (isGiven || field.value !== undefined || (absent === "defaulted" && !mayBeAbsent)) {
        result[key] = field.value;
      }
    }
    const keys = isStrict ? Object.keys(given).filter((key) => !Object.hasOwn(shape, key)) : [];
    if (keys.length > 0)
      refuse(state, { code: "unrecognized_keys", keys, continue: true }, options);
    state.value = result;
  }
  return typed(isObject, options, readFields, { shape, isStrict });
}

export const strictObject = (shape, options) => object(shape, options, true);

export function union(choices, options) {
  function read(state) {
    const near = [];
    for (const schema of choices) {
      const tried = attempt(schema, state.value);
      if (tried.issues.length === 0) return Object.assign(state, tried);
      if (choices.length === 1 || !isStopped(tried)) near.push(tried);
    }
    // If just one has the right type, its own faults say more.
    if (near.length === 1) Object.assign(state, near[0]);
    else refuse(state, { code: "invalid_union" }, options);
  }
  const absent = ["defaulted", "optional"].find((how) => choices.some((one) => one.absent === how));
  return new Schema(read, options, { absent, mayBeAbsent: choices.some((one) => one.mayBeAbsent) });
}
