import { describe, expect, it } from "vitest";
import { Controller } from "../../core/index.js";
import { randomFrom } from "../language/support.js";
import { diagnose, onBothEngines, press, read, scanWith } from "../support/controllers.js";
import {
  calendarOf,
  COMPACT_24,
  HANG,
  hex,
  il,
  powerCycle,
  range,
  ROOM,
  stampOf,
} from "./support.js";

const FRIDAY = { clock: "2024-06-21T20:59:07" };
/** The guide's example, which calls a Friday a Monday. */
const EXAMPLE = "0001 0030 1340 0419 2002";

const wordsOf = (text) => text.split(" ").map((digits) => `16#${digits}`);

/** What JavaScript's calendar makes of a time in milliseconds. */
function expectedAt(time) {
  const date = new Date(time);
  const [year, month, day, hour, minute, second] = date.toISOString().split(/\D/);
  return `000${date.getUTCDay() || 7} 00${second} ${hour}${minute} ${month}${day} ${year}`;
}

function setCalendar(plc, text) {
  scanWith(plc, { S50: 1, "SW49:5": wordsOf(text) });
  scanWith(plc, { S50: 0 });
}

describe("the calendar against JavaScript's", () => {
  const create = (clock) => Controller.create({ list: "LD 1", scan: { period: "10ms" }, clock });

  it.each(["0000", "1590", "1890", "2090", "2390", "9790"])(
    "agrees at uneven steps for two centuries from %s (p.414, 520)",
    async (year) => {
      const clock = `${year}-01-01T00:00:00`;
      const plc = await create(clock);
      const random = randomFrom(Number(year) + 1);
      for (let elapsed = 0; elapsed < 200 * 365 * 86_400_000;) {
        const seconds = 1 + ((random() >>> 0) % (200 * 86_400));
        plc.powerCut(`${seconds}s`);
        plc.scan();
        elapsed += 1000 * seconds;
        expect(calendarOf(plc)).toBe(expectedAt(Date.parse(`${clock}Z`) + elapsed));
        elapsed += 10;
      }
    },
  );

  it.each([1900, 2000, 2023, 2024, 2099, 2100])(
    "passes each midnight of %i (p.414)",
    async (year) => {
      const start = Date.UTC(year, 0, 1, 23, 59, 59);
      const plc = await create(new Date(start).toISOString().slice(0, 19));
      for (const second of range(366).flatMap((day) => [86_400 * day + 1, 86_400 * (day + 1)])) {
        plc.powerCut(1000 * second - plc.time);
        plc.scan();
        expect(calendarOf(plc)).toBe(expectedAt(start + 1000 * second));
      }
    },
  );
});

onBothEngines("the calendar", (load) => {
  it("begins on Saturday 1 January 2000, and ticks on the second (p.520)", async () => {
    const plc = await load("LD 1");
    plc.scan(100);
    expect([calendarOf(plc), ...read(plc, "S51 S52")]).toEqual(["0006 0000 0000 0101 2000", 0, 0]);
    plc.scan();
    expect(plc.get("SW50")).toBe(1);
  });

  it.each([
    ["STOP", (plc) => plc.stop()],
    ["HALT", (plc) => plc.set("I0.8", 1)],
    ["a cold start", (plc) => plc.set("S0", 1)],
    ["a new application", (plc) => plc.load({ list: "LD 1", clock: "2001-01-01T00:00:00" })],
    ["NO CONFIG", (plc) => plc.erase()],
  ])("goes on through %s (p.414)", async (_, act) => {
    const plc = await load(HANG, FRIDAY);
    plc.run("1.5s");
    act(plc);
    plc.run("1.7s");
    expect(calendarOf(plc)).toBe("0005 0010 2059 0621 2024");
  });

  it("a table assignment dates a rising edge (p.418–419)", async () => {
    const plc = await load(il("LDR %I0.0; [%MW11:5 := %SW49:5]"));
    setCalendar(plc, "0001 0028 1340 0419 2002");
    plc.run("2s");
    scanWith(plc, { "I0.0": 1 }, 300);
    expect(hex(plc.get("MW11:5"))).toBe(EXAMPLE);
  });

  it("needs the cartridge on bases that have none (p.415, 420, 526)", async () => {
    const without = await load("LD 1", { model: COMPACT_24 });
    setCalendar(without, EXAMPLE);
    without.run("2s");
    expect(read(without, "S51 SW118:X12")).toEqual([1, 0]);
    expect(calendarOf(without)).toBe("0000 0000 0000 0000 0000");

    const fitted = await load("LD 1", { model: COMPACT_24, options: ["TWDXCPRTC"] });
    setCalendar(fitted, EXAMPLE);
    expect([calendarOf(fitted), ...read(fitted, "S51 SW118")]).toEqual([EXAMPLE, 0, -1]);
  });
});

it("reading the date on a base with no calendar draws a warning (p.414)", async () => {
  const { warnings } = await diagnose("LD [%SW51 > 16#1200]\nST %Q0.0", { model: COMPACT_24 });
  expect(warnings).toMatchObject([{ line: 1, message: expect.stringContaining("TWDXCPRTC") }]);
});

onBothEngines("setting the calendar with %S50", (load) => {
  it("the guide's program sets it from five words (p.420–421)", async () => {
    const copies = range(5).map((rank) => `[%SW${49 + rank} := %MW${10 + rank}]`);
    const plc = await load(il("LD %S50; R %S50; LDR %I0.1", ...copies, "S %S50"));
    scanWith(plc, { "MW10:5": wordsOf(EXAMPLE) }, 99);
    press(plc, "I0.1");
    plc.scan(100);
    expect([calendarOf(plc), ...read(plc, "S50 S51")]).toEqual([EXAMPLE, 0, 0]);
    plc.scan();
    expect(plc.get("SW50")).toBe(0x31);
  });

  it("the weekday is stored, not derived, and advances at midnight (p.421)", async () => {
    const plc = await load("LD 1");
    setCalendar(plc, "0007 0059 2359 0419 2002");
    plc.run("1s");
    expect(calendarOf(plc)).toBe("0001 0000 0000 0420 2002");
  });

  it("the words stand still while it is 1, so one can be changed alone (p.420, 520)", async () => {
    const plc = await load("LD 1", FRIDAY);
    scanWith(plc, { S50: 1 }, 300);
    expect(plc.get("SW50")).toBe(7);
    scanWith(plc, { SW51: "16#0815", S50: 0 });
    expect(calendarOf(plc)).toBe("0005 0007 0815 0621 2024");
  });

  it("the host needs no scan between setting it, writing the words and clearing it (p.513)", async () => {
    const plc = await load("LD 1", FRIDAY);
    plc.set("S50", 1);
    plc.set("SW49:5", wordsOf(EXAMPLE));
    scanWith(plc, { S50: 0 });
    expect(calendarOf(plc)).toBe(EXAMPLE);
  });

  it("words written while it is 0 are overwritten (p.520)", async () => {
    const plc = await load("LD 1", FRIDAY);
    scanWith(plc, { "SW49:5": wordsOf(EXAMPLE) });
    expect(calendarOf(plc)).toBe("0005 0007 2059 0621 2024");
  });

  it.each([
    "0000 0030 1340 0419 2002",
    "0008 0030 1340 0419 2002",
    "0001 0060 1340 0419 2002",
    "0001 001A 1340 0419 2002",
    "0001 0030 2400 0419 2002",
    "0001 0030 1360 0419 2002",
    "0001 0030 1340 0019 2002",
    "0001 0030 1340 1319 2002",
    "0001 0030 1340 0400 2002",
    "0001 0030 1340 0431 2002",
    "0001 0030 1340 0229 2100",
    "0001 0030 1340 0419 A002",
  ])("%s is no date: it sets %%S51 and changes nothing (p.513)", async (words) => {
    const plc = await load("LD 1", FRIDAY);
    setCalendar(plc, words);
    expect([calendarOf(plc), plc.get("S51")]).toEqual(["0005 0007 2059 0621 2024", 1]);
    setCalendar(plc, "0002 0000 0000 0229 2000");
    expect([calendarOf(plc), plc.get("S51")]).toEqual(["0002 0000 0000 0229 2000", 0]);
  });

  it("a cold start abandons it (p.75)", async () => {
    const plc = await load("LD 1", FRIDAY);
    scanWith(plc, { S50: 1, "SW49:5": wordsOf(EXAMPLE) });
    scanWith(plc, { S0: 1 }, 2);
    expect(calendarOf(plc)).toBe("0005 0007 2059 0621 2024");
  });
});

onBothEngines("stepping the calendar with %SW59", (load) => {
  async function stepped(words, bit) {
    const plc = await load("LD 1");
    setCalendar(plc, words);
    scanWith(plc, { S59: 1, [`SW59:X${bit}`]: 1 }, 5);
    return calendarOf(plc);
  }

  it.each([
    [0, "0002 0030 1340 0419 2002", "0007 0030 1340 0419 2002"],
    [1, "0001 0031 1340 0419 2002", "0001 0029 1340 0419 2002"],
    [2, "0001 0030 1341 0419 2002", "0001 0030 1339 0419 2002"],
    [3, "0001 0030 1440 0419 2002", "0001 0030 1240 0419 2002"],
    [4, "0001 0030 1340 0420 2002", "0001 0030 1340 0418 2002"],
    [5, "0001 0030 1340 0519 2002", "0001 0030 1340 0319 2002"],
    [6, "0001 0030 1340 0419 2003", "0001 0030 1340 0419 2001"],
    [7, "0001 0030 1340 0419 2102", "0001 0030 1340 0419 1902"],
  ])(
    "bit %i steps its field up once, and the eighth above it down (p.521)",
    async (bit, up, down) => {
      expect([await stepped(EXAMPLE, bit), await stepped(EXAMPLE, bit + 8)]).toEqual([up, down]);
    },
  );

  it.each([
    ["0007 0059 2359 1231 2099", 1, "0007 0000 2359 1231 2099"],
    ["0007 0059 2359 1231 2099", 2, "0007 0059 2300 1231 2099"],
    ["0007 0059 2359 1231 2099", 3, "0007 0059 0059 1231 2099"],
    ["0007 0059 2359 1231 2099", 4, "0007 0059 2359 1201 2099"],
    ["0007 0059 2359 1231 2099", 5, "0007 0059 2359 0131 2099"],
    ["0007 0059 2359 1231 2099", 6, "0007 0059 2359 1231 2000"],
    ["0001 0000 0000 0201 2024", 12, "0001 0000 0000 0229 2024"],
    ["0001 0000 0000 0101 2000", 14, "0001 0000 0000 0101 2099"],
    ["0001 0000 0000 0131 2023", 5, "0001 0000 0000 0228 2023"],
    ["0001 0000 0000 0229 2000", 7, "0001 0000 0000 0228 2100"],
  ])("%s with bit %i becomes the date %s, with no carry (p.521)", async (words, bit, expected) => {
    expect(await stepped(words, bit)).toBe(expected);
  });

  it("the guide's panel adjusts hours, minutes and seconds while %S59 is 1 (p.422–423)", async () => {
    const rungs = [3, 2, 1].map(
      (bit) =>
        `LD %I0.${5 - bit}; ANDR %I0.0; ST %SW59:X${bit}; LD %I0.${5 - bit}; ANDR %I0.1; ST %SW59:X${bit + 8}`,
    );
    const plc = await load(il("LD %M0; ST %S59", ...rungs), { clock: "2002-04-19T13:40:30" });
    plc.set("I0.2", 1);
    press(plc, "I0.0");
    expect(hex(plc.get("SW50:2"))).toBe("0030 1340");
    plc.set("M0", 1);
    for (const [selector, ups, downs] of [
      ["I0.2", 3, 1],
      ["I0.3", 1, 4],
      ["I0.4", 6, 2],
    ]) {
      plc.set(selector, 1);
      press(plc, "I0.0", ups);
      press(plc, "I0.1", downs);
      plc.set(selector, 0);
    }
    expect(hex(plc.get("SW50:2"))).toBe("0034 1537");
  });
});

onBothEngines("the correction", (load) => {
  it("is lost with the battery, and entered by clearing %S51 (p.414, 513–514)", async () => {
    const plc = await load("LD 1", FRIDAY);
    powerCycle(plc, { battery: false });
    plc.init();
    expect(read(plc, "S51 S52 SW60")).toEqual([1, 1, 0]);
    scanWith(plc, { SW60: 127, S51: 0 });
    plc.init();
    expect(read(plc, "S51 S52 SW60")).toEqual([0, 0, 127]);
    plc.powerCut("100d");
    plc.scan();
    expect(calendarOf(plc)).toBe(expectedAt(Date.UTC(2000, 0, 101)));
  });

  it.each([128, -1])("of %i is out of range, and sets %%S51 again (p.513)", async (correction) => {
    const plc = await load("LD 1");
    scanWith(plc, { S51: 1, SW60: correction });
    scanWith(plc, { S51: 0 });
    expect(read(plc, "S51 S52")).toEqual([1, 1]);
  });
});

onBothEngines("the stamp of the last stop", (load) => {
  it.each([
    ["the watchdog", (plc) => scanWith(plc, { "I0.8": 1 }), 2],
    ["stop()", (plc) => plc.stop(), 3],
    ["init()", (plc) => plc.init(), 3],
    ["a power cut", (plc) => plc.powerCut("1h"), 4],
  ])("tells when %s ended RUN, even after a cold start (p.419, 520)", async (_, act, code) => {
    const plc = await load(HANG, { ...FRIDAY, ...ROOM });
    plc.run("55s");
    expect(stampOf(plc)).toBe("0000 0000 0000 0000 0000");
    act(plc);
    expect(stampOf(plc)).toBe(`0002 2100 0621 2024 000${code}`);
    plc.set("I0.8", 0);
    plc.run("3s");
    scanWith(plc, { S0: 1 });
    plc.start();
    plc.scan();
    expect(stampOf(plc)).toBe(`0002 2100 0621 2024 000${code}`);
  });

  it("is not renewed by stop() in STOP, but is by a power cut there (p.520)", async () => {
    const plc = await load("LD 1", FRIDAY);
    plc.stop();
    plc.run("2s");
    plc.stop();
    expect(stampOf(plc)).toBe("0007 2059 0621 2024 0003");
    plc.powerCut("1min");
    expect(stampOf(plc)).toBe("0009 2059 0621 2024 0004");
  });

  it("comes from the clock, not from words that are being set (p.520)", async () => {
    const plc = await load("LD 1", FRIDAY);
    scanWith(plc, { S50: 1, "SW49:5": wordsOf(EXAMPLE) }, 100);
    plc.stop();
    expect(stampOf(plc)).toBe("0008 2059 0621 2024 0003");
  });

  it("has only its code on a base with no calendar (p.414, 520)", async () => {
    const plc = await load("LD 1", { model: COMPACT_24 });
    plc.run("2s");
    plc.stop();
    expect(stampOf(plc)).toBe("0000 0000 0000 0000 0003");
  });
});
