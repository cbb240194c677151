import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { readApplication } from "../../host/node/index.js";
import { folderWith } from "../support/command.js";

const HEAD = ["scan: { period: 10ms }", "list: LD 1"];

/** Expects one error, on the last of these lines, that names its key and what is allowed. */
async function expectErrorOnLastLine(lines, key, allowed) {
  const { path } = folderWith({ "a.twido.yaml": [...HEAD, ...lines, "name: last"].join("\n") });
  const diagnostics = await readApplication(path("a.twido.yaml"))
    .then((source) => Controller.create(source))
    .then(
      () => [],
      (error) => error.diagnostics,
    );
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  expect(errors.map(({ line, message }) => [line, message.split(": ")[0], message])).toEqual([
    [HEAD.length + lines.length, key, expect.stringMatching(allowed)],
  ]);
}

const indent = (depth, keys) => keys.split("; ").map((key) => " ".repeat(depth) + key);

test.each([
  ["R0", "type: STACK", "type", 380, /FIFO or LIFO/],
  [
    "DR0",
    "bits: [M0]; steps: [[0], [0], [0], [0], [0], [0], [0], [0], [0]]",
    "steps",
    388,
    /1 to 8/,
  ],
  ["DR0", "bits: [M0]; steps: []", "steps", 388, /1 to 8/],
  ["DR0", `steps: [[0]]; bits: [${"M0, ".repeat(16)}M0]`, "bits", 388, /16/],
  ["DR0", "steps: [[0]]; bits: [I0.0]", "bits[0]", 389, /%Q or %M/],
  ["DR0", "bits: [M0]; steps: [[2]]", "steps[0][0]", 389, /0 or 1/],
  ["DR0", "bits: [M0, M1]; steps:; - [0, 1]; - [1]", "steps[1]", 389, /each of the 2 bits/],
  ["PWM0", "base: 100ms", "base", 382, /0\.142ms, 0\.57ms, 10ms or 1s/],
  ["PWM0", "base: 0.57ms; preset: 256", "preset", 382, /1 to 255/],
  ["PWM0", "base: 10ms; preset: 32768", "preset", 382, /32767/],
  ["PWM0", "ratio: 50", "ratio", 382, /base, preset and adjustable/],
  ["PLS0", "base: 0.142ms; preset: 256", "preset", 385, /1 to 255/],
  ["PLS0", "base: 10ms; preset: 1", "preset", 385, /2 to 32767/],
  ["PLS0", "preset: 2; count: 32768", "count", 385, /32767.*double/],
  ["PLS0", "double: true; count: 4294967296", "count", 385, /0 to 4294967295/],
  ["FC0", "type: up-down", "type", 394, /up or down/],
  ["FC0", "preset: 0", "preset", 394, /from 1 to/],
  ["FC0", "preset: 65536", "preset", 394, /65535.*double/],
  ["FC0", "double: yes", "double", 394, /true or false/],
  ["VFC0", "type: encoder", "type", 396, /up, down, up-down, two-phase or frequency/],
  ["VFC0", "s0: 65536", "s0", 399, /65535.*double/],
  ["VFC0", "s0: 20; s1: 20", "s1", 399, /more than 20/],
  ["VFC0", "reflex: [[0, 1]]", "reflex[0]", 403, /3 items/],
  ["VFC0", "reflex: [null, null, [0, 1, 0]]", "reflex", 401, /0 to 2/],
  ["VFC0", "type: frequency; base: 10ms", "base", 406, /100ms or 1s/],
  ["VFC0", "type: frequency; captureInput: true", "captureInput", 397, /frequency meter/],
  ["VFC0", "type: frequency; presetInput: true", "presetInput", 397, /frequency meter/],
  ["VFC0", "type: frequency; reflex: [[0, 1, 0]]", "reflex", 397, /frequency meter/],
  ["VFC0", "presetinput: true", "presetinput", 397, /presetInput/],
])("%s with %s is refused at %s (p.%i)", async (block, keys, key, _, allowed) => {
  const lines = ["objects:", `  ${block}:`, ...indent(4, keys)];
  await expectErrorOnLastLine(lines, `objects.${block}.${key}`, allowed);
});

const TUNED = "autoTune: { limit: 9000, output: 5000 }";

test.each([
  ["mode: auto", "mode", 436, /pid, at\+pid, at or a %MW/],
  ["mode: 2", "mode", 436, /pid, at\+pid, at or a %MW/],
  ["mode: at", "mode", 445, /autoTune/],
  ["state: KW0", "state", 436, /%MW/],
  ["conversion: { min: 5, max: 5 }", "conversion.max", 438, /more than 5/],
  ["conversion: { min: 0, max: 32768 }", "conversion.max", 438, /-32768 to 32767/],
  ["alarms: { low: { value: 0, output: I0.0 } }", "alarms.low.output", 438, /%M or %Q/],
  ["alarms: { high: { value: 10001, output: M0 } }", "alarms.high.value", 438, /0 to 10000/],
  ["setpoint: 10001", "setpoint", 440, /0 to 10000/],
  ["conversion: { min: -50, max: 150 }; setpoint: 151", "setpoint", 440, /-50 to 150/],
  ["kp: 10001", "kp", 429, /to 10000/],
  ["kp: 1.5", "kp", 429, /whole number/],
  ["ti: 20001", "ti", 440, /0 to 20000/],
  ["td: 10001", "td", 440, /0 to 10000/],
  ["sampling: 0", "sampling", 440, /1 to 10000/],
  ["sampling: 100ms", "sampling", 440, /1 to 10000/],
  ["sampling: IW0.0", "sampling", 440, /%MW or %KW/],
  ["action: inverse", "action", 448, /reverse, direct or a %M or %I/],
  ["limits: { min: 6000, max: 5000 }", "limits.max", 448, /more than 6000/],
  ["manual: { output: 10001 }", "manual.output", 448, /0 to 10000/],
  ["pwm: { period: 501, output: Q0.3 }", "pwm.period", 449, /1 to 500/],
  [`${TUNED}; ti: MW3; td: MW4; action: M0; kp: 100`, "kp", 441, /%MW/],
  [`${TUNED}; kp: MW3; td: MW4; action: M0; ti: KW0`, "ti", 441, /%MW/],
  [`${TUNED}; kp: MW2; ti: MW3; td: MW4; action: direct`, "action", 446, /%M\b/],
  [
    "kp: MW2; ti: MW3; td: MW4; action: M0; autoTune: { limit: 10001, output: 1 }",
    "autoTune.limit",
    445,
    /0 to 10000/,
  ],
])("a PID loop with %s is refused at %s (p.%i)", async (keys, key, _, allowed) => {
  const lines = ["objects:", "  PID0:", ...indent(4, `measure: MW0; output: MW1; ${keys}`)];
  await expectErrorOnLastLine(lines, `objects.PID0.${key}`, allowed);
});

test.each([
  ["PID0: { output: MW1 }", "PID0.measure", 438, /missing.*%MW/],
  ["PID0: { measure: MW0 }", "PID0.output", 448, /"output", "pwm" or both/],
  ["PID0: { measure: QW1.0, output: MW1 }", "PID0.measure", 438, /%MW, %IW or %IWA/],
  ["PID14: { measure: MW0, output: MW1 }", "PID14", 436, /13/],
  ["R4: { type: LIFO }", "R4", 375, /%R3/],
  ["FC0: {}; VFC0: { presetInput: true }", "VFC0", 373, /%I0\.2.*%FC0/],
  ["PLS0: { preset: 2 }; DR0: { bits: [Q0.0], steps: [[1]] }", "DR0.bits[0]", 373, /%PLS0/],
])("the objects %s are refused at %s (p.%i)", async (objects, key, _, allowed) => {
  await expectErrorOnLastLine(["objects:", ...indent(2, objects)], `objects.${key}`, allowed);
});

const ANALOG = [1, 2, 3, 4, 5, 6, 7, 8].map((n) => `${n}A: analog`).join("; ");

test.each([
  ["0A: standard", "0A", 223, /1A to 31B/],
  ["32A: standard", "32A", 223, /1A to 31A, or 1B to 31B/],
  ["1A: digital", "1A", 206, /standard, extended, analog, or a profile/],
  ["1B: standard", "1B", 207, /extended/],
  ["1A: standard; 1B: extended", "1B", 203, /only by extended/],
  ["1A: standard; 1a: extended", "1a", 201, /already a slave at 1A/],
  [ANALOG, "8A", 207, /at most 7/],
])("the slaves %s are refused at %s (p.%i)", async (slaves, key, _, allowed) => {
  const lines = ["modules:", "  - type: TWDNOI10M3", "    slaves:", ...indent(6, slaves)];
  await expectErrorOnLastLine(lines, `modules[0].slaves.${key}`, allowed);
});

test.each([
  ["- TWDNOI10M3; - TWDNOI10M3; - TWDNOI10M3", "modules[2]", 200, /at most 2/],
  ["- type: TWDNOI10M3;   autoAddressing: 1", "modules[0].autoAddressing", 220, /true or false/],
  [
    "- type: TWDDDI8DT;   slaves: { 1A: standard }",
    "modules[0].slaves",
    196,
    /AS-Interface master/,
  ],
])("the modules %s are refused at %s (p.%i)", async (modules, key, _, allowed) => {
  await expectErrorOnLastLine(["modules:", ...indent(2, modules)], key, allowed);
});

test("double words on a 10 I/O base are refused at their key (p.400)", async () => {
  const lines = ["model: TWDLCAA10DRF", "objects:", "  VFC0:", "    double: true"];
  await expectErrorOnLastLine(lines, "objects.VFC0.double", /Use false, or another model/);
});

test("twido check gives the line and column of each block's error (p.382, 394)", () => {
  const lines = [...HEAD, "objects:", "  PWM0: { base: 1min }", "  FC0: { type: both }"];
  const { status, stderr } = folderWith({ "a.twido.yaml": lines.join("\n") }).twido(
    "check",
    "a.twido.yaml",
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/^a\.twido\.yaml:4:17: error: objects\.PWM0\.base: .*10ms or 1s/m);
  expect(stderr).toMatch(/^a\.twido\.yaml:5:16: error: objects\.FC0\.type: .*up or down/m);
});

test("twido check warns of a reflex output never enabled, and of a count on a fast %PLS1 (p.385, 399)", () => {
  const objects = [
    "  VFC0: { s0: 1, s1: 2, reflex: [[0, 1, 0]] }",
    "  PLS1: { base: 0.57ms, preset: 1, count: 5 }",
  ];
  const files = { "a.twido.yaml": [...HEAD, "objects:", ...objects].join("\n") };
  const { status, stderr } = folderWith(files).twido("check", "a.twido.yaml");
  expect(status).toBe(0);
  expect(stderr).toMatch(/:4:\d+: warning: objects\.VFC0\.reflex\[0\]: .*%VFC0\.R/);
  expect(stderr).toMatch(/:5:\d+: warning: objects\.PLS1\.base: .*does not stop/);
});
