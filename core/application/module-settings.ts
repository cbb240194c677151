// The `modules` key: each module's type, its analog channels or its AS-Interface slaves.

import * as z from "zod/mini";
import { channelOf, SIGNAL_NAMES } from "../hardware/analog.js";
import { AsInterfaceMaster, parseProfile, parseSlaveAddress } from "../hardware/as-interface.js";
import type { Base } from "../hardware/bases.js";
import { MODULES, signalsOf } from "../hardware/modules.js";
import { Rack } from "../hardware/rack.js";
import {
  choice,
  dictionary,
  flag,
  integer,
  list,
  mapping,
  text,
  withDefault,
} from "../schema/schema-parts.js";
import type { KeyReport } from "../schema/validate.js";
import { count, listOf } from "../text/wording.js";

const word = integer(-32_768, 32_767);
const range = z.union(
  [
    choice(["normal", "celsius", "fahrenheit"]),
    z
      .tuple([word, word])
      .check(
        z.refine(
          ([min, max]) => min < max,
          "The min must be less than the max. Swap them, or widen the range.",
        ),
      ),
  ],
  "normal, celsius, fahrenheit, or [min, max] from -32768 to 32767",
);
const channels = list(
  mapping({
    signal: z.optional(
      z.union([choice([...SIGNAL_NAMES, "unused"]), text], "a signal, such as 0-10V"),
    ),
    range: withDefault(range, "normal"),
  }),
);

export const moduleName = choice([...MODULES.keys()]);
export const moduleSchema = mapping({
  type: moduleName,
  inputs: z.optional(channels),
  outputs: z.optional(channels),
  slaves: z.optional(dictionary(text)),
  autoAddressing: z.optional(flag),
  offline: z.optional(flag),
});

type ModuleSettings = z.output<typeof moduleSchema>;

function readChannels(rack: Rack, slot: number, settings: ModuleSettings, report: KeyReport): void {
  const module = rack.modules[slot - 1]!;
  const { model, channels, converters } = module;
  for (const [key, family] of [
    ["inputs", "IW"],
    ["outputs", "QW"],
  ] as const) {
    const [converter, signals] = [converters[family], signalsOf(module, family)];
    let isWarned = false;
    settings[key]?.forEach(({ signal = signals[0], range }, number) => {
      const here = report.at(key, number);
      if (!converter || number >= channels[family]) {
        return here.error(
          `A ${model} has ${count(channels[family], `analog ${key.slice(0, -1)}`)}. Remove this one.`,
        );
      }
      const unused = signal === "unused";
      const known = converter.signals.find(({ name }) => unused || name === signal);
      const mend = `Use ${listOf([...signals, "unused"])}.`;
      if (!known) return here.at("signal").error(`A ${model} has no ${signal} here. ${mend}`);
      if (known.isLacking && !isWarned) {
        here.at("signal").warn(`A real ${model} has no ${signal}, though it works here. ${mend}`);
        isWarned = true;
      }
      const channel = here.at("range").attempt(() => channelOf(converter, known, range));
      if (channel) rack.analogSettings.set(`%${family}${slot}.${number}`, { ...channel, unused });
    });
  }
}

function readMaster(rack: Rack, slot: number, settings: ModuleSettings, report: KeyReport): void {
  const { slaves, autoAddressing = true, offline = false } = settings;
  const master = new AsInterfaceMaster(slot, { autoAddressing, offline, infersSlaves: !slaves });
  report.attempt(() => rack.addMaster(master));
  for (const [address, profile] of Object.entries(slaves ?? {})) {
    const here = report.at("slaves", address);
    here.attempt(() => master.add(parseSlaveAddress(address), parseProfile(profile)));
    // p.196
    if (/^\s*7\.4\./.test(profile))
      here.warn("A real master takes no 7.4 profile, and here it is digital. Use a 7.3 slave.");
  }
}

export function readRack(base: Base, given: unknown[] | undefined, report: KeyReport): Rack {
  const modules = given?.map((one, index) => {
    if (typeof one === "object") return report.at(index).validate(moduleSchema, one);
    const type = report.at(index).validate(moduleName, one);
    return type === undefined ? undefined : { type };
  });
  // With a faulty module, inferring them all spares the program a flood of errors.
  if (!modules?.every((one) => one !== undefined)) return new Rack(base);
  if (modules.length > base.modules) {
    const limit = base.modules === 0 ? "no modules" : `at most ${count(base.modules, "module")}`;
    report.at(base.modules).error(`A ${base.model} takes ${limit}. Choose another model.`);
  }

  const rack = new Rack(
    base,
    modules.map(({ type }) => MODULES.get(type)!),
  );
  modules.forEach((settings: ModuleSettings, index) => {
    const here = report.at(index);
    readChannels(rack, index + 1, settings, here);
    if (rack.modules[index]!.isMaster) return readMaster(rack, index + 1, settings, here);
    for (const key of ["slaves", "autoAddressing", "offline"].filter((one) => one in settings)) {
      here.at(key).error("Only an AS-Interface master has this. Remove it.", true);
    }
  });
  return rack;
}
