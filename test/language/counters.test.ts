import { describe, expect, it } from "vitest";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import { expectRefused, il, play, randomFrom, range } from "./support.js";

const [R, S, CU, CD] = ["I0.0", "I0.1", "I0.2", "I0.3"];
const INPUTS = { R, S, CU, CD };

const inBlock = (block, inputs) =>
  il(`BLK ${block}`, ...inputs.map((name) => `LD %${INPUTS[name]}; ${name}`), "END_BLK");
const apart = (block, inputs) =>
  il(...inputs.map((name) => `LD %${INPUTS[name]}; ${name} ${block}`));
const STYLES = [
  ["in a BLK", inBlock],
  ["with separate instructions", apart],
];

const preset = (value) => ({ objects: { C1: { preset: value } } });

onBothEngines("counters", (load) => {
  describe.each(STYLES)("%s", (_, write) => {
    const list = write("%C1", ["R", "S", "CU", "CD"]);

    it("CU and CD count rising edges, and D shows V = P (p.330)", async () => {
      const plc = await load(list, preset(2));
      expect(play(plc, { [CU]: "1101010000", [CD]: "0000001101" }, "C1.V C1.D")).toEqual({
        "C1.V": "1112232221",
        "C1.D": "0001101110",
      });
    });

    it.each([
      ["F", 9999, CU, 0, CU, 1],
      ["E", 0, CD, 9999, CD, 9998],
    ])("%s is set by wrapping from %i, until the next count (p.330)", async (...row) => {
      const [flag, from, input, wrapped, next, after] = row;
      const plc = await load(list, preset(5));
      scanWith(plc, { "C1.V": from });
      press(plc, input);
      plc.scan(3);
      expect(read(plc, "C1.V C1.E C1.F")).toEqual([wrapped, +(flag === "E"), +(flag === "F")]);
      press(plc, next);
      expect(read(plc, "C1.V C1.E C1.F")).toEqual([after, 0, 0]);
    });

    it("wrapping back clears one flag and sets the other", async () => {
      const plc = await load(list, preset(5));
      press(plc, CD);
      press(plc, CU);
      expect(read(plc, "C1.V C1.E C1.F")).toEqual([0, 0, 1]);
      press(plc, CD);
      expect(read(plc, "C1.V C1.E C1.F")).toEqual([9999, 1, 0]);
    });

    it("CU and CD together leave V as it was (p.330)", async () => {
      const plc = await load(list, preset(5));
      scanWith(plc, { "C1.V": 3, [CU]: 1, [CD]: 1 });
      expect(plc.get("C1.V")).toBe(3);
    });

    it("S loads the preset, sets D and beats counting (p.331)", async () => {
      const plc = await load(list, preset(7));
      expect(play(plc, { [S]: "011100", [CU]: "001001" }, "C1.V C1.D")).toEqual({
        "C1.V": "077778",
        "C1.D": "011110",
      });
    });

    it("R clears V, E, D and F, and beats S and counting (p.331)", async () => {
      const plc = await load(list, preset(9999));
      press(plc, CD);
      expect(read(plc, "C1.V C1.E C1.D")).toEqual([9999, 1, 1]);
      scanWith(plc, { [R]: 1, [S]: 1, [CU]: 1 });
      expect(read(plc, "C1.V C1.E C1.D C1.F")).toEqual([0, 0, 0, 0]);
    });

    it("D is 0 while R is 1, even with a preset of 0 (p.331)", async () => {
      const plc = await load(list, preset(0));
      expect(play(plc, { [R]: "010" }, "C1.D")).toEqual({ "C1.D": "101" });
    });

    it("an edge that comes while R is 1 is not counted afterwards", async () => {
      const plc = await load(list, preset(5));
      expect(play(plc, { [R]: "11000", [CU]: "01101" }, "C1.V")).toEqual({ "C1.V": "00001" });
    });

    it("a cold restart clears the counter and restores its preset (p.331)", async () => {
      const plc = await load(list, preset(5));
      plc.set("C1.P", 9999);
      press(plc, CD);
      scanWith(plc, { S0: 1 });
      expect(read(plc, "C1.V C1.E C1.D C1.F C1.P")).toEqual([0, 0, 0, 0, 5]);
    });

    it("a warm restart and a stop keep V (p.331)", async () => {
      const plc = await load(list, preset(5));
      press(plc, CU, 3);
      scanWith(plc, { S1: 1 });
      plc.stop();
      press(plc, CU);
      plc.start();
      plc.scan();
      expect(plc.get("C1.V")).toBe(3);
    });
  });

  it("a BLK follows a model of the counter through random inputs (p.330–331)", async () => {
    const plc = await load(inBlock("%C1", ["CD", "CU", "S", "R"]), preset(2));
    const random = randomFrom(331);
    const chance = (inverse) => Number((random() >>> 8) % inverse === 0);
    let [value, empty, full, wasUp, wasDown] = [0, 0, 0, 0, 0];
    for (const scan of range(3000)) {
      const [reset, set, up, down] = [chance(20), chance(20), chance(2), chance(2)];
      const step = (up & ~wasUp) - (down & ~wasDown);
      if (reset) [value, empty, full] = [0, 0, 0];
      else if (set) value = 2;
      else if (step) {
        [empty, full] = [+(value + step < 0), +(value + step > 9999)];
        value = (value + step + 10000) % 10000;
      }
      [wasUp, wasDown] = [up, down];
      scanWith(plc, { [R]: reset, [S]: set, [CU]: up, [CD]: down });
      const expected = [value, empty, +(!reset && value === 2), full];
      expect(read(plc, "C1.V C1.E C1.D C1.F"), `scan ${scan}`).toEqual(expected);
    }
  });

  it("the default preset is 9999 (p.329)", async () => {
    expect((await load(apart("%C127", ["CU"]))).get("C127.P")).toBe(9999);
  });

  it("a new preset reaches D only when the block next runs (p.331)", async () => {
    const plc = await load(il("LD %M0; [%C1.P := 0]; LD %M1; ENDC; LD 0; CU %C1"), preset(5));
    expect(play(plc, { M0: "0110", M1: "0110" }, "C1.P C1.D")).toEqual({
      "C1.P": "5000",
      "C1.D": "0001",
    });
  });

  it.each([
    ["wired (p.319)", "OUT_BLK; LD D; AND %M1; ST %Q0.0; END_BLK"],
    ["unwired (p.320)", "END_BLK; LD %C1.D; AND %M1; ST %Q0.0"],
  ])("a gated counter with a falling-edge reset works with its output %s", async (_, tail) => {
    const plc = await load(il("BLK %C1; LDF %I1.0; R; LD %I1.3; AND %M0; CU", tail), preset(2));
    const inputs = { "I1.3": "10101000", M0: "00111111", "I1.0": "00000110", M1: "11111011" };
    expect(play(plc, inputs, "C1.V Q0.0")).toEqual({ "C1.V": "00112220", "Q0.0": "00001010" });
  });

  it("E and F can be wired after OUT_BLK (p.317)", async () => {
    const outputs = "OUT_BLK; LD E; ST %M0; LD F; ST %M1; END_BLK";
    const plc = await load(il(`BLK %C1; LD %${CU}; CU; LD %${CD}; CD`, outputs));
    expect(play(plc, { [CD]: "0100", [CU]: "0010" }, "M0 M1")).toEqual({ M0: "0100", M1: "0011" });
  });

  it("a BLK runs once, after its inputs, and a separate input runs at once", async () => {
    const plc = await load(
      il(
        "BLK %C1; LD %M0; CU; LD [%C1.V = 1]; R; OUT_BLK; LD 1; [%MW1 := %C1.V]; END_BLK",
        "LD %M0; CU %C2; LD [%C2.V = 1]; R %C2; LD 1; [%MW2 := %C2.V]",
      ),
    );
    expect(play(plc, { M0: "11" }, "MW1 MW2")).toEqual({ MW1: "10", MW2: "00" });
  });

  it.each(STYLES)("a batch of 5000 is counted %s (p.332)", async (_, write) => {
    const plc = await load(il(write("%C1", ["R", "CU"]), "LD %C1.D; ST %Q0.0"), preset(5000));
    press(plc, CU, 4999);
    expect(plc.get("Q0.0")).toBe(0);
    press(plc, CU);
    expect(plc.get("Q0.0")).toBe(1);
    press(plc, R);
    expect(read(plc, "C1.V Q0.0")).toEqual([0, 0]);
  });

  it("a counter that turns round at its ends swings between 0 and 3 (p.333)", async () => {
    const plc = await load(
      il(
        "BLK %C1; LD %I0.0; ANDN %M0; CU; LD %I0.0; AND %M0; CD; END_BLK",
        "LDN %I0.0; AND %C1.D; S %M0",
        "LDN %I0.0; AND [%C1.V = 0]; R %M0",
      ),
      preset(3),
    );
    expect(play(plc, { "I0.0": "10".repeat(8) }, "C1.V")).toEqual({ "C1.V": "1122332211001122" });
  });
});

/** Bit 15 first, as the guide draws it. */
const bitsOf = (plc) => range(16).reduce((drawn, j) => plc.get(`SBR2.${j}`) + drawn, "");

onBothEngines("shift registers", (load) => {
  describe.each(STYLES)("%s", (_, write) => {
    it.each([
      ["CU shifts left and loses bit 15", { [CU]: 1 }, "0110000111001010"],
      ["CD shifts right and loses bit 0", { [CD]: 1 }, "0101100001110010"],
      ["R clears every bit, and beats a shift", { [R]: 1, [CU]: 1 }, "0000000000000000"],
      ["a cold restart clears every bit", { S0: 1 }, "0000000000000000"],
      ["a warm restart keeps every bit", { S1: 1 }, "1011000011100101"],
    ])("%s (p.334–335)", async (_, inputs, expected) => {
      const plc = await load(write("%SBR2", ["R", "CU", "CD"]));
      [..."1011000011100101"].forEach((bit, at) => plc.set(`SBR2.${15 - at}`, Number(bit)));
      plc.scan();
      scanWith(plc, inputs, 3);
      expect(bitsOf(plc)).toBe(expected);
    });
  });

  it.each(["BLK %SBR2; LD %S6; CU; END_BLK", "LD %S6; CU %SBR2"])(
    "fed with its inverted top bit by %s, it fills and empties once a second (p.335)",
    async (shift) => {
      const plc = await load(il("LDN %SBR2.15; ST %SBR2.0", shift));
      let model = 1;
      for (const second of range(40)) {
        plc.run("1s");
        model = (model << 1) & 0xffff;
        model |= 1 - (model >> 15);
        expect(bitsOf(plc), `second ${second}`).toBe(model.toString(2).padStart(16, "0"));
      }
    },
  );
});

const activeSteps = (plc) => range(256).filter((j) => plc.get(`SC3.${j}`));

onBothEngines("step counters", (load) => {
  describe.each(STYLES)("%s", (_, write) => {
    const list = write("%SC3", ["R", "CU", "CD"]);

    it("CU and CD move the one active step (p.337)", async () => {
      const plc = await load(list);
      const seen = [activeSteps(plc)];
      for (const input of [CU, CU, CU, CD, CD, CD]) {
        press(plc, input);
        seen.push(activeSteps(plc));
      }
      expect(seen).toEqual([[0], [1], [2], [3], [2], [1], [0]]);
    });

    it("it wraps between steps 255 and 0", async () => {
      const plc = await load(list);
      press(plc, CD);
      expect(activeSteps(plc)).toEqual([255]);
      press(plc, CU);
      expect(activeSteps(plc)).toEqual([0]);
    });

    it.each([
      ["R returns to step 0, and beats CU (p.336)", { [R]: 1, [CU]: 1 }, 0],
      ["a cold restart returns to step 0 (p.339)", { S0: 1 }, 0],
      ["a warm restart keeps the step (p.339)", { S1: 1 }, 2],
    ])("%s", async (_, inputs, step) => {
      const plc = await load(list);
      press(plc, CU, 2);
      scanWith(plc, inputs);
      expect(activeSteps(plc)).toEqual([step]);
    });
  });

  it.each(["ST", "S"])("%s of 1 in a step's bit makes it the active step (p.336)", async (coil) => {
    const plc = await load(il(`LD %M0; ${coil} %SC3.200`));
    plc.scan();
    expect(activeSteps(plc)).toEqual([0]);
    scanWith(plc, { M0: 1 });
    expect(activeSteps(plc)).toEqual([200]);
  });

  it.each([
    "BLK %SC3; LD %SC3.3; OR %M1; R; LD %M0; CU; END_BLK",
    "LD %SC3.3; OR %M1; R %SC3; LD %M0; CU %SC3",
  ])("three outputs take turns when step 3 resets the block: %s (p.338)", async (block) => {
    const plc = await load(il(block, ...range(3).map((j) => `LD %SC3.${j}; ST %Q0.${j}`)));
    expect(play(plc, { M0: "010101010", M1: "000000001" }, "Q0.0 Q0.1 Q0.2")).toEqual({
      "Q0.0": "100000101",
      "Q0.1": "011000010",
      "Q0.2": "000110000",
    });
  });
});

describe("the configuration of counters", () => {
  it.each([-1, 10000])("a preset of %i is refused (p.329)", async (value) => {
    await expectRefused("LD 1", /9999/, preset(value));
  });
});
