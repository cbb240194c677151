// What moves at a constant rate between two changes of its drive: cylinders, axes, tanks and belts.

import { quantityAt } from "../processor/objects";
import { Part, PartKind, Quantity, Sensor } from "../shared/machine";
import { followSensor } from "./sensors";

/** In nanoseconds. What is further off is looked at again then. */
const FURTHEST: f64 = 1e14;

function setRate(quantity: i32, rate: f64, time: i64): void {
  if (rate == load<f64>(quantity + Quantity.RATE)) return;
  store<f64>(quantity + Quantity.VALUE, quantityAt(quantity, time));
  store<i64>(quantity + Quantity.SINCE, time);
  store<f64>(quantity + Quantity.RATE, rate);
}

/** Sets it going at the speed of its drive, unless it is against an end. Returns its position. */
export function move(part: i32, time: i64): f64 {
  const position = quantityAt(part, time);
  const drive = load<f64>(part + Part.DRIVE);
  const top = load<f64>(part + Part.TOP_SPEED);
  const speed = isNaN(drive) ? 0 : min(max(drive, -top), top);
  const isAtEnd =
    speed > 0
      ? position >= load<f64>(part + Quantity.MOST)
      : position <= load<f64>(part + Quantity.LEAST);
  setRate(part, isAtEnd ? 0 : speed, time);
  if (<i32>load<u8>(part + Part.KIND) == PartKind.TANK)
    setRate(load<i32>(part + Part.MORE), isAtEnd ? max(speed, 0) : 0, time);
  return position;
}

/** When it reaches that position, or 0 for never. If it is there already, when it may be past it. */
export function arrivalAt(part: i32, position: f64, time: i64): i64 {
  const rate = load<f64>(part + Quantity.RATE);
  if (rate == 0 || !isFinite(position)) return 0;
  const from = load<f64>(part + Quantity.VALUE);
  const since = load<i64>(part + Quantity.SINCE);
  // Rounding may leave it a hair short, and it then takes this long to move at all.
  const hair = (max(abs(position), abs(from)) * f64.EPSILON * 1e9) / abs(rate);
  // Too soon is only one more look. Too late, and a restored snapshot would find it there sooner.
  const journey = ceil(((position - from) / rate) * 1e9 - 4 * hair);
  return time + <i64>min(max(journey - <f64>(time - since), max(hair, 1)), FURTHEST);
}

/** Sets the sensors of any part but a conveyor, and returns the next position that matters. */
export function followSensors(part: i32, position: f64, time: i64): f64 {
  const isRising = load<f64>(part + Quantity.RATE) > 0;
  const end = load<i32>(part + Part.SENSORS_END);
  let next = load<f64>(part + (isRising ? Quantity.MOST : Quantity.LEAST));
  for (let sensor = load<i32>(part + Part.SENSORS); sensor < end; sensor += Sensor.SIZE) {
    const edge = followSensor(sensor, position, isRising, time);
    next = isRising ? min(next, edge) : max(next, edge);
  }
  return next;
}
