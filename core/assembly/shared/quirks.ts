// The quirks that the kernel looks at: one byte each, from Setup.QUIRKS. A byte holds the rank of
// the profile's choice, so 0 is always the default.

export enum Quirk {
  OVERFLOW_RESULT = 0,
  ARITHMETIC_CARRY = 1,
  DIVISION_ROUNDING = 2,
  BAD_OPERAND = 3,
  SHIFT_CARRY = 4,
  SHIFT_RIGHT_FILL = 5,
  FLOAT_ROUNDING = 6,
  FLOAT_OUT_OF_RANGE = 7,
  LOOK_UP_TIE = 8,
  COUNTER_PRIORITY = 9,
  COUNTER_FLAGS = 10,
  SHIFT_REGISTER_FILL = 11,
  STEP_COUNTER_END = 12,
  REGISTER_FULL = 13,
  REGISTER_EMPTY = 14,
  REGISTER_ORDER = 15,
  DRUM_RESET = 16,
  GRAFCET_CONFLICT = 17,
  GRAFCET_INIT_SCAN = 18,
  SQUARE_ROOT = 19,
  NEGATIVE_ZERO = 20,
  NEGATIVE_EXP = 21,
  NEGATIVE_POWER = 22,
  NAN_TO_INTEGER = 23,
  COLD_START_EVENTS = 24,
}

export enum OverflowResult {
  WRAP = 0,
  SATURATE = 1,
  KEEP = 2,
}

export enum FloatRounding {
  EVEN = 0,
  AWAY = 1,
  TRUNCATE = 2,
}

/** Added to a Calculation that a quirk changes. No engine inlines the sum, so the kernel gets it. */
export const WITH_QUIRKS = 0x80;
