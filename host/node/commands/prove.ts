// twido prove and twido compare

import { Command } from "commander";
import { about, InputError } from "../../../core/text/diagnostics.js";
import { parseDuration, toMilliseconds } from "../../../core/text/duration.js";
import type { ReportOptions } from "../proofs/report.js";
import { encodingOption, filesFor, firmwareOf, type InputFlags } from "./input-files.js";
import { firmwareOption, parseJobs, parseShard, repeatable } from "./options.js";

interface ProofFlags extends InputFlags, Omit<ReportOptions, "limit"> {
  limit: string;
  watch?: string[];
}

async function run(paths: string[], flags: ProofFlags): Promise<void> {
  const limit = about("--limit", () => toMilliseconds(parseDuration(flags.limit)));
  if (limit <= 0) throw new InputError("--limit: Give some time, such as 60s.");
  const files = await filesFor(flags);
  const watch = flags.watch
    ?.flatMap((typed) => typed.split(","))
    .map((name) => name.trim())
    .filter(Boolean);
  const job = { paths, watch, encoding: flags.encoding, firmware: await firmwareOf(flags, files) };
  // With it comes the solver, which no other command needs.
  const { compareFiles, proveFile } = await import("../proofs/report.js");
  await (paths.length === 1 ? proveFile : compareFiles)(job, files, { ...flags, limit });
}

const withProofOptions = (command: Command): Command =>
  command
    .option("--limit <duration>", "how long the whole command may take", "60s")
    .option(
      "-o, --output <folder>",
      "where to write the scenarios that show what it finds",
      "proofs",
    )
    .option("--json", "print only the verdicts, as JSON")
    .addOption(firmwareOption())
    .addOption(encodingOption());

export const proveCommand = withProofOptions(new Command("prove"))
  .description("prove rules for every sequence of inputs, or show one that breaks them")
  .argument("<file>", "a scenario with rules, or an application")
  .option("--jobs <n>", "use that many threads (default: one for each core, up to 8)", parseJobs)
  .option("--shard <i/n>", "prove only the i-th of n equal shares of the rules", parseShard)
  .action((path: string, flags: ProofFlags) => run([path], flags));

export const compareCommand = withProofOptions(new Command("compare"))
  .description("prove that two programs do the same, or show where they differ")
  .argument("<first>", "an application")
  .argument("<second>", "another")
  .option("--watch <addresses>", "compare these objects, and not the outputs", repeatable)
  .action((first: string, second: string, flags: ProofFlags) => run([first, second], flags));
