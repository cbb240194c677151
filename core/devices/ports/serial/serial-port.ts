// A serial port: Modbus slave, and by EXCH Modbus master or ASCII (p.119–136). Characters are taken
// in the order of their times, up to the start of the next scan, and what they ask is done then.

import * as z from "zod/mini";
import type { PortSettings } from "../../../application/port-settings.js";
import { Command, ExchangeError, ExchangeState, Protocol } from "../../../assembly/shared/codes.js";
import type { Cpu } from "../../../cpu/cpu.js";
import { ExchangeTable } from "../../../cpu/exchange-table.js";
import { portSettingsOf } from "../../../cpu/port-settings.js";
import { codesOf } from "../../../text/bytes.js";
import {
  ASCII_START,
  BROADCAST,
  type Bytes,
  fromAscii,
  fromRtu,
  toAscii,
  toRtu,
} from "../modbus/frames.js";
import { meaningOf } from "../modbus/meaning.js";
import { serve } from "../modbus/server.js";
import { MILLISECONDS, toMicroseconds, type Traffic } from "../traffic/traffic.js";
import { type Character, characterTime } from "./line.js";
import { SLACK, Uart } from "./uart.js";

export const serialSchema = z.object({
  /** What the port is doing besides being a slave. */
  phase: z.enum(["idle", "sending", "listening", "modem"]),
  /** When that phase ends, if it has a limit. */
  due: z.optional(z.number()),
  frame: z.array(z.number()),
  garbled: z.boolean(),
  lastAt: z.number(),
});

const DEFAULT_FRAME_TIMEOUT = 10;
/** Longer than any Modbus frame in ASCII. */
const LONGEST_FRAME = 600;
/** Too short for the characters of all the ports on a bus to fill half of that. */
const LONGEST_LOOKAHEAD = 10 * MILLISECONDS;
const LONGEST_REPLY = 250;
const MODEM_PROBE = "FF\r";
const MODEM_PATIENCE = 1000 * MILLISECONDS;

export class SerialPort {
  state: z.output<typeof serialSchema> = { phase: "idle", frame: [], garbled: false, lastAt: 0 };
  readonly uart = new Uart();
  readonly exchange: ExchangeTable;
  readonly cpu: Cpu;

  /** `index` is counted from 0. */
  constructor(
    readonly traffic: Traffic,
    readonly index: number,
  ) {
    this.cpu = traffic.cpu;
    this.exchange = new ExchangeTable(this.cpu, index);
  }

  get protocol(): Protocol {
    return this.cpu.state === "OFF" ? Protocol.NONE : this.exchange.protocol;
  }

  get settings(): PortSettings {
    return portSettingsOf(this.cpu, this.index);
  }

  /** In microseconds. A sender that breaks off ends the frame a character sooner than it stops. */
  get lookahead(): number {
    if (!this.uart.wiring) return Infinity;
    if (!this.waitsForSilence) return 0;
    const { settings } = this;
    return Math.min(
      this.silence(settings) - characterTime(settings) - 2 * SLACK,
      LONGEST_LOOKAHEAD,
    );
  }

  /** When it may next do what the program or the line could notice. */
  get deadline(): number {
    const { phase, frame, due = Infinity } = this.state;
    const next = this.uart.state.inbound[0]?.at;
    if (next === undefined && frame.length === 0 && phase !== "sending") return due;
    const { settings } = this;
    const end = frame.length > 0 ? this.frameEnd(settings) : Infinity;
    if (!this.waitsForSilence) return Math.min(due, end, next ?? Infinity);
    const willListen = phase === "sending" && this.exchange.command !== Command.SEND;
    const patience = willListen ? settings.responseTimeout * MILLISECONDS || Infinity : 0;
    return Math.min(due + patience, end, this.uart.endOfBurst(settings) + this.silence(settings));
  }

  /** In RTU only silence ends a frame, so no character does anything before a silence could follow it. */
  private get waitsForSilence(): boolean {
    const { state, uart, cpu } = this;
    const { inbound } = uart.state;
    return (
      this.protocol === Protocol.MODBUS &&
      this.settings.dataBits === 8 &&
      state.phase !== "modem" &&
      !cpu.maySwitchPorts &&
      !inbound.at(-1)?.ends &&
      state.frame.length + inbound.length < LONGEST_FRAME / 2
    );
  }

  /** Takes up what the program has asked for, or broken off, in the last scan. */
  collect(): void {
    const { exchange, state, uart } = this;
    const isExchanging = state.phase === "sending" || state.phase === "listening";
    if (isExchanging && exchange.state !== ExchangeState.UNDER_WAY)
      this.reset(toMicroseconds(exchange.abortedAt));
    if (exchange.state !== ExchangeState.ASKED) return;

    // An EXCH comes before whatever the port was doing as a slave (p.135).
    const began = toMicroseconds(exchange.accept());
    const { settings } = this;
    const isModbus = settings.protocol === "modbus";
    const bytes = exchange.transmission(isModbus);
    this.reset(began);
    // RTU frames need silence between them, even two of its own.
    const { busyUntil } = uart.state;
    const isFree = busyUntil === 0 || !isModbus || settings.dataBits !== 8;
    const from = isFree ? began : Math.max(began, busyUntil + this.silence(settings));
    this.enter("sending", this.send(bytes, from, settings, true));
  }

  /** Breaks off everything, and ends any exchange that is left with `error`. */
  reset(time: number, error?: ExchangeError): void {
    this.uart.breakOff(time);
    this.uart.dropArrived(time);
    this.enter("idle");
    if (error !== undefined && this.exchange.state !== ExchangeState.IDLE)
      this.exchange.finish(error);
  }

  /** At power-up, a modem that answers is sent its initialisation string (p.99). */
  greetModem(now: number): void {
    const { settings } = this;
    if (settings.modem === undefined || this.protocol === Protocol.NONE) return;
    const sent = this.send(codesOf(MODEM_PROBE), now, { ...settings, protocol: "ascii" }, true);
    this.enter("modem", sent + MODEM_PATIENCE);
  }

  service(now: number): void {
    if (this.deadline > now) return;
    const { inbound } = this.uart.state;
    const { settings, state } = this;
    const length = characterTime(settings);
    let taken = 0;
    for (;;) {
      const next = inbound[taken];
      const silence = state.frame.length > 0 ? this.frameEnd(settings) : Infinity;
      const due = Math.min(state.due ?? Infinity, silence);
      // A character that has begun by then is in time.
      const isInTime =
        next && (state.phase === "sending" ? next.at : next.at - length) < due - SLACK;
      if (isInTime ? next.at > now : due > now) break;
      if (isInTime) this.take(inbound[taken++]!, settings, now);
      else if (due === silence) this.endFrame(settings, now, false);
      else this.endPhase(settings, due);
    }
    inbound.splice(0, taken);
  }

  private enter(phase: SerialPort["state"]["phase"], due?: number): void {
    const { state } = this;
    [state.phase, state.due, state.frame, state.garbled] = [phase, due, [], false];
  }

  /** When the frame so far ends, if no other character has begun. */
  private frameEnd(settings: PortSettings): number {
    return this.state.lastAt + this.silence(settings);
  }

  private silence(settings: PortSettings): number {
    const { protocol, frameTimeout, dataBits } = settings;
    const isRtu = protocol === "modbus" && dataBits === 8;
    const asked =
      (frameTimeout ?? (isRtu || this.state.phase === "modem" ? DEFAULT_FRAME_TIMEOUT : 0)) *
      MILLISECONDS;
    if (!isRtu && asked === 0 && this.state.phase !== "modem") return Infinity;
    return Math.max(asked, 3.5 * characterTime(settings));
  }

  private send(bytes: Bytes, from: number, settings: PortSettings, isRequest: boolean): number {
    const isModbus = settings.protocol === "modbus";
    let frame = bytes;
    if (isModbus)
      frame = settings.dataBits === 8 ? toRtu(bytes) : toAscii(bytes, settings.endOfFrame);
    if (frame.length > 0)
      this.log("out", frame, () => (isModbus ? meaningOf(bytes, isRequest) : quoted(bytes)));
    return this.uart.transmit(frame, from, settings);
  }

  private endPhase(settings: PortSettings, time: number): void {
    const { exchange, state } = this;
    if (state.phase === "sending" && exchange.command !== Command.SEND) {
      const { responseTimeout } = settings;
      return this.enter(
        "listening",
        responseTimeout > 0 ? time + responseTimeout * MILLISECONDS : undefined,
      );
    }
    const partial =
      settings.protocol === "ascii" && state.frame.length > 0 ? state.frame : undefined;
    if (state.phase === "sending") exchange.finish(ExchangeError.NONE);
    if (state.phase === "listening") exchange.finish(ExchangeError.TIME_OUT, partial);
    this.enter("idle");
  }

  private take(
    { byte, at, garbled = false, ends = false }: Character,
    settings: PortSettings,
    now: number,
  ): void {
    const { state, protocol } = this;
    const isModbus = protocol === Protocol.MODBUS && state.phase !== "modem";
    const listens = isModbus
      ? state.phase !== "sending"
      : state.phase === "listening" || state.phase === "modem";
    if (!listens || protocol === Protocol.NONE) return;

    const isRtu = isModbus && settings.dataBits === 8;
    if (isModbus && !isRtu && byte === ASCII_START && !garbled)
      Object.assign(state, { frame: [], garbled: false });
    if (state.frame.length < LONGEST_FRAME) state.frame.push(byte);
    else garbled = true;
    state.garbled ||= garbled;
    state.lastAt = at;
    // The response time-out is for the start of an RTU reply; silence ends it, if the line ever falls silent.
    if (isRtu && state.frame.length < LONGEST_FRAME) state.due = undefined;
    else if (
      isModbus &&
      state.due !== undefined &&
      state.frame[0] === ASCII_START &&
      !state.garbled
    )
      state.due = at + settings.responseTimeout * MILLISECONDS;
    if (
      isRtu
        ? ends || state.frame.length >= LONGEST_FRAME
        : state.phase !== "modem" && byte === settings.endOfFrame
    ) {
      this.endFrame(settings, now, false);
    } else if (protocol === Protocol.ASCII && state.phase === "listening") {
      if (garbled || state.frame.length >= Math.min(this.exchange.room, 256))
        this.endFrame(settings, now, true);
    }
  }

  private endFrame(settings: PortSettings, now: number, isFull: boolean): void {
    const { exchange } = this;
    const { phase, frame, garbled } = this.state;
    this.enter("idle");
    if (phase === "modem" || settings.protocol !== "modbus") {
      this.log("in", frame, () => quoted(frame));
      if (phase === "modem")
        this.send(codesOf(`${settings.modem}\r`), now, { ...settings, protocol: "ascii" }, true);
      if (phase !== "listening") return;
      return exchange.finish(
        garbled ? ExchangeError.RECEPTION : isFull ? ExchangeError.OVERFLOW : ExchangeError.NONE,
        frame,
      );
    }

    const message = garbled ? undefined : (settings.dataBits === 8 ? fromRtu : fromAscii)(frame);
    const isOurs = message?.[0] === exchange.address || message?.[0] === BROADCAST;
    this.log("in", frame, () => {
      if (!message) return "bad checksum or format";
      return phase === "listening" || isOurs
        ? meaningOf(message, phase !== "listening")
        : `for unit ${message[0]}, ignored`;
    });
    if (phase === "listening") {
      const error = !message
        ? ExchangeError.RECEPTION
        : message.length > LONGEST_REPLY
          ? ExchangeError.OVERFLOW
          : ExchangeError.NONE;
      exchange.finish(error, message?.slice(0, LONGEST_REPLY), true);
    } else if (message && isOurs) {
      const reply = serve(this.traffic, message);
      if (message[0] !== BROADCAST) this.send(reply, now, settings, false);
    }
  }

  private log(direction: "in" | "out", bytes: Bytes, meaning: () => string): void {
    this.traffic.log(`port ${this.index + 1}`, direction, bytes, meaning);
  }
}

const quoted = (bytes: Bytes): string => JSON.stringify(String.fromCharCode(...bytes));
