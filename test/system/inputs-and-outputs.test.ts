import { expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { AUTO_START, edgesOf, HANG, il, play, powerCycle, pulse } from "./support.js";

const pins = (plc, addresses) => addresses.split(" ").map((address) => plc.pin(address));

onBothEngines("input filters", (load) => {
  /** Scans of 20 µs, which are short enough to time a filter. */
  const QUICK = { scan: {}, firmware: { extends: "2.5", costs: { scan: 17_000 } } };
  const counting = (input, settings) =>
    load(il(`LDR %${input}; [INC %MW0]`), { ...QUICK, ...settings });

  it.each([
    ["I0.0", {}, 3],
    ["I0.0", { inputs: { "I0.0": { filter: "3ms" } } }, 3],
    ["I0.23", { inputs: { "I0.23": { filter: "12ms" } } }, 12],
    ["I0.1", { inputs: { "I0.0": { filter: "12ms" } } }, 3],
    ["I1.7", {}, 3],
  ])(
    "%s with %j passes a level after %i ms, and no shorter one (p.62)",
    async (input, settings, ms) => {
      const plc = await counting(input, settings);
      pulse(plc, input, ms - 0.001);
      plc.run("30ms");
      expect(plc.get("MW0")).toBe(0);
      const start = plc.time;
      pulse(plc, input, 20);
      plc.runUntil({ [input]: 1 }, { within: "50ms" });
      expect(plc.time - start).toBeCloseTo(ms, 1);
      plc.runUntil({ [input]: 0 }, { within: "50ms" });
      expect(plc.time - start).toBeCloseTo(20 + ms, 1);
    },
  );

  it.each([
    ["none", 20],
    ["3ms", 0],
  ])("with filter %s, 20 bounces of 0.1 ms count as %i (p.62)", async (filter, count) => {
    const plc = await counting("I0.0", { inputs: { "I0.0": { filter } } });
    plc.pulses("I0.0", { frequency: 5000, count: 20 });
    plc.run("10ms");
    expect(plc.get("MW0")).toBe(count);
  });

  it("a gap shorter than the filter does not show (p.62)", async () => {
    const plc = await counting("I0.0");
    plc.pulses("I0.0", { frequency: 100, duty: 0.8, count: 5 });
    plc.run("60ms");
    expect(read(plc, "MW0 I0.0")).toEqual([1, 0]);
  });

  it("set() gives a level that has passed the filter, and ends a wave (p.62)", async () => {
    const plc = await counting("I0.0", { inputs: { "I0.0": { filter: "12ms" } } });
    plc.pulses("I0.0", { frequency: 20 });
    scanWith(plc, { "I0.0": 1 });
    expect(plc.get("I0.0")).toBe(1);
    plc.run("100ms");
    expect(read(plc, "MW0 I0.0")).toEqual([1, 1]);
  });

  it("a wave whose period is twice the scan is counted in full (p.519)", async () => {
    const plc = await load(il("LDR %I0.0; [INC %MW0]"));
    plc.pulses("I0.0", { frequency: 50, count: 40 });
    plc.run("1s");
    expect(plc.get("MW0")).toBe(40);
  });
});

onBothEngines("latching inputs", (load) => {
  const latching = (input) =>
    load(il(`LD %${input}; ST %M0`), { inputs: { [input]: { latch: true } } });

  it.each(["I0.2", "I0.3", "I0.4", "I0.5"])(
    "%s shows a 10 µs pulse for one scan (p.79)",
    async (input) => {
      const plc = await latching(input);
      plc.scan();
      pulse(plc, input, 0.01);
      expect(play(plc, { "I0.0": "000" }, "M0").M0).toBe("100");
    },
  );

  it("pulses after the input phase show once, in the next scan (p.62)", async () => {
    const plc = await latching("I0.2");
    plc.pulses("I0.2", { frequency: 1000, duty: 0.1, count: 5 });
    expect(play(plc, { "I0.0": "0000" }, "M0").M0).toBe("1100");
  });

  it("a lasting level reads as on any input, and a gap is not latched (p.62)", async () => {
    const plc = await latching("I0.2");
    expect(play(plc, { "I0.2": "0110011" }, "M0").M0).toBe("0110011");
    plc.set("I0.2", 0);
    expect(play(plc, { "I0.2": "11" }, "M0").M0).toBe("11");
  });

  it("a pulse with the power off is lost (p.71)", async () => {
    const plc = await latching("I0.2");
    plc.scan();
    plc.powerOff();
    pulse(plc, "I0.2", 1);
    powerCycle(plc);
    expect(play(plc, { "I0.0": "00" }, "M0").M0).toBe("00");
  });

  it("a force hides the pulse (p.62)", async () => {
    const plc = await latching("I0.2");
    plc.force("I0.2", 0);
    pulse(plc, "I0.2", 0.01);
    expect(play(plc, { "I0.0": "00" }, "M0").M0).toBe("00");
  });
});

onBothEngines("forcing", (load) => {
  const COPY = il("LD %I0.0; ST %Q0.0; LD %Q0.0; ST %M0");

  it.each([0, 1])(
    "an input forced to %i hides its terminal until released (p.62)",
    async (level) => {
      const plc = await load(COPY);
      scanWith(plc, { "I0.0": 1 - level });
      plc.force("I0.0", level);
      plc.scan();
      expect([plc.get("M0"), plc.pin("I0.0")]).toEqual([level, 1 - level]);
      plc.release("I0.0");
      plc.scan();
      expect(plc.get("M0")).toBe(1 - level);
    },
  );

  it.each([0, 1])(
    "an output forced to %i holds against the program and set() (p.62)",
    async (level) => {
      const plc = await load(COPY);
      plc.force("Q0.0", level);
      scanWith(plc, { "I0.0": 1 - level, "Q0.0": 1 - level });
      expect([plc.get("M0"), plc.pin("Q0.0")]).toEqual([level, level]);
      plc.release("Q0.0");
      plc.scan();
      expect([plc.get("M0"), plc.pin("Q0.0")]).toEqual([1 - level, 1 - level]);
    },
  );

  it("forced bits hold inside a bit string, on a module too (p.45, 62)", async () => {
    const plc = await load(il("LD 1; [%Q1.0:8 := 16#0F]; [%MW0 := %Q1.0:8]"));
    plc.force("Q1.0", 0);
    plc.force("Q1.7", 1);
    plc.scan();
    expect([plc.get("MW0"), ...pins(plc, "Q1.0 Q1.1 Q1.7")]).toEqual([0x8e, 0, 1, 1]);
  });

  it("forcing an input makes one edge (p.300)", async () => {
    const plc = await load(il("LDR %I0.0; [INC %MW0]"));
    plc.scan();
    plc.force("I0.0", 1);
    plc.scan(3);
    expect(plc.get("MW0")).toBe(1);
  });

  it.each([
    ["a warm start keeps", (plc) => powerCycle(plc), 1],
    ["a stop keeps", (plc) => plc.stop(), 1],
    ["%S0 releases", (plc) => plc.set("S0", 1), 0],
    ["init() releases", (plc) => plc.init(), 0],
    ["losing the battery releases", (plc) => powerCycle(plc, { battery: false }), 0],
    ["a new application releases", (plc) => plc.load(il("LD 0; ST %Q0.1")), 0],
  ])("%s the forces (p.73, 75)", async (_, act, level) => {
    const plc = await load(il("LD 0; ST %Q0.1"), AUTO_START);
    plc.force("I0.0", 1);
    plc.force("Q0.1", 1);
    plc.scan();
    act(plc);
    plc.start();
    plc.scan();
    expect([plc.get("I0.0"), plc.pin("Q0.1")]).toEqual([level, level]);
  });

  it.each(["M0", "MW0", "IW0.0", "S9"])("%s cannot be forced (p.62)", async (address) => {
    const plc = await load(il(COPY, "[%MW0 := 0]"));
    expect(() => plc.force(address, 1)).toThrow(/only digital inputs and outputs/);
  });
});

onBothEngines("fallback", (load) => {
  const OUTPUTS = "Q0.0 Q0.15 Q1.7 QW2.0";
  const ALL_ON = il("LD 1; ST %Q0.0; ST %Q1.7; [%QW2.0 := 1000]", HANG);

  it.each([
    ["STOP (p.63, 188)", (plc) => plc.stop()],
    ["HALT (p.62)", (plc) => plc.set("I0.8", 1)],
    ["%S9 (p.510)", (plc) => plc.set("S9", 1)],
    ["a power cut (p.71)", (plc) => plc.powerOff()],
  ])("drops every terminal, forced or analog, and keeps the image in %s", async (_, act) => {
    const plc = await load(ALL_ON);
    plc.force("Q0.15", 1);
    plc.scan();
    expect(pins(plc, OUTPUTS)).toEqual([1, 1, 1, 1000]);
    act(plc);
    plc.scan(2);
    expect(pins(plc, OUTPUTS)).toEqual([0, 0, 0, 0]);
    expect(read(plc, OUTPUTS)).toEqual([1, 1, 1, 1000]);
  });

  it("%S9 acts in the scan that writes it, and the program goes on (p.510)", async () => {
    const plc = await load(il("LD %I0.0; ST %S9; LD 1; ST %Q0.0; [INC %MW0]"));
    const levels = [0, 1, 1, 0].map((level) => (scanWith(plc, { "I0.0": level }), plc.pin("Q0.0")));
    expect([levels, plc.get("MW0")]).toEqual([[1, 0, 0, 1], 4]);
  });

  it("%S9 still holds the terminals when the power returns (p.73, 510)", async () => {
    const plc = await load(ALL_ON);
    scanWith(plc, { S9: 1 });
    powerCycle(plc);
    expect(pins(plc, OUTPUTS)).toEqual([0, 0, 0, 0]);
  });

  it("with no application, %S8 at 0 lets the outputs be set to test wiring (p.510)", async () => {
    const plc = await load(ALL_ON);
    plc.erase();
    scanWith(plc, { "Q0.3": 1, "Q1.7": 1, "I0.1": 1 });
    expect([...read(plc, "S8 I0.1"), ...pins(plc, "Q0.3 Q1.7")]).toEqual([1, 1, 0, 0]);
    scanWith(plc, { S8: 0 });
    expect(pins(plc, "Q0.3 Q1.7")).toEqual([1, 1]);
    scanWith(plc, { S8: 1 });
    expect(pins(plc, "Q0.3 Q1.7")).toEqual([0, 0]);
  });

  it("%S8 at 0 does nothing in STOP (p.510)", async () => {
    const plc = await load(ALL_ON);
    plc.scan();
    plc.stop();
    scanWith(plc, { S8: 0 });
    expect(plc.pin("Q0.0")).toBe(0);
  });
});

onBothEngines("wires", (load) => {
  const DRIVE = il("LD %M0; ST %Q0.0");

  it("an output reaches its inputs in the next scan (p.62)", async () => {
    const plc = await load(DRIVE, { modules: ["TWDDDI8DT"] });
    plc.wire("Q0.0", "I0.1");
    plc.wire("Q0.0", "I1.7");
    expect(play(plc, { M0: "110100" }, "I0.1 I1.7")).toEqual({
      "I0.1": "011010",
      "I1.7": "011010",
    });
  });

  it("the input's filter still applies (p.62)", async () => {
    const plc = await load(DRIVE, { inputs: { "I0.1": { filter: "12ms" } } });
    plc.wire("Q0.0", "I0.1");
    expect(play(plc, { M0: "1001110000" }, "I0.1")["I0.1"]).toBe("0000011100");
  });

  it("a wire takes 1 µs, and can start an event (p.79)", async () => {
    const list = il(DRIVE, "END; SR1:; LD 1; ST %Q0.1; RET");
    const plc = await load(list, { events: [{ source: "I0.2", call: "SR1" }] });
    plc.wire("Q0.0", "I0.2");
    const [sent, answered] = [plc.trace(["Q0.0"]), plc.trace(["Q0.1"])];
    scanWith(plc, { M0: 1 });
    expect([edgesOf(sent), edgesOf(answered)]).toEqual([[[503, 1]], [[503 + 1 + 50 + 3, 1]]]);
  });

  it("it carries the terminal, which STOP drops (p.63)", async () => {
    const plc = await load(DRIVE);
    scanWith(plc, { M0: 1 });
    plc.wire("Q0.0", "I0.1");
    plc.scan(2);
    expect(plc.get("I0.1")).toBe(1);
    plc.stop();
    plc.scan(2);
    expect(read(plc, "Q0.0 I0.1")).toEqual([1, 0]);
  });

  it.each([
    ["set()", (plc) => plc.set("I0.1", 0)],
    ["pulses()", (plc) => pulse(plc, "I0.1", 1)],
    ["another wire", (plc) => plc.wire("Q0.5", "I0.1")],
  ])("%s takes its place (p.62)", async (_, replace) => {
    const plc = await load(DRIVE);
    plc.wire("Q0.0", "I0.1");
    replace(plc);
    expect(play(plc, { M0: "1111" }, "I0.1")["I0.1"]).toBe("0000");
  });

  it("it outlives a lost battery and a new application (p.74)", async () => {
    const plc = await load(DRIVE);
    plc.wire("Q0.0", "I0.1");
    powerCycle(plc, { battery: false });
    plc.load({ list: il("LD 1; ST %Q0.0"), ...AUTO_START });
    plc.start();
    plc.scan(2);
    expect(plc.get("I0.1")).toBe(1);
  });

  it.each([[{}], [{ modules: [] }]])(
    "one to a module does not hinder loading an application without it, %j (p.74)",
    async (settings) => {
      const plc = await load(DRIVE, { modules: ["TWDDDI8DT"] });
      plc.wire("Q0.0", "I1.7");
      plc.load({ list: il("LD 1; ST %Q0.1"), ...settings });
      plc.start();
      plc.scan();
      expect(plc.pin("Q0.1")).toBe(1);
    },
  );

  it("it goes from an output to an input only (p.62)", async () => {
    const plc = await load(DRIVE);
    expect(() => plc.wire("I0.0", "Q0.0")).toThrow(/%I0\.0.*%Q/);
    expect(() => plc.wire("Q0.0", "M0")).toThrow(/%M0.*%I/);
  });
});
