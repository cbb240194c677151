// Whether an instruction writes an object, or a table, word or bit string that holds part of it.

import type { Cpu } from "./cpu.js";
import { type PlcObject, strideOf } from "../language/objects.js";
import type { Instruction } from "../language/program.js";

const sizeOf = ({ type, length = 1 }: PlcObject): number =>
  length * (type === "bit" ? 1 : 2 * strideOf(type));

/** An index counts as it is now. */
export function overlaps(
  cpu: Cpu,
  { form, bit, operation }: Instruction,
  object: PlcObject,
): boolean {
  const { object: target, index } = operation?.target ?? { object: bit as PlcObject };
  if (!operation && form.role !== "coil") return false;
  if (!operation && object.type === "bit") return target.name === object.name;
  const address = target.address + (index ? 2 * cpu.read(index) : 0);
  return address < object.address + sizeOf(object) && object.address < address + sizeOf(target);
}
