// What can be done to a controller from outside, each under the name of its scenario step. The API
// and scenarios share them, so both check the same things. All is checked before anything changes.

import * as z from "zod/mini";
import { requireFamily } from "../application/references.js";
import { allOf, type Change } from "../cpu/animation-table.js";
import { Cable } from "../cpu/as-interface-cable.js";
import { DISPLAY_KEYS } from "../devices/display/types.js";
import { faultsSchema, prepareFaults } from "../devices/field/faults.js";
import { parseProfile, parseSlaveAddress } from "../hardware/as-interface.js";
import type { PlcObject } from "../language/objects.js";
import {
  address,
  choice,
  dictionary,
  duration,
  flag,
  integer,
  list,
  mapping,
  prepared,
  text,
  withDefault,
} from "../schema/schema-parts.js";
import type { KeyReport } from "../schema/validate.js";
import { parseDuration } from "../text/duration.js";
import type { Twido } from "./twido.js";

export type Stimulus = (twido: Twido, given: unknown, report: KeyReport) => Change | undefined;

function stimulus<Schema extends z.ZodMiniType>(
  schema: Schema,
  prepare: (twido: Twido, value: z.output<Schema>, report: KeyReport) => Change | undefined,
): Stimulus {
  return (twido, given, report) => {
    const value = report.validate(schema, given);
    return value === undefined ? undefined : prepare(twido, value, report);
  };
}

export const byAddress = dictionary(z.unknown()).check(
  z.refine(
    (given) => Object.keys(given).length > 0,
    "Name at least one object, as in { Q0.0: 1 }.",
  ),
);

/** Does `work` for each address in a mapping, reporting a fault under that address. */
export function forEachAddress<T>(
  { table }: Twido,
  given: Record<string, unknown>,
  report: KeyReport,
  work: (object: PlcObject, value: unknown) => T,
): T[] {
  return Object.entries(given).flatMap(([address, value]) => {
    const here = report.at(address);
    const object = here.attempt(() => table.find(address), true);
    return (object && here.attempt(() => [work(object, here.asTyped(value))])) ?? [];
  });
}

function find(
  twido: Twido,
  address: string,
  families: string[],
  report: KeyReport,
): PlcObject | undefined {
  return report.attempt(() => requireFamily(twido.table.find(address), families));
}

const displayKey = choice(DISPLAY_KEYS);

const HERTZ = "a frequency in Hz, from 0.00001 to 100000";
const SHARE = "a share of the period, above 0 and below 1";
const wave = {
  frequency: z.number(HERTZ).check(z.gte(1e-5, HERTZ), z.lte(100_000, HERTZ)),
  count: z.optional(integer(0, 2 ** 50)),
};

const pulses = mapping({
  input: address,
  ...wave,
  duty: withDefault(z.number(SHARE).check(z.gt(0, SHARE), z.lt(1, SHARE)), 0.5),
});
const encoder = mapping({
  a: address,
  b: address,
  ...wave,
  reverse: withDefault(flag, false),
});

const plant = mapping({
  drive: address,
  measure: address,
  gain: z.number("a number"),
  ambient: withDefault(z.number("a number"), 0),
  timeConstant: duration.check(
    z.refine((time) => parseDuration(time) > 0n, {
      error: "Use more than 0.",
      when: ({ issues }) => issues.length === 0,
    }),
  ),
  delay: withDefault(duration, "0s"),
});

function prepareAnyFaults(
  { field, machine }: Twido,
  { jammed, ...others }: z.output<typeof faultsSchema>,
  present: boolean,
  report: KeyReport,
): Change {
  const part =
    jammed === undefined ? undefined : report.at("jammed").attempt(() => machine.find(jammed));
  return allOf([
    prepareFaults(field, others, present, report),
    () => part && machine.setJammed(part, present),
  ]);
}

export const STIMULI = {
  set: stimulus(byAddress, (twido, given, report) => {
    return allOf(
      forEachAddress(twido, given, report, (object, value) =>
        twido.table.prepareWrite(object, value),
      ),
    );
  }),

  force: stimulus(byAddress, (twido, given, report) => {
    return allOf(
      forEachAddress(twido, given, report, (object, value) =>
        twido.table.prepareForce(object, value ?? null),
      ),
    );
  }),

  release: stimulus(
    prepared((given) => [given].flat(), list(address, 1)),
    ({ table }, addresses, report) => {
      return allOf(
        addresses.flatMap(
          (one, at) => report.at(at).attempt(() => table.prepareRelease(table.find(one))) ?? [],
        ),
      );
    },
  ),

  pulses: stimulus(pulses, (twido, { input, frequency, duty, count }, report) => {
    const object = find(twido, input, ["I", "IA"], report.at("input"));
    return object && (() => twido.field.startWave(object, { frequency, duty, count }));
  }),

  encoder: stimulus(encoder, (twido, { a, b, frequency, count, reverse }, report) => {
    const phases = [find(twido, a, ["I"], report.at("a")), find(twido, b, ["I"], report.at("b"))];
    const [leading, lagging] = reverse ? phases.reverse() : phases;
    if (!leading || !lagging) return undefined;
    if (leading.name === lagging.name)
      return report.at("b").error("The two phases need two inputs. Use another.");
    return () => {
      twido.field.startWave(lagging, { frequency, duty: 0.5, count, lag: 0.25 });
      twido.field.startWave(leading, { frequency, duty: 0.5, count });
    };
  }),

  wire: stimulus(byAddress, (twido, given, report) => {
    const wires = forEachAddress(twido, given, report, (output, inputs) => {
      requireFamily(output, ["Q"]);
      const objects = [inputs]
        .flat()
        .map((input) => requireFamily(twido.table.find(input as string), ["I"]));
      return () => objects.forEach((input) => twido.field.wire(output, input));
    });
    return allOf(wires);
  }),

  plant: stimulus(plant, (twido, settings, report) => {
    const drive = find(twido, settings.drive, ["QW", "MW", "Q", "M"], report.at("drive"));
    const measure = find(twido, settings.measure, ["IW", "MW"], report.at("measure"));
    if (!drive || !measure) return undefined;
    return () => {
      const replaced = twido.field.addPlant({
        ...settings,
        drive: drive.name,
        measure: measure.name,
      });
      if (!replaced || replaced.drive === drive.name) return;
      report.warn(
        `This plant takes the place of the one from ${replaced.drive} to ${measure.name}, as a measure has only one. To add their effects, give each a %MW and sum them in the program.`,
      );
    };
  }),

  fault: stimulus(faultsSchema, (twido, faults, report) =>
    prepareAnyFaults(twido, faults, true, report),
  ),
  repair: stimulus(faultsSchema, (twido, faults, report) =>
    prepareAnyFaults(twido, faults, false, report),
  ),

  key(twido, given, report) {
    const keys = Array.isArray(given)
      ? report.validate(list(displayKey), given)
      : [report.validate(displayKey, given)];
    report.attempt(() => twido.display.require());
    return () => keys!.forEach((key) => twido.change(() => twido.display.press(key!)));
  },

  programmingCable: stimulus(
    flag,
    ({ ports }, attached) =>
      () =>
        ports.setCable(attached),
  ),

  connectSlave: stimulus(
    mapping({ address: text, profile: withDefault(text, "standard") }),
    (twido, given, report) => {
      const [cable, address] =
        report.at("address").attempt(() => Cable.find(twido.cpu, given.address)) ?? [];
      const profile = report.at("profile").attempt(() => parseProfile(given.profile));
      return cable && profile !== undefined ? () => cable.connect(address!, profile) : undefined;
    },
  ),

  moveSlave: stimulus(mapping({ address: text, to: text }), (twido, given, report) => {
    const [cable, from] =
      report.at("address").attempt(() => Cable.find(twido.cpu, given.address)) ?? [];
    const to = report.at("to").attempt(() => parseSlaveAddress(given.to));
    return cable && to !== undefined ? () => cable.move(from!, to) : undefined;
  }),
} satisfies Record<string, Stimulus>;
