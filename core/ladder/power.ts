// Power flow, from what each instruction saw when it ran, and not from what memory holds afterwards.

import {
  type Cell,
  type Element,
  isAction,
  type LadderRung,
  type Rung,
  type Sourced,
  widthOf,
} from "./rung.js";

export interface Observation {
  /** The bit before any N; for an edge, whether it came; for a comparison, its result. */
  operand: boolean | number;
  accumulatorAfter: boolean | number;
}

/** Undefined for a line that did not run. */
export type Observer = (line: number) => Observation | undefined;

/**
 * `in` and `out` are the wires on either side of an element, or of a block's pins in that row.
 * `body` is a closed contact or a powered action, and `down` is a vertical link.
 */
export type Conductor = "in" | "body" | "out" | "down";

export const conductorAt = ({ row, column }: Cell, conductor: Conductor): string =>
  `${row}:${column}:${conductor}`;

export const conductorOfLine = (line: number): string => `line:${line}`;

function closes(element: Element, { operand }: Observation): boolean {
  if (!("modifier" in element)) return element.kind === "short";
  return !!operand !== (element.modifier === "N");
}

function flowThrough(rung: LadderRung, seen: (part: Sourced) => Observation | undefined): string[] {
  const powered: string[] = [];
  const light = (cell: Cell, conductor: Conductor, isOn: boolean): void => {
    if (isOn) powered.push(conductorAt(cell, conductor));
  };
  /** By column, the rows that have power at its left edge. */
  const live = Array.from({ length: rung.columns + 1 }, () => new Set<number>());
  const has = ({ row, column }: Cell): boolean => column === 0 || live[column]!.has(row);
  const pass = (element: Element, row: number): void => {
    light({ row, column: element.column }, "out", true);
    live[element.column + widthOf(element)]!.add(row);
  };

  const visit = (element: Element): void => {
    const { row, column } = element;
    if (element.kind === "block") {
      for (const pin of element.inputs) light({ ...pin, column }, "in", has({ ...pin, column }));
      for (const pin of element.outputs) if (seen(pin)?.accumulatorAfter) pass(element, pin.row);
      return;
    }
    const [fed, observation] = [has(element), seen(element)];
    light(element, "in", fed);
    if (isAction(element)) return light(element, "body", fed && !!observation);
    const closed = element.kind === "link" ? fed : !!observation && closes(element, observation);
    light(element, "body", closed);
    const isXor = "xor" in element && element.xor && observation;
    if (isXor ? fed !== closed : fed && closed) pass(element, row);
  };

  live.forEach((rows, column) => {
    const verticals = rung.verticals.filter((one) => one.column === column);
    const tops = new Set(verticals.map(({ row }) => row));
    for (const row of rows) {
      if (tops.has(row)) rows.add(row + 1);
      if (tops.has(row - 1)) rows.add(row - 1);
    }
    for (const vertical of verticals) light(vertical, "down", rows.has(vertical.row));
    rung.elements.filter((one) => one.column === column).forEach(visit);
  });
  return powered;
}

/** The conductors that carry power; a shape is lit if its `conductor` is among them. */
export function powerFlow(rung: Rung, observe: Observer): Set<string> {
  const seen = ({ line }: Sourced): Observation | undefined =>
    line === undefined ? undefined : observe(line);
  if (rung.form === "list") {
    const lit = rung.listing.filter((one) => seen(one)?.accumulatorAfter);
    return new Set(lit.map(({ line }) => conductorOfLine(line!)));
  }
  // The left bar is dead in a rung that was jumped over, or whose step is not active.
  return new Set(rung.elements.some(seen) ? flowThrough(rung, seen) : []);
}
