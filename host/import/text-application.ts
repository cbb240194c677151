// Applications in list text and YAML. Nothing here leads to the project importers, so a small
// bundle can take this module alone.

import { loadApplication } from "../../core/application/application.js";
import {
  type ApplicationSource,
  type FirmwareProfile,
  locatorOfText,
  type Origin,
  originOf,
  withOrigin,
} from "../../core/application/source.js";
import { resolveProfile } from "../../core/firmware/profile.js";
import { parseList } from "../../core/language/parse.js";
import type { SpellingOf } from "../../core/schema/thousands.js";
import type { Path } from "../../core/schema/validate.js";
import {
  ApplicationError,
  type Diagnostic,
  InputError,
  type Place,
  Report,
} from "../../core/text/diagnostics.js";
import { TWO_READINGS } from "../../core/text/numbers.js";
import { isMapping } from "../../core/text/plain-data.js";
import { decoderFor } from "../files/code-pages.js";
import { readTogether } from "../files/decode-file.js";
import { type Files, filesWith } from "../files/files.js";
import { namedBy } from "../files/paths.js";
import { readText } from "../files/read-text.js";
import { NEEDS_BAR, YamlFile } from "../files/yaml-file.js";
import { looksLikeTable } from "./csv/sheet.js";
import { readSymbolTable } from "./csv/symbol-table.js";
import { type FileKind, identify } from "./file-kind.js";
import type { Project } from "./project/project.js";

export interface ProjectFile {
  path: string;
  bytes: Uint8Array;
  /** Empty for an archive. */
  text: string;
  kind: Exclude<FileKind, "yaml" | "list">;
}

export type OpenProject = (file: ProjectFile, files: Files) => Promise<Project>;

const noProjects: OpenProject = async ({ path }) => {
  throw new InputError(
    `${path} is a project, and only list text and YAML can be read here. Convert it with "twido import".`,
  );
};

/** Reports a file that cannot be read at the key that names it. */
export async function following<T>(yaml: YamlFile, path: Path, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return yaml.checked(path, (report) => report.error(error.message));
  }
}

/** `files` under the key `encoding` of the mapping at `path`, if it has one. */
export async function filesNamedIn(
  yaml: YamlFile,
  path: Path,
  encoding: unknown,
  files: Files,
): Promise<Files> {
  if (encoding === undefined) return files;
  await following(yaml, [...path, "encoding"], () => decoderFor(String(encoding)));
  return filesWith(files, { encoding: String(encoding) });
}

/** The application that `read` gives, with its files under one guess at their code page. */
export async function fromOneCodePage(
  files: Files,
  read: (files: Files) => Promise<ApplicationSource>,
): Promise<ApplicationSource> {
  const [source, warnings] = await readTogether(files, read);
  if (warnings.length === 0) return source;
  const origin = originOf(source);
  return withOrigin(source, {
    ...origin,
    diagnostics: [...warnings, ...(origin.diagnostics ?? [])],
  });
}

/** A version number stays as it is; anything else is the path of a profile. */
export async function readFirmware(
  name: string,
  files: Files,
  from?: string,
): Promise<string | FirmwareProfile> {
  if (/^[\d.]+$/.test(name)) return name;
  const path = from === undefined ? name : namedBy(from, name, files);
  const file = new YamlFile(await readText(path, files), path);
  if (file.value === null) throw new InputError(`${path} is empty. Give a firmware profile.`);
  file.checked([], (report) => resolveProfile(file.value, report));
  return file.value as FirmwareProfile;
}

type Content = { yaml: YamlFile } | { project: Project } | { list: string };

async function open(path: string, files: Files, openProject: OpenProject): Promise<Content> {
  const bytes = await files.read(path);
  const { kind, text } = await identify(bytes, path, files);
  if (kind === "yaml") return { yaml: new YamlFile(text, path) };
  if (kind !== "list") return { project: await openProject({ path, bytes, text, kind }, files) };
  if (!looksLikeTable(text)) return { list: text };
  throw new InputError(
    `${path} is a table, not a program. Name a symbol table under "symbols" in a .twido.yaml, and give stimuli to "twido run --stimuli".`,
  );
}

function parses(list: string): boolean {
  const faults: Diagnostic[] = [];
  parseList(list, new Report<Place>(faults, (place) => place));
  return faults.length === 0;
}

/** Refuses a doubtful 1.000 at once, as whoever copies or rewrites the settings will see only a 1. */
function withSpellings(source: ApplicationSource, spellingOf?: SpellingOf): ApplicationSource {
  if (!spellingOf) return source;
  const spelt = withOrigin(source, { ...originOf(source), spellingOf });
  try {
    loadApplication(spelt);
  } catch (error) {
    const isDoubt = ({ message }: Diagnostic): boolean => message.includes(TWO_READINGS);
    if (!(error instanceof ApplicationError) || error.diagnostics.some(isDoubt)) throw error;
  }
  return spelt;
}

/** With the machine that is `given` at `path`: its parts, or the name of their file. */
export async function withMachine(
  source: ApplicationSource,
  yaml: YamlFile,
  path: Path,
  given: unknown,
  files: Files,
): Promise<ApplicationSource> {
  const read = async (file: string): Promise<YamlFile> =>
    new YamlFile(await readText(file, files), file);
  const own =
    typeof given === "string" &&
    (await following(yaml, path, () => read(namedBy(yaml.path, given, files))));
  const [file, base, machine] = own ? [own, [], own.value] : [yaml, path, given];
  const origin = originOf(source);
  return withOrigin(
    { ...source, machine: machine as ApplicationSource["machine"] },
    {
      ...origin,
      locateKey: ([key, ...rest], onKey) =>
        key === "machine"
          ? file.locate([...base, ...rest], onKey)
          : origin.locateKey(key === undefined ? [] : [key, ...rest], onKey),
      spellingOf: (keys) => (keys[0] === "machine" ? undefined : origin.spellingOf?.(keys)),
    },
  );
}

/** The application that is the mapping `value`, found at `path` in a YAML file. */
export async function textApplicationIn(
  yaml: YamlFile,
  path: Path,
  value: unknown,
  outer: Files,
  openProject: OpenProject,
): Promise<ApplicationSource> {
  const refuse = (at: Path, message: string): Promise<never> =>
    following(yaml, [...path, ...at], () => Promise.reject(new InputError(message)));
  if (!isMapping(value)) {
    return refuse([], 'An application is a mapping of keys, among them "program" or "list".');
  }
  const { program, encoding, machine, ...source } = value;
  const files = await filesNamedIn(yaml, path, encoding, outer);
  const finished = async (read: ApplicationSource): Promise<ApplicationSource> => {
    const spelt = withSpellings(read, yaml.spellingOf(path));
    return machine === undefined
      ? spelt
      : withMachine(spelt, yaml, [...path, "machine"], machine, files);
  };
  const follow = <T>(key: string, name: string, read: (file: string) => Promise<T>): Promise<T> =>
    following(yaml, [...path, key], () => read(namedBy(yaml.path, name, files)));
  const { firmware, symbols } = source;
  if (typeof firmware === "string") {
    const read = (): Promise<unknown> => readFirmware(firmware, files, yaml.path);
    source.firmware = await following(yaml, [...path, "firmware"], read);
  }
  const table =
    typeof symbols === "string"
      ? await follow("symbols", symbols, (file) => readSymbolTable(file, files))
      : undefined;
  if (table) source.symbols = table.symbols;

  const locateKey: Origin["locateKey"] = (keys, onKey) =>
    table?.locateKey(keys) ?? yaml.locate([...path, ...keys], onKey);
  let list = typeof source.list === "string" ? source.list : "";
  if (yaml.isFolded([...path, "list"]) && !parses(list)) return refuse(["list"], NEEDS_BAR);
  let locateInList = yaml.locatorInText([...path, "list"], list);
  if (program !== undefined) {
    if (typeof program !== "string") {
      return refuse(["program"], "Give the path of a list file or a project.");
    }
    if (source.list !== undefined) return refuse(["list"], 'Give "program" or "list", not both.');
    const [file, content] = await follow("program", program, async (file) => {
      return [file, await open(file, files, openProject)] as const;
    });
    if ("project" in content) return finished(content.project.toSource(source, locateKey));
    if ("yaml" in content) {
      return refuse(["program"], `${file} is an application. Name a list file or a project.`);
    }
    source.list = list = content.list;
    locateInList = locatorOfText(list, file);
  }
  const origin = { locateKey, list, locateInList };
  return finished(withOrigin(source as unknown as ApplicationSource, origin));
}

async function applicationAt(
  path: string,
  files: Files,
  openProject: OpenProject,
): Promise<ApplicationSource> {
  const content = await open(path, files, openProject);
  if ("project" in content) return content.project.toSource();
  if ("yaml" in content) {
    return textApplicationIn(content.yaml, [], content.yaml.value, files, openProject);
  }
  const { list } = content;
  const locateKey = (): ReturnType<Origin["locateKey"]> => ({ file: path, line: 1, column: 1 });
  const origin = { locateKey, list, locateInList: locatorOfText(list, path) };
  return withOrigin({ list }, origin);
}

/** Reads a `.twido.yaml`, or a bare list file, which is an application with every default. */
export function readTextApplication(
  path: string,
  files: Files,
  openProject = noProjects,
): Promise<ApplicationSource> {
  return fromOneCodePage(files, (together) => applicationAt(path, together, openProject));
}
