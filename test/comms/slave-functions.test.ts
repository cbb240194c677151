import { describe, expect, it } from "vitest";
import { read } from "../support/controllers.js";
import { ascii, crc, hex, mbap, packed, rtu, word } from "./frames.js";
import { il, range, slave } from "./support.js";

const BITS = range(128).map((at) => Number((at * at) % 7 < 2));
const WORDS = range(125).map((at) => at * 523 - 32_000);
const bitsIn = (plc, first, count) => range(count).map((at) => plc.get(`M${first + at}`));
const textObject = (id, text) => hex([id, text.length, ...Buffer.from(text)]);

describe.each(["RTU", "ASCII", "TCP"])("a Modbus slave over %s", (framing) => {
  it("reads up to 128 %M with functions 1 and 2, padded with zeros (p.134, 143)", async () => {
    const { plc, ask, framed } = await slave(framing);
    BITS.forEach((bit, at) => plc.set(`M${3 + at}`, bit));
    for (const code of ["01", "02"]) {
      for (const count of [1, 7, 8, 9, 128]) {
        const data = packed(BITS.slice(0, count));
        expect(ask(`01 ${code} 0003 ${word(count)}`)).toBe(
          framed(`01 ${code} ${hex([data.length, ...data])}`),
        );
      }
    }
  });

  it("reads up to 125 %MW with functions 3 and 4 (p.134, 144)", async () => {
    const { plc, ask, framed } = await slave(framing);
    plc.set("MW170:125", WORDS);
    for (const code of ["03", "04"]) {
      for (const count of [1, 125]) {
        const data = `${hex([2 * count])} ${WORDS.slice(0, count).map(word).join(" ")}`;
        expect(ask(`01 ${code} 00AA ${word(count)}`)).toBe(framed(`01 ${code} ${data}`));
      }
    }
  });

  it("writes one object with functions 5 and 6, and echoes the request (p.145, 146)", async () => {
    const { plc, ask, framed } = await slave(framing);
    for (const [request, address, value] of [
      ["01 05 00FF FF00", "M255", 1],
      ["01 05 00FF 0000", "M255", 0],
      ["01 06 012B 8001", "MW299", -32_767],
    ]) {
      expect([ask(request), plc.get(address)]).toEqual([framed(request), value]);
    }
  });

  it("writes just the bits asked for with function 15 (p.147)", async () => {
    const { plc, ask, framed } = await slave(framing);
    expect(ask("01 0F 0001 000A 02 CD FD")).toBe(framed("01 0F 0001 000A"));
    expect(bitsIn(plc, 0, 17).join("")).toBe("01011001110000000");
    expect(ask(`01 0F 0080 0080 10 ${hex(packed(BITS))}`)).toBe(framed("01 0F 0080 0080"));
    expect(bitsIn(plc, 128, 128)).toEqual(BITS);
  });

  it("writes the standard's 123 words with function 16 (p.148)", async () => {
    const { plc, ask, framed } = await slave(framing);
    const values = WORDS.slice(0, 123);
    expect(ask(`01 10 0001 007B F6 ${values.map(word).join(" ")}`)).toBe(framed("01 10 0001 007B"));
    expect(plc.get("MW0:125")).toEqual([0, ...values, 0]);
  });

  it("gives the low word of a 32-bit value first", async () => {
    const { ask, framed } = await slave(framing, {
      list: il("LD 1; [%MD0 := 16#12345678]; [%MF2 := 1.5]"),
    });
    expect(ask("01 03 0000 0004")).toBe(framed("01 03 08 5678 1234 0000 3FC0"));
  });

  it("names its vendor, model and version with function 43/14", async () => {
    const { ask, framed } = await slave(framing);
    const objects = ["TELEMECANIQUE", "TWDLCAE40DRF", "02.50"].map((text, id) =>
      textObject(id, text),
    );
    const replies = ["01", "81"].map((level) =>
      framed(`01 2B 0E 01 ${level} 00 00 03 ${objects.join(" ")}`),
    );
    expect(replies).toContain(ask("01 2B 0E 01 00"));
  });

  it("refuses with the right exception, and writes nothing", async () => {
    const { plc, ask, framed } = await slave(framing);
    const refusals = {
      "07": "87 01",
      "08 0000 1234": "88 01",
      "11": "91 01",
      "16 0000 00F2 0025": "96 01",
      "17 0000 0001 0000 0001 02 0001": "97 01",
      "2B 0D 01 00": "AB 01",
      "01 0100 0001": "81 02",
      "02 00FF 0002": "82 02",
      "03 012C 0001": "83 02",
      "03 FFFF 0002": "83 02",
      "04 012B 0002": "84 02",
      "05 0100 FF00": "85 02",
      "06 012C 0001": "86 02",
      "0F 00FF 0002 01 03": "8F 02",
      "10 012B 0002 04 0001 0001": "90 02",
      "01 0000 0000": "81 03",
      "02 0000 0081": "82 03",
      "03 0000 0000": "83 03",
      "04 0000 007E": "84 03",
      "03 FFFF 007E": "83 03",
      "03 0000 00": "83 03",
      "05 00FF 0001": "85 03",
      "0F 00FF 0000 00": "8F 03",
      [`0F 0000 0081 11 ${"FF".repeat(17)}`]: "8F 03",
      "0F 00F0 0010 01 FF": "8F 03",
      "10 012B 0000 00": "90 03",
      "10 012B 0001 04 0001 0001": "90 03",
      "2B 0E 05 00": "AB 03",
    };
    for (const [request, reply] of Object.entries(refusals)) {
      expect.soft(ask(`01 ${request}`), request).toBe(framed(`01 ${reply}`));
    }
    expect(read(plc, "M0 M240 M255 MW299")).toEqual([0, 0, 0, 0]);
  });

  it("has only the memory that the program names, bits to the next 8 (p.141)", async () => {
    const { ask, framed } = await slave(framing, { list: il("LD %M42; [%MW18 := 1]"), memory: {} });
    expect(ask("01 03 0012 0001")).toBe(framed("01 03 02 0000"));
    expect(ask("01 03 0013 0001")).toBe(framed("01 83 02"));
    expect(ask("01 01 0000 0030")).toBe(framed("01 01 06 000000000000"));
    expect(ask("01 01 0000 0031")).toBe(framed("01 81 02"));
  });

  it("never shows half a scan", async () => {
    const { ask, framed } = await slave(framing, {
      list: il("LD 1; [%MW0 := 1]; [%MW1 := %MW0]; [%MW0 := 2]"),
    });
    expect(ask("01 03 0000 0002")).toBe(framed("01 03 04 0002 0001"));
  });

  it("serves in STOP and in HALT (p.62, 67)", async () => {
    const { plc, ask, framed } = await slave(framing, { list: il("%L1:; LD %M0; JMPC %L1") });
    plc.stop();
    expect([ask("01 05 0000 FF00"), plc.state]).toEqual([framed("01 05 0000 FF00"), "STOP"]);
    plc.start();
    plc.scan();
    expect([plc.state, ask("01 01 0000 0001")]).toEqual(["HALT", framed("01 01 01 01")]);
  });

  it("is silent with the power off, and does not obey later", async () => {
    const { plc, end, ask } = await slave(framing);
    plc.powerOff();
    expect(ask("01 06 0000 0007")).toBe("");
    plc.powerOn();
    plc.run("2s");
    expect([hex(end.read()), plc.get("MW0")]).toEqual(["", 0]);
  });
});

describe("these tests' own framing", () => {
  it("gives the catalogued check value of CRC-16/MODBUS", () => {
    expect(crc([...Buffer.from("123456789")])).toBe(0x4b37);
  });

  it("agrees with well-known frames", () => {
    expect(hex(rtu("11 03 006B 0003"))).toBe("11 03 00 6B 00 03 76 87");
    expect(hex(rtu("01 83 02"))).toBe("01 83 02 C0 F1");
    expect(ascii("11 03 006B 0003")).toBe(":1103006B00037E\r\n");
    expect(hex(mbap("11 03 006B 0003", 1))).toBe("00 01 00 00 00 06 11 03 00 6B 00 03");
    expect(hex(packed([1, 0, 1, 1, 0, 0, 1, 1, 1, 0]))).toBe("CD 01");
  });
});
