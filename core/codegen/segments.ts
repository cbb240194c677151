// Cuts a program into segments, which have one way in, and groups them into parts, one function each.

import { Op } from "../assembly/shared/opcodes.js";
import type { Bytecode } from "./records.js";

/** When something falls due, the interpreter runs a whole segment, so they are kept short. */
const SEGMENT_RECORDS = 128;
/** An optimising compiler's time grows faster than a function's size. */
const PART_RECORDS = 2048;

export interface Segment {
  start: number;
  end: number;
  part: number;
  /** Its number within the part. */
  index: number;
}

export function cutIntoParts({ records, subroutines }: Bytecode): Segment[][] {
  const starts = new Set([0, ...subroutines.values()]);
  records.forEach(({ op, target }, position) => {
    if (target !== undefined) starts.add(target);
    // A timed service may move the deadline, so the next record must look at it again.
    if (op === Op.CALL || op === Op.TIMED) starts.add(position + 1);
  });

  const parts: Segment[][] = [[]];
  for (let start = 0, end = 1; end <= records.length; end++) {
    if (end < records.length && !starts.has(end) && end - start < SEGMENT_RECORDS) continue;
    if (end - (parts.at(-1)![0]?.start ?? start) > PART_RECORDS) parts.push([]);
    const segments = parts.at(-1)!;
    segments.push({ start, end, part: parts.length - 1, index: segments.length });
    start = end;
  }
  return parts;
}
