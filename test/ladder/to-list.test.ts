import { describe, expect, test } from "vitest";
import {
  elementAt,
  extendLink,
  insertRow,
  newRung,
  place,
  remove,
  setHeader,
  toggleVertical,
  toLadder,
  toList,
} from "../../core/ladder/index.js";
import { drawingOf, list, oneLine, sketch, write } from "./sketches.js";

const at = (row, column) => ({ row, column });
const contact = (operand, modifier = "") => ({ kind: "contact", operand, modifier });
const coil = (operand) => ({ kind: "coil", type: "ST", operand });
const listOf = (rung) => oneLine(write(rung).text);

describe("a grid gives", () => {
  test.each([
    ["LD A; OR 1; ST Q", ["A +~ (Q)", "-"]],
    ["LD A; AND B; ST Q", ["A +.", ". - B ~ (Q)"]],
    ["LD A; OR B; OR C; ST Q", ["- +A - +~ (Q)", ". B +-", "C -"]],
    ["LD 1; MPS; AND A; ST Q; MPP; AND B; ST R", ["- +A ~ (Q)", ". B ~ (R)"]],
    ["LD A; MPS; SR0; MPP; ST Q", ["A ~ +>>SR0", "_ (Q)"]],
    ["LD A; ST Q; AND B; ST R", ["A +~ (Q)", ". B ~ (R)"]],
    ["LD A; JMPC %L1", ["A ~ >>%L1"]],
    ["LD A; #", ["A ~ (#:)"]],
    ["BLK %C0; LD A; R; S; END_BLK", ["A +%C0:"]],
    ["BLK %TM0; LD 1; IN; END_BLK", ["%TM0:"]],
  ])("%s", (text, rows) => {
    expect(listOf(sketch(...rows))).toBe(text);
  });
});

describe("a grid is refused, with the cell concerned, for", () => {
  test.each([
    [
      "the first bridge of p.263",
      ["A +B - +~ (Q)", ". C +D", "E -"],
      /nest or stay apart/,
      at(1, 1),
    ],
    [
      "the second bridge of p.263",
      ["A +B - +C +~ (Q)", ". D +E . +.", ". . F -"],
      /nest or stay apart/,
      at(1, 2),
    ],
    [
      "a coil inside a parallel branch (p.261)",
      ["A B +~ (Q)", "C +D", ". ~ (R)"],
      /nest or stay apart/,
      at(1, 1),
    ],
    [
      "a link that power could cross backwards",
      ["A +~ (Q)", ". - +~ (R)", "B -"],
      /nest or stay apart/,
      at(1, 1),
    ],
    ["XOR first (p.313)", ["- XOR:A ~ (Q)"], /cannot come first/, at(0, 1)],
    ["XOR in parallel (p.313)", ["A XOR:B +~ (Q)", "C -"], /in parallel/, at(0, 1)],
    ["outputs joined (p.259)", ["A %C0: +~ (Q)"], /outputs cannot be joined/, at(1, 3)],
    [
      "outputs joined further on",
      ["A %C0: B +~ (Q)", ". . . C"],
      /outputs cannot be joined/,
      at(0, 3),
    ],
    [
      "a wire below a block (p.255)",
      ["A %TM0:", "", "", "", "B ~ (Q)"],
      /above or below/,
      at(4, 1),
    ],
    ["two blocks", ["A %TM0: %TM1:"], /one function block/, at(0, 3)],
    ["two circuits (p.251)", ["A ~ (Q)", "B ~ (R)"], /one circuit/, at(1, 10)],
    ["a gap", ["A . ~ (Q)"], /leads to no action/, at(0, 0)],
    ["a coil alone", ["_ (Q)"], /Nothing feeds/, at(0, 10)],
    ["a loose vertical link", ["A +~ (Q)"], /loose end/, at(0, 1)],
    ["a conditional RET", ["A ~ <RET>"], /RET takes no condition/, at(0, 10)],
    ["a coil in the test zone", ["A (Q)"], /last column/, at(0, 1)],
    ["a contact in the last column", ["~ A"], /for actions/, at(0, 10)],
    ["a missing operand", ["A ~ ()"], /no operand/, at(0, 10)],
    ["an operation that cannot be read", ["A ~ {B := }"], /Expected an address/, at(0, 7)],
  ])("%s", (_, rows, reason, cell) => {
    expect(write(newRung(), sketch(...rows))).toEqual({
      refusals: [{ rung: 1, cell, reason: expect.stringMatching(reason) }],
    });
  });

  test.each(["A\nST B", "A (* x *)", "A B", "[A > 1]"])("the operand %j", (operand) => {
    const rung = place(sketch("A ~ (Q)"), contact(operand), at(0, 3));
    expect(write(rung).refusals).toMatchObject([{ cell: at(0, 3) }]);
  });

  test("a ninth level of the stack (p.280)", () => {
    const stairs = (levels) => {
      const rung = sketch(`${"A ".repeat(10)}(Q)`);
      for (let row = 1; row <= levels; row++) {
        const column = 10 - row;
        for (let above = 0; above < row; above++) rung.verticals.push(at(above, column));
        for (let link = column; link < 10; link++)
          rung.elements.push({ kind: "link", ...at(row, link) });
        rung.elements.push({ ...coil("R"), ...at(row, 10) });
      }
      return { ...rung, rows: levels + 1 };
    };
    expect(listOf(stairs(8)).match(/MPS/g)).toHaveLength(8);
    expect(write(stairs(9)).refusals).toMatchObject([
      { cell: at(0, 9), reason: expect.stringMatching(/at most 8/) },
    ]);
  });
});

describe("editing", () => {
  test("builds a seal-in rung", () => {
    let rung = place(newRung(), contact("START"), at(0, 0));
    rung = place(rung, contact("STOP", "N"), at(0, 1));
    rung = place(rung, coil("MOTOR"), at(0, 4));
    rung = extendLink(rung, at(0, 2));
    rung = place(rung, contact("MOTOR"), at(1, 0));
    rung = toggleVertical(rung, at(0, 1));
    rung = setHeader(rung, { comments: ["Motor"], marks: [{ text: "%L1:" }] });
    expect(listOf(rung)).toBe("(* Motor *); %L1:; LD START; OR MOTOR; ANDN STOP; ST MOTOR");
  });

  test("rewrites only the rung that was edited, with its comments and line endings", () => {
    const ladder = toLadder("ld a\r\nst b\r\n(* Two *)\r\nld c (* why *)\r\nst d\r\nld  e\r\nst f");
    const before = structuredClone(ladder);
    const rungs = ladder.rungs.with(1, place(ladder.rungs[1], contact("g", "N"), at(0, 0)));
    expect(toList({ ...ladder, rungs }).text.replace(/ {3,}/g, " ")).toBe(
      "ld a\r\nst b\r\n(* Two *)\r\nLDN g (* why *)\r\nST d\r\n\r\nld  e\r\nst f",
    );
    expect(ladder).toEqual(before);
  });

  test("a last rung without a line ending gets one when it moves up", () => {
    const { rungs } = toLadder("LD A\nST B\nLD C\nST D");
    expect(write(...rungs.toReversed()).text).toBe(list("LD C; ST D; LD A; ST B"));
  });

  test("a wide element replaces all that it covers, and goes from any of its cells", () => {
    const compare = { kind: "compare", operand: "a>b", modifier: "" };
    const rung = place(sketch("A B +C ~ (Q)"), compare, at(0, 1));
    expect(drawingOf(rung)).toEqual(drawingOf(sketch("A [a>b] ~ (Q)")));
    expect(elementAt(rung, at(0, 2))).toMatchObject(compare);
    expect(drawingOf(remove(rung, at(0, 2)))).toEqual(drawingOf(sketch("A . . ~ (Q)")));
  });

  test("toggling a vertical link twice restores the grid", () => {
    const rung = sketch("A +~ (Q)", "B");
    const without = toggleVertical(rung, at(0, 1));
    expect(without.verticals).toEqual([]);
    expect(toggleVertical(without, at(0, 1))).toEqual(rung);
  });

  test("a new row stretches a block, and makes room for a parallel contact", () => {
    let rung = insertRow(sketch("A %C0:", "B +.", "C"), 0);
    rung = toggleVertical(place(rung, contact("D"), at(1, 0)), at(0, 1));
    expect(listOf(rung)).toBe("BLK %C0; LD A; OR D; R; LD B; OR C; S; CU; END_BLK");
  });

  test("an element cannot be placed outside its zone", () => {
    expect(() => place(newRung(), contact("A"), at(0, 10))).toThrow(/for actions/);
    expect(() => place(newRung(), contact("A"), at(7, 0))).toThrow(/outside the grid/);
    expect(() => toggleVertical(newRung(), at(6, 1))).toThrow(/outside the grid/);
  });

  test("a header cannot put instructions into the list", () => {
    const rung = setHeader(sketch("A ~ (Q)"), { comments: ["a *) ST B\nST C"] });
    expect(listOf(rung)).toBe("(* a * ) ST B *); (* ST C *); LD A; ST Q");
    expect(write(setHeader(rung, { marks: [{ text: "ST B" }] })).refusals).toHaveLength(1);
  });
});
