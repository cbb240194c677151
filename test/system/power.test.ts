import { describe, expect, it } from "vitest";
import { Controller } from "../../core/index.js";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import {
  AUTO_START,
  calendarOf,
  COMPACT_24,
  edgesOf,
  HANG,
  il,
  MODULAR,
  powerCycle,
  stampOf,
  STARTS,
} from "./support.js";

onBothEngines("a power cut", (load) => {
  it("drops every terminal, and only time passes (p.71)", async () => {
    const plc = await load(il(STARTS, "ST %Q1.3; [%QW2.0 := 4095]"));
    plc.scan(2);
    plc.powerOff();
    plc.run("1h");
    plc.scan(3);
    expect([plc.state, plc.scans, plc.time]).toEqual(["OFF", 2, 3_600_020]);
    expect(["Q0.0", "Q1.3", "QW2.0"].map((one) => plc.pin(one))).toEqual([0, 0, 0]);
  });

  it("with the battery ends in one scan with %S1 and %S13 (p.73)", async () => {
    const plc = await load(STARTS);
    plc.scan(5);
    powerCycle(plc);
    plc.scan();
    expect(read(plc, "S0 S1 S13")).toEqual([0, 0, 0]);
    plc.scan(2);
    expect(plc.get("MW0:4")).toEqual([1, 1, 2, 8]);
  });

  it("without the battery ends in one scan with %S0 and %S13 (p.75)", async () => {
    const plc = await load(STARTS, AUTO_START);
    plc.scan(5);
    powerCycle(plc, { battery: false });
    plc.scan(3);
    expect(plc.get("MW0:4")).toEqual([1, 0, 1, 3]);
  });

  it.each([
    ["as they were after a warm start (p.73)", true, 1],
    ["at 0 after a cold start (p.75)", false, 0],
  ])("gives the outputs back %s", async (_, battery, level) => {
    const plc = await load(STARTS, AUTO_START);
    plc.scan();
    powerCycle(plc, { battery });
    expect([plc.state, plc.pin("Q0.0")]).toEqual(["RUN", level]);
  });

  it("in STOP comes back in STOP despite autoStart, and RUN then begins warm (p.71)", async () => {
    const plc = await load(STARTS, AUTO_START);
    plc.scan();
    plc.stop();
    powerCycle(plc);
    plc.scan(3);
    expect([plc.state, plc.pin("Q0.0")]).toEqual(["STOP", 0]);
    plc.start();
    plc.scan(2);
    expect(plc.get("MW0:4")).toEqual([1, 1, 2, 3]);
  });

  it.each([
    [true, "HALT", 1],
    [false, "RUN", 0],
  ])("in HALT with battery %s comes back in %s (p.71)", async (battery, state, tripped) => {
    const plc = await load(il(STARTS, HANG), AUTO_START);
    plc.scan();
    scanWith(plc, { "I0.8": 1 });
    powerCycle(plc, { battery });
    expect([plc.state, plc.get("S11"), plc.pin("Q0.0")]).toEqual([state, tripped, 0]);
  });

  it("before the cold scan leaves that scan cold (p.75)", async () => {
    const plc = await load(STARTS);
    powerCycle(plc);
    plc.scan(2);
    expect(plc.get("MW0:4")).toEqual([1, 0, 1, 2]);
  });

  it("twice with no scan between gives one warm scan (p.73)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    powerCycle(plc);
    powerCycle(plc);
    plc.scan(2);
    expect(plc.get("MW0:4")).toEqual([1, 1, 2, 3]);
  });

  it("is not begun again by a second powerOff (p.71)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    plc.powerOff();
    plc.run("1s");
    powerCycle(plc, { off: "1ms" });
    plc.scan();
    expect([plc.state, plc.get("MW1")]).toEqual(["RUN", 1]);
  });
});

onBothEngines("a short power cut", (load) => {
  it.each([
    ["TWDLCAE40DRF", "9.999ms", 0],
    ["TWDLCAE40DRF", "10ms", 1],
    ["TWDLCAA10DRF", "9ms", 0],
    ["TWDLCDA24DRF", "999us", 0],
    ["TWDLCDA24DRF", "1ms", 1],
    [MODULAR, "999us", 0],
    [MODULAR, "1ms", 1],
  ])("on a %s, %s gives %i warm starts (p.70)", async (model, length, warmStarts) => {
    const plc = await load(STARTS, { model });
    plc.scan();
    plc.powerCut(length);
    plc.scan();
    powerCycle(plc, { off: length });
    plc.scan();
    expect(read(plc, "MW1 SW58")).toEqual([2 * warmStarts, 4 * warmStarts]);
  });

  it("by powerCut leaves the program and the terminals undisturbed (p.70)", async () => {
    const plc = await load(STARTS, { scan: { period: "2ms" } });
    plc.scan();
    const recorder = plc.trace(["Q0.0"]);
    plc.powerCut("8ms");
    expect([edgesOf(recorder), plc.get("MW3")]).toEqual([[], 5]);
  });

  it("between powerOff and powerOn drops the terminals for its length (p.70)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    const recorder = plc.trace(["Q0.0"]);
    powerCycle(plc, { off: "4ms" });
    expect(edgesOf(recorder)).toEqual([
      [10_000, 0],
      [14_000, 1],
    ]);
  });

  it("needs no battery, and keeps the stamp of the stop before it (p.70)", async () => {
    const plc = await load(STARTS);
    plc.run("2s");
    plc.stop();
    plc.run("2s");
    powerCycle(plc, { off: "4ms", battery: false });
    expect([plc.state, plc.get("MW3")]).toEqual(["STOP", 200]);
    expect(stampOf(plc)).toBe("0002 0000 0101 2000 0003");
  });

  it("between powerOff and powerOn is no restart, so queued events survive it (p.70, 81)", async () => {
    const events = [{ source: "I0.2", call: "SR1" }];
    const plc = await load(il("END; SR1:; LD 1; [INC %MW0]; RET"), { events });
    scanWith(plc, { S31: 0 });
    press(plc, "I0.2", 3);
    powerCycle(plc, { off: "4ms" });
    scanWith(plc, { S31: 1 });
    expect(plc.get("MW0")).toBe(3);
  });

  it("of no length, powerOff and at once powerOn, stands for a full one (p.70)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    plc.powerOff();
    plc.powerOn();
    plc.scan();
    expect(plc.get("MW1")).toBe(1);
  });
});

onBothEngines("blocks across a power cut", (load) => {
  const timer = (type) =>
    load(il("LD %I0.0; IN %TM0"), {
      ...AUTO_START,
      objects: { TM0: { type, base: "100ms", preset: 20 } },
    });

  it.each([
    ["TON", 1, 1],
    ["TP", 1, 0],
    ["TOF", 0, 0],
  ])("a %s stands still, even within a tick, and then finishes (p.327)", async (type, on, done) => {
    const plc = await timer(type);
    scanWith(plc, { "I0.0": 1 - on });
    scanWith(plc, { "I0.0": on }, 75);
    powerCycle(plc, { off: "3600.037s" });
    plc.scan(125);
    expect(read(plc, "TM0.V TM0.Q")).toEqual([19, 1 - done]);
    plc.scan();
    expect(read(plc, "TM0.V TM0.Q")).toEqual([20, done]);
  });

  it("a timer runs through a short cut (p.70)", async () => {
    const plc = await timer("TON");
    scanWith(plc, { "I0.0": 1 });
    for (let cuts = 0; cuts < 100; cuts++) powerCycle(plc, { off: "5ms" });
    plc.scan();
    expect(plc.get("TM0.V")).toBe(5);
  });

  it.each([
    [true, [5, 30]],
    [false, [0, 20]],
  ])("with battery %s a timer's value and preset are %j (p.327)", async (battery, expected) => {
    const plc = await timer("TON");
    scanWith(plc, { "TM0.P": 30, "I0.0": 1 }, 55);
    powerCycle(plc, { battery });
    plc.scan();
    expect(read(plc, "TM0.V TM0.P")).toEqual(expected);
  });

  it.each([
    [true, [3, 3, 1]],
    [false, [0, 50, 0]],
  ])("with battery %s a counter's V, P and D are %j (p.331)", async (battery, expected) => {
    const plc = await load(il("LD %I0.0; CU %C0"), {
      ...AUTO_START,
      objects: { C0: { preset: 50 } },
    });
    plc.set("C0.P", 3);
    press(plc, "I0.0", 3);
    powerCycle(plc, { battery });
    plc.scan();
    expect(read(plc, "C0.V C0.P C0.D")).toEqual(expected);
  });

  it("an input held through a warm start makes no second edge (p.71)", async () => {
    const plc = await load(il("LD %I0.0; CU %C0; LDR %I0.0; [INC %MW0]"));
    scanWith(plc, { "I0.0": 1 });
    powerCycle(plc);
    plc.scan(2);
    expect(read(plc, "C0.V MW0")).toEqual([1, 1]);
  });

  it.each([
    [true, [1, 1, 0, 1]],
    [false, [0, 0, 1, 0]],
  ])(
    "with battery %s a %%SBR, a %%SC and a chart hold %j (p.69, 335, 339)",
    async (battery, held) => {
      const list = il("LD %I0.0; CU %SC0; S %SBR0.4", "=*= 1; LD %I0.0; # 2; -*- 2; LD 0; # 1");
      const plc = await load(list, AUTO_START);
      plc.scan();
      press(plc, "I0.0");
      powerCycle(plc, { battery });
      plc.scan();
      expect(read(plc, "SBR0.4 SC0.1 X1 X2")).toEqual(held);
    },
  );

  it("%SW18 and %SW76 leave the outage out (p.519, 523)", async () => {
    const plc = await load(il("LD %S0; [%SW76 := 5000]"));
    plc.run("1s");
    powerCycle(plc, { off: "1h" });
    plc.scan();
    expect(read(plc, "SW18 SW19 SW76")).toEqual([10, 0, 4000]);
  });
});

onBothEngines("the battery", (load) => {
  it.each([
    [COMPACT_24, "30d", "0003 0000 0000 0131 2024", 0],
    [COMPACT_24, "30.001d", "0006 0000 0000 0101 2000", 1],
    [MODULAR, "31d", "0006 0000 0000 0101 2000", 1],
    ["TWDLCAA40DRF", "365d", "0002 0000 0000 1231 2024", 0],
  ])("of a %s, after %s off, leaves the date %s (p.53, 414)", async (model, off, date, lost) => {
    const plc = await load(STARTS, { model, clock: "2024-01-01T00:00:00" });
    plc.scan(3);
    powerCycle(plc, { off });
    expect([plc.state, ...read(plc, "MW3 S51")]).toEqual(lost ? ["STOP", 0, 1] : ["RUN", 3, 0]);
    plc.scan();
    expect(calendarOf(plc)).toBe(date);
  });
});

describe("the firmware at power-up", () => {
  async function afterCut(settings, options = {}, prepare = (plc) => plc) {
    const plc = await Controller.create({ list: STARTS, ...settings }, options);
    prepare(plc);
    plc.scan(3);
    powerCycle(plc);
    return `${plc.get("MW3") === 0 ? "cold" : "warm"} ${plc.state}`;
  }

  it.each([
    ["1.0", COMPACT_24, false, "cold STOP"],
    ["1.0", COMPACT_24, true, "cold RUN"],
    ["1.0", MODULAR, false, "warm RUN"],
    ["1.11", COMPACT_24, false, "warm RUN"],
    ["1.11", MODULAR, false, "warm RUN"],
    ["2.5", COMPACT_24, false, "warm RUN"],
  ])(
    "%s on a %s with autoStart %s gives a %s (p.71)",
    async (firmware, model, autoStart, result) => {
      expect(await afterCut({ firmware, model, scan: { autoStart } })).toBe(result);
    },
  );

  it.each([COMPACT_24, MODULAR])(
    "1.11 keeps a %s in STOP despite autoStart (p.71)",
    async (model) => {
      const stop = (plc) => (plc.scan(), plc.stop());
      expect(await afterCut({ firmware: "1.11", model, ...AUTO_START }, {}, stop)).toBe(
        "warm STOP",
      );
    },
  );

  it("stays with the controller when another application is loaded (p.71)", async () => {
    const reload = (plc) => (plc.load({ list: STARTS, firmware: "2.5" }), plc.start());
    expect(await afterCut({ model: COMPACT_24 }, { firmware: "1.0" }, reload)).toBe("cold STOP");
  });

  it("1.0 starts cold but keeps the calendar and the stamp (p.71, 520)", async () => {
    const clock = "2024-06-21T20:59:00";
    const plc = await Controller.create({
      list: STARTS,
      firmware: "1.0",
      model: COMPACT_24,
      clock,
    });
    powerCycle(plc, { off: "1min" });
    expect([calendarOf(plc), plc.get("S51")]).toEqual(["0005 0000 2100 0621 2024", 0]);
    expect(stampOf(plc)).toBe("0000 2059 0621 2024 0004");
  });
});
