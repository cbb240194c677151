// What --mutate and --sensitivity found, in words.

import { QUIRK_NAMES } from "../../../core/firmware/quirks.js";
import { BASES } from "../../../core/hardware/bases.js";
import { printable } from "../../../core/text/printable.js";
import { count, listOf } from "../../../core/text/wording.js";
import { hasPassed } from "../../scenario/result.js";
import type { Sensitivity } from "../../variations/sensitivity.js";
import type { MutationReport } from "../../variations/survivors.js";
import type { PlainRun } from "../../variations/variation.js";

const MOST_NAMES = 5;

export function describeSurvivors({ total, survived }: MutationReport, plain: PlainRun[]): string {
  const left = plain.filter(({ result }) => !hasPassed(result)).length;
  const rows = [
    `The tests noticed ${total - survived.length} of ${count(total, "mutant")}.${survived.length > 0 ? " These survived:" : ""}`,
    ...survived.map(({ file, line, rung, original, change, hasRun }) => {
      const what = change.startsWith("the ") ? change : `${original}  →  ${change}`;
      return `  ${file}:${line}: ${rung ? `${rung}: ` : ""}${what}${hasRun ? "" : "  (never ran)"}`;
    }),
    ...(left > 0 ? [`${count(left, "test")} did not pass, and so could notice nothing.`] : []),
  ];
  return rows.map(printable).join("\n");
}

export async function describeSensitivity(
  found: Sensitivity[],
  plain: PlainRun[],
): Promise<string> {
  const profiles = plain.flatMap(({ result }) => result.profiles ?? []);
  if (profiles.length === 0) return "No test ran, so nothing is known of their sensitivity.";
  if (found.length === 0)
    return `No verdict rests on a guess: none changes with any one of the ${QUIRK_NAMES.length} quirks, or with costs halved or doubled.`;
  // The probes are large, and most runs need none.
  const { probesFor } = await import("../../verification/probes/catalogue.js");
  const { probesNeeded } = await import("../../verification/probes/needed.js");
  const { RULINGS } = await import("../../verification/recordings/rulings.js");
  const { model } = profiles[0]!;
  const probes = probesFor(BASES.get(model)!);
  const quirks = [...new Set(found.map(({ quirk }) => quirk))];
  const rows = quirks.flatMap((quirk) => {
    const names = probesNeeded(probes, [quirk]).needed.map(({ name }) => `"${name}"`);
    const [noun, verb] = names.length === 1 ? ["probe", "settles"] : ["probes", "settle"];
    return [
      `  ${quirk}: ${RULINGS[quirk]}`,
      ...found
        .filter((one) => one.quirk === quirk)
        .map(({ choice, tests }) => {
          const shown = tests.slice(0, MOST_NAMES).map((name) => `"${name}"`);
          if (tests.length > MOST_NAMES) shown.push(`${tests.length - MOST_NAMES} more`);
          return `    "${choice}" changes the verdict of ${listOf(shown, "and")}`;
        }),
      names.length > 0
        ? `    The ${noun} ${listOf(names, "and")} ${verb} it.`
        : `    No probe settles it on a ${model}.`,
    ];
  });
  return [
    `These verdicts rest on ${quirks.length === 1 ? "a guess" : `${quirks.length} guesses`} about a real unit:`,
    ...rows,
    `"twido probes --model ${model}" writes the probes.`,
  ]
    .map(printable)
    .join("\n");
}
