// What a page shows of its controller. It asks for the next view when it has drawn the last, and is
// answered once something has changed. So a slow page has no queue, and an idle one no work.

import type { Application } from "../../core/application/application.js";
import type { Twido } from "../../core/controller/twido.js";
import type { TraceChange } from "../../core/controller/types.js";
import { forceOn, isDigital } from "../../core/cpu/terminals.js";
import type { Breakpoint, LineObservation, Position } from "../../core/devices/debugger/types.js";
import type { ObjectType } from "../../core/language/objects.js";
import { attempt } from "../../core/text/diagnostics.js";
import { toMilliseconds } from "../../core/text/duration.js";
import { Lookout } from "./lookout.js";
import { type Hardware, hardwareOf, panelOf, type PanelState } from "./panel.js";
import type { OnClose } from "./session.js";
import type { Station } from "./station.js";

export type Watched =
  | { name: string; type: ObjectType; value: number | number[]; canForce: boolean; forced?: number }
  | { problem: string };

/** How things stand. */
interface Glance {
  panel: PanelState;
  time: number;
  scans: number;
  speed: number;
  isPaused: boolean;
  isBehind: boolean;
  position?: Position;
  breakpoints: Breakpoint[];
  recordedScans: number;
  /** For each address asked for. */
  values: Record<string, Watched>;
}

export interface View extends Glance {
  /** Only when the application has changed since the last view. */
  hardware?: Hardware;
  /** The outputs' changes since the last view, if they are being followed. */
  changes: TraceChange[];
}

/** What is worth a new view. Each includes those before it. */
export type Interest = "events" | "panel" | "clock";

export interface LadderState {
  observations?: LineObservation[];
  values: View["values"];
}

/** JSON would make one thing of NaN and the infinities. */
const textOf = (data: unknown): string =>
  JSON.stringify(data, (_, one: unknown) => (typeof one === "number" ? String(one) : one));

/** Differs between two views just when a page with that interest would show them differently. */
function gistOf({ time, scans, recordedScans, ...view }: Glance, interest: Interest): string {
  if (interest === "events") return view.panel.state;
  const clock = view.isPaused || view.speed < 1 ? [time, scans] : Math.floor(time / 1000);
  return textOf([view, recordedScans > 0, interest === "clock" && clock]);
}

/** Beyond this, between two views, only each output's last change is kept. */
const MOST_CHANGES = 2000;

export function watch({ table, cpu }: Twido, address: string): Watched {
  const read = (): Watched => {
    const object = table.find(address);
    const { name, type } = object;
    const forced = forceOn(cpu, object);
    return { name, type, value: table.read(object), canForce: isDigital(object), forced };
  };
  return attempt(read, ({ message }) => ({ problem: message }));
}

export function viewCalls(station: Station, onClose: OnClose) {
  let fitted: { application: Application; hardware: Hardware } | undefined;
  let shown: Hardware | undefined;
  let lastSeen: Glance | undefined;
  let followsOutputs = false;
  let stopTracing = (): void => {};
  const changes: TraceChange[] = [];
  const latest = new Map<string, TraceChange>();
  const levels = new Map<string, number>();
  const ladders = new Map<string, string>();
  const lookout = new Lookout(station.pacer);
  onClose(() => stopTracing());
  onClose(() => lookout.close());

  const watchAll = (addresses: string[]): View["values"] =>
    Object.fromEntries(addresses.map((address) => [address, watch(station.twido, address)]));

  function traceOutputs({ table, tracer }: Twido, { units }: Hardware): void {
    const terminals = units.flatMap(({ outputs, analogOutputs }) => [...outputs, ...analogOutputs]);
    const signals = terminals.map(({ address }) => ({
      label: address,
      object: table.find(address),
    }));
    stopTracing();
    stopTracing = tracer.watch(signals, ({ label: address }, value, nanoseconds) => {
      if (value === (levels.get(address) ?? 0)) return;
      levels.set(address, value);
      const change = { time: toMilliseconds(nanoseconds), address, value };
      if (changes.length < MOST_CHANGES) changes.push(change);
      else latest.set(address, change);
    });
  }

  /** A new application has other outputs to follow. */
  function hardwareNow(twido: Twido): Hardware {
    const { application } = twido;
    if (application !== fitted?.application) {
      fitted = { application, hardware: hardwareOf(application) };
      if (followsOutputs) traceOutputs(twido, fitted.hardware);
    }
    return fitted.hardware;
  }

  function glance(addresses: string[]): Glance {
    const { twido, pacer } = station;
    const { time, scans } = twido;
    const { position, breakpoints, recordedScans } = twido.debugger;
    return {
      panel: panelOf(twido, hardwareNow(twido)),
      values: watchAll(addresses),
      ...{ speed: pacer.speed, isPaused: !pacer.isRunning, isBehind: pacer.isBehind },
      ...{ time, scans, position, breakpoints, recordedScans },
    };
  }

  function viewOf(now: Glance): View {
    const hardware = fitted!.hardware === shown ? undefined : fitted!.hardware;
    const last = [...latest.values()].sort((a, b) => a.time - b.time);
    latest.clear();
    shown = fitted!.hardware;
    lastSeen = now;
    return { ...now, hardware, changes: [...changes.splice(0), ...last] };
  }

  return {
    followOutputs(): void {
      traceOutputs(station.twido, hardwareNow(station.twido));
      followsOutputs = true;
    },

    view: (addresses: string[] = []): View => viewOf(glance(addresses)),

    /** Waits for a change since the last view. Undefined if it is asked again meanwhile. */
    nextView: (interest: Interest, addresses: string[] = []) =>
      lookout.ask("view", () => {
        const now = glance(addresses);
        const isSame =
          fitted!.hardware === shown &&
          changes.length === 0 &&
          gistOf(now, interest) === gistOf(lastSeen!, interest);
        return isSame ? undefined : viewOf(now);
      }),

    /** The same for each ladder or chart, under a name of its own. */
    nextLadder: (name: string, addresses: string[], hasRungs: boolean) =>
      lookout.ask(name, (): LadderState | undefined => {
        const { debugger: debug } = station.plc;
        if (hasRungs) debug.observe(true);
        const observations = hasRungs ? debug.observations : undefined;
        const state = { observations, values: watchAll(addresses) };
        const text = textOf(state);
        if (text === ladders.get(name)) return undefined;
        ladders.set(name, text);
        return state;
      }),

    forgetLadder(name: string): void {
      lookout.withdraw(name);
      ladders.delete(name);
    },
  };
}
