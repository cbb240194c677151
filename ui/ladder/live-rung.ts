// A rung laid out for the live view, with the spots that a person can act on.

import type { LineObservation } from "../../core/devices/debugger/types.js";
import type {
  LiveLegend,
  Observation,
  OperandEntry,
  Rung,
  RungLayout,
} from "../../core/ladder/index.js";
import { LINE_HEIGHT, powerFlow, sourcesOf } from "../../host/browser/ladder.js";
import type { Area } from "./drawing.js";
import { areaOf, nameOf } from "./element-spots.js";

/** An element, or a line of a list rung. */
export interface Spot extends Pick<OperandEntry, "address" | "bit"> {
  name: string;
  area: Area;
  lines: number[];
  /** Where its bit's value is written. */
  badge: { x: number; y: number };
}

export interface LiveRung {
  rung: Rung;
  layout: RungLayout;
  spots: Spot[];
  /** The addresses whose values it shows. */
  watched: string[];
}

function spotsOf(rung: Rung, layout: RungLayout, legend: LiveLegend): Spot[] {
  if (rung.form === "list") {
    return rung.listing.flatMap(({ instruction, operand, line }) => {
      const label = layout.shapes.find((shape) => shape.line === line && shape.role === "code");
      if (label?.kind !== "text") return [];
      const { address, bit } = legend.describe(operand);
      const area = { x: 1, y: label.y - 11, width: layout.width - 2, height: LINE_HEIGHT };
      const badge = { x: layout.width * 0.34 - 12, y: label.y };
      return {
        name: `${instruction} ${address}`.trim(),
        address,
        bit,
        area,
        badge,
        lines: [line!],
      };
    });
  }
  const elements = rung.elements.filter(({ kind }) => kind !== "link");
  return elements
    .sort((a, b) => a.row - b.row || a.column - b.column)
    .map((element) => {
      const hasBit = element.kind === "contact" || element.kind === "coil";
      const { address, bit } = legend.describe(hasBit ? element.operand : "");
      const area = areaOf(layout, element)!;
      const badge = { x: area.x + area.width / 2 + 17, y: layout.rows[element.row]!.wire + 13 };
      const lines = sourcesOf(element).flatMap(({ line }) => line ?? []);
      return { name: nameOf(element, legend), address, bit, area, badge, lines };
    });
}

export function liveRung(rung: Rung, layout: RungLayout, legend: LiveLegend): LiveRung {
  const spots = spotsOf(rung, layout, legend);
  const watched = [
    ...spots.flatMap(({ address, bit }) => (bit ? address : [])),
    ...layout.shapes.flatMap((shape) => (shape.kind === "text" && shape.reading) || []),
  ];
  return { rung, layout, spots, watched };
}

/** An instruction that is not drawn, such as MPS, belongs to the next one that is. */
export function spotOfLine({ spots }: LiveRung, line: number): Spot | undefined {
  const all = spots.flatMap((spot) => spot.lines.map((at) => ({ spot, at })));
  all.sort((a, b) => a.at - b.at);
  return (all.find(({ at }) => at >= line) ?? all.at(-1))?.spot;
}

const observed = new WeakMap<object, Map<number, Observation>>();

/** The conductors that carry power. The program has `linesBefore` more lines than the rung counts. */
export function litIn(
  { rung }: LiveRung,
  observations: readonly LineObservation[] = [],
  linesBefore = 0,
): ReadonlySet<string> {
  if (!observed.has(observations)) {
    const entries = observations.map(
      ([line, operand, accumulatorAfter]) => [line, { operand, accumulatorAfter }] as const,
    );
    observed.set(observations, new Map(entries));
  }
  const seen = observed.get(observations)!;
  return powerFlow(rung, (line) => seen.get(linesBefore + line));
}
