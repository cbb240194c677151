import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith, TWIDO } from "../support/command.js";
import { started } from "../support/server.js";

/** No scan of it is idle, so ten years of it take hours. */
const FILES = { "a.il": "LD %S5\nST %Q0.0\nLD 1\n[INC %MW0]\n", "t.csv": "earlier" };
const RUN = ["run", "a.il", "--for", "3650d", "--trace"];

async function running(folder, trace) {
  const run = started(process.execPath, [TWIDO, ...RUN, trace], { cwd: folder.path(".") });
  await once(run.child.stdout, "data");
  return run;
}

function expectWholeTrace(folder, stderr, cause) {
  const [, time] = new RegExp(`Stopped by ${cause} at (.*)\\. t.csv holds`).exec(stderr);
  const lengths = { d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000, ms: 1 };
  const reached = [...time.matchAll(/([\d.]+) (\w+)/g)].reduce(
    (sum, [, amount, unit]) => sum + amount * lengths[unit],
    0,
  );
  const [header, ...rows] = folder.read("t.csv").split("\n");
  expect([header, rows.pop()]).toEqual(["time_ms,%Q0.0", ""]);
  expect(rows.filter((row, rank) => !row.endsWith(`,${rank % 2}`))).toEqual([]);
  // %S5 changes every 50 ms.
  expect(Math.abs(reached - parseFloat(rows.at(-1)))).toBeLessThan(52);
  expect(readdirSync(folder.path(".")).sort()).toEqual(["a.il", "t.csv"]);
}

test.each([
  ["SIGINT", "Ctrl-C", 130],
  ["SIGTERM", "SIGTERM", 143],
  ["SIGHUP", "SIGHUP", 129],
])("%s leaves a whole trace, and the time that it reached", async (signal, cause, code) => {
  const folder = folderWith(FILES);
  const run = await running(folder, "t.csv");
  expect(folder.read("t.csv")).toBe("earlier");
  expect(await run.kill(signal)).toBe(code);
  expectWholeTrace(folder, run.stderr, cause);
});

test("the trace of an interrupted run ends on the final value", async () => {
  const folder = folderWith({ "a.il": "LD 1\n[INC %MW0]\nLD %MW0:X12\nST %Q0.0\n" });
  const run = await running(folder, "t.csv");
  await run.kill("SIGINT");
  const [, final] = /%Q0.0 +([01])\n$/.exec(run.stdout);
  expect(folder.read("t.csv").slice(-3)).toBe(`,${final}\n`);
});

test("an interrupted VCD ends on a whole line", async () => {
  const folder = folderWith(FILES);
  await (await running(folder, "t.vcd")).kill("SIGINT");
  expect(folder.read("t.vcd").slice(-40)).toMatch(/\n[01]a\n(#\d+\n)?$/);
});

test("kill -9 leaves the earlier trace", async () => {
  const folder = folderWith(FILES);
  await (await running(folder, "t.csv")).kill("SIGKILL");
  expect(folder.read("t.csv")).toBe("earlier");
});

test("a run ends when head has had enough", () => {
  const folder = folderWith(FILES);
  const script = `timeout 100 "$0" "$1" ${RUN.join(" ")} t.csv | head -2`;
  const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, TWIDO], {
    cwd: folder.path("."),
    encoding: "utf8",
  });
  expect(stdout.match(/%Q0.0=/g)).toHaveLength(2);
  expectWholeTrace(folder, stderr, "a closed pipe");
});

test("a run ends when the program that started it stops reading", async () => {
  const folder = folderWith(FILES);
  const run = await running(folder, "t.csv");
  run.child.stdout.destroy();
  expect((await run.exited)[0]).toBe(0);
  expectWholeTrace(folder, run.stderr, "a closed pipe");
});
