// A page's line to a session: in a worker, or behind the WebSocket of `twido serve`.

import { wrap } from "comlink";
import { ApplicationError } from "../../core/text/diagnostics.js";
import type { Calls, Outcome } from "../station/session.js";

export type Remote<Table extends Calls> = {
  [Name in keyof Table]: (
    ...args: Parameters<Table[Name]>
  ) => Promise<Awaited<ReturnType<Table[Name]>>>;
};

export interface Link<Table extends Calls> {
  calls: Remote<Table>;
  /** Calls that are still waiting are rejected. */
  close(): void;
}

export class LinkClosed extends Error {
  override name = "LinkClosed";
}

function unwrap(outcome: Outcome): unknown {
  if (!("failure" in outcome)) return outcome.value;
  const { name, message, diagnostics } = outcome.failure;
  throw diagnostics
    ? new ApplicationError(diagnostics)
    : Object.assign(new Error(message), { name });
}

/** Returns the calls, and how to fail those that wait and all that come after. */
export function remote<Table extends Calls>(
  send: (method: string, args: unknown[]) => Promise<Outcome>,
): [Remote<Table>, fail: (why: string) => void] {
  const waiting = new Set<(error: Error) => void>();
  let closed: LinkClosed | undefined;
  const call = (method: string, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      if (closed) throw closed;
      waiting.add(reject);
      send(method, args)
        .then(unwrap)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  // Promises and Lit tell what an object is by asking it for "then" or for names such as "_$litType$".
  const get = (_: object, method: string | symbol): unknown =>
    typeof method !== "string" || !/^(?!then$)[a-z]\w*$/.test(method)
      ? undefined
      : (...args: unknown[]) => call(method, args);
  const fail = (why: string): void => {
    closed ??= new LinkClosed(why);
    for (const reject of waiting) reject(closed);
  };
  return [new Proxy({}, { get }) as Remote<Table>, fail];
}

/** Calls wait for a worker that is still to start. */
export function workerLink<Table extends Calls>(
  starting: Worker | Promise<Worker>,
  owner = "controller",
): Link<Table> {
  const started = Promise.resolve(starting).then((worker) => {
    worker.addEventListener("error", ({ message }) => {
      // Or it would scan on where no one can see or stop it.
      worker.terminate();
      const cause = message ?? "the page's Content-Security-Policy may forbid it";
      fail(`The ${owner}'s worker has stopped: ${cause.replace(/^Uncaught |\.$/g, "")}.`);
    });
    return { worker, call: wrap<(method: string, args: unknown[]) => Promise<Outcome>>(worker) };
  });
  const [calls, fail] = remote<Table>(async (method, args) => (await started).call(method, args));
  return {
    calls,
    close() {
      started.then(({ worker }) => worker.terminate()).catch(() => {});
      fail("The controller has been removed.");
    },
  };
}
