// A checked program: every name resolved, every operand of the right type.

import type { Relation } from "../assembly/shared/opcodes.js";
import type { Place } from "../text/diagnostics.js";
import type { InstructionForm } from "./instructions.js";
import type { PlcObject } from "./objects.js";
import type { Signature } from "./operations.js";

export interface Reference {
  object: PlcObject;
  index?: PlcObject;
}

/** A number stands for itself; in a float's place it is the float's bits. */
export type Operand = Reference | number;

export interface Comparison {
  relation: Relation;
  signature: Signature;
  operands: Operand[];
}

export interface Operation {
  signature: Signature;
  target: Reference;
  operands: Operand[];
}

export interface Instruction extends Place {
  form: InstructionForm;
  /** What a contact tests or a coil writes. */
  bit?: PlcObject | boolean;
  comparison?: Comparison;
  operation?: Operation;
  /** The function block that it belongs to. */
  block?: PlcObject;
  /** A label's, subroutine's or step's number. */
  number?: number;
  /** An error has been reported on it, so other checks go easy on it. */
  broken?: boolean;
}

export const isReference = (operand: Operand): operand is Reference => typeof operand !== "number";

/** The objects that an instruction reads and writes. */
export function usesOf(instruction: Instruction): { reads: PlcObject[]; writes: PlcObject[] } {
  const { form, bit, comparison, operation, block } = instruction;
  const sources = (comparison ?? operation)?.operands.filter(isReference) ?? [];
  const targets = operation ? [operation.target] : [];
  const indexes = [...sources, ...targets].flatMap(({ index }) => index ?? []);
  const reads = [...sources.map(({ object }) => object), ...indexes];
  const writes = targets.map(({ object }) => object);
  if (typeof bit === "object") (form.role === "coil" ? writes : reads).push(bit);
  if (block && form.role === "input") writes.push(block);
  return { reads, writes };
}
