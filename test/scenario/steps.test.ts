// Setup, cases, with and repeat; and the passes that would be false.

import { expect, test } from "vitest";
import { describeOutcome } from "../../host/scenario/describe.js";
import { MOTOR, open, resultOf, resultsOf } from "./support.js";

const COUNTER = {
  symbols: { PART: "I0.0", BOX: "C0" },
  objects: { BOX: { preset: 6, adjustable: false } },
  list: "LD PART\nCU BOX\nLD BOX.D\nST %Q0.0",
};
const warningsOf = ({ warnings = [] }) => warnings.map(({ message }) => message);

test("each case is a test, with its settings merged under any name of the object", async () => {
  const steps = [
    { repeat: "$size", steps: [{ expect: { "Q0.0": 0 } }, { press: "$input" }] },
    { expect: "Q0.0 and C0.V = $size" },
  ];
  const cases = [
    { size: 2, input: "PART" },
    { size: 12, input: "I0.0" },
  ];
  const test = { cases, with: { objects: { "%C0": { preset: "$size" } } }, steps };
  const results = await resultsOf({
    application: COUNTER,
    tests: [
      { name: "$size for $5", ...test },
      { name: "box", ...test },
    ],
  });
  expect(results.map(describeOutcome)).toEqual(["", "", "", ""]);
  expect(results.map(({ name }) => name)).toEqual([
    "2 for $5",
    "12 for $5",
    "box (size: 2, input: PART)",
    "box (size: 12, input: I0.0)",
  ]);
});

test("$ is only a sign in a test with no cases, and the longest key wins in one with them", async () => {
  const steps = [{ expect: { S0: 1 } }];
  const { testNames } = await open({
    application: MOTOR,
    tests: [
      { name: "$a", steps },
      { name: "$ab $ac", cases: [{ a: 1, ab: 2 }], steps },
    ],
  });
  expect(testNames).toEqual(["$a", "2 1c"]);
});

test("setup comes before each test, and a failure names its turn", async () => {
  const steps = [
    { repeat: 3, steps: [{ repeat: 2, steps: [{ press: "PART" }, { expect: "C0.V < 5" }] }] },
  ];
  const result = await resultOf({
    application: COUNTER,
    setup: [{ press: "PART" }],
    tests: [{ steps }],
  });
  expect(result.failure.title).toBe("step 1.1.2 (expect) in turn 2 of 3 in turn 2 of 2");
});

test("another application can take the place of the file's", async () => {
  const scenario = {
    application: MOTOR,
    tests: [{ steps: [{ scans: 1 }, { expect: { "Q0.0": 1 } }] }],
  };
  const other = await open(scenario, { application: "b.il" }, { "b.il": "LD 1\nST %Q0.0" });
  expect(describeOutcome(await other.run(0))).toBe("");
});

test.each([
  ["steps: [{ repeat: 1000001, steps: [expect: S0] }]", /:3:\d+: .*0 to 1000000/],
  [
    "steps: [{ repeat: 2000, steps: [{ repeat: 2000, steps: [expect: S0] }] }]",
    /:3:23: .*4,000,000 steps/,
  ],
  ["steps: [{ repeat: 2, step: [expect: S0] }]", /Did you mean steps\?/],
  ["steps: [{ repeat: 0, steps: [expect: S0] }]", /checks nothing/],
  ["{ with: { scan: { perod: 5ms } }, steps: [expect: S0] }", /:3:23: .*Did you mean period\?/],
  ["{ cases: [{ a: 1 }, { b: 1 }], steps: [expect: S0] }", /lacks "b"/],
  ["{ cases: [{ n: 1.000 }], steps: [set: { MW0: $n }, expect: S0] }", /1000/],
])("%s is refused", async (given, message) => {
  const text = `application: { list: END, memory: { words: 1 } }\ntests:\n  - ${given}`;
  expect(
    await resultOf(text).then(
      ({ error }) => error.message,
      (error) => error.message,
    ),
  ).toMatch(message);
});

const LOOPS = { list: "LD 1\nST %Q0.0\n%L0:\nLD %I0.0\nJMPC %L0" };
const HALTING = [{ scans: 1 }, { set: { "I0.0": 1 } }];
const on = (application, ...steps) => resultOf({ application, tests: [{ steps }] });

test("a HALT that begins in a hold fails it then, unless a later step expects it", async () => {
  const hold = { hold: { "Q0.0": 1 }, for: "10s" };
  const { failure, time } = await on(LOOPS, ...HALTING, hold);
  expect(failure).toMatchObject({ state: "HALT", title: "step 3 (hold for 10s)" });
  expect(time).toBeLessThan(300);
  expect((await on(LOOPS, ...HALTING, hold, { state: "HALT" })).failure).toBeUndefined();
});

test("a test that ends in a HALT says so, unless it asked", async () => {
  const steps = [...HALTING, { run: "1s" }, { expect: { "Q0.0": 1 } }];
  expect(warningsOf(await on(LOOPS, ...steps))).toEqual([expect.stringContaining("in HALT")]);
  expect(warningsOf(await on(LOOPS, ...steps, { state: "HALT" }))).toEqual([]);
});

test.each([
  [{ list: "LD 1\nST %Q0.0" }, [{ scans: 1 }, { power: "off" }], { "Q0.0": 1 }, '"%Q0.0"'],
  [
    { objects: { PWM0: { base: "10ms", preset: 10 } }, list: "LD 1\n[%PWM0.R := 100]\nIN %PWM0" },
    [],
    { "Q0.0": 0 },
    '"not %Q0.0"',
  ],
  [
    {
      objects: { VFC0: { type: "up", s0: 10, s1: 20, reflex: [[0, 1, 1], null] } },
      list: "LD 1\nIN %VFC0\nST %VFC0.R",
    },
    [{ pulses: { input: "I0.1", frequency: 1000 } }],
    { "Q0.2": 0 },
    '"not %Q0.2"',
  ],
])(
  "a held image whose terminal differs gets a warning with the text form: %#",
  async (application, steps, hold, text) => {
    const result = await on(application, ...steps, { hold, for: "1s" });
    expect([result.failure, warningsOf(result)]).toEqual([
      undefined,
      [expect.stringContaining(`hold: ${text}`)],
    ]);
    expect(
      (await on(application, ...steps, { hold: JSON.parse(text), for: "1s" })).failure,
    ).toBeDefined();
  },
);

test("a set that no scan sees gets a warning, and one that is seen gets none", async () => {
  const application = { list: "LD %I0.0\nST %M0\nLD %M1\nST %M1" };
  const warned = async (...steps) =>
    warningsOf(await on(application, ...steps, { scans: 1 }, { state: "RUN" }));
  const [up, down] = [1, 0].map((level) => ({ set: { "I0.0": level } }));
  expect(await warned(up, down)).toEqual([
    expect.stringMatching(/steps\[0\].*%I0.0 is overwritten before any scan/),
  ]);
  expect(await warned({ set: { M1: 1 } }, { mode: "init" }, { mode: "run" })).toHaveLength(1);
  expect(await warned({ set: { M0: 1 } })).toEqual([
    expect.stringContaining("overwritten by line"),
  ]);
  expect(await warned(up, { scans: 1 }, down, down, { set: { M1: 1 } })).toEqual([]);
});

test("pins reads an input's terminal in text too, where expect reads what the program saw", async () => {
  const passes = async (step) => !(await on(MOTOR, { set: { START: 1 } }, step)).failure;
  expect(await passes({ pins: "not START" })).toBe(false);
  expect(await passes({ pins: "START and not MOTOR" })).toBe(true);
  expect(await passes({ expect: "not START" })).toBe(true);
});

test.each([
  [{ steps: [{ until: "MOTOR", for: "1s" }] }, '"until" takes its time as "within"'],
  [{ steps: [{ hold: "MOTOR", within: "1s" }] }, '"hold" takes its time as "for"'],
  [{ steps: [{ expect: true }] }, 'such as "MOTOR and not STOP"'],
  [{ with: { program: "b.il" }, steps: [{ expect: "MOTOR" }] }, "and no file"],
  [{ with: { symbols: "b.csv" }, steps: [{ expect: "MOTOR" }] }, "and no file"],
  [{ with: { machine: "b.yaml" }, steps: [{ expect: "MOTOR" }] }, "and no file"],
])("the slip in %j is named", async (test, message) => {
  const { error } = await resultOf({ application: MOTOR, tests: [test] });
  expect(error.message).toContain(message);
});
