// Starts the worker of a <twido-controller>. Its code is inside this module and starts from a blob,
// which is what lets one script work from another origin.

import type { EmbeddedCalls } from "./embedded.worker.js";
import EmbeddedWorker from "./embedded.worker.ts?worker&inline";
import { type Link, workerLink } from "./link.js";

export type EmbeddedLink = Link<EmbeddedCalls>;

/** One for each spare core. Workers that all started at once would hold the page's own thread up. */
const queues: Promise<unknown>[] = [];

export function embeddedLink(): EmbeddedLink {
  const hasCore = queues.length < navigator.hardwareConcurrency - 1;
  const turn = Promise.resolve(hasCore ? undefined : queues.shift());
  const link: EmbeddedLink = workerLink(
    turn.then(() => new EmbeddedWorker({ name: "twido-controller" })),
  );
  queues.push(Promise.allSettled([turn, link.calls.isUp()]));
  return link;
}

let kernel: Promise<WebAssembly.Module> | undefined;

/**
 * The page's first worker compiles the kernel, before it has a program that could keep it busy.
 * If that worker goes before it has answered, the next takes its place.
 */
export function sharedKernel({ calls }: EmbeddedLink): Promise<WebAssembly.Module> {
  return (kernel = kernel?.catch(() => calls.compileKernel()) ?? calls.compileKernel());
}
