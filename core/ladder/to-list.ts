// Ladder to list. A rung that was not edited goes back as the text that it came from.

import { NotReversible, refuse } from "./circuit.js";
import { readLines } from "./list-lines.js";
import {
  type Cell,
  type Element,
  isAction,
  type Ladder,
  type LadderRung,
  type ListLine,
  type Mark,
} from "./rung.js";
import { isMark } from "./sequences.js";
import { traceCircuit } from "./trace-circuit.js";
import { spellAction, spellTest, writeCircuit } from "./write-circuit.js";

export interface Refusal {
  /** Its index in the ladder. */
  rung: number;
  /** Left out if the fault is in the header. */
  cell?: Cell;
  reason: string;
}

const OPERAND_COLUMN = 5;
const COMMENT_COLUMN = 23;

/** One comment for each line of the text, none of which can close early. */
const asComments = (text: string): string[] =>
  text.split(/[\r\n]+/).map((line) => `(* ${line.replaceAll("*)", "* )")} *)`);

function format({ instruction, operand, comments = [] }: ListLine): string {
  const code = (instruction ? `${instruction.padEnd(OPERAND_COLUMN)} ${operand}` : operand).trim();
  if (comments.length === 0) return code;
  return [code.padEnd(COMMENT_COLUMN), ...comments.flatMap(asComments)].join(" ");
}

/** What was typed on an element has to come out as one instruction, and nothing more. */
function checkOperand(element: Element): void {
  if (!("operand" in element)) return;
  const { kind, operand } = element;
  if (!operand.trim()) {
    if (kind === "coil" && element.type === "#") return;
    refuse("This has no operand. Give it one.", element);
  }
  let spelled: ListLine = { instruction: "BLK", operand };
  if (isAction(element)) spelled = spellAction(element);
  else if (element.kind !== "block") spelled = spellTest(element, "LD");
  const [line, ...more] = readLines(format({ ...spelled, comments: [] }));
  const { error, instructions, text, code } = line!;
  if (error) refuse(error, element);
  const bracketed = kind === "compare" || kind === "operate";
  const [instruction] = instructions;
  if (
    more.length > 0 ||
    code !== text ||
    isMark(instruction!) ||
    instruction!.bracketed !== bracketed
  ) {
    refuse("This is not one operand. Give an address, a symbol or a number.", element);
  }
}

function checkMark({ text }: Mark): void {
  const [line, ...more] = readLines(text);
  const { error, instructions } = line!;
  if (error || more.length > 0 || instructions.length !== 1 || !isMark(instructions[0]!)) {
    refuse(`"${text}" cannot head a rung. Write it like %L1:, SR1:, -*- 1, =*= 1 or =*= POST.`);
  }
}

/** The rung's lines, from its grid. Throws NotReversible. */
function linesOf(rung: LadderRung): string[] {
  rung.marks.forEach(checkMark);
  const circuit = traceCircuit(rung);
  rung.elements.forEach(checkOperand);
  const marks = rung.marks.map(({ text, comments }) => ({
    instruction: text,
    operand: "",
    comments,
  }));
  return [
    ...rung.comments.flatMap(asComments),
    ...[...marks, ...writeCircuit(circuit)].map(format),
  ];
}

/** The text of each rung, which is empty for one that is refused. */
export function writeRungs({ rungs, newline }: Ladder): { texts: string[]; refusals: Refusal[] } {
  const refusals: Refusal[] = [];
  const texts = rungs.map((rung, index) => {
    const isLast = index === rungs.length - 1;
    const { text } = rung;
    if (text !== undefined) return isLast || /[\r\n]$/.test(text) ? text : text + newline;
    try {
      const lines = linesOf(rung as LadderRung);
      if (lines.length > 0 && !isLast) lines.push("");
      return lines.map((line) => line + newline).join("");
    } catch (error) {
      if (!(error instanceof NotReversible)) throw error;
      refusals.push({ rung: index, cell: error.cell, reason: error.message });
      return "";
    }
  });
  return { texts, refusals };
}

/** The whole text, or else the first fault of each rung that cannot be programmed. */
export function toList(ladder: Ladder): { text?: string; refusals: Refusal[] } {
  const { texts, refusals } = writeRungs(ladder);
  return refusals.length > 0 ? { refusals } : { text: texts.join(""), refusals };
}
