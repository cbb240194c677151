// What the debugger's calls cost, against a plain scan.
// node .config/run-typescript.js bench/debugger.ts

import type { Controller } from "../core/index.js";
import { emulated } from "./hosts.js";
import { boolean } from "./workloads/boolean.js";

const ROUNDS = 7;
const CALLS = 300;

type Use = (plc: Controller) => unknown;

const recording: Use = ({ debugger: tool }) => (tool.record(true), tool.observe(true));
const ROWS: [name: string, call: Use, prepare?: Use][] = [
  ["`scan()`", (plc) => plc.scan()],
  ["The same with `record` and `observe` on", (plc) => plc.scan(), recording],
  ["The same after a `set`", (plc) => (plc.set("%MW9", 1), plc.scan()), recording],
  [
    "`scan()` under breakpoints",
    (plc) => plc.scan(),
    (plc) => plc.debugger.setBreakpoints([{ condition: { "%MW9": 1 } }]),
  ],
  ["`observeNextScan()`", (plc) => plc.debugger.observeNextScan()],
  ["`step()`", (plc) => plc.debugger.step()],
];

const fleet = await emulated.createFleet({
  source: boolean(3000).source,
  controllers: ROWS.length,
});
const least = ROWS.map(() => Infinity);
ROWS.forEach(([, , prepare], rank) => prepare?.(fleet[rank]!));
for (let round = 0; round < ROUNDS; round++) {
  ROWS.forEach(([, call], rank) => {
    const began = performance.now();
    for (let done = 0; done < CALLS; done++) call(fleet[rank]!);
    least[rank] = Math.min(least[rank]!, ((performance.now() - began) * 1000) / CALLS);
  });
}

const digits = (value: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits: 2 });
console.log("| Call | Takes | Against a scan |\n| --- | --- | --- |");
ROWS.forEach(([name], rank) =>
  console.log(`| ${name} | ${digits(least[rank]!)} µs | ${digits(least[rank]! / least[0]!)}× |`),
);
