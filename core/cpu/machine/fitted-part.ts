// One part's records in the kernel: how they are first written, and what the host can do to them.

import { LARGEST_AMOUNT } from "../../application/machine-settings.js";
import type { Conveyor, Part } from "../../application/machine.js";
import { HAS_RISEN, Term } from "../../assembly/shared/formulas.js";
import {
  Belt,
  Exit,
  Override,
  Part as Record,
  Quantity,
  Sensor,
} from "../../assembly/shared/machine.js";
import { Plant, PlantSetup } from "../../assembly/shared/regulation.js";
import { constant } from "../../conditions/formula.js";
import { InputError } from "../../text/diagnostics.js";
import type { Cpu } from "../cpu.js";
import { describePlant, restPlantAt } from "../field-side.js";
import { ensure } from "../plausibility.js";
import type { Cells } from "../state-layout.js";
import { readCells, writeCells } from "../state.js";
import { channelOf, inletOf, isDigital } from "../terminals.js";
import { Terms } from "../terms.js";
import { type Blueprint, blueprintOf, type SensorPlan, timed } from "./blueprint.js";

type SavedPart = ReturnType<typeof readCells>;

const capacityOf = ({ length, feed }: Conveyor): number =>
  feed ? Math.floor(length / feed.length) + 2 : 0;

export class FittedPart {
  readonly sensors: SensorPlan[];
  /** Its drive, and for a conveyor its feed and exits. */
  readonly formulas: Terms[];
  /** The addresses of its quantities, by the names of its values. */
  readonly quantities = new Map<string, number>();
  /** Its state, by the names that snapshots know it by. */
  readonly cells: Cells = new Map();
  private readonly blueprint: Blueprint;
  private record = 0;
  private firstSensor = 0;
  private more = 0;

  constructor(
    private readonly cpu: Cpu,
    readonly part: Part,
  ) {
    const { drive, sensors = [] } = (this.blueprint = blueprintOf(part));
    const conditions = part.type === "conveyor" ? [part.feed, ...part.exits] : [];
    const formulas = [
      ...(drive ? [drive] : []),
      ...conditions.map((one) => timed(one?.when.formula ?? constant(0))),
    ];
    this.sensors = sensors;
    this.formulas = formulas.map((formula) => new Terms(formula));
  }

  /** The bytes that it needs beside its record and its formulas. */
  get size(): number {
    const { part } = this;
    const sensors = this.sensors.length * Sensor.SIZE;
    if (part.type === "tank") return sensors + Quantity.SIZE;
    if (part.type === "process") return sensors + Plant.SIZE + PlantSetup.SIZE;
    if (part.type !== "conveyor") return sensors;
    return sensors + Belt.ENTRIES + 8 * capacityOf(part) + part.exits.length * Exit.SIZE;
  }

  /** Gives it its places. Its formulas can be written once every part has had its own. */
  place(record: number, rest: number): void {
    const { part, quantities, blueprint } = this;
    this.record = record;
    this.firstSensor = rest;
    this.more = this.sensorAt(this.sensors.length);
    if (blueprint.value) quantities.set(blueprint.value, record);
    if (part.type === "tank") quantities.set("spilled", this.more);
    if (part.type !== "conveyor") return;
    quantities.set("items", this.more + Belt.ITEMS).set("delivered", this.more + Belt.DELIVERED);
    const exits = this.more + Belt.ENTRIES + 8 * capacityOf(part);
    part.exits.forEach(({ name }, index) => quantities.set(name, exits + index * Exit.SIZE));
  }

  /** On memory that is all zeros, with its formulas in place. */
  write(): void {
    const { cpu, part, record, more, blueprint, cells } = this;
    const { kernel } = cpu;
    kernel.set8(record + Record.KIND, blueprint.kind);
    kernel.set32(record + Record.FORMULA, this.formulas[0]?.address ?? 0);
    kernel.set32(record + Record.SENSORS, this.firstSensor);
    kernel.set32(record + Record.SENSORS_END, more);
    kernel.set32(record + Record.MORE, more);
    kernel.setFloat64(record + Record.TOP_SPEED, blueprint.topSpeed ?? LARGEST_AMOUNT);
    this.writeQuantity("", record, blueprint.range, blueprint.start);
    cells.set("JAMMED", [record + Record.IS_JAMMED, 1]).set("DRIVE", [record + Record.DRIVE, 8]);
    this.sensors.forEach((sensor, index) => this.writeSensor(sensor, index));
    this.formulas
      .flatMap(({ memories }) => memories)
      .forEach((term, index) =>
        cells
          .set(`kept ${index}`, [term + Term.VALUE, 8])
          .set(`risen ${index}`, [term + HAS_RISEN, 1]),
      );

    if (part.type === "tank") this.writeQuantity("spilled.", more, [0, Infinity]);
    if (part.type === "conveyor") this.writeBelt(part);
    if (part.type === "relay") {
      kernel.set64(record + Record.DELAY, part.delay);
      kernel.set64(record + Record.RELEASE, part.release);
      kernel.set64(record + Record.SWITCHED_AT, -1n);
      cells
        .set("DUE", [record + Record.DUE, 8])
        .set("SWITCHED_AT", [record + Record.SWITCHED_AT, 8]);
    }
    if (part.type === "process") {
      describePlant(cpu, more + Plant.SIZE, part);
      restPlantAt(cpu, more, 0);
      for (const name of ["TIME", "RESPONSE", "GOAL", "SAMPLED_AT"] as const)
        cells.set(name, [more + Plant[name], 8]);
      cells.set("HISTORY", [more + Plant.HISTORY, Plant.SIZE - Plant.HISTORY]);
    }
  }

  sensorAt(index: number): number {
    return this.firstSensor + index * Sensor.SIZE;
  }

  get isJammed(): boolean {
    return this.cpu.kernel.get8(this.record + Record.IS_JAMMED) !== 0;
  }

  /** A process goes on from the value at which it was stopped. */
  set isJammed(isJammed: boolean) {
    if (this.isJammed && !isJammed && this.part.type === "process")
      this.set("value", this.position);
    this.cpu.kernel.set8(this.record + Record.IS_JAMMED, isJammed);
  }

  /** Its own quantity. For a conveyor, that is how far the belt has gone. */
  get position(): number {
    return this.cpu.kernel.readQuantity(this.record);
  }

  /** A second. */
  get speed(): number {
    return this.cpu.kernel.getFloat64(this.record + Quantity.RATE);
  }

  /** Where the front of each item on a conveyor is, the furthest first. */
  get items(): number[] {
    const { kernel } = this.cpu;
    const length = this.part.type === "conveyor" ? kernel.getFloat64(this.more + Belt.ITEMS) : 0;
    return Array.from(
      { length },
      (_, item) => this.position - kernel.getFloat64(this.more + Belt.ENTRIES + 8 * item),
    );
  }

  isOverridden(sensor: number): boolean {
    return this.cpu.kernel.get8(this.sensorAt(sensor) + Sensor.OVERRIDE) !== Override.NONE;
  }

  /** With a level, the sensor is stuck at it. With none, something else drives its input. */
  override(sensor: number, level?: number): void {
    const { kernel } = this.cpu;
    kernel.set8(
      this.sensorAt(sensor) + Sensor.OVERRIDE,
      level === undefined ? Override.CUT_OFF : Override.STUCK,
    );
    kernel.set16(this.sensorAt(sensor) + Sensor.LEVEL, level ?? 0);
  }

  endOverride(sensor: number): void {
    this.cpu.kernel.set8(this.sensorAt(sensor) + Sensor.OVERRIDE, Override.NONE);
  }

  set(name: string, value: number): void {
    const { cpu, part, more } = this;
    const quantity = this.quantities.get(name)!;
    if (part.type === "process") restPlantAt(cpu, more, value - part.ambient);
    if (part.type === "conveyor" && name === "items") this.setItems(part, value);
    cpu.writes.note(quantity, Quantity.LEAST);
    cpu.kernel.setFloat64(quantity + Quantity.VALUE, value);
    cpu.kernel.set64(quantity + Quantity.SINCE, cpu.clock);
  }

  save(): SavedPart {
    return readCells(this.cpu.kernel.bytes, this.cells);
  }

  restore(saved: SavedPart): void {
    writeCells(this.cpu.kernel.bytes, this.cells, this.part.name, saved);
    ensure(this.isPossible, `the state of the part ${this.part.name}`);
  }

  /** Whether any run could have left its cells as they are. */
  private get isPossible(): boolean {
    const { cpu, part } = this;
    const floats = [...this.cells].filter(([name]) => /VALUE|RATE/.test(name));
    const count = part.type === "conveyor" ? cpu.kernel.getFloat64(this.more + Belt.ITEMS) : 0;
    return (
      floats.every(([, [address]]) => Math.abs(cpu.kernel.getFloat64(address)) < 1e30) &&
      (count === 0 ||
        (Number.isInteger(count) && count > 0 && count <= capacityOf(part as Conveyor))) &&
      this.sensors.every(
        ({ input }, index) =>
          input.type !== "bit" || cpu.kernel.get16(this.sensorAt(index) + Sensor.LEVEL) <= 1,
      )
    );
  }

  /** Fewer takes the last ones off. One more comes on at the start. */
  private setItems(part: Conveyor & Part, count: number): void {
    const { items, position, more } = this;
    const { kernel } = this.cpu;
    if (count <= items.length)
      return void kernel.bytes.fill(
        0,
        more + Belt.ENTRIES + 8 * count,
        more + Belt.ENTRIES + 8 * items.length,
      );
    if (!part.feed)
      throw new InputError(`${part.name} has no "feed", which gives the length of an item.`);
    // As for the feed, it may just touch the last.
    const room = part.feed.length - 8 * Number.EPSILON * Math.abs(position);
    if (count > items.length + 1 || items.at(-1)! < room || count > capacityOf(part))
      throw new InputError(
        `${part.name} has ${items.length} items. One more can come on when the last is clear of the start.`,
      );
    kernel.setFloat64(more + Belt.ENTRIES + 8 * items.length, position);
  }

  private writeQuantity(
    prefix: string,
    quantity: number,
    range: readonly number[] = [-Infinity, Infinity],
    start = 0,
  ): void {
    const { kernel } = this.cpu;
    kernel.setFloat64(quantity + Quantity.VALUE, start);
    kernel.setFloat64(quantity + Quantity.LEAST, range[0]!);
    kernel.setFloat64(quantity + Quantity.MOST, range[1]!);
    for (const name of ["VALUE", "RATE", "SINCE"] as const)
      this.cells.set(prefix + name, [quantity + Quantity[name], 8]);
  }

  private writeSensor(
    { kind, input, closed, from, to, words = [0, 1] }: SensorPlan,
    index: number,
  ): void {
    const { kernel } = this.cpu;
    const sensor = this.sensorAt(index);
    kernel.set8(sensor + Sensor.KIND, kind);
    kernel.set8(sensor + Sensor.IS_CLOSED, closed);
    kernel.set32(sensor + Sensor.PART, this.record);
    kernel.setFloat64(sensor + Sensor.FROM, from);
    kernel.setFloat64(sensor + Sensor.TO, to);
    kernel.set16(sensor + Sensor.LEAST, words[0]);
    kernel.set16(sensor + Sensor.MOST, words[1]);
    if (isDigital(input)) kernel.set16(sensor + Sensor.CHANNEL, channelOf(input));
    else kernel.set32(sensor + Sensor.ADDRESS, inletOf(input).address);
    this.cells.set(`sensor ${index}.LEVEL`, [sensor + Sensor.LEVEL, 2]);
    this.cells.set(`sensor ${index}.OVERRIDE`, [sensor + Sensor.OVERRIDE, 1]);
  }

  private writeBelt(part: Conveyor): void {
    const { kernel } = this.cpu;
    const { more: belt, cells, quantities } = this;
    const [, feed, ...exits] = this.formulas;
    const firstExit = belt + Belt.ENTRIES + 8 * capacityOf(part);
    kernel.setFloat64(belt + Belt.LENGTH, part.length);
    kernel.setFloat64(belt + Belt.ITEM_LENGTH, part.feed?.length ?? 0);
    kernel.set64(belt + Belt.EVERY, part.feed?.every ?? 0n);
    kernel.set32(belt + Belt.FEED_FORMULA, feed!.address);
    kernel.set32(belt + Belt.CAPACITY, capacityOf(part));
    kernel.set32(belt + Belt.EXITS, firstExit);
    kernel.set32(belt + Belt.EXITS_END, firstExit + exits.length * Exit.SIZE);
    part.exits.forEach(({ name, at }, index) => {
      kernel.setFloat64(quantities.get(name)! + Exit.AT, at);
      kernel.set32(quantities.get(name)! + Exit.FORMULA, exits[index]!.address);
    });
    for (const [name, quantity] of quantities)
      cells.set(`${name}.VALUE`, [quantity + Quantity.VALUE, 8]);
    cells
      .set("FEED_DUE", [belt + Belt.FEED_DUE, 8])
      .set("ENTRIES", [belt + Belt.ENTRIES, 8 * capacityOf(part)]);
  }
}
