import { describe, expect, it } from "vitest";
import { Controller } from "../../core/index.js";
import { SYSTEM_OBJECTS } from "../../core/language/system-objects.js";
import { diagnose, onBothEngines, read, scanWith } from "../support/controllers.js";
import { bitsOf, il, play, powerCycle, range } from "./support.js";

/** "4-6 9" with the family "S" is %S4, %S5, %S6 and %S9. */
const names = (family, text) =>
  text.split(" ").flatMap((part) => {
    const [first, last = first] = part.split("-").map(Number);
    return range(last - first + 1).map((rank) => `%${family}${first + rank}`);
  });

// The Control column of p.510–526: S alone, or U in any form.
const SYSTEM_ONLY = [
  ...names("S", "4-7 10-13 52 75 96 97 119"),
  ...names("SW", "6 7 30-32 48 54-58 67 80-87 118 120"),
  // The column has "S and U" for these, but p.225 calls them read-only.
  ...names("SW", "73 74"),
];
const USER_TOO = [
  ...names("S", "0 1 8 9 17-23 31 38 39 50 51 59 66 69 95"),
  ...names("SW", "0 11 17-19 49-53 59 60 76-79 96 97 114"),
];
const PORTS_AND_DISPLAY = [
  ...names("S", "24 100 101 103 104 110-113 118"),
  ...names("SW", "63-65 101-106 111-113"),
];

/** In STOP after a cold start. Every other object is 0. */
const COLD = {
  ...{ "%S8": 1, "%S10": 1, "%S13": 1, "%S31": 1, "%S38": 1, "%S119": 1 },
  // The column has 0 for these, and their descriptions 1 after a cold start with a backup.
  ...{ "%S0": 1, "%S21": 1, "%S96": 1 },
  ...{ "%SW0": 20, "%SW6": 2, "%SW7": 0xd002 - 0x10000, "%SW11": 100, "%SW58": 3, "%SW67": 0x8b9 },
  ...{ "%SW49": 5, "%SW50": 0x07, "%SW51": 0x2059, "%SW52": 0x0621, "%SW53": 0x2024 },
  ...{ "%SW54": 0x07, "%SW55": 0x2059, "%SW56": 0x0621, "%SW57": 0x2024 },
  ...{ "%SW80": 1, "%SW96": 1 << 6, "%SW97": -1, "%SW118": -1 },
};

describe("the table of system objects", () => {
  it("lists those of chapter 16, and no other (p.510–526)", () => {
    const listed = [...SYSTEM_ONLY, ...USER_TOO, ...PORTS_AND_DISPLAY];
    expect([...SYSTEM_OBJECTS.keys()].sort()).toEqual(listed.sort());
  });

  it.each([...SYSTEM_OBJECTS.keys()].filter((name) => !PORTS_AND_DISPLAY.includes(name)))(
    "%s has the guide's access and cold-start value (p.510–526)",
    async (name) => {
      const isWord = name.startsWith("%SW");
      const writable = USER_TOO.includes(name);
      const plc = await Controller.create({
        list: isWord ? `LD [${name} = 0]` : `LD ${name}`,
        scan: { period: "20ms", watchdog: "100ms" },
        clock: "2024-06-21T20:59:07",
      });
      const cold = COLD[name] ?? 0;
      expect(SYSTEM_OBJECTS.get(name).writable).toBe(writable);
      if (writable) {
        plc.set(name, cold ^ 1);
        expect(plc.get(name)).toBe(cold ^ 1);
      } else {
        expect(() => plc.set(name, 1)).toThrow(/read-only/);
      }
      plc.init();
      expect(plc.get(name)).toBe(cold);

      // Writing %S21 to %S23 needs a chart's pre-processing.
      const write = isWord ? `[${name} := 1]` : `S ${name}`;
      const { errors } = await diagnose(il("LD %M0", write, "=*= 1; LD 0; # 1"));
      const messages = errors.map(({ message }) => message);
      expect(messages).toEqual(writable ? [] : [expect.stringMatching(/read-only/)]);
    },
  );

  it.each([
    ["%S2", "ST %S2"],
    ["%SW127", "[%SW127 := 1]"],
  ])("%s is not in it: it is plain memory, with a warning (p.510–526)", async (name, write) => {
    const plc = await Controller.create(il("LD 1", write));
    plc.scan(2);
    expect([plc.get(name), plc.warnings.length]).toEqual([1, 1]);
  });
});

describe("the hardware's words", () => {
  it.each([
    ["TWDLCAA10DRF TWDLCDA10DRF", 0x8b0],
    ["TWDLCAA16DRF TWDLCDA16DRF", 0x8b1],
    ["TWDLMDA20DUK TWDLMDA20DTK", 0x8b2],
    ["TWDLCAA24DRF TWDLCDA24DRF", 0x8b3],
    ["TWDLMDA40DUK TWDLMDA40DTK", 0x8b4],
    ["TWDLMDA20DRT", 0x8b6],
    ["TWDLCAA40DRF", 0x8b8],
    ["TWDLCAE40DRF", 0x8b9],
  ])(
    "%s have their type in %%SW67, and a calendar if built in (p.420, 522, 526)",
    async (models, code) => {
      for (const model of models.split(" ")) {
        const plc = await Controller.create({ list: "LD 1", model });
        expect(read(plc, "SW67 SW118")).toEqual([code, code >= 0x8b8 ? -1 : ~(1 << 12)]);
      }
    },
  );

  it.each([
    ["TWDNAC232D", [10]],
    ["TWDNAC485T", [10, 11]],
  ])("%s shows in the bits %j of %%SW7 (p.518)", async (adapter, bits) => {
    const plc = await Controller.create({ list: "LD 1", options: [adapter] });
    expect(bitsOf(plc.get("SW7"))).toEqual([1, ...bits, 12, 14, 15]);
  });
});

onBothEngines("system objects at work", (load) => {
  it.each([
    ["S17", "[%MW0 := SHL(%KW0, 2)]"],
    ["S18", "[%MW0 := %KW0 + %KW0]"],
    ["S20", "[%MW0 := %MW0[%MW1]]"],
  ])(
    "%s stays set, through a warm start too, until it is cleared (p.511–512)",
    async (bit, fault) => {
      const plc = await load(il("LD %M0", fault, `LD %M1; R %${bit}`), {
        memory: { words: 2 },
        objects: { KW0: 0x4000 },
      });
      plc.set("MW1", -1);
      expect(play(plc, { M0: "010000", S1: "000100", M1: "000010" }, bit)[bit]).toBe("011100");
    },
  );

  it.each([
    ["SQRT(%MF2)", -1, [0]],
    ["%MF2 / %MF4", 1, [2]],
    ["%MF2 * %MF2", 1e30, [3]],
  ])(
    "%s of %f sets the bits %j of %%SW17 until they are cleared (p.519)",
    async (term, value, bits) => {
      const plc = await load(il(`LD %S0; [%MF0 := ${term}]; LD %M0; [%SW17 := 0]`));
      scanWith(plc, { MF2: value }, 3);
      expect([bitsOf(plc.get("SW17")), plc.get("S18")]).toEqual([bits, 1]);
      scanWith(plc, { M0: 1 });
      expect(plc.get("SW17")).toBe(0);
    },
  );

  it.each([
    ["S21", [1, 0]],
    ["S22", [0, 0]],
    ["S23", [0, 1]],
  ])("%s leaves the steps %j, and the system clears it (p.69, 512)", async (bit, steps) => {
    const plc = await load(
      il(`LD %M0; S %${bit}; =*= 1; LD 1; # 2; -*- 2; LD %M0; # 3; -*- 3; LD 0; # 1`),
    );
    plc.scan(2);
    scanWith(plc, { M0: 1 });
    expect(read(plc, `X1 X2 X3 ${bit}`)).toEqual([...steps, 0, 0]);
  });

  it("%S21 ends with the cold scan in a program with no chart (p.512)", async () => {
    const plc = await load(il("LD %S21; ST %M0"));
    expect(play(plc, { "I0.0": "000" }, "M0").M0).toBe("100");
  });

  it("%S66 is cleared at power-up, and %S69 is not (p.514)", async () => {
    const plc = await load("LD 1");
    scanWith(plc, { S66: 1, S69: 1 }, 2);
    scanWith(plc, { S1: 1 });
    expect(read(plc, "S66 S69")).toEqual([1, 1]);
    powerCycle(plc);
    expect(read(plc, "S66 S69")).toEqual([0, 1]);
  });

  it("%SW18 counts every 100 ms, in STOP too, and carries into %SW19 (p.519)", async () => {
    const plc = await load("LD 1");
    plc.scan(100);
    expect(plc.get("SW18:2")).toEqual([9, 0]);
    plc.stop();
    scanWith(plc, { SW18: "16#FFFE", SW19: 4 }, 21);
    expect(plc.get("SW18:2")).toEqual([1, 5]);
  });

  it.each([76, 77, 78, 79])("%%SW%i counts milliseconds down to 0 (p.523)", async (word) => {
    const plc = await load(il(`LD %S0; [%SW${word} := 25]`));
    const seen = range(5).map(() => (plc.scan(), plc.get(`SW${word}`)));
    expect(seen).toEqual([25, 15, 5, 0, 0]);
  });

  it("a down counter loses nothing in scans shorter than 1 ms (p.523)", async () => {
    const plc = await load(il("LD %S0; [%SW76 := 32767]"), { scan: {} });
    plc.runUntil({ SW76: 0 });
    expect(plc.time - 32_767).toBeGreaterThanOrEqual(0);
    expect(plc.time - 32_767).toBeLessThan(1.1);
  });

  it("bit 15 freezes a down counter (p.523)", async () => {
    const plc = await load(il("LD %S0; [%SW76 := 100]; LD %I0.2; ST %SW76:X15"));
    play(plc, { "I0.2": "0011100" }, "SW76");
    expect(plc.get("SW76")).toBe(70);
  });

  it.each([
    [1, 2],
    [151, 150],
  ])("%%SW0 = %i is held to %i ms (p.64, 517)", async (asked, period) => {
    const plc = await load("LD 1");
    scanWith(plc, { SW0: asked }, 4);
    expect(plc.time).toBe(4 * period);
  });

  it("a warm start keeps %SW0, %SW11 and the scan times (p.67)", async () => {
    const plc = await load(il("LD %M0; ENDCN; %L1:; LD 1; [INC %MW0]; LD [%MW0 < 400]; JMPC %L1"));
    plc.scan();
    scanWith(plc, { SW0: 30, SW11: 40, M0: 1 });
    powerCycle(plc);
    scanWith(plc, { M0: 0 });
    // 400 turns of 11 µs, and the overhead.
    expect(read(plc, "SW0 SW11 SW30 SW31 SW32")).toEqual([30, 40, 0, 4, 0]);
  });
});
