// Remembers what a step was last done from, so that it is not done again for nothing.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

function filesOf(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesOf(join(path, name)));
}

export function stamp(stampFile, inputs) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesOf)) hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  return {
    isCurrent: existsSync(stampFile) && readFileSync(stampFile, "utf8") === digest,
    save() {
      mkdirSync(dirname(stampFile), { recursive: true });
      writeFileSync(stampFile, digest);
    },
  };
}
