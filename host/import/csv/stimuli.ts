// Stimuli in CSV: a column of times, and then a column an object, or one each of addresses and values.

import { attempt, type Diagnostic } from "../../../core/text/diagnostics.js";
import { SECOND } from "../../../core/text/duration.js";
import type { Files } from "../../files/files.js";
import { numberReader } from "./numbers.js";
import { type Cell, headingOf, type Row, Sheet } from "./sheet.js";
import { ADDRESS } from "./symbol-table.js";
import { isClockTime, isTimeHeading, timeReader } from "./times.js";

/** An object that can be written. `prepare` checks a value, and throws an InputError. */
export interface Target<Change> {
  /** The same however the object was named. */
  name: string;
  prepare(value: string): Change;
}

export interface TimedWrite<Change> {
  /** In nanoseconds. */
  at: bigint;
  line: number;
  apply: Change;
}

export interface StimulusTable<Change> {
  count: number;
  /** In the order of time. All were checked, and each is prepared again rather than kept. */
  writes(): Generator<TimedWrite<Change>>;
  warnings: Diagnostic[];
}

const TARGET = /^(symbol|name|signal|input|variable)$/;
const VALUE = /^(value|valeur|wert|valor|valore)$/;
const REMARK = /^(comment\w*|notes?|remarks?|description|kommentar|comentario)$/;
const ON = /^(on|yes|vrai|wahr|verdadero|verdadeiro|vero)$/i;
const OFF = /^(off|no|faux|falsch|falso)$/i;
const HALF_A_DAY = 43_200n * SECOND;

interface Layout {
  time: number;
  /** The column of addresses, in a table that has one. */
  address?: number;
  values: number[];
}

const timeColumn = (cells: string[]): number => cells.map(headingOf).findIndex(isTimeHeading);

/** A symbol may be called NOTE or VALUE, and then its column is its own. */
function layoutOf(header: string[], isObject: (name: string) => boolean): Layout {
  const headings = header.map(headingOf);
  const time = timeColumn(header);
  const value = headings.findIndex((heading) => VALUE.test(heading));
  const address = headings.findIndex((heading) => ADDRESS.test(heading) || TARGET.test(heading));
  if (value >= 0 && address >= 0 && ![value, address].every((one) => isObject(header[one]!)))
    return { time, address, values: [value] };
  const isRemark = (column: number): boolean =>
    !headings[column] || (REMARK.test(headings[column]) && !isObject(header[column]!));
  return { time, values: [...header.keys()].filter((one) => one !== time && !isRemark(one)) };
}

/** Warns of the first row whose time goes back. A table may still list one object after another. */
function orderChecker(sheet: Sheet): (cell: Cell, text: string, at: bigint, of: string) => void {
  const latest = new Map<string, bigint>();
  let [last, hasWarned] = [0n, false];
  return (cell, text, at, of) => {
    const passesMidnight = isClockTime(text) && last - at > HALF_A_DAY;
    if (!hasWarned && (passesMidnight || at < (latest.get(of) ?? 0n))) {
      const mend = passesMidnight
        ? "If it is after midnight, count on: 24:00:00 is the start of the next day."
        : "Sort the table, if that is meant.";
      sheet.report.warn(cell, `${text} is earlier than a row above, so it acts first. ${mend}`);
      hasWarned = true;
    }
    latest.set(of, (last = at));
  };
}

/** `find` looks an address up, and throws an InputError. */
export async function readStimuli<Change>(
  path: string,
  files: Files,
  find: (address: string) => Target<Change>,
): Promise<StimulusTable<Change>> {
  const begins = (cells: string[]): boolean =>
    timeColumn(cells) >= 0 && cells.filter(Boolean).length > 1;
  const sheet = await Sheet.read(path, files, begins, "time (s),%I0.0,%MW1");
  const { report, header } = sheet;
  const { time, address, values } = layoutOf(header.cells, (name) => !!attempt(() => find(name)));
  const plain = numberReader(sheet.textsIn([time, ...values]), sheet.delimiter);
  const timeOf = timeReader(headingOf(header.cells[time]!), plain);
  const changeOf = (target: Target<Change>, text = ""): Change =>
    target.prepare(ON.test(text) ? "1" : OFF.test(text) ? "0" : plain(text));
  const lookUp = (row: Row, column: number): Target<Change> | undefined =>
    report.attempt({ row, column }, () => find(row.cells[column] ?? ""));
  const isWide = address === undefined;
  const heads = header.cells.map((_, column) =>
    isWide && values.includes(column) ? lookUp(header, column) : undefined,
  );
  sheet.checkTwins(isWide ? values : [time, address, ...values], (column) => heads[column]?.name);
  const filledIn = ({ cells }: Row): number[] =>
    isWide ? values.filter((column) => cells[column]) : values;

  const times = new BigInt64Array(sheet.length);
  const indexes = new Uint32Array(sheet.length);
  const checkOrder = orderChecker(sheet);
  let [rows, count] = [0, 0];
  for (const row of sheet.body()) {
    const { cells } = row;
    indexes[rows++] = row.index;
    const stray = cells.findIndex((text, column) => text && !header.cells[column]);
    if (stray >= 0) {
      const mend = "Give it one; if a decimal comma has split a number, put it in quotes.";
      sheet.refuse({ row, column: stray }, `This cell's column has no heading. ${mend}`);
      continue;
    }
    const when = { row, column: time };
    const at = report.attempt(when, () => timeOf(cells[time] ?? ""));
    const own = isWide ? undefined : lookUp(row, address);
    if (at !== undefined) checkOrder(when, cells[time]!, (times[row.index] = at), own?.name ?? "");
    for (const column of filledIn(row)) {
      const target = own ?? heads[column];
      if (target) report.attempt({ row, column }, () => changeOf(target, cells[column]));
      count++;
    }
  }
  if (rows === 0)
    sheet.refuse({ row: header, column: 0 }, "The table has no rows. Add times and values.");
  const warnings = sheet.close();

  const order = indexes.subarray(0, rows).sort((a, b) => Number(times[a]! - times[b]!));
  function* writes(): Generator<TimedWrite<Change>> {
    for (const index of order) {
      const row = sheet.row(index);
      for (const column of filledIn(row)) {
        const target = isWide ? heads[column]! : find(row.cells[address]!);
        yield { at: times[index]!, line: row.line, apply: changeOf(target, row.cells[column]) };
      }
    }
  }
  return { count, writes, warnings };
}
