import { expect, test } from "vitest";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import { COLD_STARTS, il, play, squareWave, watch } from "./support.js";

const generatorList = (number) =>
  il(
    `BLK %PLS${number}; LD %I0.8; IN; LD %I0.9; R`,
    "OUT_BLK; LD Q; ST %M0; LD D; ST %M1; END_BLK",
  );

onBothEngines("%PLS", (load) => {
  /** The train starts in the next scan. By default its period is 40 ms. */
  async function generator(settings = {}, number = 0) {
    const objects = { [`PLS${number}`]: { base: "10ms", preset: 4, ...settings } };
    const plc = await load(generatorList(number), { objects });
    plc.set("I0.8", 1);
    return [plc, watch(plc, `Q0.${number}`)];
  }

  test.each([
    ["0.142ms", 1, 0.142, 0.071],
    ["0.142ms", 255, 36.21, 18.105],
    ["0.57ms", 3, 1.71, 0.855],
    ["10ms", 2, 20, 10],
    ["10ms", 5, 50, 20],
    ["1s", 3, 3000, 1000],
  ])(
    "%s times %i has a period of %d ms and is high for %d (p.384, 386)",
    async (base, preset, period, high) => {
      const [plc, output] = await generator({ base, preset, count: 5 });
      plc.run(Math.ceil(7 * period));
      expect(output.times()).toEqual(squareWave(period, high, 5));
    },
  );

  test("Q is 1 during the train, and D from its end until IN rises again (p.386)", async () => {
    const [plc] = await generator({ base: "0.57ms", preset: 20, count: 2 });
    expect(play(plc, { "I0.8": "0111111001111" }, "M0 M1")).toEqual({
      M0: "0111000001110",
      M1: "0000111110001",
    });
  });

  test("R clears Q, D and the number of pulses given (p.385)", async () => {
    const [plc, output] = await generator({ count: 3 });
    plc.scan(5);
    scanWith(plc, { "I0.9": 1 }, 10);
    expect([...read(plc, "M0 M1"), plc.pin("Q0.0"), output.rises()]).toEqual([0, 0, 0, 2]);
    scanWith(plc, { "I0.9": 0 }, 30);
    expect([...read(plc, "M0 M1"), output.rises()]).toEqual([0, 1, 5]);
    scanWith(plc, { "I0.9": 1 });
    expect(read(plc, "M0 M1")).toEqual([0, 0]);
  });

  test("IN at 0 drops the output, and the train is not done (p.385)", async () => {
    const [plc, output] = await generator({ count: 3 });
    plc.scan();
    scanWith(plc, { "I0.8": 0 }, 30);
    expect(output.times()).toEqual([0, 10]);
    expect(read(plc, "M0 M1")).toEqual([0, 0]);
  });

  test("a number of 0, the default, never ends, even past 65536 pulses (p.385)", async () => {
    const [plc] = await generator({ base: "0.142ms", preset: 1 });
    const done = watch(plc, "PLS0.D");
    plc.run("10s");
    expect([plc.get("M0"), done.values()]).toEqual([1, []]);
  });

  test("a preset of 0 gives no pulses (p.385)", async () => {
    const [plc, output] = await generator({ preset: 0, count: 3 });
    plc.run("1s");
    expect([read(plc, "M0 M1"), output.values()]).toEqual([[0, 0], []]);
  });

  test("the number can be changed in mid-train, even if the preset cannot (p.385)", async () => {
    const [plc, output] = await generator({ count: 3, adjustable: false });
    expect(() => plc.set("PLS0.P", 8)).toThrow(/not adjustable/);
    plc.scan(5);
    scanWith(plc, { "PLS0.N": 6 }, 50);
    expect(output.times()).toEqual(squareWave(40, 20, 6));
  });

  test("a new preset acts within the period that is under way (p.386)", async () => {
    const [plc, output] = await generator({ preset: 100 });
    plc.scan(2);
    scanWith(plc, { "PLS0.P": 10 }, 18);
    expect(output.times()).toEqual(squareWave(100, 50, 2));
  });

  test.each([
    ["0.142ms", 1],
    ["0.57ms", 1],
    ["10ms", 0],
  ])("on %s, %PLS1 is done at its number, and its Q is then %i (p.385)", async (base, runsOn) => {
    const [plc, output] = await generator({ base, count: 3 }, 1);
    plc.run("200ms");
    expect(read(plc, "M0 M1")).toEqual([runsOn, 1]);
    expect(output.rises() > 3).toBe(runsOn === 1);
  });

  test.each([
    [32_767, false, "N"],
    [70_000, true, "ND"],
  ])("a wired counter gets all %i pulses at 7 kHz (p.385)", async (count, double, word) => {
    const list = il(`LD 1; IN %VFC0; [%PLS0.${word} := ${count}]; IN %PLS0`);
    const PLS0 = { base: "0.142ms", preset: 1, double };
    const plc = await load(list, { objects: { PLS0, VFC0: { type: "up", double: true } } });
    plc.wire("Q0.0", "I0.1");
    plc.run("11s");
    expect(read(plc, "VFC0.VD PLS0.D")).toEqual([count, 1]);
  });

  test("both generators run at once, each in its own time (p.384)", async () => {
    const objects = { PLS0: { base: "0.142ms", preset: 1 }, PLS1: { base: "0.57ms", preset: 1 } };
    const plc = await load(il("LD 1; IN %PLS0; IN %PLS1"), { objects });
    const [first, second] = [watch(plc, "Q0.0"), watch(plc, "Q0.1")];
    plc.scan(3);
    expect(first.times().slice(0, 400)).toEqual(squareWave(0.142, 0.071, 200));
    expect(second.times().slice(0, 100)).toEqual(squareWave(0.57, 0.285, 50));
  });

  test.each(Object.entries(COLD_STARTS))(
    "a cold start by %s restores the preset (p.386)",
    async (_, restart) => {
      const [plc] = await generator({ count: 1 });
      scanWith(plc, { "PLS0.P": 2, "PLS0.N": 2 }, 10);
      plc.set("I0.8", 0);
      restart(plc);
      plc.scan();
      expect(read(plc, "PLS0.P PLS0.N PLS0.D")).toEqual([4, 1, 0]);
    },
  );

  test.each([
    ["a warm start", (plc) => plc.set("S1", 1)],
    ["forcing its output to 0", (plc) => plc.force("Q0.0", 0)],
    ["forcing its output to 1", (plc) => plc.force("Q0.0", 1)],
  ])("%s does not disturb the train (p.386)", async (_, disturb) => {
    const [plc, output] = await generator({ count: 4 });
    plc.scan(5);
    disturb(plc);
    plc.scan(30);
    expect(output.times()).toEqual(squareWave(40, 20, 4));
  });

  test("a train that is stopped between two pulses gives the rest afterwards (p.386)", async () => {
    const [plc, output] = await generator({ count: 3 });
    plc.scan(3);
    plc.stop();
    plc.run("1s");
    plc.start();
    plc.scan(30);
    expect(output.times()).toEqual([0, 20, 1040, 1060, 1080, 1100]);
  });

  test("each rising edge of IN gives the whole number again (p.386)", async () => {
    const [plc, output] = await generator({ base: "0.142ms", preset: 1, count: 10 });
    press(plc, "I0.8", 3);
    expect(output.rises()).toBe(30);
  });
});
