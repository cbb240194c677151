// The function blocks as a program sees them: inputs, outputs and named fields (p.318, 370).

import {
  BlockKind,
  Counter,
  type Input,
  ShiftRegister,
  StepCounter,
  Timer,
} from "../assembly/shared/blocks.js";
import * as map from "../assembly/shared/memory-map.js";
import { Encoding } from "../assembly/shared/probes.js";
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
  count: (base: Base) => number;
  inputs: (keyof typeof Input | (string & {}))[];
  /** The fields that `LD Q` and the like can name after OUT_BLK. */
  outputs: string[];
  fields: Record<string, Field>;
  /** Bits named by number, as in %SBR0.15. */
  numbered?: Field & { count: number };
}

const output = (offset: number): Field => ({ offset, encoding: Encoding.BIT, access: "read" });

const fourDigits = (offset: number, access: Access): Field => {
  return { offset, encoding: Encoding.WORD, access, range: [0, 9999] };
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
];

export const BLOCK_FAMILIES: ReadonlyMap<string, BlockFamily> = new Map(
  FAMILIES.map((family) => [family.name, family]),
);
