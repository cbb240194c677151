// Grids written as text, one word for each element, and lists written on one line.
//
//   A  /A  P:A  N:A  XOR:A     contacts        [a>b]  {a:=b}        compare, operate
//   (Q)  (S:Q)  (#:2)          coils           >>%L1  >>SR1  <END>  <RET>
//   -  .                       link, nothing   ~  _                 as many of them as fill the row
//   +word                      a vertical link goes down from the left edge of this cell
//   %C0:R=0,CU=2               a block, with the rows of those pins that have moved

import { newBlock, newRung, toList, widthOf } from "../../core/ladder/index.js";
import { BLOCK_FAMILIES } from "../../core/language/block-families.js";

export const list = (text) => `${text.split(/\s*;\s*/).join("\n")}\n`;

function block(operand, family, moved) {
  const part = newBlock(BLOCK_FAMILIES.get(family), operand);
  for (const [name, row] of moved.split(",").map((pin) => pin.split("="))) {
    if (name) [...part.inputs, ...part.outputs].find((pin) => pin.name === name).row = Number(row);
  }
  return part;
}

const contact = (modifier, more) => (operand) => ({ kind: "contact", operand, modifier, ...more });
const WORDS = [
  [/^[-~]$/, () => ({ kind: "link" })],
  [/^[._]$/, () => undefined],
  [/^(OPEN|SHORT)$/, (word) => ({ kind: word.toLowerCase() })],
  [/^\[(.*)\]$/, (operand) => ({ kind: "compare", operand, modifier: "" })],
  [/^\{(.*)\}$/, (operand) => ({ kind: "operate", operand })],
  [/^\((?:([A-Z#]+):)?(.*)\)$/, (type = "ST", operand) => ({ kind: "coil", type, operand })],
  [/^>>SR(.*)$/, (operand) => ({ kind: "call", operand })],
  [/^>>(.*)$/, (operand) => ({ kind: "jump", operand })],
  [/^<(END|RET)>$/, (word) => ({ kind: word === "END" ? "end" : "return" })],
  [/^(%(TM|C|SBR|SC)\d+):(.*)$/, block],
  [/^\/(.*)$/, contact("N")],
  [/^P:(.*)$/, contact("R")],
  [/^N:(.*)$/, contact("F")],
  [/^XOR:(.*)$/, contact("", { xor: true })],
  [/^(.*)$/, contact("")],
];

function partOf(word) {
  const bare = word.replace(/^\+/, "");
  const [pattern, make] = WORDS.find(([one]) => one.test(bare));
  return make(...pattern.exec(bare).slice(1));
}

const cellsOf = (word) => (partOf(word) ? widthOf(partOf(word)) : 1);

export function sketch(...rows) {
  const rung = newRung();
  rows.forEach((text, row) => {
    const words = text.match(/\+?\{.*\}|\S+/g) ?? [];
    const spare = rung.columns - words.reduce((sum, word) => sum + cellsOf(word), 0);
    const filled = words.flatMap((word) => {
      return /^\+?[~_]$/.test(word) ? [word, ...Array(spare).fill(word.at(-1))] : word;
    });
    let column = 0;
    for (const word of filled) {
      if (word.startsWith("+")) rung.verticals.push({ row, column });
      if (partOf(word)) rung.elements.push({ ...partOf(word), row, column });
      column += cellsOf(word);
    }
  });
  return rung;
}

/** What can be seen of a grid, in reading order. */
export function drawingOf({ elements, verticals }) {
  const sorted = (cells) => cells.toSorted((a, b) => a.row - b.row || a.column - b.column);
  const drawing = { elements: sorted(elements), verticals: sorted(verticals) };
  const hidden = ["line", "comments"];
  return JSON.parse(
    JSON.stringify(drawing, (key, value) => (hidden.includes(key) ? undefined : value)),
  );
}

export const write = (...rungs) => toList({ rungs, newline: "\n" });

/** The list that the grids give, as if each rung had been edited. */
export function regenerate(ladder) {
  const forget = (rung) => (rung.form === "ladder" ? { ...rung, text: undefined } : rung);
  return toList({ ...ladder, rungs: ladder.rungs.map(forget) });
}

export const oneLine = (text) => text.trim().replace(/ +/g, " ").split(/\n+/).join("; ");
