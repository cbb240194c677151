// From the text of an address to the object it names, within a model's limits (p.36–47).

import * as map from "../assembly/shared/memory-map.js";
import { Encoding } from "../assembly/shared/probes.js";
import type { Base } from "../hardware/bases.js";
import type { Rack } from "../hardware/rack.js";
import { attempt, InputError } from "../text/diagnostics.js";
import { listOf, suggest } from "../text/wording.js";
import { BLOCK_FAMILIES, type BlockFamily } from "./block-families.js";
import { IO_FAMILIES, locateIo, locateOnSlave, SLAVE_FAMILIES } from "./io-address.js";
import {
  type Access,
  describe,
  elementsOf,
  lastNumberOf,
  type PlcObject,
  typeOf,
} from "./objects.js";
import { explainSlips } from "./slips.js";
import { systemAccess } from "./system-objects.js";

interface NumberedFamily {
  encoding: Encoding;
  address: number;
  /** How many bits or words the area has. */
  count: (base: Base) => number;
  access: Access;
}

const MEMORY = {
  address: map.MEMORY_WORDS,
  count: () => map.MEMORY_WORD_COUNT,
  access: "write",
} as const;
const CONSTANT = {
  address: map.CONSTANT_WORDS,
  count: () => map.CONSTANT_WORD_COUNT,
  access: "read",
} as const;
const BIT = { encoding: Encoding.BIT, access: "write" } as const;
const systemCount = (): number => map.SYSTEM_COUNT;

const NUMBERED = new Map<string, NumberedFamily>([
  ["M", { ...BIT, address: map.MEMORY_BITS, count: (base) => base.memoryBits }],
  ["S", { ...BIT, address: map.SYSTEM_BITS, count: systemCount }],
  ["X", { ...BIT, address: map.STEPS, count: (base) => base.lastStep + 1 }],
  ["MW", { ...MEMORY, encoding: Encoding.WORD }],
  ["MD", { ...MEMORY, encoding: Encoding.DOUBLE }],
  ["MF", { ...MEMORY, encoding: Encoding.FLOAT }],
  ["KW", { ...CONSTANT, encoding: Encoding.WORD }],
  ["KD", { ...CONSTANT, encoding: Encoding.DOUBLE }],
  ["KF", { ...CONSTANT, encoding: Encoding.FLOAT }],
  ["SW", { ...MEMORY, encoding: Encoding.WORD, address: map.SYSTEM_WORDS, count: systemCount }],
]);

const FAMILY_NAMES = [
  ...NUMBERED.keys(),
  ...IO_FAMILIES.keys(),
  ...SLAVE_FAMILIES.keys(),
  ...BLOCK_FAMILIES.keys(),
];
const ADDRESS = /^%?([A-Z]+)(\d{1,9})((?:\.[A-Z\d]{1,9}){0,3})(?::(X?)(\d{1,9}))?$/;
const M221_BLOCK = /^%(?:HSC|PTO|FREQGEN|MC_|READ_VAR|WRITE_|SEND_RECV)/i;
const STRING_LIMIT = 16;
const TABLE_LIMIT = 255;

/** Whether the text, with or without its %, has the letters and shape of an address. */
export function looksLikeAddress(text: string): boolean {
  return FAMILY_NAMES.includes(ADDRESS.exec(text.toUpperCase())?.[1] ?? "");
}

function outOfRange(name: string, family: string, last: number, base: Base, first = 0): InputError {
  const has = last < 0 ? `no %${family}` : `%${family}${first} to %${family}${last}`;
  const mend = last < 0 ? "Choose another model." : "Use one of those.";
  return new InputError(`${name} does not exist: a ${base.model} has ${has}. ${mend}`);
}

function locateNumbered(family: string, number: number, path: string[], base: Base): PlcObject {
  const { encoding, address, count, access } = NUMBERED.get(family)!;
  const name = `%${family}${number}`;
  const type = typeOf(encoding);
  const at = address + number * (type === "bit" ? 1 : 2);
  const object = { name, family, number, type, address: at, encoding, detail: 0, access };
  const excess = lastNumberOf(object) - (count(base) - 1);
  if (excess > 0) throw outOfRange(name, family, number - excess, base);
  requireSupport(object, base);
  if (path.length > 0) {
    const bit = /^X?(\d|1[0-5])$/.exec(path.join("."))?.[1] ?? 0;
    const mend = type === "word" ? `A word's bit is written ${name}:X${bit}.` : `Write ${name}.`;
    throw new InputError(`${name} has no part .${path.join(".")}. ${mend}`);
  }
  return { ...object, access: systemAccess(name) ?? access };
}

function locateBlock(block: BlockFamily, number: number, path: string[], base: Base): PlcObject {
  const name = `%${block.name}${number}`;
  const { first = 0 } = block;
  const last = first + block.count(base) - 1;
  if (number < first || number > last) throw outOfRange(name, block.name, last, base, first);
  const address = block.address + (number - first) * block.size;
  const common = { family: block.name, number, block, detail: 0 };
  if (path.length === 0) {
    return { ...common, name, type: "block", address, encoding: Encoding.WORD, access: "read" };
  }

  const { fields, numbered } = block;
  const part = path.join(".");
  const bit = numbered && /^\d+$/.test(part) && Number(part) < numbered.count ? Number(part) : -1;
  const field = bit >= 0 ? numbered : Object.hasOwn(fields, part) ? fields[part] : undefined;
  if (!field) {
    const parts = numbered
      ? `${name}.0 to ${name}.${numbered.count - 1}`
      : listOf(Object.keys(fields).map((key) => `${name}.${key}`));
    const mend = parts ? `Use ${parts}.` : "Use the objects named in its configuration.";
    throw new InputError(`A ${block.noun} has no .${part}. ${mend}`);
  }
  const { offset, encoding, access, range } = field;
  return {
    ...common,
    name: `${name}.${bit >= 0 ? bit : part}`,
    type: typeOf(encoding),
    address: address + offset,
    detail: Math.max(bit, 0),
    encoding,
    access,
    range,
  };
}

function extractBit(word: PlcObject, bit: number): PlcObject {
  if (bit > 15) throw new InputError(`A word has no bit ${bit}. Use :X0 to :X15.`);
  if (word.type !== "word" || word.block) {
    throw new InputError(
      `No bit can be taken from ${word.name}. Copy it to a memory word, and write %MW0:X${bit}.`,
    );
  }
  const name = `${word.name}:X${bit}`;
  return { ...word, name, type: "bit", encoding: Encoding.WORD_BIT, detail: bit };
}

function extend(first: PlcObject, length: number, base: Base): PlcObject {
  const name = `${first.name}:${length}`;
  const isString = first.type === "bit";
  const isIo = first.family === "I" || first.family === "Q";
  const count = isIo ? STRING_LIMIT : NUMBERED.get(first.family)?.count(base);
  if (count === undefined) {
    throw new InputError(
      `${first.name} cannot begin a table. Use %MW, %KW, %SW, double words, floats or plain bits.`,
    );
  }
  const limit = isString ? STRING_LIMIT : TABLE_LIMIT;
  if (length < 1 || length > limit) {
    throw new InputError(`${name} has a length of ${length}. Use 1 to ${limit}.`);
  }
  if (isString && first.number % 8 !== 0) {
    throw new InputError(`${name} does not begin at a multiple of 8. Move it so that it does.`);
  }
  const table = { ...first, name, length };
  if (lastNumberOf(table) >= count) {
    const area = isIo ? "the 16 channels that a bit string can reach" : `the last %${first.family}`;
    throw new InputError(`${name} runs past ${area}. Shorten it or begin lower.`);
  }
  const locked = elementsOf(table).some((element) => systemAccess(element.name) === "read");
  return locked ? { ...table, access: "read" } : table;
}

function requireSupport(object: PlcObject, base: Base): void {
  const { type } = object;
  if ((type === "double" && !base.doubleWords) || (type === "float" && !base.floats)) {
    throw new InputError(
      `${describe(object)}, and a ${base.model} has none. Use words, or a model that has them, such as a TWDLCAA40DRF.`,
    );
  }
}

export function locate(text: string, rack: Rack): PlcObject {
  try {
    return locateExactly(text, rack);
  } catch (error) {
    const message = error instanceof InputError && explainAddress(text, rack);
    throw message ? new InputError(message) : error;
  }
}

/** What is wrong with a mistyped address, and the address that was meant. */
export const explainAddress = (text: string, rack: Rack): string | undefined =>
  explainSlips(text, (mended) => exists(mended, rack));

const exists = (text: string, rack: Rack): boolean =>
  looksLikeAddress(text) && !!attempt(() => locateExactly(text, rack));

function locateExactly(text: string, rack: Rack): PlcObject {
  const { base } = rack;
  const [, family = "", digits, rest = "", isBit, suffix] = ADDRESS.exec(text.toUpperCase()) ?? [];
  if (/^[IQ]WC[DF]?$/.test(family)) {
    throw new InputError(`${text} is a CANopen object, which is not emulated. Use a memory word.`);
  }
  if (!FAMILY_NAMES.includes(family)) {
    if (M221_BLOCK.test(text)) {
      throw new InputError(
        `${text} is a block of the M221, which a Twido lacks. Use %VFC to count, %PLS for pulses and EXCH for messages.`,
      );
    }
    const examples = "Addresses look like %I0.1, %M5, %MW10, %MW10:X2 or %TM0.Q.";
    const tail = text.toUpperCase().replace(/^%?[A-Z]+/, "");
    const candidates = family ? FAMILY_NAMES.map((name) => `%${name}${tail}`) : [];
    const mend = suggest(
      `%${family}${tail}`,
      candidates.filter((one) => exists(one, rack)),
      examples,
    );
    throw new InputError(`${text} is not a Twido address. ${mend}`);
  }
  const number = Number(digits);
  const path = rest.split(".").slice(1);
  const block = BLOCK_FAMILIES.get(family);
  const isString = suffix !== undefined && !isBit;

  let object: PlcObject;
  if (block) object = locateBlock(block, number, path, base);
  else if (NUMBERED.has(family)) object = locateNumbered(family, number, path, base);
  else if (SLAVE_FAMILIES.has(family)) object = locateOnSlave(family, number, path, rack);
  else object = locateIo(family, number, isString && path.length === 0 ? ["0"] : path);
  requireSupport(object, base);

  if (suffix === undefined) return object;
  return isBit ? extractBit(object, Number(suffix)) : extend(object, Number(suffix), base);
}
