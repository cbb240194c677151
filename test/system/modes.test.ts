import { expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { AUTO_START, HANG, il, play, powerCycle, ROOM, stampOf, STARTS } from "./support.js";

const RUN_STOP = { inputs: { "I0.9": { runStop: true } } };
const STATUS = { NO_CONFIG: 0, STOP: 2, RUN: 3, HALT: 4 };

const ENTER = {
  RUN: () => {},
  STOP: (plc) => plc.stop(),
  HALT: (plc) => {
    scanWith(plc, { "I0.8": 1 });
    plc.set("I0.8", 0);
  },
  NO_CONFIG: (plc) => plc.erase(),
  OFF: (plc) => plc.powerOff(),
};

onBothEngines("the commands", (load) => {
  it.each([
    ["RUN", "RUN STOP STOP RUN"],
    ["STOP", "RUN STOP STOP STOP"],
    ["HALT", "RUN HALT STOP HALT"],
    ["NO_CONFIG", "NO_CONFIG NO_CONFIG NO_CONFIG NO_CONFIG"],
    ["OFF", "OFF OFF OFF RUN"],
  ])("from %s, start, stop, init and powerOn lead to %s (p.62–75, 517)", async (from, to) => {
    const reached = [];
    for (const command of ["start", "stop", "init", "powerOn"]) {
      const plc = await load(il(STARTS, HANG));
      plc.scan();
      ENTER[from](plc);
      plc[command]();
      plc.scan(2);
      reached.push(plc.state);
      const running = Number(plc.state === "RUN");
      expect([plc.get("S12"), plc.pin("Q0.0")], command).toEqual([running, running]);
      if (plc.state !== "OFF") expect(plc.get("SW6"), command).toBe(STATUS[plc.state]);
    }
    expect(reached.join(" ")).toBe(to);
  });

  it("start() in RUN is not a new first scan (p.511)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    plc.start();
    plc.scan();
    expect(plc.get("MW0:4")).toEqual([1, 0, 1, 2]);
  });

  it("after a start, the terminals wait for the first output phase (p.63)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    plc.stop();
    plc.start();
    expect(plc.pin("Q0.0")).toBe(0);
    plc.scan();
    expect(plc.pin("Q0.0")).toBe(1);
  });

  it("HALT keeps the data and still reads the inputs (p.67)", async () => {
    const plc = await load(il(STARTS, HANG));
    plc.scan(2);
    ENTER.HALT(plc);
    scanWith(plc, { "I0.1": 1 }, 5);
    expect(read(plc, "MW3 I0.1 S11")).toEqual([3, 1, 1]);
  });
});

onBothEngines("restarts that are asked for", (load) => {
  it("%S1 set by the program gives one warm first scan (p.72–73)", async () => {
    const plc = await load(il(STARTS, "LD [%MW3 = 2]; S %S1"));
    expect(play(plc, { "I0.0": "00000" }, "MW1 MW2 MW3")).toEqual({
      MW1: "00111",
      MW2: "11222",
      MW3: "12345",
    });
  });

  it("%S1 set in STOP waits for the first scan in RUN (p.72)", async () => {
    const plc = await load(STARTS);
    plc.scan();
    plc.stop();
    scanWith(plc, { S1: 1 }, 3);
    plc.start();
    plc.scan(3);
    expect(plc.get("MW0:4")).toEqual([1, 1, 2, 4]);
  });

  it("%S0 set in STOP clears memory and stays in STOP (p.74)", async () => {
    const plc = await load(STARTS);
    plc.scan(3);
    plc.stop();
    scanWith(plc, { S0: 1 }, 2);
    expect([plc.state, plc.get("MW3")]).toEqual(["STOP", 0]);
    plc.start();
    plc.scan(2);
    expect(plc.get("MW0:4")).toEqual([1, 0, 1, 2]);
  });

  it("%S0 and %S1 together are one cold start (p.76)", async () => {
    const plc = await load(STARTS);
    plc.scan(3);
    scanWith(plc, { S0: 1, S1: 1 }, 2);
    expect(plc.get("MW0:4")).toEqual([1, 0, 1, 2]);
  });

  it("copying %S1 to %S0 makes each power-up cold, once (p.76)", async () => {
    const plc = await load(il(STARTS, "LD %S1; ST %S0"));
    plc.scan(5);
    powerCycle(plc);
    expect(play(plc, { "I0.0": "0000" }, "MW3 MW1")).toEqual({ MW3: "6123", MW1: "1000" });
    expect([plc.state, ...read(plc, "MW0 S0 S1")]).toEqual(["RUN", 1, 0, 0]);
  });

  it("a cold start clears bits, words and both I/O images, and not constants (p.75)", async () => {
    const settings = { ...ROOM, objects: { KW0: 7 }, modules: ["TWDAMM3HT"] };
    const plc = await load("LD 1", settings);
    scanWith(plc, { M15: 1, MW31: 9, "Q0.3": 1, "QW1.0": 9, "I0.3": 1, "IW1.0": 9 });
    plc.init();
    expect(read(plc, "M15 MW31 Q0.3 QW1.0 I0.3 IW1.0 KW0")).toEqual([0, 0, 0, 0, 0, 0, 7]);
    plc.scan();
    expect(read(plc, "I0.3 IW1.0")).toEqual([1, 9]);
  });
});

onBothEngines("the run/stop input", (load) => {
  async function running(settings = {}) {
    const plc = await load(il(STARTS, HANG), { ...RUN_STOP, ...settings });
    scanWith(plc, { "I0.9": 1 }, 2);
    return plc;
  }

  it("at 0 stops the controller before the program, and its rising edge starts it (p.71)", async () => {
    const plc = await load(STARTS, RUN_STOP);
    expect(play(plc, { "I0.9": "0011001" }, "SW6 MW3 MW2 MW0")).toEqual({
      SW6: "2233223",
      MW3: "0012223",
      MW2: "0011112",
      MW0: "0011111",
    });
  });

  it("drops the terminals, and stamps the stop with code 1 (p.520)", async () => {
    const plc = await running({ clock: "2024-06-21T20:59:07" });
    scanWith(plc, { "I0.9": 0 });
    expect([plc.pin("Q0.0"), stampOf(plc)]).toEqual([0, "0007 2059 0621 2024 0001"]);
  });

  it("at 0 refuses start() (p.71)", async () => {
    const plc = await running();
    scanWith(plc, { "I0.9": 0 });
    plc.start();
    expect(plc.state).toBe("STOP");
  });

  it("at 1 lets stop() and start() work, and only a new edge undoes a stop (p.71)", async () => {
    const plc = await running();
    plc.stop();
    plc.scan(3);
    expect(plc.state).toBe("STOP");
    plc.start();
    expect(plc.state).toBe("RUN");
    plc.stop();
    expect(play(plc, { "I0.9": "101" }, "SW6").SW6).toBe("223");
  });

  it("cannot leave HALT (p.67)", async () => {
    const plc = await running();
    ENTER.HALT(plc);
    expect(play(plc, { "I0.9": "0101" }, "SW6").SW6).toBe("4444");
  });

  it("at 0 makes start() from HALT a cold start into STOP (p.71, 75)", async () => {
    const plc = await running();
    ENTER.HALT(plc);
    scanWith(plc, { "I0.9": 0 });
    plc.start();
    expect([plc.state, ...read(plc, "S11 MW3")]).toEqual(["STOP", 0, 0]);
  });

  it("held at 1 keeps RUN through %S0, and does not undo init() (p.71, 75)", async () => {
    const plc = await running();
    scanWith(plc, { S0: 1 }, 2);
    expect([plc.state, plc.get("MW3")]).toEqual(["RUN", 2]);
    plc.init();
    plc.scan(2);
    expect(plc.state).toBe("STOP");
  });

  const TABLE = [true, false].flatMap((battery) =>
    [0, 1].flatMap((level) => [false, true].map((autoStart) => ({ battery, level, autoStart }))),
  );
  it.each(TABLE)(
    "at $level decides the mode at power-up, with autoStart $autoStart and battery $battery (p.71)",
    async ({ battery, level, autoStart }) => {
      const plc = await running({ scan: { period: "10ms", autoStart } });
      scanWith(plc, { "I0.9": 1 - level });
      plc.powerOff();
      plc.set("I0.9", level);
      plc.powerOn({ battery });
      const expected = level ? "RUN" : "STOP";
      expect(plc.state).toBe(expected);
      plc.scan(2);
      expect([plc.state, plc.pin("Q0.0")]).toEqual([expected, level]);
    },
  );

  it("can be forced (p.71)", async () => {
    const plc = await running();
    plc.force("I0.9", 0);
    plc.scan();
    expect(plc.state).toBe("STOP");
    plc.release("I0.9");
    plc.scan();
    expect(plc.state).toBe("RUN");
  });

  it("forced to 0 keeps the outputs off through a warm start (p.71)", async () => {
    const plc = await running();
    plc.force("I0.9", 0);
    plc.scan();
    powerCycle(plc);
    expect([plc.state, plc.pin("Q0.0")]).toEqual(["STOP", 0]);
  });

  it.each([
    [{}, "STOP"],
    [AUTO_START, "RUN"],
  ])("left out, %j gives %s after a cold power-up (p.71)", async (settings, state) => {
    const plc = await load(STARTS, settings);
    plc.scan();
    powerCycle(plc, { battery: false });
    expect(plc.state).toBe(state);
  });
});
