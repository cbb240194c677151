import { describe, expect, it } from "vitest";
import { Network } from "../../core/index.js";
import {
  create,
  DONE,
  exchanging,
  failed,
  IDLE,
  il,
  launch,
  linkPort,
  onBus,
  outcome,
  range,
} from "./support.js";

const every = (period) => ({ scan: { period } });

describe("a network's clock", () => {
  it("runs every controller, each at its own period, whichever is asked", async () => {
    const [a, b] = [await create(IDLE, every("10ms")), await create(IDLE, every("7ms"))];
    const network = new Network([a, b]);
    network.run("700ms");
    expect([network.time, a.scans, b.scans]).toEqual([700, 70, 100]);
    a.run("70ms");
    expect([a.time, b.time]).toEqual([770, 770]);
  });

  it("goes on while one controller is off", async () => {
    const [a, b] = [await create(IDLE), await create(IDLE)];
    const network = new Network([a, b]);
    a.powerOff();
    network.run("1s");
    expect([a.scans, a.time, b.scans]).toEqual([0, 1000, 100]);
  });
});

describe("a serial bus", () => {
  async function poll(plc, address) {
    launch(plc, `0106 0300 0${address}03 0000 0001`);
    plc.runUntil({ "MSG2.D": 1 }, { within: "2s" });
    return outcome(plc, 2);
  }

  async function bus(...lines) {
    const plc = await create(exchanging(2), { ports: { 2: {} } });
    const slaves = await Promise.all(
      lines.map((line, at) => create(il(`LD 1; [%MW0 := ${at + 100}]`), { ports: { 2: line } })),
    );
    return { plc, slaves, ...onBus(plc, ...slaves) };
  }

  it("reaches each slave, but for one that is cut off", async () => {
    const { plc, slaves, bus: link } = await bus({ address: 2 }, { address: 3 });
    link.cut(slaves[0].port(2));
    expect([await poll(plc, 2), await poll(plc, 3), plc.get("MW7")]).toEqual([
      failed(5),
      DONE,
      101,
    ]);
    link.cut();
    expect(await poll(plc, 3)).toEqual(failed(5));
    link.reconnect();
    expect([await poll(plc, 2), plc.get("MW7")]).toEqual([DONE, 100]);
  });

  it.each([{ baud: 9600 }, { parity: "odd" }, { dataBits: 7 }])(
    "gets no reply from a slave with %j",
    async (line) => {
      expect(await poll((await bus({ address: 2, ...line })).plc, 2)).toEqual(failed(5));
    },
  );

  it("garbles the replies of two slaves at one address", async () => {
    expect(await poll((await bus({ address: 2 }, { address: 2 })).plc, 2)).toEqual(failed(9));
  });

  it("gives code 9 for characters with the wrong parity (p.124)", async () => {
    const [a, b] = await Promise.all(
      ["even", "odd"].map((parity) =>
        create(exchanging(2), { ports: { 2: { protocol: "ascii", parity } } }),
      ),
    );
    const { network } = onBus(a, b);
    launch(b, "0200 0000");
    launch(a, "0002 0000 410A");
    network.run("50ms");
    expect(outcome(b, 2)).toEqual(failed(9));
  });

  it("loses the rest of a frame when it is cut in the middle", async () => {
    const [a, b] = await Promise.all(
      [1, 2].map((address) => create(exchanging(2), { ports: { 2: { address, baud: 1200 } } })),
    );
    const { network, bus: link } = onBus(a, b);
    launch(a, "0106 0000 0206 0064 0007");
    network.run("20ms");
    link.cut();
    network.run("2s");
    expect([b.get("MW100"), outcome(a, 2)]).toEqual([0, failed(5)]);
  });
});

describe("a wire between controllers", () => {
  async function wired(source, target, input, settings = {}) {
    const [a, b] = [await create(source), await create(target, settings)];
    const network = new Network([a, b]);
    return { a, b, network, wire: network.wire(a, "Q0.0", b, input) };
  }

  it("carries a level, and 0 while it is cut or its source is stopped or off", async () => {
    const { a, b, network, wire } = await wired(IDLE, il("LD %I0.1; ST %Q0.5"), "I0.1");
    const acts = [
      () => {},
      () => wire.cut(),
      () => wire.reconnect(),
      () => a.stop(),
      () => a.start(),
      () => a.powerOff(),
      () => a.powerOn(),
    ];
    const levels = acts.map((act) => (act(), network.run("50ms"), b.pin("Q0.5")));
    expect(levels).toEqual([1, 0, 1, 0, 1, 0, 1]);
  });

  it("carries pulses that are shorter than the far scan to a fast counter", async () => {
    const { b, network } = await wired(
      il("LD [%MW0 < 50]; ANDN %Q0.0; ST %Q0.0; [INC %MW0]"),
      il("BLK %FC0; LD 1; IN; END_BLK"),
      "I0.2",
      { ...every("100ms"), objects: { FC0: { type: "up", preset: 5000 } } },
    );
    network.run("2s");
    expect(b.get("FC0.V")).toBe(50);
  });
});

/** Polls %MW0 of slave or device 1, adds the replies up in %MW(at + 9), and counts them after it. */
const polling = (port, at) =>
  il(
    `LD %MSG${port}.D; [%MW${at + 9} := %MW${at + 9} XOR %MW${at + 7}]; [INC %MW${at + 10}]`,
    `[%MW${at} := 16#0106]; [%MW${at + 1} := 16#0300]; [%MW${at + 2} := 16#0103]; [%MW${at + 4} := 1]`,
    `[EXCH${port} %MW${at}:8]`,
  );

/** Modbus RTU and TCP, a Remote Link and a wire all at once, with a cut half way. */
async function history(engines, steps = 1) {
  const master = await create(
    il(
      polling(1, 0),
      polling(3, 20),
      "LD 1; [%QNW1.0 := %MW7]; [%MW40 := %INW1.0]; LD %MW27:X2; ST %Q0.0",
    ),
    {
      ...linkPort(0, { 1: "peer" }),
      scan: { period: "7ms" },
      ethernet: { ip: "10.0.0.1", devices: [{ host: "10.0.0.2" }] },
    },
    engines[0],
  );
  const server = await create(
    il("LD 1; [INC %MW0]; LDR %I0.1; [INC %MW1]"),
    { scan: {}, ethernet: { ip: "10.0.0.2" } },
    engines[1],
  );
  const peer = await create(il("LD 1; [%QNW0.0 := %INW0.0 + 1]"), linkPort(1), engines[0]);
  const network = new Network([master, server, peer]);
  const bus = network.serialBus(master.port(1), server.port(1));
  network.serialBus(master.port(2), peer.port(2));
  network.ethernet(master, server);
  network.wire(master, "Q0.0", server, "I0.1");
  const traces = [master.trace(["MW7", "MW27", "MW40", "SW63"]), server.trace(["MW1"])];
  const run = () => range(steps).forEach(() => network.run(`${1200 / steps}ms`));
  run();
  bus.cut();
  run();
  return { changes: traces.flatMap(({ changes }) => changes), words: master.get("MW0:41") };
}

describe("a network's history", () => {
  const reference = history(["interpreter", "interpreter"]);

  it("has traffic on every link", async () => {
    const { changes } = await reference;
    const count = (name) => changes.filter(({ address }) => address === name).length;
    for (const address of ["MW7", "MW27", "MW40", "MW1"])
      expect(count(address), address).toBeGreaterThan(10);
    expect(count("SW63")).toBe(2);
  });

  it.each([
    ["interpreter", "interpreter"],
    ["compiled", "compiled"],
    ["compiled", "interpreter"],
  ])("is the same again on the engines %s and %s", async (...engines) => {
    expect(await history(engines)).toEqual(await reference);
  });

  it("is the same however the time is divided into runs", async () => {
    expect(await history(["interpreter", "interpreter"], 400)).toEqual(await reference);
  });
});
