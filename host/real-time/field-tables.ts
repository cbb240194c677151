// The terminals as Modbus tables, for a simulator outside. It drives the inputs and reads the outputs.

import { LOCAL_SLOTS, SLOT_BITS, SLOT_WORDS } from "../../core/assembly/shared/limits.js";
import type { Twido } from "../../core/controller/twido.js";
import { terminalOf } from "../../core/cpu/terminals.js";
import {
  type Kind,
  MOST,
  Refusal,
  type Tables,
} from "../../core/devices/ports/modbus/functions.js";
import type { PlcObject } from "../../core/language/objects.js";

/** By what Modbus calls them: its inputs are what a client can only read. */
export const FIELD_TABLES = {
  coil: { family: "I", each: SLOT_BITS },
  "discrete input": { family: "Q", each: SLOT_BITS },
  "holding register": { family: "IW", each: SLOT_WORDS },
  "input register": { family: "QW", each: SLOT_WORDS },
} as const;

export type FieldTable = keyof typeof FIELD_TABLES;

function tableOf(kind: Kind, isInput: boolean): FieldTable {
  if (kind === "bits") return isInput ? "discrete input" : "coil";
  return isInput ? "input register" : "holding register";
}

/** By their numbers in the table. The rest are gaps. */
export function channelsIn(
  { application, table }: Twido,
  name: FieldTable,
): Map<number, PlcObject> {
  const { family, each } = FIELD_TABLES[name];
  const channels = new Map<number, PlcObject>();
  for (let slot = 0; slot < LOCAL_SLOTS; slot++) {
    for (let channel = 0; channel < application.rack.channels(slot)[family]; channel++) {
      const object = table.find(`%${family}${slot}.${channel}`);
      if (!table.analogChannel(object)?.unused) channels.set(each * slot + channel, object);
    }
  }
  return channels;
}

/** For one application. */
export class FieldTables implements Tables {
  private readonly channels = new Map<FieldTable, Map<number, PlcObject>>();

  constructor(private readonly twido: Twido) {
    for (const name of Object.keys(FIELD_TABLES) as FieldTable[])
      this.channels.set(name, channelsIn(twido, name));
  }

  check(kind: Kind, first: number, quantity: number): Refusal | undefined {
    if (quantity < 1 || quantity > MOST[kind]) return Refusal.VALUE;
    return first + quantity > LOCAL_SLOTS * FIELD_TABLES[tableOf(kind, false)].each
      ? Refusal.ADDRESS
      : undefined;
  }

  read(kind: Kind, at: number, isInput: boolean): number {
    const object = this.channels.get(tableOf(kind, isInput))!.get(at);
    return object ? this.twido.cpu.read(terminalOf(object)) & 0xffff : 0;
  }

  /** A word beyond its channel's range gives the nearer end, as a signal would. */
  write(kind: Kind, first: number, values: number[]): boolean {
    const { table } = this.twido;
    const changes = values.flatMap((value, index) => {
      const input = this.channels.get(tableOf(kind, false))!.get(first + index);
      if (!input) return [];
      const { range = [0, 1], saturation = Infinity } = table.analogChannel(input) ?? {};
      const level = Math.min(
        Math.max((value << 16) >> 16, Math.min(...range)),
        Math.max(...range),
        saturation,
      );
      return table.prepareWrite(input, level);
    });
    this.twido.change(() => changes.forEach((change) => change()));
    return true;
  }
}
