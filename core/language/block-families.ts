// The function blocks as a program sees them: inputs, outputs and named fields (p.318, 370).

import {
  BlockKind,
  Counter,
  Drum,
  Register,
  ShiftRegister,
  StepCounter,
  Timer,
} from "../assembly/shared/blocks.js";
import { Exchange } from "../assembly/shared/comms.js";
import * as map from "../assembly/shared/memory-map.js";
import { Encoding } from "../assembly/shared/probes.js";
import { FastCounter, PulseOutput, VeryFastCounter as Vfc } from "../assembly/shared/pulses.js";
import { Pid } from "../assembly/shared/regulation.js";
import type { Base } from "../hardware/bases.js";
import type { Access } from "./objects.js";

export interface Field {
  offset: number;
  encoding: Encoding;
  access: Access;
  /** The values that an animation table accepts, if fewer than the word holds. */
  range?: readonly [number, number];
}

export interface BlockFamily {
  name: string;
  noun: string;
  kind: BlockKind;
  address: number;
  size: number;
  /** The number of its first member, if not 0. */
  first?: number;
  count: (base: Base) => number;
  inputs: string[];
  /** The fields that `LD Q` and the like can name after OUT_BLK. */
  outputs: string[];
  fields: Record<string, Field>;
  /** It works between instructions too, by interrupt. */
  live?: boolean;
  /** Bits named by number, as in %SBR0.15. */
  numbered?: Field & { count: number };
}

const output = (offset: number): Field => ({ offset, encoding: Encoding.BIT, access: "read" });

const fourDigits = (offset: number, access: Access): Field => {
  return { offset, encoding: Encoding.WORD, access, range: [0, 9999] };
};

const word = (offset: number, access: Access = "write"): Field => ({
  offset,
  encoding: Encoding.WORD,
  access,
});

/** Each count under its own name, and with a D as the double word that it is the low half of. */
function counts(offsets: Record<string, number>, access: Access): Record<string, Field> {
  return Object.fromEntries(
    Object.entries(offsets).flatMap(([name, offset]) => [
      [name, { offset, encoding: Encoding.UNSIGNED_WORD, access }],
      [`${name}D`, { offset, encoding: Encoding.UNSIGNED_DOUBLE, access }],
    ]),
  );
}

const PULSE_OUTPUT = {
  kind: BlockKind.PULSE_OUTPUT,
  size: PulseOutput.SIZE,
  // Relays are too slow for it (p.381).
  count: (base: Base): number => Math.min(base.transistorOutputs, map.PULSE_CHANNELS),
  live: true,
};

const FAMILIES: BlockFamily[] = [
  {
    name: "TM",
    noun: "timer",
    kind: BlockKind.TIMER,
    address: map.TIMERS,
    size: Timer.SIZE,
    count: (base) => base.timers,
    inputs: ["IN"],
    outputs: ["Q"],
    fields: {
      V: fourDigits(Timer.V, "adjust"),
      P: fourDigits(Timer.P, "write"),
      Q: output(Timer.Q),
    },
  },
  {
    name: "C",
    noun: "counter",
    kind: BlockKind.COUNTER,
    address: map.COUNTERS,
    size: Counter.SIZE,
    count: () => map.COUNTER_COUNT,
    inputs: ["R", "S", "CU", "CD"],
    outputs: ["E", "D", "F"],
    fields: {
      V: fourDigits(Counter.V, "adjust"),
      P: fourDigits(Counter.P, "write"),
      E: output(Counter.E),
      D: output(Counter.D),
      F: output(Counter.F),
    },
  },
  {
    name: "SBR",
    noun: "shift register",
    kind: BlockKind.SHIFT_REGISTER,
    address: map.SHIFT_REGISTERS,
    size: ShiftRegister.SIZE,
    count: () => map.SHIFT_REGISTER_COUNT,
    inputs: ["R", "CU", "CD"],
    outputs: [],
    fields: {},
    numbered: {
      offset: ShiftRegister.BITS,
      encoding: Encoding.WORD_BIT,
      access: "write",
      count: 16,
    },
  },
  {
    name: "SC",
    noun: "step counter",
    kind: BlockKind.STEP_COUNTER,
    address: map.STEP_COUNTERS,
    size: StepCounter.SIZE,
    count: () => map.STEP_COUNTER_COUNT,
    inputs: ["R", "CU", "CD"],
    outputs: [],
    fields: {},
    numbered: { offset: StepCounter.STEP, encoding: Encoding.STEP, access: "write", count: 256 },
  },
  {
    name: "R",
    noun: "register",
    kind: BlockKind.REGISTER,
    address: map.REGISTERS,
    size: Register.SIZE,
    count: () => map.REGISTER_COUNT,
    inputs: ["R", "I", "O"],
    outputs: ["E", "F"],
    fields: {
      I: word(Register.I),
      O: word(Register.O),
      E: output(Register.E),
      F: output(Register.F),
    },
  },
  {
    name: "DR",
    noun: "drum",
    kind: BlockKind.DRUM,
    address: map.DRUMS,
    size: Drum.SIZE,
    count: (base) => base.drums,
    inputs: ["R", "U"],
    outputs: ["F"],
    fields: { S: { ...word(Drum.S), range: [0, 7] }, F: output(Drum.F) },
  },
  {
    name: "FC",
    noun: "fast counter",
    kind: BlockKind.FAST_COUNTER,
    address: map.FAST_COUNTERS,
    size: FastCounter.SIZE,
    count: (base) => base.fastCounters,
    live: true,
    inputs: ["IN", "R"],
    outputs: ["D"],
    fields: {
      ...counts({ V: FastCounter.V, P: FastCounter.P }, "write"),
      D: output(FastCounter.D),
    },
  },
  {
    name: "VFC",
    noun: "very fast counter",
    kind: BlockKind.VERY_FAST_COUNTER,
    address: map.VERY_FAST_COUNTERS,
    size: Vfc.SIZE,
    count: (base) => base.veryFastCounters,
    live: true,
    inputs: ["IN", "S"],
    outputs: ["F", "U", "TH0", "TH1"],
    fields: {
      ...counts({ V: Vfc.V, C: Vfc.C }, "read"),
      ...counts({ P: Vfc.P, S0: Vfc.S0, S1: Vfc.S1 }, "write"),
      T: word(Vfc.T),
      F: output(Vfc.F),
      U: output(Vfc.U),
      TH0: output(Vfc.TH0),
      TH1: output(Vfc.TH1),
      R: { ...output(Vfc.R), access: "write" },
      S: { ...output(Vfc.S), access: "write" },
    },
  },
  {
    ...PULSE_OUTPUT,
    name: "PWM",
    noun: "pulse width modulator",
    address: map.PWM_OUTPUTS,
    inputs: ["IN"],
    outputs: [],
    fields: { R: word(PulseOutput.R), P: word(PulseOutput.P) },
  },
  {
    ...PULSE_OUTPUT,
    name: "PLS",
    noun: "pulse generator",
    address: map.PLS_OUTPUTS,
    inputs: ["IN", "R"],
    outputs: ["Q", "D"],
    fields: {
      ...counts({ N: PulseOutput.N }, "write"),
      P: word(PulseOutput.P),
      Q: output(PulseOutput.Q),
      D: output(PulseOutput.D),
    },
  },
  {
    name: "MSG",
    noun: "message block",
    kind: BlockKind.MESSAGE,
    address: map.EXCHANGES,
    size: Exchange.SIZE,
    first: 1,
    count: (base) => (base.ethernet ? 3 : 2),
    live: true,
    inputs: ["R"],
    outputs: ["D", "E"],
    fields: { D: output(Exchange.D), E: output(Exchange.E) },
  },
  {
    name: "PID",
    noun: "PID loop",
    kind: BlockKind.PID,
    address: map.PIDS,
    size: Pid.SIZE,
    count: () => map.PID_COUNT,
    inputs: [],
    outputs: [],
    fields: {},
  },
];

export const BLOCK_FAMILIES: ReadonlyMap<string, BlockFamily> = new Map(
  FAMILIES.map((family) => [family.name, family]),
);
