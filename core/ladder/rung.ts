// A ladder program as plain data: rungs, and the elements on their grids (p.252–259).

import type { BlockFamily } from "../language/block-families.js";
import { count } from "../text/wording.js";

export const GRID_ROWS = 7;
export const GRID_COLUMNS = 11;

/** Counted from 0, from the top left. */
export interface Cell {
  row: number;
  column: number;
}

/** What came from one line of the list. */
export interface Sourced {
  /** Counted from 1. Left out for what the editor placed. */
  line?: number;
  comments?: string[];
}

/** Normally open, normally closed, rising edge, falling edge. */
export type Modifier = "" | "N" | "R" | "F";

/** Operands are as typed. That of a comparison or an operation is the text between its brackets. */
export type Test = Sourced &
  (
    | { kind: "contact" | "compare"; operand: string; modifier: Modifier; xor?: boolean }
    | { kind: "open" | "short" }
  );

export type Action = Sourced &
  (
    | {
        kind: "coil";
        /** ST, STN, S, R, #, #D, or a block's input. */ type: string;
        operand: string;
      }
    | { kind: "operate" | "jump" | "call"; operand: string }
    | { kind: "return" | "end" }
  );

export interface Pin extends Sourced {
  name: string;
  row: number;
}

export interface Block extends Sourced {
  kind: "block";
  family: string;
  operand: string;
  inputs: Pin[];
  outputs: Pin[];
}

export interface Link extends Sourced {
  kind: "link";
}

export type Part = Test | Action | Block | Link;

/** A part at its top left cell. */
export type Element = Part & Cell;

export interface Grid {
  rows: number;
  columns: number;
  elements: Element[];
  /** Each runs down the left edge of its cell, from that row's wire to the next. */
  verticals: Cell[];
}

/** `%L1:`, `SR2:`, `-*- 3`, `=*= 1` or `=*= POST`. */
export interface Mark extends Sourced {
  text: string;
}

export interface Header {
  /** The first is the rung's title. */
  comments: string[];
  marks: Mark[];
}

export interface LadderRung extends Header, Grid {
  form: "ladder";
  /** The line of its first instruction, and its whole text until it is edited. */
  line?: number;
  text?: string;
}

export interface ListLine extends Sourced {
  instruction: string;
  operand: string;
}

export interface ListRung extends Header {
  form: "list";
  line?: number;
  text: string;
  listing: ListLine[];
  /** Why it has no ladder form. */
  reason: string;
}

export type Rung = LadderRung | ListRung;

export interface Ladder {
  rungs: Rung[];
  /** The line ending that edited rungs are written with. */
  newline: string;
}

const WIDTHS: Partial<Record<Part["kind"], number>> = { compare: 2, block: 2, operate: 4 };
const ACTIONS: Part["kind"][] = ["coil", "operate", "jump", "call", "return", "end"];
const BLOCK_ROWS = 4;
const TALL_BLOCKS: Record<string, number> = { VFC: 5 };

export const isAction = <P extends Part>(part: P): part is P & Action =>
  ACTIONS.includes(part.kind);

export const widthOf = (part: Part): number => WIDTHS[part.kind] ?? 1;

/** A block stretches when branches on its pins push them apart. */
export function heightOf(part: Part): number {
  if (part.kind !== "block") return 1;
  const pins = [...part.inputs, ...part.outputs];
  return Math.max(TALL_BLOCKS[part.family] ?? BLOCK_ROWS, ...pins.map(({ row }) => row + 1));
}

export function newBlock({ name, inputs, outputs }: BlockFamily, operand: string): Block {
  const pins = (names: string[]): Pin[] => names.map((pin, row) => ({ name: pin, row }));
  return { kind: "block", family: name, operand, inputs: pins(inputs), outputs: pins(outputs) };
}

export function covers(element: Element, { row, column }: Cell): boolean {
  const [down, across] = [row - element.row, column - element.column];
  return down >= 0 && down < heightOf(element) && across >= 0 && across < widthOf(element);
}

/** A block has its own line, and one for each pin that is wired. */
export const sourcesOf = (part: Part): Sourced[] =>
  part.kind === "block" ? [part, ...part.inputs, ...part.outputs] : [part];

export function rowsUsed({ elements, verticals }: Pick<Grid, "elements" | "verticals">): number {
  const filled = elements.reduce((most, one) => Math.max(most, one.row + heightOf(one)), 0);
  return verticals.reduce((most, { row }) => Math.max(most, row + 2), filled);
}

export function warningOf(rung: Rung): string | undefined {
  if (rung.form === "list") return undefined;
  const [rows, columns] = [rowsUsed(rung), rung.columns];
  if (rows <= GRID_ROWS && columns <= GRID_COLUMNS) return undefined;
  return `This rung takes ${count(rows, "row")} by ${columns} columns, and TwidoSoft's grid has ${GRID_ROWS} by ${GRID_COLUMNS}. Store a part in a %M to split it.`;
}
