// Runs the npm that started this script. The one first on a script's PATH is an old copy that a
// dependency of as-pect brings along.

import { execFileSync } from "node:child_process";

export function npm(args, options) {
  const script = process.env.npm_execpath;
  const [command, ...first] = script ? [process.execPath, script] : ["npm"];
  const quiet = ["--no-audit", "--no-fund", "--loglevel=error"];
  return execFileSync(command, [...first, ...args, ...quiet], {
    stdio: ["ignore", 2, 2],
    ...options,
  });
}
