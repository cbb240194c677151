// A condition inside the kernel, which can end a run at the scan in which it holds.

import { Moment, Watch as Record } from "../assembly/shared/formulas.js";
import { Attached } from "../assembly/shared/memory-map.js";
import type { Condition } from "../conditions/condition.js";
import { formatExpectation, isMet } from "../conditions/expected.js";
import { type Formula, objectsOf } from "../conditions/formula.js";
import { formatValue } from "../language/values.js";
import type { Cpu } from "./cpu.js";
import type { Block } from "./kernel/heap.js";
import { outsideOf } from "./terminals.js";
import { Terms } from "./terms.js";

/** Something that is not as expected, in words. */
export interface Mismatch {
  label: string;
  expected: string;
  actual: string;
}

/** It costs a scan nothing unless it is waited for, or has an edge to keep up with. Close it after use. */
export class Watch {
  /** Called before anything changes that compiled code could have built in. */
  onChange?: () => void;
  private readonly terms: Terms;
  private block?: Block;
  readonly address: number;
  private isTested = false;

  constructor(
    private readonly cpu: Cpu,
    readonly formula: Formula,
  ) {
    this.terms = new Terms(formula);
    this.block = cpu.kernel.heap.take(Record.TERMS + this.terms.size);
    this.address = this.block.address;
    cpu.kernel.set16(this.address + Record.CODE, 0);
    this.terms.write(cpu, this.address + Record.TERMS);
    cpu.watches.add(this);
    if (this.terms.remembers) cpu.writes.asAtLastScan(() => this.forgetEdges());
    this.callAt(undefined);
  }

  /** In a stopped scan, an edge is one since the last scan ended. */
  get holds(): boolean {
    const { cpu } = this;
    return (
      cpu.kernel.calls.evaluate(
        this.terms.address,
        cpu.isInScan ? Moment.MID_SCAN : Moment.BETWEEN_SCANS,
      ) !== 0
    );
  }

  /** Has the kernel call the host after each scan in which it has that value. */
  callAt(value: boolean | undefined): void {
    const { kernel } = this.cpu;
    this.onChange?.();
    kernel.set8(this.address + Record.CALLS, value === undefined ? 0 : 1 << Number(value));
    this.clearCall();
    this.setTested(value !== undefined || this.terms.remembers);
  }

  get hasCalled(): boolean {
    return this.cpu.kernel.get8(this.address + Record.HAS_CALLED) !== 0;
  }

  clearCall(): void {
    this.cpu.kernel.set8(this.address + Record.HAS_CALLED, false);
  }

  /** Counts edges from the present values. */
  forgetEdges(): void {
    this.cpu.kernel.calls.evaluate(this.terms.address, Moment.FIRST);
  }

  followMachine(): void {
    this.onChange?.();
    this.terms.bind(this.cpu);
  }

  close(): void {
    this.onChange?.();
    this.setTested(false);
    this.cpu.watches.delete(this);
    this.cpu.kernel.heap.giveBack(this.block);
    this.block = undefined;
  }

  private setTested(isTested: boolean): void {
    const { kernel } = this.cpu;
    if (!isTested && !this.isTested) return;
    if (isTested !== this.isTested) {
      let link: number = Attached.WATCHES;
      while (!isTested && kernel.get32(link) !== this.address)
        link = kernel.get32(link) + Record.NEXT;
      if (isTested) kernel.set32(this.address + Record.NEXT, kernel.get32(link));
      kernel.set32(link, isTested ? this.address : kernel.get32(this.address + Record.NEXT));
    }
    this.isTested = isTested;
    kernel.calls.reviewNeeds();
  }
}

export function holdsNow(cpu: Cpu, formula: Formula): boolean {
  const watch = new Watch(cpu, formula);
  const { holds } = watch;
  watch.close();
  return holds;
}

/** "START = 1, tank.level = 20" */
export function valuesIn(cpu: Cpu, condition: Condition): string {
  const values = objectsOf(condition.formula).map((object) => {
    const name = cpu.table.names.nameOf(object);
    const value = cpu.read("text" in condition ? outsideOf(object) : object);
    return `${name} = ${formatValue(object, value)}`;
  });
  return values.join(", ");
}

/** Why a condition does not hold now. For text, that is the value of each object in it. */
export function mismatchesOf(cpu: Cpu, condition: Condition): Mismatch[] {
  const { table } = cpu;
  if ("text" in condition) {
    const values = valuesIn(cpu, condition);
    const actual = values ? `false, with ${values}` : "false";
    return [{ label: condition.text.trim(), expected: "true", actual }];
  }
  return condition.expectations.flatMap((expectation) => {
    const { object } = expectation;
    const value = cpu.read(object);
    if (isMet(expectation, value)) return [];
    return {
      label: table.labelOf(object),
      expected: formatExpectation(expectation),
      actual: formatValue(object, value),
    };
  });
}
