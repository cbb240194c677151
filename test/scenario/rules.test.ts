import fc from "fast-check";
import { expect, test } from "vitest";
import { readCondition } from "../../core/conditions/condition.js";
import { binary, constant } from "../../core/conditions/formula.js";
import { twidoOf } from "../../core/controller/controller.js";
import { CompiledWatches } from "../../core/cpu/compiled-watches.js";
import { Watch } from "../../core/cpu/watch.js";
import { Controller } from "../../core/index.js";
import { describeOutcome } from "../../host/scenario/describe.js";
import { unmetOccasions } from "../../host/scenario/occasions.js";
import { check } from "../engines/support.js";
import { MOTOR, resultOf, resultsOf } from "./support.js";

const PLANT = {
  scan: { period: "10ms" },
  objects: { TM0: { base: "100ms", preset: 7 } },
  list: "LD %I0.0\nIN %TM0\nLD %TM0.Q\nST %Q0.0",
  machine: {
    tank: {
      type: "tank",
      capacity: 100,
      flows: [
        { when: "I0.1", rate: 9 },
        { when: "Q0.0", rate: -14 },
      ],
    },
  },
};

/** Each condition with a function that says the same, of the values now and in the scan before. */
const LEVELS = [
  ["I0.0", (now) => now["I0.0"]],
  ["not I0.1", (now) => !now["I0.1"]],
  ["Q0.0", (now) => now["Q0.0"]],
  ["I0.1 and not Q0.0", (now) => now["I0.1"] && !now["Q0.0"]],
  ["TM0.V >= 3", (now) => now["TM0.V"] >= 3],
  ["tank.level > 5.05", (now) => now["tank.level"] > 5.05],
  ["tank.level < 12.05", (now) => now["tank.level"] < 12.05],
  ["S6", (now) => now.S6],
];
const EDGES = [
  ["rise(I0.0)", (now, last) => now["I0.0"] && !last["I0.0"]],
  [
    "fall(Q0.0) or rise(I0.1)",
    (now, last) => (last["Q0.0"] && !now["Q0.0"]) || (now["I0.1"] && !last["I0.1"]),
  ],
  [
    "rise(tank.level > 5.05) and I0.1",
    (now, last) => now["tank.level"] > 5.05 && last["tank.level"] <= 5.05 && now["I0.1"],
  ],
];
const NAMES = ["I0.0", "I0.1", "Q0.0", "TM0.V", "S6", "tank.level"];

/** Looks at every scan from outside, and gives the time of the first breach and whether it came due. */
async function modelOf([, when], [, then], isEdge, within, stretches) {
  const plc = await Controller.create(PLANT, { engine: "interpreter", skipIdle: false });
  const read = () => Object.fromEntries(NAMES.map((name) => [name, plc.get(name)]));
  let [last, since, wasAsked, hasCome] = [read(), undefined, false, false];
  for (const [a, b, scans] of stretches) {
    plc.set("I0.0", a);
    plc.set("I0.1", b);
    for (let scan = 0; scan < scans; scan++) {
      plc.scan();
      const now = read();
      const [asked, answered] = [when(now, last), then(now, last)];
      last = now;
      since = asked ? (since ?? plc.time) : isEdge ? since : undefined;
      if (isEdge && answered) since = undefined;
      const isDue = since !== undefined && plc.time - since >= within;
      wasAsked ||= !!asked;
      hasCome ||= !!(isEdge ? wasAsked && answered : isDue);
      if (isDue && !answered) return { breach: plc.time };
    }
  }
  return { hasCome };
}

test(
  "a rule is broken in the scan that a model says, whether or not idle time is skipped",
  { timeout: 0 },
  async () => {
    const seen = { broken: 0, kept: 0, skipped: 0 };
    const stretch = fc.tuple(fc.boolean(), fc.boolean(), fc.integer({ min: 1, max: 200 }));
    const property = fc.asyncProperty(
      fc.constantFrom(...LEVELS, ...EDGES, ...EDGES),
      fc.constantFrom(...LEVELS, EDGES[1]),
      fc.constantFrom(0, 10, 15, 400, 700, 705, 1500),
      fc.array(stretch, { minLength: 3, maxLength: 6 }),
      async (when, then, within, stretches) => {
        const expected = await modelOf(when, then, EDGES.includes(when), within, stretches);
        const steps = stretches.flatMap(([a, b, scans]) => [
          { set: { "I0.0": a, "I0.1": b } },
          { scans },
        ]);
        const rules = [{ when: when[0], then: then[0], within: `${within}ms` }];
        for (const skipIdle of [true, false]) {
          let cpu;
          const onStart = (play) => ({ cpu } = play.installation.first);
          const vary = ({ application }) => application;
          const { failure, time, occasions } = await resultOf(
            { application: PLANT, rules, tests: [{ steps }] },
            { skipIdle },
            { onStart, vary },
          );
          expect(failure ? { breach: time } : { hasCome: occasions[0].hasCome }).toEqual(expected);
          seen.skipped += cpu.kernel.calls.scansSkipped();
        }
        seen[expected.breach ? "broken" : "kept"]++;
      },
    );
    await check(property, 0.2);
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
  },
);

const BITS = ["M0", "M1", "M2", "MW0:X5", "SC0.1", "Q0.0", "S5"];
const NUMBERS = ["MW0", "MD2", "MF4", "FC0.V", "M3", "M0:4", "0", "1", "-300", "2.5"];
const { truth: condition } = fc.letrec((tie) => {
  const pair = (side, signs) =>
    fc
      .tuple(tie(side), fc.constantFrom(...signs), tie(side))
      .map((parts) => `(${parts.join(" ")})`);
  return {
    number: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(...NUMBERS),
      pair("number", ["+", "-", "*", "*", "/"]),
    ),
    truth: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...BITS),
      pair("truth", ["and", "or", "xor"]),
      pair("number", ["=", "<>", "<", "<=", ">", ">="]).map((text) =>
        text.replace(/^\(([^()]*) (\S+) (\S+)\)$/, "($1 + 0 $2 $3 + 0)"),
      ),
      fc
        .tuple(fc.constantFrom("not", "rise", "fall"), tie("truth"))
        .map(([word, text]) => `(${word}(${text}))`),
    ),
  };
});
const BUSY = {
  list: `LD 1\n[%MW0 := %MW0 * 25173]\n[%MW0 := %MW0 + 13849]\n[%MW1 := SHR(%MW0, 9)]\n[%M0:4 := %MW1]\n[%MD2 := DWORD(%MW0)]
[%MF4 := INT_TO_REAL(%MW1)]\n[%MF4 := LN(%MF4)]\nIN %FC0\nLD %M1\nST %Q0.0\nCU %SC0\nLD %SC0.3\nR %SC0`,
};

test("compiled watches call and keep what interpreted ones do", { timeout: 0 }, async () => {
  const one = fc.tuple(
    condition,
    condition,
    fc.constantFrom("plain", "latch", "lasts"),
    fc.constantFrom(true, false, undefined),
  );
  const property = fc.asyncProperty(
    fc.array(one, { minLength: 1, maxLength: 6 }),
    async (given) => {
      const histories = [];
      for (const compiles of [false, true]) {
        const plc = await Controller.create(BUSY);
        const { cpu } = twidoOf(plc);
        const read = (text) => readCondition(text, cpu.table).formula;
        const watches = given.map(([first, second, kind, value]) => {
          const inner = kind === "latch" ? binary("latch", read(first), read(second)) : read(first);
          const watch = new Watch(
            cpu,
            kind === "plain" ? inner : binary("lasts", inner, constant(1e6)),
          );
          watch.callAt(value);
          return watch;
        });
        const compiled = new CompiledWatches(cpu);
        const history = [];
        for (let scan = 0; scan < 60; scan++) {
          // A change to the chain must put the code out of use.
          if (scan === 30) watches.pop().close();
          if (compiles && scan % 20 === 0) compiled.compile();
          plc.scan();
          history.push(watches.map(({ hasCalled, holds }) => `${+hasCalled}${+holds}`).join());
          for (const watch of watches) watch.clearCall();
        }
        histories.push(history);
      }
      expect(histories[1]).toEqual(histories[0]);
    },
  );
  await check(property, 0.2);
});

test("a breach of one scan in a day is caught with its time, and the day is skipped", async () => {
  const application = {
    scan: { period: "10ms" },
    objects: { TM0: { base: "1min", preset: 1000 } },
    list: "LD %TM0.Q\nANDN %M0\nST %Q0.0\nLD %TM0.Q\nST %M0\nLD 1\nIN %TM0",
  };
  let cpu;
  const onStart = (play) => ({ cpu } = play.installation.first);
  const scenario = {
    application,
    rules: [{ never: "Q0.0" }],
    tests: [{ steps: [{ run: "24h" }] }],
  };
  const { time, failure } = await resultOf(scenario, {}, { onStart });
  expect([time, failure.during]).toEqual([60_000_010, "step 1 (run)"]);
  expect(cpu.scans - cpu.kernel.calls.scansSkipped()).toBeLessThan(20_000);
});

test("a busy program breaks a rule in the same scan on both engines", async () => {
  const rules = [{ when: "MD0 > 20000", then: "M0", within: "1s" }, { possible: "MD0 = 9000" }];
  const application = { scan: { period: "10ms" }, list: "LD 1\n[INC %MD0]\nLD %M0\nST %Q0.0" };
  for (const engine of ["interpreter", "compiled"]) {
    const { time, occasions } = await resultOf(
      { application, rules, tests: [{ steps: [{ run: "1h" }] }] },
      { engine },
    );
    expect([time, occasions.map(({ hasCome }) => hasCome)]).toEqual([201_010, [true, true]]);
  }
});

test.each([
  [{ press: "START" }],
  [{ powerCut: "1s" }],
  [{ until: "STOP_OK and not START" }],
  [{ receive: { port: 1, bytes: "01" } }],
])("rules are tested through %j", async (step) => {
  const steps = [{ set: { START: "press" in step ? 0 : 1, STOP_OK: 1 } }, step];
  const rules = ["powerCut" in step ? { always: "MOTOR" } : { never: "MOTOR" }];
  const { time, failure } = await resultOf({ application: MOTOR, tests: [{ rules, steps }] });
  expect([time, failure.title]).toEqual([10, expect.stringContaining("the rule")]);
});

test("a rule may be on any controller of a network", async () => {
  const network = { controllers: { a: MOTOR, b: MOTOR } };
  const steps = [{ run: "1s" }, { set: { START: 1, STOP_OK: 1 }, on: "b" }, { run: "1s" }];
  const { time } = await resultOf({
    network,
    rules: [{ never: "MOTOR", on: "b" }],
    tests: [{ steps }],
  });
  expect(time).toBe(1010);
});

test("possible and when are judged over all the tests of a file", async () => {
  const rules = [
    { possible: "MOTOR" },
    { possible: "MOTOR and not STOP_OK" },
    { when: "MOTOR", then: "STOP_OK", within: "1min" },
    { when: "MOTOR", then: "STOP_OK" },
  ];
  const tests = [
    { steps: [{ run: "1s" }] },
    { steps: [{ set: { START: 1, STOP_OK: 1 } }, { run: "1s" }] },
  ];
  const { failures, warnings } = unmetOccasions(
    await resultsOf({ application: MOTOR, rules, tests }),
  );
  expect(failures.map(({ name }) => name)).toEqual(["possible MOTOR and not STOP_OK"]);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/within 1min" never came due/),
  ]);
});

test("each case of a test has a possible of its own, unless they read the same", async () => {
  const unmet = async (possible) => {
    const test = { cases: [{ n: 0 }, { n: 1 }], rules: [{ name: "it", possible }] };
    const tests = [{ ...test, steps: [{ set: { START: "$n" } }, { run: "1s" }] }];
    return unmetOccasions(await resultsOf({ application: MOTOR, tests })).failures.length;
  };
  expect([await unmet("MOTOR = $n"), await unmet("START")]).toEqual([1, 0]);
});

test.each([
  [0, 1],
  [1, 0],
])(
  "an edge whose test ends within its time, with STOP_OK at %i, gets %i warnings",
  async (STOP_OK, count) => {
    const rules = [{ when: "rise(START)", then: "MOTOR", within: "1s" }];
    const tests = [{ steps: [{ set: { STOP_OK } }, { press: "START" }] }];
    const { warnings } = unmetOccasions(await resultsOf({ application: MOTOR, rules, tests }));
    expect(warnings).toHaveLength(count);
  },
);

test.each([
  ["nevr: MOTOR", /:3:5: .*Did you mean never\?/],
  ["name: empty", /:3:5: .*says nothing/],
  ["never: 1 = 1", /:3:12: .*names no object/],
  ["never: {}", /:3:5: .*names no object/],
  ["never: MOTR", /:3:12: .*MOTR/],
  ["when: Q0.0", /lacks "then"/],
  ["{ never: Q0.0, always: Q0.0 }", /says one thing/],
  ["{ never: Q0.0, within: 1s }", /goes with "when"/],
  ["{ never: Q0.0, on: b }", /no controller "b"/],
])("the rule %s is refused at its line", async (rule, message) => {
  const result = await resultOf(
    `application: { list: END }\nrules:\n  - ${rule}\ntests: [steps: [run: 1s]]`,
  );
  expect([!!result.error, describeOutcome(result)]).toEqual([true, expect.stringMatching(message)]);
});

test.each([
  ["rise(START) or MOTOR", "1s", 1],
  ["STOP_OK and (MOTOR or fall(START))", "1s", 1],
  ["rise(START) or MOTOR", "0ms", 0],
  ["rise(START) or fall(START)", "1s", 0],
  ["rise(START) and STOP_OK", "1s", 0],
  ["MOTOR and not rise(START)", "1s", 0],
])("when %s within %s warns %i times of an edge that cannot last", async (when, within, count) => {
  const rules = [{ when, then: "STOP_OK", within }];
  const { warnings = [] } = await resultOf({
    application: MOTOR,
    rules,
    tests: [{ steps: [{ run: "1s" }] }],
  });
  expect(warnings.map(({ message }) => message)).toEqual(
    Array(count).fill(expect.stringContaining("a rule of its own")),
  );
});
