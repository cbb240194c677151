// Traces. The kernel notes each change with its time, and this hands them to whoever asked.

import { CHANGES, Bench, PROBE_LIMIT, PROBES } from "../assembly/shared/memory-map.js";
import { Change, Probe } from "../assembly/shared/probes.js";
import { elementsOf, type PlcObject } from "../language/objects.js";
import { InputError } from "../text/diagnostics.js";
import type { Kernel } from "./kernel.js";
import { isOutput, terminalOf } from "./terminals.js";

export interface Signal {
  /** What the listener calls it. */
  label: string;
  object: PlcObject;
}

/** A table gives one for each element, under that element's own address. */
export function signalsOf(label: string, object: PlcObject): Signal[] {
  if (object.length === undefined) return [{ label, object }];
  return elementsOf(object).map((element) => ({ label: element.name, object: element }));
}

export type Listener = (signal: Signal, value: number, nanoseconds: bigint) => void;

interface Watched {
  signal: Signal;
  listener: Listener;
}

export class Tracer {
  private watched: Watched[] = [];
  /** In a stopped scan nothing is sampled, as a scan that ran on would not be sampled there. */
  isMidScan = false;
  private pending: [Watched, value: number, time: bigint][] = [];

  constructor(private readonly kernel: Kernel) {
    kernel.onChangesFull = () => this.collect();
  }

  get isActive(): boolean {
    return this.watched.length > 0;
  }

  /** Reports each present value at once. Returns a function that ends the trace. */
  watch(signals: Signal[], listener: Listener): () => void {
    if (this.watched.length + signals.length > PROBE_LIMIT) {
      throw new InputError(`At most ${PROBE_LIMIT} objects can be traced at once. Stop a trace.`);
    }
    const added = signals.map((signal) => ({ signal, listener }));
    const values = this.install([...this.watched, ...added]).slice(-added.length);
    signals.forEach((signal, index) => listener(signal, values[index]!, this.kernel.clock));
    return () => void this.install(this.watched.filter((one) => !added.includes(one)));
  }

  /** Call only outside the kernel: a listener may use the controller, or throw. */
  deliver(): void {
    if (!this.isActive) return;
    if (!this.isMidScan) this.kernel.calls.recordChanges();
    this.collect();
    const { pending } = this;
    this.pending = [];
    for (const [{ signal, listener }, value, time] of pending) listener(signal, value, time);
  }

  private install(watched: Watched[]): number[] {
    const { kernel } = this;
    this.deliver();
    const lastOf = (index: number): number =>
      kernel.getFloat64(PROBES + index * Probe.SIZE + Probe.LAST);
    const reported = new Map(this.watched.map((one, index) => [one, lastOf(index)]));
    this.watched = watched;
    kernel.set32(Bench.PROBES, watched.length);
    return watched.map((one, index) => {
      const { object } = one.signal;
      const cell = isOutput(object) ? terminalOf(object) : object;
      const probe = PROBES + index * Probe.SIZE;
      const value = reported.get(one) ?? kernel.read(cell);
      kernel.describe(probe, cell);
      kernel.set8(probe + Probe.LIVE, isOutput(object) || !!object.block?.live);
      kernel.setFloat64(probe + Probe.LAST, value);
      return value;
    });
  }

  private collect(): void {
    const { kernel } = this;
    const end = CHANGES + kernel.get32(Bench.CHANGES) * Change.SIZE;
    for (let change = CHANGES; change < end; change += Change.SIZE) {
      const watched = this.watched[kernel.get32(change + Change.PROBE)]!;
      const value = kernel.getFloat64(change + Change.VALUE);
      this.pending.push([watched, value, kernel.get64(change + Change.TIME)]);
    }
    kernel.set32(Bench.CHANGES, 0);
  }
}
