// The signals, slaves and faults outside the controller stay where they are when an application is
// loaded, but the kernel holds them in that application's terms.

import { Master } from "../assembly/shared/devices.js";
import * as map from "../assembly/shared/memory-map.js";
import { rescale } from "../hardware/analog.js";
import type { Rack } from "../hardware/rack.js";
import type { Machine } from "./machine.js";
import { Cable } from "./slaves.js";

function refitAnalog(
  { application: { rack }, kernel, bench: { state } }: Machine,
  before?: Rack,
): void {
  const earlier = new Map(before?.analogChannels("IW").map(({ name, channel }) => [name, channel]));
  const { openLoops, excesses } = state;
  Object.assign(state, { openLoops: {}, excesses: {} });
  for (const { name, index, channel } of rack.analogChannels("IW")) {
    const terminal = map.INPUT_WORD_PINS + 2 * index;
    const from = earlier.get(name);
    const word = rescale(openLoops[name] ?? (kernel.get16(terminal) << 16) >> 16, from, channel);
    const isOpen = name in openLoops && channel.unit === "mA";
    if (isOpen) state.openLoops[name] = word;
    if (excesses[name] && from?.unit === channel.unit) state.excesses[name] = excesses[name];
    kernel.set16(terminal, isOpen ? channel.range[0] : word);
  }
}

/** The masters are numbered in the order in which an application first names them. */
function swapCables({ kernel: { bytes } }: Machine): void {
  const areas = [
    [map.MASTERS, Master.SIZE],
    [map.INPUT_PINS + map.RACK_BITS, map.MASTER_BITS],
    [map.INPUT_LEVELS + map.RACK_BITS, map.MASTER_BITS],
    [map.INPUT_WORD_PINS + map.RACK_WORD_BYTES, map.MASTER_WORD_BYTES],
  ] as const;
  for (const [address, size] of areas) {
    const first = bytes.slice(address, address + size);
    bytes.copyWithin(address, address + size, address + 2 * size).set(first, address + size);
  }
}

/** `before` is the rack of the application that was there. */
export function refit(machine: Machine, before?: Rack): void {
  const {
    application: { rack },
    bench: { state },
  } = machine;
  state.missingModules = state.missingModules.filter((slot) => slot <= rack.modules.length);
  refitAnalog(machine, before);
  if (
    rack.masters.some(({ position }, number) => before?.masters[1 - number]?.position === position)
  )
    swapCables(machine);
  for (const { position } of rack.masters) new Cable(machine, position).populate();
}
