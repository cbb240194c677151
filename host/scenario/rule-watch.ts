// A rule while a test runs: watches in the kernel, which tests them after every scan.

import type { Condition } from "../../core/conditions/condition.js";
import { binary, constant, type Formula } from "../../core/conditions/formula.js";
import type { Twido } from "../../core/controller/twido.js";
import { type Mismatch, mismatchesOf, valuesIn, Watch } from "../../core/cpu/watch.js";
import { formatTime, toMilliseconds } from "../../core/text/duration.js";
import { breachOf, occasionOf, type Rule } from "./rules.js";

const wordsOf = (condition: Condition): string =>
  "text" in condition ? condition.text.trim() : "the condition";

/** A test may end between an edge and its `then`, and has then shown nothing of the rule. */
const trialOf = (rule: Rule): Formula | undefined =>
  rule.kind === "when" && rule.isEdge
    ? binary("and", binary("latch", rule.when.formula, constant(0)), rule.then.formula)
    : occasionOf(rule);

export class RuleWatch {
  /** Its `when` has come due, its edge has been answered, or its `possible` has come true. */
  hasCome = false;
  private readonly breach?: Watch;
  private readonly occasion?: Watch;

  constructor(
    readonly rule: Rule,
    readonly twido: Twido,
  ) {
    this.breach = this.watch(breachOf(rule));
    this.occasion = this.watch(trialOf(rule));
  }

  /** Ask whenever the kernel has called the host. */
  get isBroken(): boolean {
    if (!this.hasCome && this.occasion?.hasCalled) {
      this.hasCome = true;
      this.occasion.close();
    }
    return this.breach?.hasCalled ?? false;
  }

  /** At the end of the scan that broke it. */
  get mismatches(): Mismatch[] {
    const { rule } = this;
    const { cpu } = this.twido;
    if (rule.kind === "never") {
      const actual = `true, with ${valuesIn(cpu, rule.condition)}`;
      return [{ label: wordsOf(rule.condition), expected: "false", actual }];
    }
    if (rule.kind !== "when") return mismatchesOf(cpu, rule.condition);
    const delay = rule.within === 0n ? "with" : `${formatTime(toMilliseconds(rule.within))} after`;
    const cause = "text" in rule.when ? wordsOf(rule.when) : valuesIn(cpu, rule.when);
    return mismatchesOf(cpu, rule.then).map((mismatch) => ({
      ...mismatch,
      expected: `${mismatch.expected} ${delay} ${cause}`,
    }));
  }

  private watch(formula?: Formula): Watch | undefined {
    const watch = formula && new Watch(this.twido.cpu, formula);
    watch?.callAt(true);
    return watch;
  }
}
