import { expect, it } from "vitest";
import { read, scanWith } from "../support/controllers.js";
import { create, IDLE, il, linkPort, onBus } from "./support.js";

it("a lost remote I/O is an I/O fault, but not a local one (p.511, 516)", async () => {
  const master = await create(IDLE, linkPort(0, { 1: "io" }));
  const { network, bus } = onBus(master, await create("", linkPort(1)));
  const health = () => (network.run("200ms"), read(master, "S10 S118 S119"));
  expect(health()).toEqual([1, 1, 1]);
  bus.cut();
  expect(health()).toEqual([0, 0, 1]);
  bus.reconnect();
  expect(health()).toEqual([1, 1, 1]);
});

it("clearing %SW96 leaves the bits that tell of the program (p.55, 524)", async () => {
  const list = il("LD %M0; [%SW96 := 0]; R %M0");
  const plc = await create("LD 1");
  plc.load({ list }, { backup: false });
  plc.start();
  scanWith(plc, { M0: 1 }, 2);
  expect(read(plc, "SW96:X6 SW96:X10")).toEqual([1, 1]);
});
