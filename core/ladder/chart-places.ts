// Where each step and transition of a chart stands: on a level, and in a lane from left to right.

import type { Chart, ChartStep, Transition } from "./diagram.js";

/** A straight run down the chart, which has its lane to itself between these levels. */
export interface Run {
  top: number;
  bottom: number;
  lane: number;
}

/** Steps are on even levels, and transitions on odd ones. */
export interface Place {
  step?: ChartStep;
  transition?: Transition;
  level: number;
  run: Run;
  links: ChartLink[];
}

export interface ChartLink {
  from: Place;
  to: Place;
  /** It closes a loop. */
  back: boolean;
  run: Run;
}

function connect({ steps, transitions }: Chart): Place[] {
  const newPlace = (of: Partial<Place>): Place => {
    return { ...of, level: of.step ? 0 : 1, run: { top: 0, bottom: 0, lane: 0 }, links: [] };
  };
  const link = (from: Place, to: Place): void =>
    void from.links.push({ from, to, back: false, run: from.run });
  const places = new Map(steps.map((step) => [step.number, newPlace({ step })]));
  for (const transition of transitions) {
    const place = newPlace({ transition });
    for (const number of transition.from) link(places.get(number)!, place);
    for (const number of transition.to) link(place, places.get(number)!);
  }
  return [...places.values()].sort((a, b) => Number(b.step!.initial) - Number(a.step!.initial));
}

export function placeChart(chart: Chart): { places: Place[]; runs: Run[] } {
  const runs: Run[] = [];
  const newRun = (): Run => runs[runs.push({ top: Infinity, bottom: 0, lane: 0 }) - 1]!;
  const [seen, finished] = [new Set<Place>(), new Set<Place>()];
  function visit(place: Place, run: Run): void {
    seen.add(place);
    place.run = run;
    place.links.forEach((link, index) => {
      link.run = index === 0 ? run : newRun();
      link.back = seen.has(link.to) && !finished.has(link.to);
      if (!seen.has(link.to)) visit(link.to, link.run);
    });
    finished.add(place);
  }
  for (const step of connect(chart)) if (!seen.has(step)) visit(step, newRun());

  // In this order, each place comes after all those that lead down to it.
  const places = [...finished].reverse();
  const links = places.flatMap((place) => place.links);
  for (const { from, to, back } of links) if (!back) to.level = Math.max(to.level, from.level + 1);
  const stretch = (run: Run, ...levels: number[]): void => {
    run.top = Math.min(run.top, ...levels);
    run.bottom = Math.max(run.bottom, ...levels);
  };
  for (const { run, level } of places) stretch(run, level);
  for (const { from, to, back, run } of links) {
    const first = from.step ? from.level + 1 : from.level;
    stretch(run, first, back ? first : to.level - 1);
  }
  runs.forEach((run, index) => {
    const beside = runs
      .slice(0, index)
      .filter((one) => one.top <= run.bottom && run.top <= one.bottom);
    run.lane = Math.max(-1, ...beside.map(({ lane }) => lane)) + 1;
  });
  return { places, runs };
}
