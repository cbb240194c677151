import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";
import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { readApplication } from "../../host/node/index.js";
import { inBrowser, site } from "../support/browser.js";
import { folderWith } from "../support/command.js";
import { flip, inline, lamp, pageOf, press, SEAL_IN, seen } from "./support.js";

const open = inBrowser();
const SCRIPT = readFileSync("dist/twido-elements.js");
const EXAMPLES = "firmware-images/applications";

/** A site with nothing but the page, the one script, and `files`. */
const embed = async (body, files = {}) =>
  open(await site({ "index.html": pageOf(body), "twido-elements.js": SCRIPT, ...files }, EXAMPLES));

test("the one script is at most 260 kB gzipped", () => {
  expect(gzipSync(SCRIPT).length).toBeLessThanOrEqual(260_000);
});

test("it runs under the documented Content-Security-Policy, and says why not under a stricter one", async () => {
  const under = async (policy) =>
    open(
      await site({
        "index.html": pageOf(inline(SEAL_IN)).replace(
          "<script",
          `<meta http-equiv="Content-Security-Policy" content="worker-src blob:; script-src ${policy}"><script`,
        ),
        "twido-elements.js": SCRIPT,
      }),
    );
  await lamp(await under("'self' 'wasm-unsafe-eval'"), "RUN on");
  const strict = await under("'self'");
  await seen(() => strict.getByRole("alert").textContent()).toMatch(/Content Security Policy/i);
});

test("under that policy beside default-src 'self', nothing is refused and all is in its place", async () => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:";
  const page = await open(
    await site({
      "index.html": pageOf(
        `<script src="listen.js"></script>${inline(`${SEAL_IN}\nLD %I0.2\nST %Q0.1`)}<twido-ladder></twido-ladder>`,
      ).replace(
        "<script",
        `<meta http-equiv="Content-Security-Policy" content="${policy}"><script`,
      ),
      "listen.js": `window.refused = [];
        addEventListener("securitypolicyviolation", (event) => refused.push(event.violatedDirective));`,
    }),
  );
  const [first, second] = await Promise.all(
    [0, 1].map((at) => page.getByRole("group", { name: `Rung ${at}` }).boundingBox()),
  );
  expect(second.y).toBeGreaterThanOrEqual(first.y + first.height);
  const lever = (address) =>
    page
      .getByRole("switch", { name: address, exact: true })
      .locator(".lever")
      .evaluate((one) => getComputedStyle(one).transform);
  await flip(page, "%I0.0");
  await seen(async () => (await lever("%I0.0")) === (await lever("%I0.1"))).toBe(false);
  expect(await page.evaluate(() => window.refused)).toEqual([]);
});

test("a plain page: a click on an input lights the lamp, and fires events", async () => {
  const page = await embed(inline(SEAL_IN, 'momentary="I0.1"'));
  await lamp(page, "RUN on");
  await page.evaluate(() =>
    addEventListener("twido-output", ({ detail }) =>
      (window.changes ??= []).push(`${detail.address}=${detail.value}`),
    ),
  );
  await flip(page, "%I0.0");
  await lamp(page, "%Q0.0 on");
  await page.keyboard.press("Space");
  await lamp(page, "%I0.0 off");
  await lamp(page, "%Q0.0 on");
  await flip(page, "%I0.1");
  await lamp(page, "%Q0.0 off");
  await lamp(page, "%I0.1 off");
  expect(await page.evaluate(() => window.changes)).toEqual(["%Q0.0=1", "%Q0.0=0"]);
  await flip(page, "Power");
  await lamp(page, "PWR off");
});

test("%MW0 is edited through the display's keys", async () => {
  const page = await embed(inline("LD [%MW0 = 21]\nST %Q0.0"));
  // The types with objects are I, Q and then MW. The sign and three zeros come before the tens.
  const keys = "RIGHT ENTER UP UP ENTER RIGHT RIGHT RIGHT RIGHT UP UP RIGHT UP ENTER";
  for (const key of keys.split(" ")) await press(page, key);
  await lamp(page, "Display: MW 0, + 21");
  await lamp(page, "%Q0.0 on");
  await page.getByRole("img", { name: /^Display/ }).press("Escape");
  await lamp(page, "Display: I 00 0, U 0");
});

test("the script works from another origin, on an application with its own list file", async () => {
  const script = `${await site()}twido-elements.js`;
  const page = await open(
    await site(
      {
        "index.html": pageOf(
          '<twido-controller src="traffic-lights.twido.yaml"></twido-controller><twido-ladder></twido-ladder>',
          script,
        ),
      },
      EXAMPLES,
    ),
  );
  await lamp(page, "%Q0.2 on");
  await page.locator("twido-ladder").getByText("LEAST_GREEN").first().waitFor();
});

test("a bundler's build works, with the live ladder", async () => {
  const folder = folderWith({
    "index.html": `<script type="module">import "twido-emulator/elements";</script>${inline(SEAL_IN, 'id="plc"')}<twido-ladder for="plc"></twido-ladder>`,
  });
  const alias = {
    "twido-emulator/elements": resolve(
      JSON.parse(readFileSync("package.json")).exports["./elements"].default,
    ),
  };
  await build({ configFile: false, logLevel: "error", root: folder.path("."), resolve: { alias } });
  const page = await open(await site({}, folder.path("dist")));
  await page
    .locator("twido-ladder")
    .getByRole("button", { name: /%I0\.0/ })
    .dblclick();
  await lamp(page, "%Q0.0 on");
});

test("a download above 64 MB is given up", async () => {
  const page = await embed('<twido-controller src="large.il"></twido-controller>', {
    "large.il": " ".repeat(65 * 2 ** 20),
  });
  await seen(() => page.getByRole("alert").allTextContents()).toEqual([
    expect.stringMatching(/Cannot read .*large\.il: it is larger than 64 MB/),
  ]);
});

test("a bad program or address shows its cause in place, and text stays text", async () => {
  const page = await embed(
    `${inline("LD %I0.0\nSX &lt; (* <img src=x> *)")}<twido-controller src="gone.il"></twido-controller>`,
  );
  await seen(() => page.getByRole("alert").allTextContents()).toEqual([
    expect.stringMatching(/2:1: error: SX is not a Twido instruction[^]*<img src=x>/),
    expect.stringMatching(/Cannot read .*gone\.il: the server says 404/),
  ]);
  expect(await page.locator("img").count()).toBe(0);
  await page.evaluate(
    (list) => (document.querySelector("twido-controller").source = list),
    SEAL_IN,
  );
  await lamp(page, "RUN on");
});

test("it says of a faulty application what Node does", async () => {
  const source = {
    ...{
      list: "LD 1\nST %Q0.0",
      colour: 1,
      model: "TWDLCAA41DRF",
      scan: { period: "1ms", autoStart: 3 },
      memory: { words: 1.5 },
    },
    ...{
      modules: [{ type: "TWDAMM3HT", inputs: [{ range: [5, 1] }] }],
      ports: { 1: { baud: 5, endOfFrame: "ab" } },
      schedules: [{ days: [] }],
    },
    objects: {
      TM0: { type: "TOX", preset: -1 },
      PID0: { measure: "MW0", kp: "100ms" },
      VFC0: { s0: 5, s1: 2 },
      DR0: { steps: [[2]] },
    },
  };
  const page = await embed("<twido-controller></twido-controller>");
  const there = await page.evaluate(
    (given) =>
      Object.assign(document.querySelector("twido-controller"), { source: given }).controller.catch(
        (error) => error.diagnostics,
      ),
    source,
  );
  expect(there.length).toBeGreaterThan(12);
  expect(there).toEqual(await Controller.create(source).catch((error) => error.diagnostics));
});

test("eleven share a page, and each one's worker ends when it is removed but not when it is moved", async () => {
  const page = await embed(inline(SEAL_IN).repeat(11));
  await seen(() => page.getByRole("img", { name: "RUN on" }).count()).toBe(11);
  const fourth = page.locator("twido-controller").nth(3);
  await flip(fourth, "%I0.0");
  await lamp(fourth, "%Q0.0 on");
  await page.evaluate(() => {
    const all = [...document.querySelectorAll("twido-controller")];
    document.body.append(all[3]);
    for (const one of all.toSpliced(3, 1)) one.remove();
  });
  await seen(() => page.workers().length).toBe(1);
  await lamp(page, "%Q0.0 on");
});

/** Has each worker of a page count its compilations of the kernel, and its uses of eval. */
function spyOnWorkers() {
  const spy = `self.counts = { compilations: 0, evals: 0 };
    const { compile } = WebAssembly;
    WebAssembly.compile = (bytes) => ((counts.compilations += bytes.length > 50_000), compile(bytes));
    self.Function = new Proxy(Function, { construct: (...args) => (counts.evals++, Reflect.construct(...args)) });`;
  const { createObjectURL } = URL;
  URL.createObjectURL = (blob) => createObjectURL(new Blob([spy, blob], { type: blob.type }));
}

test("ten share one compilation of the kernel, and none tries eval, which a policy would report", async () => {
  const page = await embed(`<script>(${spyOnWorkers})()</script>${inline(SEAL_IN).repeat(10)}`);
  await seen(() => page.getByRole("img", { name: "RUN on" }).count()).toBe(10);
  const counts = await Promise.all(page.workers().map((one) => one.evaluate(() => self.counts)));
  expect(counts.map(({ compilations }) => compilations).sort()).toEqual([...Array(9).fill(0), 1]);
  expect(counts.map(({ evals }) => evals)).toEqual(Array(10).fill(0));
});

test("the others start when the one that was to compile the kernel is removed at once", async () => {
  const page = await embed("");
  await page.evaluate((body) => {
    document.body.innerHTML = body;
    const [first, second] = document.querySelectorAll("twido-controller");
    for (const { controller } of [first, second]) controller.catch(() => {});
    first.remove();
  }, inline(SEAL_IN).repeat(3));
  await seen(() => page.getByRole("img", { name: "RUN on" }).count()).toBe(2);
});

test.each([
  ["never answers", "for (;;);"],
  ["crashes", "new Array(-1)"],
])("when the first controller %s, others run on and new ones start", async (_, fault) => {
  const page = await embed(inline(SEAL_IN));
  await lamp(page, "RUN on");
  const [first] = page.workers();
  const add = async (id) => {
    await page.evaluate(
      (one) => document.body.insertAdjacentHTML("beforeend", one),
      inline(SEAL_IN, `id="${id}"`),
    );
    await lamp(page.locator(`#${id}`), "RUN on");
    return page.locator(`#${id}`);
  };
  const older = await add("older");
  page.removeAllListeners("pageerror");
  await first.evaluate(`void setTimeout(() => { ${fault} })`).catch(() => {});
  for (const other of [older, await add("newer")]) {
    await flip(other, "%I0.0");
    await lamp(other, "%Q0.0 on");
  }
});

test("it runs in a sandboxed frame, which has no origin", async () => {
  const page = await embed('<iframe sandbox="allow-scripts" src="inner.html"></iframe>', {
    "inner.html": pageOf(inline(SEAL_IN).repeat(2)),
  });
  await seen(() => page.frameLocator("iframe").getByRole("img", { name: "RUN on" }).count()).toBe(
    2,
  );
});

test("the same steps leave the same snapshot in Node and in the browser", async () => {
  async function steps(plc) {
    await plc.plant({
      drive: "HEATER",
      measure: "TEMPERATURE",
      ambient: 260,
      gain: 2000,
      timeConstant: "570s",
      delay: "60s",
    });
    await plc.set("ENABLE", 1);
    await plc.pulses("I0.2", { frequency: 0.3 });
    await plc.runUntil({ TUNED: 1 }, { within: "12h" });
    await plc.powerCut("2s");
    await plc.port(1).write([1, 3, 0, 1, 0, 1, 0xd5, 0xca]);
    await plc.display.press("RIGHT");
    await plc.runUntil(async () => true);
    await plc.run("10min");
    return [
      [...(await plc.snapshot())],
      await plc.state,
      await plc.display.lines,
      [...(await plc.port(1).read())],
    ];
  }
  const page = await embed('<twido-controller paused src="oven.twido.yaml"></twido-controller>');
  const there = await page.evaluate(
    `document.querySelector("twido-controller").controller.then(${steps})`,
  );
  expect(there).toEqual(
    await steps(await Controller.create(await readApplication(`${EXAMPLES}/oven.twido.yaml`))),
  );
});

test("runUntil asks a function every 10 ms with the power off, as in Node", async () => {
  const page = await embed(inline(SEAL_IN, "paused"));
  const times = await page.evaluate(async () => {
    const plc = await document.querySelector("twido-controller").controller;
    await plc.powerOff();
    const asked = [];
    await plc.runUntil(async () => asked.push(await plc.time) === 3);
    await plc.runUntil(() => false, { within: "25ms" }).catch(() => {});
    return [...asked, await plc.time];
  });
  expect(times).toEqual([10, 20, 30, 55]);
});

test("the lamp, the switch and the display work alone", async () => {
  const page = await embed(
    `<twido-lamp label="Pump" state="blinking"></twido-lamp><twido-switch label="Start"></twido-switch><twido-display lines='["RUN 100", ""]'></twido-display>`,
  );
  await lamp(page, "Pump blinking");
  await lamp(page, "Display: RUN 100");
  await page.evaluate(() =>
    ["twido-change", "twido-key"].forEach((type) =>
      addEventListener(type, ({ detail }) => (window.heard ??= []).push(detail)),
    ),
  );
  await flip(page, "Start");
  await press(page, "ESC");
  expect(await page.evaluate(() => window.heard)).toEqual([{ checked: true }, { key: "ESC" }]);
});

test("the one script reads a symbol table in CSV", async () => {
  const page = await embed('<twido-controller src="a.yaml"></twido-controller>', {
    "a.yaml": "symbols: s.csv\nlist: |\n  LD 1\n  ST LAMP",
    "s.csv": 'Symbol;Comment;Address\r\nLAMP;"a;\r\nb";%Q0.2\r\n',
  });
  await lamp(page, "%Q0.2 on");
});
