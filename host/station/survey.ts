// The slaves on an AS-Interface cable, with the levels on their terminals.

import type { Machine } from "../../core/controller/machine.js";
import { Cable } from "../../core/controller/slaves.js";
import { terminalOf } from "../../core/controller/terminals.js";
import type { SlaveState } from "../../core/controller/types.js";
import { kindOf, parseSlaveAddress } from "../../core/hardware/as-interface.js";

/** A slave that the application does not expect has no channels. */
export interface SurveyedSlave extends SlaveState {
  isAnalog: boolean;
  inputs: number[];
  outputs: number[];
}

export function surveyOf(machine: Machine, position: number): SurveyedSlave[] {
  const { application, kernel, table } = machine;
  return new Cable(machine, position).survey().map((slave) => {
    const profile = application.rack.master(position).slaves.get(parseSlaveAddress(slave.address));
    const kind = profile === undefined ? undefined : kindOf(profile);
    const isAnalog = kind === "analog";
    const levels = (family: string, length: number): number[] =>
      Array.from({ length: kind ? length : 0 }, (_, channel) =>
        kernel.read(
          terminalOf(
            table.find(`%${family}${isAnalog ? "W" : ""}A${position}.${slave.address}.${channel}`),
          ),
        ),
      );
    return {
      ...slave,
      isAnalog,
      inputs: levels("I", 4),
      outputs: levels("Q", kind === "extended" ? 3 : 4),
    };
  });
}
