import { expect, test } from "vitest";
import { loadApplication } from "../../core/application/application.js";
import { diagramOf } from "../../core/ladder/index.js";
import { list, oneLine } from "../ladder/sketches.js";
import { drawSealIn } from "./draw-seal-in.js";
import { elementPages } from "./ladder-page.js";

const openPage = elementPages("ladder-editor");

async function open(properties, options) {
  const opened = await openPage(properties, options);
  const { page, element, heard } = opened;
  await element.evaluate((editor) => editor.focus());
  return {
    ...opened,
    written: async () => oneLine((await heard("list")).at(-1).list),
    isComplete: () => element.evaluate((editor) => editor.isComplete),
    /** A word in quotes is typed and entered; any other is a key. */
    async press(keys) {
      for (const key of keys.match(/"[^"]*"|\S+/g)) {
        if (key.startsWith('"')) await page.keyboard.insertText(key.slice(1, -1));
        await page.keyboard.press(key.startsWith('"') ? "Enter" : key);
      }
    },
  };
}

test("draws a seal-in rung from the palette at 400 px, and undoes it", async () => {
  const { page, press, written, set } = await open(
    { list: "" },
    { viewport: { width: 400, height: 600 } },
  );
  await drawSealIn(page);
  expect(await written()).toBe("LD %I0.0; OR %Q0.0; ANDN %I0.1; ST %Q0.0");
  await press("Control+z Control+z");
  expect(await written()).toBe("LD %I0.0; ANDN %I0.1; ST %Q0.0");
  await press("Control+y Control+y");
  expect(await written()).toBe("LD %I0.0; OR %Q0.0; ANDN %I0.1; ST %Q0.0");
  await set({ list: "END\n" });
  expect(await page.getByRole("button", { name: "Undo" }).isDisabled()).toBe(true);
});

test("takes a block, a comparison, an operation and a header from the keyboard", async () => {
  const { page, press, written } = await open({ list: "", symbols: { Delay: "%TM2" } });
  await press('< "%mw0 > 5" b "nothing"');
  expect(await page.locator("form").textContent()).toContain("not a function block");
  await press('"Delay" = "INC %MW1" Control+Enter j "1" Alt+ArrowUp PageDown h');
  await page.getByLabel("Title").fill("<i>Count</i>");
  await page.getByLabel("Labels and steps").fill("%l1");
  await press("Enter");
  expect(await written()).toBe(
    "JMP %L1; (* <i>Count</i> *); %L1:; BLK Delay; LD [%MW0 > 5]; IN; OUT_BLK; LD Q; [INC %MW1]; END_BLK",
  );
  expect(await page.locator(".title").allTextContents()).toContain("Rung 1  <i>Count</i>");
});

test("refuses a crossing path at its cell, and keeps the drawing (p.263)", async () => {
  const { page, press, element, isComplete, written } = await open({
    list: list("LD A; AND( B; OR( C; AND D; ); ); ST Q"),
  });
  await press('ArrowDown ArrowDown c "E" Escape -');
  // Between the second and third rows, where C meets D.
  const { x, y, height } = await page.locator(".cursor").boundingBox();
  await page.mouse.click(x + 1, y + height / 4);
  const [refusal] = await element.evaluate((editor) => editor.refusals);
  expect(refusal.reason).toContain("from one branch into another");
  expect(await page.getByRole("status").textContent()).toContain(refusal.reason);
  expect(await page.locator(".fault").count()).toBe(1);
  expect(await page.locator(".address").allTextContents()).toContain("E");
  expect([await isComplete(), await written()]).toEqual([
    false,
    expect.stringMatching(/^NOP \(\* UNFINISHED/),
  ]);

  await press("Control+z Control+z Control+z");
  expect([await isComplete(), await written()]).toEqual([
    true,
    "LD A; AND( B; OR( C; AND D; ); ); ST Q",
  ]);
});

test("edits a list rung as text, shows diagnostics, and loses no comment", async () => {
  const { page, press, set, written } = await open({
    list: list("LD A; N (* invert *); ST Q; LD B (* first *); OR C (* second *); ST %I0.0"),
  });
  await set({ diagnostics: [{ severity: "error", message: "An input is read-only.", line: 6 }] });
  expect(await page.locator("text.error").textContent()).toBe("An input is read-only.");
  await press("Enter");
  await page.getByLabel("List of rung 0").fill("LDN A (* invert *)\nST Q");
  await press("Control+Enter");
  const click = async (text, clickCount) => {
    const { x, y } = await page.getByText(text, { exact: true }).boundingBox();
    await page.mouse.click(x + 2, y + 2, { clickCount });
  };
  await click("%I0.0", 2);
  await press('"%Q0.0"');
  await click("C", 1);
  await press("Delete ArrowRight ^");
  expect(await written()).toBe(
    "LDN A (* invert *); ST Q; (* second *); LD B (* first *); ST %Q0.0",
  );
});

test("sets breakpoints, forces and scrolls to where the program stopped, on rungs that it still has", async () => {
  const text = list(
    Array.from({ length: 1000 }, (_, at) => `LD [%MW${at} > 0]; AND %I0.0; ST %M1`).join("; "),
  );
  const running = diagramOf(loadApplication(text));
  const { page, press, set, heard } = await open({ list: text, running });
  await set({ seen: { values: { "%I0.0": 0 }, forced: [] }, stoppedAt: 2701 });
  const { y } = await page.locator(".stopped").boundingBox();
  expect(y > 0 && y < page.viewportSize().height - 40).toBe(true);
  expect(await page.locator(".rung").count()).toBeLessThan(20);
  expect((await heard("watch")).at(-1).addresses).toContain("%MW900");
  // The first rung goes, and the next is still at line 4 in the controller.
  await press("Control+Delete ArrowRight F9 Space Alt+1");
  expect([await heard("breakpoint"), await heard("set"), await heard("force")]).toEqual([
    [{ line: 5 }],
    [{ address: "%I0.0", value: 1 }],
    [{ address: "%I0.0", value: 1 }],
  ]);
});

test("forces and releases with a Mac's Option key, which changes the character", async () => {
  const text = list("LD %I0.0; ST %Q0.0");
  const { page, set, heard } = await open({
    list: text,
    running: diagramOf(loadApplication(text)),
  });
  await set({ seen: { values: { "%I0.0": 1 }, forced: ["%I0.0"] } });
  for (const [key, code] of [
    ["º", "Digit0"],
    ["®", "KeyR"],
  ])
    await page.getByRole("application").dispatchEvent("keydown", { key, code, altKey: true });
  // Windows gives AltGr as Ctrl and Alt. It only types the character.
  const typed = { key: "¹", code: "Digit1", altKey: true, ctrlKey: true };
  await page.getByRole("application").dispatchEvent("keydown", typed);
  expect(await heard("force")).toEqual([{ address: "%I0.0", value: 0 }, { address: "%I0.0" }]);
});
