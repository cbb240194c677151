import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { expectNear, il, range } from "./support.js";

const PROCESS = { drive: "MW1", measure: "MW0", gain: 1, timeConstant: "20s" };

/** The share of its rise that a first-order process has made, `seconds` after a step (p.479). */
const risen = (seconds, lag = 20, delay = 0) => 1 - Math.exp(-Math.max(seconds - delay, 0) / lag);

async function bench(process, { list = "LD 1", ...settings } = {}) {
  const source = { scan: { period: "2ms" }, memory: { words: 40 }, list: il(list), ...settings };
  const plc = await Controller.create(source);
  plc.plant({ ...PROCESS, ...process });
  return plc;
}

// In the tolerances, half a count is rounding, and one more is a scan at the steepest slope.

test.each([
  [1, 0, 20, 0],
  [0.8, 260, 20, 3],
  [-1, 5000, 30, 45],
  [1, 0, 20, 0.001],
])(
  "gain %d from %i, lag %d s and delay %d s follow the step response (p.478)",
  async (gain, ambient, lag, delay) => {
    const plc = await bench({ gain, ambient, timeConstant: `${lag}s`, delay: `${delay}s` });
    plc.set("MW1", 10_000);
    while (plc.time < 130_000) {
      plc.run("1.3s");
      expectNear(plc.get("MW0"), ambient + gain * 10_000 * risen(plc.time / 1000, lag, delay), 1.5);
    }
  },
);

test("it makes 63%, 86% and 95% of its rise in one, two and three time constants (p.479)", async () => {
  const plc = await bench({ delay: "5s" });
  plc.set("MW1", 100);
  const seen = ["5s", "20s", "20s", "20s"].map((time) => (plc.run(time), plc.get("MW0")));
  expect(seen).toEqual([0, 63, 86, 95]);
});

test("the responses to two steps add up, in a plant attached late (p.478)", async () => {
  const plc = await bench({ measure: "MW5" });
  plc.run("100s");
  plc.plant({ ...PROCESS, delay: "4s" });
  plc.set("MW1", 6000);
  plc.run("10s");
  plc.set("MW1", 1000);
  for (const step of range(20)) {
    plc.run("3s");
    const time = 3 * (step + 1);
    expectNear(plc.get("MW0"), 6000 * risen(time + 10, 20, 4) - 5000 * risen(time, 20, 4), 1.5);
  }
});

test.each([
  ["in STOP", (plc) => plc.stop(), (plc) => plc.start()],
  ["with the power off", (plc) => plc.powerOff(), (plc) => plc.powerOn()],
])("a plant on a terminal cools down %s (p.478)", async (_, pause, resume) => {
  const plc = await bench({ drive: "Q0.0", gain: 1000, delay: "2s" }, { list: "LD 1; ST %Q0.0" });
  plc.run("200s");
  pause(plc);
  plc.run("22s");
  resume(plc);
  plc.scan();
  expectNear(plc.get("MW0"), 1000 * Math.exp(-1), 1);
});

test("an analog measure saturates at the end of its range (p.429)", async () => {
  const process = { drive: "QW1.0", measure: "IW1.0", gain: 3, timeConstant: "1s" };
  const plc = await bench(process, { modules: ["TWDAMM3HT"] });
  plc.set("QW1.0", 4000);
  plc.run("10s");
  expect(plc.get("IW1.0")).toBe(4095);
});

test.each([
  ["leaves a static error", 0, (5000 + 2 * 3000) / (1 + 2)],
  ["removes the static error", 100, 3000],
])("a closed loop %s with Ti at %i (p.472, 473)", async (_, ti, settled) => {
  const PID0 = { measure: "MW0", output: "MW1", setpoint: 3000, kp: 200, ti, sampling: 20 };
  const plc = await bench({ delay: "2s" }, { list: "LD 1; [PID 0]", objects: { PID0 } });
  plc.run("5min");
  expectNear(plc.get("MW0"), settled, 1);
});

test("there is a plant for each of the 14 loops, and no more (p.425)", async () => {
  const plc = await bench({});
  const attach = (n) =>
    plc.plant({ drive: "MW20", measure: `MW${n}`, gain: n, timeConstant: "10ms" });
  range(14).forEach(attach);
  expect(() => attach(14)).toThrow(/At most 14/);
  plc.set("MW20", 10);
  plc.run("1s");
  expect(plc.get("MW0:15")).toEqual([...range(14).map((n) => 10 * n), 0]);
});

test.each([
  [{ timeConstant: "0s" }, /timeConstant: .*more than 0/],
  [{ delay: "soon" }, /delay: /],
  [{ gain: NaN }, /gain: .*a number/],
  [{ drive: "I0.0" }, /drive: .*%QW, %MW, %Q or %M/],
  [{ measure: "Q0.0" }, /measure: .*%IW or %MW/],
])("a plant with %j is refused (p.478)", async (process, message) => {
  await expect(bench(process)).rejects.toThrow(message);
});

test("a delay of a nanosecond is none, even after years", async () => {
  const plc = await bench({ ambient: 260, delay: "1ns" });
  plc.powerCut("3000d");
  plc.scan(2);
  expect(plc.get("MW0")).toBe(260);
});
