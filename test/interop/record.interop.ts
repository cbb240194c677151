// `twido record` over Modbus RTU, against `twido serve` on a pair of ptys.

import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { folderWith } from "../support/command.js";
import { eventually, serve, started } from "../support/server.js";
import { probeNamed, twido } from "../verification/support.js";

test("a probe is recorded over RTU; another address is silent", { timeout: 90_000 }, async () => {
  const folder = folderWith({
    "plc.yaml": stringify({ ...probeNamed("blocks").source, ports: { 1: { parity: "none" } } }),
    "unit.json": '{ "quirks": { "counterPriority": "set" } }',
  });
  const ends = ["unit", "host"].map(folder.path);
  started(
    "socat",
    ends.map((end) => `pty,raw,echo=0,link=${end}`),
  );
  await eventually(() => ends.every(existsSync)).toBe(true);
  await serve(folder, "--serial1", ends[0], "--firmware", "unit.json");

  const record = [
    "record",
    "plc.yaml",
    "--serial",
    ends[1],
    "--source",
    "emulator",
    "-o",
    "out.yaml",
  ];
  expect(await twido(folder, ...record)).toMatchObject({ status: 0 });
  expect(parse(folder.read("out.yaml")).unit.model).toBe("TWDLCAE40DRF");
  const { stdout } = await twido(folder, "verify", "out.yaml");
  expect(stdout).toMatch(/: 1 difference in .*\n.*Ruling: counterPriority/);

  const silent = await twido(folder, ...record, "--unit", "9", "--timeout", "200ms");
  expect(silent).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/Unit 9 .* does not answer.*19200 baud/),
  });
});
