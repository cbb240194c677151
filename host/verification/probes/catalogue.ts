// All the probes that fit a base.

import type { Application } from "../../../core/application/application.js";
import type { Base } from "../../../core/hardware/bases.js";
import { splitLines } from "../../../core/text/decode.js";
import { blocks } from "./blocks.js";
import { arithmetic, doubleWords, floats } from "./numbers.js";
import { finish, type Probe } from "./probe.js";
import { grafcet, pid, powerUp, system } from "./scans.js";
import { timing, timingEvents, timingGrafcet, timingPid } from "./timing.js";

const BEHAVIOUR = [arithmetic, doubleWords, floats, blocks, grafcet, system, pid, powerUp];
const TIMING = [timing, timingGrafcet, timingPid, timingEvents];

export const probesFor = (base: Base): Probe[] =>
  [...BEHAVIOUR, ...TIMING].flatMap((drafter) => {
    const draft = drafter(base);
    return draft ? [finish(draft, base)] : [];
  });

const plain = (list: string): string => splitLines(list).join("\n").trim();

/** By its program alone, since users change a probe's ports to suit their bench. */
export const probeOf = ({ rack, source }: Application): Probe | undefined =>
  probesFor(rack.base).find((probe) => plain(probe.source.list) === plain(source.list));
