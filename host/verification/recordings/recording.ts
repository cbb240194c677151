// The recording file. docs/verification.md describes it.

import { Document, isScalar, visit } from "yaml";
import * as z from "zod/mini";
import { loadApplication } from "../../../core/application/application.js";
import type { ApplicationSource } from "../../../core/application/source.js";
import { type CostClass, DEFAULT_PROFILE } from "../../../core/firmware/profile.js";
import {
  choice,
  dictionary,
  flag,
  integer,
  list,
  mapping,
  name,
  text,
  version,
} from "../../../core/schema/schema-parts.js";
import { InputError } from "../../../core/text/diagnostics.js";
import type { Files } from "../../files/files.js";
import { readText } from "../../files/read-text.js";
import { YamlFile } from "../../files/yaml-file.js";
import { applicationIn } from "../../import/read-application.js";
import { RECORDED_RULINGS } from "./rulings.js";

/** Modbus cannot tell a unit from an emulator, so only whoever records can say. */
export const SOURCES = {
  hardware: "a real unit, as stated by whoever recorded it",
  emulator: "an emulator, not hardware",
  unstated: "a unit not stated to be hardware",
};
export type Source = keyof typeof SOURCES;

const word = integer(-32_768, 32_767);
const place = integer(0, 65_535);
const ruling = choice(RECORDED_RULINGS);
const memory = z.record(
  z.string().check(z.regex(/^%MW?\d+$/)),
  word,
  "a mapping of %M and %MW to values",
);

const readSchema = mapping({
  ruling,
  function: integer(1, 4),
  first: place,
  quantity: place,
  answer: text,
});
const timingSchema = mapping({
  stage: text,
  class: z.optional(choice(Object.keys(DEFAULT_PROFILE.costs) as CostClass[])),
  milliseconds: integer(1, 32_767),
  scans: integer(1, 2 ** 31),
  /** Events or PID samples. */
  interruptions: z.optional(integer(0, 2 ** 31)),
});
const scanSchema = mapping({
  set: z.optional(memory),
  /** The unit's own milliseconds since the scan before. */
  after: integer(0, 32_767),
  /** %S4 to %S7 as the unit had them. */
  waves: integer(0, 15),
  changes: z.optional(memory),
});
const lockStepSchema = mapping({
  /** The first of the handshake's words. */
  handshake: place,
  /** What the words and bits that were moved or copied stand for. */
  names: dictionary(text),
  /** The words that copy a timer's value, with its base in ms. */
  timers: dictionary(integer(1, 60_000)),
  tests: list(mapping({ name, scans: list(scanSchema) })),
});

const recordingSchema = mapping({
  format: version(1).def.innerType,
  source: choice(Object.keys(SOURCES) as Source[]),
  recorded: text,
  unit: z.partial(mapping({ vendor: name, model: name, version: name })),
  probe: z.optional(text),
  powerCycled: z.optional(flag),
  application: dictionary(z.unknown()),
  reads: list(readSchema),
  results: z.optional(
    list(
      mapping({
        object: text.check(z.regex(/^%MW\d+$/, "a %MW")),
        value: word,
        ruling,
        what: name,
      }),
    ),
  ),
  timings: z.optional(list(timingSchema)),
  lockStep: z.optional(lockStepSchema),
  /** Last, so that a file that was cut short lacks it. */
  complete: z.boolean("true or false, on the last line; without it the recording was cut short"),
});

export type Recording = Omit<z.output<typeof recordingSchema>, "application"> & {
  application: ApplicationSource;
};
export type EdgeRead = z.output<typeof readSchema>;
export type Timing = z.output<typeof timingSchema>;
export type LockStep = z.output<typeof lockStepSchema>;
export type RecordedScan = z.output<typeof scanSchema>;

export interface RecordingFile {
  path: string;
  recording: Recording;
}

export function formatRecording({ complete, ...rest }: Recording, asJson = false): string {
  const content = { ...rest, complete };
  if (asJson) return `${JSON.stringify(content, undefined, 2)}\n`;
  const document = new Document(content, { aliasDuplicateObjects: false });
  document.commentBefore = ` A twido-emulator recording of ${SOURCES[rest.source]}.`;
  // One line for each read, result and scan.
  visit(document, {
    Map(key, map) {
      const isTest = map.items.some((pair) => isScalar(pair.key) && pair.key.value === "name");
      if (typeof key === "number" && !isTest) map.flow = true;
    },
  });
  return document.toString({ lineWidth: 0 });
}

export async function readRecording(path: string, files: Files): Promise<RecordingFile> {
  const yaml = new YamlFile(await readText(path, files), path);
  if (!(yaml.value instanceof Object && "source" in yaml.value)) {
    throw new InputError(
      `${path} is not a recording: it has no "source". Make one with twido record.`,
    );
  }
  const content = yaml.checked([], (report) => report.validate(recordingSchema, yaml.value));
  const application = await applicationIn(yaml, ["application"], content.application, files);
  loadApplication(application);
  return { path, recording: { ...content, application } };
}
