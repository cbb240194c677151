import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Cpu, INPUTS, STATE_END } from "../../core/assembly/shared/memory-map.js";
import { Machine } from "../../core/controller/machine.js";
import { Controller } from "../../core/index.js";
import { INSTRUCTIONS } from "../../core/language/instructions.js";
import { OPERATIONS } from "../../core/language/operations.js";
import { REQUESTS } from "../../core/language/requests.js";
import { application, history, play } from "./applications.js";

const SEED = Number(process.env.SEED ?? 20_050_401);
const RUNS = Number(process.env.RUNS ?? 500);
const REFERENCE = { engine: "interpreter", skipIdle: false };
const TRACED = ["Q0.0:10", "VFC0.V", "MW0"];

const machines = vi.spyOn(Machine, "create");

async function withMachine(creating) {
  const plc = await creating;
  const machine = await machines.mock.results[0].value;
  machines.mockClear();
  return { plc, machine };
}

/** All of the kernel's state, without its caches and the running task's scratch space. */
function stateOf({ machine: { kernel } }) {
  return Buffer.from(kernel.bytes.slice(0, STATE_END).fill(0, Cpu.END, INPUTS));
}

function expectEqual(reference, other, when) {
  const [expected, actual] = [stateOf(reference), stateOf(other)];
  expect(other.machine.clock, `the clock ${when}`).toBe(reference.machine.clock);
  if (actual.equals(expected)) return;
  const address = actual.findIndex((byte, at) => byte !== expected[at]);
  expect(actual[address], `the byte at ${address} ${when}`).toBe(expected[address]);
}

const check = (property, numRuns) =>
  fc.assert(property, { seed: SEED, numRuns, endOnFailure: !process.env.SHRINK });

test(
  "both engines leave the same memory, clock and trace after every scan",
  { timeout: 0 },
  async () => {
    const used = new Set();
    const seen = { RUN: 0, STOP: 0, HALT: 0, events: 0, edges: 0 };

    const property = fc.asyncProperty(application, history, async (source, scans) => {
      const reference = await withMachine(Controller.create(source, REFERENCE));
      const compiled = await withMachine(Controller.create(source, { engine: "compiled" }));
      const traces = [reference, compiled].map(({ plc }) => plc.trace(TRACED).changes);
      scans.forEach((calls, scan) => {
        for (const { plc } of [reference, compiled]) play(plc, calls);
        expectEqual(reference, compiled, `after scan ${scan}`);
        seen[reference.plc.state]++;
      });
      expect(JSON.stringify(traces[1]) === JSON.stringify(traces[0]), "equal traces").toBe(true);
      expect(
        traces[0].every(({ time }, at) => at === 0 || time >= traces[0][at - 1].time),
        "in order",
      ).toBe(true);

      seen.events += reference.plc.get("SW48");
      seen.edges += traces[0].length;
      for (const { form, operation, request } of reference.machine.application.program) {
        used.add(form).add(operation?.signature).add(request?.form);
      }
    });
    await check(property, RUNS);

    // The test is worth only as much as its programs cover.
    const everything = [
      ...INSTRUCTIONS,
      ...OPERATIONS.flatMap(({ signatures }) => signatures),
      ...REQUESTS,
    ];
    expect(everything.filter((one) => !used.has(one))).toEqual([]);
    expect(seen.HALT).toBeGreaterThan(RUNS);
    expect(seen.RUN).toBeGreaterThan(2 * seen.HALT);
    expect(Math.min(seen.events, seen.edges)).toBeGreaterThan(5 * RUNS);
  },
);

test(
  "a restored snapshot goes on exactly as the original, on the other engine too",
  { timeout: 0 },
  async () => {
    const property = fc.asyncProperty(
      application,
      history,
      fc.nat(20),
      async (source, scans, cut) => {
        const original = await withMachine(Controller.create(source, { engine: "compiled" }));
        for (const calls of scans.slice(0, cut)) play(original.plc, calls);
        const copy = await withMachine(
          Controller.restore(original.plc.snapshot(), { engine: "interpreter" }),
        );
        expectEqual(original, copy, "once restored");
        scans.slice(cut).forEach((calls, scan) => {
          for (const { plc } of [original, copy]) play(plc, calls);
          expectEqual(original, copy, `${scan + 1} scans after the snapshot`);
        });
        expect(Buffer.from(copy.plc.snapshot()).equals(original.plc.snapshot())).toBe(true);
      },
    );
    await check(property, Math.ceil(RUNS / 3));
  },
);
