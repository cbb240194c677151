// From the instructions of one rung to its circuit, by following the accumulator.

import { Logic } from "../assembly/shared/opcodes.js";
import type { BlockFamily } from "../language/block-families.js";
import { formsOf, type InstructionForm, isLoad } from "../language/instructions.js";
import {
  type Branch,
  type Circuit,
  endsOf,
  firstTestOf,
  isXor,
  pathsOf,
  refuse,
  type Series,
  simplify,
} from "./circuit.js";
import type { Instruction } from "./list-lines.js";
import { type Action, type Modifier, newBlock, type Sourced, type Test } from "./rung.js";
import { isUnconditional } from "./sequences.js";

export type Readable = Instruction & { form: InstructionForm };

const WIRE = { form: formsOf("LD")[0]!, operand: "1", comments: [] };
const CONTACT = /^(LD|AND|OR|XOR)\(?([NRF]?)$/;

const same = (a: string, b: string): boolean => a.toUpperCase() === b.toUpperCase();
const newBranch = (tests: Series = []): Branch => ({ tests, branches: [] });
const isWire = ({ form, operand }: Readable): boolean => form.spelling === "LD" && operand === "1";

function testOf({ form, operand, bracketed }: Readable): Test {
  const [, stem, modifier] = CONTACT.exec(form.spelling) as unknown as [string, string, Modifier];
  const xor = stem === "XOR";
  if (!modifier && !xor && /^[01]$/.test(operand)) {
    return { kind: operand === "1" ? "short" : "open" };
  }
  return { kind: bracketed ? "compare" : "contact", operand, modifier, ...(xor && { xor }) };
}

function actionOf({ form: { role, spelling, logic }, operand }: Readable): Action {
  if (role === "coil" || role === "input" || role === "transition") {
    return { kind: "coil", type: spelling, operand };
  }
  if (role === "operation") return { kind: "operate", operand };
  if (logic === Logic.NOT || role === "nop") refuse(`${spelling} has no ladder form.`);
  if (role === "jump" || role === "call") return { kind: role, operand };
  if (role === "return" || role === "end") return { kind: role };
  return refuse(`${spelling} is out of place.`);
}

const beginsWithXor = ({ tests, branches }: Branch): boolean =>
  tests.length > 0 ? isXor(tests[0]) : branches.some(beginsWithXor);

/**
 * `LD 1` is drawn as a plain wire (p.267), and what follows it takes its comments. Before an XOR,
 * which cannot come first (p.313), it stays as a SHORT.
 */
function withoutWire(trunk: Branch): Branch {
  const [first, ...tests] = trunk.tests;
  if (first?.kind !== "short" || beginsWithXor({ ...trunk, tests })) return trunk;
  const end = endsOf(trunk)[0]!;
  const heir = firstTestOf(tests) ?? (end.kind === "input" ? end.pin : end);
  if (first.comments) heir.comments = [...first.comments, ...(heir.comments ?? [])];
  return { ...trunk, tests };
}

class CircuitReader {
  private readonly circuit: Circuit = { trunks: [], outputs: [] };
  private section: "plain" | "inputs" | "outputs" | "ended" = "plain";
  /** The branch whose result is in the accumulator. */
  private branch?: Branch;
  /** Something already depends on that result, so a further test begins a new branch. */
  private forked = false;
  private readonly stack: Branch[] = [];
  private readonly parentheses: { tests: Series; joins: Logic }[] = [];
  /** Comments of instructions that are not drawn, which wait for the next element. */
  private waiting: string[] = [];
  private latest?: Sourced;

  constructor(private readonly familyOf: (block: string) => BlockFamily) {}

  read(instruction: Readable, index: number): void {
    const { form, comments } = instruction;
    const { role, spelling } = form;
    for (const one of comments) this.waiting.push(one);
    if (this.section === "ended") refuse(`${spelling} goes on after END_BLK.`);
    if (this.parentheses.length > 0 && !["contact", "open", "close", "not"].includes(role)) {
      refuse("Only tests can be drawn between parentheses, and each ( needs its ).");
    }
    if (role === "block" && index === 0) return this.beginBlock(instruction);
    if (role === "outputs" && this.section === "inputs") return this.moveOn("outputs");
    if (role === "end-block" && this.section !== "plain") return this.moveOn("ended");
    if (isLoad(form)) return this.load(instruction);
    if (role === "contact" || role === "open") return this.test(instruction);
    if (role === "close") return this.close();
    if (role === "push") return void this.stack.push(this.fork());
    if (role === "read" || role === "pop") return this.restore(form);
    if (this.section === "inputs") return this.input(instruction);
    this.act(instruction);
  }

  finish(): Circuit {
    if (this.section === "inputs" || this.section === "outputs") refuse("BLK has no END_BLK.");
    this.moveOn("ended");
    this.annotate();
    const { trunks, outputs } = this.circuit;
    return {
      ...this.circuit,
      trunks: trunks.map((trunk) => withoutWire(simplify(trunk))),
      outputs: outputs.map(({ pin, branch }) => ({ pin, branch: simplify(branch) })),
    };
  }

  private annotate(): void {
    const { latest, waiting } = this;
    if (latest && waiting.length > 0) latest.comments = [...(latest.comments ?? []), ...waiting];
    this.waiting = [];
  }

  private drawn<Drawn extends Sourced>(part: Drawn, { line }: Readable): Drawn {
    part.line = line;
    this.latest = part;
    this.annotate();
    return part;
  }

  private leaveBranch(): void {
    if (this.branch?.branches.length === 0) refuse("A result is left unused.");
    this.branch = undefined;
  }

  private moveOn(section: typeof this.section): void {
    if (this.parentheses.length > 0) refuse("A parenthesis is still open.");
    if (this.stack.length > 0) refuse("An MPS is still waiting for its MPP.");
    this.leaveBranch();
    this.section = section;
  }

  private beginBlock(instruction: Readable): void {
    const { operand } = instruction;
    this.circuit.block = this.drawn(newBlock(this.familyOf(operand), operand), instruction);
    this.section = "inputs";
  }

  private load(instruction: Readable): void {
    const { trunks } = this.circuit;
    this.moveOn(this.section);
    if (this.section === "outputs") return this.loadOutput(instruction);
    if (this.section === "plain" && trunks.length > 0) refuse("It holds more than one rung.");
    this.branch = newBranch([this.drawn(testOf(instruction), instruction)]);
    this.forked = false;
    trunks.push(this.branch);
  }

  private loadOutput(instruction: Readable): void {
    const { form, operand } = instruction;
    const { block, outputs } = this.circuit;
    const pin = block!.outputs.find(({ name }) => {
      return same(operand, name) || same(operand, `${block!.operand}.${name}`);
    });
    if (!pin || form.spelling !== "LD") refuse("After OUT_BLK, a rung begins by LD of an output.");
    const previous = outputs.at(-1)?.pin;
    if (previous && previous.row > pin.row) refuse("The outputs are not in the block's order.");
    if (previous !== pin) outputs.push({ pin: this.drawn(pin, instruction), branch: newBranch() });
    this.branch = outputs.at(-1)!.branch;
    this.forked = true;
  }

  private fork(): Branch {
    this.forked = true;
    return this.branch ?? refuse("It uses an accumulator that no test has loaded.");
  }

  private restore({ role, spelling }: InstructionForm): void {
    this.leaveBranch();
    this.branch = role === "pop" ? this.stack.pop() : this.stack.at(-1);
    if (!this.branch) refuse(`${spelling} has no MPS.`);
    this.forked = true;
  }

  private test(instruction: Readable): void {
    const { spelling, joins } = instruction.form;
    const tests = [this.drawn(testOf(instruction), instruction)];
    if (spelling.startsWith("XOR") && this.parentheses.length > 0) {
      refuse("XOR cannot be drawn between parentheses.");
    }
    if (joins !== undefined) this.parentheses.push({ tests, joins });
    else this.join(tests, spelling.startsWith("OR") ? Logic.OR : Logic.AND);
  }

  private close(): void {
    const { tests, joins } = this.parentheses.pop() ?? refuse("A ) closes nothing.");
    this.annotate();
    this.join(tests, joins);
  }

  private join(tests: Series, joins: Logic): void {
    const inner = this.parentheses.at(-1);
    if (!inner && (this.forked || !this.branch)) {
      const next = newBranch();
      this.fork().branches.push(next);
      [this.branch, this.forked] = [next, false];
    }
    const target = inner ?? this.branch!;
    if (joins === Logic.AND) return void target.tests.push(...tests);
    // Outside parentheses, OR comes from the left bar, and would have to cross what has forked.
    if (!inner && target !== this.circuit.trunks.at(-1)) {
      refuse("OR after an action, MPS or a block's output can be drawn only inside AND( and ).");
    }
    target.tests = [{ kind: "parallel", paths: [...pathsOf(target.tests), ...pathsOf(tests)] }];
  }

  private input(instruction: Readable): void {
    const { form, operand } = instruction;
    const block = this.circuit.block!;
    const pin = block.inputs.find(({ name }) => name === form.spelling);
    if (!pin || (operand && !same(operand, block.operand))) {
      refuse(`${form.spelling} cannot be drawn among the inputs of ${block.operand}.`);
    }
    if (pin.line !== undefined) refuse(`Input ${pin.name} is driven twice.`);
    const end = { kind: "input", pin: this.drawn(pin, instruction) } as const;
    this.fork().branches.push({ ...newBranch(), end });
  }

  private act(instruction: Readable): void {
    const { form, operand } = instruction;
    const end = this.drawn(actionOf(instruction), instruction);
    if (end.kind === "coil" && !operand && end.type !== "#") {
      refuse(`${form.spelling} needs an operand.`);
    }
    this.fork().branches.push({ ...newBranch(), end });
    // A subroutine leaves its own result in the accumulator (p.365).
    if (end.kind === "call") this.branch = undefined;
  }
}

function checkOperand({ form, operand, bracketed }: Readable): void {
  const mayLack = ["none", "coil"].includes(form.operand) || form.role === "input";
  if (!operand && !mayLack && form.spelling !== "#") refuse(`${form.spelling} needs an operand.`);
  const fits = bracketed ? ["test", "operation"].includes(form.operand) : form.operand !== "none";
  if (operand && !fits) refuse(`${form.spelling} cannot take this operand.`);
}

/** Throws NotReversible. */
export function readCircuit(body: Readable[], familyOf: (block: string) => BlockFamily): Circuit {
  body.forEach(checkOperand);
  const reader = new CircuitReader(familyOf);
  const at = body.findIndex(isUnconditional);
  if (at >= 0) {
    const { form } = body[at]!;
    if (at < body.length - 1 || !body.slice(0, at).every(isWire)) {
      refuse(`${form.spelling} takes no condition, so it is drawn only in a rung of its own.`);
    }
  }
  const unconditional = at === 0 ? [{ ...body[0]!, ...WIRE }] : [];
  [...unconditional, ...body].forEach((instruction, index) => reader.read(instruction, index));
  return reader.finish();
}
