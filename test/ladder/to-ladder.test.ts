import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toLadder, toList, warningOf } from "../../core/ladder/index.js";
import { BLOCK_FAMILIES } from "../../core/language/block-families.js";
import { FIGURES } from "./guide.js";
import { drawingOf, list, oneLine, regenerate, sketch, write } from "./sketches.js";

const rungsOf = (text, symbols) => toLadder(list(text), symbols).rungs;
const formsOf = (text) => rungsOf(text).map(({ form }) => form);
const again = (text) => oneLine(regenerate(toLadder(list(text))).text);
const repeat = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("; ");

describe.each(FIGURES)("the figure on page %i", (_, text, ...rungs) => {
  test("is drawn from its list", () => {
    expect(rungsOf(text).map(drawingOf)).toEqual(rungs.map((rows) => drawingOf(sketch(...rows))));
  });

  test("gives that list", () => {
    const instructions = text.replace(/(\(\*.*?\*\)|%L\d:|SR\d:|[-=]\*[-=] \w+); /g, "");
    expect(oneLine(write(...rungs.map((rows) => sketch(...rows))).text)).toBe(instructions);
  });
});

describe("what stays as list", () => {
  test.each([
    ["LD A; OR B; ST C; N; AND D; ST E", /N has no ladder form/],
    ["LD A; JMPCN %L1", /JMPCN has no ladder form/],
    ["LD A; ENDCN", /ENDCN has no ladder form/],
    ["LD A; NOP; ST B", /NOP has no ladder form/],
    ["LD A; AND B; OR( C; ST D; AND E; ); ST F", /between parentheses/],
    ["LD A; ST B; OR C; ST D", /OR after an action/],
    ["LD A; XOR B; OR C; ST D", /XOR contact cannot have anything in parallel/],
    ["LD A; AND( B; XOR C; ); ST D", /XOR cannot be drawn between parentheses/],
    ["LD A; SR0; ST B", /accumulator that no test has loaded/],
    ["LD A; ST B; AND C", /left unused/],
    ["LD A; JMP %L1", /JMP takes no condition/],
    ["BLK %C0; LD A; R; LD B; R; END_BLK", /driven twice/],
    ["BLK %C0; LD A; R; CU; LD B; S; END_BLK", /would cross/],
    ["BLK %C0; OUT_BLK; LD F; ST A; LD E; ST B; END_BLK", /not in the block's order/],
    ["BLK %TM0; LD A; IN; OUT_BLK; LDN Q; ST B; END_BLK", /LD of an output/],
    ["BLK %TM0; LD A; IN; END_BLK; ST B", /after END_BLK/],
    [`LD A; ${repeat(500, () => "OR B")}; ST C`, /more than 500/],
  ])("%s", (text, reason) => {
    expect(rungsOf(text)).toMatchObject([{ form: "list", reason: expect.stringMatching(reason) }]);
  });

  test.each([
    "LDD A; ST B",
    "LD A; ST",
    "LD; ST B",
    "LD A; [%MW0 := ]",
    "LD A; AND( B; ST C",
    "LD A; ); ST C",
    "LD A; MPS; ST C",
    "LD A; MPP; ST C",
    "LD A; ST [B > 1]",
    "LD A (* never closed; ST B",
    "BLK %M0; LD A; IN; END_BLK",
    "NOP; NOP",
  ])("%s spoils no rung but its own", (text) => {
    const good = "LD X; AND( Y; OR Z; ); MPS; AND U; ST V; MPP; ST W (* fine *)";
    expect(formsOf(`${good}; ${text}; ${good}`)).toEqual(["ladder", "list", "ladder"]);
  });
});

describe("headers", () => {
  test("comments above a rung are its title and text, and marks head it", () => {
    const rungs = rungsOf(
      "(* Pump *); (* Stops; when dry *); -*- 2; %L5: LD A; ST B; -*- 3; =*= POST; (* End *)",
    );
    expect(rungs).toMatchObject([
      {
        comments: ["Pump", "Stops", "when dry"],
        marks: [{ text: "-*- 2", line: 4 }, { text: "%L5:" }],
      },
      { marks: [{ text: "-*- 3" }], elements: [] },
      { marks: [{ text: "=*= POST" }], elements: [] },
      { comments: ["End"], marks: [], elements: [] },
    ]);
  });

  test("a printout's margins and spaced comments are understood (p.268)", () => {
    const [rung] = rungsOf("---- ( * Title * ); 0 LD % I0. 0 ( * why *); 1 ST M101");
    expect(oneLine(write({ ...rung, text: undefined }).text)).toBe(
      "(* Title *); LD %I0.0 (* why *); ST M101",
    );
  });

  test("every comment comes back from the grid, in order", () => {
    const text =
      "%L1:; BLK %C0; LD 1; R; LD A; AND( B; OR C; ); CU; OUT_BLK; LD D; MPS; AND E; ST F; MPP; ST G; END_BLK";
    let count = 0;
    const commented = text.replace(/;|$/g, () => ` (* c${count++} *) (* c${count++} *);`);
    const [rung] = rungsOf(commented.replace("; MPS", "; (* alone *); MPS"));
    expect(rung.form).toBe("ladder");
    const written = write({ ...rung, text: undefined }).text;
    expect(written.match(/c\d+/g)).toEqual(commented.match(/c\d+/g));
    expect(written).toContain("(* alone *)");
  });
});

describe("blocks", () => {
  test.each([...BLOCK_FAMILIES.values()])("every pin of %$name can be wired", (family) => {
    const inputs = family.inputs.map((pin, n) => `LD A${n}; OR B${n}; ${pin}`);
    const outputs = family.outputs.map((pin, n) => `LD ${pin}; ST C${n}; ST D${n}`);
    const wired = outputs.length > 0 ? ["OUT_BLK", ...outputs] : [];
    const text = [`BLK %${family.name}1`, ...inputs, ...wired, "END_BLK"].join("; ");
    expect(formsOf(text)).toEqual(["ladder"]);
    expect(again(text)).toBe(text);
  });

  test("a symbol's family comes from its address, or else from its pins", () => {
    const familyOf = (text, symbols) => rungsOf(text, symbols)[0].elements.at(-1).family;
    expect(familyOf("BLK Phase; LD A; CU; END_BLK", { PHASE: "sc2" })).toBe("SC");
    expect(familyOf("BLK Delay; LD A; IN; OUT_BLK; LD Q; ST B; END_BLK")).toBe("TM");
  });

  test("one test may feed two inputs without touching the pin between them", () => {
    const [rung] = rungsOf("BLK %C0; LD A; R; CU; END_BLK");
    expect(drawingOf(rung)).toEqual(drawingOf(sketch("A +- %C0:", ". +.", ". -")));
  });

  test("an input outside BLK is a coil with the input's name", () => {
    expect(drawingOf(rungsOf("LD A; IN %TM0")[0])).toEqual(drawingOf(sketch("A ~ (IN:%TM0)")));
  });
});

test("LD 1 is a SHORT before an XOR, which cannot come first (p.313)", () => {
  expect(drawingOf(rungsOf("LD 1; XOR A; ST Q")[0])).toEqual(
    drawingOf(sketch("SHORT XOR:A ~ (Q)")),
  );
});

test("bracket text is kept as it was typed", () => {
  const text = "LD [Level>=mw3[Rank]]; [PID 0]; [EXCH1 %MW10:8]; [ASI_CMD1 %MW0:2]";
  expect(formsOf(text)).toEqual(["ladder"]);
  expect(again(text)).toBe(text);
});

test("each element knows the line of its instruction", () => {
  const [, rung] = rungsOf("END; ; (* Title *); BLK %TM0; LD A; IN; OUT_BLK; LD Q; ST B; END_BLK");
  const [contact, coil, block] = rung.elements.filter(({ kind }) => kind !== "link");
  const parts = [block, contact, block.inputs[0], block.outputs[0], coil];
  expect(parts.map(({ line }) => line)).toEqual([4, 5, 6, 8, 9]);
});

test("a rung grows only past 7 rows or 10 contacts, and then has a warning", () => {
  const sized = (ands, ors) =>
    rungsOf(`LD A; ${repeat(ands, () => "AND B")}; ${repeat(ors, () => "OR C")}; ST D`)[0];
  expect(sized(9, 6)).toMatchObject({ rows: 7, columns: 11 });
  expect(warningOf(sized(9, 6))).toBeUndefined();
  expect(warningOf(sized(10, 6))).toMatch(/7 rows by 12 columns/);
  expect(warningOf(sized(9, 7))).toMatch(/8 rows by 11 columns/);
});

test("any text at all opens, and goes back exactly, through JSON too", () => {
  const words =
    "LD A|LD 1|ST B|AND( C|OR D|XOR E|)|MPS|MRD|MPP|BLK %C0|CU|R|OUT_BLK|LD D|END_BLK|%L1:|SR1:|SR1|-*- 1|# 2|END|RET|NOP|[A := 1]|(*|*)|( *|(* note *)|?|";
  const line = fc.tuple(
    fc.constantFrom(...words.split("|")),
    fc.constantFrom("\n", "\n", "\n", "\r\n", "\r", " "),
  );
  const property = fc.property(fc.array(line, { maxLength: 30, size: "max" }), (lines) => {
    const text = lines.flat().join("");
    const ladder = JSON.parse(JSON.stringify(toLadder(text)));
    expect(toList(ladder).text).toBe(text);
    const written = regenerate(ladder);
    expect(written.refusals).toEqual([]);
    expect(written.text.match(/note/g)).toEqual(text.match(/note/g));
  });
  fc.assert(property, { seed: 11, numRuns: 3000 });
});
