// What a page costs its visitor in Chromium: the longest task as it starts, and the processor time
// that it takes once its controllers are idle.

import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Browser, Page } from "playwright-core";
import { launchChromium } from "./hosts.js";

/** Another build's folder can be given, to compare with. */
const DIST = process.env.DIST ?? "dist";
/** Milliseconds. */
const SETTLING = 5000;
const WATCHING = 10_000;

const SEAL_IN = "LD %I0.0\nOR %Q0.0\nANDN %I0.1\nST %Q0.0";
const embedded = (list: string): string =>
  `<twido-controller><script type="text/plain">${list}</script></twido-controller>`;
const IDLE = embedded(SEAL_IN);
const BLINKING = embedded("LD %S5\nST %Q0.0");

interface Row {
  name: string;
  /** Left out, it is the workbench. */
  body?: string;
  /** What the workbench has open, in place of its first example. */
  list?: string;
}

const ROWS: Row[] = [
  { name: "A page with no controller", body: "" },
  { name: "One idle controller", body: IDLE },
  { name: "Ten idle controllers", body: IDLE.repeat(10) },
  { name: "One idle controller and its ladder", body: `${IDLE}<twido-ladder></twido-ladder>` },
  { name: "One whose output changes 20 times a second", body: BLINKING },
  { name: "The same, out of sight", body: `<div style="height: 300vh"></div>${BLINKING}` },
  { name: "The workbench, idle", list: SEAL_IN },
  { name: "The workbench, with the traffic lights" },
];

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds of wall time, and of the thread's own. */
  dur?: number;
  tdur?: number;
}

/** On the page's main thread, in milliseconds of processor time and of wall time. */
async function longestTask(browser: Browser, page: Page, url: string): Promise<number[]> {
  await browser.startTracing(page, { categories: ["toplevel", "blink.user_timing"] });
  await page.goto(url);
  await sleep(SETTLING);
  // This tells the page's thread from those of the browser's own pages.
  await page.evaluate(() => void performance.mark("ours"));
  const trace = JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] };
  const ours = trace.traceEvents.find(({ name }) => name === "ours")!;
  const tasks = trace.traceEvents.filter(({ pid, tid }) => pid === ours.pid && tid === ours.tid);
  return (["tdur", "dur"] as const).map(
    (clock) => tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000,
  );
}

/** The percentage of a core that all the browser's processes use together. */
async function loadOf(browser: Browser): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const used = async (): Promise<Map<number, number>> => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    return new Map(processInfo.map(({ id, cpuTime }) => [id, cpuTime]));
  };
  await sleep(SETTLING);
  const before = await used();
  await sleep(WATCHING);
  let seconds = 0;
  for (const [id, time] of await used()) seconds += time - (before.get(id) ?? 0);
  return (100 * seconds) / (WATCHING / 1000);
}

async function measure({ name, body, list }: Row, origin: string): Promise<string[]> {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
    const path = body === undefined ? "workbench/" : `?${new URLSearchParams({ body })}`;
    // While the browser itself is starting, even an empty page has tasks of 40 ms.
    await sleep(SETTLING);
    const tasks = await longestTask(browser, page, `${origin}/${path}`);
    if (list) {
      const file = { name: "idle.il", mimeType: "text/plain", buffer: Buffer.from(list) };
      await page.locator("input[type=file]").setInputFiles(file);
    }
    const load = await loadOf(browser);
    if (body !== "") await page.getByRole("img", { name: "RUN on" }).first().waitFor();
    return [name, ...tasks.map((time) => `${time.toFixed(0)} ms`), `${load.toFixed(1)}%`];
  } finally {
    await browser.close();
  }
}

export async function benchPages(): Promise<void> {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url!, "http://localhost");
    const type = pathname.endsWith(".js") ? "text/javascript" : "text/html; charset=utf-8";
    const file = join(DIST, pathname.replace(/\/$/, "/index.html"));
    const script = '<!doctype html><script type="module" src="twido-elements.js"></script>';
    response.writeHead(pathname === "/" || existsSync(file) ? 200 : 404, { "content-type": type });
    if (pathname === "/") response.end(script + searchParams.get("body"));
    else response.end(existsSync(file) ? readFileSync(file) : "");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  try {
    console.log("\n| Page | Longest task, processor | Longest task, wall | Of a core |");
    console.log("| --- | --- | --- | --- |");
    for (const row of ROWS) console.log(`| ${(await measure(row, origin)).join(" | ")} |`);
  } finally {
    server.close();
  }
}
