// All of a controller's ports. They work between scans, on the times that their characters and
// packets carry, and they tell the run loop when they next have anything to do.

import * as z from "zod/mini";
import { ExchangeError } from "../../assembly/shared/codes.js";
import type { Cpu } from "../../cpu/cpu.js";
import type { Device, Report, Section } from "../../cpu/device.js";
import { ensure } from "../../cpu/plausibility.js";
import { InputError } from "../../text/diagnostics.js";
import { show } from "../../text/wording.js";
import { Ethernet } from "./ethernet/ethernet.js";
import { linkSchema, RemoteLink } from "./remote-link.js";
import { SerialPort, serialSchema } from "./serial/serial-port.js";
import { uartSchema } from "./serial/uart.js";
import { toMicroseconds, Traffic } from "./traffic/traffic.js";

const portsSchema = z.object({
  ports: z.array(z.object({ port: serialSchema, uart: uartSchema })).check(z.length(2)),
  link: linkSchema,
  ethernetReadyAt: z.number(),
  hasCable: z.boolean(),
});

type State = z.output<typeof portsSchema>;

/** Microseconds, and longer than any scan. */
const LONGEST_LINK_LAG = 60e6;
/** A port gives up a frame before this. */
const LONGEST_FRAME = 1000;
const FIRST_SCAN = 13;

/** Rounded down, as to be served too soon does no harm. */
const toNanoseconds = (microseconds: number): bigint | undefined =>
  microseconds === Infinity ? undefined : BigInt(Math.floor(microseconds * 1000));

export class Ports implements Device {
  readonly traffic: Traffic;
  private ahead: [microseconds: number, nanoseconds?: bigint] = [Infinity];
  readonly serial: readonly [SerialPort, SerialPort];
  readonly ethernet: Ethernet;
  readonly link: RemoteLink;
  /** The programming cable is in port 1. */
  hasCable = false;
  private restarts = 0;
  private wasOff = true;

  readonly section: Section<State | undefined> = {
    name: "comms",
    schema: z.optional(portsSchema),
    save: () =>
      structuredClone({
        ports: this.serial.map(({ state, uart }) => ({ port: state, uart: uart.state })),
        link: this.link.state,
        ethernetReadyAt: this.ethernet.readyAt,
        hasCable: this.hasCable,
      }),
    restore: (state) => this.restore(structuredClone(state)),
    check: () => this.check(),
  };

  constructor(readonly cpu: Cpu) {
    const traffic = (this.traffic = new Traffic(cpu));
    this.serial = [new SerialPort(traffic, 0), new SerialPort(traffic, 1)];
    this.ethernet = new Ethernet(traffic);
    this.link = new RemoteLink(cpu, this.serial);
  }

  /** In microseconds. */
  get now(): number {
    return this.traffic.now;
  }

  get deadline(): bigint | undefined {
    const { serial, ethernet, link } = this;
    return toNanoseconds(
      Math.min(serial[0].deadline, serial[1].deadline, ethernet.deadline, link.deadline),
    );
  }

  /** A dial is answered by the state that the far controller is in at that moment. */
  get lookahead(): bigint | undefined {
    const { serial, ethernet } = this;
    const ahead = ethernet.uplink ? 0 : Math.min(serial[0].lookahead, serial[1].lookahead);
    // It seldom changes, and a bigint is slow to make.
    if (ahead !== this.ahead[0]) this.ahead = [ahead, toNanoseconds(ahead)];
    return this.ahead[1];
  }

  /** `number` is 1 or 2. */
  port(number: number): SerialPort {
    if (number !== 1 && number !== 2)
      throw new InputError(`There is no serial port ${show(number)}. Use 1 or 2.`);
    if (this.cpu.application.ports[number - 1]) return this.serial[number - 1]!;
    throw new InputError('This controller has no port 2. Configure it under "ports".');
  }

  /** The cable takes port 1 away from whatever it was doing (p.125). */
  setCable(attached: boolean): void {
    const { now, serial } = this;
    if (attached) serial[0].reset(now, ExchangeError.TRANSMISSION);
    this.hasCable = attached;
    this.cpu.publishReports();
  }

  follow(): void {
    const { cpu, serial, ethernet } = this;
    const isOff = cpu.state === "OFF";
    if (isOff) {
      for (const port of serial) port.reset(this.now);
      ethernet.drop(this.now);
    } else if (cpu.restarts !== this.restarts) {
      const { now } = this;
      this.restarts = cpu.restarts;
      if (!this.wasOff) this.startAgain();
      this.link.restart(now);
      cpu.publishReports();
      if (this.wasOff) serial[0].greetModem(now);
      if (this.wasOff && cpu.scans > 0) ethernet.powerUp(now);
    }
    this.wasOff = isOff;
    for (const port of serial) port.collect();
    ethernet.client.collect();
  }

  serve(): void {
    const { now } = this;
    for (const port of this.serial) port.service(now);
    this.ethernet.service(now);
    this.link.service(now);
  }

  refit(): void {
    this.link.findPort();
  }

  reports(): Report[] {
    const { failed, found } = this.link.state;
    return [
      { bit: 10, value: failed === 0 },
      { bit: 100, value: this.hasCable },
      { bit: 118, value: failed === 0 },
      { word: 111, value: found },
      { word: 113, value: this.link.configured },
    ];
  }

  /** A cold or warm start initialises the serial ports (p.136). */
  private startAgain(): void {
    const { cpu } = this;
    if (cpu.application.profile.quirks.portRestart === "carry-on") return;
    // One that the program asked for is heard of only after the scan that began with it.
    const time = cpu.memory.bit("S", FIRST_SCAN) ? this.now : toMicroseconds(cpu.calledAt);
    for (const port of this.serial) port.reset(time);
  }

  private restore(saved: State | undefined): void {
    // The other end of a connection cannot go back.
    this.ethernet.drop(this.now);
    this.restarts = this.cpu.restarts;
    this.wasOff = this.cpu.state === "OFF";
    if (!saved) return;
    this.serial.forEach(
      (port, index) => ({ port: port.state, uart: port.uart.state } = saved.ports[index]!),
    );
    this.link.state = saved.link;
    this.ethernet.readyAt = saved.ethernetReadyAt;
    this.hasCable = saved.hasCable;
  }

  private check(): void {
    const { link, serial, now } = this;
    for (const { state: port, uart } of serial) {
      const { inbound, outbound, sent } = uart.state;
      const bytes = [...port.frame, ...sent, ...[...inbound, ...outbound].map(({ byte }) => byte)];
      ensure(
        port.frame.length < LONGEST_FRAME && bytes.every((byte) => byte === (byte & 255)),
        "what waits on a port",
      );
    }
    const { turn } = link.state;
    ensure(
      turn === (turn & 7) && link.deadline > now - LONGEST_LINK_LAG,
      "the state of its Remote Link",
    );
  }
}
