// The settings that a program needs, for typing into TwidoSoft or TwidoSuite.

import { stringify } from "yaml";
import type { ApplicationSource } from "../../core/application/source.js";

export function sheetOf(source: ApplicationSource, purpose: string): string {
  const { name, model, scan, objects, events, ports, ethernet } = source;
  const settings = stringify(
    { model, scan, objects, events, ports, ethernet },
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
