// A page's views of a station, on a wall clock that the test moves.

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Controller } from "../../core/index.js";
import { Station } from "../../host/station/station.js";
import { workbenchSession } from "../../host/station/workbench-calls.js";

const toFake = ["setTimeout", "clearTimeout", "setImmediate", "clearImmediate", "performance"];
beforeEach(() => void vi.useFakeTimers({ toFake }));
afterEach(() => void vi.useRealTimers());

const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);

async function opened(source = { list: "LD %I0.0\nST %Q0.0", memory: { words: 1 } }) {
  const station = new Station(await Controller.create(source));
  station.pacer.resume();
  const page = () => {
    const session = workbenchSession(station);
    return async (method, ...args) => {
      const { value, failure } = await session.call(method, args);
      expect(failure).toBeUndefined();
      return value;
    };
  };
  await pass(5000);
  return { station, call: page(), other: page() };
}

/** Holds the answer once there is one. */
function awaited(promise) {
  const answers = [];
  void promise.then((answer) => answers.push(answer));
  return answers;
}

test("an idle controller dozes with a page open, and answers when its timer ends", async () => {
  const { station, call } = await opened({
    list: "LD 1\nIN %TM0\nLD %TM0.Q\nST %Q0.0",
    objects: { TM0: { base: "10ms", preset: 6507 } },
  });
  let ticks = 0;
  station.pacer.listeners.add(() => ticks++);
  await call("view");
  const answers = awaited(call("nextView", "panel"));
  await pass(60_000);
  expect(answers).toEqual([]);
  expect(ticks).toBeLessThan(260);
  await pass(130);
  expect(answers[0].panel.high).toEqual(["%Q0.0"]);
});

test("a call in a doze finds the present, and what it sets off is seen at once", async () => {
  const { call } = await opened();
  await call("view");
  const answers = awaited(call("nextView", "clock"));
  await pass(130);
  expect(Math.abs((await call("time")) - 5130)).toBeLessThan(1);
  await call("set", "I0.0", 1);
  await pass(60);
  expect(answers[0].panel.high).toContain("%I0.0");
  expect((await call("view")).panel.high).toEqual(["%I0.0", "%Q0.0"]);
});

test.each([
  ["set", ["MW0", 7]],
  ["scan", []],
  ["resume", []],
  ["setSpeed", [2]],
  ["setBreakpoints", [[{ line: 1 }]]],
  ["powerOff", []],
  ["open", [{ list: "LD %M0\nST %M1" }]],
])("in a pause, another page's %s is seen", async (method, args) => {
  const { call, other } = await opened();
  await call("pause");
  await call("view", ["MW0"]);
  const answers = awaited(call("nextView", "clock", ["MW0"]));
  await pass(5000);
  expect(answers).toEqual([]);
  await other(method, ...args);
  await pass(50);
  expect(answers).toEqual([expect.objectContaining({ panel: expect.anything() })]);
});

test("out of sight, an input is no news, and an output is", async () => {
  const { call } = await opened();
  await call("followOutputs");
  await call("view");
  const answers = awaited(call("nextView", "events"));
  await call("set", "I0.1", 1);
  await pass(1000);
  expect(answers).toEqual([]);
  await call("set", "I0.0", 1);
  await pass(100);
  expect(answers[0].changes).toMatchObject([{ address: "%Q0.0", value: 1 }]);
});

test("two ladders wait side by side, and one that is forgotten is let go", async () => {
  const { call } = await opened();
  for (const name of ["a", "b"]) await call("nextLadder", name, ["I0.0"], false);
  const [a, b] = ["a", "b"].map((name) => awaited(call("nextLadder", name, ["I0.0"], false)));
  await pass(1000);
  await call("forgetLadder", "a");
  await call("set", "I0.0", 1);
  await pass(100);
  expect(a).toEqual([undefined]);
  expect(b).toMatchObject([{ values: { "I0.0": { value: 1 } } }]);
});

test.each([
  ["Until change of", [["runUntilChange", "%MW0"]]],
  [
    "a breakpoint that is removed",
    [["setBreakpoints", [{ line: 2 }]], ["scan"], ["setBreakpoints", []]],
  ],
])("a scan that was stopped by %s goes on when its page closes", async (_, calls) => {
  const { station } = await opened({ list: "LD 1\n[INC %MW0]\nST %Q0.0" });
  const session = workbenchSession(station);
  for (const [method, ...args] of calls) await session.call(method, args);
  const { scans, debugger: debug } = station.plc;
  expect(debug.isStopped).toBe(true);
  session.close();
  await pass(100);
  expect(station.plc.scans).toBeGreaterThan(scans + 1);
});
