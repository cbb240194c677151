// Too long for every change: `npm run test:endurance`.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { folderWith } from "../support/command.js";
import { ECHO, hex, modbusClient, rawClient, serve, words } from "../support/server.js";

const MINUTE = 60_000;
const megabytesOf = ({ child }) =>
  Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1]) / 1024;

test(
  "killed at 100 random moments, it loses no acknowledged write",
  { timeout: 20 * MINUTE },
  async () => {
    const folder = folderWith({ "plc.yaml": ECHO });
    let acknowledged = 0;
    for (let round = 0; round <= 100; round++) {
      const server = await serve(folder, "--state", "battery");
      const client = await modbusClient(server);
      // The write that was under way may have been saved without its reply getting out.
      const [found] = await words(client, 0);
      expect([acknowledged, acknowledged + 1]).toContain(found);
      acknowledged = found;
      const killed = sleep(Math.random() * 200).then(() => server.kill());
      while (
        await Promise.race([client.writeRegister(0, acknowledged + 1).catch(() => null), killed])
      )
        acknowledged++;
      await killed;
    }
    console.log(`${acknowledged} writes`);
    expect(acknowledged).toBeGreaterThan(100);
  },
);

test(
  "ten minutes of clients that read, write, stall and vanish leave its memory flat",
  { timeout: 20 * MINUTE },
  async () => {
    const server = await serve(folderWith({ "plc.yaml": ECHO }), "--state", "battery");
    const end = performance.now() + 10 * MINUTE;
    const sizes = [];
    let requests = 0;
    const again = async (pause, work) => {
      for (; performance.now() < end; await sleep(pause)) await work();
    };
    const [reader, writer] = [await modbusClient(server), await modbusClient(server)];
    await Promise.all([
      again(2, async () => (requests++, expect(await words(reader, 0, 125)).toHaveLength(125))),
      again(100, async () => {
        const value = requests++ % 30_000;
        await writer.writeRegister(0, value);
        expect(await words(writer, 1)).toEqual([value + 1]);
      }),
      again(100, async () => {
        const { socket } = await rawClient(server);
        socket.write(hex("0001 0000 0006 01 03"));
        await sleep(100);
        socket.resetAndDestroy();
      }),
      again(MINUTE / 2, () => sizes.push(Math.round(megabytesOf(server)))),
    ]);
    console.log(`${requests} requests; MB every half minute: ${sizes}`);
    expect(Math.max(...sizes.slice(-5))).toBeLessThan(1.15 * Math.max(...sizes.slice(4, 9)));
  },
);

test("100 virtual days count right", { timeout: 20 * MINUTE }, async () => {
  const plc = await Controller.create({
    list: "LD 1\n[INC %MD0]\nLDN %TM0.Q\nIN %TM0\nLD %TM0.Q\n[INC %MD2]\nLD %S7\nST %M0\nLDR %M0\n[INC %MD4]",
    ...{
      scan: { period: "50ms" },
      clock: "2024-01-01T00:00:00",
      objects: { TM0: { base: "1min", preset: 60 } },
    },
  });
  plc.run("100d");
  const scans = (100 * 86_400_000) / 50;
  expect([plc.time, plc.scans, plc.get("MD0"), plc.get("MD4")]).toEqual([
    100 * 86_400_000,
    scans,
    scans,
    100 * 1440,
  ]);
  // Each hour takes two scans more, to see Q and to start again.
  expect(plc.get("MD2")).toBe(Math.floor(scans / (72_000 + 2)));
  plc.scan();
  expect([plc.get("SW52"), plc.get("SW53")]).toEqual([0x0410, 0x2024]);
});
