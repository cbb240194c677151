// The numbers and times in a program and its rules. They are the ones most worth trying.

import type { Application } from "../../core/application/application.js";
import { type Formula, nodesOf } from "../../core/conditions/formula.js";
import { usesOf } from "../../core/language/program.js";
import { parseDuration, toMilliseconds } from "../../core/text/duration.js";

const TIME_BASES: Record<string, number> = { "%S4": 10, "%S5": 100, "%S6": 1000, "%S7": 60_000 };

export interface Hints {
  numbers: number[];
  /** In milliseconds. */
  times: number[];
  /** In milliseconds: the periods of the time bases that are read. A count of them is a long time. */
  ticks: number[];
  /** The inputs of buttons, which take a moment to pass their filters. */
  buttons: Set<string>;
}

export function hintsIn(applications: Application[], formulas: Formula[]): Hints {
  const nodes = formulas.flatMap((formula) => nodesOf(formula));
  const waits = nodes.flatMap((node) =>
    node.kind === "lasts" && node.right.kind === "number" ? node.right.value : [],
  );
  const numbers = applications.flatMap(({ program, objects }) => [
    ...program.flatMap(({ comparison, operation }) => {
      const { operands = [], signature } = comparison ?? operation ?? {};
      const given = operands.filter((operand) => typeof operand === "number");
      return signature?.type === "float"
        ? [...new Float32Array(Int32Array.from(given).buffer)]
        : given;
    }),
    ...objects.constants,
    ...objects.of("C").map(({ settings }) => settings.preset),
  ]);
  const inRules = nodes.flatMap((node) =>
    node.kind === "number" && !waits.includes(node.value) ? node.value : [],
  );
  const timers = applications.flatMap(({ objects }) => objects.of("TM"));
  const reads = applications.flatMap(({ program }) => program.flatMap((one) => usesOf(one).reads));
  return {
    ticks: [...new Set(reads.flatMap(({ name }) => TIME_BASES[name] ?? []))],
    numbers: [...new Set([0, 1, ...numbers, ...inRules])].filter(Number.isFinite),
    times: [
      ...new Set([
        ...timers.map(
          ({ settings: { base, preset } }) => toMilliseconds(parseDuration(base)) * preset,
        ),
        ...waits.map((wait) => wait / 1e6),
      ]),
    ],
    buttons: new Set(
      applications.flatMap(
        ({ machine }) =>
          machine?.parts.flatMap((part) => (part.type === "button" ? part.input.name : [])) ?? [],
      ),
    ),
  };
}
