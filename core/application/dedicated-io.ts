// Which inputs and outputs of the base belong to a pulse block, an event or a latch (p.372–373, 397).

import { FIRST_REFLEX_OUTPUT, InputRole } from "../assembly/shared/codes.js";
import { elementsOf, type PlcObject } from "../language/objects.js";
import { isPlain, usedBy, usesOf } from "../language/program.js";
import type { KeyReport } from "../schema/validate.js";
import type { Place, Report } from "../text/diagnostics.js";
import type { Application } from "./application.js";
import { FIRST_FAST_INPUT } from "./input-settings.js";

/** The input channels of %VFC0 and %VFC1. */
export const VFC_INPUTS = [
  { a: 1, b: 0, preset: 2, capture: 3 },
  { a: 7, b: 6, preset: 5, capture: 4 },
] as const;

export interface Dedication {
  family: "I" | "Q";
  channel: number;
  owner: string;
  role: InputRole;
  /** The number of the block or event source. */
  number: number;
  /** The program may still read it. */
  shared?: boolean;
  report: KeyReport;
}

export function dedicationsOf({ objects, events, inputs }: Application): Dedication[] {
  const found: Dedication[] = [];
  const to = (block: PlcObject, report: KeyReport) => {
    return (family: "I" | "Q", channel: number, role = InputRole.PLAIN): void => {
      found.push({ family, channel, role, owner: block.name, number: block.number, report });
    };
  };
  for (const { block, report } of [...objects.of("PWM"), ...objects.of("PLS")])
    to(block, report)("Q", block.number);
  for (const { block, report } of objects.of("FC")) {
    to(block, report)("I", FIRST_FAST_INPUT + block.number, InputRole.FAST_COUNT);
  }
  for (const { block, settings, report } of objects.of("VFC")) {
    const dedicate = to(block, report);
    const { a, b, preset, capture } = VFC_INPUTS[block.number]!;
    dedicate("I", a, InputRole.VERY_FAST_COUNT);
    if (settings.type === "up-down" || settings.type === "two-phase") dedicate("I", b);
    if (settings.presetInput) dedicate("I", preset, InputRole.PRESET);
    if (settings.captureInput) dedicate("I", capture, InputRole.CAPTURE);
    settings.reflex.forEach((levels, which) => {
      if (levels) dedicate("Q", FIRST_REFLEX_OUTPUT + 2 * block.number + which);
    });
  }

  const share = (
    input: PlcObject,
    owner: string,
    role: InputRole,
    number: number,
    report: KeyReport,
  ): void => {
    found.push({ family: "I", channel: input.number, owner, role, number, report, shared: true });
  };
  for (const { object, source, report } of events) {
    if (object?.family === "I") share(object, "an event", InputRole.EVENT, source, report);
  }
  for (const { input, latch, report } of inputs) {
    if (latch) share(input, "its latch", InputRole.LATCH, 0, report);
  }
  return found;
}

/** The bits that drums, schedules and PID loops write. */
function controlBitsOf({
  objects,
  schedules,
}: Application): [PlcObject, ...path: (string | number)[]][] {
  const keyOf = (report: KeyReport): (string | number)[] => [...report.path];
  return [
    ...objects
      .of("DR")
      .flatMap(({ settings, report }) =>
        settings.bits.map((bit, index) => [bit, ...keyOf(report), "bits", index]),
      ),
    ...objects.of("PID").flatMap(({ settings: { alarms, pwm }, report }) => [
      [alarms?.low?.output, ...keyOf(report), "alarms", "low", "output"],
      [alarms?.high?.output, ...keyOf(report), "alarms", "high", "output"],
      [pwm?.output, ...keyOf(report), "pwm", "output"],
    ]),
    ...schedules.map(({ output }, index) => [output, "schedules", index, "output"]),
  ].filter(([bit]) => bit) as [PlcObject, ...(string | number)[]][];
}

/** A block must be in the program too (p.373), and only a reflex output has an enable bit (p.400). */
function warnOfIdleBlocks({ objects, program }: Application, report: Report<Place>): void {
  // A line that could not be read may be the missing one.
  if (program.some(({ broken }) => broken)) return;
  for (const family of ["FC", "VFC", "PWM", "PLS"] as const) {
    for (const { block, report: here } of objects.of(family)) {
      if (program.some((one) => one.form.spelling === "IN" && one.block?.name === block.name))
        continue;
      here.warn(`The program never enables this block. Add a rung with IN ${block.name}.`);
    }
  }
  for (const instruction of program) {
    if (isPlain(instruction)) continue;
    const [bit] = usesOf(instruction).writes;
    if (bit?.family !== "VFC" || bit.type !== "bit") continue;
    const settings = objects.find("VFC", bit.number);
    if (!settings || settings.reflex[Number(bit.name.endsWith("S"))]) continue;
    report.warn(
      instruction,
      `${bit.name} enables a reflex output that is not configured. Add it to "reflex"; to preset, write S %VFC${bit.number}.`,
    );
  }
}

export function checkDedications(
  application: Application,
  keys: KeyReport,
  report: Report<Place>,
): void {
  warnOfIdleBlocks(application, report);
  const owners = new Map<string, Dedication>();
  for (const dedication of dedicationsOf(application)) {
    const name = `%${dedication.family}0.${dedication.channel}`;
    const earlier = owners.get(name);
    if (!earlier) owners.set(name, dedication);
    else
      dedication.report.error(
        `This needs ${name}, which belongs to ${earlier.owner}. Remove one of the two.`,
      );
  }
  for (const { input, filter = "none", runStop, report: here } of application.inputs) {
    const owner = owners.get(input.name)?.owner;
    if (owner && filter !== "none")
      here
        .at("filter")
        .error(`${input.name} belongs to ${owner}, so it is not filtered. Remove this.`);
    if (owner && runStop)
      here.at("runStop").error(`${input.name} belongs to ${owner}. Use another input.`);
  }

  const conflict = (object: PlcObject): string | undefined => {
    const taken = elementsOf(object).find(
      ({ name }) => owners.has(name) && !owners.get(name)!.shared,
    );
    return (
      taken &&
      `${taken.name} belongs to ${owners.get(taken.name)!.owner}, so nothing else can use it. Use another address, or remove that block's configuration.`
    );
  };
  for (const [bit, ...path] of controlBitsOf(application)) {
    const message = conflict(bit);
    if (message) keys.at(...path).error(message);
  }
  for (const {
    settings: { action, limits, manual },
    report: here,
  } of application.objects.of("PID")) {
    for (const [bit, ...path] of [
      [action, "action"],
      [limits?.enable, "limits", "enable"],
      [manual?.enable, "manual", "enable"],
    ] as const) {
      const message = typeof bit === "object" && conflict(bit);
      if (message) here.at(...path).error(message);
    }
  }
  for (const instruction of owners.size > 0 ? application.program : []) {
    const message = usedBy(instruction).map(conflict).find(Boolean);
    if (message) report.error(instruction, message);
  }
}
