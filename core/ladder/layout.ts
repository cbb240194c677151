// A rung as shapes, for whatever draws them: its header, its grid or its listing, its line comments.

import { CAPTION_GAP, figureOf, REACH } from "./figures.js";
import { AS_TYPED, type Legend } from "./legend.js";
import { conductorAt, conductorOfLine } from "./power.js";
import {
  type Cell,
  type Element,
  GRID_COLUMNS,
  heightOf,
  type LadderRung,
  type ListRung,
  rowsUsed,
  type Rung,
  type Sourced,
  warningOf,
} from "./rung.js";
import { BASELINE, type Box, CELL_WIDTH, type Label, LINE_HEIGHT, type Shape } from "./shapes.js";
import { wrap } from "./wrap.js";

export interface RungLayout {
  width: number;
  height: number;
  shapes: Shape[];
  /** The grid's rows that are drawn. Column n begins at n × CELL_WIDTH. */
  rows: { y: number; height: number }[];
}

export interface LayoutOptions {
  /** The rung's number in its header. */
  number: number;
  legend?: Legend;
  /** With the empty rows too, and room for captions in each, as an editor needs. */
  wholeGrid?: boolean;
}

const GAP = 8;
const INDENT = 10;
/** Where the instruction, its symbols and its comments begin, as a share of the width. */
const LISTING_COLUMNS = [0, 0.34, 0.6, 1];

const edgeOf = (column: number): number => column * CELL_WIDTH;

function nameOf(element: Element, legend: Legend): string {
  if (element.kind === "call") return `SR${element.operand}`;
  const name = "operand" in element ? legend.describe(element.operand).address : "";
  return name || (element.kind === "coil" ? element.type : element.kind.toUpperCase());
}

/** Grows downwards as things are added. */
class Sheet implements RungLayout {
  height = 0;
  readonly shapes: Shape[] = [];
  readonly rows: RungLayout["rows"] = [];

  constructor(
    readonly width: number,
    private readonly legend: Legend,
  ) {}

  header(rung: Rung, number: number): void {
    const [title, ...comments] = rung.comments;
    const warning = warningOf(rung);
    this.boxed("header", () => {
      this.write("title", `Rung ${number}  ${title ?? ""}`);
      for (const comment of comments) this.write("comment", comment);
      for (const { text, line } of rung.marks) this.write("title", text, { line });
      if (warning) this.write("warning", warning);
    });
  }

  grid(rung: LadderRung, wholeGrid: boolean): void {
    const least = REACH + (wholeGrid ? 2 * LINE_HEIGHT + CAPTION_GAP : 0);
    const count = wholeGrid ? rung.rows : rowsUsed(rung);
    const rooms = Array.from({ length: count }, () => ({ above: least, below: REACH }));
    const figures = rung.elements.map((element) => {
      const figure = figureOf(element, this.legend);
      const [first, last] = [rooms[element.row]!, rooms[element.row + heightOf(element) - 1]!];
      first.above = Math.max(first.above, figure.above);
      last.below = Math.max(last.below, figure.below);
      return figure;
    });

    const top = this.height;
    const wires = rooms.map(({ above, below }) => {
      const row = { y: this.height, height: GAP + above + below };
      this.rows.push(row);
      this.height += row.height;
      return row.y + GAP + above;
    });
    if (count === 0) return;
    this.height += GAP;
    const bars = [0, this.width].map((x) => `M${x} ${top}V${this.height}`).join("");
    this.shapes.push({ kind: "path", role: "bar", d: bars });
    rung.elements.forEach(({ column }, index) => {
      this.shapes.push(...figures[index]!.draw(edgeOf(column), (row) => wires[row]!));
    });
    for (const cell of rung.verticals) {
      const d = `M${edgeOf(cell.column)} ${wires[cell.row]}V${wires[cell.row + 1]}`;
      this.shapes.push({
        kind: "path",
        role: "wire",
        d,
        cell,
        conductor: conductorAt(cell, "down"),
      });
    }
  }

  listing({ listing, reason }: ListRung): void {
    this.height += GAP;
    this.boxed("listing", () => {
      this.write("warning", `Kept as list. ${reason}`);
      for (const { instruction, operand, comments = [], line } of listing) {
        const { address, symbol = "" } = this.legend.describe(operand);
        const code = instruction ? `${instruction.padEnd(5)} ${address}` : address;
        const columns: [Label["role"], string][] = [
          ["code", code],
          ["name", symbol],
          ["comment", comments.map((comment) => `(* ${comment} *)`).join(" ")],
        ];
        const top = this.height;
        const bottoms = columns.map(([role, text], index) => {
          const conductor = role === "code" && line ? conductorOfLine(line) : undefined;
          this.height = top;
          this.write(
            role,
            text,
            { line, conductor },
            LISTING_COLUMNS[index],
            LISTING_COLUMNS[index + 1],
          );
          return this.height;
        });
        this.height = Math.max(...bottoms);
      }
    });
  }

  /** A block that is driven outside BLK has no box to show them in. */
  parameters(rung: LadderRung): void {
    const coils = rung.elements.flatMap((one) => (one.kind === "coil" ? one.operand : []));
    for (const operand of new Set(coils)) {
      const parameters = this.legend.parameters(operand).join(", ");
      const { address } = this.legend.describe(operand);
      if (parameters) this.write("parameter", `${address}  ${parameters}`);
    }
  }

  /** TwidoSoft hides line comments (p.268). They are too long for a cell, so they go underneath. */
  notes(rung: Rung): void {
    const notes: [string, Sourced, Cell?][] = rung.marks.map((mark) => [mark.text, mark]);
    for (const element of rung.form === "ladder" ? rung.elements : []) {
      const pins = element.kind === "block" ? [...element.inputs, ...element.outputs] : [];
      if (!element.comments && pins.length === 0) continue;
      const [name, cell] = [
        nameOf(element, this.legend),
        { row: element.row, column: element.column },
      ];
      notes.push([name, element, cell]);
      for (const pin of pins) notes.push([`${name} ${pin.name}`, pin, cell]);
    }
    notes.sort(([, a], [, b]) => (a.line ?? 0) - (b.line ?? 0));
    for (const [name, { comments = [], line }, cell] of notes) {
      for (const comment of comments)
        this.write("comment", `${name}  (* ${comment} *)`, { line, cell });
    }
  }

  private boxed(role: Box["role"], fill: () => void): void {
    const box: Box = { kind: "rect", role, x: 0, y: this.height, width: this.width, height: 0 };
    this.shapes.push(box);
    this.height += GAP / 2;
    fill();
    this.height += GAP / 2;
    box.height = this.height - box.y;
  }

  private write(
    role: Label["role"],
    text: string,
    of: Partial<Label> = {},
    from = 0,
    to = 1,
  ): void {
    const x = Math.round(from * this.width) + INDENT;
    for (const line of wrap(text, (to - from) * this.width - 2 * INDENT)) {
      const y = this.height + LINE_HEIGHT / 2 + BASELINE;
      this.shapes.push({ ...of, kind: "text", role, x, y, anchor: "start", text: line });
      this.height += LINE_HEIGHT;
    }
  }
}

export function layOut(rung: Rung, options: LayoutOptions): RungLayout {
  const { number, legend = AS_TYPED, wholeGrid = false } = options;
  const sheet = new Sheet(edgeOf(rung.form === "ladder" ? rung.columns : GRID_COLUMNS), legend);
  sheet.header(rung, number);
  if (rung.form === "ladder") {
    sheet.grid(rung, wholeGrid);
    sheet.parameters(rung);
  } else {
    sheet.listing(rung);
  }
  sheet.notes(rung);
  const { width, height, shapes, rows } = sheet;
  return { width, height, shapes, rows };
}

/** The cell under a point of the layout. */
export function cellAt({ width, rows }: RungLayout, x: number, y: number): Cell | undefined {
  const row = rows.findIndex((one) => y >= one.y && y < one.y + one.height);
  return row < 0 || x < 0 || x >= width ? undefined : { row, column: Math.floor(x / CELL_WIDTH) };
}
