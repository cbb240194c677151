import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

test("a good program gets its memory use, scan time and cross references", () => {
  const files = { "a.il": "LD %I1.9\nST %M9\n\nLD %M9\nIN %TM0\n[%MW4 := %KW1]" };
  const { status, stdout } = folderWith(files).twido("check", "a.il", "--json");
  const report = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(report).toMatchObject({
    ok: true,
    modules: ["TWDDDI16DT"],
    instructions: 5,
    memory: { bits: 16, words: 5, constants: 2, blocks: ["%TM0"] },
    // The overhead, five instructions, a block and a word operation.
    estimatedScanTime: (500 + 5 + 8 + 4) / 1000,
    diagnostics: [{ severity: "warning", file: "a.il", line: 5 }],
  });
  expect(report.crossReferences).toContainEqual({ address: "%M9", writes: [2], reads: [4] });
});

test("the first 50 errors are shown, with long lines cut and no control characters", () => {
  const files = { "a.il": `LD ${"%M0 ".repeat(5000)}\x1b[2J\nFOO \x1b[2J\n${"FOO\n".repeat(58)}` };
  const { status, stdout, stderr } = folderWith(files).twido("check", "a.il");
  expect([status, stdout]).toEqual([2, "a.il: 60 errors, 0 warnings\n"]);
  expect(stderr.match(/^a\.il:\d+:\d+: error/gm)).toHaveLength(50);
  expect(stderr).toContain("and 10 more");
  expect(stderr).not.toContain("\x1b");
  expect(Math.max(...stderr.split("\n").map((line) => line.length))).toBeLessThan(200);
});
