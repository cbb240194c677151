// What the editor shows of the running program, and what it can ask about it or do to it.

import { nothing, svg, type TemplateResult } from "lit";
import type { Draft } from "../../core/ladder/index.js";
import { drawArea } from "./drawing.js";
import { areaAt, drawOnGrid, type Showing } from "./editor-rung.js";
import type { Sheet } from "./editor-sheet.js";
import type { LiveCommand } from "./editor-tools.js";
import type { Seen } from "./ladder-feed.js";
import { drawBit, drawBreakpoint } from "./live-marks.js";
import { litIn, type Spot, spotOfLine } from "./live-rung.js";

/** By line of the list on the screen: what the tests never made it do, or "" if they did it all. */
export type Coverage = ReadonlyMap<number, string>;

export interface LiveState {
  seen?: Seen;
  /** Lines of the program in the controller. */
  breakpoints?: readonly number[];
  stoppedAt?: number;
  coverage?: Coverage;
}

type Request = [event: string, detail: object];
export type Requests = Partial<Record<LiveCommand, Request>>;

function drawCoverage(spot: Spot, before: number, coverage: Coverage): unknown {
  const gaps = spot.lines.flatMap((line) => coverage.get(before + line) ?? []);
  if (gaps.length === 0) return nothing;
  const gap = gaps.find(Boolean);
  const { x, y, width, height } = spot.area;
  return gap
    ? svg`${drawArea(spot.area, "uncovered")}<text class="uncovered" text-anchor="middle" x=${x + width / 2} y=${y + height + 10}>${gap}</text>`
    : drawArea(spot.area, "covered");
}

export function drawLive(
  sheet: Sheet,
  index: number,
  state: LiveState,
  showing: Showing,
): TemplateResult {
  const { seen, breakpoints = [], stoppedAt, coverage } = state;
  const live = sheet.liveOf(index);
  const before = sheet.linesBefore(index, "running");
  const lit = seen && before !== undefined ? litIn(live, seen.observations, before) : undefined;
  const areasOf = (lines: readonly number[]): Spot["area"][] =>
    lines.flatMap(
      (line) =>
        (sheet.cursorOfLine(line, "running")?.rung === index &&
          spotOfLine(live, line - before!)?.area) ||
        [],
    );
  return svg`
    ${coverage ? live.spots.map((spot) => drawCoverage(spot, sheet.linesBefore(index, "listed")!, coverage)) : nothing}
    ${areasOf(stoppedAt ? [stoppedAt] : []).map((area) => drawArea(area, "stopped"))}
    ${drawOnGrid(live.rung, live.layout, { ...showing, lit, values: seen?.values })}
    ${live.spots.map((spot) => drawBit(spot, seen?.values, seen?.forced))}
    ${areasOf(breakpoints).map(drawBreakpoint)}
  `;
}

/** The event of each command that has a meaning at the cursor. In a list rung, they are about its last operand. */
export function requestsAt(
  sheet: Sheet,
  { cursor, element }: Draft,
  { seen, breakpoints = [] }: LiveState,
): Requests {
  const live = sheet.liveOf(cursor.rung);
  const { x, y } = areaAt(live.rung, live.layout, cursor);
  const spot =
    live.rung.form === "list"
      ? live.spots.findLast(({ address }) => address)
      : live.spots.find(({ area }) => area.x === x && area.y === y);
  if (!spot) return {};
  const { address, bit, lines } = spot;
  const operand = element ? ("operand" in element ? element.operand : "") : address;
  const value = seen?.values[address];
  const isForced = !!seen?.forced.includes(address);
  const before = sheet.linesBefore(cursor.rung, "running");
  const own = before === undefined ? [] : lines.map((line) => before + line);
  const line = own.find((one) => breakpoints.includes(one)) ?? own[0];
  const force = (level?: number): Request => ["twido-force", { address, value: level }];
  const names = /^\d*$|^%L\d/i.test(operand) ? undefined : { operand };
  return {
    ...(names && { why: ["twido-why", names], references: ["twido-references", names] }),
    ...(bit &&
      bit !== "read" &&
      value !== undefined &&
      !isForced && { toggle: ["twido-set", { address, value: value ? 0 : 1 }] }),
    ...(bit === "force" && { "force-0": force(0), "force-1": force(1) }),
    ...(isForced && { release: force() }),
    ...(line && { breakpoint: ["twido-breakpoint", { line }] }),
  };
}
