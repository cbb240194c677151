// Starts the worker of a <twido-controller>. Its code is inside this module and starts from a blob,
// which is what lets one script work from another origin.

import type { EmbeddedCalls } from "./embedded.worker.js";
import { type Link, remote, workerLink } from "./link.js";
import { type Packed, unpack } from "./unpack.js";

/** The build puts it here: the kernel, and then the code. */
declare const PACKED_WORKER: Packed & { kernelSize: number };

export type EmbeddedLink = Link<EmbeddedCalls>;

let url: string | undefined;

/** As ASCII. `toHex` makes a string of each byte, which is slow for a whole kernel. */
function hexDigitsOf(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const digits = new Uint8Array(2 * bytes.length);
  for (let at = 0; at < digits.length; at++)
    digits[at] = "0123456789abcdef".charCodeAt((bytes[at >> 1]! >> (at & 1 ? 0 : 4)) & 15);
  return digits;
}

function workerScript(): Blob {
  const { kernelSize, ...packed } = PACKED_WORKER;
  const bytes = unpack(packed);
  const hex = hexDigitsOf(bytes.subarray(0, kernelSize));
  return new Blob(['self.KERNEL_HEX = "', hex, '";', bytes.subarray(kernelSize)], {
    type: "text/javascript",
  });
}

export function embeddedLink(): EmbeddedLink {
  try {
    url ??= URL.createObjectURL(workerScript());
  } catch (error) {
    // A Content-Security-Policy may forbid WebAssembly. The element shows why its first call fails.
    return { calls: remote<EmbeddedCalls>(() => Promise.reject(error))[0], close() {} };
  }
  return workerLink(new Worker(url, { name: "twido-controller" }));
}
