// What an online change cannot do: anything that would set up the hardware or a port anew.

import type { Application } from "../application/application.js";
import { STEPS } from "../assembly/shared/memory-map.js";
import { stepsOf } from "../language/program.js";
import { InputError } from "../text/diagnostics.js";
import type { Cpu } from "./cpu.js";

const PULSE_FAMILIES = ["FC", "VFC", "PWM", "PLS"] as const;
/** The settings that only give a first value to a word of the block. */
const PRESETS = { preset: 0, count: 0, s0: 0, s1: 0, adjustable: 0 };

/** Each part that must stay, under its name in a refusal. */
function fixedParts(application: Application): Map<string, string> {
  const { rack, options, profile, ports, ethernet, inputs, events, objects } = application;
  const parts: [string, unknown][] = [
    ["the base", rack.base.model],
    ["the modules", rack.modules.map(({ model }) => model)],
    ["the analog channels", [rack.analogChannels("IW"), rack.analogChannels("QW")]],
    [
      "AS-Interface",
      rack.masters.map((one) => [one.position, one.settings, [...one.slaves].sort()]),
    ],
    ["the ports", [ports, ethernet]],
    ["the options", [...options].sort()],
    ["the firmware", profile],
    [
      "the inputs' settings",
      inputs.map((one) => [one.input.name, one.filter, one.latch, one.runStop]).sort(),
    ],
    [
      "the event sources",
      events.map((one) => [one.source, one.edge, one.period, one.priority]).sort(),
    ],
    ...PULSE_FAMILIES.flatMap((family) =>
      objects
        .of(family)
        .map(({ block, settings }): [string, unknown] => [block.name, { ...settings, ...PRESETS }]),
    ),
  ];
  const inOrder = (_: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.entries(value)
          .filter(([, one]) => one !== undefined)
          .sort()
      : value;
  return new Map(parts.map(([name, part]) => [name, JSON.stringify(part, inOrder)]));
}

export function requireOnlineChange(cpu: Cpu, next: Application): void {
  const { application, state, kernel } = cpu;
  if (state === "OFF") throw new InputError("The power is off. Call powerOn first.");
  if (state === "NO_CONFIG")
    throw new InputError("There is no application to change. Load one first.");

  const [before, after] = [fixedParts(application), fixedParts(next)];
  const changed = [...before.keys(), ...after.keys()].find(
    (name) => before.get(name) !== after.get(name),
  );
  if (changed) {
    const isInferred = changed === "the modules" && !next.source.modules;
    const hint = isInferred
      ? ' They follow from the addresses used, unless "modules" names them.'
      : "";
    const what = changed.startsWith("%")
      ? `add or remove ${changed}, or alter more than its presets`
      : `alter ${changed}`;
    throw new InputError(`An online change cannot ${what}.${hint} Load the application instead.`);
  }

  const kept = stepsOf(next.program);
  const lost = stepsOf(application.program).find(
    (step) => kernel.get8(STEPS + step) && !kept.includes(step),
  );
  if (lost !== undefined) {
    throw new InputError(
      `Step ${lost} is active, and the new program does not have it. Wait until the chart has left it, or load the application.`,
    );
  }
}
