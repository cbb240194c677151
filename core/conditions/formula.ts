// A condition or a formula, as a tree. Every value is a real number, and truth is 0 or 1.

import { distinct, type PlcObject } from "../language/objects.js";

export const RELATIONS = ["=", "<>", "<", "<=", ">", ">="] as const;
export const CONNECTIVES = ["and", "or", "xor"] as const;

/**
 * `gate` gives its right if its left is true, and otherwise 0. Rules alone use the next two: `latch`
 * is set by its left and reset by its right, which wins; `lasts` is true once its left has been true
 * for as many nanoseconds as its right gives.
 */
export type Binary =
  | "+"
  | "-"
  | "*"
  | "/"
  | "gate"
  | "latch"
  | "lasts"
  | (typeof RELATIONS)[number]
  | (typeof CONNECTIVES)[number];

export type Formula =
  | { kind: "number"; value: number }
  /** An output means its terminal, unless `isImage`. */
  | { kind: "object"; object: PlcObject; isImage?: boolean }
  /** `hold` gives its operand as it was at the end of the last scan. */
  | { kind: "rise" | "hold"; operand: Formula }
  | { kind: Binary; left: Formula; right: Formula };

export const constant = (value: number): Formula => ({ kind: "number", value });

export const binary = (kind: Binary, left: Formula, right: Formula): Formula => ({
  kind,
  left,
  right,
});

export const not = (truth: Formula): Formula => binary("xor", truth, constant(1));

export const rise = (operand: Formula): Formula => ({ kind: "rise", operand });

/** All of them under one operator, or `ifNone`. */
export const joined = (kind: Binary, formulas: Formula[], ifNone: number): Formula =>
  formulas.length > 0
    ? formulas.reduce((left, right) => binary(kind, left, right))
    : constant(ifNone);

export const isConnective = (kind: string): boolean => CONNECTIVES.some((one) => one === kind);

export function isTruth(formula: Formula): boolean {
  if (formula.kind === "number") return formula.value === 0 || formula.value === 1;
  if (formula.kind === "object") return formula.object.type === "bit";
  return (
    ["rise", "latch", "lasts"].includes(formula.kind) ||
    isConnective(formula.kind) ||
    RELATIONS.some((one) => one === formula.kind)
  );
}

/** A number is true unless it is 0. */
export const truthOf = (formula: Formula): Formula =>
  isTruth(formula) ? formula : binary("<>", formula, constant(0));

/** Every node, operands first. */
export function nodesOf(formula: Formula, nodes: Formula[] = []): Formula[] {
  if ("operand" in formula) nodesOf(formula.operand, nodes);
  if ("left" in formula) nodesOf(formula.right, nodesOf(formula.left, nodes));
  nodes.push(formula);
  return nodes;
}

/** Each once, in the order in which they are named. */
export function objectsOf(formula: Formula): PlcObject[] {
  const objects = nodesOf(formula).flatMap((node) => (node.kind === "object" ? node.object : []));
  return distinct(objects);
}
