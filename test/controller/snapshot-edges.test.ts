// An edge compares with the last scan, so a snapshot must hold what was written over since then.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { contentOf, sealed } from "../reliability/support.js";

const SOURCE = {
  scan: { period: "10ms" },
  memory: { bits: 8, words: 4 },
  list: "LD 1\nST %Q0.4",
  machine: { start: { type: "button", input: "I0.0" } },
};

async function timesHeard(act, conditions, restores) {
  let plc = await Controller.create(SOURCE);
  plc.set("M2", 1);
  plc.set("MW1", 300);
  plc.run("50ms");
  act(plc);
  for (let times = 0; times < restores; times++) plc = await Controller.restore(plc.snapshot());
  const heard = conditions.map(() => 0);
  conditions.forEach((condition, index) => plc.on(condition, () => heard[index]++));
  plc.run("50ms");
  return heard;
}

test.each([
  ["M0", (plc) => plc.set("M0", 1), 1],
  ["not M2", (plc) => plc.set("M2", 0), 1],
  ["MW1 = 0", (plc) => plc.set("MW1", 0), 1],
  ["start.pressed", (plc) => plc.set("I0.0", 1), 1],
  ["not Q0.4", (plc) => plc.stop(), 1],
  ["M2", (plc) => plc.set("M2", 1), 0],
  ["M0", (plc) => (plc.set("M0", 1), plc.scan()), 0],
])("a copy hears of %s as its original does", async (condition, act, times) => {
  for (const restores of [0, 1, 2])
    expect(await timesHeard(act, [condition], restores), `${restores} restores`).toEqual([times]);
});

test("so it does after any writes to objects that overlap or lie side by side", async () => {
  const bits = ["M0", "M1", "M2", "M3", "M4", "MW0:X0", "MW1:X8", "start.pressed"];
  const conditions = [...bits, "MW1 = 300", "MD0 > 5", "MW2 > 0"].flatMap((one) => [
    one,
    `not (${one})`,
  ]);
  const write = fc.oneof(
    fc.tuple(fc.constantFrom(...bits), fc.nat(1)),
    fc.tuple(fc.constantFrom("MW0", "MW1", "MD0", "MD1", "M0:5"), fc.nat(31)),
  );
  const property = fc.asyncProperty(fc.array(write, { maxLength: 8 }), async (writes) => {
    const act = (plc) => writes.forEach(([object, value]) => plc.set(object, value));
    expect(await timesHeard(act, conditions, 1)).toEqual(await timesHeard(act, conditions, 0));
  });
  await fc.assert(property, { numRuns: 60, seed: 15 });
});

test.each([
  [{ "%Z": { 0: "01" } }, /unknown part, "%Z"/],
  [{ "%M": { 9999: "01" } }, /%M 9999 is unknown or too large/],
  [{ "%M": { 0: "0101" } }, /%M 0 is unknown or too large/],
  [{ "%M": { 0: 1 } }, /overwritten.%M.0 is missing or wrong/],
])("a snapshot with %j as written over is refused", async (overwritten, message) => {
  const content = contentOf((await Controller.create(SOURCE)).snapshot());
  await expect(Controller.restore(sealed({ ...content, overwritten }))).rejects.toThrow(message);
});
