import { describe, expect, it } from "vitest";
import { Controller } from "../../core/index.js";
import { scanWith } from "../support/controllers.js";
import { hex, latin1, rtu } from "./frames.js";
import {
  create,
  DONE,
  failed,
  IDLE,
  lan,
  launch,
  master,
  outcome,
  range,
  talk,
} from "./support.js";

const copyOf = (plc, engine = "compiled") => Controller.restore(plc.snapshot(), { engine });
const READ = "0106 0300 0203 0000 0001";

describe("a snapshot", () => {
  it("at any scan of a master's exchange goes on as the original does", async () => {
    const { plc, end } = await master({ baud: 2400 });
    const REQUEST = hex(rtu("02 03 0000 0001"));
    launch(plc, READ);
    const sending = await copyOf(plc);
    plc.run("40ms");
    const waiting = await copyOf(plc);
    end.write(rtu("02 03 02 1234"));
    for (const copy of [sending, waiting]) {
      copy.run(`${plc.time - copy.time}ms`);
      expect(talk(copy, copy.port(2), rtu("02 03 02 1234"))).toBe(REQUEST);
      expect([outcome(copy, 2), copy.get("MW7")]).toEqual([DONE, 0x1234]);
    }
    const receiving = [];
    while (!plc.get("MSG2.D")) {
      receiving.push(await copyOf(plc, "interpreter"));
      plc.scan();
    }
    expect(receiving.length).toBeGreaterThan(3);
    for (const copy of receiving) {
      copy.runUntil({ "MSG2.D": 1 }, { within: "2s" });
      expect([copy.time, copy.get("MW7")]).toEqual([plc.time, 0x1234]);
      expect(copy.snapshot()).toEqual(plc.snapshot());
    }
  });

  it("keeps the time left for a reply", async () => {
    const { plc } = await master();
    launch(plc, READ);
    plc.run("600ms");
    const copy = await copyOf(plc);
    for (const one of [plc, copy]) one.runUntil({ "MSG2.D": 1 }, { within: "2s" });
    expect([copy.time, outcome(copy, 2)]).toEqual([plc.time, failed(5)]);
  });

  it("at any scan of a slave's exchange gives the whole reply", async () => {
    const plc = await create(IDLE, { ports: { 2: { baud: 2400 } } });
    plc.port(2).write(rtu("01 06 0000 0007"));
    for (const scan of range(10)) {
      const copy = await copyOf(plc, "interpreter");
      expect([talk(copy, copy.port(2), [], "200ms"), copy.get("MW0")], `scan ${scan}`).toEqual([
        hex(rtu("01 06 0000 0007")),
        7,
      ]);
      plc.scan();
    }
  });

  it("keeps half a line of ASCII, and the settings of %S104", async () => {
    const { plc, end } = await master();
    scanWith(plc, { SW104: 0x2184, S104: 1 });
    launch(plc, "0200 0000");
    talk(plc, end, "abc");
    const copy = await copyOf(plc);
    talk(copy, copy.port(2), "!");
    expect([outcome(copy, 2), copy.get("MW2:2")]).toEqual([DONE, [0x6162, 0x6321]]);
  });

  it("keeps a changed address and the programming cable", async () => {
    const { plc } = await master();
    plc.programmingCable(true);
    scanWith(plc, { S101: 1, SW102: 9 });
    scanWith(plc, { S101: 0 });
    const copy = await copyOf(plc);
    expect(talk(copy, copy.port(2), rtu("09 03 0000 0001"))).toBe(hex(rtu("09 03 02 0000")));
    expect([talk(copy, copy.port(1), rtu("01 03 0000 0001")), copy.get("S100")]).toEqual(["", 1]);
  });

  it("keeps the wait for a modem", async () => {
    const plc = await create(IDLE, { ports: { 1: { modem: "ATZ" } } });
    plc.run("100ms");
    const copy = await copyOf(plc);
    copy.port(1).write("OK\r");
    copy.run("2s");
    expect(latin1(copy.port(1).read())).toBe("FF\rATZ\r");
  });

  it("in the middle of an EXCH3 ends it with an error, having no connections", async () => {
    const { client } = await lan();
    launch(client, "0106 0300 0103 0000 0001");
    const copy = await copyOf(client);
    copy.run("11s");
    expect(outcome(copy, 3).slice(0, 2)).toEqual([1, 1]);
  });
});
