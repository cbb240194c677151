// What the emulator does where the guide is silent, under the names that recordings use.

import type { QuirkName } from "../../core/application/quirks.js";

const QUIRKS: Record<QuirkName, string> = {
  divideByZero: "The target of a division by zero",
  overflowResult: "The target after an overflow",
  arithmeticCarry: "%S17 after an unsigned carry or borrow",
  divisionRounding: "The rounding of a negative quotient",
  badOperand: "The target of SQRT, BTI or ITB with a bad operand",
  squareRoot: "The rounding of an integer SQRT",
  shiftCarry: "%S17 after a shift that puts out a 0",
  shiftRightFill: "What SHR brings in",
  concatOrder: "The order of CONCATW's words",
  dwordFill: "The high word that DWORD gives",
  floatRounding: "The rounding of a float to an integer",
  floatOutOfRange: "The target when a float is too large for it",
  nanToInteger: "The integer that a NaN becomes",
  negativeZero: "The sign of a float zero",
  negativeExp: "EXP of a negative number",
  negativePower: "EXPT of a negative number",
  rotateArray: "The direction of ROL_ARR",
  lookUpTie: "LKUP at two equal X",
  timerPhase: "When a timer's first tick falls",
  counterPriority: "A counter with R and S together",
  counterFlags: "What clears a counter's E and F",
  shiftRegisterFill: "What a %SBR shift brings in",
  stepCounterEnd: "%SC at its ends",
  registerFull: "A store in a full register",
  registerEmpty: "A retrieval from an empty register",
  registerOrder: "A store and a retrieval together",
  drumReset: "A drum's control bits while R stays 1",
  grafcetConflict: "A step activated and deactivated together",
  grafcetInitScan: "The initial steps in the scan that %S21 sets them",
  coldStartEvents: "%S31 and %S38 after a cold start",
  compactPowerUp: "A compact base's start at power-up",
};

export const RULINGS = {
  ...QUIRKS,
  overflowFlag: "When %S18 is set",
  rotation: "The direction of ROL",
  wordBits: "Bits taken from any word",
  doubleIndex: "The unit of an index on %MD and %MF",
  floatSpecials: "Subnormals and the bits of a NaN",
  angles: "Angles beyond one turn",
  memoryEdges: "When an edge on %M shows",
  timerZeroPreset: "A timer with preset 0",
  blockInputs: "When a block runs, and its edges during R",
  counterDone: "When a counter's D is 1",
  stepCounterStore: "Storing in a %SC bit",
  drumSteps: "A drum's last step, R with U, and a step out of range",
  grafcetPace: "How far a chart moves in a scan",
  programRestart: "%S1 set by the program",
  scanPeriod: "%SW0 and %SW30",
  pidLaw: "A PID's first sample",
  costs: "Instruction and scan times",
  allocation: "Which %M and %MW exist",
  modbusMap: "What each Modbus function reads",
  modbusExceptions: "Modbus limits and exception codes",
};

export type Ruling = keyof typeof RULINGS;

export const RULING_NAMES = Object.keys(RULINGS) as Ruling[];
