// A serial line's settings, and the characters on it.

import * as z from "zod/mini";
import type { PortSettings } from "../../../application/port-settings.js";

export type LineFormat = Pick<PortSettings, "baud" | "dataBits" | "parity" | "stopBits">;

export const characterSchema = z.object({
  byte: z.number(),
  /** When its last bit has arrived, in microseconds. */
  at: z.number(),
  /** It met another on the wire, or came in another format. */
  garbled: z.optional(z.boolean()),
  /** A host that has put a frame together marks its end, so no silence is waited for. */
  ends: z.optional(z.boolean()),
  /** Who sent it, on a bus. */
  sender: z.optional(z.number()),
});

export type Character = z.output<typeof characterSchema>;

/** In microseconds, with its start bit. */
export const characterTime = ({ baud, dataBits, parity, stopBits }: LineFormat): number =>
  ((1 + dataBits + (parity === "none" ? 0 : 1) + stopBits) * 1e6) / baud;

/** The least silence between two RTU frames, in microseconds. Modbus fixes it above 19200 baud. */
export const frameGap = (format: LineFormat): number => Math.max(3.5 * characterTime(format), 1750);

/** A receiver looks at one stop bit only. */
export const understands = (one: LineFormat, other: LineFormat): boolean =>
  one.baud === other.baud && one.dataBits === other.dataBits && one.parity === other.parity;

export const formatLine = ({ baud, dataBits, parity, stopBits }: LineFormat): string =>
  `${baud} ${dataBits}${parity[0]!.toUpperCase()}${stopBits}`;
