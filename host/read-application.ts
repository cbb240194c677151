// From files to the source that Controller.create takes, which remembers where it came from.

import { resolveProfile } from "../core/application/profile.js";
import { SECTIONS } from "../core/application/schema.js";
import {
  type ApplicationSource,
  type FirmwareProfile,
  locatorOfText,
  type Origin,
  withOrigin,
} from "../core/application/source.js";
import type { Path } from "../core/application/validate.js";
import { decodeText } from "../core/text/decode.js";
import { ApplicationError, type Diagnostic, InputError } from "../core/text/diagnostics.js";
import type { Files } from "./files.js";
import { YamlFile } from "./yaml-file.js";

const TOP_LEVEL_KEY = new RegExp(
  `^["']?(?:${Object.keys(SECTIONS).join("|")})["']?\\s*:(?!=)`,
  "m",
);

export async function readText(path: string, files: Files): Promise<string> {
  const text = decodeText(await files.read(path));
  if (!text.includes("\0")) return text;
  throw new InputError(`${path} is not a text file. Give a list program or a .twido.yaml.`);
}

/** Reports a file that cannot be read at the key that names it. */
export async function following<T>(yaml: YamlFile, path: Path, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const diagnostics: Diagnostic[] = [];
    yaml.report(diagnostics, path).error(error.message);
    throw new ApplicationError(diagnostics);
  }
}

/** A version number stays as it is; anything else is the path of a profile. */
export async function readFirmware(
  name: string,
  files: Files,
  from?: string,
): Promise<string | FirmwareProfile> {
  if (/^[\d.]+$/.test(name)) return name;
  const path = from === undefined ? name : files.beside(from, name);
  const file = new YamlFile(await readText(path, files), path);
  const diagnostics: Diagnostic[] = [];
  resolveProfile(file.value, file.report(diagnostics));
  if (diagnostics.length > 0) throw new ApplicationError(diagnostics);
  return file.value as FirmwareProfile;
}

/** The application that is the mapping `value`, found at `path` in a YAML file. */
export async function applicationIn(
  yaml: YamlFile,
  path: Path,
  value: unknown,
  files: Files,
): Promise<ApplicationSource> {
  const refuse = (at: Path, message: string): Promise<never> =>
    following(yaml, [...path, ...at], () => Promise.reject(new InputError(message)));
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    return refuse([], 'An application is a mapping of keys, among them "program" or "list".');
  }
  const { program, ...source } = value as Record<string, unknown>;
  const { firmware } = source;
  if (typeof firmware === "string") {
    const read = (): Promise<unknown> => readFirmware(firmware, files, yaml.path);
    source.firmware = await following(yaml, [...path, "firmware"], read);
  }

  const locateKey: Origin["locateKey"] = (keys, onKey) => yaml.locate([...path, ...keys], onKey);
  let list = typeof source.list === "string" ? source.list : "";
  let locateInList = yaml.locatorInText([...path, "list"], list);
  if (program !== undefined) {
    if (typeof program !== "string") return refuse(["program"], "Give the path of a list file.");
    if (source.list !== undefined) return refuse(["list"], 'Give "program" or "list", not both.');
    const file = files.beside(yaml.path, program);
    source.list = list = await following(yaml, [...path, "program"], () => readText(file, files));
    locateInList = locatorOfText(list, file);
  }
  return withOrigin(source as unknown as ApplicationSource, { locateKey, list, locateInList });
}

/** Reads a `.twido.yaml`, or a bare list file, which is an application with every default. */
export async function readApplicationFrom(path: string, files: Files): Promise<ApplicationSource> {
  const text = await readText(path, files);
  if (/\.(ya?ml|json)$/i.test(path) || TOP_LEVEL_KEY.test(text)) {
    const yaml = new YamlFile(text, path);
    return applicationIn(yaml, [], yaml.value, files);
  }
  const locateKey = (): ReturnType<Origin["locateKey"]> => ({ file: path, line: 1, column: 1 });
  return withOrigin(
    { list: text },
    { locateKey, list: text, locateInList: locatorOfText(text, path) },
  );
}
