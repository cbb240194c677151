import { expect, test } from "vitest";
import { twidoOf } from "../../core/controller/controller.js";
import { Controller, Network } from "../../core/index.js";
import { diagnose, onBothEngines } from "../support/controllers.js";

/** %Q0.4 and %Q0.5 follow %M0 and %M1. */
const FOLLOW = "LD %M0\nST %Q0.4\nLD %M1\nST %Q0.5\n";
const RAM = {
  type: "cylinder",
  extend: "Q0.4",
  stroke: "400ms",
  extended: "I0.1",
  retracted: "I0.2",
};
const BELT = {
  type: "conveyor",
  length: 3000,
  moves: [{ speed: 500 }],
  feed: { every: "4s", length: 200 },
};
const TANK = {
  type: "tank",
  capacity: 500,
  flows: [{ rate: 10 }],
  sensors: [{ input: "I0.3", from: 400 }],
};

onBothEngines("a machine", (load) => {
  test("has its levels settled at time 0, and a button can be pressed, latched and set", async () => {
    const plc = await load("LD %I0.0\nOR %Q0.0\nAND %I0.1\nST %Q0.0", {
      machine: {
        start: { type: "button", input: "I0.0" },
        halt: { type: "button", input: "I0.1", closed: true, latching: true },
        on: { type: "lamp", when: "Q0.0" },
      },
    });
    expect([plc.pin("I0.0"), plc.pin("I0.1")]).toEqual([0, 1]);
    plc.press("start");
    // The release takes 3 ms to pass the filter, and so misses the scan at 200 ms.
    expect([plc.time, plc.get("I0.0"), plc.get("on.lit")]).toEqual([220, 0, 1]);
    plc.press("HALT", "50ms");
    expect([plc.get("halt.pressed"), plc.get("I0.1"), plc.get("on.lit")]).toEqual([1, 0, 0]);
    plc.set("I0.1", 1);
    expect(plc.get("halt.pressed")).toBe(0);
  });

  test("a relay takes its delays from the terminal's edge, and ignores a shorter pulse", async () => {
    const km = {
      type: "relay",
      coil: "Q0.4",
      delay: "30ms",
      release: "20ms",
      contacts: [{ input: "I0.0", closed: true }],
    };
    const plc = await load(FOLLOW, { machine: { km } });
    const { changes } = plc.trace(["Q0.4", "km.closed"]);
    for (const [level, scans] of [
      [1, 2],
      [0, 9],
      [1, 9],
      [0, 9],
    ]) {
      plc.set("M0", level);
      plc.scan(scans);
    }
    const [rose, closed, fell, opened] = changes.slice(4).map(({ time }) => time);
    expect([changes.length, closed - rose, opened - fell]).toEqual([
      8,
      expect.closeTo(30, 6),
      expect.closeTo(20, 6),
    ]);
    expect(plc.pin("I0.0")).toBe(1);
  });

  test("a relay that opens its own coil buzzes, and two that lock each other out do not", async () => {
    const plc = await load(FOLLOW, {
      machine: {
        bell: { type: "relay", coil: "not bell.closed" },
        a: { type: "relay", coil: "Q0.4 and not b.closed" },
        b: { type: "relay", coil: "Q0.4 and not a.closed" },
      },
    });
    const { changes } = plc.trace(["bell.closed"]);
    plc.set("M0", 1);
    plc.run("100ms");
    expect([changes.length, plc.get("a.closed"), plc.get("b.closed")]).toEqual([101, 1, 0]);
  });

  test("a cylinder with two valves stays put under both or neither, and a spring brings one back in STOP", async () => {
    const plc = await load(FOLLOW, {
      machine: {
        ram: RAM,
        twin: { type: "cylinder", extend: "Q0.4", retract: "Q0.5", stroke: "1s" },
      },
    });
    plc.set("M0", 1);
    plc.run("500ms");
    plc.set("M1", 1);
    plc.run("1s");
    expect([plc.get("ram.position"), plc.get("twin.position")]).toEqual([
      1,
      expect.closeTo(0.5, 6),
    ]);
    plc.stop();
    plc.run("100ms");
    expect([plc.get("ram.position"), plc.get("twin.position")]).toEqual([
      0.75,
      expect.closeTo(0.5, 6),
    ]);
  });

  test("an encoder is counted up and down, a pulse for each share of a unit", async () => {
    const moves = [
      { when: "Q0.4", speed: 100 },
      { when: "Q0.5", speed: -100 },
    ];
    const plc = await load(`${FOLLOW}LD 1\nIN %VFC0`, {
      objects: { VFC0: { type: "two-phase" } },
      machine: {
        car: {
          type: "axis",
          range: [0, 50],
          moves,
          encoder: { a: "I0.1", b: "I0.0", pulses: 150 },
        },
      },
    });
    plc.set("M0", 1);
    plc.run("1s");
    expect(plc.get("VFC0.V")).toBe(7500);
    plc.set("M0:2", 2);
    plc.run("1s");
    expect(plc.get("VFC0.V")).toBe(0);
  });

  test("a tank fills with the power off, spills, and spreads its level over a channel", async () => {
    const measure = { input: "IW1.0", range: [0, 1000] };
    const plc = await load("LD 1\n[%MW0 := %IW1.0]", {
      modules: ["TWDAMM3HT"],
      machine: { tank: { ...TANK, measure } },
    });
    plc.powerOff();
    plc.runUntil("tank.level >= 250");
    expect([plc.time, plc.signal("IW1.0")]).toEqual([25_000, expect.closeTo(2.5, 2)]);
    plc.run("35s");
    plc.powerOn();
    plc.scan();
    expect([plc.get("MW0"), plc.get("tank.spilled")]).toEqual([2048, expect.closeTo(100.1, 6)]);
  });

  test("a rate may be a formula on an analog output, or on the part's own level", async () => {
    const plc = await load("LD 1\n[%QW1.0 := 1000]", {
      modules: ["TWDAMM3HT"],
      machine: {
        tank: {
          type: "tank",
          capacity: 500,
          flows: [{ rate: "QW1.0 * 0.01" }, { rate: "-tank.level / 20" }],
        },
      },
    });
    plc.run("20s");
    expect(plc.get("tank.level")).toBeCloseTo(200 * (1 - Math.exp(-1)), 0);
  });

  test("an item reaches a beam, passes it and is delivered at its times", async () => {
    const plc = await load("LD %M0\nST %Q0.4", {
      machine: { belt: { ...BELT, sensors: [{ input: "M0", at: 2000 }] } },
    });
    const { changes } = plc.trace(["Q0.4", "belt.delivered"]);
    plc.run("7s");
    expect(changes.slice(2).map(({ time }) => Math.floor(time))).toEqual([4000, 4400, 6400]);
    expect(plc.get("belt.items")).toBe(1);
  });

  test.each([1, 25.4, 1000])(
    "items that just touch miss no turn, in units of %d mm",
    async (unit) => {
      const feed = { every: "400ms", length: 200 / unit };
      const belt = { ...BELT, length: 3000 / unit, moves: [{ speed: 500 / unit }], feed };
      const plc = await load("END", { machine: { belt } });
      plc.run("100.1s");
      expect(plc.get("belt.items") + plc.get("belt.delivered")).toBe(1 + 100 / 0.4);
      plc.apply({
        list: "END",
        scan: { period: "10ms" },
        machine: { belt: { ...belt, feed: { length: feed.length, when: false } } },
      });
      for (let count = 1; count < 15; count++) {
        plc.set("belt.items", count);
        plc.run("400ms");
      }
      expect(plc.get("belt.items")).toBe(14);
    },
  );

  test("a process is the plant", async () => {
    const model = {
      drive: "Q0.4",
      measure: "MW0",
      ambient: 260,
      gain: 2000,
      timeConstant: "570s",
      delay: "60s",
    };
    const list = "LD [%MW0 < 900]\nST %Q0.4";
    const plcs = [
      await load(list),
      await load(list, { machine: { oven: { type: "process", ...model } } }),
    ];
    plcs[0].plant(model);
    plcs[0].set("MW0", 260);
    const traces = plcs.map((plc) => plc.trace(["MW0", "Q0.4"]).changes);
    for (const plc of plcs) plc.run("30min");
    expect(traces[1]).toEqual(traces[0]);
    expect(plcs[1].get("oven.value")).toBe(plcs[0].get("MW0"));
    expect(twidoOf(plcs[1]).cpu.kernel.calls.scansSkipped()).toBeGreaterThan(0.7 * plcs[1].scans);
  });

  test("a sensor that is set sticks until it is released, and a part that is set moves", async () => {
    const plc = await load("LD %I0.3\nST %Q0.4\nLD 0\nST %M0", {
      machine: {
        tank: { ...TANK, measure: "MW0", sensors: [...TANK.sensors, { input: "M0", from: 400 }] },
      },
      memory: { words: 1 },
    });
    const read = () => (plc.run("20ms"), [plc.get("Q0.4"), plc.get("MW0")]);
    plc.set("I0.3", 0);
    plc.set("MW0", 7);
    plc.set("tank.level", 450);
    expect(read()).toEqual([0, 7]);
    plc.release("I0.3");
    plc.release("MW0");
    expect(read()).toEqual([1, 450]);
    expect(() => plc.set("tank.level", 501)).toThrow("from 0 to 500");
  });

  test("a jammed part stops until it is repaired, and is found by its output too", async () => {
    const plc = await load(FOLLOW, { symbols: { PUSH: "Q0.4" }, machine: { ram: RAM } });
    plc.fault({ jammed: "PUSH" });
    plc.set("M0", 1);
    plc.run("1s");
    plc.repair({ jammed: "ram" });
    plc.run("100ms");
    expect(plc.get("ram.position")).toBe(0.25);
    expect(() => plc.fault({ jammed: "rum" })).toThrow("Did you mean ram?");
  });

  test("stepping back takes the machine back", async () => {
    const plc = await load("LD %I0.3\nST %Q0.4", { machine: { tank: TANK, belt: BELT } });
    plc.debugger.record(true);
    plc.run("30s");
    const then = plc.snapshot();
    plc.run("20s");
    plc.debugger.stepBack(2000);
    expect(plc.snapshot()).toEqual(then);
  });

  test("it outlives an erased program, in a snapshot too, and an edit keeps the parts that it leaves alone", async () => {
    const plc = await load("END", { machine: { tank: TANK, belt: BELT } });
    const { changes } = plc.trace(["belt.delivered"]);
    plc.run("10s");
    plc.apply({
      list: "NOP",
      scan: { period: "10ms" },
      machine: { lamp: { type: "lamp", when: true }, belt: BELT, tank: { ...TANK, start: 5 } },
    });
    expect([plc.get("tank.level"), plc.get("belt.delivered"), plc.get("lamp.lit")]).toEqual([
      5, 1, 1,
    ]);
    plc.erase();
    plc.runTo("11s");
    const copy = await Controller.restore(plc.snapshot());
    expect([copy.get("tank.level"), changes.at(-1).value]).toEqual([expect.closeTo(15, 1), 2]);
    plc.load({ list: "END", machine: {} });
    expect(() => plc.get("tank.level")).toThrow();
  });

  test("a part that an edit adds has its levels at once, and takes its inputs from wires and waves", async () => {
    const plc = await load("LD %S6\nST %Q0.4", { machine: { tank: TANK } });
    plc.pulses("I0.1", { frequency: 2 });
    plc.wire("Q0.4", "I0.2");
    plc.run("1s");
    plc.apply({
      list: "LD %S6\nST %Q0.4\nLDN %I0.0\nOR %I0.1\nORN %I0.2\nS %M0",
      scan: { period: "10ms" },
      machine: {
        tank: TANK,
        halt: { type: "button", input: "I0.0", closed: true },
        ram: { ...RAM, extend: "Q0.5" },
      },
    });
    plc.run("3s");
    expect([plc.get("M0"), plc.get("tank.level")]).toEqual([0, expect.closeTo(40, 6)]);
  });

  test("a measure is off its scale only while it is set so, and reads 0 while its loop is open", async () => {
    const withLevel = (start) => ({
      scan: { period: "10ms" },
      modules: [{ type: "TWDAMM3HT", inputs: [{ signal: "4-20mA" }] }],
      machine: { tank: { type: "tank", capacity: 5, start, measure: "IW1.0" } },
    });
    const plc = await load("END", withLevel(1));
    const seen = () => (plc.scan(), [plc.get("IW1.0"), plc.get("SW81")]);
    const [NORMAL, OVER, UNDER] = [1, 1 << 10, 1 << 12];
    plc.set("IW1.0", "30mA");
    expect(seen()).toEqual([4095, OVER]);
    plc.release("IW1.0");
    expect(seen()).toEqual([4095 / 5, NORMAL]);
    plc.fault({ openLoop: "IW1.0" });
    plc.release("IW1.0");
    expect(seen()).toEqual([0, UNDER]);
    plc.apply({ list: "END", ...withLevel(2) });
    expect(seen()).toEqual([0, UNDER]);
    plc.repair({ openLoop: "IW1.0" });
    expect(seen()).toEqual([(2 * 4095) / 5, NORMAL]);
    plc.set("IW1.0", "30mA");
    plc.plant({ drive: "Q0.0", measure: "IW1.0", gain: 1, ambient: 7, timeConstant: "1s" });
    expect(seen()).toEqual([7, NORMAL]);
  });

  test("a snapshot taken as a part arrives opens as it was", async () => {
    const plc = await load("END", {
      machine: { ram: { ...RAM, start: 0.55 } },
    });
    // 0.55 of a stroke of 400 ms.
    plc.runTo("220ms");
    const copy = await Controller.restore(plc.snapshot());
    expect([plc.pin("I0.2"), copy.pin("I0.2")]).toEqual([1, 1]);
  });

  test("a button is pressed by its value too, and a slip in a name is mended", async () => {
    const plc = await load("LDR %I0.0\n[INC %MW0]", {
      machine: { start: { type: "button", input: "I0.0" } },
    });
    plc.scan();
    plc.press("start.pressed");
    expect(plc.get("MW0")).toBe(1);
    expect(() => plc.press("strat")).toThrow("Did you mean start?");
    expect(() => plc.get("start")).toThrow("start is a whole part. Use start.pressed.");
  });

  test("a function is asked every 10 ms with the power off, as text is", async () => {
    const plc = await load("END", { machine: { tank: TANK } });
    plc.powerOff();
    plc.runUntil(() => plc.get("tank.level") > 49.95);
    expect(plc.time).toBe(5000);
  });

  test("it runs on a network", async () => {
    const [a, b] = [
      await load("LD %I0.3\nST %Q0.4", { machine: { tank: TANK } }),
      await load("LD %I0.0\nST %Q0.4", { machine: { ram: RAM } }),
    ];
    new Network([a, b]).wire(a, "Q0.4", b, "I0.0");
    b.runUntil("ram.position = 1");
    expect([b.time, a.get("tank.level")]).toEqual([40_430, expect.closeTo(404.3, 6)]);
  });
});

test("a machine is no part of the program", async () => {
  const [bare, driving] = await Promise.all(
    [{}, { machine: { belt: BELT, ram: RAM } }].map((keys) =>
      Controller.create({ list: FOLLOW, options: ["TWDXCPMFK32"], ...keys }),
    ),
  );
  const shown = (plc) => (
    plc.scan(50),
    [plc.time, plc.get("SW7"), plc.get("SW96"), plc.removeCartridge()]
  );
  expect(shown(driving)).toEqual(shown(bare));
});

test("a day of a line is mostly skipped", async () => {
  const plc = await Controller.create({
    list: "LDR %I0.0\n[INC %MW0]",
    machine: { belt: { ...BELT, sensors: [{ input: "I0.0", at: 100 }] } },
  });
  plc.run("24h");
  expect(plc.get("MW0")).toBe(86_400 / 4);
  expect(twidoOf(plc).cpu.kernel.calls.scansSkipped() / plc.scans).toBeGreaterThan(0.99);
});

test.each([
  [{ a: { ...RAM, extended: "I0.30" } }, "machine.a.extended: %I0.30 does not exist"],
  [
    { a: RAM, b: { type: "button", input: "I0.1" } },
    "machine.b.input: %I0.1 is driven by a already",
  ],
  [{ a: { type: "button", input: "Q0.0" } }, "Use one %I"],
  [{ a: { type: "button", input: "M99" } }, "%M99 is not allocated"],
  [{ a: { type: "piston" } }, "machine.a.type"],
  [{ a: { ...RAM, strok: "1s" } }, "Did you mean stroke?"],
  [{ a: RAM, A: TANK }, "letter case"],
  [{ "a b": RAM }, "cannot name a part"],
  [{ a: { ...RAM, extend: "a.level > 3" } }, "Use a.position"],
  [{ a: { ...TANK, start: 600 } }, "Use 0 to 500"],
  [{ a: { ...TANK, sensors: [{ input: "I0.0", from: 5, to: 1 }] } }, "Swap"],
  [{ a: { ...BELT, feed: { every: "1s", length: 1 } } }, "at most 1000 items"],
  [{ a: { ...BELT, exits: [{ name: "items", at: 5 }] } }, "has that value already"],
  [
    {
      a: {
        type: "axis",
        range: [0, 9],
        moves: [{ speed: 2000 }],
        encoder: { a: "I0.0", pulses: 51 },
      },
    },
    "102000 Hz",
  ],
  [Object.fromEntries(Array.from({ length: 257 }, (_, at) => [`l${at}`, {}])), "at most 256 parts"],
  [[RAM], "a mapping of named parts"],
])("a faulty machine is refused, case %#", async (machine, message) => {
  const { errors } = await diagnose(FOLLOW, { machine });
  expect(errors.map((error) => error.message)).toEqual([expect.stringContaining(message)]);
});

test("a measure is warned of if its channel could not give its words", async () => {
  const { warnings } = await diagnose("END", {
    modules: ["TWDAMM3HT"],
    machine: { tank: { ...TANK, measure: { input: "IW1.0", words: [0, 10_000] } } },
  });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("%IW1.0 is configured for 0 to 4095"),
  ]);
});

test("each input that the program reads and nothing drives is named", async () => {
  const list = "LD %I0.1\nAND GUARD\nAND %IW1.0:X3\nST %Q0.4\n[%MW0 := %IW0.0]";
  const { warnings } = await diagnose(list, {
    symbols: { GUARD: "I0.7" },
    modules: ["TWDAMM3HT"],
    machine: { ram: RAM },
  });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("reads %I0.7 (GUARD) and %IW1.0, which no part drives"),
  ]);
});
