// The PID loops, for the workbench's view of them.

import { PIDS } from "../../core/assembly/shared/memory-map.js";
import { Pid } from "../../core/assembly/shared/regulation.js";
import type { PlantState } from "../../core/controller/bench.js";
import type { Machine } from "../../core/controller/machine.js";
import type { PlcObject } from "../../core/language/objects.js";

/** With no address, it is a constant of the configuration. */
export interface Parameter {
  address?: string;
  value: number;
}

export interface Loop {
  name: string;
  /** The state word. */
  state: number;
  /** The measure and the setpoint in the setpoint's units are `offset + scale × word`. */
  conversion: { offset: number; scale: number };
  parameters: Record<
    "measure" | "setpoint" | "output" | "kp" | "ti" | "td" | "sampling",
    Parameter
  >;
  /** What a plant would be driven by. */
  drive: string;
  plant?: PlantState;
}

export function loopsOf({ application, kernel, bench }: Machine): Loop[] {
  const read = (given: number | PlcObject): Parameter =>
    typeof given === "number"
      ? { value: given }
      : { address: given.name, value: kernel.read(given) };
  return application.objects.of("PID").map(({ block, settings }) => {
    const {
      measure,
      setpoint,
      output,
      pwm,
      kp,
      ti,
      td,
      sampling,
      conversion = { min: 0, max: 10_000 },
    } = settings;
    const record = PIDS + block.number * Pid.SIZE;
    const [offset, most] = [read(conversion.min).value, read(conversion.max).value];
    return {
      name: `PID ${block.number}`,
      state: kernel.get16(record + Pid.STATE),
      conversion: { offset, scale: (most - offset) / 10_000 },
      parameters: {
        ...{ measure: read(measure), setpoint: read(setpoint) },
        output: read(output ?? Math.round(kernel.getFloat64(record + Pid.OUTPUT))),
        ...{ kp: read(kp), ti: read(ti), td: read(td), sampling: read(sampling) },
      },
      drive: (output ?? pwm!.output).name,
      plant: bench.state.plants.find((plant) => plant.measure === measure.name),
    };
  });
}
