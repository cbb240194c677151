// The checker and the file readers. They have a worker of their own, so that typing never waits for
// a controller that is running flat out.

import { expose } from "comlink";
import { Document, isScalar, parse, stringify, visit } from "yaml";
import { loadApplication } from "../../core/application/application.js";
import { applicationJsonSchema } from "../../core/application/json-schema.js";
import {
  type ApplicationSource,
  locatorOfText,
  withOrigin,
} from "../../core/application/source.js";
import { summarise, type Summary } from "../../core/application/summary.js";
import type { PlantModel } from "../../core/controller/types.js";
import { diagramOf } from "../../core/ladder/diagram-of.js";
import { decodeUnicode } from "../../core/text/decode.js";
import { ApplicationError, type Diagnostic } from "../../core/text/diagnostics.js";
import { isMapping } from "../../core/text/plain-data.js";
import { fillIn } from "../import/project/fill-in.js";
import { type Blank, formatNotes, importedOf } from "../import/project/notes.js";
import { fileNameOf as nameOf } from "../files/paths.js";
import { archiveKind } from "../files/read-text.js";
import { YamlFile } from "../files/yaml-file.js";
import { readApplicationFrom } from "../import/read-application.js";
import { readScenarioFile } from "../scenario/scenario-file.js";
import { Session } from "../station/session.js";
import { catalogue } from "./catalogue.js";
import { type Given, givenFiles } from "./given-files.js";
import type { Project } from "./storage.js";
import { vocabulary } from "./vocabulary.js";

export interface Verdict {
  /** In the program. */
  diagnostics: Diagnostic[];
  /** In the configuration. Each message begins with its key. */
  settings: Diagnostic[];
  /** Only if it loads. */
  summary?: Summary;
}

export interface Example {
  summary: string;
  project: Project;
}

const SETTINGS = "configuration";
const EXAMPLES = import.meta.glob<string>("../../firmware-images/applications/*.{il,yaml}", {
  query: "?raw",
  import: "default",
  eager: true,
});

function check(source: ApplicationSource): Verdict {
  const { list } = source;
  const origin = {
    list,
    locateInList: locatorOfText(list),
    locateKey: () => ({ file: SETTINGS, line: 1, column: 1 }),
  };
  const sorted = (all: readonly Diagnostic[]): Verdict => ({
    diagnostics: all.filter(({ file }) => file !== SETTINGS),
    settings: all.filter(({ file }) => file === SETTINGS),
  });
  try {
    const application = loadApplication(withOrigin(source, origin));
    return { ...sorted(application.warnings), summary: summarise(application) };
  } catch (error) {
    if (error instanceof ApplicationError) return sorted(error.diagnostics);
    throw error;
  }
}

export interface Reading {
  source: ApplicationSource;
  notes: string[];
  blanks: Blank[];
  isWhole: boolean;
  /** The files whose code page is a doubtful guess. */
  guessed: string[];
  /** Whether no code page had a part in it. */
  isUnicode: boolean;
}

async function read(
  main: string,
  given: Record<string, Uint8Array>,
  encoding?: string,
): Promise<Reading> {
  const guessed: string[] = [];
  const source = await readApplicationFrom(main, {
    ...givenFiles({ main, contents: given }),
    encoding,
    onWarning: ({ file }) => guessed.push(nameOf(file!)),
  });
  const { notes, comments } = importedOf(source);
  const commented = Object.entries(source.symbols ?? {}).flatMap(([symbol, address]) =>
    comments.has(address) ? [[symbol, comments.get(address)!]] : [],
  );
  const plain = JSON.parse(
    JSON.stringify({
      ...source,
      ...(commented.length > 0 && {
        comments: { ...Object.fromEntries(commented), ...source.comments },
      }),
      list: source.list ?? "",
    }),
  ) as ApplicationSource;
  const isUnicode =
    guessed.length === 0 &&
    Object.values(given).every((bytes) => archiveKind(bytes) || decodeUnicode(bytes) !== undefined);
  const isWhole = !notes.some(({ fatal }) => fatal);
  return {
    source: plain,
    notes: formatNotes(notes),
    blanks: notes.flatMap(({ blank }) => blank ?? []),
    isWhole,
    guessed,
    isUnicode,
  };
}

/** The file that a scenario names as its application. */
async function applicationOf(given: Given): Promise<string | undefined> {
  const { application } = (await readScenarioFile(given.main, givenFiles(given))).content;
  return typeof application === "string" ? nameOf(application) : undefined;
}

/** Each is described by its first comment, and gets the plants and wires of its first test. */
function examples(): Promise<Example[]> {
  const texts = new Map(Object.entries(EXAMPLES).map(([path, text]) => [nameOf(path), text]));
  const files = Object.fromEntries(
    [...texts].map(([name, text]) => [name, new TextEncoder().encode(text)]),
  );
  const applications = [...texts.keys()].filter((name) => name.endsWith(".twido.yaml"));
  return Promise.all(
    applications.map(async (name) => {
      const { source } = await read(name, files);
      const { tests } = parse(texts.get(name.replace(".twido.", ".scenario."))!) as {
        tests: { steps: { plant?: PlantModel; wire?: Record<string, string> }[] }[];
      };
      const wires = tests[0]!.steps.flatMap(({ wire = {} }) => Object.entries(wire));
      const plants = tests[0]!.steps.flatMap(({ plant }) => plant ?? []);
      return {
        summary: /\(\*\s*([^]*?)\s*\*\)/.exec(source.list)?.[1] ?? "",
        project: { source, plants, wires },
      };
    }),
  );
}

function toYaml({ list, ...settings }: ApplicationSource): string {
  return stringify({ format: 1, ...settings, list }, { blockQuote: "literal", lineWidth: 0 });
}

/** A part with no lists fits on a line, as does each item of a list. */
function machineToYaml(machine: unknown): string {
  if (!machine || Object.keys(machine).length === 0) return "";
  const document = new Document(machine, { aliasDuplicateObjects: false });
  visit(document, {
    Map(_, node, { length: depth }) {
      const isFlat = node.items.every(({ value }) => isScalar(value));
      node.flow = depth > 3 || (depth === 3 && isFlat);
    },
    Seq: (_, node) => void (node.flow = node.items.every(isScalar)),
  });
  return document.toString({ lineWidth: 0 });
}

/** No text is a machine of no parts. */
function machineFromYaml(text: string): {
  machine?: ApplicationSource["machine"];
  problem?: string;
} {
  try {
    const machine = new YamlFile(text, "machine").value ?? {};
    if (isMapping(machine)) return { machine: machine as ApplicationSource["machine"] };
    return { problem: "Write each part as NAME: { type: … }." };
  } catch (error) {
    if (error instanceof ApplicationError) return { problem: error.message };
    throw error;
  }
}

const calls = {
  catalogue,
  // A machine that has stayed from another program may name what this one lacks.
  diagramFor: (source: ApplicationSource) => diagramOf(loadApplication({ ...source, machine: {} })),
  check,
  read,
  applicationOf,
  examples,
  fillIn,
  toYaml,
  machineToYaml,
  machineFromYaml,
  vocabulary,
  schema: applicationJsonSchema,
};
export type ToolCalls = typeof calls;

const session = new Session(() => calls);
expose((method: string, args: unknown[]) => session.call(method, args));
