// The keys of each kind of part of a machine.

import * as z from "zod/mini";
import {
  address,
  choice,
  duration,
  flag,
  integer,
  list,
  mapping,
  text,
  withDefault,
} from "../schema/schema-parts.js";
import { parseDuration } from "../text/duration.js";

export const MOST_PARTS = 256;
/** On one conveyor. */
export const MOST_ITEMS = 1000;
/** Of the moves, flows, sensors, contacts or exits of one part. */
const MOST_OF_A_LIST = 64;
export const LARGEST_AMOUNT = 1e12;

export const COLORS = ["red", "green", "yellow", "orange", "blue", "white", "black"] as const;

const AMOUNT = "a number, of size 1e12 at most";
const amount = z
  .number(AMOUNT)
  .check(z.gte(-LARGEST_AMOUNT, AMOUNT), z.lte(LARGEST_AMOUNT, AMOUNT));
const SIZE = "a number above 0, from 0.000001 to 1e12";
const size = z.number(SIZE).check(z.gte(1e-6, SIZE), z.lte(LARGEST_AMOUNT, SIZE));
const span = z.tuple([amount, amount], "two numbers, such as [0, 500]");
const condition = z.union(
  [text, z.number(), flag],
  "a condition, such as MOTOR or tank.level > 400",
);
const formula = z.union([amount, text], "a number, or a formula such as SPEED * 0.1");
const few = <Item extends z.ZodMiniType>(item: Item) =>
  withDefault(list(item, 0, MOST_OF_A_LIST), []);

const atLeast = (least: string, orZero = false) =>
  duration.check(
    z.refine(
      (time) => parseDuration(time) >= parseDuration(least) || (orZero && !parseDuration(time)),
      {
        error: `Use ${orZero ? "0ms, or " : ""}${least} or more.`,
        when: ({ issues }) => issues.length === 0,
      },
    ),
  );

const closed = withDefault(flag, false);
const contact = { input: address, closed };
/** An input alone will do. */
const plainContact = z.union([address, mapping(contact)], "an input, or { input, closed }");
const sensor = mapping({ ...contact, from: z.optional(amount), to: z.optional(amount) });
const measure = z.union(
  [address, mapping({ input: address, range: z.optional(span), words: z.optional(span) })],
  "an analog input or a %MW, or { input, range }",
);
const move = mapping({ when: z.optional(condition), speed: formula });

const part = <Type extends string, Shape extends z.core.$ZodLooseShape>(type: Type, shape: Shape) =>
  mapping({
    type: choice([type]),
    ...shape,
    /** Its column and row in a drawing. */
    at: z.optional(z.tuple([integer(0, 99), integer(0, 99)], "a column and a row, such as [0, 1]")),
  });

export const PART_SCHEMAS = {
  button: part("button", {
    ...contact,
    latching: withDefault(flag, false),
    color: z.optional(choice(COLORS)),
  }),
  lamp: part("lamp", { when: condition, color: z.optional(choice(COLORS)) }),
  motor: part("motor", { forward: condition, reverse: z.optional(condition) }),
  relay: part("relay", {
    coil: condition,
    delay: withDefault(atLeast("10us", true), "0ms"),
    release: withDefault(atLeast("10us", true), "0ms"),
    contacts: few(plainContact),
  }),
  cylinder: part("cylinder", {
    extend: condition,
    retract: z.optional(condition),
    stroke: atLeast("10us"),
    start: withDefault(z.number("0 to 1").check(z.gte(0, "0 to 1"), z.lte(1, "0 to 1")), 0),
    extended: z.optional(plainContact),
    retracted: z.optional(plainContact),
  }),
  axis: part("axis", {
    range: span,
    start: z.optional(amount),
    moves: few(move),
    sensors: few(sensor),
    measure: z.optional(measure),
    encoder: z.optional(mapping({ a: address, b: z.optional(address), pulses: size })),
    /** For a drawing. */
    vertical: z.optional(flag),
  }),
  tank: part("tank", {
    capacity: size,
    start: withDefault(amount, 0),
    flows: few(mapping({ when: z.optional(condition), rate: formula })),
    sensors: few(sensor),
    measure: z.optional(measure),
  }),
  conveyor: part("conveyor", {
    length: size,
    moves: few(move),
    feed: z.optional(
      mapping({
        every: z.optional(atLeast("1ms")),
        length: size,
        when: z.optional(condition),
      }),
    ),
    sensors: few(mapping({ ...contact, at: amount })),
    exits: few(mapping({ name: text, at: amount, when: z.optional(condition) })),
  }),
  process: part("process", {
    drive: address,
    measure: z.optional(address),
    gain: z.number("a number"),
    ambient: withDefault(z.number("a number"), 0),
    timeConstant: atLeast("1ns"),
    delay: withDefault(duration, "0s"),
  }),
};

export type PartType = keyof typeof PART_SCHEMAS;
export type PartSettings<Type extends PartType = PartType> = z.output<(typeof PART_SCHEMAS)[Type]>;

export const partTypeSchema = z.looseObject(
  { type: choice(Object.keys(PART_SCHEMAS) as PartType[]) },
  "a part, such as { type: lamp, when: Q0.0 }",
);
