/** List text from instructions with " | " between them, one to a line. */
export const lines = (...parts) => parts.join(" | ").split(" | ").join("\n");

/** The positions that `steps` steps of that size come to; undefined between scans. */
export function walk(plc, size, steps) {
  return Array.from({ length: steps }, () => (plc.debugger.step(size), plc.debugger.position));
}

export const linesOf = (positions) => positions.map((position) => position?.line);

export const isSame = (one, other) => Buffer.from(one.snapshot()).equals(other.snapshot());

/** Runs whole scans, going on from every stop. */
export function scanThrough(plc, scans = 1) {
  for (const last = plc.scans + scans; plc.scans < last;) plc.scan();
}
