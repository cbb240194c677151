import { expect, it } from "vitest";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import { booleans, edgesOf, il, powerCycle, pulse, range, ROOM } from "./support.js";

// Times follow from the profile: the program begins 400 µs into a scan, a Boolean or a RET takes
// 1 µs, a word operation 5 µs, and an event 50 µs before its subroutine.

const routine = (number, ...rungs) => il(`SR${number}:`, ...rungs, "RET");
const counts = (number) => routine(number, `LD 1; [INC %MW${number}]`);
/** Appends a digit to the decimal number in %MD0. */
const log = (digit) => `LD 1; [%MD0 := %MD0 * 10]; [%MD0 := %MD0 + ${digit}]`;
const on = (source, number, settings = {}) => ({ source, call: `SR${number}`, ...settings });

onBothEngines("event sources", (load) => {
  const EDGES = [
    ["rising", [1, 1, 2]],
    ["falling", [0, 1, 1]],
    ["both", [1, 2, 3]],
  ];

  it.each(["I0.2", "I0.3", "I0.4", "I0.5"].flatMap((input) => EDGES.map((row) => [input, ...row])))(
    "%s starts an event on %s edges (p.79)",
    async (input, edge, expected) => {
      const plc = await load(il("END", counts(1)), { events: [on(input, 1, { edge })] });
      const seen = [1, 0, 1].map((level) => (scanWith(plc, { [input]: level }, 2), plc.get("MW1")));
      expect(seen).toEqual(expected);
    },
  );

  it("all nine work at once, each on its own subroutine (p.79)", async () => {
    const sources = [
      "I0.2",
      "I0.3",
      "I0.4",
      "I0.5",
      "VFC0.TH0",
      "VFC0.TH1",
      "VFC1.TH0",
      "VFC1.TH1",
    ];
    const events = [...sources.map((one, rank) => on(one, rank)), { period: "25ms", call: "SR8" }];
    const objects = { VFC0: { type: "up", s0: 10, s1: 20 }, VFC1: { type: "up", s0: 30, s1: 40 } };
    const list = il(
      "BLK %VFC0; LD 1; IN; END_BLK; BLK %VFC1; LD 1; IN; END_BLK; END",
      ...range(9).map(counts),
    );
    const plc = await load(list, { events, objects });
    plc.scan();
    range(4).forEach((rank) => plc.pulses(sources[rank], { frequency: 500, count: rank + 2 }));
    plc.pulses("I0.1", { frequency: 5000, count: 19 });
    plc.pulses("I0.7", { frequency: 5000, count: 30 });
    plc.scan(10);
    expect(plc.get("MW0:9")).toEqual([2, 3, 4, 5, 1, 0, 1, 0, 4]);
    plc.pulses("I0.1", { frequency: 5000, count: 1 });
    plc.pulses("I0.7", { frequency: 5000, count: 10 });
    plc.scan();
    expect(read(plc, "MW4:4 SW48")).toEqual([[1, 1, 1, 1], 22]);
  });

  it("a threshold event comes at the counted edge, and a falling one at the preset (p.79)", async () => {
    const list = il(
      "BLK %VFC0; LD 1; IN; LD %M0; S; END_BLK; END",
      routine(1, "LD %VFC0.TH0; ST %Q0.8"),
    );
    const objects = { VFC0: { type: "up", s0: 4, s1: 100 } };
    const plc = await load(list, { objects, events: [on("VFC0.TH0", 1, { edge: "both" })] });
    plc.scan();
    const recorder = plc.trace(["Q0.8"]);
    plc.pulses("I0.1", { frequency: 1000, count: 6 });
    plc.scan();
    expect(edgesOf(recorder)).toEqual([[13_053, 1]]);
    scanWith(plc, { M0: 1 });
    expect([plc.pin("Q0.8"), plc.get("SW48")]).toEqual([0, 2]);
  });

  it.each([
    [5, {}],
    [7, { period: "150ms" }],
    [255, { period: "2ms" }],
  ])("a period of %i ms keeps its time whatever the scan, %j (p.79–80)", async (period, scan) => {
    const list = il("END", routine(1, "LDN %Q0.0; ST %Q0.0"));
    const plc = await load(list, { scan, events: [{ period: `${period}ms`, call: "SR1" }] });
    const recorder = plc.trace(["Q0.0"]);
    plc.run(41 * period);
    const edges = edgesOf(recorder).slice(0, 40);
    const delays = edges.map(([time], rank) => time - 1000 * period * (rank + 1));
    // It may have to wait for the END in progress.
    expect(delays).toEqual(range(40).map(() => expect.toBeOneOf([53, 54])));
  });

  it("the period counts from the start of RUN, and nothing is kept from STOP (p.80)", async () => {
    const events = [{ period: "25ms", call: "SR1" }, on("I0.2", 2)];
    const plc = await load(il("END", counts(1), counts(2)), { events });
    plc.scan(2);
    plc.stop();
    press(plc, "I0.2", 5);
    plc.start();
    plc.scan(2);
    expect(read(plc, "MW1 MW2")).toEqual([0, 0]);
    plc.scan();
    expect(read(plc, "MW1 MW2")).toEqual([1, 0]);
  });

  it("an event input is not filtered, so 10 µs pulses count (p.79)", async () => {
    const plc = await load(il("END", counts(1)), { events: [on("I0.2", 1)] });
    plc.pulses("I0.2", { frequency: 5000, duty: 0.05, count: 300 });
    plc.run("100ms");
    expect(read(plc, "MW1 SW48 S39")).toEqual([300, 300, 0]);
  });
});

onBothEngines("an interruption", (load) => {
  const FALLING = { ...ROOM, events: [on("I0.2", 1, { edge: "falling" })] };

  it.each([
    [401, 0],
    [402, 1],
    [406, 1],
    [407, 2],
    [903, 101],
    [1399, 200],
  ])(
    "at %i µs comes after instruction %i, and then updates the outputs (p.81)",
    async (at, done) => {
      const main = il("LD 1", ...range(200).map(() => "[INC %MW0]"), "END");
      const plc = await load(il(main, routine(1, "LD 1; [%MW1 := %MW0]; ST %Q0.0")), FALLING);
      const recorder = plc.trace(["Q0.0"]);
      pulse(plc, "I0.2", at / 1000);
      plc.scan();
      expect(read(plc, "MW1 MW0")).toEqual([done, 200]);
      expect(edgesOf(recorder)).toEqual([[401 + 5 * done + 50 + 8, 1]]);
    },
  );

  it.each([100, 450, 5000])("at %i µs, outside the program, comes at once (p.79)", async (at) => {
    const plc = await load(il("END", routine(1, "LD 1; ST %Q0.0")), FALLING);
    const recorder = plc.trace(["Q0.0"]);
    pulse(plc, "I0.2", at / 1000);
    plc.scan();
    expect([edgesOf(recorder), plc.time]).toEqual([[[at + 53, 1]], 10]);
  });

  it("anywhere leaves the accumulator, stacks, block inputs and return address alone (p.81)", async () => {
    const main = il(
      "LD 1; MPS; AND %M0; ST %M1; MPP; ST %M2",
      "LD 1; AND( %M0; OR( 1; AND 1; ); ); ST %M3",
      "BLK %C0; LD 0; R; LD 1; CU; END_BLK",
      "LD 1; SR2; LD 1; [INC %MW3]; END",
    );
    const event = routine(
      1,
      "LD 0; MPS; AND 0; ST %M8; MPP; ST %M9; LD 0; AND( 0; OR( 0; AND 0; ); ); ST %M10",
      "BLK %C1; LD 1; R; LD 0; CU; END_BLK; LD 0",
    );
    const plc = await load(il(main, event, counts(2)), FALLING);
    for (const at of range(60)) {
      plc.init();
      plc.start();
      pulse(plc, "I0.2", (400 + at) / 1000);
      plc.scan();
      expect(read(plc, "M1 M2 M3 C0.V MW2 MW3 SW48"), `${at} µs`).toEqual([0, 1, 1, 1, 1, 1, 1]);
    }
  });

  it("writes every output, also those that the program has set so far (p.81)", async () => {
    const main = il("LD 1; ST %Q0.0; [%QW1.0 := 9]", booleans(1000), "LD 1; ST %Q0.1; END");
    const plc = await load(il(main, routine(1, "LD 1")), FALLING);
    const recorders = ["Q0.0", "QW1.0", "Q0.1"].map((output) => plc.trace([output]));
    pulse(plc, "I0.2", 0.5);
    plc.scan();
    expect(recorders.map(edgesOf)).toEqual([[[552, 1]], [[552, 9]], [[1510 + 52, 1]]]);
  });

  it("obeys %S9 and forces (p.81, 510)", async () => {
    const plc = await load(il("END", routine(1, "LD 1; ST %Q0.0; ST %Q0.1")), FALLING);
    const [free, forced] = [plc.trace(["Q0.0"]), plc.trace(["Q0.1"])];
    plc.force("Q0.1", 0);
    plc.set("S9", 1);
    press(plc, "I0.2");
    expect(edgesOf(free)).toEqual([]);
    plc.set("S9", 0);
    press(plc, "I0.2");
    expect([plc.pin("Q0.0"), edgesOf(forced)]).toEqual([1, []]);
  });

  it("does not read the inputs (p.81)", async () => {
    const plc = await load(il("END", routine(1, "LD %I0.2; ST %M0")), FALLING);
    pulse(plc, "I0.2", 5);
    plc.scan();
    expect([plc.get("M0"), plc.pin("I0.2")]).toEqual([1, 0]);
  });

  it.each([
    [0.2, 3],
    [5, 0],
  ])("of 3 ms at %f ms makes the last scan time %i (p.519)", async (at, scanTime) => {
    const plc = await load(il("END", routine(1, booleans(3000))), FALLING);
    pulse(plc, "I0.2", at);
    plc.scan();
    expect([plc.time, ...read(plc, "SW30 S19")]).toEqual([10, scanTime, 0]);
  });

  it.each([0.2, 0.4, 0.45, 5])("that hangs at %f ms trips the watchdog (p.67)", async (at) => {
    const list = il("LD 1; ST %Q0.0; END", routine(1, "%L1:; LD 1; JMPC %L1"));
    const plc = await load(list, { ...FALLING, scan: { period: "10ms", watchdog: "20ms" } });
    pulse(plc, "I0.2", at);
    plc.scan();
    expect([plc.state, plc.pin("Q0.0"), ...read(plc, "S11 SW58")]).toEqual(["HALT", 0, 1, 2]);
    expect(Math.floor(plc.time)).toBe(at === 5 ? 25 : 20);
    plc.start();
    plc.scan(2);
    expect([plc.state, plc.pin("Q0.0")]).toEqual(["RUN", 1]);
  });

  it("late in a long wait has a watchdog of its own (p.66)", async () => {
    const scan = { period: "100ms", watchdog: "10ms" };
    const plc = await load(il("END", counts(1)), { ...FALLING, scan });
    pulse(plc, "I0.2", 90);
    plc.scan(2);
    expect([plc.state, plc.get("MW1")]).toEqual(["RUN", 1]);
  });

  it("that comes faster than it can run loses events and ends in HALT (p.67, 81)", async () => {
    const plc = await load(il("END", counts(1)), FALLING);
    plc.pulses("I0.2", { frequency: 50_000 });
    plc.scan();
    expect([plc.state, plc.get("S39")]).toEqual(["HALT", 1]);
  });
});

onBothEngines("event priorities and queues", (load) => {
  const EVENTS = [on("I0.2", 2), on("I0.3", 3), on("I0.4", 4), on("I0.5", 5, { priority: "high" })];
  const masked = async (body) => {
    const plc = await load(il("END", ...[2, 3, 4, 5].map(body)), { events: EVENTS });
    scanWith(plc, { S31: 0 });
    return plc;
  };

  it("the high queue empties first, and the low one in the order of arrival (p.81)", async () => {
    const plc = await masked((number) => routine(number, log(number)));
    for (const number of [4, 2, 5, 3, 2, 5, 4]) press(plc, `I0.${number}`);
    expect(read(plc, "MD0 SW48")).toEqual([0, 0]);
    scanWith(plc, { S31: 1 });
    expect(read(plc, "MD0 SW48")).toEqual([5542324, 7]);
  });

  it.each([
    ["low", "high", 1342],
    ["low", "low", 1234],
    ["high", "low", 1234],
  ])("a %s event met by a %s one runs as %i (p.81)", async (first, second, order) => {
    const list = il("END", routine(1, log(1), booleans(500), log(2)), routine(2, log(3), log(4)));
    const events = [
      on("I0.2", 1, { priority: first }),
      on("I0.3", 2, { priority: second, edge: "falling" }),
    ];
    const plc = await load(list, { events });
    plc.set("I0.2", 1);
    pulse(plc, "I0.3", 0.3);
    plc.scan();
    expect(plc.get("MD0")).toBe(order);
  });

  it("a high event interrupts the periodic one (p.80)", async () => {
    const list = il("END", routine(1, log(1), booleans(500), log(2)), routine(2, log(3)));
    const events = [
      { period: "7ms", call: "SR1" },
      on("I0.3", 2, { priority: "high", edge: "falling" }),
    ];
    const plc = await load(list, { events });
    pulse(plc, "I0.3", 7.3);
    plc.scan();
    expect(plc.get("MD0")).toBe(132);
  });

  it.each([
    [{ "I0.2": 16, "I0.5": 16 }, [16, 0, 0, 16], 0],
    [{ "I0.2": 17 }, [16, 0, 0, 0], 1],
    [{ "I0.5": 17, "I0.2": 1 }, [1, 0, 0, 16], 1],
    [{ "I0.2": 10, "I0.3": 10, "I0.5": 1 }, [10, 6, 0, 1], 1],
  ])("of %j, each queue keeps 16: %j, with %%S39 at %i (p.81, 513)", async (sent, run, lost) => {
    const plc = await masked(counts);
    for (const [input, times] of Object.entries(sent)) press(plc, input, times);
    scanWith(plc, { S31: 1 }, 3);
    expect(read(plc, "MW2:4 S39")).toEqual([run, lost]);
    scanWith(plc, { S39: 0 });
    expect(plc.get("S39")).toBe(0);
  });

  it("%S38 at 0 drops new events without %S39, and lets queued ones run (p.513)", async () => {
    const plc = await masked(counts);
    press(plc, "I0.2", 2);
    plc.set("S38", 0);
    press(plc, "I0.2", 20);
    scanWith(plc, { S31: 1 });
    expect(read(plc, "MW2 S39")).toEqual([2, 0]);
    plc.set("S38", 1);
    press(plc, "I0.2");
    expect(plc.get("MW2")).toBe(3);
  });

  it.each([
    ["S31", 132],
    ["S38", 12],
  ])("a section that clears %s is not interrupted, and runs as %i (p.513)", async (bit, order) => {
    const main = il(`LD 1; R %${bit}`, booleans(200), log(1), `S %${bit}`, log(2), "END");
    const events = [on("I0.2", 1, { edge: "falling" })];
    const plc = await load(il(main, routine(1, log(3))), { events });
    pulse(plc, "I0.2", 0.5);
    plc.scan();
    expect(plc.get("MD0")).toBe(order);
  });

  it.each([
    ["%S1", (plc) => scanWith(plc, { S1: 1 }), [0, 0, 1, 16]],
    ["a power cut", (plc) => powerCycle(plc), [0, 0, 1, 16]],
    ["%S0", (plc) => scanWith(plc, { S0: 1 }), [1, 1, 0, 0]],
  ])(
    "%s empties the queues, and only a cold start resets the indicators (p.81, 513)",
    async (_, restart, kept) => {
      const plc = await masked(counts);
      press(plc, "I0.2", 17);
      scanWith(plc, { S31: 1 });
      plc.set("S31", 0);
      press(plc, "I0.3");
      press(plc, "I0.5");
      plc.set("S38", 0);
      restart(plc);
      expect(read(plc, "S31 S38 S39 SW48")).toEqual(kept);
      scanWith(plc, { S31: 1 }, 2);
      expect(read(plc, "MW3 MW5")).toEqual([0, 0]);
    },
  );

  it("%SW48 does not count a call from the program (p.519)", async () => {
    const plc = await load(il("LD 1; SR1; END", counts(1)), { events: [on("I0.2", 1)] });
    press(plc, "I0.2", 3);
    expect(read(plc, "MW1 SW48")).toEqual([9, 3]);
  });
});
