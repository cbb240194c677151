// The kernel's WebAssembly, compiled once for all the controllers of a thread.

import { KERNEL_HEX } from "./kernel-binary.js";

let compiled: Promise<WebAssembly.Module> | undefined;

/** parseInt would take several milliseconds of every start. */
function digitAt(at: number): number {
  const code = KERNEL_HEX.charCodeAt(at);
  return (code & 15) + 9 * (code >> 6);
}

function kernelBytes(): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(KERNEL_HEX.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * digitAt(2 * at) + digitAt(2 * at + 1);
  return bytes;
}

export function kernelModule(): Promise<WebAssembly.Module> {
  return (compiled ??= WebAssembly.compile(kernelBytes()));
}

/** Takes the kernel that another thread has compiled. */
export function adoptKernel(module: WebAssembly.Module): void {
  compiled = Promise.resolve(module);
}
