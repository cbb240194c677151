import { expect, test } from "vitest";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import { COLD_STARTS, il, play, range, WARM_STARTS } from "./support.js";

const DRUM = "BLK %DR1; LD %I0.0; R; LD %I0.1; U; OUT_BLK; LD F; ST %Q0.8; END_BLK";
const levels = (...rows) => rows.map((row) => [...row].map(Number));
const THREE_STEPS = { bits: ["M0", "M1", "Q0.4"], steps: levels("100", "010", "011") };

onBothEngines("%DR", (load) => {
  const drum = (DR1 = THREE_STEPS, list = DRUM) => load(il(list), { objects: { DR1 } });
  const bitsOf = (plc, bits = THREE_STEPS.bits) => bits.map((bit) => plc.get(bit)).join("");

  test("the example lights one output a step, and %I0.0 clears them (p.391, 392)", async () => {
    const steps = ["000000", "100000", "010000", "001000", "000100", "000010"];
    const bits = ["Q0.0", "Q0.2", "Q0.4", "Q0.1", "Q0.3", "Q0.5"];
    const plc = await drum({ bits, steps: levels(...steps) });
    plc.scan();
    for (const step of [0, 1, 2, 3, 4, 5, 0, 1]) {
      expect(bits.map((bit) => plc.pin(bit)).join("")).toBe(steps[step]);
      expect(read(plc, "DR1.S Q0.8")).toEqual([step, Number(step === 5)]);
      press(plc, "I0.1");
    }
    press(plc, "I0.0");
    expect(bitsOf(plc, bits)).toBe("000000");
  });

  test("the cam table drives bits of the base and of a module (p.389)", async () => {
    const bits = ["Q0.1", "Q0.3", "Q1.5", "Q0.6", "Q0.5", "Q1.0"];
    const steps = ["001110", "101100", "000000", "000000", "000000", "111000", "011010", "111100"];
    const plc = await drum({ bits, steps: levels(...steps) });
    const seen = range(8).map(() => [bitsOf(plc, bits), press(plc, "I0.1")][0]);
    expect(seen).toEqual(steps);
  });

  test("all 16 columns have their own cams (p.389)", async () => {
    const bits = range(16).map((n) => `M${n}`);
    const steps = ["1000000000000001", "0111111111111110"];
    const plc = await drum({ bits, steps: levels(...steps) });
    expect(bitsOf(plc, bits)).toBe(steps[0]);
    press(plc, "I0.1");
    expect(bitsOf(plc, bits)).toBe(steps[1]);
  });

  test("U acts on its edge, the last step wraps, and R beats U (p.388, 389)", async () => {
    const inputs = { "I0.1": "011010101010110", "I0.0": "000000000111100" };
    expect(play(await drum(), inputs, "DR1.S DR1.F")).toEqual({
      "DR1.S": "011122001000000",
      "DR1.F": "000011000000000",
    });
  });

  test("a drum that is not configured has eight steps (p.388)", async () => {
    const plc = await load(il("LD %I0.1; U %DR0"));
    press(plc, "I0.1", 7);
    expect(read(plc, "DR0.S DR0.F")).toEqual([7, 1]);
    press(plc, "I0.1");
    expect(read(plc, "DR0.S DR0.F")).toEqual([0, 0]);
  });

  test("a drum of one step is always on its last (p.388)", async () => {
    const plc = await drum({ bits: ["M0"], steps: [[1]] });
    expect(play(plc, { "I0.1": "0101" }, "DR1.S DR1.F")).toEqual({
      "DR1.S": "0000",
      "DR1.F": "1111",
    });
  });

  test("a step written by the program acts when the block next runs (p.388)", async () => {
    const plc = await drum(THREE_STEPS, `${DRUM}; LD %I0.2; [%DR1.S := 2]`);
    scanWith(plc, { "I0.2": 1 });
    expect(bitsOf(plc)).toBe("100");
    scanWith(plc, { "I0.2": 0 });
    expect([bitsOf(plc), plc.get("DR1.F")]).toEqual(["011", 1]);
  });

  test("a step number past the last is ignored (p.388)", async () => {
    const plc = await drum();
    press(plc, "I0.1");
    scanWith(plc, { "DR1.S": 3 });
    expect([plc.get("DR1.S"), bitsOf(plc)]).toEqual([1, "010"]);
  });

  test("control bits are written at a change of step or during R, and not between (p.390)", async () => {
    const plc = await drum();
    scanWith(plc, { M0: 0, M1: 1 }, 3);
    expect(bitsOf(plc)).toBe("010");
    scanWith(plc, { "I0.0": 1 });
    scanWith(plc, { M0: 0 });
    expect(bitsOf(plc)).toBe("100");
  });

  test("jumping over the block leaves its control bits (p.390)", async () => {
    const plc = await drum(THREE_STEPS, `LD %I0.2; JMPC %L1; ${DRUM}; %L1:; LD 1; ST %M7`);
    press(plc, "I0.1", 2);
    scanWith(plc, { "I0.2": 1, "I0.0": 1 }, 2);
    expect([plc.get("DR1.S"), bitsOf(plc)]).toEqual([2, "011"]);
  });

  test.each(Object.entries(COLD_STARTS))(
    "a cold start by %s applies step 0 (p.390)",
    async (_, restart) => {
      const plc = await drum();
      press(plc, "I0.1", 2);
      restart(plc);
      plc.scan();
      expect([plc.get("DR1.S"), bitsOf(plc)]).toEqual([0, "100"]);
    },
  );

  test.each(Object.entries(WARM_STARTS))(
    "a warm start by %s applies the present step again (p.390)",
    async (_, restart) => {
      const plc = await drum();
      press(plc, "I0.1", 2);
      scanWith(plc, { M0: 1, M1: 0, "Q0.4": 0 });
      restart(plc);
      plc.scan();
      expect([plc.get("DR1.S"), bitsOf(plc)]).toEqual([2, "011"]);
    },
  );

  test("a forced output holds against the cams (p.389)", async () => {
    const plc = await drum();
    plc.force("Q0.4", 0);
    press(plc, "I0.1", 2);
    expect([bitsOf(plc), plc.pin("Q0.4")]).toEqual(["010", 0]);
  });
});
