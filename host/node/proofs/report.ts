// Runs `twido prove` and `twido compare`, and says what came of them. It is loaded only for those.

import { basename } from "node:path";
import type { PlcObject } from "../../../core/language/objects.js";
import { formatDiagnostics } from "../../../core/text/diagnostics.js";
import { printable } from "../../../core/text/printable.js";
import type { Files } from "../../files/files.js";
import { OneProgram } from "../../proofs/one-program.js";
import { type Label, labelsIn } from "../../proofs/story.js";
import { TwoPrograms } from "../../proofs/two-programs.js";
import type { Finding } from "../../proofs/verdicts.js";
import { Exit, formatTable, print, printJson, tell } from "../terminal/print.js";
import { type Job, openBrief, openPair } from "./job.js";
import { ScenarioFolder } from "./scenario-folder.js";
import { gather, type ThreadOptions } from "./threads.js";

const MOST_LISTED = 40;
const INDENT = " ".repeat(8);

export interface ReportOptions extends ThreadOptions {
  output: string;
  json?: boolean;
  shard?: { number: number; count: number };
}

function listed(objects: PlcObject[], label: Label): string {
  const rest = objects.length > MOST_LISTED ? `, and ${objects.length - MOST_LISTED} more` : "";
  return printable(objects.slice(0, MOST_LISTED).map(label).join(", ") + rest) || "nothing";
}

function printDetails({ story, reason }: Finding, scenario?: string): void {
  if (story) print(formatTable(story.map((line) => line.map(printable))).replace(/^/gm, INDENT));
  for (const line of [reason, scenario]) if (line) print(`${INDENT}  ${printable(line)}`);
}

export async function proveFile(job: Job, files: Files, options: ReportOptions): Promise<void> {
  const { brief, file } = await openBrief(job, files);
  const { claims, application, assumed, warnings } = brief;
  if (warnings?.length) tell(formatDiagnostics(warnings));
  const { json, shard = { number: 1, count: 1 } } = options;
  const ranks = [...claims.keys()].filter((rank) => rank % shard.count === shard.number - 1);
  if (!json) {
    const { free } = await OneProgram.create(
      brief,
      claims.map(({ goal }) => goal),
    );
    print(`Free between any two scans: ${listed(free, labelsIn(application.names))}`);
    print(
      `Assumed: ${printable(["a cold start, and then no power cut, stop, fault or forcing", ...assumed].join("; "))}\n`,
    );
  }
  const folder = new ScenarioFolder(options.output, job, application, file);
  const findings = [...(await gather(job, ranks, options)).values()];
  const rules = findings.map((finding) => {
    const { rank, verdict, comesDue } = finding;
    const { name, isPossible, occasion } = claims[rank]!;
    const scenario = finding.scenario && folder.write(`${rank + 1} ${name}`, finding.scenario);
    if (!json) {
      print(
        `  ${verdict!.padEnd(7)} ${printable(name)}${isPossible && verdict === "broken" ? ": no run gets there" : ""}`,
      );
      printDetails(finding, scenario);
    }
    if (occasion && verdict === "proved" && !comesDue) {
      const how =
        comesDue === false ? "can never come due" : "never came due in any run that was tried";
      tell(
        `warning: The rule "${printable(name)}" ${how}, so its proof ${comesDue === false ? "says" : "may say"} nothing. Look at its "when".`,
      );
    }
    return { name, verdict, scenario };
  });
  const total = (wanted: string): number =>
    rules.filter(({ verdict }) => verdict === wanted).length;
  if (json) printJson({ rules });
  else print(`\n${total("proved")} proved, ${total("broken")} broken, ${total("open")} open`);
  if (!json && total("open") > 0)
    print(
      'For what is open, try a longer --limit, or an "assume" that narrows the inputs and words it depends on.',
    );
  if (total("proved") < rules.length) process.exitCode ||= Exit.FAILURE;
}

export async function compareFiles(job: Job, files: Files, options: ReportOptions): Promise<void> {
  const { applications, watched } = await openPair(job, files);
  const { free, settings } = await TwoPrograms.create(applications, watched);
  const label = labelsIn(...applications.map(({ names }) => names));
  if (!options.json) {
    print(`Free between any two scans: ${listed(free, label)}`);
    print(`Compared after every scan of ${settings.scan.period}: ${listed(watched, label)}`);
    print("Assumed: a cold start, and then no power cut, stop, fault or forcing\n");
  }
  const finding = (await gather(job, [0], options)).get(0)!;
  const folder = new ScenarioFolder(options.output, job, applications[0]);
  const { verdict } = finding;
  const scenario =
    finding.scenario &&
    folder.write(`against ${basename(job.paths[1]!).split(".")[0]}`, finding.scenario);
  if (options.json) printJson({ verdict, scenario });
  else {
    print(`  ${verdict}`);
    printDetails(finding, scenario);
  }
  if (verdict !== "same") process.exitCode ||= Exit.FAILURE;
}
