import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { m221, open, rungs, step, warningsOf } from "./support.js";

describe("a nested expression", () => {
  test("gives what 16-bit arithmetic gives, whatever its shape", async () => {
    const words = [7, -3, 1200];
    const OPERATORS = {
      OR: [0, (a, b) => a | b],
      XOR: [1, (a, b) => a ^ b],
      AND: [2, (a, b) => a & b],
      "+": [3, (a, b) => a + b],
      "-": [3, (a, b) => a - b],
      "*": [4, (a, b) => a * b],
    };
    const wrap = ({ text, rank }, least) => (rank < least ? `( ${text} )` : text);
    const { node } = fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 4 },
        fc.nat(2).map((n) => ({ text: `%MW${n}`, value: words[n], rank: 9 })),
        fc.integer({ min: -9, max: 99 }).map((n) => ({ text: `${n}`, value: n, rank: 9 })),
        tie("node").map((a) => ({ text: `NOT ( ${a.text} )`, value: ~a.value, rank: 9 })),
        ...Object.entries(OPERATORS).map(([sign, [rank, apply]]) =>
          fc.tuple(tie("node"), tie("node")).map(([a, b]) => ({
            text: `${wrap(a, rank)} ${sign} ${wrap(b, rank + 1)}`,
            value: (apply(a.value, b.value) << 16) >> 16,
            rank,
          })),
        ),
      ),
    }));
    const cases = fc.sample(node, { seed: 7, numRuns: 150 });
    const plc = await open(
      m221([
        ...words.map((value, n) => `[ %MW${n} := ${value} ]`),
        ...cases.map(({ text }, n) => `LD 1; [ %MW${10 + n} := ${text} ]`),
      ]),
    );
    expect(step(plc, {}, "MW10:150")).toEqual([cases.map(({ value }) => value)]);
  });

  test.each([
    ["%MW5 := LW ( ABS ( DWORD ( %MW0 - %MW1 ) ) )", "MW5", 15],
    ["%MW5 := SHR ( %MW1 AND 16#1C , 2 )", "MW5", 6],
    ["%MF6 := INT_TO_REAL(%MW1 - 5) / 8", "MF6", 2.5],
    ["%MW5 := REAL_TO_INT( -2.0 * SQRT( INT_TO_REAL( %MW1 ) ) )", "MW5", -10],
    ["%MD6 := DWORD( %MW0 ) * 100000 + 1", "MD6", 1_000_001],
    ["%MW5 := -%MW0 + %MW1 / 2 REM 5", "MW5", -8],
    ["%Q0.0:4 := %MW0 + 3", "Q0.0:4", [1, 0, 1, 1]],
  ])("[ %s ] keeps its types", async (operation, address, value) => {
    const plc = await open(m221([`[ %MW0 := 10 ]; [ %MW1 := 25 ]; OPER [ ${operation} ]`]));
    expect(step(plc, {}, address)).toEqual([value]);
    expect(warningsOf(plc)).toEqual([]);
  });

  test("is compared inside a branch, and assigned only when the rung is true", async () => {
    const rung = "LD %M0; OR( %M1; AND [ %MW0 * 2 > 5 ]; ); ST %M2; [ %MW1 := %MW1 + 1 + 1 ]";
    const plc = await open(m221([rung]));
    expect(step(plc, { M0: 0, M1: 1, MW0: 2 }, "M2", "MW1")).toEqual([0, 0]);
    expect(step(plc, { MW0: 3 }, "M2", "MW1")).toEqual([1, 2]);
    expect(step(plc, { M1: 0 }, "M2", "MW1")).toEqual([0, 2]);
    expect(step(plc, { M0: 1, MW0: 0 }, "M2", "MW1")).toEqual([1, 4]);
  });
});

describe("an edge of the accumulator", () => {
  const play = (plc, levels, address) => levels.map((M0) => step(plc, { M0 }, address)[0]);

  test.each([
    ["LD %M0; RISING0; ST %M1", [0, 1, 0, 0, 0, 1]],
    ["LD %M0; FALLING0; ST %M1", [0, 0, 0, 1, 0, 0]],
    ["LD 0; OR(N %M0; RISING0; ); ST %M1", [1, 0, 0, 1, 0, 0]],
    ["LD %M0; MPS; RISING0; ST %M2; MPP; ST %M1", [0, 1, 1, 0, 0, 1]],
  ])("%s", async (rung, expected) => {
    const plc = await open(m221([rung]));
    expect(play(plc, [0, 1, 1, 0, 0, 1], "M1")).toEqual(expected);
    expect(warningsOf(plc)).toEqual([]);
  });

  test("drives a block's input", async () => {
    const plc = await open(m221(["BLK %C0; LD %M1; R; LD %M0; FALLING0; CU; END_BLK"]));
    expect(play(plc, [1, 0, 0, 1, 0], "C0.V")).toEqual([0, 1, 1, 1, 2]);
    expect(step(plc, { M1: 1 }, "C0.V")).toEqual([0]);
  });
});

describe("control", () => {
  test("IF and ELSE nest, and keep clear of the program's own labels", async () => {
    const plc = await open(
      m221([
        ...["IF0; AND %M0; THEN0", "IF1; AND %M1; THEN1", "[ %MW0 := 1 ]", "ELSE1; [ %MW0 := 2 ]"],
        ...["LD 1; ENDIF1", "ELSE0; AND %M1; [ %MW0 := 3 ]", "ENDIF0"],
        ...["LD 1; JMPC %L0", "[ %MW1 := 9 ]", "%L0:; LD 1; [ INC %MW1 ]"],
      ]),
    );
    const cases = [{ M0: 1, M1: 1 }, { M1: 0 }, { M0: 0, MW0: 0 }, { M1: 1 }];
    expect(cases.map((values) => step(plc, values, "MW0")[0])).toEqual([1, 2, 0, 3]);
    expect(plc.get("MW1")).toBe(4);
  });

  test.each([
    ["0, <, 10, 1", 45],
    ["9, >=, 1, -4", 15],
    ["5, <, 5, 1", 0],
  ])("FOR over %s adds up to %i", async (range, sum) => {
    const plc = await open(m221([`FOR0 ( %MW5, ${range} )`, "[ %MW0 := %MW0 + %MW5 ]", "ENDFOR0"]));
    expect(step(plc, {}, "MW0")).toEqual([sum]);
  });

  test("the coils beside a call follow the rung, not the subroutine", async () => {
    const Subroutines = { Subroutine: { Number: 3, Rungs: rungs("LD 0; ST %M2") } };
    const plc = await open(m221(["LD %M0; SR3; ST %M1"], { Subroutines }));
    expect(step(plc, { M0: 1, M2: 1 }, "M1", "M2")).toEqual([1, 0]);
  });

  test("an empty rung is passed over, and an old file's list is read", async () => {
    const InstructionList = { string: ["LD 1 (* always *)", "ST %M3"] };
    const Rungs = { RungEntity: [...rungs("LD").RungEntity, { InstructionList }] };
    const plc = await open(m221([], { Pous: { ProgramOrganizationUnits: { Rungs } } }));
    expect(step(plc, {}, "M3")).toEqual([1]);
  });

  test("a drawn Grafcet forks, waits for both branches, and joins", async () => {
    const stepOf = (n, ...actions) => ({
      ...{ Id: `s${n}`, IsInitialStep: n === 1 },
      StepPou: { StepNumber: n, Rungs: rungs(...actions) },
    });
    const transition = (bit, From, To) => ({
      ...{ Id: bit, From, To },
      ProgramOrganizationUnits: { Rungs: rungs(`LD %${bit}; ENDT`) },
    });
    const Elements = {
      GrafcetNodeStep: [stepOf(1), stepOf(2), stepOf(3), stepOf(4, "[ INC %MW0 ]")],
      GrafcetTransition: [
        transition("M0", "s1", "fork"),
        transition("M1", "s3", "s4"),
        transition("M2", "join", "s1"),
      ],
      GrafcetAndFork: { Id: "fork", From: "M0", To: ["s2", "s3"] },
      GrafcetAndJunction: { Id: "join", From: ["s2", "s4"], To: "M2" },
    };
    const after = { Rungs: rungs("LD %X4; ST %Q0.0") };
    const plc = await open(
      m221([], { Pous: { GrafcetPou: { Elements }, ProgramOrganizationUnits: after } }),
    );
    const steps = (values) => step(plc, values, "X1", "X2", "X3", "X4", "Q0.0", "MW0").join("");
    expect([{}, { M0: 1, M2: 1 }, { M0: 0 }, { M1: 1 }, {}].map(steps)).toEqual([
      "100000",
      "011000",
      "011000",
      "010110",
      "100001",
    ]);
  });
});

describe("spare memory", () => {
  const allocating = (ForcedCount) => ({ MemoryWordsMemoryAllocation: { ForcedCount } });

  test("lies past the words that an index can reach", async () => {
    const rung = "[ %MW1[%MW0] := ( %MW0 + 1 ) * 2 ]";
    const plc = await open(m221([rung], allocating(6)));
    expect(step(plc, { MW0: 3 }, "MW0:6")).toEqual([[3, 0, 0, 0, 8, 0]]);
  });

  test("takes MULTIFB's temporaries from beyond a Twido's memory, with a warning", async () => {
    const rung = (from, to) =>
      `LD 1; MULTIFB; LD ${from}; ST %MW8009:X0; LD %MW8009:X0; ST ${to}; MULTIFB`;
    const plc = await open(m221([rung("%M0", "%M1"), rung("%M2", "%M3")], allocating(8000)));
    expect(step(plc, { M0: 1 }, "M1", "M3")).toEqual([1, 0]);
    expect(warningsOf(plc)).toEqual([expect.stringMatching(/use %MW2999, .*No index/)]);
  });
});

describe("what a Twido lacks", () => {
  test.each([
    ["BLK %MC_HOME_PTO0; LD 1; EXECUTE; END_BLK", /%MC_HOME_PTO0 is a motion block/],
    ["LD %READ_VAR2.DONE; ST %M0", /%READ_VAR2 is an M221 communication block/],
    ["LD 1; BLK_UDFB 2; END_BLK_UDFB 2", /This calls a user-defined block/],
    ["[ %MW0 := MY_MEAN ( %MW1 , %MW2 ) ]", /MY_MEAN is a user-defined/],
    ["[ %MW0 := %IWN300.0.1 ]", /%IWN300.0.1 is a network object/],
    ["[ %MW0 := %SW167 ]", /%SW167 is a system object/],
    ["LD %M300; ST %M0", /%M300 does not exist/],
    ["IF0; AND %M0; THEN0", /THEN0 has no ENDIF0/],
    ["ELSE4", /ELSE4 does not follow its THEN4/],
  ])("%s is refused at its rung", async (rung, message) => {
    const files = m221(["LD 1; ST %M9", rung]);
    const { diagnostics } = await open(files).catch((error) => error);
    expect(diagnostics).toHaveLength(1);
    const [{ file, line, sourceLine, message: text }] = diagnostics;
    expect(text).toMatch(new RegExp(`^Main, rung 1: ${message.source}`));
    expect(files[file].split("\n")[line - 1]).toContain(`>${sourceLine}<`);
  });

  test("a 65th label is refused", async () => {
    const program = Array.from({ length: 65 }, (_, n) => [`IF${n}; THEN${n}`, `ENDIF${n}`]).flat();
    await expect(open(m221(program))).rejects.toThrow(/rung 128: A Twido has 64 labels/);
  });

  test("a rung that is drawn but has no list is refused", async () => {
    const Rungs = { RungEntity: { LadderElements: { LadderEntity: { ElementType: "Coil" } } } };
    const files = m221([], { Pous: { ProgramOrganizationUnits: { Rungs } } });
    await expect(open(files)).rejects.toThrow(/rung 0: This rung is drawn but has no list/);
  });
});
