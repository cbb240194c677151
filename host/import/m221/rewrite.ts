// The M221's additions to the list language, as plain Twido list.

import { MEMORY_WORD_COUNT } from "../../../core/assembly/shared/limits.js";
import { attempt } from "../../../core/text/diagnostics.js";
import type { ListLine, Project } from "../project/project.js";
import { parseEquation } from "./expression.js";
import { Flow, LOAD_ONE } from "./flow.js";
import { withoutParentheses, withPlainBlockInputs } from "./nesting.js";
import { MARK, replace, spell } from "./rungs.js";
import { Scratch, type Spare } from "./spare.js";
import { splitEquation } from "./split-expression.js";

const BRACKETS = /^((?:LD|AND|OR|XOR)N?(?:\s*\((?:\s*N)?)?|OPER)?\s*\[(.*)\]$/i;
const MULTIFB = /^MULTIFB$/i;
const LOAD = /^(?:LD[NRF]?|BLK)\b/i;
const AFTER_CALL = /^(?:LD[NRF]?|BLK|END_BLK|MRD|MPP)\b/i;
const NEEDS_NO_LOAD = /^(?:LD[NRF]?|BLK|JMP|END|RET|NOP)\b|^%L/i;

/** Rewrites the main program or one subroutine, rung by rung. */
export class Rewriter {
  private readonly scratch: Scratch;
  private readonly flow: Flow;

  constructor(
    private readonly spare: Spare,
    private readonly project: Project,
    private readonly isSubroutine = false,
  ) {
    this.scratch = new Scratch(spare);
    this.flow = new Flow(spare);
  }

  rung(given: ListLine[]): ListLine[] {
    const marks = given.filter(({ code }, index) => index === 0 && MARK.test(code));
    let lines = this.withOwnTemporaries(given)
      .slice(marks.length)
      .filter(({ code }) => !MULTIFB.test(code))
      .flatMap((line, index) => this.attempt(line, () => this.instruction(line, index > 0)));
    const first = lines[0] ?? marks.find(({ code }) => code.startsWith("%"));
    if (first) {
      // A rung with no load starts at 1, and after a label even a jump needs one.
      const start = marks.length > 0 ? LOAD : NEEDS_NO_LOAD;
      if (!start.test(lines[0]?.code ?? "")) lines.unshift({ code: LOAD_ONE, at: first.at });
      lines = this.attempt(first, () =>
        withPlainBlockInputs(withoutParentheses(lines, this.scratch), this.scratch),
      ).flatMap((line, index, all) => this.keepAcrossCall(line, all[index + 1]));
    }
    this.scratch.release();
    const isIdle = ({ code, comment }: ListLine, index: number): boolean =>
      /^LD\s+1$/i.test(code) && !comment && /^LD[NRF]?\b/i.test(lines[index + 1]?.code ?? "");
    return [...marks, ...lines.filter((line, index) => !isIdle(line, index))];
  }

  /** Gives the lines that close the routine. */
  end(): string[] {
    for (const { keyword, number, line } of this.flow.open) {
      const closing = keyword === "FOR" ? "ENDFOR" : "ENDIF";
      this.project.refuse(line.at, `${keyword}${number} has no ${closing}${number}. Add one.`);
    }
    const { exit } = this.flow;
    return this.isSubroutine ? [...(exit ? [`${exit}:`] : []), "RET"] : [];
  }

  /** A MULTIFB rung keeps bits past the user's own words, which may be past a Twido's too. */
  private withOwnTemporaries(lines: ListLine[]): ListLine[] {
    const mark = lines.find(({ code }) => MULTIFB.test(code));
    if (!mark) return lines;
    const first = this.spare.allocated || MEMORY_WORD_COUNT;
    const moved = new Map<string, string>();
    const move = (bit: string, stored: string | undefined, word: string): string => {
      const name = bit.slice(stored?.length);
      if (stored && Number(word) >= first && !moved.has(name)) moved.set(name, this.spare.bit());
      return (stored ?? "") + (moved.get(name) ?? name);
    };
    this.project.note(
      "converted",
      "MULTIFB marks are gone, and their temporaries are in spare bits.",
    );
    return this.attempt(mark, () =>
      lines.map((line) => ({ ...line, code: line.code.replace(/(^ST\s+)?%MW(\d+):X\d+/gi, move) })),
    );
  }

  /** In ladder a call is one coil among others, but a Twido's subroutine changes the accumulator. */
  private keepAcrossCall(line: ListLine, next?: ListLine): ListLine[] {
    if (!/^%?SR\s*\d+$/i.test(line.code) || !next || AFTER_CALL.test(next.code)) return [line];
    return this.attempt(line, () => {
      const kept = this.spare.bit();
      return [
        { code: spell("ST", kept), at: line.at },
        ...replace(line, line.code, spell("LD", kept)),
      ];
    });
  }

  private attempt(line: ListLine, work: () => ListLine[]): ListLine[] {
    return attempt(work, ({ message }) => {
      this.project.refuse(line.at, message);
      return [line];
    });
  }

  private instruction(line: ListLine, isTested: boolean): ListLine[] {
    const rewritten = (what: string, codes: string[]): ListLine[] => {
      this.project.note("converted", `${what}; the comments show the original.`);
      const comment = [line.code, line.comment].filter((text) => text).join(": ");
      return replace({ ...line, comment }, ...codes);
    };
    const jumps = this.flow.rewrite(line, isTested);
    if (jumps) return rewritten("IF and FOR became jumps", jumps);
    const leaving = this.isSubroutine && this.flow.leave(line);
    if (leaving && /^ENDCN/i.test(line.code)) {
      const message =
        "ENDCN in a subroutine is taken to return to the caller, as END and ENDC do on an M221.";
      this.project.note("assumed", message, { at: line.at });
    }
    if (leaving) return rewritten("END in a subroutine became a return", leaving);
    const [, edge] = /^(RISING|FALLING) ?\d*$/i.exec(line.code) ?? [];
    if (edge) return rewritten("RISING and FALLING became contacts and coils", this.edge(edge));

    const [, head = "", content] = BRACKETS.exec(line.code) ?? [];
    if (content === undefined) return [line];
    const contact = /^OPER$/i.test(head) ? "" : head.replace(/\s/g, "");
    const equation = parseEquation(content);
    const split = equation && splitEquation(equation, this.scratch);
    const last = (brackets: string): string => (contact ? spell(contact, brackets) : brackets);
    if (!split?.steps.length) {
      const bare = (text: string): string => text.replace(/\s/g, "").toUpperCase();
      const isPlain = !split || bare(split.last) === bare(`[${content}]`);
      return isPlain && !/^OPER$/i.test(head)
        ? [line]
        : replace(line, last(split?.last ?? `[${content}]`));
    }
    let steps = split.steps;
    // A comparison's operands are worked out whatever the accumulator holds.
    if (contact) steps = [LOAD_ONE, ...steps];
    if (contact && !/^LD/i.test(contact)) {
      const kept = this.scratch.bit();
      steps = [spell("ST", kept), ...steps, spell("LD", kept)];
    }
    return rewritten("Nested expressions became single operations", [...steps, last(split.last)]);
  }

  private edge(kind: string): string[] {
    const [before, now, result] = [this.spare.bit(), this.scratch.bit(), this.scratch.bit()];
    const test = /^R/i.test(kind) ? [spell("ANDN", before)] : ["N", spell("AND", before)];
    const remember = [spell("LD", now), spell("ST", before)];
    return [spell("ST", now), ...test, spell("ST", result), ...remember, spell("LD", result)];
  }
}
