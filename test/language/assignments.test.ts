import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectClean, expectRefused, il, operate, range, valuesOf } from "./support.js";

const bitsOf = (value, length) => range(length).map((bit) => (value >> bit) & 1);

onBothEngines("assignments", (load) => {
  async function expectEffect(operation, given, expected) {
    const plc = await operate(load, operation, given, { memory: { words: 64, bits: 64 } });
    expect(valuesOf(plc, expected)).toEqual(expected);
  }

  it.each([
    ["%Q0:8 := %M32:8", { "M32:8": bitsOf(0xa3, 8), "Q0.8": 1 }, { "Q0.0:9": bitsOf(0x1a3, 9) }],
    ["%MW1 := %I0:16", { "I0.0:16": bitsOf(0x8421, 16) }, { MW1: 0x8421 - 0x10000 }],
    ["%MW1 := %I1.0:8", { "I1.0:8": bitsOf(0x81, 8) }, { MW1: 0x81 }],
    ["%M16:16 := %KW2", { KW2: 0x1234 }, { "M16:16": bitsOf(0x1234, 16) }],
    ["%MW1 := %M8:6", { MW1: -1, "M8:8": bitsOf(0xe5, 8) }, { MW1: 0x25 }],
    ["%M8:6 := %MW1", { MW1: 0xc5, M7: 1, M15: 1 }, { "M0:16": bitsOf(0x8580, 16) }],
    ["%M8:4 := 16#A", {}, { "M8:4": [0, 1, 0, 1] }],
    ["%Q1.0:8 := 129", {}, { "Q1.0:8": bitsOf(129, 8) }],
    ["%MD2 := %M0:16", { MD2: -1, "M0:16": bitsOf(0x8001, 16) }, { MD2: 0x8001 }],
    ["%M0:16 := %MD2[%MW0]", { MW0: 2, MD4: 0x70003 }, { "M0:16": bitsOf(3, 16), M16: 0 }],
    ["%MW2[%MW0] := %M0:4", { MW0: 3, M2: 1 }, { MW5: 4 }],
    ["%MW1 := %S16:8", { S18: 1, S20: 1 }, { "MW1:X2": 1, "MW1:X3": 0, "MW1:X4": 1 }],
    ["%X8:4 := 6", {}, { "X8:4": [0, 1, 1, 0] }],
    ["%MW1 := %X0:8", { X1: 1, X7: 1 }, { MW1: 130 }],
    ["%M8:16 := %M0:16", { "M0:16": bitsOf(0x1234, 16) }, { "M8:16": bitsOf(0x1234, 16) }],
  ])("[%s] moves bits from the right (p.342–343)", expectEffect);

  it.each([
    ["%SW112 := %MW40", { MW40: 3 }, { SW112: 3 }],
    ["%MW2[%MW0] := %KW1[%MW1]", { MW0: 5, MW1: 2, KW3: -9 }, { MW7: -9 }],
    ["%MW3 := 250", {}, { MW3: 250 }],
    ["%TM1.P := %MW0", { MW0: 42 }, { "TM1.P": 42 }],
    ["%C1.P := 42", {}, { "C1.P": 42 }],
    ["%MW0 := %C1.V", { "C1.V": 42 }, { MW0: 42 }],
    ["%QW1.0 := %IW1.1", { "IW1.1": 999 }, { "QW1.0": 999 }],
    ["%QNW0.2 := %SW11", {}, { "QNW0.2": 250 }],
    ["%MD0 := %KD4", { KD4: -100000 }, { MD0: -100000 }],
    ["%MF0 := %KF4", { KF4: 0.1 }, { MF0: Math.fround(0.1) }],
    ["%MF0 := 3.4E+38", {}, { MF0: Math.fround(3.4e38) }],
  ])("[%s] copies one value (p.343–344)", expectEffect);

  it.each([
    ["%MW1:3 := 70", {}, { "MW0:5": [0, 70, 70, 70, 0] }],
    ["%MW0:3 := %MW4", { MW4: -2 }, { "MW0:4": [-2, -2, -2, 0] }],
    ["%MW0:2 := %C0.P", {}, { "MW0:3": [9999, 9999, 0] }],
    ["%MW1:3 := %KW5:3", { "KW5:4": [1, 2, 3, 4] }, { "MW0:5": [0, 1, 2, 3, 0] }],
    ["%SW76:2 := %MW0:2", { "MW0:2": [-1, -2] }, { "SW76:3": [-1, -2, 0] }],
    ["%MW0:2 := %SW76:2", { "SW76:2": [-1, -2] }, { "MW0:2": [-1, -2] }],
    ["%MD2:2 := -70000", {}, { "MD0:4": [0, -70000, -70000, 0] }],
    ["%MD2:2 := %KD0", { KD0: 70000 }, { MD2: 70000, MD4: 70000, MD6: 0 }],
    ["%MD2:2 := %KD1:2", { KD1: 70000, KD3: -5 }, { MD2: 70000, MD4: -5, MD6: 0 }],
    ["%MF2:2 := 1.5", {}, { "MF0:4": [0, 1.5, 1.5, 0] }],
    ["%MF2:2 := %MF10", { MF10: -0.25 }, { "MF0:4": [0, -0.25, -0.25, 0] }],
    ["%MF2:2 := %KF0:2", { KF0: 0.5, KF2: 8 }, { "MF0:4": [0, 0.5, 8, 0] }],
  ])("[%s] fills or copies a table to its end (p.345–346)", expectEffect);
});

const RELATIONS = [
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  ["=", (a, b) => a === b],
  ["<>", (a, b) => a !== b],
];

onBothEngines("comparisons", (load) => {
  it.each([
    ["MW", [-32768, -1, 0, 1, 32767]],
    ["MD", [-2147483648, -65536, -1, 0, 65535, 65536, 2147483647]],
    ["MF", [-3e38, -2.5, -1, 0, 2e-38, 1, 1.0000001, 3e38]],
  ])("the six relations compare %s with its sign (p.347)", async (type, values) => {
    const plc = await load(
      il(...RELATIONS.map(([sign], i) => `LD [%${type}0 ${sign} %${type}2]; ST %M${i}`)),
    );
    for (const a of values) {
      for (const b of values) {
        scanWith(plc, { [`${type}0`]: a, [`${type}2`]: b });
        expect(plc.get("M0:6"), `${a}, ${b}`).toEqual(RELATIONS.map(([, holds]) => +holds(a, b)));
      }
    }
  });

  it("comparisons follow LD, AND and OR (p.347)", async () => {
    const plc = await load(
      il(
        "LD [%MW0 > 50]; ST %Q0.0",
        "LD %M0; AND [%MW0 < %KW3]; ST %Q0.1",
        "LD %M0; OR [%MF2 >= %MF4]; ST %Q0.2",
      ),
      { objects: { KW3: 51 } },
    );
    scanWith(plc, { MW0: 50, M0: 1, MF4: 1 });
    expect(read(plc, "Q0.0 Q0.1 Q0.2")).toEqual([0, 1, 1]);
    scanWith(plc, { M0: 0 });
    expect(read(plc, "Q0.0 Q0.1 Q0.2")).toEqual([0, 0, 0]);
    scanWith(plc, { MW0: 51, MF2: 1 });
    expect(read(plc, "Q0.0 Q0.1 Q0.2")).toEqual([1, 0, 1]);
  });

  it.each([
    ["%MW0 = 16#FFFF", { MW0: -1 }],
    ["%MW0=-1", { MW0: -1 }],
    ["%MD0 > 65535", { MD0: 65536 }],
    ["%MF0 = 0.1", { MF0: 0.1 }],
    ["%MW0 <> %MW1[%MW2]", { MW2: 2, MW3: 7 }],
    ["%MD0 < %MD4[%MW2]", { MW2: 2, MD6: 70000 }],
    ["%MF0 > %MF4[%MW2]", { MW2: 2, MF6: -1 }],
    ["%C0.V = %C0.P", { "C0.V": 9999 }],
  ])("[%s] turns true with %j (p.348)", async (comparison, given) => {
    const plc = await load(il(`LD [${comparison}]; ST %M0`), { memory: { words: 8 } });
    plc.scan();
    expect(plc.get("M0")).toBe(0);
    scanWith(plc, given);
    expect(plc.get("M0")).toBe(1);
  });
});

const WORD_TARGETS = "%MW0 %QW1.0 %SW76 %QNW0.0 %TM0.P %C0.P %MW0[%MW1]";
const WORDS = `${WORD_TARGETS} %KW0 %IW1.0 %INW0.0 %TM0.V %C0.V %KW0[%MW1]`;
const DOUBLES = "%MD2 %KD2 %MD2[%MW1] %KD2[%MW1]";
const FLOATS = "%MF2 %KF2 %MF2[%MW1] %KF2[%MW1]";
const STRINGS = "%M8:8 %Q0.0:8 %X8:8";

describe("the operand tables", () => {
  it.each([
    ["[@ := 1]", 344, `${WORD_TARGETS} ${STRINGS} %MD2 %MD2[%MW1] %MW0:2 %SW76:2 %MD0:2`],
    ["[%MW0 := @]", 344, `1 ${WORDS} ${STRINGS} %S0:8 %I0.0:8`],
    ["[%M0:8 := @]", 343, `1 ${WORDS} ${DOUBLES} ${STRINGS} %S0:8 %I0.0:8`],
    ["[%MD0 := @]", 344, `1 ${DOUBLES} ${STRINGS}`],
    ["[%MF0[%MW1] := @]", 344, `1.0 ${FLOATS}`],
    ["[%MW0:2 := @]", 346, `1 ${WORDS} %MW4:2 %KW0:2 %SW30:2`],
    ["[%MD0:2 := @]", 346, "1 %MD4 %KD4 %MD4:2 %KD4:2"],
    ["[%MF0:2 := @]", 346, "1.0 %MF4 %KF4 %MF4:2 %KF4:2"],
    ["LD [@ > @]", 348, `${WORDS} ${DOUBLES} ${FLOATS}`],
    ["[@ := %MW0 + 1]", 350, WORD_TARGETS],
    ["[INC @]; [DEC @]", 350, `${WORD_TARGETS} %MD2`],
    ["[%MW0 := @ * @]; [%MW0 := @ REM @]", 350, `1 ${WORDS}`],
    ["[%MD0 := @ - @]; [%MD0 := @ / @]", 350, `1 ${DOUBLES}`],
    ["[%MW0 := SQRT(@)]", 350, WORDS],
    ["[%MD0 := SQRT(@)]; [%MD0 := ABS(@)]", 350, DOUBLES],
    ["[%MW0 := @ AND @]; [%MW0 := @ OR @]; [%MW0 := @ XOR @]", 353, `1 ${WORDS}`],
    ["[%MW0 := NOT(@)]", 353, WORDS],
    ["[@ := SHL(%MW0, 1)]; [@ := BTI(%MW0)]; [@ := NOT(%MW0)]", 355, WORD_TARGETS],
    ["[%MW0 := ROR(@, 1)]; [%MW0 := ITB(@)]", 357, WORDS],
    ["[%MD0 := SHR(@, 1)]; [%MD0 := BTI(@)]", 357, DOUBLES],
    ["[%MW0 := LW(@)]; [%MW0 := HW(@)]; [%MF0 := DINT_TO_REAL(@)]", 358, "%MD2 %KD2"],
    ["[%MD0 := CONCATW(@, @)]; [%MF0 := EXPT(%KF0, @)]", 358, "1 %MW2 %KW2"],
    ["[%MD0 := DWORD(@)]; [%MF0 := INT_TO_REAL(@)]", 489, "%MW2 %KW2"],
    ["[%MF0 := @ + @]; [%MF0 := @ / @]", 483, `1.0 ${FLOATS}`],
    ["[%MF0 := TRUNC(@)]; [%MF0 := SIN(@)]; [%MF0 := DEG_TO_RAD(@)]", 485, "%MF2 %KF2"],
    ["[%MW0 := REAL_TO_INT(@)]; [%MD0 := REAL_TO_DINT(@)]", 489, "%MF2 %KF2"],
  ])("%s loads with every operand of p.%i", async (pattern, _, operands) => {
    const lines = operands.split(" ").map((operand) => pattern.replaceAll("@", operand));
    const peer = { ports: { 2: { protocol: "remote-link", address: 1 } } };
    await expectClean(il("LD 1", ...lines), peer);
  });

  it.each([
    ["[%MW0:3 := %MW4:2]", 345, /length/],
    ["[%MD0:3 := %KD4:2]", 345, /length/],
    ["[%MF0:3 := %MF10:4]", 345, /length/],
    ["[%MW0 := %MW4:2]", 344, /table/],
    ["[%MD0:2 := %MF4:2]", 346, /float/],
    ["[%MF0 := %MW2]", 344, /INT_TO_REAL/],
    ["[%MW0 := %MD2]", 343, /LW/],
    ["[%MD0 := %MW2]", 343, /DWORD/],
    ["[%MW0 := %M1]", 344, /bit/],
    ["[1 := %MW0]", 344, /number/],
    ["LD [%MW0 > %MD2]", 348, /double word/],
    ["LD [%MF0 > 10]", 348, /10\.0/],
    ["[%MW0 := SQRT(9)]", 350, /number/],
    ["[%MD0 := ABS(-9)]", 350, /number/],
    ["[%MW0 := ABS(%MW1)]", 350, /double word/],
    ["[INC %MF0]", 350, /float/],
    ["[%MW0 := NOT(9)]", 353, /number/],
    ["[%MW0 := SHL(%MW1, 0)]", 355, /1 to 16/],
    ["[%MW0 := ROR(%MW1, 17)]", 355, /1 to 16/],
    ["[%MD0 := SHR(%MD2, 33)]", 355, /1 to 32/],
    ["[%MW0 := HW(%MW1)]", 358, /double word/],
    ["[%MF0 := %MF2 + %MW4]", 483, /INT_TO_REAL/],
    ["[%MF0 := %MF2 * 2]", 483, /2\.0/],
    ["[%MF0 := %MF2 REM %MF4]", 482, /float/],
    ["[%MF0 := EXPT(%MF2, %MF4)]", 483, /word/],
    ["[%MW0 := SIN(%MF2)]", 485, /float/],
  ])("%s is refused (p.%i)", async (line, _, message) => {
    await expectRefused(il("LD 1", line), message);
  });
});

onBothEngines("forms that the guide does not list", (load) => {
  it.each([
    ["[%MW0 := SHL(1, 4)]", "MW0", 16],
    ["[%MW0 := ITB(12)]", "MW0", 0x12],
    ["[%MD0 := DWORD(-3)]", "MD0", -3],
    ["[%MF0 := INT_TO_REAL(3)]", "MF0", 3],
    ["[%MF0 := COS(0.0)]", "MF0", 1],
    ["[%MW0 := OCCUR_ARR(%MD2:3, 0)]", "MW0", 3],
    ["LD [5 > %MW0]; ST %M0", "M0", 1],
    ["[%MD0 := %MD2 OR 16#10001]", "MD0", 65537],
    ["[%MD0 := NOT(%MD2)]", "MD0", -1],
    ["ST %X3", "X3", 1],
  ])("%s runs, with one warning", async (line, address, value) => {
    const plc = await load(il("LD 1", line));
    plc.scan();
    expect(plc.get(address)).toBe(value);
    expect(plc.warnings).toMatchObject([{ line: 2, message: expect.stringMatching(/TwidoSoft/) }]);
  });
});
