import { describe, expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { hex, latin1, rtu } from "./frames.js";
import {
  BUSY,
  create,
  DONE,
  exchanging,
  failed,
  il,
  lan,
  launch,
  linkPort,
  master,
  outcome,
  powerCycle,
  talk,
} from "./support.js";

const READ = "0106 0300 0103 0000 0001";
const TEXT = { protocol: "ascii" };
const BOTH = { ports: { 1: TEXT, 2: TEXT } };

describe.each([1, 2, 3])("a bad table for EXCH%i (p.136, 180)", (port) => {
  const sender = async (table) =>
    port === 3 ? (await lan({ table })).client : (await master({}, { port, table })).plc;
  const limit = port === 3 ? 128 : 250;

  it.each([
    [1, "more bytes than the limit", "%MW0:140", `00${hex([limit + 1])} 0000 0103`],
    [2, "nothing to send", "%MW0:20", "0100 0000"],
    [3, "more bytes than the table holds", "%MW0:5", "0007 0000 0103"],
    [3, "no room for the control words", "%MW0:1", "0006"],
    [7, "command 3", "%MW0:20", "0306 0000 0103"],
    [7, "reception alone in Modbus", "%MW0:20", "0206 0000 0103"],
    [11, "a transmission offset past the bytes", "%MW0:20", "0106 0007 0103"],
    [12, "a reception offset past the table", "%MW0:8", "0106 0700 0103"],
  ])("gives code %i for %s", async (code, _, table, content) => {
    const plc = await sender(table);
    launch(plc, content);
    expect(outcome(plc, port)).toEqual(failed(code));
    plc.run("50ms");
    if (port < 3) expect(hex(plc.port(port).read())).toBe("");
  });

  it(`is not one of just ${limit} bytes`, async () => {
    const plc = await sender(`%MW0:${2 + limit / 2}`);
    launch(plc, `00${hex([limit])} 0000 0141`);
    plc.run("300ms");
    expect(outcome(plc, port)).toEqual(DONE);
  });
});

onBothEngines("EXCH", (load) => {
  it("sends from %KW, but cannot receive there (p.122, 125)", async () => {
    const plc = await load(il("LD %S0; [EXCH1 %KW0:3]; [EXCH2 %KW3:9]"), {
      ...BOTH,
      objects: { KW0: 2, KW1: 0, KW2: 0x4849, KW3: 0x0102 },
    });
    plc.scan(3);
    expect([latin1(plc.port(1).read()), outcome(plc, 1), outcome(plc, 2)]).toEqual([
      "HI",
      DONE,
      failed(10),
    ]);
  });

  it("sends only the first message of a scan on each port (p.411)", async () => {
    const plc = await load(
      il("LD %S0; [EXCH2 %MW0:3]; [EXCH2 %MW1000:3]; [EXCH1 %MW1000:3]"),
      BOTH,
    );
    scanWith(plc, { "MW0:3": [1, 0, 0x4100], "MW1000:3": [1, 0, 0x4200] }, 5);
    expect([2, 1].map((port) => latin1(plc.port(port).read()))).toEqual(["A", "B"]);
    expect(outcome(plc, 2)).toEqual(DONE);
  });

  it("clears %MSG.D at once, and leaves the accumulator alone (p.124)", async () => {
    const plc = await load(
      il("LD %MSG2.D; ST %M2; [EXCH2 %MW0:3]; ST %M3; LD %MSG2.D; ST %M4"),
      BOTH,
    );
    scanWith(plc, { MW0: 2 });
    expect(read(plc, "M2 M3 M4")).toEqual([1, 1, 0]);
  });

  it("sends an urgent message in the scan that resets the block (p.409)", async () => {
    const plc = await load(
      il(
        "LD %S0; [EXCH2 %MW0:30]",
        "BLK %MSG2; LD %M0; R; END_BLK",
        "LD %M0; [EXCH2 %MW40:3]; R %M0",
      ),
      {
        ports: { 2: { ...TEXT, baud: 1200 } },
      },
    );
    scanWith(plc, { "MW0:30": [56, 0, ...Array(28).fill(0x2e2e)], "MW40:3": [2, 0, 0x2121] }, 5);
    scanWith(plc, { M0: 1 }, 100);
    expect(latin1(plc.port(2).read())).toMatch(/^\.{4,7}!!$/);
  });

  it("gives D and E as the block's outputs (p.409)", async () => {
    const plc = await load(
      il(
        "LD %S0; [EXCH2 %MW0:3]",
        "BLK %MSG2; LD %M0; R; OUT_BLK; LD D; ST %M1; LD E; ST %M2; END_BLK",
      ),
      BOTH,
    );
    scanWith(plc, { MW0: 0x0900 });
    expect(read(plc, "M1 M2")).toEqual([1, 1]);
    scanWith(plc, { M0: 1 });
    expect(read(plc, "M1 M2")).toEqual([1, 0]);
  });
});

describe("an exchange under way", () => {
  async function waiting(line = {}, port = 2) {
    const { plc, end } = await master(line, { port });
    launch(plc, READ);
    plc.run("50ms");
    end.read();
    return { plc, end };
  }

  it("waits for ever with a time-out of 0, until R (p.123)", async () => {
    const { plc, end } = await waiting({ address: 9, responseTimeout: "0ms" });
    plc.run("1min");
    expect(outcome(plc, 2)).toEqual(BUSY);
    scanWith(plc, { M1: 1 });
    talk(plc, end, rtu("01 03 02 1234"));
    expect([outcome(plc, 2), plc.get("MW7")]).toEqual([DONE, 0]);
  });

  it("keeps the last error until it ends", async () => {
    const { plc, end } = await waiting();
    plc.run("1s");
    launch(plc, READ);
    expect(outcome(plc, 2)).toEqual([0, 1, 5]);
    talk(plc, end, rtu("01 03 02 1234"));
    expect(outcome(plc, 2)).toEqual(DONE);
  });

  it("ends at a stop with code 13, and D and E as they begin (p.412)", async () => {
    const { plc } = await waiting();
    plc.stop();
    plc.scan();
    expect(outcome(plc, 2)).toEqual([1, 0, 13]);
  });

  it("sends no more after a stop (p.125)", async () => {
    const { plc, end } = await master({ ...TEXT, baud: 1200 });
    launch(plc, "0024 0000");
    plc.stop();
    plc.run("1s");
    expect(end.read().length).toBeLessThanOrEqual(2);
  });

  it.each([
    ["%S0", (plc) => plc.set("S0", 1), 0],
    ["%S1", (plc) => plc.set("S1", 1), 13],
    ["a power cut", powerCycle, 13],
  ])("is forgotten at a restart by %s (p.136)", async (_, restart, code) => {
    const { plc, end } = await waiting({ address: 9 });
    restart(plc);
    plc.scan(2);
    talk(plc, end, rtu("01 03 02 1234"), "2s");
    expect(read(plc, "MSG2.D SW64 MW7")).toEqual([1, code, 0]);
  });

  it("ends on port 1 with code 6 when the programming cable goes in (p.125)", async () => {
    const { plc } = await waiting({}, 1);
    plc.programmingCable(true);
    plc.scan();
    expect(outcome(plc, 1)).toEqual(failed(6));
  });
});

describe("code 8 (p.125)", () => {
  it.each([
    ["a missing port", {}],
    ["a Remote Link", linkPort(0)],
  ])("is for %s", async (_, settings) => {
    const plc = await create(exchanging(2), settings);
    launch(plc, READ);
    plc.scan();
    expect(outcome(plc, 2)).toEqual(failed(8));
  });

  it("is for port 1 with the programming cable in it", async () => {
    const { plc } = await master({}, { port: 1 });
    plc.programmingCable(true);
    launch(plc, READ);
    plc.scan();
    expect(outcome(plc, 1)).toEqual(failed(8));
  });
});
