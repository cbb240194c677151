// The types of object that the data display goes through, and their address formats (p.237–243).

import type { Application } from "../../application/application.js";
import { LOCAL_SLOTS, SYSTEM_COUNT } from "../../assembly/shared/limits.js";
import { formatSlaveAddress } from "../../hardware/as-interface.js";
import type { PlcObject } from "../../language/objects.js";
import { stepsOf, usedBy } from "../../language/program.js";
import {
  digitFields,
  type Draft,
  type Field,
  field,
  fromDigits,
  row,
  showDigits,
  toDigits,
} from "./screen.js";

export interface ObjectType {
  name: string;
  /** The first object of this type, if the application has any. */
  first(application: Application): Draft | undefined;
  fields(application: Application, draft: Draft): Field[];
  /** The upper line. */
  heading(draft: Draft, cursor?: string): string;
  address(draft: Draft): string;
  /** A function block's; a star marks those that the display cannot change. */
  attributes?: string[];
  isReadOnly?: boolean;
}

const numbered = (number: number): Draft => toDigits("number", number);
const numberOf = (draft: Draft): number => fromDigits("number", draft);
const digitsOf = (highest: number): number => String(Math.max(highest, 0)).length;

/** Those that the program or a symbol names, lowest first. */
function namedIn({ program, names }: Application, family: string): PlcObject[] {
  const used = program.flatMap(usedBy);
  return [...used, ...[...names.symbols.values()].map(({ object }) => object)]
    .filter((object) => object.family === family)
    .sort((a, b) => a.address - b.address);
}

function simple(name: string, numbers: (application: Application) => number[]): ObjectType {
  return {
    name,
    first(application) {
      const [lowest] = numbers(application);
      return lowest === undefined ? undefined : numbered(lowest);
    },
    fields: (application) => digitFields("number", digitsOf(numbers(application).at(-1) ?? 0), 0),
    heading: (draft, cursor) => row(name, showDigits("number", draft, cursor)),
    address: (draft) => `%${name}${numberOf(draft)}`,
  };
}

const upTo = (count: number): number[] => (count > 0 ? [0, count - 1] : []);
const allocated = (name: "M" | "MW" | "KW"): ObjectType =>
  simple(name, ({ names }) => upTo(names.allocation.sizes[name]));
const named = (name: string): ObjectType =>
  simple(name, (application) => namedIn(application, name).map(({ number }) => number));
const system = (name: string): ObjectType => simple(name, () => upTo(SYSTEM_COUNT));

function blockNumbers({ names }: Application, name: string): number[] {
  const pattern = new RegExp(`^%${name}(\\d+)$`);
  const digits = [...names.allocation.blocks].flatMap((block) => pattern.exec(block)?.[1] ?? []);
  return digits.map(Number).sort((a, b) => a - b);
}

function block(name: string, list: string): ObjectType {
  const attributes = list.split(" ");
  const plain = simple(name, (application) => blockNumbers(application, name));
  return {
    ...plain,
    attributes,
    fields(application, draft) {
      // A second letter takes the place of the sign, which otherwise does not blink with it.
      const length = /^\w\w/.test(attributes[draft.attribute ?? 0] ?? "") ? 2 : 1;
      return [
        ...plain.fields(application, draft),
        field("attribute", attributes.length, 1, 0, length),
      ];
    },
    address: (draft) =>
      `${plain.address(draft)}.${attributes[draft.attribute ?? 0]?.replace("*", "")}`,
  };
}

function bitsOfBlock(name: string, digits: number): ObjectType {
  return {
    name,
    first(application) {
      const [lowest] = blockNumbers(application, name);
      return lowest === undefined ? undefined : { block: lowest };
    },
    fields: () => [field("block", 8, 0, 3), ...digitFields("number", digits, 0)],
    heading: (draft, cursor) =>
      row(name.padEnd(3) + draft.block, showDigits("number", draft, cursor)),
    address: (draft) => `%${name}${draft.block}.${numberOf(draft)}`,
  };
}

function io(name: "I" | "Q" | "IW" | "QW"): ObjectType {
  return {
    name,
    isReadOnly: name === "IW",
    first({ rack }) {
      const position = Array.from({ length: LOCAL_SLOTS }).findIndex(
        (_, slot) => rack.channels(slot)[name] > 0,
      );
      return position < 0 ? undefined : { controller: 0, position };
    },
    fields: () => [
      field("controller", 8, 0, 3),
      field("position", 8, 0, 4),
      ...digitFields("number", name.includes("W") ? 1 : 2, 0),
    ],
    heading: (draft, cursor) =>
      row(
        `${name.padEnd(3)}${draft.controller}${draft.position}`,
        showDigits("number", draft, cursor),
      ),
    address: (draft) => `%${name}${draft.controller}.${draft.position}.${numberOf(draft)}`,
  };
}

function network(name: "INW" | "QNW"): ObjectType {
  return {
    name,
    isReadOnly: name === "INW",
    first(application) {
      const [object] = namedIn(application, name);
      return object && { controller: Number(object.name[4]), word: 0 };
    },
    fields: () => [field("controller", 8, 0, 4), field("word", 4, 0, 6)],
    heading: ({ controller, word }) => row(name, `${controller} ${word}`),
    address: ({ controller, word }) => `%${name}${controller}.${word}`,
  };
}

/** Analog slaves have only A addresses, which leaves room for their longer names. */
function slave(name: "IA" | "IWA" | "QA" | "QWA"): ObjectType {
  const isAnalog = name.includes("W");
  return {
    name,
    isReadOnly: name === "IWA",
    first(application) {
      const [object] = namedIn(application, name);
      return object && { position: object.slot!, slave: object.slave!, channel: 0 };
    },
    fields: () => [
      field("position", 8, 0, name.length),
      field("slave", isAnalog ? 32 : 64, 0, name.length + 1, 5 - name.length),
      field("channel", 4, 0, 6),
    ],
    heading: ({ position, slave, channel }) =>
      row(name + position, `${isAnalog ? slave : formatSlaveAddress(slave!)}${channel}`),
    address: ({ position, slave, channel }) =>
      `%${name}${position}.${formatSlaveAddress(slave!)}.${channel}`,
  };
}

/** In the guide's order. It gives double words and floats a format but no place, so they come last. */
export const OBJECT_TYPES: ObjectType[] = [
  ...[io("I"), io("Q"), block("TM", "V P Q*"), block("C", "V P D* E* F*")],
  ...[
    allocated("M"),
    allocated("MW"),
    allocated("KW"),
    system("S"),
    system("SW"),
    io("IW"),
    io("QW"),
  ],
  block("FC", "V* VD* P PD D*"),
  block("VFC", "V* VD* P PD U* C* CD* S0 S0D S1 S1D F* T R S"),
  ...[network("INW"), network("QNW")],
  {
    ...simple("X", ({ program }) => stepsOf(program).sort((a, b) => a - b)),
    isReadOnly: true,
  },
  ...[
    block("PLS", "N ND P D* Q*"),
    block("PWM", "R P"),
    block("DR", "S* F*"),
    bitsOfBlock("SC", 3),
  ],
  ...[block("R", "I O E* F*"), bitsOfBlock("SBR", 2), block("MSG", "D* E*")],
  ...[slave("IA"), slave("IWA"), slave("QA"), slave("QWA")],
  ...["MD", "KD", "MF", "KF"].map(named),
];
