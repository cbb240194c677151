// Whose turn it is to scan: a binary heap, by clock and then by place on the network.

import type { Machine } from "../controller/machine.js";

interface Turn {
  machine: Machine;
  clock: bigint;
  rank: number;
}

const precedes = (one: Turn, other: Turn): boolean =>
  one.clock < other.clock || (one.clock === other.clock && one.rank < other.rank);

export class Turns {
  private readonly heap: Turn[];

  constructor(machines: readonly Machine[]) {
    this.heap = machines.map((machine, rank) => ({ machine, clock: machine.clock, rank }));
    for (let place = machines.length >> 1; place >= 0; place--) this.sink(place);
  }

  get next(): Turn {
    return this.heap[0]!;
  }

  /** Call when the next has scanned. */
  pass(): void {
    this.next.clock = this.next.machine.clock;
    this.sink(0);
  }

  private sink(place: number): void {
    const { heap } = this;
    const turn = heap[place]!;
    for (let child = 2 * place + 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1]!, heap[child]!)) child++;
      if (precedes(turn, heap[child]!)) break;
      heap[place] = heap[child]!;
      place = child;
    }
    heap[place] = turn;
  }
}
