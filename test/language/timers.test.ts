import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectClean, expectRefused, il, play, quirks, range } from "./support.js";

const PLAIN = il("LD %I0.0; IN %TM0; LD %TM0.Q; ST %Q0.0");
const REVERSIBLE = il("BLK %TM0; LD %I0.0; IN; OUT_BLK; LD Q; ST %Q0.0; END_BLK");
const UNWIRED = il("BLK %TM0; LD %I0.0; IN; END_BLK; LD %TM0.Q; ST %Q0.0");

const timer = (type, preset, base = "10ms") => ({ objects: { TM0: { type, base, preset } } });

/** When the first scan that sees %Q0.0 at 1 begins, given that scans last `period` ms. */
function doneAt(plc, period) {
  plc.runUntil({ "Q0.0": 1 }, { within: "4h" });
  return plc.time - period;
}

// One digit is one scan of 10 ms, and the preset is 3 × 10 ms.
const DIAGRAMS = [
  [
    "a TON sets Q after its delay, until IN falls (p.324)",
    "TON",
    "011111100",
    "000011100",
    "001233300",
  ],
  ["a TON starts afresh if IN falls early (p.324)", "TON", "111011110", "000000010", "012001230"],
  [
    "a TOF holds Q for its delay after IN falls (p.323)",
    "TOF",
    "011000001",
    "011111001",
    "000012330",
  ],
  [
    "a TOF clears V if IN rises while it runs (p.323)",
    "TOF",
    "100100000",
    "111111100",
    "001001233",
  ],
  ["a TOF stays off until IN has been 1 (p.323)", "TOF", "00000", "00000", "00000"],
  [
    "a TP gives one pulse, and holds V until IN falls (p.325)",
    "TP",
    "011111100",
    "011100000",
    "001233300",
  ],
  ["a TP finishes its pulse after IN falls (p.325)", "TP", "0100000", "0111000", "0012000"],
  ["a running TP cannot be restarted (p.325)", "TP", "10111010", "11100011", "01233001"],
];

onBothEngines("timers", (load) => {
  describe.each([
    ["IN %TM0", PLAIN],
    ["BLK with OUT_BLK", REVERSIBLE],
    ["BLK alone", UNWIRED],
  ])("written as %s (p.326)", (_, list) => {
    it.each(DIAGRAMS)("%s", async (_, type, input, output, value) => {
      const plc = await load(list, timer(type, 3));
      expect(play(plc, { "I0.0": input }, "Q0.0 TM0.V")).toEqual({
        "Q0.0": output,
        "TM0.V": value,
      });
    });
  });

  it.each([
    ["TON", "0110"],
    ["TOF", "0110"],
    ["TP", "0000"],
  ])("a %s with preset 0 is done at once", async (type, output) => {
    const plc = await load(PLAIN, timer(type, 0));
    expect(play(plc, { "I0.0": "0110" }, "Q0.0")).toEqual({ "Q0.0": output });
  });

  it.each([
    ["1ms", 1, 95],
    ["1ms", 1, 9999],
    ["10ms", 10, 7],
    ["100ms", 100, 7],
    ["1s", 1000, 7],
    ["1min", 60_000, 2],
  ])("a base of %s gives a delay of %i ms × %i (p.322)", async (base, unit, preset) => {
    for (const period of [7, 10]) {
      const scan = { period: `${period}ms` };
      const plc = await load(PLAIN, { ...timer("TON", preset, base), scan });
      plc.scan(3);
      plc.set("I0.0", 1);
      expect(doneAt(plc, period)).toBe((3 + Math.ceil((preset * unit) / period)) * period);
    }
  });

  it.each([
    ["from-start", 30, 230],
    ["from-start", 90, 290],
    ["free-running", 30, 200],
    ["free-running", 90, 200],
    ["free-running", 100, 300],
  ])("with timerPhase %s, 2 × 100 ms from %i ms ends at %i ms", async (timerPhase, from, to) => {
    const plc = await load(PLAIN, { ...timer("TON", 2, "100ms"), ...quirks({ timerPhase }) });
    plc.scan(from / 10);
    plc.set("I0.0", 1);
    expect(doneAt(plc, 10)).toBe(to);
  });

  it("an unconfigured timer is a TON of 9999 × 1 min (p.322)", async () => {
    const plc = await load(PLAIN);
    scanWith(plc, { "I0.0": 1 }, 6000);
    expect(read(plc, "TM0.P TM0.V TM0.Q")).toEqual([9999, 0, 0]);
    plc.scan();
    expect(read(plc, "TM0.V TM0.Q")).toEqual([1, 0]);
  });

  it("a timer advances before the program, so an earlier rung sees Q too (p.62)", async () => {
    const plc = await load(il("LD %TM0.Q; ST %M0", PLAIN), timer("TON", 2));
    expect(play(plc, { "I0.0": "1111" }, "M0 Q0.0")).toEqual({ M0: "0011", "Q0.0": "0011" });
  });

  it("all 128 timers run independently (p.318)", async () => {
    const objects = Object.fromEntries(
      range(128).map((i) => [`TM${i}`, { base: "10ms", preset: 128 - i }]),
    );
    const plc = await load(il("LD 1", ...range(128).map((i) => `IN %TM${i}`)), { objects });
    plc.scan(41);
    expect(range(128).map((i) => read(plc, `TM${i}.V TM${i}.Q`))).toEqual(
      range(128).map((i) => [Math.min(40, 128 - i), Number(128 - i <= 40)]),
    );
  });

  it("a cold restart clears V and Q, and restores the preset (p.327)", async () => {
    const plc = await load(il("LD %M0; [%TM0.P := 2]; IN %TM0"), timer("TON", 50));
    scanWith(plc, { M0: 1 }, 5);
    expect(read(plc, "TM0.P TM0.V TM0.Q")).toEqual([2, 2, 1]);
    scanWith(plc, { S0: 1 });
    expect(read(plc, "TM0.P TM0.V TM0.Q")).toEqual([50, 0, 0]);
  });

  it("a cold restart stops a running timer (p.327)", async () => {
    const plc = await load(il("LD %M0; IN %TM0"), timer("TON", 5));
    scanWith(plc, { M0: 1 }, 3);
    scanWith(plc, { S0: 1 }, 10);
    expect(read(plc, "TM0.V TM0.Q")).toEqual([0, 0]);
  });

  it("a warm restart keeps the value and the preset (p.327)", async () => {
    const plc = await load(PLAIN, timer("TON", 50, "1s"));
    scanWith(plc, { "TM0.P": 20, "I0.0": 1 }, 250);
    scanWith(plc, { S1: 1 });
    expect(read(plc, "TM0.P TM0.V")).toEqual([20, 2]);
  });

  it("STOP does not freeze a timer (p.327)", async () => {
    const plc = await load(PLAIN, timer("TON", 50));
    scanWith(plc, { "I0.0": 1 });
    plc.stop();
    plc.scan(20);
    expect(plc.get("TM0.V")).toBe(20);
  });

  it("a timer that is jumped over finishes, but its wired coil waits (p.327)", async () => {
    const plc = await load(il("LD %M0; JMPC %L1", REVERSIBLE, "%L1:; END"), timer("TON", 3));
    expect(play(plc, { "I0.0": "111111", M0: "011110" }, "TM0.V TM0.Q Q0.0")).toEqual({
      "TM0.V": "012333",
      "TM0.Q": "000111",
      "Q0.0": "000001",
    });
  });

  it.each([
    ["the program", il("LD %M0; [%TM0.P := 1]", PLAIN), { M0: "01111111" }],
    ["an adjustment", PLAIN, { "TM0.P": "31111111" }],
  ])("a preset changed by %s counts from the next start (p.327)", async (_, list, change) => {
    const plc = await load(list, timer("TON", 3));
    expect(play(plc, { "I0.0": "11110111", ...change }, "Q0.0")).toEqual({ "Q0.0": "00010011" });
  });

  it("the animation table can change V, and the timer goes on from there (p.322)", async () => {
    const plc = await load(PLAIN, timer("TON", 9));
    scanWith(plc, { "I0.0": 1 });
    plc.set("TM0.V", 6);
    expect(play(plc, { "I0.0": "1111" }, "TM0.V Q0.0")).toEqual({
      "TM0.V": "7899",
      "Q0.0": "0011",
    });
  });

  it("only the program can change a preset that is not adjustable (p.322)", async () => {
    const plc = await load(il("LD 1; [%TM0.P := 4]"), {
      objects: { TM0: { preset: 9, adjustable: false } },
    });
    expect(() => plc.set("TM0.P", 5)).toThrow(/not adjustable/);
    plc.scan();
    expect(plc.get("TM0.P")).toBe(4);
  });
});

onBothEngines("%SW76 to %SW79", (load) => {
  it("each loses 1 every ms while positive, and stops at 0 (p.327, 523)", async () => {
    const plc = await load("LD 1");
    plc.scan();
    scanWith(plc, { "SW76:4": [32767, 35, 5, -7] }, 3);
    expect(plc.get("SW76:4")).toEqual([32737, 5, 0, -7]);
  });

  it("scans shorter than 1 ms lose no time (p.523)", async () => {
    const plc = await load(il("LD %S0; [%SW78 := 1000]"), { scan: {} });
    plc.scan(399);
    const lastScanStart = plc.time;
    plc.scan();
    expect(plc.get("SW78")).toBe(1000 - Math.floor(lastScanStart));
  });

  it("bit 15 freezes the count, which then goes on to its end (p.328)", async () => {
    const plc = await load(
      il("LDR %I0.0; [%SW77 := 40]", "LD %I0.1; ST %SW77:X15", "LD [%SW77 = 0]; ST %M0"),
    );
    expect(play(plc, { "I0.0": "011111111", "I0.1": "001110000" }, "M0")).toEqual({
      M0: "100000001",
    });
  });
});

describe("the configuration of timers", () => {
  it("the 1 ms base is for %TM0 to %TM4 (p.327)", async () => {
    await expectClean("LD 1", { objects: { TM4: { base: "1ms" } } });
    await expectRefused("LD 1", /%TM0 to %TM4/, { objects: { TM5: { base: "1ms" } } });
  });

  it.each([
    [{ preset: 10000 }, /9999/],
    [{ preset: -1 }, /9999/],
    [{ base: "5ms" }, /10ms/],
    [{ type: "TOFF" }, /TOF/],
  ])("%j is refused (p.326)", async (TM0, message) => {
    await expectRefused(PLAIN, message, { objects: { TM0 } });
  });
});
