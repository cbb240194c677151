// Never write these fixtures again: they stand for what users have stored.

import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

test("an application, a scenario and a calibrated profile of format 1 open and agree", () => {
  const folder = folderWith();
  cpSync("test/fixtures/files-format-1", folder.path("."), { recursive: true });
  const { status, stdout } = folder.twido("test", "mixer.scenario.yaml", "--firmware", "unit.json");
  expect([status, stdout]).toEqual([0, expect.stringContaining("3 passed, 0 failed")]);
});
