// Looks for goals by random runs on the real engine. A run that shows something new is kept, and
// later ones go on from it. Bursts and long waits find what lies deep in a count or a timer.

import type { Cell } from "../../core/codegen/circuit/memory.js";
import type { Cpu } from "../../core/cpu/cpu.js";
import { visitLevels, writtenCells } from "../../core/cpu/model/running.js";
import type { PlcObject } from "../../core/language/objects.js";
import { type Move, once, Player, type Step } from "./player.js";
import { Random } from "./solver/random.js";
import type { Subject } from "./subject.js";

/** In microseconds. */
export const BUTTON_TIME = 15_000;
const SECOND = 1e6;
const LONGEST_WAIT = 200 * 3600 * SECOND;
const LONGEST_COUNT = 400 * 86_400 * SECOND;
const MOVES_A_RUN = 300;
/** A run ends once so many of its moves have been cut short, or have ended in HALT. */
const MOST_CUTS = 3;
const MOST_TIMES = 70_000;
const LIMITS = { word: [-(2 ** 15), 2 ** 15 - 1], double: [-(2 ** 31), 2 ** 31 - 1] } as const;

interface Seed {
  moves: Move[];
  /** The milliseconds that it took to play. */
  cost: number;
}

export class Search {
  runs = 0;
  scans = 0;
  private readonly random = new Random();
  private readonly seeds: Seed[] = [];
  private cells: Cell[] = [];
  private seen = new Uint8Array();

  constructor(private readonly subject: Subject) {}

  /** A level of any of these that no run has shown before is something new. */
  watch(cells: Cell[]): void {
    this.cells = [...new Set([...this.cells, ...cells])];
    const seen = new Uint8Array(2 * this.cells.length);
    seen.set(this.seen);
    this.seen = seen;
  }

  goOnFrom(moves: Move[], cost: number): void {
    this.seeds.push({ moves: [...moves], cost });
  }

  /**
   * For that many milliseconds, and on towards `deadline` while it keeps meeting goals. Gives the
   * moves that led to each.
   */
  async look(goals: number[], time: number, deadline: number): Promise<Map<number, Move[]>> {
    const { random } = this;
    const found = new Map<number, Move[]>();
    let end = performance.now() + time;
    while (performance.now() < Math.min(end, deadline) && found.size < goals.length) {
      const run = await this.subject.begin(goals.filter((goal) => !found.has(goal)));
      if (this.runs === 0) this.watch(writtenCells(run.twido.cpu));
      const began = performance.now();
      const seeds = this.seeds.filter(({ cost }) => cost < time / 4);
      const seed =
        random.share() < 0.3
          ? undefined
          : random.pick(random.share() < 0.5 ? seeds.slice(-4) : seeds);
      const player = new Player(run);
      const moves = this.moves(run.twido.cpu, seed?.moves);
      for (
        let count = -(seed?.moves.length ?? 0), cuts = 0;
        count < MOVES_A_RUN && cuts < MOST_CUTS;
        count++
      ) {
        const goBack = run.mark();
        const allowance = random.share() < 0.05 ? time / 3 : random.scale(2, 20);
        player.deadline = performance.now() + allowance + (count < 0 ? 2 * seed!.cost : 0);
        player.play(moves.next().value!);
        const isHalted = run.twido.state === "HALT";
        if (isHalted || player.isLate()) cuts++;
        if (run.isVoid) goBack!();
        else if (!isHalted && this.showsNews(run.twido.cpu))
          this.goOnFrom(player.history, performance.now() - began);
        for (const goal of run.met.splice(0)) {
          found.set(goal, [...player.history]);
          end = Math.max(end, performance.now() + time / 2);
        }
        if (found.size === goals.length || player.isSpent) break;
      }
      this.runs++;
      this.scans += run.twido.scans;
    }
    return found;
  }

  private showsNews(cpu: Cpu): boolean {
    let isNew = false;
    visitLevels(cpu, this.cells, (level) => {
      isNew ||= !this.seen[level];
      this.seen[level] = 1;
    });
    return isNew;
  }

  /** Each run has its own temper: which objects it touches, how many at once, and how it waits. */
  private *moves(cpu: Cpu, seed: Move[] = []): Generator<Move, undefined> {
    const { random } = this;
    const { free, hints } = this.subject;
    const [share, patience] = [random.pick([0.15, 0.5, 1]), random.pick([0.02, 0.1, 0.3, 0.8])];
    const active = free.filter(() => random.share() < share);
    const [many, bias] = [
      random.pick([1, 1, 2, active.length / 2]),
      random.pick([0.15, 0.5, 0.5, 0.85]),
    ];
    const write = (object: PlcObject): Step["set"][number] => [
      object,
      object.type === "bit" ? Number(random.share() < bias) : this.valueFor(cpu, object),
    ];
    const step = (set: Step["set"], patience: number): Step => {
      const least = set.some(([{ name }]) => hints.buttons.has(name)) ? BUTTON_TIME : 0;
      return {
        set,
        wait: Math.max(
          least,
          random.share() < patience ? this.wait() : random.pick([0, 0, least || 25_000]),
        ),
      };
    };
    const some = (): Step["set"] =>
      active.filter(() => random.share() * active.length < many).map(write);

    const bursts = random.pick([0, 0, 0.02, 0.2]);

    yield* seed;
    if (seed.length === 0 && random.share() < 0.7) yield once(step(free.map(write), 0));
    for (;;) {
      if (random.share() >= bursts || free.length === 0) {
        yield once(step(some(), patience));
        continue;
      }
      const pulsed = Array.from({ length: random.pick([1, 1, 1, 2, 3]) }, () => random.pick(free));
      const slowness = random.pick([0, 0, 0, 0.5]);
      const steps = [1, 0].flatMap((level) =>
        pulsed.map((object) =>
          step([object.type === "bit" ? [object, level] : write(object)], slowness),
        ),
      );
      const times =
        random.share() < 0.7
          ? Math.abs(Math.round(random.pick(hints.numbers))) + random.below(3)
          : random.scale(2, MOST_TIMES);
      yield { steps, times: Math.min(Math.max(times, 2), MOST_TIMES) };
    }
  }

  private wait(): number {
    const { random } = this;
    const { times, ticks, numbers } = this.subject.hints;
    const kind = random.share();
    if (kind < 0.15 && ticks.length > 0) {
      const count = Math.ceil(Math.abs(random.pick(numbers))) + 1;
      return Math.min(1000 * random.pick(ticks) * count, LONGEST_COUNT);
    }
    if (kind < 0.5 && times.length > 0)
      return Math.round(1000 * random.pick(times)) + random.pick([0, 30_000, 30_000]);
    return 1000 * random.scale(1, (kind < 0.97 ? 20 * SECOND : LONGEST_WAIT) / 1000);
  }

  private valueFor(cpu: Cpu, object: PlcObject): number {
    const { random } = this;
    const hinted = random.pick(this.subject.hints.numbers) + random.pick([0, 0, -1, 1]);
    const signed =
      random.pick([1, 1, 1, -1]) *
      (random.scale(1, object.type === "word" ? 2 ** 15 : 2 ** 31) - 1);
    const value = random.share() < 0.6 ? hinted : signed;
    if (object.type === "float") return Math.abs(value) < 1e-30 ? 0 : Math.fround(value);
    const channel = cpu.table.analogChannel(object);
    const [least, most] =
      cpu.table.rangeOf(object) ?? channel?.range ?? LIMITS[object.type as "word"];
    const isAnywhere = (channel && random.share() < 0.5) || value < least || value > most;
    return isAnywhere ? least + random.below(most - least + 1) : Math.round(value);
  }
}
