// What can be put on the field side of the terminals: wires, square waves, plants, and gaps in the rack.

import type { Process } from "../application/machine.js";
import * as map from "../assembly/shared/memory-map.js";
import { Attached } from "../assembly/shared/memory-map.js";
import { Wire } from "../assembly/shared/pulses.js";
import { HISTORY_LENGTH, Plant, PlantSetup } from "../assembly/shared/regulation.js";
import type { PlcObject } from "../language/objects.js";
import { InputError } from "../text/diagnostics.js";
import type { Cpu } from "./cpu.js";
import { channelOf, inletOf, outsideOf, setTerminal } from "./terminals.js";

export interface Wave {
  /** In Hz. */
  frequency: number;
  duty: number;
  /** With none it never ends, and 0 only ends the wave that was there. */
  count?: number;
  /** The share of a period before its first edge. */
  lag?: number;
}

export function connectWires(
  { kernel }: Cpu,
  wires: [output: PlcObject, input: PlcObject][],
): void {
  wires.forEach(([output, input], index) => {
    kernel.set16(map.WIRES + index * Wire.SIZE + Wire.INPUT, channelOf(input));
    kernel.set16(map.WIRES + index * Wire.SIZE + Wire.OUTPUT, channelOf(output));
  });
  kernel.attach(Attached.WIRES, wires.length);
}

export function startWave(
  cpu: Cpu,
  input: PlcObject,
  { frequency, duty, count, lag = 0 }: Wave,
): void {
  if (count === 0) return setTerminal(cpu, input, 0);
  const period = 1e9 / frequency;
  const delay = BigInt(Math.round(lag * period));
  if (cpu.kernel.calls.startGenerator(channelOf(input), period, duty, BigInt(count ?? 0), delay))
    return;
  throw new InputError(
    `At most ${map.GENERATOR_LIMIT} inputs can have pulses at once. Set one of the others to end its own.`,
  );
}

export function stopWave({ kernel }: Cpu, input: PlcObject): void {
  kernel.calls.stopGenerator(channelOf(input));
}

/** An edge from another controller, whose filter has been running since `time`. */
export function replayEdge({ kernel }: Cpu, input: PlcObject, level: number, time: bigint): void {
  kernel.calls.replayEdge(channelOf(input), level, time);
}

/** All of a PlantSetup but its measure. */
export function describePlant({ kernel }: Cpu, setup: number, plant: Process): void {
  kernel.describe(setup + PlantSetup.DRIVE, outsideOf(plant.drive));
  kernel.setFloat64(setup + PlantSetup.GAIN, plant.gain);
  kernel.setFloat64(setup + PlantSetup.AMBIENT, plant.ambient);
  kernel.setFloat64(setup + PlantSetup.TIME_CONSTANT, Number(plant.timeConstant));
  kernel.setFloat64(setup + PlantSetup.DELAY, Number(plant.delay));
  kernel.set16(setup + PlantSetup.LEAST, plant.range[0]);
  kernel.set16(setup + PlantSetup.MOST, plant.range[1]);
}

export function connectPlants(cpu: Cpu, plants: Required<Process>[]): void {
  plants.forEach((plant, index) => {
    const setup = map.PLANT_SETUPS + index * PlantSetup.SIZE;
    const { address } = inletOf(plant.measure);
    describePlant(cpu, setup, plant);
    cpu.kernel.set32(setup + PlantSetup.MEASURE, address);
  });
  cpu.kernel.attach(Attached.PLANTS, plants.length);
}

/** Makes the Plant at that address have had that response for ever. */
export function restPlantAt({ kernel }: Cpu, record: number, response: number): void {
  kernel.bytes.fill(0, record, record + Plant.SIZE);
  kernel.set64(record + Plant.TIME, kernel.clock);
  kernel.setFloat64(record + Plant.RESPONSE, response);
  new Float32Array(kernel.bytes.buffer, record + Plant.HISTORY, HISTORY_LENGTH).fill(response);
}

export const putPlantAtRest = (cpu: Cpu, index: number): void =>
  restPlantAt(cpu, map.PLANTS + index * Plant.SIZE, 0);

/** `positions` has a bit for each. */
export function takeOutModules({ kernel }: Cpu, positions: number): void {
  kernel.attach(Attached.MISSING_MODULES, positions);
}

/** Has the AS-Interface masters look at their cables again. */
export function surveyBuses({ kernel }: Cpu): void {
  kernel.calls.surveyBuses();
}
