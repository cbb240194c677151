// Conditions at the end of a modelled scan, as core/assembly/processor/formulas.ts has them.

import { Relation } from "../../assembly/shared/opcodes.js";
import { type Bit, not, OFF, ON } from "../../codegen/circuit/circuit.js";
import { resized, whole, type Whole } from "../../codegen/circuit/numbers.js";
import { type Formula, nodesOf, objectsOf } from "../../conditions/formula.js";
import { isPartValue } from "../../language/objects.js";
import { blueprintOf } from "../machine/blueprint.js";
import { isOutput } from "../terminals.js";
import { holdsNow } from "../watch.js";
import { numberIn } from "./number-in.js";
import type { ScanModel } from "./scan-model.js";

/** The kernel works in 64-bit floats, which hold whole numbers up to this size exactly. */
const EXACT_BITS = 53;
/** How many scans of a `lasts` are counted. After them it may come due at any time. */
const MOST_SCANS = 24;

const RELATIONS = new Map([
  ["=", Relation.EQUAL],
  ["<>", Relation.NOT_EQUAL],
  ["<", Relation.LESS],
  [">", Relation.GREATER],
  ["<=", Relation.LESS_OR_EQUAL],
  [">=", Relation.GREATER_OR_EQUAL],
]);
const MIRRORED: Record<string, string> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };

/** A condition that must hold for some time. */
export interface Wait {
  holds: Bit;
  /** Whether it held in the last scan, in the last two, and so on. */
  ages: Bit[];
  isDue: Bit;
  /** In nanoseconds. */
  length: number;
}

export class Conditions {
  readonly waits: Wait[] = [];

  constructor(private readonly model: ScanModel) {}

  /** For a formula whose value is 0 or 1. */
  truth(formula: Formula): Bit {
    const { circuit, memory, cpu } = this.model;
    const { kind } = formula;
    if (kind === "rise") {
      const before = circuit.latch("rise", Number(holdsNow(cpu, formula.operand)));
      const level = this.truth(formula.operand);
      circuit.keep(before, level);
      return circuit.and(level, not(before));
    }
    if (!("left" in formula)) {
      const value = this.number(formula);
      return value ? not(memory.numbers.is(value, 0)) : this.guess(formula);
    }
    const { left, right } = formula;
    if (kind === "and" || kind === "or" || kind === "xor")
      return circuit[kind](this.truth(left), this.truth(right));
    if (kind === "lasts") return this.lasts(this.truth(left), numberIn(right)!);
    if (kind !== "latch") return this.compare(kind, left, right) ?? this.guess(formula);
    const before = circuit.latch("latch", OFF);
    const isSet = circuit.and(circuit.or(before, this.truth(left)), not(this.truth(right)));
    circuit.keep(before, isSet);
    return isSet;
  }

  /** Its value, if that is a whole number which is modelled exactly. */
  number(formula: Formula): Whole | undefined {
    const { model } = this;
    const { numbers } = model.memory;
    const value = numberIn(formula);
    if (value !== undefined) return Number.isSafeInteger(value) ? whole(value) : undefined;
    if (formula.kind === "object") {
      const { object, isImage } = formula;
      if (isPartValue(object)) return this.partValue(object.name);
      if (object.type === "float") return undefined;
      return isOutput(object) && !isImage ? model.terminal(object) : model.read(object);
    }
    const { kind } = formula;
    if (kind === "/" || kind === "gate" || kind === "hold") return undefined;
    if (kind !== "+" && kind !== "-" && kind !== "*") return [this.truth(formula), OFF];
    const [a, b] = [this.number(formula.left), this.number(formula.right)];
    const operation = ({ "+": "add", "-": "subtract", "*": "multiply" } as const)[kind];
    const result = a && b && numbers[operation](a, b);
    return result && result.length <= EXACT_BITS ? result : undefined;
  }

  /** A relay's or a button's state, and what a lamp or a motor shows of terminals alone. */
  private partValue(name: string): Whole | undefined {
    const { machine, cpu } = this.model;
    const part = cpu.application.machine?.parts.find((one) => name.startsWith(`${one.name}.`));
    if (part?.type === "relay") return [machine.positions.get(name)!.isPast(1, false), OFF];
    if (part?.type === "button") return machine.pressed(part);
    if (part?.type !== "lamp" && part?.type !== "motor") return undefined;
    const drive = blueprintOf(part).drive!;
    const actsAtOnce =
      objectsOf(drive).every(isOutput) && !nodesOf(drive).some((node) => "operand" in node);
    return actsAtOnce && cpu.application.events.length === 0 ? this.number(drive) : undefined;
  }

  private compare(kind: string, left: Formula, right: Formula): Bit | undefined {
    const { circuit, memory, machine } = this.model;
    const relation = RELATIONS.get(kind);
    if (relation === undefined) return undefined;
    const [first, bound] = [numberIn(left), numberIn(right)];
    if (first !== undefined && bound === undefined)
      return this.compare(MIRRORED[kind] ?? kind, right, left);
    const [x, y] = [this.float(left), this.float(right)];
    if (x && y) return memory.numbers.relatesFloats(x, relation, y);
    const a = this.number(left);
    if (bound === undefined) {
      const b = a && this.number(right);
      return b && memory.numbers.relates(a, relation, b);
    }
    if (Number.isNaN(bound)) return undefined;
    const position = left.kind === "object" ? machine.positions.get(left.object.name) : undefined;
    const held = Math.min(Math.max(bound, -(2 ** EXACT_BITS)), 2 ** EXACT_BITS);
    const [reaches, exceeds] = a
      ? [
          not(memory.numbers.less(a, whole(Math.ceil(held)))),
          memory.numbers.less(whole(Math.floor(held)), a),
        ]
      : [position?.isPast(bound, false), position?.isPast(bound, true)];
    if (reaches === undefined || exceeds === undefined) return undefined;
    const equals = circuit.and(reaches, not(exceeds));
    return {
      "=": equals,
      "<>": not(equals),
      "<": not(reaches),
      "<=": not(exceeds),
      ">": exceeds,
      ">=": reaches,
    }[kind];
  }

  /** The bits of a float, or of a number that is one exactly. */
  private float(formula: Formula): Bit[] | undefined {
    const value = numberIn(formula);
    if (value !== undefined && Math.fround(value) === value)
      return resized(whole(new Int32Array(Float32Array.of(value).buffer)[0]!), 32);
    const isFloat =
      formula.kind === "object" && formula.object.type === "float" && !isPartValue(formula.object);
    return isFloat ? this.model.read(formula.object) : undefined;
  }

  /** It cannot come due before the scans that fit in that time have run, and then it stays due. */
  private lasts(holds: Bit, length: number): Bit {
    const { circuit, longestScan } = this.model;
    const scans = Math.min(Math.max(Math.ceil(length / longestScan), 1), MOST_SCANS);
    const ages = Array.from({ length: scans }, () => circuit.latch("age", OFF));
    ages.forEach((age, rank) => circuit.keep(age, circuit.and(holds, ages[rank - 1] ?? ON)));
    const wasDue = circuit.latch("due", OFF);
    const isLate = circuit.or(wasDue, circuit.choice("how long the rule has waited"));
    const isDue = circuit.all([holds, ages.at(-1)!, isLate]);
    circuit.keep(wasDue, isDue);
    this.waits.push({ holds, ages, isDue, length });
    return isDue;
  }

  private guess(formula: Formula): Bit {
    const names = objectsOf(formula).map(({ name }) => name);
    return this.model.circuit.choice(`this condition on ${names.join(" and ")}`);
  }
}
