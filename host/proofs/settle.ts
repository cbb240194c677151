// Settles goals by turns of search and solver, each turn longer than the last.

import { nodeOf, OFF, TooLarge } from "../../core/codegen/circuit/circuit.js";
import { count, listOf } from "../../core/text/wording.js";
import { follow } from "./follow.js";
import { type Move, Player } from "./player.js";
import { Search } from "./search.js";
import { shrink } from "./shrink.js";
import { Guesses } from "./solver/guesses.js";
import { type Answer, Induction } from "./solver/induction.js";
import { Problem } from "./solver/problem.js";
import { isProof } from "./solver/solver.js";
import type { Question, Subject } from "./subject.js";

/** In milliseconds. */
const FIRST_TURN = 100;
const LONGEST_SHRINK = 3000;
/** A search has a turn's time for each open goal, up to so many. */
const MOST_SHARES = 20;
const MOST_CAUSES = 4;

export type Outcome =
  /** These moves meet it on the real engine. */
  { kind: "met"; moves: Move[] } | { kind: "never" } | { kind: "open"; reason: string };

export interface Effort {
  /** On the clock of `performance.now`. */
  deadline: number;
  /** It gives up after so many, whatever the time. */
  turns?: number;
  /** Breaks the work off after that many milliseconds, and then gives nothing. */
  within<T>(milliseconds: number, work: () => T): T | undefined;
  /** Whether anyone will read the moves that meet a goal. */
  isShown(goal: number): boolean;
  /** Called again for a goal for as long as it is open. */
  report(goal: number, outcome: Outcome): void | Promise<void>;
}

/** The solver's work on one goal. */
interface Attempt {
  question: Question;
  /** The first is the one to prove. The second forgets that the model can be lost, and only helps the search. */
  problems: Problem[];
  /** How many of them have been answered. */
  answered: number;
  guesses?: Guesses;
  induction?: Induction;
  hindrance?: string;
}

function attemptAt(question: Question): Attempt {
  const { circuit, goal, allowed } = question;
  const lost = circuit.any([...question.lost.values()]);
  const met = circuit.and(goal, allowed);
  const aims = lost === OFF ? [met] : [circuit.or(lost, met), met];
  return { question, problems: aims.map((bad) => new Problem(circuit, bad, allowed)), answered: 0 };
}

/** What the model takes to be anything, of all that a goal depends on. */
function guessesIn({ question: { circuit }, problems }: Attempt): string {
  const guesses = [
    ...new Set(problems.at(-1)!.origins.flatMap((node) => circuit.guesses.get(node) ?? [])),
  ];
  const rest = guesses.length > MOST_CAUSES ? [`${guesses.length - MOST_CAUSES} more`] : [];
  return listOf([...guesses.slice(0, MOST_CAUSES), ...rest], "and");
}

class Settlement {
  private readonly search: Search;
  private readonly open: Set<number>;
  private readonly attempts = new Map<number, Attempt>();
  private isTooLarge = false;

  constructor(
    private readonly subject: Subject,
    goals: number[],
    private readonly effort: Effort,
  ) {
    this.search = new Search(subject);
    this.open = new Set(goals);
  }

  private get left(): number {
    return this.effort.deadline - performance.now();
  }

  /** What a search has found must still be played again, and cut down. */
  private get lastLook(): number {
    return performance.now() + 0.75 * this.left;
  }

  async run(): Promise<void> {
    const { open, search, effort } = this;
    const end = FIRST_TURN * 2 ** (effort.turns ?? Infinity);
    for (let turn = FIRST_TURN; turn < end && open.size > 0 && this.left > 0; turn *= 2) {
      const share = turn * Math.min(open.size + 1, MOST_SHARES);
      // With many goals, one search settles most of them at once.
      if (turn > FIRST_TURN || open.size > 4)
        for (const [goal, moves] of await search.look([...open], share, this.lastLook))
          await this.meet(goal, moves);
      // A large circuit is slow to set up, and must not starve the search. Who has had a turn goes last.
      const until = Math.min(performance.now() + 2 * share, effort.deadline);
      for (const goal of [...open]) {
        if (performance.now() < until) {
          await this.solve(goal, turn);
          if (open.delete(goal)) open.add(goal);
        }
        if (open.has(goal))
          await effort.report(goal, { kind: "open", reason: this.reasonFor(goal) });
      }
    }
  }

  private async meet(goal: number, found: Move[]): Promise<void> {
    const { effort, open } = this;
    const time = effort.isShown(goal) ? Math.min(LONGEST_SHRINK, this.left / (open.size + 1)) : 0;
    const moves = await shrink(this.subject, goal, found, performance.now() + time);
    if (moves && open.delete(goal)) await effort.report(goal, { kind: "met", moves });
  }

  private attemptFor(goal: number): Attempt | undefined {
    if (this.isTooLarge || this.attempts.has(goal)) return this.attempts.get(goal);
    try {
      const attempt = attemptAt(this.subject.question(goal));
      if (this.attempts.size === 0) this.search.watch([...attempt.question.latches.keys()]);
      this.attempts.set(goal, attempt);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      this.isTooLarge = true;
    }
    return this.attempts.get(goal);
  }

  private async solve(goal: number, turn: number): Promise<void> {
    const { subject, effort } = this;
    const attempt = this.attemptFor(goal);
    const problem = attempt?.problems[attempt.answered];
    if (!attempt || !problem) return;
    const answer = this.answer(attempt, problem, turn);
    if (!answer) return;
    const isSound = attempt.answered++ === 0;
    attempt.guesses = attempt.induction = undefined;
    if ("proof" in answer && isSound) {
      this.open.delete(goal);
      return effort.report(goal, { kind: "never" });
    }
    const causes = listOf([...attempt.question.lost.keys()], "and");
    const guesses = guessesIn(attempt);
    attempt.hindrance =
      "proof" in answer || attempt.answered < attempt.problems.length
        ? `The model cannot follow the program all the way: ${causes}.`
        : `The model has a way there that the controller did not take${guesses && `, as it leaves open ${guesses}`}.`;
    if ("proof" in answer) return;
    const began = performance.now();
    const player = new Player(
      await subject.begin([goal]),
      began + Math.min(Math.max(20 * turn, this.left / 8), this.left),
    );
    follow(player, subject, attempt.question, answer.trace, new Set(problem.origins));
    this.search.goOnFrom(player.history.slice(0, -1), performance.now() - began);
    if (player.run.met.length > 0) await this.meet(goal, player.history);
  }

  /** A proof that it gives has been checked. */
  private answer(attempt: Attempt, problem: Problem, turn: number): Answer | undefined {
    const { circuit, latches } = attempt.question;
    const nameOf = (bit: number): string => circuit.latches.get(nodeOf(bit))!.name;
    const guessed = (): Induction => {
      const numbers = new Set(
        [...latches].flatMap(([cell, bit]) => (latches.has(cell ^ 1) ? nameOf(bit) : [])),
      );
      attempt.guesses ??= new Guesses(problem, (name) => !numbers.has(name));
      return new Induction(problem, attempt.guesses.invariants());
    };
    const work = (): Answer | undefined => {
      // Most goals need no guesses, which take a while.
      const induction =
        turn === FIRST_TURN ? new Induction(problem, []) : (attempt.induction ??= guessed());
      const answer = induction.run();
      return "trace" in answer || isProof(problem, answer.proof) ? answer : undefined;
    };
    try {
      return this.effort.within(Math.min(3 * turn, this.left), work);
    } catch (error) {
      // MiniSat throws text when its memory is full.
      if (typeof error !== "string" && !(error instanceof RangeError)) throw error;
      attempt.answered = attempt.problems.length;
      attempt.hindrance = "The solver's memory is too small for all that it depends on.";
      return undefined;
    }
  }

  private reasonFor(goal: number): string {
    const { runs, scans } = this.search;
    const attempt = this.attempts.get(goal);
    const bits = count((attempt?.problems[0]!.firstChoice ?? 1) - 1, "bit");
    const hindrance =
      this.isTooLarge && !attempt
        ? "The program is too large to model, most often for its indexed words."
        : (attempt?.hindrance ??
          (attempt
            ? `The solver did not finish: it depends on ${bits} of memory.`
            : "The solver had no turn."));
    return `${hindrance} ${count(runs, "random run")} of ${count(scans, "scan")} in all did not get there.`;
  }
}

export const settle = (subject: Subject, goals: number[], effort: Effort): Promise<void> =>
  new Settlement(subject, goals, effort).run();
