// The lamps on the base (p.176, 514).

import { BATTERY_LAMP_OFF, USER_LAMP } from "../assembly/shared/system.js";
import { MILLISECONDS } from "../comms/exchange.js";
import type { Machine } from "./machine.js";
import type { Lamp, Lamps } from "./types.js";

const FLICKER = 100 * MILLISECONDS;

const lit = (on: unknown): Lamp => (on ? "on" : "off");

function lanLamps({ comms }: Machine): Lamps {
  const { uplink, connections, readyAt, lastTraffic } = comms.ethernet;
  const status = uplink?.status() ?? (connections.length > 0 ? "up" : "down");
  const fault = status === "duplicate" ? "4 flashes" : "3 flashes";
  return {
    "LAN ACT":
      status !== "down" && comms.now - lastTraffic < FLICKER ? "blinking" : lit(status !== "down"),
    "LAN ST": comms.now < readyAt ? "2 flashes" : status === "up" ? "on" : fault,
  };
}

export function lampsOf(machine: Machine): Lamps {
  const { state, kernel, bench, application } = machine;
  const { externalBattery, ethernet } = application.rack.base;
  const lamps: Lamps = {
    PWR: "on",
    RUN: state === "STOP" || state === "HALT" ? "blinking" : lit(state === "RUN"),
    ERR: state === "HALT" || state === "NO_CONFIG" ? "blinking" : "off",
    STAT: lit(kernel.get8(USER_LAMP)),
    ...(externalBattery && { BAT: lit(bench.state.flatBattery && !kernel.get8(BATTERY_LAMP_OFF)) }),
    ...(ethernet && lanLamps(machine)),
  };
  return state === "OFF"
    ? Object.fromEntries(Object.keys(lamps).map((name) => [name, "off"]))
    : lamps;
}
