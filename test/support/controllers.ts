import { describe } from "vitest";
import { ApplicationError, Controller } from "../../core/index.js";

export const ENGINES = ["interpreter", "compiled"];

/**
 * Declares the tests in `body` once for each engine. `load(list, settings)` gives a controller
 * with a 10 ms periodic scan, unless the settings have a `scan` of their own.
 */
export function onBothEngines(title, body) {
  describe.each(ENGINES)(`${title} (%s)`, (engine) => {
    body((list, settings = {}) => {
      return Controller.create({ scan: { period: "10ms" }, list, ...settings }, { engine });
    }, engine);
  });
}

/** Sets several objects, and then scans. */
export function scanWith(plc, values, scans = 1) {
  for (const [address, value] of Object.entries(values)) plc.set(address, value);
  plc.scan(scans);
}

/** The values of several objects, in the order they are named: `read(plc, "Q0.0 MW1")`. */
export const read = (plc, addresses) => addresses.split(" ").map((address) => plc.get(address));

/** Holds an input at 1 for a scan, and then at 0 for a scan. */
export function press(plc, input, times = 1) {
  for (let i = 0; i < times; i++) {
    scanWith(plc, { [input]: 1 });
    scanWith(plc, { [input]: 0 });
  }
}

/** The errors and warnings of an application, whether or not it loads. */
export async function diagnose(list, settings = {}) {
  const diagnostics = await Controller.create({ list, ...settings }).then(
    (plc) => plc.warnings,
    (error) => (error instanceof ApplicationError ? error.diagnostics : Promise.reject(error)),
  );
  return {
    errors: diagnostics.filter(({ severity }) => severity === "error"),
    warnings: diagnostics.filter(({ severity }) => severity === "warning"),
  };
}
