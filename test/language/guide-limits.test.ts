import { describe, expect, it } from "vitest";
import { diagnose } from "../support/controllers.js";
import { expectClean, il } from "./support.js";

async function expectWarning(text, line, message, settings = {}) {
  expect(await diagnose(il(text), settings), text).toMatchObject({
    errors: [],
    warnings: [{ line, message: expect.stringMatching(message) }],
  });
}

describe("a number assigned to a block's word", () => {
  const PULSES = { base: "10ms", preset: 10 };
  const DRUM = { bits: ["M0"], steps: Array(8).fill([0]) };

  it.each([
    [322, "TM0.P", {}, [0, 9999], [-1, 10_000], /0 to 9999/],
    [329, "C0.P", {}, [0, 9999], [-1, 10_000], /0 to 9999/],
    [382, "PWM0.P", PULSES, [0, 32_767], [-1], /0 to 32767/],
    [385, "PLS0.P", PULSES, [0, 32_767], [-1], /0 to 32767/],
    [385, "PLS0.N", PULSES, [0, 32_767], [-1, 32_768], /0 to 32767/],
    [385, "PLS0.ND", { ...PULSES, double: true }, [0, 4_294_967_295], []],
    [388, "DR0.S", DRUM, [0, 7], [-1, 8], /0 to 7/],
    [394, "FC0.P", {}, [1, 65_535, "16#FFFF"], [0], /1 to 65535/],
    [399, "VFC0.T", { type: "frequency" }, [100, 1000], [0, 500], /100 or 1000/],
  ])("is held to the range of p.%i for %s", async (_, field, given, inside, outside, mend) => {
    const [block] = field.split(".");
    const settings = { objects: { [block]: given } };
    const enable = /^(C|DR)/.test(block) ? "" : `; IN %${block}`;
    const program = (value) => `LD 1; [%${field} := ${value}]${enable}`;
    for (const value of inside) await expectClean(il(program(value)), settings);
    for (const value of outside) await expectWarning(program(value), 2, mend, settings);
  });

  it("is not taken for the result when it is one operand of two", () =>
    expectClean(il("LD 1; [%C0.P := 20000 / %MW0]")));

  it("is all that a drum's step takes (p.388)", async () => {
    for (const operation of ["%DR0.S := %MW0", "INC %DR0.S"])
      await expectWarning(`LD 1; [${operation}]`, 2, /only a number/, { objects: { DR0: DRUM } });
  });
});

describe("what the guide does not allow loads with a warning", () => {
  it.each([
    ["XOR of a number (p.312)", "LD %M0; XOR 1; ST %M1", 2, /bits only/],
    ["XORN of a comparison (p.312)", "LD %M0; XORN [%MW0 > 1]; ST %M1", 2, /bits only/],
    [
      "an assignment in parentheses (p.261)",
      "LD 1; AND( %M0; [%MW0 := 1]; ); ST %M1",
      3,
      /parenth/,
    ],
    ["step 0 (p.284)", "LD %X0; ST %M0", 1, /%X1/],
    [
      "%S22 set for a step (p.512)",
      "=*= 1; LD 1; SR3; END; SR3:; LD 1; S %S22; RET",
      3,
      /%S22.*SR3/,
    ],
  ])("%s", (_, text, line, message) => expectWarning(text, line, message));

  it.each([
    ["XOR of a bit (p.312)", "LD %M0; XOR %MW0:X1; XORR %M2; ST %M1"],
    ["a string of steps from 0 (p.46)", "LD 1; [%MW0 := %X0:16]"],
    ["%S22 set for pre-processing", "LD 1; SR3; =*= 1; END; SR3:; LD 1; S %S22; RET"],
  ])("but not %s", (_, text) => expectClean(il(text)));

  it("a pulse count against a negative number (p.29)", async () => {
    const program = (value) => `LD [%FC0.V > ${value}]; IN %FC0`;
    await expectWarning(program(-1), 1, /no sign/, { objects: { FC0: {} } });
    await expectClean(il(program(65_535)), { objects: { FC0: {} } });
  });
});
