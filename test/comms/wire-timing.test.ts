import { describe, expect, it } from "vitest";
import { rtu } from "./frames.js";
import { create, FINE_SCAN, FRAMINGS, IDLE, launch, master } from "./support.js";

const LINES = [
  [1200, 8, "even", 1, 11],
  [2400, 7, "none", 1, 9],
  [4800, 8, "odd", 2, 12],
  [9600, 8, "none", 1, 10],
  [19_200, 7, "even", 2, 11],
  [38_400, 8, "none", 2, 11],
];

/** Expects that `due` milliseconds from now, to within a 2 ms scan or two, the condition comes true. */
function expectAfter(plc, due, condition, since = plc.time) {
  plc.runUntil(condition, { within: "30s" });
  expect(plc.time - since).toBeGreaterThanOrEqual(due);
  expect(plc.time - since).toBeLessThanOrEqual(due + 5);
}

describe.each(LINES)(
  "at %i baud, %i bits, parity %s and %i stop bits",
  (baud, dataBits, parity, stopBits, bits) => {
    const line = { protocol: "ascii", baud, dataBits, parity, stopBits };
    const character = (1000 * bits) / baud;

    it(`sending takes ${bits} bit times a character`, async () => {
      const { plc, end } = await master(line, { table: "%MW0:102", ...FINE_SCAN });
      const since = plc.time;
      launch(plc, `00C8 0000 ${"55".repeat(200)}`);
      plc.run("20ms");
      expect(Math.abs(end.read().length - 22 / character)).toBeLessThanOrEqual(3);
      expectAfter(plc, 200 * character, { "MSG2.D": 1 }, since);
    });

    it("and so does receiving", async () => {
      const { plc, end } = await master(
        { ...line, responseTimeout: "0ms" },
        { table: "%MW0:110", ...FINE_SCAN },
      );
      launch(plc, "0200 0000");
      end.write(`${"U".repeat(199)}\n`);
      expectAfter(plc, 200 * character, { "MSG2.D": 1 });
    });
  },
);

describe("an RTU slave's reply", () => {
  it.each([
    ["10 ms by default", 19_200, undefined, 10],
    ["the configured time-out", 19_200, "50ms", 50],
    ["3.5 characters at the least", 1200, "1ms", (3.5 * 11_000) / 1200],
  ])("follows a silence of %s", async (_, baud, frameTimeout, silence) => {
    const plc = await create(IDLE, {
      ports: { 2: { baud, ...(frameTimeout && { frameTimeout }) } },
      ...FINE_SCAN,
    });
    plc.port(2).write(rtu("01 03 0000 0001"));
    let count = 0;
    expectAfter(
      plc,
      ((8 + 7) * 11_000) / baud + silence,
      () => (count += plc.port(2).read().length) === 7,
    );
  });
});

describe("the response time-out (p.123)", () => {
  it("runs from the last character sent", async () => {
    const { plc } = await master({ baud: 1200, responseTimeout: "300ms" }, FINE_SCAN);
    const since = plc.time;
    launch(plc, "0106 0300 0203 0000 0001");
    expectAfter(plc, (8 * 11_000) / 1200 + 300, { SW64: 5 }, since);
  });

  it.each(["RTU", "ASCII"])(
    "does not cut short a reply in %s that began in time (p.133)",
    async (framing) => {
      const { frame, dataBits } = FRAMINGS[framing];
      const { plc, end } = await master({ baud: 1200, dataBits }, { table: "%MW0:70" });
      launch(plc, "0106 0300 0203 0000 003C");
      plc.run("200ms");
      end.write(frame(`02 03 78 ${"0007".repeat(60)}`));
      plc.runUntil({ "MSG2.D": 1 }, { within: "5s" });
      expect([plc.get("SW64"), plc.get("MW66")]).toEqual([0, 7]);
    },
  );
});
