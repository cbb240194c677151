// Where each element may stand on the grid (p.252–256).

import { refuse } from "./circuit.js";
import { type Cell, type Element, type Grid, heightOf, isAction, widthOf } from "./rung.js";

const OUTSIDE = "This lies outside the grid.";

const within = (index: number, size: number, limit: number): boolean =>
  Number.isInteger(index) && index >= 0 && index + size <= limit;

export function checkZone(element: Element, { rows, columns }: Grid): void {
  const { kind, row, column } = element;
  const width = widthOf(element);
  if (!within(row, heightOf(element), rows) || !within(column, 1, columns)) {
    refuse(OUTSIDE, element);
  }
  if (isAction(element) && column + width !== columns) {
    refuse("An action ends in the last column. Move it there.", element);
  }
  if (!isAction(element) && column + width >= columns) {
    refuse("The last column is for actions. Move this to the left.", element);
  }
  if (kind === "block" && row > 0) refuse("A block begins in the first row. Move it up.", element);
}

export function checkVertical(cell: Cell, { rows, columns }: Grid): void {
  if (!within(cell.row, 2, rows) || !within(cell.column, 1, columns)) refuse(OUTSIDE, cell);
  if (cell.column === 0) refuse("The left bar already joins these rows.", cell);
}

export function checkPlacement(grid: Grid): void {
  const { columns, elements, verticals } = grid;
  const [block, second] = elements.filter(({ kind }) => kind === "block");
  if (second) refuse("A rung holds one function block. Give this one a rung of its own.", second);

  const filled = new Set<number>();
  const inside = new Set<number>();
  for (const element of elements) {
    checkZone(element, grid);
    const { row, column } = element;
    const right = column + widthOf(element);
    if (block && element !== block && right > block.column && column <= block.column + 1) {
      refuse("Nothing may pass above or below a function block. Use another rung.", element);
    }
    for (let at = row * columns + column; at < row * columns + right; at++) {
      if (filled.has(at)) refuse("Two elements share this cell. Delete one.", element);
      filled.add(at);
      if (at % columns > column) inside.add(at);
    }
  }
  for (const vertical of verticals) {
    checkVertical(vertical, grid);
    const at = vertical.row * columns + vertical.column;
    if (inside.has(at) || inside.has(at + columns) || vertical.column - 1 === block?.column) {
      refuse("This vertical link runs into the middle of a block. Delete it.", vertical);
    }
  }
}
