import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { folderWith, TWIDO } from "../support/command.js";

const PATIENT = { timeout: 120_000 };
const DRIVE = {
  "drive.twido.yaml": "symbols: { FORWARD: Q0.0, REVERSE: Q0.1, GO: I0.0 }\nprogram: drive.il",
  "drive.il": "LD GO\nST FORWARD\nLD %I0.1\nST REVERSE\nAND 0\nST %Q0.2",
  "drive.scenario.yaml": `application: drive.twido.yaml
rules:
  - { name: interlock, never: FORWARD and REVERSE }
  - { when: not GO, then: not FORWARD }
  - possible: REVERSE
  - { when: Q0.2, then: GO }`,
};
/** No sine is above 2, but the model does not know that. */
const HARD = "list: |\n  LD 1\n  [%MF2 := SIN(%MF0)]\n  LD [%MF2 > 2.0]\n  ST %Q0.0";

describe("twido prove", PATIENT, () => {
  test("gives a verdict for each rule, and tests that show them", () => {
    const { twido } = folderWith(DRIVE);
    const { status, stdout, stderr } = twido("prove", "drive.scenario.yaml", "--json", "-o", "a/b");
    const { rules } = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(rules.map(({ verdict }) => verdict)).toEqual(["broken", "proved", "proved", "proved"]);
    expect(stderr).toMatch(/^warning: The rule "when Q0.2 then GO" can never come due.*\n$/);
    expect(twido("test", rules[0].scenario)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('the rule "interlock"'),
    });
    expect(twido("test", rules[2].scenario).status).toBe(0);
  });

  test("gives each rule a test of its own, however long the file's name", () => {
    const path = `${"conveyor-".repeat(8)}.scenario.yaml`;
    const rules = "rules: [{ never: FORWARD }, { never: REVERSE }]";
    const { twido } = folderWith({ ...DRIVE, [path]: `application: drive.twido.yaml\n${rules}` });
    const [first, second] = JSON.parse(twido("prove", path, "--json", "--jobs", "1").stdout).rules;
    expect(twido("test", first.scenario).stdout).toContain('the rule "never FORWARD"');
    expect(twido("test", second.scenario).stdout).toContain('the rule "never REVERSE"');
  });

  test("warns of an edge that a rule's time leaves out", () => {
    const rules = "rules: [{ when: rise(REVERSE) or GO, then: FORWARD, within: 1s }]";
    const { twido } = folderWith({
      ...DRIVE,
      "a.scenario.yaml": `application: drive.twido.yaml\n${rules}`,
    });
    expect(twido("prove", "a.scenario.yaml").stderr).toMatch(
      /^a.scenario.yaml:2:17: warning: .*a rule of its own/,
    );
  });

  test("replaces its own earlier test, but not one that has been edited", () => {
    const { twido, path, read } = folderWith(DRIVE);
    const prove = () =>
      JSON.parse(twido("prove", "drive.scenario.yaml", "--json", "--shard", "1/4").stdout).rules[0]
        .scenario;
    const first = prove();
    expect(prove()).toBe(first);
    const edited = `${read(first)}      - run: 1s\n`;
    writeFileSync(path(first), edited);
    expect(prove()).toBe(first.replace(".scenario", "-2.scenario"));
    expect(read(first)).toBe(edited);
  });

  test("says so when the folder for its tests is a file", () => {
    const { twido } = folderWith(DRIVE);
    const { status, stderr } = twido("prove", "drive.scenario.yaml", "-o", "drive.il");
    expect(stderr).toMatch(
      /^error: Cannot write drive\.il.*: a part of that path is not a folder/m,
    );
    expect(status).toBe(2);
  });

  test("asks the usual questions of an application, a shard at a time", () => {
    const { stdout } = folderWith(DRIVE).twido("prove", "drive.twido.yaml", "--shard", "1/2");
    expect(stdout).toMatch(/Free between any two scans: GO, I0.1\n/);
    expect(stdout).toMatch(
      /proved +FORWARD can come on\n +broken +%Q0.2 can come on: no run gets there\n +proved +the watchdog/,
    );
  });

  test("gives the verdicts so far at Ctrl-C", async () => {
    const { path } = folderWith({ "hard.twido.yaml": HARD });
    const child = spawn(process.execPath, [TWIDO, "prove", path("hard.twido.yaml")]);
    let printed = "";
    child.stdout.on("data", (text) => (printed += text));
    await once(child.stdout, "data");
    setTimeout(() => child.kill("SIGINT"), 1000);
    expect((await once(child, "close"))[0]).toBe(130);
    expect(printed).toMatch(/open +%Q0.0 can come on\n +Ended by Ctrl-C/);
  });

  test("ends at its limit", () => {
    const { status, stdout } = folderWith({ "hard.twido.yaml": HARD }).twido(
      "prove",
      "hard.twido.yaml",
      "--limit",
      "1s",
      "--json",
    );
    expect([status, JSON.parse(stdout).rules[0].verdict]).toEqual([1, "open"]);
  });
});

describe("twido compare", PATIENT, () => {
  const timed = (preset, list) =>
    `objects: { TM0: { base: 1s, preset: ${preset} } }\nlist: ${JSON.stringify(list)}`;
  const plain = "LD %I0.0\nAND %I0.1\nIN %TM0\nLD %TM0.Q\nST %Q0.0";
  const compared = (a, b, ...more) => {
    const { twido } = folderWith({ "a.twido.yaml": a, "b.twido.yaml": b });
    const { status, stdout, stderr } = twido(
      "compare",
      "a.twido.yaml",
      "b.twido.yaml",
      "--json",
      ...more,
    );
    return { twido, status, stderr, ...JSON.parse(stdout || "{}") };
  };

  test("a program that is only rewritten is the same", () => {
    const other = "LDN %I0.1\nORN %I0.0\nSTN %M5\nLD %M5\nIN %TM0\nLD %TM0.Q\nST %Q0.0";
    expect(compared(timed(600, plain), timed(600, other))).toMatchObject({
      status: 0,
      verdict: "same",
    });
  });

  test.each([
    ["a preset", timed(600, plain), timed(601, plain)],
    ["an HMI's bit that only one has", timed(1, plain), timed(1, `${plain}\nLD %M40\nS %Q0.0`)],
  ])("%s gives a test that passes on the first and fails on the second", (_, a, b) => {
    const { twido, status, verdict, scenario } = compared(a, b);
    expect([status, verdict]).toEqual([1, "different"]);
    expect(twido("test", scenario).status).toBe(0);
    expect(twido("test", scenario, "--application", "b.twido.yaml").status).toBe(1);
  });

  test("a new comment changes nothing, whatever the model leaves out", () => {
    const list = "LD %SW50:X0\nST %Q0.0";
    const named = "symbols: { LAMP: Q0.0 }\ncomments: { LAMP: On the door }";
    const other = `${named}\n${timed(1, `(* Blinks *)\n${list}`)}`;
    expect(compared(timed(1, list), other).verdict).toBe("same");
  });

  test("one list is not the same on analog inputs of another range", () => {
    const reading = (signal) =>
      `modules: [{ type: TWDAMM3HT, inputs: [${signal}] }]\n${timed(1, "LD [%IW1.0 > 500]\nST %Q0.0")}`;
    const [a, b] = ["{ signal: 0-10V }", "{ signal: 0-10V, range: [0, 1000] }"].map(reading);
    expect(compared(a, b, "--limit", "4s").verdict).toBe("open");
  });

  test("nor on an analog output of another signal", () => {
    const [a, b] = ["0-10V", "4-20mA"].map(
      (signal) =>
        `modules: [{ type: TWDAMO1HT, outputs: [{ signal: ${signal} }] }]\n${timed(1, "LD 1\n[%QW1.0 := 500]")}`,
    );
    expect(compared(a, b, "--limit", "2s").verdict).toBe("open");
  });

  // A pulse of 1 ms between two input phases is seen with a latch, and one of 5 ms is lost in a filter of 12.
  test.each([
    ["I0.2: { latch: true }", "open", "2s"],
    ["I0.2: { filter: 12ms }", "open", "2s"],
    ["I0.3: { latch: true }", "same", "60s"],
  ])("with %s, a list whose output follows I0.2 is %s", (setting, verdict, limit) => {
    const a = timed(1, "LD %I0.2\nS %Q0.0\nLD %I0.3\nST %M0");
    expect(compared(a, `inputs: { ${setting} }\n${a}`, "--limit", limit).verdict).toBe(verdict);
  });

  test("--watch compares other objects, which both must have", () => {
    const [a, b] = ["LD 1\n[%MW1 := %MW0 * 2]", "LD 1\n[%MW1 := %MW0 + %MW0]"].map((list) =>
      timed(1, list),
    );
    expect(compared(a, b, "--watch", "MW1").verdict).toBe("same");
    expect(compared(a, b)).toMatchObject({ status: 2, stderr: expect.stringContaining("--watch") });
  });
});
