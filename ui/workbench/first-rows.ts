// What the animation table begins with.

import type { ApplicationSource } from "../../core/application/source.js";
import type { TableRow } from "../../host/browser/storage.js";

const MOST_SYMBOLS = 12;
const COUNTING_BLOCK = /^%?(TM|C|FC|VFC)\d+$/i;
const OTHER_BLOCK = /^%?(SBR|SC|R|DR|PWM|PLS|MSG|PID)\d+$/i;

/** The application's own tables, or else its first symbols. */
export function firstRows({ animationTables, symbols }: ApplicationSource): TableRow[] {
  const own = new Set(
    Object.values(animationTables ?? {})
      .flat()
      .map(String),
  );
  const named = Object.entries(symbols ?? {})
    .filter(([, address]) => !OTHER_BLOCK.test(address))
    .map(([symbol, address]) => (COUNTING_BLOCK.test(address) ? `${symbol}.V` : symbol));
  return (own.size > 0 ? [...own] : named.slice(0, MOST_SYMBOLS)).map((address) => ({
    address,
    format: "decimal",
  }));
}
