import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import ModbusRTU from "modbus-serial";
import { expect, onTestFinished } from "vitest";
import { TWIDO } from "./command.js";

/** Tries until it holds. The limit is only there so that a failure ends. */
export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 25 });

/** A process that ends with the test, and keeps what it has written. */
export function started(command, args, options = {}) {
  const child = spawn(command, args, options);
  const exited = once(child, "close");
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].on("data", (text) => (output[name] += text));
  const kill = async (signal = "SIGKILL") => (child.kill(signal), (await exited)[0]);
  onTestFinished(() => kill());
  return Object.assign(output, { child, kill, exited });
}

/** `twido serve plc.yaml` in a folder from folderWith, on free ports. */
export const serve = (folder, ...args) => serveUnder([process.execPath], folder, ...args);

/** `node` is a command line that ends in Node and its flags. */
export async function serveUnder([command, ...node], folder, ...args) {
  const flags = ["--json", "--http", "0", "--modbus-tcp", "0", ...args];
  const server = started(command, [...node, TWIDO, "serve", "plc.yaml", ...flags], {
    cwd: folder.path("."),
  });
  await Promise.race([
    once(server.child.stdout, "data"),
    server.exited.then(() => Promise.reject(new Error(server.stderr))),
  ]);
  return Object.assign(server, JSON.parse(server.stdout));
}

export async function modbusClient({ modbusTcp }) {
  const client = new ModbusRTU();
  await client.connectTCP("127.0.0.1", { port: modbusTcp });
  client.setID(1);
  client.setTimeout(20_000);
  onTestFinished(() => client.destroy(() => {}));
  return client;
}

export const words = async (client, first, count = 1) =>
  (await client.readHoldingRegisters(first, count)).data;

export const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");

/** A bare socket, with all that it has received in hexadecimal. */
export async function rawClient({ modbusTcp }) {
  const socket = connect(modbusTcp, "127.0.0.1").setNoDelay(true);
  const client = { socket, received: "", isClosed: false };
  socket.on("data", (bytes) => (client.received += bytes.toString("hex")));
  socket.on("error", () => {}).on("close", () => (client.isClosed = true));
  onTestFinished(() => socket.destroy());
  await once(socket, "connect").catch(() => {});
  return client;
}

/** Copies %MW0 + 1 to %MW1, and %M0 to %M1. %MW2 counts warm starts, and %MW3 cold ones. */
export const ECHO = `memory: { words: 200, bits: 128 }
list: |
  LD 1
  [%MW1 := %MW0 + 1]
  LD %M0
  ST %M1
  LD %S1
  [INC %MW2]
  LD %S0
  [INC %MW3]
`;

/** Reads two words from %MW4 of device 1 into %MW16 and %MW17, again and again. %MW0 has the code. */
export const polling = (port, settings) => `${settings}
memory: { words: 30 }
list: |
  LD %MSG${port}.D
  [%MW0 := %SW${62 + port}]
  [%MW9 := 16#0106]
  [%MW10 := 16#0300]
  [%MW11 := 16#0103]
  [%MW12 := 4]
  [%MW13 := 2]
  [EXCH${port} %MW9:9]
`;
