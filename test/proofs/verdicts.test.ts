import { describe, expect, test } from "vitest";
import { RULE_CASES, withFault } from "../../bench/workloads/rules.js";
import { OneProgram } from "../../host/proofs/one-program.js";
import { Player } from "../../host/proofs/player.js";
import { briefOf, findingsOf, resultOf } from "./support.js";

const PATIENCE = 120_000;
const verdictsIn = (findings) => findings.map(({ verdict }) => verdict);
const settled = async (scenario, turns?) => findingsOf(await briefOf(scenario), turns);

/** The one rule is broken, by a test that fails on it. Returns that test's steps. */
async function stepsThatBreak(application, rule, more = {}) {
  const [finding] = await settled({ application, rules: [rule], ...more });
  expect(finding.verdict).toBe("broken");
  expect((await resultOf(application, finding)).failure.title).toMatch(/^the rule/);
  return finding.scenario.tests[0].steps;
}

const verdictOf = async (application, rule, more = {}, turns?) =>
  (await settled({ application, rules: [rule], ...more }, turns))[0].verdict;

describe.each(RULE_CASES)("$name", (one) => {
  const { application, rules } = one;
  test(
    "is proved as written",
    async () => {
      expect(verdictsIn(await settled({ application, rules }))).toEqual(rules.map(() => "proved"));
    },
    PATIENCE,
  );

  test(
    "is broken with a fault, by a test that fails",
    async () => {
      const faulty = withFault(one);
      const findings = await settled({ application: faulty, rules });
      expect(verdictsIn(findings)).not.toContain("open");
      const broken = findings.find(({ verdict }) => verdict === "broken");
      expect((await resultOf(faulty, broken)).failure.title).toMatch(/^the rule/);
    },
    PATIENCE,
  );
});

describe("a deep fault is found, and told in a few steps", { timeout: PATIENCE }, () => {
  test("a hundred hours, counted in minutes", async () => {
    const application = {
      objects: { C0: { preset: 6000 } },
      list: "LD %I0.1\nR %C0\nLD %I0.0\nAND %S7\nCU %C0\nLD %C0.D\nST %Q0.0",
    };
    expect((await stepsThatBreak(application, { never: "Q0.0" })).length).toBeLessThan(8);
  });

  test("the 500th box", async () => {
    const application = {
      objects: { C0: { preset: 500 } },
      list: "LD %I0.1\nR %C0\nLD %I0.0\nCU %C0\nLD %C0.D\nST %Q0.0",
    };
    const steps = await stepsThatBreak(application, { never: "Q0.0" });
    expect(steps.length).toBeLessThan(8);
    expect(steps.find(({ repeat }) => repeat).repeat).toBeGreaterThan(497);
  });

  test("a timer of hours", async () => {
    const application = {
      objects: { TM0: { base: "1min", preset: 600 } },
      list: "LD %I0.0\nANDN %I0.1\nIN %TM0\nLD %TM0.Q\nST %Q0.0",
    };
    expect(await stepsThatBreak(application, { never: "Q0.0" })).toEqual([
      { set: { "I0.0": 1 } },
      { run: expect.any(String) },
    ]);
  });

  test("one value of an HMI's word", async () => {
    const list =
      "LD 1\n[%MW1 := %MW0 - 4321]\n[%MW1 := %MW1 XOR 16#0F0F]\nLD [%MW1 = 1234]\nST %Q0.0";
    expect(await stepsThatBreak({ list }, { never: "Q0.0" })).toEqual([
      { set: { MW0: (1234 ^ 0x0f0f) + 4321 } },
      { scans: 1 },
    ]);
  });
});

describe("what is free", { timeout: PATIENCE }, () => {
  test.each([
    ["a bit that is only read", "LD %M0\nST %Q0.0", "broken"],
    ["a bit that is only cleared", "LD %M0\nST %Q0.0\nR %M0", "broken"],
    ["a bit that the program sets", "LD 0\nS %M0\nLD %M0\nST %Q0.0", "proved"],
    ["a word that is only cleared", "LD [%MW0 = 7]\nST %Q0.0\n[%MW0 := 0]", "broken"],
    [
      "the unwritten half of a double word",
      "LD 1\n[%MW0 := 1]\nLD [%MD0 > 70000]\nST %Q0.0",
      "broken",
    ],
    ["a float", "LD [%MF0 > 2.5]\nAND [%MF0 < 2.75]\nST %Q0.0", "broken"],
    [
      "a table behind an index",
      "LD 1\n[%MW0 := 2]\n[%MW7 := 1]\nLD [%MW4[%MW0] = 9]\nST %Q0.0",
      "broken",
    ],
    ["a potentiometer, within its range", "LD [%IW0.0 > 1023]\nST %Q0.0", "proved"],
  ])("%s", async (_, list, verdict) => {
    expect(await verdictOf({ list }, { never: "Q0.0" })).toBe(verdict);
  });

  test("`free` adds to it, and `assume` takes away", async () => {
    const application = {
      list: "LD %S0\n[%MW0 := 5]\nLD [%MW0 = 6]\nAND %I0.0\nAND %I0.1\nST %Q0.0",
    };
    const rule = { never: "Q0.0" };
    expect(await verdictOf(application, rule)).toBe("proved");
    await stepsThatBreak(application, rule, { free: ["MW0"], assume: ["MW0 < 100"] });
    expect(
      await verdictOf(application, rule, { free: ["MW0"], assume: ["not (I0.0 and I0.1)"] }),
    ).toBe("proved");
  });

  test("an assumption that leaves no run is an error", async () => {
    const scenario = { application: { list: "LD %I0.0\nST %Q0.0" }, assume: ["I0.0", "not Q0.0"] };
    await expect(briefOf(scenario)).rejects.toThrow(/assume\[1\].*cannot meet this/);
  });
});

describe("nothing is proved past what the model follows", { timeout: PATIENCE }, () => {
  const lit = "LD 1\nST %Q0.0\n";
  test("a loop that trips the watchdog", async () => {
    await stepsThatBreak({ list: `${lit}%L1:\nLD %I0.0\nJMPC %L1` }, { always: "Q0.0" });
  });

  test("a run/stop input, unless it is assumed to be on", async () => {
    const application = { list: lit, inputs: { "I0.1": { runStop: true } } };
    await stepsThatBreak(application, { always: "Q0.0" });
    expect(await verdictOf(application, { always: "Q0.0" }, { assume: ["I0.1"] })).toBe("proved");
  });

  test("an event between two instructions", async () => {
    const list = "LD %M0\nST %M1\nLD %M0\nXOR %M1\nST %Q0.0\nEND\nSR0:\nLDN %M0\nST %M0\nRET";
    const application = { list, events: [{ period: "5ms", call: "SR0" }] };
    expect(await verdictOf(application, { never: "Q0.0" }, {}, 2)).not.toBe("proved");
  });

  test("a register that an event only empties", async () => {
    const main = "LD 1\n[%R0.I := 7]\nLD %I0.0\nI %R0\nLD %I0.1\nO %R0\nLD [%R0.O = 7]\nST %Q0.0";
    const application = {
      list: `${main}\nEND\nSR0:\nLD 1\nR %R0\nRET`,
      events: [{ source: "I0.2", edge: "rising", call: "SR0" }],
    };
    await stepsThatBreak(application, { never: "Q0.0" });
  });

  test("a quirk that is not modelled is named", async () => {
    const application = { list: lit, firmware: { quirks: { memoryEdges: "same-scan" } } };
    const [{ verdict, reason }] = await settled({ application, rules: [{ always: "Q0.0" }] }, 1);
    expect([verdict, reason]).toEqual(["open", expect.stringContaining("memoryEdges")]);
  });
});

test(
  "a tank does not spill if its valve shuts in time, and a button's press is seen",
  async () => {
    const application = (from) => ({
      list: "LDN %I0.0\nAND %I0.1\nST %Q0.0",
      machine: {
        stop: { type: "button", input: "I0.1", closed: true },
        tank: {
          type: "tank",
          capacity: 500,
          flows: [{ when: "Q0.0", rate: 10 }],
          sensors: [{ input: "I0.0", from }],
        },
      },
    });
    const rules = [
      { always: "tank.spilled = 0" },
      { when: "stop.pressed", then: "not Q0.0", within: "50ms" },
    ];
    expect(verdictsIn(await settled({ application: application(400), rules }))).toEqual([
      "proved",
      "proved",
    ]);
    await stepsThatBreak(application(499.99), rules[0]);
  },
  PATIENCE,
);

test("a channel that is configured as unused stays 0, and its neighbour does not", async () => {
  const application = {
    model: "TWDLMDA20DRT",
    modules: [{ type: "TWDAMI2HT", inputs: [{ signal: "unused" }, { signal: "0-10V" }] }],
    list: "LD [%IW1.0 <> 0]\nST %Q0.0\nLD [%IW1.1 <> 0]\nST %Q0.1",
  };
  const findings = await settled({ application, rules: [{ never: "Q0.0" }, { never: "Q0.1" }] });
  expect(verdictsIn(findings)).toEqual(["proved", "broken"]);
});

test("a burst of long waits stops before the controller's clock ends", async () => {
  const brief = await briefOf({ application: { list: "LD %I0.0\nST %Q0.0" } });
  const player = new Player(await (await OneProgram.create(brief, [])).begin([]));
  const year = 365 * 86_400e6;
  expect(player.play({ steps: [{ set: [], wait: 60 * year }], times: 10 })).toBe(false);
  expect([player.isSpent, Math.round((1000 * player.run.twido.time) / year)]).toEqual([true, 180]);
});
