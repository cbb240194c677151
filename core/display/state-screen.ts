// Controller identification and state (p.235–236).

import { Cpu } from "../assembly/shared/memory-map.js";
import { Start, STOP_CAUSE } from "../assembly/shared/system.js";
import type { Machine } from "../controller/machine.js";
import { type Draft, field, row, type Screen } from "./screen.js";

const NAMES = { NO_CONFIG: "NCF", STOP: "STP", RUN: "RUN", HALT: "HLT", OFF: "" };
const CHOICES: Record<string, string[]> = { STOP: ["STP", "INI", "RUN"], RUN: ["RUN", "STP"] };
const COMMANDS = { STP: "stop", INI: "init", RUN: "start" } as const;

const choicesOf = ({ state, storage }: Machine): string[] =>
  (storage.isComplete && CHOICES[state]) || [];

/** The offers of the state in which editing began, so that a choice never turns into another. */
const chosenIn = ({ running, state = 0 }: Draft): string | undefined =>
  CHOICES[running ? "RUN" : "STOP"]![state];

export const stateScreen: Screen = {
  open: ({ state }, kept) => ({
    state: 0,
    running: Number(state === "RUN"),
    initialised: kept?.initialised ?? 0,
  }),

  lines(machine, draft, cursor) {
    const { kernel, storage, application } = machine;
    const isInitial =
      draft.initialised &&
      machine.state === "STOP" &&
      kernel.get8(Cpu.PENDING_START) === Start.COLD;
    const present = !storage.isComplete ? "NEX" : isInitial ? "INI" : NAMES[machine.state];
    const revision = String(Math.round(100 * Number(application.profile.version)));
    const error = machine.state === "HALT" ? String(kernel.get8(STOP_CAUSE)) : "";
    const chosen = cursor && choicesOf(machine).length > 0 && chosenIn(draft);
    return [row(chosen || present, revision), row("", error)];
  },

  fields(machine, { running }) {
    const { length } = CHOICES[running ? "RUN" : "STOP"]!;
    return choicesOf(machine).length > 0 ? [field("state", length, 0, 0, 3)] : [];
  },

  accept(machine, draft) {
    const chosen = choicesOf(machine).find((choice) => choice === chosenIn(draft));
    if (chosen) machine.kernel.calls[COMMANDS[chosen as keyof typeof COMMANDS]]();
    draft.initialised = Number(chosen === "INI");
    return true;
  },
};
