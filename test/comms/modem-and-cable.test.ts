import { describe, expect, it } from "vitest";
import { hex, latin1, rtu } from "./frames.js";
import { create, IDLE, il, powerCycle, talk } from "./support.js";

const READ = rtu("01 03 0000 0001");
const ZERO = hex(rtu("01 03 02 0000"));

describe("a modem on port 1 (p.97–99)", () => {
  async function powered() {
    const plc = await create(IDLE, { ports: { 1: { modem: "ATE0Q1" } } });
    plc.run("50ms");
    return { plc, modem: plc.port(1) };
  }

  it("is probed at each power-up, and gets its string once when it answers", async () => {
    const { plc, modem } = await powered();
    for (let count = 0; count < 2; count++) {
      expect(latin1(modem.read())).toBe("FF\r");
      modem.write("\r\nERROR\r\n");
      plc.run("2s");
      expect(latin1(modem.read())).toBe("ATE0Q1\r");
      expect(talk(plc, modem, READ)).toBe(ZERO);
      powerCycle(plc);
      plc.run("50ms");
    }
  });

  it("gets no string if it is silent for a second, and the port then serves Modbus", async () => {
    const { plc, modem } = await powered();
    plc.run("1s");
    expect([latin1(modem.read()), talk(plc, modem, READ)]).toEqual(["FF\r", ZERO]);
  });

  it("is not probed by a stop and a start", async () => {
    const { plc, modem } = await powered();
    modem.read();
    plc.stop();
    plc.run("2s");
    plc.start();
    plc.run("2s");
    expect(hex(modem.read())).toBe("");
  });

  it("is not probed unless configured", async () => {
    const plc = await create(IDLE);
    plc.run("2s");
    expect(hex(plc.port(1).read())).toBe("");
  });
});

describe("the programming cable (p.109, 134)", () => {
  it("shows in %S100, and takes port 1 alone while it is in", async () => {
    const plc = await create(il("LD %S100; ST %Q0.0"), { ports: { 2: {} } });
    const state = () => [
      talk(plc, plc.port(1), READ),
      talk(plc, plc.port(2), READ),
      plc.pin("Q0.0"),
    ];
    plc.programmingCable(true);
    expect(state()).toEqual(["", ZERO, 1]);
    plc.programmingCable(false);
    expect(state()).toEqual([ZERO, ZERO, 0]);
  });

  it("is still in after a cold start", async () => {
    const plc = await create(IDLE);
    plc.programmingCable(true);
    powerCycle(plc, { battery: false });
    expect([talk(plc, plc.port(1), READ), plc.get("S100")]).toEqual(["", 1]);
  });
});
