// The steps that check a condition: now, until it holds, or for as long as it does.

import { type Condition, expecting, readCondition } from "../../core/conditions/condition.js";
import { expectationsOf, formulaOf } from "../../core/conditions/expected.js";
import { joined, nodesOf } from "../../core/conditions/formula.js";
import { byAddress, forEachAddress } from "../../core/controller/stimuli.js";
import type { Twido } from "../../core/controller/twido.js";
import { isInput, isOutput, terminalOf } from "../../core/cpu/terminals.js";
import { type Mismatch, mismatchesOf, Watch } from "../../core/cpu/watch.js";
import type { PlcObject } from "../../core/language/objects.js";
import type { KeyReport } from "../../core/schema/validate.js";
import { isMapping } from "../../core/text/plain-data.js";

/** Returns what was not as expected, if it checks anything, and may tell the condition. */
export type Action = (() => Mismatch[] | void) & { condition?: Condition };

type Prepare = (
  twido: Twido,
  given: unknown,
  report: KeyReport,
  limit: bigint,
) => Action | undefined;

const itself = (object: PlcObject): PlcObject => object;

function conditionAt(
  twido: Twido,
  given: unknown,
  report: KeyReport,
  at: (object: PlcObject) => PlcObject,
): Condition | undefined {
  if (given !== null && !isMapping(given)) {
    const condition = report.attempt(() => readCondition(given, twido.table));
    // In text, an output is its terminal already.
    for (const node of condition ? nodesOf(condition.formula) : [])
      if (node.kind === "object" && isInput(node.object)) node.object = at(node.object);
    return condition;
  }
  const expectations = forEachAddress(
    twido,
    report.validate(byAddress, given) ?? {},
    report,
    (object, value) => expectationsOf(twido.table, at(object), value),
  );
  return report.attempt(() => expecting(expectations.flat()));
}

/** `wait` lets the step's time pass, before the condition is asked. */
function checking(
  wait?: (
    twido: Twido,
    watch: Watch,
    until: bigint,
    condition: Condition,
    report: KeyReport,
  ) => void,
  at = itself,
): Prepare {
  return (twido, given, report, limit) => {
    const condition = conditionAt(twido, given, report, at);
    // From the start of the test, so that an edge has its scan before.
    const watch = condition && report.attempt(() => new Watch(twido.cpu, condition.formula));
    if (!watch) return undefined;
    const action = (): Mismatch[] => {
      wait?.(twido, watch, twido.clock + limit, condition, report);
      return watch.holds ? [] : mismatchesOf(twido.cpu, condition);
    };
    return Object.assign(action, { condition });
  };
}

/** A mapping reads an output's image, which may hold while its terminal does not. */
function hold(
  twido: Twido,
  watch: Watch,
  until: bigint,
  condition: Condition,
  report: KeyReport,
): void {
  const all = "expectations" in condition ? condition.expectations : [];
  const outputs = all.filter(({ object }) => isOutput(object));
  if (outputs.length === 0) return void twido.runUntil(watch, { until }, false);
  const pins = outputs.map((one) => ({ ...one, object: terminalOf(one.object) }));
  const terminals = new Watch(twido.cpu, joined("and", pins.map(formulaOf), 1));
  terminals.callAt(false);
  let differing: Mismatch | undefined;
  const isOver = (): boolean => {
    if (differing || !terminals.hasCalled) return false;
    [differing] = mismatchesOf(twido.cpu, expecting(pins));
    terminals.callAt(undefined);
    return false;
  };
  twido.runUntil(watch, { until, isOver }, false);
  terminals.close();
  if (!differing || !watch.holds) return;
  const terms = outputs.map(({ object, min, max }) => {
    const name = twido.table.names.nameOf(object);
    if (min === max)
      return object.type === "bit" ? `${min ? "" : "not "}${name}` : `${name} = ${min}`;
    return [min > -Infinity && `${name} >= ${min}`, max < Infinity && `${name} <= ${max}`]
      .filter(Boolean)
      .join(" and ");
  });
  report.warn(
    `The image of ${differing.label} held, but its terminal was ${differing.actual}. To check the terminal, write the condition as text: hold: "${terms.join(" and ")}".`,
  );
}

export const prepareExpect = checking();
export const preparePins = checking(undefined, terminalOf);
export const prepareUntil = checking((twido, watch, until) => twido.runUntil(watch, { until }));
export const prepareHold = checking(hold);
