// The options of twido test that choose tests, and that tell how much they proved.

import { stringify } from "yaml";
import { expect, test } from "vitest";
import { MOTOR } from "../scenario/support.js";
import { folderWith } from "../support/command.js";

const { list, ...settings } = MOTOR;
const STARTS = [{ set: { STOP_OK: 1 } }, { hold: "not MOTOR", for: "1s" }, { press: "START" }];
const suite = (rules = []) => ({
  "motor.il": list,
  "a.scenario.yaml": stringify({
    application: { ...settings, program: "motor.il" },
    rules,
    tests: [
      { name: "it Starts", steps: [...STARTS, { expect: "MOTOR" }] },
      { name: "it rests", steps: [{ hold: "not MOTOR", for: "1s" }] },
    ],
  }),
});

test("--json prints one value, with mutants from threads, and survivors leave the exit code alone", () => {
  const { status, stdout } = folderWith(suite()).twido(
    "test",
    ".",
    "--json",
    "--mutate",
    "--sensitivity",
    "--jobs",
    "2",
  );
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    {
      ...{ passed: 2, failed: 0, tests: [{ name: "it Starts", passed: true }, { time: 1000 }] },
      mutants: { total: 7, survived: [{ file: "motor.il", line: 3, change: "AND 1" }] },
      sensitive: [],
    },
  ]);
});

test("possible fails the whole file, but is not judged under --only, whose test can be traced", () => {
  const { twido, read } = folderWith(suite([{ possible: "MOTOR and not STOP_OK" }]));
  expect(twido("test", ".")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/came true in no test[^]*2 passed, 1 failed/),
  });
  expect(twido("test", ".", "--only", "starts", "--trace", "t.csv").status).toBe(0);
  expect(read("t.csv")).toMatch(/^time_ms,MOTOR,STOP_OK,START\n[^]*\n1000,0,1,1\n/);
  expect(twido("test", ".", "--only", "stops")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no test has"),
  });
});

test("shards in one folder add up to the coverage of one run on threads", () => {
  const { twido, read } = folderWith(suite());
  twido("test", ".", "--coverage", "all", "--jobs", "2");
  twido("test", ".", "--coverage", "shards", "--shard", "1/2");
  expect(read("shards/lcov.info")).not.toBe(read("all/lcov.info"));
  expect(twido("test", ".", "--coverage", "shards", "--shard", "2/2").stdout).toContain(
    "of 2 of the 2 shards",
  );
  for (const name of ["lcov.info", "index.html"])
    expect(read(`shards/${name}`)).toBe(read(`all/${name}`));
});

test("a test of Modbus alone can be traced, and is told the probe that twido probes writes for it", () => {
  const port = "tcp";
  const steps = [
    { run: "10s" },
    { send: { port, bytes: "00 01 00 00 00 06 FF 03 00 00 00 00" } },
    { receive: { port, bytes: "00 01 00 00 00 03 FF 83 03" } },
  ];
  const scenario = stringify({ application: { list: "LD 1\n[%MW0 := 1]" }, tests: [{ steps }] });
  const { twido } = folderWith({ "a.scenario.yaml": scenario });
  expect(twido("test", ".", "--sensitivity", "--trace", "t.vcd")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/modbusExceptions[^]*The probe "arithmetic" settles it/),
  });
});
