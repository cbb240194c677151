// The questions that the CPU and the clock put to whatever is attached to a controller. A device
// answers those that concern it. It knows the CPU, and no other device.

import type * as z from "zod/mini";
import type { Application } from "../application/application.js";
import type { Excess } from "../hardware/analog.js";
import type { PlcObject } from "../language/objects.js";

/** What a system bit, or the masked part of a system word, shows through every restart. */
export type Report =
  { bit: number; value: boolean } | { word: number; value: number; mask?: number };

/** A device's own part of a snapshot, and of the debugger's history. */
export interface Section<State = unknown> {
  readonly name: string;
  readonly schema: z.ZodMiniType<State>;
  /** A copy that later changes leave alone. */
  save(): State;
  /** The CPU's state is back already. It must leave `state` as it is. */
  restore(state: State): void;
  /** Throws an InputError if no run could have led to what was restored. */
  check?(): void;
}

export interface Device {
  /** `serve` is called before the first scan that starts at or after this time. */
  readonly deadline?: bigint | undefined;
  serve?(): void;
  /** What another controller does takes this long to matter here. Undefined if none can reach it. */
  readonly lookahead?: bigint | undefined;
  /** Takes up what has happened in the CPU: a restart, a power cut, a request of the program. */
  follow?(): void;
  /** Passes news to the user's code. It comes last, as that code may use the controller. */
  deliver?(): void;
  /** That code may answer by acting on any controller, so none may run ahead of this one. */
  readonly mayAnswer?: boolean;
  /** Another application has taken the place of `before`. */
  refit?(before: Application, isOnline: boolean): void;
  /**
   * The host writes an object, or with no value gives an input another source. True if the device
   * has taken the value in the object's place.
   */
  take?(object: PlcObject, value?: number, excess?: Excess): boolean;
  /** Whether it has to hear of a write to that object at once. Call `rearrange` when that changes. */
  hears?(object: PlcObject): boolean;
  /** The host lets go of an input that it had taken. True keeps it from the devices that come later. */
  takeBack?(input: PlcObject): boolean | void;
  reports?(): Report[];
  readonly section?: Section;
}

/** The debugger, which stands between the clock and the kernel while it is in use. */
export interface Supervisor {
  readonly isInUse: boolean;
  supervise(runScans: () => void): void;
}
