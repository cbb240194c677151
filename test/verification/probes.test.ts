import { expect, test } from "vitest";
import { loadApplication } from "../../core/application/application.js";
import { QUIRK_CHOICES } from "../../core/application/quirks.js";
import { BASES } from "../../core/hardware/bases.js";
import { usesOf } from "../../core/language/program.js";
import { calibrate } from "../../host/verification/calibrate.js";
import { differencesOf } from "../../host/verification/comparison.js";
import { probesFor } from "../../host/verification/probes/catalogue.js";
import { RULING_NAMES } from "../../host/verification/rulings.js";
import { verify } from "../../host/verification/verify.js";
import { probeNamed, PROBES, recordingOf } from "./support.js";

const BEHAVIOUR = PROBES.filter(({ questions }) => questions);
const FLIPS = Object.entries(QUIRK_CHOICES).flatMap(([name, [, ...others]]) =>
  others.map((choice) => [name, choice]),
);

// timing-pid is cyclic on purpose.
const CYCLIC_PID = expect.stringContaining("needs a periodic scan");

test("every probe fits its base, and names no input or output", () => {
  const kinds = new Map([...BASES.values()].map((base) => [base.typeCode, base]));
  for (const base of kinds.values()) {
    for (const { name, source } of probesFor(base)) {
      const { warnings, program } = loadApplication(source);
      expect(
        warnings.map(({ message }) => message),
        `${name} on ${base.model}`,
      ).toEqual(name === "timing-pid" ? Array(4).fill(CYCLIC_PID) : []);
      expect(
        program.flatMap((one) => usesOf(one).writes).filter(({ slot }) => slot !== undefined),
      ).toEqual([]);
      expect(JSON.stringify(source)).not.toMatch(/[%"][IQ]W?\d/);
    }
  }
});

test("every ruling has a question", async () => {
  const { recording } = await recordingOf(probeNamed("arithmetic"));
  const asked = [...BEHAVIOUR.flatMap(({ questions }) => questions), ...recording.reads].map(
    ({ ruling }) => ruling,
  );
  expect(RULING_NAMES.filter((name) => !asked.includes(name))).toEqual(["costs"]);
});

test("no answer depends on the unit's speed", async () => {
  const costs = { scan: 4_000_000, boolean: 9000, word: 30_000, block: 100_000 };
  for (const probe of BEHAVIOUR) {
    const { comparisons } = await verify(await recordingOf(probe, { costs }));
    expect(differencesOf(comparisons), probe.name).toEqual([]);
  }
});

test.each(FLIPS)(
  "with %s at %s, verify names just that ruling and calibrate recovers it",
  async (name, choice) => {
    const files = [];
    const named = new Set();
    for (const probe of BEHAVIOUR) {
      const file = await recordingOf(probe, { quirks: { [name]: choice } });
      const differences = differencesOf(
        (await verify(file, { engine: "interpreter" })).comparisons,
      );
      for (const { ruling } of differences) named.add(ruling);
      if (differences.length > 0) files.push(file);
    }
    expect([...named]).toEqual([name]);

    const { quirks, unexplained } = await calibrate(files);
    expect(
      Object.entries(quirks).filter(([key, value]) => value !== QUIRK_CHOICES[key][0]),
    ).toEqual([[name, choice]]);
    expect(unexplained).toEqual([]);
  },
);

test("all quirks flipped at once are all recovered", async () => {
  const flipped = Object.fromEntries(FLIPS);
  const files = await Promise.all(
    BEHAVIOUR.map((probe) => recordingOf(probe, { quirks: flipped })),
  );
  const { profile, unexplained } = await calibrate(files);
  expect(profile.quirks).toEqual(flipped);
  expect(unexplained).toEqual([]);
  expect(profile.calibration.quirks.divideByZero).toBe("measured on an emulator, not hardware");
});

test("an answer that no quirk gives is reported, and its quirk is left unmeasured", async () => {
  const file = await recordingOf(probeNamed("arithmetic"));
  file.recording.results[0].value = -1;
  file.recording.results.find(({ ruling }) => ruling === "rotation").value = 4;
  const { profile, unexplained } = await calibrate([file]);
  expect(profile.quirks).not.toHaveProperty("divideByZero");
  expect(profile.calibration.unexplained).toEqual(unexplained);
  expect(unexplained).toEqual([
    expect.stringMatching(/%MW40 at scan 1: the unit has -1, the emulator 77.*divideByZero/),
    expect.stringMatching(/the unit has 4, the emulator 3.*rotation.*not a quirk/),
  ]);
});

test("power-up is not measured unless the power was cut", async () => {
  const file = await recordingOf(probeNamed("power-up"), { quirks: { compactPowerUp: "cold" } });
  file.recording.powerCycled = undefined;
  expect(await calibrate([file])).toMatchObject({
    unexplained: [],
    profile: { quirks: expect.not.objectContaining({ compactPowerUp: expect.anything() }) },
  });
});
