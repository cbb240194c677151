// twido record

import { existsSync } from "node:fs";
import { Command, Option } from "commander";
import type { Application } from "../../../core/application/application.js";
import { BAUD_RATES } from "../../../core/application/port-settings.js";
import type { LineFormat } from "../../../core/devices/ports/serial/line.js";
import { integer, milliseconds } from "../../../core/schema/schema-parts.js";
import { about, InputError } from "../../../core/text/diagnostics.js";
import { printable } from "../../../core/text/printable.js";
import { readText } from "../../files/read-text.js";
import { YamlFile } from "../../files/yaml-file.js";
import { planScenario } from "../../verification/lock-step/plan.js";
import { playLockStep } from "../../verification/lock-step/play.js";
import { wrap } from "../../verification/lock-step/wrap.js";
import { findOnSerial, findOverTcp } from "../../verification/master/find-unit.js";
import type { Link } from "../../verification/master/link.js";
import { ModbusUnit, type UnitOptions } from "../../verification/master/modbus-unit.js";
import { RtuLink } from "../../verification/master/rtu-link.js";
import { TcpLink } from "../../verification/master/tcp-link.js";
import { probeOf } from "../../verification/probes/catalogue.js";
import {
  type Bench,
  emptyRecording,
  recordEdgeReads,
  recordIdentity,
  recordProbe,
} from "../../verification/probes/record.js";
import { formatRecording, type Source, SOURCES } from "../../verification/recordings/recording.js";
import { requireWritable, writeFiles } from "../disk/write.js";
import { deviceWire, socketWire, wallClock } from "../record/wires.js";
import { print, tell } from "../terminal/print.js";
import { encodingOption, filesFor, type InputFlags, openApplication } from "./input-files.js";
import { checkedFlag } from "./options.js";

interface Flags extends InputFlags {
  output: string;
  tcp?: string;
  serial?: string;
  baud?: string;
  parity?: "none" | "even" | "odd";
  unit?: string;
  timeout: string;
  retries: string;
  patience: string;
  source: Source;
  scenario?: string;
  allowWrite?: boolean;
  powerCycled?: boolean;
}

const PROGRESS_MILLISECONDS = 1000;

interface Route {
  /** Gives the settings at which a unit answers. */
  find(): Promise<UnitOptions>;
  close(): Promise<void>;
}

function routeOf(flags: Flags, { ports: [port] }: Application, signal: AbortSignal): Route {
  const { tcp, serial, baud, parity, unit } = flags;
  const clock = wallClock(signal);
  const common = {
    clock,
    address: unit === undefined ? port.address || 1 : checkedFlag("--unit", integer(1, 255), unit),
    timeout: checkedFlag("--timeout", milliseconds(1, 60_000), flags.timeout),
    retries: checkedFlag("--retries", integer(0, 100), flags.retries),
    allowWrite: flags.allowWrite,
  };
  const say = (text: string): void => tell(printable(text));
  let link: Link;
  const close = (): Promise<void> => link.close();
  const asGiven = async (): Promise<UnitOptions> => {
    await new ModbusUnit({ ...common, link }).reach();
    return { ...common, link };
  };
  if (serial !== undefined) {
    const linkAt = (format: LineFormat): Link =>
      (link = new RtuLink(serial, format, deviceWire(serial, format, signal), clock));
    const format = {
      ...port,
      baud: BAUD_RATES.find((rate) => String(rate) === baud) ?? port.baud,
      parity: parity ?? port.parity,
      dataBits: 8 as const,
    };
    const options = { ...common, link: linkAt(format) };
    const isTold = (baud ?? parity ?? unit) !== undefined;
    return { close, find: isTold ? asGiven : () => findOnSerial(options, format, linkAt, say) };
  }
  if (tcp === undefined)
    throw new InputError("Say where the unit is, with --tcp HOST:PORT or --serial PATH.");
  const [, bracketed, plain, digits] = /^(?:\[(.+)\]|([^:\s]+)):(\d+)$/.exec(tcp) ?? [];
  if (!digits) throw new InputError(`--tcp: "${tcp}" is not HOST:PORT. A Twido's port is 502.`);
  const number = checkedFlag("--tcp", integer(1, 65_535), digits);
  link = new TcpLink(tcp, socketWire((bracketed ?? plain)!, number, common.timeout, signal), clock);
  return {
    close,
    find: unit === undefined ? () => findOverTcp({ ...common, link }, say) : asGiven,
  };
}

/** The application that the unit runs, and what to do with it. */
async function jobOf(
  path: string,
  given: Application,
  flags: Flags,
): Promise<[Application, (bench: Bench) => Promise<void>]> {
  const probe = probeOf(given);
  const asksOfPower = probe?.questions?.some(({ ruling }) => ruling === "compactPowerUp");
  if (flags.powerCycled && !asksOfPower)
    throw new InputError("--power-cycled is only for a probe that asks about power-up.");
  if (flags.scenario !== undefined) {
    if (!flags.allowWrite) {
      throw new InputError(
        "Playing a scenario writes to the unit and restarts it. Make sure that it can move no machine, and add --allow-write.",
      );
    }
    const wrapped = about(path, () => wrap(given));
    const tests = await planScenario(
      new YamlFile(await readText(flags.scenario, await filesFor(flags)), flags.scenario),
      wrapped,
    );
    return [wrapped.application, (bench) => playLockStep(bench, wrapped, tests)];
  }
  if (asksOfPower && !flags.powerCycled)
    tell("warning: Without --power-cycled, this recording settles nothing about power-up.");
  if (probe) return [given, (bench) => recordProbe(bench, probe, given)];
  const mend = given.source.list.startsWith("(* Probe ")
    ? "It was edited, or is from another version. Write it again with twido probes."
    : "To compare the program, use twido wrap and --scenario.";
  tell(
    `warning: ${printable(path)} is not a probe, so only the unit's identity and its answers to reads are recorded. ${mend}`,
  );
  return [given, (bench) => recordEdgeReads(bench, given)];
}

function progressLines(): (text: string) => void {
  let shownAt = -Infinity;
  return (text) => {
    if (performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
    shownAt = performance.now();
    tell(printable(text));
  };
}

async function record(path: string, flags: Flags): Promise<void> {
  const { output, source, powerCycled } = flags;
  const given = await openApplication(path, flags);
  const stop = new AbortController();
  const route = routeOf(flags, given, stop.signal);
  const patience = checkedFlag("--patience", milliseconds(1, 3_600_000), flags.patience);
  const [application, job] = await jobOf(path, given, flags);
  const recording = {
    ...emptyRecording(application, source, new Date().toISOString()),
    powerCycled,
  };
  const kind = "a recording";
  const save = (path: string): void =>
    writeFiles({ path, kind, content: formatRecording(recording, /\.json$/i.test(output)) });
  requireWritable({ path: output, kind });

  const interrupt = (): void => stop.abort(new InputError("The recording was interrupted."));
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    const unit = new ModbusUnit(await route.find());
    const bench = { unit, recording, patience, onProgress: progressLines() };
    await recordIdentity(bench, application);
    await job(bench);
    recording.complete = true;
  } catch (error) {
    if (recording.reads.length === 0) throw error;
    // A part never takes the place of an earlier recording.
    const kept = existsSync(output) ? `${output}.partial` : output;
    save(kept);
    throw error instanceof InputError
      ? new InputError(`${error.message} What was read is kept in ${kept}.`)
      : error;
  } finally {
    await route.close();
  }
  save(output);
  print(printable(`${output}: ${recording.probe ?? path}, recorded from ${SOURCES[source]}`));
}

export const recordCommand = new Command("record")
  .description("record a unit that runs a probe or a wrapped program; it only reads unless allowed")
  .argument("<application>", "the probe's .twido.yaml, or the program that was wrapped")
  .requiredOption("-o, --output <file>", "the recording to write")
  .addOption(new Option("--tcp <host:port>", "a unit on Modbus TCP").conflicts("serial"))
  .option("--serial <path>", "a unit on Modbus RTU; given no settings, the usual ones are tried")
  .addOption(
    new Option("--baud <rate>", "by default, that of the application's port 1").choices(
      BAUD_RATES.map(String),
    ),
  )
  .addOption(new Option("--parity <parity>", "likewise").choices(["none", "even", "odd"]))
  .option("--unit <address>", "likewise")
  .option(
    "--timeout <duration>",
    "how long to wait for a reply, besides its time on the wire",
    "1s",
  )
  .option("--retries <count>", "how often to ask again", "3")
  .option("--patience <duration>", "how long the program may go without progress", "45s")
  .addOption(
    new Option("--source <source>", "what the unit is")
      .choices(Object.keys(SOURCES))
      .default("unstated"),
  )
  .option("--power-cycled", "the unit has been switched off and on since the probe was loaded")
  .option("--scenario <file>", "play this on the wrapped program")
  .option("--allow-write", "allow the writes that a scenario needs")
  .addOption(encodingOption())
  .action(record);
