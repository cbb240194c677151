// The tests of a file, with one for each of a test's `cases`.

import type { KeyReport, Path } from "../../core/schema/validate.js";
import { isMapping, mapped } from "../../core/text/plain-data.js";
import type { ScenarioFile, TestKeys } from "./scenario-file.js";

export interface Test extends TestKeys {
  name: string;
  path: Path;
  /** Counted from 0, if it is one of several. */
  case?: number;
}

type Case = Record<string, unknown>;

const asText = (value: unknown): string =>
  typeof value === "object" ? JSON.stringify(value) : String(value);

function filled(given: unknown, values: Case): unknown {
  // The longest first, so that $speed2 is not $speed and a 2.
  const keys = Object.keys(values).sort((a, b) => b.length - a.length);
  const inText = (text: string): string =>
    text.replace(/\$([^$]*)/g, (whole, rest: string) => {
      const key = keys.find((one) => rest.startsWith(one));
      return key === undefined ? whole : asText(values[key]) + rest.slice(key.length);
    });
  const fill = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(fill);
    if (isMapping(value)) return mapped(value, (key, one) => [inText(key), fill(one)]);
    if (typeof value !== "string") return value;
    const key = keys.find((one) => value === `$${one}`);
    return key === undefined ? inText(value) : values[key];
  };
  return fill(given);
}

function casesOf({ cases, ...test }: Test, report: KeyReport): Test[] {
  if (!cases) return [test];
  const keys = [...new Set(cases.flatMap(Object.keys))];
  return cases.map((given, rank) => {
    const here = report.at("cases", rank);
    const missing = keys.find((key) => !Object.hasOwn(given, key));
    if (missing !== undefined) here.error(`This case lacks "${missing}", which another has.`);
    const values = here.asTyped(given) as Case;
    const own = filled(test, values) as Test;
    const listed = Object.entries(values).map(([key, value]) => `${key}: ${asText(value)}`);
    const name = own.name === test.name ? `${test.name} (${listed.join(", ")})` : asText(own.name);
    return { ...own, name, case: rank };
  });
}

/** Throws an ApplicationError if it has none. */
export function testsOf({ yaml, content }: Omit<ScenarioFile, "files">): Test[] {
  return yaml.checked(["tests"], (report) => {
    if (!content.tests) report.error("This key is missing. It takes a list that is not empty.");
    return (content.tests ?? []).flatMap((test, index) => {
      const here = report.at(index);
      return casesOf({ ...test, name: test.name ?? `test ${index + 1}`, path: here.path }, here);
    });
  });
}
