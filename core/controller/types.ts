// The plain types of the Controller's public interface.

import type { FirmwareProfile } from "../application/source.js";

export const ENGINES = ["auto", "interpreter", "compiled"] as const;
export type Engine = (typeof ENGINES)[number];

export const STATES = ["NO_CONFIG", "STOP", "RUN", "HALT", "OFF"] as const;
export type ControllerState = (typeof STATES)[number];

/** A number, `true` or `false`, or text such as `16#FF00`. */
export type Value = number | boolean | string;

/** Both ends count, and either may be left out. */
export interface Range {
  min?: number | string;
  max?: number | string;
}

export type Expected = Value | Range | readonly (Value | Range)[];

export interface ControllerOptions {
  /** `auto` is the compiled engine. The choice changes no result. */
  engine?: Engine;
  /** Allows scans in which nothing can happen to be skipped. It changes no result. */
  skipIdle?: boolean;
  /** Overrides the application's own. */
  firmware?: string | FirmwareProfile;
}

export interface TraceChange {
  /** Virtual milliseconds. */
  time: number;
  /** As it was given to `trace`; a table's elements go by their own addresses. */
  address: string;
  value: number;
}

export interface TraceOptions {
  /** Takes each change in place of `changes`, which then stays empty. */
  onChange?: (change: TraceChange) => void;
}

export interface Recorder {
  readonly changes: TraceChange[];
  stop(): void;
}

/** What reading an address gives: a list for a table or a bit string, else a number. */
export type Reading<Address extends string> = string extends Address
  ? number | number[]
  : Address extends `${string}:${number}`
    ? number[]
    : number;
