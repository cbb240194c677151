import { describe, expect, it } from "vitest";
import { onBothEngines, read } from "../support/controllers.js";
import { expectRefused, il, operate, randomFrom, range } from "./support.js";

onBothEngines("table functions", (load) => {
  describe.each(["MD", "KD", "MF", "KF"])("on a table of %s", (family) => {
    const memory = `M${family[1]}`;
    const table = (values) => ({ [`${family}10:${values.length}`]: values });

    it.each([
      ["SUM_ARR", 493, [10, 20, 30, 40], 100],
      ["SUM_ARR", 492, [-70000], -70000],
      ["MAX_ARR", 498, [-5, -90000, -2, -3], -2],
      ["MAX_ARR", 498, [-5, 3, 70000], 70000],
      ["MIN_ARR", 498, [5, -2, 70000, -90000], -90000],
      ["MIN_ARR", 498, [4, 9], 4],
    ])("%s (p.%i) of %j is %i", async (name, _, values, result) => {
      const operation = `%${memory}0 := ${name}(%${family}10:${values.length})`;
      // A far larger neighbour shows a function that reads past the end.
      const beyond = name === "MIN_ARR" ? -1e6 : 1e6;
      const plc = await operate(load, operation, table([...values, beyond]));
      expect(read(plc, `${memory}0 S18`)).toEqual([result, 0]);
    });

    it.each([
      [[10, 20, 60, 40], 2],
      [[10, 20, 30, 40], -1],
      [[11, 20, 30, 41], 0],
      [[10, 20, 30, 65576], 3],
    ])("EQUAL_ARR with %j gives rank %i (p.494–495)", async (other, rank) => {
      const given = { ...table([10, 20, 30, 40, 50]), [`${memory}30:4`]: other, MW0: 77 };
      const plc = await operate(load, `%MW0 := EQUAL_ARR(%${memory}30:4, %${family}10:4)`, given);
      expect(plc.get("MW0")).toBe(rank);
    });

    it.each([
      ["FIND_EQR", 30, 2, 497],
      ["FIND_EQR", 99, -1, 496],
      ["FIND_GTR", 20, 2, 496],
      ["FIND_GTR", -50, 0, 496],
      ["FIND_GTR", 30, -1, 496],
      ["FIND_LTR", 10, 4, 496],
      ["FIND_LTR", -40, -1, 496],
      ["OCCUR_ARR", 30, 2, 499],
      ["OCCUR_ARR", 99, 0, 499],
    ])("%s with %i gives %i (p.%i)", async (name, value, result) => {
      const given = { ...table([10, 20, 30, 30, -40, 99]), [`${family}2`]: value, MW0: 77 };
      const plc = await operate(load, `%MW0 := ${name}(%${family}10:5, %${family}2)`, given);
      expect(plc.get("MW0")).toBe(result);
    });
  });

  describe.each(["MD", "MF"])("in a table of %s", (family) => {
    it.each([
      ["ROL_ARR", 1, [5, 3, -1, 70000, 2], 500],
      ["ROL_ARR", 7, [2, 5, 3, -1, 70000], 500],
      ["ROL_ARR", 5, [3, -1, 70000, 2, 5], 500],
      ["ROR_ARR", 2, [70000, 2, 5, 3, -1], 500],
      ["ROR_ARR", 10, [3, -1, 70000, 2, 5], 500],
      ["ROL_ARR", 0, [3, -1, 70000, 2, 5], 501],
      ["ROL_ARR", -1, [3, -1, 70000, 2, 5], 501],
      ["ROR_ARR", -2, [3, -1, 70000, 2, 5], 501],
      ["SORT_ARR", 4, [-1, 2, 3, 5, 70000], 502],
      ["SORT_ARR", -1, [70000, 5, 3, 2, -1], 502],
      ["SORT_ARR", 0, [3, -1, 70000, 2, 5], 502],
    ])("%s with %i leaves %j (p.%i)", async (name, n, expected) => {
      for (const operand of [n, "%MW0", "%KW0"]) {
        const given = { [`${family}8:7`]: [9, 3, -1, 70000, 2, 5, -9], MW0: n, KW0: n };
        const plc = await operate(load, `${name}(${operand}, %${family}10:5)`, given);
        expect(plc.get(`${family}8:7`)).toEqual([9, ...expected, -9]);
      }
    });

    it("SORT_ARR orders the longest table (p.47, 502)", async () => {
      const random = randomFrom(502);
      const values = range(255).map(() => random() >> 22);
      const plc = await operate(load, `SORT_ARR(1, %${family}1:255)`, {
        [`${family}1:255`]: values,
      });
      expect(plc.get(`${family}1:255`)).toEqual([...values].sort((a, b) => a - b));
    });
  });

  it.each([
    ["MD", [2147483647, 1], -2147483648, 1],
    ["MD", [-2147483648, -1], 2147483647, 1],
    ["MD", [2147483647, 5, -10], 2147483642, 0],
    ["MF", [3e38, 3e38], Infinity, 1],
    ["MF", [2 ** 24, 1, 1], 2 ** 24, 0],
  ])("SUM_ARR of %s %j is %d, with overflow %i (p.492)", async (family, values, sum, overflow) => {
    const table = `${family}10:${values.length}`;
    const plc = await operate(load, `%${family}0 := SUM_ARR(%${table})`, { [table]: values });
    expect(read(plc, `${family}0 S18`)).toEqual([sum, overflow]);
  });

  it.each(["MF", "KF"])("MEAN averages a table of %s (p.507)", async (family) => {
    const given = { [`${family}10:6`]: [1, 2.5, -4, 8, 0.5, 1000] };
    const plc = await operate(load, `%MF0 := MEAN(%${family}10:5)`, given);
    expect(plc.get("MF0")).toBe(Math.fround(8 / 5));
  });
});

onBothEngines("LKUP", (load) => {
  const POINTS = [0, 10, 2, 20, 6, 0, 10, 1];

  /** The status and Y. Y starts at 77. */
  async function lookUp(x, points, size = "10", given = {}) {
    const array = { [`MF0:${points.length + 2}`]: [x, 77, ...points] };
    const plc = await operate(load, `%MW40 := LKUP(%MF0, ${size})`, {
      ...array,
      MW40: 9,
      ...given,
    });
    return read(plc, "MW40 MF2");
  }

  it.each([
    [0, 10],
    [0.5, 12.5],
    [2, 20],
    [5, 5],
    [8, 0.5],
    [10, 1],
  ])("four points give X = %d the Y %d (p.503, 506)", async (x, y) => {
    expect(await lookUp(x, POINTS)).toEqual([0, y]);
  });

  it.each([
    [1, "X values that go down", 1, [0, 10, 6, 20, 2, 0, 10, 1], "10"],
    [2, "an X below the first", -0.5, POINTS, "10"],
    [4, "an X above the last", 10.5, POINTS, "10"],
    [4, "an X above the last that the size covers", 7, POINTS, "8"],
    [8, "an odd size", 1, POINTS, "9"],
    [8, "a size below 6", 0, POINTS, "4"],
  ])("status %i is for %s (p.504)", async (status, _, x, points, size) => {
    expect((await lookUp(x, points, size))[0]).toBe(status);
  });

  it.each([
    ["6", {}],
    ["%MW41", { MW41: 6 }],
    ["%KW1", { KW1: 6 }],
  ])("two points are enough, with the size given as %s (p.504–505)", async (size, given) => {
    expect(await lookUp(1, POINTS, size, given)).toEqual([0, 15]);
  });

  it("two equal X give the mean of their Y (p.503)", async () => {
    expect(await lookUp(2, [0, 0, 2, 10, 2, 30, 4, 0])).toEqual([0, 20]);
  });

  it("the array starts at the float that is named, and is allocated to its end", async () => {
    const given = { "MF100:6": [3, 0, 2, 4, 4, 8] };
    const plc = await operate(load, "%MW0 := LKUP(%MF100, 6)", given);
    expect(read(plc, "MW0 MF102")).toEqual([0, 6]);
  });
});

describe("the operands of table functions", () => {
  it.each([
    ["%MW0 := SUM_ARR(%MW2:4)", 492, /double word|float/],
    ["%MD0 := SUM_ARR(%MF2:4)", 492, /float/],
    ["%MD0 := SUM_ARR(%MD2)", 492, /table/],
    ["%MW0 := EQUAL_ARR(%MD2:4, %KD0:3)", 495, /length/],
    ["%MW0 := EQUAL_ARR(%MD2:4, %KF0:4)", 495, /float/],
    ["%MW0 := FIND_EQR(%MD2:4, %MF20)", 497, /float/],
    ["%MD0 := FIND_GTR(%MD2:4, %MD20)", 497, /word/],
    ["%MF0 := MAX_ARR(%MD2:4)", 498, /double word/],
    ["ROL_ARR(1, %KD0:4)", 501, /read-only/],
    ["ROR_ARR(1, %MW0:4)", 501, /double word|float/],
    ["SORT_ARR(1, %KF0:4)", 502, /read-only/],
    ["%MF40 := LKUP(%MF0, 10)", 504, /word/],
    ["%MW40 := LKUP(%KF0, 10)", 504, /%MF/],
    ["%MD0 := MEAN(%MD2:4)", 507, /float/],
  ])("[%s] is refused (p.%i)", async (operation, _, message) => {
    await expectRefused(il(`LD 1; [${operation}]`), message);
  });
});
