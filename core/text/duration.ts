// Durations. They are whole nanoseconds in a bigint, as a number is exact for only 104 days.

import { InputError } from "./diagnostics.js";
import { show } from "./wording.js";

/** Text such as `10ms`, `3s`, `5min`, `24h` or `365d`, or a number of milliseconds. */
export type Duration = string | number;

export const MILLISECOND = 1_000_000n;
export const SECOND = 1000n * MILLISECOND;
const UNITS = new Map([
  ["d", 86_400n * SECOND],
  ["h", 3600n * SECOND],
  ["min", 60n * SECOND],
  ["s", SECOND],
  ["ms", MILLISECOND],
  ["us", 1000n],
  ["µs", 1000n],
  ["ns", 1n],
]);
const LONGEST = 36_525n * 86_400n * SECOND;

function nanosecondsOf(duration: Duration): bigint | undefined {
  const text = typeof duration === "number" ? `${duration.toFixed(6)}ms` : String(duration);
  const [, whole, fraction = "", unitName = ""] =
    /^(\d{1,20})(?:\.(\d{1,20}))?\s*([a-zµ]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const unit = UNITS.get(unitName);
  if (unit === undefined) return undefined;
  return (BigInt(whole + fraction) * unit) / 10n ** BigInt(fraction.length);
}

export function parseDuration(duration: Duration): bigint {
  const nanoseconds = nanosecondsOf(duration);
  if (nanoseconds === undefined) {
    throw new InputError(
      `${show(duration)} is not a duration. Write a number and a unit, such as 10ms, 3s, 5min, 24h or 365d.`,
    );
  }
  if (nanoseconds > LONGEST) {
    throw new InputError(`${show(duration)} is too long. A duration is at most 100 years.`);
  }
  return nanoseconds;
}

export function toMilliseconds(nanoseconds: bigint): number {
  return nanoseconds < 2n ** 53n
    ? Number(nanoseconds) / 1e6
    : Number(nanoseconds / MILLISECOND) + Number(nanoseconds % MILLISECOND) / 1e6;
}

/** Virtual time for people, to the microsecond: `0.5 ms`, `2.9 s`, `1 h 5 min 3.25 s`. */
export function formatTime(milliseconds: number): string {
  const microseconds = Math.round(milliseconds * 1000);
  if (microseconds < 1e6) return `${microseconds / 1000} ms`;
  const minutes = Math.floor(microseconds / 60e6);
  const parts: [number, string][] = [
    [Math.floor(minutes / 1440), "d"],
    [Math.floor(minutes / 60) % 24, "h"],
    [minutes % 60, "min"],
    [(microseconds % 60e6) / 1e6, "s"],
  ];
  return parts.flatMap(([amount, unit]) => (amount > 0 ? `${amount} ${unit}` : [])).join(" ");
}
