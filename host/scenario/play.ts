// Plays one test on its controllers: the file's setup and then its steps, under the rules.

import type { Condition } from "../../core/conditions/condition.js";
import { objectsOf } from "../../core/conditions/formula.js";
import type { Twido } from "../../core/controller/twido.js";
import { CompiledWatches } from "../../core/cpu/compiled-watches.js";
import type { Engine } from "../../core/cpu/setup/engines.js";
import type { Mismatch } from "../../core/cpu/watch.js";
import type { PlcObject } from "../../core/language/objects.js";
import type { KeyReport, Path } from "../../core/schema/validate.js";
import { ApplicationError, type Diagnostic, isError } from "../../core/text/diagnostics.js";
import type { Test } from "./cases.js";
import type { Installation } from "./network.js";
import type { Failure, Occasion, TestResult } from "./result.js";
import { RuleWatch } from "./rule-watch.js";
import { conditionsOf, readRule } from "./rules.js";
import type { ScenarioFile } from "./scenario-file.js";
import { Sequence } from "./sequence.js";
import type { Step } from "./steps.js";
import { UnseenSets } from "./unseen-sets.js";

/** Ends the test, and is thrown through whatever step is running. */
class Fault extends Error {
  constructor(
    readonly twido: Twido,
    readonly mismatches: Mismatch[],
    readonly condition?: Condition,
    readonly rule?: RuleWatch["rule"],
  ) {
    super();
  }
}

const asksForHalt = (step: Step, twido: Twido): boolean =>
  step.twido === twido && step.key === "state" && /halt/i.test(String(step.given));

export class Play {
  /** Called now and then while time passes. */
  onProgress?: (twido: Twido) => void;
  /** Called after each step, and after the one that fails. */
  onStep?: (title: string) => void;
  /** Where it failed, once it has. */
  fault?: Pick<Fault, "twido" | "condition">;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly rules: RuleWatch[];
  private readonly sequences: Sequence[];
  private readonly steps: Step[];
  /** The controller that must not halt in the present step. */
  private held?: Twido;

  /** Throws an ApplicationError with every mistake in the steps and the rules. */
  constructor(
    private readonly file: ScenarioFile,
    private readonly test: Test,
    readonly installation: Installation,
    engine?: Engine,
  ) {
    const { content } = file;
    const report = this.report([...test.path, "steps"]);
    this.rules = [...this.watch(content.rules, []), ...this.watch(test.rules, test.path)];
    this.sequences = [
      new Sequence(installation, content.setup ?? [], this.report(["setup"]), "setup step "),
      new Sequence(installation, test.steps, report, "step "),
    ];
    this.steps = this.sequences.flatMap(({ steps }) => steps);
    this.throwErrors();
    if (this.rules.length === 0 && !this.steps.some(({ checks }) => checks))
      report.error(
        "This test checks nothing. Add a rule, or a step such as expect, until or hold.",
      );
    this.throwErrors();
    const compiled =
      engine === "interpreter" ? [] : installation.all.map(({ cpu }) => new CompiledWatches(cpu));
    for (const twido of installation.all) {
      twido.onProgress = () => {
        this.throwFaults();
        for (const watches of compiled) watches.follow();
        this.onProgress?.(twido);
      };
    }
  }

  /** The objects of that controller which its rules and checks name. */
  namedOn(twido: Twido): PlcObject[] {
    const conditions = [
      ...this.rules.flatMap((watch) => (watch.twido === twido ? conditionsOf(watch.rule) : [])),
      ...this.steps.flatMap((step) => (step.twido === twido && step.action.condition) || []),
    ];
    return conditions.flatMap(({ formula }) => objectsOf(formula));
  }

  run(): TestResult {
    const failure = this.playSteps();
    if (!failure) this.warnOfFalsePass();
    const { occasions } = this;
    // A repeated step would say it again in each turn.
    const warnings = [...new Map(this.diagnostics.map((one) => [one.message, one])).values()];
    return {
      name: this.test.name,
      time: (this.fault?.twido ?? this.installation.first).time,
      failure,
      ...(warnings.length > 0 && { warnings }),
      ...(occasions.length > 0 && { occasions }),
    };
  }

  private get occasions(): Occasion[] {
    return this.rules.flatMap(({ rule: { kind, name, written, path, on }, hasCome }) => {
      if (kind !== "when" && kind !== "possible") return [];
      const location = this.file.yaml.locate(path);
      return { kind, name, location, key: JSON.stringify([location, written, on]), hasCome };
    });
  }

  private report(path: Path): KeyReport {
    return this.file.yaml.report(this.diagnostics, path);
  }

  private throwErrors(): void {
    if (this.diagnostics.some(isError)) throw new ApplicationError(this.diagnostics);
  }

  private watch(rules: unknown[] = [], path: Path): RuleWatch[] {
    const { installation } = this;
    return rules.flatMap((given, rank) => {
      const report = this.report([...path, "rules", rank]);
      const rule = readRule(given, (name) => installation.controller(name).table, report);
      const watch =
        rule && report.attempt(() => new RuleWatch(rule, installation.controller(rule.on)));
      return watch ?? [];
    });
  }

  private throwFaults(): void {
    for (const watch of this.rules) {
      if (watch.isBroken)
        throw new Fault(watch.twido, watch.mismatches, conditionsOf(watch.rule).at(-1), watch.rule);
    }
    if (this.held?.state !== "HALT") return;
    const expected = 'no HALT, as no later step has "state: HALT"';
    throw new Fault(this.held, [{ label: "The state", expected, actual: "HALT" }]);
  }

  private playSteps(): Failure | undefined {
    const sets = new UnseenSets();
    for (const sequence of this.sequences) {
      for (const [step, title] of sequence.inTurn()) {
        try {
          this.playStep(step);
          sets.follow(step);
          this.onStep?.(title());
        } catch (error) {
          if (!(error instanceof Fault)) throw error;
          const { twido, mismatches, rule } = error;
          this.fault = error;
          this.onStep?.(title());
          return {
            ...(rule ? { title: `the rule "${rule.name}"`, during: title() } : { title: title() }),
            location: this.file.yaml.locate(rule?.path ?? step.report.path),
            state: twido.state,
            mismatches,
          };
        }
      }
    }
    return undefined;
  }

  private playStep(step: Step): void {
    const { key, action, twido, report } = step;
    const mustNotHalt =
      key === "hold" &&
      twido.state !== "HALT" &&
      !this.steps.slice(this.steps.indexOf(step)).some((later) => asksForHalt(later, twido));
    this.held = mustNotHalt ? twido : undefined;
    const known = this.diagnostics.length;
    const mismatches = report.attempt(action);
    if (this.diagnostics.length > known) this.throwErrors();
    if (mismatches?.length) throw new Fault(twido, mismatches, action.condition);
  }

  private warnOfFalsePass(): void {
    const { installation, steps } = this;
    const report = this.report(this.test.path);
    for (const twido of installation.all) {
      if (twido.state !== "HALT" || steps.some((step) => asksForHalt(step, twido))) continue;
      const name = installation.nameOf(twido) ?? "the controller";
      report.warn(
        `This test ends with ${name} in HALT, and never asks about that. If it is meant, add "- state: HALT".`,
      );
    }
    if (installation.first.clock === 0n && !steps.some(({ checks }) => checks))
      report.warn('This test runs no scan, so no rule is tested. Add a step such as "- run: 1s".');
  }
}
