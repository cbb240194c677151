// Operands: numbers, names, and whatever stands between square brackets.

import { type Cursor, SyntaxFault } from "./cursor.js";
import type { Bracket, NameTerm, NumberTerm, Term } from "./syntax.js";

const WORD = String.raw`\p{L}[\p{L}\p{N}_]*`;
const NAME = new RegExp(
  String.raw`(?:%\s*)?${WORD}(?:\s*\.\s*[\p{L}\p{N}]+)*(?:\s*:\s*(?:X\s*)?\d+)?`,
  "iuy",
);
const END_OF_NUMBER = String.raw`(?![\p{L}\p{N}_.#])`;
const NUMBERS: [NumberTerm["notation"], RegExp][] = [
  ["hexadecimal", new RegExp(`(?:16)?#([0-9a-f]+)${END_OF_NUMBER}`, "iuy")],
  ["float", new RegExp(String.raw`[-+]?\s*\d+\.\d*(?:e[-+]?\d+)?${END_OF_NUMBER}`, "iuy")],
  ["decimal", new RegExp(String.raw`[-+]?\s*\d+${END_OF_NUMBER}`, "uy")],
];
const CALL = new RegExp(String.raw`(${WORD})\s*\(`, "uy");
const PREFIX = new RegExp(String.raw`(${WORD})(?:\s+(?=[%\p{L}\p{N}])|(?=%))`, "uy");
const INFIX = /[-+*/]|(?:REM|AND|OR|XOR)(?![\p{L}\p{N}_])/iuy;
const RELATION = /<>|<=|>=|<|>|=(?![=<>])/y;
// What TwidoSuite added for later firmware.
const MACRO = /(?:C|D|OTB|TESYS\w*|ADV\w*)_\w+(?=\s+\d)/iy;
const CANOPEN = /CAN_CMD\d*(?=\s*%)/iy;

const withoutSpaces = (text: string): string => text.replace(/\s/g, "");

function parseName(cursor: Cursor): NameTerm {
  const { place } = cursor;
  const name =
    cursor.take(NAME) ??
    cursor.fail(
      `Expected an address, a symbol or a number, but found ${cursor.next}. They are written like %MW0, START, 100, 16#FF or 1.5.`,
    );
  return { kind: "name", text: withoutSpaces(name[0]), ...place };
}

export function parseTerm(cursor: Cursor): Term {
  const { place } = cursor;
  for (const [notation, pattern] of NUMBERS) {
    const match = cursor.take(pattern);
    if (!match) continue;
    const text = withoutSpaces(match[0]);
    const value = notation === "hexadecimal" ? parseInt(match[1]!, 16) : Number(text);
    return { kind: "number", text, value, notation, ...place };
  }
  const name = parseName(cursor);
  if (cursor.take(/\[/y)) {
    if (cursor.peek(/[-\d]/y)) cursor.fail("An index is a memory word. Write it like %MW10[%MW0].");
    name.index = parseName(cursor);
    if (!cursor.take(/\]/y)) cursor.fail(`Expected ] after the index, but found ${cursor.next}.`);
  }
  return name;
}

function parseArguments(cursor: Cursor): Term[] {
  const terms: Term[] = [];
  do {
    if (cursor.peek(CALL)) tooMuch(cursor);
    terms.push(parseTerm(cursor));
  } while (cursor.take(/,/y));
  if (cursor.peek(INFIX)) tooMuch(cursor);
  if (!cursor.take(/\)/y)) cursor.fail(`Expected ) but found ${cursor.next}. Close the function.`);
  return terms;
}

function tooMuch(cursor: Cursor): never {
  return cursor.fail(
    "A Twido does one operation between a pair of brackets. Split this in two, with a memory word between.",
  );
}

function parseContent(cursor: Cursor): Omit<Bracket, "kind" | "line" | "column"> {
  let operatorPlace = cursor.place;
  const named = (match: RegExpExecArray): Pick<Bracket, "operator" | "operatorPlace"> => ({
    operator: (match[1] ?? match[0]).toUpperCase(),
    operatorPlace,
  });

  const [macro] = cursor.peek(MACRO) ?? [];
  if (macro) {
    cursor.fail(
      `${macro} is a TwidoSuite macro, which firmware 2.5 does not have. Replace it with an EXCH request.`,
    );
  }
  const [command] = cursor.peek(CANOPEN) ?? [];
  if (command) cursor.fail(`${command} is for CANopen, which is not emulated. Remove it.`);

  const procedure = cursor.take(CALL);
  if (procedure) {
    return { notation: "procedure", ...named(procedure), operands: parseArguments(cursor) };
  }
  const prefix = cursor.take(PREFIX);
  if (prefix) return { notation: "prefix", ...named(prefix), operands: [parseTerm(cursor)] };

  const first = parseTerm(cursor);
  operatorPlace = cursor.place;
  const relation = cursor.take(RELATION);
  if (relation) {
    return { notation: "comparison", ...named(relation), operands: [first, parseTerm(cursor)] };
  }
  const assignment =
    cursor.take(/:\s*=/y) ??
    cursor.fail(
      `Expected := or a comparison, but found ${cursor.next}. Write [a := b], or compare two operands with =, <>, <, >, <= or >=.`,
    );

  operatorPlace = cursor.place;
  const call = cursor.take(CALL);
  if (call) {
    const operands = parseArguments(cursor);
    return { notation: "function", ...named(call), target: first, operands };
  }
  if (cursor.peek(/\(/y)) tooMuch(cursor);
  if (cursor.peek(/NOT\s+[%\p{L}]/iuy)) cursor.fail("NOT needs parentheses. Write NOT(%MW0).");
  const left = parseTerm(cursor);
  const infixPlace = cursor.place;
  const infix = cursor.take(INFIX);
  if (!infix) {
    const operator = withoutSpaces(assignment[0]);
    return { notation: "assignment", operator, operatorPlace, target: first, operands: [left] };
  }
  operatorPlace = infixPlace;
  if (cursor.peek(CALL) || cursor.peek(/\(/y)) tooMuch(cursor);
  return { notation: "infix", ...named(infix), target: first, operands: [left, parseTerm(cursor)] };
}

/** Call with the cursor on the opening bracket. */
export function parseBracket(cursor: Cursor): Bracket {
  const { place } = cursor;
  cursor.take(/\[/y);
  const content = parseContent(cursor);
  if (cursor.peek(INFIX)) tooMuch(cursor);
  if (cursor.done) throw new SyntaxFault(place, "This [ is never closed. End the line with ].");
  if (!cursor.take(/\]/y)) cursor.fail(`Expected ] but found ${cursor.next}. Remove it.`);
  return { kind: "bracket", ...content, ...place };
}
