// A nested expression as a row of Twido operations, one to a pair of brackets.

import { OPERATIONS } from "../../../core/language/operations.js";
import type { Term } from "../../../core/language/syntax.js";
import { InputError } from "../../../core/text/diagnostics.js";
import type { Equation, Expression } from "./expression.js";
import type { Scratch } from "./spare.js";

type Type = "W" | "D" | "F";

const FORMS = new Map(OPERATIONS.map((form) => [form.spelling, form]));
const TYPES: Record<string, Type> = { word: "W", double: "D", float: "F" };

const isTerm = (node: Expression): node is Term => node.kind === "name" || node.kind === "number";
const isBitString = (node: Expression): boolean =>
  node.kind === "name" && /^%[IQMSX][\d.]+:\d+$/i.test(node.text);

/** The one type that an operation has in this place, if it has only one. The result is place 0. */
function fixedType(operator: string, place: number): Type | undefined {
  const shapes = new Set(FORMS.get(operator)?.signatures.map(({ shapes }) => shapes[place]));
  return shapes.size === 1 ? TYPES[[...shapes][0]!] : undefined;
}

/** Undefined for whole numbers, which take the type of what is around them. */
function typeOf(node: Expression): Type | undefined {
  if (node.kind === "number") return node.notation === "float" ? "F" : undefined;
  if (node.kind === "name") {
    if (/^%[MK]F/i.test(node.text)) return "F";
    return /^%[MK]D|\.\w+D$/i.test(node.text) ? "D" : "W";
  }
  const free = node.operands.filter((_, index) => !fixedType(node.operator, index + 1));
  return fixedType(node.operator, 0) ?? widest(free);
}

function widest(nodes: Expression[]): Type | undefined {
  const types = nodes.map(typeOf);
  return (["F", "D", "W"] as const).find((type) => types.includes(type));
}

class Splitter {
  readonly steps: string[] = [];

  constructor(private readonly scratch: Scratch) {}

  /** What can stand to the right of := */
  operation(node: Expression, wanted: Type): string {
    if (isTerm(node)) {
      if (node.kind === "name") return node.text + (node.index ? `[${node.index.text}]` : "");
      return node.notation === "decimal" && wanted === "F" ? `${node.text}.0` : node.text;
    }
    const { operator } = node;
    const form = FORMS.get(operator);
    if (!form) {
      throw new InputError(
        `${operator} is a user-defined or M221 function, which a Twido lacks. Write it out with Twido operations.`,
      );
    }
    const type = typeOf(node) ?? wanted;
    const operands = node.operands.map((operand, index) => {
      const takesNumber = ["yes", "only"].includes(form.immediates[index] ?? "yes");
      return this.operand(operand, fixedType(operator, index + 1) ?? type, takesNumber);
    });
    return node.kind === "infix"
      ? operands.join(` ${operator} `)
      : `${operator}( ${operands.join(", ")} )`;
  }

  /** What can stand inside an operation. */
  operand(node: Expression, wanted: Type, takesNumber: boolean): string {
    const text = this.operation(node, wanted);
    if (node.kind === "number" ? takesNumber : node.kind === "name" && !isBitString(node))
      return text;
    const temporary = this.scratch.number(typeOf(node) ?? wanted);
    this.steps.push(`[ ${temporary} := ${text} ]`);
    return temporary;
  }
}

/** The operations to do first, and the brackets that remain. */
export function splitEquation(
  { left, operator, right }: Equation,
  scratch: Scratch,
): { steps: string[]; last: string } | undefined {
  const splitter = new Splitter(scratch);
  const type = (operator === ":=" ? typeOf(left) : widest([left, right])) ?? "W";
  let sides: string[];
  if (operator !== ":=") {
    sides = [left, right].map((side) => splitter.operand(side, type, true));
  } else if (left.kind === "name") {
    // A table or a bit string takes only a plain value.
    const needsPlain = /:\d/.test(left.text) && !isTerm(right);
    const value = needsPlain
      ? splitter.operand(right, type, true)
      : splitter.operation(right, type);
    sides = [splitter.operation(left, type), value];
  } else {
    return undefined;
  }
  return { steps: splitter.steps, last: `[ ${sides.join(` ${operator} `)} ]` };
}
