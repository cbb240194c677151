// A checked program: every name resolved, every operand of the right type.

import { LOCAL_SLOTS } from "../assembly/shared/limits.js";
import type { Macro, Relation } from "../assembly/shared/opcodes.js";
import type { Place } from "../text/diagnostics.js";
import type { InstructionForm } from "./instructions.js";
import type { PlcObject } from "./objects.js";
import type { Signature } from "./operations.js";
import type { RequestForm } from "./requests.js";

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

/** An operation that the system carries out, such as [PID 0]. */
export interface Request {
  form: Pick<RequestForm, "spelling" | "service">;
  /** The loop, the port or the module's position. */
  number: number;
  /** The PID loop, or the table of words. */
  object: PlcObject;
  /** `clock` is the time base that it follows. */
  macro?: { code: Macro; slave: number; count: number; clock?: PlcObject };
}

export interface Instruction extends Place {
  form: InstructionForm;
  /** What a contact tests or a coil writes. */
  bit?: PlcObject | boolean;
  comparison?: Comparison;
  operation?: Operation;
  request?: Request;
  /** The function block that it belongs to. */
  block?: PlcObject;
  /** A label's, subroutine's or step's number. */
  number?: number;
  /** An error has been reported on it, so other checks go easy on it. */
  broken?: boolean;
}

export const isReference = (operand: Operand): operand is Reference => typeof operand !== "number";

/** A contact or coil on %M or a local %I or %Q. Those are most of a program, and concern few checks. */
export const isPlain = ({ bit }: Instruction): boolean =>
  typeof bit === "object" &&
  (bit.family === "M" || ((bit.family === "I" || bit.family === "Q") && bit.slot! < LOCAL_SLOTS));

/** The objects that an instruction reads and writes. */
export function usesOf(instruction: Instruction): { reads: PlcObject[]; writes: PlcObject[] } {
  const { form, bit, comparison, operation, request, block } = instruction;
  // Contacts and coils are most of a program.
  if (typeof bit === "object")
    return form.role === "coil" ? { reads: [], writes: [bit] } : { reads: [bit], writes: [] };
  const sources = (comparison ?? operation)?.operands.filter(isReference) ?? [];
  const targets = operation ? [operation.target] : [];
  const indexes = [...sources, ...targets].flatMap(({ index }) => index ?? []);
  const reads = [...sources.map(({ object }) => object), ...indexes];
  const writes = targets.map(({ object }) => object);
  if (block && form.role === "input") writes.push(block);
  if (request) writes.push(request.object);
  if (request?.macro?.clock) reads.push(request.macro.clock);
  return { reads, writes };
}

/** All that an instruction reads or writes. */
export function usedBy(instruction: Instruction): PlcObject[] {
  const { reads, writes } = usesOf(instruction);
  return reads.concat(writes);
}

export const stepsOf = (program: Instruction[]): number[] =>
  program.flatMap(({ form, number }) => (form.role === "step" ? (number ?? []) : []));
