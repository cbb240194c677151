// twido test

import { readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { Command } from "commander";
import { ApplicationError, InputError } from "../../../core/text/diagnostics.js";
import { formatTime } from "../../../core/text/duration.js";
import { printable } from "../../../core/text/printable.js";
import { describeOutcome } from "../../scenario/describe.js";
import { type Suite, type TimedResult, toJUnit } from "../../scenario/junit.js";
import { Scenario, type ScenarioOptions } from "../../scenario/run.js";
import { disk, fileError, OutputFile } from "../disk.js";
import { Exit, print, Progress, tell } from "../terminal.js";
import { type EngineFlags, engineOption, firmwareOf, firmwareOption } from "./shared.js";

const SCENARIO = /\.scenario\.ya?ml$/i;

async function scenariosUnder(folder: string): Promise<string[]> {
  const found: string[] = [];
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const { name } = entry;
    if (name.startsWith(".") || name === "node_modules") continue;
    if (entry.isDirectory()) found.push(...(await scenariosUnder(join(folder, name))));
    else if (SCENARIO.test(name)) found.push(join(folder, name));
  }
  return found.sort();
}

async function findScenarios(path: string): Promise<string[]> {
  const found = await stat(path)
    .then((entry) => (entry.isDirectory() ? scenariosUnder(path) : [path]))
    .catch((error) => Promise.reject(fileError("read", path, error)));
  if (found.length > 0) return found;
  throw new InputError(`${path} holds no scenario. Their names end in .scenario.yaml.`);
}

const indented = (text: string): string => text.replace(/^/gm, "        ");

function printResult(result: TimedResult, previous?: TimedResult): void {
  const { name, time, failure, error } = result;
  const verdict = error ? "ERROR" : failure ? "FAIL " : "ok   ";
  print(`  ${verdict} ${printable(name)}${error ? "" : ` (${formatTime(time)})`}`);
  if (failure) print(indented(describeOutcome(result)));
  // The tests of a file often share one faulty application.
  if (error && error !== previous?.error) tell(error.message);
}

async function runFile(file: string, options: ScenarioOptions): Promise<Suite> {
  print(printable(file));
  const results: TimedResult[] = [];
  const add = (result: TimedResult): void => {
    printResult(result, results.at(-1));
    results.push(result);
  };
  let progress: Progress;
  try {
    const onProgress: ScenarioOptions["onProgress"] = ({ time }) => progress.show(time);
    const scenario = await Scenario.read(file, disk, { ...options, onProgress });
    for (const index of scenario.testNames.keys()) {
      progress = new Progress();
      const began = performance.now();
      add({ ...(await scenario.run(index)), seconds: (performance.now() - began) / 1000 });
    }
  } catch (error) {
    if (!(error instanceof ApplicationError || error instanceof InputError)) throw error;
    add({ name: "the file", time: 0, seconds: 0, error });
  }
  return { file, results };
}

async function test(paths: string[], flags: EngineFlags & { junit?: string }): Promise<void> {
  const files = new Set((await Promise.all(paths.map(findScenarios))).flat());
  const options = { engine: flags.engine, firmware: await firmwareOf(flags.firmware) };
  const junit = flags.junit === undefined ? undefined : new OutputFile(flags.junit);
  const suites: Suite[] = [];
  for (const file of files) suites.push(await runFile(file, options));
  junit?.write(toJUnit(suites));
  junit?.close();

  const results = suites.flatMap((suite) => suite.results);
  const failed = results.filter(({ failure }) => failure).length;
  const broken = results.filter(({ error }) => error).length;
  const rest = broken > 0 ? `, ${broken} could not run` : "";
  print(`\n${results.length - failed - broken} passed, ${failed} failed${rest}`);
  if (failed + broken > 0) process.exitCode = broken > 0 ? Exit.BAD_INPUT : Exit.FAILURE;
}

export const testCommand = new Command("test")
  .description("run scenario files, or folders of them")
  .argument("<paths...>", ".scenario.yaml files, or folders to search")
  .option("--junit <file>", "also write the results as JUnit XML")
  .addOption(engineOption())
  .addOption(firmwareOption())
  .action(test);
