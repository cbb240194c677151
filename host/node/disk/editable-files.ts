// Outputs that users go on to edit. Writing them again must not undo that.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { InputError } from "../../../core/text/diagnostics.js";
import { sourceAt } from "./sources.js";
import { type Output, writeFiles } from "./write.js";

export interface TextOutput extends Output {
  content: string;
}

const SEAL_WORDS = "# Checksums, by which twido knows that these files are unedited:";
const SEAL = new RegExp(`^${SEAL_WORDS}(.*)\\r?\\n`, "m");

/** Git may change the line ends, which is no edit. */
const checksumOf = (text: string): string =>
  createHash("sha256")
    .update(text.replace(SEAL, "").replaceAll("\r\n", "\n"))
    .digest("hex")
    .slice(0, 12);

const linesOf = (text: string): string =>
  text
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .trimEnd();

function textAt(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    // If anything is there, writing will say what is wrong with it.
    return undefined;
  }
}

/** Notes the checksums of them all in the first, which is YAML, so that a later run may replace them. */
export function sealed(outputs: TextOutput[]): TextOutput[] {
  const seal = [SEAL_WORDS, ...outputs.map(({ content }) => checksumOf(content))].join(" ");
  return outputs.with(0, { ...outputs[0]!, content: `${outputs[0]!.content}${seal}\n` });
}

const checksumsIn = (text = ""): string => SEAL.exec(text)?.[1] ?? "";

/** Whether a file is there that was not sealed as it now is. */
export function isEdited(path: string): boolean {
  const text = textAt(path);
  return text !== undefined && !checksumsIn(text).includes(checksumOf(text));
}

export function writeEditable(outputs: TextOutput[], force = false): void {
  const found = outputs.map(({ path }) => textAt(path));
  const checksums = checksumsIn(found[0]);
  // A list that is imported into its own folder stays as its owner wrote it.
  const changed = outputs.filter(({ path, content }, index) =>
    sourceAt(path) ? linesOf(content) !== linesOf(found[index] ?? "") : content !== found[index],
  );
  const edited = outputs.find(({ content }, index) => {
    const checksum = found[index] === undefined ? undefined : checksumOf(found[index]);
    return checksum && checksum !== checksumOf(content) && !checksums.includes(checksum);
  });
  if (edited && !force) {
    throw new InputError(
      `${edited.path} exists already, and may hold your edits. Choose another folder, or add --force to replace it.`,
    );
  }
  writeFiles(...changed.map((output) => ({ ...output, force: true })));
}
