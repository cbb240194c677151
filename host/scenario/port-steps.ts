// The steps that send bytes to a port, and that expect bytes from it.

import * as z from "zod/mini";
import type { Twido } from "../../core/controller/twido.js";
import { portHandle, tcpHandle, toBytes } from "../../core/devices/ports/handles.js";
import type { Port, TcpConnection } from "../../core/devices/ports/types.js";
import { choice, converted, integer, list, mapping, text } from "../../core/schema/schema-parts.js";
import type { KeyReport } from "../../core/schema/validate.js";
import { fromHex, toHex } from "../../core/text/bytes.js";
import { InputError } from "../../core/text/diagnostics.js";
import type { Action } from "./check-steps.js";

const BYTES = 'pairs of hexadecimal digits in quotes, such as "01 03 0A", or a list of numbers';

function parseBytes(given: string | number[]): number[] {
  const bytes = typeof given === "string" ? fromHex(given) : given;
  if (bytes) return bytes;
  throw new InputError(`"${given}" is not allowed. Use ${BYTES}.`);
}

const trafficSchema = mapping({
  port: choice(["1", "2", "tcp"]),
  bytes: z.optional(converted(z.union([text, list(integer(0, 255))], BYTES), parseBytes)),
  text: z.optional(converted(text, toBytes)),
}).check(z.refine(({ bytes, text }) => !bytes !== !text, 'Give either "bytes" or "text".'));

interface Line {
  port: Port | TcpConnection;
  /** What has come, and no step has expected yet. */
  unread: number[];
}

const LINES = new WeakMap<Twido, Record<string, Line>>();

/** A test has one TCP connection to each controller, opened by a step that finds none open. */
function lineOf(twido: Twido, name: string): Line {
  const lines = LINES.get(twido) ?? {};
  LINES.set(twido, lines);
  const open = (): Port =>
    name === "tcp"
      ? tcpHandle(twido.ports, "127.0.0.1")
      : portHandle(twido.ports.port(Number(name)));
  const line = (lines[name] ??= { port: open(), unread: [] });
  if ("isOpen" in line.port && !line.port.isOpen) {
    for (const byte of line.port.read()) line.unread.push(byte);
    line.port = open();
  }
  return line;
}

export function prepareSend(twido: Twido, given: unknown, report: KeyReport): Action | undefined {
  const traffic = report.validate(trafficSchema, given);
  return traffic && (() => lineOf(twido, traffic.port).port.write(traffic.bytes ?? traffic.text!));
}

/** With no bytes, it expects silence for the whole time. */
export function prepareReceive(
  twido: Twido,
  given: unknown,
  report: KeyReport,
  within: bigint,
): Action | undefined {
  const traffic = report.validate(trafficSchema, given);
  if (!traffic) return undefined;
  const wanted = traffic.bytes ?? traffic.text!;
  const describe = (bytes: number[]): string =>
    bytes.length === 0
      ? "nothing"
      : traffic.text
        ? JSON.stringify(String.fromCharCode(...bytes))
        : toHex(bytes);
  return () => {
    const { port, unread } = lineOf(twido, traffic.port);
    const until = twido.clock + within;
    const enough = Math.max(wanted.length, 1);
    for (;;) {
      for (const byte of port.read()) unread.push(byte);
      if (unread.length >= enough || twido.clock >= until) break;
      twido.run({ scans: 1, until });
    }
    const [expected, actual] = [describe(wanted), describe(unread.splice(0, enough))];
    return expected === actual ? [] : [{ label: `Port ${traffic.port}`, expected, actual }];
  };
}
