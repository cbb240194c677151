// What can go wrong around a server, and its limits on sockets. All is on loopback.

import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { folderWith } from "../support/command.js";
import {
  ECHO,
  eventually,
  hex,
  modbusClient,
  rawClient,
  serve,
  serveUnder,
  words,
} from "../support/server.js";

const STATE = ["--state", "battery"];
const READ = hex("0001 0000 0006 01 03 0000 007d");
const isWindows = process.platform === "win32";
const echo = () => folderWith({ "plc.yaml": ECHO });
const capped = () => serveUnder([process.execPath, "--max-old-space-size=192"], echo());

async function expectServing(server) {
  await eventually(async () => words(await modbusClient(server), 1)).toEqual([1]);
}

async function page({ url }) {
  const socket = new WebSocket(`${url.replace("http", "ws")}link`, { origin: url });
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  socket.on("error", () => {});
  return {
    socket,
    async call(method, ...args) {
      socket.send(JSON.stringify([0, method, args]));
      return JSON.parse((await once(socket, "message"))[0])[1].value;
    },
  };
}

/** Writes until the server hangs up. */
async function flood(client, bytes) {
  while (!client.isClosed)
    await new Promise((done) => client.socket.write(bytes, () => setImmediate(done)));
}

describe("a state folder", () => {
  const succeeds = (command, ...args) => spawnSync(command, args).status === 0;

  /** Writes are refused and undone between `spoil` and `mend`, and nothing acknowledged is lost. */
  async function survives(folder, cause, spoil, mend) {
    const server = await serve(folder, ...STATE);
    const client = await modbusClient(server);
    await client.writeRegister(0, 5);
    await eventually(() => spoil(server)).toBe(true);
    await expect(client.writeRegister(0, 6)).rejects.toMatchObject({ modbusCode: 4 });
    expect(await words(client, 0)).toEqual([5]);
    await eventually(() => server.stderr).toMatch(cause);
    mend(server);
    await client.writeRegister(0, 7);
    await eventually(() => server.stderr).toContain("being saved again");
    await eventually(() => spoil(server)).toBe(true);
    expect(await server.kill("SIGTERM")).toBe(1);
    expect(server.stderr).not.toMatch(/^\s+at /m);
    mend(server);
    expect(await words(await modbusClient(await serve(folder, ...STATE)), 0)).toEqual([7]);
  }

  /** It needs root, on Linux. */
  function onSmallDisk({ skip }) {
    const folder = echo();
    const disk = folder.path("battery");
    mkdirSync(disk);
    skip(!succeeds("mount", "-t", "tmpfs", "-o", "size=256k", "tmpfs", disk));
    onTestFinished(() => void succeeds("umount", "-l", disk));
    return { folder, disk, remount: (mode) => succeeds("mount", "-o", `remount,${mode}`, disk) };
  }

  test("on a disk that fills up", async (context) => {
    const { folder, disk } = onSmallDisk(context);
    // The server's own saves free and take room, so it is held while the disk is filled.
    const fill = ({ child }) => {
      child.kill("SIGSTOP");
      const isAtRest = !readdirSync(disk).includes("saving");
      if (isAtRest) expect(() => writeFileSync(`${disk}/x`, Buffer.alloc(3e5))).toThrow("ENOSPC");
      child.kill("SIGCONT");
      return isAtRest;
    };
    await survives(folder, /the disk is full/, fill, () => rmSync(`${disk}/x`));
  });

  test("on a disk that becomes read-only, or is from the start", async (context) => {
    const { folder, remount } = onSmallDisk(context);
    expect(remount("ro")).toBe(true);
    await expect(serve(folder, ...STATE)).rejects.toThrow(
      /^error: --state: Cannot keep the state in battery: the disk is read-only\.\n$/,
    );
    remount("rw");
    await survives(
      folder,
      /is read-only/,
      () => remount("ro"),
      () => remount("rw"),
    );
  });

  test.skipIf(!succeeds("prlimit", "--version"))("under a limit on the size of files", async () => {
    const limit = (size) => (server) =>
      succeeds("prlimit", `--pid=${server.child.pid}`, `--fsize=${size}:`);
    await survives(echo(), /limit on the size of a file/, limit(1000), limit("unlimited"));
  });

  test("goes to one of the servers that start at once, past a stale lock", async () => {
    const folder = echo();
    await (await serve(folder, ...STATE)).kill();
    const outcomes = await Promise.allSettled([1, 2, 3].map(() => serve(folder, ...STATE)));
    const refusals = outcomes.flatMap(({ reason }) => reason?.message ?? []);
    expect(refusals).toEqual(Array(2).fill(expect.stringContaining("in use by another")));
  });
});

describe("Modbus clients", () => {
  test("that stall or vanish in mid-frame write nothing, and hold up no other", async () => {
    const server = await capped();
    const write = hex("0001 0000 000b 01 10 0000 0002 04 0005 0006");
    const stalled = await rawClient(server);
    stalled.socket.write(write.subarray(0, -1));
    for (const length of [1, 6, 8, write.length - 1]) {
      for (const end of ["end", "resetAndDestroy"]) {
        const client = await rawClient(server);
        await new Promise((done) => client.socket.write(write.subarray(0, length), done));
        client.socket[end]();
        await eventually(() => client.isClosed).toBe(true);
      }
    }
    await expectServing(server);
    stalled.socket.write(write.subarray(-1));
    await eventually(() => stalled.received).toBe("000100000006011000000002");
  });

  test("that ask and never read are dropped", async () => {
    const server = await capped();
    const client = await rawClient(server);
    client.socket.pause();
    await flood(client, Buffer.concat(Array(100).fill(READ)));
    await expectServing(server);
  });

  test("that flood a controller at a breakpoint are dropped", async () => {
    const server = await capped();
    const { call } = await page(server);
    const client = await rawClient(server);
    await call("step", "instruction");
    await flood(client, Buffer.concat(Array(1000).fill(READ)));
    expect(client.received).toBe("");
    await call("resume");
    await expectServing(server);
  });
});

describe("pages", () => {
  test("are 16 at most", async () => {
    const server = await capped();
    const pages = await Promise.all(Array.from({ length: 16 }, () => page(server)));
    await expect(page(server)).rejects.toThrow("503");
    pages[0].socket.terminate();
    await eventually(async () => (await page(server)).call("state")).toBe("RUN");
  });

  test.each([
    ["a message above 16 MB", " ".repeat(16 * 2 ** 20 + 1), 1009],
    ["JSON 100,000 deep", "[".repeat(1e5) + "]".repeat(1e5), 1003],
    ["what is no call", "{}", 1003],
  ])("are closed for %s", async (_, message, code) => {
    const server = await capped();
    const { socket } = await page(server);
    socket.send(message);
    expect((await once(socket, "close"))[0]).toBe(code);
    await expectServing(server);
  });

  test("that call and never read are dropped", async () => {
    const list = `list: (* ${"x".repeat(2 ** 20)} *)`;
    const node = [process.execPath, "--max-old-space-size=192"];
    const server = await serveUnder(node, folderWith({ "plc.yaml": list }));
    const { socket } = await page(server);
    socket.pause();
    for (let call = 0; call < 1000; call++) socket.send('[0,"source",[]]');
    await eventually(() => (socket.ping(), socket.readyState)).not.toBe(WebSocket.OPEN);
    expect(await (await page(server)).call("state")).toBe("RUN");
  });

  test("and other HTTP clients have 256 connections in all", async () => {
    const server = await capped();
    let closed = 0;
    const sockets = Array.from({ length: 260 }, () =>
      connect(Number(new URL(server.url).port), "127.0.0.1")
        .on("error", () => {})
        .on("close", () => closed++)
        .resume(),
    );
    onTestFinished(() => sockets.forEach((socket) => socket.destroy()));
    await eventually(() => closed).toBe(4);
    await expectServing(server);
    expect(closed).toBe(4);
  });
});

test.skipIf(isWindows)("a suspended host goes on with its clients and its memory", async () => {
  const server = await serve(echo(), ...STATE);
  const client = await modbusClient(server);
  await client.writeRegister(0, 5);
  server.child.kill("SIGSTOP");
  const answer = words(client, 0, 4);
  await sleep(1500);
  server.child.kill("SIGCONT");
  // No restart, and no trip of the watchdog: the program still answers.
  expect(await answer).toEqual([5, 6, 0, 1]);
  await client.writeRegister(0, 8);
  await eventually(() => words(client, 1)).toEqual([9]);
});

test("a server goes on when the reader of its log has gone", async () => {
  const server = await serve(echo(), "--log-frames");
  server.child.stderr.destroy();
  const client = await modbusClient(server);
  for (const value of [1, 2, 3]) await client.writeRegister(0, value);
  expect(await words(client, 0)).toEqual([3]);
});
