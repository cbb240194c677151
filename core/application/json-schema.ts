// The application file as a JSON Schema, for editors.

import * as z from "zod/mini";
import { profileSchema } from "../firmware/profile.js";
import { mapping } from "../schema/schema-parts.js";
import { loadApplication } from "./application.js";
import { BLOCK_SCHEMAS } from "./block-settings.js";
import { schedulesSchema } from "./calendar-settings.js";
import { PART_SCHEMAS } from "./machine-settings.js";
import { moduleName, moduleSchema } from "./module-settings.js";
import { SECTIONS } from "./schema.js";

function convert(schema: z.ZodMiniType): Record<string, unknown> {
  const converted: Record<string, unknown> = z.toJSONSchema(schema, { io: "input" });
  delete converted.$schema;
  return converted;
}

export function applicationJsonSchema(): object {
  const { names } = loadApplication("");
  const file = mapping({
    ...SECTIONS,
    firmware: z.union([z.string(), z.number(), profileSchema]),
    symbols: z.union([SECTIONS.symbols, z.string()]),
    modules: z.array(z.union([moduleName, moduleSchema])),
    schedules: schedulesSchema(names),
    machine: z.union([z.record(z.string(), z.union(Object.values(PART_SCHEMAS))), z.string()]),
  });
  const schema = convert(z.partial(file));
  const blocks = Object.entries(BLOCK_SCHEMAS).map(([family, settings]) => {
    return [`^%?${family}[0-9]+$`, convert(settings(names))];
  });
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "Twido application",
    ...schema,
    properties: {
      ...(schema.properties as object),
      objects: { type: "object", patternProperties: Object.fromEntries(blocks) },
    },
    oneOf: [{ required: ["program"] }, { required: ["list"] }],
  };
}
