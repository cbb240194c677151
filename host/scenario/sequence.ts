// A list of steps, in which `repeat` holds another. Each is prepared once, however often it is played.

import * as z from "zod/mini";
import { integer, list, mapping } from "../../core/schema/schema-parts.js";
import type { KeyReport } from "../../core/schema/validate.js";
import { isMapping } from "../../core/text/plain-data.js";
import { count } from "../../core/text/wording.js";
import type { Installation } from "./network.js";
import { prepareStep, type Step } from "./steps.js";

const MOST_STEPS = 1_000_000;

const repeatSchema = mapping({ repeat: integer(0, MOST_STEPS), steps: list(z.unknown(), 1) });

type Item = { number: string } & ({ step: Step } | { times: number; body: Sequence });

export class Sequence {
  private readonly items: Item[] = [];
  /** How many steps it plays. */
  private length = 0;

  /** `prefix` comes before the number of each step. */
  constructor(installation: Installation, given: unknown[], report: KeyReport, prefix: string) {
    for (const [rank, one] of given.entries()) {
      const [here, number] = [report.at(rank), `${prefix}${rank + 1}`];
      if (!isMapping(one) || !("repeat" in one)) {
        const step = prepareStep(installation, one, here);
        if (step) this.items.push({ number, step });
        this.length++;
        continue;
      }
      const { repeat: times = 0, steps = [] } = here.validate(repeatSchema, one) ?? {};
      const body = new Sequence(installation, steps, here.at("steps"), `${number}.`);
      const length = times * body.length;
      if (length > MOST_STEPS) {
        const message = `This plays ${count(length, "step")}, and a repeat may play ${count(MOST_STEPS, "step")}. Repeat less.`;
        here.at("repeat").error(message);
      } else if (length > 0) {
        this.items.push({ number, times, body });
        this.length += length;
      }
    }
  }

  /** Each once, in the order of the file. */
  get steps(): Step[] {
    return this.items.flatMap((item) => ("step" in item ? item.step : item.body.steps));
  }

  /** Each step as it comes, with what gives its title: "step 2.1 (hold for 1s) in turn 3 of 12". */
  *inTurn(turns = (): string => ""): Generator<[Step, () => string]> {
    for (const item of this.items) {
      if ("step" in item) yield [item.step, () => `${item.number} (${item.step.title})${turns()}`];
      else
        for (let turn = 1; turn <= item.times; turn++)
          yield* item.body.inTurn(() => `${turns()} in turn ${turn} of ${item.times}`);
    }
  }
}
