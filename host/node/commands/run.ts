// twido run

import { Command, Option } from "commander";
import { Twido } from "../../../core/controller/twido.js";
import { isOutput } from "../../../core/cpu/terminals.js";
import { type Signal, signalsOf } from "../../../core/devices/traces/tracer.js";
import { distinct, elementsOf } from "../../../core/language/objects.js";
import { usesOf } from "../../../core/language/program.js";
import { formatValue } from "../../../core/language/values.js";
import { about, attempt, formatDiagnostics, InputError } from "../../../core/text/diagnostics.js";
import { formatTime, parseDuration } from "../../../core/text/duration.js";
import { printable } from "../../../core/text/printable.js";
import { count } from "../../../core/text/wording.js";
import { play } from "../run/play.js";
import { merged, stimuliIn, stimuliOf, stimulusOf } from "../run/stimuli.js";
import { atTerminal, traceToFile } from "../run/trace-file.js";
import { Interruption } from "../terminal/interruption.js";
import {
  clearProgress,
  Exit,
  formatSpeed,
  formatTable,
  print,
  printJson,
  tell,
} from "../terminal/print.js";
import { Timeline } from "../terminal/timeline.js";
import { encodingOption, filesFor, openApplication } from "./input-files.js";
import { type EngineFlags, engineOption, firmwareOption, repeatable } from "./options.js";

interface RunFlags extends EngineFlags {
  for: string;
  scans?: string;
  set?: string[];
  stimuli?: string[];
  watch?: string[];
  trace?: string;
  json?: boolean;
}

/** An address, or the name of an animation table for those of its rows that exist. */
function addressesIn(typed: string, { application, table }: Twido): string[] {
  const [, rows] =
    Object.entries(application.source.animationTables ?? {}).find(([name]) => name === typed) ?? [];
  if (!rows) return typed.split(",").map((one) => one.trim());
  const skip = ({ message }: Error): void => tell(printable(`--watch: ${message}`));
  return rows.filter((row) => attempt(() => table.find(row).type !== "block", skip));
}

function parseScans(typed: string): number {
  if (/^\d{1,15}$/.test(typed)) return Number(typed);
  throw new InputError(`--scans: "${typed}" is not a number of scans. Use a whole number.`);
}

/** The outputs that the program writes, under their symbols. */
function defaultSignals({ application: { program, names } }: Twido): Signal[] {
  const written = program.flatMap((instruction) => usesOf(instruction).writes);
  return distinct(written.filter(isOutput).flatMap(elementsOf))
    .sort((a, b) => a.address - b.address)
    .map((object) => ({ label: names.nameOf(object), object }));
}

function printEnd(twido: Twido, signals: Signal[], wall: number): void {
  print(`\n${twido.state} at ${formatTime(twido.time)}, after ${count(twido.scans, "scan")}`);
  const rows = signals.map(({ label, object }) => {
    return [label, formatValue(object, twido.cpu.read(object))];
  });
  if (rows.length > 0) print(formatTable(rows));
  if (wall > 100)
    tell(`It took ${formatTime(Math.round(wall))}: ${formatSpeed(twido.time, wall)}.`);
}

async function run(path: string, flags: RunFlags): Promise<void> {
  const scans = flags.scans === undefined ? Infinity : parseScans(flags.scans);
  const until = scans === Infinity ? about("--for", () => parseDuration(flags.for)) : undefined;
  const application = await openApplication(path, flags);
  if (application.warnings.length > 0) tell(formatDiagnostics(application.warnings));
  const twido = await Twido.create(application, flags.engine);
  const { table } = twido;

  const files = await filesFor(flags);
  const tables = await Promise.all(
    (flags.stimuli ?? []).map((file) => stimuliIn(file, files, twido)),
  );
  const sets = (flags.set ?? []).map((one) => about(`--set ${one}`, () => stimulusOf(one, twido)));
  const stimuli = merged([...tables, stimuliOf(sets)]);
  const watched = (flags.watch ?? []).flatMap((typed) => addressesIn(typed, twido));
  const named = watched.flatMap((typed) =>
    signalsOf(
      typed,
      about("--watch", () => table.find(typed)),
    ),
  );
  const signals = flags.watch ? named : defaultSignals(twido);
  const traced = signals.map(atTerminal);
  if (flags.trace !== undefined && traced.length === 0)
    throw new InputError("--trace: name the objects to trace with --watch.");
  const interruption = new Interruption();
  const endTrace = flags.trace === undefined ? undefined : traceToFile(flags.trace, twido, traced);
  const timeline = flags.json ? undefined : new Timeline(twido, traced);

  const began = performance.now();
  const slices = play(twido, stimuli, { scans, until });
  while (!interruption.cause && !slices.next().done) {
    timeline?.advance();
    await interruption.listen();
  }
  clearProgress();
  endTrace?.();
  timeline?.end();
  if (interruption.cause) {
    const kept = endTrace ? ` ${printable(flags.trace!)} holds the trace up to then.` : "";
    tell(`Stopped by ${interruption.cause} at ${formatTime(twido.time)}.${kept}`);
  }

  const { state, time } = twido;
  if (flags.json) {
    const values = Object.fromEntries(
      watched.map((typed) => [typed, table.read(table.find(typed))]),
    );
    // JSON has no NaN or infinity, and null would hide which it was.
    const keep = (_: string, value: unknown): unknown =>
      typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
    printJson({ state, time, scans: twido.scans, values }, keep);
  } else {
    printEnd(twido, signals, performance.now() - began);
  }
  if (state !== "HALT") return;
  tell(
    `HALT: a scan took longer than the watchdog's ${table.read(table.find("%SW11"))} ms. Look for a loop that does not end, or raise scan.watchdog.`,
  );
  process.exitCode = Exit.FAILURE;
}

export const runCommand = new Command("run")
  .description("run an application at full speed and print a timeline")
  .argument("<application>", "a .twido.yaml, a list file or a project")
  .option("--for <duration>", "how much virtual time to run, such as 10s, 5min or 24h", "10s")
  .addOption(new Option("--scans <n>", "run this many scans instead").conflicts("for"))
  .option("--set <address=value[@time]>", "set an input or write an object; repeatable", repeatable)
  .option("--stimuli <file>", "a CSV of times and values to set; repeatable", repeatable)
  .option(
    "--watch <addresses>",
    "objects to show, with commas between, or an animation table (default: outputs)",
    repeatable,
  )
  .option("--trace <file>", "write their changes to a .vcd or .csv file")
  .addOption(engineOption())
  .addOption(firmwareOption())
  .option("--json", "print only the final state, as JSON")
  .addOption(encodingOption())
  .action(run);
