// Runs as-pect, which by itself succeeds even when it finds no test.

import { spawnSync } from "node:child_process";
import { stripVTControlCharacters } from "node:util";

const args = [
  "node_modules/@as-pect/cli/bin/asp.js",
  ...["--config", ".config/as-pect.config.js", "--as-config", ".config/as-pect.asconfig.json"],
  ...["--summary", "--no-logo"],
];
const { status, stdout } = spawnSync(process.execPath, args, {
  encoding: "utf8",
  stdio: ["ignore", "pipe", "inherit"],
});
process.stdout.write(stdout);
const passed = Number(/\[Tests\]:\s*(\d+)/.exec(stripVTControlCharacters(stdout))?.[1]);
if (status === 0 && !(passed > 0)) console.error("as-pect ran no test.");
process.exitCode = status === 0 && passed > 0 ? 0 : 1;
