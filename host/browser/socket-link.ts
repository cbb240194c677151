// The line to the controller of the `twido serve` that the page came from.

import { decode, encode } from "../station/encoding.js";
import type { Calls, Outcome } from "../station/session.js";
import { type Link, remote } from "./link.js";

/** The code with which a WebSocket is closed for a message that is too large. */
const TOO_LARGE = 1009;

export function socketLink<Table extends Calls>(): Link<Table> {
  const socket = new WebSocket(`${location.origin.replace(/^http/, "ws")}/link${location.search}`);
  const opened = new Promise((resolve) => socket.addEventListener("open", resolve));
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let next = 0;
  const [calls, fail] = remote<Table>(async (method, args) => {
    await opened;
    socket.send(encode([next, method, args]));
    return new Promise((resolve) => waiting.set(next++, resolve));
  });
  socket.addEventListener("message", ({ data }) => {
    const [id, outcome] = decode(data as string) as [number, Outcome];
    waiting.get(id)?.(outcome);
    waiting.delete(id);
  });
  let why = "twido serve cannot be reached, or already has 16 pages open.";
  void opened.then(() => (why = "The connection to twido serve is lost."));
  socket.addEventListener("close", ({ code }) =>
    fail(code === TOO_LARGE ? "twido serve takes nothing larger than 16 MB." : why),
  );
  return { calls, close: () => socket.close() };
}
