import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const aliases = Array.from(
  { length: 9 },
  (_, n) => `k${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`,
).join("\n");
const entities = Array.from(
  { length: 9 },
  (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(9)}">`,
).join("");

test.each([
  ["a list of 9 MB", "a.il", "(* x *)\n".repeat(1_200_000), /a\.il is larger than 8 MB/],
  ["60,000 instructions", "a.il", "LD 1\nST %M0\n".repeat(30_000), /50,000 instructions/],
  ["a line of 1 MB", "a.il", `LD 1\n[%MW0 := ${"(".repeat(1e6)}]`, /a\.il:2:\d+: error/],
  ["comments that never close", "a.il", "(* ".repeat(300_000), /a\.il:1:1: error/],
  ["parentheses 10,000 deep", "a.il", `LD 1\n${"AND( %M0\n".repeat(10_000)}`, /a\.il:10:1: error/],
  ["YAML 100,000 deep", "a.yaml", `list: ${"[".repeat(100_000)}`, /a\.yaml:1:\d+: error/],
  ["YAML aliases that multiply", "a.yaml", `k0: &a0 x\n${aliases}`, /alias/],
  [
    "XML entities that multiply",
    "a.smbp",
    `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e0 "x">${entities}]><ProjectDescriptor>&e9;</ProjectDescriptor>`,
    /a\.smbp/,
  ],
  [
    "XML 100,000 deep",
    "a.smbp",
    `<?xml version="1.0"?>${"<a>".repeat(100_000)}${"</a>".repeat(100_000)}`,
    /a\.smbp/,
  ],
])("%s gets a short refusal", (_, name, content, message) => {
  const { status, stderr } = folderWith({ [name]: content }).twido("run", name);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr.length).toBeLessThan(40_000);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("a file of 4 GB is refused without being read", () => {
  const folder = folderWith({ "a.il": "" });
  truncateSync(folder.path("a.il"), 2 ** 32);
  expect(folder.twido("run", "a.il").stderr).toContain("Cannot read a.il: it is larger than 64 MB");
});
