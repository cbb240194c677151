// `twido serve` beside modbus-serial's own server: four clients that each ask again as soon as they are
// answered. Then its use of the processor, and the drift of its clock over a minute.

import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const CLIENTS = 4;
const ROUNDS = 5;
const ROUND_LENGTH = 1000;
const MINUTE = 60_000;
const PERIOD = 2;
/** Ten words from %MW0. */
const REQUEST = Buffer.from("00010000000601030000000a", "hex");
const REPLY_LENGTH = 29;

const APPLICATION = `scan: { period: ${PERIOD}ms }\nmemory: { words: 10 }\nlist: "LD 1\\n[INC %MD0]"`;
const IDLE = `scan: { period: ${PERIOD}ms }\nlist: "LD %I0.0\\nST %Q0.0"`;
const CPU_REPORTER =
  'data:text/javascript,process.on("message",()=>process.send(process.cpuUsage()))';
const PEER = `const words = new Array(10).fill(0);
const vector = { getMultipleHoldingRegisters: (first, count) => words.slice(first, first + count) };
const server = new (require("modbus-serial").ServerTCP)(vector, { host: "127.0.0.1", port: process.argv[1] });
server.on("initialized", () => console.log(JSON.stringify({ modbusTcp: server._server.address().port })));`;

const children: ChildProcess[] = [];

async function clientsOf(...args: string[]): Promise<Socket[]> {
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit", "ipc"] });
  children.push(child);
  const { modbusTcp } = JSON.parse(String(await once(child.stdout!, "data"))) as {
    modbusTcp: number;
  };
  return Array.from({ length: CLIENTS }, () => connect(modbusTcp, "127.0.0.1").setNoDelay(true));
}

function serving(path: string, application: string): Promise<Socket[]> {
  writeFileSync(path, application);
  const ports = ["--http", "0", "--modbus-tcp", "0"];
  return clientsOf("--import", CPU_REPORTER, "dist/twido.js", "serve", path, "--json", ...ports);
}

/** The percentage of a core that it uses in that many milliseconds. */
async function loadOf(child: ChildProcess, length: number): Promise<string> {
  const used = async (): Promise<number> => {
    child.send("");
    const [{ user, system }] = (await once(child, "message")) as [NodeJS.CpuUsage];
    return (user + system) / 1000;
  };
  const before = await used();
  await sleep(length);
  return `${((100 * ((await used()) - before)) / length).toFixed(2)}%`;
}

async function ask(socket: Socket): Promise<Buffer> {
  socket.write(REQUEST);
  const [reply] = (await once(socket, "data")) as [Buffer];
  if (reply.length === REPLY_LENGTH) return reply;
  throw new Error(`A wrong reply: ${reply.toString("hex")}`);
}

async function latencies(sockets: Socket[]): Promise<number[]> {
  const all: number[] = [];
  const end = performance.now() + ROUND_LENGTH;
  await Promise.all(
    sockets.map(async (socket) => {
      for (let began; (began = performance.now()) < end; all.push(performance.now() - began))
        await ask(socket);
    }),
  );
  return all;
}

const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(share * values.length)]!;

/** Virtual less wall time, in milliseconds, from the program's own count of scans. */
async function offset(socket: Socket): Promise<number> {
  const samples: number[] = [];
  while (samples.length < 101) {
    const reply = await ask(socket);
    samples.push(
      PERIOD * (reply.readUInt16BE(9) + 65_536 * reply.readUInt16BE(11)) - performance.now(),
    );
    await sleep(1);
  }
  return quantile(samples, 0.5);
}

export async function benchServing(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "twido-bench-"));
  try {
    const unused = await serving(join(folder, "idle.yaml"), IDLE);
    const servers = [
      {
        name: "`twido serve`",
        sockets: await serving(join(folder, "plc.yaml"), APPLICATION),
      },
      { name: "modbus-serial's `ServerTCP`", sockets: await clientsOf("-e", PEER, "0") },
    ].map((server) => ({ ...server, rounds: [] as number[][] }));
    const [probe] = servers[0]!.sockets as [Socket];
    const [began, before] = [performance.now(), await offset(probe)];
    // The first round warms up, and is not counted.
    for (let round = 0; round <= ROUNDS; round++)
      for (const { sockets, rounds } of servers) rounds[round - 1] = await latencies(sockets);

    const rates = servers.map(
      ({ rounds }) =>
        (quantile(
          rounds.map(({ length }) => length),
          0.5,
        ) *
          1000) /
        ROUND_LENGTH,
    );
    console.log(
      "\n| Server | Requests a second | Against modbus-serial | 99th percentile |\n| --- | --- | --- | --- |",
    );
    servers.forEach(({ name, rounds }, at) => {
      console.log(
        `| ${name} | ${rates[at]!.toLocaleString("en")} | ${(rates[at]! / rates[1]!).toFixed(1)}× | ${quantile(rounds.flat(), 0.99).toFixed(2)} ms |`,
      );
    });
    const rest = began + MINUTE - performance.now();
    const [idle, busy] = await Promise.all(children.slice(0, 2).map((one) => loadOf(one, rest)));
    console.log(
      `\nWith no requests, an idle controller used ${idle} of a core, and a busy one ${busy}.`,
    );
    console.log(
      `\nThe clock drifted ${Math.abs((await offset(probe)) - before).toFixed(1)} ms in a minute that included that load.`,
    );
    for (const socket of [...unused, ...servers.flatMap(({ sockets }) => sockets)])
      socket.destroy();
  } finally {
    for (const child of children) child.kill();
    rmSync(folder, { recursive: true });
  }
}
