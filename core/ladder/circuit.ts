// What a rung's list and its grid have in common. List can say only this much: tests in series and
// in parallel, on a tree of branches that end in actions (p.262, 278–281).

import { InputError } from "../text/diagnostics.js";
import type { Action, Block, Cell, Pin, Test } from "./rung.js";

/** `Where` is a Cell in a circuit that was traced from a grid. */
export type Series<Where = unknown> = ((Test & Where) | Parallel<Where>)[];

export interface Parallel<Where = unknown> {
  kind: "parallel";
  paths: Series<Where>[];
}

export interface Input {
  kind: "input";
  pin: Pin;
}

/** Tests, and then either an end or further branches, from top to bottom. */
export interface Branch<Where = unknown> {
  tests: Series<Where>;
  end?: (Action | Input) & Where;
  branches: Branch<Where>[];
}

export interface Circuit<Where = unknown> {
  /** What hangs on the left bar: one branch, or those that feed the block. */
  trunks: Branch<Where>[];
  block?: Block;
  outputs: { pin: Pin; branch: Branch<Where> }[];
}

/** A rung that exists in one of the two languages only. */
export class NotReversible extends InputError {
  constructor(
    reason: string,
    readonly cell?: Cell,
  ) {
    super(reason);
  }
}

export function refuse(reason: string, where?: object): never {
  const { row, column = 0 } = (where ?? {}) as Partial<Cell>;
  throw new NotReversible(reason, row === undefined ? undefined : { row, column });
}

export const isXor = (test: Series[number] | undefined): boolean =>
  !!test && "xor" in test && !!test.xor;

export function firstTestOf<Where>(series: Series<Where>): (Test & Where) | undefined {
  const [first] = series;
  return first?.kind === "parallel" ? firstTestOf(first.paths[0]!) : first;
}

export function endsOf<Where>(branch: Branch<Where>): ((Action | Input) & Where)[] {
  return branch.end ? [branch.end] : branch.branches.flatMap(endsOf);
}

/** The paths of a series that is only a parallel; any other series is one path. */
export function pathsOf<Where>(series: Series<Where>): Series<Where>[] {
  const [first] = series;
  return series.length === 1 && first!.kind === "parallel" ? first!.paths : [series];
}

/** Without forks that lead one way only, and without forks straight after a fork. */
export function simplify<Where>(branch: Branch<Where>): Branch<Where> {
  const branches = branch.branches
    .map(simplify)
    .flatMap((one) => (one.tests.length === 0 && !one.end ? one.branches : one));
  const [only] = branches;
  if (branches.length !== 1) return { ...branch, branches };
  return { ...only!, tests: [...branch.tests, ...only!.tests] };
}
