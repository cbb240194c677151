import { describe, expect, it } from "vitest";
import { bytes, hex, mbap } from "./frames.js";
import {
  create,
  IDLE,
  il,
  lan,
  launch,
  powerCycle,
  range,
  slave,
  started,
  talk,
} from "./support.js";

const READ = mbap("FF 03 0000 0001");
const ZERO = hex(mbap("FF 03 02 0000"));
const open = (clients) => clients.map(({ isOpen }) => Number(isOpen)).join("");
const SLOW_SCAN = { scan: { period: "100ms" } };

describe("the TCP server's frames", () => {
  it("echo the transaction and any unit number", async () => {
    const { plc, end } = await slave("TCP");
    for (const [unit, transaction] of [
      ["00", 0],
      ["01", 0xffff],
      ["63", 0x8000],
      ["FF", 1],
    ]) {
      expect(talk(plc, end, mbap(`${unit} 03 0000 0001`, transaction))).toBe(
        hex(mbap(`${unit} 03 02 0000`, transaction)),
      );
    }
  });

  it("may be split anywhere", async () => {
    const { plc, end } = await slave("TCP");
    for (let at = 1; at < READ.length; at++) {
      expect([talk(plc, end, READ.slice(0, at)), talk(plc, end, READ.slice(at))]).toEqual([
        "",
        ZERO,
      ]);
    }
  });

  it("may be joined, and are answered in order", async () => {
    const { plc, end } = await slave("TCP");
    const write = mbap("FF 06 0000 0009", 2);
    const nine = hex(mbap("FF 03 02 0009"));
    expect(talk(plc, end, [...READ, ...write, ...READ, ...READ.slice(0, 8)])).toBe(
      `${ZERO} ${hex(write)} ${nine}`,
    );
    expect(talk(plc, end, READ.slice(8))).toBe(nine);
  });

  it("let the program see a bit that is set and cleared at once", async () => {
    const { plc, end } = await slave("TCP", { list: il("LD %M0; [INC %MW0]") });
    talk(plc, end, [...mbap("FF 05 0000 FF00"), ...mbap("FF 05 0000 0000")]);
    expect([plc.get("MW0"), plc.get("M0")]).toEqual([1, 0]);
  });

  it("are not obeyed if they are not Modbus, and other clients go on", async () => {
    const { plc, end } = await slave("TCP");
    for (const junk of [
      bytes("0001 0001 0006 FF 06 0000 0009"),
      bytes("0001 0000 0000"),
      bytes("0001 0000 0001 FF"),
      bytes("0001 0000 FFFF FF 06 0000 0009"),
      "GET / HTTP/1.0\r\n\r\n",
    ]) {
      const client = plc.connect();
      expect(talk(plc, client, junk)).toBe("");
      client.close();
      plc.scan(2);
    }
    expect(talk(plc, end, READ)).toBe(ZERO);
  });

  it("are obeyed when the client hangs up without waiting", async () => {
    const { plc, end } = await slave("TCP");
    end.write(mbap("FF 06 0000 0009"));
    end.close();
    plc.scan(3);
    expect([plc.get("MW0"), end.isOpen]).toEqual([9, false]);
  });
});

describe("the four channels (p.149, 166)", () => {
  it("serve four clients apart, refuse a fifth, and are used again", async () => {
    const plc = await started(IDLE);
    const clients = range(5).map(() => plc.connect());
    expect(open(clients)).toBe("11110");
    clients.forEach((client, at) => client.write(mbap("FF 03 0000 0001", at)));
    plc.scan(2);
    expect(clients.map((client) => hex(client.read()))).toEqual([
      ...range(4).map((at) => hex(mbap("FF 03 02 0000", at))),
      "",
    ]);
    clients[1].close();
    plc.scan(2);
    expect(open([...clients, plc.connect(), plc.connect()])).toBe("1011010");
  });

  it.each([
    ["last", [1, 2, 3, 4, 50], "11101"],
    ["first", [50, 1, 2, 3, 4], "11110"],
  ])("keep one for the marked IP when it comes %s", async (_, hosts, expected) => {
    const plc = await started(IDLE, {
      ethernet: { ip: "192.168.1.101", markedIp: "192.168.1.50" },
    });
    expect(open(hosts.map((host) => plc.connect({ from: `192.168.1.${host}` })))).toBe(expected);
  });

  it("always let the marked IP in, in place of its own connection, with no idle time", async () => {
    const plc = await started(IDLE, {
      ethernet: { ip: "192.168.1.101", markedIp: "192.168.1.50", idle: "0ms" },
    });
    const clients = [1, 2, 3, 50, 4, 50].map((host) => plc.connect({ from: `192.168.1.${host}` }));
    expect(open(clients)).toBe("111001");
    expect(talk(plc, clients[5], mbap("FF 03 0000 0001"))).toBe(hex(mbap("FF 03 02 0000")));
  });

  it("are closed at the client's end as soon as it hangs up", async () => {
    const { plc, end } = await slave("TCP");
    end.close();
    const { isOpen } = end;
    talk(plc, end, mbap("FF 06 0000 0009"));
    expect([isOpen, plc.get("MW0")]).toEqual([false, 0]);
  });

  it("are closed by a power cut, and not by a stop", async () => {
    const { plc, end } = await slave("TCP");
    plc.stop();
    plc.scan();
    expect(end.isOpen).toBe(true);
    plc.powerOff();
    expect(open([end, plc.connect()])).toBe("00");
    plc.powerOn();
    plc.run("1100ms");
    expect(open([end, ...range(4).map(() => plc.connect())])).toBe("01111");
  });
});

describe("idle checking (p.168)", () => {
  it("closes a connection after ten silent minutes, and traffic starts them again", async () => {
    const plc = await started(IDLE, SLOW_SCAN);
    const clients = [plc.connect(), plc.connect()];
    plc.run("599s");
    expect([talk(plc, clients[1], READ, "200ms"), open(clients)]).toEqual([ZERO, "11"]);
    plc.run("2s");
    expect(open(clients)).toBe("01");
    plc.run("599s");
    expect(open(clients)).toBe("00");
  });

  it.each([
    ["1min", false],
    ["0ms", true],
  ])("set to %s leaves a connection open after 11 minutes: %s", async (idle, isOpen) => {
    const plc = await started(IDLE, { ethernet: { idle }, ...SLOW_SCAN });
    const client = plc.connect();
    plc.run("11min");
    expect(client.isOpen).toBe(isOpen);
  });
});

describe("the LAN lamps (p.176)", () => {
  const lamps = ({ leds }) => [leds["LAN ACT"], leds["LAN ST"]];

  it("show a link, traffic and a cut cable", async () => {
    const { client, server, network, link } = await lan();
    expect(lamps(server)).toEqual(["on", "on"]);
    launch(client, "0106 0300 0103 0000 0001");
    network.run("30ms");
    expect([lamps(client), lamps(server)]).toEqual([
      ["blinking", "on"],
      ["blinking", "on"],
    ]);
    link.cut(server);
    network.run("1s");
    expect([lamps(client), lamps(server)]).toEqual([
      ["on", "on"],
      ["off", "3 flashes"],
    ]);
  });

  it("flash twice at power-up", async () => {
    const { server } = await lan();
    powerCycle(server);
    server.scan();
    expect(server.leds["LAN ST"]).toBe("2 flashes");
    server.run("1100ms");
    expect(server.leds["LAN ST"]).toBe("on");
  });

  it("flash four times for a duplicate address (p.165)", async () => {
    const { server } = await lan({ server: { ip: "192.168.1.10" } });
    expect(server.leds["LAN ST"]).toBe("4 flashes");
  });

  it("are only on a base with Ethernet", async () => {
    expect(lamps(await create(IDLE, { model: "TWDLCAA40DRF" }))).toEqual([undefined, undefined]);
  });
});
