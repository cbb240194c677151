import { expect, it } from "vitest";
import { ApplicationError } from "../../core/index.js";
import { onBothEngines, press, read, scanWith } from "../support/controllers.js";
import { AUTO_START, bitsOf, COMPACT_24, il, MODULAR, powerCycle, range, ROOM } from "./support.js";

/** A program that tells which it is in %MW9. */
const program = (mark) => il(`LD 1; [%MW9 := ${mark}]; ST %Q0.0`);
const application = (mark, settings = {}) => ({ list: program(mark), ...ROOM, ...settings });

function markOf(plc) {
  plc.start();
  plc.scan();
  return plc.get("MW9");
}

/** Returns the bits of %SW96 afterwards. */
function save(plc, count) {
  scanWith(plc, { SW97: count, "SW96:X0": 1 });
  return bitsOf(plc.get("SW96"));
}

function insert(plc, cartridge) {
  plc.powerOff();
  plc.insertCartridge(cartridge);
  plc.powerOn();
}

onBothEngines("memory words in the EEPROM", (load) => {
  async function saved(settings = {}) {
    const plc = await load(program(1), { ...ROOM, ...settings });
    plc.set("MW0:4", [11, 22, 33, 44]);
    save(plc, 3);
    plc.set("MW0:4", [0, 0, 0, 5]);
    return plc;
  }

  it("%SW96:X0 saves the first %SW97 words, and %S95 restores them (p.55, 514)", async () => {
    const plc = await saved();
    expect([bitsOf(plc.get("SW96")), plc.get("S97")]).toEqual([[1, 6], 1]);
    scanWith(plc, { SW97: 0, S95: 1 });
    expect(read(plc, "MW0:4 S95 SW97")).toEqual([[11, 22, 33, 5], 0, 3]);
  });

  it("512 words fit, and the next is left alone (p.52, 55)", async () => {
    const plc = await load("LD 1", { memory: { words: 513 } });
    const words = range(513).map((rank) => 125 * rank - 31_999);
    words.forEach((word, rank) => plc.set(`MW${rank}`, word));
    expect(save(plc, 512)).toEqual([1, 6]);
    plc.init();
    scanWith(plc, { S95: 1 });
    expect(range(513).map((rank) => plc.get(`MW${rank}`))).toEqual([...words.slice(0, 512), 0]);
  });

  it.each([
    [32, 32, [1, 6]],
    [33, 32, [2, 6, 8]],
    [513, 600, [2, 6, 9]],
    [513, 32, [2, 6, 8, 9]],
    [0, 32, [2, 6]],
    [-1, 32, [2, 6]],
  ])("saving %i of %i words leaves the bits %j (p.55, 524)", async (count, words, bits) => {
    const plc = await load("LD 1", { memory: { words } });
    expect([save(plc, count), plc.get("S97")]).toEqual([bits, Number(bits.includes(1))]);
  });

  it("a failed save keeps the earlier words, and a new request clears the error (p.524)", async () => {
    const plc = await saved();
    save(plc, 33);
    scanWith(plc, { S95: 1 });
    expect(plc.get("MW0:3")).toEqual([11, 22, 33]);
    expect(save(plc, 1)).toEqual([1, 6]);
  });

  it("a cold start puts their number in %SW97, or -1, and restores nothing (p.524)", async () => {
    const plc = await saved();
    powerCycle(plc, { battery: false });
    expect(read(plc, "SW97 S97 MW0")).toEqual([3, 1, 0]);
    plc.backup();
    plc.init();
    expect(read(plc, "SW97 S97")).toEqual([-1, 0]);
  });

  it("a program can save a recipe and take it back after losing the battery (p.55)", async () => {
    const list = il("LDR %I0.0; [%SW97 := 2]; [%SW96 := 1]", "LD %S0; AND %S97; S %S95");
    const plc = await load(list, { ...ROOM, ...AUTO_START });
    plc.set("MD0", 123_456_789);
    press(plc, "I0.0");
    expect(bitsOf(plc.get("SW96"))).toEqual([1, 6]);
    powerCycle(plc, { battery: false });
    plc.scan(2);
    expect(plc.get("MD0")).toBe(123_456_789);
  });

  it.each([
    ["backup()", (plc) => plc.backup()],
    ["load()", (plc) => plc.load(application(1))],
  ])("%s clears them (p.54)", async (_, act) => {
    const plc = await saved();
    act(plc);
    scanWith(plc, { S95: 1 });
    expect(read(plc, "MW0 S95 S97 SW97")).toEqual([0, 0, 0, 0]);
  });

  it("they are neither saved nor restored while RAM differs from the EEPROM (p.55, 524)", async () => {
    const plc = await saved();
    plc.load(application(2), { backup: false });
    expect(save(plc, 1)).toEqual([2, 6, 10]);
    scanWith(plc, { S95: 1 });
    expect(plc.get("MW0")).toBe(0);
    plc.restoreBackup();
    scanWith(plc, { S95: 1 });
    expect(plc.get("MW0:3")).toEqual([11, 22, 33]);
  });

  it.each(["TWDXCPMFK32", "TWDXCPMFK64"])(
    "they outlive the battery with a %s (p.57, 60)",
    async (option) => {
      const plc = await saved({ options: [option] });
      powerCycle(plc, { battery: false });
      scanWith(plc, { S95: 1 });
      expect(plc.get("MW0:3")).toEqual([11, 22, 33]);
    },
  );
});

onBothEngines("the program in the EEPROM", (load) => {
  it("a new application waits in STOP before a cold scan (p.74)", async () => {
    const plc = await load(program(1), ROOM);
    scanWith(plc, { MW0: 5 });
    plc.load(application(2, { scan: { period: "20ms", autoStart: true } }));
    plc.scan();
    expect([plc.state, plc.pin("Q0.0")]).toEqual(["STOP", 0]);
    expect(read(plc, "MW0 MW9 S0 SW0 SW58")).toEqual([0, 0, 1, 20, 3]);
    expect(markOf(plc)).toBe(2);
  });

  it.each([
    [true, true, 2],
    [true, false, 2],
    [false, true, 2],
    [false, false, 1],
  ])(
    "with backup %s and battery %s, program %i survives a cut (p.53, 55)",
    async (backup, battery, mark) => {
      const plc = await load(program(1));
      plc.load(application(2), { backup });
      powerCycle(plc, { battery });
      expect(markOf(plc)).toBe(mark);
    },
  );

  it("%SW7:X4 and %SW96:X10 tell that RAM differs, until a backup (p.54, 518, 524)", async () => {
    const plc = await load(program(1));
    expect(bitsOf(plc.get("SW7"))).toEqual([1, 12, 14, 15]);
    plc.load(application(2), { backup: false });
    expect(read(plc, "SW7:X4 SW96:X10 S96")).toEqual([1, 1, 1]);
    plc.backup();
    expect(read(plc, "SW7:X4 SW96:X10 S96")).toEqual([0, 0, 1]);
    powerCycle(plc, { battery: false });
    expect(markOf(plc)).toBe(2);
  });

  it("restoreBackup() brings back the program with its configuration (p.55)", async () => {
    const plc = await load(program(1), { objects: { KW0: 7 } });
    plc.load(application(2, { objects: { KW0: 8 } }), { backup: false });
    plc.restoreBackup();
    expect([plc.state, plc.get("KW0"), markOf(plc)]).toEqual(["STOP", 7, 1]);
  });

  it("erase() leaves NO CONFIG, until an application is loaded (p.517–518)", async () => {
    const plc = await load(program(1), AUTO_START);
    plc.scan();
    plc.erase();
    expect(read(plc, "SW6 S96 SW96:X6 SW7:X1 SW7:X12 SW7:X14 SW7:X15")).toEqual([
      0, 0, 0, 0, 0, 0, 0,
    ]);
    for (const battery of [true, false]) {
      powerCycle(plc, { battery });
      expect([plc.state, plc.pin("Q0.0")]).toEqual(["NO_CONFIG", 0]);
    }
    expect(() => plc.backup()).toThrow(/no application/);
    expect(() => plc.restoreBackup()).toThrow(/no backup/);
    plc.load(program(2));
    expect(markOf(plc)).toBe(2);
  });

  it("with no backup, losing the battery leaves NO CONFIG (p.53)", async () => {
    const plc = await load(program(1));
    plc.erase();
    plc.load(application(2), { backup: false });
    expect([plc.get("S96"), save(plc, 1)]).toEqual([0, [2, 6, 10]]);
    powerCycle(plc, { battery: false });
    expect(plc.state).toBe("NO_CONFIG");
  });

  it("a refused application leaves the running one alone (p.74)", async () => {
    const plc = await load(program(1), ROOM);
    scanWith(plc, { MW0: 5 });
    expect(() => plc.load("LD %Z0")).toThrow(ApplicationError);
    expect(() => plc.load(application(2, { model: MODULAR }))).toThrow(
      /TWDLMDA40DTK.*TWDLCAE40DRF/,
    );
    expect([plc.state, plc.get("MW0"), markOf(plc)]).toEqual(["RUN", 5, 1]);
  });

  it.each(["load", "backup", "restoreBackup", "erase"])(
    "%s() needs power (p.54)",
    async (command) => {
      const plc = await load(program(1));
      plc.powerOff();
      expect(() => plc[command](program(2))).toThrow(/power is off/);
      plc.powerOn();
      expect(markOf(plc)).toBe(1);
    },
  );

  it("the events, schedules and run/stop input of the old application end with it (p.74)", async () => {
    const plc = await load(il("END; SR1:; LD 1; [INC %MW0]; RET"), {
      events: [{ period: "5ms", call: "SR1" }],
      schedules: [{ output: "Q0.5" }],
      inputs: { "I0.9": { runStop: true } },
    });
    scanWith(plc, { "I0.9": 1 }, 3);
    scanWith(plc, { "I0.9": 0 });
    plc.load(application(2));
    plc.start();
    plc.run("50ms");
    expect([plc.state, plc.pin("Q0.5"), ...read(plc, "SW48 SW114")]).toEqual(["RUN", 0, 0, 0]);
  });
});

onBothEngines("the 32K cartridge", (load) => {
  async function written(mark, settings = {}) {
    const plc = await load(program(mark), { ...ROOM, ...settings });
    insert(plc, { type: "32K" });
    plc.set("MW0", 77);
    plc.backup();
    save(plc, 1);
    plc.powerOff();
    return plc.removeCartridge();
  }

  it("a blank one changes nothing until a backup writes it (p.57, 518)", async () => {
    const plc = await load(program(1));
    plc.scan();
    insert(plc, { type: "32K" });
    expect([plc.state, plc.get("MW9")]).toEqual(["RUN", 1]);
    expect(bitsOf(plc.get("SW7"))).toEqual([1, 2, 5, 12, 14, 15]);
    plc.backup();
    expect(bitsOf(plc.get("SW7"))).toEqual([1, 2, 12, 13, 14, 15]);
    plc.removeCartridge();
    expect([plc.state, bitsOf(plc.get("SW7"))]).toEqual(["RUN", [1, 12, 14, 15]]);
  });

  it("carries a program and its constants, and no words, to another controller (p.52, 56–57)", async () => {
    const cartridge = JSON.parse(JSON.stringify(await written(2, { objects: { KW0: 7 } })));
    const plc = await load(program(1));
    scanWith(plc, { MW0: 5 });
    save(plc, 1);
    insert(plc, cartridge);
    expect([plc.state, ...read(plc, "KW0 MW0 SW97 S97")]).toEqual(["STOP", 7, 0, -1, 0]);
    plc.powerOff();
    plc.removeCartridge();
    plc.powerOn({ battery: false });
    expect(markOf(plc)).toBe(2);
  });

  it.each([true, false])(
    "with autoStart, its program runs after a second power cycle, battery %s (p.57)",
    async (battery) => {
      const plc = await load(program(1));
      insert(plc, await written(2, AUTO_START));
      plc.scan(2);
      expect(plc.state).toBe("STOP");
      powerCycle(plc, { battery });
      expect(plc.state).toBe("RUN");
    },
  );

  it("one that holds the same program leaves the start warm (p.70)", async () => {
    const plc = await load(program(1), ROOM);
    scanWith(plc, { MW0: 5 });
    insert(plc, await written(1));
    expect([plc.state, ...read(plc, "MW0 S1")]).toEqual(["RUN", 5, 1]);
  });

  it("fills a controller that has no application (p.57)", async () => {
    const plc = await load(program(1));
    plc.erase();
    insert(plc, await written(2));
    expect(markOf(plc)).toBe(2);
  });

  it("replaces a program that was loaded with no backup (p.57, 70)", async () => {
    const plc = await load(program(1), { options: ["TWDXCPMFK32"] });
    plc.load(application(2), { backup: false });
    powerCycle(plc);
    expect(markOf(plc)).toBe(1);
  });

  it("goes in only with the power off, into an empty slot of the same base (p.57)", async () => {
    const plc = await load(program(1));
    const foreign = await written(2, { model: MODULAR });
    expect(() => plc.insertCartridge({ type: "32K" })).toThrow(/power off/);
    expect(() => plc.removeCartridge()).toThrow(/no cartridge/);
    plc.powerOff();
    expect(() => plc.insertCartridge({ type: "16K" })).toThrow(/32K.*64K/);
    expect(() => plc.insertCartridge(foreign)).toThrow(/TWDLMDA40DTK/);
    plc.insertCartridge({ type: "32K" });
    expect(() => plc.insertCartridge({ type: "32K" })).toThrow(/already/);
  });
});

onBothEngines("the 64K cartridge", (load) => {
  const EXTENDED = { model: MODULAR, options: ["TWDXCPMFK64"], ...AUTO_START };

  it("holds the program in place of the EEPROM (p.52, 518)", async () => {
    const plc = await load(program(1), EXTENDED);
    expect(read(plc, "SW7:X2 SW7:X3 SW7:X12 SW7:X13 S96")).toEqual([0, 1, 0, 1, 1]);
    powerCycle(plc, { battery: false });
    expect([plc.state, markOf(plc)]).toEqual(["RUN", 1]);
    plc.removeCartridge();
    powerCycle(plc, { battery: false });
    expect(plc.state).toBe("NO_CONFIG");
  });

  it("taken out, it stops the controller until it is back (p.59)", async () => {
    const plc = await load(program(1), EXTENDED);
    plc.scan();
    const cartridge = plc.removeCartridge();
    expect([plc.state, plc.pin("Q0.0"), plc.get("SW7:X15")]).toEqual(["STOP", 0, 0]);
    powerCycle(plc);
    plc.start();
    expect(plc.state).toBe("STOP");
    insert(plc, cartridge);
    plc.start();
    expect([plc.state, ...read(plc, "MW9 SW7:X15")]).toEqual(["RUN", 1, 1]);
  });

  it("taken out with the power off, it keeps a running controller from resuming (p.59)", async () => {
    const plc = await load(program(1), EXTENDED);
    plc.scan();
    plc.powerOff();
    plc.removeCartridge();
    plc.powerOn();
    expect([plc.state, plc.pin("Q0.0")]).toEqual(["STOP", 0]);
  });

  it("is the only place for its program, so a backup without it is refused (p.52, 60)", async () => {
    const plc = await load(program(1), EXTENDED);
    save(plc, 4);
    plc.removeCartridge();
    expect(() => plc.backup()).toThrow(/64K cartridge/);
    insert(plc, { type: "32K" });
    expect(() => plc.backup()).toThrow(/64K cartridge/);
    expect([plc.get("S97"), plc.removeCartridge()]).toEqual([1, { type: "32K" }]);
  });

  it("installs its program at power-up as the 32K one does (p.59)", async () => {
    const cartridge = (await load(program(2), EXTENDED)).removeCartridge();
    const plc = await load(program(1), { model: MODULAR });
    insert(plc, cartridge);
    expect([plc.state, markOf(plc)]).toEqual(["STOP", 2]);
  });

  it.each([COMPACT_24, "TWDLCAA16DRF", "TWDLMDA20DTK"])(
    "does not fit a %s (p.53)",
    async (model) => {
      const plc = await load(program(1), { model });
      expect(() => insert(plc, { type: "64K" })).toThrow(/cannot use a 64K/);
    },
  );
});
