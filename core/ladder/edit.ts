// The editor's moves. Each returns a new rung and leaves the old one as it was, for undo. A move may
// leave a circuit unfinished; only a place where the element can never stand throws NotReversible.

import { checkVertical, checkZone } from "./placement.js";
import {
  type Cell,
  covers,
  type Element,
  GRID_COLUMNS,
  GRID_ROWS,
  type Header,
  heightOf,
  isAction,
  type LadderRung,
  type Part,
  type Pin,
  rowsUsed,
  widthOf,
} from "./rung.js";

function edited(rung: LadderRung, changes: Partial<LadderRung>): LadderRung {
  const next = { ...rung, ...changes };
  delete next.text;
  return next;
}

function overlap(a: Element, b: Element): boolean {
  const corner = { row: Math.max(a.row, b.row), column: Math.max(a.column, b.column) };
  return covers(a, corner) && covers(b, corner);
}

export function newRung(): LadderRung {
  const grid = { rows: GRID_ROWS, columns: GRID_COLUMNS, elements: [], verticals: [] };
  return { form: "ladder", comments: [], marks: [], ...grid };
}

export const elementAt = (rung: LadderRung, cell: Cell): Element | undefined =>
  rung.elements.find((element) => covers(element, cell));

/**
 * An action goes to the end of its row, and a block to the top of its column. It replaces what was
 * there and, unless it brings comments of its own, takes over theirs.
 */
export function place(rung: LadderRung, part: Part, cell: Cell): LadderRung {
  const row = part.kind === "block" ? 0 : cell.row;
  const column = isAction(part) ? rung.columns - widthOf(part) : cell.column;
  const element: Element = { ...part, row, column };
  checkZone(element, rung);
  const replaced = rung.elements.filter((other) => overlap(element, other));
  const comments = replaced.flatMap((other) => other.comments ?? []);
  if (comments.length > 0 && part.kind !== "link") element.comments ??= comments;

  const isInside = ({ row: top, column: edge }: Cell): boolean =>
    edge > column && edge < column + widthOf(part) && top + 1 >= row && top < row + heightOf(part);
  return edited(rung, {
    elements: [...rung.elements.filter((other) => !replaced.includes(other)), element],
    verticals: rung.verticals.filter((vertical) => !isInside(vertical)),
  });
}

export function remove(rung: LadderRung, cell: Cell): LadderRung {
  const element = elementAt(rung, cell);
  if (!element) return rung;
  return edited(rung, { elements: rung.elements.filter((other) => other !== element) });
}

/** The link runs down the left edge of the cell. */
export function toggleVertical(rung: LadderRung, { row, column }: Cell): LadderRung {
  checkVertical({ row, column }, rung);
  const others = rung.verticals.filter((one) => one.row !== row || one.column !== column);
  const existed = others.length < rung.verticals.length;
  return edited(rung, { verticals: existed ? others : [...others, { row, column }] });
}

/** Fills the empty cells from this one up to the next element, or to the last column. */
export function extendLink(rung: LadderRung, { row, column }: Cell): LadderRung {
  for (; column < rung.columns - 1 && !elementAt(rung, { row, column }); column++) {
    rung = place(rung, { kind: "link" }, { row, column });
  }
  return rung;
}

/** An empty row below `above`. Vertical links and a block stretch across it. */
export function insertRow(rung: LadderRung, above: number): LadderRung {
  const moved = <T extends Cell | Pin>(one: T): T =>
    one.row > above ? { ...one, row: one.row + 1 } : one;
  const elements = rung.elements.map((element) => {
    if (element.kind !== "block") return moved(element);
    return { ...element, inputs: element.inputs.map(moved), outputs: element.outputs.map(moved) };
  });
  const verticals = rung.verticals.flatMap((one) => {
    return one.row === above ? [one, { ...one, row: above + 1 }] : moved(one);
  });
  const rows = Math.max(
    rung.rows,
    rowsUsed({ elements, verticals }),
    Math.min(above, rung.rows - 1) + 2,
  );
  return edited(rung, { rows, elements, verticals });
}

export const setHeader = (rung: LadderRung, header: Partial<Header>): LadderRung =>
  edited(rung, header);
