import { describe, expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectNear, hex, il, watch } from "./support.js";

const [PID, TUNE_THEN_PID, TUNE] = [1, 2, 3];
const LOOP = {
  ...{ measure: "MW0", output: "MW1", state: "MW2", mode: "MW3", setpoint: 3000, sampling: 10 },
  ...{ kp: "MW10", ti: "MW11", td: "MW12", action: "M10" },
  autoTune: { limit: 9000, output: 5000 },
  manual: { output: 1000, enable: "M0" },
};
/** Its time constant is 75 samples, as p.462 advises. */
const PROCESS = {
  drive: "MW1",
  measure: "MW0",
  ambient: 2000,
  gain: 0.5,
  timeConstant: "7.5s",
  delay: "1s",
};
const PHASES = ["0100", "0200", "0400", "0800"];

/** The gains that docs/pid.md gives for a process, in the guide's units. */
function gainsFor(gain, lag, delay) {
  const closedLoop = lag / 3 + delay;
  const kp = (lag + delay / 2) / (gain * (closedLoop + delay / 2));
  return [100 * kp, 10 * (lag + delay / 2), (10 * lag * delay) / (2 * lag + delay)];
}

function expectGains(plc, gains, share) {
  plc.get("MW10:3").forEach((found, n) => expectNear(found, gains[n], share * gains[n] + 0.5));
}

async function tuner({ mode = TUNE_THEN_PID, loop, process, rungs = [], period = "20ms" } = {}) {
  const plc = await Controller.create({
    scan: { period },
    memory: { words: 32 },
    objects: { PID0: { ...LOOP, ...loop } },
    list: il(...rungs, "LDN %I0.0; [PID 0]"),
  });
  plc.plant({ ...PROCESS, ...process });
  plc.set("MW3", mode);
  return plc;
}

const stateOf = (plc) => hex(plc.get("MW2"));
const reach = (plc, state, within = "20min") => plc.runUntil({ MW2: `16#${state}` }, { within });

/** Runs to the first error, which is the only kind of state that is negative. */
function failure(plc, within = "20min") {
  plc.runUntil({ MW2: { max: -1 } }, { within });
  return stateOf(plc);
}

/** Leaves the process steady under a manual output of 1000. */
function settleInManual(plc) {
  plc.set("M0", 1);
  plc.run("2min");
  plc.set("M0", 0);
}

describe("auto-tuning", () => {
  test("it rests, steps, relaxes and steps again, from the output last applied (p.457, 458)", async () => {
    const plc = await tuner();
    settleInManual(plc);
    const states = watch(plc, "MW2");
    const outputs = PHASES.map((phase) => (reach(plc, phase), plc.get("MW1")));
    reach(plc, "2000");
    expect(outputs).toEqual([1000, 5000, 1000, 5000]);
    expect(states.values().map(hex)).toEqual([...PHASES, "1000", "2000"]);
  });

  test.each([
    [0.5, 2000, 0],
    [-0.5, 4000, 1],
  ])(
    "a process gain of %d gets its gains and action, and is then controlled (p.442, 446)",
    async (gain, ambient, direct) => {
      const plc = await tuner({ process: { gain, ambient } });
      plc.set("M10", 1 - direct);
      reach(plc, "1000");
      expectGains(plc, gainsFor(0.5, 7.5, 1), 0.05);
      expect(plc.get("M10")).toBe(direct);
      plc.run("3min");
      expectNear(plc.get("MW0"), 3000, 1);
    },
  );

  test.each([6, 30])(
    "a sampling of %i, at an end of the advised range, still tunes (p.479)",
    async (sampling) => {
      const plc = await tuner({ loop: { sampling } });
      reach(plc, "1000");
      expectGains(plc, gainsFor(0.5, 7.5, 1), 0.05);
    },
  );

  test("in mode AT the output ends at 0, and control does not follow (p.461)", async () => {
    const plc = await tuner({ mode: TUNE });
    settleInManual(plc);
    reach(plc, "1000");
    plc.run("1min");
    expect([stateOf(plc), plc.get("MW1")]).toEqual(["1000", 0]);
    expectGains(plc, gainsFor(0.5, 7.5, 1), 0.05);
  });

  test("after phase 4 the output is back where tuning began (p.458)", async () => {
    const plc = await tuner();
    settleInManual(plc);
    reach(plc, "1000");
    expect(plc.get("MW1")).toBe(1000);
  });

  test("in mode AT+PID control takes over without a bump (p.461)", async () => {
    const plc = await tuner();
    settleInManual(plc);
    reach(plc, "1000");
    const [output, measure, kp, ti] = read(plc, "MW1 MW0 MW10 MW11");
    reach(plc, "2000");
    const integralStep = ((kp / 100) * (3000 - measure) * 0.1) / (ti / 10);
    expectNear(plc.get("MW1"), output + integralStep, 1);
  });

  test("a mode word of 1 controls with no tuning, and 2 then starts one (p.436)", async () => {
    const plc = await tuner({ mode: PID });
    plc.set("MW11", 100);
    plc.run("5min");
    expect([stateOf(plc), plc.get("MW10")]).toEqual(["4000", 0]);
    scanWith(plc, { MW3: TUNE_THEN_PID }, 5);
    expect(stateOf(plc)).toBe("0100");
  });

  test("a false rung abandons a tuning, which then begins again (p.457)", async () => {
    const plc = await tuner();
    reach(plc, "0200");
    scanWith(plc, { "I0.0": 1 });
    expect(stateOf(plc)).toBe("0000");
    scanWith(plc, { "I0.0": 0 });
    expect([stateOf(plc), plc.get("MW1")]).toEqual(["0100", 0]);
  });

  test("a finished tuning outlasts a false rung and a power cut (p.461)", async () => {
    const plc = await tuner();
    reach(plc, "2000");
    scanWith(plc, { "I0.0": 1 });
    plc.powerCut("1s");
    scanWith(plc, { "I0.0": 0 });
    expect(stateOf(plc)).toBe("2000");
  });

  test("the limit is on the converted scale (p.445)", async () => {
    const loop = {
      conversion: { min: 0, max: 1000 },
      setpoint: 300,
      autoTune: { limit: 400, output: 5000 },
    };
    const plc = await tuner({ loop });
    expect(failure(plc)).toBe("8009");
    // The measure moves by up to 14 in a sample here.
    expectNear(plc.get("MW0"), 4002, 8);
  });
});

describe("auto-tuning errors", () => {
  const step = (output, limit = 9000) => ({ autoTune: { limit, output } });

  test.each([
    ["8009", "the measure reaches its limit", { loop: step(5000, 4000) }],
    ["8009", "the measure starts at its limit", { loop: step(5000, 2000) }],
    ["800A", "the step is not above the first output", { loop: step(0) }],
    ["800A", "the step moves the measure by less than 10", { loop: step(16) }],
    ["800A", "the sampling is far too fast", { process: { timeConstant: "1000s" } }],
    ["800B", "Kp rounds to 0", { loop: step(1), process: { gain: 2000 } }],
    ["800C", "the sampling is far too slow", { process: { timeConstant: "150ms", delay: "30ms" } }],
    [
      "800D",
      "part of the response is at once, which fits a negative delay",
      {
        process: { measure: "MW20", gain: 0.35 },
        rungs: ["LD 1; [%MW0 := %MW1 / 7]; [%MW0 := %MW0 + %MW20]"],
      },
    ],
    [
      "800E",
      "the measure drifts before any step",
      { process: { measure: "MW20" }, rungs: ["LD 1; [%MW21 := %MW21 + 1]; [%MW0 := %MW21 / 4]"] },
    ],
    [
      "800E",
      "the measure does not come back",
      { process: { measure: "MW20" }, rungs: ["LD [%MW20 > %MW0]; [%MW0 := %MW20]"] },
    ],
    ["800F", "the lag is 25 times the delay", { process: { delay: "0.3s" } }],
    ["8010", "the lag is 1.5 times the delay", { process: { delay: "5s" } }],
    ["8011", "Kp is above 10000", { loop: step(10_000), process: { gain: 0.015 } }],
    [
      "8012",
      "Ti is above 20000",
      {
        loop: { sampling: 3000 },
        process: { timeConstant: "2100s", delay: "300s" },
        period: "150ms",
      },
    ],
    [
      "8013",
      "Td is above 10000",
      {
        loop: { sampling: 9900 },
        process: { timeConstant: "6000s", delay: "2700s" },
        period: "150ms",
      },
    ],
  ])("%s is given when %s, and no gain is written (p.459, 468)", async (code, _, settings) => {
    const plc = await tuner(settings);
    expect(failure(plc, "2d")).toBe(code);
    expect([plc.get("MW1"), plc.get("MW10:3")]).toEqual([0, [0, 0, 0]]);
  });

  test.each([
    ["8008", "goes the other way", -0.3],
    ["800E", "is half as large again", 0.75],
  ])("%s is given when the second response %s (p.459, 468)", async (code, _, gain) => {
    const plc = await tuner();
    reach(plc, "0800");
    plc.plant({ ...PROCESS, gain });
    expect(failure(plc)).toBe(code);
  });

  test("8008 is given when the action bit is changed after tuning (p.459)", async () => {
    const plc = await tuner();
    reach(plc, "4000");
    plc.set("M10", 1);
    expect(failure(plc, "1s")).toBe("8008");
  });

  test("after that 8008 too, the output goes back to where it began (p.461)", async () => {
    const plc = await tuner();
    reach(plc, "4000");
    plc.set("M10", 1);
    plc.run("1s");
    expect(plc.get("MW1")).toBe(0);
  });

  test.each([
    [TUNE_THEN_PID, 1000],
    [TUNE, 0],
  ])(
    "after an error in mode %i the output stays at %i, with no control (p.461)",
    async (mode, output) => {
      const plc = await tuner({ mode, loop: step(5000, 4000) });
      settleInManual(plc);
      failure(plc);
      plc.run("5min");
      expect([stateOf(plc), plc.get("MW1")]).toEqual(["8009", output]);
    },
  );

  test("a spell in manual does not launch a failed tuning again (p.461)", async () => {
    const plc = await tuner({ loop: step(5000, 4000) });
    failure(plc);
    settleInManual(plc);
    plc.run("1s");
    expect(stateOf(plc)).toBe("8009");
  });

  test.each([
    ["a change of mode", [{ MW3: TUNE }]],
    ["a false rung", [{ "I0.0": 1 }, { "I0.0": 0 }]],
  ])("%s allows another try after an error (p.466)", async (_, steps) => {
    const plc = await tuner({ loop: step(5000, 4000) });
    failure(plc);
    plc.run("1min");
    for (const values of steps) scanWith(plc, values, 5);
    expect(stateOf(plc)).toBe("0100");
  });
});

onBothEngines("the guide's oven", (load) => {
  const OVEN = { drive: "Q0.3", measure: "IW1.0", ambient: 260, gain: 400, timeConstant: "570s" };

  async function oven(settings, delay) {
    const lamp = { measure: "IW1.0", sampling: 760, pwm: { period: 76, output: "Q0.3" } };
    const plc = await load(il("LD 1; [PID 0]"), {
      scan: { period: "100ms" },
      objects: { PID0: { ...lamp, ...settings } },
    });
    plc.plant({ ...OVEN, delay });
    return plc;
  }

  test("at full output it goes from 260 to 660, and passes 512 after 570 s (p.463, 464)", async () => {
    const plc = await oven({ manual: { output: 10_000 } }, "0s");
    plc.scan();
    expect(plc.get("IW1.0")).toBe(260);
    plc.run("569s");
    // 63% is rounded: one time constant is 63.2%, or 512.8.
    expectNear(plc.get("IW1.0"), 512, 1);
    plc.run("90min");
    expect(plc.get("IW1.0")).toBe(660);
  });

  test("sampled every 7.6 s it tunes itself, and holds its setpoint within 1% (p.464, 465)", async () => {
    const tuning = { state: "MW2", kp: "MW10", ti: "MW11", td: "MW12", action: "M10" };
    const plc = await oven(
      { ...tuning, setpoint: 500, autoTune: { limit: 1500, output: 10_000 } },
      "60s",
    );
    reach(plc, "1000", "6h");
    expectGains(plc, gainsFor(400 / 10_000, 570, 60), 0.1);
    plc.run("1h");
    const measure = watch(plc, "IW1.0");
    plc.run("1h");
    for (const value of [plc.get("IW1.0"), ...measure.values()]) expectNear(value, 500, 5);
  });
});
