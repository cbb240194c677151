import { expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { hex, latin1, rtu } from "./frames.js";
import { DONE, hexWords, il, linkPort, onBus, outcome } from "./support.js";

/** Assigns hexadecimal words from that %MW on. */
const assign = (first, words) =>
  il("LD 1", ...words.split(" ").map((value, at) => `[%MW${first + at} := 16#${value}]`));

const repeat = (table) => il(`LD 1; AND %MSG2.D; [EXCH2 ${table}]; LD %MSG2.E; ST %Q0.0; END`);

onBothEngines("the ASCII example (p.126–128)", (load) => {
  const terminal = () =>
    load(il(assign(10, "0104 0000 4F4B 0A0D"), repeat("%MW10:8")), {
      model: "TWDLMDA40DUK",
      options: ["TWDNOZ232D"],
      ports: { 2: { protocol: "ascii", parity: "none", endOfFrame: 65, responseTimeout: "10s" } },
    });

  it("greets, stores what is typed up to the A, and greets again", async () => {
    const plc = await terminal();
    plc.run("1s");
    expect(latin1(plc.port(2).read())).toBe("OK\n\r");
    for (const key of "TWIDO A") {
      plc.port(2).write(key);
      plc.run("300ms");
    }
    expect(hexWords(plc.get("MW10:8"))).toBe("0104 0000 4f4b 0a0d 5457 4944 4f20 4100");
    expect([latin1(plc.port(2).read()), plc.pin("Q0.0")]).toEqual(["OK\n\r", 0]);
  });

  it("greets every ten seconds when nobody types, and lights %Q0.0", async () => {
    const plc = await terminal();
    plc.run("9900ms");
    expect([latin1(plc.port(2).read()), plc.pin("Q0.0")]).toEqual(["OK\n\r", 0]);
    plc.run("11s");
    expect([latin1(plc.port(2).read()), plc.pin("Q0.0")]).toEqual(["OK\n\rOK\n\r", 1]);
  });
});

onBothEngines("the Modbus examples", (load) => {
  const port = (address, responseTimeout, dataBits = 8) => ({
    ports: {
      2: {
        address,
        dataBits,
        parity: "none",
        endOfFrame: dataBits === 8 ? 65 : 10,
        responseTimeout,
        frameTimeout: "10ms",
      },
    },
  });
  const READER = il(assign(0, "0106 0300 0203 0000 0004"), repeat("%MW0:11"));
  const WRITER = il(assign(0, "010C 0007 0210 0010 0002 0004 6566 6768"), repeat("%MW0:11"));

  async function pair(masterList, slaveList, dataBits = 8) {
    const master = await load(masterList, port(1, "1s", dataBits));
    const slave = await load(slaveList, port(2, "10s", dataBits));
    onBus(master, slave).network.run("1500ms");
    return { master, slave };
  }

  it.each([8, 7])("read four words, with %i data bits (p.137–140)", async (dataBits) => {
    const { master } = await pair(READER, assign(0, "6566 6768 6970 7172"), dataBits);
    expect(hexWords(master.get("MW5:6"))).toBe("0203 0008 6566 6768 6970 7172");
    expect(read(master, "Q0.0 SW64")).toEqual([0, 0]);
  });

  it.each([8, 7])("write two words, with %i data bits (p.140–142)", async (dataBits) => {
    const { master, slave } = await pair(WRITER, assign(18, "FFFF"), dataBits);
    expect(hexWords(slave.get("MW16:3"))).toBe("6566 6768 ffff");
    expect(hexWords(master.get("MW0:11"))).toBe(
      "010c 0007 0210 0010 0002 0004 6566 6768 0210 0010 0002",
    );
    expect(read(master, "Q0.0 SW64")).toEqual([0, 0]);
  });

  it("get exception 2 from a slave that does not name %MW18 (p.141)", async () => {
    const { master } = await pair(WRITER, assign(3, "FFFF"));
    expect(hexWords(master.get("MW8:2"))).toBe("0290 0200");
  });

  it.each([
    ["read", READER, "02 03 0000 0004"],
    ["write", WRITER, "02 10 0010 0002 04 6566 6768"],
  ])("send a standard %s, and light %%Q0.0 if there is no slave", async (_, list, request) => {
    const plc = await load(list, port(1, "1s"));
    plc.run("990ms");
    expect([hex(plc.port(2).read()), plc.pin("Q0.0")]).toEqual([hex(rtu(request)), 0]);
    plc.run("60ms");
    expect(read(plc, "Q0.0 SW64")).toEqual([1, 5]);
  });
});

onBothEngines("the Remote Link example (p.115–118)", (load) => {
  async function link() {
    const master = await load(
      il(
        "LD 1; [%MW0 := %MW0 +1]; [%QNW2.0 := %MW0]; [%MW1 := %INW2.0]",
        "LD %I0.0; ST %Q1.00.0; LD %I1.0.0; ST %Q0.0",
        "LD %I0.1; ST %Q1.0.1; LD %I1.0.1; ST %Q0.1",
      ),
      linkPort(0, { 1: "io", 2: "peer" }),
    );
    const io = await load("", linkPort(1));
    const peer = await load(il("LD 1; [%QNW0.0 := %INW0.0]"), linkPort(2));
    io.wire("Q0.0", "I0.0");
    io.wire("Q0.1", "I0.1");
    return { master, io, ...onBus(master, io, peer) };
  }

  it("gets its count back from the peer a few scans late", async () => {
    const { master, network } = await link();
    network.run("1s");
    const [sent, echoed] = master.get("MW0:2");
    expect(sent).toBe(100);
    expect(sent - echoed).toBeGreaterThan(0);
    expect(sent - echoed).toBeLessThan(8);
  });

  it("gets its inputs back through the remote I/O's wires", async () => {
    const { master, io, network } = await link();
    for (const levels of [
      [1, 0],
      [1, 1],
      [0, 1],
      [0, 0],
    ]) {
      levels.forEach((level, at) => master.set(`I0.${at}`, level));
      network.run("150ms");
      for (const plc of [io, master]) expect([plc.pin("Q0.0"), plc.pin("Q0.1")]).toEqual(levels);
    }
  });
});

onBothEngines("the %MSG examples (p.411)", (load) => {
  it("send two messages, one after the other", async () => {
    const plc = await load(
      il(
        "LDR %I0.0; AND %MSG2.D; [EXCH2 %MW2:4]; S %M0",
        "LD %MSG2.D; AND %M0; [EXCH2 %MW8:3]; R %M0",
      ),
      { ports: { 2: { protocol: "ascii" } } },
    );
    scanWith(plc, { "MW2:4": [4, 0, 0x4142, 0x4344], "MW8:3": [2, 0, 0x4546], "I0.0": 1 }, 10);
    expect([latin1(plc.port(2).read()), outcome(plc, 2)]).toEqual(["ABCDEF", DONE]);
  });

  it("break off a reception with R", async () => {
    const plc = await load(
      il("BLK %MSG1; LD %M0; R; END_BLK", "LD %S0; [%MW0 := 16#0200]; [EXCH1 %MW0:6]"),
      {
        ports: { 1: { protocol: "ascii" } },
      },
    );
    plc.scan(5);
    expect(plc.get("MSG1.D")).toBe(0);
    scanWith(plc, { M0: 1 });
    expect(outcome(plc, 1)).toEqual(DONE);
  });
});
