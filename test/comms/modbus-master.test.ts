import { describe, expect, it } from "vitest";
import { hex, rtu, word } from "./frames.js";
import {
  BUSY,
  create,
  DONE,
  exchanging,
  failed,
  FRAMINGS,
  hexWords,
  IDLE,
  launch,
  master,
  onBus,
  outcome,
  range,
  talk,
} from "./support.js";

// The table, the request on the wire, the reply, and the reception table.
const REQUESTS = [
  [
    "reads bits (p.143)",
    "0106 0000 0201 0003 000A",
    "02 01 0003 000A",
    "02 01 02 CD01",
    "0201 02cd 0100",
  ],
  [
    "reads words (p.144)",
    "0106 0300 0204 0001 0002",
    "02 04 0001 0002",
    "02 04 04 1234 FEDC",
    "0204 0004 1234 fedc",
  ],
  [
    "reads words with no offset (p.139)",
    "0106 0000 0203 0001 0001",
    "02 03 0001 0001",
    "02 03 02 1234",
    "0203 0212 3400",
  ],
  [
    "writes a bit (p.145)",
    "0106 0000 0205 0003 FF00",
    "02 05 0003 FF00",
    "02 05 0003 FF00",
    "0205 0003 ff00",
  ],
  [
    "writes a word (p.146)",
    "0106 0000 0206 0003 ABCD",
    "02 06 0003 ABCD",
    "02 06 0003 ABCD",
    "0206 0003 abcd",
  ],
  [
    "writes bits from an odd length (p.147)",
    "0109 0007 020F 0003 0008 0001 A500",
    "02 0F 0003 0008 01 A5",
    "02 0F 0003 0008",
    "020f 0003 0008",
  ],
  [
    "writes words (p.148)",
    "010A 0007 0210 0003 0001 EE02 ABCD",
    "02 10 0003 0001 02 ABCD",
    "02 10 0003 0001",
    "0210 0003 0001",
  ],
  ["uses offsets of 1 (p.132)", "0104 0101 EE02 4107", "02 41 07", "02 41 08", "0002 4108"],
  [
    "stores an exception like any reply (p.133)",
    "0106 0000 0203 0001 0001",
    "02 03 0001 0001",
    "02 83 02",
    "0283 0200",
  ],
];

describe.each([
  ["RTU", 1],
  ["RTU", 2],
  ["ASCII", 2],
])("a Modbus master in %s on port %i", (framing, port) => {
  const { frame, dataBits } = FRAMINGS[framing];

  it.each(REQUESTS)("%s", async (_, table, request, reply, stored) => {
    const { plc, end } = await master({ dataBits }, { port });
    launch(plc, table);
    plc.run("50ms");
    expect([hex(end.read()), outcome(plc, port)]).toEqual([hex(frame(request)), BUSY]);
    expect([talk(plc, end, frame(reply)), outcome(plc, port)]).toEqual(["", DONE]);
    expect(hexWords(plc.get(`MW${table.split(" ").length}:${stored.split(" ").length}`))).toBe(
      stored,
    );
  });

  it("ends with 9 on a bad checksum (p.133)", async () => {
    const { plc, end } = await master({ dataBits }, { port });
    launch(plc, "0106 0300 0203 0000 0001");
    plc.run("50ms");
    talk(plc, end, frame("02 03 02 1234").with(4, 0x37));
    expect([outcome(plc, port), plc.get("MW7")]).toEqual([failed(9), 0]);
  });
});

describe("a Modbus master", () => {
  async function answered(table, size, reply) {
    const { plc, end } = await master({}, { table: `%MW0:${size}` });
    plc.set(`MW${size}`, 0x7777);
    launch(plc, table);
    plc.run("50ms");
    talk(plc, end, rtu(reply), "300ms");
    expect(plc.get(`MW${size}`), "the word after the table").toBe(0x7777);
    return plc;
  }

  it("puts the number of bytes received in the control word (p.132)", async () => {
    const plc = await answered("0106 0000 0203 0000 0002", 20, "02 03 04 0001 0002");
    expect(hexWords(plc.get("MW0:5"))).toBe("0107 0000 0203 0000 0002");
  });

  it.each([
    [9, DONE],
    [8, failed(4)],
  ])("needs 9 words to read 2: with %i it gives %j (p.136)", async (size, expected) => {
    expect(
      outcome(await answered("0106 0300 0203 0000 0002", size, "02 03 04 0001 0002"), 2),
    ).toEqual(expected);
  });

  it("counts the added zero against the room in the table (p.133)", async () => {
    expect(outcome(await answered("0106 0300 0206 0000 0002", 8, "02 06 0000 0002"), 2)).toEqual(
      failed(4),
    );
  });

  it("reads 123 words, a reply of 249 bytes (p.132)", async () => {
    const plc = await answered(
      "0106 0300 0203 0000 007B",
      130,
      `02 03 F6 ${range(123).map(word).join(" ")}`,
    );
    expect([outcome(plc, 2), plc.get("MW7:123")]).toEqual([DONE, range(123)]);
  });

  it("ends with 4 on a reply of more than 250 bytes (p.132)", async () => {
    const plc = await answered("0106 0300 0203 0000 007D", 140, `02 03 FA ${"0001".repeat(125)}`);
    expect(outcome(plc, 2)).toEqual(failed(4));
  });

  it("broadcasts with command 0, and waits for nobody (p.132)", async () => {
    const plc = await create(exchanging(2), { ports: { 2: {} } });
    const slaves = await Promise.all(
      [2, 3].map((address) => create(IDLE, { ports: { 2: { address } } })),
    );
    const { network } = onBus(plc, ...slaves);
    launch(plc, "0006 0000 0006 0004 002A");
    network.run("50ms");
    expect([outcome(plc, 2), ...slaves.map((one) => one.get("MW4"))]).toEqual([DONE, 42, 42]);
  });

  it("leaves RTU's 3.5 characters of silence between broadcasts", async () => {
    const list = [
      "LD [%MW20 < 5]",
      "AND %MSG2.D",
      "[%MW3 := %MW20]",
      "[EXCH2 %MW0:5]",
      "[INC %MW20]",
    ].join("\n");
    const plc = await create(list, { ports: { 2: {} }, scan: {} });
    const listener = await create(IDLE, { ports: { 2: { address: 2, frameTimeout: "1ms" } } });
    plc.set("MW0:5", [6, 0, 6, 0, 42]);
    onBus(plc, listener).network.run("300ms");
    expect(listener.get("MW0:5")).toEqual([42, 42, 42, 42, 42]);
  });

  it("tries once, and is a slave again afterwards (p.135)", async () => {
    const { plc, end } = await master();
    launch(plc, "0106 0300 0203 0000 0001");
    plc.run("5s");
    expect([hex(end.read()), outcome(plc, 2)]).toEqual([hex(rtu("02 03 0000 0001")), failed(5)]);
    expect(talk(plc, end, rtu("01 03 0001 0001"))).toBe(hex(rtu("01 03 02 0300")));
  });

  it("drops the request that it was receiving as a slave (p.135)", async () => {
    const { plc, end } = await master({ frameTimeout: "50ms" });
    talk(plc, end, rtu("01 06 0064 0007"), "10ms");
    launch(plc, "0106 0300 0203 0000 0001");
    plc.run("200ms");
    expect([hex(end.read()), plc.get("MW100"), outcome(plc, 2)]).toEqual([
      hex(rtu("02 03 0000 0001")),
      0,
      BUSY,
    ]);
  });
});
