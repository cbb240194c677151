import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectClean, expectRefused, il, play, range } from "./support.js";

/** That many Boolean instructions, of 1 µs each. */
const booleans = (count) => il(...range(count).map(() => "LD %M7"));

/** 0.5 ms and a little, or `count` µs more while %M0 is 1. */
const slowWithM0 = (count) => il("LD %M0; ENDCN", booleans(count));

const HANGS = il("LD 1; ST %Q0.0; [INC %MW0]", "%L1:; LD %M0; JMPC %L1", "LD 1; [INC %MW1]");

onBothEngines("the scan", (load) => {
  it.each([1, 10, 1500])(
    "a cyclic scan takes 0.5 ms and 1 µs for each of %i Booleans",
    async (n) => {
      const plc = await load(booleans(n), { scan: {} });
      plc.scan(100);
      expect(plc.time).toBeCloseTo(100 * (0.5 + n / 1000), 6);
      expect(read(plc, "SW0 S19")).toEqual([0, 0]);
    },
  );

  it("instructions that are skipped cost nothing", async () => {
    const plc = await load(slowWithM0(2000), { scan: {} });
    plc.scan();
    const short = plc.time;
    scanWith(plc, { M0: 1 });
    expect(plc.time - 2 * short).toBeCloseTo(2, 6);
  });

  it("a firmware profile sets the costs", async () => {
    const firmware = { extends: "2.5", costs: { scan: 1_000_000, boolean: 5000 } };
    const plc = await load(booleans(100), { scan: {}, firmware });
    plc.scan();
    expect(plc.time).toBeCloseTo(1.5, 6);
  });

  it.each([2, 37, 150])("a periodic scan of %i ms waits for its period (p.64)", async (period) => {
    const plc = await load(booleans(100), { scan: { period: `${period}ms` } });
    plc.scan(7);
    expect([plc.time, ...read(plc, "SW0 S19")]).toEqual([7 * period, period, 0]);
  });

  it("inputs are read before the program, and outputs written after it (p.62)", async () => {
    const plc = await load(il("LD %I0.0; ST %Q0.0", booleans(3000)), { scan: {} });
    const { changes } = plc.trace(["Q0.0"]);
    plc.set("I0.0", 1);
    expect(plc.get("I0.0")).toBe(0);
    plc.scan();
    expect(changes.map(({ value }) => value)).toEqual([0, 1]);
    expect(changes[1].time).toBeGreaterThan(3);
    expect(changes[1].time).toBeLessThanOrEqual(plc.time);
  });

  it("a scan that overruns its period finishes, and sets %S19 until it is cleared (p.65, 67)", async () => {
    const plc = await load(il(booleans(2998), "LD %M1; R %S19"), { scan: { period: "2ms" } });
    plc.scan(2);
    expect([plc.state, plc.get("S19")]).toEqual(["RUN", 1]);
    expect(plc.time).toBeCloseTo(7, 6);
    scanWith(plc, { SW0: 10 }, 2);
    expect(plc.get("S19")).toBe(1);
    scanWith(plc, { M1: 1 });
    expect(plc.get("S19")).toBe(0);
  });

  it.each([
    [1500, 0],
    [1501, 1],
  ])("%i Booleans in a period of 2 ms give an overrun of %i (p.511)", async (count, overrun) => {
    const plc = await load(booleans(count), { scan: { period: "2ms" } });
    plc.scan();
    expect(plc.get("S19")).toBe(overrun);
  });

  it("the program changes the period with %SW0, until a cold start (p.67, 517)", async () => {
    const plc = await load(il("LD %M0; [%SW0 := 40]"));
    scanWith(plc, { M0: 1 });
    const before = plc.time;
    plc.scan(3);
    expect(plc.time - before).toBe(120);
    scanWith(plc, { S0: 1 });
    expect([plc.get("SW0"), plc.time - before]).toEqual([10, 130]);
  });

  it("%SW0 = 0 makes the scan cyclic (p.67)", async () => {
    const plc = await load(booleans(100));
    scanWith(plc, { SW0: 0 }, 10);
    expect(plc.time).toBeCloseTo(6, 6);
    expect(plc.get("S19")).toBe(0);
  });

  it.each([
    [499, 0],
    [500, 1],
    [2499, 2],
    [2500, 3],
  ])(
    "%i Booleans and the overhead round down to %i ms, without the wait (p.519)",
    async (n, ms) => {
      const plc = await load(booleans(n));
      plc.scan(2);
      expect(read(plc, "SW30 SW31 SW32")).toEqual([ms, ms, ms]);
    },
  );

  it("%SW30 to %SW32 are the last, longest and shortest scan since the cold start (p.67)", async () => {
    const plc = await load(il(booleans(1000), slowWithM0(3000)));
    expect(play(plc, { M0: "11010", S0: "10001" }, "SW30 SW31 SW32")).toEqual({
      SW30: "44141",
      SW31: "44441",
      SW32: "44111",
    });
  });

  it.each([
    ["S4", 10, 2],
    ["S5", 100, 7],
    ["S6", 1000, 10],
    ["S7", 60_000, 150],
  ])("%s is a square wave of %i ms that starts low (p.510)", async (bit, cycle, period) => {
    const plc = await load(il(`LD %${bit}; ST %M0`), { scan: { period: `${period}ms` } });
    const expected = range(900).map((scan) => +((scan * period) % cycle >= cycle / 2));
    expect(play(plc, { "I0.0": "0".repeat(900) }, "M0").M0).toBe(expected.join(""));
  });

  it("a time base does not change within a scan", async () => {
    const plc = await load(il("LD %S4; ST %M0", booleans(6000), "LD %S4; XOR %M0; S %M1"));
    plc.scan(5);
    expect(read(plc, "M1 SW30")).toEqual([0, 6]);
  });
});

onBothEngines("the watchdog", (load) => {
  it.each([
    [250, {}],
    [10, { watchdog: "10ms" }],
    [500, { watchdog: "500ms", period: "20ms" }],
  ])("halts an endless loop after %i ms, where it stands (p.67)", async (limit, scan) => {
    const plc = await load(HANGS, { scan });
    plc.scan();
    expect([plc.pin("Q0.0"), ...read(plc, "SW11 S11")]).toEqual([1, limit, 0]);
    const start = plc.time;
    scanWith(plc, { M0: 1 });
    expect(plc.state).toBe("HALT");
    expect(plc.time - start).toBeGreaterThanOrEqual(limit);
    expect(plc.time - start).toBeLessThan(limit + 1);
    scanWith(plc, { M0: 0 }, 3);
    expect(read(plc, "S11 S12 SW6 MW0 MW1 Q0.0")).toEqual([1, 0, 4, 2, 1, 1]);
    expect(plc.pin("Q0.0")).toBe(0);
  });

  it.each([
    [9500, "RUN"],
    [9501, "HALT"],
  ])("of 10 ms leaves a program of %i Booleans in %s (p.511)", async (count, state) => {
    const plc = await load(booleans(count), { scan: { watchdog: "10ms" } });
    plc.scan();
    expect(plc.state).toBe(state);
  });

  it("does not count a periodic scan's wait (p.66)", async () => {
    const plc = await load("LD 1", { scan: { period: "100ms", watchdog: "10ms" } });
    plc.scan(3);
    expect(plc.state).toBe("RUN");
  });

  it("follows %SW11 (p.518)", async () => {
    const plc = await load(HANGS);
    scanWith(plc, { SW11: 30, M0: 1 });
    expect([plc.state, Math.floor(plc.time)]).toEqual(["HALT", 30]);
  });

  it("is cleared by start(), which is then a cold start (p.75)", async () => {
    const plc = await load(HANGS);
    plc.scan(4);
    scanWith(plc, { M0: 1 });
    plc.start();
    expect(read(plc, "S0 S11 MW0 M0")).toEqual([1, 0, 0, 0]);
    plc.scan();
    expect([plc.state, ...read(plc, "MW0 MW1")]).toEqual(["RUN", 1, 1]);
  });
});

onBothEngines("operating modes", (load) => {
  const FLAGS = il("LD %S0; ST %M0; LD %S1; ST %M1; LD %S13; ST %M2; LD 1; [INC %MW0]");

  it("%S0 and %S13 are 1 in the cold scan only (p.510–511)", async () => {
    const plc = await load(FLAGS);
    expect(play(plc, { "I0.0": "000" }, "M0 M1 M2")).toEqual({ M0: "100", M1: "000", M2: "100" });
  });

  it("%S0 set by the program restarts cold before the next scan (p.510)", async () => {
    const plc = await load(il(FLAGS, "LD [%MW0 = 3]; S %S0"));
    expect(play(plc, { "I0.0": "00000" }, "MW0 M0 M2")).toEqual({
      MW0: "12312",
      M0: "10010",
      M2: "10010",
    });
  });

  it("STOP reads inputs, runs no program, and drops the terminals but not the image (p.63)", async () => {
    const plc = await load(il("LD 1; ST %Q0.0; [INC %MW0]"));
    plc.scan();
    expect(read(plc, "SW6 S12")).toEqual([3, 1]);
    plc.stop();
    expect([plc.state, plc.pin("Q0.0"), ...read(plc, "SW6 S12")]).toEqual(["STOP", 0, 2, 0]);
    scanWith(plc, { "I0.3": 1 }, 2);
    expect([plc.pin("Q0.0"), ...read(plc, "I0.3 Q0.0 MW0")]).toEqual([0, 1, 1, 1]);
  });

  it("a start from STOP keeps memory, and sets %S13 but not %S0 (p.511)", async () => {
    const plc = await load(FLAGS);
    plc.scan(2);
    plc.stop();
    plc.scan(2);
    plc.start();
    expect(read(plc, "SW6 S12")).toEqual([3, 1]);
    expect(play(plc, { "I0.0": "00" }, "MW0 M0 M2")).toEqual({ MW0: "34", M0: "00", M2: "10" });
  });

  it("init() clears memory and leaves STOP, and the first scan in RUN is cold", async () => {
    const plc = await load(FLAGS);
    plc.scan(3);
    plc.init();
    plc.scan(2);
    expect([plc.state, ...read(plc, "MW0 SW6 S12")]).toEqual(["STOP", 0, 2, 0]);
    plc.start();
    expect(play(plc, { "I0.0": "00" }, "MW0 M0 M2")).toEqual({ MW0: "12", M0: "10", M2: "10" });
  });
});

describe("the configuration of the scan", () => {
  it.each([
    ["period", "2ms", "1ms", 64],
    ["period", "150ms", "151ms", 64],
    ["watchdog", "10ms", "9ms", 67],
    ["watchdog", "500ms", "501ms", 67],
  ])("a %s of %s is accepted and one of %s is not (p.%i)", async (key, good, bad) => {
    await expectClean("LD 1", { scan: { [key]: good } });
    await expectRefused("LD 1", new RegExp(`${parseInt(good)}`), { scan: { [key]: bad } });
  });
});
