// The values that each kind of part shows, such as tank.level.

import { WORD } from "../conditions/scope.js";
import { partValue, type PlcObject } from "../language/objects.js";
import { MOST_ITEMS, type PartSettings } from "./machine-settings.js";

const COUNT = [0, 2 ** 31 - 1] as const;

/** Those with a range can be set. */
export function valuesOf(name: string, part: PartSettings): PlcObject[] {
  const value = (key: string, ...rest: [PlcObject["type"], PlcObject["range"]?]): PlcObject =>
    partValue(`${name}.${key}`, ...rest);
  switch (part.type) {
    case "button":
      return [value("pressed", "bit", [0, 1])];
    case "lamp":
      return [value("lit", "bit")];
    case "motor":
      return [value("direction", "word")];
    case "relay":
      return [value("closed", "bit")];
    case "cylinder":
      return [value("position", "float", [0, 1])];
    case "axis":
      return [value("position", "float", part.range)];
    case "tank":
      return [
        value("level", "float", [0, part.capacity]),
        value("spilled", "float", [0, Infinity]),
      ];
    case "conveyor":
      return [
        value("items", "word", [0, MOST_ITEMS]),
        ...["delivered", ...part.exits.map((exit) => exit.name)].map((key) =>
          value(key, "double", COUNT),
        ),
      ];
    case "process":
      return [value("value", "word", WORD)];
  }
}
