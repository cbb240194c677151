// How every command reads its files: under --encoding, and telling of each guess at a code page.

import { Option } from "commander";
import { type Application, loadApplication } from "../../../core/application/application.js";
import type { FirmwareProfile } from "../../../core/application/source.js";
import { type Diagnostic, formatDiagnostics, InputError } from "../../../core/text/diagnostics.js";
import { decoderFor } from "../../files/code-pages.js";
import { type Files, filesWith } from "../../files/files.js";
import { readApplicationFrom, readFirmware } from "../../import/read-application.js";
import { disk } from "../disk/read.js";
import { tell } from "../terminal/print.js";

export interface InputFlags {
  encoding?: string;
  firmware?: string;
}

export const encodingOption = (): Option =>
  new Option(
    "--encoding <name>",
    "the code page of files that are not Unicode, such as windows-1251 (default: guessed)",
  );

const told = new Set<string>();

/** Many tests may read one file. */
export function warnOnce(warning: Diagnostic): void {
  const text = formatDiagnostics([warning]);
  if (!told.has(text)) tell(text);
  told.add(text);
}

export async function filesFor({ encoding }: InputFlags, onWarning = warnOnce): Promise<Files> {
  if (encoding !== undefined) {
    await decoderFor(encoding).catch((error: Error) => {
      throw new InputError(`--encoding: ${error.message}`);
    });
  }
  return filesWith(disk, { encoding, onWarning });
}

export async function firmwareOf(
  { firmware }: InputFlags,
  files: Files,
): Promise<string | FirmwareProfile | undefined> {
  return firmware === undefined ? undefined : readFirmware(firmware, files);
}

export async function openApplication(path: string, flags: InputFlags): Promise<Application> {
  const files = await filesFor(flags);
  return loadApplication(await readApplicationFrom(path, files), await firmwareOf(flags, files));
}
