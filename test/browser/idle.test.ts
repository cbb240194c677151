// A page does no work for a controller that is idle, or that no one can see.

import { test } from "vitest";
import { inBrowser, site } from "../support/browser.js";
import { choose, lamp, press, SEAL_IN, seen, workbench } from "./support.js";

const open = inBrowser();

async function embed(list, more = "") {
  const body = `<!doctype html><script type="module" src="twido-elements.js"></script>
    <twido-controller><script type="text/plain">${list}</script></twido-controller>${more}
    <div style="height: 500vh"></div>`;
  const page = await open(await site({ "index.html": body }));
  await lamp(page, "RUN on");
  return page;
}

/** Counts the messages to workers, the changes in every shadow tree, and the running animations. */
async function workOfASecond() {
  const work = { questions: 0, drawings: 0, animations: 0 };
  const observer = new MutationObserver((changes) => (work.drawings += changes.length));
  const observe = (root) => {
    observer.observe(root, {
      subtree: true,
      childList: true,
      attributes: true,
      characterData: true,
    });
    work.animations += root
      .getAnimations()
      .filter(({ playState }) => playState !== "paused").length;
    for (const { shadowRoot } of root.querySelectorAll("*")) if (shadowRoot) observe(shadowRoot);
  };
  observe(document);
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...args) {
    work.questions++;
    postMessage.apply(this, args);
  };
  await new Promise((resolve) => setTimeout(resolve, 1000));
  Worker.prototype.postMessage = postMessage;
  observer.disconnect();
  return work;
}

const work = (page) => seen(() => page.evaluate(workOfASecond));
const NONE = { questions: 0, drawings: 0, animations: 0 };
const SOME = (value) => value.questions > 0 && value.drawings > 0;

/** A headless browser never hides a tab. */
const setHidden = (page, value) =>
  page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, value);

const WAYS_OUT_OF_SIGHT = [
  ["scrolled away", (page, isOut) => page.evaluate((y) => scrollTo(0, y), isOut ? 3000 : 0)],
  ["in a hidden tab", setHidden],
  ["not displayed", (page, isOut) => page.evaluate((is) => (document.body.hidden = is), isOut)],
];

test("an idle controller and its ladder are asked nothing, and its lamp still flashes", async () => {
  const page = await embed(SEAL_IN, "<twido-ladder></twido-ladder>");
  await page.locator("twido-ladder").getByText("%Q0.0").first().waitFor();
  await work(page).toMatchObject({ questions: 0, animations: 0 });
  const light = page.getByRole("img", { name: "LAN ST 3 flashes" }).locator(".light");
  for (const opacity of ["0.01", "0.99", "0.01"])
    await seen(() => light.evaluate((one) => getComputedStyle(one).opacity)).toBe(opacity);
});

test.each(WAYS_OUT_OF_SIGHT)(
  "%s, a controller is neither drawn nor asked, and is up to date on its return",
  async (_, hide) => {
    const page = await embed("LD %S5\nST %M0\nLD %I0.0\nST %Q0.0", "<twido-ladder></twido-ladder>");
    await work(page).toSatisfy(SOME);
    await hide(page, true);
    await work(page).toEqual(NONE);
    await page.evaluate(async () => {
      const element = document.querySelector("twido-controller");
      const heard = new Promise((resolve) => element.addEventListener("twido-output", resolve));
      await (await element.controller).set("I0.0", 1);
      await heard;
    });
    await hide(page, false);
    await lamp(page, "%Q0.0 on");
    await work(page).toSatisfy(SOME);
  },
);

test("out of sight, outputs that change fire their events, and nothing is drawn", async () => {
  const page = await embed("LD %S5\nST %Q0.0");
  await page.evaluate(() => scrollTo(0, 3000));
  await work(page).toSatisfy(({ questions, drawings }) => questions > 0 && drawings === 0);
});

test("the workbench does nothing in a pause, and nothing in a hidden tab", async () => {
  const page = await workbench(open);
  await press(page, "Pause");
  await work(page).toMatchObject({ questions: 0, animations: 0 });
  await press(page, "Pause");
  await choose(page, "Trends");
  await work(page).toSatisfy(SOME);
  await setHidden(page, true);
  await work(page).toEqual(NONE);
  await setHidden(page, false);
  await work(page).toSatisfy(SOME);
});

test("a machine is neither drawn nor asked for at rest, or out of sight", async () => {
  const parts =
    "{ go: { type: button, input: I0.0, latching: true }, fan: { type: motor, forward: Q0.0 }, x: { type: axis, range: [0, 900], moves: [{ when: Q0.0, speed: 9 }] } }";
  const application = `list: |\n  LD %I0.0\n  ST %Q0.0\nmachine: ${parts}`;
  const page = await embed(application, "<twido-machine></twido-machine>");
  await page.locator("twido-machine").scrollIntoViewIfNeeded();
  await lamp(page, "fan: stopped");
  await work(page).toMatchObject({ questions: 0 });
  await press(page, "go");
  await work(page).toSatisfy(SOME);
  await page.evaluate(() => scrollTo(0, 3000));
  await work(page).toEqual(NONE);
});
