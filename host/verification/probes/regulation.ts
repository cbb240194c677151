// The probes of PID loops. Their measures and outputs are words, and the process is arithmetic.

import type { Drafter } from "./probe.js";
import { DONE, inScan, SCAN, Script } from "./script.js";

export const pid: Drafter = () => {
  const loop = { measure: "MW10", setpoint: 3000, kp: 100, sampling: 100, action: "reverse" };
  const objects = {
    PID0: { ...loop, output: "MW11", state: "MW14" },
    PID1: { ...loop, ti: 100, output: "MW12" },
    PID2: { ...loop, conversion: { min: 0, max: 1000 }, setpoint: 300, output: "MW13" },
  };
  // %M0 is set by the first sample, and stops the loops.
  const script = new Script()
    .counting()
    .add("LD 1; [%MW10 := 2000]; LDN %M0; [PID 0]; LDN %M0; [PID 1]; LDN %M0; [PID 2]")
    .ask("pidFirstSample", "The first call samples", inScan(1, "[%MW14 <> 0]"))
    .ask("pidLaw", "The first output with Ti = 0", "LDN %M0; [@ := %MW11]")
    .ask("pidLaw", "The first output with Ti = 10 s", "LDN %M0; [@ := %MW12]")
    .ask("pidError", "The first output on a scale of 0 to 1000", "LDN %M0; [@ := %MW13]")
    .ask("pidRest", "The output is 0 once the rung is false", "LD %M0; AND [%MW11 = 0]; S @:X0")
    .add(`LD %M0; [${DONE} := 1]; LD [%MW14 <> 0]; S %M0`);
  const settings = { objects, scan: { period: "10ms" } };
  return { name: "pid", purpose: "A loop's first sample", ...script, settings, seconds: 2 };
};

/** No rule would give a unit's gains to the digit, so the answers only tell the rules apart. */
export const autoTuning: Drafter = () => {
  const most = 12_000;
  const PID0 = {
    ...{ mode: "at", measure: "MW10", output: "MW11", state: "MW12", sampling: 2 },
    ...{ kp: "MW30", ti: "MW31", td: "MW32", action: "M0" },
    autoTune: { limit: 9000, output: 5000 },
  };
  const script = new Script()
    .counting(most)
    // A delay of 10 scans, in a ring from %MW20.
    .add("LD 1; [%MW14 := %MW20[%MW13]]; [%MW20[%MW13] := %MW11]; [INC %MW13]")
    .add("LD [%MW13 = 10]; [%MW13 := 0]")
    // A lag of 75 scans, in fifths of a count.
    .add("LD 1; [%MW14 := %MW14 * 5]; [%MW14 := %MW14 - %MW15]; [%MW14 := %MW14 / 75]")
    .add("[%MW15 := %MW15 + %MW14]; [%MW10 := %MW15 / 5]; [%MW10 := %MW10 + 1000]; LD 1; [PID 0]")
    .ask("tuningRule", "The state that tuning ends in", "LD 1; [@ := %MW12]")
    .bit("tuningRule", "Ti is above half the time constant of 1.5 s", "", "[%MW31 > 7]")
    .add(`LD [%MW12 = 16#1000]; OR [%MW12 < 0]; OR [${SCAN} = ${most}]; [${DONE} := 1]`);
  const settings = { objects: { PID0 }, scan: { period: "20ms" } };
  const purpose = "Auto-tuning on a calculated process";
  const note = "It leaves Kp, Ti and Td in %MW30 to %MW32";
  return { name: "auto-tuning", purpose, note, ...script, settings, seconds: 240 };
};
