// Breakpoints, bound to the sites and objects of one application.

import { readCondition } from "../../conditions/condition.js";
import type { Formula } from "../../conditions/formula.js";
import type { Cpu } from "../../cpu/cpu.js";
import { Watch } from "../../cpu/watch.js";
import { about, attempt, InputError } from "../../text/diagnostics.js";
import { isMapping } from "../../text/plain-data.js";
import { show } from "../../text/wording.js";
import type { SteppedProgram } from "./stepped-program.js";
import type { Breakpoint } from "./types.js";

interface Bound {
  given: Breakpoint;
  site?: number;
  formula?: Formula;
  watch?: Watch;
  /** For a condition alone: whether it held when it was last tested. */
  held: boolean;
}

function bind(cpu: Cpu, program: SteppedProgram, given: Breakpoint): Bound {
  const shape = 'Give "line", "condition" or both, as in { line: 3, condition: { M0: 1 } }.';
  if (!isMapping(given)) throw new InputError(`${show(given)} is not a breakpoint. ${shape}`);
  const { line, condition, ...others } = given;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw new InputError(`There is no key ${show(unknown)}. ${shape}`);
  if (line === undefined && condition === undefined) throw new InputError(`It is empty. ${shape}`);
  const hasEntries = isMapping(condition) && Object.keys(condition).length > 0;
  if (condition !== undefined && typeof condition !== "string" && !hasEntries) {
    throw new InputError(
      'A condition maps addresses to values, as in { M0: 1 }, or is text, as in "MW0 > 5".',
    );
  }
  const site = line === undefined ? undefined : program.siteAt(line);
  if (line !== undefined && site === undefined) {
    throw new InputError(`Line ${show(line)} has no instruction. Choose a line that has one.`);
  }
  const formula = condition === undefined ? undefined : readCondition(condition, cpu.table).formula;
  return { given: structuredClone(given), site, formula, held: false };
}

export class Breakpoints {
  private all: Bound[] = [];
  private bySite = new Map<number | undefined, Bound[]>();
  private conditions: Bound[] = [];

  constructor(
    private readonly cpu: Cpu,
    private readonly program: () => SteppedProgram,
  ) {}

  get isEmpty(): boolean {
    return this.all.length === 0;
  }

  get list(): Breakpoint[] {
    return structuredClone(this.all.map(({ given }) => given));
  }

  set(breakpoints: readonly Breakpoint[]): void {
    if (!Array.isArray(breakpoints))
      throw new InputError("Breakpoints come as a list, as in [{ line: 3 }].");
    this.keep(
      breakpoints.map((given, index) =>
        about(`Breakpoint ${index + 1}`, () => bind(this.cpu, this.program(), given)),
      ),
    );
  }

  /** Those whose line or objects are not in the new application are dropped. */
  followApplication(): void {
    this.keep(
      this.all.flatMap(({ given }) => attempt(() => bind(this.cpu, this.program(), given)) ?? []),
    );
  }

  stopsAt(site: number): boolean {
    return this.bySite.get(site)?.some((one) => this.holds(one)) ?? false;
  }

  /** Whether a condition with no line has become true since the last call. */
  testConditions(): boolean {
    let hasRisen = false;
    for (const one of this.conditions) {
      const holds = this.holds(one);
      hasRisen ||= holds && !one.held;
      one.held = holds;
    }
    return hasRisen;
  }

  private keep(all: Bound[]): void {
    for (const { watch } of this.all) watch?.close();
    for (const one of all) one.watch = one.formula && new Watch(this.cpu, one.formula);
    this.all = all;
    this.bySite = new Map();
    for (const one of all) this.bySite.set(one.site, [...(this.bySite.get(one.site) ?? []), one]);
    this.conditions = this.bySite.get(undefined) ?? [];
    this.testConditions();
  }

  private holds({ watch }: Bound): boolean {
    return watch?.holds ?? true;
  }
}
