import { describe, expect, test } from "vitest";
import { diagnose } from "../support/controllers.js";
import { expectClean, expectRefused, il, range } from "./support.js";

const PULSES = { base: "10ms", preset: 10 };
const ON = [1, 1, 1];
const FULL = { type: "two-phase", presetInput: true, captureInput: true, reflex: [ON, ON] };
const PERIODIC = { scan: { period: "10ms" } };
const LOOP = { measure: "MW0", output: "MW1" };

const loads = async (list, settings) => (await diagnose(il(list), settings)).errors.length === 0;

const enabling = (blocks) => il("LD 1", ...blocks.split(" ").map((block) => `IN %${block}`));

describe("dedicated inputs and outputs", () => {
  test.each([
    ["FC0", {}, "I0.2"],
    ["FC1", {}, "I0.3"],
    ["FC2", {}, "I0.4"],
    ["FC3", {}, "I0.5"],
    ["VFC0", { type: "up" }, "I0.1"],
    ["VFC0", { type: "down", presetInput: true }, "I0.1 I0.2"],
    ["VFC0", { type: "frequency" }, "I0.1"],
    ["VFC0", { type: "up-down", reflex: [null, ON] }, "I0.0 I0.1 Q0.3"],
    ["VFC0", FULL, "I0.0 I0.1 I0.2 I0.3 Q0.2 Q0.3"],
    ["VFC1", { type: "up", captureInput: true, reflex: [ON] }, "I0.4 I0.7 Q0.4"],
    ["VFC1", FULL, "I0.4 I0.5 I0.6 I0.7 Q0.4 Q0.5"],
    ["PWM0", PULSES, "Q0.0"],
    ["PWM1", PULSES, "Q0.1"],
    ["PLS0", PULSES, "Q0.0"],
    ["PLS1", PULSES, "Q0.1"],
  ])("%s as %j takes %s and nothing else (p.372, 373, 397)", async (block, settings, taken) => {
    const addresses = [...range(9).map((n) => `I0.${n}`), ...range(7).map((n) => `Q0.${n}`)];
    const list = addresses.map((one) => `${one[0] === "I" ? "LD" : "ST"} %${one}`).join("\n");
    const { errors } = await diagnose(list, { objects: { [block]: settings } });
    expect(errors.map(({ line }) => addresses[line - 1]).join(" ")).toBe(taken);
    for (const { message } of errors) expect(message).toContain(`belongs to %${block}`);
  });

  test("a block that is only named in the program takes nothing (p.373)", async () => {
    const { errors, warnings } = await diagnose(il("LD %I0.2; IN %FC0; IN %PLS0; ST %Q0.0"));
    expect(errors).toEqual([]);
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/%FC0 is not configured/),
      expect.stringMatching(/%PLS0 is not configured/),
    ]);
  });

  test.each([
    ["LD 1; S %Q0.0", "Q0.0"],
    ["LD 1; [%Q0.0:8 := %MW0]", "Q0.0"],
    ["LDR %I0.2; ST %M0", "I0.2"],
    ["LD 1; [%MW0 := %I0.0:8]", "I0.2"],
  ])("%s cannot reach a block's %s (p.373)", async (list, address) => {
    await expectRefused(il(list), `%${address} belongs to`, { objects: { PLS0: PULSES, FC0: {} } });
  });

  test.each([
    ["a drum", { PLS0: PULSES, DR0: { bits: ["Q0.0"], steps: [[1]] } }, /%Q0\.0 belongs to %PLS0/],
    ["the other pulse block", { PWM1: PULSES, PLS1: PULSES }, /%Q0\.1.* belongs to %P(WM|LS)1/],
    ["%VFC0's preset", { FC0: {}, VFC0: { presetInput: true } }, /%I0\.2.* belongs to %FC0/],
    ["%VFC0's capture", { FC1: {}, VFC0: { captureInput: true } }, /%I0\.3.* belongs to %FC1/],
    ["%VFC1's capture", { FC2: {}, VFC1: { captureInput: true } }, /%I0\.4.* belongs to %FC2/],
    ["%VFC1's preset", { FC3: {}, VFC1: { presetInput: true } }, /%I0\.5.* belongs to %FC3/],
    [
      "a PID loop's PWM output",
      { PWM0: PULSES, PID0: { ...LOOP, pwm: { period: 10, output: "Q0.0" } } },
      /%Q0\.0 belongs to %PWM0/,
    ],
    [
      "a PID loop's manual bit",
      { FC0: {}, PID0: { ...LOOP, manual: { output: 0, enable: "I0.2" } } },
      /%I0\.2 belongs to %FC0/,
    ],
  ])("%s cannot share a block's terminal (p.373)", async (_, objects, message) => {
    await expectRefused("LD 1", message, { objects, ...PERIODIC });
  });

  test("every counter fits at once if none uses an optional input (p.397)", async () => {
    const both = { type: "two-phase" };
    const objects = { FC0: {}, FC1: {}, FC2: {}, FC3: {}, VFC0: both, VFC1: both };
    await expectClean(enabling("FC0 FC1 FC2 FC3 VFC0 VFC1 PWM0 PLS1"), {
      objects: { ...objects, PWM0: PULSES, PLS1: PULSES },
    });
  });

  test.each(["FC1", "VFC0", "PWM0", "PLS1"])(
    "%s must be in the program too (p.373)",
    async (block) => {
      const objects = { [block]: block.startsWith("P") ? PULSES : {} };
      expect(await diagnose(il("LD 1; ST %M0"), { objects })).toMatchObject({
        errors: [],
        warnings: [{ message: expect.stringContaining(`IN %${block}`) }],
      });
      await expectClean(il(`BLK %${block}; LD 1; IN; END_BLK`), { objects });
      expect((await diagnose(il(`LD 1; INN %${block}`), { objects })).warnings).toEqual([]);
    },
  );

  test.each([
    ["R", "S", [ON]],
    ["S", "R", [null, ON]],
  ])("with .%s's reflex output alone, .%s enables nothing (p.400)", async (own, other, reflex) => {
    const list = il(enabling("VFC0"), `ST %VFC0.${own}; ST %VFC0.${other}`);
    expect(await diagnose(list, { objects: { VFC0: { reflex } } })).toMatchObject({
      errors: [],
      warnings: [{ line: 4, message: expect.stringMatching(/not configured/) }],
    });
  });
});

describe("what the program may write", () => {
  const objects = {
    DR0: { bits: ["M1"], steps: [[1]] },
    FC0: {},
    VFC0: {},
    PWM0: PULSES,
    PLS1: PULSES,
  };
  const write = (field, isBit) =>
    il("LD 1", isBit ? `ST %${field}` : `[%${field} := ${field === "VFC0.T" ? 100 : 1}]`);

  test.each(
    "R0.I R0.O DR0.S FC0.V FC0.P VFC0.P VFC0.S0 VFC0.S1 VFC0.T PWM0.R PWM0.P PLS1.N PLS1.P".split(
      " ",
    ),
  )("the word %s can be written (p.370, 371)", async (field) =>
    expectClean(il(enabling("FC0 VFC0 PWM0 PLS1"), write(field)), { objects }),
  );

  test.each([
    ..."R0.E R0.F DR0.F FC0.D VFC0.U VFC0.F VFC0.TH0 VFC0.TH1 PLS1.Q PLS1.D"
      .split(" ")
      .map((one) => [one, true]),
    ["VFC0.V", false],
    ["VFC0.C", false],
  ])("%s is read-only (p.370, 371)", async (field, isBit) => {
    await expectRefused(write(field, isBit), /read-only/, { objects });
  });

  test.each(["FC0.P", "FC0.V", "VFC0.P", "VFC0.S0", "VFC0.S1", "VFC0.T"])(
    "%s is closed to the program if it is not adjustable (p.394, 400)",
    async (field) => {
      const locked = { FC0: { adjustable: false }, VFC0: { adjustable: false } };
      await expectRefused(write(field), /not adjustable/, { objects: locked });
    },
  );

  test.each([
    ["[%MD0 := %FC0.VD]", { FC0: {} }, /single word mode\. Use %FC0\.V,/],
    ["[%MW0 := %VFC0.C]", { VFC0: { double: true } }, /double word mode\. Use %VFC0\.CD,/],
    ["[%PLS0.N := 1]", { PLS0: { ...PULSES, double: true } }, /double word mode\. Use %PLS0\.ND,/],
  ])(
    "%s is refused in the other word mode (p.385, 394, 398)",
    async (operation, given, message) => {
      await expectRefused(il("LD 1", operation), message, { objects: given });
    },
  );
});

describe.each([
  ["TWDLCAA10DRF", { DR: 4, FC: 3, VFC: 1, PWM: 0, PLS: 0 }, 0],
  ["TWDLCDA16DRF", { DR: 4, FC: 3, VFC: 1, PWM: 0, PLS: 0 }, 0],
  ["TWDLCAA24DRF", { DR: 4, FC: 3, VFC: 1, PWM: 0, PLS: 0 }, 2],
  ["TWDLCAA40DRF", { DR: 4, FC: 4, VFC: 2, PWM: 2, PLS: 2 }, 2],
  ["TWDLCAE40DRF", { DR: 4, FC: 4, VFC: 2, PWM: 2, PLS: 2 }, 2],
  ["TWDLMDA20DTK", { DR: 8, FC: 2, VFC: 2, PWM: 2, PLS: 2 }, 2],
  ["TWDLMDA20DRT", { DR: 8, FC: 2, VFC: 2, PWM: 2, PLS: 2 }, 2],
  ["TWDLMDA40DUK", { DR: 8, FC: 2, VFC: 2, PWM: 2, PLS: 2 }, 2],
])("a %s", (model, counts, masters) => {
  const SETTINGS = { DR: { bits: ["M0"], steps: [[1]] }, PWM: PULSES, PLS: PULSES, PID: LOOP };

  test.each(Object.entries({ ...counts, R: 4, PID: 14 }))(
    "numbers its %s blocks below %i (p.375, 381, 388, 393, 396, 425)",
    async (family, count) => {
      const block = (n) => ({ model, objects: { [`${family}${n}`]: SETTINGS[family] ?? {} } });
      if (count > 0) expect(await loads("LD 1", block(count - 1))).toBe(true);
      await expectRefused("LD 1", `%${family}${count}`, block(count));
    },
  );

  test("counts in double words unless it has 10 I/O (p.400)", async () => {
    for (const block of ["FC0", "VFC0"]) {
      const objects = { [block]: { double: true } };
      expect(await loads("LD 1", { model, objects })).toBe(!model.includes("10"));
    }
  });

  test(`takes ${masters} AS-Interface masters (p.196, 200)`, async () => {
    const modules = (count) => range(count).map(() => "TWDNOI10M3");
    expect(await loads("LD 1", { model, modules: modules(masters) })).toBe(true);
    expect(await loads("LD 1", { model, modules: modules(masters + 1) })).toBe(false);
  });
});

test("a base with relay outputs says why it has no pulse blocks (p.381, 384)", async () => {
  const settings = { model: "TWDLCAA24DRF", objects: { PWM0: PULSES } };
  await expectRefused("LD 1", /TWDLCAA24DRF.*(relay|transistor|model)/, settings);
});

test.each(["1.0", "1.11"])("firmware %s has no PID (p.428)", async (firmware) => {
  await expectRefused(il("LD 1; [PID 0]"), /has no PID/, { firmware, objects: { PID0: LOOP } });
});
