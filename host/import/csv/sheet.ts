// Tables as spreadsheets save them in CSV.

import { splitLines } from "../../../core/text/decode.js";
import {
  ApplicationError,
  type Diagnostic,
  isError,
  type Location,
  Report,
} from "../../../core/text/diagnostics.js";
import type { Files } from "../../files.js";
import { textOf } from "../file-kind.js";

export interface Cell {
  text: string;
  at: Location;
}

const DELIMITERS = [";", "\t", ",", "|"];
const DECLARATION = /^"?sep=(.)"?(?=[\r\n])/i;

/** A heading without its case, accents and punctuation. */
export const headingOf = ({ text }: Cell): string =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();

/** The rows that hold anything, without the empty cells at their ends. */
function split(text: string, delimiter: string, file: string): Cell[][] {
  const lines = splitLines(text);
  const whole = lines.join("\n");
  const [end, space] = [`[${delimiter}\\n]`, `[^\\S${delimiter}\\n]*`];
  const field = new RegExp(`(?:${space}"((?:[^"]|"")*)"${space}|(.*?))(${end}|$)`, "sy");
  const rows: Cell[][] = [[]];
  for (let [line, lineStart] = [1, 0]; field.lastIndex < whole.length;) {
    const start = field.lastIndex;
    const [all, quoted, bare, ending] = field.exec(whole)!;
    const at = { file, line, column: start - lineStart + 1, sourceLine: lines[line - 1] };
    // A spreadsheet is kept from taking a cell for a number by ' or ="…".
    const content = (quoted?.replaceAll('""', '"') ?? bare!).trim().replace(/^'|^="(.*)"$/, "$1");
    rows.at(-1)!.push({ text: content.replace(/\s+/g, " "), at });
    line += all.split("\n").length - 1;
    if (all.includes("\n")) lineStart = start + all.lastIndexOf("\n") + 1;
    if (ending === "\n") rows.push([]);
  }
  return rows
    .map((row) => row.slice(0, row.findLastIndex(({ text }) => text !== "") + 1))
    .filter((row) => row.length > 0 && !/^(#\s|#$|sep=)/i.test(row[0]!.text));
}

export class Sheet {
  private readonly diagnostics: Diagnostic[] = [];
  readonly report = new Report<Cell>(this.diagnostics, ({ at }) => at);

  private constructor(
    readonly delimiter: string,
    /** From the first that `begins` took. A title above it is gone. */
    readonly rows: Cell[][],
  ) {}

  /** The delimiter is the one under which a row `begins` a table soonest. */
  static async read(
    path: string,
    files: Files,
    begins: (row: Cell[]) => boolean,
    example: string,
  ): Promise<Sheet> {
    const text = textOf(await files.read(path), path, "Save the sheet as CSV.");
    const declared = DECLARATION.exec(text)?.[1];
    const [sheet] = DELIMITERS.filter((one) => !declared || one === declared)
      .flatMap((delimiter) => {
        const rows = split(text, delimiter, path);
        const first = rows.findIndex(begins);
        return first < 0 ? [] : new Sheet(delimiter, rows.slice(first));
      })
      .sort(
        ({ rows: [a] }, { rows: [b] }) => a![0]!.at.line - b![0]!.at.line || b!.length - a!.length,
      );
    if (sheet) return sheet;
    const message = `No header row was found. Begin the table with one such as ${example}.`;
    throw new ApplicationError([{ severity: "error", message, file: path, line: 1, column: 1 }]);
  }

  /** The rows under the first, without its repetitions. */
  get body(): Cell[][] {
    const [header, ...rest] = this.rows.map((row) => row.map(headingOf).join());
    return this.rows.slice(1).filter((_, index) => rest[index] !== header);
  }

  /** Throws if anything was reported. */
  close(): void {
    if (this.diagnostics.some(isError)) throw new ApplicationError(this.diagnostics);
  }
}

/** Whether text that was given as a program has the header of a symbol table or of stimuli. */
export function looksLikeTable(text: string): boolean {
  const header =
    /^"?(?:symbol\w*|add?ress?e?|name|time\b[^,;\t]*|time_\w+)"?\s*[,;\t]\s*"?[%\p{L}]/imu;
  return header.test(text.slice(0, 1000)) && !/^[\s\d]*(LD[NRF]?|BLK)\s/im.test(text);
}
