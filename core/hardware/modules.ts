// The catalogue of expansion modules.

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
}

export const NO_CHANNELS: Readonly<Channels> = { I: 0, Q: 0, IW: 0, QW: 0 };

// Smallest first within each kind: a module left unnamed becomes the first that fits.
const CATALOGUE: [string, Partial<Channels>][] = [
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
  ["AMI2HT", { IW: 2 }],
  ["AMO1HT", { QW: 1 }],
  ["AMM3HT", { IW: 2, QW: 1 }],
  ["ALM3LT", { IW: 2, QW: 1 }],
  ["AMI2LT", { IW: 2 }],
  ["AMI4LT", { IW: 4 }],
  ["AMI8HT", { IW: 8 }],
  ["ARI8HT", { IW: 8 }],
  ["AVO2HT", { QW: 2 }],
  ["AMM6HT", { IW: 4, QW: 2 }],
];

export const MODULES: ReadonlyMap<string, Module> = new Map(
  ["TWD", "TM2"].flatMap((prefix) =>
    CATALOGUE.map(([name, channels]) => [
      prefix + name,
      { model: prefix + name, channels: { ...NO_CHANNELS, ...channels } },
    ]),
  ),
);
