// A scenario file as moves that a host can make over Modbus. All are checked before the unit is touched.

import * as z from "zod/mini";
import { type Expectation, expectationsOf, isMet } from "../../../core/conditions/expected.js";
import { Twido } from "../../../core/controller/twido.js";
import { elementsOf, lastNumberOf, type PlcObject } from "../../../core/language/objects.js";
import { dictionary, duration, integer } from "../../../core/schema/schema-parts.js";
import type { KeyReport } from "../../../core/schema/validate.js";
import { ApplicationError, type Diagnostic } from "../../../core/text/diagnostics.js";
import { parseDuration, toMilliseconds } from "../../../core/text/duration.js";
import type { YamlFile } from "../../files/yaml-file.js";
import { testsOf } from "../../scenario/cases.js";
import { contentOf } from "../../scenario/scenario-file.js";
import { peek, poke } from "../recordings/memory.js";
import type { Wrapped } from "./wrap.js";

export type Image = Map<string, number>;

export type Move =
  /** What to write, given what the unit holds. */
  | { writes(image: Image): Record<string, number> }
  | { scans: number; milliseconds: number; isMet?(image: Image): boolean };

export interface PlannedTest {
  name: string;
  moves: Move[];
}

const STEPS = ["set", "scans", "run", "until", "hold", "expect", "pins", "state"];
const mappingOfAny = dictionary(z.unknown());

/** The whole bits or words that an object lies in. */
function cellsOf(object: PlcObject): string[] {
  if (object.family === "M") return elementsOf(object).map((bit) => bit.name);
  return Array.from(
    { length: lastNumberOf(object) - object.number + 1 },
    (_, at) => `%MW${object.number + at}`,
  );
}

/** A controller that never runs lends its way of reading values. */
class Planner {
  constructor(
    private readonly wrapped: Wrapped,
    private readonly scratch: Twido,
  ) {}

  move(given: unknown, report: KeyReport): Move | undefined {
    const step = report.validate(mappingOfAny, given);
    if (!step) return undefined;
    const [key = "", second] = Object.keys(step).filter((one) => one !== "for" && one !== "within");
    if (!STEPS.includes(key))
      return report
        .at(key)
        .error("This step cannot be played over Modbus. Use set, scans, run, until or hold.", true);
    if (second !== undefined)
      return report.at(second).error("Over Modbus, a step does one thing on one unit.", true);
    const time = (name: string, otherwise?: string): number => {
      const typed = report.at(name).validate(duration, step[name] ?? otherwise);
      return typed ? toMilliseconds(parseDuration(typed)) : 0;
    };
    if ("set" in step) return this.setting(step.set, report.at("set"));
    if ("scans" in step) {
      return {
        scans: report.at("scans").validate(integer(0, 1_000_000), step.scans) ?? 0,
        milliseconds: Infinity,
      };
    }
    if ("run" in step) return { scans: Infinity, milliseconds: time("run") };
    if ("hold" in step) return { scans: Infinity, milliseconds: time("for") };
    if ("until" in step) {
      return {
        scans: Infinity,
        milliseconds: time("within", "1h"),
        isMet: this.condition(step.until, report.at("until")),
      };
    }
    // Every value is compared after every scan, which is more than the other steps ask.
    return undefined;
  }

  private each<T>(
    given: unknown,
    report: KeyReport,
    work: (object: PlcObject, value: unknown) => T,
  ): { cells: string[]; made: T[] } {
    const cells: string[] = [];
    const made = Object.entries(report.validate(mappingOfAny, given) ?? {}).flatMap(
      ([typed, value]) =>
        report.at(typed).attempt(() => {
          const object = this.scratch.table.find(this.wrapped.locate(typed));
          cells.push(...cellsOf(object));
          return [work(object, report.at(typed).asTyped(value))];
        }) ?? [],
    );
    return { cells, made };
  }

  private load(cells: string[], image: Image): void {
    for (const cell of cells) poke(this.scratch, cell, image.get(cell) ?? 0);
  }

  private setting(given: unknown, report: KeyReport): Move {
    const { scratch } = this;
    const { cells, made } = this.each(given, report, (object, value) =>
      scratch.table.prepareWrite(object, value),
    );
    for (const cell of cells) {
      const meaning = this.wrapped.names[cell];
      if (meaning && !/^%[IQ]/.test(meaning))
        report.error(`Modbus cannot write ${meaning}. Use an input, a %M or a %MW.`);
    }
    return {
      writes: (image) => {
        this.load(cells, image);
        for (const change of made) scratch.change(change);
        return Object.fromEntries(cells.map((cell) => [cell, peek(scratch, cell)]));
      },
    };
  }

  private condition(given: unknown, report: KeyReport): (image: Image) => boolean {
    const { scratch } = this;
    const { cells, made } = this.each(given, report, (object, value): Expectation[] =>
      expectationsOf(scratch.table, object, value),
    );
    return (image) => {
      this.load(cells, image);
      return made.flat().every((one) => isMet(one, scratch.cpu.read(one.object)));
    };
  }
}

export async function planScenario(yaml: YamlFile, wrapped: Wrapped): Promise<PlannedTest[]> {
  const diagnostics: Diagnostic[] = [];
  const report = yaml.report(diagnostics);
  const planner = new Planner(wrapped, await Twido.create(wrapped.application, "interpreter"));
  const movesOf = (steps: unknown[], here: KeyReport): Move[] =>
    steps.flatMap((step, at) => planner.move(step, here.at(at)) ?? []);
  const content = contentOf(yaml);
  const setup = movesOf(content.setup ?? [], report.at("setup"));
  const tests = testsOf({ yaml, content }).map((test) => {
    const here = report.at(...test.path);
    for (const key of ["application", "network", "with"].filter((one) => one in test)) {
      here
        .at(key)
        .error("The unit runs one application. Move this test to a file of its own.", true);
    }
    return { name: test.name, moves: [...setup, ...movesOf(test.steps, here.at("steps"))] };
  });
  // Each case of a test would say it again.
  const faults = new Map(diagnostics.map((one) => [one.message, one]));
  if (faults.size > 0) throw new ApplicationError([...faults.values()]);
  return tests;
}
