// The figures of docs/ladder.md. It runs only with `--mode measure`, and no time can fail it.

import { expect, test } from "vitest";
import { loadApplication } from "../../core/application/application.js";
import { diagramOf } from "../../core/ladder/index.js";
import { list } from "../ladder/sketches.js";
import { elementPages } from "./ladder-page.js";

const openView = elementPages("ladder-view");
const rungOf = (_, at) =>
  `LD %M${at % 100}; OR %I0.1; ANDN %M101; AND [%MW${at} > %MW0]; ST %M102; [INC %MW${at}]`;

async function scrollAndAnimate(view, json) {
  const timed = async (changes) => {
    const start = performance.now();
    await Object.assign(view, changes).updateComplete;
    view.getBoundingClientRect();
    return performance.now() - start;
  };
  const opening = await timed({ diagram: JSON.parse(json) });
  const scroller = view.shadowRoot.querySelector(".scroller");
  const updates = [];
  const timer = setInterval(async () => {
    const scan = updates.length;
    const observations = Array.from({ length: 3000 }, (_, at) => [at + 1, (at + scan) % 5 > 0, 1]);
    const { addresses } = window.heard.at(-1)[1];
    const values = Object.fromEntries(addresses.map((address) => [address, scan % 2]));
    updates.push(await timed({ observations, values }));
  }, 50);
  let frames = 0;
  for (const end = performance.now() + 5000; performance.now() < end; frames++) {
    await new Promise(requestAnimationFrame);
    scroller.scrollTop += 30;
  }
  clearInterval(timer);
  updates.sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((share) => updates[Math.floor(updates.length * share)]);
  return { opening, median, slow, framesPerSecond: frames / 5, scrolled: scroller.scrollTop };
}

test("3,000 instructions, scrolling, at 20 updates a second", async () => {
  const diagram = diagramOf(loadApplication(list(Array.from({ length: 500 }, rungOf).join("; "))));
  const { element } = await openView({}, { viewport: { width: 1200, height: 900 } });
  const figures = await element.evaluate(scrollAndAnimate, JSON.stringify(diagram));
  console.table(figures);
  expect(figures.scrolled).toBeGreaterThan(0);
});
