// Which columns a narrow drawing can leave out, without joining what was apart.

import { covers, type Grid } from "./rung.js";

/** At most `wanted` columns: plain wire and, if that is too little, half of the operate blocks. */
export function spareColumns(grid: Grid, wanted: number): Set<number> {
  const wires = findSpare(grid, wanted, false);
  return wires.size < wanted ? findSpare(grid, wanted, true) : wires;
}

function findSpare(
  { rows, columns, elements, verticals }: Grid,
  wanted: number,
  squeezes: boolean,
): Set<number> {
  const spare = new Set<number>();
  const everyRow = Array.from({ length: rows }, (_, row) => row);
  const at = (row: number, column: number): string | undefined =>
    elements.find((element) => covers(element, { row, column }))?.kind;
  const isJoined = (edge: number, row?: number): boolean =>
    edge === 0 ||
    verticals.some((one) => one.column === edge && [undefined, one.row, one.row + 1].includes(row));

  // The edges from the column's right up to `kept` have already become one.
  let kept = columns - 1;
  for (let column = columns - 2; column >= 0 && spare.size < wanted; column--) {
    const merged = Array.from({ length: kept - column }, (_, index) => column + 1 + index);
    const staysApart = (row: number): boolean =>
      !(at(row, column - 1) || isJoined(column, row)) ||
      !(at(row, kept) || merged.some((edge) => isJoined(edge, row)));
    const isSpare =
      !(isJoined(column) && merged.some((edge) => isJoined(edge))) &&
      everyRow.every((row) => {
        const kind = at(row, column);
        if (kind === "operate") return squeezes && column > columns - 4;
        return kind ? kind === "link" : staysApart(row);
      });
    if (isSpare) spare.add(column);
    else kept = column;
  }
  return spare;
}
