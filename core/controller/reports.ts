// The system objects that tell of the hardware, its faults and the backups (p.192, 511–526).

import { Report } from "../assembly/shared/devices.js";
import { Bench, REPORTS, SYSTEM_BITS, SYSTEM_WORDS } from "../assembly/shared/memory-map.js";
import { BACKUP_DIFFERS, VALID_PROGRAM } from "../assembly/shared/system.js";
import { PORT_ADAPTERS } from "../hardware/options.js";
import type { Machine } from "./machine.js";

type Entry = [address: number, mask: number, value: number];

const bit = (number: number, value: boolean): Entry => [
  SYSTEM_BITS + number,
  0x00ff,
  Number(value),
];
const word = (number: number, value: number, mask = 0xffff): Entry => [
  SYSTEM_WORDS + 2 * number,
  mask,
  value,
];

/** A word with the bits that are true. */
const bits = (set: Record<number, unknown>): number =>
  Object.entries(set).reduce(
    (value, [position, isSet]) => value | (isSet ? 1 << Number(position) : 0),
    0,
  );

/** %SW80 to %SW87. Only channels 0 and 1 have bits of their own. */
function moduleStatus({ application: { rack }, bench: { state } }: Machine, slot: number): number {
  if (slot > rack.modules.length) return 0;
  if (state.missingModules.includes(slot)) return bits({ 3: true });
  const channels = Array.from({ length: slot > 0 ? rack.channels(slot).IW : 0 }, (_, number) => {
    const name = `%IW${slot}.${number}`;
    const { unit, unused } = rack.analogChannel("IW", slot, number)!;
    const excess = name in state.openLoops ? "under" : state.excesses[name];
    return { excess, unset: unused && unit === "°C" };
  });
  const [first, second] = channels;
  return bits({
    0: channels.every(({ excess }) => !excess),
    6: first?.unset,
    7: second?.unset,
    10: first?.excess === "over",
    11: second?.excess === "over",
    12: first?.excess === "under",
    13: second?.excess === "under",
  });
}

function controllerState({ application: { options }, storage }: Machine): number {
  const {
    hasApplication,
    state: { eeprom, cartridge },
  } = storage;
  const adapter = PORT_ADAPTERS.find((one) => options.has(one));
  return bits({
    1: hasApplication,
    2: cartridge?.type === "32K",
    3: cartridge?.type === "64K",
    4: !storage.isLoaded(eeprom),
    5: cartridge && !storage.isLoaded(cartridge.application),
    10: adapter,
    11: adapter?.includes("485"),
    12: eeprom,
    13: cartridge?.application,
    14: hasApplication,
    15: hasApplication && storage.isComplete,
  });
}

export function writeReports(machine: Machine): void {
  const {
    kernel,
    application: { rack, hasCalendar },
    bench,
    storage,
    comms,
  } = machine;
  const { missingModules, flatBattery } = bench.state;
  const whole = missingModules.length === 0;
  const backup =
    (storage.hasApplication ? VALID_PROGRAM : 0) |
    (storage.isLoaded(storage.backup) ? 0 : BACKUP_DIFFERS);
  const entries = [
    bit(10, whole && comms.link.state.failed === 0),
    bit(75, flatBattery && rack.base.externalBattery),
    bit(96, !!storage.backup),
    bit(100, comms.hasCable),
    bit(118, comms.link.state.failed === 0),
    bit(119, whole),
    word(7, controllerState(machine)),
    word(67, rack.base.typeCode),
    ...Array.from({ length: 8 }, (_, slot) => word(80 + slot, moduleStatus(machine, slot))),
    word(96, backup, VALID_PROGRAM | BACKUP_DIFFERS),
    word(111, comms.link.state.found),
    word(113, comms.link.configured),
    word(118, 0xffff - bits({ 12: !hasCalendar, 13: !whole })),
    word(120, kernel.get8(Bench.MISSING_MODULES)),
  ];
  entries.forEach(([address, mask, value], index) => {
    const report = REPORTS + index * Report.SIZE;
    kernel.set32(report + Report.ADDRESS, address);
    kernel.set16(report + Report.MASK, mask);
    kernel.set16(report + Report.VALUE, value);
  });
  kernel.set8(Bench.REPORTS, entries.length);
  kernel.set8(Bench.PROGRAM_INCOMPLETE, !storage.isComplete);
  kernel.calls.publishReports();
}
