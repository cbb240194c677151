// The M221's nested expressions, read into a tree.

import { Cursor, SyntaxFault } from "../../../core/language/cursor.js";
import { parseTerm } from "../../../core/language/parse-operand.js";
import type { Term } from "../../../core/language/syntax.js";
import { InputError } from "../../../core/text/diagnostics.js";

export type Expression =
  Term | { kind: "infix" | "function"; operator: string; operands: Expression[] };

/** `left := right`, or a comparison. */
export interface Equation {
  left: Expression;
  operator: string;
  right: Expression;
}

/** From the loosest to the tightest, as in IEC 61131-3. */
const LEVELS = [/OR\b/iy, /XOR\b/iy, /AND\b/iy, /[-+]/y, /[*/]|REM\b/iy];
const MOST_PARTS = 200;

function parseFactor(cursor: Cursor): Expression {
  if (cursor.take(/-(?!\s*\d)/y)) {
    const zero = {
      kind: "number",
      text: "0",
      value: 0,
      notation: "decimal",
      ...cursor.place,
    } as const;
    return { kind: "infix", operator: "-", operands: [zero, parseFactor(cursor)] };
  }
  const opening = cursor.take(/([A-Z]\w*)?\s*\(/iy);
  if (!opening) return parseTerm(cursor);
  const operands = [parseLevel(cursor)];
  while (opening[1] && cursor.take(/,/y)) operands.push(parseLevel(cursor));
  if (!cursor.take(/\)/y)) cursor.fail("Expected ).");
  return opening[1]
    ? { kind: "function", operator: opening[1].toUpperCase(), operands }
    : operands[0]!;
}

function parseLevel(cursor: Cursor, level = 0): Expression {
  const pattern = LEVELS[level];
  if (!pattern) return parseFactor(cursor);
  let left = parseLevel(cursor, level + 1);
  for (let infix = cursor.take(pattern); infix; infix = cursor.take(pattern)) {
    const operands = [left, parseLevel(cursor, level + 1)];
    left = { kind: "infix", operator: infix[0].toUpperCase(), operands };
  }
  return left;
}

/** `text` is what stands between brackets. Anything else is left for the Twido's parser to judge. */
export function parseEquation(text: string): Equation | undefined {
  if (text.split(/[-+*/(]|OR|AND|REM/i).length > MOST_PARTS) {
    throw new InputError(`This expression has more than ${MOST_PARTS} parts. Split it.`);
  }
  const cursor = new Cursor(text, 1);
  try {
    const left = parseLevel(cursor);
    const [operator] = cursor.take(/:=|<>|<=|>=|[<>=]/y) ?? [];
    const right = parseLevel(cursor);
    return operator && cursor.done ? { left, operator, right } : undefined;
  } catch (error) {
    if (error instanceof SyntaxFault) return undefined;
    throw error;
  }
}
