// The elements' worker runs the core on a stand-in for zod. Here the same core runs on each.

import { resolve } from "node:path";
import { runnerImport } from "vite";
import { expect, test } from "vitest";
import * as zod from "zod";
import { checkZodUse } from "../../.config/check-zod-use.js";
import { SMALL_ZOD } from "../../.config/slimming.js";
import * as small from "../../.config/small-zod.js";
import { loadApplication } from "../../core/application/application.js";
import { Controller } from "../../core/controller/controller.js";
import { seal, unseal } from "../../core/controller/snapshot/envelope.js";
import { folderWith } from "../support/command.js";

const { module: onSmall } = await runnerImport("./test/support/core-on-zod.ts", {
  resolve: { alias: [SMALL_ZOD] },
});
const onZod = { loadApplication, Controller };

// prettier-ignore
const ODD = [
  undefined, null, true, 0, -1, 1.5, 70_000, 2 ** 60, NaN, "", "7", "x", "😀", "5ms", "%MW1", "16#FF",
  [], [5, 1], [1, 2, 3], Array(40).fill("x"), {}, { length: 99 }, new Date(0), JSON.parse('{"__proto__":1}'),
];

/** `value` with one part, at any depth, replaced, left out or given a key too many. */
function* spoilt(value, odd = ODD) {
  yield* odd;
  if (typeof value !== "object" || value === null) return;
  const isList = Array.isArray(value);
  if (!isList) yield { ...value, colour: 1 };
  for (const [key, part] of Object.entries(value).slice(0, isList ? 2 : undefined)) {
    const rest = Object.entries(value).filter(([other]) => other !== key);
    yield isList ? value.toSpliced(key, 1) : Object.fromEntries(rest);
    for (const one of spoilt(part, odd))
      yield isList ? value.with(key, one) : { ...value, [key]: one };
  }
}

/** As text, since the order of keys counts in a snapshot. */
async function outcomeOf(work) {
  try {
    return JSON.stringify(await work(), (_, value) =>
      value instanceof Map || value instanceof Set ? [...value] : (value ?? String(value)),
    );
  } catch ({ name, message, diagnostics }) {
    return { name, message, diagnostics };
  }
}

/** `work` must take `sound`, and treat each spoiling of it alike on both. */
async function expectAlike(sound, work, odd) {
  expect(await outcomeOf(() => work(onZod, sound))).toBeTypeOf("string");
  let refused = 0;
  for (const given of [sound, ...spoilt(sound, odd)]) {
    const expected = await outcomeOf(() => work(onZod, given));
    expect(await outcomeOf(() => work(onSmall, given)), JSON.stringify(given)).toEqual(expected);
    refused += typeof expected !== "string";
  }
  expect(refused).toBeGreaterThan(0);
}

test("the core under test does run on the stand-in", () => {
  expect(onSmall.z.string().constructor.name).toBe(small.string().constructor.name);
  expect(onSmall.z.date).toBeUndefined();
});

test.each([
  { format: 1, name: "Pump", model: "TWDLCAA24DRF", clock: "2024-06-21T20:59:00" },
  { scan: { period: "10ms", watchdog: "100ms", autoStart: true }, memory: { words: 9, bits: 9 } },
  { firmware: { extends: "2.5", version: "2.6", features: { pid: true }, costs: { block: 50 } } },
  { symbols: { PUMP: "Q0.0" }, animationTables: { main: ["PUMP"] } },
  { modules: [{ type: "TWDAMM3HT", inputs: [{ signal: "unused", range: [1, 5] }] }, "TWDDDI8DT"] },
  { inputs: { "I0.2": { filter: "none", latch: true } } },
  { events: [{ source: "I0.3", edge: "both", call: "SR0" }] },
  { ports: { 1: { protocol: "ascii", baud: 9600, endOfFrame: "a", modem: "ATZ" } } },
  { ethernet: { ip: "127.0.0.1", devices: [{ host: "localhost", port: 502 }] } },
  { schedules: [{ block: 1, output: "M1", from: "02-01", days: ["mon"], start: "08:00" }] },
  { objects: { TM0: { type: "TOF", preset: 5 }, DR0: { bits: ["M1", null], steps: [[0, true]] } } },
  { objects: { VFC0: { s0: 1, s1: 5, reflex: [[0, 1, 0]] }, KW0: 5 } },
  { objects: { PID0: { measure: "MW0", kp: 5, limits: { max: 9 }, output: "MW1" } } },
])("an application loads or is refused as on zod: %j", (settings) =>
  expectAlike(settings, (core, given) => {
    const list = "LD 1\nST %Q0.0\nEND\nSR0:\nLD 1\nST %M0\nRET";
    const { objects, warnings, ...application } = core.loadApplication({ list, ...given });
    const { scan, clock, profile, ports, ethernet, schedules, source } = application;
    const blocks = ["TM", "DR", "VFC", "PID"].map((family) => objects.find(family, 0));
    return [warnings, scan, clock, profile, ports, ethernet, schedules, source, blocks];
  }),
);

const RACK = { list: "LD 1\nST %Q0.0", modules: ["TWDAMM3HT"], memory: { words: 2 } };
const PLANT = { drive: "MW0", measure: "MW1", gain: 2, timeConstant: "5s", delay: "1s" };

test.each([
  ["pulses", { frequency: 5, duty: 0.2, count: 3 }, "I0.2"],
  ["plant", PLANT],
  ["fault", { missingModule: 1, flatBattery: true }],
])("the arguments of %s are taken or refused as on zod", async (method, sound, ...first) => {
  const plcs = new Map();
  for (const core of [onZod, onSmall]) plcs.set(core, await core.Controller.create(RACK));
  await expectAlike(sound, (core, given) => {
    // As a scenario or a socket gives them.
    plcs.get(core)[method](...first, JSON.parse(JSON.stringify(given ?? null)));
    return unseal(plcs.get(core).snapshot()).bench;
  });
});

test("a snapshot is restored or refused as on zod", async () => {
  const plc = await Controller.create(RACK);
  plc.plant(PLANT);
  plc.port(1).write([1]);
  const { application, state, ...parts } = unseal(plc.snapshot());
  const restored = async (core, given) =>
    unseal((await core.Controller.restore(seal({ application, state, ...given }))).snapshot());
  await expectAlike(parts, restored, ["x", -1.5]);
});

test("what the core's schemas seldom reach is as in zod too", () => {
  const schemas = (z) => [
    z.unknown(),
    z.custom(),
    z.int("whole").min(0, "least").max(9),
    z.string("text").min(1, "short").max(1, "long"),
    z.array(z.number("item"), "list").length(2, "two"),
    z.tuple([z.number("first"), z.number("second")], "pair"),
    z.record(z.string().regex(/^a/), z.number("value"), "record"),
    z.union([z.number().gt(1, "above"), z.string()], "either"),
    z.number("number").default(3).optional(),
    z.number("number").prefault("x").optional(),
    z.string("text").transform(Number).pipe(z.number("number")).nullable(),
    z.strictObject({ a: z.number("a") }, "object").extend({ b: z.literal(1, "b").default(1) }),
  ];
  const outcomes = (z) =>
    schemas(z).flatMap((field) =>
      [{}, ...[...ODD, { a: 1 }].map((field) => ({ field }))].map((given) => {
        const { data, error } = z.object({ field }).safeParse(given);
        // zod has English for a schema that gives no wording. The core shows none of it.
        const own = (message) => (message.includes(" ") ? "" : message);
        return error?.issues.map(({ path, message }) => [path, own(message)]) ?? data;
      }),
    );
  expect(outcomes(small)).toStrictEqual(outcomes(zod));
});

test("the build refuses a part of zod that the stand-in lacks, even in a schema made later", () => {
  const folder = folderWith({
    "faulty.ts": `import * as z from ${JSON.stringify(resolve("node_modules/zod/index.js"))};
      export const later = () => z.string().startsWith("%");
      export const plain = (text: string) => text.startsWith("%");
      export const day = z.date();`,
  });
  expect(() => checkZodUse([folder.path("faulty.ts")])).toThrow(
    /:\n.*faulty\.ts:2: zod's "startsWith"\n.*faulty\.ts:4: zod's "date"$/,
  );
});
