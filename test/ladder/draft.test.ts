import { describe, expect, test } from "vitest";
import {
  AS_TYPED,
  Draft,
  legendOfSymbols,
  locateLine,
  place,
  placeAndLink,
  remove,
  setHeader,
  withOperand,
} from "../../core/ladder/index.js";
import { list, oneLine, sketch, write } from "./sketches.js";

const textOf = (draft) => oneLine(draft.texts.join(""));
const BLOCK = { kind: "block", family: "", operand: "", inputs: [], outputs: [] };

describe("a draft", () => {
  test("undoes to exactly the text that it opened", () => {
    const original = "(* a *)\r\nld  %m0\r\nst %m1\r\nLD %M2\r\nST %M3";
    const draft = new Draft(original);
    draft.moveRung(1);
    draft.edit((rung) => setHeader(rung, { comments: ["b"] }));
    expect(draft.texts.join("")).toBe("LD %M2\r\nST %M3\r\n(* b *)\r\nLD    %m0\r\nST    %m1\r\n");
    draft.undo();
    draft.undo();
    expect([draft.texts.join(""), draft.canUndo]).toEqual([original, false]);
    draft.redo();
    draft.deleteRung();
    expect([draft.texts.join(""), draft.canRedo]).toEqual(["LD %M2\r\nST %M3", false]);
  });

  test("moves the comment of an element that goes to the header", () => {
    const draft = new Draft(list("(* Title *); LD A (* why *); AND B; ST Q"));
    draft.edit((rung, cell) => place(rung, { kind: "link" }, cell));
    expect(textOf(draft)).toBe("(* Title *); (* why *); LD B; ST Q");
  });

  test("keeps the comment of a pin that loses its wire", () => {
    const draft = new Draft(list("BLK %C0; LD A; R (* clear *); LD B; CU (* count *); END_BLK"));
    draft.edit(remove);
    expect(textOf(draft)).toBe("BLK %C0 (* clear *); LD B; CU (* count *); END_BLK");
  });

  test("refuses a list whose open comment would take in other rungs", () => {
    const draft = new Draft(list("LD A; N; ST B; LD C (* c *); ST D"));
    expect(() => draft.retype("LD A (* open")).toThrow("still open");
    draft.retype("LDN A\nST B\nEND");
    expect(draft.rungs.map(({ form }) => form)).toEqual(["ladder", "ladder", "ladder"]);
  });
});

describe("what is typed", () => {
  test.each([
    ["call", "sr3", "3"],
    ["jump", "5", "%L5"],
    ["operate", " [%mw0[%mw1] := Level] ", "%MW0[%MW1] := Level"],
  ])("on a %s, %s is %s", (kind, typed, operand) => {
    expect(withOperand({ kind, operand: "" }, typed, AS_TYPED)).toEqual({ kind, operand });
  });

  test("finds a block's kind from its symbol", () => {
    const legend = legendOfSymbols({ Parts: "C3" });
    expect(withOperand(BLOCK, "parts", legend)).toMatchObject({ family: "C", operand: "parts" });
    expect(() => withOperand(BLOCK, "%MW0", legend)).toThrow("not a function block");
  });

  test("links a coil to the nearest thing on its left", () => {
    const coil = { kind: "coil", type: "S", operand: "R" };
    const rung = placeAndLink(sketch("A +B ~ (Q)"), coil, { row: 1, column: 0 });
    expect(oneLine(write(rung).text)).toBe("LD A; MPS; AND B; ST Q; MPP; S R");
  });
});

test("a line of the list is found on a drawing with a shape of its own", () => {
  const rungs = [sketch("A ~ (Q)"), sketch("- B - - B ~ (Q)")];
  const texts = ["LD A\nST Q\n\n", write(rungs[1]).text];
  expect(locateLine(rungs, texts, 5)).toMatchObject({
    rung: rungs[1],
    cell: { row: 0, column: 4 },
  });
});
