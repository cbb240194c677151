// Starts the worker of a <twido-controller>. Its code is inside this module and starts from a blob,
// which is what lets one script work from another origin.

import { fromBase64 } from "../station/encoding.js";
import type { EmbeddedCalls } from "./embedded.worker.js";
import { type Link, workerLink } from "./link.js";
import { unpack } from "./unpack.js";

/** The build puts it here. */
declare const PACKED_WORKER: { base64: string; size: number };

export type EmbeddedLink = Link<EmbeddedCalls>;

let url: string | undefined;

export function embeddedLink(): EmbeddedLink {
  const { base64, size } = PACKED_WORKER;
  url ??= URL.createObjectURL(
    new Blob([unpack(fromBase64(base64), size)], { type: "text/javascript" }),
  );
  return workerLink(new Worker(url, { name: "twido-controller" }));
}
