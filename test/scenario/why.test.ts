import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { describeOutcome } from "../../host/scenario/describe.js";
import { application, history, play } from "../engines/applications.js";
import { check, expectEqual } from "../engines/support.js";
import { open } from "../import/support.js";
import { scanWith } from "../support/controllers.js";
import { MOTOR, resultOf } from "./support.js";

async function why(list, address, values = {}, settings = {}) {
  const plc = await Controller.create({ list: list.replaceAll("; ", "\n"), ...settings });
  scanWith(plc, values, 3);
  return plc.why(address);
}

test.each([
  ["LD %I0.0; AND %I0.1; ANDN %I0.2; ST %Q0.0", { "I0.0": 1, "I0.2": 1 }, [2, 3, 4]],
  ["LD %I0.0; OR %I0.1; AND %I0.2; ST %Q0.0", { "I0.1": 1, "I0.2": 1 }, [2, 3, 4]],
  ["LD %I0.0; AND( %I0.1; OR %I0.2; ); ST %Q0.0", { "I0.0": 1 }, [2, 3, 5]],
  ["LD %I0.0; MPS; AND %I0.1; ST %Q0.1; MPP; N; ST %Q0.0", { "I0.0": 1 }, [1, 7]],
  ["LD %I0.0; XOR %I0.1; STN %Q0.0", {}, [1, 2, 3]],
  ["LD %I0.0; ST %M0; LD %I0.1; ST %M1; LD %M0; AND %M1; ST %Q0.0", { "I0.1": 1 }, [1, 2, 5, 7]],
  ["LD %I0.0; ST %Q0.0; LD %I0.1; ST %Q0.0", { "I0.0": 1 }, [2, 3, 4]],
  ["LD %I0.0; S %Q0.0; LD %I0.1; R %Q0.0", {}, [1, 2]],
  ["LD %I0.0; JMPC %L1; LD 1; ST %Q0.0; %L1:; END", { "I0.0": 1 }, [1, 2, 4]],
  ["LD %I0.0; SR0; END; SR0:; LD 1; ST %Q0.0; RET", {}, [1, 2, 6]],
  ["LD 1; SR0; LD %I0.1; ST %Q0.0; END; SR0:; LD %I0.0; ST %Q0.0; RET", {}, [3, 4]],
  ["LD %I0.0; [%Q0.0:4 := 5]", { "I0.0": 1 }, [1, 2]],
  [
    "=*= 1; LD %I0.0; # 2; -*- 2; LD %I0.1; # 3; -*- 3; =*= POST; LD %X3; ST %Q0.0",
    {},
    [1, 2, 3, 9, 10],
  ],
])("%s with %j is decided by the lines %j", async (list, values, lines) => {
  expect((await why(list, "Q0.0", values)).lines).toEqual(lines);
});

test("a word is not about to change for a coil on one of its bits", async () => {
  expect((await why("LD 1; ST %MW0:X1", "MW0")).text).toMatch(/^%MW0 is 2\n/);
});

test("it names the machine as the source of what that drives", async () => {
  const settings = { machine: { go: { type: "button", input: "M0" } } };
  for (const address of ["Q0.0", "go.pressed"])
    expect((await why("LD %M0; ST %Q0.0", address, {}, settings)).text).toMatch(
      /is 0, from the machine$/,
    );
});

test("it goes by symbol through memory bits to timers, comparisons and inputs", async () => {
  const symbols = { START: "I0.0", READY: "M0", LEVEL: "MW0", MOTOR: "Q0.0" };
  const settings = { symbols, objects: { TM0: { base: "1s", preset: 3 } } };
  const list = "LD START; IN %TM0; LD %TM0.Q; OR [LEVEL > 5]; ST READY; LD READY; ST MOTOR";
  expect((await why(list, "MOTOR", { START: 1, LEVEL: 4 }, settings)).text).toBe(`%Q0.0 (MOTOR) is 0
  line 7: ST MOTOR writes 0
    line 6: %M0 (READY) is 0
      line 5: ST READY writes 0
        line 3: %TM0.Q is 0, with %TM0.V = 0, %TM0.P = 3
          line 2: IN %TM0 is 1
            line 1: %I0.0 (START) is 1, an input
        line 4: the comparison is false, with LEVEL = 4`);
});

test("it speaks of what the program saw, of forces, and of a controller that does not run", async () => {
  const plc = await Controller.create(MOTOR);
  scanWith(plc, { START: 1, STOP_OK: 1 });
  plc.set("STOP_OK", 0);
  expect(plc.why("MOTOR").text).toContain("(STOP_OK) is 1, an input, though its terminal is 0");
  plc.stop();
  expect(plc.why("MOTOR").text).toMatch(/terminal is 0\n.*STOP/);
  plc.force("MOTOR", 0);
  expect(plc.why("MOTOR").text).toContain("forced");
});

test("a pulse of one scan is explained exactly if it was observed, and with a caution if not", async () => {
  for (const observes of [true, false]) {
    const plc = await Controller.create("LD %I0.0\nANDN %M0\nST %Q0.0\nLD %I0.0\nST %M0");
    plc.debugger.observe(observes);
    scanWith(plc, { "I0.0": 1 });
    expect(plc.why("Q0.0").text).toMatch(
      observes ? /writes 1[^]*%M0 is 0, from the scan before/ : /will change/,
    );
  }
});

test("an imported project is explained by section and rung", async () => {
  const plc = await open({ "a.smbp": readFileSync("test/import/samples/conveyor.smbp") });
  plc.scan();
  expect(plc.why("Q0.0").text).toMatch(/\n {2}[^:]+, rung \d+: /);
});

test("asking changes nothing, in any program", { timeout: 0 }, async () => {
  const property = fc.asyncProperty(application, history, async (source, scans) => {
    const [left, asked] = await Promise.all([0, 1].map(() => Controller.create(source)));
    scans.slice(0, 8).forEach((calls, scan) => {
      for (const plc of [left, asked]) play(plc, calls);
      asked.debugger.observe(scan > 3);
      for (const address of ["Q0.4", "M1", "MW0"])
        expect(asked.why(address).text).toContain(address);
      expectEqual(left, asked, `after scan ${scan}`);
    });
  });
  await check(property, 0.08);
});

test("a failure tells of the press that dropped the motor long before", async () => {
  const steps = [
    { set: { STOP_OK: 1 } },
    { press: "START" },
    { press: "STOP_OK" },
    { run: "1h" },
    { expect: { MOTOR: 1 } },
  ];
  const text = describeOutcome(await resultOf({ application: MOTOR, tests: [{ steps }] }));
  expect(text).toMatch(
    /Last changes:[^]*STOP_OK = 0\n.*MOTOR = 0[^]*Why:[^]*When it last changed, at 210[^]*\(STOP_OK\) is 0/,
  );
});

test("a failure lists the active steps, and explains only what is to blame", async () => {
  const list = "=*= 1\nLD 1\n# 2\n-*- 2\n=*= POST\nLD %X1\nST %Q0.0\nLD %X2\nST %Q0.1";
  const { failure } = await resultOf({
    application: { list },
    tests: [{ steps: [{ run: "1s" }, { expect: "Q0.1 and Q0.0" }] }],
  });
  expect(failure.explanation.activeSteps).toEqual([2]);
  expect(failure.explanation.why.join()).not.toContain("%Q0.1");
});
