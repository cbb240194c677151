// What only all the tests of a file can tell: that a `possible` never came true, or a `when` never due.

import { type Diagnostic, diagnosticAt } from "../../core/text/diagnostics.js";
import { hasPassed, type Occasion, type TestResult } from "./result.js";

export interface Unmet {
  /** One more test that failed, for each `possible`. */
  failures: TestResult[];
  warnings: Diagnostic[];
}

/** Give the results of every test of one file. A test that ended early might have got there. */
export function unmetOccasions(results: readonly TestResult[]): Unmet {
  const unmet = new Map<string, Occasion | undefined>();
  for (const result of results) {
    for (const occasion of result.occasions ?? []) {
      const { key, hasCome } = occasion;
      if (hasCome || !hasPassed(result)) unmet.set(key, undefined);
      else if (!unmet.has(key)) unmet.set(key, occasion);
    }
  }
  const all = results.some(({ error }) => error) ? [] : [...unmet.values()];
  const of = (kind: Occasion["kind"]): Occasion[] =>
    all.flatMap((one) => (one?.kind === kind ? one : []));
  return {
    failures: of("possible").map(({ name, location }) => ({
      name,
      time: 0,
      failure: { title: `the rule "${name}"`, location, mismatches: [] },
    })),
    warnings: of("when").map(({ name, location }) =>
      diagnosticAt(
        location,
        "warning",
        `The rule "${name}" never came due, so nothing has tested it. Add a test in which its "when" holds for long enough, or that runs on after its edge.`,
      ),
    ),
  };
}
