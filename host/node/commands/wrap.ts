// twido wrap

import { basename, join } from "node:path";
import { Command } from "commander";
import { editable } from "../../../core/firmware/profile.js";
import { about } from "../../../core/text/diagnostics.js";
import { printable } from "../../../core/text/printable.js";
import { wrap } from "../../verification/lock-step/wrap.js";
import { sheetOf } from "../../verification/sheet.js";
import { sealed, writeEditable } from "../disk/editable-files.js";
import { programFiles } from "../disk/unit-programs.js";
import { formatTable, print } from "../terminal/print.js";
import { encodingOption, type InputFlags, openApplication } from "./input-files.js";

async function writeWrapped(
  path: string,
  flags: InputFlags & { output: string; force?: boolean },
): Promise<void> {
  const { output, force } = flags;
  const original = await openApplication(path, flags);
  const { source, names } = about(path, () => wrap(original));
  const name = `${basename(path).replace(/(\.twido)?\.\w+$/, "")}-wrapped`;
  const wrapped = { ...source, name, firmware: editable(original.profile) };
  const content = sheetOf(wrapped, "It runs one scan for each handshake, and drives no output");
  writeEditable(
    sealed([
      ...programFiles(output, name, wrapped, "an application"),
      { path: join(output, `${name}.md`), kind: "a sheet of settings", content },
    ]),
    force,
  );
  print(formatTable(Object.entries(names).map(([address, meaning]) => [meaning, address])));
  print(`Load ${printable(join(output, name))}.txt, with the settings in ${printable(name)}.md.`);
}

export const wrapCommand = new Command("wrap")
  .description("rewrite a program to run on a real unit in lock-step, with its I/O in memory")
  .argument("<application>", "a .twido.yaml, a list file or a project")
  .requiredOption("-o, --output <folder>", "where to write it")
  .option("--force", "replace files that have been edited")
  .addOption(encodingOption())
  .action(writeWrapped);
