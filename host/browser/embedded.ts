// Starts the worker of a <twido-controller>. Its code is inside this module and starts from a blob,
// which is what lets one script work from another origin.

import { toHex } from "../../core/text/bytes.js";
import { fromBase64 } from "../station/encoding.js";
import type { EmbeddedCalls } from "./embedded.worker.js";
import { type Link, workerLink } from "./link.js";
import { unpack } from "./unpack.js";

/** The build puts it here: the kernel, and then the code. */
declare const PACKED_WORKER: { base64: string; size: number; kernelSize: number };

export type EmbeddedLink = Link<EmbeddedCalls>;

let url: string | undefined;

function workerScript(): Blob {
  const { base64, size, kernelSize } = PACKED_WORKER;
  const bytes = unpack(fromBase64(base64), size);
  const hex = toHex(bytes.subarray(0, kernelSize), "");
  return new Blob([`self.KERNEL_HEX = "${hex}";`, bytes.subarray(kernelSize)], {
    type: "text/javascript",
  });
}

export function embeddedLink(): EmbeddedLink {
  url ??= URL.createObjectURL(workerScript());
  return workerLink(new Worker(url, { name: "twido-controller" }));
}
