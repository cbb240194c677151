// A belt and the items on it. An item is only the place on the belt at which it came on.

import { NEVER, sooner } from "../processor/clock";
import { evaluate } from "../processor/formulas";
import { Moment } from "../shared/formulas";
import { Belt, Exit, Part, Quantity, Sensor } from "../shared/machine";
import { arrivalAt, move } from "./movers";
import { sense } from "./sensors";

/** How far the belt has gone, which way it goes, and how far it goes before anything changes. */
let travel: f64 = 0;
let isRising = false;
let next: f64 = 0;


@inline
function countOf(belt: i32): i32 {
  return <i32>load<f64>(belt + Belt.ITEMS);
}


@inline
function entryOf(belt: i32, item: i32): f64 {
  return load<f64>(belt + Belt.ENTRIES + 8 * item);
}


@inline
function add(quantity: i32, amount: f64): void {
  store<f64>(quantity + Quantity.VALUE, load<f64>(quantity + Quantity.VALUE) + amount);
}


@inline
function holds(formula: i32): bool {
  return evaluate(formula, Moment.BETWEEN_SCANS) != 0;
}

function takeOff(belt: i32, item: i32, counter: i32): void {
  const entry = belt + Belt.ENTRIES + 8 * item;
  add(belt + Belt.ITEMS, -1);
  add(counter, 1);
  memory.copy(entry, entry + 8, 8 * (countOf(belt) - item));
  store<f64>(belt + Belt.ENTRIES + 8 * countOf(belt), 0);
}

/** The item that covers that place, or -1. It notes where that will change. */
function itemAt(belt: i32, place: f64): i32 {
  let found = -1;
  for (let item = countOf(belt) - 1; item >= 0; item--) {
    const arrives = entryOf(belt, item) + place;
    const leaves = arrives + load<f64>(belt + Belt.ITEM_LENGTH);
    if (travel >= arrives && travel <= leaves) found = item;
    if (isRising && travel <= leaves) next = min(next, travel < arrives ? arrives : leaves);
    if (!isRising && travel >= arrives) next = max(next, travel > leaves ? leaves : arrives);
  }
  return found;
}

function feed(belt: i32, time: i64): void {
  if (load<i64>(belt + Belt.FEED_DUE) > time) return;
  const every = load<i64>(belt + Belt.EVERY);
  const count = countOf(belt);
  store<i64>(belt + Belt.FEED_DUE, every == 0 ? NEVER : time + every);
  // Items that just touch must do so in any unit, however 0.4 + 0.2 is rounded.
  const reach = travel + 8 * f64.EPSILON * abs(travel);
  const isClear =
    count == 0 || reach >= entryOf(belt, count - 1) + load<f64>(belt + Belt.ITEM_LENGTH);
  if (
    !isClear ||
    count == load<i32>(belt + Belt.CAPACITY) ||
    !holds(load<i32>(belt + Belt.FEED_FORMULA))
  )
    return;
  store<f64>(belt + Belt.ENTRIES + 8 * count, travel);
  add(belt + Belt.ITEMS, 1);
}

/** Returns when it is next due. */
export function followConveyor(part: i32, time: i64): i64 {
  const belt = load<i32>(part + Part.MORE);
  travel = move(part, time);
  isRising = load<f64>(part + Quantity.RATE) > 0;
  next = isRising ? Infinity : -Infinity;
  const way = load<f64>(belt + Belt.LENGTH) + load<f64>(belt + Belt.ITEM_LENGTH);
  while (countOf(belt) > 0 && travel > entryOf(belt, 0) + way)
    takeOff(belt, 0, belt + Belt.DELIVERED);
  feed(belt, time);
  for (
    let exit = load<i32>(belt + Belt.EXITS);
    exit < load<i32>(belt + Belt.EXITS_END);
    exit += Exit.SIZE
  ) {
    if (!holds(load<i32>(exit + Exit.FORMULA))) continue;
    const place = load<f64>(exit + Exit.AT);
    for (let item = itemAt(belt, place); item >= 0; item = itemAt(belt, place))
      takeOff(belt, item, exit);
  }
  const end = load<i32>(part + Part.SENSORS_END);
  for (let sensor = load<i32>(part + Part.SENSORS); sensor < end; sensor += Sensor.SIZE)
    sense(sensor, itemAt(belt, load<f64>(sensor + Sensor.FROM)) >= 0, time);
  if (isRising && countOf(belt) > 0) next = min(next, entryOf(belt, 0) + way);
  const due = sooner(load<i64>(belt + Belt.FEED_DUE), arrivalAt(part, next, time));
  return due == NEVER ? 0 : due;
}
