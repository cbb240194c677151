// The step that checks what the operator display shows.

import * as z from "zod/mini";
import type { Twido } from "../../core/controller/twido.js";
import { list, text } from "../../core/schema/schema-parts.js";
import type { KeyReport } from "../../core/schema/validate.js";
import type { Action } from "./check-steps.js";

const lineSchema = z.union([text, z.number()], "text");

/** Spaces do not count, so that a line can be typed as it reads. YAML drops the plus of +123. */
function isShown(expected: string | number, actual: string): boolean {
  const ignored = typeof expected === "number" ? /[ +]/g : / /g;
  return String(expected).replace(ignored, "") === actual.replace(ignored, "");
}

export function prepareDisplay(
  { display }: Twido,
  given: unknown,
  report: KeyReport,
): Action | undefined {
  const lines = report.validate(
    list(lineSchema, 1, 2),
    typeof given === "string" ? [given] : given,
  );
  report.attempt(() => display.require());
  return (
    lines &&
    (() =>
      lines.flatMap((line, at) => {
        const [label, actual] = [`Line ${at + 1} of the display`, display.lines[at]!];
        return isShown(line, actual) ? [] : { label, expected: `"${line}"`, actual: `"${actual}"` };
      }))
  );
}
