// Tells the kernel what the program looks at, so that it knows which deadlines end an idle stretch.

import { elementsOf } from "../../language/objects.js";
import { type Instruction, usesOf } from "../../language/program.js";
import type { Kernel } from "../kernel.js";

export function noteNames({ calls }: Kernel, program: Instruction[]): void {
  calls.forgetNames();
  for (const instruction of program) {
    const { reads, writes } = usesOf(instruction);
    for (const object of [...reads, ...writes]) {
      // Only system objects and blocks follow the clock.
      if (!object.block && !object.family.startsWith("S")) continue;
      for (const { address } of elementsOf(object)) calls.noteName(address);
    }
  }
}
