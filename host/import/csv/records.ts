// CSV text as records, by csv-parse. It is loaded only when a table is met.

import { CsvError, type Options, parse } from "#csv-parse";

const PIECE_CHARACTERS = 1 << 13;

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: "\n",
  ltrim: true,
  relax_quotes: true,
  relax_column_count: true,
});

const breaksIn = (text: string): number => (text.includes("\n") ? text.split("\n").length - 1 : 0);

/** A spreadsheet is kept from taking a cell for a number by ' or ="…". */
function contentOf(field: string): string {
  if (!/[\s'"]/.test(field)) return field;
  // csv-parse leaves the quotes on a field that has spaces after them.
  const bare = field.replace(/^"([^]*)"\s+$/, "$1").trim();
  return bare.replace(/^'|^="(.*)"$/, "$1").replace(/\s+/g, " ");
}

/** Undefined if a quote is still open at the end. */
function parsed(text: string, options: Options): string[][] | undefined {
  try {
    return parse(text, options);
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}

/**
 * Each record with its first line. One whose quote never closes has no cells, and is the last. The
 * lines of `text` end in \n. It is parsed in pieces, as a callback for each record doubles the time.
 */
export function* recordsIn(
  text: string,
  delimiter: string,
): Generator<{ line: number; cells?: string[] }> {
  const options = optionsFor(delimiter);
  for (let [start, line, size] = [0, 1, PIECE_CHARACTERS]; start < text.length;) {
    const end = text.indexOf("\n", start + size) + 1 || text.length;
    const piece = text.slice(start, end);
    const whole = parsed(piece, options);
    if (!whole && end < text.length) {
      size *= 2;
      continue;
    }
    for (const fields of whole ?? parse(piece, { ...options, skip_records_with_error: true })) {
      yield { line, cells: fields.map(contentOf) };
      line = fields.reduce((next, field) => next + breaksIn(field), line + 1);
    }
    if (!whole) yield { line };
    [start, size] = [end, PIECE_CHARACTERS];
  }
}

/** The text before a cell of the first record, or nothing if it has no such cell. */
export function textBefore(text: string, delimiter: string, cell: number): string {
  const ends: number[] = [];
  const cast: Options["cast"] = (_, { bytes }) => ends.push(bytes);
  parsed(text, { ...optionsFor(delimiter), to: 1, cast });
  if (cell === 0 || cell >= ends.length) return "";
  return new TextDecoder().decode(new TextEncoder().encode(text).subarray(0, ends[cell - 1]! + 1));
}
