// A scenario file with its keys checked. It needs no tests, as `twido prove` does not.

import * as z from "zod/mini";
import { dictionary, list, mapping, name, version } from "../../core/schema/schema-parts.js";
import { isMapping } from "../../core/text/plain-data.js";
import type { Files } from "../files/files.js";
import { readText } from "../files/read-text.js";
import { YamlFile } from "../files/yaml-file.js";
import { filesNamedIn } from "../import/read-application.js";
import { networkSchema } from "./network.js";

/** What a file gives to all its tests, and a test may give for itself. */
const SHARED = {
  application: z.optional(z.unknown()),
  machine: z.optional(z.unknown()),
  network: z.optional(networkSchema),
  rules: z.optional(list(z.unknown())),
};

const testSchema = mapping({
  name: z.optional(name),
  ...SHARED,
  cases: z.optional(list(dictionary(z.unknown()), 1)),
  with: z.optional(dictionary(z.unknown())),
  steps: list(z.unknown(), 1),
});

const scenarioSchema = mapping({
  format: version(1),
  encoding: z.optional(name),
  ...SHARED,
  setup: z.optional(list(z.unknown())),
  // These two are for proofs.
  free: z.optional(list(z.unknown())),
  assume: z.optional(list(z.unknown())),
  tests: z.optional(list(testSchema, 1)),
});

export type TestKeys = z.output<typeof testSchema>;

export interface ScenarioFile {
  yaml: YamlFile;
  /** Under its `encoding`. */
  files: Files;
  content: z.output<typeof scenarioSchema>;
}

/** Throws an ApplicationError if it is not a scenario. */
export const contentOf = (yaml: YamlFile): ScenarioFile["content"] =>
  yaml.checked([], (report) => report.validate(scenarioSchema, yaml.value ?? {}));

/** Throws an ApplicationError or an InputError if the file is not a scenario. */
export async function readScenarioFile(path: string, given: Files): Promise<ScenarioFile> {
  const yaml = new YamlFile(await readText(path, given), path);
  const encoding = isMapping(yaml.value) ? yaml.value.encoding : undefined;
  return { yaml, files: await filesNamedIn(yaml, [], encoding, given), content: contentOf(yaml) };
}
