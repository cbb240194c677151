import fc from "fast-check";
import { expect, test } from "vitest";
import { twidoOf } from "../../core/controller/controller.js";
import { Controller } from "../../core/index.js";
import { between, oneOf } from "../engines/operands.js";
import { check } from "../engines/support.js";
import { folderWith } from "../support/command.js";
import { onBothEngines } from "../support/controllers.js";

function holds(plc, condition) {
  try {
    plc.runUntil(condition, { within: "1ns" });
    return true;
  } catch (error) {
    if (error.message.startsWith("Timed out")) return false;
    throw error;
  }
}

const create = (settings = {}) =>
  Controller.create({
    list: "END",
    memory: { words: 20, bits: 8 },
    modules: ["TWDAMM3HT"],
    scan: { period: "10ms" },
    ...settings,
  });

test.each([
  ["1 + 2 * 3 = 7", true],
  ["-2 * -3 - 1 - 1 = 4", true],
  ["7 / 2 = 3.5", true],
  ["MW1 / 0 = 0", true],
  ["not 1 = 2", true],
  ["1 or 1 and 0", true],
  ["1 xor 1 or 1", true],
  ["1 xor 1 and 0", true],
  ["not 0 and 0", false],
  ["MW0 = 16#FF00 and 16#FF00 = MW0 and MW0 = 65280 and MW0 = -256 and MW0 >= 16#FF00", true],
  ["MW0 + 0 = 16#FF00", false],
  ["MW0 < 40000", true],
  ["MF10 = 0.1 and MF10 <= 0.1", true],
  ["MF10 * 1 = 0.1", false],
  ["IW1.0 = 5V and IW1.0 > 4.9 V and 5100mV > iw1.0", true],
  ["%MW0:X15 AND NOT %mw0:x0", true],
  ["MW0", true],
  ["MW0 and M2 = true", true],
  ["M0:4 = 4", true],
  ["MW1 ≥ 3 and MW1 – 1 = 2", true],
])("%s is %s", async (condition, expected) => {
  const plc = await create();
  for (const [address, value] of Object.entries({
    MW0: -256,
    MW1: 3,
    MF10: 0.1,
    "IW1.0": "5V",
    M2: 1,
  }))
    plc.set(address, value);
  expect(holds(plc, condition)).toBe(expected);
});

test("any tree, written with the fewest parentheses, has the value that JavaScript gives it", async () => {
  const plc = await create();
  plc.set("MW0:3", [0, 3, -7]);
  const truth = (test) => (a, b) => Number(test(!!a, !!b));
  const OPERATORS = {
    ...{
      or: [1, truth((a, b) => a || b)],
      xor: [2, truth((a, b) => a !== b)],
      and: [3, truth((a, b) => a && b)],
    },
    ...{ "<": [5, (a, b) => +(a < b)], ">=": [5, (a, b) => +(a >= b)] },
    ...{
      "+": [6, (a, b) => a + b],
      "-": [6, (a, b) => a - b],
      "*": [7, (a, b) => a * b],
      "/": [7, (a, b) => (b ? a / b : 0)],
    },
  };
  const within = ({ text, rank }, least) => (rank < least ? `(${text})` : text);
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      oneOf(
        between(0, 9).map((value) => ({ text: `${value}`, value, rank: 9 })),
        between(0, 2).map((at) => ({ text: `MW${at}`, value: [0, 3, -7][at], rank: 9 })),
      ),
      tie("tree").map((one) => ({ text: `not ${within(one, 4)}`, value: +!one.value, rank: 4 })),
      tie("tree").map((one) => ({ text: `-${within(one, 8)}`, value: -one.value, rank: 8 })),
      {
        weight: 6,
        arbitrary: fc
          .tuple(oneOf(...Object.keys(OPERATORS)), tie("tree"), tie("tree"))
          .map(([sign, left, right]) => {
            const [rank, work] = OPERATORS[sign];
            const text = `${within(left, rank === 5 ? 6 : rank)} ${sign} ${within(right, rank + 1)}`;
            return { text, value: work(left.value, right.value), rank };
          }),
      },
    ),
  }));
  check(fc.property(tree, ({ text, value }) => holds(plc, `(${text}) + 0 = ${value}`)));
});

test.each([
  ["NOT", true],
  ["not NOT", false],
  ["NOT and RISE", true],
  ["not AND", true],
  ["NOT or AND", true],
  ["AND or NOT = 1", true],
  ["not AND and NOT", true],
  ["rise(RISE) or fall(AND)", true],
  ["M1", true],
  ["%M1", false],
])("a keyword is one only where it can stand: %s is %s", async (condition, expected) => {
  const plc = await create({ symbols: { NOT: "M4", RISE: "M5", AND: "M6", M1: "M7" } });
  for (const symbol of ["NOT", "RISE", "M1"]) plc.set(symbol, 1);
  expect(holds(plc, condition)).toBe(expected);
});

test.each([
  ["M0 and", "missing at the end. See character 7: M0 and▸"],
  ["M0 && M1", "Write and in its place. See character 4: M0 ▸&& M1"],
  ["M0 M1", 'before "M1". See character 4'],
  ["(M0 or M1", "never closed. See character 1"],
  ["M0)", "never opened"],
  ["1 < MW0 < 5", "cannot be chained"],
  ["M0 or STRAT", "Did you mean START? See character 7"],
  ["MW0 > 5V", "must be compared with an analog channel"],
  ["IW1.0 > 5mA", "is in V, not mA"],
  ["MW0 = 1.000", "thousands mark"],
  ["MW0 > 1,5", "decimal point"],
  ["M0 = 2", "cannot hold"],
  ["MW0:4 > 0", "is a table"],
  ["abs(MW0) > 1", "no function abs"],
  ["MW0 > 5s", "Write a number"],
  ["", "missing"],
  [`${"(".repeat(40)}1${")".repeat(40)}`, "32 deep"],
])("%s is refused with its place", async (condition, message) => {
  const plc = await create({ symbols: { START: "I0.0" } });
  expect(() => plc.runUntil(condition)).toThrow(message);
  expect(plc.time).toBe(0);
});

onBothEngines("in a run", (load) => {
  const BLINK = "LD %S6\nST %Q0.4\nLD %I0.0\nST %Q0.5";

  test("text reads an output's terminal, and a mapping its image", async () => {
    const plc = await load("LD 1\nST %Q0.4");
    plc.scan();
    plc.stop();
    expect([holds(plc, "Q0.4"), holds(plc, { "Q0.4": 1 })]).toEqual([false, true]);
  });

  test("an edge compares with the scan before, whatever was done since, and lasts one scan", async () => {
    const plc = await load("LD %M0\nST %Q0.4");
    plc.scan();
    plc.set("M0", 1);
    expect([holds(plc, "rise(M0)"), holds(plc, "rise(M0)")]).toEqual([true, false]);
    plc.stop();
    expect(holds(plc, "fall(Q0.4)")).toBe(true);
  });

  test("on and after play a machine at exact times, with idle time skipped", async () => {
    const plc = await load(BLINK);
    const times = [];
    const cancel = plc.on("Q0.4", () =>
      plc.after("120ms", () => (times.push(plc.time), plc.set("I0.0", 1))),
    );
    plc.on({ "Q0.5": 1 }, () => plc.set("I0.0", 0));
    plc.after("1s", () => times.push("never"))();
    plc.run("3s");
    cancel();
    plc.run("1h");
    expect(times).toEqual([630, 1630, 2630]);
    expect(twidoOf(plc).cpu.kernel.calls.scansSkipped() / plc.scans).toBeGreaterThan(0.85);
  });

  test("after is called at the end of a scan, in order, and with the power off too", async () => {
    const plc = await load("END");
    const calls = [];
    for (const time of [25, 0, 21, 1000]) plc.after(time, () => calls.push([time, plc.time]));
    plc.set("I0.0", 1);
    expect(calls).toEqual([]);
    plc.run("30ms");
    plc.powerCut("1h");
    expect(calls).toEqual([
      [0, 10],
      [21, 30],
      [25, 30],
      [1000, 1000],
    ]);
  });

  test("a listener that throws keeps no other from its scan, and one can cancel another", async () => {
    const plc = await load(BLINK);
    const calls = [];
    const cancels = [];
    plc.on("Q0.5", () => {
      for (const cancel of cancels) cancel();
      throw new Error("mine");
    });
    plc.on("Q0.5", () => calls.push(["on", plc.time]));
    plc.after("5ms", () => calls.push(["after", plc.time]));
    cancels.push(plc.on("Q0.5", () => calls.push("never")));
    cancels.push(plc.after("5ms", () => calls.push("never")));
    plc.set("I0.0", 1);
    expect(() => plc.run("1s")).toThrow("mine");
    plc.run("1s");
    expect(calls).toEqual([
      ["on", 10],
      ["after", 10],
    ]);
  });

  test("press turns a plain input over, and a listener may press", async () => {
    const plc = await load("LDF %I0.1\n[INC %MW0]\nLD %S7\nST %Q0.4");
    plc.set("I0.1", 1);
    plc.on("Q0.4", () => plc.press("I0.1", "1s"));
    plc.run("3min");
    expect([plc.get("MW0"), plc.get("I0.1")]).toEqual([3, 1]);
  });

  test("a breakpoint takes text, and stops at the instruction that makes it true", async () => {
    const plc = await load("LD 1\n[INC %MW0]\n[INC %MW1]\nEND");
    plc.debugger.setBreakpoints([{ condition: "rise(MW0 + MW1 > 6)" }]);
    plc.run("1s");
    expect([plc.debugger.position.line, plc.get("MW0:2")]).toEqual([2, [4, 3]]);
  });
});

test("a scenario takes text and a machine from a file, and a fault is placed in the file that has it", async () => {
  const folder = folderWith({
    "plc.twido.yaml":
      "scan: { period: 10ms }\nsymbols: { GO: I0.0 }\nlist: |\n  LD GO\n  ST %Q0.4\nmachine: { other: { type: button, input: GO } }\n",
    "parts.yaml":
      "go: { type: button, input: GO }\nram: { type: cylinder, extend: Q0.4, stroke: 1s }\n",
    "bad.yaml": "go: { type: button, input: GO }\nlamp: { type: lamp, when: GO and OG }\n",
    "a.scenario.yaml": `application: plc.twido.yaml
machine: parts.yaml
tests:
  - steps: [{ press: go, for: 500ms }, { expect: fall(Q0.4) }, { expect: ram.position > 0.6 }]
  - { machine: bad.yaml, steps: [{ expect: GO }] }
`,
  });
  const { stdout, stderr } = await folder.twido("test", "a.scenario.yaml");
  expect(stdout).toMatch(
    /step 3 .*\n.*ram.position > 0.6: expected true, actual false, with ram.position = 0.49/,
  );
  expect(stdout + stderr).toContain("bad.yaml:2:34: error: machine.lamp.when:");
});
