// Tells the kernel what the program reads and writes, so that it knows what it may skip or put off.

import { Bench } from "../../assembly/shared/memory-map.js";
import { elementsOf, lastNumberOf, type PlcObject } from "../../language/objects.js";
import { type Instruction, usesOf } from "../../language/program.js";
import type { Kernel } from "../kernel.js";

const isSystem = ({ family }: PlcObject): boolean => family === "S" || family === "SW";

/** Those that ask something of the display, the calendar, the EEPROM or the ports. */
const isCommand = (object: PlcObject): boolean =>
  lastNumberOf(object) >= 49 || object.name === "%S24";

const steersScan = ({ name }: PlcObject): boolean => /^%S([019]|W0|W11)\b/.test(name);

export function noteNames(kernel: Kernel, program: Instruction[]): void {
  const uses = program.map(usesOf);
  kernel.calls.forgetNames();
  for (const object of uses.flatMap(({ reads, writes }) => [...reads, ...writes])) {
    // Only these follow the clock.
    if (!object.block && !isSystem(object) && object.family !== "I") continue;
    for (const { address } of elementsOf(object)) kernel.calls.noteName(address);
  }
  const written = uses.flatMap(({ writes }) => writes.filter(isSystem).flatMap(elementsOf));
  kernel.set8(Bench.COMMANDS, written.some(isCommand));
  kernel.set8(Bench.STEERS_SCAN, written.some(steersScan));
}
