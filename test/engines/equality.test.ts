import fc from "fast-check";
import { expect, test } from "vitest";
import { loadApplication } from "../../core/application/application.js";
import { DEFAULT_PROFILE } from "../../core/application/profile.js";
import { STATE_END, Task } from "../../core/assembly/shared/memory-map.js";
import { Machine } from "../../core/controller/machine.js";
import { INSTRUCTIONS } from "../../core/language/instructions.js";
import { OPERATIONS } from "../../core/language/operations.js";
import { doubleValue, floatValue, oneOf, text, upTo, wordValue } from "./operands.js";
import { program } from "./programs.js";

const SEED = Number(process.env.SEED ?? 20_050_401);
const RUNS = Number(process.env.RUNS ?? 400);

const timer = fc.record({
  type: oneOf("TON", "TOF", "TP"),
  base: oneOf("1ms", "10ms"),
  preset: upTo(5),
});
const costs = Object.keys(DEFAULT_PROFILE.costs).map((name) => {
  return [name, fc.integer({ min: 500, max: name === "scan" ? 900_000 : 40_000 })];
});

const application = fc.record({
  list: program,
  scan: fc.record({
    period: oneOf(undefined, "2ms", "7ms"),
    watchdog: oneOf("10ms", "100ms", "500ms"),
  }),
  memory: fc.constant({ words: 32, bits: 16 }),
  modules: fc.constant(["TWDDMM8DRT"]),
  objects: fc.record({
    ...{ TM0: timer, TM1: timer, TM2: timer, C0: fc.record({ preset: upTo(3) }) },
    ...{ KW0: wordValue, KW1: wordValue, KD2: doubleValue, KF4: floatValue },
  }),
  firmware: fc.record(
    {
      quirks: fc.record({
        divideByZero: oneOf("keep", "zero"),
        timerPhase: oneOf("from-start", "free-running"),
      }),
      costs: fc.record(Object.fromEntries(costs)),
    },
    { requiredKeys: ["quirks"] },
  ),
});

const write = oneOf(
  fc.tuple(fc.constant("%I0:8"), upTo(127)),
  fc.tuple(text`%I0.${upTo(7)}`, upTo(1)),
  fc.tuple(fc.constant("%I1.0:4"), upTo(15)),
  fc.tuple(fc.constant("%M0:16"), upTo(65_535)),
  fc.tuple(text`%MW${upTo(15)}`, wordValue),
  fc.tuple(text`%MD${upTo(15)}`, doubleValue),
  fc.tuple(text`%MF${upTo(15)}`, floatValue),
);
const scans = fc.array(fc.array(write, { maxLength: 6 }), { minLength: 25, maxLength: 25 });

/** Everything but the running task's scratch space, which each engine uses in its own way. */
const stateOf = ({ kernel }) =>
  Buffer.from(kernel.bytes.slice(0, STATE_END).fill(0, Task.START, Task.END));

function expectEqual(reference, compiled, when) {
  const [expected, actual] = [stateOf(reference), stateOf(compiled)];
  expect(compiled.clock, `the clock ${when}`).toBe(reference.clock);
  if (actual.equals(expected)) return;
  const address = actual.findIndex((byte, at) => byte !== expected[at]);
  expect(actual[address], `the byte at ${address} ${when}`).toBe(expected[address]);
}

test("both engines leave the same memory and clock after every scan", { timeout: 0 }, async () => {
  const used = new Set();
  const ends = { RUN: 0, HALT: 0 };

  const property = fc.asyncProperty(application, scans, async (source, writes) => {
    const loaded = loadApplication(source);
    const machines = [
      await Machine.create(loaded, "interpreter"),
      await Machine.create(loaded, "compiled"),
    ];
    writes.forEach((values, scan) => {
      for (const machine of machines) {
        const { table } = machine;
        if (machine.state === "HALT") machine.kernel.calls.start();
        for (const [address, value] of values) table.prepareWrite(table.find(address), value)();
        machine.run({ scans: 1 });
      }
      expectEqual(...machines, `after scan ${scan}`);
      ends[machines[0].state]++;
    });
    for (const { form, operation } of loaded.program) used.add(form).add(operation?.signature);
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: !process.env.SHRINK });

  // The test is worth only as much as its programs cover.
  expect(INSTRUCTIONS.filter((form) => !used.has(form))).toEqual([]);
  expect(
    OPERATIONS.flatMap(({ signatures }) => signatures).filter((one) => !used.has(one)),
  ).toEqual([]);
  expect(ends.HALT).toBeGreaterThan(RUNS);
  expect(ends.RUN).toBeGreaterThan(2 * ends.HALT);
});
