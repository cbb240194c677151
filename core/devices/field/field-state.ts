// What is around the controller, by name and as plain data.

import * as z from "zod/mini";
import { PID_COUNT } from "../../assembly/shared/limits.js";

const plantSchema = z.object({
  drive: z.string(),
  measure: z.string(),
  gain: z.number(),
  ambient: z.number(),
  timeConstant: z.string(),
  delay: z.string(),
});

export const fieldSchema = z.object({
  /** The output that drives each input. */
  wires: z.record(z.string(), z.string()),
  plants: z.array(plantSchema).check(z.maxLength(PID_COUNT)),
  /** The analog inputs whose signal is off its scale. */
  excesses: z.record(z.string(), z.enum(["over", "under"])),
  /** The word that each open loop would give if it were whole. */
  openLoops: z.record(z.string(), z.number()),
  missingModules: z.array(z.number()),
  flatBattery: z.boolean(),
});

export type FieldState = z.output<typeof fieldSchema>;
export type PlantState = z.output<typeof plantSchema>;
