import { describe, expect, it } from "vitest";
import { Network } from "../../core/index.js";
import { diagnose } from "../support/controllers.js";
import { create, IDLE, il, linkPort, range } from "./support.js";

const port2 = (settings) => ({ ports: { 2: settings } });
const LINK = { protocol: "remote-link" };
const messages = (diagnostics) => diagnostics.map(({ message }) => message).join("\n");

describe("an application is refused", () => {
  it.each([
    ["Modbus address 0 (p.134)", port2({ address: 0 }), /1 to 247/],
    ["Modbus address 248 (p.134)", port2({ address: 248 }), /247/],
    ["57600 baud (p.525)", port2({ baud: 57_600 }), /38400/],
    ["6 data bits", port2({ dataBits: 6 }), /7 or 8/],
    ["a misspelt key", port2({ partiy: "odd" }), /parity/],
    ["an end of two characters", port2({ endOfFrame: "\r\n" }), /character/],
    ["an end character that is no byte", port2({ endOfFrame: "€" }), /character/],
    ["a response time-out of 26 s (p.525)", port2({ responseTimeout: "26s" }), /responseTimeout/],
    ["a third port", { ports: { 3: {} } }, /3/],
    [
      "a second port on a 10 I/O base (p.106)",
      { model: "TWDLCAA10DRF", memory: {}, ...port2({}) },
      /port/i,
    ],
    ["a modem on port 2 (p.97)", port2({ modem: "ATZ" }), /port 1/],
    [
      "a modem string of 128 characters (p.98)",
      { ports: { 1: { modem: "A".repeat(128) } } },
      /127/,
    ],
    ["a modem string that is not bytes", { ports: { 1: { modem: "AT€" } } }, /modem/],
    ["two Remote Links (p.106)", { ports: { 1: LINK, 2: LINK } }, /one port/],
    ["a Remote Link on RS-232 (p.105)", { options: ["TWDNAC232D"], ...port2(LINK) }, /RS-485/],
    ["Remote Link address 8 (p.108)", linkPort(8), /1 to 7/],
    ["a remote at address 8 (p.108)", linkPort(0, { 8: "io" }), /1 to 7/],
    ["remotes of a slave (p.108)", linkPort(1, { 2: "io" }), /master/],
    [
      "Ethernet on a base without it (p.88)",
      { model: "TWDLCAA40DRF", ethernet: {} },
      /no Ethernet/,
    ],
    ["a bad IP address (p.156)", { ethernet: { ip: "192.168.1.256" } }, /IP address/],
    [
      "a marked IP with the default address (p.166)",
      { ethernet: { markedIp: "192.168.1.50" } },
      /markedIp/,
    ],
    ["an idle time of 256 minutes (p.169)", { ethernet: { idle: "256min" } }, /idle/],
    [
      "17 devices (p.171)",
      { ethernet: { devices: range(17).map((at) => ({ host: `10.0.0.${at}` })) } },
      /16/,
    ],
    ["unit 256 (p.171)", { ethernet: { devices: [{ host: "10.0.0.1", unit: 256 }] } }, /255/],
  ])("for %s", async (_, settings, message) => {
    expect(messages((await diagnose(IDLE, settings)).errors)).toMatch(message);
  });

  it.each([
    ["[EXCH4 %MW0:4]", {}],
    ["[EXCH1 %MW0]", {}],
    ["[EXCH1 %MD0:4]", {}],
    ["[EXCH3 %MW0:4]", { model: "TWDLCAA40DRF" }],
    ["ST %MSG1.D", {}],
    ["ST %Q2.0.0", linkPort(0, { 1: "io" })],
    ["ST %Q1.1.0", linkPort(0, { 1: "io" })],
    ["ST %Q1.0.0", linkPort(0, { 1: "peer" })],
    ["[%QNW1.0 := 1]", linkPort(0, { 1: "io" })],
    ["[%QNW1.4 := 1]", linkPort(0, { 1: "peer" })],
    ["[%INW1.0 := 1]", linkPort(0, { 1: "peer" })],
    ["[%QNW0.0 := 1]", linkPort(0, { 1: "peer" })],
    ["[%QNW2.0 := 1]", linkPort(1)],
  ])("at the line of %s with %j", async (instruction, settings) => {
    const { errors } = await diagnose(il("LD 1", instruction), settings);
    expect(errors.map(({ line }) => line)).toEqual([2]);
  });
});

describe("an application gets a warning", () => {
  it.each([
    ["[EXCH2 %MW0:4]", /no port 2/],
    ["[%QNW1.0 := 1]", /Remote Link/],
  ])("for %s with no such port", async (instruction, message) => {
    const { errors, warnings } = await diagnose(il("LD 1", instruction));
    expect(errors).toEqual([]);
    expect(messages(warnings)).toMatch(message);
  });
});

describe("what a real unit would not do", () => {
  const COMPACT = "TWDLCAA24DRF";
  const MODULAR = "TWDLMDA20DRT";
  const fitted = (model, ...options) => ({ model, options });
  const network = (ip, gateway, mask = undefined) => ({ ethernet: { ip, gateway, mask } });
  const slave = (profile) => ({ modules: [{ type: "TWDNOI10M3", slaves: { "1A": profile } }] });

  it.each([
    [106, fitted(COMPACT, "TWDNOZ485T"), IDLE, /^options\[0\].*Use TWDNAC485T/],
    [106, fitted(MODULAR, "TWDNAC485D"), IDLE, /^options\[0\].*Use TWDNOZ485D/],
    [119, fitted(MODULAR, "TWDNOZ232D", "TWDXCPODM"), IDLE, /^options\[0\].*Use TWDNAC232D/],
    [232, fitted(COMPACT, "TWDXCPODM"), IDLE, /Use TWDXCPODC/],
    [232, fitted(MODULAR, "TWDXCPODC", "TWDNAC485T"), IDLE, /Use TWDXCPODM/],
    [125, linkPort(1), "LD 1; [EXCH2 %MW0:4]", /Remote Link.*EXCH2.*error 8/],
    [125, { ports: { 1: LINK } }, "LD 1; S %S104; [EXCH1 %MW0:4]", /EXCH1.*error 8/],
    [170, {}, "LD 1; [EXCH3 %MW0:4]", /no devices.*error 120/],
    [165, network("192.168.1.10", "192.168.2.1"), IDLE, /^ethernet.gateway/],
    [165, network("172.16.0.10", "172.17.0.1"), IDLE, /^ethernet.gateway/],
    [165, network("10.0.0.10", "10.0.0.200", "255.255.255.128"), IDLE, /^ethernet.gateway/],
    [165, network("10.0.0.10", "10.0.0.1", "255.0.255.0"), IDLE, /^ethernet.mask/],
    [196, slave("7.4.F.F"), IDLE, /slaves.1A.*7\.4/],
  ])("loads with one warning (p.%i): %j", async (_, settings, list, message) => {
    expect(await diagnose(il(list), settings)).toMatchObject({
      errors: [],
      warnings: [{ message: expect.stringMatching(message) }],
    });
  });

  it.each([
    [126, fitted(COMPACT, "TWDXCPODC", "TWDNAC232D"), IDLE],
    [126, fitted(MODULAR, "TWDNOZ232D", "TWDXCPRTC"), IDLE],
    [126, fitted(MODULAR, "TWDNAC232D", "TWDXCPODM"), IDLE],
    [515, linkPort(1), "LD 1; S %S104; [EXCH2 %MW0:4]"],
    [123, linkPort(1), "LD 1; [EXCH1 %MW0:4]"],
    [164, network("192.168.1.101", "192.168.1.101", "255.255.255.0"), IDLE],
    [165, network("172.16.0.10", "172.16.9.1"), IDLE],
    [165, network("10.0.0.10", "10.9.9.1"), IDLE],
    [196, slave("7.3.F.F"), IDLE],
  ])("is told from what it would (p.%i): %j", async (_, settings, list) => {
    expect(await diagnose(il(list), settings)).toEqual({ errors: [], warnings: [] });
  });

  it("names an adapter that fits when port 2 has none (p.106)", async () => {
    const { errors } = await diagnose(IDLE, { ...fitted(MODULAR), ...port2({}) });
    expect(messages(errors)).toMatch(/such as TWDNOZ485T/);
  });

  it("does not offer an AS-Interface master to a base that takes none (p.196)", async () => {
    const { errors } = await diagnose(il("LD %IA1.1A.0; ST %M0"), { model: "TWDLCAA16DRF" });
    expect(messages(errors)).toMatch(/AS-Interface master.*takes no modules/);
  });
});

describe("a mistaken call is explained", () => {
  it("at a port", async () => {
    const plc = await create(IDLE, { model: "TWDLCAA40DRF" });
    expect(() => plc.port(2)).toThrow(/port/);
    expect(() => plc.port(0)).toThrow(/port/);
    expect(() => plc.connect()).toThrow(/no Ethernet/);
    for (const given of [[256], [-1], [1.5], "€", 7, undefined])
      expect(() => plc.port(1).write(given)).toThrow(/Bytes/);
  });

  it("on a network", async () => {
    const [a, b, c, stranger] = await Promise.all(range(4).map(() => create(IDLE)));
    expect(() => new Network([])).toThrow(/list of controllers/);
    expect(() => new Network([{}])).toThrow(/not a controller/);
    expect(() => new Network([a, a])).toThrow(/controller/);
    const network = new Network([a, b, c]);
    expect(() => new Network([a])).toThrow(/network/);
    expect(() => network.serialBus(a, b)).toThrow(/not a serial port/);
    expect(() => network.serialBus(a.port(1), stranger.port(1))).toThrow(/not on this network/);
    const bus = network.serialBus(a.port(1), b.port(1));
    expect(() => network.serialBus(a.port(1), c.port(1))).toThrow(/bus/);
    expect(() => bus.cut(c.port(1))).toThrow(/bus/);
    expect(() => network.ethernet(a, b).cut(c)).toThrow(/not on this Ethernet/);
    expect(() => network.wire(a, "I0.0", b, "I0.1")).toThrow(/one %Q/);
    expect(() => network.wire(a, "Q0.0", b, "Q0.1")).toThrow(/one %I/);
  });
});
