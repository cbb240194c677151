// The probe of function blocks. Outside BLK each input instruction runs its block, so a whole
// sequence of pulses fits in one scan.

import type { Drafter } from "./probe.js";
import { Script } from "./script.js";

const pulse = (input: string, block: string): string =>
  `LD 1; ${input} ${block}; LD 0; ${input} ${block}`;

const together = (block: string, ...inputs: string[]): string =>
  `BLK ${block}; ${inputs.map((input) => `LD 1; ${input}`).join(";")}; END_BLK`;

const copy = (object: string): string => `LD 1; [@ := ${object}]`;

export const blocks: Drafter = ({ memoryBits }) => {
  const fill = `LD 1; [%R0.I := 1]; %L0:; ${pulse("I", "%R0")}; LD 1; [INC %R0.I]; LD [%R0.I <= 17]; JMPC %L0`;
  // prettier-ignore
  const script = new Script()
    .once()
    .ask("coldEdges", "A rising edge on a bit that the cold start set", "LDR %M0; ST @:X0")
    .ask("counterPriority", "V after R and S, with preset 5", `${together("%C0", "R", "S")}; ${copy("%C0.V")}`)
    .bit("counterFlags", "E after two counts down from 0", `${pulse("CD", "%C1")}; ${pulse("CD", "%C1")}`, "%C1.E")
    .bit("counterDone", "D one count past the preset", `${pulse("CU", "%C2")}; ${pulse("CU", "%C2")}`, "%C2.D")
    .bit("counterDone", "D once the preset is moved to V", "LD 1; [%C5.P := 0]; LD 0; CU %C5", "%C5.D")
    .ask("blockInputs", "V after CU and CD together", `${together("%C3", "CU", "CD")}; ${copy("%C3.V")}`)
    .bit("blockInputs", "F after CD and CU together, at 0", together("%C6", "CD", "CU"), "%C6.F")
    .ask("unwiredInputs", "V after R, and then a BLK with only CU", `LD 1; R %C7; ${together("%C7", "CU")}; ${copy("%C7.V")}`)
    .ask("resetEdges", "V after CU rose during R", `LD 1; R %C4; LD 1; CU %C4; LD 0; R %C4; ${copy("%C4.V")}`)
    .ask("presetRange", "P after 12000 is written to it", `LD 1; [%MW10 := 12000]; [%C8.P := %MW10]; ${copy("%C8.P")}`)
    .bit("shiftRegisterFill", "Bit 0 after bit 15 is shifted out", `LD 1; ST %SBR0.15; ${pulse("CU", "%SBR0")}`, "%SBR0.0")
    .bit("stepCounterEnd", "Step 255 after a count down from 0", pulse("CD", "%SC0"), "%SC0.255")
    .bit("stepCounterStore", "Step 7 after it is set", "LD 1; S %SC1.7", "%SC1.7")
    .bit("stepCounterStore", "Step 7 after it is set and then reset", "LD 1; R %SC1.7", "%SC1.7")
    .ask("registerFull", "The top of a LIFO given 1 to 17", `${fill}; ${pulse("O", "%R0")}; ${copy("%R0.O")}`)
    .ask("registerEmpty", "O after retrieving 9 and then nothing", `LD 1; [%R1.I := 9]; ${pulse("I", "%R1")}; ${pulse("O", "%R1")}; ${pulse("O", "%R1")}; ${copy("%R1.O")}`)
    .bit("registerOrder", "E after I and O together, when empty", together("%R2", "I", "O"), "%R2.E")
    .bit("drumReset", "A control bit cleared while R stays 1", "LD 1; R %DR0; LD 1; R %M0; LD 1; R %DR0", "%M0")
    .ask("drumSteps", "The step after two U, of two steps", `${pulse("U", "%DR1")}; ${pulse("U", "%DR1")}; ${copy("%DR1.S")}`)
    .ask("drumPriority", "The step after R and U together", `${together("%DR2", "R", "U")}; ${copy("%DR2.S")}`)
    .ask("drumBadStep", "The step after 7 is written at step 1, of three", `${pulse("U", "%DR3")}; LD 1; [%DR3.S := 7]; LD 0; U %DR3; ${copy("%DR3.S")}`)
    // With every bit allocated, a read can try the limit of a Modbus request.
    .add(`LD 0; ST %M${memoryBits - 1}`);
  const objects = {
    C0: { preset: 5 },
    C2: { preset: 1 },
    R0: { type: "LIFO" },
    DR0: { bits: ["M0"], steps: [[1], [0]] },
    DR1: { bits: ["M1"], steps: [[1], [0]] },
    DR2: { bits: ["M2"], steps: [[1], [0]] },
    DR3: { bits: ["M3"], steps: [[1], [0], [1]] },
  };
  const purpose = "Counters, registers and drums";
  return { name: "blocks", purpose, ...script, settings: { objects }, seconds: 1 };
};

/** Apart from the other blocks, in case the editor refuses its writes. */
export const fastCounter: Drafter = () => {
  // prettier-ignore
  const script = new Script()
    .once()
    .add("LD 0; IN %FC0")
    .bit("pulseComparison", "A preset of 40000 is above 100", "LD 1; [%MW10 := 16#9C40]; [%FC0.P := %MW10]", "[%FC0.P > 100]")
    .ask("fastCounterWrite", "V after 5 is written to it", `LD 1; [%FC0.V := 5]; ${copy("%FC0.V")}`);
  const settings = { objects: { FC0: { type: "up", preset: 100 } } };
  const purpose = "A fast counter's words. It needs no pulses";
  return { name: "fast-counter", purpose, ...script, settings, seconds: 1 };
};
