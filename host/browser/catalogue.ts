// The bases, modules and options in plain words, for the forms that choose among them.

import { BASES } from "../../core/hardware/bases.js";
import { type Module, MODULES } from "../../core/hardware/modules.js";
import * as options from "../../core/hardware/options.js";

export interface CatalogueEntry {
  summary: string;
  /** For a module, the keys that it takes besides its type. */
  keys?: string[];
}

const OPTIONS = {
  [options.CALENDAR_CARTRIDGE]: "calendar",
  [options.BACKUP_CARTRIDGE]: "32K backup",
  [options.EXTENDED_MEMORY]: "64K memory",
  [options.COMPACT_DISPLAY]: "display, compact",
  [options.MODULAR_DISPLAY]: "display, modular",
  ...Object.fromEntries(
    options.PORT_ADAPTERS.map((name) => [name, `port 2, RS-${/\d+/.exec(name)![0]}`]),
  ),
};

function describe({ channels: { I, Q, IW, QW }, isMaster }: Module): CatalogueEntry {
  if (isMaster)
    return { summary: "AS-Interface master", keys: ["slaves", "autoAddressing", "offline"] };
  const parts = [
    I && `${I} in`,
    Q && `${Q} out`,
    IW && `${IW} analog in`,
    QW && `${QW} analog out`,
  ];
  return {
    summary: parts.filter(Boolean).join(", "),
    keys: [IW ? "inputs" : [], QW ? "outputs" : []].flat(),
  };
}

export const catalogue = (): Record<string, CatalogueEntry> =>
  Object.fromEntries([
    ...[...BASES].map(([model, { compact, inputs, outputs, ethernet }]) => [
      model,
      {
        summary: `${compact ? "compact" : "modular"}, ${inputs} in, ${outputs} out${ethernet ? ", Ethernet" : ""}`,
      },
    ]),
    ...[...MODULES].map(([model, module]) => [model, describe(module)]),
    ...Object.entries(OPTIONS).map(([name, summary]) => [name, { summary }]),
  ]);
