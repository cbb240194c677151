// The results of twido test, which are printed as they come.

import type { Diagnostic } from "../../../core/text/diagnostics.js";
import { formatTime } from "../../../core/text/duration.js";
import { printable } from "../../../core/text/printable.js";
import { describeOutcome } from "../../scenario/describe.js";
import type { Suite, TimedResult } from "../../scenario/junit.js";
import { unmetOccasions } from "../../scenario/occasions.js";
import { hasPassed } from "../../scenario/result.js";
import type { PlainRun } from "../../variations/variation.js";
import { noteSource } from "../disk/sources.js";
import { tell } from "../terminal/print.js";
import type { TestOutcome } from "./jobs.js";
import type { Entry } from "./list-tests.js";

const indented = (text: string): string => text.replace(/^/gm, "        ");

export class Results {
  readonly suites: Suite[] = [];
  readonly plain: PlainRun[] = [];
  private readonly rows: { file: string; result: TimedResult }[] = [];

  constructor(
    private readonly say: (text: string) => void,
    /** Must tell each only once, as one about the setup comes with every test. */
    private readonly warn: (warning: Diagnostic) => void,
  ) {}

  get failed(): number {
    return this.rows.filter(({ result }) => result.failure).length;
  }

  /** Those that could not run. */
  get broken(): number {
    return this.rows.filter(({ result }) => result.error).length;
  }

  private get passed(): number {
    return this.rows.length - this.failed - this.broken;
  }

  get summary(): string {
    const { passed, failed, broken } = this;
    return `${passed} passed, ${failed} failed${broken > 0 ? `, ${broken} could not run` : ""}`;
  }

  get asJson(): object {
    const tests = this.rows.map(({ file, result }) => ({
      file,
      name: result.name,
      passed: hasPassed(result),
      time: result.time,
      message: describeOutcome(result) || undefined,
      warnings: result.warnings?.map(({ line, message }) => ({ line, message })),
    }));
    return { passed: this.passed, failed: this.failed + this.broken, tests };
  }

  async add(entry: Entry, outcome: () => Promise<TestOutcome>, trace?: string): Promise<void> {
    const { file, index, className, caseName } = entry;
    if (this.suites.at(-1)?.file !== file) {
      this.say(printable(file));
      this.suites.push({ file, className, results: [] });
    }
    const { result, sources, guesses } = await outcome();
    sources.forEach(noteSource);
    guesses.forEach(this.warn);
    this.record(result, caseName);
    if (trace !== undefined && !result.error) this.say(indented(`Traced in ${printable(trace)}`));
    this.plain.push({ file, index, result, isOfWholeFile: false });

    const { results } = this.suites.at(-1)!;
    if (results.length < entry.testsInFile) return;
    for (const run of this.plain.slice(-results.length)) run.isOfWholeFile = true;
    const { failures, warnings } = unmetOccasions(results);
    for (const failure of failures) this.record({ ...failure, seconds: 0 }, failure.name);
    warnings.forEach(this.warn);
  }

  private record(result: TimedResult, caseName: string): void {
    const { name, time, failure, error, warnings = [] } = result;
    const { file, results } = this.suites.at(-1)!;
    const verdict = error ? "ERROR" : failure ? "FAIL " : "ok   ";
    const hasTime = !error && (!failure || failure.state);
    this.say(`  ${verdict} ${printable(name)}${hasTime ? ` (${formatTime(time)})` : ""}`);
    if (failure) this.say(indented(describeOutcome(result)));
    // The tests of a file often share one faulty application.
    if (error && error.message !== results.at(-1)?.error?.message) tell(error.message);
    warnings.forEach(this.warn);
    results.push({ ...result, name: caseName });
    this.rows.push({ file, result });
  }
}
