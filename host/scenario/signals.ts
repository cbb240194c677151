// What is worth tracing in a test.

import type { Application } from "../../core/application/application.js";
import { PROBE_LIMIT } from "../../core/assembly/shared/limits.js";
import type { Twido } from "../../core/controller/twido.js";
import type { Signal } from "../../core/devices/traces/tracer.js";
import { distinct, elementsOf, isPartValue, type PlcObject } from "../../core/language/objects.js";
import { usedBy } from "../../core/language/program.js";

/** Its inputs, outputs, memory bits, steps and blocks' outputs. System bits would only tick. */
export function bitsUsedBy({ program, names }: Application): PlcObject[] {
  const used = program.flatMap((instruction) => {
    if (instruction.form.role === "step") return names.resolve(`%X${instruction.number}`);
    return usedBy(instruction);
  });
  return used.filter(({ type, family }) => type === "bit" && family !== "S").flatMap(elementsOf);
}

/** Each once, under its symbol, and as many as can be traced. */
export function signalsFor({ table }: Twido, objects: PlcObject[]): Signal[] {
  return distinct(objects)
    .slice(0, PROBE_LIMIT)
    .map((given) => {
      const object = isPartValue(given) ? given : table.names.resolve(given.name);
      return { label: table.names.nameOf(object), object };
    });
}
