// The machine that the controller drives. It is the world, so it stays when a program is erased or
// comes from a backup, and only an application with a `machine` of its own replaces it.

import * as z from "zod/mini";
import { type Application, loadApplication } from "../../application/application.js";
import type { ApplicationSource } from "../../application/source.js";
import type { Cpu } from "../../cpu/cpu.js";
import type { Device, Section } from "../../cpu/device.js";
import { stopWave } from "../../cpu/field-side.js";
import { fitMachine, followMachine, settleMachine } from "../../cpu/machine/fit-machine.js";
import type { FittedPart } from "../../cpu/machine/fitted-part.js";
import { cellsSchema } from "../../cpu/state.js";
import { isDigital, isInput, setTerminal, terminalOf } from "../../cpu/terminals.js";
import { isPartValue, type PlcObject } from "../../language/objects.js";
import { attempt, InputError } from "../../text/diagnostics.js";
import { plainWord } from "../../text/pasted.js";
import { listOf, show, suggest } from "../../text/wording.js";

const machineSchema = z.optional(
  z.object({
    /** The application that it came with, if that is no longer the one in the controller. */
    application: z.optional(z.custom<ApplicationSource>((value) => typeof value === "object")),
    parts: z.record(z.string(), z.object({ signature: z.number(), cells: cellsSchema })),
  }),
);

type State = z.output<typeof machineSchema>;

export class MachineDevice implements Device {
  parts: FittedPart[] = [];
  /** The application whose machine this is. */
  origin: Application;
  private byInput = new Map<string, [part: FittedPart, sensor: number]>();

  readonly section: Section<State> = {
    name: "machine",
    schema: machineSchema,
    save: () => this.save(),
    restore: (state) => {
      const { cpu, origin } = this;
      const source = state?.application;
      if (source && source !== origin.source)
        this.fit(loadApplication(source, origin.source.firmware), state);
      else if (cpu.machineBlock) this.goOnFrom(state);
    },
  };

  constructor(private readonly cpu: Cpu) {
    this.origin = cpu.application;
    this.refit();
  }

  refit(): void {
    const { application } = this.cpu;
    if (application.machine) this.fit(application, this.save());
  }

  /** By its name, or else by an input that it drives or an output that drives it. */
  find(text: string): FittedPart {
    const named = this.named(text);
    if (named) return named;
    const name = attempt(() => this.cpu.table.find(text).name) ?? "";
    const driven = this.parts.filter(({ formulas }) =>
      formulas[0]?.objects.some((one) => one.name === name),
    );
    const part = this.byInput.get(name)?.[0] ?? (driven.length === 1 ? driven[0] : undefined);
    if (part) return part;
    const names = this.parts.map(({ part }) => part.name);
    const mend =
      names.length > 0
        ? suggest(String(text), names, `Use ${listOf(names)}.`)
        : 'Describe it under "machine".';
    throw new InputError(`There is no part ${show(text)}. ${mend}`);
  }

  named(text: string): FittedPart | undefined {
    const key = plainWord(String(text)).toUpperCase();
    return this.parts.find(({ part }) => part.name.toUpperCase() === key);
  }

  /** The part that drives an input, and whether the host has taken the input from it. */
  driverOf({ name }: PlcObject): { part: FittedPart; isOverridden: boolean } | undefined {
    const [part, sensor] = this.byInput.get(name) ?? [];
    return part && { part, isOverridden: part.isOverridden(sensor!) };
  }

  setJammed(part: FittedPart, isJammed: boolean): void {
    part.isJammed = isJammed;
    followMachine(this.cpu);
  }

  hears({ name }: PlcObject): boolean {
    return this.byInput.has(name);
  }

  take(object: PlcObject, value?: number): boolean {
    if (isPartValue(object)) {
      const [name, key] = object.name.split(".");
      const part = this.find(name!);
      if (part.part.type !== "button" || !part.isJammed) part.set(key!, value!);
      followMachine(this.cpu);
      return true;
    }
    const [fitted, sensor] = this.byInput.get(object.name) ?? [];
    if (!fitted) return false;
    if (fitted.part.type !== "button" || value === undefined) {
      // A terminal keeps its level by itself, but a restart or the program can write over memory.
      fitted.override(sensor!, isInput(object) ? undefined : value);
      return false;
    }
    if (!fitted.isJammed) fitted.set("pressed", Number(!!value !== fitted.part.closed));
    this.takeBack(object);
    return fitted.isJammed;
  }

  takeBack(input: PlcObject): void {
    const [part, sensor] = this.byInput.get(input.name) ?? [];
    if (!part) return;
    if (isDigital(input)) stopWave(this.cpu, input);
    part.endOverride(sensor!);
    followMachine(this.cpu);
  }

  private save(): State {
    const { cpu, origin, parts } = this;
    if (parts.length === 0) return undefined;
    return {
      application: origin === cpu.application ? undefined : origin.source,
      parts: Object.fromEntries(
        parts.map((one) => [one.part.name, { signature: one.part.signature, cells: one.save() }]),
      ),
    };
  }

  private fit(application: Application, earlier: State): void {
    this.origin = application;
    this.parts = fitMachine(this.cpu, application.machine ?? { parts: [], values: new Map() });
    this.byInput = new Map(
      this.parts.flatMap((part) =>
        part.sensors.map(({ input }, sensor) => [input.name, [part, sensor]]),
      ),
    );
    this.goOnFrom(earlier, true);
  }

  /** A part that is unchanged goes on from its earlier state, and any other is at its start. */
  private goOnFrom(earlier: State, isJustFitted = false): void {
    const { cpu, parts } = this;
    const saved = new Map(Object.entries(earlier?.parts ?? {}));
    const known = parts.filter(({ part }) => saved.get(part.name)?.signature === part.signature);
    if (known.length < parts.length && !isJustFitted) return this.fit(this.origin, earlier);
    for (const one of known) one.restore(saved.get(one.part.name)!.cells);
    if (known.length === 0) settleMachine(cpu);
    else followMachine(cpu);
    // A new part takes its inputs from any wire or wave. Their levels wait for no filter, or the
    // program would see a normally closed contact open.
    for (const { input } of parts.flatMap((one) => (known.includes(one) ? [] : one.sensors))) {
      cpu.handBack(input);
      if (isDigital(input)) setTerminal(cpu, input, cpu.read(terminalOf(input)));
    }
  }
}
