// What each step of a scenario does. A step is prepared first, so that a mistake in any of them
// is reported before the test runs.

import * as z from "zod/mini";
import { preparePress, USUAL_PRESS } from "../../core/controller/press.js";
import { STIMULI, type Stimulus } from "../../core/controller/stimuli.js";
import type { Twido } from "../../core/controller/twido.js";
import { STATES } from "../../core/cpu/types.js";
import type { Mismatch } from "../../core/cpu/watch.js";
import {
  choice,
  converted,
  dictionary,
  duration,
  integer,
  mapping,
  text,
  withDefault,
} from "../../core/schema/schema-parts.js";
import type { KeyReport } from "../../core/schema/validate.js";
import { parseDuration } from "../../core/text/duration.js";
import { listOf, suggest } from "../../core/text/wording.js";
import {
  type Action,
  prepareExpect,
  prepareHold,
  preparePins,
  prepareUntil,
} from "./check-steps.js";
import { prepareDisplay } from "./display-step.js";
import type { Installation } from "./network.js";
import { prepareReceive, prepareSend } from "./port-steps.js";

export interface Step {
  key: string;
  given: unknown;
  /** Its key, with any time limit and controller: "until within 200ms". */
  title: string;
  checks: boolean;
  action: Action;
  twido: Twido;
  report: KeyReport;
}

interface StepKind {
  checks?: boolean;
  /** A second key, which gives a time. */
  limit?: { key: string; schema: z.ZodMiniType<string> };
  prepare(
    twido: Twido,
    given: unknown,
    report: KeyReport,
    limit: bigint,
    installation: Installation,
  ): Action | undefined;
}

function simple<Schema extends z.ZodMiniType>(
  schema: Schema,
  act: (twido: Twido, value: z.output<Schema>) => Mismatch[] | void,
): StepKind {
  return {
    prepare(twido, given, report) {
      const value = report.validate(schema, given);
      return value === undefined ? undefined : () => act(twido, value);
    },
  };
}

function stimulating(stimulus: Stimulus): StepKind {
  return {
    prepare(twido, given, report) {
      const change = stimulus(twido, given, report);
      return change && (() => twido.change(change));
    },
  };
}

const pressing: StepKind = {
  limit: { key: "for", schema: withDefault(duration, USUAL_PRESS) },
  prepare(twido, given, report, length) {
    const name = report.validate(z.string("a button or an input"), given);
    return name === undefined ? undefined : report.attempt(() => preparePress(twido, name, length));
  },
};

const linkSchema = z.union(
  [
    converted(text, (link) => ({ link, at: undefined })),
    mapping({ link: text, at: z.optional(text) }),
  ],
  "a link's name, or { link, at }",
);

function switching(isCut: boolean): StepKind {
  return {
    prepare(_twido, given, report, _limit, installation) {
      const value = report.validate(linkSchema, given);
      return (
        value &&
        report.attempt(() => {
          const set = installation.link(value.link, value.at);
          return () => set(isCut);
        })
      );
    },
  };
}

const MODES = { run: "start", stop: "stop", init: "init" } as const;

const KINDS = new Map<string, StepKind>(
  Object.entries({
    ...Object.fromEntries(
      Object.entries(STIMULI).map(([key, stimulus]) => [key, stimulating(stimulus)]),
    ),
    run: simple(
      duration,
      (twido, time) => void twido.run({ until: twido.clock + parseDuration(time) }),
    ),
    scans: simple(integer(0, Number.MAX_SAFE_INTEGER), (twido, scans) => void twido.run({ scans })),
    mode: simple(choice(["run", "stop", "init"]), (twido, mode) => twido.order(MODES[mode])),
    power: simple(choice(["on", "off", "on-without-battery"]), (twido, power) => {
      if (power === "off") twido.order("powerOff");
      else twido.powerOn(power === "on");
    }),
    powerCut: simple(duration, (twido, time) => twido.cutPower(parseDuration(time))),
    press: pressing,
    expect: { checks: true, prepare: prepareExpect },
    pins: { checks: true, prepare: preparePins },
    until: {
      checks: true,
      prepare: prepareUntil,
      limit: { key: "within", schema: withDefault(duration, "1h") },
    },
    hold: { checks: true, prepare: prepareHold, limit: { key: "for", schema: duration } },
    cut: switching(true),
    reconnect: switching(false),
    send: { prepare: prepareSend },
    receive: {
      checks: true,
      prepare: prepareReceive,
      limit: { key: "within", schema: withDefault(duration, "1s") },
    },
    display: { checks: true, prepare: prepareDisplay },
    state: {
      checks: true,
      ...simple(choice(STATES), ({ state: actual }, expected) => {
        return actual === expected ? [] : [{ label: "The state", expected, actual }];
      }),
    },
  }),
);

export function prepareStep(
  installation: Installation,
  given: unknown,
  report: KeyReport,
): Step | undefined {
  const step = report.validate(dictionary(z.unknown()), given);
  if (!step) return undefined;
  const [key, second] = Object.keys(step).filter((name) => KINDS.has(name));
  if (key === undefined) {
    const [typed = ""] = Object.keys(step);
    const known = [...KINDS.keys(), "repeat"];
    const mend = suggest(typed, known, `The steps are ${listOf(known, "and")}.`);
    return report.at(typed).error(`There is no such step. ${mend}`, true);
  }
  if (second !== undefined) {
    return report
      .at(second)
      .error(`A step does one thing. Begin a new one with "- ${second}:".`, true);
  }

  const { checks = false, limit, prepare } = KINDS.get(key)!;
  const slip = ["for", "within"].find((one) => one in step && one !== limit?.key);
  if (limit && slip)
    return report.at(slip).error(`"${key}" takes its time as "${limit.key}".`, true);
  const keys = report.validate(
    mapping({
      [key]: z.unknown(),
      on: z.optional(text),
      ...(limit && { [limit.key]: limit.schema }),
    }),
    step,
  );
  const time = limit && (keys?.[limit.key] as string | undefined);
  const { on } = step;
  const twido =
    typeof on === "string"
      ? report.at("on").attempt(() => installation.controller(on))
      : installation.first;
  const action =
    twido &&
    prepare(twido, step[key], report.at(key), time ? parseDuration(time) : 0n, installation);
  const title = [key, limit && `${limit.key} ${time}`, on && `on ${on}`].filter(Boolean).join(" ");
  return keys && action && { key, given: step[key], title, checks, action, twido, report };
}
