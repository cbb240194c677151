import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { il, operate, quirks, randomFrom, range, valuesOf } from "./support.js";

const wrap = (bits, exact) => Number(BigInt.asIntN(bits, exact));

/** The values round each limit, and some random ones. */
function samples(bits) {
  const [half, root, random] = [2 ** (bits - 1), 2 ** (bits / 2), randomFrom(bits)];
  const edges = [0, 1, 2, 7, root - 1, root, Math.floor(Math.sqrt(half)) + 1, half - 2, half - 1];
  const others = range(8).map(() => random() >> (32 - bits));
  return [-half, ...edges, ...edges.slice(1).map((value) => -value), ...others];
}

const ARITHMETIC = [
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["REM", (a, b) => a % b],
];
const divides = (sign) => sign === "/" || sign === "REM";

// On the bits as text, most significant first: the result, and the last bit out.
const SHIFTS = [
  ["SHL", (bits, n) => [bits.slice(n) + "0".repeat(n), bits[n - 1]]],
  ["SHR", (bits, n) => ["0".repeat(n) + bits.slice(0, -n), bits.at(-n)]],
  ["ROL", (bits, n) => [bits.slice(n) + bits.slice(0, n), bits[n - 1]]],
  ["ROR", (bits, n) => [bits.slice(-n) + bits.slice(0, -n), bits.at(-n)]],
];

onBothEngines("integers", (load) => {
  describe.each([
    ["MW", 16],
    ["MD", 32],
  ])("in %s", (type, bits) => {
    const [target, first, second] = [0, 2, 4].map((number) => `%${type}${number}`);
    const values = samples(bits);
    const outcome = (exact) => [wrap(bits, exact), +(BigInt(wrap(bits, exact)) !== exact)];

    it.each(ARITHMETIC)("%s wraps, and flags an overflow (p.349–351)", async (sign, model) => {
      const plc = await load(il(`LD 1; [${target} := ${first} ${sign} ${second}]`));
      for (const a of values) {
        for (const b of values.filter((value) => value !== 0 || !divides(sign))) {
          scanWith(plc, { [first]: a, [second]: b, S18: 0 });
          const expected = outcome(model(BigInt(a), BigInt(b)));
          expect(read(plc, `${target} S18`), `${a} ${sign} ${b}`).toEqual(expected);
        }
      }
      expect(plc.get("S17")).toBe(0);
    });

    it.each(ARITHMETIC)("%s gives the same with an immediate (p.350)", async (sign, model) => {
      for (const b of [-1, 2, -7, 2 ** (bits - 1) - 1]) {
        const plc = await load(il(`LD 1; [${target} := ${first} ${sign} ${b}]`));
        for (const a of values) {
          scanWith(plc, { [first]: a, S18: 0 });
          const expected = outcome(model(BigInt(a), BigInt(b)));
          expect(read(plc, `${target} S18`), `${a} ${sign} ${b}`).toEqual(expected);
        }
      }
    });

    it.each([
      ["INC", 1n],
      ["DEC", -1n],
    ])("%s wraps, and flags an overflow (p.349)", async (name, step) => {
      const plc = await load(il(`LD 1; [${name} ${target}]`));
      for (const a of values) {
        scanWith(plc, { [target]: a, S18: 0 });
        expect(read(plc, `${target} S18`), `${a}`).toEqual(outcome(BigInt(a) + step));
      }
    });

    it.each([
      ["unset", {}, 77],
      ["keep", quirks({ divideByZero: "keep" }), 77],
      ["zero", quirks({ divideByZero: "zero" }), 0],
    ])("with divideByZero %s, dividing by 0 is flagged (p.351)", async (_, settings, result) => {
      for (const division of [`/ ${second}`, `REM ${second}`, "/ 0", "REM 0"]) {
        const given = { [target]: 77, [first]: 5 };
        const plc = await operate(load, `${target} := ${first} ${division}`, given, settings);
        expect(read(plc, `${target} S18 SW17`), division).toEqual([result, 1, 0]);
      }
    });

    it("SQRT rounds down, and keeps the target for a negative operand (p.351)", async () => {
      const plc = await load(il(`LD 1; [${target} := SQRT(${first})]`));
      const square = Math.floor(Math.sqrt(2 ** (bits - 1))) ** 2;
      for (const a of [...values, 3, 4, square - 1, square]) {
        scanWith(plc, { [target]: 77, [first]: a, S18: 0 });
        const expected = a < 0 ? [77, 1] : [Math.floor(Math.sqrt(a)), 0];
        expect(read(plc, `${target} S18`), `${a}`).toEqual(expected);
      }
    });

    it.each([
      [`${first} AND ${second}`, (a, b) => a & b],
      [`${first} OR ${second}`, (a, b) => a | b],
      [`${first} XOR ${second}`, (a, b) => a ^ b],
      [`NOT(${first})`, (a) => ~a],
    ])("%s works bit by bit (p.352)", async (expression, model) => {
      const plc = await load(il(`LD 1; [${target} := ${expression}]`), { memory: { words: 6 } });
      for (const a of values) {
        for (const b of values.slice(-10)) {
          scanWith(plc, { [first]: a, [second]: b });
          expect(read(plc, `${target} S18`), `${a}, ${b}`).toEqual([model(a, b), 0]);
        }
      }
    });

    it.each(SHIFTS)(
      "%s moves by any count, and writes the last bit out (p.354)",
      async (...row) => {
        const [name, model] = row;
        const counts = range(bits).map((n) => n + 1);
        const rung = (n) => `LD 1; [%${type}${2 * n + 2} := ${name}(${first}, ${n})]`;
        const plc = await load(il(...counts.map((n) => `${rung(n)}; LD %S17; ST %M${n}`)));
        for (const a of values) {
          scanWith(plc, { [first]: a });
          const text = BigInt.asUintN(bits, BigInt(a)).toString(2).padStart(bits, "0");
          const expected = counts.map((n) => model(text, n));
          expect(
            counts.map((n) => read(plc, `${type}${2 * n + 2} M${n}`)),
            `${a}`,
          ).toEqual(expected.map(([result, out]) => [wrap(bits, BigInt(`0b${result}`)), +out]));
        }
        expect(plc.get("S18")).toBe(0);
      },
    );

    const highest = 10 ** (bits / 4) - 1;

    it("ITB codes each digit, and keeps the target if there are too many (p.356)", async () => {
      const plc = await load(il(`LD 1; [${target} := ITB(${first})]`));
      for (const a of [...values, 2450, highest, highest + 1]) {
        scanWith(plc, { [target]: 77, [first]: a, S18: 0 });
        const expected = a < 0 || a > highest ? [77, 1] : [wrap(bits, BigInt(`0x${a}`)), 0];
        expect(read(plc, `${target} S18`), `${a}`).toEqual(expected);
      }
    });

    it("BTI reads each digit, and keeps the target if one is above 9 (p.356)", async () => {
      const plc = await load(il(`LD 1; [${target} := BTI(${first})]`));
      const bad = range(bits / 4).map((digit) => `A${"0".repeat(digit)}`);
      for (const digits of ["0", "9", "10", "2450", "8000", `${highest}`, ...bad]) {
        scanWith(plc, { [target]: 77, [first]: wrap(bits, BigInt(`0x${digits}`)), S18: 0 });
        const expected = digits.includes("A") ? [77, 1] : [Number(digits), 0];
        expect(read(plc, `${target} S18`), digits).toEqual(expected);
      }
    });
  });

  it.each([
    ["%MW1 := %MW2 + 30", 349, { MW2: 12 }, { MW1: 42 }],
    ["%MW1:=%MW2-30", 349, { MW2: 12 }, { MW1: -18 }],
    ["%MW1 := 30 - %MW1", 350, { MW1: 12 }, { MW1: 18 }],
    ["%MW1 := 6 * 7", 350, {}, { MW1: 42 }],
    ["%MD0 := ABS(%KD0)", 350, { KD0: -70000 }, { MD0: 70000, S18: 0 }],
    ["%MD0 := ABS(%MD2)", 350, { MD2: 70000 }, { MD0: 70000, S18: 0 }],
    ["%MD0 := ABS(%MD2)", 350, { MD2: -(2 ** 31) }, { MD0: -(2 ** 31), S18: 1 }],
    ["%MW1 := %MW2 AND 16#FF00", 352, { MW2: -2 }, { MW1: -256 }],
    ["%MW1 := %KW2 OR %MW3", 352, { KW2: 0x0f00, MW3: 0x00f1 }, { MW1: 0x0ff1 }],
    ["%MW1 := NOT (%MW2)", 352, { MW2: 0x00ff }, { MW1: -256 }],
    ["%MW1 := ROR(%KW2, 8)", 355, { KW2: 0x1234 }, { MW1: 0x3412 }],
    ["%MW1 := ITB(%KW2)", 356, { KW2: 0b0000100110010010 }, { MW1: 0b0010010001010000 }],
    ["%MW1 := LW(%MD2)", 358, { MD2: 0x1234fffe }, { MW1: -2, S18: 0 }],
    ["%MW1 := HW(%MD2)", 358, { MD2: 0x1234fffe }, { MW1: 0x1234, S18: 0 }],
    ["%MW1 := HW(%KD2)", 358, { KD2: -65537 }, { MW1: -2, S18: 0 }],
    ["%MD0 := DWORD(%KW2)", 358, { KW2: -2 }, { MD0: -2 }],
    ["%MD0 := DWORD(%MW2)", 358, { MD0: -1, MW2: 32767 }, { MD0: 32767 }],
    ["%MD3 := CONCATW(%MW2, %MW1)", 358, { MW2: -1, MW1: 2 }, { MD3: 0x2ffff }],
    ["%MD0 := CONCATW(%MW1, %MW0)", 358, { MW0: 1, MW1: 2 }, { MD0: 0x10002 }],
    ["%MD0 := CONCATW(1, 16#8000)", 358, {}, { MD0: 1 - 2 ** 31, S18: 0 }],
  ])("[%s] gives the result of p.%i for %j", async (operation, _, given, expected) => {
    expect(valuesOf(await operate(load, operation, given), expected)).toEqual(expected);
  });

  it("a program can clamp a sum that overflowed (p.351)", async () => {
    const plc = await load(
      il(
        "LD 1; [%MW3 := %MW4 + %MW5]",
        "LDN %S18; [%MW6 := %MW3]",
        "LD %S18; [%MW6 := 32767]; R %S18",
      ),
    );
    scanWith(plc, { MW4: 23241, MW5: 21853 });
    expect(read(plc, "MW3 MW6 S18")).toEqual([-20442, 32767, 0]);
    scanWith(plc, { MW5: 9 });
    expect(read(plc, "MW3 MW6 S18")).toEqual([23250, 23250, 0]);
  });

  it("a good operation clears neither %S18 nor %S17 (p.351, 511)", async () => {
    const plc = await load(il("LD 1; [INC %MW0]"));
    scanWith(plc, { MW0: 32767, S17: 1 }, 4);
    expect(read(plc, "MW0 S18 S17")).toEqual([-32765, 1, 1]);
  });
});
