// The field side of the terminals: wires, square waves, plants, analog signals and faults.

import type { Application } from "../../application/application.js";
import { requireFamily } from "../../application/references.js";
import { PID_COUNT, WIRE_LIMIT } from "../../assembly/shared/limits.js";
import type { Cpu } from "../../cpu/cpu.js";
import type { Device, Report, Section } from "../../cpu/device.js";
import {
  connectPlants,
  connectWires,
  putPlantAtRest,
  startWave,
  stopWave,
  surveyBuses,
  takeOutModules,
  type Wave,
} from "../../cpu/field-side.js";
import { ensure } from "../../cpu/plausibility.js";
import { setTerminal, terminalOf } from "../../cpu/terminals.js";
import { type Excess, rescale } from "../../hardware/analog.js";
import type { PlcObject } from "../../language/objects.js";
import { InputError } from "../../text/diagnostics.js";
import { parseDuration } from "../../text/duration.js";
import { fieldSchema, type FieldState, type PlantState } from "./field-state.js";
import { maskOf, reportsOf } from "./reports.js";

export class Field implements Device {
  state: FieldState = {
    wires: {},
    plants: [],
    excesses: {},
    openLoops: {},
    missingModules: [],
    flatBattery: false,
  };

  readonly section: Section<FieldState> = {
    name: "bench",
    schema: fieldSchema,
    save: () => structuredClone(this.state),
    restore: (state) => {
      this.state = structuredClone(state);
      this.connect();
    },
    check: () => {
      for (const { timeConstant } of this.state.plants)
        ensure(parseDuration(timeConstant), "the time constant of a plant");
      for (const slot of this.state.missingModules)
        ensure(this.cpu.application.rack.modules[slot - 1], "a missing module");
    },
  };

  constructor(readonly cpu: Cpu) {}

  wire(output: PlcObject, input: PlcObject): void {
    const wires = { ...this.state.wires, [input.name]: output.name };
    if (Object.keys(wires).length > WIRE_LIMIT)
      throw new InputError(
        `At most ${WIRE_LIMIT} inputs can be wired. Set one to take its wire off.`,
      );
    this.cpu.offer(input);
    this.state.wires = wires;
    stopWave(this.cpu, input);
    this.connect();
  }

  /** An input has one source at a time. */
  private unwire({ name }: PlcObject): void {
    if (!(name in this.state.wires)) return;
    delete this.state.wires[name];
    this.connect();
  }

  startWave(input: PlcObject, wave: Wave): void {
    this.cpu.offer(input);
    startWave(this.cpu, input, wave);
  }

  /** It starts at rest. Returns the plant with the same measure that it takes the place of. */
  addPlant(plant: PlantState): PlantState | undefined {
    const { plants } = this.state;
    const replaced = plants.find(({ measure }) => measure === plant.measure);
    const index = replaced ? plants.indexOf(replaced) : plants.length;
    if (index === PID_COUNT) throw new InputError(`At most ${PID_COUNT} plants can be attached.`);
    plants[index] = plant;
    const measure = this.resolve(plant.measure, "IW", "MW");
    this.cpu.offer(measure);
    this.setExcess(measure, undefined);
    putPlantAtRest(this.cpu, index);
    this.connect();
    return replaced;
  }

  hears({ name }: PlcObject): boolean {
    return name in this.state.wires;
  }

  /** An open loop cuts the machine off, as it does any other signal. */
  takeBack(input: PlcObject): boolean {
    const isOpen = input.name in this.state.openLoops;
    this.unwire(input);
    if (isOpen) this.setLoopOpen(input, true);
    else if (this.cpu.drivenInputs.has(input.name)) this.setExcess(input, undefined);
    return isOpen;
  }

  take(input: PlcObject, word?: number, excess?: Excess): boolean {
    const { openLoops } = this.state;
    const isOpen = input.name in openLoops;
    this.unwire(input);
    if (word === undefined) return false;
    if (isOpen) openLoops[input.name] = word;
    this.setExcess(input, excess);
    return isOpen;
  }

  private setExcess({ name }: PlcObject, excess: Excess | undefined): void {
    const { excesses } = this.state;
    if (excess === excesses[name]) return;
    if (excess) excesses[name] = excess;
    else delete excesses[name];
    this.cpu.publishReports();
  }

  /** An open loop reads as the bottom of its range. */
  setLoopOpen(input: PlcObject, open: boolean): void {
    const { cpu } = this;
    const { openLoops } = this.state;
    const wasOpen = input.name in openLoops;
    const whole = openLoops[input.name] ?? cpu.read(terminalOf(input));
    if (open) openLoops[input.name] = whole;
    else delete openLoops[input.name];
    if (open) cpu.offer(input);
    else if (wasOpen) cpu.handBack(input);
    setTerminal(cpu, input, open ? cpu.table.analogChannel(input)!.range[0] : whole);
    this.followFaults();
  }

  /** Call after a change to a fault in `state`. */
  followFaults(): void {
    this.connect();
    this.cpu.publishReports();
    surveyBuses(this.cpu);
  }

  /** The faults stay where they are, but a word means another signal on a channel set up anew. */
  refit({ rack: before }: Application): void {
    const { cpu, state } = this;
    const { rack } = cpu.application;
    const earlier = new Map(
      before.analogChannels("IW").map(({ name, channel }) => [name, channel]),
    );
    const { openLoops, excesses } = state;
    Object.assign(state, { openLoops: {}, excesses: {} });
    state.missingModules = state.missingModules.filter((slot) => slot <= rack.modules.length);
    for (const { name, channel } of rack.analogChannels("IW")) {
      const from = earlier.get(name);
      if (excesses[name] && from?.unit === channel.unit) state.excesses[name] = excesses[name];
      if (openLoops[name] === undefined) continue;
      const word = rescale(openLoops[name], from, channel);
      if (channel.unit === "mA") state.openLoops[name] = word;
      setTerminal(cpu, this.resolve(name, "IW"), channel.unit === "mA" ? channel.range[0] : word);
    }
    this.connect();
    surveyBuses(cpu);
  }

  reports(): Report[] {
    return reportsOf(this.cpu.application, this.state);
  }

  private connect(): void {
    const { cpu } = this;
    const { wires, plants, openLoops, missingModules, flatBattery } = this.state;
    cpu.rearrange();
    cpu.hasFlatBattery = flatBattery;
    takeOutModules(cpu, maskOf(missingModules));
    connectWires(
      cpu,
      Object.entries(wires)
        .slice(0, WIRE_LIMIT)
        .map(([input, output]) => [this.resolve(output, "Q"), this.resolve(input, "I")]),
    );
    connectPlants(
      cpu,
      plants.map((plant) => {
        const measure = this.resolve(plant.measure, "IW", "MW");
        const [least, most] = cpu.table.wordsOf(measure);
        return {
          ...plant,
          measure,
          drive: this.resolve(plant.drive, "QW", "MW", "Q", "M"),
          timeConstant: parseDuration(plant.timeConstant),
          delay: parseDuration(plant.delay),
          range: [least, measure.name in openLoops ? least : most],
        };
      }),
    );
  }

  /** The hardware stays when another application is loaded, so allocation does not matter here. */
  private resolve(name: string, ...families: string[]): PlcObject {
    return requireFamily(this.cpu.application.names.resolve(name), families);
  }
}
