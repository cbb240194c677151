import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectClean, expectTruthTable, il, play, range } from "./support.js";

onBothEngines("program flow", (load) => {
  it.each([
    ["END", "00"],
    ["ENDC", "10"],
    ["ENDCN", "01"],
  ])("%s ends the scan on its condition, and outputs are written (p.360–361)", async (end, ran) => {
    for (const level of [0, 1]) {
      const plc = await load(il("LD 1; ST %Q0.0", `LD %I0.0; ${end}`, "LD 1; ST %Q0.1; END"));
      scanWith(plc, { "I0.0": level });
      expect([plc.pin("Q0.0"), plc.pin("Q0.1"), plc.time]).toEqual([1, Number(ran[level]), 10]);
    }
  });

  it("NOP changes nothing, not even the accumulator (p.362)", async () => {
    const plc = await load(il("NOP; LD %M0; NOP; AND( %M1; NOP; ); NOP; ST %Q0.0"));
    expectTruthTable(plc, "M0 M1", "Q0.0", (a, b) => a & b);
  });

  it.each([
    ["JMP", () => 0],
    ["JMPC", (a) => !a],
    ["JMPCN", (a) => a],
  ])("%s skips to its label on its condition (p.363)", async (jump, runs) => {
    const plc = await load(
      il(`LD 1; R %M1; R %M2; LD %M0; ${jump} %L5`, "LD 1; S %M1", "%L5:; LD 1; S %M2"),
    );
    expectTruthTable(plc, "M0", "M1 M2", (a) => [runs(a), 1]);
  });

  it("a jump that is not taken leaves the accumulator to the rest of its rung (p.363)", async () => {
    const plc = await load(
      il(
        "LD 1; R %Q0.0; R %Q0.1; R %Q0.2",
        "LD %M0; JMPC %L3; LD [%MW0 > %MW1]; S %Q0.0; JMP %L7",
        "%L3:; LD %M1; AND %M2; JMPCN %L7; OR %M3; S %Q0.1",
        "%L7:; LD 1; S %Q0.2",
      ),
    );
    expectTruthTable(plc, "M0 M1 M2 M3 MW0", "Q0.0 Q0.1 Q0.2", (a, b, c, _, word) => [
      !a & word,
      a & b & c,
      1,
    ]);
  });

  it("a coil that is jumped over keeps its state (p.363)", async () => {
    const plc = await load(il("LD %M0; JMPC %L0; LD %M1; ST %Q0.0; %L0:"));
    expect(play(plc, { M0: "0110", M1: "1000" }, "Q0.0")).toEqual({ "Q0.0": "1110" });
  });

  it("a jump upstream makes a loop within one scan (p.48, 363)", async () => {
    const plc = await load(
      il("%L1:; LD 1; [%MW1 := %MW1 + %MW10[%MW0]]; [INC %MW0]", "LD [%MW0 < 100]; JMPC %L1"),
      { memory: { words: 110 } },
    );
    scanWith(plc, { "MW10:100": range(100).map((i) => i + 1) });
    expect(read(plc, "MW0 MW1 S20")).toEqual([100, 5050, 0]);
  });

  it("loops may overlap, and be entered in the middle (p.363)", async () => {
    const plc = await load(
      il(
        "LD 1; JMP %L2",
        "%L1:; LD 1; [INC %MW0]",
        "%L2:; LD 1; [INC %MW1]; LD [%MW0 < 3]; JMPC %L1",
        "LD 1; [INC %MW2]; LD [%MW2 < 4]; JMPC %L2",
      ),
    );
    plc.scan();
    expect(read(plc, "MW0 MW1 MW2")).toEqual([3, 7, 4]);
  });

  it("a subroutine runs on a true accumulator, and returns after its call (p.364)", async () => {
    const plc = await load(
      il("LD %M0; SR63; LD 1; [%MW1 := %MW0]; LD %M1; SR63; END", "SR63:; LD 1; [INC %MW0]; RET"),
    );
    expect(play(plc, { M0: "0101", M1: "0011" }, "MW0 MW1")).toEqual({ MW0: "0124", MW1: "0113" });
  });

  it("a timer in a subroutine starts at the first call (p.364)", async () => {
    const plc = await load(
      il("LD [%MW0 > %MW1]; SR2; END", "SR2:; LD 1; IN %TM0; LD %TM0.Q; ST %M0; RET"),
      { objects: { TM0: { base: "10ms", preset: 2 } } },
    );
    expect(play(plc, { MW0: "001111" }, "M0")).toEqual({ M0: "000011" });
  });

  it("the main program ends at the first subroutine, even without END", async () => {
    const plc = await load(il("LD 1; [INC %MW0]", "SR0:; LD 1; [INC %MW1]; RET"));
    plc.scan(2);
    expect(read(plc, "MW0 MW1")).toEqual([2, 0]);
  });

  it("a subroutine may change the accumulator, and a coil after the call is warned of (p.365)", async () => {
    const plc = await load(il("LD 1; ST %Q0.0; SR0; ST %Q0.1; END", "SR0:; LD 0; ST %M0; RET"));
    scanWith(plc, { "Q0.1": 1 });
    expect(read(plc, "Q0.0 Q0.1")).toEqual([1, 0]);
    expect(plc.warnings).toMatchObject([
      { line: 4, message: expect.stringMatching(/accumulator/) },
    ]);
  });

  it("a subroutine has its own jumps, and may jump to its RET", async () => {
    const plc = await load(
      il("LD 1; SR1; LD 1; [INC %MW1]; END", "SR1:; LD %M0; JMPC %L1; LD 1; [INC %MW0]; %L1:; RET"),
    );
    expect(play(plc, { M0: "010" }, "MW0 MW1")).toEqual({ MW0: "112", MW1: "123" });
  });

  it("ENDC in a subroutine ends the whole scan (p.360)", async () => {
    const plc = await load(il("LD 1; SR1; LD 1; [INC %MW0]; END", "SR1:; LD %M0; ENDC; RET"));
    expect(play(plc, { M0: "0110" }, "MW0")).toEqual({ MW0: "1112" });
  });

  it("a subroutine's stack does not disturb its caller's (p.280)", async () => {
    const plc = await load(
      il("LD %M0; MPS; SR1; MPP; ST %Q0.0; END", "SR1:; LD %M1; MPS; ST %M2; MPP; ST %M3; RET"),
    );
    expectTruthTable(plc, "M0 M1", "Q0.0", (a) => a);
  });
});

describe("labels", () => {
  it.each([
    ...["LD %M0", "LDN %M0", "LDR %M0", "LDF %M0", "BLK %C0; LD 1; CU; END_BLK"],
    ...["END", "JMP %L2; %L2:", ""],
  ])("a label may stand before %j (p.363)", async (next) => {
    await expectClean(il("LD %M1; JMPC %L1; %L1:", next));
  });
});
