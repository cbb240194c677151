// The plain types of the CPU.

export const STATES = ["NO_CONFIG", "STOP", "RUN", "HALT", "OFF"] as const;
export type ControllerState = (typeof STATES)[number];

export interface SlaveState {
  address: string;
  profile: string;
  status: "active" | "peripheral fault" | "not detected" | "not projected" | "profile error";
}

/** The end of the clock, and so a time that never comes. */
export const FOREVER = 2n ** 63n - 1n;

/** In nanoseconds. With the power off there is no scan, but the machine goes on, so a condition is asked this often. */
export const TICK_WITHOUT_POWER = 10_000_000;

export interface RunLimits {
  scans?: number;
  /** No scan begins at or after this time. */
  until?: bigint;
  /** Idle scans are run too. A host that goes flat out would otherwise pass centuries at once. */
  everyScan?: boolean;
  /** Asked whenever the kernel has called the host, and now and then anyway. */
  isOver?: () => boolean;
}
