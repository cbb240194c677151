// A serial line's settings, and the characters on it.

import * as z from "zod";
import { BAUD_RATES, type PortSettings } from "../../application/port-settings.js";

export type LineFormat = Pick<PortSettings, "baud" | "dataBits" | "parity" | "stopBits">;

export const characterSchema = z.object({
  byte: z.number(),
  /** When its last bit has arrived, in microseconds. */
  at: z.number(),
  /** It met another on the wire, or came in another format. */
  garbled: z.boolean().optional(),
  /** A host that has put a frame together marks its end, so no silence is waited for. */
  ends: z.boolean().optional(),
  /** Who sent it, on a bus. */
  sender: z.number().optional(),
});

export type Character = z.output<typeof characterSchema>;

/** In microseconds, with its start bit. */
export const characterTime = ({ baud, dataBits, parity, stopBits }: LineFormat): number =>
  ((1 + dataBits + Number(parity !== "none") + stopBits) * 1e6) / baud;

/** A receiver looks at one stop bit only. */
export const understands = (one: LineFormat, other: LineFormat): boolean =>
  one.baud === other.baud && one.dataBits === other.dataBits && one.parity === other.parity;

export const formatLine = ({ baud, dataBits, parity, stopBits }: LineFormat): string =>
  `${baud} ${dataBits}${parity[0]!.toUpperCase()}${stopBits}`;

/** From %SW103 and %SW105, or %SW104 and %SW106 (p.525). */
export function asciiSettings(
  configured: PortSettings,
  line: number,
  timeouts: number,
): PortSettings {
  return {
    ...configured,
    protocol: "ascii",
    baud: BAUD_RATES[line & 7] ?? configured.baud,
    parity: (["none", "none", "odd", "even"] as const)[(line >> 4) & 3]!,
    stopBits: line & 0x40 ? 2 : 1,
    dataBits: line & 0x80 ? 8 : 7,
    endOfFrame: line >> 8,
    responseTimeout: 100 * (timeouts & 0xff),
    frameTimeout: timeouts >> 8,
  };
}
