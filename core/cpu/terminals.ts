// The terminal behind each input and output's image.

import * as map from "../assembly/shared/memory-map.js";
import { Cache } from "../assembly/shared/memory-map.js";
import { describe, type PlcObject } from "../language/objects.js";
import { InputError } from "../text/diagnostics.js";
import type { Cpu } from "./cpu.js";

/** AS-Interface I/O lies in the same areas as the rack's. */
const TO_TERMINAL = new Map(
  Object.entries({
    I: map.INPUT_PINS - map.INPUTS,
    IW: map.INPUT_WORD_PINS - map.INPUT_WORDS,
    Q: map.OUTPUT_PINS - map.OUTPUTS,
    QW: map.OUTPUT_WORD_PINS - map.OUTPUT_WORDS,
  }).flatMap(([family, offset]) => [
    [family, offset],
    [`${family}A`, offset],
  ]),
);

const hasTerminal = ({ family }: PlcObject): boolean => TO_TERMINAL.has(family);
export const isInput = (object: PlcObject): boolean =>
  hasTerminal(object) && object.access === "read";
export const isOutput = (object: PlcObject): boolean => hasTerminal(object) && !isInput(object);
export const isDigital = (object: PlcObject): boolean =>
  hasTerminal(object) && !object.family.includes("W");

/** The kernel's number for a digital input or output. */
export const channelOf = (object: PlcObject): number =>
  object.address - (isInput(object) ? map.INPUTS : map.OUTPUTS);

/** The level that a digital input or output is forced to, if it is. */
export function forceOn({ kernel }: Cpu, object: PlcObject): number | undefined {
  const forces = isInput(object) ? map.INPUT_FORCES : map.OUTPUT_FORCES;
  const force = isDigital(object) ? kernel.get8(forces + channelOf(object)) : 0;
  return force === 0 ? undefined : force - map.FORCED;
}

export function terminalOf(object: PlcObject): PlcObject {
  const offset = TO_TERMINAL.get(object.family);
  if (offset === undefined) {
    throw new InputError(`${describe(object)} with no terminal. Name an output, such as %Q0.0.`);
  }
  return { ...object, address: object.address + offset };
}

/** Puts a settled level or a word on an input, and ends any wave there. */
export function setTerminal({ kernel }: Cpu, input: PlcObject, value: number): void {
  if (isDigital(input)) return kernel.calls.setInput(channelOf(input), value);
  kernel.write(terminalOf(input), value);
  kernel.set8(Cache.INPUTS_CHANGED, true);
}

/** What the world sees: an output at its terminal, and anything else as it is. */
export const outsideOf = (object: PlcObject): PlcObject =>
  isOutput(object) ? terminalOf(object) : object;

/** Where what is set from outside goes: an input's terminal, and anything else itself. */
export const inletOf = (object: PlcObject): PlcObject =>
  isInput(object) ? terminalOf(object) : object;
