// One program under its assumptions, as a subject.

import type { Application } from "../../core/application/application.js";
import { type Bit, OFF } from "../../core/codegen/circuit/circuit.js";
import { type Formula, joined, not, objectsOf } from "../../core/conditions/formula.js";
import { Twido } from "../../core/controller/twido.js";
import { capture, putBack } from "../../core/cpu/image.js";
import { Conditions } from "../../core/cpu/model/conditions.js";
import { type Free, ScanModel } from "../../core/cpu/model/scan-model.js";
import { timeFacts } from "../../core/cpu/model/time-facts.js";
import { isInput } from "../../core/cpu/terminals.js";
import { Watch } from "../../core/cpu/watch.js";
import type { PlcObject } from "../../core/language/objects.js";
import { freeObjects } from "./free-objects.js";
import { type Hints, hintsIn } from "./hints.js";
import type { Run } from "./player.js";
import type { Question, Subject } from "./subject.js";

export interface Goal {
  formula: Formula;
  /** An index that overflows counts too, even if the program clears %S20 at once. */
  isIndexOverflow?: boolean;
}

export interface Premises {
  application: Application;
  /** Beside those that are free by themselves. */
  added: PlcObject[];
  assumptions: Formula[];
}

export class OneProgram implements Subject {
  readonly free: PlcObject[];
  readonly hints: Hints;
  private readonly formulas: Formula[];
  private readonly freedoms: Free[];
  private model?: { scan: ScanModel; conditions: Conditions; assumed: Bit[] };

  /** `cold` never runs. */
  private constructor(
    private readonly premises: Premises,
    private readonly goals: Goal[],
    private readonly cold: Twido,
  ) {
    const { application, added, assumptions } = premises;
    this.formulas = [...goals.map(({ formula }) => formula), ...assumptions];
    this.freedoms = freeObjects(application, this.formulas.flatMap(objectsOf), added);
    this.free = this.freedoms.map(({ object }) => object);
    this.hints = hintsIn([application], this.formulas);
  }

  static async create(premises: Premises, goals: Goal[]): Promise<OneProgram> {
    return new OneProgram(premises, goals, await Twido.create(premises.application));
  }

  async begin(goals: number[]): Promise<Run> {
    const { application, assumptions } = this.premises;
    const twido = await Twido.create(application);
    const { cpu, table } = twido;
    const watch = (formula: Formula): Watch => {
      const one = new Watch(cpu, formula);
      one.callAt(true);
      return one;
    };
    const watches = new Map(goals.map((goal) => [goal, watch(this.goals[goal]!.formula)]));
    const leftOut = assumptions.length > 0 ? watch(not(joined("and", assumptions, 1))) : undefined;
    const run: Run = {
      twido,
      met: [],
      isVoid: false,
      set: (object, value) => twido.change(table.prepareWrite(object, value)),
      advance({ scans, until, isOver: isLate }) {
        const isOver = (): boolean => {
          run.isVoid = !!leftOut?.hasCalled;
          for (const [goal, one] of watches) {
            if (!one.hasCalled || run.isVoid) continue;
            run.met.push(goal);
            one.close();
            watches.delete(goal);
          }
          return run.isVoid || run.met.length > 0 || !!isLate?.();
        };
        twido.run({ scans, until, isOver });
      },
      mark() {
        if (!leftOut) return undefined;
        const image = capture(cpu);
        return () => {
          putBack(cpu, image);
          cpu.wake();
          for (const one of [leftOut, ...watches.values()]) one.clearCall();
          run.isVoid = false;
        };
      },
    };
    return run;
  }

  question(goal: number): Question {
    const { scan, conditions, assumed } = this.modelled();
    const { circuit, task, choices, latches } = scan;
    const { formula, isIndexOverflow } = this.goals[goal]!;
    const comes = circuit.or(
      conditions.truth(formula),
      isIndexOverflow ? task.operations.indexOverflow : OFF,
    );
    const timers = [...task.timers.values()];
    const facts = timeFacts(
      circuit,
      [comes, ...assumed],
      timers,
      conditions.waits,
      scan.longestScan,
    );
    // Once the model is lost, only what is assumed of the inputs still means anything.
    const ofInputs = assumed.filter((_, rank) =>
      objectsOf(this.premises.assumptions[rank]!).every(isInput),
    );
    const lost = new Map(
      [...task.lost].map(([cause, when]) => [cause, circuit.all([when, ...ofInputs])]),
    );
    return {
      circuit,
      goal: comes,
      allowed: circuit.all([...assumed, facts]),
      lost,
      choices,
      timers,
      latches,
    };
  }

  private modelled(): NonNullable<OneProgram["model"]> {
    if (this.model) return this.model;
    const scan = ScanModel.of(this.cold.cpu, { free: this.freedoms, formulas: this.formulas });
    const conditions = new Conditions(scan);
    const assumed = this.premises.assumptions.map((formula) => conditions.truth(formula));
    return (this.model = { scan, conditions, assumed });
  }
}
