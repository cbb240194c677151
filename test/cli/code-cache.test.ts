import { spawnSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { folderWith, TWIDO } from "../support/command.js";

const START = `const { script } = await import(${JSON.stringify(pathToFileURL(TWIDO))});
process.on("exit", () => console.error(script.cachedDataRejected));`;

// V8 refuses a cache that was made under other flags.
test.each([
  ["from its code cache", [], "false"],
  ["when V8 refuses the cache", ["--no-opt"], "true"],
])("the command runs %s", (_, flags, isRejected) => {
  const { path } = folderWith({ "a.il": "LD 1\nST %Q0.0" });
  const args = ["--input-type=module", "-", "run", path("a.il"), "--watch", "Q0.0", "--json"];
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, ...args], {
    input: START,
    encoding: "utf8",
  });
  expect([JSON.parse(stdout).values, stderr.trim()]).toEqual([{ "Q0.0": 1 }, isRejected]);
});
