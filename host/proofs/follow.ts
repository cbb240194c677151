// Plays on the real engine what the solver found in the model, with a real wait wherever a timer moves.

import { type Bit, nodeOf, ON } from "../../core/codegen/circuit/circuit.js";
import type { Cpu } from "../../core/cpu/cpu.js";
import { timerReaches } from "../../core/cpu/model/running.js";
import type { FreeChoice } from "../../core/cpu/model/scan-model.js";
import { isInput, terminalOf } from "../../core/cpu/terminals.js";
import type { Hints } from "./hints.js";
import { once, type Player, type Step } from "./player.js";
import { BUTTON_TIME } from "./search.js";
import type { Trace } from "./solver/problem.js";
import type { Question, Subject } from "./subject.js";

const numberIn = (bits: Bit[], scan: Set<number>): number =>
  bits.reduceRight((sum, bit) => (sum << 1) | Number(scan.has(nodeOf(bit))), 0);

/** Nothing if the scan leaves it as it is, or gives it what cannot be written. */
function valueIn(
  cpu: Cpu,
  { object, isWritten, value }: FreeChoice,
  scan: Set<number>,
): number | undefined {
  if (isWritten !== ON && !scan.has(nodeOf(isWritten))) return undefined;
  const bits = numberIn(value, scan);
  if (object.type === "float") {
    const float = new Float32Array(Int32Array.of(bits).buffer)[0]!;
    return Math.abs(float) < 2 ** -126 ? 0 : float;
  }
  const range = cpu.table.rangeOf(object);
  if (!range || (bits >= range[0] && bits <= range[1]))
    return object.type === "word" ? (bits << 16) >> 16 : bits;
  return isInput(object) ? 0 : undefined;
}

function stepIn(cpu: Cpu, choices: FreeChoice[], scan: Set<number>, { buttons }: Hints): Step {
  const set = choices.flatMap((choice): Step["set"] => {
    const { object } = choice;
    const value = valueIn(cpu, choice, scan);
    const isAsNow = isInput(object) && value === cpu.read(terminalOf(object));
    return value === undefined || isAsNow ? [] : [[object, value]];
  });
  return { set, wait: set.some(([{ name }]) => buttons.has(name)) ? BUTTON_TIME : 0 };
}

/** `matters` holds the nodes that the trace says anything of. */
export function follow(
  player: Player,
  subject: Subject,
  question: Question,
  trace: Trace,
  matters: Set<number>,
): void {
  const { cpu } = player.run.twido;
  const isNamed = (bits: Bit[]): boolean => bits.some((bit) => matters.has(nodeOf(bit)));
  const choices = question.choices.filter(
    ({ object, value }) => isNamed(value) && subject.free.some(({ name }) => name === object.name),
  );
  const pass = (wait: number): boolean => wait <= 0 || player.play(once({ set: [], wait }));
  for (const scan of trace) {
    const moments = question.timers.flatMap(({ number, isDue, value }) => {
      if (scan.has(nodeOf(isDue))) return timerReaches(cpu, number) ?? [];
      return (isNamed(value) && timerReaches(cpu, number, numberIn(value, scan))) || [];
    });
    const wait = Math.max(
      0,
      ...moments.map((moment) => Math.ceil(Number(moment - cpu.clock) / 1000)),
    );
    if (!pass(wait) || !player.play(once(stepIn(cpu, choices, scan, subject.hints)))) return;
  }
  // A rule may still have to come due.
  pass(Math.round(1000 * Math.max(0, ...subject.hints.times)) + 2 * BUTTON_TIME);
}
