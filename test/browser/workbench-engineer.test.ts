// Finding one's way, and a fault, in a program that someone else wrote.

import { expect, test } from "vitest";
import { inBrowser } from "../support/browser.js";
import {
  choose,
  countClicks,
  downloaded,
  enter,
  ladder,
  lamp,
  openFiles,
  press,
  seen,
  shoot,
  type,
  workbench,
} from "./support.js";

const open = inBrowser();
const status = (page) => seen(() => ladder(page).getByRole("status").innerText());
const findings = (page) => page.getByRole("region", { name: "Findings" }).getByRole("listitem");

const FILLER = Array.from({ length: 42 }, (_, at) => `LD %M${at + 10}\nST %M${at + 60}`).join("\n");
const PLANT = {
  "plant.twido.yaml": `program: plant.il
symbols: { AUTO: I0.0, GUARD_SHUT: I0.1, PUMP: Q0.2, READY: M0 }
comments: { GUARD_SHUT: Door of the <b>cage</b> }`,
  "plant.il": `LD %Q0.2\nST %M0\n${FILLER}\n(*SECTTITLE:Pumping*)\n(*SECTCOMMENT:*)\nLDN %I0.0\nAND %I0.1\nST %Q0.2\n`,
};

test("from a symbol's name to the contact that blocks it in at most four clicks", async () => {
  const page = await workbench(open, { viewport: { width: 1366, height: 768 } });
  await openFiles(page, "plant", PLANT);
  const clicks = await countClicks(page);
  await page.getByLabel("Search the program").click();
  await page.keyboard.type("pump");
  await findings(page).first().click();
  await press(page, "Why?");
  await status(page).toContain("Rung 43, row 1, column 2: Contact %I0.1 (GUARD_SHUT), Door of");
  expect(await clicks()).toBeLessThanOrEqual(4);
  await shoot(page, "why");
  expect(await ladder(page).locator(".title").last().textContent()).toBe("Rung 43  Pumping");

  await page.keyboard.press("End");
  await press(page, "Uses");
  await seen(() => findings(page).allInnerTexts()).toEqual([
    expect.stringMatching(/^Rung 43\s+writes PUMP/),
    expect.stringMatching(/^Rung 0\s+reads PUMP/),
  ]);
  for (const typed of ["cage door", "i0.1"]) {
    await enter(page, "Search the program", typed);
    await seen(() => findings(page).allInnerTexts()).toEqual([
      expect.stringContaining("GUARD_SHUT"),
    ]);
  }

  const top = () =>
    ladder(page)
      .getByRole("application")
      .evaluate((one) => one.scrollTop);
  const before = await top();
  for (const tab of ["List", "Configuration", "Ladder"]) await choose(page, tab);
  expect(before).toBeGreaterThan(2000);
  await seen(top).toBe(before);
});

test("an imported project is searched by its symbols", async () => {
  const page = await workbench(open);
  await page.locator("input[type=file]").setInputFiles("test/import/samples/conveyor.smbp");
  await press(page, "Dismiss");
  await enter(page, "Search the program", "START");
  await status(page).toContain("%I0.0 (START)");
  expect(await ladder(page).getByText("SECTTITLE").count()).toBe(0);
});

test("every rung is printed and exported, with the symbols and without the toolbars", async () => {
  const page = await workbench(open);
  await openFiles(page, "plant", PLANT);
  await press(page, "Print");
  const exported = String(await downloaded(page, "Export as HTML"));
  expect(exported.match(/<svg/g)).toHaveLength(44);
  expect(exported).toContain("<td>PUMP</td><td>%Q0.2</td><td></td><td>43</td><td>0</td>");
  expect(exported).toContain("Door of the &lt;b");

  const pdf = await page.pdf({
    path: process.env.SCREENSHOTS && `${process.env.SCREENSHOTS}/ladder.pdf`,
  });
  expect(String(pdf).match(/\/Type \/Page\b/g).length).toBeGreaterThan(2);
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.emulateMedia({ media: "print" });
  await shoot(page, "print");
  expect(await page.locator("svg:visible").count()).toBe(44);
  expect(await page.getByRole("button").count()).toBe(0);
});

test("a scenario shows its coverage on the ladder, and its failure step by step", async () => {
  const page = await workbench(open, { viewport: { width: 1366, height: 768 } });
  await openFiles(page, "drive", {
    "drive.il": "LD %I0.0\nST %Q0.0\nLD %I0.1\nANDN %I0.2\nST %Q0.1\n",
    "both.scenario.yaml": `application: ../logic/drive.il
rules: [{ name: one way, never: Q0.0 and Q0.1 }]
tests:
  - name: both at once
    steps: [{ set: { I0.0: 1 } }, { scans: 1 }, { set: { I0.1: 1 } }, { scans: 5 }]`,
  });
  await page.getByText("0 of 1 passed, covering 2 of 2 coils, 1 of 3 contacts both ways").waitFor();
  await seen(() => ladder(page).locator("text.uncovered").allTextContents()).toEqual([
    "never open",
    "never open",
  ]);
  await shoot(page, "coverage");

  const lit = () => seen(() => ladder(page).locator(".symbol.lit").count());
  await press(page, "Step through");
  await page.getByText("1 of 4").waitFor();
  await press(page, "Last");
  await page.getByText('the rule "one way" failed').waitFor();
  await lamp(page, "%Q0.1 on");
  // A closed contact and a coil in each rung, and the two strokes of the third contact.
  await lit().toBe(6);
  await shoot(page, "step");
  await press(page, "Back");
  await lamp(page, "%Q0.1 off");
  await lit().toBe(4);
});

test("Why? on a counter that only the edits have says to run them", async () => {
  const page = await workbench(open);
  await type(page, "LD %C1.D\nST %Q0.0");
  await choose(page, "Ladder");
  await ladder(page).getByText("%C1.D", { exact: true }).waitFor();
  await press(page, "Why?");
  await seen(() => page.getByRole("alert").innerText()).toContain("Press RUN to ask about");
});
