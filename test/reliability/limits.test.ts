// Each limit in docs/reliability.md on files, tried in a child with a cap on its heap and its time.

import { spawnSync } from "node:child_process";
import { truncateSync } from "node:fs";
import { expect, test } from "vitest";
import { archive, m221, xtwd } from "../import/support.js";
import { folderWith, TWIDO } from "../support/command.js";

const MEGABYTE = 2 ** 20;

function capped(folder, ...args) {
  const result = spawnSync(process.execPath, ["--max-old-space-size=768", TWIDO, ...args], {
    ...{ cwd: folder.path("."), encoding: "utf8" },
    ...{ timeout: 110_000, maxBuffer: 16 * MEGABYTE },
  });
  expect(result.signal).toBe(null);
  expect(result.stderr.length).toBeLessThan(40_000);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  return result;
}

const times = (length, make) => Array.from({ length }, (_, n) => make(n));
const lines = (length, make) => times(length, make).join("\n");
const project = (content) =>
  `<?xml version="1.0"?><ProjectDescriptor>${content}</ProjectDescriptor>`;
const aliases = (first) =>
  `k0: &a0 ${first}\n${lines(12, (n) => `k${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`)}`;
const entities = lines(9, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(9)}">`);
const scenario = (steps) =>
  `application: { list: LD 1 }\ntests: [{ steps: [${steps}, { expect: { S0: 0 } }] }]`;

/** The command that reads each kind of file. */
const commandFor = (name) =>
  ({
    "a.csv": ["run", "plain.il", "--stimuli", name],
    "a.scenario.yaml": ["test", name],
  })[name] ?? ["run", name];

// prettier-ignore
test.each([
  ["a list of 9 MB", "a.il", () => "(* x *)\n".repeat(1_200_000), /a\.il is larger than 8 MB/],
  ["60,000 instructions", "a.il", () => "LD 1\nST %M0\n".repeat(30_000), /50,000 instructions/],
  ["two million labels", "a.il", () => `${"%L1:".repeat(2400)}\n`.repeat(800), /50,000 instructions/],
  ["600,000 lines", "a.il", () => "\n".repeat(600_000), /a\.il:500001:1: error: .* 500,000 lines/],
  ["a line of 1 MB", "a.il", () => `LD 1\n[%MW0 := ${"(".repeat(1e6)}]`, /a\.il:2:1: error: .* 10,000 characters/],
  ["comments that never close", "a.il", () => "(* ".repeat(300_000), /a\.il:1:1: error/],
  ["parentheses 10,000 deep", "a.il", () => `LD 1\n${"AND( %M0\n".repeat(10_000)}`, /a\.il:10:1: error/],
  ["YAML 100,000 deep", "a.yaml", () => `list: ${"[".repeat(100_000)}`, /a\.yaml:1:10\d: error: .* 100 deep/],
  ["YAML of three million numbers", "a.yaml", () => `list: [${"1,".repeat(3e6)}]`, /1,000,000 tokens/],
  ["YAML of seven million lines", "a.yaml", () => `list: |\n${"\n".repeat(7e6)}  x`, /1,000,000 tokens or lines/],
  ["YAML aliases that multiply", "a.yaml", () => aliases("x"), /alias/],
  ["YAML aliases that multiply nothing", "a.yaml", () => aliases("[]"), /aliases.* 1,000,000 values/],
  ["a YAML alias inside its anchor", "a.yaml", () => "list: &a [*a]", /aliases.* 100 deep/],
  ["20,000 YAML anchors", "a.yaml", () => `list: [${times(20_000, (n) => `&a${n} 1`)}]`, /10,000 anchors/],
  ["XML entities that multiply", "a.smbp", () => `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e0 "x">${entities}]><a>&e9;</a>`, /a\.smbp.*DOCTYPE/],
  ["XML 100,000 deep", "a.smbp", () => project("<a>".repeat(1e5) + "</a>".repeat(1e5)), /a\.smbp.* 100 deep/],
  ["XML of five million tags", "a.smbp", () => project("<a/>".repeat(5e6)), /1,000,000 tags/],
  ["XML with a text of 9 MB", "a.smbp", () => project("x".repeat(9 * MEGABYTE)), /8 MB between two tags/],
  ["an expression 10,000 deep", "a.smbp", () => m221([`LD 1; [ %MW0 := ${"(".repeat(1e4)} ]`])["a.smbp"], /200 parts/],
  ["an archive of 2,001 files", "a.xar", () => archive(Object.fromEntries(times(2001, (n) => [`${n}.xtwd`, ""]))), /more than 2,000 files/],
  ["an archive with a file of 33 MB", "a.xar", () => archive({ "a.xtwd": new Uint8Array(33 * MEGABYTE) }), /a file above 32 MB/],
  ["a table with a line of 1 MB", "a.csv", () => `time (s),I0.0\n1,"${"x".repeat(1e6)}`, /a\.csv:2:1: error: .* 100,000 characters/],
  ["a table of ten million cells", "a.csv", () => `time (s),I0.0\n${`${",".repeat(999)}\n`.repeat(1e4)}`, /2,000,000 cells/],
  ["a run of 300 years", "a.scenario.yaml", () => scenario(Array(3).fill("{ powerCut: 36500d }")), /ends after 292 years/],
])("%s gets a short refusal", async (_, name, make, message) => {
  const folder = folderWith({ [name]: await make(), "plain.il": "LD %I0.0\nST %Q0.0" });
  const { status, stderr } = capped(folder, ...commandFor(name));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a file of 4 GB is refused without being read", () => {
  const folder = folderWith({ "a.il": "" });
  truncateSync(folder.path("a.il"), 2 ** 32);
  expect(capped(folder, "run", "a.il").stderr).toContain(
    "Cannot read a.il: it is larger than 64 MB",
  );
});

const symbols = (count) => `symbols:\n${lines(count, (n) => `  KEY${n}: MW${n % 3000}`)}\n`;

// Each of these once took the square of its size, or overflowed the stack.
// prettier-ignore
test.each([
  ["a heap of accents", "a.il", () => `(*a${"\u0316\u0301".repeat(1e6)}*)`, 0],
  ["line separators", "a.il", () => `(*${"x\u2028".repeat(2)}*)${"\u2028".repeat(1e6)}`, 0],
  ["blank lines under a table's header", "a.il", () => `name,a${"\n".repeat(4e5)}`, 2],
  ["no-break spaces in YAML", "a.yaml", () => `list: ""\nname: x${"\u00a0".repeat(1e6)}x`, 0],
  ["stray brackets in YAML", "a.yaml", () => `list: ""\n${"]".repeat(9e5)}`, 2],
  ["unknown names among many symbols", "a.yaml", () => `${symbols(5000)}list: |\n${lines(20_000, (n) => `  LD KEX${n}`)}`, 2],
  ["spaces in an instruction of a project", "a.smbp", () => m221([`LD 1; LD${" ".repeat(1e6)}x`])["a.smbp"], 2],
  ["a long comment in a project", "a.xtwd", () => xtwd(["LD 1", `ST %M0 (* ${"word ".repeat(1e5)}*)`]), 0],
])("%s come to an end", (_, name, make, expected) => {
  expect(capped(folderWith({ [name]: make() }), "run", name, "--scans", "1").status).toBe(expected);
});

test("a rung with 200,000 comments is drawn", () => {
  const folder = folderWith({ "a.il": `LD 1\nST %M0 ${"(*a*)".repeat(2e5)}` });
  expect(capped(folder, "ladder", "a.il", "-o", "a.svg").stdout).toBe("a.svg: 1 rung\n");
});
