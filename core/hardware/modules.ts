// The catalogue of expansion modules.

import type { SignalName } from "./analog.js";

/** How many channels of each kind a base or module has, by the family that addresses them. */
export interface Channels {
  I: number;
  Q: number;
  IW: number;
  QW: number;
}

export interface Module {
  model: string;
  channels: Channels;
  /** What its analog channels can be set to, the default first. */
  inputSignals: SignalName[];
  outputSignals: SignalName[];
  isMaster: boolean;
}

export const NO_CHANNELS: Readonly<Channels> = { I: 0, Q: 0, IW: 0, QW: 0 };

export const MASTER_MODEL = "TWDNOI10M3";

const STANDARD: SignalName[] = ["0-10V", "4-20mA"];
const THERMOCOUPLES: SignalName[] = ["K", "J", "T"];

// Smallest first within each kind: a module left unnamed becomes the first that fits.
const CATALOGUE: [string, Partial<Channels>, inputs?: SignalName[], outputs?: SignalName[]][] = [
  ["DDI8DT", { I: 8 }],
  ["DAI8DT", { I: 8 }],
  ["DDI16DT", { I: 16 }],
  ["DDI16DK", { I: 16 }],
  ["DDI32DK", { I: 32 }],
  ["DRA8RT", { Q: 8 }],
  ["DDO8TT", { Q: 8 }],
  ["DDO8UT", { Q: 8 }],
  ["DRA16RT", { Q: 16 }],
  ["DDO16TK", { Q: 16 }],
  ["DDO16UK", { Q: 16 }],
  ["DDO32TK", { Q: 32 }],
  ["DDO32UK", { Q: 32 }],
  ["DMM8DRT", { I: 4, Q: 4 }],
  ["DMM24DRF", { I: 16, Q: 8 }],
  ["AMI2HT", { IW: 2 }, STANDARD],
  ["AMO1HT", { QW: 1 }, [], STANDARD],
  ["AMM3HT", { IW: 2, QW: 1 }, STANDARD, STANDARD],
  ["ALM3LT", { IW: 2, QW: 1 }, [...THERMOCOUPLES, "PT100"], STANDARD],
  ["AMI2LT", { IW: 2 }, THERMOCOUPLES],
  ["AMI4LT", { IW: 4 }, [...STANDARD, "PT100"]],
  ["AMI8HT", { IW: 8 }, ["0-10V", "0-20mA"]],
  ["ARI8HT", { IW: 8 }, ["NTC"]],
  ["AVO2HT", { QW: 2 }, [], ["+-10V"]],
  ["AMM6HT", { IW: 4, QW: 2 }, STANDARD, STANDARD],
  ["NOI10M3", {}],
];

export const MODULES: ReadonlyMap<string, Module> = new Map(
  ["TWD", "TM2"].flatMap((prefix) =>
    CATALOGUE.map(([name, some, inputSignals = [], outputSignals = []]): [string, Module] => {
      const model = prefix + name;
      const channels = { ...NO_CHANNELS, ...some };
      const isMaster = MASTER_MODEL.endsWith(name);
      return [model, { model, channels, inputSignals, outputSignals, isMaster }];
    }),
  ),
);
