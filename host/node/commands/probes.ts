// twido probes

import { join } from "node:path";
import { Command } from "commander";
import { BASES, DEFAULT_BASE } from "../../../core/hardware/bases.js";
import { choice } from "../../../core/schema/schema-parts.js";
import { withKeyReport } from "../../../core/schema/validate.js";
import { about } from "../../../core/text/diagnostics.js";
import { printable } from "../../../core/text/printable.js";
import { count, listOf } from "../../../core/text/wording.js";
import { sensitivityOf } from "../../variations/sensitivity.js";
import { probesFor, singleProbesFor } from "../../verification/probes/catalogue.js";
import { probesNeeded } from "../../verification/probes/needed.js";
import type { Probe } from "../../verification/probes/probe.js";
import { sheetOf } from "../../verification/sheet.js";
import { programFiles } from "../disk/unit-programs.js";
import { writeFiles } from "../disk/write.js";
import { formatTable, print, showCount } from "../terminal/print.js";
import { scenariosAt } from "../test/list-tests.js";
import { encodingOption, filesFor, type InputFlags } from "./input-files.js";

interface Flags extends InputFlags {
  output: string;
  model: string;
  single?: boolean;
  for?: string[];
}

async function neededFor(all: Probe[], scenarios: string[], flags: Flags): Promise<Probe[]> {
  const paths = await scenariosAt(scenarios);
  const found = await sensitivityOf(
    paths,
    await filesFor(flags),
    undefined,
    showCount("variations"),
  );
  const rulings = [...new Set(found.map(({ quirk }) => quirk))];
  const { needed, unasked } = probesNeeded(all, rulings);
  if (rulings.length === 0) print("No verdict of these tests rests on a quirk or on the costs.");
  else print(`These tests rest on ${listOf(rulings, "and")}.`);
  if (unasked.length > 0) print(`No probe for this base asks about ${listOf(unasked)}.`);
  return needed;
}

async function writeProbes(flags: Flags): Promise<void> {
  const { output, model, single } = flags;
  const known = about("--model", () =>
    withKeyReport((report) => report.validate(choice([...BASES.keys()]), model)),
  );
  const all = (single ? singleProbesFor : probesFor)(BASES.get(known)!);
  const probes = flags.for ? await neededFor(all, flags.for, flags) : all;
  if (probes.length === 0) return print("There is no probe to load.");
  const sheet = join(output, "settings.md");
  const sections = probes.map(({ source, purpose, note, seconds }) =>
    sheetOf(
      source,
      [purpose, `It is done within ${seconds} s of RUN`, note ?? []].flat().join(". "),
    ),
  );
  const content = [`# Probes for a ${known}\n`, ...sections].join("\n");
  writeFiles(
    ...probes.flatMap(({ name, source }) => programFiles(output, name, source, "a probe")),
    { path: sheet, kind: "a sheet of settings", content },
  );
  print(formatTable(probes.map(({ name, seconds, purpose }) => [name, `${seconds} s`, purpose])));
  print(
    `${count(probes.length, "probe")} for a ${known}. The settings are in ${printable(sheet)}.`,
  );
}

export const probesCommand = new Command("probes")
  .description("write the programs that ask a real unit how its firmware behaves")
  .requiredOption("-o, --output <folder>", "where to write them")
  .option("--model <base>", "the unit's base", DEFAULT_BASE.model)
  .option("--single", "a program for each subject, for when the editor refuses a packed one")
  .option("--for <scenarios...>", "only those that the verdicts of these tests rest on")
  .addOption(encodingOption())
  .action(writeProbes);
