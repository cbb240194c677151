import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../support/command.js";
import {
  ECHO,
  eventually,
  hex,
  modbusClient,
  polling,
  rawClient,
  serve,
  words,
} from "../support/server.js";

const serving = (text, ...args) => serve(folderWith({ "plc.yaml": text }), ...args);
const exceptionOf = (request) =>
  request.then(
    () => 0,
    ({ modbusCode }) => modbusCode,
  );

async function occupy() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return server;
}

test("modbus-serial's client reads and writes bits and words, and the program answers", async () => {
  const client = await modbusClient(await serving(ECHO));
  await client.writeRegister(0, 41);
  await client.writeCoil(0, true);
  await client.writeRegisters(10, [1, 0xffff]);
  await client.writeCoils(8, [true, false, true]);
  expect(await words(client, 0, 4)).toEqual([41, 42, 0, 1]);
  expect((await client.readInputRegisters(10, 2)).data).toEqual([1, 0xffff]);
  expect((await client.readCoils(0, 2)).data.slice(0, 2)).toEqual([true, true]);
  expect((await client.readDiscreteInputs(8, 3)).data.slice(0, 3)).toEqual([true, false, true]);
  expect((await client.readDeviceIdentification(1, 0)).data).toMatchObject({
    0: "TELEMECANIQUE",
    1: "TWDLCAE40DRF",
  });
  expect(await exceptionOf(client.readHoldingRegisters(199, 2))).toBe(2);
  expect(await exceptionOf(client.readHoldingRegisters(0, 126))).toBe(3);
});

test("frames that TCP splits or joins are all answered, and logged on request", async () => {
  const server = await serving(ECHO, "--log-frames");
  const client = await rawClient(server);
  for (const piece of [
    "00 01 00",
    "00 00 06 ff 06",
    "0000 0007  0002 0000 0006 ff 03 0001 0001  0003 00",
  ]) {
    client.socket.write(hex(piece));
    await sleep(30);
  }
  client.socket.end(hex("00 0002 ff 07"));
  await eventually(() => client.isClosed).toBe(true);
  expect(client.received).toBe(
    hex(
      "0001 0000 0006 ff 06 0000 0007  0002 0000 0005 ff 03 02 0008  0003 0000 0003 ff 87 01",
    ).toString("hex"),
  );
  await eventually(() => server.stderr).toMatch(
    /TCP 127\.0\.0\.1 in +00 02 00 00 00 06 FF 03 00 01 00 01 +.*%MW1/,
  );
});

test("a fifth client is refused, until one of four leaves", async () => {
  const server = await serving(ECHO);
  const clients = [];
  for (let i = 0; i < 4; i++) await words((clients[i] = await modbusClient(server)), 0);
  const fifth = await rawClient(server);
  await eventually(() => fifth.isClosed).toBe(true);
  await eventually(() => server.stderr).toContain("four TCP channels");
  clients[0].destroy(() => {});
  await eventually(async () => words(await modbusClient(server), 1)).toEqual([1]);
});

test("what is not Modbus loses its connection, and no other", async () => {
  const server = await serving(ECHO);
  const [good, bad] = [await modbusClient(server), await rawClient(server)];
  bad.socket.write("GET / HTTP/1.1\r\n\r\n");
  await eventually(() => bad.isClosed).toBe(true);
  expect([bad.received, await words(good, 1)]).toEqual(["", [1]]);
});

test("EXCH3 reads another server on loopback, and reports a refusal once it has gone", async () => {
  const device = await serving(ECHO);
  await (await modbusClient(device)).writeRegisters(4, [1234, 5678]);
  const client = await modbusClient(
    await serving(
      polling(3, `ethernet: { devices: [{ host: 127.0.0.1, port: ${device.modbusTcp} }] }`),
    ),
  );
  await eventually(() => words(client, 16, 2)).toEqual([1234, 5678]);
  await device.kill();
  await eventually(() => words(client, 0)).toEqual([110]);
});

test("EXCH3 does not dial a host that is not allowed, and says so once", async () => {
  const server = await serving(polling(3, "ethernet: { devices: [{ host: plc.invalid }] }"));
  const client = await modbusClient(server);
  await eventually(() => words(client, 0)).toEqual([105]);
  await server.kill("SIGTERM");
  expect(server.stderr.match(/add --allow-host plc\.invalid/g)).toHaveLength(1);
});

test("a busy port gets a plain message, and opens when it is free", async () => {
  const other = await occupy();
  const { port } = other.address();
  const server = await serving(ECHO, "--modbus-tcp", String(port));
  expect(server.modbusTcp).toBe(null);
  await eventually(() => server.stderr).toContain(
    `cannot listen on 127.0.0.1:${port}: another program is using that port`,
  );
  other.close();
  await eventually(() => server.stderr).toContain("now listening");
  expect(await words(await modbusClient({ modbusTcp: port }), 1)).toEqual([1]);
});

test("a missing serial device gets a plain message, and the controller scans on", async () => {
  const server = await serving(ECHO, "--serial1", "no-such-device");
  await eventually(() => server.stderr).toMatch(
    /Port 1 cannot open no-such-device: there is no such device/,
  );
  expect(await words(await modbusClient(server), 1)).toEqual([1]);
});

test("a speed that cannot be reached is reported, and clients are still answered", async () => {
  const server = await serving(ECHO, "--speed", "1e9");
  await eventually(() => server.stderr).toContain("fallen behind");
  expect(await words(await modbusClient(server), 1)).toEqual([1]);
});

test.each([
  [["--speed", "0"], /--speed.*above 0/],
  [["--http", "70000"], /--http.*65535/],
  [["--serial2", "x"], /--serial2: this controller has no port 2/],
])("%j is refused", (args, message) => {
  const { status, stderr } = folderWith({ "plc.yaml": ECHO }).twido("serve", "plc.yaml", ...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
