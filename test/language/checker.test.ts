import { describe, expect, it } from "vitest";
import { ApplicationError, Controller } from "../../core/index.js";
import { diagnose } from "../support/controllers.js";
import { expectClean, il, range } from "./support.js";

/** A program with » before each place that should be reported, and those places. */
function marked(text) {
  const lines = il(text).split("\n");
  const places = lines.flatMap((line, index) => {
    const sourceLine = line.replace("»", "");
    return line.includes("»")
      ? [{ line: index + 1, column: line.indexOf("»") + 1, sourceLine }]
      : [];
  });
  return { list: il(text).replaceAll("»", ""), places };
}

async function expectError(text, mend, settings = {}) {
  const { list, places } = marked(text);
  const { errors } = await diagnose(list, settings);
  expect(errors).toMatchObject([{ ...places[0], message: expect.stringMatching(mend) }]);
}

const times = (count, line) => il(...range(count).map(() => line));

describe("an error has its place and a way to mend it", () => {
  it.each([
    ["an unknown instruction", "LD %M0; »ANDD %M1; ST %Q0.0", /ANDD.*\bAND\b/],
    ["an unknown operation", "LD 1; [%MW0 := »SQR(%MW1)]", /SQRT/],
    ["INC without brackets", "LD 1; »INC %MW0", /\[INC/],
    ["an assignment without brackets", "LD 1; »%MW0 := 1", /brackets/],
    ["an unclosed bracket", "LD 1; »[%MW0 := 1", /\]/],
    ["two operations in one bracket", "LD 1; [%MW0 := %MW1 + 1 »* 2]", /Split/],
    ["a comparison on its own", "LD 1; [%MW0 »= 1]", /:=/],
    ["an operation as a contact", "LD »[%MW0 := 1]", /Compare/],
    ["two instructions on a line", "LD %M0 »ST %M1", /line of its own/],
    ["an unclosed comment", "LD %M0 »(* start", /\*\)/],
    ["a missing operand", "LD 1; »ST", /ST %Q/],
    ["an operand too many", "LD 1; N »%M0", /Remove/],
    ["an unknown kind of address", "LD »%Z0", /%I0|Did you mean/],
    ["an unknown symbol", "LD »START", /symbols/],
    ["a word as a contact", "LD »%MW0", /\[%MW0 > 0\]/],
    ["a word as a coil", "LD 1; ST »%MW0", /\[%MW0 :=/],
    ["a timer as a contact", "LD »%TM0", /%TM0\.Q/],
    ["a bit as a block", "LD 1; CU »%M0", /%C0/],
    ["an input that the block lacks", "LD 1; CU »%TM0", /\bIN\b/],
    ["a part that the block lacks", "LD »%C0.Q", /%C0\.D/],
    [
      "an output that the block lacks",
      "BLK %C0; LD 1; CU; OUT_BLK; LD »Q; ST %M0; END_BLK",
      /\bD\b/,
    ],
    ["an edge of an output", "LDR »%Q0.0", /Copy.*%M/],
    ["a word among floats", "LD 1; [%MF0 := %MF2 + »%MW4]", /INT_TO_REAL/],
    ["a coil on an input", "LD 1; ST »%I0.0", /read-only.*output/],
    ["an assignment to a constant", "LD 1; [»%KW0 := 1]", /read-only.*objects/],
    ["an assignment to a timer's value", "LD 1; [»%TM0.V := 1]", /read-only.*inputs/],
    ["an address past the last", "LD »%M256", /%M0 to %M255/],
    ["an input that the base lacks", "LD »%I0.24", /%I0\.0 to %I0\.23/],
    ["an unclosed parenthesis", "LD 1; »AND( %M0; OR %M1; ST %Q0.0; LD 1; ST %Q0.1", /Add.*\)/],
    ["a parenthesis that closes nothing", "LD 1; AND %M0; »); ST %Q0.0", /AND\(/],
    ["MRD on an empty stack", "LD 1; »MRD; ST %Q0.0", /MPS/],
    ["MPP on an empty stack", "LD 1; MPS; ST %M0; MPP; ST %M1; »MPP; ST %M2", /MPS/],
    ["MPS without MPP", "LD 1; »MPS; ST %M0; MRD; ST %M1", /MPP/],
    ["BLK without END_BLK", "»BLK %C0; LD 1; CU; LD %M0; ST %M1", /END_BLK/],
    ["BLK in a BLK", "»BLK %C0; LD 1; CU; BLK %C1; LD 1; CU; END_BLK", /END_BLK/],
    ["END_BLK without BLK", "LD 1; CU %C0; »END_BLK", /Add/],
    ["OUT_BLK without BLK", "LD 1; CU %C0; »OUT_BLK", /Add/],
    ["a second OUT_BLK", "BLK %C0; LD 1; CU; OUT_BLK; »OUT_BLK; END_BLK", /Remove/],
    ["a block input outside a BLK", "LD 1; »CU", /CU %C0/],
    ["a missing label", "LD 1; »JMPC %L4", /%L4:/],
    ["a jump into a subroutine", "LD 1; »JMPC %L1; END; SR0:; LD 1; %L1:; RET", /SRn/],
    ["a missing subroutine", "LD 1; »SR3; END", /SR3:/],
    ["a doubled subroutine", "LD 1; END; SR0:; LD 1; RET; »SR0:; LD 1; RET", /Renumber/],
    ["a subroutine without RET", "LD 1; SR0; END; »SR0:; LD 1; ST %M0", /RET/],
    ["RET in the main program", "LD 1; »RET", /END/],
    ["a doubled step", "=*= 1; LD 1; # 1; »-*- 1", /Renumber/],
    ["a transition in pre-processing", "LD 1; »# 1; =*= 1", /-\*-/],
    ["a transition in POST", "=*= 1; =*= POST; LD 1; »# 1", /-\*-/],
    ["a step after POST", "=*= 1; =*= POST; »-*- 2", /Move/],
  ])("for %s", (_, text, mend) => expectError(text, mend));

  it.each([
    [
      "nine levels of parentheses (p.279)",
      il("LD 1", times(8, "AND( 1"), "»OR( 1", times(9, ")")),
      /8/,
    ],
    ["nine values on the stack (p.280)", il("LD 1", times(8, "MPS"), "»MPS", times(9, "MPP")), /8/],
    ["a coil among a block's inputs (p.320)", "BLK %C0; LD 1; »ST %M0; CU; END_BLK", /OUT_BLK/],
    [
      "an operation among a block's inputs (p.320)",
      "BLK %C0; LD 1; »[INC %MW0]; END_BLK",
      /OUT_BLK/,
    ],
    ["another block among a block's inputs (p.320)", "BLK %C0; LD 1; »CU %C1; END_BLK", /END_BLK/],
    ["an input after OUT_BLK (p.319)", "BLK %C0; OUT_BLK; LD 1; »CU; END_BLK", /before OUT_BLK/],
    ["a doubled label (p.363)", "%L1:; LD 1; »%L1:; LD 1", /%L1.*Renumber/],
    ["a label inside a rung (p.363)", "LD 1; %L1:; »AND %M0; ST %M1", /LD/],
    ["a subroutine that begins with a coil (p.365)", "LD 1; END; SR0:; »ST %M0; RET", /LD/],
    ["a nested call (p.365)", "LD 1; END; SR0:; LD 1; »SR1; RET; SR1:; LD 1; RET", /main program/],
    ["a recursive call (p.365)", "LD 1; END; SR0:; LD 1; »SR0; RET", /main program/],
    ["step 0 (p.284)", "»=*= 0", /step 1 to/],
  ])("for %s", (_, text, mend) => expectError(text, mend));

  it.each([
    ...["ST %M1", "STN %M1", "S %M1", "R %M1", "CU %C0"],
    ...["JMP %L1", "JMPC %L1", "JMPCN %L1", "SR0", "%L2:; LD 1"],
  ])("for %s between parentheses (p.279, 363, 365)", (line) =>
    expectError(`LD 1; AND( %M0; »${line}; ); ST %M2; %L1:; END; SR0:; LD 1; RET`, /Close/),
  );

  it.each([
    "LD 1; AND( %M0; »MPS; ); MPP",
    "LD 1; MPS; AND( %M0; »MRD; ); MPP",
    "LD 1; MPS; AND( %M0; »MPP; )",
  ])("for the stack between parentheses in %s (p.280)", (text) => expectError(text, /Close/));

  it.each(["%S21", "%S22", "%S23"])(
    "for setting %s after pre-processing (p.69, 512)",
    async (bit) => {
      for (const section of ["=*= 1", "=*= 1; =*= POST"]) {
        const { errors } = await diagnose(il(section, `LD %M0; S ${bit}`));
        expect(errors).toMatchObject([
          { sourceLine: `S ${bit}`, message: expect.stringMatching(/pre-processing/) },
        ]);
      }
    },
  );

  it("for a feature that the model lacks (p.33)", () =>
    expectError("LD [»%MF0 > 1.0]", /TWDLCAA24DRF.*model/, { model: "TWDLCAA24DRF" }));

  it("for a misspelt symbol", () =>
    expectError("LD »STRAT", /START/, { symbols: { START: "I0.0" } }));

  it.each(["\n", "\r\n"])("after comments and line numbers, with lines ending %j", async (end) => {
    const lines = ["(* two", "lines *)", "", "001\tLD 1", "002 (* x *)  ST %I0.0"];
    const { errors } = await diagnose(lines.join(end));
    expect(errors).toMatchObject([{ line: 5, column: 17, sourceLine: lines[4] }]);
  });
});

describe("one pass", () => {
  const { list, places } = marked(
    il(
      "»LDX %M0; ST %Q0.0",
      "LD »%MW0; ST »%I0.0",
      "LD »%M300; [»%KW0 := 1]",
      "LD 1; »AND( %M0; ST %Q0.1",
      "LD 1; »MPP; »JMPC %L9",
      "%L1:; LD 1; »%L1:; LD 1; »END_BLK; END",
      "SR0:; LD 1; »SR0; RET",
    ),
  );

  it("reports every kind of error, in reading order", async () => {
    expect((await diagnose(list)).errors).toMatchObject(places);
  });

  it("rejects with an ApplicationError whose message has every place", async () => {
    const error = await Controller.create(list).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ApplicationError);
    for (const { line, column } of places)
      expect(error.message).toContain(`${line}:${column}: error`);
  });

  it("reports both bad operands of one operation", async () => {
    const { errors } = await diagnose(il("LD 1; [%MW3000 := %KW256 + 1]"));
    expect(errors.map(({ column }) => column)).toEqual([2, 13]);
  });

  it("reports errors in the configuration and the program together", async () => {
    const { errors } = await diagnose("LD %M256", { objects: { C0: { preset: 10000 } } });
    expect(errors.map(({ message }) => /9999|%M256/.exec(message)?.[0]).sort()).toEqual([
      "%M256",
      "9999",
    ]);
  });
});

describe("one mistake is one error", () => {
  it.each([
    ["a bad operand of BLK", "BLK »%TM200; LD 1; IN; OUT_BLK; LD Q; ST %M0; END_BLK"],
    ["a bad operand of AND(", "LD 1; AND( »%M999; OR %M0; ); ST %M1"],
    ["a bad operand after a label", "%L1:; LD »%M999; ST %M0"],
    ["a bad step number", "»=*= 96; LD 1; #"],
    ["a misspelt load after a label", "%L1:; »LDD %M0; ST %M1"],
    ["a misspelt AND( of a short branch", "LD 1; »ADN( %M0; OR %M1; ); ST %M2"],
    ["a misspelt AND( of a long branch", "LD 1; »ADN( %M0; OR %M1; OR %M2; OR %M3; ); ST %M4"],
    ["a misspelt BLK", "»BLCK %C0; LD 1; CU; OUT_BLK; LD D; ST %M0; END_BLK"],
    ["a misspelt OUT_BLK", "BLK %C0; LD 1; CU; »OUTBLK; LD D; ST %M0; END_BLK"],
    ["a misspelt END_BLK", "BLK %C0; LD 1; CU; »ENDBLK; LD 1; ST %M0"],
    ["a misspelt MPS", "LD 1; »MSP; ST %M0; MRD; ST %M1; MPP; ST %M2"],
    ["a misspelt MPP", "LD 1; MPS; ST %M0; »MP; ST %M1"],
    ["a misspelt RET", "LD 1; SR0; END; SR0:; LD 1; »RETURN"],
  ])("for %s", async (_, text) => {
    const { list, places } = marked(text);
    expect((await diagnose(list)).errors).toMatchObject(places);
  });

  it("for a symbol with a bad address, however often it is used", async () => {
    const { errors } = await diagnose(il("LD GO; AND GO"), { symbols: { GO: "I0.99" } });
    expect(errors).toMatchObject([{ message: expect.stringContaining("%I0.99") }]);
  });
});

describe("a message does not mislead", () => {
  it("a float literal without its point is shown one that loads (p.32)", async () => {
    const { errors } = await diagnose(il("LD 1; [%MF0 := 1e5]"));
    expect(errors).toMatchObject([
      { line: 2, column: 10, message: expect.stringMatching(/\d\.\d/) },
    ]);
  });

  it.each(["%MW0 := %MD2 + %MD4", "%MW0 := ABS(%MW1)", "%MF40 := LKUP(%MF0, 10)"])(
    "the target of [%s] is not told to be converted, which cannot help",
    async (operation) => {
      const { errors } = await diagnose(il(`LD 1; [${operation}]`));
      expect(errors).toHaveLength(1);
      expect(errors[0].message).not.toMatch(/(%MW0|%MF40) is a \w+\. Convert it first/);
    },
  );

  it("a label without its colon is told to add one", () => expectError("»%L1; LD 1", /%L1:/));
});

describe("warnings", () => {
  it.each([
    ["a doubled coil", "LD %M0; ST %Q0.0; LD %M1; »ST %Q0.0", /%Q0\.0.*OR/],
    ["a coil doubled by STN under another spelling", "LD %M0; ST %Q0.1; »STN %Q0.0.1", /%Q0\.1/],
    ["a coil doubled within a step", "=*= 1; LD 1; ST %M0; »ST %M0", /%M0/],
    [
      "a coil in POST that overrides a step's",
      "=*= 1; LD 1; ST %M0; =*= POST; LD 0; »ST %M0",
      /%M0/,
    ],
    ["an unconfigured timer, once", "LD 1; »IN %TM3; LD 0; IN %TM3", /%TM3.*objects/],
    ["an unconfigured timer in a BLK", "»BLK %TM3; LD 1; IN; END_BLK", /%TM3.*objects/],
    ["a rung after END", "LD 1; END; »LD 1; ST %M0", /never runs/],
    ["a transition to a missing step", "=*= 1; LD 1; »# 2", /-\*- 2/],
    ["a chart that cannot start (p.288)", "»-*- 1; LD 1; #", /=\*=/],
  ])("%s loads with a warning", async (_, text, mend) => {
    const { list, places } = marked(text);
    expect(await diagnose(list)).toMatchObject({
      errors: [],
      warnings: [{ ...places[0], message: expect.stringMatching(mend) }],
    });
  });

  it.each([
    ["S and R on one bit", "LD %M0; S %Q0.0; LD %M1; R %Q0.0; LD %M2; S %Q0.0"],
    ["coils on two bits of one word", "LD 1; ST %MW0:X0; ST %MW0:X1"],
    ["one coil in each of two steps", "=*= 1; LD 1; ST %M0; # 2; -*- 2; LD 0; ST %M0"],
    ["a configured timer", "LD 1; IN %TM0"],
  ])("there is none for %s", async (_, text) => {
    await expectClean(il(text), { objects: { TM0: { base: "1s", preset: 5 } } });
  });
});
