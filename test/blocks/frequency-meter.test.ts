import { expect, test } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectNear, il, watch } from "./support.js";

onBothEngines("%VFC as a frequency meter", (load) => {
  /** The first measurement starts in the next scan. */
  async function meter(frequency, settings = {}, n = 0) {
    const objects = { [`VFC${n}`]: { type: "frequency", ...settings } };
    const plc = await load(il(`BLK %VFC${n}; LD %I0.8; IN; LD %I0.9; S; END_BLK`), { objects });
    plc.pulses(n === 0 ? "I0.1" : "I0.7", { frequency });
    plc.set("I0.8", 1);
    return plc;
  }

  test.each([
    ["100ms", 20_000, 0.05],
    ["100ms", 12_345, 0.09],
    ["100ms", 100, 10],
    ["1s", 20_000, 0.005],
    ["1s", 12_345.6, 0.009],
    ["1s", 10, 10],
  ])("over %s it reads %d Hz within %d percent (p.406)", async (base, frequency, percent) => {
    const plc = await meter(frequency, { base });
    plc.run("1.1s");
    expectNear(plc.get("VFC0.V"), frequency, (frequency * percent) / 100);
  });

  test("%VFC1 measures %I0.7, in double words too (p.397)", async () => {
    const plc = await meter(500, { double: true }, 1);
    plc.run("1.1s");
    expect(plc.get("VFC1.VD")).toBe(500);
  });

  test.each([
    ["100ms", 100],
    ["1s", 1000],
  ])(
    "over %s it is updated every %i ms, and U marks the first result (p.406)",
    async (base, gate) => {
      const plc = await meter(1000, { base });
      const value = watch(plc, "VFC0.V");
      plc.run(gate);
      expect(read(plc, "VFC0.V VFC0.U VFC0.T")).toEqual([0, 0, gate]);
      plc.pulses("I0.1", { frequency: 1000, count: gate / 2 });
      plc.run(3 * gate);
      expect(value.times()).toEqual([0, gate, 2 * gate]);
      expect(read(plc, "VFC0.V VFC0.U")).toEqual([0, 1]);
    },
  );

  test("S clears the result, and a whole measurement follows it (p.407)", async () => {
    const plc = await meter(2000);
    plc.run("1.5s");
    scanWith(plc, { "I0.9": 1 }, 5);
    expect(read(plc, "VFC0.V VFC0.U")).toEqual([0, 0]);
    scanWith(plc, { "I0.9": 0 }, 100);
    expect(plc.get("VFC0.V")).toBe(0);
    plc.scan();
    expect(read(plc, "VFC0.V VFC0.U")).toEqual([2000, 1]);
  });

  test("a new time base cancels the measurement and starts another (p.407)", async () => {
    const plc = await meter(2000);
    const value = watch(plc, "VFC0.V");
    plc.run("950ms");
    scanWith(plc, { "VFC0.T": 100 }, 11);
    expect(value.times(0)).toEqual([1050]);
    expectNear(plc.get("VFC0.V"), 2000, 10);
  });

  test("writing the same time base in every scan cancels nothing (p.407)", async () => {
    const objects = { VFC0: { type: "frequency" } };
    const plc = await load(il("LD 1; [%VFC0.T := 100]; IN %VFC0"), { objects });
    plc.pulses("I0.1", { frequency: 2000 });
    plc.scan(11);
    expect(plc.get("VFC0.V")).toBe(2000);
  });

  test.each([
    ["IN is 0", 399, (plc) => scanWith(plc, { "I0.8": 0 }), (plc) => plc.set("I0.8", 1)],
    ["in STOP", 407, (plc) => plc.stop(), (plc) => plc.start()],
  ])(
    "the result holds while %s, and no part measurement follows (p.%i)",
    async (_, __, pause, resume) => {
      const plc = await meter(2000);
      plc.run("1.5s");
      const value = watch(plc, "VFC0.V");
      pause(plc);
      plc.pulses("I0.1", { frequency: 300 });
      plc.run("3.005s");
      expect(value.values()).toEqual([]);
      resume(plc);
      plc.run("1.1s");
      expect(value.values()).toEqual([300]);
    },
  );

  test("a cold start restores the configured time base (p.407)", async () => {
    const plc = await meter(2000);
    scanWith(plc, { "VFC0.T": 100 }, 20);
    scanWith(plc, { S0: 1 });
    expect(read(plc, "VFC0.T VFC0.V")).toEqual([1000, 0]);
  });
});
