// A machine as plain data to draw: its plan once, and its state many times a second.

import type { Color, Move, Part, Span, Wiring } from "../../core/application/machine.js";
import { binary, constant, type Formula, nodesOf } from "../../core/conditions/formula.js";
import type { Twido } from "../../core/controller/twido.js";
import type { Cpu } from "../../core/cpu/cpu.js";
import type { FittedPart } from "../../core/cpu/machine/fitted-part.js";
import { inletOf } from "../../core/cpu/terminals.js";
import { holdsNow } from "../../core/cpu/watch.js";

export interface SensorPlan {
  address: string;
  /** Its symbol, or else its address. */
  label: string;
  isBit: boolean;
  /** The stretch of the part's range over which it stands, if it has one. */
  place?: Span;
}

export interface PartPlan {
  name: string;
  type: Part["type"];
  at?: Span;
  color?: Color;
  range: Span;
  isLatching: boolean;
  isVertical: boolean;
  hasSpring: boolean;
  itemLength: number;
  /** The text of each condition that works it. Empty for one that always holds. */
  drives: string[];
  sensors: SensorPlan[];
  exits: { name: string; at: number }[];
}

export interface PartState {
  /** Its own value. For a conveyor, how far the belt has gone. */
  position: number;
  isJammed: boolean;
  /** For each of the plan's: 1, 0, or -1 for one that works backwards. */
  drives: number[];
  sensors: { level: number; isStuck: boolean }[];
  /** Where the front of each item is. */
  items: number[];
  /** All its values, by name. */
  values: Record<string, number>;
}

const UPRIGHT = /(?<![a-z])(up|down|raise|lower|lift|hoist|elevator|floor|top|bottom|z)(?![a-z])/i;

const driveOfMove = ({ when, rate }: Move): Wiring => ({
  text: [when, rate].find(({ formula }) => formula.kind !== "number")?.text ?? "",
  formula: binary("gate", when.formula, rate.formula),
});

function drivesOf(part: Part, { table }: Cpu): Wiring[] {
  if ("moves" in part) return part.moves.map(driveOfMove);
  if (part.type === "process") {
    const { drive: object } = part;
    const text = table.names.nameOf(object);
    return [{ text, formula: { kind: "object", object } }];
  }
  const { when, forward, reverse, coil, extend, retract } = part as Record<string, unknown>;
  return [when, forward, reverse, coil, extend, retract].filter(Boolean) as Wiring[];
}

function rangeOf(part: Part): Span {
  if (part.type === "process") return [part.ambient, part.ambient + (part.gain || 1)];
  return part.type === "conveyor" ? [0, part.length] : "range" in part ? part.range : [0, 1];
}

export function planOf({ part, sensors: fitted }: FittedPart, { cpu }: Twido): PartPlan {
  const range = rangeOf(part);
  const within = (position: number): number => Math.min(Math.max(position, range[0]), range[1]);
  // Those with a place come first.
  const placed = "sensors" in part ? part.sensors.length : part.type === "cylinder" ? 2 : 0;
  const sensors = fitted.map(({ input, from, to }, index): SensorPlan => {
    const ends = [from, to].filter(Number.isFinite);
    const place = [within(ends[0] ?? 0), within(ends.at(-1) ?? 0)] as const;
    return {
      address: input.name,
      label: cpu.table.names.nameOf(input),
      isBit: input.type === "bit",
      place: index < placed ? place : undefined,
    };
  });
  const drives = drivesOf(part, cpu).map(({ text }) => text);
  const words = [part.name, ...drives, ...sensors.map(({ label }) => label)];
  return {
    ...{ name: part.name, type: part.type, at: part.at, range, drives, sensors },
    color: "color" in part ? part.color : undefined,
    isLatching: part.type === "button" && part.latching,
    isVertical: part.type === "axis" && (part.vertical ?? UPRIGHT.test(words.join(" "))),
    hasSpring: part.type === "cylinder" && !part.retract,
    itemLength: part.type === "conveyor" ? (part.feed?.length ?? 0) : 0,
    exits: part.type === "conveyor" ? part.exits.map(({ name, at }) => ({ name, at })) : [],
  };
}

function signOf(cpu: Cpu, formula: Formula): number {
  // An edge is too short to be seen.
  if (nodesOf(formula).some(({ kind }) => kind === "rise")) return 0;
  const is = (relation: ">" | "<"): number =>
    Number(holdsNow(cpu, binary(relation, formula, constant(0))));
  return is(">") - is("<");
}

export function stateOf(fitted: FittedPart, { cpu, table }: Twido): PartState {
  const { part, position, isJammed, items, sensors, quantities } = fitted;
  return {
    ...{ position, isJammed, items },
    drives: drivesOf(part, cpu).map(({ formula }) => signOf(cpu, formula)),
    sensors: sensors.map(({ input }, index) => ({
      level: cpu.read(inletOf(input)),
      isStuck: fitted.isOverridden(index),
    })),
    values: Object.fromEntries(
      [...quantities.keys()].map((name) => [name, cpu.read(table.find(`${part.name}.${name}`))]),
    ),
  };
}
