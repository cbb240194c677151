// Damaged input of every kind ends in a result or in a message, never in a crash.
// SEED and RUNS in the environment make it a longer search.

import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ApplicationError, Controller } from "../../core/index.js";
import { toRtu, toTcp } from "../../core/comms/modbus/frames.js";
import { InputError } from "../../core/text/diagnostics.js";
import { readApplicationFrom } from "../../host/read-application.js";
import { firstFrame } from "../../host/rtu-reassembly.js";

const SETTINGS = {
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 60),
  endOnFailure: true,
};
const EXAMPLES = "firmware-images/applications";
const SPARES = [
  "",
  "0",
  "-1",
  "99999999999",
  "1e400",
  "%",
  "(",
  ")",
  "[",
  "]",
  "{",
  "}",
  "<",
  "</",
  ">",
  "&",
  "*",
  ":",
  ":=",
  "#",
  '"',
  "\n",
  "null",
  "__proto__",
  "constructor",
  "é",
  "\u001b",
];

/** The text with a few of its words replaced by others of its own, or by awkward ones. */
function damaged(text) {
  const words = text.split(/(\w+|\s+)/).filter(Boolean);
  const word = fc.nat(words.length - 1).map((at) => words[at]);
  const edit = fc.tuple(
    fc.noBias(fc.nat(words.length - 1)),
    fc.oneof(word, fc.constantFrom(...SPARES)),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 4 })
    .map((edits) => edits.reduce((all, [at, other]) => all.with(at, other), words).join(""));
}

test.each([
  ...["mixer.il", "stepper.il", "oven.twido.yaml", "stepper.twido.yaml"].map(
    (name) => `${EXAMPLES}/${name}`,
  ),
  ...["conveyor.smbp", "Twido1.xtwd", "suite-export.txt"].map(
    (name) => `test/import/samples/${name}`,
  ),
])("%s, damaged, runs or is refused", async (path) => {
  let refused = 0;
  const property = fc.asyncProperty(damaged(readFileSync(path, "latin1")), async (text) => {
    const files = {
      beside: (_, name) => name,
      async read(name) {
        if (name === path) return Buffer.from(text, "latin1");
        if (/^(oven|stepper)\.il$/.test(name)) return readFileSync(`${EXAMPLES}/${name}`);
        throw new InputError(`Cannot read ${name}.`);
      },
    };
    try {
      const plc = await Controller.create(await readApplicationFrom(path, files));
      plc.scan(3);
      expect(plc.scans).toBe(3);
    } catch (error) {
      if (!(error instanceof ApplicationError || error instanceof InputError)) throw error;
      expect(error.message).not.toMatch(/\[object Object]|undefined|NaN/);
      refused++;
    }
  });
  await fc.assert(property, SETTINGS);
  expect(refused).toBeGreaterThan(0);
});

const byte = fc.oneof(fc.nat(20), fc.nat(255));
const message = fc
  .tuple(
    fc.constantFrom(0, 1, 2),
    fc.constantFrom(1, 2, 3, 4, 5, 6, 15, 16, 43, 0, 200),
    fc.array(byte, { maxLength: 12 }),
  )
  .map((parts) => parts.flat());
const traffic = fc.array(
  fc.oneof(
    message.map(toRtu),
    message.map((one) => toTcp(1, one)),
    fc.array(byte, { maxLength: 700, size: "max" }),
  ),
  { maxLength: 6 },
);

test("after any bytes on its ports the controller still answers, and nothing but %M and %MW has changed", async () => {
  const source = {
    list: "LD 1\n[%MW0 := %KW0]\nLD %I0.0\nST %Q0.0",
    objects: { KW0: 7 },
    memory: { words: 16, bits: 16 },
    scan: { period: "20ms" },
  };
  const property = fc.asyncProperty(traffic, async (pieces) => {
    const plc = await Controller.create(source);
    const client = plc.connect();
    for (const piece of pieces) {
      for (const end of [plc.port(1), client]) end.write(piece);
      plc.run("500ms");
      expect(firstFrame(piece, 1)).toBeLessThanOrEqual(piece.length);
    }
    plc.port(1).read();
    plc.port(1).write([1, 3, 0, 0, 0, 1, 0x84, 0x0a]);
    plc.run("100ms");
    expect([...plc.port(1).read()]).toEqual([1, 3, 2, 0, 7, 0xf9, 0x86]);
    expect([plc.state, plc.get("KW0"), plc.get("Q0.0")]).toEqual(["RUN", 7, 0]);
  });
  await fc.assert(property, SETTINGS);
});

test("a port address in a TwidoSuite project that is no number is named as it stands", async () => {
  const text = readFileSync("test/import/samples/Twido1.xtwd", "latin1").replace(
    /Address>\d+</g,
    "Address>two<",
  );
  const source = await readApplicationFrom("a.xtwd", {
    read: async () => Buffer.from(text, "latin1"),
  });
  await expect(Controller.create(source)).rejects.toThrow(
    /ports\.2\.address: "two" is not allowed/,
  );
});
