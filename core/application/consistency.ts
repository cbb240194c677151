// Checks that need both the configuration and the program.

import type { Place, Report } from "../text/diagnostics.js";
import { count } from "../text/wording.js";
import type { Application } from "./application.js";
import { estimateBytes } from "./summary.js";

const MILLISECOND_TIMERS = 5;

function checkTimers({ objects, program }: Application, report: Report<Place>): void {
  for (const { block, settings, report: key } of objects.of("TM")) {
    if (settings.base !== "1ms" || block.number < MILLISECOND_TIMERS) continue;
    key.at("base").error("Only %TM0 to %TM4 have the 1ms base. Use 10ms, 100ms, 1s or 1min.");
  }
  const warned = new Set<number>();
  for (const instruction of program) {
    const { block } = instruction;
    if (block?.family !== "TM" || objects.find("TM", block.number)) continue;
    if (warned.has(block.number)) continue;
    warned.add(block.number);
    report.warn(
      instruction,
      `${block.name} is not configured, so it is a TON of 9999 minutes. In a .twido.yaml, add under "objects": TM${block.number}: { type: TON, base: 1s, preset: 5 }.`,
    );
  }
}

function checkSize(application: Application, report: Report<Place>): void {
  const { model, programBytes } = application.rack.base;
  const bytes = estimateBytes(application);
  const last = application.program.at(-1);
  if (bytes <= programBytes || !last) return;
  report.warn(
    last,
    `The application takes an estimated ${count(bytes, "byte")}, and a ${model} holds ${count(programBytes, "byte")}. It runs here, but may not fit a real unit.`,
  );
}

export function checkAgainstProgram(application: Application, report: Report<Place>): void {
  checkTimers(application, report);
  checkSize(application, report);
}
