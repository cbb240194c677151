import { SETUP_END } from "../../assembly/shared/memory-map.js";
import { lower } from "../../codegen/lower.js";
import type { Cpu } from "../cpu.js";

function essenceOf({ application, kernel }: Cpu): string {
  const { program, names, profile, source } = application;
  const words = { name: undefined, symbols: undefined, comments: undefined, list: undefined };
  const settings = { ...source, ...words };
  const { records, subroutines } = lower(program, names.allocation, profile);
  return (
    JSON.stringify([settings, records, [...subroutines]]) +
    kernel.bytes.subarray(0, SETUP_END).join()
  );
}

/** Before their cold scans: whether only names and comments tell them apart, so that they must do the same. */
export const areTwins = (a: Cpu, b: Cpu): boolean => essenceOf(a) === essenceOf(b);
