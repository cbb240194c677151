// The options that several commands take.

import { InvalidArgumentError, Option } from "commander";
import type * as z from "zod/mini";
import { type Engine, ENGINES } from "../../../core/cpu/setup/engines.js";
import { withKeyReport } from "../../../core/schema/validate.js";
import { about } from "../../../core/text/diagnostics.js";
import type { InputFlags } from "./input-files.js";

export interface EngineFlags extends InputFlags {
  engine: Engine;
}

export const engineOption = (): Option =>
  new Option("--engine <engine>", "how the program is run").choices(ENGINES).default("auto");

export const firmwareOption = (): Option =>
  new Option("--firmware <profile>", "a firmware version, or the path of a profile");

export const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function parseJobs(text: string): number {
  if (/^[1-9]\d{0,2}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Use a whole number from 1 to 999.");
}

export function parseShard(text: string): { number: number; count: number } {
  const [, number = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(text)?.map(Number) ?? [];
  if (number >= 1 && number <= count) return { number, count };
  throw new InvalidArgumentError("Use I/N with I from 1 to N, as in 2/4.");
}

/** A number or a duration, checked as it is in files. */
export function checkedFlag(flag: string, schema: z.ZodMiniType<number>, text: string): number {
  const value = /^\d+$/.test(text) ? Number(text) : text;
  return about(flag, () => withKeyReport((report) => report.validate(schema, value)));
}
