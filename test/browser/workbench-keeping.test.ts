// Nobody loses work: unfinished rungs, several tabs, and what the first release stored.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inBrowser } from "../support/browser.js";
import {
  choose,
  downloaded,
  editor,
  ladder,
  lamp,
  openFiles,
  press,
  seen,
  type,
  workbench,
} from "./support.js";

const open = inBrowser();
const RELEASED = JSON.parse(readFileSync("test/fixtures/browser-format-1.json", "utf8"));

async function listIn(page) {
  await choose(page, "List");
  return editor(page).innerText();
}

async function anotherTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

test("an unfinished rung, and the whole one after it, outlast Save, Share and a reload", async () => {
  const page = await workbench(open);
  await openFiles(page, "empty", { "empty.twido.yaml": 'list: ""' });
  await ladder(page).getByRole("application").focus();
  for (const keys of ["c%I0.0\n", "Control+Enter", "c%I0.1\no%Q0.1\n"])
    await (keys.endsWith("\n")
      ? page.keyboard.type(keys, { delay: 20 })
      : page.keyboard.press(keys));
  const showsBoth = async (one) => {
    await seen(() => ladder(one).locator(".address").allTextContents()).toEqual([
      "%I0.0",
      "%I0.1",
      "%Q0.1",
    ]);
    const problems = one.getByRole("log", { name: "Problems" });
    await seen(() => problems.getByText("This rung is unfinished").count()).toBe(1);
  };
  await showsBoth(page);
  const file = await downloaded(page, "Save");
  await press(page, "Share");
  const link = await page.getByRole("textbox", { name: "Share link" }).inputValue();
  await page.reload();
  await showsBoth(page);
  const other = await open(link);
  await showsBoth(other);
  await press(other, "New");
  await openFiles(other, "empty", { "saved.twido.yaml": file });
  await showsBoth(other);
  await ladder(other).getByRole("application").focus();
  await other.keyboard.type("o%Q0.0\n", { delay: 20 });
  await seen(() => listIn(other)).toMatch(/^LD +%I0.0\s+ST +%Q0.0\s+LD +%I0.1\s+ST +%Q0.1\s*$/);
});

test("two tabs keep their own edits, and a closed tab's are among the earlier work", async () => {
  const first = await workbench(open);
  await openFiles(first, "first", { "first.il": "LD %M1\nST %M2" });
  const second = await anotherTab(first);
  await openFiles(second, "second", { "second.il": "LD %M3\nST %M4" });
  await type(first, "LD %M5\nST %M6");
  await type(second, "LD %M7\nST %M8");
  await first.reload();
  await second.reload();
  expect(await listIn(first)).toMatch(/^LD %M5\s+ST %M6$/);
  expect(await listIn(second)).toMatch(/^LD %M7\s+ST %M8$/);
  await second.close();
  await press(first, "Examples");
  await first.getByRole("button", { name: /^second/ }).click();
  await seen(() => listIn(first)).toMatch(/^LD %M7\s+ST %M8$/);
});

test("what the first release stored and shared opens, and stays as it was", async () => {
  const page = await workbench(open);
  await page.evaluate((stored) => {
    [localStorage, sessionStorage].forEach((storage) => storage.clear());
    for (const [key, text] of Object.entries(stored)) localStorage.setItem(key, text);
  }, RELEASED.localStorage);
  await page.reload();
  await lamp(page, "RUN on");
  expect(await listIn(page)).toMatch(/^LD ENABLE\s+ST %M7$/);
  await type(page, "LD ENABLE\nST %M8");
  await page.reload();
  expect(await listIn(page)).toMatch(/%M8$/);
  expect(await page.evaluate(() => localStorage["twido-workbench.1.project"])).toBe(
    RELEASED.localStorage["twido-workbench.1.project"],
  );
  await choose(page, "Snapshots");
  await press(page, "Restore");
  await seen(() => listIn(page)).toContain("[PID 0]");
  await press(page, "Examples");
  await seen(() => page.getByRole("button", { name: /^Traffic lights/ }).count()).toBe(2);
  await page.goto(page.url() + RELEASED.fragment);
  await press(page, "Close");
  await seen(() => listIn(page)).toMatch(/^LD ENABLE\s+ST %M7$/);
});

test("a file with errors opens afresh, under its whole name, and can be shared", async () => {
  const page = await workbench(open);
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page
    .locator("input[type=file]")
    .setInputFiles(file("pump v1.2.twido.yaml", "machine:\nlist: END"));
  await seen(() => page.getByRole("status", { name: "State" }).innerText()).toBe("NO CONFIG");
  await seen(() => page.locator("twido-live-machine").count()).toBe(0);
  expect(await page.title()).toBe("pump v1.2 · Twido workbench");
  await press(page, "Share");
  await seen(() => page.getByLabel("Embed snippet").inputValue()).toContain("<twido-ladder");
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("Delete takes the snapshot beside it, though another tab has added one", async () => {
  const page = await workbench(open);
  const stored = (...names) =>
    page.evaluate((names) => {
      const key = "twido-workbench.1.snapshots";
      if (names.length > 0)
        localStorage.setItem(key, JSON.stringify(names.map((name) => ({ name, base64: "" }))));
      return JSON.parse(localStorage.getItem(key)).map(({ name }) => name);
    }, names);
  await stored("mine");
  await choose(page, "Snapshots");
  await page.getByRole("cell", { name: "mine" }).waitFor();
  await stored("theirs", "mine");
  await press(page.getByRole("table", { name: "Snapshots" }), "Delete");
  expect(await stored()).toEqual(["theirs"]);
});
