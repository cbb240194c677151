// The `inputs` and `events` keys (chapter 5).

import * as z from "zod/mini";
import { FIRST_THRESHOLD_SOURCE, PERIODIC_SOURCE } from "../assembly/shared/codes.js";
import type { Names } from "../language/names.js";
import type { PlcObject } from "../language/objects.js";
import {
  address,
  choice,
  dictionary,
  flag,
  list,
  mapping,
  milliseconds,
  prepared,
  withDefault,
} from "../schema/schema-parts.js";
import type { KeyReport } from "../schema/validate.js";
import { InputError } from "../text/diagnostics.js";

/** %I0.2 to %I0.5 have interrupts of their own. */
export const FIRST_FAST_INPUT = 2;
const isFastInput = ({ number }: PlcObject): boolean => number >= FIRST_FAST_INPUT && number <= 5;
const isBaseInput = ({ family, slot, length }: PlcObject): boolean =>
  family === "I" && slot === 0 && !length;

const noFilter = (value: unknown): unknown =>
  /^(0|0 ?ms|false)$/.test(String(value)) ? "none" : value;

export const inputsSchema = dictionary(
  mapping({
    filter: z.optional(prepared(noFilter, choice(["none", "3ms", "12ms"]))),
    latch: withDefault(flag, false),
    runStop: withDefault(flag, false),
  }),
);

export const eventsSchema = list(
  mapping({
    source: z.optional(address),
    edge: z.optional(choice(["rising", "falling", "both"])),
    period: z.optional(milliseconds(5, 255)),
    call: z
      .string("a subroutine, such as SR1")
      .check(z.regex(/^%?SR\d{1,2}$/i, "a subroutine, such as SR1")),
    priority: withDefault(choice(["low", "high"]), "low"),
  }),
);

export type InputSettings = z.output<typeof inputsSchema>[string] & {
  input: PlcObject;
  report: KeyReport;
};

export interface EventTask extends Omit<z.output<typeof eventsSchema>[number], "source"> {
  /** The kernel's number for the source. */
  source: number;
  /** The input or threshold bit, unless it is periodic. */
  object?: PlcObject;
  subroutine: number;
  report: KeyReport;
}

export function readInputs(
  given: z.output<typeof inputsSchema>,
  names: Names,
  report: KeyReport,
): InputSettings[] {
  const inputs: InputSettings[] = [];
  for (const [key, settings] of Object.entries(given)) {
    const here = report.at(key);
    const input = here.attempt(() => names.claim(key), true);
    const runStop = inputs.find((other) => other.runStop);
    if (!input) continue;
    if (!isBaseInput(input)) {
      here.error(`${input.name} has no settings. Name an input of the base, such as %I0.0.`, true);
    } else if (inputs.some((other) => other.input.name === input.name)) {
      here.error(`${input.name} is configured twice. Keep one.`, true);
    } else if (settings.latch && !isFastInput(input)) {
      here.at("latch").error(`${input.name} cannot latch. Use %I0.2 to %I0.5.`);
    } else if (settings.runStop && runStop) {
      here.at("runStop").error(`${runStop.input.name} is already the run/stop input. Keep one.`);
    } else {
      inputs.push({ ...settings, input, report: here });
    }
  }
  return inputs;
}

function sourceOf(object: PlcObject): number {
  if (isBaseInput(object) && isFastInput(object)) return object.number - FIRST_FAST_INPUT;
  const threshold = /^%VFC\d\.TH(\d)$/.exec(object.name)?.[1];
  if (threshold) return FIRST_THRESHOLD_SOURCE + 2 * object.number + Number(threshold);
  throw new InputError(
    `${object.name} cannot start an event. Use %I0.2 to %I0.5, or TH0 or TH1 of a %VFC.`,
  );
}

export function readEvents(
  given: z.output<typeof eventsSchema>,
  names: Names,
  report: KeyReport,
): EventTask[] {
  const events: EventTask[] = [];
  if (given.length > 0 && !names.base.events) {
    report.error(`A ${names.base.model} has no event tasks. Choose another model.`);
    return events;
  }
  given.forEach((settings, index) => {
    const here = report.at(index);
    const { source: text, period, priority } = settings;
    if ((text === undefined) === (period === undefined)) {
      return here.error('An event has either a "source" or a "period". Give one.');
    }
    const key = here.at(text === undefined ? "period" : "source");
    const object = text === undefined ? undefined : key.attempt(() => names.claim(text));
    const source =
      text === undefined ? PERIODIC_SOURCE : object && key.attempt(() => sourceOf(object));
    if (source === undefined) return;
    if (events.some((other) => other.source === source)) {
      key.error(
        `${object?.name ?? "The period"} already has an event, and can have only one. Join them.`,
      );
    } else if (period !== undefined && settings.edge) {
      here.at("edge").error("A periodic event has no edge. Remove it.", true);
    } else if (priority === "high" && period !== undefined) {
      here.at("priority").error("The periodic event ranks below the others. Use low.");
    } else if (priority === "high" && events.some((other) => other.priority === "high")) {
      here.at("priority").error("Only one event can have high priority. Use low.");
    } else {
      const subroutine = Number(settings.call.replace(/\D/g, ""));
      events.push({ ...settings, source, object, subroutine, report: here });
    }
  });
  return events;
}
