// The rows of the table. Each times one thing against another, in every host.

import type { Job } from "./emulated.js";
import { COPIES } from "./native.js";
import { boolean } from "./workloads/boolean.js";
import { machine, machineWithPulses } from "./workloads/machine.js";
import { numbers } from "./workloads/numbers.js";
import type { Workload } from "./workloads/writer.js";

export interface Row {
  name: string;
  target: string;
  /** By round, as loading needs a program that no cache has seen. */
  job: (round: number) => Job;
  /** The C program, the time that gcc takes over it, or another job in the same host. */
  against: { runs: Workload } | { compiles: Workload } | { job: Job; isOtherWork?: boolean };
  baseline: string;
  /** What each time is divided by, and the baseline's if that differs. */
  per: [unit: string, count: number, baselineCount?: number];
  rounds?: number;
}

const jobOf = ({ source, scans }: Workload): Job => ({ source, scans });

function besideC(name: string, target: string, workload: Workload, engine?: "interpreter"): Row {
  const scans = engine ? workload.scans / 10 : workload.scans;
  const job = (): Job => ({ source: workload.source, scans, options: { engine }, copies: COPIES });
  const against = { runs: { ...workload, scans } };
  const per: Row["per"] = ["an instruction", workload.instructions * scans];
  return { name, target, job, against, baseline: "C", per };
}

function ofSize(instructions: number, fewer = 1000): Row {
  const [workload, usual] = [boolean(instructions), boolean(fewer)];
  return {
    name: `Size: ${instructions.toLocaleString("en")} Boolean instructions`,
    target: "in proportion",
    job: () => jobOf(workload),
    against: { job: jobOf(usual), isOtherWork: true },
    baseline: `${fewer.toLocaleString("en")} instructions`,
    per: ["an instruction", instructions * workload.scans, fewer * usual.scans],
  };
}

function ofFleet(controllers: number): Row {
  const job = { ...jobOf(machine()), scans: 500 };
  return {
    name: `Controllers: ${controllers.toLocaleString("en")} machines`,
    target: "in proportion",
    job: () => ({ ...job, controllers }),
    against: { job: { ...job, controllers: 10 } },
    baseline: "10 machines",
    per: ["a scan", controllers * job.scans, 10 * job.scans],
    rounds: 5,
  };
}

function ofNetwork(controllers: number): Row {
  const job = { source: machine().source, duration: "1500ms", isNetworked: true };
  return {
    name: `Network: ${controllers.toLocaleString("en")} machines`,
    target: "in proportion",
    job: () => ({ ...job, controllers }),
    against: { job: { ...job, controllers: 10 } },
    baseline: "10 machines",
    per: ["a scan", controllers * 500, 10 * 500],
    rounds: 3,
  };
}

function withPulses(name: string, target: string, readsCount = false): Row {
  return {
    name,
    target,
    job: () => ({ ...jobOf(machineWithPulses(readsCount)), pulses: true }),
    against: { job: jobOf(machine()) },
    baseline: "without them",
    per: ["a scan", machine().scans],
  };
}

const day = { source: machine("waiting").source, duration: "24h" };

export const ROWS: Row[] = [
  besideC("Boolean", "≤ 1.0×", boolean()),
  besideC("Machine", "≤ 1.5×", machine()),
  besideC("Words, floats and tables", "≤ 1.5×", numbers()),
  withPulses("Machine with event, PWM and count", "≤ 3×"),
  withPulses("Machine that also reads the count in every scan", "none", true),
  {
    name: "A day of waiting",
    target: "≤ 1/100",
    job: () => day,
    against: { job: { ...day, options: { skipIdle: false } } },
    baseline: "`skipIdle: false`",
    per: ["the day", 1],
    rounds: 5,
  },
  ofSize(100),
  ofSize(10_000),
  ofSize(30_000, 10_000),
  besideC("Size: 100 Boolean instructions", "none", boolean(100)),
  besideC("Size: 10,000 Boolean instructions", "none", boolean(10_000)),
  ofFleet(100),
  ofFleet(1000),
  ofNetwork(100),
  ofNetwork(1000),
  {
    name: "Loading 3,000 instructions",
    target: "≤ 1/20",
    job: (round) => ({ source: boolean(3000, 100 + round).source, loads: true }),
    against: { compiles: boolean(3000) },
    baseline: "gcc",
    per: ["a load", 1],
    rounds: 5,
  },
  besideC("Interpreter: Boolean", "≤ 20×", boolean(), "interpreter"),
  besideC("Interpreter: machine", "none", machine(), "interpreter"),
  besideC("Interpreter: words, floats and tables", "none", numbers(), "interpreter"),
];
