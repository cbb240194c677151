// Warns of a `set` that is overwritten before any scan sees it, and so tests nothing.

import type { Application } from "../../core/application/application.js";
import type { Twido } from "../../core/controller/twido.js";
import { inletOf } from "../../core/cpu/terminals.js";
import type { Role } from "../../core/language/instructions.js";
import { elementsOf, type PlcObject } from "../../core/language/objects.js";
import { type Instruction, usesOf } from "../../core/language/program.js";
import type { KeyReport } from "../../core/schema/validate.js";
import type { Step } from "./steps.js";

interface Written {
  twido: Twido;
  object: PlcObject;
  value: number;
  clock: bigint;
  report: KeyReport;
}

const BRANCHING: Role[] = ["jump", "call", "end", "step", "subroutine"];

const valueOf = ({ cpu }: Twido, object: PlcObject): number => cpu.read(inletOf(object));

/** Latches, events and fast counters see an input of the base between scans. */
function needsNoScan({ inputs, events, program }: Application, object: PlcObject): boolean {
  if (object.family !== "I" || object.slot !== 0) return false;
  const counts = program.some(({ block }) => block?.family.endsWith("FC"));
  return counts || events.length > 0 || inputs.some(({ latch }) => latch);
}

/** The ST or STN that every scan runs on this bit before anything reads it. */
function overwriterOf(
  { program }: Application,
  { name, family }: PlcObject,
): Instruction | undefined {
  const isNamed = (one: PlcObject): boolean => one.name === name;
  if (program.some((one) => one.form.edge && usesOf(one).reads.some(isNamed))) return undefined;
  const first = program.find((one) => {
    const { reads, writes } = usesOf(one);
    const mayRead = reads.some((read) => read.family === family && (isNamed(read) || read.length));
    return BRANCHING.includes(one.form.role) || mayRead || writes.some(isNamed);
  });
  return (family === "M" || family === "Q") && first?.form.spelling.startsWith("ST")
    ? first
    : undefined;
}

export class UnseenSets {
  private written: Written[] = [];

  /** Call after each step. */
  follow(step: Step): void {
    if (step.checks) this.written = [];
    this.written = this.written.filter((one) => this.isWaiting(one));
    if (step.key !== "set") return;
    const { twido, report } = step;
    for (const address of Object.keys(step.given as object)) {
      for (const object of elementsOf(twido.table.find(address))) {
        if (needsNoScan(twido.application, object)) continue;
        const value = valueOf(twido, object);
        this.written.push({
          twido,
          object,
          value,
          clock: twido.clock,
          report: report.at("set", address),
        });
      }
    }
  }

  private isWaiting({ twido, object, value, clock, report }: Written): boolean {
    const label = (): string => twido.table.labelOf(object);
    if (twido.clock === clock) {
      if (Object.is(valueOf(twido, object), value)) return true;
      report.warn(
        `${label()} is overwritten before any scan sees this value. Put "- scans: 1" or "- run:" after it.`,
      );
    } else if (twido.state === "RUN") {
      const coil = overwriterOf(twido.application, object);
      if (coil)
        report.warn(
          `${label()} is overwritten by ${twido.application.rungOf(coil) ?? `line ${twido.application.lineOf(coil)}`} before the program reads this value. Set what drives that coil.`,
        );
    }
    return false;
  }
}
