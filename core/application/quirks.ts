// The quirks: behaviour that the guide leaves open and a firmware profile chooses.

/** The choices of each, the default first. The kernel's enums in shared/quirks.ts keep this order. */
export const QUIRK_CHOICES = {
  divideByZero: ["keep", "zero"],
  overflowResult: ["wrap", "saturate", "keep"],
  arithmeticCarry: ["untouched", "set"],
  divisionRounding: ["towards-zero", "down"],
  badOperand: ["keep", "zero"],
  squareRoot: ["down", "nearest"],
  shiftCarry: ["written", "set-only"],
  shiftRightFill: ["zero", "sign"],
  concatOrder: ["low-first", "high-first"],
  dwordFill: ["sign", "zero"],
  floatRounding: ["even", "away", "truncate"],
  floatOutOfRange: ["saturate", "keep"],
  nanToInteger: ["zero", "lowest"],
  negativeZero: ["positive", "kept"],
  negativeExp: ["ordinary", "invalid"],
  negativePower: ["ordinary", "invalid"],
  rotateArray: ["up", "down"],
  lookUpTie: ["mean", "first"],
  timerPhase: ["from-start", "free-running"],
  counterPriority: ["reset", "set"],
  counterFlags: ["until-count", "until-reset"],
  shiftRegisterFill: ["zero", "rotate"],
  stepCounterEnd: ["wrap", "stop"],
  registerFull: ["ignore", "overwrite"],
  registerEmpty: ["keep", "zero"],
  registerOrder: ["store-first", "retrieve-first"],
  drumReset: ["level", "edge"],
  grafcetConflict: ["activation", "deactivation"],
  grafcetInitScan: ["idle", "scanned"],
  coldStartEvents: ["enabled", "masked"],
  compactPowerUp: ["warm", "cold"],
} as const;

export type QuirkName = keyof typeof QUIRK_CHOICES;
export type Quirks = { [Name in QuirkName]: (typeof QUIRK_CHOICES)[Name][number] };

export const QUIRK_NAMES = Object.keys(QUIRK_CHOICES) as QuirkName[];

/** 0 for the default. */
export const rankOf = (quirks: Quirks, name: QuirkName): number =>
  (QUIRK_CHOICES[name] as readonly string[]).indexOf(quirks[name]);
