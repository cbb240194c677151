import { expect, test } from "vitest";
import { Controller } from "../../core/index.js";
import { inBrowser } from "../support/browser.js";
import { folderWith } from "../support/command.js";
import { ECHO, modbusClient, serve, words } from "../support/server.js";
import {
  choose,
  downloaded,
  enter,
  flip,
  ladder,
  lamp,
  openFiles,
  press,
  reading,
  seen,
  workbench,
} from "./support.js";

const open = inBrowser();
const COUNTING = {
  "count.twido.yaml": "list: |\n  LD %I0.0\n  ST %Q0.0\n  [INC %MW0]\n  LD %S1\n  [INC %MW1]\n",
};

test("modes, single scans, the table, trends and snapshots", async () => {
  const page = await workbench(open);
  await openFiles(page, "count", COUNTING);
  await enter(page, "Object to watch", "MW0 MW1 I0.0 MW9");
  await page.getByRole("table").getByText("%MW9 is not allocated").waitFor();
  await press(page, "Power cut");
  await reading(page, "MW1").toBe("1");
  await press(page, "INIT");
  await lamp(page, "RUN blinking");
  await reading(page, "MW1").toBe("0");
  await press(page, "Pause");
  await press(page, "RUN");
  await page.getByLabel("Format of MW0").selectOption("hexadecimal");
  await enter(page, "Write MW0", "fe");
  await press(page, "Force I0.0 to 1");
  await page.getByLabel("Trend MW0").check();
  await press(page, "One scan");
  await press(page, "One scan");
  await reading(page, "MW0").toBe("16#0100");
  await reading(page, "I0.0").toBe("1 F");

  await choose(page, "Trends");
  await lamp(page, "Trend of MW0");
  expect(String(await downloaded(page, "Export CSV"))).toMatch(
    /^time_ms,MW0\n[\d.]+,254\n[\d.]+,255\n[\d.]+,256\n$/,
  );
  expect(String(await downloaded(page, "Export VCD"))).toContain("b100000000 ");

  await choose(page, "Snapshots");
  await press(page, "Take a snapshot");
  expect((await Controller.restore(await downloaded(page, "Download"))).get("MW0")).toBe(256);
  await press(page, "One scan");
  await press(page, "Restore");
  await choose(page, "Table");
  await reading(page, "MW0").toBe("16#0100");
});

test("the oven tunes itself flat out, while the page, 400 px wide and dark, still answers", async () => {
  const page = await workbench(open, {
    viewport: { width: 400, height: 800 },
    colorScheme: "dark",
  });
  await press(page, "Examples");
  await page.getByRole("button", { name: /^Oven/ }).click();
  await flip(page, "%I0.0 ENABLE");
  await page.getByLabel("Speed").selectOption("Flat out");
  await lamp(page, "%Q0.3 on");
  await choose(page, "PID");
  await page.getByText("the machine's oven gives the measure").waitFor();
  await enter(page, "Setpoint", "1200");
  await seen(async () =>
    Math.abs((await page.getByLabel("Measure", { exact: true }).textContent()) - 1200),
  ).toBeLessThan(20);
  await press(page, "STOP");
  await lamp(page, "RUN blinking");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
});

test("AS-Interface slaves are worked and unplugged from their view", async () => {
  const page = await workbench(open);
  await openFiles(page, "bus", { "bus.il": "LD %IA1.5A.0\nST %QA1.6A.1" });
  await choose(page, "AS-Interface");
  await flip(page, "%IA1.5A.0");
  await lamp(page, "%QA1.6A.1 on");
  await press(page, "Unplug 1.5A");
  await lamp(page, "%QA1.6A.1 off");
  await lamp(page, "Module 1 FAULT on");
  await openFiles(page, "plain", { "plain.il": "END" });
  await page.getByText("There is no AS-Interface master").waitFor();
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("a Web Serial device is answered, and the traffic is shown", async () => {
  const page = await workbench(open);
  await openFiles(page, "count", COUNTING);
  await page.evaluate(() => {
    const device = {
      open: async (options) => void (window.options = options),
      close: async () => void (window.isClosed = true),
      readable: new ReadableStream({
        start: (stream) =>
          [
            [1, 3, 0, 1],
            [0, 1, 0xd5, 0xca],
          ].forEach((piece) => stream.enqueue(Uint8Array.from(piece))),
      }),
      writable: new WritableStream({ write: (bytes) => void (window.written = [...bytes]) }),
    };
    Object.defineProperty(navigator, "serial", { value: { requestPort: async () => device } });
  });
  await choose(page, "Ports");
  await press(page, "Serial device on port 1");
  await seen(() => page.evaluate(() => window.written)).toEqual([1, 3, 2, 0, 0, 0xb8, 0x44]);
  expect(await page.evaluate(() => window.options)).toEqual({
    baudRate: 19_200,
    dataBits: 8,
    parity: "even",
    stopBits: 1,
  });
  await press(page, "Serial device on port 1");
  await seen(() => page.evaluate(() => window.isClosed)).toBe(true);
  await enter(page, "Content", "01 03 0063 0001");
  await page.getByRole("region", { name: "Port traffic" }).getByText("01 83 02").waitFor();
});

test("the served workbench and a Modbus client see one machine", async () => {
  const server = await serve(folderWith({ "plc.yaml": `${ECHO}  LD %I0.0\n  ST %M5\n` }));
  const [page, client] = [await open(server.url), await modbusClient(server)];
  await enter(page, "Object to watch", "MW0 MW1");
  await client.writeRegister(0, 41);
  await reading(page, "MW1").toBe("42");
  await enter(page, "Write MW0", "7");
  await seen(() => words(client, 1)).toEqual([8]);
  await flip(page, "%I0.0");
  await seen(async () => (await client.readCoils(5, 1)).data[0]).toBe(true);

  await enter(page, "Break at", "2");
  await page.getByText("Stopped before line 2").waitFor();
  await page.goto("about:blank");
  await client.writeRegister(0, 1);
  expect(await words(client, 1)).toEqual([2]);
  await page.goto(server.url);
  await reading(page, "MW1").toBe("2");
  await ladder(page).locator(".lit").first().waitFor({ state: "attached" });
  await server.kill();
  await seen(() => ladder(page).locator(".lit").count()).toBe(0);
  await page.getByRole("alert").getByText("The connection to twido serve is lost").waitFor();
});

test("a program with no machine takes over the served one, unless it lacks its names", async () => {
  const machine = "machine: { fan: { type: motor, forward: FAN } }";
  const program = (load, symbol) =>
    `symbols: { ${symbol}: Q0.0 }\nlist: |\n  ${load} %I0.0\n  ST %Q0.0\n`;
  const server = await serve(folderWith({ "plc.yaml": program("LD", "FAN") + machine }));
  const page = await open(server.url);
  const load = async (name, text) => {
    const file = { name: `${name}.yaml`, mimeType: "text/plain", buffer: Buffer.from(text) };
    await page.locator("input[type=file]").setInputFiles(file);
    await page.getByText(`${name} · attached`).waitFor();
    await press(page, "Load");
  };
  await lamp(page, "fan: stopped");
  await load("second", program("LDN", "FAN"));
  await lamp(page, "fan: forward");
  await load("third", program("LD", "PUMP"));
  await page.getByText(/The machine does not fit this program.*FAN/s).waitFor();
});
