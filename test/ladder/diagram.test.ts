import { describe, expect, test } from "vitest";
import { loadApplication } from "../../core/application/application.js";
import {
  CELL_WIDTH,
  diagramOf,
  hasChart,
  layOut,
  layOutChart,
  legendOfDiagram,
  toLadder,
} from "../../core/ladder/index.js";
import { FIGURES } from "./guide.js";
import { list, sketch } from "./sketches.js";

const diagram = (text, settings) => diagramOf(loadApplication({ list: list(text), ...settings }));

describe("a diagram", () => {
  test("is plain data, and says what may be done to each bit", () => {
    const made = diagram("LD go; AND %M1; AND %TM0.Q; ST %Q0.0.1", { symbols: { Go: "I0.2" } });
    expect(JSON.parse(JSON.stringify(made))).toEqual(made);
    expect(Object.fromEntries(made.operands)).toEqual({
      go: { address: "%I0.2", symbol: "go", bit: "force" },
      "%M1": { address: "%M1", bit: "set" },
      "%TM0.Q": { address: "%TM0.Q", bit: "read" },
      "%Q0.0.1": { address: "%Q0.1", bit: "force" },
    });
    expect(hasChart(made)).toBe(false);
  });

  test("reads only objects that have one value and an address of their own", () => {
    const made = diagram(
      "BLK %FC0; LD [%MW1 > 5]; IN; OUT_BLK; LD D; N; [%MW0[%MW2] := %MW3]; [%MW10:4 := 0]; END_BLK",
      { objects: { FC0: { double: true } } },
    );
    const read = made.operands.flatMap(([, one]) => (one.bit ? one.address : (one.readings ?? [])));
    expect(read).toEqual(["%FC0.VD", "%FC0.PD", "%MW1", "%MW2", "%MW3"]);
  });

  test("shows a block's live preset in place of the configured one", () => {
    const made = diagram("BLK %C0; END_BLK", { objects: { C0: { preset: 5 } } });
    const { shapes } = layOut(made.rungs[0], { number: 0, legend: legendOfDiagram(made) });
    expect(shapes.filter(({ reading }) => reading)).toMatchObject([
      { text: "%C0.P 5", reading: "%C0.P" },
      { text: "", reading: "%C0.V" },
    ]);
  });
});

/** Which of the wires of a drawing touch, named by their conductors. */
function joins({ shapes }) {
  const wires = shapes.flatMap(({ role, d, conductor }) => {
    if (role !== "wire") return [];
    const [x, y, to] = d.match(/[\d.]+/g).map(Number);
    return { conductor, ends: [`${x} ${y}`, d.includes("H") ? `${to} ${y}` : `${x} ${to}`] };
  });
  const groups = [];
  for (const wire of wires) {
    const met = groups.filter((group) =>
      group.some(({ ends }) => ends.some((end) => wire.ends.includes(end))),
    );
    for (const group of met) groups.splice(groups.indexOf(group), 1);
    groups.push([wire, ...met.flat()]);
  }
  const pinsOf = (group) =>
    group.map(({ conductor }) => conductor).filter((one) => /in|out/.test(one));
  return groups.map((group) => pinsOf(group).sort().join()).sort();
}

describe("a narrow drawing", () => {
  const columnsOf = (rung) => layOut(rung, { number: 0, columns: 3 }).width / CELL_WIDTH;

  test("leaves out plain wire, and then half of an operate block", () => {
    expect(columnsOf(sketch("A +/B ~ (Q)", "Q"))).toBe(3);
    expect(columnsOf(sketch("A B C D ~ (Q)"))).toBe(5);
    expect(columnsOf(sketch("A ~ {%MW0:=1}"))).toBe(3);
  });

  test("joins the same elements as the wide one", () => {
    const rungs = FIGURES.flatMap(([, text]) => toLadder(list(text)).rungs);
    for (const rung of [...rungs, sketch("A +- %C0:", "B")]) {
      expect(joins(layOut(rung, { number: 0, columns: 1 }))).toEqual(
        joins(layOut(rung, { number: 0 })),
      );
    }
  });
});

const transitionsOf = (text) =>
  diagram(text).chart.transitions.map(({ from, to, condition }) => `${from} > ${to}: ${condition}`);

describe("a Grafcet chart", () => {
  const SIMULTANEOUS =
    "=*= 8; LD %I0.7; # 9; # 10; -*- 9; LD %M0; AND %X10; #D 10; # 13; -*- 10; LD %M0; AND %X9; #D 9; # 13; -*- 13; LD 1; # 8";
  const ALTERNATIVE =
    "(* Idle *); =*= 4; LD %I0.3; # 5; LD %I0.4; # 6; -*- 5; LD %I0.5; # 7; -*- 6; LD %I0.6; # 7; LD %M0; # 4; -*- 7; LD %M1; # 4";

  test("has one transition for a convergence that both steps write (p.288)", () => {
    expect(transitionsOf(SIMULTANEOUS)).toEqual(["8 > 9,10: %I0.7", "9,10 > 13: %M0", "13 > 8: 1"]);
  });

  test("does not take a #D that waits for nothing as a convergence", () => {
    expect(transitionsOf("=*= 1; LD %M0; #D 2; #; =*= 2")).toEqual(["1 > : %M0 (deactivates 2)"]);
  });

  test("spells conditions through parentheses, the stack and a block", () => {
    const stack = "LD %M0; ORN %M1; MPS; AND( [%MW0>1]; ORR %I0.0; ); # 2; MPP; N; # 1";
    const block = "BLK %TM0; LD 1; IN; OUT_BLK; LD Q; # 1; END_BLK";
    expect(transitionsOf(`=*= 1; ${stack}; -*- 2; ${block}`)).toEqual([
      "1 > 2: (%M0 OR NOT %M1) AND ([%MW0>1] OR ↑%I0.0)",
      "1 > 1: NOT (%M0 OR NOT %M1)",
      "2 > 1: %TM0.Q",
    ]);
  });

  test("sets alternatives side by side, and joins them again below (p.287)", () => {
    const { shapes } = layOutChart(diagram(ALTERNATIVE).chart);
    const [four, five, six, seven] = ["4", "5", "6", "7"].map((text) =>
      shapes.find((one) => one.text === text),
    );
    expect([five.x, seven.x, six.y]).toEqual([four.x, four.x, five.y]);
    expect(Math.min(six.x - five.x, five.y - four.y, seven.y - five.y)).toBeGreaterThan(80);
    expect(
      shapes.filter(({ kind, conductor }) => kind === "rect" && conductor === "%X4"),
    ).toHaveLength(2);
    // The loop from 7 is a wire. That from 6 would cross step 5's branch.
    expect(shapes.flatMap(({ text = "" }) => text.match(/^(to .*|Idle)$/g) ?? []).sort()).toEqual([
      "Idle",
      "to 4",
    ]);
  });

  test("gives every step a place of its own, however tangled the chart", () => {
    for (let stride = 1; stride < 12; stride++) {
      const steps = Array.from({ length: 12 }, (_, at) => {
        const [a, b, c] = [1, 2, 5].map((times) => ((at * times + stride) % 12) + 1);
        return `${at ? "-*-" : "=*="} ${at + 1}; LD %M0; # ${a}; # ${b}; LD %X${b}; #D ${b}; # ${c}`;
      });
      const { shapes, width, height } = layOutChart(diagram(steps.join("; ")).chart);
      const numbers = shapes.filter(
        ({ role, x, y }) => role === "letter" && x < width && y < height,
      );
      expect(new Set(numbers.map(({ x, y }) => `${x} ${y}`)).size).toBe(12);
    }
  });
});
