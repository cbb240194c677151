// Writes a behaviour probe: rungs, and the questions that they answer.

import type { Ruling } from "../rulings.js";
import { linesOf, type Question, Word } from "./probe.js";

export class Script {
  readonly lines: string[] = [];
  readonly questions: Question[] = [];

  add(...texts: string[]): this {
    this.lines.push(...linesOf(...texts));
    return this;
  }

  /** In `text`, @ stands for the word that takes the answer. */
  ask(ruling: Ruling, what: string, text: string): this {
    const word = `%MW${Word.RESULTS + this.questions.length}`;
    this.questions.push({ ruling, what });
    return this.add(text.replaceAll("@", word));
  }

  /** The target holds 77 beforehand, to show whether it is kept. */
  target(ruling: Ruling, what: string, before: string, expression: string): this {
    return this.ask(ruling, what, `LD 1; ${before}; [@ := 77]; [@ := ${expression}]`);
  }

  bit(ruling: Ruling, what: string, before: string, bit: string): this {
    return this.ask(ruling, what, `${before}; LD ${bit}; ST @:X0`);
  }

  /** All that follows runs once, in the first scan. */
  once(): this {
    return this.add(`LD [%MW${Word.DONE} = 1]; ENDC; LD 1; [%MW${Word.DONE} := 1]`);
  }
}
