// One instance of the WebAssembly kernel, with typed access to its memory.

import type { ExchangeError, Mode, PowerUp, Protocol } from "../../assembly/shared/codes.js";
import type { Moment } from "../../assembly/shared/formulas.js";
import { type Attached, Cpu } from "../../assembly/shared/memory-map.js";
import { Encoding, Probe } from "../../assembly/shared/probes.js";
import type { Cell } from "../../language/objects.js";
import { Heap } from "./heap.js";
import { kernelModule } from "./kernel-module.js";

/** What core/assembly/index.ts exports. */
export interface KernelCalls {
  memory: WebAssembly.Memory;
  table: WebAssembly.Table;
  act(record: number): void;
  applyDrum(drum: number): void;
  programBase(): number;
  run(scans: number, effort: number, until: bigint, skips: boolean): void;
  testWatch(watch: number): void;
  runTask(pc: number): void;
  evaluate(terms: number, moment: Moment): number;
  followMachine(): void;
  settleMachine(): void;
  calledAt(): bigint;
  endRest(): void;
  reviewNeeds(): void;
  scansSkipped(): number;
  allowSkipping(allowed: boolean): void;
  restsUntil(): bigint;
  forgetNames(): void;
  noteName(address: number): void;
  start(): void;
  stop(): void;
  init(): void;
  coldStart(next: Mode): void;
  powerOff(): void;
  powerOn(kind: PowerUp, hasApplication: boolean, mayStart: boolean): void;
  setCalendar(year: number, month: number, day: number, seconds: number): void;
  obeyCalendarCommands(): void;
  setInput(channel: number, level: number): void;
  setInputAndNotice(channel: number, level: number): void;
  startGenerator(
    channel: number,
    period: number,
    duty: number,
    count: bigint,
    delay: bigint,
  ): number;
  stopGenerator(channel: number): void;
  replayEdge(channel: number, level: number, time: bigint): void;
  protocolOf(port: number): Protocol;
  endExchange(port: number, error: ExchangeError): void;
  surveyBuses(): void;
  publishReports(): void;
  readObject(address: number, encoding: Encoding, detail: number): number;
  notice(): void;
  recall(): void;
  recordChanges(): void;
}

/** What the debugger's copy of the bytecode calls, in the middle of a scan. */
export interface Visitor {
  visit(site: number): void;
  note(site: number, operand: number, accumulatorAfter: number): void;
}

const PAGE = 65_536;

export class Kernel {
  /** Called when the buffer of changes is full, in the middle of a scan. */
  onChangesFull = (): void => {};
  visitor?: Visitor;
  calls!: KernelCalls;
  heap!: Heap;
  bytes!: Uint8Array;
  private view!: DataView;

  static async create(): Promise<Kernel> {
    const kernel = new Kernel();
    const host = {
      collectChanges: () => kernel.onChangesFull(),
      visit: (site: number) => kernel.visitor?.visit(site),
      note: (site: number, operand: number, after: number) =>
        kernel.visitor?.note(site, operand, after),
    };
    const { exports } = await WebAssembly.instantiate(await kernelModule(), { host });
    kernel.calls = exports as unknown as KernelCalls;
    kernel.heap = new Heap(kernel.calls.programBase(), (end) => kernel.reserve(end));
    kernel.reserve(0);
    return kernel;
  }

  /** Makes the memory reach at least to `end`. */
  private reserve(end: number): void {
    const { memory } = this.calls;
    const missing = end - memory.buffer.byteLength;
    if (missing <= 0 && this.view) return;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
    this.bytes = new Uint8Array(memory.buffer);
    this.view = new DataView(memory.buffer);
  }

  get clock(): bigint {
    return this.get64(Cpu.CLOCK);
  }

  /** Read in halves, as a bigint would cost more than a scan. */
  get scans(): number {
    return this.view.getUint32(Cpu.SCANS, true) + 2 ** 32 * this.get32(Cpu.SCANS + 4);
  }

  get8(address: number): number {
    return this.view.getUint8(address);
  }

  set8(address: number, value: number | boolean): void {
    this.view.setUint8(address, Number(value));
  }

  get16(address: number): number {
    return this.view.getUint16(address, true);
  }

  set16(address: number, value: number): void {
    this.view.setUint16(address, value, true);
  }

  get32(address: number): number {
    return this.view.getInt32(address, true);
  }

  set32(address: number, value: number): void {
    this.view.setInt32(address, value, true);
  }

  get64(address: number): bigint {
    return this.view.getBigInt64(address, true);
  }

  set64(address: number, value: bigint): void {
    this.view.setBigInt64(address, value, true);
  }

  getFloat64(address: number): number {
    return this.view.getFloat64(address, true);
  }

  setFloat64(address: number, value: number): void {
    this.view.setFloat64(address, value, true);
  }

  /** Writes one of the Attached bytes, on which the short cuts through time depend. */
  attach(cell: Attached, value: number | boolean): void {
    this.set8(cell, value);
    this.calls.reviewNeeds();
  }

  /** Sets one bit in a run of bytes. */
  setBit(address: number, bit: number, value = true): void {
    const at = address + (bit >> 3);
    this.set8(at, (this.get8(at) & ~(1 << (bit & 7))) | (Number(value) << (bit & 7)));
  }

  read({ address, encoding, detail }: Cell): number {
    // A call into the kernel costs more than these two do.
    if (encoding === Encoding.BIT) return this.bytes[address]!;
    if (encoding === Encoding.WORD) return this.view.getInt16(address, true);
    return this.calls.readObject(address, encoding, detail);
  }

  readQuantity(address: number): number {
    return this.calls.readObject(address, Encoding.QUANTITY, 0);
  }

  write({ address, encoding, detail }: Cell, value: number): void {
    switch (encoding) {
      case Encoding.BIT:
        return this.set8(address, value);
      case Encoding.WORD_BIT:
        return this.setBit(address, detail, value !== 0);
      case Encoding.STEP:
        return value === 0 ? undefined : this.set16(address, detail);
      case Encoding.WORD:
      case Encoding.UNSIGNED_WORD:
        return this.set16(address, value);
      case Encoding.FLOAT:
        // Hosts differ in the bits that they store for a NaN.
        if (Number.isNaN(value)) return this.set32(address, 0x7fc0_0000);
        return this.view.setFloat32(address, value, true);
      default:
        return this.set32(address, value);
    }
  }

  /** Fills in a Probe record, so that the kernel can read the cell by itself. */
  describe(probe: number, { address, encoding, detail }: Cell): void {
    this.set32(probe + Probe.ADDRESS, address);
    this.set8(probe + Probe.ENCODING, encoding);
    this.set16(probe + Probe.DETAIL, detail);
  }
}
