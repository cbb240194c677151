// The configuration of a PID loop, in the guide's units (p.429–449).

import * as z from "zod/mini";
import { PidMode } from "../assembly/shared/codes.js";
import type { Names } from "../language/names.js";
import { mapping, rules, withDefault } from "../schema/schema-parts.js";
import { parameter, reference, selector } from "./references.js";

const MODES = { pid: PidMode.PID, "at+pid": PidMode.TUNE_THEN_PID, at: PidMode.TUNE };
const FULL_SCALE = 10_000;

export function pidSchema(names: Names) {
  const signed = parameter(names, -32_768, 32_767);
  const output = parameter(names, 0, FULL_SCALE);
  const bit = reference(names, ["M", "Q"]);
  const enable = withDefault(selector(names, { true: 1, false: 0 }, ["M", "I"]), 1);
  const alarm = z.optional(mapping({ value: signed, output: bit }));

  return mapping({
    mode: z.optional(selector(names, MODES, ["MW"])),
    state: z.optional(reference(names, ["MW"])),
    measure: reference(names, ["MW", "IW", "IWA"]),
    conversion: z.optional(mapping({ min: signed, max: signed })),
    alarms: z.optional(mapping({ low: alarm, high: alarm })),
    setpoint: withDefault(signed, 0),
    kp: withDefault(parameter(names, -10_000, 10_000), 100),
    ti: withDefault(parameter(names, 0, 20_000), 0),
    td: withDefault(parameter(names, 0, 10_000), 0),
    sampling: withDefault(parameter(names, 1, 10_000), 500),
    autoTune: z.optional(mapping({ limit: signed, output })),
    action: withDefault(selector(names, { reverse: 0, direct: 1 }, ["M", "I"]), 0),
    limits: z.optional(
      mapping({ enable, min: withDefault(output, 0), max: withDefault(output, FULL_SCALE) }),
    ),
    manual: z.optional(mapping({ enable, output })),
    output: z.optional(reference(names, ["MW", "QW", "QWA"])),
    pwm: z.optional(mapping({ period: parameter(names, 1, 500), output: bit })),
  }).check(
    rules((pid, refuse) => {
      for (const key of ["conversion", "limits"] as const) {
        const { min, max } = pid[key] ?? {};
        if (typeof min === "number" && typeof max === "number" && min >= max) {
          refuse([key, "max"], `${max} is not above "min". Use more than ${min}.`);
        }
      }
      const { min = 0, max = FULL_SCALE } = pid.conversion ?? {};
      const onScale = [
        [["setpoint"], pid.setpoint],
        [["autoTune", "limit"], pid.autoTune?.limit],
        [["alarms", "low", "value"], pid.alarms?.low?.value],
        [["alarms", "high", "value"], pid.alarms?.high?.value],
      ] as const;
      for (const [path, value] of onScale) {
        if (typeof value !== "number" || typeof min !== "number" || typeof max !== "number")
          continue;
        if (min < max && (value < min || value > max))
          refuse(path, `${value} is off the measure's scale. Use ${min} to ${max}.`);
      }
      if (!pid.output && !pid.pwm)
        refuse(["output"], 'The loop drives nothing. Give "output", "pwm" or both.');
      if (!pid.autoTune && (pid.mode === PidMode.TUNE || pid.mode === PidMode.TUNE_THEN_PID)) {
        refuse(
          ["mode"],
          'This mode tunes the loop. Add "autoTune", with its "limit" and "output".',
        );
      }
      for (const key of pid.autoTune ? (["kp", "ti", "td", "action"] as const) : []) {
        const [value, family] = [pid[key], key === "action" ? "M" : "MW"];
        if (typeof value === "number" || value.family !== family) {
          refuse([key], `Auto-tuning writes this. Give a %${family}.`);
        }
      }
    }),
  );
}
