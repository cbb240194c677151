// A serial port's two queues of characters, each with its time on the wire.

import * as z from "zod/mini";
import type { Bytes } from "../modbus/frames.js";
import { type Character, characterSchema, characterTime, type LineFormat } from "./line.js";
import type { SerialPort } from "./serial-port.js";

/** What a port is plugged into: a bus of other controllers, or a real device. */
export interface Wiring {
  carry(characters: Character[], format: LineFormat): void;
  /** Takes back the characters that would have arrived after `time`. */
  retract(time: number): void;
  /** The emulated ports that it reaches. */
  neighbours(): SerialPort[];
}

export const uartSchema = z.object({
  inbound: z.array(characterSchema),
  outbound: z.array(characterSchema),
  /** What has been sent and not yet read by the host. */
  sent: z.array(z.number()),
  busyUntil: z.number(),
});

/** More than this of what nobody reads is forgotten, oldest first. */
const KEPT_BYTES = 65_536;
/** Times are floats, so two that should be equal may differ by this much. */
export const SLACK = 0.01;

export class Uart {
  state: z.output<typeof uartSchema> = { inbound: [], outbound: [], sent: [], busyUntil: 0 };
  wiring?: Wiring;
  /** A server has no one to read it, and would only carry it into every saved state. */
  keepsOutput = true;

  /** Returns when the last character has gone. */
  transmit(bytes: Bytes, from: number, format: LineFormat): number {
    const { state } = this;
    const characters = timed(bytes, Math.max(from, state.busyUntil), format);
    this.settle(from);
    state.outbound.push(...characters);
    state.busyUntil = characters.at(-1)?.at ?? from;
    this.wiring?.carry(characters, format);
    return state.busyUntil;
  }

  breakOff(time: number): void {
    const { state } = this;
    if (state.busyUntil <= time) return;
    state.outbound = state.outbound.filter(({ at }) => at <= time);
    state.busyUntil = time;
    this.wiring?.retract(time);
  }

  dropArrived(time: number): void {
    const { inbound } = this.state;
    inbound.splice(0, countBy(inbound, time));
  }

  /** Bytes from the host follow any that are still on their way. */
  feed(bytes: Bytes, now: number, format: LineFormat): void {
    const { inbound } = this.state;
    for (const character of timed(bytes, Math.max(now, inbound.at(-1)?.at ?? 0), format))
      inbound.push(character);
  }

  /** Characters from a bus. Those that overlap others in time are lost to the collision. */
  hear(characters: Character[], format: LineFormat): void {
    const { inbound } = this.state;
    const length = characterTime(format) - SLACK;
    for (const character of characters) {
      const place = countBy(inbound, character.at);
      for (let near = Math.max(place - 1, 0); near <= place && near < inbound.length; near++) {
        const other = inbound[near]!;
        if (other.sender !== character.sender && Math.abs(other.at - character.at) < length)
          other.garbled = character.garbled = true;
      }
      if (place === inbound.length) inbound.push(character);
      else inbound.splice(place, 0, character);
    }
  }

  /** When the last arrives of the characters that come next with no gap between them. */
  endOfBurst(format: LineFormat): number {
    const length = characterTime(format) + SLACK;
    let end = Infinity;
    for (const { at, ends } of this.state.inbound) {
      if (at > end + length) break;
      end = at;
      if (ends) break;
    }
    return end;
  }

  /** What has been sent by `now`, since the last call. */
  read(now: number): number[] {
    this.settle(now);
    return this.state.sent.splice(0);
  }

  private settle(now: number): void {
    const { outbound, sent } = this.state;
    const gone = outbound.splice(0, countBy(outbound, now + SLACK));
    if (this.keepsOutput) for (const { byte } of gone) sent.push(byte);
    if (sent.length > 2 * KEPT_BYTES) sent.splice(0, sent.length - KEPT_BYTES);
  }
}

/** How many of a queue have arrived by that time. */
function countBy(characters: Character[], time: number): number {
  let count = characters.length;
  while (count > 0 && characters[count - 1]!.at > time) count--;
  return count;
}

function timed(bytes: Bytes, from: number, format: LineFormat): Character[] {
  const length = characterTime(format);
  return bytes.map((byte, index) => ({
    byte: byte & ((1 << format.dataBits) - 1),
    at: from + (index + 1) * length,
  }));
}
