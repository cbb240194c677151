// JavaScript in the docs runs in Node, against the built package, and gives the values shown.

import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "vitest";
import { folderWith } from "../support/command.js";
import { checkExamples, SHIPPED_FILES } from "./examples.js";
import { expectShown, withResults } from "./shown-values.js";

/** What a page takes for granted, unless the example has its own. */
const GIVEN = [
  [/^import .*Controller/m, 'import { Controller } from "twido-emulator";'],
  [/^const plc =/m, 'const plc = await Controller.create("LD %I0.0\\nST %Q0.0");'],
];

checkExamples("scripts", {}, (code) => {
  const folder = folderWith({
    ...SHIPPED_FILES,
    "example.mjs": [
      ...GIVEN.filter(([own]) => !own.test(code)).map(([, line]) => line),
      withResults(code),
      "console.log(JSON.stringify(results));",
    ].join("\n"),
  });
  mkdirSync(folder.path("node_modules"));
  symlinkSync(resolve("."), folder.path("node_modules/twido-emulator"), "junction");
  const run = spawnSync(process.execPath, ["example.mjs"], {
    cwd: folder.path("."),
    encoding: "utf8",
  });
  expect(run, code).toMatchObject({ status: 0, stderr: "" });
  expectShown(JSON.parse(run.stdout.trim().split("\n").at(-1)), code);
});
