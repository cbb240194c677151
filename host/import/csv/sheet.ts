// Tables as spreadsheets save them in CSV.

import {
  ApplicationError,
  type Diagnostic,
  InputError,
  isError,
  type Location,
  refusal,
  Report,
} from "../../../core/text/diagnostics.js";
import { count } from "../../../core/text/wording.js";
import type { Files } from "../../files/files.js";
import { readText } from "../../files/read-text.js";
import { PackedRows } from "./packed-rows.js";

export interface Row {
  /** 0 for the header. */
  index: number;
  line: number;
  /** Without the empty ones at its end. */
  cells: string[];
}

export interface Cell {
  row: Row;
  column: number;
}

/** Loaded here, and not with this file: that would add 2 kB of lazy wrappers to the one script. */
type Records = typeof import("./records.js");

const MOST_CELLS = 2_000_000;
const LONGEST_LINE = 100_000;
const MOST_TITLE_ROWS = 1000;

const DELIMITERS = [";", "\t", ",", "|"];
const DECLARATION = /^"?sep=(.)"?(?=[\r\n])/i;

/** A heading without its case, accents and punctuation. */
export const headingOf = (text: string): string =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();

/** Refuses a line that is too long. */
function countLines(text: string, file: string): number {
  const message = `This line is longer than ${count(LONGEST_LINE, "character")}. Check that the file is a table in CSV.`;
  let line = 1;
  for (let start = 0; start < text.length; line++) {
    const end = text.indexOf("\n", start) + 1 || text.length + 1;
    if (end - start - 1 > LONGEST_LINE) throw refusal({ file, line, column: 1 }, message);
    start = end;
  }
  return line - 1;
}

/** Drops the empty cells at the end, and says whether what is left is part of a table. */
function holdsData(cells: string[]): boolean {
  while (cells.at(-1) === "") cells.pop();
  return cells.length > 0 && !/^(#\s|#$|sep=)/i.test(cells[0]!);
}

/** The delimiter under which a row `begins` a table soonest, and the line of that row. */
function findHeader(
  text: string,
  { recordsIn }: Records,
  begins: (cells: string[]) => boolean,
): { delimiter: string; line: number } | undefined {
  const declared = DECLARATION.exec(text)?.[1];
  const found: { delimiter: string; line: number; width: number }[] = [];
  for (const delimiter of DELIMITERS.filter((one) => !declared || one === declared)) {
    let [tried, seen] = [0, 0];
    for (const { line, cells } of recordsIn(text, delimiter)) {
      if ((seen += cells.length) > MOST_CELLS) break;
      if (!holdsData(cells)) continue;
      const isHeader = begins(cells);
      if (isHeader) found.push({ delimiter, line, width: cells.length });
      if (isHeader || ++tried === MOST_TITLE_ROWS) break;
    }
  }
  return found.sort((a, b) => a.line - b.line || b.width - a.width)[0];
}

/** The rows from the header on. A cell's place is worked out only when it is asked for. */
export class Sheet {
  private readonly rows: PackedRows;
  private readonly lines: Uint32Array;
  private sourceLines?: string[];
  private readonly diagnostics: Diagnostic[] = [];
  readonly report = new Report<Cell>(this.diagnostics, (cell) => this.locate(cell));

  private constructor(
    private readonly path: string,
    private readonly text: string,
    private readonly records: Records,
    readonly delimiter: string,
    mostRows: number,
  ) {
    this.rows = new PackedRows(mostRows);
    this.lines = new Uint32Array(mostRows);
  }

  /** The header is the first row that `begins` takes. A title above it is passed over. */
  static async read(
    path: string,
    files: Files,
    begins: (cells: string[]) => boolean,
    example: string,
  ): Promise<Sheet> {
    const text = (await readText(path, files, "Save the sheet as CSV.")).replace(/\r\n?/g, "\n");
    const mostRows = Math.min(countLines(text, path), MOST_CELLS);
    const { recordsIn, textBefore } = await import("./records.js");
    const records = { recordsIn, textBefore };
    const header = findHeader(text, records, begins);
    const message = `No header row was found. Begin the table with one such as ${example}.`;
    if (!header) throw refusal({ file: path, line: 1, column: 1 }, message);
    const sheet = new Sheet(path, text, records, header.delimiter, mostRows);
    sheet.fill(header.line);
    return sheet;
  }

  get length(): number {
    return this.rows.length;
  }

  get header(): Row {
    return this.row(0);
  }

  row(index: number): Row {
    return { index, line: this.lines[index]!, cells: this.rows.cellsOf(index) };
  }

  /** The rows under the header, without its repetitions. */
  *body(): Generator<Row> {
    const headings = this.header.cells.map(headingOf);
    const repeats = (text: string, column: number): boolean =>
      !/^\d[\d.,:]*$/.test(text) && headingOf(text) === headings[column];
    for (let index = 1; index < this.length; index++) {
      const row = this.row(index);
      if (row.cells.length !== headings.length || !row.cells.every(repeats)) yield row;
    }
  }

  *textsIn(columns: number[]): Generator<string> {
    for (let index = 1; index < this.length; index++) {
      const { cells } = this.row(index);
      for (const column of columns) if (cells[column]) yield cells[column];
    }
  }

  /**
   * Reports a column that repeats one of `columns`: as an error where the two disagree. `nameOf`
   * says what a column stands for, if its heading does not.
   */
  checkTwins(columns: number[], nameOf?: (column: number) => string | undefined): void {
    const { header } = this;
    const firsts = new Map<string, number>();
    const twins = header.cells.flatMap((text, column) => {
      const name = nameOf?.(column) ?? headingOf(text);
      const first = firsts.get(name);
      if (first === undefined) firsts.set(name, column);
      return first !== undefined && columns.includes(first) ? { first, column } : [];
    });
    if (twins.length === 0) return;
    const describe = ({ first, column }: (typeof twins)[number]): string =>
      `Columns ${first + 1} and ${column + 1} are both for ${header.cells[first]}`;
    for (const row of this.body()) {
      const { cells } = row;
      const twin = twins.find(
        ({ first, column }) => cells[column] && cells[column] !== cells[first],
      );
      if (twin)
        return this.refuse(
          { row, column: twin.column },
          `${describe(twin)}, and they differ here. Remove or rename one.`,
        );
    }
    this.report.warn(
      { row: header, column: twins[0]!.column },
      `${describe(twins[0]!)}. Remove one.`,
    );
  }

  /** Reports an error, unless there are too many already. */
  refuse(cell: Cell, message: string): void {
    this.report.attempt(cell, () => {
      throw new InputError(message);
    });
  }

  locate({ row, column }: Cell): Location {
    const all = (this.sourceLines ??= this.text.split("\n"));
    const own = all.slice(row.line - 1, (this.lines[row.index + 1] || Infinity) - 1).join("\n");
    const before = this.records.textBefore(own, this.delimiter, column).split("\n");
    const line = row.line + before.length - 1;
    return { file: this.path, line, column: before.at(-1)!.length + 1, sourceLine: all[line - 1] };
  }

  /** Throws if an error was reported, and otherwise gives the warnings. */
  close(): Diagnostic[] {
    if (this.diagnostics.some(isError)) throw new ApplicationError(this.diagnostics);
    return this.diagnostics;
  }

  private fill(firstLine: number): void {
    const { path: file } = this;
    let seen = 0;
    for (const { line, cells } of this.records.recordsIn(this.text, this.delimiter)) {
      if ((seen += cells.length) > MOST_CELLS) {
        const message = `The table passes ${count(MOST_CELLS, "cell")} here. Split it.`;
        throw refusal({ file, line, column: 1 }, message);
      }
      if (line < firstLine || !holdsData(cells)) continue;
      this.lines[this.length] = line;
      this.rows.add(cells);
    }
  }
}

/** Whether text that was given as a program has the header of a symbol table or of stimuli. */
export function looksLikeTable(text: string): boolean {
  const header =
    /^"?(?:symbol\w*|add?ress?e?|name|time\b[^,;\t]*|time_\w+)"?\s*[,;\t]\s*"?[%\p{L}]/imu;
  return header.test(text.slice(0, 1000)) && !/^[ \t\xa0\d]*(LD[NRF]?|BLK)\s/im.test(text);
}
