// The `ports` and `ethernet` keys (chapter 6).

import * as z from "zod/mini";
import {
  choice,
  converted,
  dictionary,
  integer,
  list,
  mapping,
  milliseconds,
  rules,
  text,
  withDefault,
} from "../schema/schema-parts.js";
import { InputError } from "../text/diagnostics.js";

export const BAUD_RATES = [1200, 2400, 4800, 9600, 19_200, 38_400] as const;

const CHARACTER = "a Latin-1 character, or its code from 0 to 255";
const character = z.union(
  [
    integer(0, 255),
    converted(z.string().check(z.regex(/^[^\u0100-\uffff]$/, CHARACTER)), (one) =>
      one.charCodeAt(0),
    ),
  ],
  CHARACTER,
);

const port = converted(
  mapping({
    protocol: withDefault(choice(["modbus", "ascii", "remote-link"]), "modbus"),
    address: z.optional(integer(0, 247)),
    baud: withDefault(z.literal(BAUD_RATES, BAUD_RATES.join(", ")), 19_200),
    dataBits: withDefault(z.literal([7, 8], "7 or 8"), 8),
    parity: withDefault(choice(["none", "even", "odd"]), "even"),
    stopBits: withDefault(z.literal([1, 2], "1 or 2"), 1),
    responseTimeout: withDefault(milliseconds(0, 25_500), 1000),
    frameTimeout: z.optional(milliseconds(0, 255)),
    endOfFrame: withDefault(character, 0x0a),
    modem: z.optional(
      text.check(z.regex(/^[^\u0100-\uffff]{0,127}$/, "at most 127 characters of Latin-1")),
    ),
    remotes: z.optional(dictionary(choice(["io", "peer"]))),
  }).check(
    rules(({ protocol, address, remotes }, refuse) => {
      const isLink = protocol === "remote-link";
      if (protocol === "modbus" && address === 0)
        refuse(["address"], "0 is for broadcasts. Use 1 to 247.");
      if (isLink && address !== undefined && address > 7)
        refuse(["address"], "Use 0 for the master, or 1 to 7.");
      if (remotes && (!isLink || address))
        refuse(["remotes"], "Only the master of a remote-link, at address 0, has them.");
      for (const key of Object.keys(remotes ?? {})) {
        if (!/^[1-7]$/.test(key))
          refuse(["remotes", key], "That is no remote address. Use 1 to 7.");
      }
    }),
  ),
  (settings) => ({
    ...settings,
    address: settings.address ?? (settings.protocol === "remote-link" ? 0 : 1),
  }),
);

export type PortSettings = z.output<typeof port>;
export const DEFAULT_PORT = port.parse({});

export const portsSchema = mapping({ 1: z.optional(port), 2: z.optional(port) }).check(
  rules((ports, refuse) => {
    if (ports[2]?.modem !== undefined)
      refuse([2, "modem"], "The controller manages a modem on port 1 only. Move it.");
    if (ports[1]?.protocol === "remote-link" && ports[2]?.protocol === "remote-link") {
      refuse([2, "protocol"], "Only one port can be a remote-link. Use modbus or ascii.");
    }
  }),
);

/** Four numbers, without the leading zeros that some programs read as octal. */
export function parseIp(given: string): string | undefined {
  const numbers = /^\d{1,3}(\.\d{1,3}){3}$/.test(given) ? given.split(".").map(Number) : [256];
  return numbers.every((number) => number < 256) ? numbers.join(".") : undefined;
}

export const bitsOfIp = (ip: string): number =>
  ip.split(".").reduce((bits, byte) => (bits << 8) | Number(byte), 0);

/** With no mask, that of the address's class (p.165). */
export function isOnSubnet(other: string, ip: string, mask?: string): boolean {
  const first = parseInt(ip);
  const bits = mask ? bitsOfIp(mask) : -1 << (first < 128 ? 24 : first < 192 ? 16 : 8);
  return ((bitsOfIp(other) ^ bitsOfIp(ip)) & bits) === 0;
}

const ip = converted(z.string("an IP address"), (given: string) => {
  const parsed = parseIp(given);
  if (parsed) return parsed;
  throw new InputError(`"${given}" is not an IP address. Write it like 192.168.1.10.`);
});
const HOST = "an IP address or a host name";

export const ethernetSchema = mapping({
  ip: z.optional(ip),
  mask: z.optional(ip),
  gateway: z.optional(ip),
  markedIp: z.optional(ip),
  idle: withDefault(milliseconds(0, 255 * 60_000), 600_000),
  devices: withDefault(
    list(
      mapping({
        host: converted(
          z.string(HOST).check(z.regex(/^[\w.:-]+$/, HOST)),
          (host) => parseIp(host) ?? host,
        ),
        port: withDefault(integer(1, 65_535), 502),
        unit: withDefault(integer(0, 255), 255),
        timeout: withDefault(milliseconds(0, 6_553_500), 10_000),
      }),
      0,
      16,
    ),
    [],
  ),
}).check(
  rules(({ ip, markedIp }, refuse) => {
    if (markedIp && !ip)
      refuse(["markedIp"], 'A marked IP needs a configured address. Give "ip" too.');
  }),
);

export type EthernetSettings = z.output<typeof ethernetSchema>;
export type Device = EthernetSettings["devices"][number];
export const DEFAULT_ETHERNET = ethernetSchema.parse({});
