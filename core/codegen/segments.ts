// Cuts a program into segments, which have one way in, and groups them into parts, one function each.

import { NumberType, Op } from "../assembly/shared/opcodes.js";
import type { Bytecode, CodeRecord } from "./records.js";

/** The interpreter runs the rest of a segment when an event falls in it, or a float goes wrong. */
const SHORT_SEGMENT = 128;
/** Where neither can happen, values stay in registers for longer. */
const LONG_SEGMENT = 1024;
const SHORT_JUMP = 32;
/** An optimising compiler's time grows faster than a function's size. */
const PART_RECORDS = 2048;

export interface Segment {
  start: number;
  end: number;
  part: number;
  /** Its number within the part. */
  index: number;
}

const branches = ({ op }: CodeRecord): boolean =>
  op === Op.JUMP || op === Op.CALL || op === Op.TIMED;

export function cutIntoParts({ records, subroutines }: Bytecode, hasEvents: boolean): Segment[][] {
  const starts = new Set([0, ...subroutines.values()]);
  const shortJumps: [from: number, to: number][] = [];
  records.forEach(({ op, target }, position) => {
    if (target !== undefined) {
      const isNear = op === Op.JUMP && target > position && target - position <= SHORT_JUMP;
      if (isNear && !records.slice(position + 1, target).some(branches))
        shortJumps.push([position, target]);
      else starts.add(target);
    }
    // A timed service may move the deadline, so the next record must look at it again.
    if (op === Op.CALL || op === Op.TIMED) starts.add(position + 1);
  });
  // A short jump, as over a Grafcet step, stays within its segment if nothing else leads in.
  const uncut = new Set<number>();
  for (const [from, to] of shortJumps) {
    for (let position = from + 1; position < to; position++) {
      if (starts.has(position)) starts.add(to);
      uncut.add(position);
    }
  }

  const parts: Segment[][] = [[]];
  let lastFloat = -1;
  for (let start = 0, end = 1; end <= records.length; end++) {
    const { op, type } = records[end - 1]!;
    if (op === Op.OPERATE && type === NumberType.FLOAT) lastFloat = end - 1;
    const most = hasEvents || lastFloat >= start ? SHORT_SEGMENT : LONG_SEGMENT;
    const hasRoom = end - start < most || uncut.has(end);
    if (end < records.length && !starts.has(end) && hasRoom) continue;
    if (end - (parts.at(-1)![0]?.start ?? start) > PART_RECORDS) parts.push([]);
    const segments = parts.at(-1)!;
    segments.push({ start, end, part: parts.length - 1, index: segments.length });
    start = end;
  }
  return parts;
}
