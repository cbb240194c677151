// What can be configured on each function block, with the guide's defaults.

import { choice, flag, integer, mapping } from "./schema-parts.js";

const preset = integer(0, 9999).default(9999);
/** Whether an animation table or the operator display may change the preset. */
const adjustable = flag.default(true);

export const BLOCK_SCHEMAS = {
  TM: mapping({
    type: choice(["TON", "TOF", "TP"]).default("TON"),
    base: choice(["1ms", "10ms", "100ms", "1s", "1min"]).default("1min"),
    preset,
    adjustable,
  }),
  C: mapping({ preset, adjustable }),
  SBR: mapping({}),
  SC: mapping({}),
};
