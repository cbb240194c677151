// Types the docs' commands into a shell, on loopback and on ports that are free.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { folderWith, TWIDO } from "../support/command.js";
import { eventually, started } from "../support/server.js";
import { SHIPPED_FILES } from "./examples.js";

const isInstalled = (tool) =>
  process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, tool)));

/** A terminal in a folder with the example applications and `files`. A missing tool skips the test. */
export function terminal({ skip }, files = {}) {
  const folder = folderWith({ ...SHIPPED_FILES, ...files });
  let server;

  function start(line) {
    const typed = line
      .replace(/ +#.*/, "")
      .replace(/^npx /, "")
      .replace(/^twido serve .*/, "$& --http 0 --modbus-tcp 0 --json")
      // The unit, or the server on its default port, is the server that was started last.
      .replace(/--tcp \S+/, () => `--tcp 127.0.0.1:${server.modbusTcp}`)
      .replace("-p 5020", () => `-p ${server.modbusTcp}`);
    expect(typed, "it may name no real unit or device").not.toMatch(
      /\/dev\/|\b(?!127\.)\d+\.\d+\.\d+\.\d+/,
    );
    const [tool] = typed.split(" ");
    if (tool !== "twido" && !isInstalled(tool)) skip(`${tool} is not installed`);
    return started(
      "sh",
      ["-c", `exec ${typed.replace(/^twido/, '"$0" "$1"')}`, process.execPath, TWIDO],
      {
        cwd: folder.path("."),
      },
    );
  }

  /** Gives its output. What runs until Ctrl-C is left running once it is ready. */
  async function enter(line, status = 0) {
    const run = start(line);
    if (line.startsWith("socat")) {
      const links = line.match(/(?<=link=)[^\s,]+/g);
      await eventually(() => links.every((link) => existsSync(folder.path(link)))).toBe(true);
    } else if (line.includes("twido serve")) {
      await eventually(() => run.stdout || run.stderr).not.toBe("");
      expect(run.stderr, line).toBe("");
      server = JSON.parse(run.stdout);
    } else {
      expect((await run.exited)[0], `${line}\n${run.stdout}${run.stderr}`).toBe(status);
    }
    return run.stdout;
  }

  /** Enters each line, and gives their outputs. The exit code is 0 unless `statuses` has another. */
  async function type(lines, statuses = []) {
    const outputs = [];
    for (const line of lines.trim().split("\n"))
      outputs.push(await enter(line, statuses[outputs.length]));
    return outputs;
  }

  return { ...folder, type };
}
