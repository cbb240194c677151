// The catalogue of bases and their limits (p.27–34, 53, 77, 184, 284, 322, 364, 388, 393–396, 522).

export interface Base {
  model: string;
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
  memoryBits: number;
  timers: number;
  lastStep: number;
  lastLabel: number;
  lastSubroutine: number;
  doubleWords: boolean;
  floats: boolean;
}

const SMALL = {
  transistorOutputs: 0,
  modules: 0,
  analogInputs: 1,
  memoryBits: 128,
  timers: 64,
  lastStep: 62,
  lastLabel: 16,
  lastSubroutine: 15,
  floats: false,
};
const FULL = {
  modules: 7,
  analogInputs: 2,
  programBytes: 32_768,
  memoryBits: 256,
  timers: 128,
  lastStep: 95,
  lastLabel: 63,
  lastSubroutine: 63,
  doubleWords: true,
  floats: true,
};
const COMPACT_40 = { ...FULL, inputs: 24, outputs: 16, transistorOutputs: 2 };
const MODULAR_20 = { ...FULL, inputs: 12, outputs: 8 };

const SERIES: [string[], Omit<Base, "model">][] = [
  [
    ["TWDLCAA10DRF", "TWDLCDA10DRF"],
    { ...SMALL, inputs: 6, outputs: 4, typeCode: 0x8b0, programBytes: 8192, doubleWords: false },
  ],
  [
    ["TWDLCAA16DRF", "TWDLCDA16DRF"],
    { ...SMALL, inputs: 9, outputs: 7, typeCode: 0x8b1, programBytes: 16_384, doubleWords: true },
  ],
  [
    ["TWDLCAA24DRF", "TWDLCDA24DRF"],
    {
      ...FULL,
      inputs: 14,
      outputs: 10,
      transistorOutputs: 0,
      modules: 4,
      typeCode: 0x8b3,
      floats: false,
    },
  ],
  [["TWDLCAA40DRF", "TWDLCDA40DRF"], { ...COMPACT_40, typeCode: 0x8b8 }],
  [["TWDLCAE40DRF", "TWDLCDE40DRF"], { ...COMPACT_40, typeCode: 0x8b9 }],
  [
    ["TWDLMDA20DTK", "TWDLMDA20DUK"],
    { ...MODULAR_20, transistorOutputs: 8, modules: 4, typeCode: 0x8b2, floats: false },
  ],
  [["TWDLMDA20DRT"], { ...MODULAR_20, transistorOutputs: 2, typeCode: 0x8b6 }],
  [
    ["TWDLMDA40DTK", "TWDLMDA40DUK"],
    { ...FULL, inputs: 24, outputs: 16, transistorOutputs: 16, typeCode: 0x8b4 },
  ],
];

export const BASES: ReadonlyMap<string, Base> = new Map(
  SERIES.flatMap(([models, limits]) => models.map((model) => [model, { model, ...limits }])),
);

/** It has every feature. */
export const DEFAULT_BASE = BASES.get("TWDLCAE40DRF")!;
