// The debugger: it takes over the machine's calls into the kernel while any part of it is in use.

import { Cache } from "../assembly/shared/memory-map.js";
import { StopWhen } from "../assembly/shared/probes.js";
import type { Machine } from "../controller/machine.js";
import { enter } from "../controller/setup/load-program.js";
import { elementsOf } from "../language/objects.js";
import { InputError } from "../text/diagnostics.js";
import { type Duration, formatTime, parseDuration, toMilliseconds } from "../text/duration.js";
import { count, listOf, show } from "../text/wording.js";
import { Breakpoints } from "./breakpoints.js";
import { History } from "./history.js";
import { blankImage, capture, type Image } from "./image.js";
import { noteLastScan, type Stretch } from "./observer.js";
import {
  type Breakpoint,
  type Debugger as PublicDebugger,
  type LineObservation,
  type Position,
  STEP_SIZES,
  type StepSize,
} from "./types.js";
import { type Notes, VisitedProgram } from "./visited-program.js";
import { type Judge, VisitedScan } from "./visited-scan.js";

/** Where one call wants to stop, besides the breakpoints. */
interface Goal {
  isAt?: (site: number) => boolean;
  hasChanged?: () => boolean;
}

function checkedSwitch(on: boolean): boolean {
  if (typeof on === "boolean") return on;
  throw new InputError(`Expected true or false, but found ${show(on)}.`);
}

export class Debugger implements PublicDebugger {
  private readonly bound: Breakpoints;
  private readonly history: History;
  private visited?: VisitedProgram;
  private stopped?: VisitedScan;
  private goal?: Goal;
  /** The last scan that was observed, and the count of scans after it. */
  private last?: { seen: Notes | Stretch; scans: number };
  private start?: Image;
  private records = false;
  private observes = false;
  private ignoresBreakpoints = false;

  constructor(private readonly machine: Machine) {
    this.bound = new Breakpoints(machine, () => this.program);
    this.history = new History(machine);
  }

  get position(): Position | undefined {
    return structuredClone(this.stopped?.position);
  }

  get isStopped(): boolean {
    return this.stopped !== undefined;
  }

  get breakpoints(): Breakpoint[] {
    return this.bound.list;
  }

  setBreakpoints(breakpoints: readonly Breakpoint[]): void {
    if (breakpoints?.length > 0) this.requireAlone();
    this.bound.set(breakpoints);
    this.followHistory();
  }

  step(size: StepSize = "instruction"): void {
    if (!STEP_SIZES.includes(size))
      throw new InputError(`There is no step ${show(size)}. Use ${listOf(STEP_SIZES)}.`);
    if (size !== "scan") this.requireAlone();
    const isAt = (site: number): boolean =>
      size === "instruction" || this.program.rungSites.has(site);
    this.pursue(size === "scan" ? {} : { isAt }, () => this.machine.run({ scans: 1 }));
  }

  runUntilChange(address: string, { within = "1h" }: { within?: Duration } = {}): void {
    const { machine } = this;
    const object = machine.table.find(address);
    const length = parseDuration(within);
    this.requireAlone();
    const until = machine.clock + length;
    const before = elementsOf(object).map((one) => [one, machine.kernel.read(one)] as const);
    const hasChanged = (): boolean =>
      before.some(([one, value]) => !Object.is(machine.kernel.read(one), value));
    const isOver = (): boolean => this.isStopped || hasChanged();
    this.pursue({ hasChanged }, () => {
      do machine.run({ scans: 1, until });
      while (machine.clock < until && !isOver());
    });
    if (isOver()) return;
    throw new Error(
      `Timed out: ${machine.labelOf(object)} did not change within ${formatTime(toMilliseconds(length))}.`,
    );
  }

  record(on: boolean): void {
    if (checkedSwitch(on)) this.requireAlone();
    this.records = on;
    this.followHistory();
  }

  get recordedScans(): number {
    if (this.machine.scheduler) return 0;
    return Math.max(this.machine.scans + Number(this.isStopped) - this.history.earliest, 0);
  }

  stepBack(scans = 1): void {
    const { machine, recordedScans } = this;
    if (!Number.isSafeInteger(scans) || scans < 1)
      throw new InputError(`${show(scans)} is not a number of scans. Use a whole number from 1.`);
    this.requireAlone();
    if (!this.keepsHistory)
      throw new InputError(
        "No history is kept. Call record(true) before the scans to go back over.",
      );
    if (scans > recordedScans)
      throw new InputError(`The history goes back ${count(recordedScans, "scan")}, not ${scans}.`);
    const target = machine.scans + Number(this.isStopped) - scans;
    machine.tracer.deliver();
    this.hold(undefined);
    const seen = this.history.returnTo(target);
    this.last = seen && { seen, scans: target };
    this.bound.testConditions();
    machine.tracer.deliver();
  }

  observe(on: boolean): void {
    this.observes = checkedSwitch(on);
  }

  observeNextScan(): LineObservation[] {
    if (!this.stopped) this.step("scan");
    return this.observations;
  }

  get observations(): LineObservation[] {
    const { machine, stopped, last } = this;
    if (stopped) return this.program.observationsOf(stopped.notes);
    if (last?.scans !== machine.scans || machine.state === "OFF") return [];
    if ("start" in last.seen) last.seen = noteLastScan(machine, this.program, last.seen);
    return this.program.observationsOf(last.seen);
  }

  // The rest is for the machine and the project's own hosts.

  get isInUse(): boolean {
    return this.records || this.observes || this.visitsScans;
  }

  /** Runs a stopped scan to its end, past any breakpoints. */
  finishScan(): void {
    if (this.stopped) this.ignoringBreakpoints(() => void this.machine.run({ scans: 1 }));
  }

  ignoringBreakpoints(action: () => void): void {
    const { ignoresBreakpoints } = this;
    this.ignoresBreakpoints = true;
    try {
      this.pursue(undefined, action);
    } finally {
      this.ignoresBreakpoints = ignoresBreakpoints;
      this.bound.testConditions();
    }
  }

  noteChange(): void {
    this.history.noteChange();
    if (!this.stopped) return;
    this.stopped.noteChange();
    // No instruction is to blame for it.
    this.bound.testConditions();
  }

  followApplication(): void {
    this.visited = this.last = undefined;
    this.history.clear();
    this.bound.followApplication();
  }

  /** Stands in for `run`, a call into the kernel, and for what the ports and the display do after it. */
  runKernel(run: () => boolean, stopWhen: StopWhen): boolean {
    const { machine, history, keepsHistory } = this;
    const { kernel } = machine;
    if (!this.bound.isEmpty) this.requireAlone();
    if (machine.state === "OFF") {
      history.noteChange();
      return this.runUnvisited(run);
    }
    if (keepsHistory && !this.stopped) history.beforeScans();
    if (!this.visitsScans) return this.runUnvisited(run);

    const scan = this.stopped ?? new VisitedScan(kernel, this.program, this.captureStart());
    const held = scan.run(this.ignoresBreakpoints ? undefined : this.judge, stopWhen);
    enter(kernel, machine.entrances);
    this.hold(scan.position && scan);
    if (scan.position) return false;
    this.last = { seen: scan.notes, scans: machine.scans };
    this.endScans(scan);
    return held;
  }

  private runUnvisited(run: () => boolean): boolean {
    const { machine } = this;
    const { entrances, scans: before } = machine;
    const start = this.observes && machine.state !== "OFF" && this.captureStart();
    const held = run();
    const ran = machine.scans - before;
    if (start && ran > 0)
      this.last = { seen: { start, scans: ran, entrances }, scans: before + ran };
    if (ran > 0) this.endScans();
    else machine.collect();
    return held;
  }

  private endScans(scan?: VisitedScan): void {
    const { machine } = this;
    const needsHost = scan?.wasEdited || machine.kernel.get8(Cache.PORTS_WANTED);
    machine.collect();
    if (needsHost && this.keepsHistory) this.history.afterScan(scan?.notes);
  }

  private readonly judge: Judge = {
    afterChanges: () => {
      const hasRisen = this.bound.testConditions();
      return this.goal?.hasChanged?.() ? "change" : hasRisen ? "condition" : undefined;
    },
    before: (site) =>
      this.bound.stopsAt(site) ? "breakpoint" : this.goal?.isAt?.(site) ? "step" : undefined,
  };

  private get program(): VisitedProgram {
    return (this.visited ??= new VisitedProgram(this.machine.kernel, this.machine.application));
  }

  private get visitsScans(): boolean {
    return this.isStopped || this.goal !== undefined || !this.bound.isEmpty;
  }

  private get keepsHistory(): boolean {
    return (this.records || !this.bound.isEmpty) && !this.machine.scheduler;
  }

  /** Into the one buffer, as this happens for every call into the kernel. */
  private captureStart(): Image {
    this.last = undefined;
    return capture(this.machine.kernel, (this.start ??= blankImage()));
  }

  private hold(scan: VisitedScan | undefined): void {
    this.stopped = scan;
    this.machine.tracer.isMidScan = scan !== undefined;
  }

  private pursue(goal: Goal | undefined, action: () => void): void {
    const outer = this.goal;
    this.goal = goal;
    try {
      action();
    } finally {
      this.goal = outer;
    }
  }

  private followHistory(): void {
    if (!this.keepsHistory) this.history.clear();
    else if (!this.stopped) this.history.begin();
  }

  private requireAlone(): void {
    if (!this.machine.scheduler) return;
    throw new InputError(
      "A controller on a network cannot stop in a scan or go back, as the others share its clock. Debug it alone, or use no breakpoints and step whole scans.",
    );
  }
}
