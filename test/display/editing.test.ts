import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import {
  BLANK,
  blinkingText,
  choose,
  create,
  enter,
  FIRST,
  home,
  il,
  keys,
  range,
  show,
  TRANSISTORS,
} from "./support.js";

describe("editing an object (p.233–234, 240)", () => {
  it("blinks the type, each digit of the address, the sign and each digit, and goes round", async () => {
    const plc = await create();
    show(plc, "MW   67");
    expect(plc.display.blinking).toBeUndefined();
    keys(plc, "ENTER");
    const spans = range(10).map(() => [plc.display.blinking, keys(plc, "RIGHT")][0]);
    expect(spans.map(({ line, column, length }) => `${line}${column}${length}`).join(" ")).toBe(
      "002 051 061 111 121 131 141 151 161 002",
    );
  });

  it("goes from the address to the value on ENTER, and writes on the next", async () => {
    const plc = await create();
    show(plc, "MW    5");
    keys(plc, "ENTER*2");
    expect(blinkingText(plc)).toBe("+");
    expect(keys(plc, "UP RIGHT*5 UP*13")[1]).toBe(" -    3");
    expect(plc.get("MW5")).toBe(0);
    keys(plc, "ENTER");
    expect(plc.get("MW5")).toBe(-3);
  });

  it("discards on ESC, which then goes to %I0.0, and then to the first screen", async () => {
    const plc = await create();
    show(plc, "MW    5");
    expect(keys(plc, "ENTER*2 RIGHT UP ESC")).toEqual(["MW    5", " +    0"]);
    expect(keys(plc, "ESC")).toEqual(["I  00 0", "U     0"]);
    expect(keys(plc, "ESC")).toEqual(FIRST);
  });

  it("comes back to the last object after a tour of the screens", async () => {
    const plc = await create();
    const lines = show(plc, "MW    5");
    expect(keys(plc, "RIGHT*5")).toEqual(lines);
  });

  it("does not accept an address that is not configured", async () => {
    const plc = await create();
    expect(show(plc, "M    99")).toEqual(["M    99", BLANK]);
    expect(plc.display.blinking).toBeDefined();
  });

  it.each([
    [false, "PD", "FC0.P"],
    [true, "P", "FC0.PD"],
  ])("with double %s, does not accept a fast counter's %s (p.240)", async (double, other, own) => {
    const plc = await create("LD 1", { objects: { FC0: { preset: 100, double } } });
    choose(plc, "FC    0");
    keys(plc, `UP*${["V", "VD", "P", "PD"].indexOf(other)}`);
    expect(keys(plc, "ENTER*2")).toEqual(["FC    0", other.padEnd(7)]);
    expect([plc.get(own), plc.display.blinking]).toEqual([100, expect.anything()]);
  });

  it("does not change a preset that is not adjustable", async () => {
    const plc = await create("LD 1", { objects: { TM0: { preset: 30, adjustable: false } } });
    choose(plc, "TM    0", "P");
    enter(plc, "P    31");
    expect(plc.get("TM0.P")).toBe(30);
  });
});

describe("values out of range (p.239)", () => {
  it.each([
    ["MW0", "MW    0", " +32768"],
    ["MW0", "MW    0", " -32769"],
    ["MW0", "MW    0", " +65535"],
    ["SW76", "SW   76", "  65536"],
  ])("%s goes on blinking at %j %j, and keeps its value", async (address, heading, value) => {
    const plc = await create();
    choose(plc, heading);
    expect(enter(plc, value)[1]).toBe(value);
    expect([plc.get(address), plc.display.blinking]).toEqual([0, expect.anything()]);
  });

  it.each([
    [0, 150, 150],
    [0, 2, 2],
    [0, 0, 0],
    [0, 1, 10],
    [0, 151, 10],
    [0, 70_000, 10],
    [11, 500, 500],
    [11, 10, 10],
    [11, 9, 200],
    [11, 501, 200],
  ])("system word %i given %i becomes %i", async (number, given, expected) => {
    const plc = await create("LD 1", { scan: { period: "10ms", watchdog: "200ms" } });
    plc.set(`SW${number}`, 77);
    choose(plc, `SW${String(number).padStart(5)}`);
    enter(plc, String(given).padStart(7));
    expect([plc.get(`SW${number}`), plc.display.blinking]).toEqual([expected, undefined]);
  });

  it.each([
    ["1s", 32_767],
    ["10ms", 32_767],
    ["0.57ms", 255],
    ["0.142ms", 255],
  ])("a pulse generator's preset on a base of %s stops at %i (p.385)", async (base, most) => {
    const plc = await create("LD 1", { model: TRANSISTORS, objects: { PLS1: { base } } });
    choose(plc, "PLS   1", "P");
    enter(plc, "P 40000");
    expect([plc.get("PLS1.P"), plc.display.blinking]).toEqual([most, undefined]);
  });

  it("minus zero is zero, in a float too", async () => {
    const plc = await create("LD 0\n[%MF0 := 1.0]");
    choose(plc, "MF    0");
    enter(plc, " -    0");
    expect(plc.get("MW0:2")).toEqual([0, 0]);
  });
});

onBothEngines("the data screen and a running program", (load) => {
  const COPY = il("LD %I0.1; ST %Q0.2");

  it("follows a value, and writes nothing back if it was not changed", async () => {
    const plc = await load(il("LD 1; [INC %MW0]"));
    choose(plc, "MW    0");
    plc.scan(7);
    expect(keys(plc, "ENTER")[1]).toBe(" +    7");
    plc.scan(3);
    expect(plc.display.lines[1]).toBe(" +   10");
  });

  it("forces an input and releases it, and does not write one (p.237, 241)", async () => {
    const plc = await load(COPY);
    const after = (value) => {
      home(plc);
      choose(plc, "I  00 1");
      enter(plc, value);
      plc.scan();
      return [plc.display.lines[1], plc.pin("Q0.2")];
    };
    expect(after("U     1")).toEqual(["U     0", 0]);
    expect(after("F     1")).toEqual(["F     1", 1]);
    expect(after("U     1")).toEqual(["U     0", 0]);
  });

  it("holds an output against the program until it is released (p.241)", async () => {
    const plc = await load(COPY);
    choose(plc, "Q  00 2");
    enter(plc, "F     0");
    scanWith(plc, { "I0.1": 1 }, 2);
    expect([plc.display.lines[1], plc.pin("Q0.2")]).toEqual(["F     0", 0]);
    keys(plc, "ENTER*2 UP ENTER");
    plc.scan();
    expect([plc.display.lines[1], plc.pin("Q0.2")]).toEqual(["U     1", 1]);
  });

  it.each([-5, 20_000])("mends a preset to which the program gave %i", async (preset) => {
    const plc = await load(il("LD %S0; [%TM0.P := %MW0]"));
    scanWith(plc, { MW0: preset });
    expect(Number(choose(plc, "TM    0", "P")[1].replace(/[P ]/g, ""))).toBe(plc.get("TM0.P"));
    enter(plc, "P    12");
    expect(plc.get("TM0.P")).toBe(12);
  });

  it.each([
    ["S     0", [1, 0]],
    ["S     1", [1, 1]],
  ])("restarts a stopped controller through %j (p.72, 74)", async (heading, starts) => {
    const plc = await load(il("LD %S0; [INC %MW0]; LD %S1; [INC %MW1]; LD 0; ST %M0; [INC %MW2]"));
    plc.scan(2);
    plc.set("MW2", 9);
    plc.stop();
    choose(plc, heading);
    enter(plc, "      1");
    plc.start();
    plc.scan(3);
    expect(read(plc, "MW0 MW1 MW2")).toEqual([...starts, 9 * starts[1]]);
  });
});
