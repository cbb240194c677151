// The Remote Link (p.105–118). Its wire format is proprietary, so a master reaches the emulated
// controllers on its bus directly, one after another, in the background of its scan.

import * as z from "zod/mini";
import { Protocol } from "../../assembly/shared/codes.js";
import type { Cpu } from "../../cpu/cpu.js";
import { giveRemoteOutputs, swapNetworkWords, takeRemoteInputs } from "../../cpu/remote-objects.js";
import type { SerialPort } from "./serial/serial-port.js";
import { MILLISECONDS } from "./traffic/traffic.js";

// The guide gives no times, so these are estimates, in microseconds. No scan period is a multiple of
// the first two, since the link does not keep step with the scan (p.109).
const EXCHANGE_TIME = 4130;
const NO_ANSWER_TIME = 20_130;
/** The end of either time, in which the master's %S111 is 0. */
const PAUSE = 1000;
const SLAVE_PATIENCE = 250 * MILLISECONDS;

// The system bits and the word that tell of it.
const [CYCLE_DONE, BUSY, DISABLED, ERROR] = [110, 111, 112, 113];
const ERROR_CODE = 112;

/** The codes of %SW112. */
enum LinkError {
  TIME_OUT = 1,
  CHECKSUM = 2,
  MISMATCH = 3,
}

export const linkSchema = z.object({
  /** When the master's next exchange begins, or when a slave gives up waiting for one. */
  due: z.number(),
  /** The place in the master's list of remotes. */
  turn: z.number(),
  /** What %SW111 shows. */
  found: z.number(),
  /** One bit for each remote I/O that has failed. */
  failed: z.number(),
  /** The remotes that were found before a restart, and whose last inputs still stand. */
  held: z.optional(z.number()),
});

const kindOf = ({ application }: Cpu): "io" | "peer" =>
  application.program.length === 0 ? "io" : "peer";

const LINKS = new WeakMap<Cpu, RemoteLink>();

export class RemoteLink {
  state: z.output<typeof linkSchema> = { due: 0, turn: 0, found: 0, failed: 0 };
  private port?: SerialPort;

  constructor(
    private readonly cpu: Cpu,
    private readonly ports: readonly SerialPort[],
  ) {
    LINKS.set(cpu, this);
    this.findPort();
  }

  /** Call for each application. */
  findPort(): void {
    this.port =
      this.ports[this.cpu.application.ports.findIndex((port) => port?.protocol === "remote-link")];
  }

  get remotes(): [address: number, kind: "io" | "peer"][] {
    return Object.entries(this.port?.settings.remotes ?? {}).map(([address, kind]) => [
      Number(address),
      kind,
    ]);
  }

  /** What %SW113 shows. */
  get configured(): number {
    return this.remotes.reduce((word, [address, kind]) => word | bitsOf(address, kind), 0);
  }

  get deadline(): number {
    const { port } = this;
    if (!port) return Infinity;
    if (port.settings.address !== 0) return this.state.due;
    if (!port.settings.remotes) return Infinity;
    return this.state.due - (this.cpu.memory.bit("S", BUSY) ? PAUSE : 0);
  }

  restart(now: number): void {
    const isMaster = this.port?.settings.address === 0;
    const { found, held = 0 } = this.state;
    this.state = {
      due: now + (isMaster ? EXCHANGE_TIME : SLAVE_PATIENCE),
      turn: 0,
      found: 0,
      failed: 0,
      held: found | held,
    };
  }

  service(now: number): void {
    if (this.deadline > now) return;
    const { cpu, state, remotes } = this;
    const port = this.port!;
    if (cpu.state === "OFF") return void (state.due = now + SLAVE_PATIENCE);
    if (port.settings.address !== 0) return this.giveUp(now);

    const works =
      port.protocol === Protocol.REMOTE_LINK &&
      !cpu.memory.bit("S", DISABLED) &&
      remotes.length > 0;
    if (!works) state.due = now + NO_ANSWER_TIME;
    while (state.due <= now) {
      const [address, kind] = remotes[state.turn % remotes.length]!;
      state.due += this.poll(port, address, kind, state.due) ? EXCHANGE_TIME : NO_ANSWER_TIME;
      state.turn = (state.turn + 1) % remotes.length;
      if (state.turn === 0 && state.failed === 0 && state.found !== 0)
        cpu.memory.setBit("S", CYCLE_DONE, true);
    }
    cpu.memory.setBit("S", BUSY, works && now < state.due - PAUSE);
  }

  /** A remote I/O that has lost its master stops, so its outputs fall back. */
  private giveUp(now: number): void {
    const { cpu } = this;
    this.state.due = now + SLAVE_PATIENCE;
    this.flag(LinkError.TIME_OUT);
    cpu.memory.setBit("S", BUSY, false);
    if (kindOf(cpu) === "io") cpu.command("stop");
  }

  private flag(error: LinkError): void {
    this.cpu.memory.setBit("S", ERROR, true);
    this.cpu.memory.setWord("SW", ERROR_CODE, error);
    this.cpu.wake();
  }

  /** True if a controller answered. */
  private poll(port: SerialPort, address: number, kind: "io" | "peer", time: number): boolean {
    const others = (port.uart.wiring?.neighbours() ?? []).filter(
      (other) => other.protocol === Protocol.REMOTE_LINK,
    );
    const called = others
      .filter((other) => other.exchange.address === address)
      .map(({ cpu }) => cpu);
    const [slave] = called;
    let error: LinkError | undefined;
    if (!slave) error = LinkError.TIME_OUT;
    else if (called.length > 1 || others.some((other) => other.exchange.address === 0))
      error = LinkError.CHECKSUM;
    else if (kindOf(slave) !== kind) error = LinkError.MISMATCH;

    const answered = slave && error !== LinkError.CHECKSUM;
    this.note(
      address,
      answered ? bitsOf(address, kindOf(slave)) : 0,
      kind === "io" && error !== undefined,
    );
    if (error !== undefined) {
      for (const cpu of [this.cpu, ...called]) LINKS.get(cpu)!.flag(error);
      return false;
    }
    if (kind === "io") this.exchangeIo(slave!, address);
    else swapNetworkWords(this.cpu, address, slave!);
    LINKS.get(slave!)!.state.due = time + SLAVE_PATIENCE;
    slave!.memory.setBit("S", CYCLE_DONE, true);
    slave!.memory.setBit("S", BUSY, true);
    slave!.wake();
    return true;
  }

  private note(address: number, found: number, hasFailed: boolean): void {
    const { state, cpu } = this;
    const before = { ...state };
    const bit = bitsOf(address, "io");
    state.found = (state.found & ~bitsOf(address, "peer")) | found;
    state.failed = hasFailed ? state.failed | bit : state.failed & ~bit;
    if (state.found === before.found && state.failed === before.failed) return;
    if (hasFailed && (before.found | (state.held ?? 0)) & bit) takeRemoteInputs(cpu, address);
    state.held &&= state.held & ~bit;
    cpu.publishReports();
  }

  /** A remote I/O runs and stops with its master. */
  private exchangeIo(slave: Cpu, address: number): void {
    slave.command(this.cpu.state === "RUN" ? "start" : "stop");
    giveRemoteOutputs(this.cpu, address, slave);
    takeRemoteInputs(this.cpu, address, slave);
  }
}

/** Bits 0 to 6 stand for remotes 1 to 7, and bits 8 to 14 mark the peers among them (p.114). */
function bitsOf(address: number, kind: "io" | "peer"): number {
  return (kind === "peer" ? 0x101 : 1) << (address - 1);
}
