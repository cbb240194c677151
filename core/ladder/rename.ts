// Gives a symbol another name wherever it is used, and leaves alone the words that only look like it.

import type { ApplicationSource } from "../application/source.js";
import { blankComments } from "../language/comments.js";
import { isUnfinished } from "../language/unfinished.js";
import { splitLines } from "../text/decode.js";
import { type Place, Report } from "../text/diagnostics.js";
import { isMapping, mapped } from "../text/plain-data.js";
import { NAME } from "./captions.js";
import { OPERATOR } from "./declarations.js";
import { readLines } from "./list-lines.js";

/** Settings whose value is a word of their own, and those which take such a word before a symbol. */
const WORDS = /^(type|base|color|name|edge|priority|days|filter|port)$/;
const SELECTORS = /^(action: (reverse|direct)|mode: (pid|at|at\+pid))$/i;

export class Renaming {
  constructor(
    private readonly from: string,
    private readonly to: string,
  ) {}

  /** In an operand, a condition or a formula. A machine's values, such as belt.items, stay. */
  inText(text: string): string {
    return text.replace(NAME, (name, at: number) => {
      const [head = "", field = ""] = name.split(/[.:]/);
      const isOperator =
        OPERATOR.test(head) && /^\s+[\p{L}\d%(]/u.test(text.slice(at + name.length));
      const isOurs = head.toUpperCase() === this.from.toUpperCase() && !/^\p{L}{3}/u.test(field);
      return isOurs && !isOperator ? this.to + name.slice(head.length) : name;
    });
  }

  inSettings<T>(value: T, key = ""): T {
    if (WORDS.test(key) || SELECTORS.test(`${key}: ${String(value)}`)) return value;
    if (typeof value === "string") return this.inText(value) as T;
    if (Array.isArray(value)) return value.map((one: unknown) => this.inSettings(one)) as T;
    return isMapping(value)
      ? (mapped(value, (name, one) => [name, this.inSettings(one, name)]) as T)
      : value;
  }

  inSource(source: ApplicationSource): ApplicationSource {
    const keys = (value: Record<string, unknown>): object =>
      mapped(value, (key, one) => [this.inText(key), one]);
    const values = (value: Record<string, unknown>): Record<string, unknown> =>
      mapped(value, (key, one) => [key, this.inSettings(one)]);
    const renamed = Object.entries(source).map(
      ([key, value]: [string, Record<string, unknown>]) => {
        if (key === "list") return [key, this.inList(source.list)];
        if (typeof value !== "object" || !value) return [key, value];
        if (["symbols", "comments", "inputs"].includes(key)) return [key, keys(value)];
        if (key === "objects") return [key, keys(values(value))];
        if (key === "machine" || key === "animationTables") return [key, values(value)];
        return [
          key,
          ["events", "schedules", "macros"].includes(key) ? this.inSettings(value) : value,
        ];
      },
    );
    return Object.fromEntries(renamed) as ApplicationSource;
  }

  private inList(list: string): string {
    const codes = blankComments(splitLines(list), new Report<Place>([], (place) => place));
    let hasPins = false;
    const lines = readLines(list).map(({ text, instructions }, index) => {
      if (isUnfinished(text))
        return text.replace(/(?<="operand":")[^"]*/g, (operand) => this.inText(operand));
      const { form, operand = "" } = instructions.at(-1) ?? {};
      if (form?.role === "outputs" || form?.role === "end-block") hasPins = form.role === "outputs";
      const isPin = hasPins && form?.spelling === "LD" && /^(Q|D|E|F|TH[01])$/i.test(operand);
      const start = operand && !isPin ? operandAt(codes[index]!) : undefined;
      if (start === undefined) return text;
      // Comments are blank in the code, so its columns are those of the text.
      const rest = codes[index]!.slice(start).matchAll(/\S+(?: \S+)*/g);
      return [...rest].reduceRight(
        (line, { 0: code, index: at }) =>
          line.slice(0, start + at) + this.inText(code) + line.slice(start + at + code.length),
        text,
      );
    });
    return lines.join("");
  }
}

/** Past the line's number, any label and the instruction. */
function operandAt(code: string): number | undefined {
  return /^[\s\d.:|)-]*(?:(?:%L|SR)\d+:\s*)?(?:[A-Z_]+\s*(?:\((?:[NRF]\s)?)?)?/i.exec(code)?.[0]
    .length;
}
