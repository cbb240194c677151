// Trace files are written as the changes come, so that a trace of any length needs no more memory.

import type { Signal } from "../../core/controller/tracer.js";

export interface TraceWriter {
  change(signal: Signal, value: number, nanoseconds: bigint): void;
  end(nanoseconds: bigint): void;
}

export type TraceFormat = (signals: Signal[], write: (text: string) => void) => TraceWriter;
