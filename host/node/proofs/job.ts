// What `twido prove` and `twido compare` work on. The command and each of its threads read it for themselves.

import { type Application, loadApplication } from "../../../core/application/application.js";
import type { FirmwareProfile } from "../../../core/application/source.js";
import { distinct, elementsOf, type PlcObject } from "../../../core/language/objects.js";
import { requireValue } from "../../../core/language/values.js";
import { InputError } from "../../../core/text/diagnostics.js";
import { isMapping } from "../../../core/text/plain-data.js";
import type { Files } from "../../files/files.js";
import { readText } from "../../files/read-text.js";
import { YamlFile } from "../../files/yaml-file.js";
import { readApplicationFrom } from "../../import/read-application.js";
import { type Brief, outputsOf, readBrief, usualClaims } from "../../proofs/claims.js";
import { has, type Pair } from "../../proofs/two-programs.js";
import { readScenarioFile, type ScenarioFile } from "../../scenario/scenario-file.js";

export interface Job {
  /** One to prove, or two to compare. */
  paths: string[];
  encoding?: string;
  firmware?: string | FirmwareProfile;
  watch?: string[];
}

const open = async (path: string, { firmware }: Job, files: Files): Promise<Application> =>
  loadApplication(await readApplicationFrom(path, files), firmware);

async function isScenario(path: string, files: Files): Promise<boolean> {
  if (/\.scenario\.ya?ml$/i.test(path)) return true;
  if (!/\.ya?ml$/i.test(path)) return false;
  const { value } = new YamlFile(await readText(path, files), path);
  return isMapping(value) && ["application", "rules", "tests"].some((key) => key in value);
}

export async function openBrief(
  job: Job,
  files: Files,
): Promise<{ brief: Brief; file?: ScenarioFile }> {
  const path = job.paths[0]!;
  if (await isScenario(path, files)) {
    const file = await readScenarioFile(path, files);
    return { brief: await readBrief(file, { firmware: job.firmware }), file };
  }
  const application = await open(path, job, files);
  return {
    brief: {
      application,
      added: [],
      assumptions: [],
      assumed: [],
      claims: usualClaims(application),
    },
  };
}

/** A symbol may be either program's, and must not mean another object to the other. */
function watchedIn(applications: Pair<Application>, typed: string): PlcObject[] {
  const knowing = applications.filter((one) => has(one, typed));
  const objects = (knowing.length > 0 ? knowing : applications).map(({ names }) =>
    names.find(typed),
  );
  if (objects.some(({ name }) => name !== objects[0]!.name))
    throw new InputError(
      `--watch: ${typed} is ${objects[0]!.name} in the first program, and ${objects[1]!.name} in the second. Watch what both keep at one address.`,
    );
  requireValue(objects[0]!);
  return elementsOf(objects[0]!);
}

export async function openPair(
  job: Job,
  files: Files,
): Promise<{ applications: Pair<Application>; watched: PlcObject[] }> {
  const { paths, watch } = job;
  const applications: Pair<Application> = [
    await open(paths[0]!, job, files),
    await open(paths[1]!, job, files),
  ];
  const objects =
    watch?.flatMap((typed) => watchedIn(applications, typed)) ?? applications.flatMap(outputsOf);
  const watched = distinct(objects);
  if (watched.length === 0)
    throw new InputError("Neither program drives an output. Say what to compare with --watch.");
  for (const { name } of watched) {
    const side = applications.findIndex((one) => !has(one, name));
    if (side >= 0)
      throw new InputError(
        `${paths[side]} has no ${name}. Use --watch to name objects that both programs have.`,
      );
  }
  return { applications, watched };
}
