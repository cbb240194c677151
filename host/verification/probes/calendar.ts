// The probe of the calendar. It waits over a second after each change, for a real clock to show it.

import { CALENDAR_CARTRIDGE } from "../../../core/hardware/options.js";
import type { Drafter } from "./probe.js";
import { inScan, SCAN, Script } from "./script.js";

/** From saving the clock to putting it back: 36 scans, and what had passed of the saved second. */
const SECONDS_AWAY = 6;
const SAVED = [20, 21, 22, 23, 24].map((number) => `%MW${number}`);
/** 12:00:10 on 21 June 2024, which was a Friday and not a Monday. */
const NOON = ["1", "16#0010", "16#1200", "16#0621", "16#2024"];

function setClock(script: Script, scan: number, words: string[]): void {
  script
    .at(scan, "S %S50")
    .at(scan + 1, words.map((word, at) => `[%SW${49 + at} := ${word}]`).join(";"))
    .at(scan + 2, "R %S50");
}

export const calendar: Drafter = (base) => {
  // It begins early enough in a minute for the seconds to be put right with no carry.
  const script = new Script()
    .add(`LD [${SCAN} = 0]; AND [%SW50 >= 16#0050]; ENDC`)
    .counting()
    .at(1, SAVED.map((word, at) => `[${word} := %SW${49 + at}]`).join(";"))
    .add(`[%MW21 := BTI(%MW21)]; [%MW21 := %MW21 + ${SECONDS_AWAY}]; [%MW21 := ITB(%MW21)]`);
  setClock(script, 1, NOON);
  // prettier-ignore
  script
    .ask("weekday", "The weekday after a Friday is set as a Monday", `LD [${SCAN} = 11]; [@ := %SW49]`)
    .ask("scheduleStop", "A schedule that stops at 12:00 is on at 12:00:11", inScan(11, "%M0"))
    .at(12, "S %S59")
    .at(13, "S %SW59:X10")
    .ask("calendarStep", "The hour is 11 after a minute down from 12:00", inScan(22, "[%SW51 < 16#1200]"))
    .at(22, "R %SW59:X10; R %S59");
  setClock(script, 23, NOON.with(3, "16#0230"));
  script.ask("badDate", "%S51 after setting 30 February", inScan(33, "%S51"));
  setClock(script, 34, SAVED);
  script.doneAt(45);

  const settings = {
    options: base.calendar ? undefined : [CALENDAR_CARTRIDGE],
    scan: { period: "150ms" },
    schedules: [{ output: "M0", start: "11:00", stop: "12:00" }],
  };
  const purpose = "The calendar. It sets the unit's clock, and puts it back";
  const note =
    "The clock ends within a second of right, unless the unit is stopped before the probe is done";
  return { name: "calendar", purpose, note, ...script, settings, seconds: 17 };
};
