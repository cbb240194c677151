import { describe, expect, test } from "vitest";
import { MAP_END } from "../../core/assembly/shared/memory-map.js";
import { ApplicationError, Controller } from "../../core/index.js";
import asconfig from "../../asconfig.json";
import { onBothEngines, read, scanWith } from "../support/controllers.js";

const COUNT_SCANS = "LD 1\n[INC %MD0]";
const FOLLOW = "LD %I0.0\nST %Q0.0";

test("the memory map ends below the kernel's own data", () => {
  expect(MAP_END).toBeLessThanOrEqual(asconfig.options.memoryBase);
});

describe("creating a controller", () => {
  test("leaves it in RUN at time 0, and what is set now survives the cold scan", async () => {
    const plc = await Controller.create(COUNT_SCANS);
    expect([plc.state, plc.time, plc.scans]).toEqual(["RUN", 0, 0]);
    scanWith(plc, { MD0: 41 });
    expect(plc.get("MD0")).toBe(42);
  });

  test("gives each its own memory", async () => {
    const [one, other] = [
      await Controller.create(COUNT_SCANS),
      await Controller.create(COUNT_SCANS),
    ];
    one.scan(5);
    expect([one.get("MD0"), other.get("MD0")]).toEqual([5, 0]);
  });

  test.each([[undefined], [null], [42], [[]], [{}], [{ list: 5 }], [{ program: "a.il" }]])(
    "rejects %j with an ApplicationError",
    async (source) => {
      await expect(Controller.create(source)).rejects.toBeInstanceOf(ApplicationError);
    },
  );

  test("names the engines when given another", async () => {
    await expect(Controller.create("", { engine: "jit" })).rejects.toThrow(
      "auto, interpreter or compiled",
    );
  });
});

onBothEngines("running", (load) => {
  test("run takes whole scans until the time has passed", async () => {
    const plc = await load(COUNT_SCANS);
    plc.run("25ms");
    expect([plc.time, plc.scans]).toEqual([30, 3]);
    plc.run("1 min");
    plc.run(20);
    plc.run("0s");
    expect([plc.time, plc.get("MD0")]).toEqual([60_050, 6005]);
  });

  test("the clock stays exact past 2^53 nanoseconds", async () => {
    const plc = await load("", { scan: { period: "150ms" } });
    plc.run("105d");
    plc.scan();
    expect([plc.time, plc.scans]).toEqual([105 * 86_400_000 + 150, 105 * 576_000 + 1]);
  });

  test("runUntil stops after the first scan that meets a mapping or a function", async () => {
    const plc = await load(COUNT_SCANS);
    plc.runUntil({ MD0: { min: 5000 }, S12: true }, { within: "1min" });
    expect(plc.scans).toBe(5000);
    plc.runUntil((same) => same.get("MD0") % 7 === 0);
    expect(plc.scans).toBe(5005);
  });

  test("runUntil says what did not hold when it times out", async () => {
    const plc = await load(FOLLOW, { symbols: { LAMP: "Q0.0" } });
    expect(() => plc.runUntil({ LAMP: 1 }, { within: "50ms" })).toThrow(
      /within 50 ms.*%Q0.0 \(LAMP\) is 0, not 1/,
    );
    expect(() => plc.runUntil(() => false, { within: "50ms" })).toThrow("Timed out");
    expect(plc.time).toBe(100);
  });

  test("a program of 50,000 instructions runs, and one more is refused", async () => {
    const list = "LD 1\n[INC %MD0]\n".repeat(25_000);
    const plc = await load(list, { scan: { watchdog: "500ms" } });
    plc.scan(2);
    expect(plc.get("MD0")).toBe(50_000);
    expect(plc.warnings[0].message).toMatch(/may not fit a real unit/);
    await expect(load(`${list}NOP`)).rejects.toThrow(/50001:1.*50,000 instructions/);
  });

  test("a trace starts with each value, and times an output at its terminal", async () => {
    const plc = await load(FOLLOW);
    const { changes, stop } = plc.trace(["q0.0", "%I0.0"]);
    plc.scan();
    scanWith(plc, { "I0.0": 1 });
    plc.stop();
    stop();
    scanWith(plc, { "I0.0": 0 });
    expect(changes).toEqual([
      { time: 0, address: "q0.0", value: 0 },
      { time: 0, address: "%I0.0", value: 0 },
      { time: 10.4, address: "%I0.0", value: 1 },
      { time: 10.502, address: "q0.0", value: 1 },
      { time: 20, address: "q0.0", value: 0 },
    ]);
  });

  test("a trace with a listener misses nothing and keeps nothing", async () => {
    const plc = await load("LD 1\n[INC %MW0]\n[%MW1:40 := %MW0]");
    let count = 0;
    const { changes } = plc.trace(["MW1:40"], { onChange: () => count++ });
    plc.scan(1000);
    expect([count, changes.length]).toEqual([40 * 1001, 0]);
  });
});

describe("addresses and values", () => {
  const create = (settings) =>
    Controller.create({ list: "LD %I0.0\nCU %C0", memory: { words: 10, bits: 9 }, ...settings });

  test("an address ignores case and may drop its %, and a symbol wins over that", async () => {
    const plc = await create({ symbols: { mw1: "MW5", Température: "MW3" } });
    plc.set("MW1", 7);
    plc.set("température:x2", true);
    expect(read(plc, "%MW1 %mw5 MW3 mw3:x2")).toEqual([0, 7, 4, 1]);
  });

  test("tables take lists, and a bit string also a number", async () => {
    const plc = await create();
    plc.set("%MW0:3", [1, "16#FFFF", "#7F"]);
    plc.set("%M8:4", 0b0101);
    plc.set("%MF4:2", [0.5, -2]);
    expect(read(plc, "MW0:3 M8:4 MF4:2")).toEqual([
      [1, -1, 127],
      [1, 0, 1, 0],
      [0.5, -2],
    ]);
  });

  test("an input reaches the image with the next scan", async () => {
    const plc = await create();
    plc.set("I0.0", 1);
    expect([plc.get("I0.0"), plc.pin("I0.0")]).toEqual([0, 1]);
    plc.scan();
    expect(plc.get("I0.0")).toBe(1);
  });

  test.each([
    ["MW10", 1, /%MW10 is not allocated.*%MW0 to %MW9/],
    ["M16", 1, /%M0 to %M15/],
    ["TM0.P", 1, /%TM0 is not allocated/],
    ["I1.0", 1, /module 1, which is not there/],
    ["C0", 1, /function block. Name a part/],
    ["C0.D", 1, /read-only/],
    ["C0.P", 10_000, /0 to 9999/],
    ["S4", 1, /read-only/],
    ["M0", 2, /0 or 1/],
    ["MW0", 65_536, /-32768 to 65535/],
    ["MW0", 1.5, /whole number/],
    ["MW0", "abc", /Expected a number/],
    ["MF0", 1e39, /cannot hold/],
    ["MW0:2", [1], /list of 2/],
    ["NOPE", 1, /neither a symbol nor an address/],
  ])("setting %s to %j is refused", async (address, value, message) => {
    const plc = await create();
    expect(() => plc.set(address, value)).toThrow(message);
  });

  test("a table with one bad value is not written at all", async () => {
    const plc = await create();
    expect(() => plc.set("MW0:2", [5, 1e6])).toThrow("%MW1 cannot hold");
    expect(plc.get("MW0")).toBe(0);
  });

  test("a preset that is not adjustable is closed to the host (p.329)", async () => {
    const plc = await create({ objects: { C0: { adjustable: false } } });
    expect(() => plc.set("C0.P", 1)).toThrow("not adjustable");
  });

  test.each(["10", "-1s", "soon", "1e3ms", "101000d", NaN])(
    "%j is no duration",
    async (duration) => {
      const plc = await create();
      expect(() => plc.run(duration)).toThrow(/not a duration|too long/);
    },
  );
});
