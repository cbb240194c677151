import { describe, expect, it } from "vitest";
import { Network } from "../../core/index.js";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { create, IDLE, il, linkPort, onBus, powerCycle, range } from "./support.js";

const PEER = il("LD 1", ...range(4).map((at) => `[%QNW0.${at} := %INW0.${at} + %MW0]`));

onBothEngines("a Remote Link with seven remotes (p.111–114)", (load) => {
  const [PEERS, IOS] = [
    [1, 3, 6],
    [2, 4, 5, 7],
  ];

  it("keeps each one's words and bits apart", async () => {
    const remotes = Object.fromEntries(
      range(7).map((at) => [at + 1, PEERS.includes(at + 1) ? "peer" : "io"]),
    );
    const master = await load(
      il(
        "LD 1",
        ...PEERS.flatMap((peer) =>
          range(4).map(
            (at) =>
              `[%QNW${peer}.${at} := ${-1000 * peer - at}]; [%MW${4 * peer + at} := %INW${peer}.${at}]`,
          ),
        ),
        ...IOS.map((io) => `LD %I${io}.0.${16 + io}; ST %Q${io}.0.${8 + io}`),
      ),
      linkPort(0, remotes),
    );
    const slaves = await Promise.all(
      range(7).map((at) => load(PEERS.includes(at + 1) ? PEER : "", linkPort(at + 1))),
    );
    for (const peer of PEERS) slaves[peer - 1].set("MW0", 100 * peer);
    for (const io of [2, 5, 7]) slaves[io - 1].set(`I0.${16 + io}`, 1);
    onBus(master, ...slaves).network.run("300ms");

    for (const peer of PEERS)
      expect(master.get(`MW${4 * peer}:4`)).toEqual(range(4).map((at) => -900 * peer - at));
    expect(IOS.map((io) => range(16).filter((at) => slaves[io - 1].pin(`Q0.${at}`)))).toEqual([
      [10],
      [],
      [13],
      [15],
    ]);
    expect(read(master, "SW111 SW113 SW112 S113 S118")).toEqual([0x257f, 0x257f, 0, 0, 1]);
  });
});

/** A master that lights %Q0.2 of the remote I/O at 1, and sends 5 to the peer at 2. */
async function trio() {
  const master = await create(
    il("LD 1; ST %Q1.0.2; [%QNW2.0 := 5]; [%MW1 := %INW2.0]; LD %I1.0.3; ST %M3"),
    linkPort(0, { 1: "io", 2: "peer" }),
  );
  const io = await create("", linkPort(1));
  const peer = await create(PEER, linkPort(2));
  const { network, bus } = onBus(master, io, peer);
  io.set("I0.3", 1);
  network.run("200ms");
  expect([io.pin("Q0.2"), ...read(master, "MW1 M3 SW111 S113")]).toEqual([1, 5, 1, 0x0203, 0]);
  return { master, io, peer, network, bus };
}

describe("a Remote Link's modes (p.108–110)", () => {
  it("stop and start a remote I/O with the master, and leave a peer running", async () => {
    const { master, io, peer, network } = await trio();
    master.stop();
    network.run("100ms");
    expect([io.state, io.pin("Q0.2"), peer.state]).toEqual(["STOP", 0, "RUN"]);
    master.start();
    network.run("100ms");
    expect([io.state, io.pin("Q0.2")]).toEqual(["RUN", 1]);
  });

  it("go on exchanging network words in STOP (p.113)", async () => {
    const { master, peer, network } = await trio();
    master.stop();
    peer.stop();
    master.set("QNW2.1", 11);
    peer.set("QNW0.2", 22);
    network.run("500ms");
    expect([peer.get("INW0.1"), ...read(master, "INW2.2 SW111"), peer.state]).toEqual([
      11,
      22,
      0x0203,
      "STOP",
    ]);
  });

  it.each(["master", "io", "peer"])("come back after a power cut at the %s", async (name) => {
    const parts = await trio();
    powerCycle(parts[name]);
    parts.peer.set("MW0", 1);
    parts.network.run("300ms");
    expect([parts.io.pin("Q0.2"), ...read(parts.master, "MW1 M3 SW111")]).toEqual([
      1, 6, 1, 0x0203,
    ]);
  });

  it.each([
    ["a warm start", ({ master }) => powerCycle(master)],
    ["a cold start", ({ master }) => powerCycle(master, { battery: false })],
    ["two restarts", ({ master }) => range(2).forEach(() => master.init())],
  ])("drop the inputs of a remote I/O that is gone after %s of the master", async (_, restart) => {
    const parts = await trio();
    restart(parts);
    parts.bus.cut(parts.io.port(2));
    parts.network.run("300ms");
    expect(read(parts.master, "I1.0.3 SW111:X0 S118")).toEqual([0, 0, 0]);
  });

  it.each([
    ["%S9", (master) => master.set("S9", 1)],
    ["a force", (master) => master.force("Q1.0.2", 0)],
  ])("let %s in the master clear a remote output", async (_, act) => {
    const { master, io, network } = await trio();
    act(master);
    network.run("100ms");
    expect(io.pin("Q0.2")).toBe(0);
  });
});

describe("a Remote Link's system objects (p.109, 114, 515)", () => {
  it("set %S110 again after the program clears it", async () => {
    const { master, peer, network, bus } = await trio();
    const afterClearing = () => {
      for (const plc of [master, peer]) plc.set("S110", 0);
      network.run("100ms");
      return [master.get("S110"), peer.get("S110")];
    };
    expect(afterClearing()).toEqual([1, 1]);
    bus.cut(peer.port(2));
    network.run("50ms");
    expect(afterClearing()[1]).toBe(0);
  });

  it("show activity in %S111, until %S112 disables the link", async () => {
    const { master, peer, network } = await trio();
    const isActive = (plc) => range(20).some(() => (plc.scan(), plc.get("S111")));
    expect([isActive(master), isActive(peer)]).toEqual([true, true]);
    scanWith(master, { S112: 1 }, 40);
    peer.set("MW0", 1);
    expect([isActive(master), isActive(peer), master.get("MW1") === 6]).toEqual([
      false,
      false,
      false,
    ]);
    master.set("S112", 0);
    network.run("100ms");
    expect(master.get("MW1")).toBe(6);
  });

  it.each([undefined, "2ms", "4ms", "10ms", "20ms", "100ms"])(
    "with a period of %s, show the master's exchanges begin and end in %%S111",
    async (period) => {
      const master = await create(il("LD %S111; [INC %MW1]; LDN %S111; [INC %MW0]"), {
        ...linkPort(0, { 1: "peer" }),
        scan: { period },
      });
      onBus(master, await create(PEER, linkPort(1))).network.run("100ms");
      scanWith(master, { "MW0:2": [0, 0] }, 100);
      expect(master.get("MW0:2").map((scans) => scans > 5)).toEqual([true, true]);
      expect(master.get("S113")).toBe(0);
    },
  );

  it("report a cut remote I/O, which stops, and leave the errors for the program to clear", async () => {
    const { master, io, peer, network, bus } = await trio();
    bus.cut(io.port(2));
    peer.set("MW0", 1);
    network.run("400ms");
    expect(read(master, "SW111 SW113 S113 S118 MW1")).toEqual([0x0202, 0x0203, 1, 0, 6]);
    expect([io.state, io.pin("Q0.2"), ...read(io, "S113 SW112")]).toEqual(["STOP", 0, 1, 1]);
    bus.reconnect(io.port(2));
    network.run("200ms");
    expect([io.pin("Q0.2"), io.get("SW112"), ...read(master, "SW111 S118 S113")]).toEqual([
      1, 1, 0x0203, 1, 1,
    ]);
    scanWith(master, { S113: 0, SW112: 0 }, 10);
    expect(read(master, "S113 SW112")).toEqual([0, 0]);
  });

  it("report a time-out in a cut peer, which runs on", async () => {
    const { master, peer, network, bus } = await trio();
    bus.cut();
    network.run("200ms");
    expect(read(peer, "S113 SW112")).toEqual([0, 0]);
    network.run("100ms");
    expect([peer.state, ...read(peer, "S113 SW112"), master.get("SW111")]).toEqual([
      "RUN",
      1,
      1,
      0,
    ]);
  });

  it("report a peer where a remote I/O is configured", async () => {
    const master = await create(IDLE, linkPort(0, { 3: "io" }));
    const peer = await create(PEER, linkPort(3));
    onBus(master, peer).network.run("200ms");
    expect([...read(master, "SW111 SW113 S113"), peer.get("SW112")]).toEqual([
      0x0404, 0x0004, 1, 3,
    ]);
  });

  it("report two slaves at one address (p.105)", async () => {
    const master = await create(IDLE, linkPort(0, { 1: "peer" }));
    onBus(master, await create(PEER, linkPort(1)), await create(PEER, linkPort(1))).network.run(
      "200ms",
    );
    expect(master.get("S113")).toBe(1);
  });

  it("report every remote absent when there is no bus", async () => {
    const master = await create(IDLE, linkPort(0, { 1: "io", 7: "peer" }));
    master.run("200ms");
    expect(read(master, "SW111 SW113 S113")).toEqual([0, 0x4041, 1]);
  });

  it("lose a slave on port 1 while the programming cable is in it (p.107)", async () => {
    const master = await create(IDLE, linkPort(0, { 1: "peer" }));
    const peer = await create(PEER, { ports: { 1: { protocol: "remote-link", address: 1 } } });
    const network = new Network([master, peer]);
    network.serialBus(master.port(2), peer.port(1));
    for (const [attached, present] of [
      [false, 0x0101],
      [true, 0],
      [false, 0x0101],
    ]) {
      peer.programmingCable(attached);
      network.run("100ms");
      expect(master.get("SW111")).toBe(present);
    }
  });
});
