// The time of day clock (p.245) and its correction factor (p.246).

import { isDate } from "../application/calendar-settings.js";
import { Calendar } from "../assembly/shared/devices.js";
import { Cache, CALENDAR } from "../assembly/shared/memory-map.js";
import { CORRECTION, CORRECTION_MISSING } from "../assembly/shared/system.js";
import type { Machine } from "../controller/machine.js";
import {
  digitFields,
  field,
  fromDigits,
  row,
  type Screen,
  showDigits,
  toDigits,
} from "./screen.js";

const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
const LARGEST_CORRECTION = 127;

const isPresent = ({ application }: Machine): boolean => application.hasCalendar;

/** By its place among the bytes of %SW50 to %SW53. */
const dateField = ({ kernel }: Machine, place: number): number =>
  Number(kernel.get8(Cache.DATE + place).toString(16));

export const clockScreen: Screen = {
  isPresent,

  open: (machine) => ({
    minute: dateField(machine, 2),
    hour: dateField(machine, 3),
    day: dateField(machine, 4) - 1,
    month: dateField(machine, 5) - 1,
  }),

  lines({ kernel }, { month, day, hour, minute }, cursor) {
    const isUnset = !cursor && kernel.get8(CALENDAR + Calendar.UNSET);
    return [
      row(isUnset ? "RTC" : MONTHS[month!]!, String(day! + 1)),
      row("", `${hour}h${String(minute).padStart(2, "0")}`),
    ];
  },

  fields: () => [
    field("month", 12, 0, 0, 3),
    field("day", 31, 0, 5, 2),
    field("hour", 24, 1, 2, 2),
    field("minute", 60, 1, 5, 2),
  ],

  accept(machine, { month, day, hour, minute }) {
    const year = 100 * dateField(machine, 7) + dateField(machine, 6);
    if (!isDate(year, month! + 1, day! + 1)) return "day";
    machine.kernel.calls.setCalendar(year, month! + 1, day! + 1, 3600 * hour! + 60 * minute!);
    return true;
  },
};

export const correctionScreen: Screen = {
  isPresent,
  open: ({ kernel }) => toDigits("factor", kernel.get8(CALENDAR + Calendar.CORRECTION)),
  lines: (_, draft, cursor) => ["RTCCorr", row("", showDigits("factor", draft, cursor))],
  fields: () => digitFields("factor", 3, 1),

  accept({ kernel }, draft) {
    const factor = fromDigits("factor", draft);
    if (factor > LARGEST_CORRECTION) return false;
    kernel.set8(CALENDAR + Calendar.CORRECTION, factor);
    kernel.set8(CALENDAR + Calendar.UNCORRECTED, false);
    kernel.set16(CORRECTION, factor);
    kernel.set8(CORRECTION_MISSING, false);
    return true;
  },
};
