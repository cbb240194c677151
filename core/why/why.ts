// Why an object has its value: what wrote it, the contacts that decided that, and so on back to
// inputs and blocks.

import type { Cpu } from "../cpu/cpu.js";
import { overlaps } from "../cpu/overlap.js";
import { forceOn, isInput, isOutput, terminalOf } from "../cpu/terminals.js";
import type { LineObservation } from "../devices/debugger/types.js";
import { blockNameOf } from "../language/allocation.js";
import { isPartValue, type PlcObject } from "../language/objects.js";
import { type Instruction, usesOf } from "../language/program.js";
import { formatValue } from "../language/values.js";
import { InputError } from "../text/diagnostics.js";
import { type Decision, decisionsOf } from "./decisions.js";
import type { Why } from "./types.js";

const MOST_ROWS = 60;
const DEEPEST = 16;

const hasRun = ({ operand }: Decision): boolean => operand !== undefined;
const isTransition = ({ instruction }: Decision): boolean => instruction.form.role === "transition";

/** What a coil stores, or for an operation NaN. Undefined if it leaves its object alone. */
function writtenBy(decision: Decision): number | undefined {
  const { instruction, value } = decision;
  const { spelling } = instruction.form;
  if (!hasRun(decision)) return undefined;
  if (spelling.startsWith("ST")) return value ^ +(spelling === "STN");
  return value ? ({ S: 1, R: 0 }[spelling] ?? NaN) : undefined;
}

class Explanation {
  readonly rows: string[] = [];
  readonly lines = new Set<number>();
  private readonly told = new Set<Decision | string>();

  constructor(
    private readonly cpu: Cpu,
    private readonly decisions: Decision[],
  ) {}

  /** `reader` is the contact that saw it, or the step that it stands for. */
  object(object: PlcObject, depth: number, reader?: Decision): void {
    const { cpu, decisions } = this;
    const { edge, role } = reader?.instruction.form ?? {};
    const now = cpu.read(object);
    const value = reader && !edge && role !== "step" ? reader.operand! : now;
    const came = edge && `, with ${reader!.operand ? "a" : "no"} ${edge} edge`;
    const say = (more = ""): void =>
      this.say(
        depth,
        reader,
        `${cpu.table.labelOf(object)} is ${formatValue(object, value)}${came ?? ""}${more}`,
      );

    if (forceOn(cpu, object) !== undefined) return say(", and is forced");
    const pin = isInput(object) || isOutput(object) ? cpu.read(terminalOf(object)) : now;
    const outside = pin === now ? "" : `, though its terminal is ${pin}`;
    if (cpu.state !== "RUN") return say(outside);
    if (isInput(object)) return say(`, an input${outside}`);
    const writers = decisions.filter(({ instruction }) => overlaps(cpu, instruction, object));
    const acting = writers.filter((one) => writtenBy(one) !== undefined);
    const last = acting.findLast(({ rank }) => rank < (reader?.rank ?? 0)) ?? acting.at(-1);
    // Then a later line has changed it, or is about to.
    const isStale = last ? object.type === "bit" && writtenBy(last) === 1 - value : value !== now;
    if (reader && (isStale || this.told.has(last ?? object.name))) {
      const isEarlier = isStale || (last && last.rank > reader.rank);
      return say(isEarlier ? ", from the scan before" : ", as above");
    }
    this.told.add(last ?? object.name);

    const drum = cpu.application.objects
      .of("DR")
      .find(({ settings }) => settings.bits.some((bit) => bit?.name === object.name));
    const block = drum?.block.name ?? (object.block && blockNameOf(object));
    if (block) {
      const fields = drum ? ["S"] : /^%(TM|C)\d/.test(block) ? ["V", "P"] : [];
      say(this.values(fields.map((field) => cpu.table.find(`${block}.${field}`))));
    } else if (object.family === "X") say();
    else if (writers.length === 0 && (isPartValue(object) || cpu.drivenInputs.has(object.name)))
      say(", from the machine");
    else if (writers.length === 0) say(`${outside}, and no coil or operation writes it`);
    else
      say(
        outside +
          (isStale ? ", which the program will change" : last ? "" : ", from an earlier scan"),
      );

    depth++;
    if (object.family === "X") this.step(object.number, value, depth);
    for (const one of decisions) {
      const { form, block: own } = one.instruction;
      if (form.role === "input" && own!.name === block && object.access !== "write")
        this.action(one, depth, `is ${one.value}`);
    }
    if (last) {
      const written = writtenBy(last)!;
      this.action(last, depth, isNaN(written) ? "writes it" : `writes ${written}`);
      for (const one of acting)
        if (one.rank < last.rank && writtenBy(one) !== written)
          this.say(depth, one, `${this.spell(one.instruction)} is overwritten by that`);
    } else {
      for (const one of writers) {
        if (one.instruction.form.spelling !== "RS"[value])
          this.action(one, depth, "is not powered");
        else if (value) this.say(depth, one, `${this.spell(one.instruction)} may have set it`);
      }
    }
  }

  /** An active step waits for its transitions, and another for the active steps before it. */
  private step(number: number, isActive: number, depth: number): void {
    const transitions = this.decisions.filter(isTransition);
    const own = transitions.filter(({ step, instruction, value }) =>
      step!.number === number ? isActive || value : instruction.number === number && value,
    );
    for (const one of own.filter(hasRun)) this.action(one, depth, one.value ? "fires" : "waits");
    if (own.length > 0) return;
    const before = new Set([number]);
    for (const target of before) {
      for (const { step, instruction } of transitions) {
        if (instruction.number !== target || before.has(step!.number!)) continue;
        const bit = this.stepBit(step!);
        if (!this.cpu.read(bit)) before.add(step!.number!);
        else if (!this.told.has(bit.name))
          this.object(
            bit,
            depth,
            this.decisions.find((one) => one.instruction === step),
          );
      }
    }
  }

  private action(decision: Decision, depth: number, outcome: string): void {
    const { instruction, step, gate, causes } = decision;
    const { form } = instruction;
    const spelt = this.spell(instruction);
    if (!hasRun(decision)) {
      this.say(depth, decision, `${spelt} does not run`);
      if (gate?.instruction.form.role === "step")
        this.object(this.stepBit(gate.instruction), depth + 1, gate);
      else if (gate)
        this.action(
          gate,
          depth + 1,
          gate.instruction.form.role === "call" ? "is not powered" : "goes past it",
        );
      return;
    }
    const sources = form.role === "operation" && decision.value ? usesOf(instruction).reads : [];
    this.say(
      depth,
      decision,
      `${spelt} ${outcome}${step ? `, in step ${step.number}` : ""}${this.values(sources)}`,
    );
    if (step) this.lines.add(step.line);
    for (const contact of causes) {
      const { bit, comparison } = contact.instruction;
      if (typeof bit === "object") this.object(bit, depth + 1, contact);
      else if (!comparison) this.say(depth + 1, contact, `the constant ${+bit!}`);
      else
        this.say(
          depth + 1,
          contact,
          `the comparison is ${!!contact.operand}${this.values(usesOf(contact.instruction).reads)}`,
        );
    }
  }

  private stepBit({ number }: Instruction): PlcObject {
    return this.cpu.table.find(`%X${number}`);
  }

  private nameOf(object: PlcObject): string {
    return this.cpu.application.names.nameOf(object);
  }

  private spell(instruction: Instruction): string {
    const { form, number = "" } = instruction;
    const [target] = usesOf(instruction).writes;
    if (form.role === "operation") return "the operation";
    return `${form.spelling} ${target ? this.nameOf(target) : number}`.trim();
  }

  private values(objects: PlcObject[]): string {
    const values = objects
      .filter(({ length }) => length === undefined)
      .map((one) => `${this.nameOf(one)} = ${formatValue(one, this.cpu.read(one))}`);
    return values.length > 0 ? `, with ${values.join(", ")}` : "";
  }

  private say(depth: number, decision: Decision | undefined, text: string): void {
    if (decision) {
      const { instruction } = decision;
      const { rungOf, lineOf } = this.cpu.application;
      this.lines.add(instruction.line);
      text = `${rungOf(instruction) ?? `line ${lineOf(instruction)}`}: ${text}`;
    }
    this.rows.push("  ".repeat(Math.min(depth, DEEPEST)) + text);
  }
}

/** `observations` are those of the scan that gave the object its value. */
export function explain(cpu: Cpu, object: PlcObject, observations: LineObservation[]): Why {
  if (object.length !== undefined)
    throw new InputError(`${object.name} is a table. Name one of its elements.`);
  const explanation = new Explanation(cpu, decisionsOf(cpu.application.program, observations));
  explanation.object(object, 0);
  const { rows, lines } = explanation;
  if (rows.length > MOST_ROWS) rows.splice(MOST_ROWS, Infinity, "…");
  if (cpu.state !== "RUN")
    rows.push(`  The program does not run, as the controller's state is ${cpu.state}.`);
  return { text: rows.join("\n"), lines: [...lines].sort((a, b) => a - b) };
}
