import { expect } from "vitest";
import { diagnose, scanWith } from "../support/controllers.js";

/** List text with `;` for a line break, so that a rung fits on one line. */
export const il = (...rungs) => rungs.join(";").replace(/; */g, "\n");

export const quirks = (chosen) => ({ firmware: { extends: "2.5", quirks: chosen } });

export const range = (length) => Array.from({ length }, (_, index) => index);

/** The controller after one scan of `[operation]`. Constants among `given` are configured. */
export async function operate(load, operation, given = {}, settings = {}) {
  const entries = Object.entries(given);
  const objects = Object.fromEntries(entries.filter(([name]) => name.startsWith("K")));
  const plc = await load(`LD 1\n[${operation}]`, { memory: { words: 64 }, objects, ...settings });
  scanWith(plc, Object.fromEntries(entries.filter(([name]) => !name.startsWith("K"))));
  return plc;
}

/** The objects that `expected` names, in its shape. */
export const valuesOf = (plc, expected) =>
  Object.fromEntries(Object.keys(expected).map((address) => [address, plc.get(address)]));

/**
 * Plays a timing diagram, one digit a scan, and draws the `watched` objects the same way:
 * `play(plc, { "I0.0": "0110" }, "Q0.0")` gives `{ "Q0.0": "0100" }`.
 */
export function play(plc, inputs, watched) {
  const drawn = Object.fromEntries(watched.split(" ").map((address) => [address, ""]));
  for (const scan of range(Object.values(inputs)[0].length)) {
    for (const [address, levels] of Object.entries(inputs)) plc.set(address, Number(levels[scan]));
    plc.scan();
    for (const address of Object.keys(drawn)) drawn[address] += plc.get(address);
  }
  return drawn;
}

/** Scans every combination of the inputs, and compares the outputs with `model`'s. */
export function expectTruthTable(plc, inputs, outputs, model) {
  const names = inputs.split(" ");
  for (const row of range(2 ** names.length)) {
    const levels = names.map((_, position) => (row >> position) & 1);
    scanWith(plc, Object.fromEntries(names.map((name, position) => [name, levels[position]])));
    const actual = outputs.split(" ").map((address) => plc.get(address));
    expect(actual, `${inputs} = ${levels}`).toEqual([model(...levels)].flat().map(Number));
  }
}

/** A repeatable stream of signed 32-bit numbers (xorshift). */
export function randomFrom(seed) {
  return () => {
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    return (seed ^= seed << 5);
  };
}

export async function expectClean(list, settings = {}) {
  expect(await diagnose(list, settings), list).toEqual({ errors: [], warnings: [] });
}

/** Exactly one error, so that a false one after it is noticed too. */
export async function expectRefused(list, message, settings = {}) {
  const { errors } = await diagnose(list, settings);
  const messages = errors.map((error) => error.message);
  expect(messages, list).toEqual([expect.stringMatching(message)]);
}
