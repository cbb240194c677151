// Cuts a run down to the steps that matter. Whatever it gives has just been played from a cold start.

import { type Move, once, Player, type Step } from "./player.js";
import type { Subject } from "./subject.js";

const stepsOf = (moves: Move[]): Step[] => moves.flatMap(({ steps }) => steps);
const digitsOf = (value: number): number => String(value).replace(/0+$/, "").length;

/** Steps weigh most, then writes, then the size of numbers. The last wait is what it has to be. */
const weightOf = (moves: Move[]): number =>
  stepsOf(moves).reduce(
    (sum, { set, wait }, rank, all) => {
      const values = set.reduce(
        (more, [, value]) => more + 1000 + Math.log2(1 + Math.abs(value) || 1) + Number(value < 0),
        0,
      );
      return (
        sum +
        3000 +
        values +
        (rank < all.length - 1 && wait > 0 ? 100 + digitsOf(wait) + Math.log2(wait) / 100 : 0)
      );
    },
    moves.reduce((sum, { times }) => sum + Math.log2(times) / 100, 0),
  );

export function roundedUp(value: number, digits: number): number {
  const unit = 10 ** Math.max(String(value).length - digits, 0);
  return Math.ceil(value / unit) * unit;
}

function* simplerSteps({ set, wait }: Step): Generator<Step> {
  for (let size = Math.ceil(set.length / 2); size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2))
    for (let at = 0; at < set.length; at += size) yield { set: set.toSpliced(at, size), wait };
  for (const other of new Set([
    0,
    roundedUp(wait >> 4, 1),
    roundedUp(Math.floor(wait / 2), 1),
    roundedUp(wait, 1),
    roundedUp(wait, 2),
  ]))
    if (other !== wait && other >= 0) yield { set, wait: other };
  for (const [at, [object, value]] of set.entries()) {
    if (object.type === "bit" || !Number.isFinite(value)) continue;
    const smaller = [1, 2, 4, 16, 256, 4096].map((part) => Math.trunc(value - value / part));
    for (const other of new Set([
      1,
      ...smaller,
      ...(object.type === "float" ? [] : [value - Math.sign(value)]),
    ]))
      if (other !== value)
        yield {
          set: set.with(at, [object, object.type === "float" ? Math.fround(other) : other]),
          wait,
        };
  }
}

/** One step with the last of their writes, and all of their time. */
function joined(moves: Move[]): Move {
  const set = [...new Map(stepsOf(moves).flatMap((step) => step.set))];
  const waits = moves.flatMap(({ steps, times }) => steps.map(({ wait }) => wait * times));
  return once({ set, wait: waits.reduce((sum, wait) => sum + wait) });
}

/** Each is a way to change what stands at one place in the list. */
function* simplerAt(moves: Move[], at: number): Generator<Move[]> {
  const { steps, times } = moves[at]!;
  for (let size = 2 ** Math.floor(Math.log2(moves.length - at)); size >= 1; size >>= 1) {
    yield moves.toSpliced(at, size);
    if (size > 1) yield moves.toSpliced(at, size, joined(moves.slice(at, at + size)));
  }
  if (times > 1) yield moves.with(at, { steps, times: 1 });
  if (times > 3) yield moves.with(at, { steps, times: Math.ceil(times / 2) });
  for (const [rank, step] of steps.entries()) {
    if (steps.length > 1) yield moves.with(at, { steps: steps.toSpliced(rank, 1), times });
    for (const other of simplerSteps(step))
      yield moves.with(at, { steps: steps.with(rank, other), times });
  }
}

/** Nothing if the moves do not meet the goal on a new controller. `deadline` is on the wall clock. */
export async function shrink(
  subject: Subject,
  goal: number,
  found: Move[],
  deadline: number,
): Promise<Move[] | undefined> {
  const replay = async (moves: Move[], end: number): Promise<Move[] | undefined> => {
    const player = new Player(await subject.begin([goal]), end);
    for (const move of moves) if (!player.play(move)) break;
    return player.run.met.length > 0 ? player.history : undefined;
  };
  const began = performance.now();
  const whole = await replay(found, Infinity);
  if (!whole) return undefined;
  const patience = 20 + 3 * (performance.now() - began);
  // What is taken out may have helped a count or a timer along, so the end is given longer.
  const length = stepsOf(whole).reduce((sum, { wait }) => sum + wait, 50_000);
  const stretched = (moves: Move[]): Move[][] => {
    const { steps, times } = moves.at(-1) ?? { steps: [{ set: [], wait: 0 }], times: 1 };
    const last = steps.at(-1)!;
    const longer =
      times > 1
        ? moves
        : [
            ...moves.slice(0, -1),
            { steps: steps.with(-1, { ...last, wait: last.wait + length }), times },
          ];
    const burst = moves.findLastIndex((move) => move.times > 1);
    const total = whole.reduce((sum, move) => sum + move.times, 0);
    return burst < 0
      ? [longer]
      : [[...moves.slice(0, burst), { ...moves[burst]!, times: total }], longer];
  };

  let best = whole;
  for (let before = Infinity; weightOf(best) < before;) {
    before = weightOf(best);
    places: for (let at = 0; at < best.length; at++) {
      for (const simpler of simplerAt(best, at)) {
        for (const moves of stretched(simpler)) {
          if (performance.now() > deadline) break places;
          const played = await replay(moves, performance.now() + patience);
          if (!played || weightOf(played) >= weightOf(best)) continue;
          best = played;
          at--;
          continue places;
        }
      }
    }
  }
  for (const moves of new Set([best, whole]))
    if ((await subject.confirms?.(moves)) ?? true) return moves;
  return undefined;
}
