// Gives each statement its row in the instruction table, and resolves its operand.

import { attempt } from "../text/diagnostics.js";
import { listOf } from "../text/wording.js";
import { BLOCK_FAMILIES } from "./block-families.js";
import { checkBit, checkReference, type Scope, UNLISTED } from "./check-operand.js";
import { checkComparison, checkOperation } from "./check-operation.js";
import { formsOf, type InstructionForm, type OperandKind } from "./instructions.js";
import { describe, type PlcObject } from "./objects.js";
import type { Instruction } from "./program.js";
import { checkRequest, isRequest } from "./requests.js";
import type { Bracket, Statement, Term } from "./syntax.js";

type Resolved = Partial<Instruction> | undefined;

const EXAMPLES: Record<OperandKind, string> = {
  none: "",
  test: "%I0.0",
  edge: "%I0.0",
  coil: "%Q0.0",
  operation: "%MW0 := 1]",
  block: "%TM0",
  label: "%L1",
  subroutine: "1",
  step: "1",
};

function writeLike({ spelling, role, operand }: InstructionForm): string {
  const owner = [...BLOCK_FAMILIES.values()].find(({ inputs }) => inputs.includes(spelling));
  return `Write it like ${spelling} ${role === "input" ? `%${owner!.name}0` : EXAMPLES[operand]}.`;
}

/** Reads statements in order, as their meaning depends on the BLK they stand in. */
export class InstructionChecker {
  private inBlock = false;
  /** Undefined inside a BLK whose operand was wrong. */
  private block?: PlcObject;

  constructor(private readonly scope: Scope) {}

  check(statement: Statement): Instruction {
    const { line, column } = statement;
    const form = this.formOf(statement);
    const resolved = statement.broken ? undefined : this.resolve(form, statement);
    const instruction = { form, line, column, ...(resolved ?? { broken: true }) };
    if (form.spelling.startsWith("XOR") && resolved && typeof resolved.bit !== "object") {
      this.scope.report.warn(
        statement,
        `The guide lists ${form.spelling} for bits only. ${UNLISTED}`,
      );
    }
    if (form.role === "block") [this.inBlock, this.block] = [true, instruction.block];
    if (form.role === "outputs" || form.role === "end-block") instruction.block = this.block;
    if (form.role === "end-block") [this.inBlock, this.block] = [false, undefined];
    return instruction;
  }

  private formOf({ mnemonic, operand }: Statement): InstructionForm {
    // An unreadable line holds its place as a NOP.
    const [form = formsOf("NOP")[0]!, asInput] = formsOf(mnemonic);
    if (!asInput) return form;
    if (!operand) return this.inBlock ? asInput : form;
    return operand.kind === "name" && this.namesBlock(operand.text) ? asInput : form;
  }

  private namesBlock(text: string): boolean {
    return attempt(() => this.scope.names.resolve(text))?.type === "block";
  }

  private resolve(form: InstructionForm, statement: Statement): Resolved {
    const { operand } = statement;
    const { report } = this.scope;
    if (form.role === "input" && !operand && this.inBlock) {
      return this.block && this.checkInput(form, this.block, statement);
    }
    if (!operand) {
      if (form.operand === "none" || form.spelling === "#") return {};
      report.error(statement, `${form.spelling} needs an operand. ${writeLike(form)}`);
      return undefined;
    }
    if (form.operand === "none") {
      report.error(operand, `${form.spelling} takes no operand. Remove it.`);
      return undefined;
    }
    if (operand.kind === "bracket") return this.resolveBracket(form, operand);
    if (form.operand === "block") return this.resolveBlock(form, operand);
    if (form.operand === "label" || form.operand === "subroutine" || form.operand === "step") {
      return this.resolveNumber(form, operand);
    }
    return this.resolveBit(form, operand);
  }

  private resolveBracket(form: InstructionForm, bracket: Bracket): Resolved {
    if (form.operand === "operation" && isRequest(bracket)) {
      const request = checkRequest(bracket, this.scope);
      return request && { request };
    }
    if (form.operand === "operation") {
      const operation = checkOperation(bracket, this.scope);
      return operation && { operation };
    }
    if (form.operand === "test") {
      const comparison = checkComparison(bracket, this.scope);
      return comparison && { comparison };
    }
    this.scope.report.error(bracket, `${form.spelling} takes no brackets. ${writeLike(form)}`);
    return undefined;
  }

  private resolveBit(form: InstructionForm, term: Term): Resolved {
    const { block, scope } = this;
    const text = term.text.toUpperCase();
    const isBare = this.inBlock && /^(?:[A-Z]|TH\d)$/.test(text);
    if (isBare && block?.block!.outputs.includes(text)) {
      term = { ...term, text: `${block.name}.${text}` };
    } else if (isBare && !scope.names.symbols.has(text)) {
      if (!block) return undefined;
      const { outputs, noun } = block.block!;
      const mend = outputs.length > 0 ? listOf(outputs) : "an address";
      const example = block.block!.numbered ? `, such as ${block.name}.0` : "";
      scope.report.error(term, `A ${noun} has no output ${text}. Use ${mend}${example}.`);
      return undefined;
    }
    const bit = checkBit(term, form, scope);
    return bit === undefined ? undefined : { bit };
  }

  private resolveBlock(form: InstructionForm, term: Term): Resolved {
    const object = term.kind === "name" ? checkReference(term, this.scope)?.object : undefined;
    if (term.kind === "name" && !object) return undefined;
    if (object?.type !== "block") {
      const found = object ? describe(object) : `${term.text} is a number`;
      const message = `${form.spelling} needs a function block, but ${found}. Name one, such as %TM0 or %C0.`;
      this.scope.report.error(term, message);
      return undefined;
    }
    if (object.family === "PID") {
      this.scope.report.error(
        term,
        `A PID loop has no inputs. Call it with [PID ${object.number}].`,
      );
      return undefined;
    }
    return form.role === "input" ? this.checkInput(form, object, term) : { block: object };
  }

  private checkInput(form: InstructionForm, block: PlcObject, place: Term | Statement): Resolved {
    const { inputs, noun } = block.block!;
    if (inputs.includes(form.spelling)) return { block };
    const message = `${block.name} is a ${noun}, which has no input ${form.spelling}. Use ${listOf(inputs)}.`;
    this.scope.report.error(place, message);
    return undefined;
  }

  private resolveNumber(form: InstructionForm, term: Term): Resolved {
    const { names, report } = this.scope;
    const { model, lastLabel, lastSubroutine, lastStep } = names.base;
    const digits = (form.role === "jump" ? /^%?L(\d+)$/i : /^(\d+)$/).exec(term.text)?.[1];
    if (digits === undefined) {
      report.error(term, `${term.text} is not a ${form.operand}. ${writeLike(form)}`);
      return undefined;
    }
    const ranges = { label: ["%L", 0, lastLabel], subroutine: ["SR", 0, lastSubroutine] } as const;
    const [prefix, first, last] =
      form.operand === "step" ? ["step ", 1, lastStep] : ranges[form.operand as "label"];
    const number = Number(digits);
    if (number >= first && number <= last) return { number };
    report.error(
      term,
      `There is no ${prefix}${number}: a ${model} has ${prefix}${first} to ${prefix}${last}. Use one of those.`,
    );
    return undefined;
  }
}
