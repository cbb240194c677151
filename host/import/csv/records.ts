// CSV text as records, by csv-parse. It is loaded only when a table is met.

import { type Options, parse } from "#csv-parse";

const PIECE_CHARACTERS = 1 << 13;

/** Stands for a quote that is only text, in one place of a line as the quote was. */
const STRAY = "\uffff";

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
  if (!/[\s'"\uffff]/.test(field)) return field;
  // csv-parse leaves the quotes on a field that has spaces after them.
  const bare = field
    .replace(/^"([^]*)"\s+$/, "$1")
    .replace(STRAY, '"')
    .trim();
  return bare.replace(/^'|^="(.*)"$/, "$1").replace(/\s+/g, " ");
}

/**
 * A quote that begins a field and does not end one is text. csv-parse would run it on to the next
 * quote, and so swallow the rows between. If the text `goesOn`, the last quote may yet close.
 */
function withStraysMarked(text: string, delimiter: string, goesOn = false): string {
  if (!text.includes('"')) return text;
  const [other, space] = [`[^${delimiter}\\n]`, `[^\\S${delimiter}\\n]*`];
  const closing = `"${space}(?!${other})${goesOn ? "|$" : ""}`;
  const quoted = new RegExp(`(?<!${other})(${space})"([^"]*(?:""[^"]*)*(?:${closing}))?`, "g");
  return text.replace(quoted, (all, before: string, rest?: string) =>
    rest === undefined ? before + STRAY : all,
  );
}

/**
 * Each record with its first line. The lines of `text` end in \n. It is parsed in pieces, as a
 * callback for each record doubles the time.
 */
export function* recordsIn(
  text: string,
  delimiter: string,
): Generator<{ line: number; cells: string[] }> {
  const options = optionsFor(delimiter);
  for (let [start, line, size] = [0, 1, PIECE_CHARACTERS]; start < text.length;) {
    const end = text.indexOf("\n", start + size) + 1 || text.length;
    const goesOn = end < text.length;
    let records: string[][];
    try {
      records = parse(withStraysMarked(text.slice(start, end), delimiter, goesOn), options);
    } catch (error) {
      if (!goesOn) throw error;
      // The piece ends between quotes.
      size *= 2;
      continue;
    }
    for (const fields of records) {
      yield { line, cells: fields.map(contentOf) };
      line = fields.reduce((next, field) => next + breaksIn(field), line + 1);
    }
    [start, size] = [end, PIECE_CHARACTERS];
  }
}

/** The text before a cell of the first record, or nothing if it has no such cell. */
export function textBefore(text: string, delimiter: string, cell: number): string {
  const ends: number[] = [];
  const cast: Options["cast"] = (_, { bytes }) => ends.push(bytes);
  const marked = withStraysMarked(text, delimiter);
  parse(marked, { ...optionsFor(delimiter), to: 1, cast });
  if (cell === 0 || cell >= ends.length) return "";
  return new TextDecoder().decode(
    new TextEncoder().encode(marked).subarray(0, ends[cell - 1]! + 1),
  );
}
