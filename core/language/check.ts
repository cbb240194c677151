// From list text to a checked program, reporting every error in one pass.

import type { Place, Report } from "../text/diagnostics.js";
import { count } from "../text/wording.js";
import { checkFlow } from "./check-flow.js";
import { InstructionChecker } from "./check-instruction.js";
import { checkNesting } from "./check-nesting.js";
import type { Scope } from "./check-operand.js";
import { parseList } from "./parse.js";
import type { Instruction } from "./program.js";

const INSTRUCTION_LIMIT = 50_000;

/** Only the last coil on a bit reaches the terminal (p.40). Steps take turns, so they may share. */
function warnOfDoubledCoils(program: Instruction[], report: Report<Place>): void {
  const written = new Set<string>();
  let step = "";
  for (const instruction of program) {
    const { form, bit, number } = instruction;
    if (form.role === "step") step = `${number}`;
    if (form.role === "post" || form.role === "subroutine") step = "";
    if (form.role !== "coil" || !form.spelling.startsWith("ST") || typeof bit !== "object")
      continue;
    if (written.has(`${bit.name} ${step}`) || written.has(`${bit.name} `)) {
      report.warn(
        instruction,
        `${bit.name} already has a coil, and the last one to run wins. Join the rungs with OR, or use S and R.`,
      );
    }
    written.add(`${bit.name} ${step}`);
  }
}

export function checkProgram(text: string, scope: Scope): Instruction[] {
  const { report } = scope;
  const statements = parseList(text, report);
  const excess = statements[INSTRUCTION_LIMIT];
  if (excess) {
    const limit = count(INSTRUCTION_LIMIT, "instruction");
    report.error(
      excess,
      `The program passes ${limit} here, far more than a Twido holds. Split it.`,
    );
    return [];
  }
  const checker = new InstructionChecker(scope);
  const program = statements.map((statement) => checker.check(statement));
  checkNesting(program, report);
  checkFlow(program, report);
  warnOfDoubledCoils(program, report);
  return program;
}
