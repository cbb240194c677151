// The controller as a Modbus slave (p.134, 143–148). Bits are %M and words are %MW, as far as they
// are allocated; nothing else can be reached.

import { MEMORY_BITS, MEMORY_WORDS } from "../../assembly/shared/memory-map.js";
import type { Machine } from "../../controller/machine.js";
import { codesOf } from "../../text/bytes.js";
import { type Bytes, wordAt, wordBytes } from "./frames.js";

export enum Refusal {
  FUNCTION = 1,
  ADDRESS = 2,
  VALUE = 3,
  FAILURE = 4,
}

export const EXCEPTION = 0x80;
const WRITES = [5, 6, 15, 16];
const READ_IDENTIFICATION = 14;
const ONE_OBJECT = 4;
const COIL_ON = 0xff00;
const STANDARD_BIT_LIMIT = 2000;

const BITS = { area: "M", limit: 128, address: MEMORY_BITS, size: 1 } as const;
const WORDS = { area: "MW", limit: 125, address: MEMORY_WORDS, size: 2 } as const;
type Kind = typeof BITS | typeof WORDS;

/** The reply's data, or why not. */
type Outcome = Bytes | Refusal;

export const isWrite = (message: Bytes): boolean => WRITES.includes(message[1]!);

const bytesFor = (kind: Kind, quantity: number): number =>
  kind === BITS ? Math.ceil(quantity / 8) : 2 * quantity;

function check(
  { application: { names, profile } }: Machine,
  kind: Kind,
  first: number,
  quantity: number,
): Refusal | undefined {
  const { modbusBitLimit, modbusExceptions } = profile.quirks;
  const limit = kind === BITS && modbusBitLimit === "standard" ? STANDARD_BIT_LIMIT : kind.limit;
  const isPast = first + quantity > names.allocation.sizes[kind.area];
  if (quantity >= 1 && quantity <= limit) return isPast ? Refusal.ADDRESS : undefined;
  const blamesAddress =
    modbusExceptions === "address-only" || (modbusExceptions === "address-first" && isPast);
  return blamesAddress ? Refusal.ADDRESS : Refusal.VALUE;
}

function read(machine: Machine, kind: Kind, data: Bytes): Outcome {
  const [first, quantity] = [wordAt(data, 0), wordAt(data, 2)];
  const refusal = data.length === 4 ? check(machine, kind, first, quantity) : Refusal.VALUE;
  if (refusal) return refusal;
  const reply = new Array<number>(1 + bytesFor(kind, quantity)).fill(0);
  reply[0] = reply.length - 1;
  for (let i = 0; i < quantity; i++) {
    const address = kind.address + kind.size * (first + i);
    if (kind === BITS) reply[1 + (i >> 3)]! |= machine.kernel.get8(address) << (i & 7);
    else
      [reply[1 + 2 * i], reply[2 + 2 * i]] = wordBytes(machine.kernel.get16(address)) as [
        number,
        number,
      ];
  }
  return reply;
}

/** A write that the host cannot make lasting is taken back and refused. */
function write(machine: Machine, kind: Kind, data: Bytes, values: number[]): Outcome {
  const { kernel, comms } = machine;
  const refusal = check(machine, kind, wordAt(data, 0), values.length);
  if (refusal) return refusal;
  const start = kind.address + kind.size * wordAt(data, 0);
  const before = kernel.bytes.slice(start, start + kind.size * values.length);
  values.forEach((value, i) =>
    kind === BITS ? kernel.set8(start + i, value) : kernel.set16(start + 2 * i, value),
  );
  if (comms.commit?.() ?? true) return data.slice(0, 4);
  kernel.bytes.set(before, start);
  return Refusal.FAILURE;
}

function writeOne(machine: Machine, kind: Kind, data: Bytes): Outcome {
  const value = wordAt(data, 2);
  if (data.length !== 4 || (kind === BITS && value !== 0 && value !== COIL_ON))
    return Refusal.VALUE;
  return write(machine, kind, data, [kind === BITS ? Number(value === COIL_ON) : value]);
}

function writeMany(machine: Machine, kind: Kind, data: Bytes): Outcome {
  const quantity = wordAt(data, 2);
  if (data[4] !== bytesFor(kind, quantity) || data.length !== 5 + data[4]) return Refusal.VALUE;
  const values = Array.from({ length: quantity }, (_, i) =>
    kind === BITS ? (data[5 + (i >> 3)]! >> (i & 7)) & 1 : wordAt(data, 5 + 2 * i),
  );
  return write(machine, kind, data, values);
}

function identify({ application: { rack, profile } }: Machine, data: Bytes): Outcome {
  const [type, access = 0, asked = 0] = data;
  if (type !== READ_IDENTIFICATION) return Refusal.FUNCTION;
  if (data.length !== 3 || access < 1 || access > ONE_OBJECT) return Refusal.VALUE;
  const version = Number(profile.version).toFixed(2).padStart(5, "0");
  const objects = ["TELEMECANIQUE", rack.base.model, version].map((text, id) => {
    return [id, text.length, ...codesOf(text)];
  });
  if (access === ONE_OBJECT && asked >= objects.length) return Refusal.ADDRESS;
  const first = asked < objects.length ? asked : 0;
  const given = objects.slice(first, access === ONE_OBJECT ? first + 1 : undefined);
  const basicWithSingleAccess = 0x81;
  return [type, access, basicWithSingleAccess, 0, 0, given.length, ...given.flat()];
}

const FUNCTIONS = new Map<number, (machine: Machine, data: Bytes) => Outcome>([
  [1, (machine, data) => read(machine, BITS, data)],
  [2, (machine, data) => read(machine, BITS, data)],
  [3, (machine, data) => read(machine, WORDS, data)],
  [4, (machine, data) => read(machine, WORDS, data)],
  [5, (machine, data) => writeOne(machine, BITS, data)],
  [6, (machine, data) => writeOne(machine, WORDS, data)],
  [15, (machine, data) => writeMany(machine, BITS, data)],
  [16, (machine, data) => writeMany(machine, WORDS, data)],
  [43, identify],
]);

/** Carries out a request, and returns the reply. */
export function serve(machine: Machine, [address = 0, code = 0, ...data]: Bytes): number[] {
  const outcome = FUNCTIONS.get(code)?.(machine, data) ?? Refusal.FUNCTION;
  return typeof outcome === "number"
    ? [address, code | EXCEPTION, outcome]
    : [address, code, ...outcome];
}
