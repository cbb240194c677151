// Serial port settings (p.244): one line for each port, of which the address can be changed.

import { Bench } from "../assembly/shared/memory-map.js";
import type { SerialPort } from "../comms/serial/serial-port.js";
import type { Machine } from "../controller/machine.js";
import { digitFields, fromDigits, row, type Screen, showDigits, toDigits } from "./screen.js";

const PROTOCOLS = {
  modbus: { letter: "M", digits: 3, most: 247 },
  "remote-link": { letter: "R", digits: 1, most: 7 },
  ascii: { letter: "A", digits: 0, most: 0 },
};

const portsOf = ({ comms, application }: Machine): SerialPort[] =>
  comms.ports.filter(({ index }) => application.ports[index]);

/** A Remote Link's master is at 0 by its configuration, so only a slave's address can change. */
const adjustableOf = (machine: Machine): SerialPort[] =>
  portsOf(machine).filter(
    ({ settings }) => settings.protocol !== "ascii" && settings.address !== 0,
  );

const nameOf = ({ index }: SerialPort): string => ["first", "second"][index]!;

export const portScreen: Screen = {
  open: (machine) =>
    Object.assign(
      {},
      ...portsOf(machine).map((port) => toDigits(nameOf(port), port.exchange.address)),
    ),

  lines(machine, draft, cursor) {
    const [first = "", second = row("", "")] = portsOf(machine).map((port) => {
      const { letter, digits } = PROTOCOLS[port.settings.protocol];
      return row(letter, digits > 0 ? showDigits(nameOf(port), draft, cursor) : "");
    });
    return [first, second];
  },

  fields: (machine) =>
    adjustableOf(machine).flatMap((port) =>
      digitFields(nameOf(port), PROTOCOLS[port.settings.protocol].digits, port.index as 0 | 1),
    ),

  accept(machine, draft) {
    const asked = adjustableOf(machine).map((port) => ({
      port,
      address: fromDigits(nameOf(port), draft),
    }));
    if (
      asked.some(
        ({ port, address }) => address < 1 || address > PROTOCOLS[port.settings.protocol].most,
      )
    )
      return false;
    for (const { port, address } of asked) port.exchange.address = address;
    // So that %SW101 and %SW102 show them.
    machine.kernel.set8(Bench.COMMANDS, true);
    return true;
  },
};
