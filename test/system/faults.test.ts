import { expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { bitsOf, calendarOf, COMPACT_24, il, powerCycle, STARTS } from "./support.js";

onBothEngines("a missing module", (load) => {
  const HEALTH = "S10 S118 S119 SW118 SW120";
  const HEALTHY = [1, 1, 1, -1, 0];

  async function rack() {
    const list = il("LD 1; ST %Q0.0; ST %Q1.0; [%QW2.0 := 100]");
    const plc = await load(list, { modules: ["TWDDMM8DRT", "TWDAMM3HT"] });
    scanWith(plc, { "I1.3": 1, "IW2.1": 200 });
    return plc;
  }
  const ioOf = (plc) => [plc.get("I1.3"), plc.pin("Q1.0"), plc.get("IW2.1"), plc.pin("QW2.0")];

  it("is no fault when its position is undefined", async () => {
    const plc = await rack();
    plc.fault({ missingModule: undefined, flatBattery: true });
    expect(read(plc, "S119 SW120")).toEqual([1, 0]);
    expect(plc.snapshot().length).toBeGreaterThan(0);
  });

  it.each([
    [1, [0, 0, 200, 100]],
    [2, [1, 1, 0, 0]],
  ])(
    "at position %i loses its I/O and is reported until repaired (p.511, 516, 526)",
    async (slot, io) => {
      const plc = await rack();
      expect(read(plc, HEALTH)).toEqual(HEALTHY);
      plc.fault({ missingModule: slot });
      plc.scan();
      expect([plc.state, plc.pin("Q0.0"), ioOf(plc)]).toEqual(["RUN", 1, io]);
      expect(read(plc, HEALTH)).toEqual([0, 1, 0, ~(1 << 13), 1 << slot]);
      expect(bitsOf(plc.get(`SW8${slot}`))).toEqual([3]);
      plc.repair({ missingModule: slot });
      plc.scan();
      expect(ioOf(plc)).toEqual([1, 1, 200, 100]);
      expect(read(plc, `${HEALTH} SW8${slot}`)).toEqual([...HEALTHY, 1]);
    },
  );

  it("is reported while any one is left, and across a cold start (p.516, 526)", async () => {
    const plc = await rack();
    for (const slot of [1, 2, 2]) plc.fault({ missingModule: slot });
    expect(plc.get("SW120")).toBe(0b110);
    plc.repair({ missingModule: 2 });
    powerCycle(plc, { battery: false });
    expect(read(plc, "S10 S119 SW120")).toEqual([0, 0, 0b010]);
  });

  it("is no fault for a new application that does not configure it (p.526)", async () => {
    const plc = await rack();
    plc.fault({ missingModule: 2 });
    plc.load({ list: "LD 1", modules: ["TWDDMM8DRT"] });
    plc.scan();
    expect(read(plc, HEALTH)).toEqual(HEALTHY);
  });

  it("must be one of the rack, and a refusal injects nothing (p.526)", async () => {
    const plc = await rack();
    expect(() => plc.fault({ flatBattery: true, missingModule: 3 })).toThrow(/position 3/);
    expect(() => plc.fault({ missingModule: 0 })).toThrow(/1 to 7/);
    expect(() => plc.fault({ missingModul: 1 })).toThrow(/Did you mean missingModule/);
    expect(read(plc, `${HEALTH} S75`)).toEqual([...HEALTHY, 0]);
  });
});

onBothEngines("an open current loop", (load) => {
  const CHANNEL = { signal: "4-20mA", range: [-500, 500] };
  const LOOPS = { modules: [{ type: "TWDAMI2HT", inputs: [CHANNEL, CHANNEL] }] };

  it.each([
    [0, 12, [-500, 500]],
    [1, 13, [500, -500]],
  ])(
    "on channel %i sets bit %i and reads the bottom of its range (p.192)",
    async (channel, bit, words) => {
      const plc = await load("LD 1", LOOPS);
      scanWith(plc, { "IW1.0": "20mA", "IW1.1": "20mA" });
      plc.fault({ openLoop: `IW1.${channel}` });
      plc.scan();
      expect([read(plc, "IW1.0 IW1.1"), bitsOf(plc.get("SW81"))]).toEqual([words, [bit]]);
      expect(read(plc, "S10 S119 SW118 SW120")).toEqual([1, 1, -1, 0]);
      plc.repair({ openLoop: `IW1.${channel}` });
      plc.scan();
      expect(read(plc, "IW1.0 IW1.1 SW81")).toEqual([500, 500, 1]);
    },
  );

  it("hides a signal that is set meanwhile, until the repair (p.192)", async () => {
    const plc = await load("LD 1", LOOPS);
    plc.fault({ openLoop: "IW1.0" });
    scanWith(plc, { "IW1.0": "22mA" });
    plc.fault({ openLoop: "IW1.0" });
    expect(read(plc, "IW1.0 SW81")).toEqual([-500, 1 << 12]);
    plc.repair({ openLoop: "IW1.0" });
    plc.scan();
    expect(read(plc, "IW1.0 SW81")).toEqual([500, 1 << 10]);
  });

  it("is no fault once a new application makes it a voltage input (p.192)", async () => {
    const plc = await load("LD 1", LOOPS);
    plc.fault({ openLoop: "IW1.0" });
    plc.load({ list: "LD 1", modules: ["TWDAMI2HT"] });
    scanWith(plc, { "IW1.0": "2V" });
    expect(read(plc, "IW1.0 SW81")).toEqual([819, 1]);
  });

  it("must be a current input (p.192)", async () => {
    const plc = await load("LD 1", { modules: ["TWDAMI2HT"] });
    expect(() => plc.fault({ openLoop: "IW1.0" })).toThrow(/not a current input.*4-20mA/);
  });
});

onBothEngines("a flat battery", (load) => {
  it.each([
    ["TWDLCAA40DRF", 1],
    [COMPACT_24, 0],
  ])(
    "on a %s makes %%S75 %i, and the next cut loses memory and date (p.53, 514)",
    async (model, low) => {
      const plc = await load(STARTS, { model, clock: "2024-06-21T20:59:00" });
      plc.fault({ flatBattery: true });
      plc.scan(3);
      expect([plc.state, ...read(plc, "S75 S51 MW3")]).toEqual(["RUN", low, 0, 3]);
      plc.powerCut("1s");
      expect([plc.state, ...read(plc, "S75 S51 MW3")]).toEqual(["STOP", low, 1, 0]);
      expect(calendarOf(plc)).toBe("0006 0000 0000 0101 2000");
    },
  );

  it("does no harm in a short cut, or once it is replaced (p.70, 514)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    plc.fault({ flatBattery: true });
    powerCycle(plc, { off: "5ms" });
    plc.repair({ flatBattery: true });
    plc.powerCut("1s");
    expect([plc.state, ...read(plc, "S75 MW3")]).toEqual(["RUN", 0, 1]);
  });

  it("replaced with the power off, it cannot bring the memory back (p.53)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    plc.fault({ flatBattery: true });
    plc.powerOff();
    plc.run("1h");
    plc.repair({ flatBattery: true });
    plc.powerOn();
    expect([plc.state, ...read(plc, "S75 MW3")]).toEqual(["STOP", 0, 0]);
  });
});
