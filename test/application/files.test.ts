import { describe, expect, test } from "vitest";
import { applicationJsonSchema } from "../../core/application/json-schema.js";
import { Controller } from "../../core/index.js";
import { readApplication } from "../../host/node/index.js";
import { folderWith } from "../support/command.js";

async function open(files, name = Object.keys(files)[0]) {
  return Controller.create(await readApplication(folderWith(files).path(name)));
}

/** Each error as "file:line:column message". */
async function errorsIn(files) {
  const { diagnostics } = await open(files).then(
    () => ({ diagnostics: [] }),
    (error) => error,
  );
  return diagnostics
    .filter(({ severity }) => severity === "error")
    .map(
      ({ file, line, column, message }) => `${file.split("/").at(-1)}:${line}:${column} ${message}`,
    );
}

describe("an application file", () => {
  test("brings its program, symbols, constants and profile from the files beside it", async () => {
    const plc = await open({
      "plant/a.twido.yaml": [
        "program: src\\a.il",
        "firmware: unit.json",
        "symbols: { TOTAL: %MW0 }",
        "objects: { KW0: 16#FF, %KF2: 1.5, KW4:2: [7, 8], tm0: { type: tof, base: 100 ms } }",
      ].join("\n"),
      "plant/src/a.il": "LD 1\n[TOTAL := 5]\n[TOTAL := TOTAL / %MW1]",
      "plant/unit.json": '{ "format": 1, "extends": "2.5", "quirks": { "divideByZero": "zero" } }',
    });
    plc.scan();
    expect(["TOTAL", "KW0", "KF2", "KW5"].map((one) => plc.get(one))).toEqual([0, 255, 1.5, 8]);
  });

  test("has its configuration and its program checked in one pass, each at its own place", async () => {
    const errors = await errorsIn({
      "a.twido.yaml": [
        "modle: TWDLCAA10DRF",
        "scan: { period: 1ms }",
        "objects:",
        "  TM7: { base: 1ms, presett: 3 }",
        "  TM8: { base: 1ms }",
        "  KW0: #FF",
        "list: |",
        "  LD %I0.0",
        "    ST %I0.1",
      ].join("\n"),
    });
    expect(errors).toEqual([
      expect.stringMatching(/^a.twido.yaml:1:1 modle: .*Did you mean model\?/),
      expect.stringMatching(/^a.twido.yaml:2:17 scan.period: .*2 ms to 150 ms/),
      expect.stringMatching(/^a.twido.yaml:4:21 objects.TM7.presett: .*Did you mean preset\?/),
      expect.stringMatching(/^a.twido.yaml:5:16 objects.TM8.base: Only %TM0 to %TM4/),
      expect.stringMatching(/^a.twido.yaml:6:3 objects.KW0: .*# begins a comment/),
      expect.stringMatching(/^a.twido.yaml:9:8 %I0.1 is read-only/),
    ]);
  });

  test.each([
    ["program: gone.il", /1:10 program: Cannot read .*gone.il: there is no such file/],
    ["program: a.il\nlist: NOP", /2:7 list: .*not both/],
    ["name: Empty", /There is no program/],
    ["", /is a mapping/],
    ["list: NOP\nlist: END", /2:1 This key is given twice/],
    ["list: NOP\nscan: { period: 10ms", /not valid YAML/],
    ["list: NOP\nformat: 2", /2:9 format: .*later twido-emulator/],
    ["list: NOP\nfirmware: 9.9", /There is no firmware 9.9/],
    ["list: NOP\nmodel: TWDLCAA24DRG", /Did you mean TWDLCAA24DRF\?/],
    ["list: NOP\nmodules: [TWDDDI16DX]", /2:11 modules\[0\]: .*Did you mean TWDDDI16DT\?/],
    ["list: NOP\nscan: { period: 10 }", /with its unit/],
    ["list: NOP\nobjects: { KD0: 1, KW1: 2 }", /%KW1 and %KD0 both use %KW1/],
    ["list: NOP\nobjects: { MW0: 1 }", /%MW0 has no settings/],
    ["list: NOP\nsymbols: { a: M0, A: M1 }", /letter case makes no difference/],
  ])("%j is refused", async (text, message) => {
    expect(await errorsIn({ "a.twido.yaml": text })).toEqual([expect.stringMatching(message)]);
  });

  test("has an error in its program or profile reported in that file", async () => {
    const files = { "a.twido.yaml": "program: a.il", "a.il": "LD 1\r\nFOO" };
    expect(await errorsIn(files)).toEqual([expect.stringMatching(/^a.il:2:1 FOO/)]);
    const profile = {
      "a.yaml": "list: NOP\nfirmware: p.json",
      "p.json": '{\n"costs": { "boolean": 0 } }',
    };
    expect(await errorsIn(profile)).toEqual([expect.stringMatching(/^p.json:2:12 costs.boolean/)]);
  });
});

describe("a list file", () => {
  const text = "(* Zähler *)\r\n000 ld 1\r\n001 [ %mw0 := #7F ] (* one\r\ntwo *) \r\n";
  test.each([
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text, "latin1")],
  ])("opens in %s", async (_, bytes) => {
    const plc = await open({ "a.il": bytes });
    plc.scan();
    expect(plc.get("MW0")).toBe(127);
  });

  test("never loses instructions to a comment that was left open", async () => {
    const errors = await errorsIn({ "a.il": "LD 1 (* open\nST %M0\nST %M1 (* closed *)" });
    expect(errors).toEqual([expect.stringMatching(/^a.il:1:6 This comment is never closed/)]);
  });

  test("is told from a binary file", async () => {
    await expect(open({ "a.bin": Buffer.from([1, 2, 0, 0, 200]) })).rejects.toThrow(
      "not a text file",
    );
  });
});

test("the JSON Schema describes the keys, and closes the rest", () => {
  const { properties, additionalProperties } = applicationJsonSchema();
  expect(additionalProperties).toBe(false);
  expect(properties.model.enum).toContain("TWDLMDA20DRT");
  expect(properties.objects.patternProperties["^%?TM[0-9]+$"].properties.preset.maximum).toBe(9999);
});

test.each([
  ["modules: [{ type: TWDAMM3HT, inputs: [signal: 10] }]", "10 is not allowed. Use a signal"],
  ["machine: { a: { type: lamp, when: Q0.0, at: [100, 0] } }", "Use a whole number from 0 to 99"],
  ["machine: { a: { type: lamp, when: Q0.0, at: [0, 1.5] } }", "Use a whole number from 0 to 99"],
])("%s is told what it may hold", async (keys, message) => {
  const errors = await errorsIn({ "a.twido.yaml": `list: END\n${keys}` });
  expect(errors).toEqual([expect.stringContaining(message)]);
});

test("an empty profile is said to be empty", async () => {
  const errors = await errorsIn({ "a.twido.yaml": "list: END\nfirmware: u.json", "u.json": "" });
  expect(errors).toEqual([expect.stringMatching(/u\.json is empty/)]);
});
