// No command destroys what it reads, or a user's work of another kind.

import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { describe, expect, test } from "vitest";
import { folderWith, TWIDO } from "../support/command.js";

const scenario = "application: a.twido.yaml\ntests: [{ steps: [expect: { LAMP: 0 }] }]\n";
const FILES = {
  "a.twido.yaml": "program: a.il\nsymbols: symbols.csv\n",
  "a.il": "LD %I0.0\nST LAMP\n",
  // Nothing in it shows what it is.
  "symbols.csv": "Name,Object\nLAMP,Q0.0\n",
  "stimuli.csv": "time_ms,I0.0\n5,1\n",
  "a.scenario.yaml": scenario,
  "b.scenario.yaml": scenario,
  "P.smbp": fs.readFileSync("test/import/samples/conveyor.smbp"),
  "unit.json": '{ "format": 1, "extends": "2.5" }',
  "r.yaml": fs.readFileSync("test/verification/fixtures/arithmetic.emulator.recording.yaml"),
};

const contentsOf = (folder) =>
  Object.fromEntries(
    fs
      .readdirSync(folder.path("."), { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ name }) => [name, folder.read(name)]),
  );

function expectRefused(folder, line, message) {
  const before = contentsOf(folder);
  const { status, stderr } = folder.twido(...line.split(" "));
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(contentsOf(folder)).toEqual(before);
}

const expectDone = (folder, line) => expect(folder.twido(...line.split(" ")).status).toBe(0);

test.each([
  "ladder P.smbp -o P.smbp",
  "ladder P.smbp -o linked/P.smbp",
  "ladder a.twido.yaml -o a.il",
  "ladder a.twido.yaml -o soft.svg",
  "ladder a.twido.yaml -o hard.svg",
  "export a.twido.yaml -o symbols.csv",
  "export linked/a.twido.yaml -o a.il",
  "run a.twido.yaml --trace symbols.csv",
  "run a.twido.yaml --stimuli stimuli.csv --trace linked/stimuli.csv",
  "test a.scenario.yaml --junit a.scenario.yaml",
  "test . --junit symbols.csv",
  "test . --jobs 2 --junit symbols.csv",
  "import a.twido.yaml -o linked --force",
  "verify r.yaml --html linked/r.yaml",
  "verify r.yaml --firmware unit.json --html unit.json",
  "calibrate r.yaml --firmware unit.json -o unit.json",
  "record a.twido.yaml --serial ./no-device -o symbols.csv",
])("twido %s would destroy what it reads", (line) => {
  const folder = folderWith(FILES);
  fs.symlinkSync(".", folder.path("linked"));
  fs.symlinkSync("symbols.csv", folder.path("soft.svg"));
  fs.linkSync(folder.path("symbols.csv"), folder.path("hard.svg"));
  expectRefused(folder, line, /would destroy .*, which this command reads/);
});

test.each([
  ["test --junit a.scenario.yaml b.scenario.yaml", "a scenario"],
  ["ladder P.smbp -o a.il", "a program"],
  ["export P.smbp -o a.il", "a program"],
  ["export P.smbp -o a.twido.yaml", "an application"],
  ["ladder a.twido.yaml -o P.smbp", "a project"],
  ["ladder a.twido.yaml -o unit.json", "a firmware profile"],
  ["ladder a.twido.yaml -o r.yaml", "a recording"],
  ["calibrate r.yaml -o a.twido.yaml", "an application"],
])("twido %s would destroy %s", (line, kind) => {
  expectRefused(folderWith(FILES), line, `is ${kind}, and writing`);
});

test.each([
  ["notes.txt", Buffer.from("\uFEFF(* Pump *)\r\n001 ld %i0.0\r\n", "utf16le"), "a program"],
  ["list.txt", "LD%I0.0\rST%Q0.0", "a program"],
  ["app.json", '{\n  "list": "LD 1"\n}', "an application"],
  ["app.yml", "{ name: x, list: LD 1 }", "an application"],
  ["begun.scenario.yaml", "# to do\n", "a scenario"],
  ["backup", Buffer.from("PK\x03\x04"), "a project"],
  ["table.csv", "Symbol;Address\nA;%M0\n", "a table"],
  ["shift.csv", "Night shift\nHeure;START\n0:00:01;1\n", "a table"],
  ["bare.csv", "START,%I0.0\n", "a table"],
])("%s is known by its content, or else its name", (name, content, kind) => {
  expectRefused(folderWith({ ...FILES, [name]: content }), `ladder P.smbp -o ${name}`, kind);
});

test("probes are all written or none, and spare an application of the same name", () => {
  const folder = folderWith({ "arithmetic.twido.yaml": "list: LD 1\n" });
  expectRefused(folder, "probes -o .", /arithmetic.twido.yaml is an application/);
});

test.each([
  "ladder a.twido.yaml -o out.il",
  "export a.twido.yaml -o out.il",
  "run a.twido.yaml --trace out.csv",
  "run a.twido.yaml --trace out.vcd",
  "test . --junit out.xml",
  "verify r.yaml --html out.html",
  "calibrate r.yaml -o out.json",
  "probes -o out",
  "import P.smbp -o out",
  "wrap a.twido.yaml -o out",
])("twido %s replaces its own output, and leaves no draft", (line) => {
  const folder = folderWith(FILES);
  expectDone(folder, line);
  fs.appendFileSync(folder.path("a.il"), "ST %Q0.1\n");
  expectDone(folder, line);
  const names = fs.readdirSync(folder.path("."), { recursive: true });
  expect(names.filter((name) => name.endsWith(".new"))).toEqual([]);
});

describe("twido wrap", () => {
  const WRAP = "wrap a.twido.yaml -o .";

  test.each(["twido.yaml", "txt", "md"])("needs --force over an edited .%s", (ending) => {
    const folder = folderWith(FILES);
    expectDone(folder, WRAP);
    const [name, written] = [`a-wrapped.${ending}`, contentsOf(folder)];
    fs.appendFileSync(folder.path(name), "# mine\n");
    expectRefused(folder, WRAP, new RegExp(`${name} exists already.*--force`));
    expectDone(folder, `${WRAP} --force`);
    expect(contentsOf(folder)).toEqual(written);
  });

  test("takes neither other line ends nor the lack of checksums for an edit", () => {
    const folder = folderWith(FILES);
    expectDone(folder, WRAP);
    const written = folder.read("a-wrapped.twido.yaml");
    const bare = written.replace(/^# Checksums.*\n/m, "").replaceAll("\n", "\r\n");
    fs.writeFileSync(folder.path("a-wrapped.twido.yaml"), bare);
    expectDone(folder, WRAP);
    expect(folder.read("a-wrapped.twido.yaml")).toBe(written);
  });
});

test.each([
  ["import P.smbp -o", "name.twido.yaml", "P.twido.yaml"],
  ["wrap a.twido.yaml -o", "wrapped.txt", "a-wrapped.txt"],
  ["test a.scenario.yaml --coverage", "lcov.info", "index.html"],
])("twido %s %s makes a folder, and warns of it once", (line, name, written) => {
  const folder = folderWith(FILES);
  const warningsFor = (output) =>
    folder.twido(...line.split(" "), output).stderr.match(/\S+ is named like a file/g);
  expect(warningsFor(name)).toEqual([`${name} is named like a file`]);
  expect(fs.readdirSync(folder.path(name))).toContain(written);
  expect([warningsFor(name), warningsFor("v1.2")]).toEqual([null, null]);
});

test("a link stays a link, and a file keeps its permissions", () => {
  const folder = folderWith({ ...FILES, "real.svg": "old" });
  fs.chmodSync(folder.path("real.svg"), 0o660);
  for (const [link, target] of Object.entries({ "a.svg": "real.svg", "b.svg": "new.svg" })) {
    fs.symlinkSync(target, folder.path(link));
    expectDone(folder, `ladder a.twido.yaml -o ${link}`);
    expect(fs.readlinkSync(folder.path(link))).toBe(target);
    expect(folder.read(target)).toContain("<svg");
  }
  expect(fs.statSync(folder.path("real.svg")).mode & 0o777).toBe(0o660);
});

const inShell = (folder, script) =>
  spawnSync("sh", ["-c", script, process.execPath, TWIDO], {
    cwd: folder.path("."),
    encoding: "utf8",
  });

test("standard output is written to, not replaced", () => {
  const { stdout } = inShell(folderWith(FILES), '"$0" "$1" ladder P.smbp -o /dev/stdout | cat');
  expect(stdout).toContain("</svg>");
});

test.each(["ladder P.smbp -o out.csv", "run P.smbp --for 1h --watch S5 --trace out.csv"])(
  "twido %s keeps the earlier file if the new one does not fit",
  (line) => {
    const folder = folderWith({ ...FILES, "out.csv": "earlier" });
    const before = contentsOf(folder);
    const { status, stderr } = inShell(folder, `ulimit -f 1; "$0" "$1" ${line}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("Cannot write out.csv")]);
    expect(contentsOf(folder)).toEqual(before);
  },
);
