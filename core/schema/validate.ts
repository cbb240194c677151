// Checks a value against a schema, and reports each fault under the key that has it.

import type * as z from "zod/mini";
import { type Diagnostic, InputError, isError, Report } from "../text/diagnostics.js";
import { readingsOf } from "../text/numbers.js";
import { listOf, show, suggest } from "../text/wording.js";
import { doubtsIn, type SpellingOf, withNumbers } from "./thousands.js";

export type Path = readonly (string | number)[];

/** Reports about keys in a file. Each message begins with the key's path. */
export class KeyReport {
  constructor(
    private readonly report: Report<{ path: Path; onKey?: boolean }>,
    readonly path: Path = [],
    private readonly spellingOf?: SpellingOf,
  ) {}

  at(...keys: Path): KeyReport {
    return new KeyReport(this.report, [...this.path, ...keys], this.spellingOf);
  }

  /** The value found here, with each number like 1.000 as text, for readers that take both. */
  asTyped(value: unknown): unknown {
    const { spellingOf } = this;
    if (!spellingOf) return value;
    return withNumbers(value, (number, path) => spellingOf(path) ?? number, this.path);
  }

  private get prefix(): string {
    const steps = this.path.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
    return steps.length > 0 ? `${steps.join("").replace(/^\./, "")}: ` : "";
  }

  error(message: string, onKey = false): undefined {
    this.report.error({ path: this.path, onKey }, this.prefix + message);
  }

  warn(message: string): void {
    this.report.warn({ path: this.path }, this.prefix + message);
  }

  /** Runs `work`, and reports an InputError from it here. */
  attempt<T>(work: () => T, onKey = false): T | undefined {
    return this.report.attempt({ path: this.path, onKey }, work, this.prefix);
  }

  validate<Schema extends z.ZodMiniType>(
    schema: Schema,
    value: unknown,
  ): z.output<Schema> | undefined {
    const result = schema.safeParse(value, { reportInput: true });
    // Text given for a list fails both for its type and for its length.
    const issues = new Map(
      result.error?.issues.map((issue) => [`${issue.path.join()} ${issue.message}`, issue]),
    );
    const { spellingOf } = this;
    const doubts = spellingOf
      ? doubtsIn(schema, value, (path) => spellingOf([...this.path, ...path]))
      : [];
    for (const [path, message] of doubts) this.at(...path).error(message);
    const doubted = new Set(doubts.map(([path]) => path.join()));
    for (const issue of issues.values()) if (!doubted.has(issue.path.join())) this.describe(issue);
    return result.data;
  }

  private describe(issue: z.core.$ZodIssue): void {
    const { message, input } = issue;
    const here = this.at(...(issue.path as Path));
    if (issue.code === "unrecognized_keys") {
      const known = message.split(" ");
      for (const key of issue.keys) {
        const mend = suggest(key, known, `The keys here are ${listOf(known, "and")}.`);
        here.at(key).error(`There is no such key. ${mend}`, true);
      }
    } else if (issue.code === "custom") {
      here.error(message);
    } else if (input === undefined) {
      here.error(`This key is missing. It takes ${message}.`);
    } else if (input === null) {
      here.error(`This key has no value; in YAML an unquoted # begins a comment. Use ${message}.`);
    } else if (
      typeof input === "string" &&
      /^(-?\d+|true|false)$/.test(input) &&
      /^(\d+\b|a whole number|true)/.test(message)
    ) {
      here.error(`"${input}" is text. Remove the quotes, and use ${message}.`);
    } else if (
      typeof input === "string" &&
      issue.code === "invalid_type" &&
      issue.expected === "number" &&
      readingsOf(input).length > 0
    ) {
      here.error(`"${input}" is text. Use ${message}, with a decimal point and no other mark.`);
    } else {
      const words = issue.code === "invalid_value" ? issue.values.map(String) : [];
      const nearest = words.length > 6 ? suggest(String(input), words, "") : "";
      const found = show(input).replace(/^a /, Array.isArray(input) ? "This " : "A ");
      here.error(`${found} is not allowed. ${nearest} Use ${message}.`.replace("  ", " "));
    }
  }
}

/**
 * For a function's arguments, which have no file: throws an InputError with the first fault.
 * Warnings, now or later, go to `warnings`.
 */
export function withKeyReport<T>(
  work: (report: KeyReport) => T,
  warnings: Diagnostic[] = [],
): NonNullable<T> {
  const first = warnings.length;
  const result = work(new KeyReport(new Report(warnings, () => ({ line: 1, column: 1 }))));
  if (!warnings.slice(first).some(isError)) return result!;
  throw new InputError(warnings.splice(first).find(isError)!.message);
}
