import fc from "fast-check";
import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { conductorAt, conductorOfLine, powerFlow, toLadder } from "../../core/ladder/index.js";
import { CONTACTS, runList, scatteredGrid, solveCircuit, solveRelays, tidy } from "./circuits.js";
import { list, write } from "./sketches.js";

const SEED = Number(process.env.SEED ?? 20_050_412);
const RUNS = Number(process.env.RUNS ?? 2000);

/** Every setting of the contacts, with a counter's outputs varying among them. */
const SETTINGS = Array.from({ length: 2 ** CONTACTS }, (_, word) => {
  const contacts = Array.from({ length: CONTACTS }, (_, n) => [`%M${n}`, !!((word >> n) & 1)]);
  return { ...Object.fromEntries(contacts), E: word % 3 > 0, D: word % 5 > 1, F: word % 7 > 2 };
});

function poweredEnds(rung, lit) {
  const ends = rung.elements.flatMap((element) => {
    const { kind, operand, column, inputs = [] } = element;
    if (kind === "coil") return lit.has(conductorAt(element, "body")) ? operand : [];
    const fed = inputs.filter(({ row }) => lit.has(conductorAt({ row, column }, "in")));
    return fed.map(({ name }) => name);
  });
  return ends.sort();
}

async function expectControllerToAgree(rung, text) {
  const source = { list: text, memory: { bits: 8 } };
  const plc = await Controller.create(source, { engine: "interpreter" });
  const outputs = Array.from({ length: 7 }, (_, n) => `%Q0.${n}`);
  const results = SETTINGS.map((_, word) => {
    plc.set("%M0:8", word);
    plc.scan();
    return outputs.filter((output) => plc.get(output));
  });
  expect(results).toEqual(SETTINGS.map((bits) => solveCircuit(rung, bits)));
}

test("a grid's list, and its power flow, do what its circuit does", { timeout: 0 }, async () => {
  const met = { "OR(": 0, "AND(": 0, MRD: 0, XOR: 0, OUT_BLK: 0, refused: 0 };

  const property = fc.asyncProperty(scatteredGrid.map(tidy), async (rung) => {
    const { text, refusals } = write(rung);
    if (refusals.length > 0) {
      met.refused++;
      return void expect(refusals[0].reason).toMatch(/stay apart|XOR|one circuit|be joined/);
    }
    if (text === "") return;
    for (const word of Object.keys(met)) met[word] += text.includes(word);

    const expected = SETTINGS.map((bits) => solveCircuit(rung, bits));
    const runs = SETTINGS.map((bits) => runList(text, bits));
    expect(runs.map(({ powered }) => powered)).toEqual(expected);

    const [redrawn, ...more] = toLadder(text).rungs;
    expect([redrawn.form, more]).toEqual(["ladder", []]);
    const flows = runs.map(({ seen }) => powerFlow(redrawn, (line) => seen.get(line)));
    expect(flows.map((lit) => poweredEnds(redrawn, lit))).toEqual(expected);

    if (text.includes("BLK")) return;
    await expectControllerToAgree(rung, text);
    // No accepted grid has a sneak path, so an electrician reads it as the controller does.
    if (!text.includes("XOR"))
      expect(SETTINGS.map((bits) => solveRelays(rung, bits))).toEqual(expected);
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: !process.env.SHRINK });

  for (const [word, count] of Object.entries(met)) expect(count, word).toBeGreaterThan(RUNS / 400);
});

test("an untidy grid is either written or refused at a cell that holds something", () => {
  const property = fc.property(scatteredGrid, (rung) => {
    const { text, refusals } = write(rung);
    if (text !== undefined) return void expect(refusals).toEqual([]);
    const [{ cell, reason }] = refusals;
    if (/be joined/.test(reason)) return;
    expect([...rung.elements, ...rung.verticals]).toContainEqual(expect.objectContaining(cell));
  });
  fc.assert(property, { seed: SEED, numRuns: RUNS / 4, endOnFailure: true });
});

function flowOf(text, bits, lastLine = Infinity) {
  const { seen } = runList(list(text), bits);
  const [rung] = toLadder(list(text)).rungs;
  return powerFlow(rung, (line) => (line <= lastLine ? seen.get(line) : undefined));
}

test("power stops at an open contact, though a closed one beyond it shows as closed", () => {
  const lit = flowOf("LD A; OR B; AND C; ANDN D; ST Q", { B: true });
  expect([...lit].sort()).toEqual(
    ["0:0:in", "1:0:in", "1:0:body", "1:0:out", "0:1:down", "0:1:in", "0:2:body"].sort(),
  );
});

test("what did not run carries no power", () => {
  expect(flowOf("LD A; ST Q", { A: true }, 0).size).toBe(0);
  const lit = flowOf("LD A; JMPC %L1; ST Q", { A: true }, 2);
  expect([0, 1].map((row) => lit.has(conductorAt({ row, column: 10 }, "body")))).toEqual([
    true,
    false,
  ]);
});

test("a list rung lights the lines that leave a 1", () => {
  expect([...flowOf("LD A; NOP; AND B; ST Q", { A: true })]).toEqual([1, 2].map(conductorOfLine));
});
