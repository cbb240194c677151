import { describe, expect, it } from "vitest";
import { Controller } from "../../core/index.js";
import { diagnose } from "../support/controllers.js";
import { expectClean, expectRefused, il, range } from "./support.js";

const SMALL = { bits: 128, timers: 64, lastStep: 62, lastLabel: 16, lastSubroutine: 15 };
const LARGE = { bits: 256, timers: 128, lastStep: 95, lastLabel: 63, lastSubroutine: 63 };

// Models; inputs, outputs and modules; limits; the widest types (p.33); %SW67 (p.522).
const BASES = [
  ["TWDLCAA10DRF TWDLCDA10DRF", 6, 4, 0, SMALL, "", 0x8b0],
  ["TWDLCAA16DRF TWDLCDA16DRF", 9, 7, 0, SMALL, "D", 0x8b1],
  ["TWDLCAA24DRF TWDLCDA24DRF", 14, 10, 4, LARGE, "D", 0x8b3],
  ["TWDLCAA40DRF TWDLCDA40DRF", 24, 16, 7, LARGE, "DF", 0x8b8],
  ["TWDLCAE40DRF TWDLCDE40DRF", 24, 16, 7, LARGE, "DF", 0x8b9],
  ["TWDLMDA20DTK TWDLMDA20DUK", 12, 8, 4, LARGE, "D", 0x8b2],
  ["TWDLMDA20DRT", 12, 8, 7, LARGE, "DF", 0x8b6],
  ["TWDLMDA40DTK TWDLMDA40DUK", 24, 16, 7, LARGE, "DF", 0x8b4],
].flatMap(([models, ...rest]) => models.split(" ").map((model) => [model, ...rest]));

describe.each(BASES)("a %s", (model, inputs, outputs, modules, limits, types, code) => {
  const { bits, timers, lastStep, lastLabel, lastSubroutine } = limits;

  it.each([
    ["input", inputs - 1, "LD %I0.@"],
    ["output", outputs - 1, "LD 1; ST %Q0.@"],
    ["memory bit (p.27)", bits - 1, "LD %M@"],
    ["memory word (p.30)", 2999, "LD [%MW@ = 0]"],
    ["timer (p.322)", timers - 1, "LD %TM@.Q"],
    ["counter (p.329)", 127, "LD %C@.D"],
    ["step (p.284)", lastStep, "=*= @"],
    ["step bit (p.28)", lastStep, "LD %X@"],
    ["label (p.363)", lastLabel, "%L@:; LD 1"],
    ["subroutine (p.364)", lastSubroutine, "LD 1; END; SR@:; LD 1; RET"],
  ])("has its last %s at %i", async (_, last, list) => {
    await expectClean(il(list.replace("@", last)), { model });
    await expectRefused(il(list.replace("@", last + 1)), new RegExp(model), { model });
  });

  it(`takes ${modules} modules, named or inferred`, async () => {
    const rack = (count) => ({ model, modules: range(count).map(() => "TWDDDI8DT") });
    await expectClean(`LD %I${modules}.0`, rack(modules));
    await expectClean(`LD %I${modules}.0`, { model });
    await expectRefused("LD 1", /module/, rack(modules + 1));
    await expectRefused(`LD %I${modules + 1}.0`, /module|Positions/, { model });
  });

  it.each([
    ["double words", "D", ["LD [%MD0 = 0]", "LD [%KD0 = 0]", "LD 1; [%MD0:2 := 0]"]],
    ["floats", "F", ["LD [%MF0 = 0.0]", "LD [%KF0 = 0.0]", "LD 1; [%MF0:2 := 0.0]"]],
  ])("has %s only if p.33 says so", async (_, type, lists) => {
    for (const list of lists) {
      if (types.includes(type)) await expectClean(il(list), { model });
      else await expectRefused(il(list), new RegExp(model), { model });
    }
  });

  it("runs a rung from its last input to its last output, and gives its type (p.522)", async () => {
    const [input, output] = [`%I0.${inputs - 1}`, `%Q0.${outputs - 1}`];
    const plc = await Controller.create({ model, list: il(`LD ${input}; ST ${output}`) });
    plc.set(input, 1);
    plc.scan();
    expect([plc.pin(output), plc.get("SW67")]).toEqual([1, code]);
  });
});

describe("modules", () => {
  it.each(
    [
      ["DDI8DT DAI8DT", { I: 8 }],
      ["DDI16DT DDI16DK", { I: 16 }],
      ["DDI32DK", { I: 32 }],
      ["DRA8RT DDO8TT DDO8UT", { Q: 8 }],
      ["DRA16RT DDO16TK DDO16UK", { Q: 16 }],
      ["DDO32TK DDO32UK", { Q: 32 }],
      ["DMM8DRT", { I: 4, Q: 4 }],
      ["DMM24DRF", { I: 16, Q: 8 }],
      ["AMI2HT AMI2LT", { IW: 2 }],
      ["AMO1HT", { QW: 1 }],
      ["AMM3HT ALM3LT", { IW: 2, QW: 1 }],
      ["AMI4LT", { IW: 4 }],
      ["AMI8HT ARI8HT", { IW: 8 }],
      ["AVO2HT", { QW: 2 }],
      ["AMM6HT", { IW: 4, QW: 2 }],
    ].flatMap(([names, channels]) => names.split(" ").map((name) => [name, channels])),
  )("a %s has the channels %j under either prefix", async (name, channels) => {
    for (const prefix of ["TWD", "TM2"]) {
      const settings = { modules: [prefix + name] };
      for (const family of ["I", "Q", "IW", "QW"]) {
        const count = channels[family] ?? 0;
        const test = (channel) => `LD %${family}1.${channel}${family.endsWith("W") ? ":X0" : ""}`;
        if (count > 0) await expectClean(test(count - 1), settings);
        await expectRefused(test(count), /does not exist/, settings);
      }
    }
  });

  it("an address beyond the named modules is refused (p.41)", async () => {
    await expectRefused("LD %I2.0", /modules/, { modules: ["TWDDDI8DT"] });
  });
});

describe("program size", () => {
  const ofLength = (count) => "LD %M0\n".repeat(count);

  it("a program too large for its model loads with a warning (p.53)", async () => {
    // No encoding fits 9000 instructions in 8 KB, and any fits 500.
    const model = "TWDLCAA10DRF";
    await expectClean(ofLength(500), { model });
    expect(await diagnose(ofLength(9000), { model })).toMatchObject({
      errors: [],
      warnings: [{ message: expect.stringContaining(model) }],
    });
  });

  it("only a program above 50,000 instructions is refused", async () => {
    expect((await diagnose(ofLength(50_000))).errors).toEqual([]);
    await expectRefused(ofLength(50_001), /50,000/);
  });
});
