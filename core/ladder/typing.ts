// From what a person types on an element to the element, wired in as far as that is obvious.

import { BLOCK_FAMILIES } from "../language/block-families.js";
import { listOf } from "../text/wording.js";
import type { Legend } from "./captions.js";
import { refuse } from "./circuit.js";
import { elementAt, extendLink, place } from "./edit.js";
import {
  type Block,
  type Cell,
  isAction,
  type LadderRung,
  newBlock,
  type Part,
  sourcesOf,
  widthOf,
} from "./rung.js";

function blockFor(block: Block, operand: string, legend: Legend): Block {
  const letters = /^%?([A-Z]+)\d+$/.exec(legend.describe(operand).address.toUpperCase())?.[1];
  const family = BLOCK_FAMILIES.get(letters ?? "");
  if (!family?.inputs.length) {
    const drawn = [...BLOCK_FAMILIES.values()].filter(({ inputs }) => inputs.length > 0);
    const examples = drawn.map(({ name, first = 0 }) => `%${name}${first}`);
    refuse(`This is not a function block. Give one like ${listOf(examples)}, or its symbol.`);
  }
  if (family.name === block.family) return { ...block, operand };
  const comments = sourcesOf(block).flatMap((one) => one.comments ?? []);
  return { ...newBlock(family, operand), ...(comments.length > 0 && { comments }) };
}

/** Takes the usual ways to write each kind. Throws NotReversible for a block that is none. */
export function withOperand(part: Part, typed: string, legend: Legend): Part {
  if (!("operand" in part)) return part;
  let operand = typed.trim().replace(/%[a-z][\w.:]*/gi, (address) => address.toUpperCase());
  if (part.kind === "block") return blockFor(part, operand, legend);
  if (part.kind === "call") operand = operand.replace(/^%?SR/i, "");
  if (part.kind === "jump") operand = operand.replace(/^L?(?=\d)/i, "%L");
  if (part.kind === "compare" || part.kind === "operate") {
    operand = operand.replace(/^\[(.*)\]$/, "$1").trim();
  }
  return { ...part, operand };
}

/** Places a part. An action or a block is also linked to the nearest thing on its left. */
export function placeAndLink(rung: LadderRung, part: Part, cell: Cell): LadderRung {
  const placed = place(rung, part, cell);
  if (!isAction(part) && part.kind !== "block") return placed;
  const { row, column: end } = placed.elements.at(-1)!;
  for (let column = end; column >= 0; column--) {
    const before = elementAt(placed, { row, column: column - 1 });
    if (before?.kind === "block" && !before.outputs.some((pin) => pin.row === row)) break;
    const isJoined = placed.verticals.some(
      (one) => one.column === column && [row, row - 1].includes(one.row),
    );
    if (before || isJoined || (column === 0 && row === 0 && isAction(part))) {
      return extendLink(placed, { row, column });
    }
  }
  return placed;
}

/** Where the cursor goes after a part is placed. */
export const columnAfter = (part: Part, { column }: Cell): number =>
  isAction(part) ? Infinity : column + widthOf(part);
