// Two programs with the same inputs and one period, as a subject. Its one goal is that they differ.

import { type Application, loadApplication } from "../../core/application/application.js";
import {
  type Bit,
  Circuit,
  nodeOf,
  not as inverted,
  OFF,
  ON,
} from "../../core/codegen/circuit/circuit.js";
import { binary, constant, type Formula, joined } from "../../core/conditions/formula.js";
import { Twido } from "../../core/controller/twido.js";
import { conditioningOf } from "../../core/cpu/model/running.js";
import { type Free, ScanModel } from "../../core/cpu/model/scan-model.js";
import { timeFacts } from "../../core/cpu/model/time-facts.js";
import { areTwins } from "../../core/cpu/model/twins.js";
import { isOutput, outsideOf } from "../../core/cpu/terminals.js";
import { distinct, lastNumberOf, type PlcObject } from "../../core/language/objects.js";
import { attempt } from "../../core/text/diagnostics.js";
import { freeObjects } from "./free-objects.js";
import { type Hints, hintsIn } from "./hints.js";
import { OneProgram } from "./one-program.js";
import { type Move, Player, type Run } from "./player.js";
import type { Question, Subject } from "./subject.js";

export type Pair<T> = [T, T];

/** In milliseconds, for two cyclic programs. */
const USUAL_PERIOD = 10;
/** After this many tries at sharing what the two have in common, they share nothing. */
const MOST_TRIES = 8;

const both = <T, R>([a, b]: Pair<T>, work: (one: T, side: number) => R): Pair<R> => [
  work(a, 0),
  work(b, 1),
];

const loaded = ({ source }: Application, settings: object): Application =>
  loadApplication({ ...source, machine: undefined, animationTables: undefined, ...settings });

export const has = ({ names }: Application, name: string): boolean =>
  !!attempt(() => names.find(name));

const valuesIn = ({ cpu }: Twido, objects: PlcObject[]): number[] =>
  objects.map((object) => cpu.read(outsideOf(object)));

const areSame = (a: number[], b: number[]): boolean =>
  a.every((value, rank) => value === b[rank] || Object.is(value, b[rank]));

export class TwoPrograms implements Subject {
  readonly free: PlcObject[];
  readonly hints: Hints;
  /** The free objects that both have. */
  private readonly common: PlcObject[];

  private constructor(
    /** What a test must merge into either application, to run as it did here. */
    readonly settings: { scan: { period: string } },
    private readonly runnable: Pair<Application>,
    private readonly cold: Pair<Twido>,
    private readonly freedoms: Free[],
    readonly watched: PlcObject[],
  ) {
    this.common = freedoms
      .map(({ object }) => object)
      .filter(({ name }) => runnable.every((one) => has(one, name)));
    this.free = this.common.filter((object) =>
      cold.every(({ table }) => !table.analogChannel(object)?.unused),
    );
    this.hints = hintsIn(runnable, []);
  }

  /** Both programs have the `watched` objects. */
  static async create(given: Pair<Application>, watched: PlcObject[]): Promise<TwoPrograms> {
    const scan = { period: `${given[0].scan.period ?? given[1].scan.period ?? USUAL_PERIOD}ms` };
    const paced = (one: Application, more = {}): Application =>
      loaded(one, { scan: { ...one.source.scan, ...scan }, ...more });
    const applications = both(given, (one) => paced(one));
    const objects = applications.flatMap((one) =>
      freeObjects(one, watched).map(({ object }) => object),
    );
    const freedoms = distinct(objects).map((object) => ({
      object,
      // Either may write what the other takes from an HMI.
      isShared: !object.family.startsWith("I"),
    }));
    // An HMI can write only to memory that is allocated.
    const lacking = objects.filter(
      ({ family, name }) => family.startsWith("M") && !applications.every((one) => has(one, name)),
    );
    const sizeOf = (area: "M" | "MW"): number =>
      Math.max(
        ...applications.map(({ names }) => names.allocation.sizes[area]),
        ...lacking.map((object) =>
          (object.family === "M") === (area === "M") ? lastNumberOf(object) + 1 : 0,
        ),
      );
    const bits = Math.min(sizeOf("M"), ...applications.map(({ rack }) => rack.base.memoryBits));
    const more = lacking.length > 0 ? { memory: { bits, words: sizeOf("MW") } } : {};
    const cold = await Promise.all(both(applications, (one) => Twido.create(one)));
    return new TwoPrograms(
      { scan, ...more },
      both(given, (one) => paced(one, more)),
      cold,
      freedoms,
      watched,
    );
  }

  alone(side: number): Promise<Subject> {
    return OneProgram.create({ application: this.runnable[side]!, added: [], assumptions: [] }, []);
  }

  /** The watched values of each after these moves, played as a test plays them. */
  async valuesAfter(moves: Move[]): Promise<Pair<number[]>> {
    const values = both(this.runnable, async (_, side) => {
      const run = await (await this.alone(side)).begin([]);
      const player = new Player(run);
      for (const move of moves) player.play(move);
      return valuesIn(run.twido, this.watched);
    });
    return Promise.all(values);
  }

  async confirms(moves: Move[]): Promise<boolean> {
    return !areSame(...(await this.valuesAfter(moves)));
  }

  async begin(): Promise<Run> {
    const { watched } = this;
    const twidos = await Promise.all(both(this.runnable, (one) => Twido.create(one)));
    const [first, second] = twidos;
    const values = (): Pair<number[]> => both(twidos, (twido) => valuesIn(twido, watched));
    const changeFrom = (levels: number[]): Formula =>
      joined(
        "or",
        watched.map((object, rank) =>
          binary("<>", { kind: "object", object }, constant(levels[rank]!)),
        ),
        0,
      );
    const run: Run = {
      twido: first,
      met: [],
      isVoid: false,
      mark: () => undefined,
      set(object, value) {
        for (const twido of twidos) twido.change(twido.table.prepareWrite(object, value));
      },
      // Each runs up to the next change of what is watched, so idle time is still skipped.
      advance({ until, isOver }) {
        do {
          if (until === undefined) for (const twido of twidos) twido.run({ scans: 1 });
          else {
            const change = changeFrom(valuesIn(first, watched));
            second.runUntil(change, { until, isOver });
            first.runUntil(change, { scans: second.scans - first.scans });
          }
          // If the first has changed sooner, the second was then still as before.
          if (first.scans < second.scans || !areSame(...values())) run.met.push(0);
        } while (until !== undefined && first.clock < until && run.met.length === 0 && !isOver?.());
      },
    };
    return run;
  }

  question(): Question {
    if (areTwins(this.cold[0].cpu, this.cold[1].cpu)) {
      const nothing = { lost: new Map(), choices: [], timers: [], latches: new Map() };
      return { circuit: new Circuit(), goal: OFF, allowed: ON, ...nothing };
    }
    const { circuit, models, isAligned } = this.modelled();
    const values = both(models, (model) =>
      this.watched.map((object) =>
        isOutput(object) ? model.terminal(object) : model.read(object),
      ),
    );
    const differences = values[0].map((value, rank) =>
      inverted(models[0].memory.numbers.equal(value, values[1][rank]!)),
    );
    const goal = circuit.any(differences);
    const timers = both(models, ({ task }) => [...task.timers.values()]);
    const facts = isAligned
      ? [timeFacts(circuit, [goal], timers.flat(), [], models[0].longestScan)]
      : both(timers, (own, side) => timeFacts(circuit, [goal], own, [], models[side]!.longestScan));
    const lost = new Map<string, Bit>(
      models.flatMap(({ task }, side) =>
        [...task.lost].map(
          ([cause, when]) => [`in the ${side ? "second" : "first"}, ${cause}`, when] as const,
        ),
      ),
    );
    if (!this.convertAlike) lost.set("their analog channels are set up differently", ON);
    const { choices, latches } = models[0];
    // The model gives both the same image, which one pulse on the terminal may not.
    const cones = both(values, (own) => new Set(circuit.coneOf(own.flat())));
    for (const { object, value } of choices) {
      const [a, b] = both(this.cold, ({ cpu }) => conditioningOf(cpu, object));
      if (a !== b && cones.every((cone) => cone.has(nodeOf(value[0]!))))
        lost.set(`they filter or latch ${object.name} differently`, ON);
    }
    return {
      circuit,
      goal,
      allowed: circuit.all(facts),
      lost,
      choices,
      timers: timers[0],
      latches,
    };
  }

  /** Whether a signal and its word go together in the same way, and at the same time, in both. */
  private get convertAlike(): boolean {
    return [...this.common, ...this.watched].every((object) => {
      const [a, b] = both(this.cold, ({ table, application: { profile, source } }) => {
        const channel = table.analogChannel(object);
        const isTimed = profile.quirks.analogConversion !== "instant";
        return channel && JSON.stringify([channel, isTimed && source.modules]);
      });
      return a === b;
    });
  }

  /**
   * Both begin by sharing every latch and timer. What they then treat differently is given to each
   * apart, until all that is shared is the same in both by construction.
   */
  private modelled(): { circuit: Circuit; models: Pair<ScanModel>; isAligned: boolean } {
    const apart = new Set<string>();
    let isAligned = true;
    for (let tries = 0; ; tries++) {
      const circuit = new Circuit();
      const models = both(this.cold, ({ cpu }, side) => {
        const isApart = (name: string): boolean =>
          tries >= MOST_TRIES || apart.has(name) || (!isAligned && name.startsWith("time"));
        const keyOf = (name: string): string => (isApart(name) ? `${name} of ${side}` : name);
        return ScanModel.of(cpu, { free: this.freedoms, formulas: [], circuit, keyOf });
      });
      const keepPace = models[0].period !== undefined && models[0].period === models[1].period;
      if (circuit.disputed.size === 0 && isAligned === keepPace)
        return { circuit, models, isAligned };
      for (const name of circuit.disputed) apart.add(name);
      isAligned = keepPace;
    }
  }
}
