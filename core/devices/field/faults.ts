// Faults to inject and repair.

import * as z from "zod/mini";
import { allOf, type Change } from "../../cpu/animation-table.js";
import { Cable } from "../../cpu/as-interface-cable.js";
import { address, integer, mapping } from "../../schema/schema-parts.js";
import type { KeyReport } from "../../schema/validate.js";
import { InputError } from "../../text/diagnostics.js";
import type { Field } from "./field.js";

const position = integer(1, 7);
const slave = z.string("a slave, such as 1.5A");

export const faultsSchema = z
  .partial(
    mapping({
      missingModule: position,
      openLoop: address,
      flatBattery: z.literal(true, "true"),
      lostSlave: slave,
      faultySlave: slave,
      unpoweredBus: position,
      jammed: z.string("the name of a part"),
    }),
  )
  .check(
    z.refine(
      (faults) => Object.keys(faults).length > 0,
      "Name a fault, as in { missingModule: 1 }.",
    ),
  );

/** A jam is the machine's. */
type Faults = Required<Omit<z.output<typeof faultsSchema>, "jammed">>;

const FAULTS: {
  [Key in keyof Faults]: (field: Field, value: Faults[Key], present: boolean) => Change;
} = {
  missingModule(field, slot, present) {
    if (slot > field.cpu.application.rack.modules.length) {
      throw new InputError(`There is no module at position ${slot}. Name one under "modules".`);
    }
    return () => {
      const others = field.state.missingModules.filter((other) => other !== slot);
      field.state.missingModules = present ? [...others, slot].sort() : others;
      field.followFaults();
    };
  },

  openLoop(field, address, present) {
    const { table } = field.cpu;
    const input = table.find(address);
    if (input.family !== "IW" || table.analogChannel(input)?.unit !== "mA") {
      throw new InputError(
        `${input.name} is not a current input. Give it the signal 4-20mA under "modules".`,
      );
    }
    return () => field.setLoopOpen(input, present);
  },

  flatBattery: (field, _, present) => () => {
    field.state.flatBattery = present;
    field.followFaults();
  },

  lostSlave({ cpu }, text, present) {
    const [cable, address] = Cable.find(cpu, text);
    // A slave that is not configured can be taken off, if it was put on.
    if (!present || cable.profileAt(address) === undefined) cable.expected(address);
    return () => {
      cable.disconnect(address);
      if (!present) cable.connect(address, cable.expected(address));
    };
  },

  faultySlave({ cpu }, text, present) {
    const [cable, address] = Cable.find(cpu, text);
    cable.expected(address);
    return () => cable.setFaulty(address, present);
  },

  unpoweredBus({ cpu }, slot, present) {
    const cable = new Cable(cpu, slot);
    return () => cable.setUnpowered(present);
  },
};

export function prepareFaults(
  field: Field,
  faults: Partial<Faults>,
  present: boolean,
  report: KeyReport,
): Change {
  const changes = Object.entries(faults).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const prepare = FAULTS[key as keyof Faults] as (
      field: Field,
      value: unknown,
      present: boolean,
    ) => Change;
    return report.at(key).attempt(() => prepare(field, value, present)) ?? [];
  });
  return allOf(changes);
}
