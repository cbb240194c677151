// The recordings that a command is given.

import { InputError } from "../../../core/text/diagnostics.js";
import { printable } from "../../../core/text/printable.js";
import type { Files } from "../../files/files.js";
import { readRecording, type RecordingFile } from "../../verification/recordings/recording.js";
import { valuableKindOf } from "../disk/file-kinds.js";
import { expandPatterns, filesIn, isFolder } from "../disk/patterns.js";
import { tell } from "../terminal/print.js";

/** Applications, profiles and the like may lie beside the recordings. */
function recordingsIn(folder: string): string[] {
  const found = filesIn(folder, /\.(ya?ml|json)$/i).filter((path) => {
    const kind = valuableKindOf(path);
    if (!kind) tell(`warning: ${printable(path)} is not a recording, so it is left out.`);
    return kind === "a recording";
  });
  if (found.length > 0) return found;
  throw new InputError(`${folder} holds no recording. Make one with twido record.`);
}

/** Takes files, patterns and folders. */
export async function readRecordings(given: string[], files: Files): Promise<RecordingFile[]> {
  const paths = expandPatterns(given).flatMap((path) =>
    isFolder(path) ? recordingsIn(path) : path,
  );
  const recordings: RecordingFile[] = [];
  for (const path of new Set(paths)) recordings.push(await readRecording(path, files));
  return recordings;
}
