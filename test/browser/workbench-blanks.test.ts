import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inBrowser } from "../support/browser.js";
import { openFiles, press, seen, workbench } from "./support.js";

const open = inBrowser();

test("a setting that could not be read shows its raw values, and is filled in", async () => {
  const page = await workbench(open);
  const project = readFileSync("test/import/samples/projects/timer-element.xtwd");
  await openFiles(page, "Case", { "a.xtwd": project });
  await page.getByRole("tab", { name: "Configuration" }).click();
  const blanks = page.getByRole("region", { name: "Settings to fill in" });
  await seen(() => blanks.innerText()).toContain("TimeBase = 1");

  await press(page, "Share");
  const other = await open(await page.getByRole("textbox", { name: "Share link" }).inputValue());
  await other.getByRole("tab", { name: "Configuration" }).click();
  await other.getByText("TimeBase = 1").waitFor();
  await press(page, "Close");

  const line = blanks.getByRole("textbox");
  await line.fill("objects: { TM0: { base: 2s } }");
  await line.press("Enter");
  await page.getByText(/base: .*1ms, 10ms/).waitFor();
  await line.fill("objects: { TM0: { base: 100ms } }");
  await line.press("Enter");
  await seen(() => blanks.count()).toBe(0);
  const kept = await page.evaluate(() => sessionStorage.getItem("twido-workbench.2.project"));
  expect(JSON.parse(kept).project.source.objects).toEqual({ TM0: { base: "100ms", preset: 25 } });
});
