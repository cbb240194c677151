import { describe, expect, it } from "vitest";
import { rtu } from "../comms/frames.js";
import {
  BLANK,
  blinkingText,
  calendarOf,
  choose,
  create,
  enter,
  fill,
  FIRST,
  HANG,
  home,
  keys,
  powerCycle,
  range,
  TRANSISTORS,
} from "./support.js";

const lampsOf = ({ leds }) => [leds.PWR, leds.RUN, leds.ERR].join(" ");

describe("the screens (p.232–234)", () => {
  it("are five with a calendar, and go round", async () => {
    const plc = await create("LD 1", { clock: "2024-03-28T14:22:00" });
    expect(range(5).map(() => keys(plc, "RIGHT"))).toEqual([
      ["I  00 0", "U     0"],
      ["M     1", BLANK],
      ["MAR  28", "  14h22"],
      ["RTCCorr", "      0"],
      FIRST,
    ]);
  });

  it("are three without one", async () => {
    expect(keys(await create("LD 1", { model: TRANSISTORS }), "RIGHT*3")).toEqual(FIRST);
  });

  it.each(range(5))("screen %i ignores UP, and ESC leaves it for the first", async (screen) => {
    const plc = await create();
    const lines = keys(plc, `RIGHT*${screen}`);
    expect([keys(plc, "UP"), keys(plc, "ENTER UP ESC"), keys(plc, "ESC")]).toEqual([
      lines,
      lines,
      FIRST,
    ]);
  });

  it("need the option, and one of the four keys", async () => {
    const [bare, plc] = [await create("LD 1", { options: [] }), await create()];
    expect(() => bare.display).toThrow("TWDXCPODC");
    expect(() => keys(plc, "DOWN")).toThrow("RIGHT");
  });
});

describe("the state (p.235–236)", () => {
  it("goes from RUN to STP, to INI, and to RUN, with the lamps", async () => {
    const plc = await create("LD 1\n[INC %MW0]\nST %S69");
    plc.scan(5);
    expect([lampsOf(plc), plc.leds.STAT]).toEqual(["on on off", "on"]);
    expect(keys(plc, "ENTER UP ENTER")[0]).toBe("STP 250");
    expect([plc.state, plc.get("MW0"), lampsOf(plc)]).toEqual(["STOP", 5, "on blinking off"]);
    keys(plc, "ENTER UP ENTER");
    plc.scan();
    expect([keys(plc, "ESC")[0], plc.get("MW0"), plc.leds.STAT]).toEqual(["INI 250", 0, "off"]);
    expect(keys(plc, "ENTER UP*2 ENTER")).toEqual(FIRST);
    expect(plc.state).toBe("RUN");
  });

  it("offers INI only in STP", async () => {
    const plc = await create();
    const offers = () => range(3).map(() => (keys(plc, "UP"), blinkingText(plc)));
    keys(plc, "ENTER");
    expect(offers()).toEqual(["STP", "RUN", "STP"]);
    keys(plc, "ENTER*2");
    expect(offers()).toEqual(["INI", "RUN", "STP"]);
  });

  it("does not turn a chosen STP into INI when something else stops the controller", async () => {
    const plc = await create("LD 1\n[INC %MW0]");
    plc.scan(5);
    keys(plc, "ENTER UP");
    plc.stop();
    expect([keys(plc, "ENTER")[0], plc.get("MW0")]).toEqual(["STP 250", 5]);
  });

  it("refuses a chosen INI once something else has started the controller", async () => {
    const plc = await create("LD 1\n[INC %MW0]");
    keys(plc, "ENTER UP ENTER*2 UP");
    plc.start();
    plc.scan(5);
    expect([keys(plc, "ENTER"), plc.get("MW0")]).toEqual([FIRST, 5]);
  });

  it("is HLT with the watchdog's code, and cannot be changed", async () => {
    const plc = await create(HANG, { scan: { watchdog: "10ms" } });
    plc.set("I0.8", 1);
    plc.scan(2);
    expect(keys(plc, "ENTER UP ENTER")).toEqual(["HLT 250", "      2"]);
    expect(lampsOf(plc)).toBe("on blinking blinking");
  });

  it("is NCF with no application, where %S8 allows a wiring test (p.510)", async () => {
    const plc = await create();
    plc.erase();
    expect([keys(plc, "ENTER UP ENTER")[0], lampsOf(plc)]).toEqual(["NCF 250", "on off blinking"]);
    const pins = [
      ["Q  00 3", "U     1"],
      ["S     8", "      0"],
      ["Q  00 4", "U     1"],
    ].map(([heading, value]) => {
      home(plc);
      choose(plc, heading);
      enter(plc, value);
      plc.scan();
      return plc.pin(`Q0.${heading.endsWith("3") ? 3 : 4}`);
    });
    expect(pins).toEqual([0, 0, 1]);
  });

  it("is NEX when the application's cartridge is out", async () => {
    const plc = await create("LD 1", { options: ["TWDXCPODC", "TWDXCPMFK64"] });
    plc.removeCartridge();
    expect(keys(plc, "ENTER UP*2 ENTER")[0]).toBe("NEX 250");
  });
});

describe("the ports (p.244)", () => {
  const ports = { 1: { address: 123 }, 2: { protocol: "remote-link", address: 4 } };

  it("show each protocol and address", async () => {
    expect(keys(await create("LD 1", { ports }), "RIGHT*2")).toEqual(["M   123", "R     4"]);
    const ascii = await create("LD 1", { ports: { 1: { protocol: "ascii" }, 2: { address: 9 } } });
    keys(ascii, "RIGHT*2");
    expect(fill(ascii, [BLANK, "M    19"])).toEqual(["A      ", "M    19"]);
  });

  it("answer at a new address, until a cold start", async () => {
    const plc = await create("LD 1", { ports });
    const answers = (address) => {
      plc.port(1).write(rtu(`${address} 03 0000 0001`));
      plc.run("100ms");
      return plc.port(1).read().length > 0;
    };
    plc.scan();
    keys(plc, "RIGHT*2");
    expect(fill(plc, ["M   247", "R     7"])).toEqual(["M   247", "R     7"]);
    expect([answers("7B"), answers("F7")]).toEqual([false, true]);
    powerCycle(plc);
    expect(keys(plc, "RIGHT*2")).toEqual(["M   247", "R     7"]);
    plc.init();
    expect(keys(plc, "RIGHT*2")).toEqual(["M   123", "R     4"]);
  });

  it.each([
    ["M   248", "R     5"],
    ["M     0", "R     5"],
    ["M     5", "R     8"],
    ["M     5", "R     0"],
  ])("refuse %j with %j, and change neither", async (...lines) => {
    const plc = await create("LD 1", { ports });
    keys(plc, "RIGHT*2");
    fill(plc, lines);
    expect(plc.display.blinking).toBeDefined();
    expect(keys(plc, "ESC")).toEqual(["M   123", "R     4"]);
  });
});

describe("the clock (p.245–246)", () => {
  it("is set within its year, and runs on", async () => {
    const plc = await create("LD 1", { clock: "2024-06-21T20:59:30" });
    keys(plc, "RIGHT*3");
    fill(plc, ["FEB  29", "  23h59"]);
    plc.scan();
    expect(calendarOf(plc)).toBe("0004 0000 2359 0229 2024");
    plc.run("61s");
    expect(plc.display.lines).toEqual(["MAR   1", "   0h00"]);
  });

  it("blinks a day that the month does not have", async () => {
    const plc = await create("LD 1", { clock: "2023-06-21T20:59:30" });
    keys(plc, "RIGHT*3");
    fill(plc, ["FEB  29", "  20h59"]);
    expect([blinkingText(plc), keys(plc, "ESC")[0]]).toEqual(["29", "JUN  21"]);
  });

  it("reads RTC until a lost time is entered again", async () => {
    const plc = await create("LD 1", { scan: { autoStart: true } });
    powerCycle(plc, { battery: false });
    expect(keys(plc, "RIGHT*3")[0]).toMatch(/^RTC/);
    expect(fill(plc, ["MAR  28", "  14h22"])).toEqual(["MAR  28", "  14h22"]);
  });

  it("takes a correction of up to 127", async () => {
    const plc = await create();
    keys(plc, "RIGHT*4");
    fill(plc, ["", "    128"]);
    expect([plc.display.blinking, keys(plc, "ESC")[1]]).toEqual([expect.anything(), "      0"]);
    expect(fill(plc, ["", "    127"])).toEqual(["RTCCorr", "    127"]);
    plc.scan();
    expect([plc.get("SW60"), plc.get("S52")]).toEqual([127, 0]);
  });
});
