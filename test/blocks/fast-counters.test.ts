import { expect, test } from "vitest";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import { COLD_STARTS, feed, il, range, WARM_STARTS, watch } from "./support.js";

const EXAMPLE = il(
  "BLK %FC0; LD %I1.1; IN; LD %I1.2; AND %M0; R; OUT_BLK; LD D; ST %Q0.0; END_BLK",
);

onBothEngines("%FC", (load) => {
  /** Enabled, and with %I1.2 as its reset. */
  async function counter(FC0) {
    const plc = await load(EXAMPLE, { objects: { FC0 } });
    scanWith(plc, { "I1.1": 1, M0: 1 });
    return plc;
  }

  test("the example counts 5000 items at 5 kHz, and stays done until it is reset (p.395)", async () => {
    const plc = await counter({ type: "up", preset: 5000 });
    feed(plc, "I0.2", 4999);
    expect(read(plc, "FC0.V Q0.0")).toEqual([4999, 0]);
    feed(plc, "I0.2", 1);
    expect(read(plc, "FC0.V Q0.0")).toEqual([0, 1]);
    feed(plc, "I0.2", 7);
    scanWith(plc, { "I1.2": 1, M0: 0 });
    expect(read(plc, "FC0.V Q0.0")).toEqual([7, 1]);
    scanWith(plc, { M0: 1 });
    expect(read(plc, "FC0.V Q0.0")).toEqual([0, 0]);
  });

  test("a down counter goes from its preset to 0, and loads it again (p.394, 395)", async () => {
    const plc = await counter({ type: "down", preset: 3 });
    const seen = range(5).map(() => [read(plc, "FC0.V FC0.D"), feed(plc, "I0.2", 1)][0]);
    expect(seen).toEqual([
      [3, 0],
      [2, 0],
      [1, 0],
      [3, 1],
      [2, 1],
    ]);
    press(plc, "I1.2");
    expect(read(plc, "FC0.V FC0.D")).toEqual([3, 0]);
  });

  test("it counts each rising edge when it comes, with no filter (p.393)", async () => {
    const plc = await counter({ preset: 5 });
    const [value, done] = [watch(plc, "FC0.V"), watch(plc, "FC0.D")];
    plc.pulses("I0.2", { frequency: 5000, count: 6, duty: 0.01 });
    plc.scan();
    expect(value.values()).toEqual([1, 2, 3, 4, 0, 1]);
    expect(value.times(10)).toEqual([0, 0.2, 0.4, 0.6, 0.8, 1]);
    expect(done.times(10)).toEqual([0.8]);
  });

  test("IN at 0 holds the count, and R at 1 holds it at 0 (p.394)", async () => {
    const plc = await counter({});
    feed(plc, "I0.2", 4);
    scanWith(plc, { "I1.1": 0 });
    feed(plc, "I0.2", 30);
    expect(plc.get("FC0.V")).toBe(4);
    scanWith(plc, { "I1.1": 1, "I1.2": 1 });
    feed(plc, "I0.2", 30);
    expect(plc.get("FC0.V")).toBe(0);
  });

  test("a new preset waits for the end of the count, and no pulse is lost (p.394)", async () => {
    const plc = await counter({ preset: 5 });
    const value = watch(plc, "FC0.V");
    plc.set("FC0.P", 3);
    feed(plc, "I0.2", 9);
    expect(value.values()).toEqual([1, 2, 3, 4, 0, 1, 2, 0, 1]);
  });

  test("R takes a new preset at once (p.394)", async () => {
    const plc = await counter({ type: "down", preset: 5 });
    scanWith(plc, { "FC0.P": 65_535 });
    expect(plc.get("FC0.V")).toBe(5);
    press(plc, "I1.2");
    expect(plc.get("FC0.V")).toBe(65_535);
  });

  test("a written count acts at once, and can reach 65535 (p.394)", async () => {
    const plc = await counter({ preset: 65_535 });
    plc.set("FC0.V", 65_530);
    feed(plc, "I0.2", 4);
    expect(read(plc, "FC0.V FC0.D")).toEqual([65_534, 0]);
    feed(plc, "I0.2", 1);
    expect(read(plc, "FC0.V FC0.D")).toEqual([0, 1]);
  });

  test("neither word can be set if it is not adjustable (p.394)", async () => {
    const plc = await counter({ adjustable: false });
    expect(() => plc.set("FC0.P", 1)).toThrow(/not adjustable/);
    expect(() => plc.set("FC0.V", 1)).toThrow(/not adjustable/);
  });

  test("in double words it counts past 65535, and down from 4294967295 (p.394)", async () => {
    const up = await counter({ preset: 70_000, double: true });
    feed(up, "I0.2", 69_999);
    expect(read(up, "FC0.VD FC0.D")).toEqual([69_999, 0]);
    feed(up, "I0.2", 1);
    expect(read(up, "FC0.VD FC0.D")).toEqual([0, 1]);
    const down = await counter({ type: "down", preset: 4_294_967_295, double: true });
    feed(down, "I0.2", 5);
    expect(read(down, "FC0.PD FC0.VD")).toEqual([4_294_967_295, 4_294_967_290]);
  });

  test("%FC0 to %FC3 count %I0.2 to %I0.5, all at once (p.393)", async () => {
    const objects = Object.fromEntries(range(4).map((n) => [`FC${n}`, {}]));
    const plc = await load(il("LD 1", ...range(4).map((n) => `IN %FC${n}`)), { objects });
    plc.scan();
    for (const n of range(4)) plc.pulses(`I0.${n + 2}`, { frequency: 5000 - n, count: 100 + n });
    plc.scan(3);
    expect(read(plc, "FC0.V FC1.V FC2.V FC3.V")).toEqual([100, 101, 102, 103]);
  });

  test("a block that is not configured counts nothing, and leaves its input free (p.373)", async () => {
    const plc = await load(il("LD 1; IN %FC0; LD %I0.2; ST %Q0.0"));
    plc.scan();
    scanWith(plc, { "I0.2": 1 });
    expect(read(plc, "FC0.V Q0.0")).toEqual([0, 1]);
  });

  test.each(Object.entries(COLD_STARTS))(
    "a cold start by %s restores its settings (p.395)",
    async (_, restart) => {
      const plc = await counter({ type: "down", preset: 5 });
      plc.set("FC0.P", 9);
      feed(plc, "I0.2", 6);
      restart(plc);
      plc.scan();
      expect(read(plc, "FC0.P FC0.V FC0.D")).toEqual([5, 5, 0]);
    },
  );

  test.each(Object.entries(WARM_STARTS))(
    "a warm start by %s changes nothing (p.395)",
    async (_, restart) => {
      const plc = await counter({ type: "down", preset: 5 });
      plc.set("FC0.P", 9);
      feed(plc, "I0.2", 6);
      restart(plc);
      plc.scan();
      expect(read(plc, "FC0.P FC0.V FC0.D")).toEqual([9, 8, 1]);
    },
  );

  test.each([
    [1, [2, 1]],
    [0, [0, 0]],
  ])("in STOP it goes on as it was, with IN at %i (p.395)", async (enabled, expected) => {
    const plc = await counter({ preset: 5 });
    scanWith(plc, { "I1.1": enabled });
    plc.stop();
    plc.set("I1.1", 1 - enabled);
    feed(plc, "I0.2", 7);
    expect(read(plc, "FC0.V FC0.D")).toEqual(expected);
  });

  test("pulses that come while the power is off are not counted (p.395)", async () => {
    const plc = await counter({});
    feed(plc, "I0.2", 3);
    plc.powerOff();
    feed(plc, "I0.2", 500);
    plc.powerOn();
    feed(plc, "I0.2", 4);
    expect(plc.get("FC0.V")).toBe(7);
  });
});
