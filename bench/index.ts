// Times both engines beside C, in turns, and checks that all three end with the same memory.

import { deepStrictEqual } from "node:assert";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { Controller, type Engine } from "../core/index.js";
import { formatTable } from "../host/node/terminal.js";
import { buildNative, gccVersion, type Sample } from "./native.js";
import { BITS, WORDS, type Workload, WORKLOADS } from "./workloads.js";

const ROUNDS = 9;

async function buildEmulated({ list, scans }: Workload, engine: Engine): Promise<() => Sample> {
  const source = { list: list.join("\n"), memory: { bits: BITS, words: WORDS } };
  const plc = await Controller.create(source, { engine });
  const read = (family: string, count: number): number[] =>
    Array.from({ length: count }, (_, number) => plc.get(`%${family}${number}`) as number);
  return () => {
    plc.init();
    plc.start();
    const began = performance.now();
    plc.scan(scans);
    const nanoseconds = (performance.now() - began) * 1e6;
    const memory = [...read("M", BITS), ...read("MW", WORDS), plc.get("%S17"), plc.get("%S18")];
    return { nanoseconds, memory };
  };
}

async function measure(workload: Workload, folder: string): Promise<string[][]> {
  const runners = [
    { name: "C, gcc -O2", run: buildNative(workload, folder) },
    { name: "compiled", run: await buildEmulated(workload, "compiled") },
    { name: "interpreter", run: await buildEmulated(workload, "interpreter") },
  ];
  const times = runners.map((): number[] => []);
  // The first round lets the WebAssembly engine optimise, and is not counted.
  for (let round = 0; round <= ROUNDS; round++) {
    const samples = runners.map(({ run }) => run());
    samples.forEach(({ nanoseconds, memory }, index) => {
      deepStrictEqual(memory, samples[0]!.memory, `${runners[index]!.name} differs from C`);
      if (round > 0) times[index]!.push(nanoseconds / workload.scans / workload.list.length);
    });
  }
  const median = (index: number): number => times[index]!.sort((a, b) => a - b)[ROUNDS >> 1]!;
  return runners.map(({ name }, index) => [
    workload.name,
    name,
    median(index).toFixed(3),
    `${Math.min(...times[index]!).toFixed(3)}–${Math.max(...times[index]!).toFixed(3)}`,
    `${(median(index) / median(0)).toFixed(2)}×`,
  ]);
}

const gcc = gccVersion();
if (!gcc) {
  console.error("The benchmark compares with C, and needs gcc on the PATH.");
  process.exit(2);
}
console.log(`${cpus()[0]?.model.trim()}, Node ${process.versions.node}, gcc ${gcc}`);
console.log(`Whole scans of 1,000 instructions; the median of ${ROUNDS} rounds.\n`);
const folder = mkdtempSync(join(tmpdir(), "twido-bench-"));
try {
  const rows = [["Program", "Engine", "ns an instruction", "Range", "Time against C"]];
  for (const workload of WORKLOADS) rows.push(...(await measure(workload, folder)));
  console.log(`${formatTable(rows)}\n\nThe final memory was equal in every round.`);
} finally {
  rmSync(folder, { recursive: true });
}
