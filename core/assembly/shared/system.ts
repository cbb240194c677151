// The system bits and words that the kernel manages, by address (chapter 16).

import { SYSTEM_BITS, SYSTEM_WORDS } from "./memory-map";

export const COLD_START = SYSTEM_BITS + 0;
export const WARM_START = SYSTEM_BITS + 1;
export const TIME_BASES = SYSTEM_BITS + 4;
export const RESET_OUTPUTS = SYSTEM_BITS + 9;
export const WATCHDOG_OVERFLOW = SYSTEM_BITS + 11;
export const RUNNING = SYSTEM_BITS + 12;
export const FIRST_SCAN = SYSTEM_BITS + 13;
export const CARRY = SYSTEM_BITS + 17;
export const OVERFLOW = SYSTEM_BITS + 18;
export const PERIOD_OVERRUN = SYSTEM_BITS + 19;
export const INDEX_OVERFLOW = SYSTEM_BITS + 20;
export const GRAFCET_INIT = SYSTEM_BITS + 21;
export const GRAFCET_RESET = SYSTEM_BITS + 22;
export const GRAFCET_FREEZE = SYSTEM_BITS + 23;

export const SCAN_PERIOD = SYSTEM_WORDS + 2 * 0;
export const STATUS = SYSTEM_WORDS + 2 * 6;
export const WATCHDOG = SYSTEM_WORDS + 2 * 11;
export const FLOAT_STATUS = SYSTEM_WORDS + 2 * 17;
export const LAST_SCAN = SYSTEM_WORDS + 2 * 30;
export const LONGEST_SCAN = SYSTEM_WORDS + 2 * 31;
export const SHORTEST_SCAN = SYSTEM_WORDS + 2 * 32;
export const CONTROLLER_TYPE = SYSTEM_WORDS + 2 * 67;
export const HOURGLASSES = SYSTEM_WORDS + 2 * 76;

/** The codes of %SW6. */
export enum Mode {
  NO_CONFIG = 0,
  STOP = 2,
  RUN = 3,
  HALT = 4,
}

export enum Start {
  NONE = 0,
  WARM = 1,
  COLD = 2,
}
