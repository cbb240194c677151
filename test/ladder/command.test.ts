import { existsSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { ladderCommand } from "../../host/node/commands/ladder.js";
import { folderWith } from "../support/command.js";
import { list } from "./sketches.js";

async function draw(folder, name) {
  const streams = [process.stdout, process.stderr];
  const spies = streams.map((stream) => vi.spyOn(stream, "write").mockReturnValue(true));
  onTestFinished(() => vi.restoreAllMocks());
  await ladderCommand.parseAsync([folder.path(name), "-o", folder.path("out/a.svg")], {
    from: "user",
  });
  const [stdout, stderr] = spies.map(({ mock }) => mock.calls.join(""));
  return { stdout, stderr };
}

test("the command draws an application, and warns at the line of a rung that is too large", async () => {
  const folder = folderWith({
    "a.twido.yaml": "name: Pump\nprogram: a.il\nsymbols: { RUN_PUMP: Q0.1 }\n",
    "a.il": list(`LD %M0; N; ST %M1; LD %M0; ${"OR %M1; ".repeat(7)}ST RUN_PUMP`),
  });
  const { stdout, stderr } = await draw(folder, "a.twido.yaml");
  expect(stdout).toMatch(/a\.svg: 2 rungs, 1 kept as list\n$/);
  expect(stderr).toMatch(/a\.il:4:1: warning: This rung takes 8 rows/);
  expect(folder.read("out/a.svg")).toMatch(/<title>Pump<.*>RUN_PUMP<.*>%Q0\.1</s);
});

test("the command writes nothing for an application with errors", async () => {
  const folder = folderWith({ "a.il": list("LD %M0; ST %I0.0") });
  await expect(draw(folder, "a.il")).rejects.toThrow(/a\.il:2:4: error/);
  expect(existsSync(folder.path("out"))).toBe(false);
});
