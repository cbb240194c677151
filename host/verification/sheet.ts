// The settings that a program needs, for typing into TwidoSoft or TwidoSuite.

import { stringify } from "yaml";
import type { ApplicationSource } from "../../core/application/source.js";

export function sheetOf(source: ApplicationSource, purpose: string): string {
  const { name, model, options, modules, scan, objects, events, schedules, ports, ethernet } =
    source;
  const settings = stringify(
    { model, options, modules, scan, objects, events, schedules, ports, ethernet },
    { aliasDuplicateObjects: false },
  );
  const mode = scan?.period ? "periodic" : "normal (cyclic)";
  return [
    `## ${name}`,
    `${purpose}.`,
    `Program: \`${name}.txt\`. Scan mode: ${mode}. Leave what is not listed at its default.`,
    `\`\`\`yaml\n${settings}\`\`\`\n`,
  ].join("\n\n");
}
