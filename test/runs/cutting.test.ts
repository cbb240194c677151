// However a run is cut into calls, and whichever controller leads each, the result is the same.

import fc from "fast-check";
import { expect, test } from "vitest";
import * as twido from "../../core/index.js";
import { between, oneOf, upTo } from "../engines/operands.js";
import { check, REFERENCE } from "../engines/support.js";
import { contentOf } from "../reliability/support.js";
import { install, installation } from "./networks.js";

const act = fc.tuple(
  upTo(2),
  oneOf(
    ...[["powerOff"], ["powerOn"], ["powerOn"], ["stop"], ["start"], ["set", "I0.8", 1]].map(
      (call) => fc.constant(call),
    ),
  ),
);
/** Each stretch ends at a time on the network's clock, and may be cut anywhere before that. */
const story = fc.array(
  fc.record({ act, length: between(1, 700), cuts: fc.array(between(1, 99), { maxLength: 12 }) }),
  { minLength: 6, maxLength: 6 },
);

/** Listeners that act on the other controllers, as a model of a machine would. */
const ANSWERS = {
  none: () => {},
  copy: (plcs, value) => plcs[2].set("I0.8", value),
  power: (plcs, value) => (value ? plcs[1].powerOff() : plcs[1].powerOn()),
  later(plcs, value) {
    const cancel = plcs[2].on(value ? "Q0.2" : "not Q0.2", () => {
      cancel();
      plcs[1].after("13ms", () => plcs[2].set("I0.8", value));
    });
  },
};

async function play(settings, answer, stretches, options, cutsOf) {
  const { network, plcs } = await install(twido, settings, options);
  const traces = plcs.map((plc) => plc.trace(["Q0.3", "MW21", "MW26", "FC0.V", "SW64"]).changes);
  const heard = [];
  if (answer !== "none") {
    plcs[0].trace(["Q0.2"], {
      onChange({ value }) {
        heard.push(plcs.map(({ time }) => time));
        ANSWERS[answer](plcs, value);
      },
    });
  }
  let time = 0;
  for (const stretch of stretches) {
    const [who, [method, ...args]] = stretch.act;
    for (const cut of cutsOf(stretch)) network.runTo(time + cut);
    network.runTo((time += stretch.length));
    plcs[who][method](...args);
  }
  return { traces, heard, states: plcs.map((plc) => contentOf(plc.snapshot())) };
}

test("cutting a run anywhere changes nothing", { timeout: 0 }, async () => {
  const seen = { written: 0, counted: 0, heard: 0 };
  const answers = oneOf("none", "none", "copy", "power", "later");
  const property = fc.asyncProperty(installation, answers, story, async (...given) => {
    // Cut shorter than any scan, no controller can run ahead of another.
    const inStep = ({ length }) => Array.from({ length: 4 * length }, (_, at) => at / 4);
    const anywhere = ({ length, cuts }) =>
      cuts.map((cut) => (length * cut) / 100).sort((a, b) => a - b);
    const expected = await play(...given, REFERENCE, inStep);
    expect(await play(...given, {}, () => [])).toEqual(expected);
    expect(await play(...given, {}, anywhere)).toEqual(expected);
    seen.written += expected.traces[1].filter(({ address }) => address === "MW21").length > 2;
    seen.counted += expected.traces[1].filter(({ address }) => address === "FC0.V").length > 2;
    seen.heard += expected.heard.length > 2;
  });
  await check(property, 0.2);
  for (const [name, count] of Object.entries(seen)) expect(count, name).toBeGreaterThan(10);
});

test("nor does it matter which controller is asked to run", { timeout: 0 }, () =>
  check(
    fc.asyncProperty(
      installation,
      fc.array(fc.tuple(upTo(2), between(1, 40)), { minLength: 10 }),
      async (settings, calls) => {
        const [whole, cut] = await Promise.all([0, 1].map(() => install(twido, settings)));
        for (const [who, amount] of calls) {
          if (amount % 2) cut.plcs[who].scan(amount);
          else cut.plcs[who].runUntil({ "Q0.2": 1 - cut.plcs[who].get("Q0.2") });
        }
        const end = Math.ceil(cut.network.time) + 100;
        const states = [whole, cut].map(({ network, plcs }) => {
          network.runTo(end);
          return plcs.map((plc) => contentOf(plc.snapshot()));
        });
        expect(states[1]).toEqual(states[0]);
      },
    ),
    0.08,
  ),
);
