import { expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { il, operate, quirks, randomFrom, range } from "./support.js";

const { fround, PI } = Math;

// The bits of %SW17 (p.34).
const [INVALID, BY_ZERO, TOO_LARGE] = [1, 4, 8];

/** The target, %S18 and %SW17 for an exact result. */
function outcome(exact, causeOfInfinity = TOO_LARGE) {
  const value = fround(exact);
  if (Number.isNaN(value)) return [NaN, 1, INVALID];
  if (!Number.isFinite(value)) return [value, 1, causeOfInfinity];
  return [Math.abs(value) < 2 ** -126 ? 0 : value, 0, 0];
}

const random = randomFrom(481);
const SIZES = [1.2e-38, 2e-38, 1e-20, 0.1, 1, 3, 129.7, 2 ** 24, 1e20, 3.4e38];
const SAMPLES = [0, ...SIZES, ...SIZES.map((size) => -size), ...range(6).map(() => random() / 1e5)];

onBothEngines("floats", (load) => {
  /** A function that runs `%MF0 := expression` on fresh flags. */
  async function calculator(expression) {
    const plc = await load(il(`LD 1; [%MF0 := ${expression}]`), { memory: { words: 6 } });
    return (given) => {
      scanWith(plc, { MF0: 77, S18: 0, SW17: 0, ...given });
      return read(plc, "MF0 S18 SW17");
    };
  }

  it.each([
    ["+", (a, b) => a + b],
    ["-", (a, b) => a - b],
    ["*", (a, b) => a * b],
    ["/", (a, b) => a / b],
  ])("%s rounds to 32 bits, and reports each fault (p.32–34, 481)", async (sign, model) => {
    const calculate = await calculator(`%MF2 ${sign} %MF4`);
    for (const a of SAMPLES.map(fround)) {
      for (const b of SAMPLES.map(fround)) {
        const expected = outcome(model(a, b), b === 0 ? BY_ZERO : TOO_LARGE);
        expect(calculate({ MF2: a, MF4: b }), `${a} ${sign} ${b}`).toEqual(expected);
      }
    }
  });

  it("an immediate is rounded before it is used (p.481)", async () => {
    const calculate = await calculator("%MF2 + 129.7");
    expect(calculate({ MF2: -129 })).toEqual([fround(129.7) - 129, 0, 0]);
  });

  it("adding 1.0 again and again sticks at 16777216 (p.483)", async () => {
    const plc = await load(il("LD 1; [%MF4 := %MF4 + %MF6]"));
    scanWith(plc, { MF4: 16777210, MF6: 1 }, 20);
    expect(read(plc, "MF4 S18")).toEqual([16777216, 0]);
  });

  it.each([
    ["SQRT", 481, Math.sqrt, [0, 2, 144, 1.2e-38, 1.69e38, -1, -1e-30]],
    ["ABS", 481, Math.abs, [0, -2.5, 2.5, -3.4e38]],
    ["TRUNC", 481, Math.trunc, [0, 2.9, -2.9, -0.5, 8388607.5, 1e30]],
    ["LOG", 482, Math.log10, [1, 1000, 0.02, 2.39e38, -1]],
    ["LN", 482, Math.log, [1, 10, 0.02, 1.64e38, -1]],
    ["EXP", 482, Math.exp, [0, 1, -1, -80, -100, 88]],
    ["SIN", 484, Math.sin, [0, 0.5, -2, PI, 100, 12867, -12867]],
    ["COS", 484, Math.cos, [0, 0.5, -2, PI, 100, 12867]],
    ["TAN", 484, Math.tan, [0, 0.5, -2, PI / 2, 100, 12867]],
    ["ASIN", 484, Math.asin, [0, 0.5, -1, 1, 1.001, -1.001]],
    ["ACOS", 484, Math.acos, [0, 0.5, -1, 1, 1.001, -1.001]],
    ["ATAN", 484, Math.atan, [0, 1, -50, 3e38]],
  ])("%s gives the nearest float, or NaN outside its domain (p.%i)", async (name, _, f, values) => {
    const calculate = await calculator(`${name}(%MF2)`);
    for (const x of values.map(fround)) {
      expect(calculate({ MF2: x }), `${x}`).toEqual(outcome(f(x)));
    }
  });

  it.each([
    ["SQRT", 1.71e38, Infinity, 33],
    ["LOG", 2.41e38, Infinity, 33],
    ["LN", 1.66e38, Infinity, 33],
    ["EXP", 88.01, Infinity, 33],
    ["LOG", 0, NaN, 33],
    ["LN", 0, NaN, 33],
    ["SIN", 12869, NaN, 485],
    ["COS", -12869, NaN, 485],
    ["TAN", 12869, NaN, 485],
    ["DEG_TO_RAD", 737281, NaN, 487],
    ["DEG_TO_RAD", -737281, NaN, 487],
    ["RAD_TO_DEG", 12869, NaN, 487],
    ["RAD_TO_DEG", -12869, NaN, 487],
  ])("%s of %d is %d (p.%i)", async (name, x, result) => {
    expect((await calculator(`${name}(%MF2)`))({ MF2: x })).toEqual(outcome(result));
  });

  it.each([
    [2, 10, 1024],
    [1.5, 2, 2.25],
    [2, -2, 0.25],
    [-2, 3, -8],
    [7, 0, 1],
    [0, 3, 0],
    [2, 126, 2 ** 126],
    [2, 127, Infinity],
    [2, -130, 0],
  ])("EXPT of %d and %d is %d (p.33, 482)", async (f, n, result) => {
    expect((await calculator("EXPT(%MF2, %MW4)"))({ MF2: f, MW4: n })).toEqual(outcome(result));
  });

  it.each([
    ["DEG_TO_RAD", 180, PI],
    ["DEG_TO_RAD", 450, PI / 2],
    ["DEG_TO_RAD", -90, 1.5 * PI],
    ["DEG_TO_RAD", 360, 0],
    ["DEG_TO_RAD", 737280, 0],
    ["DEG_TO_RAD", -737280, 0],
    ["RAD_TO_DEG", 0, 0],
    ["RAD_TO_DEG", 1, 180 / PI],
    ["RAD_TO_DEG", -1, 360 - 180 / PI],
    ["RAD_TO_DEG", 7, (7 * 180) / PI - 360],
  ])("%s of %d is %d (p.486)", async (name, x, result) => {
    expect((await calculator(`${name}(%MF2)`))({ MF2: x })).toEqual(outcome(result));
  });

  it.each([
    ["DEG_TO_RAD", 2 * PI],
    ["RAD_TO_DEG", 360],
  ])("%s of a tiny negative angle stays below one turn (p.486)", async (name, turn) => {
    const calculate = await calculator(`${name}(%MF2)`);
    for (const x of [-1e-7, -1e-30]) {
      const [result] = calculate({ MF2: x });
      expect(result).toBeGreaterThanOrEqual(0);
      expect(result).toBeLessThan(turn);
    }
  });

  it.each(["-0.0", "%MF2 * 0.0", "0.0 / %MF2", "TRUNC(%MF2)", "%MF2 * 1.2e-38", "%MF2 - %MF2"])(
    "the zero from %s has no sign (p.32)",
    async (expression) => {
      const plc = await operate(load, `%MF0 := ${expression}`, { MF0: 77, MF2: -0.5 });
      expect(read(plc, "MD0 S18")).toEqual([0, 0]);
    },
  );

  it("every NaN has the same bits", async () => {
    const plc = await load(
      il(
        "LD 1; [%MF0 := SQRT(%MF20)]; [%MF2 := 0.0 / %MF22]; [%MF4 := ACOS(%MF20)]",
        "[%MF6 := %MF24 + 1.0]; [%MF8 := %MF26 - %MF26]; [%MF10 := ABS(%MF24)]",
      ),
    );
    scanWith(plc, { MF20: -2, MD24: -1, MD26: 0x7f800000 });
    expect(plc.get("MF0:6")).toEqual(range(6).map(() => NaN));
    expect(new Set(plc.get("MD0:6")).size).toBe(1);
  });

  it("%SW17 gathers its causes until the program or a cold start clears it (p.34)", async () => {
    const plc = await load(il("LD 1; [%MF0 := %MF2 / %MF4]", "LD %M0; [%SW17 := 0]"));
    plc.scan();
    scanWith(plc, { MF2: 1 });
    scanWith(plc, { MF2: 3e38, MF4: 0.5 });
    scanWith(plc, { MF2: 1 });
    expect(read(plc, "MF0 S18 SW17")).toEqual([2, 1, INVALID | BY_ZERO | TOO_LARGE]);
    scanWith(plc, { M0: 1 });
    expect(read(plc, "S18 SW17")).toEqual([1, 0]);
    plc.set("SW17", BY_ZERO);
    plc.init();
    expect(read(plc, "S18 SW17")).toEqual([0, 0]);
  });

  it("the quirk divideByZero leaves floats alone (p.34)", async () => {
    const settings = quirks({ divideByZero: "zero" });
    const plc = await operate(load, "%MF0 := %MF2 / 0.0", { MF2: -1 }, settings);
    expect(read(plc, "MF0 S18 SW17")).toEqual([-Infinity, 1, BY_ZERO]);
  });

  it.each([
    ["INT_TO_REAL(%MW2)", { MW2: 147 }, 147],
    ["INT_TO_REAL(%MW2)", { MW2: -32768 }, -32768],
    ["DINT_TO_REAL(%MD2)", { MD2: 68905000 }, 6.8905e7],
    ["DINT_TO_REAL(%MD2)", { MD2: 16777217 }, 16777216],
    ["DINT_TO_REAL(%MD2)", { MD2: 16777219 }, 16777220],
    ["DINT_TO_REAL(%MD2)", { MD2: 2147483647 }, 2 ** 31],
  ])("%s of %j is %d (p.489–490)", async (expression, given, result) => {
    expect((await calculator(expression))(given)).toEqual([result, 0, 0]);
  });

  it.each([
    [5978.6, 5979, 0],
    [10.5, 10, 0],
    [11.5, 12, 0],
    [-10.5, -10, 0],
    [-11.5, -12, 0],
    [-0.4, 0, 0],
    [32767.4, 32767, 0],
    [-32768, -32768, 0],
    [32767.5, 32767, 1],
    [-32769, -32768, 1],
    [3e38, 32767, 1],
  ])("REAL_TO_INT of %d is %i, with overflow %i (p.489–490)", async (x, result, overflow) => {
    const plc = await operate(load, "%MW0 := REAL_TO_INT(%MF3)", { MW0: 77, MF3: x });
    expect(read(plc, "MW0 S18")).toEqual([result, overflow]);
  });

  it.each([
    [-1235978.6, -1235979, 0],
    [100000.5, 100000, 0],
    [100001.5, 100002, 0],
    [2147483520, 2147483520, 0],
    [-(2 ** 31), -(2 ** 31), 0],
    [2 ** 31, 2147483647, 1],
    [-3e9, -(2 ** 31), 1],
  ])("REAL_TO_DINT of %d is %i, with overflow %i (p.489–490)", async (x, result, overflow) => {
    const plc = await operate(load, "%MD0 := REAL_TO_DINT(%MF3)", { MF3: x });
    expect(read(plc, "MD0 S18")).toEqual([result, overflow]);
  });

  it.each(["%MW0 := REAL_TO_INT(%MF2)", "%MD0 := REAL_TO_DINT(%MF2)"])(
    "[%s] flags a NaN and an infinity (p.489)",
    async (operation) => {
      for (const MD2 of [0x7fc00000, 0x7f800000]) {
        expect((await operate(load, operation, { MD2 })).get("S18")).toBe(1);
      }
    },
  );
});
