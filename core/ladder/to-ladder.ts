// List to ladder. It works from the text alone, so a program with errors opens too.

import { BLOCK_FAMILIES, type BlockFamily } from "../language/block-families.js";
import { arrange } from "./arrange.js";
import { NotReversible, refuse } from "./circuit.js";
import { type Instruction, readLines, type SourceLine } from "./list-lines.js";
import { type Readable, readCircuit } from "./read-circuit.js";
import type { Grid, Header, Ladder, ListLine, Mark, Rung } from "./rung.js";
import { cutIntoSequences, isMark } from "./sequences.js";
import { writeCircuit } from "./write-circuit.js";

/** A grid can grow with the square of its instructions. A full 7 by 11 holds fewer than 200. */
const LONGEST_DRAWN = 500;

type Symbols = ReadonlyMap<string, string>;

/** `%L1:` and `SR1` hold their number; the rest are followed by their operand. */
function listLineOf({ form, operand, bracketed }: Readable): ListLine {
  const { spelling } = form;
  if (/^(%L|SR)/.test(spelling)) {
    return { instruction: spelling.replace(/:?$/, `${operand}$&`), operand: "" };
  }
  const instruction = spelling === "[" ? "" : spelling;
  return { instruction, operand: bracketed ? `[${operand}]` : operand };
}

function markOf(mark: Instruction): Mark {
  const { instruction, operand } = listLineOf(mark as Readable);
  const { line, comments } = mark;
  const text = `${instruction} ${operand}`.trim();
  return { text, line, ...(comments.length > 0 && { comments }) };
}

/** Comments on lines of their own are the header's, until the rung's first instruction (p.268). */
function readSequence(lines: SourceLine[]): { header: Header; body: Instruction[] } {
  const header: Header = { comments: [], marks: [] };
  const body: Instruction[] = [];
  let waiting: string[] = [];
  for (const { instructions, comments } of lines) {
    const last = instructions.at(-1);
    for (const one of comments) (last || body.length > 0 ? waiting : header.comments).push(one);
    if (last) [last.comments, waiting] = [waiting, []];
    for (const instruction of instructions) {
      if (body.length === 0 && isMark(instruction)) header.marks.push(markOf(instruction));
      else body.push(instruction);
    }
  }
  for (const one of waiting) body.at(-1)?.comments.push(one);
  return { header, body };
}

/** By its address; failing that, as a symbol that nobody has defined yet, by the pins it uses. */
function familyOf(block: string, body: Readable[], symbols: Symbols): BlockFamily {
  const address = symbols.get(block.toUpperCase()) ?? block;
  const letters = /^\s*%?([A-Z]+)\d+\s*$/.exec(address.toUpperCase())?.[1];
  const outputsAt = body.findIndex(({ form }) => form.role === "outputs");
  const fits = ({ inputs, outputs }: BlockFamily): boolean =>
    body.every(({ form: { role, spelling }, operand }, index) => {
      if ((role === "input" || role === "coil") && !operand) return inputs.includes(spelling);
      if (outputsAt < 0 || index < outputsAt || spelling !== "LD") return true;
      return outputs.includes(operand.toUpperCase().split(".").at(-1)!);
    });
  const isSymbol = address === block && !block.startsWith("%");
  const family =
    BLOCK_FAMILIES.get(letters ?? "") ?? (isSymbol && [...BLOCK_FAMILIES.values()].find(fits));
  return family || refuse(`${block} is not a function block with these pins.`);
}

function gridOf(lines: SourceLine[], body: Readable[], symbols: Symbols): Grid {
  const error = lines.find((line) => line.error)?.error;
  if (error) refuse(error);
  if (body.length > LONGEST_DRAWN) refuse(`It has more than ${LONGEST_DRAWN} instructions.`);
  const circuit = readCircuit(body, (block) => familyOf(block, body, symbols));
  // Nothing is drawn that could not be written back.
  writeCircuit(circuit);
  return arrange(circuit);
}

function rungOf(lines: SourceLine[], all: SourceLine[], symbols: Symbols): Rung {
  const { header, body } = readSequence(lines);
  const text = lines.map((line) => line.text).join("");
  const line = body[0]?.line ?? header.marks[0]?.line;
  const common = { ...header, ...(line !== undefined && { line }), text };
  try {
    return { form: "ladder", ...common, ...gridOf(lines, body as Readable[], symbols) };
  } catch (error) {
    if (!(error instanceof NotReversible)) throw error;
    const listing = body.map((one): ListLine => {
      const { code, error: unreadable } = all[one.line - 1]!;
      const typed = { instruction: code.trim(), operand: "" };
      const shown = unreadable ? typed : listLineOf(one as Readable);
      return { ...shown, line: one.line, comments: one.comments };
    });
    return { form: "list", ...common, listing, reason: error.message };
  }
}

/** `symbols` are the application's, and tell what kind of block a symbol names. */
export function toLadder(list: string, symbols: Record<string, string> = {}): Ladder {
  const addresses = new Map(Object.entries(symbols).map(([key, to]) => [key.toUpperCase(), to]));
  const lines = readLines(list);
  const sequences = list === "" ? [] : cutIntoSequences(lines);
  const rungs = sequences.map((sequence) => rungOf(sequence, lines, addresses));
  return { rungs, newline: /\r\n|\r|\n/.exec(list)?.[0] ?? "\n" };
}
