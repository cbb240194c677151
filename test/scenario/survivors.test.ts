// Mutants are made without loading their text, and some are never tried. Neither may change who survives.

import fc from "fast-check";
import { expect, test } from "vitest";
import { loadApplication } from "../../core/application/application.js";
import { Controller } from "../../core/index.js";
import { hasPassed } from "../../host/scenario/result.js";
import { mutantsOf, mutated } from "../../host/variations/mutants.js";
import { findSurvivors } from "../../host/variations/survivors.js";
import { trialsInTurn } from "../../host/variations/variation.js";
import { check } from "../engines/support.js";
import { open } from "./support.js";

const SETTINGS = {
  scan: { period: "10ms" },
  memory: { words: 2, bits: 4 },
  objects: { TM0: { base: "10ms", preset: 4 }, C0: { preset: 1 } },
};
const INPUTS = ["%I0.0", "%I0.1", "%I0.2"];
const WATCHED = ["Q0.0", "Q0.1", "M0", "M1", "MW0"];

const oneOf = fc.constantFrom;
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const contact = (...stems) =>
  joined(
    oneOf(...stems),
    fc.oneof(
      joined(oneOf(" ", "N "), oneOf(...INPUTS, "%M0", "%M1", "%Q0.0", "%TM0.Q", "%C0.D", "1")),
      joined(oneOf("R ", "F "), oneOf(...INPUTS, "%M0")),
      oneOf(" [%MW0 < 2]", " [%MW0 >= 2]", " [%MW0 = 2]"),
    ),
    oneOf("\n"),
  );
const rung = joined(
  contact("LD"),
  fc.oneof(
    oneOf("", "N\n", "XORN %M1\n"),
    contact("AND", "OR"),
    joined(contact("AND(", "OR("), contact("AND", "OR"), oneOf(")\n")),
  ),
  oneOf("ST %Q0.0", "STN %Q0.1", "S %M0", "R %M0", "ST %M1", "[INC %MW0]", "IN %TM0", "CU %C0"),
  oneOf("\n"),
);

/** Steps that give those levels to the inputs, and expect whatever the program then does. */
async function stepsFor(list, levels) {
  const plc = await Controller.create({ ...SETTINGS, list });
  return levels.flatMap((bits) => {
    const set = Object.fromEntries(INPUTS.map((input, at) => [input, (bits >> at) & 1]));
    for (const input of INPUTS) plc.set(input, set[input]);
    const checks = [1, 1, 4].flatMap((scans) => {
      plc.scan(scans);
      return [{ scans }, { expect: Object.fromEntries(WATCHED.map((one) => [one, plc.get(one)])) }];
    });
    return [{ set }, ...checks];
  });
}

test("the survivors are those mutants whose text passes the test", { timeout: 0 }, async () => {
  const property = fc.asyncProperty(
    joined(rung, rung, rung),
    fc.array(fc.nat(7), { minLength: 1, maxLength: 4 }),
    async (list, levels) => {
      const tests = [{ steps: await stepsFor(list, levels) }];
      const application = { ...SETTINGS, program: "p.il" };
      const scenario = await open({ application, tests }, {}, { "p.il": list });
      const passing = [];
      for (const mutant of mutantsOf(loadApplication({ ...SETTINGS, list }))) {
        const vary = (loaded) => loadApplication(mutated(loaded, mutant).source);
        if (hasPassed(await scenario.run(0, { vary }))) passing.push([mutant.line, mutant.change]);
      }
      const result = await scenario.run(0, { covers: true });
      const plain = [{ file: "a.yaml", index: 0, isOfWholeFile: true, result }];
      const { survived } = await findSurvivors(
        plain,
        trialsInTurn(async () => scenario),
      );
      expect(survived.map(({ line, change }) => [line, change])).toEqual(passing);
    },
  );
  await check(property, 0.03);
});
