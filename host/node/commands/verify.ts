// twido verify

import { Command } from "commander";
import { milliseconds } from "../../../core/schema/schema-parts.js";
import { printable } from "../../../core/text/printable.js";
import { describeDifference, differencesOf } from "../../verification/recordings/comparison.js";
import { SOURCES } from "../../verification/recordings/recording.js";
import { outcomeOf, passes, reportOf } from "../../verification/report.js";
import { DEFAULT_TOLERANCE, type Verdict, verify } from "../../verification/verify.js";
import { requireWritable, writeFiles } from "../disk/write.js";
import { Exit, print } from "../terminal/print.js";
import { encodingOption, filesFor, firmwareOf } from "./input-files.js";
import { checkedFlag, type EngineFlags, engineOption, firmwareOption } from "./options.js";
import { readRecordings } from "./recording-files.js";

interface Flags extends EngineFlags {
  html?: string;
  tolerance: string;
}

const MOST_LINES = 20;

async function verifyAll(paths: string[], flags: Flags): Promise<void> {
  const { html, engine } = flags;
  const tolerance = checkedFlag("--tolerance", milliseconds(0, 10_000), flags.tolerance);
  const inputs = await filesFor(flags);
  const firmware = await firmwareOf(flags, inputs);
  const files = await readRecordings(paths, inputs);
  const report =
    html === undefined ? undefined : ({ path: html, kind: "a verification report" } as const);
  if (report) requireWritable(report);
  const verdicts: Verdict[] = [];
  for (const file of files) {
    const verdict = await verify(file, { firmware, engine, tolerance });
    verdicts.push(verdict);
    const { source, lockStep } = file.recording;
    const within = lockStep ? ` Times are within ${tolerance} ms.` : "";
    print(
      printable(`${file.path}: ${outcomeOf(verdict)}. Recorded from ${SOURCES[source]}.${within}`),
    );
    const differences = differencesOf(verdict.comparisons);
    for (const one of differences.slice(0, MOST_LINES))
      print(`  ${printable(describeDifference(one))}`);
    if (differences.length > MOST_LINES)
      print(`  and ${differences.length - MOST_LINES} more, which --html lists`);
  }
  if (report) writeFiles({ ...report, content: reportOf(verdicts, tolerance) });
  if (!verdicts.every(passes)) process.exitCode = Exit.FAILURE;
}

export const verifyCommand = new Command("verify")
  .description("replay recordings on the emulator, and list the differences")
  .argument("<recordings...>", "files from twido record, or folders of them")
  .option("--html <file>", "also write a report")
  .option(
    "--tolerance <duration>",
    "how far the time of a lock-step scan may be off",
    `${DEFAULT_TOLERANCE}ms`,
  )
  .addOption(firmwareOption())
  .addOption(engineOption())
  .addOption(encodingOption())
  .action(verifyAll);
