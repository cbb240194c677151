// What a drawing says about an operand: its short address, its symbol, a block's parameters.

import type { Application } from "../application/application.js";
import { BLOCK_SCHEMAS } from "../application/block-settings.js";
import type { PlcObject } from "../language/objects.js";
import { attempt } from "../text/diagnostics.js";
import { type Legend, NAME, withSymbol } from "./captions.js";

const SETTING_NAMES: Record<string, string> = { base: "TB", adjustable: "ADJ" };

function showSetting(block: string, key: string, value: unknown): string[] {
  const name = key === "preset" ? `${block}.P` : (SETTING_NAMES[key] ?? key.toUpperCase());
  if (typeof value === "boolean") return [`${name} ${value ? "Y" : "N"}`];
  if (typeof value === "string" || typeof value === "number") return [`${name} ${value}`];
  return key === "steps" && Array.isArray(value) ? [`${name} ${value.length}`] : [];
}

export function legendOf({ names, objects }: Pick<Application, "names" | "objects">): Legend {
  const resolved = new Map<string, PlcObject | undefined>();

  function resolve(name: string): PlcObject | undefined {
    if (!resolved.has(name))
      resolved.set(
        name,
        attempt(() => names.resolve(name)),
      );
    return resolved.get(name);
  }

  const addressOf = (name: string): string => resolve(name)?.name ?? name;

  /** The one typed, else the object's own, else that of its block or word: DELAY.Q, FLAGS:X3. */
  function symbolOf(name: string): string {
    if (names.symbols.has(name.split(/[.:]/)[0]!.toUpperCase())) return name;
    return withSymbol(addressOf(name), names.firstSymbols);
  }

  return {
    describe(operand) {
      const [address, symbol] = [operand.replace(NAME, addressOf), operand.replace(NAME, symbolOf)];
      return symbol === address ? { address } : { address, symbol };
    },
    parameters(operand) {
      const block = resolve(operand);
      if (block?.type !== "block" || !(block.family in BLOCK_SCHEMAS)) return [];
      const family = block.family as keyof typeof BLOCK_SCHEMAS;
      const settings =
        objects.find(family, block.number) ?? BLOCK_SCHEMAS[family](names).safeParse({}).data;
      return Object.entries(settings ?? {}).flatMap(([key, value]) =>
        showSetting(block.name, key, value),
      );
    },
  };
}
