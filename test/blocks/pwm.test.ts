import { expect, test } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { COLD_STARTS, expectNear, il, squareWave, watch } from "./support.js";

const EXAMPLE = il(
  "LDN %I0.0; ANDN %I0.1; [%PWM0.R:=20]",
  "LD %I0.0; ANDN %I0.1; [%PWM0.R:=50]",
  "LD %I0.0; AND %I0.1; [%PWM0.R:=80]",
  "BLK %PWM0; LD %I0.2; IN; END_BLK",
);

onBothEngines("%PWM", (load) => {
  /** The wave starts in the next scan. By default its period is 100 ms. */
  async function modulator(ratio, settings = {}, number = 0) {
    const objects = { [`PWM${number}`]: { base: "10ms", preset: 10, ...settings } };
    const plc = await load(il(`LD %I0.2; IN %PWM${number}`), { objects });
    plc.set(`PWM${number}.R`, ratio);
    plc.set("I0.2", 1);
    return [plc, watch(plc, `Q0.${number}`)];
  }

  test.each([
    [0, 0, 100],
    [1, 0, 250],
    [1, 1, 400],
  ])(
    "with its inputs at %i and %i the example is high for %i ms in 500 (p.383)",
    async (a, b, high) => {
      const plc = await load(EXAMPLE, { objects: { PWM0: { base: "10ms", preset: 50 } } });
      const output = watch(plc, "Q0.0");
      scanWith(plc, { "I0.0": a, "I0.1": b, "I0.2": 1 }, 150);
      expect(output.times()).toEqual(squareWave(500, high, 3));
    },
  );

  test.each([
    ["0.142ms", 1, 0.142],
    ["0.142ms", 255, 36.21],
    ["0.57ms", 1, 0.57],
    ["0.57ms", 255, 145.35],
    ["10ms", 1, 10],
    ["10ms", 32767, 327_670],
    ["1s", 1, 1000],
  ])(
    "%s times %i is a period of %d ms, exact to the edge (p.382)",
    async (base, preset, period) => {
      const [plc, output] = await modulator(37, { base, preset });
      plc.run(Math.ceil(4 * period) + 10);
      expect(output.times().slice(0, 8)).toEqual(squareWave(period, period * 0.37, 4));
    },
  );

  test("7 kHz does not drift in a second, and %PWM1 drives %Q0.1 (p.381, 382)", async () => {
    const [plc, output] = await modulator(50, { base: "0.142ms", preset: 1 }, 1);
    plc.run("1s");
    expect(output.times().slice(0, 14_000)).toEqual(squareWave(0.142, 0.071, 7000));
  });

  test("the time base is 1 s by default (p.382)", async () => {
    const [plc, output] = await modulator(25, { base: undefined, preset: 2 });
    plc.run("4s");
    expect(output.times()).toEqual(squareWave(2000, 500, 2));
  });

  test("the first edge comes as the block runs, before the output phase (p.382)", async () => {
    const [plc, output] = await modulator(50);
    plc.scan();
    // Four fifths of the overhead, two instructions and a block.
    expectNear(output.times(0)[0], 0.405, 0.005);
  });

  test.each([
    [0, []],
    [100, [1]],
    [101, [1]],
    [32767, [1]],
  ])("a ratio of %i gives a steady level (p.382)", async (ratio, levels) => {
    const [plc, output] = await modulator(ratio);
    plc.run("1s");
    expect(output.values()).toEqual(levels);
  });

  test("a preset of 0 turns the block off, until it is given another (p.382)", async () => {
    const [plc, output] = await modulator(50, { preset: 0 });
    plc.run("1s");
    expect(output.values()).toEqual([]);
    scanWith(plc, { "PWM0.P": 4 }, 7);
    expect(output.times()).toEqual(squareWave(40, 20, 2));
  });

  test("a new ratio or preset waits for the next period (p.382)", async () => {
    const [plc, output] = await modulator(20);
    plc.scan();
    scanWith(plc, { "PWM0.R": 50 }, 10);
    scanWith(plc, { "PWM0.R": 80, "PWM0.P": 20 }, 29);
    expect(output.times()).toEqual([0, 20, 100, 150, 200, 360]);
  });

  test("IN at 0 cuts a pulse short, and its next edge starts a whole period (p.382)", async () => {
    const [plc, output] = await modulator(80);
    plc.scan(3);
    scanWith(plc, { "I0.2": 0 }, 2);
    scanWith(plc, { "I0.2": 1 }, 11);
    expect(output.times()).toEqual([0, 30, 50, 130, 150]);
  });

  test.each(Object.entries(COLD_STARTS))(
    "a cold start by %s clears the ratio and restores the preset (p.383)",
    async (_, restart) => {
      const [plc, output] = await modulator(80);
      scanWith(plc, { "PWM0.P": 30 });
      restart(plc);
      plc.run("1s");
      expect(read(plc, "PWM0.R PWM0.P")).toEqual([0, 10]);
      expect(output.values()).toEqual([1, 0]);
    },
  );

  test.each([
    ["a warm start", (plc) => plc.set("S1", 1)],
    ["forcing its output to 0", (plc) => plc.force("Q0.0", 0)],
    ["forcing its output to 1", (plc) => plc.force("Q0.0", 1)],
  ])("%s does not disturb the wave (p.383)", async (_, disturb) => {
    const [plc, output] = await modulator(30);
    plc.scan(2);
    disturb(plc);
    plc.scan(28);
    expect(output.times()).toEqual(squareWave(100, 30, 3));
  });

  test.each([
    ["STOP", (plc) => (plc.stop(), plc.run("1s"), plc.start())],
    ["a power cut", (plc) => plc.powerCut("1s")],
  ])("the wave pauses at 0 during %s, and goes on from where it was (p.383)", async (_, pause) => {
    const [plc, output] = await modulator(50);
    plc.scan(2);
    pause(plc);
    plc.scan(9);
    const [start] = output.times(0);
    expect(output.times(0).slice(1, 3)).toEqual([20, 1020]);
    expect(output.times(start).slice(3)).toEqual([1050, 1100]);
  });

  test("%S9 blanks the terminal while the wave keeps its phase (p.382, 510)", async () => {
    const [plc, output] = await modulator(50);
    plc.scan(6);
    scanWith(plc, { S9: 1 }, 20);
    scanWith(plc, { S9: 0 }, 14);
    expect(output.times()).toEqual([0, 50, 300, 350]);
  });
});
