// The world around the controller: wires, plants, analog signals and faults. It is kept by name,
// as plain data, and written into the kernel whenever it changes.

import * as z from "zod";
import * as map from "../assembly/shared/memory-map.js";
import { Bench, Cache, Setup } from "../assembly/shared/memory-map.js";
import { Wire } from "../assembly/shared/pulses.js";
import { Plant, PlantSetup } from "../assembly/shared/regulation.js";
import type { Excess } from "../hardware/analog.js";
import type { PlcObject } from "../language/objects.js";
import { InputError } from "../text/diagnostics.js";
import { parseDuration } from "../text/duration.js";
import type { Machine } from "./machine.js";
import { writeReports } from "./reports.js";
import { channelOf, isInput, isOutput, terminalOf } from "./terminals.js";

const plantSchema = z.object({
  drive: z.string(),
  measure: z.string(),
  gain: z.number(),
  ambient: z.number(),
  timeConstant: z.string(),
  delay: z.string(),
});

export const benchSchema = z.object({
  /** The output that drives each input. */
  wires: z.record(z.string(), z.string()),
  plants: z.array(plantSchema).max(map.PID_COUNT),
  /** The analog inputs whose signal is off its scale. */
  excesses: z.record(z.string(), z.enum(["over", "under"])),
  /** The word that each open loop would give if it were whole. */
  openLoops: z.record(z.string(), z.number()),
  missingModules: z.array(z.number()),
  flatBattery: z.boolean(),
});

export type BenchState = z.output<typeof benchSchema>;
export type PlantState = z.output<typeof plantSchema>;

export class TestBench {
  state: BenchState = {
    wires: {},
    plants: [],
    excesses: {},
    openLoops: {},
    missingModules: [],
    flatBattery: false,
  };

  constructor(private readonly machine: Machine) {}

  wire(output: PlcObject, input: PlcObject): void {
    const wires = { ...this.state.wires, [input.name]: output.name };
    if (Object.keys(wires).length > map.WIRE_LIMIT) {
      throw new InputError(
        `At most ${map.WIRE_LIMIT} inputs can be wired. Set one to take its wire off.`,
      );
    }
    this.state.wires = wires;
    this.machine.kernel.calls.stopGenerator(channelOf(input));
    this.install();
  }

  /** An input has one source at a time. */
  unwire({ name }: PlcObject): void {
    if (!(name in this.state.wires)) return;
    delete this.state.wires[name];
    this.install();
  }

  /** It takes the place of any plant with the same measure, and starts at rest. */
  addPlant(plant: PlantState): void {
    const { kernel } = this.machine;
    const { plants } = this.state;
    const found = plants.findIndex(({ measure }) => measure === plant.measure);
    const index = found >= 0 ? found : plants.length;
    if (index === map.PID_COUNT)
      throw new InputError(`At most ${map.PID_COUNT} plants can be attached.`);
    plants[index] = plant;
    const record = map.PLANTS + index * Plant.SIZE;
    kernel.bytes.fill(0, record, record + Plant.SIZE);
    kernel.set64(record + Plant.TIME, kernel.clock);
    this.install();
  }

  setAnalog(input: PlcObject, word: number, excess?: Excess): void {
    const { kernel } = this.machine;
    const { excesses, openLoops } = this.state;
    if (input.name in openLoops) openLoops[input.name] = word;
    else kernel.write(terminalOf(input), word);
    kernel.set8(Cache.INPUTS_CHANGED, true);
    if (excess === excesses[input.name]) return;
    if (excess) excesses[input.name] = excess;
    else delete excesses[input.name];
    this.install();
  }

  /** An open loop reads as the bottom of its range. */
  setLoopOpen(input: PlcObject, open: boolean): void {
    const { kernel, table } = this.machine;
    const { openLoops } = this.state;
    const terminal = terminalOf(input);
    const whole = openLoops[input.name] ?? kernel.read(terminal);
    kernel.write(terminal, open ? table.analogChannel(input)!.range[0] : whole);
    if (open) openLoops[input.name] = whole;
    else delete openLoops[input.name];
    this.install();
  }

  install(): void {
    const { kernel } = this.machine;
    const { missingModules } = this.state;
    this.installWires();
    this.installPlants();
    kernel.set8(
      Bench.MISSING_MODULES,
      missingModules.reduce((mask, slot) => mask | (1 << slot), 0),
    );
    const dedicated = kernel.get64(Setup.DEDICATED_OUTPUTS) !== 0n;
    const reasons = [Bench.WIRES, Bench.MISSING_MODULES, Bench.FORCING, Setup.MASTERS];
    kernel.set8(
      Bench.BUSY_OUTPUTS,
      dedicated || reasons.some((address) => kernel.get8(address) !== 0),
    );
    writeReports(this.machine);
    kernel.calls.surveyBuses();
  }

  /** The hardware stays when another application is loaded, so allocation does not matter here. */
  private resolve(name: string): PlcObject {
    return this.machine.application.names.resolve(name);
  }

  private installWires(): void {
    const { kernel } = this.machine;
    const wires = Object.entries(this.state.wires).slice(0, map.WIRE_LIMIT);
    kernel.set8(Bench.WIRES, wires.length);
    wires.forEach(([input, output], index) => {
      kernel.set16(map.WIRES + index * Wire.SIZE + Wire.INPUT, channelOf(this.resolve(input)));
      kernel.set16(map.WIRES + index * Wire.SIZE + Wire.OUTPUT, channelOf(this.resolve(output)));
    });
  }

  private installPlants(): void {
    const { kernel, table } = this.machine;
    const { plants, openLoops } = this.state;
    kernel.set8(Bench.PLANTS, plants.length);
    plants.forEach((plant, index) => {
      const setup = map.PLANT_SETUPS + index * PlantSetup.SIZE;
      const [drive, measure] = [this.resolve(plant.drive), this.resolve(plant.measure)];
      const [least, most] = table.analogChannel(measure)?.range ?? [-32_768, 32_767];
      kernel.describe(setup + PlantSetup.DRIVE, isOutput(drive) ? terminalOf(drive) : drive);
      kernel.set32(
        setup + PlantSetup.MEASURE,
        (isInput(measure) ? terminalOf(measure) : measure).address,
      );
      kernel.setFloat64(setup + PlantSetup.GAIN, plant.gain);
      kernel.setFloat64(setup + PlantSetup.AMBIENT, plant.ambient);
      kernel.setFloat64(
        setup + PlantSetup.TIME_CONSTANT,
        Number(parseDuration(plant.timeConstant)),
      );
      kernel.setFloat64(setup + PlantSetup.DELAY, Number(parseDuration(plant.delay)));
      kernel.set16(setup + PlantSetup.LEAST, least);
      kernel.set16(setup + PlantSetup.MOST, measure.name in openLoops ? least : most);
    });
  }
}
