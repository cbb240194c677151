// Random grids, and two models that share nothing with the conversion: a relay circuit, and an
// accumulator with its stacks.

import fc from "fast-check";
import { newBlock, newRung } from "../../core/ladder/index.js";
import { BLOCK_FAMILIES } from "../../core/language/block-families.js";
import { oneOf, upTo } from "../engines/operands.js";

export const CONTACTS = 5;
const [ROWS, LAST] = [7, 10];
const key = (row, column) => `${row} ${column}`;
const chance = (percent) => fc.noBias(upTo(99)).map((n) => n < percent);
const table = (item, columns) => {
  const exactly = (one, length) => fc.array(one, { minLength: length, maxLength: length });
  return exactly(exactly(item, columns), ROWS);
};

const link = { kind: "link" };
const contact = fc.record({
  kind: fc.constant("contact"),
  operand: fc.noBias(upTo(CONTACTS - 1)).map((n) => `%M${n}`),
  modifier: oneOf("", "", "N"),
  xor: chance(3),
});
const part = fc.noBias(
  fc.oneof(
    { arbitrary: contact, weight: 30 },
    { arbitrary: fc.constant(link), weight: 30 },
    { arbitrary: fc.constant(undefined), weight: 12 },
    { arbitrary: oneOf({ kind: "open" }, { kind: "short" }), weight: 2 },
  ),
);

/** Parts and vertical links scattered over the top left of a grid, with wires on to the coils. */
export const scatteredGrid = fc
  .noBias(
    fc.record({
      parts: table(part, LAST),
      joins: oneOf(table(chance(25), LAST + 1), table(chance(50), LAST + 1)),
      coils: table(chance(50), 1),
      height: fc.integer({ min: 2, max: ROWS }),
      width: fc.integer({ min: 2, max: LAST }),
      blockAt: oneOf(undefined, undefined, fc.integer({ min: 0, max: 4 })),
    }),
  )
  .map(({ parts, joins, coils, height, width, blockAt }) => {
    const rung = newRung();
    const inBlock = (column) => column === blockAt || column === blockAt + 1;
    for (let row = 0; row < height; row++) {
      for (let column = 0; column <= LAST; column++) {
        const coil = coils[row][0] && { kind: "coil", type: "ST", operand: `%Q0.${row}` };
        const one = column === LAST ? coil : column < width ? parts[row][column] : link;
        if (one && !inBlock(column)) rung.elements.push({ ...one, row, column });
        const fits = row < height - 1 && column > 0 && column <= width && column !== blockAt + 1;
        if (fits && joins[row][column]) rung.verticals.push({ row, column });
      }
    }
    const block = newBlock(BLOCK_FAMILIES.get("C"), "%C0");
    if (blockAt !== undefined) rung.elements.push({ ...block, row: 0, column: blockAt });
    return rung;
  });

/** The points that power reaches. `passes(element, fed)` is what an element gives to its right. */
function sweep({ elements, verticals }, passes, outputs) {
  const live = new Set(Array.from({ length: ROWS }, (_, row) => key(row, 0)));
  for (let column = 0; column <= LAST; column++) {
    const here = verticals.filter((one) => one.column === column);
    for (const { row } of here.flatMap(() => here)) {
      const ends = [key(row, column), key(row + 1, column)];
      if (ends.some((end) => live.has(end))) ends.forEach((end) => live.add(end));
    }
    for (const element of elements.filter((one) => one.column === column)) {
      const { kind, row } = element;
      if (kind === "block") {
        for (const pin of element.outputs)
          if (outputs[pin.name]) live.add(key(pin.row, column + 2));
      } else if (passes(element, live.has(key(row, column)))) live.add(key(row, column + 1));
    }
  }
  return live;
}

const isClosed = ({ kind, operand, modifier }, bits) =>
  kind === "contact" ? bits[operand] !== (modifier === "N") : kind !== "open";

/** What each coil and block input gets, if power goes from left to right. */
export function solveCircuit(rung, bits) {
  const passes = (one, fed) => (one.xor ? fed !== isClosed(one, bits) : fed && isClosed(one, bits));
  return levelsOf(rung, sweep(rung, passes, bits));
}

/** The same for real relays, through which current goes either way. */
export function solveRelays(rung, bits) {
  const wires = [
    ...rung.verticals.map(({ row, column }) => [key(row, column), key(row + 1, column)]),
    ...rung.elements
      .filter((one) => one.kind !== "coil" && isClosed(one, bits))
      .map(({ row, column }) => [key(row, column), key(row, column + 1)]),
  ];
  const live = new Set(Array.from({ length: ROWS }, (_, row) => key(row, 0)));
  for (const point of live) {
    for (const ends of wires) if (ends.includes(point)) ends.forEach((end) => live.add(end));
  }
  return levelsOf(rung, live);
}

function levelsOf({ elements }, live) {
  const ends = elements.flatMap(({ kind, operand, row, column, inputs = [] }) => {
    if (kind === "coil") return [[operand, row, column]];
    return inputs.map((pin) => [pin.name, pin.row, column]);
  });
  return ends
    .filter(([, row, column]) => live.has(key(row, column)))
    .map(([name]) => name)
    .sort();
}

/** Deletes what hangs loose, as a user would. */
export function tidy(rung) {
  for (;;) {
    const { elements, verticals } = rung;
    const block = elements.find(({ kind }) => kind === "block");
    const fed = sweep(rung, (_, isFed) => isFed, { E: true, D: true, F: true });
    const hasPin = (row, column) => column === block?.column && row < block.inputs.length;
    const has = (cells, row, column) =>
      cells.some((one) => one !== block && one.row === row && one.column === column);
    const leadsOn = (row, column, step) =>
      has(elements, row, column) ||
      hasPin(row, column) ||
      [-1, 1].some(
        (way) =>
          way !== -step &&
          has(verticals, Math.min(row, row + way), column) &&
          leadsOn(row + way, column, way),
      );
    const isHeld = (row, column, further) =>
      has(elements, row, column) ||
      has(elements, row, column - 1) ||
      has(verticals, further, column) ||
      hasPin(row, column) ||
      (column === block?.column + 2 && row < block.outputs.length);
    const next = {
      ...rung,
      elements: elements.filter(({ kind, row, column }) => {
        return (
          kind === "block" ||
          (fed.has(key(row, column)) && (kind === "coil" || leadsOn(row, column + 1, 0)))
        );
      }),
      verticals: verticals.filter(({ row, column }) => {
        return (
          fed.has(key(row, column)) &&
          isHeld(row, column, row - 1) &&
          isHeld(row + 1, column, row + 1)
        );
      }),
    };
    if (next.elements.length + next.verticals.length === elements.length + verticals.length)
      return rung;
    rung = next;
  }
}

/** Runs a Boolean list once: the coils and inputs that get a 1, and what each line saw. */
export function runList(text, bits) {
  const [powered, seen, stack, parentheses] = [[], new Map(), [], []];
  const OPERATORS = {
    LD: (_, b) => b,
    AND: (a, b) => a && b,
    OR: (a, b) => a || b,
    XOR: (a, b) => a !== b,
  };
  let accumulator = false;
  text.split("\n").forEach((line, index) => {
    const [mnemonic, name] = line.split(/ +/);
    const operand = name === "1" || !!bits[name];
    const [, operator, opens, not] = /^(LD|AND|OR|XOR)(\(?)(N?)$/.exec(mnemonic) ?? [];
    if (opens) parentheses.push([operator, accumulator]);
    if (operator) accumulator = OPERATORS[opens ? "LD" : operator](accumulator, operand !== !!not);
    else if (mnemonic === ")") {
      const [joins, before] = parentheses.pop();
      accumulator = OPERATORS[joins](before, accumulator);
    } else if (mnemonic === "MPS") stack.push(accumulator);
    else if (mnemonic === "MRD") accumulator = stack.at(-1);
    else if (mnemonic === "MPP") accumulator = stack.pop();
    else if (accumulator && /^(ST|R|S|CU|CD)$/.test(mnemonic)) powered.push(name ?? mnemonic);
    seen.set(index + 1, { operand, accumulatorAfter: accumulator });
  });
  return { powered: powered.sort(), seen };
}
