import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectClean, expectRefused, il, operate, range, valuesOf } from "./support.js";

onBothEngines("allocation", (load) => {
  it.each([
    ["[%MW9 := 1]", "MW9", "MW10"],
    ["[%MD8 := 1]", "MW9", "MW10"],
    ["[%MF20 := 1.0]", "MW21", "MW22"],
    ["[%MW10:5 := 1]", "MW14", "MW15"],
    ["[%MD10:7 := 1]", "MW23", "MW24"],
    ["[%MW0 := %KW6]", "KW6", "KW7"],
    ["[%MD0 := %KD6]", "KW7", "KW8"],
    ["[%MF0:7 := %KF10:7]", "KW23", "KW24"],
    ["ST %MW30:X2", "MW30", "MW31"],
    ["ST %M42", "M47", "M48"],
    ["ST %M7", "M7", "M8"],
    ["ST %M8", "M15", "M16"],
    ["[%M8:9 := 0]", "M23", "M24"],
  ])("%s allocates up to %s and not %s (p.26)", async (line, last, beyond) => {
    const plc = await load(il("LD 1", line));
    expect(read(plc, `${last.replace(/\d+/, "0")} ${last}`)).toEqual([0, 0]);
    expect(() => plc.get(beyond)).toThrow(/not allocated/);
    expect(() => plc.set(beyond, 1)).toThrow(/not allocated/);
  });

  it("the configuration allocates what it names (p.26)", async () => {
    const plc = await load("LD 1", {
      memory: { words: 5, bits: 9 },
      symbols: { LEVEL: "MW20" },
      objects: { KW3: 7 },
    });
    expect(read(plc, "MW20 M15 KW3 KW2")).toEqual([0, 0, 7, 0]);
    for (const address of ["MW21", "MD20", "M16", "KW4"]) {
      expect(() => plc.get(address)).toThrow(/not allocated/);
    }
  });

  it("system objects and the I/O of the base and modules always exist", async () => {
    const plc = await load("LD 1", { modules: ["TWDDDI16DT"] });
    expect(read(plc, "S127 SW127 I0.23 Q0.15 I1.15")).toEqual([0, 0, 0, 0, 0]);
  });

  it("a block exists once it is named or configured", async () => {
    const plc = await load("LD %C3.D", { objects: { TM7: { preset: 4 } } });
    expect(read(plc, "C3.V TM7.P")).toEqual([0, 4]);
    for (const address of ["C2.V", "TM6.P", "SBR0.0", "SC0.0"]) {
      expect(() => plc.get(address)).toThrow(/not allocated/);
    }
  });
});

onBothEngines("words", (load) => {
  it.each([
    ["1579", 1579],
    ["-32768", -32768],
    ["32767", 32767],
    ["16#0000", 0],
    ["16#FFFF", -1],
    ["16#A536", 0xa536 - 0x10000],
    ["#A536", 0xa536 - 0x10000],
    ["#7F", 127],
  ])("the immediate %s is the word %i (p.29)", async (text, value) => {
    expect((await operate(load, `%MW0 := ${text}`, { MW0: 5 })).get("MW0")).toBe(value);
  });

  it.each([
    ["2147483647", 2147483647],
    ["-2147483648", -2147483648],
    ["-1", -1],
    ["16#FFFFFFFF", -1],
    ["16#12345678", 0x12345678],
  ])("the immediate %s is the double word %i (p.32)", async (text, value) => {
    expect((await operate(load, `%MD0 := ${text}`)).get("MD0")).toBe(value);
  });

  it("bit k of a word weighs 2 to the k, and bit 15 is the sign (p.29, 36)", async () => {
    const plc = await load(il(...range(16).map((k) => `LD %M${k}; ST %MW5:X${k}`)));
    for (const k of range(16)) {
      scanWith(plc, { "M0:16": range(16).map((bit) => Number(bit === k)) });
      expect(plc.get("MW5")).toBe(k === 15 ? -32768 : 2 ** k);
    }
  });

  it.each([
    ["%MW2999", { MW2999: 1024 }, {}],
    ["%KW255", {}, { KW255: 1024 }],
    ["%SW17", { SW17: 1024 }, {}],
    ["%IW1.0", { "IW1.0": 1024 }, {}],
    ["%QW5.1", { "QW5.1": 1024 }, {}],
    ["%QNW0.3", { "QNW0.3": 1024 }, {}],
  ])("a bit can be read from %s (p.31)", async (word, values, objects) => {
    const plc = await load(il(`LD ${word}:X10; ST %M0; LD ${word}:X9; ST %M1`), { objects });
    scanWith(plc, values);
    expect(read(plc, "M0 M1")).toEqual([1, 0]);
  });

  it.each(["%MW2999", "%SW17", "%QW5.1", "%QNW0.3"])(
    "writing a bit of %s leaves its other bits (p.31)",
    async (word) => {
      const plc = await load(il(`LD 1; S ${word}:X10; R ${word}:X0`));
      scanWith(plc, { [word]: 0x0103 });
      expect(plc.get(word)).toBe(0x0502);
    },
  );

  it.each([
    ["%MD0 := 16#12345678", {}, { MW0: 0x5678, MW1: 0x1234 }],
    ["%MD1 := -2", {}, { MW0: 0, MW1: -2, MW2: -1, MW3: 0 }],
    ["%MF3 := 1.0", {}, { MW3: 0, MW4: 0x3f80, MD3: 0x3f800000 }],
    ["%MF0 := -2.5", {}, { MW0: 0, MW1: 0xc020 - 0x10000 }],
    ["%MD10 := %MD1", { MD0: 0x11112222, MD2: 0x33334444 }, { MD10: 0x44441111 }],
    ["%MD0 := %KD3", { KW3: 2, KW4: 1 }, { MD0: 65538 }],
    ["%MW0 := %KW4", { KF3: 1 }, { MW0: 0x3f80 }],
  ])("[%s] shows that words overlap, low word first (p.35)", async (operation, given, expected) => {
    expect(valuesOf(await operate(load, operation, given), expected)).toEqual(expected);
  });
});

onBothEngines("addresses", (load) => {
  it.each([
    ["%I0.0.5", "I0.5"],
    ["%I0.3.2", "I3.2"],
    ["%I1.2", "I0.1.2"],
    ["%I00.03", "I0.3"],
    ["%M007", "M7"],
    ["%mw3:x0", "MW3"],
    ["I1.8", "I1.8"],
    ["M13", "M13"],
  ])("%s names %s (p.36, 41)", async (written, address) => {
    const plc = await load(il(`LD ${written}; ST %Q0.0`));
    scanWith(plc, { [address]: 1 });
    expect(plc.get("Q0.0")).toBe(1);
    scanWith(plc, { [address]: 0 });
    expect(plc.get("Q0.0")).toBe(0);
  });

  it("%Q0.3.4 is channel 4 of module 3, and no other output (p.41)", async () => {
    const plc = await load(il("LD 1; ST %Q0.3.4; LD %Q2.4"));
    plc.scan();
    expect(["Q3.4", "Q2.4", "Q0.4", "Q3.3"].map((output) => plc.pin(output))).toEqual([1, 0, 0, 0]);
  });

  it("%IW1.0 is %IW0.1.0", async () => {
    expect((await operate(load, "%MW0 := %IW0.1.0", { "IW1.0": 321 })).get("MW0")).toBe(321);
  });

  it("only the last coil on an output reaches its terminal (p.40)", async () => {
    const plc = await load(il("LD 1; ST %Q0.0", "LD %Q0.0; ST %M0", "LD 0; ST %Q0.0"));
    const { changes } = plc.trace(["Q0.0"]);
    plc.scan(3);
    expect(plc.get("M0")).toBe(1);
    expect(changes.map(({ value }) => value)).toEqual([0]);
  });

  it("a symbol names a bit, a word or a block in any letter case (p.50)", async () => {
    const plc = await load(
      il("LD Pump1; IN rinse_end; LD RINSE_END.Q; [Level := 7]; S LEVEL:X4; ST Étuve"),
      {
        symbols: { PUMP1: "I0.0", RINSE_END: "TM3", LEVEL: "MW2", Étuve: "Q0.1" },
        objects: { TM3: { preset: 0 } },
      },
    );
    scanWith(plc, { pump1: 1 });
    expect(read(plc, "MW2 Q0.1")).toEqual([23, 1]);
  });

  it("a symbol wins over an address without its %", async () => {
    const plc = await load(il("LD 1; ST M1"), { symbols: { M1: "Q0.2" }, memory: { bits: 8 } });
    plc.scan();
    expect(read(plc, "%Q0.2 %M1")).toEqual([1, 0]);
  });
});

onBothEngines("indexed objects", (load) => {
  it.each([
    ["%MW38[%MW2] := 9", { MW2: 12 }, { MW50: 9, MW38: 0 }],
    ["%MW1 := %MW38[%MW2]", { MW2: -38, MW0: 4, MW38: 9 }, { MW1: 4 }],
    ["%MW0 := %MW38[%MW2]", { MW2: 25, MW63: 9 }, { MW0: 9 }],
    ["%MW0 := %KW1[%MW2]", { MW2: 3, KW4: 9 }, { MW0: 9 }],
    ["%MD10[%MW0] := 70000", { MW0: 2 }, { MD12: 70000, MD14: 0 }],
    ["%MD10[%MW0] := 70000", { MW0: 1 }, { MD11: 70000 }],
    ["%MD10[%MW0] := 70000", { MW0: 52 }, { MD62: 70000 }],
    ["%MD10 := %KD0[%MW0]", { MW0: 2, KD2: -70000 }, { MD10: -70000 }],
    ["%MF10[%MW0] := %KF0[%MW1]", { MW0: 4, MW1: 2, KF2: 1.5 }, { MF14: 1.5 }],
    [
      "%MW10[%MW0] := %MW20[%MW1] + %MW30[%MW0]",
      { MW0: 1, MW1: 2, MW22: 5, MW31: 6 },
      { MW11: 11 },
    ],
    ["INC %MW10[%MW0]", { MW0: 3, MW13: 5 }, { MW13: 6, MW10: 0 }],
  ])("[%s] with %j adds the index in words (p.48)", async (operation, given, expected) => {
    const plc = await operate(load, operation, given);
    expect(valuesOf(plc, expected)).toEqual(expected);
    expect(plc.get("S20")).toBe(0);
  });

  it.each([
    ["%MW10[%MW0] := 9", { MW0: 54 }, { MW10: 9 }],
    ["%MW10[%MW0] := 9", { MW0: -11 }, { MW10: 9 }],
    ["%MW10[%MW0] := 9", { MW0: 32767 }, { MW10: 9 }],
    ["%MW10[%MW0] := 9", { MW0: -32768 }, { MW10: 9 }],
    ["%MW1 := %MW10[%MW0]", { MW0: 54, MW10: 8 }, { MW1: 8 }],
    ["%MW1 := %KW2[%MW0]", { MW0: 2, KW2: 8, KW3: 1 }, { MW1: 8 }],
    ["%MD10[%MW0] := 70000", { MW0: 53 }, { MD10: 70000, MW63: 0 }],
    ["%MF2 := %KF0[%MW0]", { MW0: 1, KF0: 1.5 }, { MF2: 1.5 }],
  ])("[%s] with %j sets %%S20 and uses index 0 (p.49)", async (operation, given, expected) => {
    const plc = await operate(load, operation, given);
    expect(valuesOf(plc, expected)).toEqual(expected);
    expect(plc.get("S20")).toBe(1);
  });

  it("%S20 stays set until the program clears it (p.49, 512)", async () => {
    const plc = await load(il("LD [%MW1 = %MW2[%MW0]]; ST %M1", "LD %M0; R %S20"));
    scanWith(plc, { MW0: 1 });
    scanWith(plc, { MW0: 0 }, 3);
    expect(plc.get("S20")).toBe(1);
    scanWith(plc, { M0: 1 });
    expect(plc.get("S20")).toBe(0);
  });

  it("an operation that is not executed cannot overflow its index (p.341)", async () => {
    const plc = await load(il("LD 0; [%MW1[%MW0] := 1]"));
    scanWith(plc, { MW0: 99 });
    expect(read(plc, "S20 MW1")).toEqual([0, 0]);
  });
});

describe("the limits of objects", () => {
  it.each([
    ["LD %M255", "LD %M256", 27],
    ["LD %S127", "LD %S128", 27],
    ["LD %X95", "LD %X96", 284],
    ["LD [%MW2999 = 0]", "LD [%MW3000 = 0]", 30],
    ["LD [%KW255 = 0]", "LD [%KW256 = 0]", 30],
    ["LD [%SW127 = 0]", "LD [%SW128 = 0]", 30],
    ["LD [%MD2998 = 0]", "LD [%MD2999 = 0]", 48],
    ["LD [%MF2998 = 0.0]", "LD [%MF2999 = 0.0]", 48],
    ["LD [%KD254 = 0]", "LD [%KD255 = 0]", 48],
    ["LD [%KF254 = 0.0]", "LD [%KF255 = 0.0]", 48],
    ["LD %MW0:X15", "LD %MW0:X16", 36],
    ["LD %I7.31", "LD %I7.32", 41],
    ["LD %I7.0", "LD %I8.0", 41],
    ["LD [%INW3.3 = 0]", "LD [%INW3.4 = 0]", 42],
    ["LD %TM127.Q", "LD %TM128.Q", 318],
    ["LD %C127.D", "LD %C128.D", 318],
    ["LD %SBR7.15", "LD %SBR8.0", 334],
    ["LD %SBR0.15", "LD %SBR0.16", 334],
    ["LD %SC7.255", "LD %SC8.0", 336],
    ["LD %SC0.255", "LD %SC0.256", 336],
    ["[%MW0 := 32767]", "[%MW0 := 32768]", 29],
    ["[%MW0 := -32768]", "[%MW0 := -32769]", 29],
    ["[%MW0 := 16#FFFF]", "[%MW0 := 16#10000]", 29],
    ["[%MD0 := 2147483647]", "[%MD0 := 2147483648]", 32],
    ["[%MD0 := -2147483648]", "[%MD0 := -2147483649]", 32],
    ["[%MF0 := 3.402824e+38]", "[%MF0 := 3.5e+38]", 32],
    ["[%MF0 := -1.175494e-38]", "[%MF0 := -1.1e-38]", 32],
    ["[%MF0 := 1285.0]", "[%MF0 := 1285]", 33],
    ["[%M8:6 := 0]", "[%M10:16 := 0]", 45],
    ["[%M0:16 := 0]", "[%M0:17 := 0]", 46],
    ["[%M0:1 := 0]", "[%M0:0 := 0]", 46],
    ["[%M248:8 := 0]", "[%M248:9 := 0]", 46],
    ["[%MW0 := %S120:8]", "[%MW0 := %S120:9]", 46],
    ["[%MW0 := %S8:8]", "[%MW0 := %S4:4]", 46],
    ["[%MW0 := %X88:7]", "[%MW0 := %X88:9]", 46],
    ["[%MW0 := %X8:8]", "[%MW0 := %X1:8]", 46],
    ["[%MW0 := %I1.0:16]", "[%MW0 := %I1.16:8]", 46],
    ["[%MW0:255 := 0]", "[%MW0:256 := 0]", 46],
    ["[%MW2990:9 := 0]", "[%MW2990:11 := 0]", 46],
    ["[%MW0:5 := %KW250:5]", "[%MW0:7 := %KW250:7]", 46],
    ["[%MW0:7 := %SW120:7]", "[%MW0:9 := %SW120:9]", 46],
    ["[%MD0:255 := 0]", "[%MD0:256 := 0]", 47],
    ["[%MF2990:5 := 0.0]", "[%MF2990:6 := 0.0]", 47],
    ["[%MW0 := %MW1[%MW2]]", "[%MW0 := %MW1[%KW2]]", 48],
    ["[%MW0 := %KW1[%MW2]]", "[%MW0 := %SW1[%MW2]]", 48],
  ])("%s loads and %s does not (p.%i)", async (good, bad) => {
    const master = { ports: { 2: { protocol: "remote-link", remotes: { 3: "peer" } } } };
    await expectClean(il("LD 1", good), master);
    await expectRefused(il("LD 1", bad), /./, master);
  });

  it.each([
    ...["%I0.0", "%KW0:X0", "%IW0.0:X0", "%INW0.0:X0", "%SW30:X0", "%TM0.Q", "%C0.E", "%C0.D"],
    ...["%C0.F", "%S4", "%S5", "%S6", "%S7", "%S11", "%S12", "%S13"],
  ])("no coil can write %s (p.27–31, 318, 510)", async (bit) => {
    for (const coil of ["ST", "STN", "S", "R"]) {
      await expectRefused(il(`LD 1; ${coil} ${bit}`), /read-only/);
    }
  });

  it.each([
    ...["%KW0", "%KD0", "%KW0:4", "%KD0:2", "%KW0[%MW0]", "%IW0.0", "%INW0.0", "%I0.0:8"],
    ...["%TM0.V", "%C0.V", "%SW6", "%SW30", "%SW31", "%SW32", "%SW29:2", "%S0:8"],
  ])("no operation can write %s (p.30, 34, 46–48, 318, 517)", async (word) => {
    await expectRefused(il(`LD 1; [${word} := 0]`), /read-only/);
  });

  it("a symbol may have 32 characters (p.50)", async () => {
    await expectClean(`LD ${"A".repeat(32)}`, { symbols: { ["A".repeat(32)]: "M0" } });
  });

  it.each(["A".repeat(33), "1ST", "_A", "%A", "A B", "A-B"])(
    "%s cannot be a symbol (p.50)",
    async (symbol) => {
      await expectRefused("LD 1", /cannot be a symbol/, { symbols: { [symbol]: "M0" } });
    },
  );

  it("two symbols cannot differ only in letter case (p.50)", async () => {
    await expectRefused("LD 1", /already defined/, { symbols: { Fan2: "M0", FAN2: "M1" } });
  });
});
