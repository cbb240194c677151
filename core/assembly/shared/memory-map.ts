// Where everything lives in the kernel's linear memory. AssemblyScript and TypeScript both import
// this folder, so it holds plain constants only. A bit takes a whole byte, 0 or 1.

import { Counter, ShiftRegister, StepCounter, Timer, TimerSetup } from "./blocks";
import { Condition, Change, Probe } from "./probes";

/** The base and seven modules, then the bases of seven remote controllers. */
export const LOCAL_SLOTS = 8;
export const SLOT_BITS = 32;
export const IO_BITS = 16 * SLOT_BITS;
export const SLOT_WORDS = 8;
export const IO_WORD_BYTES = LOCAL_SLOTS * SLOT_WORDS * 2;
export const NETWORK_WORDS = 4;

export const MEMORY_BIT_COUNT = 256;
export const MEMORY_WORD_COUNT = 3000;
export const CONSTANT_WORD_COUNT = 256;
export const SYSTEM_COUNT = 128;
export const STEP_COUNT = 96;
export const TIMER_COUNT = 128;
export const COUNTER_COUNT = 128;
export const SHIFT_REGISTER_COUNT = 8;
export const STEP_COUNTER_COUNT = 8;
export const NESTING_LIMIT = 8;

/** The processor's own state. Times are 64-bit nanoseconds. */
export enum Cpu {
  CLOCK = 0x10,
  SCANS = 0x18,
  SCAN_START = 0x20,
  /** The start that the next scan in RUN announces through %S0 or %S1. */
  PENDING_START = 0x28,
  MODE = 0x29,
  END = 0x2a,
}

/** What the kernel works out from the rest, kept to spare the scan that work. */
export enum Cache {
  /** The program may run undisturbed until this time. */
  DEADLINE = 0x40,
  NEXT_TIME_BASE = 0x48,
  NEXT_TIMER_TICK = 0x50,
  LAST_SCAN_TIME = 0x58,
  RUNNING_TIMERS = 0x60,
  INPUTS_CHANGED = 0x70,
  TRANSITIONS_PENDING = 0x71,
}

/** The running task's context. Nothing here outlives a scan. */
export enum Task {
  START = 0x80,
  RETURN = 0x88,
  ACCUMULATOR = 0x8c,
  /** Parentheses and MPS levels, for the main program and then for a subroutine. */
  STACKS = 0x90,
  END = 0xb0,
}

/** The application's configuration and the firmware profile, written once at load. */
export enum Setup {
  PROGRAM = 0x100,
  COST_BEFORE_PROGRAM = 0x104,
  COST_AFTER_PROGRAM = 0x108,
  PERIOD = 0x10c,
  WATCHDOG = 0x10e,
  TYPE_CODE = 0x110,
  OUTPUT_BYTES = 0x112,
  ANALOG_OUTPUT_BYTES = 0x114,
  /** One bit for each 16 bytes from INPUTS on, set where the program tests an edge. */
  EDGE_GROUPS = 0x118,
  HAS_CHART = 0x128,
  DIVIDE_BY_ZERO_CLEARS = 0x129,
  TIMERS_FREE_RUNNING = 0x12a,
}

/** What the host is watching. */
export enum Observer {
  CONDITIONS = 0x180,
  PROBES = 0x184,
  CHANGES = 0x188,
}

// A cold start clears everything from INPUTS up to DATA_END.
export const INPUTS = 0x200;
export const MEMORY_BITS = INPUTS + IO_BITS;
export const EDGE_BYTES = IO_BITS + MEMORY_BIT_COUNT;
/** Add one of these to a bit's address for its last sample or its edges. */
export const TO_SAMPLE = EDGE_BYTES;
export const TO_RISING = 2 * EDGE_BYTES;
export const TO_FALLING = 3 * EDGE_BYTES;
export const OUTPUTS = INPUTS + 4 * EDGE_BYTES;
export const SYSTEM_BITS = OUTPUTS + IO_BITS;
export const STEPS = SYSTEM_BITS + SYSTEM_COUNT;
/** Add one of these to a step's address for the chart's work in the present scan. */
export const TO_SCANNED = STEP_COUNT;
export const TO_ACTIVATE = 2 * STEP_COUNT;
export const TO_DEACTIVATE = 3 * STEP_COUNT;
export const TO_PREPOSITIONED = 4 * STEP_COUNT;
export const SYSTEM_WORDS = STEPS + 5 * STEP_COUNT;
export const INPUT_WORDS = SYSTEM_WORDS + 2 * SYSTEM_COUNT;
export const OUTPUT_WORDS = INPUT_WORDS + IO_WORD_BYTES;
export const NETWORK_INPUTS = OUTPUT_WORDS + IO_WORD_BYTES;
export const NETWORK_OUTPUTS = NETWORK_INPUTS + 8 * NETWORK_WORDS * 2;
export const MEMORY_WORDS = NETWORK_OUTPUTS + 8 * NETWORK_WORDS * 2;
export const TIMERS = MEMORY_WORDS + 2 * MEMORY_WORD_COUNT;
export const COUNTERS = TIMERS + TIMER_COUNT * Timer.SIZE;
export const SHIFT_REGISTERS = COUNTERS + COUNTER_COUNT * Counter.SIZE;
export const STEP_COUNTERS = SHIFT_REGISTERS + SHIFT_REGISTER_COUNT * ShiftRegister.SIZE;
export const DATA_END = STEP_COUNTERS + STEP_COUNTER_COUNT * StepCounter.SIZE;

// The terminals belong to the world outside, so no restart clears the inputs among them.
export const INPUT_LEVELS = (DATA_END + 15) & ~15;
export const INPUT_WORD_LEVELS = INPUT_LEVELS + IO_BITS;
export const OUTPUT_PINS = INPUT_WORD_LEVELS + IO_WORD_BYTES;
export const OUTPUT_WORD_PINS = OUTPUT_PINS + IO_BITS;
export const STATE_END = OUTPUT_WORD_PINS + IO_WORD_BYTES;

export const CONSTANT_WORDS = STATE_END;
export const INITIAL_STEPS = CONSTANT_WORDS + 2 * CONSTANT_WORD_COUNT;
export const TIMER_SETUPS = INITIAL_STEPS + STEP_COUNT;
export const COUNTER_PRESETS = TIMER_SETUPS + TIMER_COUNT * TimerSetup.SIZE;

export const CONDITION_LIMIT = 512;
export const PROBE_LIMIT = 1024;
export const CHANGE_LIMIT = 512;
export const CONDITIONS = COUNTER_PRESETS + 2 * COUNTER_COUNT;
export const PROBES = CONDITIONS + CONDITION_LIMIT * Condition.SIZE;
export const CHANGES = PROBES + PROBE_LIMIT * Probe.SIZE;
/** Must not pass `memoryBase` in asconfig.json, where the kernel's own data begins. */
export const MAP_END = CHANGES + CHANGE_LIMIT * Change.SIZE;
