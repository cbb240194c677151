import { expect, it } from "vitest";
import { Controller } from "../../core/index.js";
import { onBothEngines } from "../support/controllers.js";
import { BLANK, choose, FIRST, il, keys, powerCycle, show } from "./support.js";

const COUNT = "LD 1; [INC %MW0]";

onBothEngines("%S24 (p.512)", (load) => {
  it("set by the program, holds what its scan left, however many scans are run at once", async () => {
    const plc = await load(il(COUNT, "LD [%MW0 >= 5]; AND [%MW0 < 50]; ST %S24"));
    show(plc, "MW    0");
    plc.scan(30);
    expect(keys(plc, "RIGHT")).toEqual(["MW    0", " +    5"]);
    plc.scan(30);
    expect(plc.display.lines).toEqual(["MW    0", " +   60"]);
  });

  it("set by the host, stops the blinking and the keys, and the edit then goes on", async () => {
    const plc = await load(il(COUNT));
    choose(plc, "MW    0");
    const [lines, span] = [keys(plc, "RIGHT*5 UP*3"), plc.display.blinking];
    plc.set("S24", 1);
    plc.scan(9);
    expect([keys(plc, "UP ENTER ESC"), plc.display.blinking]).toEqual([lines, undefined]);
    plc.set("S24", 0);
    expect([plc.display.blinking, plc.get("MW0")]).toEqual([span, 9]);
    keys(plc, "ENTER");
    expect(plc.get("MW0")).toBe(3);
  });

  it("set by the host and cleared by the program, freezes anew the next time", async () => {
    const plc = await load(il(COUNT, "LD [%MW0 >= 8]; ST %S24"));
    show(plc, "MW    0");
    plc.scan(2);
    plc.set("S24", 1);
    plc.scan(20);
    expect(plc.display.lines[1]).toBe(" +    8");
  });

  it("is cleared by a cold start", async () => {
    const plc = await load(il(COUNT));
    plc.set("S24", 1);
    plc.init();
    expect(keys(plc, "RIGHT")[0]).toBe("I  00 0");
  });
});

onBothEngines("an edit that is under way", (load, engine) => {
  async function editing() {
    const plc = await load(il("LD %I0.0; [INC %MW7]; LD %I0.1; S %S0"));
    plc.scan();
    choose(plc, "MW    7");
    keys(plc, "RIGHT*4 UP*4");
    return plc;
  }

  it("goes dark with the power, as do the lamps", async () => {
    const plc = await editing();
    plc.powerOff();
    expect([keys(plc, "ENTER"), plc.display.blinking]).toEqual([[BLANK, BLANK], undefined]);
    expect(new Set(Object.values(plc.leds))).toEqual(new Set(["off"]));
  });

  it.each([
    ["a power cut", (plc) => powerCycle(plc), FIRST[0]],
    ["a cold start by the program", (plc) => (plc.set("I0.1", 1), plc.scan(3)), FIRST[0]],
    ["another application", (plc) => plc.load("LD 1\n[%MW7 := 0]"), "STP 250"],
  ])("is dropped by %s", async (_, interrupt, state) => {
    const plc = await editing();
    interrupt(plc);
    expect([plc.display.lines[0], plc.display.blinking]).toEqual([state, undefined]);
    keys(plc, "ENTER");
    expect(plc.get("MW7")).toBe(0);
  });

  it("outlasts a cut that the supply rides through, and a snapshot", async () => {
    const plc = await editing();
    plc.powerCut("5ms");
    const copy = await Controller.restore(plc.snapshot(), { engine });
    expect(copy.display.blinking).toEqual({ line: 1, column: 5, length: 1 });
    expect(keys(copy, "ENTER")).toEqual(["MW    7", " +   40"]);
    expect([copy.get("MW7"), plc.get("MW7")]).toEqual([40, 0]);
  });
});
