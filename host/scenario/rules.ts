// The key `rules` of a scenario or a test, read into formulas.

import * as z from "zod/mini";
import { type Condition, readCondition } from "../../core/conditions/condition.js";
import { binary, constant, type Formula, not, objectsOf } from "../../core/conditions/formula.js";
import type { Scope } from "../../core/conditions/scope.js";
import { duration, mapping, name, text } from "../../core/schema/schema-parts.js";
import type { KeyReport, Path } from "../../core/schema/validate.js";
import { parseDuration } from "../../core/text/duration.js";
import { isMapping } from "../../core/text/plain-data.js";

const KINDS = ["never", "always", "when", "possible"] as const;

const ruleSchema = mapping({
  name: z.optional(name),
  never: z.optional(z.unknown()),
  always: z.optional(z.unknown()),
  when: z.optional(z.unknown()),
  then: z.optional(z.unknown()),
  within: z.optional(duration),
  possible: z.optional(z.unknown()),
  on: z.optional(text),
});

type Claim =
  | { kind: "never" | "always" | "possible"; condition: Condition }
  /** `within` is in nanoseconds. */
  | { kind: "when"; when: Condition; then: Condition; within: bigint; isEdge: boolean };

export type Rule = Claim & {
  /** The user's, or else the rule as it was written. */
  name: string;
  written: string;
  /** Where it stands in its file. */
  path: Path;
  /** Its controller on a network, if not the first. */
  on?: string;
};

/** Whether it can be true only in the scan of an edge. */
function isEdge(formula: Formula): boolean {
  if (!("left" in formula)) return formula.kind === "rise";
  const sides = [formula.left, formula.right];
  if (formula.kind === "and") return sides.some(isEdge);
  return (formula.kind === "or" || formula.kind === "xor") && sides.every(isEdge);
}

/** Whether an edge stands among its `and`s and `or`s. One under a `not` can last. */
const hasEdgeBranch = (formula: Formula): boolean =>
  formula.kind === "or" || formula.kind === "and"
    ? [formula.left, formula.right].some(hasEdgeBranch)
    : formula.kind === "rise";

function conditionAt(given: unknown, scope: Scope, report: KeyReport): Condition | undefined {
  const condition = report.attempt(() => readCondition(report.asTyped(given), scope));
  if (!condition || objectsOf(condition.formula).length > 0) return condition;
  return report.error("This names no object, so it says nothing of the program. Name one.");
}

const asWritten = (given: unknown): string =>
  isMapping(given) ? JSON.stringify(given).replace(/"/g, "") : String(given).trim();

/** Reports every mistake, and then gives nothing. `scopeOf` may throw an InputError. */
export function readRule(
  given: unknown,
  scopeOf: (controller?: string) => Scope,
  report: KeyReport,
): Rule | undefined {
  const keys = report.validate(ruleSchema, given);
  if (!keys) return undefined;
  const [kind, second] = KINDS.filter((key) => keys[key] !== undefined);
  if (!kind) return report.error("This rule says nothing. Give never, always, when or possible.");
  if (second) {
    const message = `A rule says one thing. Begin a new one with "- ${second}:".`;
    return report.at(second).error(message, true);
  }
  const stray = (["then", "within"] as const).find((key) => keys[key] !== undefined);
  if (kind !== "when" && stray)
    return report.at(stray).error(`This goes with "when", and not with "${kind}".`, true);
  if (kind === "when" && keys.then === undefined)
    return report.error('This rule lacks "then". Say what must follow.');
  const scope = report.at("on").attempt(() => scopeOf(keys.on));
  if (!scope) return undefined;

  const written = ([kind, "then", "within"] as const)
    .flatMap((key) => (keys[key] === undefined ? [] : `${key} ${asWritten(keys[key])}`))
    .join(" ");
  const head = { name: keys.name ?? written, written, path: report.path, on: keys.on };
  const condition = conditionAt(keys[kind], scope, report.at(kind));
  if (kind !== "when") return condition && { ...head, kind, condition };
  const then = conditionAt(keys.then, scope, report.at("then"));
  if (!condition || !then) return undefined;
  const within = parseDuration(keys.within ?? "0ms");
  const { formula } = condition;
  if (within > 0n && !isEdge(formula) && hasEdgeBranch(formula))
    report
      .at("when")
      .warn(
        "This must hold for the whole time, which an edge in it never does. Give the edge a rule of its own.",
      );
  return { ...head, kind, when: condition, then, within, isEdge: isEdge(formula) };
}

/** The last is the one that it asks for. */
export const conditionsOf = (rule: Rule): Condition[] =>
  rule.kind === "when" ? [rule.when, rule.then] : [rule.condition];

const lasts = (formula: Formula, length: bigint): Formula =>
  length === 0n ? formula : binary("lasts", formula, constant(Number(length)));

/** True at the end of a scan that breaks it. No one scan breaks a `possible`. */
export function breachOf(rule: Rule): Formula | undefined {
  if (rule.kind !== "when") {
    const { formula } = rule.condition;
    return { never: formula, always: not(formula), possible: undefined }[rule.kind];
  }
  const [when, then] = [rule.when.formula, rule.then.formula];
  if (rule.isEdge) return lasts(binary("latch", when, then), rule.within);
  return binary("and", lasts(when, rule.within), not(then));
}

/** True at the end of a scan in which a `when` comes due, or a `possible` comes true. */
export function occasionOf(rule: Rule): Formula | undefined {
  if (rule.kind === "when") return lasts(rule.when.formula, rule.isEdge ? 0n : rule.within);
  return rule.kind === "possible" ? rule.condition.formula : undefined;
}
