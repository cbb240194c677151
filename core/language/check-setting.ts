// What the program assigns to a function block's words, against the range that the guide gives each.

import type { Place } from "../text/diagnostics.js";
import { type Scope, UNLISTED } from "./check-operand.js";
import type { PlcObject } from "./objects.js";

/** An animation table takes any value for these, so their fields have no range (p.382, 385, 394). */
const PULSE_RANGES: Record<string, readonly [number, number]> = {
  "%PWM.P": [0, 32_767],
  "%PLS.P": [0, 32_767],
  "%PLS.N": [0, 32_767],
  "%FC.P": [1, 65_535],
};

/** `value` is undefined if it is known only when the program runs. */
export function warnOfSetting(
  { name, range }: PlcObject,
  value: number | undefined,
  place: Place,
  { report }: Scope,
): void {
  const field = name.replace(/\d+/, "");
  if (value === undefined) {
    if (field === "%DR.S") report.warn(place, `The guide gives ${name} only a number. ${UNLISTED}`);
    return;
  }
  const [least, most] = range ?? PULSE_RANGES[field] ?? [value, value];
  const isBase = field === "%VFC.T";
  if (isBase ? value === 100 || value === 1000 : value >= least && value <= most) return;
  const allowed = isBase ? "100 or 1000" : `${least} to ${most}`;
  report.warn(place, `${value} is outside the range of ${name}. Use ${allowed}.`);
}
