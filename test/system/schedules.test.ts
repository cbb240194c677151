import { expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { COMPACT_24, il, play, range } from "./support.js";

const DAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

const SPRAY = {
  ...{ block: 6, output: "Q0.2", from: "06-21", to: "09-21" },
  ...{ days: ["mon", "wed", "fri"], start: "21:00", stop: "22:00" },
};

/** Whether a time lies in a run that began on its own day or on the one before. */
function isOn(
  { from = "01-01", to = "12-31", days = DAYS, start = "00:00", stop = "24:00" },
  time,
) {
  const offset = (text) => (60 * Number(text.slice(0, 2)) + Number(text.slice(3))) * MINUTE;
  return [0, DAY].some((back) => {
    const midnight = time - (time % DAY) - back;
    const day = new Date(midnight);
    const date = day.toISOString().slice(5, 10);
    const inSeason = from <= to ? date >= from && date <= to : date >= from || date <= to;
    const end = midnight + offset(stop) + (stop < start ? DAY : 0);
    const inRun = time >= midnight + offset(start) && time < end;
    return inSeason && days.includes(DAYS[day.getUTCDay()]) && inRun;
  });
}

onBothEngines("schedule blocks", (load) => {
  it("agree with a model on every day of a leap year and the next spring (p.415–416)", async () => {
    const schedules = [
      SPRAY,
      { from: "11-15", to: "02-10" },
      { from: "02-29", to: "02-29" },
      { days: ["sun"], start: "22:00", stop: "06:00" },
      { from: "12-31", to: "12-31", start: "21:00", stop: "06:00" },
      { days: ["sat", "tue"], start: "22:00", stop: "00:00" },
      { start: "00:00", stop: "00:01" },
    ].map((one, rank) => ({ ...one, output: `M${rank}` }));
    const plc = await load("", { schedules, clock: "2023-12-31T00:00:00" });
    const origin = Date.UTC(2023, 11, 31);
    for (const day of range(430)) {
      for (const minute of [0, 1, 359, 360, 1259, 1260, 1319, 1320, 1439]) {
        const elapsed = (day + 1) * DAY + minute * MINUTE;
        plc.powerCut(elapsed - plc.time);
        plc.scan();
        const expected = schedules.map((one) => Number(isOn(one, origin + elapsed))).join("");
        const actual = read(plc, "M0 M1 M2 M3 M4 M5 M6").join("");
        expect(actual, new Date(origin + elapsed).toISOString()).toBe(expected);
      }
    }
  });

  it("switch in the first scan of their minute, before the program (p.415)", async () => {
    const schedules = [{ output: "Q0.2", start: "21:00", stop: "21:01" }];
    const plc = await load(il("LD %Q0.2; ST %M0"), { schedules, clock: "2024-06-21T20:59:59" });
    plc.runUntil({ M0: 1 });
    expect([plc.time, plc.pin("Q0.2")]).toEqual([1010, 1]);
    plc.runUntil({ M0: 0 });
    expect([plc.time, plc.pin("Q0.2")]).toEqual([61_010, 0]);
  });

  it("the guide's humidity detector disables block 6 through %SW114 (p.416–417)", async () => {
    const settings = { schedules: [SPRAY], clock: "2024-06-21T21:30:00" };
    const plc = await load(il("LD %I0.1; ST %SW114:X6"), settings);
    expect(play(plc, { "I0.1": "1100110" }, "Q0.2")["Q0.2"]).toBe("1110011");
  });

  it("each of the 16 has its own bit of %SW114, and a cold start enables all (p.416, 526)", async () => {
    const plc = await load("", { schedules: range(16).map((block) => ({ output: `M${block}` })) });
    for (const block of range(16)) {
      scanWith(plc, { SW114: 1 << block });
      expect(plc.get("M0:16")).toEqual(range(16).map((other) => Number(other === block)));
    }
    scanWith(plc, { S1: 1 });
    expect(plc.get("SW114")).toBe(-32_768);
    scanWith(plc, { S0: 1 });
    expect(plc.get("SW114")).toBe(-1);
  });

  it("one with no number takes the first that is free (p.415)", async () => {
    const schedules = [{ output: "M0" }, { output: "M1", block: 0 }, { output: "M2" }];
    const plc = await load("", { schedules });
    expect(play(plc, { SW114: "124" }, "M0 M1 M2")).toEqual({ M0: "010", M1: "100", M2: "001" });
  });

  it("blocks with one output are ORed (p.416)", async () => {
    const schedules = [{ output: "M0" }, { output: "M0" }, { output: "M0", days: ["mon"] }];
    const plc = await load("", { schedules });
    expect(play(plc, { SW114: "01234567" }, "M0").M0).toBe("01110111");
  });

  it("they write nothing in STOP, and yield to a force (p.63, 415)", async () => {
    const plc = await load("", { schedules: [{ output: "M0" }, { output: "Q0.2" }] });
    plc.force("Q0.2", 0);
    plc.stop();
    plc.scan(2);
    expect(plc.get("M0")).toBe(0);
    plc.start();
    plc.scan();
    expect([...read(plc, "M0 Q0.2"), plc.pin("Q0.2")]).toEqual([1, 0, 0]);
  });

  it("they follow the stored weekday as soon as it is changed (p.415, 421)", async () => {
    const plc = await load("", { schedules: [{ output: "M0", days: ["sun"] }] });
    plc.set("S59", 1);
    expect(play(plc, { "SW59:X0": "0101" }, "M0").M0).toBe("0110");
  });

  it("they bring the calendar cartridge when no options are listed (p.415)", async () => {
    const plc = await load("", { model: COMPACT_24, schedules: [{ output: "M0" }] });
    plc.scan();
    expect(read(plc, "M0 S51 SW118:X12")).toEqual([1, 0, 1]);
  });

  it("a program can compare the calendar's words in their place (p.417)", async () => {
    const list = il("LD [%SW51 >= %KW0]; AND [%SW52 = 16#0621]; ST %Q0.0");
    const plc = await load(list, { objects: { KW0: "16#2100" }, clock: "2024-06-21T20:59:58" });
    plc.runUntil({ "Q0.0": 1 });
    expect(plc.time).toBe(2010);
  });
});
