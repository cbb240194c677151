// The pieces of work that twido test shares out: a test, or a trial of several under a variation.

import { ApplicationError, type Diagnostic, InputError } from "../../../core/text/diagnostics.js";
import { filesWith } from "../../files/files.js";
import type { TimedResult } from "../../scenario/junit.js";
import type { Play } from "../../scenario/play.js";
import type { TestResult } from "../../scenario/result.js";
import { Scenario, type ScenarioOptions } from "../../scenario/run.js";
import { bitsUsedBy, signalsFor } from "../../scenario/signals.js";
import { runTrial, type TestPlace, type Trial } from "../../variations/variation.js";
import { disk } from "../disk/read.js";
import { takeSources } from "../disk/sources.js";
import { atTerminal, traceToFile } from "../run/trace-file.js";

export type TestOptions = ScenarioOptions & { encoding?: string };

export interface TestJob extends TestPlace {
  options: TestOptions;
  covers: boolean;
  /** The path of its trace. */
  trace?: string;
}

export interface TestOutcome {
  result: TimedResult;
  /** The files that it read, which the report must not replace, and the guesses at their code pages. */
  sources: string[];
  guesses: Diagnostic[];
}

const KEPT_FILES = 64;
/** The tests of a file share its applications. The one that was opened first comes first. */
const opened = new Map<string, Promise<Scenario>>();
const guesses: Diagnostic[] = [];

export function openScenario(file: string, options: TestOptions): Promise<Scenario> {
  if (opened.has(file)) return opened.get(file)!;
  if (opened.size >= KEPT_FILES) opened.delete(opened.keys().next().value!);
  const { encoding } = options;
  const files = filesWith(disk, { encoding, onWarning: (guess) => guesses.push(guess) });
  opened.set(file, Scenario.read(file, files, options));
  return opened.get(file)!;
}

export function isBadInput(error: unknown): error is Error {
  return error instanceof ApplicationError || error instanceof InputError;
}

/** Of the first controller: the bits that its program uses, and what the test names. */
function traceOf(play: Play, path: string): () => void {
  const twido = play.installation.first;
  const signals = signalsFor(twido, [...play.namedOn(twido), ...bitsUsedBy(twido.application)]);
  return traceToFile(path, twido, signals.map(atTerminal));
}

async function resultOf({ file, index, options, covers, trace }: TestJob): Promise<TimedResult> {
  let name = "the file";
  try {
    const scenario = await openScenario(file, options);
    name = scenario.testNames[index] ?? name;
    let endTrace: (() => void) | undefined;
    const onStart = (play: Play): void =>
      void (endTrace = trace === undefined ? undefined : traceOf(play, trace));
    const began = performance.now();
    const result = await scenario.run(index, { covers, onStart });
    endTrace?.();
    return { ...result, seconds: (performance.now() - began) / 1000 };
  } catch (error) {
    if (!isBadInput(error)) throw error;
    return { name, time: 0, seconds: 0, error };
  }
}

export async function runTest(job: TestJob): Promise<TestOutcome> {
  return { result: await resultOf(job), sources: takeSources(), guesses: guesses.splice(0) };
}

export const runVaried = (job: { trial: Trial; options: TestOptions }): Promise<TestResult[]> =>
  runTrial(job.trial, (file) => openScenario(file, job.options));
