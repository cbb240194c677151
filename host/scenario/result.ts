// What comes of a test, as plain data that can pass between threads.

import type { ControllerState } from "../../core/cpu/types.js";
import type { Mismatch } from "../../core/cpu/watch.js";
import type { Quirks } from "../../core/firmware/quirks.js";
import type { Diagnostic, Location } from "../../core/text/diagnostics.js";
import type { ProgramCoverage } from "../coverage/coverage.js";

export interface Explanation {
  /** Left out if the program has no chart. */
  activeSteps?: number[];
  /** The last few of any bit, in words. */
  changes: string[];
  why: string[];
}

export interface Failure {
  /** What failed, in words: 'step 2 (hold for 1s)', or 'the rule "stop works"'. */
  title: string;
  location: Location;
  /** For a rule, the step that was running. */
  during?: string;
  /** Missing where no one moment failed, as for a `possible`. */
  state?: ControllerState;
  mismatches: Mismatch[];
  explanation?: Explanation;
}

/** Whether a `when` came due in a test, or a `possible` came true. */
export interface Occasion {
  kind: "when" | "possible";
  name: string;
  location: Location;
  /** The same for one rule in every test. Each of a test's `cases` may make another of it. */
  key: string;
  hasCome: boolean;
}

export interface TestResult {
  name: string;
  /** The virtual milliseconds that it ran for. */
  time: number;
  failure?: Failure;
  warnings?: Diagnostic[];
  occasions?: Occasion[];
  /** For each of its controllers. */
  coverage?: ProgramCoverage[];
  profiles?: { model: string; quirks: Quirks }[];
  /** Why it could not run. */
  error?: Error;
}

export const hasPassed = ({ failure, error }: TestResult): boolean => !failure && !error;
