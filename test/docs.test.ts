import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { GENERATED_PAGES, withTables } from "../docs/tables.js";
import { folderWith } from "./support/command.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

test.each(GENERATED_PAGES)("the tables in %s are up to date (npm run docs)", (page) => {
  const text = readFileSync(page, "utf8");
  expect(text).toBe(withTables(text));
});

test.each(PAGES)("every link in %s leads somewhere", (page) => {
  const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(
    ([, path]) => path,
  );
  expect(links.filter((path) => !existsSync(join(dirname(page), path)))).toEqual([]);
});

test("the README lists every page", () => {
  const readme = readFileSync("README.md", "utf8");
  expect(PAGES.slice(1).filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});

const blocksOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```\w*\n([^]*?)^```/gm)].map(([, code]) => code);

test("Getting started does what it says", () => {
  const [list, application, shown, scenario] = blocksOf("docs/getting-started.md");
  const folder = folderWith({
    "fan.il": list,
    "fan.twido.yaml": application,
    "fan.scenario.yaml": scenario,
  });
  const [, command, output] = /^\$ twido (.*)\n([^]*)/.exec(shown);
  expect(folder.twido("check", "fan.il").stdout + folder.twido("check", "fan.il").stderr).toMatch(
    /warning.*%TM0/,
  );
  expect(folder.twido(...command.split(" ")).stdout).toBe(output);
  expect(folder.twido("test", ".").stdout).toContain("1 passed, 0 failed");
});

test("the application that shows every key loads", () => {
  const [application] = blocksOf("docs/applications.md");
  const folder = folderWith({
    "a.twido.yaml": application,
    "mixer.il": "LD START\nIN %TM0\nEND\nSR2:\nLD 1\nST %M0\nRET",
  });
  expect(folder.twido("check", "a.twido.yaml")).toMatchObject({ status: 0, stderr: "" });
});
