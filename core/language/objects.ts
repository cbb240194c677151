// What an address stands for once it is resolved (chapter 2).

import { Encoding } from "../assembly/shared/probes.js";
import type { BlockFamily } from "./block-families.js";

/** "adjust" objects can be changed from an animation table, but not by the program. */
export type Access = "read" | "adjust" | "write";

export type ObjectType = "bit" | "word" | "double" | "float" | "block";

export interface PlcObject {
  /** The short address: %Q0.1, %MW3:X2, %TM0.Q, %MD10:4. */
  name: string;
  /** The letters of the address: Q, MW, TM. */
  family: string;
  /** The object's number; for I/O, its channel. */
  number: number;
  type: ObjectType;
  /** Where it is in the kernel's memory, and how to read it there. */
  address: number;
  encoding: Encoding;
  detail: number;
  access: Access;
  /** For a table or a bit string. */
  length?: number;
  /** For I/O: 0 is the base, then come the modules, then the remote bases. */
  slot?: number;
  /** For AS-Interface I/O: the slave's address, counting the B addresses from 32. */
  slave?: number;
  /** For a function block and its fields. */
  block?: BlockFamily;
  range?: readonly [number, number];
}

/** Where a value lies, and how it is read. */
export type Cell = Pick<PlcObject, "address" | "encoding" | "detail">;

const TYPES: Record<Encoding, ObjectType> = {
  [Encoding.BIT]: "bit",
  [Encoding.WORD_BIT]: "bit",
  [Encoding.STEP]: "bit",
  [Encoding.WORD]: "word",
  [Encoding.UNSIGNED_WORD]: "word",
  [Encoding.DOUBLE]: "double",
  [Encoding.UNSIGNED_DOUBLE]: "double",
  [Encoding.FLOAT]: "float",
  [Encoding.QUANTITY]: "float",
};

export const typeOf = (encoding: Encoding): ObjectType => TYPES[encoding];

export const isUnsigned = ({ encoding }: PlcObject): boolean =>
  encoding === Encoding.UNSIGNED_WORD || encoding === Encoding.UNSIGNED_DOUBLE;

/** A value of a machine's part, such as tank.level. It has an address only once the machine is fitted. */
export const partValue = (
  name: string,
  type: ObjectType,
  range?: readonly [number, number],
): PlcObject => ({
  ...{ name, family: "part", number: 0, type, range, access: range ? "adjust" : "read" },
  ...{ address: 0, encoding: Encoding.QUANTITY, detail: 0 },
});

export const isPartValue = ({ family }: PlcObject): boolean => family === "part";

/** How many numbers one element takes: double words and floats are two apart (p.47). */
export const strideOf = (type: ObjectType): number =>
  type === "double" || type === "float" ? 2 : 1;

/** The number of the last word or bit that the object covers. */
export const lastNumberOf = ({ number, type, length = 1 }: PlcObject): number =>
  number + length * strideOf(type) - 1;

/** The members of a table or bit string; anything else is its own only member. */
export function elementsOf(object: PlcObject): PlcObject[] {
  if (object.length === undefined) return [object];
  const { length, ...element } = object;
  const stem = object.name.replace(/\d+:\d+$/, "");
  return Array.from({ length }, (_, rank) => {
    const step = rank * strideOf(object.type);
    const number = object.number + step;
    const address = object.address + step * (object.type === "bit" ? 1 : 2);
    return { ...element, name: stem + number, number, address };
  });
}

/** Each once, in the order in which they first come. */
export const distinct = (objects: PlcObject[]): PlcObject[] => [
  ...new Map(objects.map((object) => [object.name, object])).values(),
];

const NOUNS: Record<ObjectType, string> = {
  bit: "bit",
  word: "word",
  double: "double word",
  float: "float",
  block: "function block",
};

/** "word", "table of floats", "bit string" */
export function nounOf(type: ObjectType, isTable: boolean): string {
  if (!isTable) return NOUNS[type];
  return type === "bit" ? "bit string" : `table of ${NOUNS[type]}s`;
}

/** "%MW0 is a word" */
export const describe = ({ name, type, length }: PlcObject): string =>
  `${name} is a ${nounOf(type, length !== undefined)}`;
