// Where control can go: labels, subroutines (p.363–365) and Grafcet steps (p.284–292).

import type { Place, Report } from "../text/diagnostics.js";
import { spellingOf } from "./check-nesting.js";
import { isLoad, type Role } from "./instructions.js";
import { type Instruction, isPlain, usesOf } from "./program.js";

/** The main program, and then each subroutine, which begins with its SRn:. */
export function routinesOf(program: Instruction[]): Instruction[][] {
  const routines: Instruction[][] = [[]];
  for (const instruction of program) {
    if (instruction.form.role === "subroutine") routines.push([]);
    routines.at(-1)!.push(instruction);
  }
  return routines;
}

const withRole = (instructions: Instruction[], role: Role): Instruction[] =>
  instructions.filter(({ form }) => form.role === role);

/** The instructions with this role by their number. A number used twice is an error. */
function declarations(
  program: Instruction[],
  role: Role,
  prefix: string,
  report: Report<Place>,
): Map<number, Instruction> {
  const found = new Map<number, Instruction>();
  for (const instruction of withRole(program, role)) {
    const { number } = instruction;
    if (number === undefined) continue;
    if (!found.has(number)) found.set(number, instruction);
    else report.error(instruction, `${prefix}${number} is defined twice. Renumber one of them.`);
  }
  return found;
}

function checkJumps(program: Instruction[], report: Report<Place>): void {
  const labels = declarations(program, "label", "%L", report);
  for (const routine of routinesOf(program)) {
    const own = new Set(withRole(routine, "label").map(({ number }) => number));
    for (const jump of withRole(routine, "jump")) {
      if (jump.broken || own.has(jump.number)) continue;
      const label = `%L${jump.number}`;
      const message = labels.has(jump.number!)
        ? `A jump cannot enter or leave a subroutine, and ${label} lies across that line. Call with SRn, and leave with RET.`
        : `There is no label ${label}. Put ${label}: on a line before the rung to jump to.`;
      report.error(jump, message);
    }
  }
}

function checkSubroutines(program: Instruction[], report: Report<Place>): void {
  const declared = declarations(program, "subroutine", "SR", report);
  const [main, ...subroutines] = routinesOf(program) as [Instruction[], ...Instruction[][]];
  for (const call of withRole(main, "call")) {
    if (call.broken || declared.has(call.number!)) continue;
    const name = spellingOf(call);
    report.error(call, `There is no subroutine ${name}. Add ${name}: and its rungs after END.`);
  }
  for (const stray of withRole(main, "return")) {
    report.error(stray, "RET stands outside any subroutine. End the main program with END.");
  }
  for (const subroutine of subroutines) {
    if (withRole(subroutine, "return").length === 0) {
      report.error(subroutine[0]!, "This subroutine has no RET. End it with one.");
    }
    for (const call of withRole(subroutine, "call")) {
      report.error(
        call,
        `A subroutine cannot call a subroutine. Call ${spellingOf(call)} from the main program.`,
      );
    }
    for (const instruction of subroutine) {
      if (instruction.form.cost !== "grafcet") continue;
      report.error(instruction, "Grafcet cannot stand in a subroutine. Move it before END.");
    }
  }
}

/** %S21, %S22 or %S23, if the instruction can set it. */
function chartControlOf(instruction: Instruction): string | undefined {
  if (instruction.form.spelling === "R") return undefined;
  return usesOf(instruction).writes.find(({ name }) => /^%S2[123]$/.test(name))?.name;
}

function checkChart(program: Instruction[], report: Report<Place>): void {
  const [main, ...subroutines] = routinesOf(program) as [Instruction[], ...Instruction[][]];
  const steps = declarations(main, "step", "Step ", report);
  let section: "pre" | "chart" | "post" = "pre";
  for (const instruction of main) {
    if (isPlain(instruction)) continue;
    const { form, number } = instruction;
    const called = form.role === "call" && subroutines.find(([head]) => head!.number === number);
    const control = (called || [instruction]).map(chartControlOf).find(Boolean);
    if (control && section !== "pre") {
      const message = `${control} can be set only in pre-processing. Set a %M ${called ? `in SR${number}` : "here"}, and test it before the first step.`;
      report[called ? "warn" : "error"](instruction, message);
    }
    if (form.role === "post") {
      if (section === "post") report.error(instruction, "There are two =*= POST. Remove one.");
      section = "post";
    } else if (form.role === "step" && section === "post") {
      report.error(instruction, "A step cannot follow =*= POST. Move it before that line.");
    } else if (form.role === "step") {
      section = "chart";
    } else if (form.role === "transition" && section !== "chart") {
      report.error(instruction, `${form.spelling} stands outside any step. Put it after a -*-.`);
    } else if (form.role === "transition" && number !== undefined && !steps.has(number)) {
      report.warn(instruction, `The chart has no step ${number}. Add -*- ${number}.`);
    }
  }

  const [first] = steps.values();
  const started = main.some(({ form, bit, operation }) => {
    const written =
      form.role === "coil" && typeof bit === "object" ? bit : operation?.target.object;
    return form.spelling === "=*=" || written?.family === "X";
  });
  if (first && !started) {
    report.warn(first, "The chart has no initial step, so it never starts. Mark one with =*=.");
  }
}

const BEGINS_NO_RUNG: Role[] = ["label", "subroutine", "step", "post", "return"];

/** Whether the instruction makes use of the accumulator that it finds. */
function needsTest({ form }: Instruction): boolean {
  if (isLoad(form) || form.role === "block" || BEGINS_NO_RUNG.includes(form.role)) return false;
  return form.spelling !== "JMP" && form.spelling !== "END";
}

/** What may follow a label or a call, and the beginning of the program. */
function checkRungStarts(program: Instruction[], report: Report<Place>): void {
  const real = program.filter(({ form, broken }) => form.role !== "nop" || broken);
  real.forEach((instruction, index) => {
    const before = real[index - 1];
    const { role } = instruction.form;
    if (instruction.broken || before?.broken || !needsTest(instruction)) return;
    if (!before) {
      report.warn(instruction, "Nothing is tested before this, so it finds 1. Begin with LD 1.");
    } else if (before.form.role === "label" || before.form.role === "subroutine") {
      report.error(
        instruction,
        `${spellingOf(before)} must be followed by LD, LDN, LDR, LDF or BLK. Add LD 1 if the rung has no condition.`,
      );
    } else if (before.form.role === "call" && role !== "read" && role !== "pop") {
      if (role === "end-block") return;
      report.warn(
        instruction,
        `${spellingOf(before)} may have changed the accumulator. Move this before the call, or begin a new rung.`,
      );
    }
  });
}

/** Instructions after END, RET or JMP that no label leads to. */
function checkReach(program: Instruction[], report: Report<Place>): void {
  let barrier: Instruction | undefined;
  for (const instruction of program) {
    const { role, spelling } = instruction.form;
    const closes = ["END", "RET", "END_BLK", "NOP"].includes(spelling);
    if (barrier && !closes) {
      if (!BEGINS_NO_RUNG.includes(role)) {
        const message = `This never runs, as it follows ${barrier.form.spelling}. Remove it, or give it a label.`;
        report.warn(instruction, message);
      }
      barrier = undefined;
    }
    if (["END", "RET", "JMP"].includes(spelling)) barrier ??= instruction;
  }
}

export function checkFlow(program: Instruction[], report: Report<Place>): void {
  checkJumps(program, report);
  checkSubroutines(program, report);
  checkChart(program, report);
  checkRungStarts(program, report);
  checkReach(program, report);
}
