// The Controller's API across a worker's boundary: the same names, each giving a promise.

import type { Expected } from "../../core/conditions/types.js";
import type { Controller } from "../../core/controller/controller.js";
import type { TraceChange } from "../../core/controller/types.js";
import { TICK_WITHOUT_POWER } from "../../core/cpu/types.js";
import type { Debugger } from "../../core/devices/debugger/types.js";
import type { DisplayKey, DisplaySpan } from "../../core/devices/display/types.js";
import type { ByteSource } from "../../core/devices/ports/types.js";
import {
  type Duration,
  formatTime,
  parseDuration,
  toMilliseconds,
} from "../../core/text/duration.js";
import type { controllerCalls } from "../station/controller-calls.js";
import type { debugCalls } from "../station/debug-calls.js";
import type { listenerCalls } from "../station/listener-calls.js";
import { METHODS, PROPERTIES } from "../station/members.js";
import type { Remote } from "./link.js";
import { type RemoteListeners, remoteListeners } from "./remote-listeners.js";

export interface RemotePort {
  write(bytes: ByteSource): Promise<void>;
  read(): Promise<Uint8Array>;
}

export interface RemoteConnection extends RemotePort {
  readonly isOpen: Promise<boolean>;
  close(): Promise<void>;
}

export interface RemoteRecorder {
  readonly changes: Promise<TraceChange[]>;
  stop(): Promise<void>;
}

const DEBUGGER_PROPERTIES = ["position", "breakpoints", "recordedScans", "observations"] as const;

type RemoteCondition =
  ((controller: RemoteController) => unknown) | string | Record<string, Expected>;

export type RemoteController = Remote<
  Pick<Controller, Exclude<(typeof METHODS)[number], "runUntil">>
> & {
  readonly [Name in (typeof PROPERTIES)[number]]: Promise<Controller[Name]>;
} & {
  on: RemoteListeners<RemoteController>["on"];
  after: RemoteListeners<RemoteController>["after"];
  runUntil(condition: RemoteCondition, options?: { within?: Duration }): Promise<void>;
  readonly display: {
    readonly lines: Promise<[string, string]>;
    readonly blinking: Promise<DisplaySpan | undefined>;
    press(key: DisplayKey): Promise<void>;
  };
  readonly debugger: Remote<
    Pick<Debugger, "step" | "stepBack" | "setBreakpoints" | "runUntilChange" | "record">
  > & {
    readonly [Name in (typeof DEBUGGER_PROPERTIES)[number]]: Promise<Debugger[Name]>;
  };
  port(number: number): RemotePort;
  connect(options?: { from?: string }): Promise<RemoteConnection>;
  trace(addresses: readonly string[]): Promise<RemoteRecorder>;
  /** Stops and starts the scans that follow the wall clock. `scan` and `run` work either way. */
  pause(): Promise<void>;
  resume(): Promise<void>;
  /** Virtual time for each unit of real time. Infinity is flat out. */
  setSpeed(speed: number): Promise<void>;
};

/** @internal */
export function remoteController(
  calls: Remote<
    ReturnType<typeof controllerCalls> &
      ReturnType<typeof debugCalls> &
      ReturnType<typeof listenerCalls>
  >,
): RemoteController {
  const passed = [...METHODS, "pause", "resume", "setSpeed"] as const;
  const { step, stepBack, setBreakpoints, runUntilChange } = calls;
  const controller = {
    ...Object.fromEntries(passed.map((name) => [name, calls[name]])),
    ...remoteListeners(calls, (): RemoteController => controller),

    // A function cannot cross, so it is tested here after each scan.
    async runUntil(condition, { within = "1h" } = {}) {
      if (typeof condition !== "function") return calls.runUntil(condition, { within });
      const limit = toMilliseconds(parseDuration(within));
      const until = (await calls.time()) + limit;
      for (let left = limit; left > 0; left = until - (await calls.time())) {
        if ((await calls.state()) !== "OFF") await calls.scan();
        else await calls.run(`${Math.min(Math.ceil(1e6 * left), TICK_WITHOUT_POWER)}ns`);
        if ((await calls.position()) || (await condition(controller))) return;
      }
      throw new Error(`Timed out: the condition did not hold within ${formatTime(limit)}.`);
    },

    display: {
      get lines() {
        return calls.displayLines();
      },
      get blinking() {
        return calls.displayBlinking();
      },
      press: calls.pressKey,
    },

    debugger: { step, stepBack, setBreakpoints, runUntilChange, record: calls.recordHistory },

    port: (number) => ({
      write: (bytes) => calls.writePort(number, bytes),
      read: () => calls.readPort(number),
    }),

    async connect(options) {
      const handle = await calls.connect(options);
      return {
        get isOpen() {
          return calls.isConnectionOpen(handle);
        },
        write: (bytes) => calls.writeConnection(handle, bytes),
        read: () => calls.readConnection(handle),
        close: () => calls.closeConnection(handle),
      };
    },

    async trace(addresses) {
      const handle = await calls.trace([...addresses]);
      let changes: TraceChange[] = [];
      return {
        get changes() {
          return calls.takeChanges(handle).then((more) => (changes = changes.concat(more)));
        },
        stop: () => calls.stopTrace(handle),
      };
    },
  } as RemoteController;
  for (const name of PROPERTIES)
    Object.defineProperty(controller, name, { get: () => calls[name]() });
  for (const name of DEBUGGER_PROPERTIES)
    Object.defineProperty(controller.debugger, name, { get: () => calls[name]() });
  return controller;
}
