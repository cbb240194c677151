// The pages themselves: their tables, links, and what they say of quirks and options.

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { QUIRK_CHOICES } from "../../core/firmware/quirks.js";
import { GENERATED_PAGES, withTables } from "../../docs/tables.js";
import { example, EXAMPLES, FENCE, kindOf, NOT_RUN, PAGES, textOf } from "./examples.js";

const proseOf = (page) => textOf(page).replace(FENCE, "");

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );

test.each(GENERATED_PAGES)("the tables in %s are up to date (npm run docs)", (page) => {
  expect(textOf(page)).toBe(withTables(textOf(page)));
});

test.each(PAGES)("every link in %s leads to a file, and to a heading in it", (page) => {
  const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) => link);
  const broken = links.filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test.each(PAGES)("every source path that %s names exists", (page) => {
  const paths = proseOf(page).match(
    /(?<=`)(core|host|ui|test|bench|dist|firmware-images|\.ci|\.config)\/[\w./-]*(?=`)/g,
  );
  expect((paths ?? []).filter((path) => !existsSync(path))).toEqual([]);
});

test("the README lists every page", () => {
  expect(PAGES.slice(1).filter((page) => !textOf("README.md").includes(`(${page})`))).toEqual([]);
});

test("every example is in a language that a test runs, or is excused", () => {
  expect(EXAMPLES.filter((one) => !kindOf(one))).toEqual([]);
  for (const [page, text] of NOT_RUN) expect(() => example(page, text)).not.toThrow();
});

test("each quirk has its values in Firmware profiles, the default first", () => {
  const rows = proseOf("docs/firmware.md").matchAll(/^\| (`[^|]*`) \| ([^|]*) \|$/gm);
  const words = (cell) => cell.match(/(?<=`)[a-z][\w-]*(?=`)/g) ?? [];
  const listed = [...rows].flatMap(([, names, values]) =>
    words(names).map((name) => [name, words(values)]),
  );
  expect(Object.fromEntries(listed)).toMatchObject(QUIRK_CHOICES);
});

const COMMANDS =
  "run check test prove compare serve ladder import export probes wrap record verify calibrate";

const commandNamed = async (name) =>
  (await import(`../../host/node/commands/${name === "compare" ? "prove" : name}.ts`))[
    `${name}Command`
  ];

test.each(["run", "check", "serve", "ladder", "export", "wrap"])(
  "the help of twido %s offers projects, as the docs do",
  async (name) => {
    expect((await commandNamed(name)).helpInformation()).toContain("a list file or a project");
  },
);

test.each(COMMANDS.split(" "))("the options of twido %s are those in the docs", async (name) => {
  const command = await commandNamed(name);
  // Its own sections, and the rows of tables that name it.
  const said = ["command-line", "verification"]
    .flatMap((page) => proseOf(`docs/${page}.md`).split(/^## /m))
    .flatMap((section) =>
      section.startsWith(`twido ${name}`)
        ? section
        : section.match(
            new RegExp(`^\\| (\`twido ${name} |\`--.*\\|.*\`${name}\`.*\\|.*\\|).*`, "gm"),
          ),
    )
    .join("\n")
    .replace(/npx vitest.*/g, "");
  const options = command.options.map(({ short, long }) => short ?? long);
  expect([...new Set(said.match(/(?<![\w-])(--[a-z][\w-]*|-o\b)/g))].sort()).toEqual(
    options.sort(),
  );
});
