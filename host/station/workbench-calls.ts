// All that the workbench can ask of a station.

import type { ApplicationSource } from "../../core/application/source.js";
import { Controller } from "../../core/controller/controller.js";
import { csv } from "../traces/csv.js";
import { vcd } from "../traces/vcd.js";
import { controllerCalls } from "./controller-calls.js";
import { debugCalls } from "./debug-calls.js";
import { machineCalls } from "./machine-calls.js";
import { loopsOf } from "./pid-loops.js";
import { portCalls } from "./port-calls.js";
import { Recording } from "./recording.js";
import { type OnClose, Session } from "./session.js";
import { surveyOf } from "./slaves.js";
import type { Station } from "./station.js";
import { viewCalls, watch } from "./view.js";

function recordingCalls(station: Station, onClose: OnClose) {
  const recordings = new Map<string, Recording>();
  const stop = (name: string): void => {
    recordings.get(name)?.stop();
    recordings.delete(name);
  };
  onClose(station.follow(() => () => [...recordings.keys()].forEach(stop)));
  return {
    /** Those of the addresses that exist. What was being recorded already goes on. */
    record(name: string, addresses: string[]): void {
      const earlier = recordings.get(name);
      stop(name);
      const known = addresses.filter((address) => !("problem" in watch(station.twido, address)));
      if (known.length > 0) recordings.set(name, new Recording(station.twido, known, earlier));
    },
    series: (name: string, span: number) => recordings.get(name)?.series(span) ?? [],
    exportRecording: (name: string, format: "vcd" | "csv") =>
      recordings.get(name)?.write(format === "vcd" ? vcd : csv),
  };
}

function workbenchCalls(station: Station, onClose: OnClose) {
  return {
    ...controllerCalls(station, onClose),
    ...viewCalls(station, onClose),
    ...debugCalls(station, onClose),
    ...machineCalls(station, onClose),
    ...portCalls(station, onClose),
    ...recordingCalls(station, onClose),
    why: (address: string) => station.plc.why(address),
    survey: () => surveyOf(station.twido),
    partValues: () => [...station.twido.cpu.partValues.values()].map(({ name }) => name),
    loops: () => loopsOf(station.twido),
    /** These two put a new controller in place of the one that is there. */
    open: async (source: ApplicationSource) => station.replace(await Controller.create(source)),
    restore: async (bytes: Uint8Array) => station.replace(await Controller.restore(bytes)),
  };
}

export type WorkbenchCalls = ReturnType<typeof workbenchCalls>;

export const workbenchSession = (station: Station): Session =>
  new Session(
    (onClose) => workbenchCalls(station, onClose),
    () => station.pacer.attend(),
  );
