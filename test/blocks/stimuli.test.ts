import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { il, range, squareWave, watch } from "./support.js";

/** Counters on %I0.2 and %I0.3 show when each rising edge arrives. */
async function bench(objects = {}, ...rungs) {
  const plc = await Controller.create({
    scan: { period: "10ms" },
    objects: { FC0: {}, FC1: {}, ...objects },
    list: il("LD 1; IN %FC0; IN %FC1", ...rungs),
  });
  plc.scan();
  return plc;
}

test("a period that is no whole number of nanoseconds does not drift (p.393)", async () => {
  const plc = await bench();
  const count = watch(plc, "FC0.V");
  plc.pulses("I0.2", { frequency: 3000, count: 3001 });
  plc.run("2s");
  expect(count.times()).toEqual(range(3001).map((n) => Math.round((n * 1e6) / 3) / 1e6));
});

test.each([
  [false, [0, 0.05], [0.0125, 0.0625]],
  [true, [0.0125, 0.0625], [0, 0.05]],
])(
  "with reverse %s an encoder's phases are a quarter period apart (p.400)",
  async (reverse, a, b) => {
    const plc = await bench();
    const counts = [watch(plc, "FC0.V"), watch(plc, "FC1.V")];
    plc.encoder("I0.2", "I0.3", { frequency: 20_000, count: 2, reverse });
    plc.scan();
    expect(counts.map((count) => count.times(10))).toEqual([a, b]);
  },
);

test.each([
  ["a level", (plc) => plc.set("I0.2", 0)],
  ["a count of 0", (plc) => plc.pulses("I0.2", { frequency: 1, count: 0 })],
  ["a wire", (plc) => plc.wire("Q0.9", "I0.2")],
])("%s ends the wave on a counted input (p.393)", async (_, replace) => {
  const plc = await bench();
  plc.pulses("I0.2", { frequency: 950 });
  plc.scan();
  replace(plc);
  plc.scan(5);
  expect(plc.get("FC0.V")).toBe(10);
});

test("a wire takes 1 µs, and one output can feed two counters (p.384, 393)", async () => {
  const plc = await bench({ PLS0: { base: "0.142ms", preset: 2, count: 3 } }, "LD %M0; IN %PLS0");
  plc.wire("Q0.0", "I0.2");
  plc.wire("Q0.0", "I0.3");
  const [output, ...counts] = ["Q0.0", "FC0.V", "FC1.V"].map((one) => watch(plc, one));
  plc.set("M0", 1);
  plc.scan();
  expect(output.times()).toEqual(squareWave(0.284, 0.142, 3));
  for (const count of counts)
    expect(count.times(output.times(0)[0])).toEqual([0.001, 0.285, 0.569]);
});

test.each([
  ["I0.2", "I0.5"],
  ["I0.5", "I0.2"],
])(
  "a reflex output that presets its own counter divides a frequency, wired to %s and then %s (p.401)",
  async (...inputs) => {
    const VFC1 = { s0: 10, s1: 20, presetInput: true, reflex: [[0, 1, 1]] };
    const plc = await bench({ VFC1 }, "IN %VFC1; ST %VFC1.R");
    for (const input of inputs) plc.wire("Q0.4", input);
    plc.pulses("I0.7", { frequency: 20_000, count: 1003 });
    plc.scan(6);
    expect([plc.get("FC0.V"), plc.get("VFC1.V")]).toEqual([100, 3]);
  },
);

test.each([
  [(plc) => plc.pulses("Q0.0", { frequency: 1 }), /%Q0\.0 is not allowed.*%I/],
  [(plc) => plc.pulses("I0.2", { frequency: 0 }), /frequency: .*100000/],
  [(plc) => plc.pulses("I0.2", { frequency: 100_001 }), /frequency: .*100000/],
  [(plc) => plc.pulses("I0.2", { frequency: 1, count: 1.5 }), /count: .*whole number/],
  [(plc) => plc.pulses("I0.2", { frequency: 1, duty: 1 }), /duty: .*below 1/],
  [(plc) => plc.encoder("I0.2", "%i0.0.2", { frequency: 1 }), /two inputs/],
  [(plc) => plc.wire("I0.2", "Q0.0"), /%I0\.2 is not allowed.*%Q/],
])("a bad wave or wire for a counter is refused, case %# (p.393)", async (stimulate, message) => {
  const plc = await bench();
  expect(() => stimulate(plc)).toThrow(message);
  plc.scan();
  expect(plc.get("FC0.V")).toBe(0);
});
