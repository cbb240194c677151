// What can be configured on each function block, with the guide's defaults.

import * as z from "zod/mini";
import { DRUM_BITS, DRUM_STEPS } from "../assembly/shared/limits.js";
import type { Names } from "../language/names.js";
import {
  choice,
  converted,
  flag,
  integer,
  list,
  mapping,
  type Refuse,
  rules,
  withDefault,
} from "../schema/schema-parts.js";
import { pidSchema } from "./pid-settings.js";
import { reference } from "./references.js";

const fourDigits = withDefault(integer(0, 9999), 9999);
/** Whether an animation table or the operator display may change the preset. */
const adjustable = withDefault(flag, true);
const double = withDefault(flag, false);
const count = integer(0, 2 ** 32 - 1);
const level = converted(z.union([z.literal([0, 1]), flag], "0 or 1"), Number);

function fitWords(
  counts: Record<string, number>,
  isDouble: boolean,
  most: number,
  refuse: Refuse,
): void {
  for (const [key, value] of Object.entries(counts)) {
    if (!isDouble && value > most)
      refuse([key], `${value} is above ${most}. Use less, or add "double: true".`);
  }
}

const pulseOutput = {
  base: withDefault(choice(["0.142ms", "0.57ms", "10ms", "1s"]), "1s"),
  preset: withDefault(integer(0, 32_767), 0),
  adjustable,
};

function fitBase({ base, preset }: { base: string; preset: number }, refuse: Refuse): void {
  if (base.startsWith("0.") && preset > 255)
    refuse(["preset"], `${preset} is too long for ${base}. Use 1 to 255.`);
}

const timer = mapping({
  type: withDefault(choice(["TON", "TOF", "TP"]), "TON"),
  base: withDefault(choice(["1ms", "10ms", "100ms", "1s", "1min"]), "1min"),
  preset: fourDigits,
  adjustable,
});

const counter = mapping({ preset: fourDigits, adjustable });
const nothing = mapping({});
const register = mapping({ type: withDefault(choice(["FIFO", "LIFO"]), "FIFO") });

const drum = (names: Names) =>
  mapping({
    bits: withDefault(list(z.nullable(reference(names, ["Q", "M"])), 0, DRUM_BITS), []),
    steps: list(list(level, 0, DRUM_BITS), 1, DRUM_STEPS),
  }).check(
    rules(({ bits, steps }, refuse) => {
      steps.forEach(({ length }, step) => {
        if (length !== bits.length)
          refuse(["steps", step], `Give a 0 or 1 for each of the ${bits.length} bits.`);
      });
    }),
  );

const fastCounter = mapping({
  type: withDefault(choice(["up", "down"]), "up"),
  preset: withDefault(integer(1, 2 ** 32 - 1), 9999),
  double,
  adjustable,
}).check(rules(({ preset, double }, refuse) => fitWords({ preset }, double, 65_535, refuse)));

const veryFastCounter = mapping({
  type: withDefault(choice(["up", "down", "up-down", "two-phase", "frequency"]), "up"),
  preset: withDefault(count, 0),
  s0: z.optional(count),
  s1: z.optional(count),
  reflex: withDefault(list(z.nullable(list(level, 3, 3)), 0, 2), []),
  presetInput: withDefault(flag, false),
  captureInput: withDefault(flag, false),
  base: withDefault(choice(["100ms", "1s"]), "1s"),
  double,
  adjustable,
}).check(
  rules((settings, refuse) => {
    const { type, preset, s0, s1, reflex, presetInput, captureInput } = settings;
    fitWords({ preset, s0: s0 ?? 0, s1: s1 ?? 0 }, settings.double, 65_535, refuse);
    if (s0 !== undefined && s1 !== undefined && s0 >= s1)
      refuse(["s1"], `${s1} is not above s0. Use more than ${s0}.`);
    for (const [key, used] of Object.entries({
      reflex: reflex.length > 0,
      presetInput,
      captureInput,
    })) {
      if (used && type === "frequency") refuse([key], "A frequency meter has none. Remove it.");
    }
  }),
);

const pwm = mapping(pulseOutput).check(rules(fitBase));

const pls = mapping({ ...pulseOutput, count: withDefault(count, 0), double }).check(
  rules((settings, refuse) => {
    fitBase(settings, refuse);
    fitWords({ count: settings.count }, settings.double, 32_767, refuse);
    if (settings.preset === 1 && !settings.base.startsWith("0.")) {
      refuse(["preset"], `1 is too short for ${settings.base}. Use 2 to 32767.`);
    }
  }),
);

/** Those that name other objects are made for each application. */
export const BLOCK_SCHEMAS = {
  TM: () => timer,
  C: () => counter,
  SBR: () => nothing,
  SC: () => nothing,
  R: () => register,
  DR: drum,
  FC: () => fastCounter,
  VFC: () => veryFastCounter,
  PWM: () => pwm,
  PLS: () => pls,
  PID: pidSchema,
} satisfies Record<string, (names: Names) => z.ZodMiniType>;
