// One validated Application, whatever it was read from.

import { BASES, DEFAULT_BASE } from "../hardware/bases.js";
import { type Module, MODULES } from "../hardware/modules.js";
import { Rack } from "../hardware/rack.js";
import { Allocation } from "../language/allocation.js";
import { checkProgram } from "../language/check.js";
import { Names } from "../language/names.js";
import type { Instruction } from "../language/program.js";
import {
  ApplicationError,
  type Diagnostic,
  inReadingOrder,
  isError,
  type Place,
  Report,
} from "../text/diagnostics.js";
import { count } from "../text/wording.js";
import { checkAgainstProgram } from "./consistency.js";
import { ObjectSettings } from "./object-settings.js";
import { DEFAULT_PROFILE, type Profile, resolveProfile } from "./profile.js";
import { keysSchema, moduleName, moduleSchema, SECTIONS, type Sections } from "./schema.js";
import { type ApplicationSource, originOf } from "./source.js";
import { KeyReport } from "./validate.js";

export interface Application {
  name?: string;
  rack: Rack;
  profile: Profile;
  scan: Sections["scan"];
  names: Names;
  objects: ObjectSettings;
  program: Instruction[];
  /** The line in the user's own file for a place in the program. */
  lineOf: (place: Place) => number;
  warnings: Diagnostic[];
}

/** Each section on its own, so that a fault in one hides none in the others. */
function readSections(source: object, report: KeyReport): Partial<Sections> {
  report.validate(keysSchema, source);
  const given = Object.entries(source).filter(([key, value]) => {
    return Object.hasOwn(SECTIONS, key) && value !== undefined;
  });
  return Object.fromEntries(
    given.map(([key, value]) => [key, report.at(key).validate(SECTIONS[key as "name"], value)]),
  );
}

function readRack({ model, modules }: Partial<Sections>, report: KeyReport): Rack {
  const base = BASES.get(model ?? "") ?? DEFAULT_BASE;
  const named = modules?.map((given, index) => {
    const here = report.at("modules", index);
    const isName = typeof given !== "object";
    const type = isName
      ? here.validate(moduleName, given)
      : here.validate(moduleSchema, given)?.type;
    return MODULES.get(type ?? "");
  });
  if (named && named.length > base.modules) {
    const limit = base.modules === 0 ? "no modules" : `at most ${count(base.modules, "module")}`;
    report
      .at("modules", base.modules)
      .error(`A ${base.model} takes ${limit}. Choose another model.`);
  }
  return new Rack(base, named?.includes(undefined) ? undefined : (named as Module[] | undefined));
}

function readNames(
  { memory, symbols = {} }: Partial<Sections>,
  rack: Rack,
  report: KeyReport,
): Names {
  const names = new Names(new Allocation(rack));
  const { model, memoryBits } = rack.base;
  if (memory && memory.bits > memoryBits) {
    report.at("memory", "bits").error(`A ${model} has ${memoryBits} bits. Use at most that.`);
  }
  names.allocation.reserve("MW", memory?.words ?? 0);
  names.allocation.reserve("M", memory?.bits ?? 0);
  for (const [symbol, address] of Object.entries(symbols)) {
    report.at("symbols", symbol).attempt(() => names.define(symbol, address));
  }
  return names;
}

function requireProgram(source: { list?: unknown; program?: unknown }, report: KeyReport): void {
  if (source.program !== undefined) {
    const mend = 'Read the application with readApplication, or put the text in "list".';
    report.at("program").error(`No file can be opened from here. ${mend}`);
  } else if (source.list === undefined) {
    report.error('There is no program. Give "program", a path, or "list", the text itself.');
  }
}

/** Throws an ApplicationError with everything that is wrong. `firmware` overrides its own. */
export function loadApplication(
  given: string | ApplicationSource,
  firmware?: ApplicationSource["firmware"],
): Application {
  const source = typeof given === "string" ? { list: given } : given;
  if (typeof source !== "object" || source === null || Array.isArray(source)) {
    const message = 'An application is list text, or an object with the program in "list".';
    throw new ApplicationError([{ severity: "error", message, line: 1, column: 1 }]);
  }
  const origin = originOf(source);
  const diagnostics: Diagnostic[] = [];
  const keys = new KeyReport(new Report(diagnostics, (at) => origin.locateKey(at.path, at.onKey)));
  const report = new Report<Place>(diagnostics, origin.locateInList);

  const sections = readSections(source, keys);
  requireProgram(source, keys);
  const profile = resolveProfile(
    firmware ?? sections.firmware ?? DEFAULT_PROFILE.name,
    keys.at("firmware"),
  );
  const rack = readRack(sections, keys);
  const names = readNames(sections, rack, keys);
  const objects = new ObjectSettings();
  objects.read(sections.objects ?? {}, names, keys.at("objects"));

  const application: Application = {
    name: sections.name,
    rack,
    profile: profile ?? DEFAULT_PROFILE,
    scan: sections.scan ?? SECTIONS.scan.parse({}),
    names,
    objects,
    program: checkProgram(origin.list, { names, report, constants: objects.constants }),
    lineOf: (place) => origin.locateInList(place).line,
    warnings: [],
  };
  checkAgainstProgram(application, report);
  if (diagnostics.some(isError)) throw new ApplicationError(inReadingOrder(diagnostics));
  return { ...application, warnings: inReadingOrder(diagnostics) };
}
