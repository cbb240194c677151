// Each kind of part in the kernel's few terms: one quantity, one formula that drives it, and sensors on it.

import type { Contact, Measure, Move, Part } from "../../application/machine.js";
import { FASTEST_ENCODER } from "../../application/read-part.js";
import { PartKind, SensorKind } from "../../assembly/shared/machine.js";
import {
  binary,
  constant,
  type Formula,
  isConnective,
  joined,
  nodesOf,
  not,
} from "../../conditions/formula.js";
import { isPartValue } from "../../language/objects.js";
import { isOutput } from "../terminals.js";

export interface SensorPlan extends Contact {
  kind: SensorKind;
  from: number;
  to: number;
  words?: Measure["words"];
}

export interface Blueprint {
  kind: PartKind;
  /** The name of the value that its own quantity is, if it is one. */
  value?: string;
  drive?: Formula;
  range?: readonly [number, number];
  start?: number;
  topSpeed?: number;
  sensors?: SensorPlan[];
}

function actsAtOnce(node: Formula): boolean {
  if (node.kind !== "object") return node.kind !== "rise";
  return isPartValue(node.object)
    ? /\.(pressed|closed)$/.test(node.object.name) && node.object.type === "bit"
    : isOutput(node.object);
}

/** Terminals, `pressed` and `closed` act at their exact times. The rest is taken at the end of each scan. */
export function timed(formula: Formula): Formula {
  if (nodesOf(formula).every(actsAtOnce)) return formula;
  if ("left" in formula && isConnective(formula.kind)) {
    const mixes = nodesOf(formula).some((node) => node.kind === "object" && actsAtOnce(node));
    if (mixes) return binary(formula.kind, timed(formula.left), timed(formula.right));
  }
  return { kind: "hold", operand: formula };
}

const speedOf = (moves: Move[]): Formula =>
  joined(
    "+",
    moves.map(({ when, rate }) => binary("gate", timed(when.formula), timed(rate.formula))),
    0,
  );

const between = (contact: Contact, from: number, to = Infinity): SensorPlan => ({
  ...contact,
  kind: SensorKind.RANGE,
  from,
  to,
});

const measuring = ({ input, offset, scale, words }: Measure): SensorPlan => ({
  kind: SensorKind.MEASURE,
  input,
  closed: false,
  from: offset,
  to: scale,
  words,
});

export function blueprintOf(part: Part): Blueprint {
  switch (part.type) {
    case "button":
      return { kind: PartKind.BUTTON, value: "pressed", sensors: [between(part, 1)] };
    case "lamp":
      return { kind: PartKind.INDICATOR, value: "lit", drive: timed(part.when.formula) };
    case "motor": {
      const drive = binary(
        "-",
        timed(part.forward.formula),
        timed(part.reverse?.formula ?? constant(0)),
      );
      return { kind: PartKind.INDICATOR, value: "direction", drive };
    }
    case "relay": {
      const sensors = part.contacts.map((contact) => between(contact, 1));
      return { kind: PartKind.RELAY, value: "closed", drive: timed(part.coil.formula), sensors };
    }
    case "cylinder": {
      const { extend, retract, stroke, start, extended, retracted } = part;
      const way = binary(
        "-",
        timed(extend.formula),
        timed(retract?.formula ?? not(extend.formula)),
      );
      return {
        kind: PartKind.MOVER,
        value: "position",
        range: [0, 1],
        start,
        drive: binary("*", way, constant(1e9 / Number(stroke))),
        sensors: [
          ...(extended ? [between(extended, 1)] : []),
          ...(retracted ? [between(retracted, -Infinity, 0)] : []),
        ],
      };
    }
    case "axis":
    case "tank": {
      const { range, start, moves, sensors, measure, encoder } = part;
      const phases = [encoder?.a, encoder?.b].flatMap((input, lag): SensorPlan[] =>
        input
          ? [{ kind: SensorKind.PHASE, input, closed: false, from: lag, to: 4 * encoder!.pulses }]
          : [],
      );
      return {
        ...(part.type === "tank"
          ? { kind: PartKind.TANK, value: "level" }
          : { kind: PartKind.MOVER, value: "position" }),
        ...{ range, start, drive: speedOf(moves) },
        topSpeed: encoder && FASTEST_ENCODER / encoder.pulses,
        sensors: [
          ...sensors.map((one) => between(one, one.from, one.to)),
          ...phases,
          ...(measure ? [measuring(measure)] : []),
        ],
      };
    }
    case "conveyor":
      return {
        kind: PartKind.CONVEYOR,
        drive: speedOf(part.moves),
        sensors: part.sensors.map((one) => ({
          ...one,
          kind: SensorKind.BEAM,
          from: one.at,
          to: one.at,
        })),
      };
    case "process": {
      const { drive, measure: input, range: words } = part;
      return {
        ...{ kind: PartKind.PROCESS, value: "value" },
        // The kernel reads it by itself, once a scan. As a formula it tells idle skipping so.
        drive: binary("gate", constant(0), { kind: "object", object: drive }),
        sensors: input && [measuring({ input, offset: 0, scale: 1, words })],
      };
    }
  }
}
