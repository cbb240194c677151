// Onlookers that a long run must not overlook when it puts work off.

import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { il } from "../language/support.js";
import { expectEqual, REFERENCE } from "./support.js";

/** Does the same to the reference and to a controller with every short cut, and returns what it gave. */
async function agreed(source, story) {
  const plcs = await Promise.all([REFERENCE, {}].map((one) => Controller.create(source, one)));
  const [expected, actual] = plcs.map(story);
  expect(actual).toEqual(expected);
  expectEqual(...plcs, "at the end");
  return expected;
}

test("a plant follows the pulse output that drives it", async () => {
  const source = {
    list: il("LD %S0; [%PWM0.R := 50]; LD 1; IN %PWM0"),
    objects: { PWM0: { base: "10ms", preset: 5 } },
    memory: { words: 1 },
  };
  const measure = await agreed(source, (plc) => {
    plc.plant({ drive: "Q0.0", measure: "MW0", gain: 1000, timeConstant: "1s" });
    plc.run("10s");
    return plc.get("MW0");
  });
  expect(Math.abs(measure - 500)).toBeLessThan(30);
});

test("a PID loop sees the pulses on an input that only its settings name", async () => {
  const pid = { measure: "MW0", setpoint: 3000, kp: 50, ti: 90, sampling: 1, output: "MW1" };
  const source = {
    list: il("LD 1; [PID 0]; LD [%MW1 = 7777]; [INC %MW3]"),
    scan: { period: "5ms" },
    inputs: { "I0.8": { filter: "none" } },
    objects: { PID0: { ...pid, manual: { enable: "I0.8", output: "MW2" } } },
  };
  const manualScans = await agreed(source, (plc) => {
    plc.set("MW2", 7777);
    plc.pulses("I0.8", { frequency: 3 });
    plc.run("10s");
    return plc.get("MW3");
  });
  expect(manualScans).toBeGreaterThan(900);
});

/** The changes of %MSG2.D, when `after` follows an EXCH in the fiftieth scan. */
function exchangeTrace(after) {
  const source = {
    list: il(`LD 1; [INC %MW20]; LD [%MW20 = 50]; [EXCH2 %MW0:12]; LD 1; ${after}`),
    objects: { PWM0: { base: "0.142ms", preset: 1 }, FC0: {} },
    ports: { 2: { protocol: "modbus" } },
  };
  return agreed(source, (plc) => {
    plc.set("MW0:5", [0x0106, 0x0300, 0x0103, 0, 2]);
    const { changes } = plc.trace(["MSG2.D"]);
    plc.scan(100);
    expect(changes.map(({ value }) => value)).toEqual([1, 0]);
    return changes;
  });
}

test("the trace of a message block has the same times beside a pulse output", async () => {
  await exchangeTrace("IN %PWM0");
});

test("and the same whether the block that follows is at rest or at work", async () => {
  expect(await exchangeTrace("IN %FC0")).toEqual(await exchangeTrace("R %FC0"));
});

test.each([4, 5, 6, 7])(
  "a cold start that forgets edges samples a counted input as it is, case %#",
  async (extra) => {
    const source = {
      list: il(`LD 1; IN %VFC0; [INC %MW0]; LD [%MW0 = ${300 + extra}]; S %S0`),
      objects: { VFC0: {} },
      firmware: { quirks: { coldEdges: "none" } },
    };
    const scansSince = await agreed(source, (plc) => {
      plc.pulses("I0.1", { frequency: 7300 });
      plc.scan(400);
      return plc.get("MW0");
    });
    expect(scansSince).toBe(100 - extra);
  },
);
