// From an application to its diagram.

import type { Application } from "../application/application.js";
import type { PlcObject } from "../language/objects.js";
import { isReference } from "../language/program.js";
import type { Diagram, OperandEntry } from "./diagram.js";
import { legendOf } from "./legend.js";
import { readLines } from "./list-lines.js";
import { readChart } from "./read-chart.js";
import { toLadder } from "./to-ladder.js";

/** The fields worth watching, the current value first. */
const BLOCK_READINGS: Record<string, string[]> = {
  TM: ["V", "P"],
  C: ["V", "P"],
  R: ["I", "O"],
  DR: ["S"],
  FC: ["V", "P"],
  VFC: ["V", "P"],
  PWM: ["R", "P"],
  PLS: ["N", "P"],
};

function blockReadings({ name, family, number }: PlcObject, { objects }: Application): string[] {
  const settings: object = objects.find(family as "FC", number) ?? {};
  const isDouble = (field: string): boolean =>
    "double" in settings && !!settings.double && (family !== "PLS" || field === "N");
  return (BLOCK_READINGS[family] ?? []).map((one) => `${name}.${one}${isDouble(one) ? "D" : ""}`);
}

function meaningOf(
  { bit, block, comparison, operation }: Application["program"][number],
  address: string,
  application: Application,
): Partial<OperandEntry> {
  if (typeof bit === "object") {
    const isIo = bit.family === "I" || bit.family === "Q";
    return { bit: isIo ? "force" : bit.access === "read" ? "read" : "set" };
  }
  const operands = [operation?.target ?? 0, ...((comparison ?? operation)?.operands ?? [])];
  // An indexed word is not the one that it names, so only its index is shown.
  const words = operands.filter(isReference).map(({ object, index }) => index ?? object);
  const names = words.filter(({ length }) => length === undefined).map(({ name }) => name);
  if (comparison || operation) return { readings: [...new Set(names)] };
  return block?.name === address ? { readings: blockReadings(block, application) } : {};
}

export function diagramOf(application: Application): Diagram {
  const { list = "", symbols } = application.source;
  const legend = legendOf(application);
  const { rungs } = toLadder(list, symbols);
  const lines = readLines(list);
  const operands = new Map<string, OperandEntry>();
  for (const instruction of application.program) {
    const { operand = "" } = lines[instruction.line - 1]?.instructions.at(-1) ?? {};
    if (!operand || operands.has(operand) || instruction.number !== undefined) continue;
    const described = legend.describe(operand);
    // After OUT_BLK, a pin's name means another bit in each block.
    if (typeof instruction.bit === "object" && instruction.bit.name !== described.address) continue;
    const parameters = legend.parameters(operand);
    operands.set(operand, {
      ...described,
      ...(parameters.length > 0 && { parameters }),
      ...meaningOf(instruction, described.address, application),
    });
  }
  const instructions = lines.flatMap((line) => line.instructions);
  return { rungs, operands: [...operands], chart: readChart(instructions, rungs, legend) };
}
