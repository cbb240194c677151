// The `clock` and `schedules` keys (p.414–417).

import * as z from "zod/mini";
import { SCHEDULE_COUNT } from "../assembly/shared/limits.js";
import type { Names } from "../language/names.js";
import {
  choice,
  converted,
  integer,
  list,
  mapping,
  rules,
  withDefault,
} from "../schema/schema-parts.js";
import { InputError } from "../text/diagnostics.js";
import { reference } from "./references.js";

export const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"] as const;

export interface DateTime {
  year: number;
  month: number;
  day: number;
  /** From midnight. */
  seconds: number;
}

export function isDate(year: number, month: number, day: number): boolean {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return (
    day >= 1 &&
    day <= ([31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0)
  );
}

/** Text of one shape, whose numbers `convert` turns into a value, or into undefined if they are wrong. */
function shaped<T>(
  pattern: RegExp,
  example: string,
  convert: (...numbers: number[]) => T | undefined,
) {
  return converted(z.string(`text such as "${example}"`), (text: string): T => {
    const numbers = pattern.exec(text.trim())?.slice(1);
    const value = numbers && convert(...numbers.map((digits) => Number(digits ?? 0)));
    if (value !== undefined) return value;
    throw new InputError(`"${text}" is not allowed. Write it like ${example}.`);
  });
}

export const clockSchema = shaped(
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d))?)?$/,
  "2024-06-21T20:59:00, with no time zone",
  (year, month, day, hour, minute, second): DateTime | undefined => {
    const valid = isDate(year, month, day) && hour < 24 && minute < 60 && second < 60;
    return valid ? { year, month, day, seconds: 3600 * hour + 60 * minute + second } : undefined;
  },
);

const monthAndDay = shaped(/^(\d\d?)-(\d\d?)$/, "06-21, the month first", (month, day) =>
  isDate(2000, month, day) ? 32 * month + day : undefined,
);
const timeOfDay = shaped(/^(\d\d?):(\d\d)$/, "21:00", (hour, minute) =>
  minute < 60 && 60 * hour + minute <= 24 * 60 ? 60 * hour + minute : undefined,
);

export function schedulesSchema(names: Names) {
  const schedule = mapping({
    block: z.optional(integer(0, SCHEDULE_COUNT - 1)),
    output: reference(names, ["Q", "M"]),
    from: z.prefault(monthAndDay, "01-01"),
    to: z.prefault(monthAndDay, "12-31"),
    days: withDefault(list(choice(WEEKDAYS), 1), [...WEEKDAYS]),
    start: z.prefault(timeOfDay, "00:00"),
    stop: z.prefault(timeOfDay, "24:00"),
  });
  return converted(
    list(schedule, 0, SCHEDULE_COUNT).check(
      rules((schedules, refuse) => {
        const taken = new Set<number | undefined>([undefined]);
        schedules.forEach(({ block, start, stop }, index) => {
          if (start === 24 * 60)
            refuse([index, "start"], "A day ends at 24:00. Start at 00:00 to 23:59.");
          else if (start === stop)
            refuse([index, "stop"], "It stops as it starts, so it is never on. Change one.");
          if (block !== undefined && taken.has(block))
            refuse([index, "block"], `Block ${block} is used twice. Use another.`);
          taken.add(block);
        });
      }),
    ),
    (schedules) => {
      const numbers = Array.from({ length: SCHEDULE_COUNT }, (_, number) => number);
      const free = numbers.filter((number) => !schedules.some(({ block }) => block === number));
      return schedules.map((one) => ({ ...one, block: one.block ?? free.shift()! }));
    },
  );
}

export type Schedules = z.output<ReturnType<typeof schedulesSchema>>;
