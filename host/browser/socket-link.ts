// The line to the controller of the `twido serve` that the page came from.

import { decode, encode } from "../station/encoding.js";
import type { Calls, Outcome } from "../station/session.js";
import { type Link, remote } from "./link.js";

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
  socket.addEventListener("close", () => fail("The connection to twido serve is lost."));
  return { calls, close: () => socket.close() };
}
