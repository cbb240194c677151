import { expect, test } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { il, play, range } from "./support.js";

const extended = (addresses) =>
  Object.fromEntries(addresses.split(" ").map((at) => [at, "extended"]));
const SLAVES = { ...extended("1A 15A 16A 17A 31A 1B 2B 15B 16B 20B 31B"), "3A": "analog" };
const LIST = il(
  "LD %M1; [ASI_CMD1 %MW0:2]; R %M1; LD %M2; [ASI_CMD2 %MW0:2]; R %M2",
  "LD %I0.0; ST %QA1.1A.0; LD 1; [%QWA1.3A.0 := %MW5]",
);
const [OK, EXCHANGING, OFFLINE, DONE, FAILED] = [1, 2, 4, 8, 16];

/** Gives one command, waits for it, and returns the second word. */
function command(plc, code, argument = 0, position = 1) {
  scanWith(plc, { MW0: code, MW1: argument, [`M${position}`]: 1 }, 2);
  return plc.get("MW1") & 0xffff;
}

/** The slaves on the list that begins at this command, laid out as on p.229. */
const listed = (plc, first) =>
  range(4)
    .flatMap((part) => {
      const word = command(plc, first + part, -1);
      const set = range(16).filter((bit) => (word >> bit) & 1);
      return set.map((bit) => `${16 * (part % 2) + bit}${part < 2 ? "A" : "B"}`);
    })
    .join(" ");

const BUS_STATUS = [
  ...["ok", "slave0", "auto", "available", "configuring", "normal", "noPower", "offlineReady"],
  ...["peripheral", "exchange", "offline", "one", "noMaster", "busy", "error", "unused"],
];
function busStatus(plc) {
  const word = command(plc, 16);
  return BUS_STATUS.filter((_, bit) => (word >> bit) & 1).join(" ");
}

onBothEngines("ASI_CMD", (load) => {
  const bus = (settings = {}, list = LIST) =>
    load(list, {
      modules: [
        { type: "TWDNOI10M3", slaves: SLAVES, ...settings },
        { type: "TWDNOI10M3", slaves: { "7A": "standard" } },
      ],
    });
  const traffic = (plc) => [
    ...read(plc, "IA1.1A.0 IWA1.3A.0"),
    plc.pin("QA1.1A.0"),
    plc.pin("QWA1.3A.0"),
  ];
  const offer = (plc, bit, word) =>
    scanWith(plc, { "IA1.1A.0": bit, "IWA1.3A.0": word, "I0.0": bit, MW5: word });
  const example = (code, argument) =>
    il(`LD 1; [%MW0 := ${code} ]; [%MW1 := ${argument} ]; LD %SW73:X3; [ASI_CMD1 %MW0:2]`);

  test("the first example takes the master offline (p.229)", async () => {
    const plc = await bus({}, example("16#0001", "16#0001"));
    expect(play(plc, { "I0.0": "0000" }, "SW73:X2 SW73:X3 SW73:X4")).toEqual({
      "SW73:X2": "0111",
      "SW73:X3": "0101",
      "SW73:X4": "0000",
    });
  });

  test("the second example has its result at the end of the next scan (p.227, 229)", async () => {
    const plc = await bus({}, example("16#0004", "16#0000"));
    plc.scan();
    expect(read(plc, "MW1 SW73:X3")).toEqual([0, 0]);
    plc.scan();
    expect([plc.get("MW1") & 0xffff, plc.get("SW73:X3")]).toEqual([0b1000_0000_0000_1010, 1]);
  });

  test("slave 20B is bit 4 of the result of command 7 (p.229)", async () => {
    const plc = await bus();
    expect(command(plc, 7) & 0xff).toBe(0b1_0001);
    plc.fault({ lostSlave: "1.20B" });
    expect(command(plc, 7) & 0xff).toBe(0b0_0001);
  });

  test("commands 4 to 15 list the active, detected and faulty slaves (p.226, 227)", async () => {
    const plc = await bus();
    for (const at of ["17A", "2B"]) plc.fault({ lostSlave: `1.${at}` });
    for (const at of ["0A", "18A", "9B", "30B"]) plc.connectSlave(`1.${at}`, "extended");
    for (const at of ["15A", "16A", "1B", "31B"]) plc.fault({ faultySlave: `1.${at}` });
    expect(listed(plc, 4)).toBe("1A 3A 15A 16A 31A 1B 15B 16B 20B 31B");
    expect(listed(plc, 8)).toBe("0A 1A 3A 15A 16A 18A 31A 1B 9B 15B 16B 20B 30B 31B");
    expect(listed(plc, 12)).toBe("15A 16A 1B 31B");
    expect(plc.get("SW73:X4")).toBe(0);
  });

  test.each([
    ["all is well", () => {}, "ok auto normal exchange one"],
    [
      "one slave is absent",
      (plc) => plc.fault({ lostSlave: "1.1A" }),
      "auto available normal exchange one",
    ],
    ["a slave has address 0", (plc) => plc.connectSlave("1.0A"), "slave0 auto normal exchange one"],
    [
      "a slave is faulty",
      (plc) => plc.fault({ faultySlave: "1.1A" }),
      "ok auto normal peripheral exchange one",
    ],
    ["the bus has no power", (plc) => plc.fault({ unpoweredBus: 1 }), "auto noPower exchange one"],
    [
      "the master is offline",
      (plc) => command(plc, 1, 1),
      "auto offlineReady exchange offline one",
    ],
    ["the exchange is off", (plc) => command(plc, 2, 0), "ok auto normal one"],
    [
      "the master is missing",
      (plc) => plc.fault({ missingModule: 1 }),
      "auto exchange one noMaster",
    ],
  ])("command 16 gives the bus status when %s (p.228)", async (_, prepare, expected) => {
    const plc = await bus();
    prepare(plc);
    expect(busStatus(plc)).toBe(expected);
  });

  test("with automatic addressing off, the bus status never offers it (p.220, 228)", async () => {
    const plc = await bus({ autoAddressing: false });
    plc.fault({ lostSlave: "1.1A" });
    expect(busStatus(plc)).toBe("normal exchange one");
  });

  test("offline, no slave is detected and all data is 0, until command 1 ends it (p.230)", async () => {
    const plc = await bus();
    offer(plc, 1, 500);
    command(plc, 1, 1);
    expect([listed(plc, 4), listed(plc, 8), traffic(plc)]).toEqual(["", "", [0, 0, 0, 0]]);
    expect(plc.get("SW73")).toBe(EXCHANGING | OFFLINE | DONE);
    command(plc, 1, 0);
    plc.scan();
    expect([plc.get("SW73"), traffic(plc)]).toEqual([OK | EXCHANGING | DONE, [1, 500, 1, 500]]);
  });

  test("with the exchange off, data is frozen both ways until command 2 resumes it (p.230)", async () => {
    const plc = await bus();
    offer(plc, 1, 500);
    command(plc, 2, 0);
    offer(plc, 0, 600);
    expect([plc.get("SW73"), traffic(plc)]).toEqual([OK | DONE, [1, 500, 1, 500]]);
    command(plc, 2, 1);
    plc.scan();
    expect([plc.get("SW73"), traffic(plc)]).toEqual([OK | EXCHANGING | DONE, [0, 600, 0, 600]]);
  });

  test("with the exchange off, a released input goes back to its frozen level (p.230)", async () => {
    const plc = await bus();
    command(plc, 2, 0);
    plc.force("IA1.1A.0", 1);
    plc.scan();
    plc.release("IA1.1A.0");
    plc.scan();
    expect(plc.get("IA1.1A.0")).toBe(0);
  });

  test("a master can be configured to start offline (p.203)", async () => {
    const plc = await bus({ offline: true });
    offer(plc, 1, 500);
    expect([plc.get("SW73:X2"), traffic(plc)]).toEqual([1, [0, 0, 0, 0]]);
    command(plc, 1, 0);
    expect(plc.get("SW73")).toBe(OK | EXCHANGING | DONE);
  });

  test("power-up puts the master back in protected mode (p.230)", async () => {
    const plc = await bus();
    command(plc, 2, 0);
    command(plc, 1, 1);
    plc.powerCut("1s");
    plc.scan();
    expect(plc.get("SW73")).toBe(OK | EXCHANGING | DONE);
  });

  test.each([
    [0, 0],
    [3, 0],
    [17, 0],
    [-1, 0],
    [1, 2],
    [2, 2],
  ])(
    "command %i with %i is an error, until the next good one (p.225, 226)",
    async (code, argument) => {
      const plc = await bus();
      expect(command(plc, code, argument)).toBe(argument);
      expect(plc.get("SW73")).toBe(OK | EXCHANGING | DONE | FAILED);
      command(plc, 4);
      expect(plc.get("SW73")).toBe(OK | EXCHANGING | DONE);
    },
  );

  test("a command given during another is an error, and is dropped (p.225)", async () => {
    const plc = await bus();
    scanWith(plc, { MW0: 2, MW1: 0, M1: 1 });
    scanWith(plc, { MW0: 1, MW1: 1, M1: 1 }, 4);
    expect(plc.get("SW73")).toBe(OK | DONE | FAILED);
  });

  test("a missing master fails its commands (p.225)", async () => {
    const plc = await bus();
    plc.fault({ missingModule: 1 });
    command(plc, 4);
    expect(read(plc, "SW73:X0 SW73:X3 SW73:X4")).toEqual([0, 1, 1]);
  });

  test("the second master has its own lists and modes, and reports in %SW74 (p.225)", async () => {
    const plc = await bus();
    expect(command(plc, 4, 0, 2)).toBe(1 << 7);
    command(plc, 1, 1, 2);
    command(plc, 3, 0, 2);
    expect(read(plc, "SW73 SW74")).toEqual([
      OK | EXCHANGING | DONE,
      EXCHANGING | OFFLINE | DONE | FAILED,
    ]);
  });

  test("both masters can have a command under way, up to %MW254:2 (p.226)", async () => {
    const plc = await bus({}, il("LD %S0; [ASI_CMD1 %MW10:2]; [ASI_CMD2 %MW254:2]"));
    scanWith(plc, { MW10: 9, MW254: 8 }, 2);
    expect([plc.get("MW11") & 0xffff, plc.get("MW255")]).toEqual([0x8003, 1 << 7]);
  });
});
