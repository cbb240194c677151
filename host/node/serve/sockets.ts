// What the servers and the dialler share about real sockets.

import { type AddressInfo, BlockList, isIP, type Server, type Socket } from "node:net";
import { ExchangeError } from "../../../core/assembly/shared/codes.js";
import type { Connection, Peer } from "../../../core/devices/ports/ethernet/connection.js";
import type { Pacer } from "../../real-time/pacer.js";

/** A peer that sends this much without waiting for replies, or leaves this much unread, is dropped. */
const MOST_QUEUED = 256 * 1024;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

/** No name is looked up, since the lookup itself would leave the machine. */
export const isLoopback = (host: string): boolean =>
  host.toLowerCase() === "localhost" ||
  (isIP(host) !== 0 && LOOPBACK.check(host, isIP(host) === 6 ? "ipv6" : "ipv4"));

export const endpoint = (host: string, port: number): string =>
  `${isIP(host) === 6 ? `[${host}]` : host}:${port}`;

export function warnBeyondLoopback(
  server: Server,
  what: string,
  power: string,
  say: (message: string) => void,
): Server {
  return server.on("listening", () => {
    const { address, port } = server.address() as AddressInfo;
    if (isLoopback(address)) return;
    say(
      `warning: ${what} listens on ${endpoint(address, port)}, beyond loopback, and has no password. Whoever can reach it can ${power}.`,
    );
  });
}

const SOCKET_ERRORS: Record<string, ExchangeError> = {
  ENOTFOUND: ExchangeError.NO_SUCH_ADDRESS,
  EAI_AGAIN: ExchangeError.NO_SUCH_ADDRESS,
  ENETDOWN: ExchangeError.NETWORK_DOWN,
  ENETUNREACH: ExchangeError.UNREACHABLE,
  ENETRESET: ExchangeError.NETWORK_RESET,
  ECONNABORTED: ExchangeError.ABORTED_BY_PEER,
  ECONNRESET: ExchangeError.RESET_BY_PEER,
  ETIMEDOUT: ExchangeError.CONNECTION_TIME_OUT,
  ECONNREFUSED: ExchangeError.REFUSED,
  EHOSTDOWN: ExchangeError.HOST_DOWN,
  EHOSTUNREACH: ExchangeError.HOST_DOWN,
};

export function peerOf(socket: Socket): Peer {
  socket.setNoDelay(true);
  return {
    send(bytes) {
      if (socket.writableLength > MOST_QUEUED) socket.destroy();
      else if (socket.writable) socket.write(Uint8Array.from(bytes));
    },
    close: () => socket.destroySoon(),
  };
}

/** Passes what comes from a socket, and how it ends, to one of the controller's channels. */
export function pump(socket: Socket, connection: Connection, pacer: Pacer): void {
  const end = (error = ExchangeError.CONNECTION_BROKEN): void =>
    pacer.deliver(() => connection.end(error));
  // In a scan that the debugger has stopped, nothing that arrives joins the stream.
  let untaken = 0;
  socket.on("data", (bytes: Buffer) => {
    untaken = bytes.length + (connection.nextArrival === Infinity ? 0 : untaken);
    if (connection.unread + untaken > MOST_QUEUED) socket.destroy();
    else pacer.deliver(() => connection.receive([...bytes]));
  });
  socket.on("error", ({ code = "" }: NodeJS.ErrnoException) => end(SOCKET_ERRORS[code]));
  socket.on("end", () => end());
  socket.on("close", () => end());
}

const RETRY = 1000;
const LISTEN_ERRORS: Record<string, string> = {
  EADDRINUSE: "another program is using that port",
  EACCES: "a port below 1024 needs privileges",
  EADDRNOTAVAIL: "this machine does not have that address",
  ENOTFOUND: "there is no such host",
};

/** Gives the port after the first try. If that fails it says why, once, and tries again every second. */
export async function listen(
  server: Server,
  { what, flag, host, port }: { what: string; flag: string; host: string; port: number },
  say: (message: string) => void,
): Promise<number | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const portOf = (): number | undefined => (server.address() as { port: number } | null)?.port;
  await new Promise<void>((resolve) => {
    server.on("error", ({ code = "", message }: NodeJS.ErrnoException) => {
      const cause = LISTEN_ERRORS[code] ?? message;
      if (!timer)
        say(
          `${what} cannot listen on ${endpoint(host, port)}: ${cause}. Trying again every second; ${flag} picks another port.`,
        );
      if (!server.listening) timer = setTimeout(() => server.listen(port, host), RETRY);
      resolve();
    });
    server.on("listening", () => {
      if (timer) say(`${what} is now listening on ${endpoint(host, portOf()!)}.`);
      resolve();
    });
    server.listen(port, host);
  });
  return portOf();
}
