import { expect } from "vitest";

export { expectClean, expectRefused, il, play, randomFrom, range } from "../language/support.js";

const nanosecondExact = (milliseconds) => Math.round(milliseconds * 1e6) / 1e6;

/** Records an address from now on. Times are in milliseconds, from `origin` or the first change. */
export function watch(plc, address) {
  const { changes } = plc.trace([address]);
  const later = () => changes.slice(1);
  return {
    values: () => later().map(({ value }) => value),
    times: (origin = later()[0]?.time) => later().map(({ time }) => nanosecondExact(time - origin)),
    rises: () => later().filter(({ value }) => value === 1).length,
  };
}

/** The edge times of a square wave that starts high at 0. */
export const squareWave = (period, high, count) =>
  Array.from({ length: count }, (_, n) => [n * period, n * period + high])
    .flat()
    .map(nanosecondExact);

/** Gives an input some pulses, and runs until they are over. */
export function feed(plc, input, count, frequency = 5000) {
  plc.pulses(input, { frequency, count });
  plc.run(Math.ceil((1000 * count) / frequency));
}

/** Each restart takes place before the next scan. */
export const COLD_STARTS = {
  "%S0": (plc) => plc.set("S0", 1),
  init: (plc) => (plc.init(), plc.start()),
};
export const WARM_STARTS = {
  "%S1": (plc) => plc.set("S1", 1),
  "a power cut": (plc) => plc.powerCut("1s"),
};

export function expectNear(actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

/** A PID state word as the guide prints it. */
export const hex = (word) => (word & 0xffff).toString(16).toUpperCase().padStart(4, "0");
