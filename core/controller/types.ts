// The plain types of the Controller's public interface.

import type { ApplicationSource, FirmwareProfile } from "../application/source.js";

export const ENGINES = ["auto", "interpreter", "compiled"] as const;
export type Engine = (typeof ENGINES)[number];

export const STATES = ["NO_CONFIG", "STOP", "RUN", "HALT", "OFF"] as const;
export type ControllerState = (typeof STATES)[number];

/** A number, `true` or `false`, or text such as `16#FF00`; for an analog channel also `5V`, `12mA` or `80°C`. */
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

export interface Wave {
  /** In Hz. */
  frequency: number;
  /** Whole periods. Left out, it never ends; 0 ends the wave that is there. */
  count?: number;
}

export interface PulseTrain extends Wave {
  /** The share of each period at 1; by default 0.5. */
  duty?: number;
}

export interface EncoderMotion extends Wave {
  /** Phase B leads, so a two-phase counter counts down. */
  reverse?: boolean;
}

/** A first-order process with delay: the measure heads for `ambient + gain × drive`. */
export interface PlantModel {
  /** A %QW, %MW, %Q or %M; a bit counts as 0 or 1. */
  drive: string;
  /** A %IW or %MW. */
  measure: string;
  gain: number;
  timeConstant: string;
  delay?: string;
  ambient?: number;
}

export interface Faults {
  /** A module's position. */
  missingModule?: number;
  /** An analog input with a current signal. */
  openLoop?: string;
  flatBattery?: true;
  /** An AS-Interface slave, as `1.5A`: its master's position, and its address. */
  lostSlave?: string;
  /** A slave that reports a peripheral fault. */
  faultySlave?: string;
  /** The position of a master whose bus has no power. */
  unpoweredBus?: number;
}

export interface SlaveState {
  address: string;
  profile: string;
  status: "active" | "peripheral fault" | "not detected" | "not projected" | "profile error";
}

/** Plain data, which can be stored or put in another controller. */
export interface Cartridge {
  type: "32K" | "64K";
  application?: ApplicationSource;
}

/** Text is taken as Latin-1. */
export type ByteSource = Uint8Array | readonly number[] | string;

export interface Port {
  /** The bytes arrive at the port's baud rate, after any that are still on their way. */
  write(bytes: ByteSource): void;
  /** What the controller has sent since the last call. */
  read(): Uint8Array;
}

export interface TcpConnection extends Port {
  /** False once it has been refused or closed. */
  readonly isOpen: boolean;
  close(): void;
}

/** The flashes are LAN ST's: initialising, no link, and a duplicate address. */
export type Lamp = "on" | "off" | "blinking" | "2 flashes" | "3 flashes" | "4 flashes";

/** PWR, RUN, ERR and STAT; and BAT, LAN ACT and LAN ST on the bases that have them. */
export type Lamps = Record<string, Lamp>;

export const DISPLAY_KEYS = ["ESC", "UP", "RIGHT", "ENTER"] as const;
export type DisplayKey = (typeof DISPLAY_KEYS)[number];

/** Counted from 0. */
export interface DisplaySpan {
  line: 0 | 1;
  column: number;
  length: number;
}

export interface Display {
  /** Two lines of seven characters. */
  readonly lines: [string, string];
  /** The field that is being edited. */
  readonly blinking: DisplaySpan | undefined;
  press(key: DisplayKey): void;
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
