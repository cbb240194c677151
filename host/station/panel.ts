// What a front panel shows, as plain data: the hardware once, and its state many times a second.

import type { Application } from "../../core/application/application.js";
import { lampsOf } from "../../core/controller/lamps.js";
import type { Twido } from "../../core/controller/twido.js";
import type { Lamps } from "../../core/controller/types.js";
import { forcesOf } from "../../core/cpu/forces.js";
import { isInput, isOutput, terminalOf } from "../../core/cpu/terminals.js";
import type { ControllerState } from "../../core/cpu/types.js";
import type { DisplaySpan } from "../../core/devices/display/types.js";
import { toQuantity, type Unit } from "../../core/hardware/analog.js";
import { elementsOf } from "../../core/language/objects.js";
import { usedBy } from "../../core/language/program.js";

export interface Terminal {
  address: string;
  symbol?: string;
  /** Whether the program reads or writes it. */
  isUsed?: boolean;
}

export interface AnalogTerminal extends Terminal {
  unit: Unit;
  least: number;
  most: number;
  unused?: boolean;
}

/** The base, or a module. */
export interface RackUnit {
  model: string;
  inputs: Terminal[];
  outputs: Terminal[];
  analogInputs: AnalogTerminal[];
  analogOutputs: AnalogTerminal[];
  isMaster: boolean;
}

export interface Hardware {
  name?: string;
  compact: boolean;
  ethernet: boolean;
  mains: boolean;
  ports: number;
  transistorOutputs: number;
  /** The base first. */
  units: RackUnit[];
}

export interface PanelState {
  state: ControllerState;
  leds: Lamps;
  display?: { lines: [string, string]; blinking?: DisplaySpan };
  /** The digital terminals that are at 1. */
  high: string[];
  forced: string[];
  /** The inputs that the machine should drive, and that are held at a level instead. */
  stuck?: string[];
  /** The inputs of its buttons that are normally closed. */
  closed?: string[];
  /** The level of each force, those on AS-Interface slaves too. */
  forcedTo?: Record<string, number>;
  analog: Record<string, { word: number; signal: number }>;
  /** The positions of missing modules, and of AS-Interface masters with a fault. */
  faulty: number[];
}

const BUS_IS_SOUND = 1;

/** @internal */
export function hardwareOf({ name, rack, names, ports, program }: Application): Hardware {
  const { base } = rack;
  const used = new Set(
    program
      .flatMap(usedBy)
      .flatMap((object) => (isInput(object) || isOutput(object) ? elementsOf(object) : []))
      .map((object) => object.name),
  );
  const units = [base, ...rack.modules].map(({ model }, slot): RackUnit => {
    const terminals = (family: "I" | "Q" | "IW" | "QW"): Terminal[] =>
      Array.from({ length: rack.channels(slot)[family] }, (_, channel) => {
        const address = `%${family}${slot}.${channel}`;
        return { address, symbol: names.firstSymbols.get(address), isUsed: used.has(address) };
      });
    const analog = (family: "IW" | "QW"): AnalogTerminal[] =>
      terminals(family).map((terminal, channel) => {
        const { unit, least, most, unused } = rack.analogChannel(family, slot, channel)!;
        return { ...terminal, unit, least, most, unused };
      });
    return {
      model,
      inputs: terminals("I"),
      outputs: terminals("Q"),
      analogInputs: analog("IW"),
      analogOutputs: analog("QW"),
      isMaster: !!rack.modules[slot - 1]?.isMaster,
    };
  });
  const { compact, ethernet, mains, transistorOutputs } = base;
  return {
    name,
    compact,
    ethernet,
    mains,
    transistorOutputs,
    ports: ports[1] ? 2 : 1,
    units,
  };
}

/** @internal */
export function panelOf(twido: Twido, { units }: Hardware): PanelState {
  const { cpu, table, display, field, machine, state } = twido;
  const forcedTo = forcesOf(cpu, twido.application.rack);
  const panel: PanelState = {
    state,
    leds: lampsOf(twido),
    high: [],
    forced: [],
    forcedTo,
    analog: {},
    faulty: [...field.state.missingModules],
    stuck: machine.parts.flatMap((part) =>
      part.sensors.filter((_, index) => part.isOverridden(index)).map(({ input }) => input.name),
    ),
    closed: machine.parts.flatMap(({ part }) =>
      part.type === "button" && part.closed ? part.input.name : [],
    ),
  };
  if (display.isFitted) panel.display = { lines: display.lines, blinking: display.blinking };
  let masters = 0;
  units.forEach(({ inputs, outputs, analogInputs, analogOutputs, isMaster }, slot) => {
    for (const { address } of [...inputs, ...outputs]) {
      const object = table.find(address);
      if (cpu.read(terminalOf(object))) panel.high.push(address);
      if (address in forcedTo) panel.forced.push(address);
    }
    for (const { address, unused } of [...analogInputs, ...analogOutputs]) {
      const object = table.find(address);
      const word = cpu.read(terminalOf(object));
      panel.analog[address] = {
        word,
        signal: unused ? 0 : toQuantity(table.analogChannel(object)!, word),
      };
    }
    if (isMaster && !(cpu.read(table.find(`%SW${73 + masters++}`)) & BUS_IS_SOUND))
      panel.faulty.push(slot);
  });
  return panel;
}
