// The probe of function blocks. Outside BLK each input instruction runs its block, so a whole
// sequence of pulses fits in one scan.

import type { Drafter } from "./probe.js";
import { Script } from "./script.js";

const pulse = (input: string, block: string): string =>
  `LD 1; ${input} ${block}; LD 0; ${input} ${block}`;

const together = (block: string, ...inputs: string[]): string =>
  `BLK ${block}; ${inputs.map((input) => `LD 1; ${input}`).join(";")}; END_BLK`;

const copy = (object: string): string => `LD 1; [@ := ${object}]`;

export const blocks: Drafter = () => {
  const fill = `LD 1; [%R0.I := 1]; %L0:; ${pulse("I", "%R0")}; LD 1; [INC %R0.I]; LD [%R0.I <= 17]; JMPC %L0`;
  // prettier-ignore
  const script = new Script()
    .once()
    .ask("counterPriority", "V after R and S, with preset 5", `${together("%C0", "R", "S")}; ${copy("%C0.V")}`)
    .bit("counterFlags", "E after two counts down from 0", `${pulse("CD", "%C1")}; ${pulse("CD", "%C1")}`, "%C1.E")
    .bit("counterDone", "D one count past the preset", `${pulse("CU", "%C2")}; ${pulse("CU", "%C2")}`, "%C2.D")
    .ask("blockInputs", "V after CU and CD together", `${together("%C3", "CU", "CD")}; ${copy("%C3.V")}`)
    .ask("blockInputs", "V after CU rose during R", `LD 1; R %C4; LD 1; CU %C4; LD 0; R %C4; ${copy("%C4.V")}`)
    .bit("shiftRegisterFill", "Bit 0 after bit 15 is shifted out", `LD 1; ST %SBR0.15; ${pulse("CU", "%SBR0")}`, "%SBR0.0")
    .bit("stepCounterEnd", "Step 255 after a count down from 0", pulse("CD", "%SC0"), "%SC0.255")
    .bit("stepCounterStore", "Step 7 after it is set and then reset", "LD 1; S %SC1.7; LD 1; R %SC1.7", "%SC1.7")
    .ask("registerFull", "The top of a LIFO given 1 to 17", `${fill}; ${pulse("O", "%R0")}; ${copy("%R0.O")}`)
    .ask("registerEmpty", "O after retrieving 9 and then nothing", `LD 1; [%R1.I := 9]; ${pulse("I", "%R1")}; ${pulse("O", "%R1")}; ${pulse("O", "%R1")}; ${copy("%R1.O")}`)
    .bit("registerOrder", "E after I and O together, when empty", together("%R2", "I", "O"), "%R2.E")
    .bit("drumReset", "A control bit cleared while R stays 1", "LD 1; R %DR0; LD 1; R %M0; LD 1; R %DR0", "%M0")
    .ask("drumSteps", "The step after two U, of two steps", `${pulse("U", "%DR1")}; ${pulse("U", "%DR1")}; ${copy("%DR1.S")}`)
    .ask("drumSteps", "The step after R and U together", `${together("%DR1", "R", "U")}; ${copy("%DR1.S")}`)
    .bit("timerZeroPreset", "Q as soon as IN rises", "LD 1; IN %TM0", "%TM0.Q");
  const objects = {
    C0: { preset: 5 },
    C2: { preset: 1 },
    R0: { type: "LIFO" },
    DR0: { bits: ["M0"], steps: [[1], [0]] },
    DR1: { bits: ["M1"], steps: [[1], [0]] },
    TM0: { type: "TON", base: "1s", preset: 0 },
  };
  const purpose = "Counters, registers and drums";
  return { name: "blocks", purpose, ...script, settings: { objects }, seconds: 1 };
};
