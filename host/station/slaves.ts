// The slaves on an AS-Interface cable, with the levels on their terminals.

import type { Twido } from "../../core/controller/twido.js";
import { Cable } from "../../core/cpu/as-interface-cable.js";
import { terminalOf } from "../../core/cpu/terminals.js";
import type { SlaveState } from "../../core/cpu/types.js";
import { kindOf, parseSlaveAddress } from "../../core/hardware/as-interface.js";

/** A slave that the application does not expect has no channels. */
export interface SurveyedSlave extends SlaveState {
  isAnalog: boolean;
  inputs: number[];
  outputs: number[];
}

export interface SurveyedCable {
  position: number;
  slaves: SurveyedSlave[];
}

export const surveyOf = (twido: Twido): SurveyedCable[] =>
  twido.application.rack.modules.flatMap(({ isMaster }, at) =>
    isMaster ? { position: at + 1, slaves: slavesOf(twido, at + 1) } : [],
  );

function slavesOf({ application, cpu, table }: Twido, position: number): SurveyedSlave[] {
  return new Cable(cpu, position).states().map((slave) => {
    const profile = application.rack.master(position).slaves.get(parseSlaveAddress(slave.address));
    const kind = profile === undefined ? undefined : kindOf(profile);
    const isAnalog = kind === "analog";
    const levels = (family: string, length: number): number[] =>
      Array.from({ length: kind ? length : 0 }, (_, channel) =>
        cpu.read(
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
