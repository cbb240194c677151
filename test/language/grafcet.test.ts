import { expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { il, play, range } from "./support.js";

const active = (plc) =>
  range(95)
    .map((i) => i + 1)
    .filter((step) => plc.get(`X${step}`));

/** The active steps after each scan. Each entry names the bits that are 1 in that scan only. */
function walk(plc, ...scans) {
  return scans.map((entry) => {
    const bits = entry.split(" ").filter(Boolean);
    scanWith(plc, Object.fromEntries(bits.map((bit) => [bit, 1])));
    for (const bit of bits) plc.set(bit, 0);
    return active(plc).join(" ");
  });
}

const RING = il("=*= 1; LD %M1; # 2", "-*- 2; LD %M2; # 3", "-*- 3; LD %M3; # 1");
const RUNAWAY = il("=*= 1; LD 1; # 2", "-*- 2; LD 1; # 3", "-*- 3; LD 1; # 1");

onBothEngines("Grafcet", (load) => {
  it.each(["LD %S0; ENDC; LD %I0.5; ST %S21", "LD %I0.5; ST %S21; LD %S0; ENDC"])(
    "a cold start initialises the chart although its scan ends early: %s (p.286, 512)",
    async (preprocessing) => {
      const plc = await load(il(preprocessing, RING));
      plc.scan(3);
      expect(active(plc)).toEqual([1]);
    },
  );

  /** Past the cold scan, in which no step is scanned. */
  async function started(...rungs) {
    const plc = await load(il(...rungs));
    plc.scan();
    return plc;
  }

  it("the cold scan activates every initial step and scans none (p.69, 512)", async () => {
    const plc = await load(il("LD %S21; ST %M0", "=*= 1; LD 1; S %M1; # 2", "-*- 2", "=*= 95"));
    expect(walk(plc, "")).toEqual(["1 95"]);
    expect(read(plc, "M0 M1 S21")).toEqual([1, 0, 0]);
    expect(walk(plc, "")).toEqual(["2 95"]);
    expect(read(plc, "M0 M1")).toEqual([0, 1]);
  });

  it("a linear sequence drives its outputs from POST, and an input restarts it (p.286)", async () => {
    const outputs = [1, 2, 3].map((step) => `LD %X${step}; ST %Q0.${step}`);
    const plc = await load(il("LD %I0.0; ST %S21", RING, "=*= POST", ...outputs));
    const inputs = { "I0.0": "10000001", M1: "00100010", M2: "01010000", M3: "00000100" };
    expect(play(plc, inputs, "Q0.1 Q0.2 Q0.3")).toEqual({
      "Q0.1": "11000101",
      "Q0.2": "00100010",
      "Q0.3": "00011000",
    });
  });

  it.each([
    ["one branch", ["M0", "M3", "M2"], ["21", "21", "23"]],
    ["the other branch", ["M1", "M2", "M3"], ["22", "22", "23"]],
    ["both if both conditions hold", ["M0 M1", "M2", "M3"], ["21 22", "22 23", "23"]],
  ])("an alternative sequence takes %s (p.287)", async (_, scans, expected) => {
    const plc = await started(
      "=*= 20; LD %M0; # 21; LD %M1; # 22",
      "-*- 21; LD %M2; # 23",
      "-*- 22; LD %M3; # 23",
      "-*- 23",
    );
    expect(walk(plc, ...scans)).toEqual(expected);
  });

  it("simultaneous sequences split, and join only when both have ended (p.288)", async () => {
    const plc = await started(
      "=*= 1; LD %M1; # 2; # 3",
      "-*- 2; LD %M2; # 4",
      "-*- 3; LD %M3; # 5",
      "-*- 4; LD %M0; AND %X5; #D 5; # 6",
      "-*- 5; LD %M0; AND %X4; #D 4; # 6",
      "-*- 6",
    );
    expect(walk(plc, "M1", "M2", "M0", "M3", "M0")).toEqual(["2 3", "3 4", "3 4", "4 5", "6"]);
  });

  it("exclusive conditions choose a branch, and each returns to the start (p.291)", async () => {
    const plc = await started(
      "=*= 1; LD %M0; ANDN %M1; # 2; LD %M1; ANDN %M0; # 3",
      "-*- 2; LD %M2; # 1",
      "-*- 3; LD %M3; # 1",
    );
    expect(walk(plc, "M0 M1", "M0", "M2", "M1", "M3")).toEqual(["1", "2", "1", "3", "1"]);
  });

  it.each([
    ["#", "2 3"],
    ["#D2", "3"],
    ["#D 3", "2"],
  ])("%s in step 1 leaves the steps %s (p.285)", async (transition, left) => {
    const plc = await started(`=*= 1; LD %M0; ${transition}`, "=*= 2", "=*= 3");
    expect(walk(plc, "", "M0")).toEqual(["1 2 3", left]);
  });

  it("a chart moves one step a scan, forwards or backwards", async () => {
    expect(walk(await started(RUNAWAY), "", "", "", "")).toEqual(["2", "3", "1", "2"]);
  });

  it("transitions take effect together, and POST sees the new steps", async () => {
    const plc = await started(
      "=*= 1; LD 1; # 3; [INC %MW0]",
      "=*= 2; LD %X1; ST %M1; LD %X3; ST %M2",
      "-*- 3",
      "=*= POST; LD %X1; ST %M3; LD %X3; ST %M4",
    );
    plc.scan();
    expect(read(plc, "MW0 M1 M2 M3 M4")).toEqual([1, 1, 0, 0, 1]);
  });

  it("a step that another deactivates is still scanned in that scan", async () => {
    const plc = await started("=*= 1; LD 1; #D 2", "=*= 2; LD 1; [INC %MW0]");
    expect(play(plc, { "I0.0": "00" }, "MW0 X2")).toEqual({ MW0: "11", X2: "00" });
  });

  it.each([
    ["its own", "=*= 1; LD 1; # 1", "1"],
    ["an earlier step's", "=*= 1; LD 1; # 2; =*= 2; LD 1; # 3; -*- 3", "2 3"],
    ["a later step's", "=*= 1; LD 1; # 3; =*= 2; LD 1; # 1; -*- 3", "1 3"],
  ])("%s activation beats a step's deactivation", async (_, chart, steps) => {
    expect(walk(await started(chart), "")).toEqual([steps]);
  });

  it("a step's actions run only while it is active, and its coils keep their state (p.293)", async () => {
    const plc = await started(
      "=*= 1; LD 1; S %Q0.0; ST %Q0.1; [INC %MW0]; LD %M0; # 2",
      "-*- 2; LD 1; R %Q0.0",
    );
    expect(play(plc, { M0: "0100" }, "Q0.0 Q0.1 MW0")).toEqual({
      "Q0.0": "1100",
      "Q0.1": "1111",
      MW0: "1222",
    });
  });

  it("POST runs in every scan, and can add a manual command to a step's (p.292)", async () => {
    const plc = await load(il(RING, "=*= POST; LD %X2; OR( %M4; ANDN %M5; ); ST %Q0.0"));
    expect(play(plc, { M4: "1100", M5: "0100", M1: "0001" }, "Q0.0")).toEqual({ "Q0.0": "1001" });
  });

  it("S and R in POST activate and deactivate a step (p.285, 293)", async () => {
    const plc = await started(RING, "=*= POST; LD %M4; S %X3; LD %M5; R %X1");
    expect(walk(plc, "M4", "M5", "M3")).toEqual(["1 3", "3", "1"]);
  });

  it.each(["END", "END; SR0:; LD 1; RET"])(
    "a chart without POST may end at %s (p.291)",
    async (end) => {
      expect(walk(await started(RING, end), "M1", "M2", "M3")).toEqual(["2", "3", "1"]);
    },
  );

  it("a step can call a subroutine", async () => {
    const plc = await started(
      "=*= 1; LD 1; SR0; LD %M0; # 2; -*- 2; END; SR0:; LD 1; [INC %MW0]; RET",
    );
    expect(play(plc, { M0: "010" }, "MW0 X2")).toEqual({ MW0: "122", X2: "011" });
  });

  const CONTROLS = "LD %M21; S %S21; LD %M22; S %S22; LD %M23; S %S23; LD %M10; S %X3";

  it.each([
    ["%S21 returns to the initial steps", ["M21", ""], ["1", "2"]],
    ["%S21 held keeps the initial steps", ["M21", "M21", "M21"], ["1", "1", "1"]],
    ["%S22 empties the chart until %S21", ["M22", "", "M21"], ["", "", "1"]],
    ["%S22 beats %S21", ["M21 M22", ""], ["", ""]],
    ["%S23 freezes the chart while it is held", ["M23", "M23", ""], ["2", "2", "3"]],
    ["%S23 confirms a step set beside the active ones", ["M23 M10", ""], ["2 3", "1 3"]],
    ["%S22 and %S23 leave only the steps just set", ["M22 M23 M10", ""], ["3", "1"]],
    ["%S22 without %S23 clears the steps just set", ["M22 M10"], [""]],
    ["steps set with %S23 survive %S21", ["M21 M23 M10"], ["1 3"]],
    ["steps set with %S23 survive %S21 and %S22", ["M21 M22 M23 M10"], ["3"]],
    ["steps set in an earlier scan do not survive", ["M23 M10", "M22 M23"], ["2 3", ""]],
  ])("%s (p.69, 290)", async (_, scans, expected) => {
    const plc = await started(CONTROLS, RUNAWAY);
    plc.scan();
    expect(walk(plc, ...scans)).toEqual(expected);
  });

  it("the system clears %S21 to %S23 before POST (p.290, 512)", async () => {
    const plc = await started(
      "LD 1; S %S21; S %S22; S %S23; LD %S21; AND %S22; AND %S23; ST %M4",
      RING,
      "=*= POST; LD %S21; OR %S22; OR %S23; ST %M5",
    );
    expect(read(plc, "M4 M5")).toEqual([1, 0]);
  });

  it("an enable input empties the chart while off, and restarts it as it rises (p.290)", async () => {
    const plc = await load(il("LDN %I0.0; S %S22; LDR %I0.0; S %S21", RUNAWAY));
    expect(play(plc, { "I0.0": "0011101" }, "X1 X2 X3")).toEqual({
      X1: "0010001",
      X2: "0001000",
      X3: "0000100",
    });
  });

  it("a chart with no initial step can be pre-positioned (p.288)", async () => {
    const plc = await load(il("LD %M0; S %X2; S %S23", "-*- 1", "-*- 2; LD 1; # 1"));
    expect(walk(plc, "", "", "M0", "")).toEqual(["", "", "2", "1"]);
  });

  it.each([
    ["a cold restart", "S0", "1"],
    ["%S21 from the terminal", "S21", "1"],
    ["a warm restart", "S1", "2"],
  ])("%s (%s) leaves a chart that was in step 2 in step %s (p.512)", async (_, bit, step) => {
    expect(walk(await started(RING), "M1", bit)).toEqual(["2", step]);
  });
});
