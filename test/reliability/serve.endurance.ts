// Too long for every change: `npm run test:endurance`.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { folderWith } from "../support/command.js";
import { ECHO, hex, modbusClient, rawClient, serve, words } from "../support/server.js";

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");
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
    // The transaction number of a Modbus TCP client has gone round by now.
    expect(requests).toBeGreaterThan(2 ** 16);
    expect(await words(reader, 2, 2), "warm and cold starts").toEqual([0, 1]);
    expect(Math.max(...sizes.slice(-5))).toBeLessThan(1.15 * Math.max(...sizes.slice(4, 9)));
  },
);

test("100 virtual days count right, in flat memory", { timeout: 20 * MINUTE }, async () => {
  const plc = await Controller.create({
    list: "LD 1\n[INC %MD0]\n[INC %MW6]\nIN %FC0\nLD %TM0.Q\n[INC %MD2]\nLDN %TM0.Q\nIN %TM0\nLD %S7\nST %M0\nLDR %M0\n[INC %MD4]\nEND\nSR0:\nLD 1\n[INC %MD8]\nRET",
    scan: { period: "50ms" },
    clock: "2024-01-01T00:00:00",
    objects: { TM0: { base: "1min", preset: 60 }, FC0: { preset: 50_000 } },
    events: [{ period: "250ms", call: "SR0" }],
  });
  plc.scan();
  plc.pulses("I0.2", { frequency: 3 });
  const held = () => (collect(), process.memoryUsage().heapUsed + process.memoryUsage().external);
  plc.run(10 * DAY - 50);
  const before = held();
  plc.run("90d");
  expect(held() - before).toBeLessThan(2 ** 20);

  const scans = (100 * DAY) / 50;
  expect([plc.time, plc.scans, plc.get("MD0"), plc.get("MD4")]).toEqual([
    100 * DAY,
    scans,
    scans,
    100 * 1440,
  ]);
  // Each hour takes one scan more, in which the timer is reset.
  expect(plc.get("MD2")).toBe(Math.floor(scans / (72_000 + 1)));

  // The scan that begins at 100 days, after that moment's event.
  plc.scan();
  expect([plc.get("SW52"), plc.get("SW53")]).toEqual([0x0410, 0x2024]);
  // What is 16 bits wide has gone round many times.
  const [events, tenths, pulses] = [4, 10, 3].map((hertz) => (hertz * 100 * DAY) / 1000);
  const words = ["MW6", "SW48", "SW18", "SW19"].map((word) => plc.get(word) & 0xffff);
  expect(words).toEqual([scans + 1, events, tenths, tenths >> 16].map((count) => count & 0xffff));
  expect([plc.get("MD8"), plc.get("FC0.V")]).toEqual([events, (pulses + 1) % 50_000]);
});
