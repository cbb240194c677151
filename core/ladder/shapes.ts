// What a drawing is made of, in pixels from the top left of its rung. Each shape maps to one SVG
// element with its `role` as the class.

import type { Cell } from "./rung.js";

interface Belonging {
  /** The top left cell of its element. */
  cell?: Cell;
  line?: number;
  /** It is lit when this is in the rung's power flow. */
  conductor?: string;
}

export interface Stroke extends Belonging {
  kind: "path";
  role: "bar" | "wire" | "symbol";
  d: string;
}

export interface Box extends Belonging {
  kind: "rect";
  role: "header" | "block" | "listing";
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One line of text, at its baseline. */
export interface Label extends Belonging {
  kind: "text";
  role:
    | "title"
    | "comment"
    | "warning"
    | "error"
    | "address"
    | "name"
    | "letter"
    | "parameter"
    | "code";
  x: number;
  y: number;
  anchor: "start" | "middle" | "end";
  text: string;
  /** An address. A live view shows it with its value in place of the text. */
  reading?: string;
}

export type Shape = Stroke | Box | Label;

export const CELL_WIDTH = 96;
export const LINE_HEIGHT = 14;
/** From the middle of a line of text to its baseline. */
export const BASELINE = 4;
/** Text is set in a fixed pitch, so that it can be measured without a browser. */
export const CHARACTER_WIDTH = 6.7;

/** For the shapes inside an element of class `ladder`. Dark ink on white, so that it prints. */
export const LADDER_STYLE = `
.ladder { font: 11px "DejaVu Sans Mono", Menlo, Consolas, monospace; }
.ladder path { fill: none; stroke: #111; stroke-width: 1.2; }
.ladder .bar { stroke-width: 2.5; }
.ladder .symbol { stroke-width: 1.7; }
.ladder .header { fill: #eceff3; }
.ladder .block { fill: #fff; stroke: #111; stroke-width: 1.4; }
.ladder .listing { fill: none; stroke: #777; stroke-dasharray: 4 3; }
.ladder text { fill: #111; white-space: pre; }
.ladder .title, .ladder .letter { font-weight: bold; }
.ladder .name { fill: #14478f; }
.ladder .comment, .ladder .parameter { fill: #444; }
.ladder .warning { fill: #9a3b00; }
`;
