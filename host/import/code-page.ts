// Text that is not Unicode is read as Windows-1252, which makes nonsense of any other alphabet.

import { type ApplicationSource, originOf, withOrigin } from "../../core/application/source.js";
import { splitLines } from "../../core/text/decode.js";
import { diagnosticAt, type Location } from "../../core/text/diagnostics.js";

const HIGH = "[\x81-\x9f\xa1-\xff\u0152-\u02dc\u2013-\u2122]";
/** No Western word has four accented letters and no other. A rule of one or two signs is no word. */
const GARBLED = new RegExp(
  `(?<![A-Za-z]|${HIGH})(?=(.)(?!\\1)(.)(?!\\1|\\2))${HIGH}{4,}(?![A-Za-z]|${HIGH})`,
);

function firstGarbled(source: ApplicationSource): [word: string, at: Location] | undefined {
  const { list, locateInList, locateKey } = originOf(source);
  const inList = GARBLED.exec(list);
  if (inList) {
    const before = splitLines(list.slice(0, inList.index));
    return [inList[0], locateInList({ line: before.length, column: before.at(-1)!.length + 1 })];
  }
  for (const key of ["name", "symbols", "animationTables"] as const) {
    const [word] = GARBLED.exec(JSON.stringify(source[key] ?? "")) ?? [];
    if (word) return [word, locateKey([key])];
  }
  return undefined;
}

export function withCodePageWarning(source: ApplicationSource): ApplicationSource {
  const [word, at] = firstGarbled(source) ?? [];
  if (!at) return source;
  const origin = originOf(source);
  const message = `"${word!.slice(0, 20)}" looks garbled: text that is not Unicode is read as Windows-1252. Save the original file as UTF-8.`;
  const diagnostics = [...(origin.diagnostics ?? []), diagnosticAt(at, "warning", message)];
  return withOrigin(source, { ...origin, diagnostics });
}
