// twido calibrate

import { Command } from "commander";
import { loadApplication } from "../../../core/application/application.js";
import { QUIRK_NAMES } from "../../../core/firmware/quirks.js";
import { printable } from "../../../core/text/printable.js";
import { count } from "../../../core/text/wording.js";
import { calibrate, formatResidual } from "../../verification/calibrate.js";
import { requireWritable, writeFiles } from "../disk/write.js";
import { Exit, formatTable, print, tell } from "../terminal/print.js";
import { encodingOption, filesFor, firmwareOf, type InputFlags } from "./input-files.js";
import { firmwareOption } from "./options.js";
import { readRecordings } from "./recording-files.js";

async function fit(paths: string[], flags: InputFlags & { output: string }): Promise<void> {
  const inputs = await filesFor(flags);
  const files = await readRecordings(paths, inputs);
  for (const { path, recording } of files) {
    if (!recording.complete)
      tell(`warning: ${printable(path)} is incomplete. What it has is used.`);
  }
  const start = loadApplication(
    files[0]!.recording.application,
    await firmwareOf(flags, inputs),
  ).profile;
  const output = { path: flags.output, kind: "a firmware profile" } as const;
  requireWritable(output);
  const { profile, basis, quirks, costs, residuals, unexplained } = await calibrate(files, start);
  writeFiles({ ...output, content: `${JSON.stringify(profile, undefined, 2)}\n` });

  const measured = QUIRK_NAMES.filter((name) => name in quirks);
  const choices = measured.map((name) => [
    name,
    quirks[name]!,
    quirks[name] === start.quirks[name] ? "" : `was ${start.quirks[name]}`,
  ]);
  const times = residuals.map(({ stage, class: name, residual }) => [
    stage,
    name && costs[name] ? `${costs[name]} ns` : "",
    formatResidual(residual),
  ]);
  if (choices.length > 0) print(formatTable([["Quirk", "Choice", ""], ...choices]));
  if (times.length > 0) print(formatTable([["Stage", "Cost", "Residual"], ...times]));
  const open = [...QUIRK_NAMES, ...Object.keys(start.costs)].filter(
    (name) => !(name in quirks || name in costs),
  );
  if (open.length > 0) print(`Not measured: ${open.join(", ")}.`);
  for (const line of unexplained) print(`Not explained: ${printable(line)}`);
  print(
    `${printable(flags.output)}: ${count(measured.length, "quirk")} and ${count(Object.keys(costs).length, "cost")}, ${basis}.`,
  );
  if (unexplained.length > 0) process.exitCode = Exit.FAILURE;
}

export const calibrateCommand = new Command("calibrate")
  .description("fit a firmware profile to recordings")
  .argument("<recordings...>", "files from twido record, or folders of them, all of one unit")
  .requiredOption("-o, --output <file>", "the profile to write, a .json file")
  .addOption(firmwareOption())
  .addOption(encodingOption())
  .action(fit);
