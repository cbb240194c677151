// Addresses of inputs, outputs and network words (p.40–42).

import * as map from "../assembly/shared/memory-map.js";
import { Encoding } from "../assembly/shared/probes.js";
import { InputError } from "../text/diagnostics.js";
import { type Access, type PlcObject, typeOf } from "./objects.js";

interface IoFamily {
  encoding: Encoding;
  address: number;
  /** Channels to a position. */
  channels: number;
  access: Access;
  /** Its position is a controller on the Remote Link, not a module. */
  network?: boolean;
}

const BITS = { encoding: Encoding.BIT, channels: map.SLOT_BITS };
const WORDS = { encoding: Encoding.WORD, channels: map.SLOT_WORDS };
const NETWORK = { encoding: Encoding.WORD, channels: map.NETWORK_WORDS, network: true };

export const IO_FAMILIES: ReadonlyMap<string, IoFamily> = new Map([
  ["I", { ...BITS, address: map.INPUTS, access: "read" }],
  ["Q", { ...BITS, address: map.OUTPUTS, access: "write" }],
  ["IW", { ...WORDS, address: map.INPUT_WORDS, access: "read" }],
  ["QW", { ...WORDS, address: map.OUTPUT_WORDS, access: "write" }],
  ["INW", { ...NETWORK, address: map.NETWORK_INPUTS, access: "read" }],
  ["QNW", { ...NETWORK, address: map.NETWORK_OUTPUTS, access: "write" }],
]);

const LAST_POSITION = 7;

/** `first` and `path` are the numbers of the address: module and channel, or controller too. */
export function locateIo(family: string, first: number, path: string[]): PlcObject {
  const { encoding, address, channels, access, network } = IO_FAMILIES.get(family)!;
  const typed = `%${family}${[first, ...path].join(".")}`;
  const numbers = [first, ...path.map((part) => (/^\d+$/.test(part) ? Number(part) : NaN))];
  if (numbers.length < 2 || numbers.length > (network ? 2 : 3) || numbers.includes(NaN)) {
    const parts = network ? "controller and the word" : "module and the channel";
    throw new InputError(`${typed} is incomplete or too long. Give the ${parts}: %${family}0.1.`);
  }
  const [channel, position, remote = 0] = numbers.reverse() as [number, number, number?];
  if (position > LAST_POSITION || remote > LAST_POSITION) {
    throw new InputError(`${typed} does not exist. Positions go from 0 to ${LAST_POSITION}.`);
  }
  if (channel >= channels) {
    throw new InputError(`${typed} does not exist. Channels go from 0 to at most ${channels - 1}.`);
  }
  if (remote > 0 && (position > 0 || encoding !== Encoding.BIT)) {
    throw new InputError(
      `${typed} cannot be reached: remote I/O is the digital I/O of a base. Write it like %I${remote}.0.1.`,
    );
  }

  const slot = remote > 0 ? map.LOCAL_SLOTS + remote : position;
  const type = typeOf(encoding);
  return {
    name: `%${family}${remote > 0 ? `${remote}.` : ""}${position}.${channel}`,
    family,
    number: channel,
    type,
    address: address + (slot * channels + channel) * (type === "bit" ? 1 : 2),
    encoding,
    detail: 0,
    access,
    slot: network ? undefined : slot,
  };
}
