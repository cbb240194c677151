// What led to a failure: the active steps, the last changes, and why the objects have their values.
// A test always runs the same way, so it is played again to look, and one that passes pays nothing.

import type { Condition } from "../../core/conditions/condition.js";
import { isMet } from "../../core/conditions/expected.js";
import { type Formula, isConnective, joined, objectsOf } from "../../core/conditions/formula.js";
import type { Twido } from "../../core/controller/twido.js";
import { isInput } from "../../core/cpu/terminals.js";
import { holdsNow } from "../../core/cpu/watch.js";
import { isPartValue, type PlcObject } from "../../core/language/objects.js";
import { stepsOf } from "../../core/language/program.js";
import { formatTime, toMilliseconds } from "../../core/text/duration.js";
import type { Why } from "../../core/why/types.js";
import { explain } from "../../core/why/why.js";
import type { Play } from "./play.js";
import type { Explanation } from "./result.js";
import { bitsUsedBy, signalsFor } from "./signals.js";

const MOST_SUSPECTS = 4;
const MOST_CHANGES = 8;
/** Tracing is slow, so it begins this many long stretches of scans before the failure. */
const STRETCHES = 100;
const LONG_STRETCH = 2000;

/** Follows a test, to know from when on it is cheap to trace. */
export class Horizon {
  private readonly starts: bigint[] = [];
  private scans = 0;

  follow({ scans, clock }: Twido): void {
    if (scans - this.scans < LONG_STRETCH) return;
    this.scans = scans;
    if (this.starts.push(clock) > 2 * STRETCHES) this.starts.splice(0, STRETCHES);
  }

  get time(): bigint {
    return this.starts.at(-STRETCHES) ?? 0n;
  }
}

const whyOf = ({ cpu, debugger: { observations } }: Twido, object: PlcObject): Why =>
  explain(cpu, object, observations);

/** The parts of a condition that give it its value: of an AND that is false, those that are false. */
function decidingParts(twido: Twido, formula: Formula): Formula[] {
  if (!("left" in formula) || !isConnective(formula.kind)) return [formula];
  const whole = holdsNow(twido.cpu, formula);
  return [formula.left, formula.right]
    .filter((side) => formula.kind === "xor" || holdsNow(twido.cpu, side) === whole)
    .flatMap((side) => decidingParts(twido, side));
}

function suspectsIn(twido: Twido, condition: Condition): PlcObject[] {
  if ("text" in condition)
    return objectsOf(joined("and", decidingParts(twido, condition.formula), 1));
  const wrong = condition.expectations.filter((one) => !isMet(one, twido.cpu.read(one.object)));
  // All are met where a `never` is broken.
  return (wrong.length > 0 ? wrong : condition.expectations).map(({ object }) => object);
}

const timeOf = (nanoseconds: bigint): string => formatTime(toMilliseconds(nanoseconds));

/** `rank` is that of the controller that failed. `prepare` gives the test anew. */
export async function explainFailure(
  prepare: () => Promise<Play>,
  rank: number,
  horizon: bigint,
): Promise<Explanation> {
  const replay = async (): Promise<[Play, Twido]> => {
    const play = await prepare();
    const twido = play.installation.all[rank]!;
    twido.debugger.observe(true);
    return [play, twido];
  };

  const [play, twido] = await replay();
  const changes: [label: string, value: number, time: bigint][] = [];
  const changedAt = new Map<string, bigint>();
  let isTracing = false;
  play.onProgress = () => {
    if (isTracing || play.installation.first.clock < horizon) return;
    const bits = [...play.namedOn(twido), ...bitsUsedBy(twido.application)].filter(
      ({ type }) => type === "bit",
    );
    twido.tracer.watch(signalsFor(twido, bits), ({ label, object }, value, time) => {
      if (!isTracing) return;
      changedAt.set(object.name, time);
      if (changes.push([label, value, time]) > MOST_CHANGES) changes.shift();
    });
    isTracing = true;
  };
  play.onProgress(twido);
  play.run();
  twido.tracer.deliver();

  const condition = play.fault?.condition;
  const suspects = (condition ? suspectsIn(twido, condition) : [])
    .filter((object) => !isInput(object) && !isPartValue(object))
    .slice(0, MOST_SUSPECTS)
    // A `pins` step names terminals.
    .map(({ name }) => twido.table.find(name));
  const why = suspects.map((object) => whyOf(twido, object));

  // What made a bit change may be long gone, as a press of STOP is.
  const earlier: string[] = [];
  const changed = suspects.filter(({ name }) => twido.state === "RUN" && changedAt.has(name));
  if (changed.length > 0) {
    const [again, same] = await replay();
    for (const object of changed) {
      const time = changedAt.get(object.name)!;
      same.listeners.after(time, () => {
        const { text, lines } = whyOf(same, object);
        if (String(lines) !== String(why[suspects.indexOf(object)]!.lines))
          earlier.push(`When it last changed, at ${timeOf(time)}: ${text}`);
      });
    }
    again.run();
  }

  const steps = stepsOf(twido.application.program);
  const isActive = (number: number): boolean =>
    twido.cpu.read(twido.table.find(`%X${number}`)) !== 0;
  return {
    ...(steps.length > 0 && { activeSteps: steps.filter(isActive) }),
    changes: changes.map(([label, value, time]) => `${timeOf(time)}: ${label} = ${value}`),
    why: [...why.map(({ text }) => text), ...earlier],
  };
}
