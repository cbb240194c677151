import { expect, test } from "vitest";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import { COLD_STARTS, feed, il, range, WARM_STARTS, watch } from "./support.js";

const [IN, S] = ["I0.8", "I0.9"];
const counterList = (n) =>
  il(
    `BLK %VFC${n}; LD %${IN}; IN; LD %${S}; S; OUT_BLK`,
    "LD F; ST %M0; LD U; ST %M1; LD TH0; ST %M2; LD TH1; ST %M3; END_BLK",
    `LDN %I0.10; ST %VFC${n}.R; LDN %I0.11; ST %VFC${n}.S`,
  );
const EXAMPLE = { preset: 17, s0: 14, s1: 20, captureInput: true };
const WINDOW = [
  [0, 1, 0],
  [1, 0, 1],
];

onBothEngines("%VFC", (load) => {
  /** Enabled, with both reflex outputs enabled too. */
  async function counter(settings, n = 0) {
    const plc = await load(counterList(n), { objects: { [`VFC${n}`]: settings } });
    scanWith(plc, { [IN]: 1 });
    return plc;
  }
  const reflexes = (plc) => [plc.pin("Q0.2"), plc.pin("Q0.3")];

  /** Gives single pulses, and checks each count against the thresholds and the reflex table. */
  function expectCounts(plc, counts, [s0, s1], table) {
    for (const count of counts) {
      feed(plc, "I0.1", 1);
      const reached = [count >= s0, count >= s1].map(Number);
      expect(read(plc, "VFC0.V M2 M3")).toEqual([count, ...reached]);
      expect(reflexes(plc), `at ${count}`).toEqual(
        table.map((row) => row[reached[0] + reached[1]]),
      );
    }
  }
  const upTo = (first, last) => range(last - first + 1).map((n) => first + n);
  const downTo = (first, last) => upTo(last, first).reverse();

  test("the up counter example takes its new threshold at S, and captures 17 (p.403)", async () => {
    const plc = await counter({ type: "up", ...EXAMPLE, reflex: WINDOW });
    expect([plc.get("M1"), reflexes(plc)]).toEqual([1, [0, 1]]);
    plc.set("VFC0.S1", 17);
    expectCounts(plc, upTo(1, 22), [14, 20], WINDOW);
    press(plc, S);
    expectCounts(plc, upTo(1, 17), [14, 17], WINDOW);
    press(plc, "I0.3");
    expectCounts(plc, [18], [14, 17], WINDOW);
    expect(plc.get("VFC0.C")).toBe(17);
  });

  test("the down counter example wraps, and takes its new preset at S (p.404)", async () => {
    const reflex = [
      [1, 0, 1],
      [0, 1, 0],
    ];
    const plc = await counter({ type: "down", ...EXAMPLE, reflex });
    expect(read(plc, "VFC0.V M1")).toEqual([17, 0]);
    scanWith(plc, { "VFC0.P": 20, "VFC0.S1": 17 });
    expectCounts(plc, downTo(16, 0), [14, 20], reflex);
    expect(plc.get("M0")).toBe(0);
    expectCounts(plc, [65_535], [14, 20], reflex);
    expect(plc.get("M0")).toBe(1);
    press(plc, S);
    expect(read(plc, "VFC0.V M0")).toEqual([20, 0]);
    expectCounts(plc, downTo(19, 17), [14, 17], reflex);
    press(plc, "I0.3");
    expectCounts(plc, downTo(16, 12), [14, 17], reflex);
    expect(plc.get("VFC0.C")).toBe(17);
  });

  test("the up-down example counts down while B is 1 (p.397, 405)", async () => {
    const reflex = [
      [0, 0, 1],
      [1, 1, 0],
    ];
    const plc = await counter({ type: "up-down", ...EXAMPLE, reflex });
    press(plc, S);
    scanWith(plc, { "VFC0.P": 20, "VFC0.S1": 17 });
    expectCounts(plc, upTo(18, 22), [14, 20], reflex);
    expect(plc.get("M1")).toBe(1);
    plc.set("I0.0", 1);
    expectCounts(plc, downTo(21, 12), [14, 20], reflex);
    expect(plc.get("M1")).toBe(0);
    press(plc, S);
    expectCounts(plc, downTo(19, 17), [14, 17], reflex);
    press(plc, "I0.3");
    expect(plc.get("VFC0.C")).toBe(17);
  });

  test.each([
    [0, "I0.1", "I0.0"],
    [1, "I0.7", "I0.6"],
  ])("counter %i follows an encoder on %s and %s both ways at 20 kHz (p.400)", async (n, a, b) => {
    const plc = await counter({ type: "two-phase" }, n);
    plc.encoder(a, b, { frequency: 20_000, count: 1000 });
    plc.run("60ms");
    expect(read(plc, `VFC${n}.V M1 M0`)).toEqual([1000, 1, 0]);
    plc.encoder(a, b, { frequency: 20_000, count: 1001, reverse: true });
    plc.run("70ms");
    expect(read(plc, `VFC${n}.V M1 M0`)).toEqual([65_535, 0, 1]);
  });

  test.each(["up", "down"])("a single %s counter ignores input B (p.400)", async (type) => {
    const plc = await counter({ type, preset: 10 });
    plc.set("I0.0", 1);
    feed(plc, "I0.1", 3);
    expect(plc.get("VFC0.V")).toBe(type === "up" ? 3 : 7);
  });

  test("%VFC1 presets on %I0.5, captures on %I0.4, and drives %Q0.4 and %Q0.5 (p.397)", async () => {
    const plc = await counter({ type: "down", ...EXAMPLE, presetInput: true, reflex: WINDOW }, 1);
    expect(plc.pin("Q0.0:6").slice(2)).toEqual([0, 0, 1, 0]);
    feed(plc, "I0.7", 5);
    press(plc, "I0.4");
    expect(plc.pin("Q0.0:6").slice(2)).toEqual([0, 0, 0, 1]);
    press(plc, "I0.5");
    expect(read(plc, "VFC1.V VFC1.C")).toEqual([17, 12]);
  });

  test("reflex outputs switch at the very edge that crosses a threshold (p.402)", async () => {
    const plc = await counter({ ...EXAMPLE, reflex: WINDOW });
    const [value, first, second] = ["VFC0.V", "Q0.2", "Q0.3"].map((one) => watch(plc, one));
    feed(plc, "I0.1", 100, 20_000);
    expect(value.times(10)).toEqual(range(100).map((n) => n / 20));
    expect([first.times(10), first.values()]).toEqual([
      [0.65, 0.95],
      [1, 0],
    ]);
    expect([second.times(10), second.values()]).toEqual([
      [0.65, 0.95],
      [0, 1],
    ]);
  });

  test("two readings 1 ms apart in one scan differ by 20 counts at 20 kHz (p.400)", async () => {
    // An assignment takes 5 µs, and each of the others 1 µs.
    const wait = range(995).map(() => "LD 1");
    const list = il("LD 1; IN %VFC0; [%MW0 := %VFC0.V]", ...wait, "[%MW1 := %VFC0.V]");
    const plc = await load(list, { objects: { VFC0: {} } });
    plc.pulses("I0.1", { frequency: 20_000 });
    plc.scan(2);
    expect(plc.get("MW1") - plc.get("MW0")).toBe(20);
  });

  test("a capture between scans takes the count of that moment (p.401)", async () => {
    const plc = await counter({ captureInput: true });
    const captured = watch(plc, "VFC0.C");
    plc.pulses("I0.1", { frequency: 20_000 });
    plc.pulses("I0.3", { frequency: 300, count: 3 });
    plc.scan();
    expect(captured.values()).toEqual([1, 67, 134]);
  });

  test("each reflex output has its own enable bit, and .S is no preset (p.399)", async () => {
    const plc = await counter({
      s0: 1,
      s1: 9,
      reflex: [
        [0, 1, 0],
        [0, 1, 0],
      ],
    });
    feed(plc, "I0.1", 2);
    expect(reflexes(plc)).toEqual([1, 1]);
    scanWith(plc, { "I0.10": 1 });
    expect(reflexes(plc)).toEqual([0, 1]);
    scanWith(plc, { "I0.10": 0, "I0.11": 1 });
    expect(reflexes(plc)).toEqual([1, 0]);
    scanWith(plc, { "I0.11": 0 });
    expect(plc.get("VFC0.V")).toBe(2);
  });

  test("it does not count while IN is 0 or S is 1 (p.399, 401)", async () => {
    const plc = await counter({ type: "up-down", preset: 17 });
    feed(plc, "I0.1", 3);
    scanWith(plc, { [IN]: 0 });
    feed(plc, "I0.1", 30);
    expect(plc.get("VFC0.V")).toBe(3);
    scanWith(plc, { [IN]: 1, [S]: 1 });
    feed(plc, "I0.1", 30);
    expect(plc.get("VFC0.V")).toBe(17);
  });

  test.each([
    ["up", 0],
    ["down", 17],
    ["up-down", 17],
    ["two-phase", 17],
  ])(
    "the preset input loads a counter of type %s with %i, and holds it (p.401)",
    async (type, loaded) => {
      const plc = await counter({ type, ...EXAMPLE, presetInput: true });
      feed(plc, "I0.1", 3);
      plc.set("I0.2", 1);
      feed(plc, "I0.1", 30);
      expect(plc.get("VFC0.V")).toBe(loaded);
    },
  );

  test("a preset input that rose in STOP loads the counter once it runs (p.401)", async () => {
    const plc = await counter({ type: "up", presetInput: true });
    feed(plc, "I0.1", 3);
    plc.stop();
    scanWith(plc, { "I0.2": 1 });
    plc.start();
    plc.scan();
    expect(plc.get("VFC0.V")).toBe(0);
  });

  test("a preset input that is 1 through a cold start loads the counter (p.401)", async () => {
    const plc = await counter({ type: "two-phase", preset: 17, presetInput: true });
    scanWith(plc, { "I0.2": 1 });
    scanWith(plc, { S0: 1 }, 2);
    expect(plc.get("VFC0.V")).toBe(17);
  });

  test("F is set from 65535 to 0, and stays until the preset input (p.399, 401)", async () => {
    const plc = await counter({ presetInput: true });
    feed(plc, "I0.1", 65_535, 20_000);
    expect(read(plc, "VFC0.V VFC0.F")).toEqual([65_535, 0]);
    feed(plc, "I0.1", 6);
    expect(read(plc, "VFC0.V VFC0.F")).toEqual([5, 1]);
    feed(plc, "I0.2", 1);
    expect(read(plc, "VFC0.V VFC0.F")).toEqual([0, 0]);
  });

  test("in double words, thresholds and captures go past 65535 (p.398, 399)", async () => {
    const settings = { preset: 65_530, s0: 65_536, s1: 4e9, captureInput: true, double: true };
    const plc = await counter({ type: "up-down", ...settings });
    press(plc, S);
    feed(plc, "I0.1", 10);
    press(plc, "I0.3");
    expect(read(plc, "VFC0.VD VFC0.CD M0 M2 M3")).toEqual([65_540, 65_540, 0, 1, 0]);
    plc.set("VFC0.PD", 4_294_967_294);
    press(plc, S);
    feed(plc, "I0.1", 1);
    expect(read(plc, "VFC0.VD VFC0.F VFC0.TH1")).toEqual([4_294_967_295, 0, 1]);
    feed(plc, "I0.1", 1);
    expect(read(plc, "VFC0.VD VFC0.F VFC0.TH1")).toEqual([0, 1, 0]);
  });

  test("the program compares a count above 32767 as unsigned (p.398)", async () => {
    const list = il("LD 1; IN %VFC0; LD [%VFC0.V > 30000]; ST %M0");
    const plc = await load(list, { objects: { VFC0: { type: "down", preset: 40_000 } } });
    plc.scan();
    expect(plc.get("M0")).toBe(1);
  });

  test.each(["P", "S0", "S1", "T"])(
    ".%s can be set only if it is adjustable (p.400)",
    async (word) => {
      const plc = await counter({ adjustable: false });
      expect(() => plc.set(`VFC0.${word}`, 100)).toThrow(/not adjustable/);
    },
  );

  async function disturbedCounter() {
    const plc = await counter({ type: "down", ...EXAMPLE });
    scanWith(plc, { "VFC0.P": 2, "VFC0.S0": 3, "VFC0.S1": 4 });
    press(plc, S);
    press(plc, "I0.3");
    feed(plc, "I0.1", 3);
    return plc;
  }
  const EVERYTHING = "VFC0.V VFC0.P VFC0.S0 VFC0.S1 VFC0.C VFC0.F VFC0.TH1";

  test.each(Object.entries(COLD_STARTS))(
    "a cold start by %s restores its settings (p.407)",
    async (_, restart) => {
      const plc = await disturbedCounter();
      restart(plc);
      plc.scan();
      expect(read(plc, EVERYTHING)).toEqual([17, 17, 14, 20, 0, 0, 0]);
    },
  );

  test.each(Object.entries(WARM_STARTS))(
    "a warm start by %s changes nothing (p.407)",
    async (_, restart) => {
      const plc = await disturbedCounter();
      restart(plc);
      plc.scan();
      expect(read(plc, EVERYTHING)).toEqual([65_535, 2, 3, 4, 2, 1, 1]);
    },
  );

  test("in STOP it neither counts nor captures, and its outputs stay (p.407)", async () => {
    const plc = await counter({ ...EXAMPLE, reflex: WINDOW });
    feed(plc, "I0.1", 15);
    plc.stop();
    feed(plc, "I0.1", 30);
    press(plc, "I0.3");
    expect([read(plc, "VFC0.V VFC0.C"), reflexes(plc)]).toEqual([
      [15, 0],
      [1, 0],
    ]);
    plc.start();
    expectCounts(plc, upTo(16, 21), [14, 20], WINDOW);
  });
});
