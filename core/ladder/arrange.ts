// Lays a circuit on the grid: tests to the left, actions to the right (p.253).

import { type Branch, type Circuit, endsOf, type Input, refuse, type Series } from "./circuit.js";
import {
  type Block,
  type Cell,
  type Element,
  type Grid,
  GRID_COLUMNS,
  GRID_ROWS,
  type Pin,
  rowsUsed,
  widthOf,
} from "./rung.js";

const most = (numbers: number[]): number => Math.max(0, ...numbers);

function widthOfSeries(series: Series): number {
  return series.reduce((sum, one) => {
    return sum + (one.kind === "parallel" ? most(one.paths.map(widthOfSeries)) : widthOf(one));
  }, 0);
}

/** A fork needs a column after it, or its vertical link would touch the pins that it passes. */
function widthOfFork({ end, branches }: Branch): number {
  if (end) return end.kind === "input" ? 0 : widthOf(end);
  return Math.max(1, ...branches.map((one) => widthOfSeries(one.tests) + widthOfFork(one)));
}

/** A fork on the left bar itself would look like separate rungs. */
const widthOfTrunk = (trunk: Branch): number =>
  Math.max(widthOfSeries(trunk.tests), trunk.end ? 0 : 1) + widthOfFork(trunk);

const pinsOf = (branch: Branch): Pin[] => (endsOf(branch) as Input[]).map(({ pin }) => pin);

class Arrangement {
  readonly elements: Element[] = [];
  private readonly verticals = new Map<string, Cell>();
  /** The pins on this side of the block that have no row yet. */
  private pins: Pin[] = [];

  grid(columns: number): Grid {
    const { elements } = this;
    const verticals = [...this.verticals.values()];
    const rows = Math.max(GRID_ROWS, rowsUsed({ elements, verticals }));
    return { rows, columns, elements, verticals };
  }

  /** Draws each branch on one side of a block, and moves the pins down to suit. */
  side(pins: Pin[], wired: [Pin, Branch][], left: number, right: number): void {
    this.pins = [...pins];
    let row = 0;
    for (const [pin, branch] of wired) {
      row = this.branch(branch, this.reach(pin, row), left, right);
    }
    for (const pin of this.pins) pin.row = row++;
  }

  /** Returns the first free row below the branch. */
  branch({ tests, end, branches }: Branch, row: number, left: number, right: number): number {
    const below = this.series(tests, row, left);
    const tested = left + widthOfSeries(tests);
    const rest = widthOfFork({ tests, end, branches });
    const endsHere = branches.every((one) => one.tests.length === 0);
    const fork = endsHere ? right - rest : Math.max(tested, 1);
    this.link(row, tested, fork);
    if (end && end.kind !== "input") this.elements.push({ ...end, row, column: fork });

    let next = row;
    branches.forEach((one, index) => {
      const [first] = index > 0 && this.pins.length > 0 ? endsOf(one) : [];
      if (first?.kind === "input") next = this.reach(first.pin, next);
      if (index === branches.length - 1) this.join(fork, row, next);
      next = this.branch(one, next, fork, right);
    });
    return Math.max(below, next);
  }

  /** Gives a row to each pin down to this one, beginning at `row`. */
  private reach(pin: Pin, row: number): number {
    if (!this.pins.includes(pin)) refuse("The wires to the block's inputs would cross.");
    for (const passed of this.pins.splice(0, this.pins.indexOf(pin) + 1)) passed.row = row++;
    return pin.row;
  }

  private series(series: Series, row: number, left: number): number {
    let [column, below] = [left, row + 1];
    for (const one of series) {
      const right = column + widthOfSeries([one]);
      if (one.kind !== "parallel") this.elements.push({ ...one, row, column });
      else below = Math.max(below, this.parallel(one.paths, row, column, right));
      column = right;
    }
    return below;
  }

  private parallel(paths: Series[], top: number, left: number, right: number): number {
    let [row, below] = [top, top];
    for (const path of paths) {
      row = below;
      below = this.series(path, row, left);
      this.link(row, left + widthOfSeries(path), right);
    }
    if (left > 0) this.join(left, top, row);
    this.join(right, top, row);
    return below;
  }

  private link(row: number, left: number, right: number): void {
    for (let column = left; column < right; column++) {
      this.elements.push({ kind: "link", row, column });
    }
  }

  private join(column: number, top: number, bottom: number): void {
    for (let row = top; row < bottom; row++)
      this.verticals.set(`${row} ${column}`, { row, column });
  }
}

function arrangeBlock({ trunks, outputs }: Circuit, block: Block): Grid {
  const column = Math.max(1, ...trunks.map(widthOfTrunk));
  const after = column + widthOf(block);
  const widths = outputs.map(({ branch }) => widthOfSeries(branch.tests) + widthOfFork(branch));
  const columns = Math.max(GRID_COLUMNS, after + Math.max(1, ...widths));

  const arrangement = new Arrangement();
  const inputs = trunks.map((trunk): [Pin, Branch] => [pinsOf(trunk)[0]!, trunk]);
  inputs.sort(([a], [b]) => a.row - b.row);
  arrangement.side(block.inputs, inputs, 0, column);
  const wired = outputs.map(({ pin, branch }): [Pin, Branch] => [pin, branch]);
  arrangement.side(block.outputs, wired, after, columns);
  arrangement.elements.push({ ...block, row: 0, column });
  return arrangement.grid(columns);
}

/** Throws NotReversible. The grid grows if the circuit does not fit. */
export function arrange(circuit: Circuit): Grid {
  const { trunks, block } = circuit;
  if (block) return arrangeBlock(circuit, block);
  const columns = Math.max(GRID_COLUMNS, ...trunks.map(widthOfTrunk));
  const arrangement = new Arrangement();
  for (const trunk of trunks) arrangement.branch(trunk, 0, 0, columns);
  return arrangement.grid(columns);
}
