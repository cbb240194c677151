import { describe, expect, it } from "vitest";
import { scanWith } from "../support/controllers.js";
import { hex, latin1, rtu } from "./frames.js";
import {
  BUSY,
  create,
  DONE,
  exchanging,
  failed,
  hexWords,
  il,
  launch,
  master,
  onBus,
  outcome,
  range,
  talk,
} from "./support.js";

const TEXT = { protocol: "ascii" };

describe.each([1, 2])("ASCII on port %i (p.122, 123)", (port) => {
  it("sends alone, with nothing added", async () => {
    const { plc, end } = await master(TEXT, { port, table: "%MW0:4" });
    launch(plc, "0003 0000 000A FF77");
    plc.scan();
    expect([hex(end.read()), outcome(plc, port), plc.get("MW0")]).toEqual(["00 0A FF", DONE, 3]);
  });

  it("sends, and then receives from the next whole word", async () => {
    const { plc, end } = await master(TEXT, { port });
    launch(plc, "0103 0000 4142 4377");
    expect([latin1(end.read()), outcome(plc, port)]).toEqual(["ABC", BUSY]);
    talk(plc, end, "hello\nmore");
    expect([hexWords(plc.get("MW0:8")), outcome(plc, port)]).toEqual([
      "0106 0000 4142 4377 6865 6c6c 6f0a 0000",
      DONE,
    ]);
  });

  it("receives alone, straight after the control words, time after time", async () => {
    const { plc, end } = await master(TEXT, { port });
    launch(plc, "0200 0000");
    expect([talk(plc, end, "abc\n"), hexWords(plc.get("MW0:4"))]).toEqual([
      "",
      "0204 0000 6162 630a",
    ]);
    launch(plc, "");
    expect([talk(plc, end, "d\n"), hexWords(plc.get("MW0:3"))]).toEqual(["", "0202 0000 640a"]);
  });
});

describe("an ASCII reception (p.123)", () => {
  async function receiving(line, text, table = "%MW0:4") {
    const { plc, end } = await master({ ...TEXT, ...line }, { table });
    launch(plc, "0200 0000");
    talk(plc, end, text, "300ms");
    return plc;
  }

  it.each([
    ["abc\n", DONE],
    ["abcd\n", failed(4)],
  ])("of %j into two words gives %j", async (text, expected) => {
    const plc = await receiving({}, text);
    expect([outcome(plc, 2), plc.get("MW4")]).toEqual([expected, 0]);
  });

  it("ends as soon as the table is full", async () => {
    expect(outcome(await receiving({}, "abcd"), 2)).toEqual(failed(4));
  });

  it.each([
    [250, DONE],
    [257, failed(4)],
  ])("of %i bytes into a large table gives %j (p.408)", async (length, expected) => {
    expect(outcome(await receiving({}, "\n".padStart(length), "%MW0:200"), 2)).toEqual(expected);
  });

  it("ends with a silence if there is a frame time-out", async () => {
    const plc = await receiving({ frameTimeout: "20ms" }, "ab");
    expect([outcome(plc, 2), hexWords(plc.get("MW0:3"))]).toEqual([DONE, "0202 0000 6162"]);
  });

  it("times out when the end character never comes", async () => {
    expect(outcome(await receiving({ responseTimeout: "200ms" }, "ab"), 2)).toEqual(failed(5));
  });

  it("can end with character 0", async () => {
    const plc = await receiving({ endOfFrame: 0 }, "\n\0");
    expect([outcome(plc, 2), plc.get("MW0")]).toEqual([DONE, 0x0202]);
  });

  it("misses what came before the EXCH, and the port is no Modbus slave", async () => {
    const { plc, end } = await master(TEXT);
    expect(talk(plc, end, [...rtu("01 03 0000 0001"), 10])).toBe("");
    launch(plc, "0200 0000");
    plc.run("100ms");
    expect(outcome(plc, 2)).toEqual(BUSY);
  });
});

describe("seven data bits", () => {
  it("lose the top bit both ways", async () => {
    const { plc, end } = await master({ ...TEXT, dataBits: 7 });
    launch(plc, "0102 0000 C1FF");
    expect([talk(plc, end, [0xc2, 10]), plc.get("MW3")]).toEqual(["41 7F", 0x420a]);
  });
});

describe.each([1, 2])("the system objects that make port %i ASCII (p.515, 525)", (port) => {
  const [bit, line, timeouts] = [`S${102 + port}`, `SW${102 + port}`, `SW${104 + port}`];

  async function switched(lineWord, timeoutWord) {
    const { plc, end } = await master({}, { port });
    scanWith(plc, { [line]: lineWord, [timeouts]: timeoutWord, [bit]: 1 });
    return { plc, end };
  }

  it("set the end character, and give Modbus back when cleared", async () => {
    const { plc, end } = await switched(0x2184, 0);
    launch(plc, "0102 0000 4F4B");
    expect([talk(plc, end, "a\nb!"), hexWords(plc.get("MW3:2")), outcome(plc, port)]).toEqual([
      "4F 4B",
      "610a 6221",
      DONE,
    ]);
    expect(talk(plc, end, rtu("01 03 0001 0001"))).toBe("");
    scanWith(plc, { [bit]: 0 });
    expect(talk(plc, end, rtu("01 03 0001 0001"))).toBe(hex(rtu("01 03 02 0000")));
  });

  it("set the response time-out in tenths of a second, and the frame time-out in ms", async () => {
    const { plc, end } = await switched(0x0d84, 0xc805);
    launch(plc, "0200 0000");
    plc.run("480ms");
    expect(outcome(plc, port)).toEqual(BUSY);
    plc.run("40ms");
    expect(outcome(plc, port)).toEqual(failed(5));
    launch(plc, "0200 0000");
    talk(plc, end, "ab", "190ms");
    expect(plc.get(`MSG${port}.D`)).toBe(0);
    plc.run("30ms");
    expect(outcome(plc, port)).toEqual(DONE);
  });

  it("act on an EXCH in the scan that sets them", async () => {
    const plc = await create(il(`LD %S0; [%${line} := 16#0D84]; S %${bit}; [EXCH${port} %MW0:3]`), {
      ports: { 2: {} },
    });
    scanWith(plc, { "MW0:3": [2, 0, 0x4f4b] }, 3);
    expect(latin1(plc.port(port).read())).toBe("OK");
  });
});

describe("%SW104 (p.525)", () => {
  const CODES = range(6).map((code) => [0x80 | code, { baud: 1200 << code, parity: "none" }]);

  it.each([
    ...CODES,
    [0b0010_0011, { baud: 9600, dataBits: 7, parity: "odd" }],
    [0b1111_1011, { baud: 9600, parity: "even", stopBits: 2 }],
  ])("with a low byte of %i matches a port with %j", async (low, line) => {
    const sender = await create(exchanging(2), { ports: { 2: { baud: 2400, parity: "odd" } } });
    const receiver = await create(exchanging(2), { ports: { 2: { ...TEXT, ...line } } });
    const { network } = onBus(sender, receiver);
    launch(receiver, "0200 0000");
    scanWith(sender, { SW104: low, S104: 1 });
    launch(sender, "0002 0000 410A");
    network.run("60ms");
    expect([outcome(receiver, 2), receiver.get("MW2")]).toEqual([DONE, 0x410a]);
  });
});
