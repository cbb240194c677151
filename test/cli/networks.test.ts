import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const FILES = {
  "one.twido.yaml": "scan: { period: 10ms }\nmemory: { words: 8 }\nlist: LD 1",
  "master.twido.yaml": `scan: { period: 10ms }
ports: { 2: { protocol: remote-link, address: 0, remotes: { 1: peer } } }
list: |
  LD 1
  [%MW0 := %INW1.0]
  LD %I0.1
  ST %M0`,
  "pump.twido.yaml": `scan: { period: 10ms }
ports: { 2: { protocol: remote-link, address: 1 } }
list: |
  LD 1
  ST %Q0.0
  [%QNW0.0 := %MW0]`,
};
const ONE = "application: one.twido.yaml";
const CONTROLLERS = "controllers: { master: master.twido.yaml, pump: pump.twido.yaml }";
const NETWORK = `network: { ${CONTROLLERS}, buses: { field: [master.2, pump.2] }, ethernet: [master, pump], wires: { ready: [pump.Q0.0, master.I0.1] } }`;

/** Runs one file, in which each test has a line to itself, from line 3. */
function run(head, tests) {
  const text = `${head}\ntests:\n${tests.map((one) => `  - { ${one} }\n`).join("")}`;
  const result = folderWith({ ...FILES, "a.scenario.yaml": text }).twido("test", "a.scenario.yaml");
  const output = result.stdout + result.stderr;
  expect(output).not.toMatch(/^\s+at |node:internal|undefined|NaN/m);
  return { ...result, output };
}

const steps = (...list) => `steps: [${list.map((step) => `{ ${step} }`).join(", ")}]`;

/** Each case is a test and the message that it must give on its own line of the file. */
function expectMessages(head, status, cases) {
  const result = run(
    head,
    cases.map(([one]) => one),
  );
  const reports = result.output.split("a.scenario.yaml:");
  cases.forEach(([, message], index) => {
    const own = reports.filter((report) => new RegExp(`^${index + 3}:\\d+: `).test(report));
    expect.soft(own.join("")).toMatch(message);
  });
  expect(result.status).toBe(status);
}

// The frames of the Modbus standard for reading one register, with 7 in it.
const ASK = 'send: { port: 1, bytes: "01 03 00 00 00 01 84 0A" }';
const ASK_TCP = 'send: { port: tcp, bytes: "00 09 00 00 00 06 FF 03 00 00 00 01" }';
const HEAR_TCP = 'receive: { port: tcp, bytes: "00 09 00 00 00 05 FF 03 02 00 07" }';

test("keys, the display and the ports of one controller pass", () => {
  const tests = [
    steps(
      'display: [RUN 250, ""]',
      "key: [ENTER, UP]",
      "key: ENTER",
      "display: [STP250]",
      "state: STOP",
    ),
    steps("display: RUN 250"),
    steps(
      "set: { MW0: 123 }",
      "key: [RIGHT, ENTER, UP, UP, ENTER, ENTER]",
      "display: [MW 0, +123]",
    ),
    steps(
      "set: { MW0: 7 }",
      ASK,
      "receive: { port: 1, bytes: [1, 3] }",
      'receive: { port: 1, bytes: "02 00 07 F9 86" }',
      'receive: { port: 1, bytes: "" }, within: 100ms',
    ),
    steps(
      "set: { MW0: 7 }",
      "run: 2s",
      ASK_TCP,
      HEAR_TCP,
      "powerCut: 1s",
      "run: 2s",
      ASK_TCP,
      HEAR_TCP,
    ),
    `application: { ports: { 1: { dataBits: 7 } }, memory: { words: 1 }, list: LD 1 }, ${steps('send: { port: 1, text: ":010300000001FB\\r\\n" }', 'receive: { port: 1, text: ":0103020000FA\\r\\n" }')}`,
  ];
  const { status, output } = run(ONE, tests);
  expect([output, status]).toEqual([expect.stringContaining("6 passed, 0 failed"), 0]);
});

test("links carry, are cut and are mended, and steps go to the controller named", () => {
  const over = (link) =>
    steps(
      "set: { MW0: 7 }, on: pump",
      "until: { MW0: 7 }, within: 1s",
      `cut: ${link}`,
      "set: { MW0: 8 }, on: pump",
      "run: 1s",
      "expect: { SW111: 0 }",
      `reconnect: ${link}`,
      "until: { MW0: 8 }, within: 5s",
    );
  const { status, output } = run(NETWORK, [
    over("field"),
    over("{ link: field, at: pump }"),
    steps(
      "until: { M0: 1 }, within: 1s",
      "cut: ready",
      "until: { M0: 0 }, within: 50ms",
      "reconnect: ready",
      "until: { M0: 1 }, within: 50ms",
    ),
    steps(
      "key: [ENTER, UP, ENTER], on: pump",
      "display: [STP 250], on: pump",
      "display: [RUN 250]",
      "cut: { link: ethernet, at: pump }",
      "reconnect: ethernet",
    ),
    `${ONE}, ${steps("expect: { MW7: 0 }")}`,
  ]);
  expect([output, status]).toEqual([expect.stringContaining("5 passed, 0 failed"), 0]);
});

test("a failure gives its place, and what was expected and found", () => {
  expectMessages(NETWORK, 1, [
    [steps("display: [STP 250]"), /Line 1 of the display: expected "STP 250", actual "RUN 250"/],
    [steps("key: RIGHT", "display: [I 00 0, F 1]"), /step 2 .*\n.*Line 2 .*"F 1", actual "U {5}0"/],
    [
      steps('receive: { port: 1, text: "OK" }, within: 50ms'),
      /within 50ms.*\n.*expected "OK", actual nothing/,
    ],
    [steps(ASK, 'receive: { port: 1, bytes: "01 04" }'), /Port 1: expected 01 04, actual 01 03/],
    [steps(ASK, "receive: { port: 1, bytes: [] }"), /expected nothing, actual 01/],
    [
      steps("mode: stop, on: pump", "expect: { MW0: 1 }, on: pump"),
      /step 2 \(expect on pump\).*STOP/,
    ],
  ]);
});

test("a mistaken step gives its place and its cause", () => {
  const mistake = (step) => steps(step, "state: RUN");
  const alone = (settings, step) => `application: { ${settings}, list: LD 1 }, ${mistake(step)}`;
  expectMessages(NETWORK, 2, [
    [mistake("key: DOWN"), /DOWN.*RIGHT/],
    [mistake("key: [UP, ENTRE]"), /ENTER/],
    [mistake("display: [a, b, c]"), /display: .*(2|two)/],
    [alone("options: []", "key: UP"), /no operator display.*TWDXCPODC/],
    [alone("options: []", "display: [RUN]"), /no operator display.*TWDXCPODC/],
    [mistake("send: { port: 3, text: a }"), /port: .*tcp/],
    [mistake("send: { port: 1 }"), /either "bytes" or "text"/],
    [mistake('send: { port: 1, bytes: "0G" }'), /"0G".*hexadecimal/],
    [mistake("send: { port: 1, bytes: [256] }"), /255/],
    [mistake('send: { port: 1, text: "€" }'), /Latin-1/],
    [mistake("receive: { port: 1, text: a }, within: soon"), /within: .*soon/],
    [alone("model: TWDLCAA10DRF", "send: { port: 2, text: a }"), /port 2/i],
    [alone("model: TWDLCAA10DRF", "receive: { port: tcp, text: a }"), /no Ethernet/],
    [mistake("cut: feild"), /no link "feild".*field/],
    [mistake("reconnect: { link: field, at: pmup }"), /no controller "pmup".*pump/],
    [mistake("scans: 1, on: tank"), /no controller "tank".*master or pump/],
    [alone("name: a", "cut: field"), /no link "field".*"network"/],
  ]);
});

test("a mistaken network gives its place and its cause", () => {
  const network = (links, step = "scans: 1") =>
    `network: { ${CONTROLLERS}, ${links} }, ${steps(step, "state: RUN")}`;
  const three = "controllers: { a: one.twido.yaml, b: one.twido.yaml, c: one.twido.yaml }";
  expectMessages(ONE, 2, [
    [network("buses: { b: [master, pump.2] }"), /master\.2/],
    [network("buses: { b: [master.2, tank.2] }"), /no controller "tank"/],
    [network("buses: { b: [master.2, pump.x] }"), /"pump\.x"/],
    [network("buses: { b: [master.2, pump.3] }"), /3/],
    [network("buses: { b: [master.2, master.2] }"), /one bus, once/],
    [network("wires: { w: [pump.I0.0, master.I0.1] }"), /%I0\.0/],
    [network("ethernet: [master, master]"), /master.* twice/],
    [network("ethernet: [master], wires: { ethernet: [pump.Q0.0, master.I0.1] }"), /Another link/],
    [
      network("ethernet: [master]", "cut: { link: ethernet, at: pump }"),
      /"pump" is not on .*"ethernet"/,
    ],
    [
      `network: { ${three}, buses: { bus: [a.1, b.1] } }, ${steps("cut: { link: bus, at: c }", "state: RUN")}`,
      /"c" is not on .*"bus"/,
    ],
    [
      `network: { ${three}, wires: { w: [a.Q0.0, b.I0.0] } }, ${steps("cut: { link: w, at: c }", "state: RUN")}`,
      /"c" is not on .*"w"/,
    ],
    [`${ONE}, ${network("buses: {}")}`, /not both/],
    [
      `network: { controllers: { a: lost.twido.yaml } }, ${steps("state: RUN")}`,
      /lost\.twido\.yaml/,
    ],
  ]);
});
