// A grid's wiring as a graph, and its reduction by the rules of series and parallel. Power goes from
// left to right, so the graph has no loops. What list can say reduces to a tree.

import { type Branch, firstTestOf, pathsOf, type Series } from "./circuit.js";
import type { Cell } from "./rung.js";

/** Points that vertical links join. */
export class Junction {
  readonly feeds = new Set<Path>();
  readonly drains = new Set<Path>();
  /** The left bar, or a block's output. */
  isSource = false;
  end?: Branch<Cell>["end"];

  constructor(readonly column: number) {}
}

/** With no tests, it is a horizontal link. */
export interface Path {
  from: Junction;
  to: Junction;
  tests: Series<Cell>;
  /** Its first test, or else its first link. */
  cell: Cell;
}

export function connect(path: Path): void {
  path.from.drains.add(path);
  path.to.feeds.add(path);
}

function disconnect(path: Path): void {
  path.from.drains.delete(path);
  path.to.feeds.delete(path);
}

function inParallel(paths: Path[]): Path {
  const top = paths.reduce((a, b) => (b.cell.row < a.cell.row ? b : a));
  if (paths.every(({ tests }) => tests.length === 0)) return top;
  // A bare link around other tests is a SHORT (p.260).
  const all = paths.flatMap(({ tests, cell: { row, column } }) => {
    return pathsOf<Cell>(tests.length > 0 ? tests : [{ kind: "short", row, column }]);
  });
  all.sort((a, b) => firstTestOf(a)!.row - firstTestOf(b)!.row);
  return { ...top, tests: [{ kind: "parallel", paths: all }] };
}

/** Each rule returns the junctions that it changed. */
function mergeParallel(junction: Junction): Junction[] {
  if (junction.feeds.size < 2) return [];
  const byOrigin = new Map<Junction, Path[]>();
  for (const path of junction.feeds) {
    if (!byOrigin.get(path.from)?.push(path)) byOrigin.set(path.from, [path]);
  }
  return [...byOrigin].flatMap(([from, paths]) => {
    if (paths.length < 2) return [];
    paths.forEach(disconnect);
    connect(inParallel(paths));
    return [from, junction];
  });
}

/** Removes a junction between two paths, or one that a lone link makes one with its neighbour. */
function bypass(junction: Junction): Junction[] {
  const { feeds, drains } = junction;
  if (junction.isSource || junction.end || (feeds.size > 1 && drains.size > 1)) return [];
  const [before, after] = [[...feeds], [...drains]];
  const lone = before.length === 1 ? before[0]! : after[0]!;
  const isLink = lone.tests.length === 0 && !lone.to.end;
  if (before.length + after.length > 2 && !isLink) return [];
  [...before, ...after].forEach(disconnect);
  return before.flatMap(({ from, tests, cell }) =>
    after.flatMap((next) => {
      const first = tests.length > 0 || next.tests.length === 0 ? cell : next.cell;
      connect({ from, to: next.to, tests: [...tests, ...next.tests], cell: first });
      return [from, next.to];
    }),
  );
}

/** Returns the junctions that are left with more than one feed. Nothing may be loose. */
export function reduce(junctions: Junction[]): Junction[] {
  const waiting = new Set(junctions);
  for (const junction of waiting) {
    waiting.delete(junction);
    const changed = mergeParallel(junction);
    if (junction.feeds.size > 0) changed.push(...bypass(junction));
    for (const other of changed) waiting.add(other);
  }
  return junctions.filter(({ feeds }) => feeds.size > 1);
}
