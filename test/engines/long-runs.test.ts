// A long run puts housekeeping off, lets the field lag, and has a loop of its own for quiet scans.
// These programs are never idle, so that it is those short cuts that are tested.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { application, history, play } from "./applications.js";
import { oneOf, upTo } from "./operands.js";
import { check, expectEqual, REFERENCE } from "./support.js";
import { act, episodes, traced, waitingApplication } from "./waiting.js";

const pair = (source) =>
  Promise.all([REFERENCE, {}].map((options) => Controller.create(source, options)));

/** The loop makes the scan's time vary by whole milliseconds, and may overrun the period. */
const busyWork = fc
  .tuple(oneOf(0, 0, 0, 127, 1023), upTo(3))
  .map(([mask, shift]) =>
    [
      ...["LD 1", "[INC %MW4]", `[%MW5 := %MW4 AND ${mask}]`, `[%MW5 := SHR(%MW5, ${shift + 1})]`],
      ...["LD %MW4:X0", "ST %Q0.9"],
      ...["%L1:", "LD 1", "[DEC %MW5]", "LD [%MW5 > 0]", "JMPC %L1", ""],
    ].join("\n"),
  );

const busy = fc
  .tuple(waitingApplication, busyWork)
  .map(([source, work]) => ({ ...source, list: work + source.list }));

/** With nothing attached that wants a part in every scan. */
const bare = busy.map(({ list, objects, ...source }) => ({
  ...source,
  list: list.replace(/^(\w*) ?(.*)%(PWM|PLS|VFC|SW7\d :=).*$/gm, (_, verb) =>
    /^LD/.test(verb) ? "LD %M2" : "NOP",
  ),
  objects: Object.fromEntries(
    Object.entries(objects).filter(([name]) => !/PWM|PLS|VFC/.test(name)),
  ),
  schedules: [],
}));
const leavesBare = (calls) => !/PWM|PLS|SW76|wire|force/.test(JSON.stringify(calls));

async function compare(source, addresses, story) {
  const plcs = await pair(source);
  const traces = plcs.map((plc) => plc.trace(addresses).changes);
  story.forEach((calls, turn) => {
    const [expected, actual] = plcs.map((plc) => act(plc, calls));
    expect(actual).toEqual(expected);
    expectEqual(...plcs, `after episode ${turn}`);
  });
  expect(JSON.stringify(traces[1]) === JSON.stringify(traces[0]), "equal traces").toBe(true);
}

test("a busy program ends each long run as the reference does", { timeout: 0 }, () =>
  check(fc.asyncProperty(busy, traced, episodes, compare), 0.2),
);

test("so does one whose scans are quiet", { timeout: 0 }, () =>
  check(
    fc.asyncProperty(bare, episodes, (source, story) =>
      compare(
        source,
        [],
        story.map((calls) => calls.filter(leavesBare)),
      ),
    ),
    0.2,
  ),
);

test("and one that uses every instruction", { timeout: 0 }, () =>
  check(
    fc.asyncProperty(application, history, async (source, story) => {
      const plcs = await pair(source);
      story.slice(0, 8).forEach((calls, turn) => {
        for (const plc of plcs) {
          play(plc, calls);
          plc.scan(30);
        }
        expectEqual(...plcs, `after run ${turn}`);
      });
    }),
    0.1,
  ),
);

test.each([0, 1, 2, 3, 4, 5])(
  "an input that is only counted has the image that the last scan read, case %#",
  async (extra) => {
    const plcs = await pair({ list: "LD 1\nIN %VFC0\n[INC %MW0]", objects: { VFC0: {} } });
    for (const plc of plcs) {
      plc.pulses("I0.1", { frequency: 7300 });
      plc.scan(100 + extra);
    }
    expect(plcs[1].get("VFC0.V")).toBeGreaterThan(300);
    expectEqual(...plcs, "at the end");
  },
);
