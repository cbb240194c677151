// The probes of what takes several scans. Word.PROGRESS counts them.

import { type Drafter, Word } from "./probe.js";
import { Script } from "./script.js";

const SCAN = `%MW${Word.PROGRESS}`;
const DONE = `%MW${Word.DONE}`;

const counting = (): Script =>
  new Script().add(`LD [${DONE} = 1]; ENDC; LD [${SCAN} < 1000]; [INC ${SCAN}]`);

const inScan = (scan: number, bit: string): string => `LD [${SCAN} = ${scan}]; AND ${bit}; S @:X0`;

export const system: Drafter = () => {
  // prettier-ignore
  const script = counting()
    .ask("coldStartEvents", "%S31", inScan(1, "%S31"))
    .ask("coldStartEvents", "%S38", inScan(1, "%S38"))
    .add(`LD [${SCAN} = 2]; S %M0; LDR %M0; ST %M1`)
    .ask("memoryEdges", "An edge in the scan of the change", inScan(2, "%M1"))
    .ask("memoryEdges", "An edge in the scan after it", inScan(3, "%M1"))
    .add(`LD [${SCAN} = 4]; S %S1`)
    .ask("programRestart", "%S13 in the next scan", inScan(5, "%S13"))
    .add(`LD [${SCAN} = 6]; [%SW0 := 100]; LD [${SCAN} = 8]; [%SW78 := 1000]`)
    .ask("scanPeriod", "A cyclic scan is periodic once %SW0 is 100", inScan(9, "[%SW78 < 920]"))
    .ask("scanPeriod", "%SW30 includes the wait", inScan(9, "[%SW30 > 80]"))
    .add(`LD [${SCAN} = 9]; [%SW0 := 0]`)
    // %TM0 ends on a tick, so %TM1 starts half-way between two, if they are shared.
    .add(`LD [${SCAN} > 11]; IN %TM0; LDN %TM0.Q; [%SW76 := 500]`)
    .add("LD [%SW76 = 0]; ST %M2; IN %TM1; LDN %M2; [%SW77 := 2000]")
    .ask("timerPhase", "A timer started between ticks runs its whole first tick", "LD %TM1.Q; AND [%SW77 < 1250]; S @:X0")
    .add(`LD %TM1.Q; [${DONE} := 1]`);
  const timer = { type: "TON", base: "1s", preset: 1 };
  const settings = { objects: { TM0: timer, TM1: timer } };
  return {
    name: "system",
    purpose: "Edges, restarts, the period and timers",
    ...script,
    settings,
    seconds: 3,
  };
};

export const grafcet: Drafter = () => {
  // prettier-ignore
  const script = counting()
    .add(`LD [${SCAN} = 8]; S %S21`)
    .add(`=*= 1; LD [${SCAN} = 3]; # 2; -*- 2; LD 1; # 3; -*- 3; LD 0; # 1`)
    .add(`=*= 4; LD [${SCAN} = 5]; # 5; =*= 5; LD [${SCAN} = 5]; # 6; -*- 6; LD 0; # 4`)
    .add(`=*= 7; LD [${SCAN} = 8]; # 8; -*- 8; LD 0; # 7; =*= POST`)
    .ask("grafcetPace", "POST sees the step just activated", inScan(3, "%X2"))
    .ask("grafcetPace", "Two transitions in one scan", inScan(3, "%X3"))
    .ask("grafcetConflict", "The step is active", inScan(5, "%X5"))
    .ask("grafcetInitScan", "An initial step's transition is taken", inScan(8, "%X8"))
    .add(`LD [${SCAN} = 9]; [${DONE} := 1]`);
  return { name: "grafcet", purpose: "How a chart moves", ...script, seconds: 1 };
};

export const pid: Drafter = () => {
  const loop = { measure: "MW10", setpoint: 3000, kp: 100, sampling: 100, action: "reverse" };
  const objects = { PID0: { ...loop, output: "MW11" }, PID1: { ...loop, ti: 100, output: "MW12" } };
  const script = new Script()
    .once()
    .add("LD 1; [%MW10 := 2000]; LD 1; [PID 0]; LD 1; [PID 1]")
    .ask("pidLaw", "The first output with Ti = 0", "LD 1; [@ := %MW11]")
    .ask("pidLaw", "The first output with Ti = 10 s", "LD 1; [@ := %MW12]");
  return {
    name: "pid",
    purpose: "A loop's first sample",
    ...script,
    settings: { objects, scan: { period: "10ms" } },
    seconds: 1,
  };
};

export const powerUp: Drafter = (base) => {
  if (!base.compact) return undefined;
  const script = new Script()
    .ask("compactPowerUp", "A warm start followed the power cut", "LD %S1; S @:X0")
    .add(`LD 1; [${DONE} := 1]`);
  const purpose = "The start after a power cut. Switch off and on, then record with --power-cycled";
  return { name: "power-up", purpose, ...script, seconds: 1 };
};
