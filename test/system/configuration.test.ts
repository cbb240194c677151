import { describe, expect, it } from "vitest";
import { Controller } from "../../core/index.js";
import { readApplication } from "../../host/node/index.js";
import { folderWith } from "../support/command.js";

const PROGRAM = "LD %I0.0\nST %M9\nEND\nSR1:\nLD 1\nRET";

async function errorsIn(yaml) {
  const folder = folderWith({ "a.twido.yaml": `program: a.il\n${yaml}\n`, "a.il": PROGRAM });
  const { diagnostics } = await readApplication(folder.path("a.twido.yaml"))
    .then((source) => Controller.create(source))
    .then(
      () => ({ diagnostics: [] }),
      (error) => error,
    );
  return diagnostics.filter(({ severity }) => severity === "error");
}

/** Each row is [page, lines, key, what the message must offer]. The fault is on the last line. */
function refuses(rows) {
  it.each(
    rows.map(([page, lines, key, offer]) => ({
      page,
      lines,
      key,
      offer,
      last: lines.at(-1).trim(),
    })),
  )("$last is refused under $key (p.$page)", async ({ lines, key, offer }) => {
    const errors = await errorsIn(lines.join("\n"));
    expect(errors).toMatchObject([
      {
        file: expect.stringMatching(/a\.twido\.yaml$/),
        line: lines.length + 1,
        message: expect.stringMatching(offer),
      },
    ]);
    expect(errors[0].message.split(": ")[0]).toBe(key);
  });
}

describe("a wrong scan, firmware, memory or option", () => {
  // prettier-ignore
  refuses([
    [64, ["scan:", "  period: 151ms"], "scan.period", /2 ?ms to 150 ?ms/],
    [64, ["scan:", "  period: 2.5ms"], "scan.period", /whole milliseconds/],
    [64, ["scan:", "  period: 10"], "scan.period", /unit.*10ms/],
    [67, ["scan:", "  period: 10ms", "  watchdog: 1s"], "scan.watchdog", /10 ?ms to 500 ?ms/],
    [71, ["scan:", "  autoStart: 1"], "scan.autoStart", /true or false/],
    [71, ["scan:", "  autostart: true"], "scan.autostart", /Did you mean autoStart/],
    [71, ['firmware: "3.0"'], "firmware", /(?=.*1\.0)(?=.*1\.11)(?=.*2\.5)/],
    [52, ["memory:", "  words: 3001"], "memory.words", /0 to 3000/],
    [52, ["options:", "  - TWDXCPMFK16"], "options[0]", /TWDXCPMFK32, TWDXCPMFK64/],
    [52, ["options:", "  - TWDXCPMFK32", "  - TWDXCPMFK64"], "options[1]", /TWDXCPMFK32. Keep one/],
    [53, ["model: TWDLCAA24DRF", "options:", "  - TWDXCPMFK64"], "options[0]", /Use TWDXCPMFK32/],
  ]);

  it("firmware 1.0 is known without its quotes, which YAML reads as 1 (p.71)", async () => {
    expect(await errorsIn("firmware: 1.0")).toEqual([]);
  });
});

describe("a wrong input", () => {
  const EVENT = "events: [{ source: I0.2, call: SR1 }]";
  // prettier-ignore
  refuses([
    [62, ["inputs:", "  I0.1:", "    filter: 5ms"], "inputs.I0.1.filter", /none, 3ms or 12ms/],
    [79, ["inputs:", "  I0.6:", "    latch: true"], "inputs.I0.6.latch", /%I0\.2 to %I0\.5/],
    [62, ["inputs:", "  Q0.1: { filter: 3ms }"], "inputs.Q0.1", /input of the base/],
    [62, ["inputs:", "  I0.24: { filter: 3ms }"], "inputs.I0.24", /%I0\.23/],
    [62, ["inputs:", "  I0.1: { filter: 3ms }", "  i0.01: { filter: none }"], "inputs.i0.01", /twice/],
    [71, ["inputs:", "  I0.1: { runStop: true }", "  I0.2: { runStop: true }"], "inputs.I0.2.runStop", /%I0\.1 is already/],
    [79, [EVENT, "inputs:", "  I0.2: { filter: 12ms }"], "inputs.I0.2.filter", /an event.*not filtered/],
    [79, [EVENT, "inputs:", "  I0.2: { runStop: true }"], "inputs.I0.2.runStop", /an event.*another input/],
    [79, [EVENT, "inputs:", "  I0.2: { latch: true }"], "inputs.I0.2", /belongs to an event/],
  ]);
});

describe("a wrong event", () => {
  const event = (...keys) => ["events:", "  - call: SR1", ...keys.map((key) => `    ${key}`)];
  const second = (first, other) => [
    "events:",
    ...[first, other].map((one) => `  - { call: SR1, ${one} }`),
  ];
  // prettier-ignore
  refuses([
    [79, event("source: I0.6"), "events[0].source", /%I0\.2 to %I0\.5.*TH0 or TH1/],
    [79, event("source: M0"), "events[0].source", /%I0\.2 to %I0\.5/],
    [79, event("source: VFC0.TH0"), "events[0].source", /%VFC0.*Configure it as a counter/],
    [79, event("source: I0.2", "edge: up"), "events[0].edge", /rising, falling or both/],
    [80, event("period: 4ms"), "events[0].period", /5 ?ms to 255 ?ms/],
    [80, event("period: 256ms"), "events[0].period", /5 ?ms to 255 ?ms/],
    [80, event("period: 5ms", "edge: rising"), "events[0].edge", /no edge/],
    [80, event("period: 5ms", "priority: high"), "events[0].priority", /Use low/],
    [81, event("source: I0.2", "priority: 1"), "events[0].priority", /low or high/],
    [78, event(), "events[0]", /"source" or a "period"/],
    [78, ["events:", "  - { source: I0.2, period: 5ms, call: SR1 }"], "events[0]", /"source" or a "period"/],
    [79, ["events:", "  - { source: I0.2 }"], "events[0].call", /missing.*SR1/],
    [79, ["events:", "  - source: I0.2", "    call: SR2"], "events[0].call", /no subroutine SR2/],
    [79, second("source: I0.2", "source: I0.2, edge: falling"), "events[1].source", /only one/],
    [80, second("period: 5ms", "period: 9ms"), "events[1].period", /only one/],
    [81, second("source: I0.2, priority: high", "source: I0.3, priority: high"), "events[1].priority", /Only one.*Use low/],
    [77, ["model: TWDLCAA10DRF", "events: [{ period: 5ms, call: SR1 }]"], "events", /no event tasks/],
    [79, ["objects: { FC0: { type: up } }", "events:", "  - { source: I0.2, call: SR1 }"], "events[0]", /%I0\.2.*%FC0/],
  ]);
});

describe("a wrong clock or schedule", () => {
  const schedule = (...keys) => [
    "schedules:",
    "  - output: M0",
    ...keys.map((key) => `    ${key}`),
  ];
  const LESSER = ["model: TWDLCAA24DRF", "options: []"];
  // prettier-ignore
  refuses([
    [414, ["clock: 2023-02-29T00:00:00"], "clock", /like 2024-06-21T20:59:00/],
    [414, ["clock: 2024-06-21T24:00:00"], "clock", /like 2024-06-21T20:59:00/],
    [414, ["clock: 2024-06-21T20:59:00Z"], "clock", /no time zone/],
    [420, [...LESSER, "clock: 2024-06-21T20:59:00"], "clock", /TWDXCPRTC/],
    [415, [...LESSER, "schedules: [{ output: M0 }]"], "schedules", /TWDXCPRTC/],
    [415, schedule("block: 16"), "schedules[0].block", /0 to 15/],
    [415, schedule("from: 21-06"), "schedules[0].from", /month first/],
    [415, schedule("to: 04-31"), "schedules[0].to", /06-21/],
    [415, schedule("days: [mon, funday]"), "schedules[0].days[1]", /mon, tue, wed, thu, fri, sat or sun/],
    [415, schedule("days: []"), "schedules[0].days", /not empty/],
    [415, schedule('start: "21:60"'), "schedules[0].start", /like 21:00/],
    [415, schedule('stop: "00:00"', 'start: "24:00"'), "schedules[0].start", /21:00|23:59/],
    [415, schedule('stop: "24:01"'), "schedules[0].stop", /like 21:00/],
    [415, schedule('start: "08:00"', 'stop: "08:00"'), "schedules[0].stop", /never on/],
    [415, ["schedules:", "  - output: I0.0"], "schedules[0].output", /%Q.*%M/],
    [415, ["schedules:", "  - { output: M0, block: 3 }", "  - { output: M1, block: 3 }"], "schedules[1].block", /twice/],
    [415, [`schedules: [${Array(17).fill("{ output: M0 }")}]`], "schedules", /16/],
  ]);
});

describe("a wrong module", () => {
  const input = (type, ...keys) => [
    "modules:",
    `  - type: ${type}`,
    "    inputs:",
    `      - { ${keys} }`,
  ];
  const RANGE = "modules[0].inputs[0].range";
  // prettier-ignore
  refuses([
    [188, ["modules:", "  - TWDAM01HT"], "modules[0]", /Did you mean TWDAMO1HT/],
    [188, ["model: TWDLCAA16DRF", "modules:", "  - TWDAMI2HT"], "modules[0]", /no modules/],
    [190, input("TWDAMI2HT", "signal: PT100"), "modules[0].inputs[0].signal", /0-10V, 4-20mA or unused/],
    [190, input("TWDALM3LT", "signal: 0-10V"), "modules[0].inputs[0].signal", /K, J, T, PT100 or unused/],
    [188, input("TWDAMO1HT", "signal: 0-10V"), "modules[0].inputs[0]", /(0|no) analog inputs/],
    [188, ["modules:", "  - type: TWDAMM3HT", "    outputs:", "      - {}", "      - {}"], "modules[0].outputs[1]", /1 analog output\b/],
    [191, input("TWDAMI2HT", "range: celsius"), RANGE, /normal, or \[min, max\]/],
    [191, input("TWDALM3LT", "range: kelvin"), RANGE, /normal, celsius, fahrenheit/],
    [191, input("TWDAMI2HT", "range: [0, 32768]"), RANGE + "[1]", /-32768 to 32767/],
    [191, input("TWDAMI2HT", "range: [100, 100]"), RANGE, /min.*max/],
    [191, input("TWDAMI2HT", "range: [100, 0]"), RANGE, /min.*max/],
  ]);

  it("a signal that no module has is answered with this module's own (p.190)", async () => {
    const errors = await errorsIn(input("TWDAMI2HT", "signal: 0-5V").join("\n"));
    expect(errors).toMatchObject([
      { line: 5, message: expect.stringMatching(/0-10V, 4-20mA or unused/) },
    ]);
  });
});

it("the command prints each fault with its file, line and key, and exits with 2 (p.64, 80)", () => {
  const yaml = "program: a.il\nscan: { period: 1ms }\nevents:\n  - { period: 1s, call: SR1 }";
  const { twido } = folderWith({ "a.twido.yaml": yaml, "a.il": PROGRAM });
  const { status, stdout, stderr } = twido("check", "a.twido.yaml");
  expect(status).toBe(2);
  expect(stdout + stderr).toMatch(/a\.twido\.yaml:2:17: .*scan\.period: /);
  expect(stdout + stderr).toMatch(/a\.twido\.yaml:4:15: .*events\[0\]\.period: /);
});
