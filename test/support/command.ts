import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const TWIDO = resolve("dist/twido.js");

/** A folder with these files, removed after the test, in which the built command can be run. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "twido-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  return {
    path,
    read: (name) => readFileSync(path(name), "utf8"),
    twido: (...args) =>
      spawnSync(process.execPath, [TWIDO, ...args], { cwd: folder, encoding: "utf8" }),
  };
}
