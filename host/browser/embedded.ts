// Starts the worker of a <twido-controller>. Its code is inside this module and starts from a blob,
// which is what lets one script work from another origin.

import { toHex } from "../../core/text/bytes.js";
import type { EmbeddedCalls } from "./embedded.worker.js";
import { type Link, remote, workerLink } from "./link.js";
import { type Packed, unpack } from "./unpack.js";

/** The build puts it here: the kernel, and then the code. */
declare const PACKED_WORKER: Packed & { kernelSize: number };

export type EmbeddedLink = Link<EmbeddedCalls>;

let url: string | undefined;

function workerScript(): Blob {
  const { kernelSize, ...packed } = PACKED_WORKER;
  const bytes = unpack(packed);
  const hex = toHex(bytes.subarray(0, kernelSize), "");
  return new Blob([`self.KERNEL_HEX = "${hex}";`, bytes.subarray(kernelSize)], {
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
