// Lays a machine out in the kernel's memory, in the place of the one that was there.

import type { Machine } from "../../application/machine.js";
import { Group, Machine as Header, Part } from "../../assembly/shared/machine.js";
import { Attached } from "../../assembly/shared/memory-map.js";
import { AnimationTable } from "../animation-table.js";
import type { Cpu } from "../cpu.js";
import type { Block } from "../kernel/heap.js";
import { isDigital, isOutput, terminalOf } from "../terminals.js";
import { FittedPart } from "./fitted-part.js";

const total = (things: { size: number }[]): number =>
  things.reduce((sum, { size }) => sum + size, 0);

/** The addresses of the groups of 16 bytes in which the terminals that drive the parts lie. */
function groupsOf(parts: FittedPart[]): number[] {
  const outputs = parts
    .flatMap(({ formulas }) => formulas.flatMap(({ objects }) => objects))
    .filter(isOutput);
  return [...new Set(outputs.map((output) => terminalOf(output).address & ~15))];
}

function layOut(cpu: Cpu, { values }: Machine, parts: FittedPart[]): Block {
  const { kernel } = cpu;
  const formulas = parts
    .flatMap((part) => part.formulas)
    .sort((a, b) => Number(b.remembers) - Number(a.remembers));
  const groups = groupsOf(parts);
  const sampled = parts.flatMap((part) =>
    part.sensors.flatMap(({ input }, index) => (isDigital(input) ? [] : [[part, index] as const])),
  );
  const sizes = [
    parts.length * Part.SIZE,
    groups.length * Group.SIZE,
    total(formulas),
    total(parts),
    4 * sampled.length,
  ];
  const block = kernel.heap.take(sizes.reduce((sum, one) => sum + one, Header.SIZE));
  const header = block.address;
  kernel.bytes.fill(0, header, header + block.size);
  let free = header + Header.SIZE;
  const take = (bytes: number): number => (free += bytes) - bytes;
  const list = (first: Header, end: Header, write: () => void): void => {
    kernel.set32(header + first, free);
    write();
    kernel.set32(header + end, free);
  };

  const records: number[] = [];
  list(Header.PARTS, Header.PARTS_END, () => parts.forEach(() => records.push(take(Part.SIZE))));
  parts.forEach((part, index) => part.place(records[index]!, take(part.size)));
  cpu.partValues = new Map(
    parts.flatMap(({ part, quantities }) =>
      [...quantities].map(([name, address]) => {
        const key = `${part.name}.${name}`.toUpperCase();
        return [key, { ...values.get(key)!, address }];
      }),
    ),
  );
  kernel.set32(
    header + Header.HELD_END,
    free + total(formulas.filter(({ remembers }) => remembers)),
  );
  list(Header.TERMS, Header.TERMS_END, () =>
    formulas.forEach((terms) => terms.write(cpu, take(terms.size))),
  );
  list(Header.GROUPS, Header.GROUPS_END, () =>
    groups.forEach((group) => kernel.set32(take(Group.SIZE) + Group.ADDRESS, group)),
  );
  list(Header.SAMPLED, Header.SAMPLED_END, () =>
    sampled.forEach(([part, index]) => kernel.set32(take(4), part.sensorAt(index))),
  );
  for (const part of parts) part.write();
  return block;
}

/** Every part is at its start. `settleMachine` or `followMachine` must follow. */
export function fitMachine(cpu: Cpu, machine: Machine): FittedPart[] {
  const { kernel } = cpu;
  const parts = machine.parts.map((part) => new FittedPart(cpu, part));
  kernel.heap.giveBack(cpu.machineBlock);
  cpu.partValues = new Map();
  cpu.machineBlock = parts.length > 0 ? layOut(cpu, machine, parts) : undefined;
  cpu.drivenInputs = new Set(
    parts.flatMap(({ sensors }) => sensors.map(({ input }) => input.name)),
  );
  cpu.table = new AnimationTable(cpu);
  cpu.writes.forget();
  for (const watch of cpu.watches) watch.followMachine();
  kernel.set32(Attached.MACHINE, cpu.machineBlock?.address ?? 0);
  kernel.calls.reviewNeeds();
  return parts;
}

/** Gives every input its level at once, as if the machine had always stood so. */
export function settleMachine({ kernel, machineBlock }: Cpu): void {
  if (machineBlock) kernel.calls.settleMachine();
}

/** Call after a change to a part. */
export function followMachine({ kernel, machineBlock }: Cpu): void {
  if (machineBlock) kernel.calls.followMachine();
}
