// Starts the worker of a <twido-controller>. Its code is inside this module and starts from a blob,
// which is what lets one script work from another origin.

import type { EmbeddedCalls } from "./embedded.worker.js";
import EmbeddedWorker from "./embedded.worker.js?worker&inline";
import { type Link, workerLink } from "./link.js";

export type EmbeddedLink = Link<EmbeddedCalls>;

export const embeddedLink = (): EmbeddedLink =>
  workerLink(new EmbeddedWorker({ name: "twido-controller" }));
