// Shapes as SVG, in the theme's colours.

import { css, nothing, svg, type TemplateResult } from "lit";
import type { Shape } from "../../core/ladder/index.js";

export type Values = Readonly<Record<string, number>>;

export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A float has about seven digits; the rest would be noise. */
const showValue = (value: number): string =>
  String(
    Number.isInteger(value) && Math.abs(value) < 2 ** 32 ? value : Number(value.toPrecision(7)),
  );

export function drawShape(shape: Shape, lit?: ReadonlySet<string>, values?: Values): unknown {
  const role = lit?.has(shape.conductor ?? "") ? `${shape.role} lit` : shape.role;
  if (shape.kind === "path") return svg`<path class=${role} d=${shape.d} />`;
  if (shape.kind === "rect") return drawArea(shape, role);
  const { x, y, anchor, text, reading } = shape;
  const value = reading ? values?.[reading] : undefined;
  const content =
    value === undefined ? text : svg`${reading} <tspan class="value">${showValue(value)}</tspan>`;
  return svg`<text class=${role} x=${x} y=${y} text-anchor=${anchor}>${content}</text>`;
}

export const drawArea = (area: Area | undefined, role: string): TemplateResult | typeof nothing =>
  area
    ? svg`<rect class=${role} x=${area.x} y=${area.y} width=${area.width} height=${area.height} />`
    : nothing;

export const drawing = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    background: var(--paper);
  }
  .scroller {
    flex: 1 1 auto;
    min-height: 0;
    overflow: auto;
    overflow-anchor: none;
    scrollbar-gutter: stable;
    contain: inline-size;
    outline-offset: -2px;
  }
  .drawing {
    display: block;
    overflow: visible;
    font:
      11px "DejaVu Sans Mono",
      Menlo,
      Consolas,
      monospace;
    user-select: none;
  }
  .drawing path {
    fill: none;
    stroke: var(--ink);
    stroke-width: 1.2;
  }
  .drawing .wire {
    stroke: var(--muted);
    stroke-linecap: square;
    /* Whole pixels at any scale, so that all wires look alike. */
    stroke-width: 1;
    vector-effect: non-scaling-stroke;
    shape-rendering: crispEdges;
  }
  .drawing .bar {
    stroke-width: 2.5;
  }
  .drawing .symbol {
    stroke-width: 1.7;
  }
  .drawing .header {
    fill: color-mix(in srgb, var(--ink) 7%, var(--paper));
  }
  .drawing .block {
    fill: var(--paper);
    stroke: var(--ink);
    stroke-width: 1.4;
    rx: 2px;
  }
  .drawing .listing {
    fill: none;
    stroke: var(--muted);
    stroke-dasharray: 4 3;
  }
  .drawing text {
    fill: var(--ink);
    white-space: pre;
  }
  .drawing :is(.title, .letter, .value) {
    font-weight: bold;
  }
  .drawing :is(.name, .value) {
    fill: var(--accent);
  }
  .drawing :is(.comment, .parameter) {
    fill: var(--muted);
  }
  .drawing text.warning {
    fill: var(--warning);
  }
  .drawing text.error {
    fill: var(--error);
  }
  /* Power is also thicker, for those who cannot tell its colour. */
  .drawing :is(path, rect).lit {
    stroke: var(--live);
    stroke-width: 3;
  }
  .drawing rect.lit {
    fill: color-mix(in srgb, var(--live) 14%, var(--paper));
    stroke-width: 2.2;
  }
  .drawing text.lit {
    fill: var(--live);
    font-weight: bold;
  }
`;
