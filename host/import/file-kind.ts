// What a file is, from its content.

import { SECTIONS } from "../../core/application/schema.js";
import { decodeText } from "../../core/text/decode.js";
import { InputError } from "../../core/text/diagnostics.js";
import type { Files } from "../files.js";

export type FileKind = "7z" | "zip" | "xml" | "yaml" | "list";

const LONGEST_TEXT = 8 * 2 ** 20;
const SIGNATURES = { "7z": [0x37, 0x7a, 0xbc, 0xaf, 0x27, 0x1c], zip: [0x50, 0x4b, 3, 4] };
// Stray text before the declaration makes a damaged project, not a list.
const XML = /^(?:\s*<[?!\p{L}]|(?!\s*(?:\(|#|-{4})).{0,40}<\?xml)/u;
const KEYS = Object.keys(SECTIONS).join("|");
const APPLICATION_KEY = new RegExp(
  `^[^\\S\\r\\n\\u2028\\u2029]*["']?(?:${KEYS})["']?\\s*:(?!=)`,
  "im",
);
const LIST_COMMENT = /\( ?\*(?:(?!\( ?\*)[^])*?\* ?\)/g;
const FIRST_INSTRUCTION = /^[\s\d-]*(?:LD[NRF]?|BLK|SECTION)\s/i;
// What joining files, copying from a web page and DOS editors leave behind.
const DEBRIS = /[\uFEFF\u200B]|^```\w*$|\cZ(?!\s*\S)/gm;

function archiveKind(bytes: Uint8Array): "7z" | "zip" | undefined {
  return (["7z", "zip"] as const).find((kind) =>
    SIGNATURES[kind].every((byte, at) => bytes[at] === byte),
  );
}

/** `mend` says what to give instead of a binary file. */
export function textOf(bytes: Uint8Array, path: string, mend: string): string {
  const text = decodeText(bytes).replace(DEBRIS, "");
  if (text.includes("\0") || archiveKind(bytes))
    throw new InputError(`${path} is not a text file. ${mend}`);
  // Putting a heap of accents in order takes the square of their number. No language has one.
  return /\p{M}{32}/u.test(text) ? text : text.normalize("NFC");
}

export async function readText(path: string, files: Files): Promise<string> {
  return textOf(await files.read(path), path, "Save it as plain text, in UTF-8.");
}

/** The name settles only what the content leaves open. */
export function identify(bytes: Uint8Array, path: string): { kind: FileKind; text: string } {
  const archive = archiveKind(bytes);
  if (archive) return { kind: archive, text: "" };
  const twidoSoft =
    "which cannot be read. Export its program as list text, or convert it in TwidoSuite.";
  const isTwd = /\.twd$/i.test(path);
  const mend = isTwd
    ? `It is a TwidoSoft application (.twd), ${twidoSoft}`
    : `Give a list, a .twido.yaml or a project. It may be a TwidoSoft .twd, ${twidoSoft}`;
  const text = textOf(bytes, path, mend);
  if (XML.test(text)) return { kind: "xml", text };
  if (text.length > LONGEST_TEXT)
    throw new InputError(
      `${path} is larger than 8 MB, far more than a Twido holds. Check that it is the right file.`,
    );
  const code = text.replace(LIST_COMMENT, "");
  if (/^\s*\{/.test(code) || APPLICATION_KEY.test(code)) return { kind: "yaml", text };
  if (FIRST_INSTRUCTION.test(code)) return { kind: "list", text };
  if (isTwd) throw new InputError(`${path} is a TwidoSoft application (.twd), ${twidoSoft}`);
  if (/\.(xar|xpr|xtwd|smb[pe])$/i.test(path)) {
    const what = text.trim() === "" ? "is empty" : "has a project's name, but not its content";
    throw new InputError(`${path} ${what}. Copy it again, or save the project again.`);
  }
  return { kind: /\.(ya?ml|json)$/i.test(path) ? "yaml" : "list", text };
}
