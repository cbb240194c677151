// The small changes to a program that a good test should notice.

import { type Application, loadApplication } from "../../core/application/application.js";
import { Logic, Relation } from "../../core/assembly/shared/opcodes.js";
import { readLines } from "../../core/ladder/list-lines.js";
import { blockNameOf } from "../../core/language/allocation.js";
import { formsOf } from "../../core/language/instructions.js";
import type { PlcObject } from "../../core/language/objects.js";
import type { Instruction } from "../../core/language/program.js";
import type { Loaded } from "../scenario/applications.js";

/** Plain data, which can pass between threads. */
type Edit =
  /** With a `constant`, that takes the operand's place. */
  | { spelling: string; constant?: boolean }
  | { relation: Relation }
  | { block: string; times: number; plus: number };

export interface Mutant {
  /** In the list. A preset belongs to its block's first input. */
  line: number;
  original: string;
  change: string;
  edit: Edit;
  /** It changes nothing in a test that never met this value on its line. */
  needs?: 0 | 1;
}

type Change = Omit<Mutant, "line" | "original">;

const SIGNS = ["=", "<>", "<", ">", "<=", ">="];
/** For each Relation: its opposite, and itself with the boundary on the other side. */
const RELATIONS: Record<Relation, Relation[]> = {
  [Relation.EQUAL]: [Relation.NOT_EQUAL],
  [Relation.NOT_EQUAL]: [Relation.EQUAL],
  [Relation.LESS]: [Relation.GREATER_OR_EQUAL, Relation.LESS_OR_EQUAL],
  [Relation.GREATER]: [Relation.LESS_OR_EQUAL, Relation.GREATER_OR_EQUAL],
  [Relation.LESS_OR_EQUAL]: [Relation.GREATER, Relation.LESS],
  [Relation.GREATER_OR_EQUAL]: [Relation.LESS, Relation.GREATER],
};
const OPPOSITES: Record<string, string> = { "": "N", N: "", R: "F", F: "R" };
/** One tick of a timer is within what a test allows, but one count is not. */
const PRESETS: Record<string, [words: string, times: number, plus: number][]> = {
  TM: [
    ["doubled", 2, 0],
    ["halved", 0.5, 0],
  ],
  C: [
    ["plus 1", 1, 1],
    ["minus 1", 1, -1],
  ],
};
const MOST_PRESET = 9999;

/** Whether a contact is in series with what it joins, in parallel, or neither. */
function isInSeries({ form }: Instruction, next?: Instruction): boolean | undefined {
  const isFirst = form.logic === Logic.LOAD || form.logic === Logic.LOAD_NOT;
  const { spelling = "" } = (isFirst ? next?.form : form) ?? {};
  return spelling.startsWith("AND") ? true : spelling.startsWith("OR") ? false : undefined;
}

function contactChanges(instruction: Instruction, operand: string, next?: Instruction): Change[] {
  const { form, bit, comparison } = instruction;
  if (comparison) {
    return RELATIONS[comparison.relation].map((relation) => ({
      change: `${form.spelling} [${operand.replace(/<>|[<>]=?|=/, SIGNS[relation]!)}]`,
      edit: { relation },
    }));
  }
  const [, stem = "", modifier = ""] = /^((?:LD|AND|X?OR)\(?)([NRF]?)$/.exec(form.spelling)!;
  const fixed = (constant: boolean): Change => ({
    change: `${stem} ${+constant}`,
    edit: { spelling: stem, constant },
  });
  if (typeof bit === "boolean") return [fixed(bit === (modifier === "N"))];
  const spelling = stem + OPPOSITES[modifier]!;
  const turned = { change: `${spelling} ${operand}`, edit: { spelling } };
  const isBridged = isInSeries(instruction, next);
  if (isBridged === undefined) return [turned];
  // As if it had been forgotten.
  return [turned, { ...fixed(isBridged), needs: isBridged === (modifier === "N") ? 1 : 0 }];
}

function coilChanges({ form }: Instruction, operand: string): Change[] {
  const spelling = { ST: "STN", STN: "ST" }[form.spelling];
  if (spelling) return [{ change: `${spelling} ${operand}`, edit: { spelling } }];
  return [{ change: "NOP", edit: { spelling: "NOP" }, needs: 1 }];
}

const presetOf = ({ objects }: Application, { family, number }: PlcObject): number | undefined =>
  objects.find(family as "TM" | "C", number)?.preset;

const varied = (preset: number, times: number, plus: number): number =>
  Math.min(Math.max(Math.floor(preset * times) + plus, 0), MOST_PRESET);

function presetChanges(application: Application, block: PlcObject): Change[] {
  const preset = PRESETS[block.family] && presetOf(application, block);
  // The highest is also what a block has when none was given.
  if (preset === undefined || preset === MOST_PRESET) return [];
  const name = application.names.nameOf(block);
  return PRESETS[block.family]!.flatMap(([words, times, plus]) =>
    varied(preset, times, plus) === preset
      ? []
      : { change: `the preset of ${name} ${words}`, edit: { block: block.name, times, plus } },
  );
}

export function mutantsOf(application: Application): Mutant[] {
  const { program, source } = application;
  const lines = readLines(source.list);
  const blocks = new Set<string>();
  return program.flatMap((instruction, rank) => {
    const { form, line, block } = instruction;
    const { code, instructions } = lines[line - 1]!;
    const { operand = "" } = instructions.at(-1) ?? {};
    let changes: Change[] = [];
    if (form.role === "contact" || form.role === "open")
      changes = contactChanges(instruction, operand, program[rank + 1]);
    if (form.role === "coil") changes = coilChanges(instruction, operand);
    if (form.role === "input" && !blocks.has(block!.name)) {
      blocks.add(block!.name);
      changes = presetChanges(application, block!);
    }
    return changes.map((change) => ({
      line,
      original: code
        .slice(instruction.column - 1)
        .trim()
        .replace(/\s+/g, " "),
      ...change,
    }));
  });
}

function withPreset(
  { application, source, settings }: Loaded,
  { block, times, plus }: Extract<Edit, { block: string }>,
): Application {
  const isIt = (key: string): boolean => blockNameOf(application.names.resolve(key)) === block;
  const key = Object.keys(source.objects ?? {}).find(isIt);
  // A test that gives its own preset says nothing of the application's.
  const [, given] = Object.entries(settings?.objects ?? {}).find(([one]) => isIt(one)) ?? [];
  if (key === undefined || given?.preset !== undefined) return application;
  const preset = varied(presetOf(application, application.names.resolve(key))!, times, plus);
  const objects = { ...source.objects, [key]: { ...(source.objects![key] as object), preset } };
  return loadApplication({ ...source, objects }, application.source.firmware);
}

/** The checked program is changed, and not checked again, so that every object stays allocated. */
export function mutated(loaded: Loaded, { line, change: text, edit }: Mutant): Application {
  if ("block" in edit) return withPreset(loaded, edit);
  const change = (one: Instruction): Instruction => {
    if ("relation" in edit)
      return { ...one, comparison: { ...one.comparison!, relation: edit.relation } };
    const bit = edit.spelling === "NOP" ? undefined : (edit.constant ?? one.bit);
    return { ...one, form: formsOf(edit.spelling)[0]!, bit };
  };
  const { application } = loaded;
  const { program, source } = application;
  // A label may share the line.
  const rank = program.findLastIndex((one) => one.line === line);
  // The text is what a restart with no battery loads.
  const list = readLines(source.list).map(({ text: own, code }, at) =>
    at + 1 === line
      ? own.slice(0, program[rank]!.column - 1) + text + own.slice(code.trimEnd().length)
      : own,
  );
  return {
    ...application,
    source: { ...source, list: list.join("") },
    program: program.with(rank, change(program[rank]!)),
  };
}
