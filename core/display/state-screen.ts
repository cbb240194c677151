// Controller identification and state (p.235–236).

import { Cpu } from "../assembly/shared/memory-map.js";
import { Start, STOP_CAUSE } from "../assembly/shared/system.js";
import type { Machine } from "../controller/machine.js";
import { field, row, type Screen } from "./screen.js";

const NAMES = { NO_CONFIG: "NCF", STOP: "STP", RUN: "RUN", HALT: "HLT", OFF: "" };
const CHOICES: Record<string, string[]> = { STOP: ["STP", "INI", "RUN"], RUN: ["RUN", "STP"] };
const COMMANDS = { STP: "stop", INI: "init", RUN: "start" } as const;

const choicesOf = ({ state, storage }: Machine): string[] =>
  (storage.isComplete && CHOICES[state]) || [];

export const stateScreen: Screen = {
  open: (_, kept) => ({ state: 0, initialised: kept?.initialised ?? 0 }),

  lines(machine, { state = 0, initialised }, cursor) {
    const { kernel, storage, application } = machine;
    const isInitial =
      initialised && machine.state === "STOP" && kernel.get8(Cpu.PENDING_START) === Start.COLD;
    const present = !storage.isComplete ? "NEX" : isInitial ? "INI" : NAMES[machine.state];
    const revision = String(Math.round(100 * Number(application.profile.version)));
    const error = machine.state === "HALT" ? String(kernel.get8(STOP_CAUSE)) : "";
    return [row((cursor && choicesOf(machine)[state]) || present, revision), row("", error)];
  },

  fields(machine) {
    const { length } = choicesOf(machine);
    return length > 0 ? [field("state", length, 0, 0, 3)] : [];
  },

  accept(machine, draft) {
    const chosen = choicesOf(machine)[draft.state!] as keyof typeof COMMANDS | undefined;
    if (chosen) machine.kernel.calls[COMMANDS[chosen]]();
    draft.initialised = Number(chosen === "INI");
    return true;
  },
};
