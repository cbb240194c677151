// Results as JUnit XML, for CI systems.

import { escapeMarkup } from "../../core/text/markup.js";
import { describeOutcome } from "./describe.js";
import type { TestResult } from "./run.js";

export interface TimedResult extends TestResult {
  /** Wall time. */
  seconds: number;
}

export interface Suite {
  file: string;
  results: TimedResult[];
}

function totals(results: TimedResult[]): string {
  const failures = results.filter(({ failure }) => failure).length;
  const errors = results.filter(({ error }) => error).length;
  const seconds = results.reduce((sum, result) => sum + result.seconds, 0).toFixed(3);
  return `tests="${results.length}" failures="${failures}" errors="${errors}" time="${seconds}"`;
}

function testCase(file: string, result: TimedResult): string {
  const { name, seconds, failure, error } = result;
  const head = `    <testcase classname="${escapeMarkup(file)}" name="${escapeMarkup(name)}" time="${seconds.toFixed(3)}"`;
  if (!failure && !error) return `${head}/>`;
  const tag = failure ? "failure" : "error";
  const lines = describeOutcome(result).split("\n").map(escapeMarkup);
  return `${head}>\n      <${tag} message="${lines[0]}">${lines.join("\n")}</${tag}>\n    </testcase>`;
}

export function toJUnit(suites: Suite[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites ${totals(suites.flatMap(({ results }) => results))}>`,
    ...suites.flatMap(({ file, results }) => [
      `  <testsuite name="${escapeMarkup(file)}" ${totals(results)}>`,
      ...results.map((result) => testCase(file, result)),
      "  </testsuite>",
    ]),
    "</testsuites>\n",
  ].join("\n");
}
