// A wire from one controller's output to another's input. Every edge arrives, with its own time for
// the input's filter, but the far controller hears of it only at the start of its next scan.

import { requireFamily } from "../application/references.js";
import type { Machine } from "../controller/machine.js";
import { channelOf, terminalOf } from "../controller/terminals.js";
import type { PlcObject } from "../language/objects.js";
import type { Scheduler } from "./scheduler.js";

export class IoWire {
  private edges: [level: number, time: bigint][] = [];
  private isCut = false;
  private readonly output: PlcObject;

  constructor(
    scheduler: Scheduler,
    private readonly from: Machine,
    outputName: string,
    to: Machine,
    inputName: string,
  ) {
    const input = requireFamily(to.table.find(inputName), ["I"]);
    const channel = channelOf(input);
    this.output = requireFamily(from.table.find(outputName), ["Q"]);
    to.bench.unwire(input);
    to.kernel.calls.stopGenerator(channel);
    from.tracer.watch([{ label: outputName, object: this.output }], (_, level, time) => {
      if (!this.isCut) this.edges.push([level, time]);
    });
    scheduler.idle.inTransit.push(() => this.edges.length > 0);
    scheduler.beforeEachScan(to, () => {
      if (this.edges.length === 0) return;
      const now = to.clock;
      const arrived = this.edges.splice(0, this.edges.findLastIndex(([, time]) => time <= now) + 1);
      to.change(() =>
        arrived.forEach(([level, time]) => to.kernel.calls.replayEdge(channel, level, time)),
      );
    });
  }

  setCut(isCut: boolean): void {
    const { from } = this;
    this.isCut = isCut;
    this.edges.push([isCut ? 0 : from.kernel.read(terminalOf(this.output)), from.clock]);
  }
}
