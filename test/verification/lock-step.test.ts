import fc from "fast-check";
import { expect, test } from "vitest";
import { loadApplication } from "../../core/application/application.js";
import { Controller } from "../../core/index.js";
import { usesOf } from "../../core/language/program.js";
import { YamlFile } from "../../host/files/yaml-file.js";
import { readApplication } from "../../host/node/index.js";
import { planScenario } from "../../host/verification/lock-step/plan.js";
import { playLockStep } from "../../host/verification/lock-step/play.js";
import { wrap } from "../../host/verification/lock-step/wrap.js";
import { differencesOf } from "../../host/verification/recordings/comparison.js";
import { verify } from "../../host/verification/verify.js";
import { recorded, standIn } from "./support.js";

const lines = (text) => text.replaceAll("; ", "\n");
const plan = (wrapped, ...tests) =>
  planScenario(
    new YamlFile(JSON.stringify({ tests: tests.map((steps) => ({ steps })) }), "play.yaml"),
    wrapped,
  );

async function played(source, tests, firmware, options) {
  const wrapped = wrap(loadApplication(source));
  const unit = await standIn(wrapped.source, firmware, options);
  const planned = await plan(wrapped, ...tests);
  const file = await recorded(unit, wrapped.application, (bench) =>
    playLockStep(bench, wrapped, planned),
  );
  return { file, unit, wrapped };
}

const PROGRAM = {
  symbols: { START: "I0.0", LAMP: "Q0.1" },
  objects: {
    DR0: {
      bits: ["Q0.8", "M3"],
      steps: [
        [0, 0],
        [1, 0],
        [1, 1],
      ],
    },
  },
  list: lines(
    "LD %S13; [%MW1 := 100]; LDR START; [INC %MW0]; ST %M0; LDF %M0; [DEC %MW1]; LD %I0.1; OR(R %I0.2; AND LAMP; ); ST LAMP; " +
      "LD 1; [%MW2 := %I0:8]; [%MW4[%MW3] := 7]; LD START; U %DR0; CU %C1; JMPC %L1; LD 1; SR2; %L1:; LD 1; " +
      "=*= 1; LD START; # 2; -*- 2; LDN START; # 1; =*= POST; LD %X2; ST %Q0.2; END; SR2:; LD 1; [%MW6 := SHL(%MW0, 2)]; RET",
  ),
};

test("a wrapped program does, scan for scan, what the original does, and drives no output", async () => {
  const inputs = fc.sample(fc.record({ START: fc.nat(1), "I0.1": fc.nat(1), "I0.2": fc.nat(1) }), {
    seed: 8,
    numRuns: 40,
  });
  const { file, wrapped, unit } = await played(PROGRAM, [
    inputs.flatMap((set) => [{ set }, { scans: 1 }]),
  ]);
  const plc = await Controller.create(PROGRAM);
  const watched = [
    "MW0",
    "MW1",
    "MW2",
    "MW4",
    "MW6",
    "M0",
    "M3",
    "LAMP",
    "Q0.2",
    "Q0.8",
    "C1.V",
    "X2",
  ];
  const memory = {};
  file.recording.lockStep.tests[0].scans.forEach(({ set, changes }, at) => {
    Object.assign(memory, set, changes);
    for (const [address, value] of Object.entries(inputs[at])) plc.set(address, value);
    plc.scan();
    expect(
      watched.map((one) => memory[wrapped.locate(one)] ?? 0),
      `scan ${at + 1}`,
    ).toEqual(watched.map((one) => plc.get(one)));
  });
  expect(plc.scans).toBe(40);
  expect(unit.twido.table.read(unit.twido.table.find("Q0:16"))).toBeOneOf([0, Array(16).fill(0)]);
  expect(differencesOf((await verify(file)).comparisons)).toEqual([]);
});

test.each(["conveyor", "mixer", "oven", "traffic-lights"])(
  "the example %s is wrapped with no I/O left",
  async (name) => {
    const { application } = wrap(
      loadApplication(await readApplication(`firmware-images/applications/${name}.twido.yaml`)),
    );
    const used = application.program.flatMap((one) => Object.values(usesOf(one)).flat());
    expect(used.filter(({ slot }) => slot !== undefined)).toEqual([]);
  },
);

test("a wrapped chart starts as in a cold scan, even after ST %S21", async () => {
  const list = lines(
    "LD %X1; ST %M0; LD %S21; ST %M1; LD 0; ST %S21; =*= 1; LD 1; # 2; -*- 2; LD 0; # 1; =*= POST; LD %X2; ST %M2",
  );
  const { file } = await played(list, [[{ scans: 3 }]]);
  const plc = await Controller.create(list);
  const memory = {};
  for (const { changes } of file.recording.lockStep.tests[0].scans) {
    Object.assign(memory, changes);
    plc.scan();
    const bits = ["%M0", "%M1", "%M2"];
    expect(bits.map((bit) => memory[bit] ?? 0)).toEqual(bits.map((bit) => plc.get(bit)));
  }
  expect([plc.scans, memory["%M2"]]).toEqual([3, 1]);
});

test("slaves, remote I/O and network words are moved too, each to a place of its own", async () => {
  const source = {
    modules: [{ type: "TWDNOI10M3", slaves: { "1A": "standard", "2A": "standard" } }],
    ports: { 1: { protocol: "remote-link", address: 0, remotes: { 2: "io", 3: "peer" } } },
    list: lines(
      "LDR %IA1.1A.2; ST %QA1.2A.2; LD %IA1.2A.2; ST %Q2.0.1; LD %I2.0.20; ST %Q0.1; LD %INW3.0:X1; [%QNW3.1 := %INW3.0 + 1]",
    ),
  };
  const steps = [{ "IA1.1A.2": 1, "INW3.0": 6 }, { "IA1.2A.2": 1 }, { "I2.0.20": 1 }];
  const { file, wrapped } = await played(source, [steps.flatMap((set) => [{ set }, { scans: 1 }])]);
  const outputs = file.recording.lockStep.tests[0].scans.map(({ changes }) =>
    Object.fromEntries(
      Object.entries(changes)
        .map(([address, value]) => [wrapped.names[address], value])
        .filter(([name]) => name?.startsWith("%Q")),
    ),
  );
  expect(outputs).toEqual([
    { "%QA1.2A.2": 1, "%QNW3.1": 7 },
    { "%QA1.2A.2": 0, "%Q2.0.1": 1 },
    { "%Q0.1": 1 },
  ]);
  expect(wrapped.source.list).not.toMatch(/%[IQ]/);
  expect(differencesOf((await verify(file)).comparisons)).toEqual([]);
});

test("a wrapped program names all the memory that is read, so it needs no setting for it", () => {
  const { source, application } = wrap(loadApplication("LD %I0.0\nST %Q0.0\n[%MW0 := %IW0.0]"));
  const unaided = loadApplication(
    { ...source, memory: undefined },
    { quirks: { allocation: "exact" } },
  );
  expect(unaided.names.allocation.sizes).toEqual(application.names.allocation.sizes);
});

test("a difference has its object, scan, values and ruling; each test starts cold", async () => {
  const list = lines("LD 1; [INC %MW2]; [%MW1 := 60 / %MW0]; LD [%MW1 = 0]; ST %Q0.3");
  const steps = [{ set: { MW0: 5 } }, { scans: 2 }, { set: { MW0: 0 } }, { scans: 3 }];
  const { file } = await played(list, [steps, steps.slice(0, 2)], {
    quirks: { divideByZero: "zero" },
  });
  expect(differencesOf((await verify(file)).comparisons)).toMatchObject([
    { object: "%Q0.3", scan: 3, unit: "1", emulator: "0", ruling: "divideByZero" },
    { object: "%MW1", scan: 3, unit: "0", emulator: "12", ruling: "divideByZero" },
  ]);
});

const BLINKER = {
  objects: { TM0: { base: "1ms", preset: 100 } },
  list: lines("LD %TM0.Q; [INC %MW0]; LD %I0.0; ANDN %TM0.Q; IN %TM0; LD %S5; ST %Q0.0"),
};
const BLINKING = [{ set: { "I0.0": 1 } }, { until: { MW0: 8 }, within: "5s" }, { run: "50ms" }];

test.each([1, 2, 3])(
  "timers and time bases agree on a slower unit with an uneven link, seed %i",
  async (seed) => {
    const delays = fc.sample(fc.noBias(fc.nat(4000)), { seed, numRuns: 997 });
    let request = 0;
    const latency = () => 0.01 + delays[request++ % delays.length] / 1000;
    const { file } = await played(BLINKER, [BLINKING], { costs: { scan: 900_000 } }, { latency });
    expect(
      file.recording.lockStep.tests[0].scans.some(({ changes }) => changes?.["%MW0"] === 8),
    ).toBe(true);
    expect(differencesOf((await verify(file)).comparisons)).toEqual([]);
  },
);

test("a timer that is off by more than the tolerance is a difference", async () => {
  const { file } = await played(BLINKER, [[{ set: { "I0.0": 1 } }, { until: { MW0: 1 } }]]);
  file.recording.application.objects.TM0.preset = 140;
  const differing = async (tolerance) =>
    differencesOf((await verify(file, { tolerance, engine: "interpreter" })).comparisons).map(
      ({ object }) => object,
    );
  expect(await differing(10)).toContain("%MW0");
  expect(await differing(50)).toEqual([]);
});

test("nothing is written to a unit that runs another program", async () => {
  const wrapped = wrap(loadApplication(BLINKER));
  const unit = {
    ...(await standIn({ ...BLINKER, memory: { words: 100 } })),
    write: () => expect.unreachable(),
  };
  const planned = await plan(wrapped, BLINKING);
  await expect(
    recorded(unit, wrapped.application, (bench) => playLockStep(bench, wrapped, planned)),
  ).rejects.toThrow("not running this program as twido wrap writes it");
});

test("what cannot be wrapped or played is refused, with its place", async () => {
  expect(() => wrap(loadApplication("LD 1\nIN %PWM0"))).toThrow(
    "Line 2: %PWM0 works on real terminals",
  );
  expect(() => wrap(loadApplication("LD 1\n[EXCH1 %MW0:4]"))).toThrow(
    "Line 2: EXCH cannot be wrapped",
  );
  expect(() => wrap(loadApplication("LD %I0.0\nST %M255"))).toThrow("too few");
  const wrapped = wrap(loadApplication(BLINKER));
  expect(() => wrap(wrapped.application)).toThrow("wrapped already");
  await expect(plan(wrapped, [{ power: "off" }])).rejects.toThrow(
    /play.yaml:1:\d+.*cannot be played/,
  );
  await expect(plan(wrapped, [{ scans: 1, run: "1s" }])).rejects.toThrow("does one thing");
  await expect(plan(wrapped, [{ set: { "TM0.P": 1 } }])).rejects.toThrow(
    "Modbus cannot reach %TM0.P",
  );
});

test("each case of a test is played", async () => {
  const tests = [{ name: "$n scans", cases: [{ n: 2 }, { n: 5 }], steps: [{ scans: "$n" }] }];
  const yaml = new YamlFile(JSON.stringify({ tests }), "play.yaml");
  expect(await planScenario(yaml, wrap(loadApplication("LD %I0.0\nST %Q0.0")))).toMatchObject([
    { name: "2 scans", moves: [{ scans: 2 }] },
    { name: "5 scans", moves: [{ scans: 5 }] },
  ]);
});
