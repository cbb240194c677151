// Comments, which stand between (* and *). Printouts put a space inside each mark.

import type { Place, Report } from "../text/diagnostics.js";

const OPEN = /\( ?\*/g;
const CLOSE = /\*\)/g;
const SPACED_CLOSE = /\* ?\)/g;

function find(pattern: RegExp, line: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(line);
}

/** Where the comment ends, or undefined if a new one opens on a later line first. */
function endOf(lines: string[], first: number, open: RegExpExecArray): Place | undefined {
  const pattern = open[0] === "(*" ? CLOSE : SPACED_CLOSE;
  for (let line = first; line < lines.length; line++) {
    const close = find(pattern, lines[line]!, line === first ? open.index + open[0].length : 0);
    // Taking the later comment's end as this one's would swallow the instructions between them.
    const reopened = line > first ? find(OPEN, lines[line]!, 0) : null;
    if (reopened && (!close || reopened.index < close.index)) return undefined;
    if (close) return { line, column: close.index + close[0].length };
  }
  return undefined;
}

/** The lines with each comment turned into spaces, so that columns stay as they were. */
export function blankComments(lines: string[], report: Report<Place>): string[] {
  const blanked: string[] = [];
  let resumeAt = 0;
  while (blanked.length < lines.length) {
    const index = blanked.length;
    const line = lines[index]!;
    if (resumeAt === 0 && !line.includes("*")) {
      blanked.push(line);
      continue;
    }
    let kept = " ".repeat(resumeAt);
    let open = find(OPEN, line, resumeAt);
    let end: Place | undefined;
    while (open) {
      kept += line.slice(kept.length, open.index);
      end = endOf(lines, index, open);
      if (end?.line !== index) break;
      kept += " ".repeat(end.column - open.index);
      open = find(OPEN, line, end.column);
    }
    blanked.push(open ? kept : kept + line.slice(kept.length));
    resumeAt = 0;
    if (open && end) {
      while (blanked.length < end.line) blanked.push("");
      resumeAt = end.column;
    } else if (open) {
      const place = { line: index + 1, column: open.index + 1 };
      report.error(place, "This comment is never closed. End it with *).");
    }
  }
  return blanked;
}
