// Breaks text into lines that fit a width.

import { printable } from "../text/printable.js";
import { CHARACTER_WIDTH } from "./shapes.js";

// Scripts that a fixed-pitch font draws at twice the width, or leaves to a wider font.
const WIDE = /[\u1100-\u115f\u2e80-\ud7ff\uf900-\ufaff\uff00-\uff60\u{10000}-\u{10ffff}]/gu;
/** The places to break at, best first: after a space, after a mark, anywhere. */
const BREAKS = [/(?<= )/, /(?<=_|:=|[,+*/]|[<>=](?![=>]))|(?=[.[])/, /(?!\p{M})/u];

const lengthOf = (text: string): number => text.trimEnd().replace(WIDE, "..").length;

function piecesOf(text: string, limit: number, level = 0): string[] {
  const breaks = BREAKS[level];
  if (!breaks || lengthOf(text) <= limit) return [text];
  return text.split(breaks).flatMap((piece) => piecesOf(piece, limit, level + 1));
}

export function wrap(text: string, width: number): string[] {
  const limit = Math.floor(width / CHARACTER_WIDTH);
  const lines = [""];
  for (const piece of piecesOf(printable(text.replace(/\s/g, " ")), limit)) {
    const longer = lines.at(-1) + piece;
    if (lengthOf(longer) <= limit) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.map((line) => line.trimEnd()).filter(Boolean);
}
