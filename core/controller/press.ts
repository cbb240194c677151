// A press of a button, or of whatever is on an input, from the finger going down to the program seeing it go.

import { inletOf } from "../cpu/terminals.js";
import { describe, isPartValue, type PlcObject } from "../language/objects.js";
import { InputError } from "../text/diagnostics.js";
import { parseDuration } from "../text/duration.js";
import { show, suggest } from "../text/wording.js";
import type { Twido } from "./twido.js";

export const USUAL_PRESS = "200ms";
const LONGEST_FILTER = parseDuration("12ms");

/** The bit to turn over, and the input on which the program sees that. A part comes before a symbol. */
function targetOf(
  { machine, table }: Twido,
  name: string,
): { handle: PlcObject; input: PlcObject; stays: boolean } {
  const named = machine.named(name.replace(/\.pressed$/i, ""))?.part;
  const isSymbol = table.isSymbol(name);
  if (named && named.type !== "button" && !isSymbol)
    throw new InputError(
      `${named.name} is a ${named.type}, and only a button or an input can be pressed.`,
    );
  const buttons = machine.parts.flatMap(({ part }) => (part.type === "button" ? part.name : []));
  const mend = !named && !isSymbol && /^\p{L}{3}/u.test(name) && suggest(name, buttons, "");
  if (mend) throw new InputError(`There is no button ${show(name)}. ${mend}`);
  const input = named?.type === "button" ? named.input : table.find(name);
  if (input.type !== "bit" || input.length !== undefined || isPartValue(input))
    throw new InputError(`${describe(input)}, and only a button or an input can be pressed.`);
  const part = machine.driverOf(input)?.part.part;
  if (part?.type !== "button") return { handle: input, input, stays: false };
  return { handle: table.find(`${part.name}.pressed`), input, stays: part.latching };
}

/** Checks the name, and returns what does it. */
export function preparePress(twido: Twido, name: string, length: bigint): () => void {
  const { cpu } = twido;
  const { handle, input, stays } = targetOf(twido, String(name));
  const writes = [0, 1].map((level) => twido.table.prepareWrite(handle, level));
  const outside = (object: PlcObject): number => cpu.read(inletOf(object));
  return () => {
    const isMomentary = isPartValue(handle) && !stays;
    const before = isMomentary ? 0 : outside(handle);
    const wasDriven = twido.machine.driverOf(input)?.isOverridden === false;
    twido.change(writes[1 - before]!);
    twido.run({ until: twido.clock + length });
    if (!stays) {
      twido.change(writes[before]!);
      if (wasDriven) twido.change(() => cpu.handBack(input));
    }
    // A forced input never shows it.
    const filtered = twido.clock + LONGEST_FILTER;
    for (let isLast = cpu.isMidScan; !isLast && twido.state !== "OFF";) {
      isLast = twido.clock >= filtered;
      twido.run({ scans: 1 });
      isLast ||= cpu.isMidScan || cpu.read(input) === outside(input);
    }
  };
}
