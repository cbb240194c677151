import { XMLParser, XMLValidator } from "fast-xml-parser";
import { describe, expect, test } from "vitest";
import { loadApplication } from "../../core/application/application.js";
import {
  CELL_WIDTH,
  cellAt,
  CHARACTER_WIDTH,
  layOut,
  legendOf,
  newRung,
  powerFlow,
  toLadder,
  toSvg,
} from "../../core/ladder/index.js";
import { FIGURES } from "./guide.js";
import { list } from "./sketches.js";

function open(text, settings = {}) {
  const source = { list: list(text), ...settings };
  return {
    ladder: toLadder(source.list, source.symbols),
    legend: legendOf(loadApplication(source)),
  };
}

function textsOf(text, settings, title) {
  const { ladder, legend } = open(text, settings);
  const svg = toSvg(ladder, { legend, title });
  expect(XMLValidator.validate(svg)).toBe(true);
  const options = { parseTagValue: false, isArray: (name) => name === "g" || name === "text" };
  const document = new XMLParser(options).parse(svg).svg;
  return [document, ...document.g].flatMap((group) => group.text ?? []);
}

describe("the SVG", () => {
  test("shows short addresses and symbols, whichever was typed", () => {
    const symbols = { Start: "I0.0", Level: "MW3", Delay: "TM2" };
    const texts = textsOf("LD start; AND %TM2.Q; AND [mw03 > 16#FF]; ST %Q0.0.1", { symbols });
    expect(texts).toEqual([
      "Rung 0",
      ...["start", "%I0.0", "Delay.Q", "%TM2.Q", "Level > 16#FF", "%MW3 > 16#FF", "%Q0.1"],
    ]);
  });

  test("shows a block's pins and parameters, given or not (p.321, 329)", () => {
    const objects = { TM1: { type: "TOF", base: "100ms", preset: 30, adjustable: false } };
    const texts = textsOf("BLK %TM1; END_BLK; BLK %C2; END_BLK", { objects });
    expect(texts).toEqual([
      ...["Rung 0", "%TM1", "TYPE TOF", "TB 100ms", "%TM1.P 30", "ADJ N", "IN", "Q"],
      ...["Rung 1", "%C2", "%C2.P 9999", "ADJ Y", "R", "S", "CU", "CD", "E", "D", "F"],
    ]);
  });

  test("shows the parameters of a block that is driven outside BLK", () => {
    const texts = textsOf("LD %M0; CU %C1; R %C1", { objects: { C1: { preset: 5 } } });
    expect(texts.slice(-2)).toEqual(["R", "%C1  %C1.P 5, ADJ Y"]);
  });

  test("shows a rung without a ladder form as list, with the reason", () => {
    expect(textsOf("LD Go; N (* why *); ST %Q0.0.1", { symbols: { Go: "M1" } })).toEqual([
      ...["Rung 0", "Kept as list. N has no ladder form."],
      ...["LD    %M1", "Go", "N", "(* why *)", "ST    %Q0.1"],
    ]);
  });

  test("keeps users' text as text", () => {
    const markup = '</text><b a="1">&amp';
    const texts = textsOf(`(* ${markup} *); LD %M0 (* \u0001]]> *); ST %M1`, {}, markup);
    expect(texts).toEqual([markup, `Rung 0  ${markup}`, "%M0", "%M1", "%M0  (* \uFFFD]]> *)"]);
  });
});

function boundsOf({ x, y, text, anchor }) {
  const width = CHARACTER_WIDTH * text.replace(/\p{Script=Han}/gu, "..").length;
  const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  return { text, left, right: left + width, top: y - 10, bottom: y + 3 };
}

function expectNoOverlap({ shapes, width, height }) {
  const labels = shapes.filter(({ kind }) => kind === "text").map(boundsOf);
  const wires = shapes.flatMap(({ role, d }) => {
    if (role !== "wire") return [];
    const [left, top, to] = d.match(/[\d.]+/g).map(Number);
    return { left, top, right: d.includes("H") ? to : left, bottom: d.includes("V") ? to : top };
  });
  const meet = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  for (const label of labels) {
    expect([...labels, ...wires].filter((other) => meet(label, other))).toEqual([label]);
    expect(
      Math.min(label.left, label.top, width - label.right, height - label.bottom),
    ).toBeGreaterThanOrEqual(0);
  }
}

describe("the layout", () => {
  test("lets no text touch other text or a wire in the guide's figures", () => {
    const { legend } = open("END");
    const rungs = FIGURES.flatMap(([, text]) => toLadder(list(text)).rungs);
    for (const rung of rungs) expectNoOverlap(layOut(rung, { number: 0, legend }));
  });

  test("wraps long text, and loses none of it", () => {
    const [bit, word, timer] = [
      "B".repeat(32),
      "A_long_name_for_a_level_in_litre",
      "計".repeat(32),
    ];
    const essay = `${"many words ".repeat(40)}${"x".repeat(400)}`;
    const tests = `LD ${bit}; OR [${word} > ${word}[${word}]] (* ${essay} *); AND ${bit}`;
    const actions = `[${word}[${word}] := ${word}[${word}] + ${word}[${word}]]; ST ${bit}`;
    const text = `(* ${essay} *); BLK ${timer}; ${tests}; IN; OUT_BLK; LD Q; ${actions}; END_BLK; ${tests}; N; ${actions}`;
    const { ladder, legend } = open(text, {
      symbols: { [bit]: "M0", [word]: "MW2999", [timer]: "TM0" },
    });
    const layouts = ladder.rungs.map((rung) => layOut(rung, { number: 0, legend }));
    layouts.forEach(expectNoOverlap);
    const shown = layouts[0].shapes
      .map((shape) => shape.text ?? "")
      .join("")
      .replaceAll(" ", "");
    for (const part of [essay.replaceAll(" ", ""), bit, word, timer]) expect(shown).toContain(part);
  });

  test("ties each shape to its cell, its line and its power", () => {
    const [rung] = toLadder(list("LD A; OR B; ST Q")).rungs;
    const layout = layOut(rung, { number: 0 });
    const label = layout.shapes.find(({ text }) => text === "B");
    expect(label).toMatchObject({ cell: { row: 1, column: 0 }, line: 2 });
    expect(cellAt(layout, label.x, label.y)).toEqual(label.cell);

    const lit = powerFlow(rung, () => ({ operand: 1, accumulatorAfter: 1 }));
    const dark = layout.shapes.filter(
      ({ kind, conductor }) => kind === "path" && !lit.has(conductor),
    );
    // The bars, and the wire from the coil to the right one.
    expect(dark.map(({ role, cell }) => cell ?? role)).toEqual(["bar", { row: 0, column: 10 }]);
  });

  test("gives an editor all 7 by 11 cells", () => {
    const layout = layOut(newRung(), { number: 0, wholeGrid: true });
    const { y, height } = layout.rows.at(-1);
    expect(cellAt(layout, 11 * CELL_WIDTH - 1, y + height - 1)).toEqual({ row: 6, column: 10 });
    expect(cellAt(layout, 0, 0)).toBeUndefined();
  });
});
