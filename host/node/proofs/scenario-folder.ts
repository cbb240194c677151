// The folder in which `twido prove` and `twido compare` leave the scenarios that show what they found.

import { basename, dirname, join, relative, resolve } from "node:path";
import { Document, isMap, isScalar, visit } from "yaml";
import type { Application } from "../../../core/application/application.js";
import { DEFAULT_PROFILE } from "../../../core/firmware/profile.js";
import type { ScenarioFile } from "../../scenario/scenario-file.js";
import { isEdited, sealed } from "../disk/editable-files.js";
import { writeFiles } from "../disk/write.js";
import type { Job } from "./job.js";

/** The file's name is cut by itself, since the title is what tells its scenarios apart. */
const LONGEST_PART = 30;

const slugOf = (text: string): string =>
  [...(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join("-")]
    .slice(0, LONGEST_PART)
    .join("");

export class ScenarioFolder {
  /** `file` is the scenario that was proved, if it was one. */
  constructor(
    private readonly folder: string,
    private readonly job: Job,
    private readonly application: Application,
    private readonly file?: ScenarioFile,
  ) {}

  /** Returns its path. */
  write(title: string, keys: object): string {
    const { folder, job } = this;
    const parts = [basename(job.paths[0]!).split(".")[0]!, title].map(slugOf).filter(Boolean);
    const stem = join(folder, parts.join("-"));
    let path = `${stem}.scenario.yaml`;
    for (let copy = 2; isEdited(path); copy++) path = `${stem}-${copy}.scenario.yaml`;
    const document = new Document(
      { format: 1, ...this.surroundings(), ...keys },
      { aliasDuplicateObjects: false },
    );
    visit(document, {
      Pair(_, { key, value }) {
        if (
          isScalar(key) &&
          ["set", "pins", "expect", "with"].includes(String(key.value)) &&
          isMap(value)
        )
          value.flow = true;
      },
    });
    const content = document.toString({ lineWidth: 0 });
    writeFiles(...sealed([{ path, kind: "a scenario", content }]));
    return path;
  }

  /** An application that is no file of its own, or has another firmware, is written out whole. */
  private surroundings(): object {
    const { folder, job, file } = this;
    const given = job.paths[0]!;
    const near = (path: string): string =>
      relative(folder, resolve(dirname(given), path)).replaceAll("\\", "/");
    const { application = basename(given), machine, encoding = job.encoding } = file?.content ?? {};
    if (typeof application === "string" && job.firmware === undefined)
      return {
        encoding,
        application: near(application),
        machine: typeof machine === "string" ? near(machine) : machine,
      };
    const { source } = this.application;
    const isUsual = JSON.stringify(source.firmware) === JSON.stringify(DEFAULT_PROFILE);
    return { application: { ...source, firmware: isUsual ? undefined : source.firmware } };
  }
}
