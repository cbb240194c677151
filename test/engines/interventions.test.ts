// What a host does between long runs: going back, observing, restoring, editing, and tracing anew.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { oneOf, upTo } from "./operands.js";
import { check, expectEqual, REFERENCE } from "./support.js";
import { act, episodes, traced, waitingApplication } from "./waiting.js";

/** Each returns what it saw. */
const INTERVENTIONS = {
  nothing() {},
  observe: ({ plc }) => plc.debugger.observations,
  stepBack({ plc }, { scans }) {
    if (scans <= plc.debugger.recordedScans) plc.debugger.stepBack(scans);
    return plc.debugger.observations;
  },
  async restore(side) {
    side.plc = debugged(await Controller.restore(side.plc.snapshot(), side.options));
  },
  edit: ({ plc }, { edited }) => plc.apply(edited),
  trace: ({ plc, traces }, { addresses }) => void traces.push(plc.trace(addresses).changes),
};

function debugged(plc) {
  plc.debugger.record(true);
  plc.debugger.observe(true);
  return plc;
}

const intervention = fc.record({
  name: oneOf(...Object.keys(INTERVENTIONS), "stepBack"),
  scans: upTo(400).map((scans) => scans + 1),
  addresses: traced,
  rung: oneOf("LD %S5\nST %M6", "LD [%TM1.V > 3]\nST %M6", "LD %I0.8\nST %M6", "LD 1\n[INC %MW3]"),
});
const interventions = fc.array(intervention, { minLength: 8, maxLength: 8 });

test("the debugger, snapshots, edits and new traces find long runs exact", { timeout: 0 }, () =>
  check(
    fc.asyncProperty(waitingApplication, episodes, interventions, async (source, story, plan) => {
      const sides = await Promise.all(
        [REFERENCE, {}].map(async (options) => {
          return { options, traces: [], plc: debugged(await Controller.create(source, options)) };
        }),
      );
      for (const [turn, calls] of story.entries()) {
        const { name, rung, ...details } = plan[turn];
        const edited = { ...source, list: `${rung}\n${source.list}` };
        const seen = [];
        for (const side of sides)
          seen.push([
            act(side.plc, calls),
            await INTERVENTIONS[name](side, { ...details, edited }),
          ]);
        expect(seen[1]).toEqual(seen[0]);
        expectEqual(...sides.map(({ plc }) => plc), `after episode ${turn} and ${name}`);
      }
      const [expected, actual] = sides.map(({ traces }) => JSON.stringify(traces));
      expect(actual === expected, "equal traces").toBe(true);
    }),
    0.06,
  ),
);
