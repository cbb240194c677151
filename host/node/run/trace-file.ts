// The file of --trace.

import { extname } from "node:path";
import type { Twido } from "../../../core/controller/twido.js";
import { inletOf } from "../../../core/cpu/terminals.js";
import type { Signal } from "../../../core/devices/traces/tracer.js";
import { InputError } from "../../../core/text/diagnostics.js";
import { csv } from "../../traces/csv.js";
import type { TraceFormat } from "../../traces/format.js";
import { vcd } from "../../traces/vcd.js";
import { OutputFile } from "../disk/write.js";

const FORMATS = new Map([
  [".vcd", vcd],
  [".csv", csv],
]);

export function traceFormatOf(path: string): TraceFormat {
  const format = FORMATS.get(extname(path).toLowerCase());
  if (format) return format;
  throw new InputError(`--trace: the name ${path} must end in .vcd or .csv.`);
}

/** An input's image changes inside a scan. Played back at that time, it would miss that scan. */
export const atTerminal = ({ label, object }: Signal): Signal => ({
  label,
  object: inletOf(object),
});

/** Returns what ends it. */
export function traceToFile(path: string, twido: Twido, signals: Signal[]): () => void {
  const format = traceFormatOf(path);
  const file = new OutputFile({ path, kind: "a trace" });
  const writer = format(signals, (text) => file.write(text));
  twido.tracer.watch(signals, writer.change);
  return () => {
    // A broken rule or an interruption ends the run before the last changes are handed over.
    twido.tracer.deliver();
    writer.end(twido.clock);
    file.close();
  };
}
