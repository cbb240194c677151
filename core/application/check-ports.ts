// Whether the ports suit the hardware, the firmware and the program.

import { LOCAL_SLOTS } from "../assembly/shared/limits.js";
import { elementsOf, lastNumberOf, type PlcObject } from "../language/objects.js";
import { type Instruction, isPlain, usedBy, usesOf } from "../language/program.js";
import type { KeyReport } from "../schema/validate.js";
import type { Place, Report } from "../text/diagnostics.js";
import type { Application } from "./application.js";
import { bitsOfIp, isOnSubnet } from "./port-settings.js";

/** The address and the kind of the remote controller that an object is on, if it is on one. */
function remoteOf({ family, slot = 0, name }: PlcObject): [number, "io" | "peer"] | undefined {
  if (family === "INW" || family === "QNW") return [Number(/\d/.exec(name)![0]), "peer"];
  return slot > LOCAL_SLOTS ? [slot - LOCAL_SLOTS, "io"] : undefined;
}

function checkRemotes({ ports, program }: Application, report: Report<Place>): void {
  const link = ports.find((port) => port?.protocol === "remote-link");
  for (const instruction of program) {
    if (isPlain(instruction)) continue;
    for (const object of usedBy(instruction)) {
      const [address, kind] = remoteOf(object) ?? [];
      if (address === undefined) continue;
      if (!link) {
        return report.warn(
          instruction,
          `${object.name} needs a Remote Link, so here it is plain memory. Configure one under "ports".`,
        );
      }
      if (link.address !== 0 && (address !== 0 || kind === "io")) {
        report.error(
          instruction,
          `A peer cannot reach ${object.name}. Use %INW0.0 to %INW0.3 and %QNW0.0 to %QNW0.3.`,
        );
      } else if (link.address === 0 && link.remotes?.[address] !== kind) {
        const mend =
          address === 0
            ? "Use the peer's address, 1 to 7."
            : `Add ${address}: ${kind} to the port's "remotes".`;
        report.error(
          instruction,
          `${object.name} is on a remote controller that is not configured so. ${mend}`,
        );
      }
    }
  }
}

/** Exchanges that can never succeed (p.125, 170). */
function checkExchanges({ ports, ethernet, program }: Application, report: Report<Place>): void {
  const warn = (port: number, cause: string, code: number, mend: string): void => {
    const first = program.find(
      ({ request }) =>
        (request?.form.spelling === "EXCH" || !!request?.macro) && request.number === port,
    );
    if (!first) return;
    const name = first.request!.macro ? first.request!.form.spelling : `EXCH${port}`;
    report.warn(first, `${cause}, so ${name} ends with error ${code}. ${mend}`);
  };
  if (!ports[1]) warn(2, "There is no port 2", 8, 'Configure it under "ports".');
  if (ethernet.devices.length === 0)
    warn(3, "There are no devices", 120, 'Configure them under "ethernet".');
  const link = ports.findIndex((port) => port?.protocol === "remote-link") + 1;
  // %S103 and %S104 make a port ASCII, whatever it is configured as.
  const isSwitched = (one: Instruction): boolean =>
    usesOf(one)
      .writes.flatMap(elementsOf)
      .some(({ name }) => name === `%S${102 + link}`);
  if (link && !program.some(isSwitched))
    warn(link, `Port ${link} is a Remote Link`, 8, "Use modbus or ascii.");
}

/** Tables that share words spoil one another, and a drive does nothing without its manager. */
function checkMacros({ program }: Application, report: Report<Place>): void {
  const calls = program.filter(({ request }) => request?.macro);
  const tables = new Map<number, Instruction>();
  for (const call of calls) {
    const { object, macro } = call.request!;
    const known = tables.get(object.number)?.request;
    if (!known || macro!.clock || object.length! > known.object.length!)
      tables.set(object.number, call);
  }
  let last: PlcObject | undefined;
  for (const [first, call] of [...tables].sort(([a], [b]) => a - b)) {
    const { form, object, macro } = call.request!;
    if (last && lastNumberOf(last) >= first)
      report.warn(call, `Its table ${object.name} overlaps ${last.name}. Move one under "macros".`);
    if (form.spelling.startsWith("D_") && !macro!.clock)
      report.warn(
        call,
        `${form.spelling} does nothing without D_MANAGER. Call that in every scan.`,
      );
    last = object;
  }
}

/** p.165 */
function checkSubnet({ ethernet: { ip, mask, gateway } }: Application, keys: KeyReport): void {
  const hosts = mask ? ~bitsOfIp(mask) : 0;
  if (hosts & (hosts + 1))
    keys.at("mask").warn(`${mask} is not a subnet mask. Write it like 255.255.255.0.`);
  else if (ip && gateway && !isOnSubnet(gateway, ip, mask))
    keys.at("gateway").warn(`A real gateway must be on the subnet of ${ip}. With none, use ${ip}.`);
}

export function checkPorts(application: Application, keys: KeyReport, report: Report<Place>): void {
  const {
    ports,
    options,
    profile,
    rack: { base },
    source,
  } = application;
  if (source.ethernet && !base.ethernet) {
    keys.at("ethernet").error(`A ${base.model} has no Ethernet. Use a TWDLCAE40DRF.`, true);
  }
  if (ports[0].modem !== undefined && !profile.features.modem) {
    keys
      .at("ports", 1, "modem")
      .error(`Firmware ${profile.name} cannot set up a modem. Use firmware 2.5.`);
  }
  if (
    ports[1]?.protocol === "remote-link" &&
    [...options].some((option) => option.includes("232"))
  ) {
    keys
      .at("ports", 2, "protocol")
      .error("A Remote Link needs RS-485. Fit an adapter such as TWDNAC485T.");
  }
  checkSubnet(application, keys.at("ethernet"));
  checkExchanges(application, report);
  checkMacros(application, report);
  checkRemotes(application, report);
}
