// Raw copies of the kernel's memory: all that a scan depends on, but for the program itself.

import { Bench, CONDITIONS } from "../assembly/shared/memory-map.js";
import { StopWhen } from "../assembly/shared/probes.js";
import { FOREVER, type Kernel } from "../controller/kernel.js";

export type Image = Uint8Array;

const MOST_EFFORT = 2 ** 31 - 1;

export const blankImage = (): Image => new Uint8Array(CONDITIONS);

export function capture({ bytes }: Kernel, image = blankImage()): Image {
  image.set(bytes.subarray(0, CONDITIONS));
  return image;
}

/** The conditions and traces are the host's, and stay as they are. */
export function putBack({ bytes, calls }: Kernel, image: Image): void {
  bytes.set(image.subarray(0, Bench.CONDITIONS));
  bytes.set(image.subarray(Bench.WIRES), Bench.WIRES);
  calls.forgetTrial();
}

/** Hides from the traces what they have seen before. Returns a function that ends this. */
export function muteTraces(kernel: Kernel): () => void {
  const probes = kernel.get32(Bench.PROBES);
  kernel.set32(Bench.PROBES, 0);
  return () => kernel.set32(Bench.PROBES, probes);
}

/** Runs scans again that the host had no part in. */
export function replay(kernel: Kernel, scans: number): void {
  if (scans === 0) return;
  const unmute = muteTraces(kernel);
  kernel.calls.runSkipping(scans, MOST_EFFORT, FOREVER, StopWhen.NEVER);
  unmute();
}
