// The terminal behind each input and output's image.

import * as map from "../assembly/shared/memory-map.js";
import { describe, type PlcObject } from "../language/objects.js";
import { InputError } from "../text/diagnostics.js";

const TO_TERMINAL = new Map([
  ["I", map.INPUT_LEVELS - map.INPUTS],
  ["IW", map.INPUT_WORD_LEVELS - map.INPUT_WORDS],
  ["Q", map.OUTPUT_PINS - map.OUTPUTS],
  ["QW", map.OUTPUT_WORD_PINS - map.OUTPUT_WORDS],
]);

export const hasTerminal = ({ family }: PlcObject): boolean => TO_TERMINAL.has(family);
export const isInput = (object: PlcObject): boolean =>
  hasTerminal(object) && object.access === "read";
export const isOutput = (object: PlcObject): boolean => hasTerminal(object) && !isInput(object);

export function terminalOf(object: PlcObject): PlcObject {
  const offset = TO_TERMINAL.get(object.family);
  if (offset === undefined) {
    throw new InputError(`${describe(object)} with no terminal. Name an output, such as %Q0.0.`);
  }
  return { ...object, address: object.address + offset };
}
