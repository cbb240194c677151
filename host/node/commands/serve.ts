// twido serve

import { isIP, type Server } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import type { Application } from "../../../core/application/application.js";
import { Controller } from "../../../core/controller/controller.js";
import type { Frame } from "../../../core/devices/ports/traffic/traffic.js";
import { toHex } from "../../../core/text/bytes.js";
import {
  about,
  ApplicationError,
  formatDiagnostics,
  InputError,
} from "../../../core/text/diagnostics.js";
import { formatTime } from "../../../core/text/duration.js";
import { printable } from "../../../core/text/printable.js";
import { Station } from "../../station/station.js";
import { fieldMap, fieldServer } from "../serve/field-server.js";
import { dialler, modbusServer } from "../serve/modbus-tcp.js";
import { SerialDevice } from "../serve/serial-device.js";
import { endpoint, listen } from "../serve/sockets.js";
import { StateFolder } from "../serve/state-folder.js";
import { Exit, formatSpeed, formatTable, print, printJson, tell } from "../terminal/print.js";
import { encodingOption, openApplication } from "./input-files.js";
import { type EngineFlags, engineOption, firmwareOption, repeatable } from "./options.js";

interface ServeFlags extends EngineFlags {
  http: number;
  modbusTcp: number;
  field?: number;
  serial1?: string;
  serial2?: string;
  state?: string;
  speed: number;
  host: string;
  allowHost?: string[];
  logFrames?: boolean;
  json?: boolean;
}

/** Beside the built command. */
const SITE = join(fileURLToPath(import.meta.url), "../workbench");
const SAVE_EVERY = 1000;
const COMPLAIN_EVERY = 60_000;

const say = (message: string): void => tell(printable(message));

function parsePort(typed: string): number {
  if (/^\d+$/.test(typed) && Number(typed) < 65_536) return Number(typed);
  throw new InvalidArgumentError("Use 1 to 65535, or 0 for any that is free.");
}

function parseSpeed(typed: string): number {
  const speed = typed === "max" ? Infinity : Number(typed.replace(/[x×]$/, ""));
  if (speed > 0) return speed;
  throw new InvalidArgumentError("Use a number above 0, such as 0.5 or 60, or max.");
}

function parseHost(typed: string): string {
  const host = typed.trim().replace(/^\[(.*)\]$/, "$1");
  // To Node, no host at all means every network.
  if (/^[\w.%-]+$/.test(host) || isIP(host)) return host;
  throw new InvalidArgumentError("Use an address or a name without a port, such as 127.0.0.1.");
}

/** Nothing is saved, as the controller may be in the middle of a scan. The last save stands. */
function giveUp(error: unknown): never {
  say(`error: The server cannot go on: ${error instanceof Error ? error.message : String(error)}`);
  process.exit(Exit.FAILURE);
}

function logFrame({ time, where, direction, bytes, meaning }: Frame): void {
  say(`${(time / 1000).toFixed(4)}s ${where} ${direction.padEnd(3)} ${toHex(bytes)}  ${meaning}`);
}

function describeMemory({
  names: {
    allocation: { sizes },
  },
}: Application): string {
  const areas = (["M", "MW"] as const).map((area) =>
    sizes[area] ? `%${area}0 to %${area}${sizes[area] - 1}` : `no %${area}`,
  );
  return `${areas.join(", ")} ("memory" in the application allocates more)`;
}

/** Says when the controller halts, and when the host cannot keep up. */
function watch(station: Station): void {
  const { pacer } = station;
  let [complainedAt, wasHalted] = [-Infinity, false];
  pacer.onBehind = (reached) => {
    if (performance.now() - complainedAt < COMPLAIN_EVERY) return;
    complainedAt = performance.now();
    say(
      `The controller has fallen behind the wall clock: it reached ${formatSpeed(reached, 1)}, not ${formatSpeed(pacer.speed, 1)}. No scan is skipped.`,
    );
  };
  pacer.listeners.add(() => {
    const { state, time } = station.twido;
    if (state === "HALT" && !wasHalted)
      say(
        `HALT at ${formatTime(time)}: a scan took longer than the watchdog allows. The ports still answer.`,
      );
    wasHalted = state === "HALT";
  });
}

function attachPorts(station: Station, flags: ServeFlags, folder?: StateFolder): void {
  const uplink = dialler(station, flags.allowHost ?? [], say);
  station.follow((twido) => {
    const { ports } = twido;
    ports.ethernet.uplink = uplink;
    ports.traffic.commit = folder && (() => folder.save(twido));
    for (const { uart } of ports.serial) uart.keepsOutput = false;
    if (flags.logFrames) ports.traffic.listeners.add(logFrame);
    return () => {
      ports.ethernet.drop(ports.now);
      folder?.save(twido);
    };
  });
}

async function serve(path: string, flags: ServeFlags): Promise<void> {
  const { host, engine } = flags;
  const application = await openApplication(path, flags);
  if (application.warnings.length > 0) tell(formatDiagnostics(application.warnings));
  const paths = [flags.serial1, flags.serial2];
  if (paths[1] !== undefined && !application.ports[1]) {
    throw new InputError('--serial2: this controller has no port 2. Configure it under "ports".');
  }
  const folder =
    flags.state === undefined
      ? undefined
      : about("--state", () => new StateFolder(flags.state!, say));
  process.on("exit", () => folder?.release());
  const saved = await folder?.recover(application, engine);
  const station = new Station(
    await (saved
      ? Controller.restore(saved, { engine })
      : Controller.create(application.source, { engine })),
  );
  attachPorts(station, flags, folder);
  watch(station);

  const devices = paths.flatMap((device, index) =>
    device === undefined ? [] : new SerialDevice(station, index + 1, device, say),
  );
  await Promise.all(devices.map((device) => device.check()));
  // Loaded here, so that the other commands start sooner.
  const { server, token } = (await import("../serve/web.js")).webServer(station, host, SITE);
  station.plc.scan();
  station.pacer.speed = flags.speed;
  station.pacer.resume();
  const open = (
    what: string,
    flag: string,
    port: number,
    on: Server,
  ): Promise<number | undefined> => listen(on, { what, flag, host, port }, say);
  const web = await open("The workbench", "--http", flags.http, server);
  const modbus = await open(
    "Modbus TCP",
    "--modbus-tcp",
    flags.modbusTcp,
    modbusServer(station, say),
  );
  const hasField = flags.field !== undefined;
  const field = hasField
    ? await open("The field", "--field", flags.field!, fieldServer(station, say))
    : undefined;

  const save = (): boolean => {
    station.pacer.catchUp();
    return folder?.save(station.twido) ?? true;
  };
  if (folder) setInterval(save, SAVE_EVERY);
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => process.exit(save() ? 0 : 1));

  const shownHost = host === "0.0.0.0" || host === "::" ? "127.0.0.1" : host;
  const url = web && `http://${endpoint(shownHost, web)}/${token ? `?token=${token}` : ""}`;
  if (flags.json)
    return printJson({
      url: url ?? null,
      modbusTcp: modbus ?? null,
      field: hasField ? (field ?? null) : undefined,
    });
  const {
    name = path,
    rack: { base },
  } = application;
  print(
    printable(
      `${name} is in ${station.plc.state} on a ${base.model}, after a ${saved ? "warm" : "cold"} start. Ctrl-C ends it.`,
    ),
  );
  const note = base.ethernet ? "" : " (a real one has no Ethernet)";
  print(
    formatTable([
      ["Workbench", url || "not yet"],
      ["Modbus TCP", modbus ? endpoint(host, modbus) + note : "not yet"],
      ...(hasField ? [["Field", field ? endpoint(host, field) : "not yet"]] : []),
      ...paths.flatMap((device, index) =>
        device === undefined ? [] : [[`Port ${index + 1}`, printable(device)]],
      ),
      ["Memory", describeMemory(application)],
    ]),
  );
  if (hasField)
    print(`\nOn the field's port, counting from 0:\n${formatTable(fieldMap(station.twido))}`);
}

async function serveOrSayWhy(path: string, flags: ServeFlags): Promise<void> {
  process.on("uncaughtException", giveUp);
  await serve(path, flags).catch((error) => {
    if (error instanceof InputError || error instanceof ApplicationError) throw error;
    giveUp(error);
  });
}

export const serveCommand = new Command("serve")
  .description("run an application in real time, with the workbench, Modbus TCP and serial ports")
  .argument("<application>", "a .twido.yaml, a list file or a project")
  .option("--http <port>", "the workbench's port; 0 picks a free one", parsePort, 8020)
  .option("--modbus-tcp <port>", "the Modbus TCP port; 0 picks a free one", parsePort, 5020)
  .option(
    "--field <port>",
    "Modbus TCP to the terminals, for a simulator; 0 picks a free port",
    parsePort,
  )
  .option("--serial1 <path>", "a serial device for port 1")
  .option("--serial2 <path>", "a serial device for port 2")
  .option("--state <folder>", "keep the memory there, so that a restart is warm")
  .option("--speed <factor>", "virtual time for each unit of real time, or max", parseSpeed, 1)
  .option("--host <address>", "the address to listen on", parseHost, "127.0.0.1")
  .option(
    "--allow-host <host>",
    "let EXCH3 dial this host besides loopback; repeatable",
    repeatable,
  )
  .option("--log-frames", "write each frame to standard error")
  .addOption(engineOption())
  .addOption(firmwareOption())
  .option("--json", "print only { url, modbusTcp }, with any field, after the first scan")
  .addOption(encodingOption())
  .action(serveOrSayWhy);
