import { expect, test } from "vitest";
import { diagnose, onBothEngines, read, scanWith } from "../support/controllers.js";
import {
  COLD_STARTS,
  expectNear,
  hex,
  il,
  randomFrom,
  range,
  squareWave,
  WARM_STARTS,
  watch,
} from "./support.js";

/** It samples in every scan. */
const LOOP = { measure: "MW0", output: "MW1", state: "MW2", setpoint: 5000, sampling: 1 };
const TUNABLE = { kp: "MW10", ti: "MW11", td: "MW12", action: "M10" };
/** With an error of 1000, it adds 100 to the output at each sample. */
const INTEGRATING = { kp: 100, ti: 1 };

/** The sum form of p.477, with the offset for a loop that has no integral term. */
function controlLaw(errors, { kp, ti, td, sampling }) {
  const [period, error, before = 0] = [sampling / 100, errors.at(-1), errors.at(-2)];
  const integral = ti && (period / (ti / 10)) * errors.reduce((sum, one) => sum + one);
  const derivative = (td / 10 / period) * (error - before);
  return (ti === 0 ? 5000 : 0) + (kp / 100) * (error + integral + derivative);
}

onBothEngines("PID", (load) => {
  const loop = (settings, others = {}) =>
    load(il("LDN %I0.0; [PID 0]"), { objects: { PID0: { ...LOOP, ...settings } }, ...others });
  const outputsFor = (plc, measures) =>
    measures.map((MW0) => (scanWith(plc, { MW0 }), plc.get("MW1")));
  const stateOf = (plc) => hex(plc.get("MW2"));

  test.each([
    ["reverse", [5500, 5000, 4500, 10_000, 0]],
    ["direct", [4500, 5000, 5500, 0, 10_000]],
  ])(
    "with no integral term, %s action is centred on 5000 (p.449, 477)",
    async (action, outputs) => {
      const plc = await loop({ kp: 250, action });
      expect(outputsFor(plc, [4800, 5000, 5200, 0, 10_000])).toEqual(outputs);
    },
  );

  test.each(["M5", "I0.5"])("the action is direct while %s is 1 (p.448)", async (action) => {
    const plc = await loop({ action });
    expect(outputsFor(plc, [4000])).toEqual([6000]);
    plc.set(action, 1);
    expect(outputsFor(plc, [4000])).toEqual([4000]);
  });

  test.each([
    { kp: 137, ti: 0, td: 0, sampling: 1 },
    { kp: 80, ti: 0, td: 3, sampling: 20 },
    { kp: 150, ti: 40, td: 0, sampling: 10 },
    { kp: 220, ti: 300, td: 2, sampling: 25 },
    { kp: 1, ti: 1, td: 10, sampling: 7 },
  ])("the law with %j follows equation 1 in both actions (p.477)", async (gains) => {
    for (const [action, sign] of [
      ["reverse", 1],
      ["direct", -1],
    ]) {
      const plc = await loop({ ...gains, action });
      const [random, errors] = [randomFrom(477), []];
      while (errors.length < 60) {
        // These errors keep the output off its ends, where the sum form no longer applies.
        errors.push(500 + (random() % 40));
        scanWith(plc, { MW0: 5000 - sign * errors.at(-1) }, gains.sampling);
        expectNear(plc.get("MW1"), controlLaw(errors, gains), 0.5001);
      }
    }
  });

  test("steps of less than a count add up (p.473, 477)", async () => {
    const plc = await loop({ kp: 100, ti: 100 });
    scanWith(plc, { MW0: 4990 }, 1000);
    expect(plc.get("MW1")).toBe(10 + 10);
  });

  test.each([0, -5])("a gain word of %i means 100 (p.429, 440)", async (MW10) => {
    const plc = await loop({ kp: "MW10" });
    scanWith(plc, { MW10, MW0: 4700 });
    expect(plc.get("MW1")).toBe(5300);
  });

  test.each([0, -5])("a configured gain of %i means 100 (p.429, 440)", async (kp) => {
    expect(outputsFor(await loop({ kp }), [4700])).toEqual([5300]);
  });

  test("a parameter can be a hexadecimal value (p.440)", async () => {
    expect(outputsFor(await loop({ setpoint: "16#100" }), [0])).toEqual([5256]);
  });

  test("parameters can be constants, and words that change between samples (p.440)", async () => {
    const PID0 = { ...LOOP, kp: "KW0", setpoint: "MW3" };
    const plc = await load(il("LD 1; [PID 0]"), { objects: { KW0: 300, PID0 } });
    const outputs = [100, 200].map((MW3) => (scanWith(plc, { MW3 }), plc.get("MW1")));
    expect(outputs).toEqual([5300, 5600]);
  });

  test.each([
    ["a sampling period of 7", 70, 7],
    ["the default sampling period", 5000, undefined],
  ])("%s samples at once, and then every %i ms (p.430, 439)", async (_, period, sampling) => {
    const plc = await loop({ sampling, kp: 1, ti: 10 });
    const output = watch(plc, "MW1");
    plc.run(3 * period + 10);
    expect(output.times()).toEqual(range(4).map((n) => n * period));
    expect(output.times(0)[0]).toBeLessThan(10);
  });

  test("a sample takes 0.4 ms (p.428)", async () => {
    const plc = await loop({ sampling: 100 }, { scan: {} });
    const [first, second] = range(2).map(() => (plc.scan(), plc.time));
    expect(first - (second - first)).toBeCloseTo(0.4, 6);
  });

  test("conversion rescales the measure before the error is taken (p.431, 438)", async () => {
    const plc = await loop({ conversion: { min: -500, max: 1500 }, setpoint: 300 });
    expect(outputsFor(plc, [0, 4000, 5000, 10_000])).toEqual([5800, 5000, 4800, 3800]);
  });

  test("conversion spans a whole signed word (p.429)", async () => {
    const plc = await loop({ conversion: { min: -32_768, max: 32_767 }, setpoint: 32_767, kp: 1 });
    expect(outputsFor(plc, [0, 10_000])).toEqual([5655, 5000]);
  });

  test.each([
    ["raw", undefined, 2000, 8000],
    ["converted", { min: 0, max: 5000 }, 1000, 4000],
  ])(
    "alarms on a %s measure are 1 from their values outwards (p.438)",
    async (_, conversion, low, high) => {
      const alarms = { low: { value: low, output: "M0" }, high: { value: high, output: "Q0.3" } };
      const plc = await loop({ conversion, alarms });
      const seen = [0, 2000, 2002, 7998, 8000, 10_000, 5000].map((MW0) => {
        scanWith(plc, { MW0 });
        return read(plc, "M0 Q0.3").join("");
      });
      expect(seen).toEqual(["10", "10", "00", "00", "01", "01", "00"]);
    },
  );

  test("limits hold the output while their bit is 1 (p.448)", async () => {
    const plc = await loop({ limits: { min: 3000, max: 6000, enable: "M5" } });
    expect(outputsFor(plc, [1000, 9000])).toEqual([9000, 1000]);
    plc.set("M5", 1);
    expect(outputsFor(plc, [1000, 4500, 9000])).toEqual([6000, 5500, 3000]);
  });

  test("the incremental law does not wind up against a limit (p.477)", async () => {
    const plc = await loop({ ...INTEGRATING, limits: { max: 3000 } });
    scanWith(plc, { MW0: 4000 }, 500);
    expect(outputsFor(plc, [4000, 5000])).toEqual([3000, 2000]);
  });

  test("manual mode gives its own output, which the limits do not touch (p.431, 448)", async () => {
    const plc = await loop({ manual: { output: "MW3" }, limits: { max: 3000 } });
    const outputs = [7000, 0, 10_000].map((MW3) => (scanWith(plc, { MW3 }), plc.get("MW1")));
    expect([outputs, stateOf(plc)]).toEqual([[7000, 0, 10_000], "0000"]);
  });

  test("control takes over from the manual output without a bump (p.448)", async () => {
    const plc = await loop({ ...INTEGRATING, td: 50, manual: { output: 7000, enable: "I0.5" } });
    scanWith(plc, { "I0.5": 1, MW0: 4000 }, 3);
    plc.set("I0.5", 0);
    expect(outputsFor(plc, [4000, 4000])).toEqual([7100, 7200]);
  });

  test("a manual spell between two samples is handed back without a bump too (p.448)", async () => {
    const plc = await loop({ ti: 20_000, sampling: 100, manual: { output: 7000, enable: "M5" } });
    scanWith(plc, { MW0: 5000 });
    scanWith(plc, { M5: 1, MW0: 2000 }, 50);
    scanWith(plc, { M5: 0 }, 50);
    // One sample of the integral term adds 1.5.
    expectNear(plc.get("MW1"), 7001.5, 0.5);
  });

  test.each([
    [2500, 10, squareWave(1000, 250, 2)],
    [9000, 1, squareWave(100, 90, 20)],
    [10_000, 10, [0]],
    [0, 10, []],
  ])(
    "an output of %i is that share of a PWM period of %i (p.430, 449)",
    async (output, period, edges) => {
      const plc = await loop({ manual: { output }, pwm: { period, output: "Q0.3" }, sampling: 1 });
      const terminal = watch(plc, "Q0.3");
      plc.run("2s");
      expect(terminal.times()).toEqual(edges);
    },
  );

  test("a limit caps the share of the PWM period (p.430)", async () => {
    const plc = await loop({
      output: undefined,
      limits: { max: 4000 },
      pwm: { period: 5, output: "M0" },
    });
    const bit = watch(plc, "M0");
    plc.run("1s");
    expect(bit.times()).toEqual(squareWave(500, 200, 2));
  });

  test.each([
    ["IW1.0", "QW1.0"],
    ["IWA1.1A.0", "QWA1.1A.1"],
  ])("it reads %s and drives %s (p.438, 448)", async (measure, output) => {
    const plc = await loop({ measure, output, setpoint: 1000 });
    scanWith(plc, { [measure]: 3000 });
    expect(plc.pin(output)).toBe(3000);
  });

  test("the state is 0000 at rest, 2000 in control and 4000 at the setpoint (p.456)", async () => {
    const plc = await loop({});
    const steps = [{ "I0.0": 1 }, { "I0.0": 0 }, { MW0: 5000 }, { MW0: 5001 }, { "I0.0": 1 }];
    expect(steps.map((step) => (scanWith(plc, step), stateOf(plc)))).toEqual([
      "0000",
      "2000",
      "4000",
      "2000",
      "0000",
    ]);
  });

  test("a false rung holds the output and drops the PWM bit, and a true one samples at once (p.425)", async () => {
    const plc = await loop({ sampling: 1000, pwm: { period: 100, output: "M0" } });
    scanWith(plc, { MW0: 3000 });
    scanWith(plc, { "I0.0": 1, MW0: 4000 }, 3);
    expect(read(plc, "MW1 M0")).toEqual([7000, 0]);
    scanWith(plc, { "I0.0": 0 });
    expect(read(plc, "MW1 M0")).toEqual([6000, 1]);
  });

  const SCALE = { conversion: { min: "MW3", max: "MW4" }, setpoint: "MW5" };
  const TUNING = { ...TUNABLE, autoTune: { limit: "MW6", output: 5000 } };
  const GOOD = { MW0: 1000, MW3: 1, MW4: 6000, MW5: 5000, MW6: 5500 };

  test.each([
    ["8001", { mode: "MW3" }, { MW3: 0 }],
    ["8001", { mode: "MW3", ...TUNING }, { MW3: 4 }],
    ["8001", { mode: "MW3" }, { MW3: 2 }],
    ["8002", SCALE, { MW3: 6000 }],
    ["8003", { limits: { min: "MW3", max: "MW4" } }, { MW4: 0 }],
    ["8004", { ...SCALE, ...TUNING }, { MW6: 6001 }],
    ["8004", { ...SCALE, ...TUNING }, { MW6: 0 }],
    ["8005", TUNING, { MW6: 10_001 }],
    ["8005", TUNING, { MW6: -1 }],
    ["8006", SCALE, { MW5: 6001 }],
    ["8006", SCALE, { MW5: 0 }],
    ["8007", { setpoint: "MW5" }, { MW5: 10_001 }],
    ["8007", { setpoint: "MW5" }, { MW5: -1 }],
  ])(
    "error %s holds the output for as long as its cause lasts, case %# (p.459)",
    async (code, settings, bad) => {
      const plc = await loop(settings, { memory: { words: 16 } });
      scanWith(plc, GOOD);
      const before = [stateOf(plc), plc.get("MW1")];
      scanWith(plc, { ...bad, MW0: 2000 }, 3);
      expect([stateOf(plc), plc.get("MW1")]).toEqual([code, before[1]]);
      scanWith(plc, GOOD);
      expect(before[0]).toMatch(/^(2000|0100)$/);
      expect(stateOf(plc)).toBe(before[0]);
    },
  );

  test("all 14 loops run side by side (p.425)", async () => {
    const objects = Object.fromEntries(
      range(14).map((n) => [
        `PID${n}`,
        {
          ...INTEGRATING,
          measure: `MW${n}`,
          output: `MW${20 + n}`,
          setpoint: 110 * n,
          sampling: 1,
        },
      ]),
    );
    const plc = await load(il("LD 1", ...range(14).map((n) => `[PID ${n}]`)), { objects });
    scanWith(plc, { "MW0:14": range(14).map((n) => 10 * n) }, 5);
    expect(plc.get("MW20:14")).toEqual(range(14).map((n) => 100 * n * 1.5));
    expect(plc.get("SW30")).toBe(6);
  });

  test.each([
    ...Object.entries(COLD_STARTS).map(([name, restart]) => [name, 1100, restart]),
    ...Object.entries(WARM_STARTS).map(([name, restart]) => [name, 1600, restart]),
  ])(
    "after five samples and %s, the next output is %i (p.72, 75, 477)",
    async (_, output, restart) => {
      const plc = await loop({ ...INTEGRATING, setpoint: 1000 });
      plc.scan(5);
      restart(plc);
      plc.scan();
      expect(plc.get("MW1")).toBe(output);
    },
  );

  test("samples that were missed in STOP are not made up (p.429)", async () => {
    const plc = await loop({ ...INTEGRATING, setpoint: 100, sampling: 10 });
    plc.scan();
    plc.stop();
    plc.run("5s");
    plc.start();
    plc.scan(10);
    expect(plc.get("MW1")).toBe(300);
  });
});

test("a loop in a cyclic scan gets a warning (p.429, 460)", async () => {
  const { warnings } = await diagnose(il("LD 1; [PID 0]"), { objects: { PID0: LOOP } });
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/periodic/)]);
});

test("a loop that is not configured gets a warning (p.436)", async () => {
  const { warnings } = await diagnose(il("LD 1; [PID 3]"));
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/PID3 is not configured/),
  ]);
});
