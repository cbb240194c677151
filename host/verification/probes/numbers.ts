// The probes of arithmetic on words, double words and floats.

import { type Drafter, Word } from "./probe.js";
import { Script } from "./script.js";

const operands = (a: number | string, b: number | string = 0): string =>
  `[%MW10 := ${a}]; [%MW11 := ${b}]`;

export const arithmetic: Drafter = () => {
  const script = new Script().once();
  const calculations = [
    ["divideByZero", "7 / 0", operands(7), "%MW10 / %MW11"],
    ["divideByZero", "7 REM 0", operands(7), "%MW10 REM %MW11"],
    ["overflowResult", "32767 + 2", operands(32_767, 2), "%MW10 + %MW11"],
    ["overflowResult", "300 * -300", operands(300, -300), "%MW10 * %MW11"],
    ["overflowResult", "-32768 / -1", operands("16#8000", -1), "%MW10 / %MW11"],
    ["badOperand", "SQRT(-4)", operands(-4), "SQRT(%MW10)"],
    ["badOperand", "BTI(16#00AB)", operands("16#00AB"), "BTI(%MW10)"],
    ["badOperand", "ITB(10000)", operands(10_000), "ITB(%MW10)"],
  ] as const;
  for (const [ruling, what, before, expression] of calculations) {
    script.target(ruling, what, `R %S18; ${before}`, expression);
    script.bit("overflowFlag", `%S18 after ${what}`, "", "%S18");
  }
  const carry = (before: string, expression: string): string =>
    `LD 1; ${before}; [%MW12 := ${expression}]`;
  // prettier-ignore
  script
    .ask("overflowResult", "INC of 32767", "LD 1; R %S18; [@ := 32767]; [INC @]")
    .bit("overflowFlag", "%S18 after INC of 32767", "", "%S18")
    .bit("overflowFlag", "%S18 after DEC of -32768", "LD 1; R %S18; [%MW10 := 16#8000]; [DEC %MW10]", "%S18")
    .target("divisionRounding", "-7 / 2", operands(-7, 2), "%MW10 / %MW11")
    .target("divisionRounding", "-7 REM 2", operands(-7, 2), "%MW10 REM %MW11")
    .target("squareRoot", "SQRT(15)", operands(15), "SQRT(%MW10)")
    .target("shiftRightFill", "SHR(16#8000, 4)", operands("16#8000"), "SHR(%MW10, 4)")
    .target("rotation", "ROL(16#8001, 1)", operands("16#8001"), "ROL(%MW10, 1)")
    .bit("arithmeticCarry", "%S17 after 16#FFFF + 2", carry(`R %S17; ${operands(-1, 2)}`, "%MW10 + %MW11"), "%S17")
    .bit("arithmeticCarry", "%S17 after 1 - 2", carry(`R %S17; ${operands(1, 2)}`, "%MW10 - %MW11"), "%S17")
    .bit("shiftCarry", "%S17, at 1 before SHL(1, 1)", carry(`S %S17; ${operands(1)}`, "SHL(%MW10, 1)"), "%S17")
    .bit("wordBits", "%MW128:X2 of 4", "LD 1; [%MW128 := 4]", "%MW128:X2")
    .add("LD 1; R %S17; R %S18; ST %M42");
  return {
    name: "arithmetic",
    purpose: "Overflow, division, BCD and shifts",
    ...script,
    seconds: 1,
  };
};

export const doubleWords: Drafter = (base) => {
  if (!base.doubleWords) return undefined;
  const table = "[%MD20 := 1]; [%MD22 := 2]; [%MD24 := 3]";
  // prettier-ignore
  const script = new Script()
    .once()
    .target("concatOrder", "The low word of CONCATW(1, 2)", `${operands(1, 2)}; [%MD12 := CONCATW(%MW10, %MW11)]`, "%MW12")
    .target("dwordFill", "The high word of DWORD(-2)", `${operands(-2)}; [%MD12 := DWORD(%MW10)]`, "%MW13")
    .target("doubleIndex", "%MD20[2] of 1, 2, 3", `${table}; ${operands(2)}; [%MD12 := %MD20[%MW10]]`, "%MW12")
    .bit("doubleIndex", "%MD20[2] = 2 in a comparison", "", "[%MD20[%MW10] = 2]")
    .target("overflowResult", "The high word of ABS(16#80000000)", `${operands(0, "16#8000")}; [%MD12 := 77]; [%MD12 := ABS(%MD10)]`, "%MW13")
    .target("rotateArray", "The first of 1, 2, 3 after ROL_ARR", `${table}; [ROL_ARR(1, %MD20:3)]`, "%MW20");
  return { name: "double-words", purpose: "Double words and their tables", ...script, seconds: 1 };
};

export const floats: Drafter = (base) => {
  if (!base.floats) return undefined;
  const script = new Script().once();
  for (const value of ["2.5", "3.5", "-2.5", "1.75"]) {
    script.target(
      "floatRounding",
      `REAL_TO_INT(${value})`,
      `[%MF10 := ${value}]`,
      "REAL_TO_INT(%MF10)",
    );
  }
  const highWords = [
    ["negativeZero", "-1.0 * 0.0", "-1.0", "%MF10 * 0.0"],
    ["subnormals", "2.0E-38 / 4.0", "2.0E-38", "%MF10 / 4.0"],
    ["nanBits", "0.0 / 0.0", "0.0", "%MF10 / %MF10"],
    ["negativeExp", "EXP(-1.0)", "-1.0", "EXP(%MF10)"],
    ["negativePower", "EXPT(-2.0, 3)", "-2.0", "EXPT(%MF10, 3)"],
    ["angleConversion", "DEG_TO_RAD(360.0)", "360.0", "DEG_TO_RAD(%MF10)"],
    ["angleConversion", "DEG_TO_RAD(450.0)", "450.0", "DEG_TO_RAD(%MF10)"],
  ] as const;
  for (const [ruling, what, value, expression] of highWords) {
    script.target(
      ruling,
      `The high word of ${what}`,
      `[%MF10 := ${value}]; [%MF12 := ${expression}]`,
      "%MW13",
    );
  }
  const array = [1, 0, 0, 0, 1, 2, 1, 6, 2, 8].map(
    (value, at) => `[%MF${20 + 2 * at} := ${value}.0]`,
  );
  // prettier-ignore
  script
    .bit("largeAngles", "%S18 after SIN(20000.0)", "LD 1; R %S18; [%MF10 := 20000.0]; [%MF12 := SIN(%MF10)]", "%S18")
    .target("floatOutOfRange", "REAL_TO_INT(40000.0)", "[%MF10 := 40000.0]", "REAL_TO_INT(%MF10)")
    .target("nanToInteger", "REAL_TO_INT of a NaN", "[%MF10 := 0.0]; [%MF12 := %MF10 / %MF10]", "REAL_TO_INT(%MF12)")
    .target("lookUpTie", "The high word of LKUP between Y of 2.0 and 6.0", `${array.join(";")}; [%MW10 := LKUP(%MF20, 10)]`, "%MW23")
    .bit("lookUpPastEnd", "Status 8 for 10 floats where 4 are left", `LD 1; [%MW11 := 10]; [%MW10 := LKUP(%MF${Word.COUNT - 8}, %MW11)]`, "[%MW10 = 8]");
  return { name: "floats", purpose: "Floats, their conversions and LKUP", ...script, seconds: 1 };
};
