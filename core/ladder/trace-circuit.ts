// From a grid to its circuit, or to the reason why it cannot be programmed (p.251, 259, 261–264).

import { type Branch, type Circuit, endsOf, refuse, simplify } from "./circuit.js";
import { connect, Junction, type Path, reduce } from "./network.js";
import { checkPlacement } from "./placement.js";
import { type Block, type Cell, type Grid, isAction, type Pin, widthOf } from "./rung.js";

const JOINED_OUTPUTS =
  "A block's outputs cannot be joined. Test them as contacts, such as %C0.D, in another rung.";
const CROSSING =
  "This path leads from one branch into another, and branches must nest or stay apart. Repeat the contacts that they share.";

class Wiring {
  readonly bar = new Junction(-1);
  readonly junctions: Junction[] = [];
  readonly outputs = new Map<Junction, Pin>();
  private readonly points = new Map<number, Junction>();
  /** The points where an element or a pin begins or ends. */
  private readonly touched = new Set<number>();
  private readonly verticals: Set<number>;
  private readonly paths: Path[] = [];

  constructor(private readonly grid: Grid) {
    this.bar.isSource = true;
    this.verticals = new Set(grid.verticals.map((cell) => this.indexOf(cell)));
    const ordered = grid.elements.toSorted((a, b) => a.row - b.row || a.column - b.column);
    for (const element of ordered) {
      if (isAction(element)) this.endAt(element);
      else if (element.kind !== "block") {
        const { row, column } = element;
        const [from, to] = [
          this.touch(element),
          this.touch({ row, column: column + widthOf(element) }),
        ];
        this.add({ from, to, tests: element.kind === "link" ? [] : [element], cell: element });
      }
    }
    for (const element of ordered) if (element.kind === "block") this.wireBlock(element);
  }

  requireNothingLoose(): void {
    for (const { from, to, cell } of this.paths) {
      if (!from.isSource && from.feeds.size === 0) {
        refuse("Nothing feeds this. Link its left side, or delete it.", cell);
      }
      if (!to.end && to.drains.size === 0) {
        refuse("This leads to no action. Link its right side, or delete it.", cell);
      }
    }
    for (const vertical of this.grid.verticals) {
      const { row, column } = vertical;
      const goesOn = (end: number, further: number): boolean =>
        this.touched.has(this.indexOf({ row: end, column })) ||
        this.verticals.has(this.indexOf({ row: further, column }));
      if (!goesOn(row, row - 1) || !goesOn(row + 1, row + 1)) {
        refuse("This vertical link has a loose end. Link it, or delete it.", vertical);
      }
    }
  }

  requireOneGroup(): void {
    const ends = this.junctions.filter(({ end }) => end);
    const group = new Set(ends.slice(0, 1));
    for (const { feeds, drains } of group) {
      for (const { from } of feeds) if (from !== this.bar) group.add(from);
      for (const { to } of drains) group.add(to);
    }
    const apart = ends.find((end) => !group.has(end));
    if (apart) refuse("A rung holds one circuit. Give this one a rung of its own.", apart.end);
  }

  private indexOf({ row, column }: Cell): number {
    return row * this.grid.columns + column;
  }

  private add(path: Path): void {
    connect(path);
    this.paths.push(path);
  }

  private create(column: number): Junction {
    const junction = new Junction(column);
    this.junctions.push(junction);
    return junction;
  }

  /** The junction at the left edge of a cell. */
  private at(cell: Cell): Junction {
    const { columns } = this.grid;
    const known = this.points.get(this.indexOf(cell));
    if (known) return known;
    const junction = this.create(cell.column);
    let index = this.indexOf(cell);
    while (this.verticals.has(index - columns)) index -= columns;
    this.points.set(index, junction);
    for (; this.verticals.has(index); index += columns) this.points.set(index + columns, junction);
    if (cell.column === 0) connect({ from: this.bar, to: junction, tests: [], cell });
    return junction;
  }

  private touch(cell: Cell): Junction {
    this.touched.add(this.indexOf(cell));
    return this.at(cell);
  }

  private endAt(end: NonNullable<Junction["end"]>): void {
    const from = this.touch(end);
    const to = this.create(end.column + 1);
    to.end = end;
    this.add({ from, to, tests: [], cell: end });
  }

  private wireBlock(block: Block & Cell): void {
    for (const pin of block.inputs) {
      const cell = { row: pin.row, column: block.column };
      if (this.at(cell).feeds.size > 0) this.endAt({ kind: "input", pin, ...cell });
    }
    for (const pin of block.outputs) {
      const cell = { row: pin.row, column: block.column + widthOf(block) };
      const junction = this.touch(cell);
      if (junction.isSource) refuse(JOINED_OUTPUTS, cell);
      junction.isSource = true;
      this.outputs.set(junction, pin);
    }
  }
}

function sourceOf({ from }: Path): Junction {
  const [feed] = from.feeds;
  return feed ? sourceOf(feed) : from;
}

/** Of the paths into the first junction that will not reduce, the one that forked off last. */
function refuseTangle(tangled: Junction[]): never {
  const first = tangled.reduce((a, b) => (b.column < a.column ? b : a));
  const feeds = [...first.feeds].sort((a, b) => b.from.column - a.from.column);
  const sources = new Set(feeds.map(sourceOf));
  return refuse(sources.size > 1 ? JOINED_OUTPUTS : CROSSING, feeds[0]!.cell);
}

function branchesFrom({ drains }: Junction): Branch<Cell>[] {
  const branches = [...drains].map(({ tests, to }) => {
    const branch = { tests, end: to.end, branches: branchesFrom(to) };
    return { branch, row: endsOf(branch)[0]!.row };
  });
  return branches.sort((a, b) => a.row - b.row).map(({ branch }) => branch);
}

/** Throws NotReversible, with the cell concerned. */
export function traceCircuit(grid: Grid): Circuit<Cell> {
  checkPlacement(grid);
  const block = grid.elements.find((element) => element.kind === "block");
  const wiring = new Wiring(grid);
  wiring.requireNothingLoose();
  if (!block) wiring.requireOneGroup();
  const tangled = reduce(wiring.junctions);
  if (tangled.length > 0) refuseTangle(tangled);

  const whole = (source: Junction): Branch<Cell> =>
    simplify({ tests: [], branches: branchesFrom(source) });
  const outputs = [...wiring.outputs]
    .filter(([{ drains }]) => drains.size > 0)
    .map(([source, pin]) => ({ pin, branch: whole(source) }));
  if (block) return { trunks: branchesFrom(wiring.bar).map(simplify), block, outputs };
  return { trunks: grid.elements.length > 0 ? [whole(wiring.bar)] : [], outputs };
}
