// The baseline: a workload as straight-line C under gcc -O2, with no clock and no I/O.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { BITS, WORDS, type Workload } from "./workloads.js";

export interface Sample {
  nanoseconds: number;
  /** %M, %MW, %S17 and %S18. */
  memory: number[];
}

const source = ({ c, scans }: Workload): string => `
#include <stdint.h>
#include <stdio.h>
#include <time.h>
uint8_t M[${BITS}], S17, S18;
int16_t MW[${WORDS}];
static inline int fit(int value) { if (value != (int16_t)value) S18 = 1; return value; }
__attribute__((noinline)) void scan(void) {
  int a;
  ${c.join("\n  ")}
}
int main(void) {
  struct timespec from, to;
  clock_gettime(CLOCK_MONOTONIC, &from);
  for (int i = 0; i < ${scans}; i++) scan();
  clock_gettime(CLOCK_MONOTONIC, &to);
  printf("%.0f", (to.tv_sec - from.tv_sec) * 1e9 + (to.tv_nsec - from.tv_nsec));
  for (int i = 0; i < ${BITS}; i++) printf(" %d", M[i]);
  for (int i = 0; i < ${WORDS}; i++) printf(" %d", MW[i]);
  printf(" %d %d", S17, S18);
}
`;

export function gccVersion(): string | undefined {
  try {
    return execFileSync("gcc", ["-dumpfullversion"], { encoding: "utf8" }).trim();
  } catch {
    return undefined;
  }
}

/** Compiles the workload in `folder`, and returns a function that runs it once. */
export function buildNative(workload: Workload, folder: string): () => Sample {
  const program = join(folder, workload.name);
  writeFileSync(`${program}.c`, source(workload));
  execFileSync("gcc", ["-O2", "-o", program, `${program}.c`]);
  return () => {
    const output = execFileSync(program, { encoding: "utf8" });
    const [nanoseconds, ...memory] = output.split(" ").map(Number);
    return { nanoseconds: nanoseconds!, memory };
  };
}
