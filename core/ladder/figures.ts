// How each element looks (p.257–260, 275–277).

import type { Legend } from "./captions.js";
import { type Conductor, conductorAt } from "./power.js";
import { type Block, type Cell, type Element, heightOf, isAction, widthOf } from "./rung.js";
import { BASELINE, CELL_WIDTH, type Label, LINE_HEIGHT, type Shape } from "./shapes.js";
import { wrap } from "./wrap.js";

export interface Figure {
  /** The room that it needs above the wire of its first row, and below that of its last. */
  above: number;
  below: number;
  draw(left: number, right: number, wireOf: (row: number) => number): Shape[];
}

type Line = Pick<Label, "role" | "text" | "reading">;

/** Half the height of a contact. */
export const REACH = 10;
export const CAPTION_GAP = 2;
const PADDING = 4;
const BOX_INSET = 8;
const BLOCK_INSET = 14;
const PIN_NAME_WIDTH = 26;
const EDGES = { "": "", N: "", R: "P", F: "N" };

const linesOf = (role: Label["role"], text: string | undefined, width: number): Line[] =>
  wrap(text ?? "", width - 2 * PADDING).map((line) => ({ role, text: line }));

const readingOf = (reading: string): Line => ({ role: "parameter", text: "", reading });

/** Draws one element's shapes, each marked with where it belongs. */
class Pen {
  readonly shapes: Shape[] = [];
  readonly middle: number;

  constructor(
    private readonly element: Element,
    readonly left: number,
    readonly right: number,
    readonly y: number,
  ) {
    this.middle = (left + right) / 2;
  }

  wire(from: number, to: number, conductor: Conductor, y = this.y, row = this.element.row): void {
    this.add({ kind: "path", role: "wire", d: `M${from} ${y}H${to}` }, conductor, row);
  }

  /** The wires up to a symbol that reaches this far from the middle. */
  leads(reach: number): void {
    this.wire(this.left, this.middle - reach, "in");
    this.wire(this.middle + reach, this.right, "out");
  }

  /** `d` is relative to the middle of the element's wire. */
  symbol(d: string): void {
    this.add({ kind: "path", role: "symbol", d: `M${this.middle} ${this.y}${d}` }, "body");
  }

  box(inset: number, y: number, height: number): void {
    const [x, width] = [this.left + inset, this.right - this.left - 2 * inset];
    this.add({ kind: "rect", role: "block", x, y, width, height }, "body");
  }

  /** Lines of text whose middle is at `y`. */
  text(lines: Line[], y = this.y, x = this.middle, anchor: Label["anchor"] = "middle"): void {
    const first = y - ((lines.length - 1) * LINE_HEIGHT) / 2 + BASELINE;
    lines.forEach((line, index) => {
      const label: Label = { kind: "text", ...line, x, y: first + index * LINE_HEIGHT, anchor };
      this.add(label, line.role === "letter" ? "body" : undefined);
    });
  }

  private add(shape: Shape, conductor?: Conductor, conductorRow = this.element.row): void {
    const { row, column, line } = this.element;
    shape.cell = { row, column };
    if (line !== undefined) shape.line = line;
    if (conductor) shape.conductor = conductorAt({ row: conductorRow, column }, conductor);
    this.shapes.push(shape);
  }
}

/** A symbol that reaches this far above and below its wire, under a caption. */
function figure(
  element: Element,
  caption: Line[],
  reach: number,
  draw: (pen: Pen, wireOf: (row: number) => number) => void,
): Figure {
  const height = caption.length * LINE_HEIGHT;
  return {
    above: reach + CAPTION_GAP + height,
    below: reach,
    draw(left, right, wireOf) {
      const pen = new Pen(element, left, right, wireOf(element.row));
      pen.text(caption, pen.y - reach - CAPTION_GAP - height / 2);
      draw(pen, wireOf);
      return pen.shapes;
    },
  };
}

/** Adds room for values underneath. A double word or a float takes two columns. */
function withReadings(
  element: Element,
  columns: number,
  drawn: Figure,
  readings: string[] = [],
): Figure {
  const room = readings.some((address) => /^%[MK][DF]|D$/.test(address)) ? 2 : 1;
  const across = Math.min(readings.length, Math.ceil(columns / room));
  if (across === 0) return drawn;
  return {
    ...drawn,
    below: drawn.below + CAPTION_GAP + Math.ceil(readings.length / across) * LINE_HEIGHT,
    draw(left, right, wireOf) {
      const pen = new Pen(element, left, right, wireOf(element.row));
      readings.forEach((address, index) => {
        const x = left + (((index % across) + 0.5) * (right - left)) / across;
        const down = (Math.floor(index / across) + 0.5) * LINE_HEIGHT;
        pen.text([readingOf(address)], pen.y + drawn.below + CAPTION_GAP + down, x);
      });
      return [...drawn.draw(left, right, wireOf), ...pen.shapes];
    },
  };
}

function captionOf(operand: string, width: number, legend: Legend): Line[] {
  const { address, symbol } = legend.describe(operand);
  return [...linesOf("name", symbol, width), ...linesOf("address", address, width)];
}

/** A contact's bars or a coil's arcs, set wide enough for the letters between them. */
function between(element: Element, caption: Line[], letters: string, slashed: boolean): Figure {
  const isCoil = isAction(element);
  const half = Math.max(isCoil ? 7 : 6, 3.5 * letters.length + (isCoil ? 1 : 4));
  return figure(element, caption, REACH, (pen) => {
    const [down, across] = [2 * REACH, `m${2 * half} ${-2 * REACH}`];
    const [first, second] = isCoil
      ? [`q-10 ${REACH} 0 ${down}`, `q10 ${REACH} 0 ${down}`]
      : [`v${down}`, `v${down}`];
    pen.leads(half + (isCoil ? 5 : 0));
    pen.symbol(`m${-half} ${-REACH}${first}${across}${second}`);
    if (slashed) pen.symbol("m-3.5 8l7 -16");
    if (letters) pen.text([{ role: "letter", text: letters }]);
  });
}

function word(element: Element, text: string): Figure {
  const lines = linesOf("letter", text, CELL_WIDTH - BOX_INSET);
  return figure(element, [], Math.max(REACH, (lines.length * LINE_HEIGHT) / 2), (pen) => {
    const length = Math.max(...lines.map((line) => line.text.length));
    pen.leads(Math.min(3.5 * length + PADDING, CELL_WIDTH / 2));
    pen.text(lines);
  });
}

function bracket(
  element: Element & { operand: string },
  columns: number,
  prefix: string,
  legend: Legend,
): Figure {
  const width = columns * CELL_WIDTH - 2 * BOX_INSET;
  const { address, symbol } = legend.describe(element.operand);
  const lines = linesOf("address", prefix ? `${prefix} [${address}]` : address, width);
  const reach = Math.max(REACH, (lines.length * LINE_HEIGHT) / 2 + PADDING);
  const drawn = figure(element, linesOf("name", symbol, width), reach, (pen) => {
    pen.leads(width / 2);
    pen.box(BOX_INSET, pen.y - reach, 2 * reach);
    pen.text(lines);
  });
  return withReadings(element, columns, drawn, legend.readings?.(element.operand));
}

function block(element: Block & Cell, legend: Legend): Figure {
  const width = widthOf(element) * CELL_WIDTH - 2 * BLOCK_INSET;
  const parameters = legend
    .parameters(element.operand)
    .flatMap((text) => linesOf("parameter", text, width - 2 * PIN_NAME_WIDTH));
  for (const reading of legend.readings?.(element.operand) ?? []) {
    const setting = parameters.find(({ text }) => text.startsWith(`${reading} `));
    if (setting) setting.reading = reading;
    else parameters.push(readingOf(reading));
  }
  const spanned = (heightOf(element) - 1) * 2 * REACH;
  const below = Math.max(REACH + PADDING, parameters.length * LINE_HEIGHT - spanned);
  const caption = captionOf(element.operand, width, legend);
  const drawn = figure(element, caption, REACH + PADDING, (pen, wireOf) => {
    const [top, bottom] = [pen.y - REACH - PADDING, wireOf(heightOf(element) - 1) + below];
    const [left, right] = [pen.left + BLOCK_INSET, pen.right - BLOCK_INSET];
    pen.box(BLOCK_INSET, top, bottom - top);
    pen.text(parameters, (top + bottom) / 2);
    for (const { name, row } of element.inputs) {
      pen.wire(pen.left, left, "in", wireOf(row), row);
      pen.text([{ role: "letter", text: name }], wireOf(row), left + PADDING, "start");
    }
    for (const { name, row } of element.outputs) {
      pen.wire(right, pen.right, "out", wireOf(row), row);
      pen.text([{ role: "letter", text: name }], wireOf(row), right - PADDING, "end");
    }
  });
  return { ...drawn, below };
}

/** In a narrow drawing, an operate block is given fewer `columns` than it has on the grid. */
export function figureOf(element: Element, columns: number, legend: Legend): Figure {
  switch (element.kind) {
    case "link":
      return figure(element, [], REACH, (pen) => pen.wire(pen.left, pen.right, "body"));
    case "contact": {
      const { operand, modifier, xor } = element;
      const caption = captionOf(operand, CELL_WIDTH, legend);
      if (xor) return between(element, caption, `XOR${modifier}`, false);
      return between(element, caption, EDGES[modifier], modifier === "N");
    }
    case "coil": {
      const { operand, type } = element;
      const letters = type.startsWith("ST") ? "" : type;
      const caption = captionOf(operand, CELL_WIDTH, legend);
      const drawn = between(element, caption, letters, type === "STN");
      return withReadings(element, columns, drawn, legend.readings?.(operand).slice(0, 1));
    }
    case "compare": {
      const { modifier, xor } = element;
      return bracket(element, columns, xor ? `XOR${modifier}` : modifier && "NOT", legend);
    }
    case "operate":
      return bracket(element, columns, "", legend);
    case "block":
      return block(element, legend);
    case "open":
    case "short":
      return word(element, element.kind.toUpperCase());
    case "jump":
      return word(element, `>>%${element.operand.toUpperCase().replace("%", "")}`);
    case "call":
      return word(element, `>>%SR${element.operand}`);
    case "return":
      return word(element, "<RET>");
    case "end":
      return word(element, "<END>");
  }
}
