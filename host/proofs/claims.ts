// What `twido prove` is asked: the rules of a scenario, or else what every owner wants to know.

import type { Application } from "../../core/application/application.js";
import { dedicationsOf } from "../../core/application/dedicated-io.js";
import { TooLarge } from "../../core/codegen/circuit/circuit.js";
import { readCondition } from "../../core/conditions/condition.js";
import { constant, type Formula, not, rise } from "../../core/conditions/formula.js";
import { Twido } from "../../core/controller/twido.js";
import { drumBitsOf } from "../../core/cpu/model/unknowns.js";
import { Watch } from "../../core/cpu/watch.js";
import { elementsOf, isPartValue, type PlcObject } from "../../core/language/objects.js";
import { stepsOf, usesOf } from "../../core/language/program.js";
import {
  ApplicationError,
  type Diagnostic,
  InputError,
  isError,
} from "../../core/text/diagnostics.js";
import { Applications } from "../scenario/applications.js";
import { breachOf, occasionOf, readRule } from "../scenario/rules.js";
import type { ScenarioFile } from "../scenario/scenario-file.js";
import { type Goal, OneProgram, type Premises } from "./one-program.js";
import { Problem } from "./solver/problem.js";
import { Solver } from "./solver/solver.js";

export interface Claim {
  name: string;
  goal: Goal;
  /** It says that its goal can be met, and not that it cannot. */
  isPossible: boolean;
  /** The rule as a scenario has it, if a run that meets the goal is worth a test. */
  rule?: Record<string, unknown>;
  /** For `when`: that it comes due. */
  occasion?: Formula;
}

export interface Brief extends Premises {
  claims: Claim[];
  /** The assumptions as they were written. */
  assumed: string[];
  warnings?: Diagnostic[];
}

/** Each output that the program drives, digital or analog. */
export function outputsOf(application: Application): PlcObject[] {
  const { program, schedules, objects, names } = application;
  const written = [
    ...program.flatMap((one) => usesOf(one).writes).flatMap(elementsOf),
    ...drumBitsOf(application),
    ...schedules.map(({ output }) => output),
    ...objects
      .of("PID")
      .flatMap(({ settings: { output, pwm, alarms } }) => [
        output,
        pwm?.output,
        alarms?.low?.output,
        alarms?.high?.output,
      ]),
  ].flatMap((object) => (object?.family.startsWith("Q") ? object.name.replace(/:X\d+$/, "") : []));
  const dedicated = dedicationsOf(application).flatMap(({ family, channel }) =>
    family === "Q" ? `%Q0.${channel}` : [],
  );
  return [...new Set([...written, ...dedicated])]
    .map((name) => names.resolve(name))
    .sort((a, b) => a.address - b.address);
}

export function usualClaims(application: Application): Claim[] {
  const { program, names } = application;
  const named = (name: string): Formula => ({ kind: "object", object: names.resolve(name) });
  const label = (object: PlcObject): string => names.nameOf(object);
  const possible = (name: string, formula: Formula): Claim => ({
    name,
    goal: { formula },
    isPossible: true,
  });
  const never = (name: string, bit: string): Claim => ({
    name,
    goal: { formula: named(bit), isIndexOverflow: bit === "%S20" },
    isPossible: false,
    rule: { name, never: bit },
  });
  const steps = stepsOf(program).map((number) => names.resolve(`%X${number}`));
  return [
    ...outputsOf(application)
      .filter(({ type }) => type === "bit")
      .map((output) => possible(`${label(output)} can come on`, named(output.name))),
    ...steps.flatMap((step) => [
      possible(`step ${label(step)} can be reached`, named(step.name)),
      possible(`step ${label(step)} can be left`, rise(not(named(step.name)))),
    ]),
    never("no index overflows", "%S20"),
    never("the watchdog never trips", "%S11"),
  ];
}

/** Throws an ApplicationError with every mistake. */
export async function readBrief(
  file: ScenarioFile,
  options: ConstructorParameters<typeof Applications>[1],
): Promise<Brief> {
  const { yaml, content } = file;
  const diagnostics: Diagnostic[] = [];
  const report = yaml.report(diagnostics);
  const requireValid = (): void => {
    if (diagnostics.some(isError)) throw new ApplicationError(diagnostics);
  };
  if (content.network)
    report.at("network").error('A proof is about one controller. Give it as "application".', true);
  requireValid();
  const { application } = await new Applications(file, options).of();
  const { table, cpu } = await Twido.create(application);
  // The kernel refuses a condition that nests too deep.
  const tried = (formula: Formula): Formula => (new Watch(cpu, formula).close(), formula);

  const claims = (content.rules ?? []).flatMap((given, rank): Claim[] => {
    const here = report.at("rules", rank);
    const rule = readRule(
      given,
      (name) => {
        if (name === undefined) return table;
        throw new InputError("There is no network. Leave this out.");
      },
      here,
    );
    const formula = rule && here.attempt(() => tried(breachOf(rule) ?? occasionOf(rule)!));
    if (!formula) return [];
    const occasion = rule.kind === "when" ? occasionOf(rule) : undefined;
    return [
      {
        name: rule.name,
        goal: { formula },
        isPossible: rule.kind === "possible",
        rule: given as Claim["rule"],
        occasion,
      },
    ];
  });
  const added = (content.free ?? []).flatMap(
    (given, rank) =>
      report.at("free", rank).attempt(() => {
        const object = table.find(given as string);
        if (isPartValue(object) || object.family === "S" || object.family === "SW")
          throw new InputError(
            `${object.name} cannot be free. Name an input, or an object that an HMI can write.`,
          );
        for (const element of elementsOf(object)) table.prepareWrite(element, 0);
        return object;
      }) ?? [],
  );
  const given = content.assume ?? [];
  const assumptions = given.flatMap((one, rank) => {
    const here = report.at("assume", rank);
    return here.attempt(() => tried(readCondition(here.asTyped(one), table).formula)) ?? [];
  });
  requireValid();
  for (let count = 1; count <= assumptions.length && !diagnostics.some(isError); count++) {
    if (await canBegin({ application, added, assumptions: assumptions.slice(0, count) })) continue;
    const company = count > 1 ? ", with those before it" : "";
    report
      .at("assume", count - 1)
      .error(
        `The first scan cannot meet this${company}, so no run is left to prove anything of. Assume less.`,
      );
  }
  requireValid();
  const assumed = given.map((one) => (typeof one === "string" ? one.trim() : JSON.stringify(one)));
  return {
    application,
    added,
    assumptions,
    assumed,
    warnings: diagnostics,
    claims: claims.length > 0 ? claims : usualClaims(application),
  };
}

async function canBegin(premises: Premises): Promise<boolean> {
  try {
    const { circuit, allowed } = (
      await OneProgram.create(premises, [{ formula: constant(1) }])
    ).question(0);
    const problem = new Problem(circuit, allowed, allowed);
    return new Solver(problem).can([...problem.start, problem.bad]);
  } catch (error) {
    // Too large for the model or for MiniSat, which throws text. Then nothing is proved anyway.
    if (error instanceof TooLarge || typeof error === "string") return true;
    throw error;
  }
}
