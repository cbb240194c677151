import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { inBrowser } from "../support/browser.js";
import { drawSealIn } from "./draw-seal-in.js";
import {
  choose,
  downloaded,
  editor,
  enter,
  flip,
  lamp,
  openFiles,
  press,
  reading,
  SEAL_IN,
  seen,
  type,
  workbench,
} from "./support.js";

const open = inBrowser();
const problems = (page) => seen(() => page.getByRole("log", { name: "Problems" }).innerText());

test("a program is mended from its error, completed, loaded, and still there after a reload offline", async () => {
  const page = await workbench(open);
  await type(page, "LD BUTTON\nSX ");
  await page.getByRole("button", { name: /line 2: SX is not a Twido instruction/ }).click();
  expect(await page.getByRole("button", { name: "Load" }).isDisabled()).toBe(true);
  await page.keyboard.press("Shift+End");
  await page.keyboard.type("ST AMB");
  await page.getByRole("option", { name: /^AMBER ?Q/ }).click();
  await problems(page).toContain("No errors. 2 instructions");
  await page.keyboard.press("ControlOrMeta+Enter");
  await lamp(page, "%Q0.2 off");
  await flip(page, "%I0.0");
  await lamp(page, "%Q0.1 on");

  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.context().setOffline(true);
  await page.reload();
  await lamp(page, "RUN on");
  await choose(page, "List");
  expect(await editor(page).innerText()).toMatch(/^LD BUTTON\s+ST AMBER$/);
});

test("hardware, a symbol and a block are configured in forms, and saved as an application", async () => {
  const page = await workbench(open);
  await openFiles(page, "timer", { "timer.il": "LD %I1.0\nIN %TM0\nLD %TM0.Q\nST %Q0.0\n" });
  await choose(page, "Configuration");
  await page.getByLabel("Base", { exact: true }).selectOption("TWDLMDA20DTK");
  await press(page, "Add a module");
  await page.getByLabel("Module 1: Model").selectOption("TWDDMM8DRT");
  await page.locator("summary", { hasText: "Symbols" }).click();
  await enter(page, "New in Symbols", "GO");
  await enter(page, "Symbols: GO", "I1.0");
  await page.getByText("Blocks and constants", { exact: true }).click();
  await enter(page, "New in Blocks and constants", "TM0");
  await page.getByLabel("TM0: Time base").selectOption("10ms");
  await enter(page, "TM0: Preset", "10000");
  await page.getByRole("group", { name: /^TM0/ }).getByText("from 0 to 9999").waitFor();
  await enter(page, "TM0: Preset", "5");
  await problems(page).toContain("No errors");
  await press(page, "Load");
  await flip(page, "%I1.0 GO");
  await lamp(page, "%Q0.0 on");
  expect(parse(String(await downloaded(page, "Save")))).toMatchObject({
    ...{
      format: 1,
      model: "TWDLMDA20DTK",
      modules: [{ type: "TWDDMM8DRT" }],
      symbols: { GO: "I1.0" },
    },
    objects: { TM0: { base: "10ms", preset: 5 } },
  });
});

test("a share link opens elsewhere, shows text as text, and leaves earlier work within reach", async () => {
  const name = "<img src=x onerror=alert(1)>";
  const page = await workbench(open);
  await openFiles(page, name, {
    "a.twido.yaml": `name: "${name}"\nprogram: logic/a.il`,
    "a.il": `(* ${name} *)\n${SEAL_IN}`,
  });
  await press(page, "Share");
  const other = await open(await page.getByRole("textbox", { name: "Share link" }).inputValue());
  await other.locator("twido-panel").getByText(name).waitFor();
  await other.locator("twido-ladder-editor").getByText(name).waitFor();
  expect(await other.locator("img:not(.cm-widgetBuffer)").count()).toBe(0);
  await press(other, "Examples");
  await seen(() => other.getByRole("button", { name: /^Traffic lights/ }).count()).toBe(2);
});

test("a link and a project stored in format 1 open, and a damaged link says so", async () => {
  const project = (name) =>
    JSON.stringify({
      source: { name, list: "LD 1\n[%MW0 := 255]" },
      rows: [{ address: "MW0", format: "hexadecimal" }],
    });
  const page = await workbench(open);
  await page.evaluate(
    (text) => localStorage.setItem("twido-workbench.1.project", text),
    project("Stored"),
  );
  await page.reload();
  await reading(page, "MW0").toBe("16#00FF");
  const link = `${page.url()}#share1=${deflateSync(project("Linked")).toString("base64url")}`;
  await page.goto(link.slice(0, -12));
  await page.getByRole("alert").getByText("damaged").waitFor();
  await page.goto(link);
  await page.locator("twido-panel").getByText("Linked").waitFor();
});

test("a dropped project is imported, and a file that names another asks for it", async () => {
  const page = await workbench(open);
  const drop = async (name, text) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await choose(page, "List");
    await editor(page).dispatchEvent("drop", { dataTransfer });
  };
  await drop("a.twido.yaml", "program: a.il");
  await page.getByRole("alert").getByText("a.il was not among the files").waitFor();
  await drop("conveyor.smbp", readFileSync("test/import/samples/conveyor.smbp", "utf8"));
  await page.getByText("conveyor.smbp was imported.").waitFor();
  await problems(page).toContain("No errors");
});

test("a seal-in rung is drawn, run, stopped at a breakpoint, stepped back, and changed online", async () => {
  const page = await workbench(open);
  await openFiles(page, "empty", { "empty.twido.yaml": 'list: ""' });
  await choose(page, "Ladder");
  await drawSealIn(page);
  await problems(page).toContain("4 instructions");
  await press(page, "Load");
  await enter(page, "Object to watch", "Q0.0");
  await enter(page, "Break at", "Q0.0 = 1");
  await page.getByRole("button", { name: /Remove the breakpoint/ }).waitFor();
  await flip(page, "%I0.0");
  const position = () => page.getByRole("status", { name: "Position" }).textContent();
  await seen(position).toBe("Stopped after line 4 · accumulator 1");
  await reading(page, "Q0.0").toBe("1");
  await lamp(page, "%Q0.0 off");
  await press(page, "Scan back");
  await reading(page, "Q0.0").toBe("0");
  await press(page, "Step");
  await seen(position).toMatch(/^Stopped before line 1/);

  await page.getByRole("button", { name: /Remove the breakpoint/ }).click();
  await press(page, "Continue");
  await press(page, "Force Q0.0 to 1");
  await lamp(page, "%Q0.0 on");
  await press(page, "Force Q0.0 to 1");
  await choose(page, "List");
  await type(page, `${SEAL_IN}\nST %Q0.5`);
  await press(page, "Apply");
  await lamp(page, "%Q0.5 on");
});

test("a list that comes with a table is opened, and not the table", async () => {
  const page = await workbench(open);
  await openFiles(page, "pump", { "a.csv": "Symbol,Address\nGO,%I0.0", "pump.il": SEAL_IN });
  await flip(page, "%I0.0");
  await lamp(page, "%Q0.0 on");
});

test("a symbol can be removed where the key comments is empty", async () => {
  const page = await workbench(open);
  await page.locator("input[type=file]").setInputFiles({
    name: "a.twido.yaml",
    mimeType: "text/plain",
    buffer: Buffer.from("symbols: { GO: I0.0, SPARE: I0.1 }\ncomments:\nlist: END"),
  });
  await choose(page, "Symbols");
  await press(page.getByRole("table", { name: "Symbols" }), "Remove SPARE");
  expect(parse(String(await downloaded(page, "Save"))).symbols).toEqual({ GO: "I0.0" });
});
