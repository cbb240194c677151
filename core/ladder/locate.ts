// From a line of the list to the rung and cell that were written as it. An edited rung keeps its
// own drawing, so its elements do not know their new lines.

import { type Cell, type Part, type Rung, sourcesOf } from "./rung.js";
import { toLadder } from "./to-ladder.js";

const signatureOf = (part: Part): string =>
  `${part.kind} ${"operand" in part ? part.operand.replace(/\s/g, "") : ""}`;

function cellOfLine(rung: Rung, text: string, line: number): Cell | undefined {
  const [read] = toLadder(text).rungs;
  if (rung.form === "list" || read?.form !== "ladder") return undefined;
  const found = read.elements.find((one) => sourcesOf(one).some((source) => source.line === line));
  if (!found) return undefined;
  const alike = <P extends Part & Cell>(parts: P[]): P[] =>
    parts
      .filter((one) => signatureOf(one) === signatureOf(found))
      .sort((a, b) => a.row - b.row || a.column - b.column);
  return alike(rung.elements)[alike(read.elements).indexOf(found)];
}

/** `texts` are those that the rungs were written as. A line past the end is in the last rung. */
export function locateLine(
  rungs: Rung[],
  texts: string[],
  line: number,
): { rung: Rung; cell?: Cell } {
  let index = 0;
  for (; index < rungs.length - 1; index++) {
    const length = texts[index]!.match(/\r\n|\r|\n/g)?.length ?? 0;
    if (line <= length) break;
    line -= length;
  }
  return { rung: rungs[index]!, cell: cellOfLine(rungs[index]!, texts[index]!, line) };
}
