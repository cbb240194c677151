// How time and memory grow with each kind of input, from a usual size to ten times it.
// node .config/run-typescript.js bench/growth.ts

import { cpus } from "node:os";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { INPUTS, type Work } from "./workloads/inputs.js";

const ROUNDS = 5;

/** Milliseconds of processor time, and all the megabytes allocated on the heap, freed or not. */
async function costOf(work: Work): Promise<[number, number]> {
  const profiler = new GCProfiler();
  const [heap, cpu] = [getHeapStatistics().used_heap_size, process.cpuUsage()];
  profiler.start();
  await work();
  const freed = profiler
    .stop()
    .statistics.reduce(
      (sum, { beforeGC, afterGC }) =>
        sum + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
      0,
    );
  const { user, system } = process.cpuUsage(cpu);
  return [(user + system) / 1000, (getHeapStatistics().used_heap_size - heap + freed) / 2 ** 20];
}

async function medianOf(work: Work): Promise<[number, number]> {
  const costs: [number, number][] = [];
  while (costs.length < ROUNDS) costs.push(await costOf(work));
  const median = (at: number): number =>
    costs.map((cost) => cost[at]!).sort((a, b) => a - b)[ROUNDS >> 1]!;
  return [median(0), median(1)];
}

console.log(`${cpus()[0]?.model}, Node ${process.versions.node}\n`);
console.log("| Input | Usual size | ms | MB | Time at 10× | Memory at 10× |");
console.log("| --- | --- | --- | --- | --- | --- |");
for (const [name, size, unit, prepare] of INPUTS) {
  // The larger goes first, so that the usual one does not pay for warming up.
  const large = await medianOf(await prepare(10 * size));
  const usual = await medianOf(await prepare(size));
  const ratios = large.map((cost, at) => `${(cost / usual[at]!).toFixed(1)}×`);
  const costs = usual.map((cost) => Number(cost.toPrecision(2)));
  console.log(
    `| ${[name, `${size.toLocaleString("en-US")} ${unit}`, ...costs, ...ratios].join(" | ")} |`,
  );
}
