import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const APPLICATION = `
scan: { period: 10ms }
symbols: { PHASE_A: I0.1, PHASE_B: I0.0, STEP: Q0.0, HEAT: MW1 }
modules:
  - type: TWDNOI10M3
    slaves: { 1A: standard, 2B: extended, 4A: 8.F.F.F }
objects:
  FC0: { preset: 60000 }
  FC1: {}
  VFC0: { type: two-phase }
  PLS0: { base: 0.142ms, preset: 1, count: 70 }
  PID0: { measure: MW0, output: HEAT, state: MW2, setpoint: MW3, ti: 20, sampling: 10 }
list: |
  LD 1
  IN %FC0
  IN %FC1
  IN %VFC0
  ST %QA1.4A.0
  LD %M0
  IN %PLS0
  [PID 0]
`;
const FIRST_STEP_LINE = 5;

function run(...tests) {
  const bodies = tests.flatMap((steps) => [
    "  - steps:",
    "      - scans: 1",
    ...steps.map((step) => `      - ${step}`),
  ]);
  const scenario = ["application: a.twido.yaml", "tests:", ...bodies].join("\n");
  const folder = folderWith({ "a.twido.yaml": APPLICATION, "a.scenario.yaml": scenario });
  return folder.twido("test", "a.scenario.yaml");
}

function expectToPass(...tests) {
  const { status, stdout, stderr } = run(...tests);
  expect([stderr, stdout, status]).toEqual([
    "",
    expect.stringContaining(`${tests.length} passed, 0 failed`),
    0,
  ]);
}

test("pulses, encoder and wire steps drive the counters (p.393, 400)", () => {
  expectToPass(
    [
      "pulses: { input: I0.2, frequency: 5000, count: 40000, duty: 0.1 }",
      "run: 9s",
      "expect: { FC0.V: 40000 }",
    ],
    [
      "pulses: { input: I0.2, frequency: 1000 }",
      "until: { FC0.V: { min: 40000 } }",
      "expect: { FC0.D: 0 }",
    ],
    [
      "encoder: { a: PHASE_A, b: PHASE_B, frequency: 20000, count: 50 }",
      "scans: 1",
      "expect: { VFC0.V: 50, VFC0.U: 1 }",
      "encoder: { a: PHASE_A, b: PHASE_B, frequency: 20000, count: 51, reverse: true }",
      "scans: 1",
      "expect: { VFC0.V: 16#FFFF, VFC0.U: 0, VFC0.F: 1 }",
    ],
    [
      "wire: { STEP: [I0.2, I0.3] }",
      "set: { M0: 1 }",
      "until: { PLS0.D: 1 }",
      "expect: { FC0.V: 70, FC1.V: 70 }",
    ],
  );
});

test("a plant step closes a loop, and state words compare in hexadecimal (p.456, 459, 478)", () => {
  expectToPass(
    [
      "plant: { drive: HEAT, measure: MW0, ambient: 260, gain: 0.5, timeConstant: 2s, delay: 200ms }",
      "set: { M0: 1, MW3: 1260 }",
      "run: 2min",
      "{ hold: { MW0: { min: 1259, max: 1261 }, HEAT: { min: 1997, max: 2003 } }, for: 10s }",
    ],
    ["set: { M0: 1, MW3: -1 }", "scans: 1", "expect: { MW2: 16#8007 }"],
  );
});

test("fault, repair, connectSlave and moveSlave steps change the cable (p.213, 222)", () => {
  const bus = (ok, output) => [
    "scans: 1",
    `expect: { SW73:X0: ${ok} }`,
    `pins: { QA1.4A.0: ${output} }`,
  ];
  expectToPass(
    [
      "fault: { lostSlave: 1.4A }",
      ...bus(0, 0),
      "connectSlave: { address: 1.0A, profile: 8.F.F.F }",
      ...bus(1, 1),
    ],
    ["fault: { lostSlave: 1.1A }", ...bus(0, 1), "connectSlave: { address: 1.0A }", ...bus(1, 1)],
    [
      "moveSlave: { address: 1.2B, to: 15B }",
      ...bus(0, 1),
      "moveSlave: { address: 1.15B, to: 2B }",
      ...bus(1, 1),
    ],
    ["fault: { unpoweredBus: 1 }", ...bus(0, 0), "repair: { unpoweredBus: 1 }", ...bus(1, 1)],
  );
});

test("a count that is off by one fails, and both numbers are shown unsigned (p.394)", () => {
  const pulses = "pulses: { input: I0.2, frequency: 5000, count: 40000 }";
  const { status, stdout } = run([pulses, "run: 9s", "expect: { FC0.V: 40001 }"]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("expected 40001, actual 40000")]);
});

test("each bad step is reported with its line, its key and what is allowed (p.212, 393, 478)", () => {
  const bad = [
    ["pulses: { input: I0.2, frequency: 5kHz }", /frequency: .*in Hz/],
    ["pulses: { input: M0, frequency: 1 }", /input: .*%I/],
    ["encoder: { a: I0.1, frequency: 1 }", /b: .*missing/],
    ["wire: { STEP: Q0.5 }", /STEP: .*%I/],
    ["plant: { drive: HEAT, measure: MW0, gain: 1, timeConstant: 570 }", /timeConstant: .*unit/],
    ["connectSlave: { address: 0A }", /address: .*1\.5A/],
    ["moveSlave: { address: 1.2B, to: 32B }", /to: .*1B to 31B/],
    ["fault: { faultySlave: 1.9A }", /faultySlave: .*9A/],
    ["fault: { lostSlaves: 1.1A }", /lostSlaves: .*lostSlave/],
  ];
  const { status, stdout, stderr } = run([...bad.map(([step]) => step), "expect: { M0: 0 }"]);
  const lines = (stdout + stderr).split("\n");
  expect(status).toBe(2);
  bad.forEach(([step, message], n) => {
    const report = lines.find((line) => line.includes(`a.scenario.yaml:${FIRST_STEP_LINE + n}:`));
    expect(report, step).toMatch(message);
  });
});

test("a slave that cannot be connected is reported at its step (p.201)", () => {
  const { status, stdout, stderr } = run(["connectSlave: { address: 1.1A }", "expect: { M0: 0 }"]);
  expect(status).not.toBe(0);
  expect(stdout + stderr).toMatch(
    new RegExp(`a\\.scenario\\.yaml:${FIRST_STEP_LINE}:[^]*already a slave at 1A`),
  );
});
