// What each step of a scenario does. A step is prepared first, so that a mistake in any of them
// is reported before the test runs.

import * as z from "zod";
import {
  choice,
  dictionary,
  duration,
  integer,
  mapping,
} from "../../core/application/schema-parts.js";
import type { KeyReport } from "../../core/application/validate.js";
import { StopWhen } from "../../core/assembly/shared/probes.js";
import {
  type Expectation,
  expectationsOf,
  type Mismatch,
} from "../../core/controller/conditions.js";
import type { Machine } from "../../core/controller/machine.js";
import { terminalOf } from "../../core/controller/terminals.js";
import { STATES } from "../../core/controller/types.js";
import type { PlcObject } from "../../core/language/objects.js";
import { parseDuration } from "../../core/text/duration.js";
import { listOf, suggest } from "../../core/text/wording.js";

/** Returns what was not as expected, if it checks anything. */
export type Action = () => Mismatch[] | void;

export interface Step {
  /** Its key, with any time limit: "until within 200ms". */
  title: string;
  checks: boolean;
  action: Action;
}

interface StepKind {
  checks?: boolean;
  prepare(machine: Machine, step: Record<string, unknown>, report: KeyReport): Action | undefined;
}

function kind<Schema extends z.ZodType>(
  key: string,
  schema: Schema,
  prepare: (machine: Machine, value: z.output<Schema>, report: KeyReport, limit: bigint) => Action,
  {
    checks = false,
    limit = "",
    fallback,
  }: { checks?: boolean; limit?: string; fallback?: string } = {},
): [string, StepKind] {
  const options = limit ? { [limit]: fallback ? duration.default(fallback) : duration } : {};
  const whole = mapping({ [key]: schema, ...options });
  return [
    key,
    {
      checks,
      prepare(machine, step, report) {
        const parsed: Record<string, unknown> | undefined = report.validate(whole, step);
        if (!parsed) return undefined;
        const time = limit ? parseDuration(parsed[limit] as string) : 0n;
        return prepare(machine, parsed[key] as z.output<Schema>, report.at(key), time);
      },
    },
  ];
}

const values = dictionary(z.unknown()).refine(
  (given) => Object.keys(given).length > 0,
  "Name at least one object, as in { Q0.0: 1 }.",
);

/** Does `work` for each address in a mapping, reporting a fault under that address. */
function each<T>(
  { table }: Machine,
  given: Record<string, unknown>,
  report: KeyReport,
  work: (object: PlcObject, value: unknown) => T,
): T[] {
  return Object.entries(given).flatMap(([address, value]) => {
    const here = report.at(address);
    const object = here.attempt(() => table.find(address), true);
    return (object && here.attempt(() => [work(object, value)])) ?? [];
  });
}

const expected = (
  machine: Machine,
  given: Record<string, unknown>,
  report: KeyReport,
): Expectation[] => each(machine, given, report, expectationsOf).flat();

const together =
  (machine: Machine, changes: (() => void)[]): Action =>
  () =>
    machine.change(() => changes.forEach((change) => change()));

const CHECKS = { checks: true };
const MODES = { run: "start", stop: "stop", init: "init" } as const;

const KINDS = new Map([
  kind("set", values, (machine, given, report) => {
    const writes = each(machine, given, report, (object, value) =>
      machine.table.prepareWrite(object, value),
    );
    return together(machine, writes);
  }),
  kind("run", duration, (machine, time) => () => {
    machine.run({ until: machine.clock + parseDuration(time) });
  }),
  kind("scans", integer(0, Number.MAX_SAFE_INTEGER), (machine, scans) => () => {
    machine.run({ scans });
  }),
  kind("mode", choice(["run", "stop", "init"]), (machine, mode) => {
    return together(machine, [machine.kernel.calls[MODES[mode]]]);
  }),
  kind(
    "expect",
    values,
    (machine, given, report) => {
      const expectations = expected(machine, given, report);
      return () => machine.unmet(expectations);
    },
    CHECKS,
  ),
  kind(
    "pins",
    values,
    (machine, given, report) => {
      const atTerminals = each(machine, given, report, (object, value) =>
        expectationsOf(terminalOf(object), value),
      );
      return () => machine.unmet(atTerminals.flat());
    },
    CHECKS,
  ),
  kind(
    "state",
    choice(STATES),
    (machine, state) => () => {
      if (machine.state === state) return [];
      return [{ label: "The state", expected: state, actual: machine.state }];
    },
    CHECKS,
  ),
  kind(
    "until",
    values,
    (machine, given, report, within) => {
      const expectations = expected(machine, given, report);
      return () => {
        machine.run({ until: machine.clock + within }, StopWhen.ALL_HOLD, expectations);
        return machine.unmet(expectations);
      };
    },
    { ...CHECKS, limit: "within", fallback: "1h" },
  ),
  kind(
    "hold",
    values,
    (machine, given, report, time) => {
      const expectations = expected(machine, given, report);
      return () => {
        machine.run({ until: machine.clock + time }, StopWhen.ONE_FAILS, expectations);
        return machine.unmet(expectations);
      };
    },
    { ...CHECKS, limit: "for" },
  ),
]);

export function prepareStep(machine: Machine, given: unknown, report: KeyReport): Step | undefined {
  const step = report.validate(dictionary(z.unknown()), given);
  if (!step) return undefined;
  const [key, second] = Object.keys(step).filter((name) => KINDS.has(name));
  if (key === undefined) {
    const [typed = ""] = Object.keys(step);
    const mend = suggest(typed, KINDS.keys(), `The steps are ${listOf([...KINDS.keys()], "and")}.`);
    return report.at(typed).error(`There is no such step. ${mend}`, true);
  }
  if (second !== undefined) {
    return report
      .at(second)
      .error(`A step does one thing. Begin a new one with "- ${second}:".`, true);
  }
  const { checks = false, prepare } = KINDS.get(key)!;
  const action = prepare(machine, step, report);
  const limits = Object.keys(step).filter((name) => name !== key);
  const title = [key, ...limits.map((name) => `${name} ${step[name]}`)].join(" ");
  return action && { title, checks, action };
}
