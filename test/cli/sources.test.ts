import { linkSync, renameSync } from "node:fs";
import { expect, test } from "vitest";
import { noteSource, sourceAt } from "../../host/node/disk/sources.js";
import { folderWith } from "../support/command.js";

test("a file that was read is known under any name, for as long as it is there", () => {
  const { path } = folderWith({ "a.il": "END", "new.il": "END" });
  noteSource(path("a.il"));
  linkSync(path("a.il"), path("b.il"));
  expect(sourceAt(path("b.il"))).toBe(path("a.il"));
  // The number of the first a.il now belongs to another name alone, as when a disk gives it out again.
  renameSync(path("new.il"), path("a.il"));
  expect(sourceAt(path("b.il"))).toBeUndefined();
});
