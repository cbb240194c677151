import { expect, test } from "vitest";
import { ApplicationError, Controller } from "../../core/index.js";
import { onBothEngines, press, read } from "../support/controllers.js";
import { isSame, lines } from "./support.js";

const scan = { period: "10ms" };
const TIMED = lines("LD 1 | IN %TM0 | LD %I0.0 | CU %C0 | LD 1 | [%MW0 := %KW0]");
const objects = { TM0: { base: "10ms", preset: 10 }, C0: { preset: 5 }, KW0: 3 };
const CHART = "=*= 1 | LD %M0 | # 2 | -*- 2 | LD %M1 | # 1";

onBothEngines("an online change", (load) => {
  test("it keeps memory, blocks, forces, mode and clock; text keeps the configuration", async () => {
    const plc = await load(TIMED, { objects });
    press(plc, "I0.0", 2);
    plc.force("Q0.1", 0);
    plc.apply(lines(TIMED, "LD %TM0.Q | ST %Q0.0 | ST %Q0.1 | LD %S0 | OR %S13 | S %M0"));
    expect([plc.state, plc.time, ...read(plc, "TM0.V C0.V MW0")]).toEqual(["RUN", 40, 3, 2, 3]);
    plc.runUntil({ "Q0.0": 1 });
    expect([plc.time, ...read(plc, "Q0.1 M0")]).toEqual([110, 0, 0]);
  });

  test("changed presets and constants act, and adjusted ones stay", async () => {
    const plc = await load(TIMED, { objects });
    press(plc, "I0.0", 2);
    plc.set("TM0.P", 77);
    plc.apply({
      list: TIMED,
      scan: { period: "20ms" },
      objects: { ...objects, C0: { preset: 2 }, KW0: 9 },
    });
    plc.scan();
    expect([plc.time, ...read(plc, "TM0.P C0.D MW0")]).toEqual([60, 77, 1, 9]);
  });

  test("a timer in another base starts again", async () => {
    const plc = await load(TIMED, { objects });
    plc.scan(5);
    plc.apply({ list: TIMED, scan, objects: { ...objects, TM0: { base: "100ms", preset: 2 } } });
    plc.runUntil({ "TM0.Q": 1 });
    expect(plc.time).toBe(50 + 200 + 10);
  });

  test("new blocks are as after a cold start, even one that was there before", async () => {
    const plc = await load(TIMED, { objects });
    press(plc, "I0.0");
    plc.apply({ list: "", scan });
    const DR0 = { bits: ["M1"], steps: [[1], [0]] };
    plc.apply({ list: TIMED, scan, objects: { ...objects, DR0, R0: {} } });
    expect(read(plc, "C0.V C0.P TM0.V TM0.P R0.E M1")).toEqual([0, 5, 0, 10, 1, 1]);
  });

  test("a pulse block takes a new preset", async () => {
    const source = (preset) => ({
      list: "LD 1\n[%PWM0.R := 50]\nIN %PWM0",
      scan,
      objects: { PWM0: { base: "10ms", preset } },
    });
    const plc = await load("", source(10));
    plc.scan();
    plc.apply(source(4));
    plc.run("200ms");
    const { changes } = plc.trace(["Q0.0"]);
    plc.run("200ms");
    expect(changes[3].time - changes[1].time).toBeCloseTo(40);
  });

  test("a new edge contact takes no old level for an edge", async () => {
    const plc = await load(lines("LD %I0.0 | ST %M0"));
    plc.set("I0.0", 1);
    plc.scan(2);
    plc.apply(lines("LDR %I0.0 | [INC %MW0]"));
    plc.scan();
    expect(plc.get("MW0")).toBe(0);
    press(plc, "I0.0", 2);
    expect(plc.get("MW0")).toBe(1);
  });

  test("active steps stay and cannot be removed, and a new chart starts", async () => {
    const plc = await load(lines(CHART));
    plc.set("M0", 1);
    plc.scan(2);
    expect(() => plc.apply(lines("=*= 1 | LD %M0 | # 1"))).toThrow("Step 2 is active");
    plc.apply(lines(CHART, "=*= 5 | LD %M1 | # 5"));
    plc.scan();
    expect(read(plc, "X1 X2 X5")).toEqual([0, 1, 1]);
  });

  test("it finishes a stopped scan, and keeps the breakpoints that still fit", async () => {
    const plc = await load(lines("LD 1 | [INC %MW0] | [INC %MW1]"));
    plc.debugger.setBreakpoints([{ line: 2 }, { line: 3 }]);
    plc.scan();
    plc.apply(lines("LD 1 | [DEC %MW1]"));
    expect([plc.get("MW1"), plc.debugger.breakpoints, plc.debugger.recordedScans]).toEqual([
      1,
      [{ line: 2 }],
      0,
    ]);
    plc.scan();
    plc.debugger.step();
    expect(plc.get("MW1")).toBe(0);
  });

  test("a snapshot holds the new program, and the EEPROM the old", async () => {
    const plc = await load(lines("LD 1 | [%MW0 := 1]"));
    plc.apply(lines("LD 1 | [%MW0 := 2]"));
    const copy = await Controller.restore(plc.snapshot());
    plc.restoreBackup();
    plc.start();
    for (const one of [plc, copy]) one.scan();
    expect([plc.get("MW0"), copy.get("MW0")]).toEqual([1, 2]);
  });

  test.each([
    [{ model: "TWDLMDA20DRT" }, "cannot alter the base"],
    [{ modules: ["TWDDDI16DT"] }, "cannot alter the modules"],
    [{ list: "LD %I1.0\nST %M0" }, "follow from the addresses used"],
    [{ ports: { 1: { baud: 9600 } } }, "cannot alter the ports"],
    [{ inputs: { "I0.8": { filter: "12ms" } } }, "cannot alter the inputs"],
    [{ objects: { FC0: {} } }, "cannot add or remove %FC0"],
    [{ list: "END\nSR0:\nRET", events: [{ period: "5ms", call: "SR0" }] }, "the event sources"],
    [{ list: "LD" }, ApplicationError],
  ])("%j is refused, and changes nothing", async (change, error) => {
    const [plain, plc] = [await load(TIMED, { objects }), await load(TIMED, { objects })];
    expect(() => plc.apply({ list: TIMED, scan, objects, ...change })).toThrow(error);
    expect(isSame(plain, plc)).toBe(true);
  });
});
