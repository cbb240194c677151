// The settings of an M221's %READ_VAR, %WRITE_VAR and %WRITE_READ_VAR.

import { attempt, InputError, type Location } from "../../../core/text/diagnostics.js";
import { readNumber } from "../../../core/text/numbers.js";
import type { ListLine, Project } from "../project/project.js";
import type { Element } from "../project/xml.js";
import type { Uses } from "./hardware.js";

export const COMM_BLOCK = String.raw`%(?:READ|WRITE|WRITE_READ)_VAR\d+`;

/** What a block reads or writes. `first` and `data` are the names of its fields. */
export interface Transfer {
  first: string;
  data: string;
  quantity: number;
  /** How many local words they take. */
  words: number;
}

export interface CommBlock {
  name: string;
  symbol: string;
  /** Where the program first names it. */
  at: Location;
  port: number;
  /** The Modbus function. */
  code: number;
  isBits: boolean;
  /** As configured, by the names that the program knows them by. */
  fields: Map<string, number>;
  /** The fields that the program writes. */
  written: Set<string>;
  read?: Transfer;
  write?: Transfer;
}

const LINKS: [RegExp, number][] = [
  [/^SerialLine1$/, 1],
  [/^SerialLine2$/, 2],
  [/^Ethernet/, 3],
];
/** No public file has the two single types, so their names are a guess. */
const TYPES: [RegExp, number][] = [
  [/^MW$/, 0],
  [/^I$/, 1],
  [/^Q$/, 2],
  [/^IW$/, 3],
  [/Single.*(Coil|Bit|Q)/i, 4],
  [/Single.*(Register|Word|MW)/i, 5],
];

/** By ObjType. */
const FUNCTIONS: Record<string, Record<number, number>> = {
  READ: { 0: 3, 1: 2, 2: 1, 3: 4 },
  WRITE: { 0: 16, 2: 15, 4: 5, 5: 6 },
  WRITE_READ: { 0: 23 },
};
const MOST: Record<number, number> = {
  1: 2000,
  2: 2000,
  3: 125,
  4: 125,
  15: 1968,
  16: 123,
  23: 125,
};

const ONE_WAY = ["FirstObj", "Quantity", "IndexData"];
const READING = ["FirstReadObj", "ReadQuantity", "IndexDataIn"];
const WRITING = ["FirstWriteObj", "WriteQuantity", "IndexDataOut"];

function readBlock(element: Element, name: string, lines: ListLine[], at: Location): CommBlock {
  const fields = new Map<string, number>();
  const written = new Set<string>();
  const setting = (
    tag: string,
    field: string,
    otherwise: number,
    names: [RegExp, number][] = [],
  ): void => {
    const text = element.textOf(`${tag}/Value/*`) || String(otherwise);
    const value = /^\d+$/.test(text)
      ? Number(text)
      : names.find(([pattern]) => pattern.test(text))?.[1];
    if (value === undefined)
      throw new InputError(`The ${tag} ${text} of ${name} cannot be read. Use EXCH and %MSG.`);
    fields.set(field, value);
  };
  const assignments = (field: string): string[] =>
    lines.flatMap(({ code }) => {
      const [, value] = new RegExp(`${name}\\.${field}\\s*:=(.*)\\]`, "i").exec(code) ?? [];
      const counts = new RegExp(
        `(INC|DEC)\\s*${name}\\.${field}\\b|^(STN?|S|R)\\s+${name}\\.${field}:`,
        "i",
      ).test(code);
      return counts ? "counted" : (value?.trim() ?? []);
    });
  /** These shape the EXCH table, so they must be known before the program runs. */
  const fixed = (field: string): number => {
    const values = new Set(assignments(field).map((text) => readNumber(text.replace(/^#/, "16#"))));
    if (values.size > 1 || values.has(undefined)) {
      throw new InputError(
        `The program changes ${name}.${field}, but an EXCH table has one shape. Use a block for each value.`,
      );
    }
    return [...values][0] ?? fields.get(field)!;
  };

  setting("Link", "LINK", 1, LINKS);
  setting("RemoteDeviceId", "ID", 1);
  setting("Timeout", "TIMEOUT", 100);
  setting("ObjType", "OBJTYPE", 0, TYPES);
  const kind = name.replace(/^%|_VAR\d+/g, "");
  const [port, type] = [fixed("LINK"), fixed("OBJTYPE")];
  const code = FUNCTIONS[kind]![type];
  if (!code || port < 1 || port > 3)
    throw new InputError(
      `${name} has no ${code ? `link ${port}` : `ObjType ${type}`}. Choose another.`,
    );
  const isBits = [1, 2, 5, 15].includes(code);
  const transfer = (tags: string[]): Transfer => {
    for (const tag of tags) setting(tag, tag.toUpperCase(), 0);
    const [first, size, data] = tags.map((tag) => tag.toUpperCase()) as [string, string, string];
    const most = MOST[code];
    const quantity = most ? fixed(size) : 1;
    if (most && (quantity < 1 || quantity > most))
      throw new InputError(`${name} cannot move ${quantity} objects. Use 1 to ${most}.`);
    return { first, data, quantity, words: isBits ? Math.ceil(quantity / 16) : quantity };
  };
  const read = kind === "WRITE" ? undefined : transfer(kind === "READ" ? ONE_WAY : READING);
  const write = kind === "READ" ? undefined : transfer(kind === "WRITE" ? ONE_WAY : WRITING);
  for (const field of fields.keys()) if (assignments(field).length > 0) written.add(field);
  const symbol = element.textOf("Symbol") || name.slice(1);
  return { name, symbol, at, port, code, isBits, fields, written, read, write };
}

/** Those that the program names. One that is refused is undefined. */
export function readCommBlocks(
  software: Element,
  lines: ListLine[],
  uses: Uses,
  project: Project,
): Map<string, CommBlock | undefined> {
  const blocks = new Map<string, CommBlock | undefined>();
  const naming = lines.filter(({ code }) => /_VAR\d/i.test(code));
  for (const element of software.all("FunctionBlocks/*")) {
    const name = element.textOf("Address");
    const at = uses.get(name);
    if (!at || !new RegExp(`^${COMM_BLOCK}$`).test(name)) continue;
    const block = attempt(
      () => readBlock(element, name, naming, at),
      ({ message }) => void project.refuse(at, message),
    );
    blocks.set(name, block);
  }
  return blocks;
}

/** The words that the blocks read and write, which no rewriting may take. */
export const dataWordsOf = (blocks: Iterable<CommBlock | undefined>): string[] =>
  [...blocks].flatMap((block) =>
    [block?.read, block?.write].flatMap((one) =>
      one ? `%MW${block!.fields.get(one.data)}:${one.words}` : [],
    ),
  );
