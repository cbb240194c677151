// The catalogue of bases and their limits (p.27–34, 53, 70, 77, 184, 284, 322, 364, 388, 393–396, 522).

export interface Base {
  model: string;
  compact: boolean;
  inputs: number;
  outputs: number;
  /** This many outputs, from the first on, are transistors; the rest are relays. */
  transistorOutputs: number;
  modules: number;
  /** %IW0.0.0 and on: potentiometers, then a modular base's analog channel. */
  analogInputs: number;
  /** What %SW67 reads. */
  typeCode: number;
  programBytes: number;
  takesExtendedMemory: boolean;
  memoryBits: number;
  timers: number;
  drums: number;
  fastCounters: number;
  veryFastCounters: number;
  lastStep: number;
  lastLabel: number;
  lastSubroutine: number;
  doubleWords: boolean;
  floats: boolean;
  events: boolean;
  /** Built in, so that it needs no cartridge. */
  calendar: boolean;
  externalBattery: boolean;
  ethernet: boolean;
  takesPort2: boolean;
  /** The supply is 100–240 V AC, and otherwise 24 V DC. */
  mains: boolean;
  /** The longest power cut that goes unnoticed, in milliseconds. */
  supplyFilter: number;
}

const FULL = {
  modules: 7,
  analogInputs: 2,
  programBytes: 32_768,
  takesExtendedMemory: true,
  memoryBits: 256,
  timers: 128,
  lastStep: 95,
  lastLabel: 63,
  lastSubroutine: 63,
  doubleWords: true,
  floats: true,
  events: true,
  calendar: false,
  externalBattery: false,
  ethernet: false,
  takesPort2: true,
};
const LESSER = { modules: 4, takesExtendedMemory: false, floats: false };

const MODULAR = { ...FULL, compact: false, drums: 8, fastCounters: 2, veryFastCounters: 2 };
const MODULAR_20 = { ...MODULAR, inputs: 12, outputs: 8 };

const COMPACT = { ...FULL, compact: true, drums: 4 };
const COMPACT_40 = {
  ...{ ...COMPACT, inputs: 24, outputs: 16, transistorOutputs: 2 },
  ...{ fastCounters: 4, veryFastCounters: 2, calendar: true, externalBattery: true },
};
const COMPACT_RELAY = {
  ...COMPACT,
  ...LESSER,
  transistorOutputs: 0,
  fastCounters: 3,
  veryFastCounters: 1,
};
const COMPACT_SMALL = {
  ...{ ...COMPACT_RELAY, modules: 0, analogInputs: 1, memoryBits: 128, timers: 64 },
  ...{ lastStep: 62, lastLabel: 16, lastSubroutine: 15 },
};
const SMALLEST = { programBytes: 8192, doubleWords: false, events: false, takesPort2: false };

// prettier-ignore
const SERIES: [string[], Omit<Base, "model" | "mains" | "supplyFilter">][] = [
  [["TWDLCAA10DRF", "TWDLCDA10DRF"], { ...COMPACT_SMALL, ...SMALLEST, inputs: 6, outputs: 4, typeCode: 0x8b0 }],
  [["TWDLCAA16DRF", "TWDLCDA16DRF"], { ...COMPACT_SMALL, inputs: 9, outputs: 7, programBytes: 16_384, typeCode: 0x8b1 }],
  [["TWDLCAA24DRF", "TWDLCDA24DRF"], { ...COMPACT_RELAY, inputs: 14, outputs: 10, typeCode: 0x8b3 }],
  [["TWDLCAA40DRF", "TWDLCDA40DRF"], { ...COMPACT_40, typeCode: 0x8b8 }],
  [["TWDLCAE40DRF", "TWDLCDE40DRF"], { ...COMPACT_40, ethernet: true, typeCode: 0x8b9 }],
  [["TWDLMDA20DTK", "TWDLMDA20DUK"], { ...MODULAR_20, ...LESSER, transistorOutputs: 8, typeCode: 0x8b2 }],
  [["TWDLMDA20DRT"],                 { ...MODULAR_20, transistorOutputs: 2, typeCode: 0x8b6 }],
  [["TWDLMDA40DTK", "TWDLMDA40DUK"], { ...MODULAR, inputs: 24, outputs: 16, transistorOutputs: 16, typeCode: 0x8b4 }],
];

/** The sixth letter of the reference is A for an AC supply and D for a DC one. */
const supplyOf = (model: string): Pick<Base, "mains" | "supplyFilter"> =>
  model[5] === "A" ? { mains: true, supplyFilter: 10 } : { mains: false, supplyFilter: 1 };

export const BASES: ReadonlyMap<string, Base> = new Map(
  SERIES.flatMap(([models, limits]) =>
    models.map((model) => [model, { model, ...supplyOf(model), ...limits }]),
  ),
);

/** It has every feature. */
export const DEFAULT_BASE = BASES.get("TWDLCAE40DRF")!;
