// Lines such as `plc.get("Q0.0"); // 1`, whose comment shows their value.

import { expect } from "vitest";
import { parse } from "yaml";

const SHOWN = /^(?:console\.log\((.*)\)|(.*)); \/\/ ([-\d"[{].*|true|false)$/gm;

/** The code, changed to gather those values in `results`. */
export const withResults = (code) =>
  `const results = [];\n${code.replace(SHOWN, "results.push($1$2);")}`;

/** An object that ends in `…` has more keys than are shown. */
export function expectShown(results, code) {
  const shown = [...code.matchAll(SHOWN)].map(([, , , text]) =>
    text.includes("…") ? expect.objectContaining(parse(text.replace(", …", ""))) : parse(text),
  );
  expect(results, code).toEqual(shown);
}
