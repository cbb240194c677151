import { describe, expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { expectRefused, il, range } from "./support.js";

const master = (slaves, settings = {}) => ({ type: "TWDNOI10M3", slaves, ...settings });
const SLAVES = {
  "1A": "standard",
  "2A": "extended",
  "2B": "extended",
  "3A": "analog",
  "4A": "8.F.F.F",
};
const statuses = (plc, position = 1) =>
  Object.fromEntries(plc.slaves(position).map(({ address, status }) => [address, status]));

onBothEngines("AS-Interface I/O", (load) => {
  test("the three example addresses reach their slaves (p.224)", async () => {
    const digital = await load(il("LD %IA1.12A.2; ST %QA2.5B.1"));
    scanWith(digital, { "IA1.12A.2": 1 });
    expect(digital.pin("QA2.5B.1")).toBe(1);
    const analog = await load(il("LD 1; [%MW0 := %IWA4.1A.0]"));
    scanWith(analog, { "IWA4.1A.0": -1234 });
    expect(analog.get("MW0")).toBe(-1234);
  });

  test("62 extended slaves give 248 inputs and 186 outputs, all distinct (p.196)", async () => {
    const addresses = range(62).map((n) => `${(n >> 1) + 1}${"AB"[n & 1]}`);
    const rungs = addresses.flatMap((at) =>
      range(3).map((n) => `LD %IA1.${at}.${n}; XOR %IA1.${at}.3; ST %QA1.${at}.${n}`),
    );
    const slaves = Object.fromEntries(addresses.map((at) => [at, "extended"]));
    const plc = await load(il(...rungs), { modules: [master(slaves)] });
    // Over both shifts, no two slaves get the same levels.
    for (const shift of [0, 2]) {
      const level = (slave, n) => (slave >> (n + shift)) & 1;
      addresses.forEach((at, slave) =>
        range(4).forEach((n) => plc.set(`IA1.${at}.${n}`, level(slave, n))),
      );
      plc.scan();
      expect(addresses.map((at) => range(3).map((n) => plc.pin(`QA1.${at}.${n}`)))).toEqual(
        range(62).map((slave) => range(3).map((n) => level(slave, n) ^ level(slave, 3))),
      );
    }
  });

  test("two masters each have seven analog slaves of four channels (p.196)", async () => {
    const numbers = [1, 2, 3, 15, 16, 30, 31];
    const channels = [1, 2].flatMap((at) =>
      numbers.flatMap((slave) => range(4).map((n) => `${at}.${slave}A.${n}`)),
    );
    const plc = await load(il("LD 1", ...channels.map((one) => `[%QWA${one} := %IWA${one} + 1]`)));
    scanWith(plc, Object.fromEntries(channels.map((one, n) => [`IWA${one}`, 100 * n])));
    expect(channels.map((one) => plc.pin(`QWA${one}`))).toEqual(range(56).map((n) => 100 * n + 1));
  });

  test("a slave's input has edges, and its channels can be forced (p.223)", async () => {
    const plc = await load(il("LDR %IA1.1A.0; [INC %MW0]; LD %IA1.1A.0; ST %QA1.1A.3"));
    plc.force("IA1.1A.0", 1);
    plc.scan(3);
    expect([plc.get("MW0"), plc.pin("QA1.1A.3")]).toEqual([1, 1]);
    plc.force("QA1.1A.3", 0);
    plc.scan();
    expect(plc.pin("QA1.1A.3")).toBe(0);
  });

  test("the master at the lower position reports in %SW73, whichever is named first (p.225)", async () => {
    const plc = await load(il("LD %IA5.1A.0; ST %QA2.1A.0"));
    plc.fault({ lostSlave: "5.1A" });
    plc.scan();
    expect(read(plc, "SW73 SW74")).toEqual([0b01011, 0b01010]);
  });
});

describe("AS-Interface addresses", () => {
  test.each([
    ["LD %IA1.1A.4", /0 to 3/],
    ["LD %IA1.32A.0", /1A to 31A/],
    ["LD %IA1.5A.0", /5A, which is not configured/],
    ["LD %IA1.3A.0", /analog\. Use %IWA/],
    ["LD [%IWA1.1A.0 > 0]", /standard\. Use %IA/],
    ["LD 1; ST %QA1.2B.3", /three outputs/],
    ["LD 1; ST %IA1.1A.0", /read-only|input/],
    ["LD %IA2.1A.0", /no AS-Interface master at position 2/],
    ["LD 1; [ASI_CMD2 %MW0:2]", /no AS-Interface master at position 2/],
    ["LD 1; [ASI_CMD1 %MW0:3]", /two|:2/],
    ["LD 1; [ASI_CMD1 %KW0:2]", /%MW/],
  ])("%s is refused (p.199, 223, 226)", async (list, message) => {
    await expectRefused(il(list), message, { modules: [master(SLAVES)] });
  });

  test.each([
    ["LD %IA1.0A.0", /Address 0/],
    ["LD %IA1.1A.0; AND %IA2.1A.0; AND %IA3.1A.0", /at most 2/],
    ["LD %IA1.1B.0; ST %QA1.1A.3", /three outputs/],
    ["LD 1; ST %QA1.1A.3; LD %IA1.1B.0", /three outputs|extended/],
  ])(
    "%s is refused with the slaves left to be inferred (p.199, 200, 223)",
    async (list, message) => {
      await expectRefused(il(list), message);
    },
  );
});

describe("the AS-Interface cable", () => {
  const LIST = il("LD 1; ST %QA1.1A.0; ST %QA1.4A.0; [%QWA1.3A.0 := 500]");

  async function bus(settings, slaves = SLAVES) {
    const plc = await Controller.create({ list: LIST, modules: [master(slaves, settings)] });
    scanWith(plc, { "IA1.1A.0": 1, "IA1.4A.0": 1, "IWA1.3A.0": 700 });
    return plc;
  }
  /** The input and the output of slaves 1A, 3A and 4A, and whether the configuration is OK. */
  function traffic(plc) {
    plc.scan();
    const of = (kind, at) => [plc.get(`I${kind}1.${at}.0`), plc.pin(`Q${kind}1.${at}.0`)];
    return [...of("A", "1A"), ...of("WA", "3A"), ...of("A", "4A"), plc.get("SW73:X0")];
  }
  const ALL_WELL = [1, 1, 700, 500, 1, 1, 1];
  const WITHOUT_4A = [1, 1, 700, 500, 0, 0, 0];

  test("it starts with the configured slaves, all active (p.230)", async () => {
    const plc = await bus();
    expect(plc.slaves(1).map((slave) => Object.values(slave).join(" "))).toEqual([
      "1A 7.F.F.F active",
      "2A 7.A.7.F active",
      "3A 7.3.F.F active",
      "4A 8.F.F.F active",
      "2B 7.A.7.F active",
    ]);
    expect(traffic(plc)).toEqual(ALL_WELL);
  });

  test.each([
    [{ lostSlave: "1.4A" }, WITHOUT_4A],
    [{ lostSlave: "1.3A" }, [1, 1, 0, 0, 1, 1, 0]],
    [{ faultySlave: "1.4A" }, ALL_WELL],
    [{ unpoweredBus: 1 }, [0, 0, 0, 0, 0, 0, 0]],
    [{ missingModule: 1 }, [0, 0, 0, 0, 0, 0, 0]],
  ])(
    "the fault %j cuts off just its own slaves, until it is repaired (p.212, 230)",
    async (fault, expected) => {
      const plc = await bus();
      plc.fault(fault);
      expect(traffic(plc)).toEqual(expected);
      plc.repair(fault);
      expect(traffic(plc)).toEqual(ALL_WELL);
    },
  );

  test("each of the four slave errors has its diagnosis (p.212)", async () => {
    const plc = await bus();
    plc.fault({ lostSlave: "1.1A", faultySlave: "1.2B" });
    plc.fault({ lostSlave: "1.4A" });
    plc.connectSlave("1.4A", "8.F.F.E");
    plc.connectSlave("1.9A");
    expect(statuses(plc)).toEqual({
      "1A": "not detected",
      "2A": "active",
      "2B": "peripheral fault",
      "3A": "active",
      "4A": "profile error",
      "9A": "not projected",
    });
    expect(traffic(plc)).toEqual([0, 0, 700, 500, 0, 0, 0]);
  });

  test("a slave too many spoils the configuration, and the others work on (p.230)", async () => {
    const plc = await bus();
    plc.connectSlave("1.9A");
    expect(traffic(plc)).toEqual([1, 1, 700, 500, 1, 1, 0]);
    plc.fault({ lostSlave: "1.9A" });
    expect(traffic(plc)).toEqual(ALL_WELL);
  });

  test("a slave moved from 3B to 15B is missed at one and unknown at the other (p.213, 214)", async () => {
    const plc = await Controller.create({ list: "LD 1", modules: [master({ "3B": "extended" })] });
    plc.moveSlave("1.3B", "15B");
    expect(statuses(plc)).toEqual({ "3B": "not detected", "15B": "not projected" });
    plc.moveSlave("1.15B", "3B");
    expect(statuses(plc)).toEqual({ "3B": "active" });
  });

  test.each([
    ["with the same address", "1.4A", { autoAddressing: false }],
    ["that is blank", "1.0A", {}],
  ])("a replacement %s takes the faulty slave's place (p.222)", async (_, address, settings) => {
    const plc = await bus(settings);
    plc.fault({ faultySlave: "1.4A" });
    plc.fault({ lostSlave: "1.4A" });
    plc.connectSlave(address, "8.F.F.F");
    expect(traffic(plc)).toEqual(ALL_WELL);
    expect(Object.values(statuses(plc))).toEqual(range(5).map(() => "active"));
  });

  test("a blank replacement does not inherit the peripheral fault of the lost slave (p.222)", async () => {
    const plc = await bus();
    plc.fault({ faultySlave: "1.4A", lostSlave: "1.4A" });
    plc.connectSlave("1.0A", "8.F.F.F");
    expect(statuses(plc)["4A"]).toBe("active");
  });

  test("a blank extended slave can be given a B address (p.222)", async () => {
    const plc = await bus();
    plc.fault({ lostSlave: "1.2B" });
    plc.connectSlave("1.0A", "extended");
    expect(statuses(plc)["2B"]).toBe("active");
  });

  test.each([
    ["automatic addressing is off", { autoAddressing: false }, ["1.4A"], "8.F.F.F"],
    ["two slaves are absent", {}, ["1.4A", "1.2B"], "8.F.F.F"],
    ["its profile differs", {}, ["1.4A"], "standard"],
  ])("a blank slave stays at address 0 if %s (p.220, 221)", async (_, settings, lost, profile) => {
    const plc = await bus(settings);
    for (const lostSlave of lost) plc.fault({ lostSlave });
    plc.connectSlave("1.0A", profile);
    expect(traffic(plc)).toEqual(WITHOUT_4A);
    expect(statuses(plc)).toMatchObject({ "0A": "not projected", "4A": "not detected" });
  });

  test("a waiting blank slave is addressed as soon as only one is absent (p.221)", async () => {
    const plc = await bus();
    for (const lostSlave of ["1.4A", "1.1A"]) plc.fault({ lostSlave });
    plc.connectSlave("1.0A", "8.F.F.F");
    plc.repair({ lostSlave: "1.1A" });
    expect(traffic(plc)).toEqual(ALL_WELL);
  });

  test("a slave is inserted by loading its configuration, and connecting it blank (p.221)", async () => {
    const plc = await bus();
    plc.load({ list: LIST, modules: [master({ ...SLAVES, "20A": "standard" })] });
    plc.start();
    expect([traffic(plc).at(-1), statuses(plc)["20A"]]).toEqual([0, "not detected"]);
    plc.connectSlave("1.0A");
    expect([traffic(plc), statuses(plc)["20A"]]).toEqual([ALL_WELL, "active"]);
  });

  test("each cable stays with its master when a new program names them in another order (p.221)", async () => {
    const plc = await Controller.create(il("LD %IA2.1A.0; AND %IA1.5A.0"));
    plc.load(il("LD %IA1.5A.0; AND %IA2.1A.0"));
    expect([statuses(plc, 1), statuses(plc, 2)]).toEqual([{ "5A": "active" }, { "1A": "active" }]);
  });

  test("slaves keep their addresses through a power cut and a cold start (p.199)", async () => {
    const plc = await bus();
    plc.moveSlave("1.4A", "9A");
    plc.powerCut("1s");
    plc.set("S0", 1);
    expect([traffic(plc), statuses(plc)["9A"]]).toEqual([WITHOUT_4A, "not projected"]);
  });

  test("in STOP the slaves' outputs go to 0, and their inputs are still read (p.62, 224)", async () => {
    const plc = await bus();
    plc.stop();
    plc.set("IWA1.3A.0", 701);
    expect(traffic(plc)).toEqual([1, 0, 701, 0, 1, 0, 1]);
  });

  test.each([
    ["a second slave at one address", (plc) => plc.connectSlave("1.1A"), /already a slave at 1A/],
    ["a standard slave at a B address", (plc) => plc.moveSlave("1.4A", "9B"), /extended/],
    ["a B slave beside a standard one", (plc) => plc.moveSlave("1.2B", "1B"), /extended/],
    ["a move from an empty address", (plc) => plc.moveSlave("1.9A", "10A"), /no slave at 9A/],
    ["a profile of three digits", (plc) => plc.connectSlave("1.9A", "7.F.F"), /7\.F\.F\.F/],
    ["a slave with no master", (plc) => plc.fault({ lostSlave: "4A" }), /1\.5A/],
    ["a position with no master", (plc) => plc.fault({ unpoweredBus: 2 }), /position 2/],
    [
      "an unknown slave beside a good fault",
      (plc) => plc.fault({ missingModule: 1, lostSlave: "1.9A" }),
      /9A/,
    ],
  ])("%s is refused, and nothing changes (p.201, 207)", async (_, change, message) => {
    const plc = await bus();
    expect(() => change(plc)).toThrow(message);
    expect(traffic(plc)).toEqual(ALL_WELL);
  });
});
