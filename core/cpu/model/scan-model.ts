// One whole scan in RUN as a circuit, which can do all that the controller can, and often more.

import * as map from "../../assembly/shared/memory-map.js";
import { Encoding } from "../../assembly/shared/probes.js";
import * as system from "../../assembly/shared/system.js";
import { beginChart, endChart } from "../../codegen/circuit/chart.js";
import { type Bit, Circuit, not, OFF, ON } from "../../codegen/circuit/circuit.js";
import { type Cell, cellAt, Memory } from "../../codegen/circuit/memory.js";
import { unsigned, whole, type Whole } from "../../codegen/circuit/numbers.js";
import { TaskCircuit } from "../../codegen/circuit/task.js";
import { lower } from "../../codegen/lower.js";
import type { Formula } from "../../conditions/formula.js";
import { elementsOf, type PlcObject } from "../../language/objects.js";
import { usesOf } from "../../language/program.js";
import { MILLISECOND } from "../../text/duration.js";
import type { Cpu } from "../cpu.js";
import { channelOf, isInput } from "../terminals.js";
import { allowForEvents } from "./events.js";
import { MachineModel } from "./machine-model.js";
import { lengthOf, Unknowns, unmodelledQuirks } from "./unknowns.js";

const MS = Number(MILLISECOND);
const INPUT_AREAS = [
  [map.INPUTS, map.IO_BITS, 1],
  [map.INPUT_WORDS, map.IO_WORD_BYTES, 8],
  [map.NETWORK_INPUTS, map.NETWORK_BYTES, 8],
] as const;

/** An object that anything can happen to between two scans. */
export interface Free {
  object: PlcObject;
  /** The program writes it too, so to leave it alone is not the same as to write it again. */
  isShared: boolean;
}

/** The choices that stand for one. */
export interface FreeChoice {
  object: PlcObject;
  isWritten: Bit;
  value: Bit[];
}

export interface ModelOptions {
  free: Free[];
  /** All that will be asked of it. */
  formulas: Formula[];
  /** For two programs in one circuit. */
  circuit?: Circuit;
  keyOf?: (name: string) => string;
}

export class ScanModel {
  readonly circuit: Circuit;
  /** As it is at the end of the scan. */
  readonly memory: Memory;
  readonly task: TaskCircuit;
  readonly machine: MachineModel;
  readonly choices: FreeChoice[];
  readonly latches: ReadonlyMap<Cell, Bit>;
  /** In nanoseconds, with any wait. */
  readonly longestScan: number;
  /** The length of every scan, if all have the same. */
  readonly period?: number;

  /** Give a CPU before its cold scan. Throws TooLarge. */
  static of(cpu: Cpu, options: ModelOptions): ScanModel {
    // Each try shows which cells change and how long a scan takes, which the next may count on.
    const alone = { ...options, circuit: undefined, keyOf: undefined };
    const first = new ScanModel(cpu, alone);
    const bounds = { changing: new Set(first.memory.changed), longestScan: first.longestScan };
    for (;;) {
      const model = new ScanModel(cpu, alone, bounds);
      const more = model.memory.changed.filter((cell) => !bounds.changing.has(cell));
      if (more.length === 0 && model.longestScan <= bounds.longestScan)
        return options.circuit ? new ScanModel(cpu, options, bounds) : model;
      for (const cell of more) bounds.changing.add(cell);
      bounds.longestScan = Math.max(bounds.longestScan, model.longestScan);
    }
  }

  private constructor(
    readonly cpu: Cpu,
    { free, formulas, circuit = new Circuit(), keyOf = (name) => name }: ModelOptions,
    bounds?: { changing: ReadonlySet<Cell>; longestScan: number },
  ) {
    const { application } = cpu;
    const { program, names, profile } = application;
    const image = new DataView(cpu.kernel.bytes.slice(0, map.SETUP_END).buffer);
    const bytecode = lower(program, names.allocation, profile);
    const unknown = new Unknowns(
      application,
      free.map(({ object }) => object),
    );
    const written = program.flatMap((one) => usesOf(one).writes).flatMap(elementsOf);
    const writes = (word: number): boolean => written.some(({ address }) => address === word);
    const watchdog = image.getInt16(system.WATCHDOG, true) * MS;
    const time = writes(system.WATCHDOG) ? 10 * MS : watchdog;
    const limits = { time, costOfPid: profile.costs.pid, firmware: JSON.stringify(profile.quirks) };
    const events = allowForEvents(application, bytecode, image, unknown, limits);
    const overhead = profile.costs.scan + events;

    this.circuit = circuit;
    this.memory = new Memory(circuit, { image, changing: bounds?.changing, unknown, keyOf });
    this.task = new TaskCircuit(this.memory, bytecode.records, {
      ...limits,
      time: time - overhead,
    });
    for (const name of unmodelledQuirks(application))
      this.task.lose(`the quirk ${name} is not modelled`, ON);
    const period = writes(system.SCAN_PERIOD)
      ? Infinity
      : image.getInt16(system.SCAN_PERIOD, true) * MS;
    this.machine = new MachineModel(this, formulas, bounds?.longestScan ?? Infinity);
    this.choices = this.readInputs(free);
    this.task.run(0, false);
    this.endScan();
    const work = Math.min(this.task.time + overhead, time);
    this.longestScan = events > 0 ? period + 2 * work : Math.max(period, work);
    this.period = this.longestScan === period && period < Infinity ? period : undefined;
    this.machine.finish();
    this.latches = this.memory.close();
  }

  /** The number in an object's image; for a float, its bits. */
  read({ address, encoding, detail }: PlcObject): Whole {
    const { memory } = this;
    switch (encoding) {
      case Encoding.BIT:
        return [memory.bit(address), OFF];
      case Encoding.WORD_BIT:
        return [memory.bit(address, detail), OFF];
      case Encoding.STEP:
        return [memory.numbers.is(unsigned(memory.bits(address)), detail), OFF];
      case Encoding.WORD:
        return memory.bits(address);
      case Encoding.UNSIGNED_WORD:
        return unsigned(memory.bits(address));
      case Encoding.UNSIGNED_DOUBLE:
        return unsigned(memory.bits(address, 32));
      default:
        return memory.bits(address, 32);
    }
  }

  /** The number on an output's terminal, once the output phase has run. */
  terminal(output: PlcObject): Whole {
    const { memory, circuit } = this;
    const { image } = memory.contents;
    const { family, address, name, encoding, detail } = output;
    const isHeld = memory.bit(system.RESET_OUTPUTS);
    if (family === "Q") {
      const channel = channelOf(output);
      const isPlain = channel >= 16 || !image.getUint8(map.Setup.DEDICATED_OUTPUTS + channel);
      if (isPlain && channel < image.getUint16(map.Setup.OUTPUT_BYTES, true))
        return [circuit.and(not(isHeld), memory.bit(address)), OFF];
    }
    if (family === "QW" && !image.getUint8(map.Setup.CONVERTS)) {
      const resting = image.getInt16(map.FALLBACK_WORDS + address - map.OUTPUT_WORDS, true);
      const word = memory.numbers.pick(isHeld, whole(resting), memory.bits(address));
      return encoding === Encoding.WORD_BIT ? [word[detail] ?? word.at(-1)!, OFF] : word;
    }
    const any = Array.from({ length: lengthOf(output) }, () =>
      circuit.choice(`the terminal of ${name}`),
    );
    return output.type === "bit" ? unsigned(any) : any;
  }

  /** `value` has as many bits as the object. */
  write(when: Bit, { address, encoding, detail }: PlcObject, value: Bit[]): void {
    const { memory } = this;
    if (encoding === Encoding.WORD_BIT) memory.setBit(when, address, value[0]!, detail);
    else if (encoding !== Encoding.STEP) memory.setBits(when, address, value, value.length);
    else this.task.lose("a step of a %SC is free", when);
  }

  private readInputs(free: Free[]): FreeChoice[] {
    const { memory, circuit, cpu } = this;
    for (const timer of this.task.timers.values()) timer.advance();
    const key = memory.contents.keyOf("time bases");
    circuit.define(key, cpu.application.profile.quirks.wavePhase);
    const bases = circuit.choices(key, 4, "%S4 to %S7");
    bases.forEach((level, base) => memory.setBit(ON, system.TIME_BASES + base, level));
    // Nothing can write to a channel that is configured as unused.
    const unused = new Set(
      [...cpu.application.rack.analogSettings]
        .filter(([name, channel]) => name.startsWith("%IW") && channel.unused)
        .flatMap(([name]) => [0, 1].map((byte) => cpu.table.find(name).address + byte)),
    );
    for (const [start, bytes, length] of INPUT_AREAS) {
      const any = circuit.choices(
        `inputs ${start}`,
        bytes * length,
        "an input that is not followed",
      );
      any.forEach((bit, rank) => {
        const address = start + Math.floor(rank / length);
        if (!unused.has(address)) memory.setBit(ON, address, bit, rank % length);
      });
    }
    this.machine.sense();
    const choices = free.map(({ object, isShared }) => {
      const [flag, ...value] = circuit.choices(`free ${object.name}`, 1 + lengthOf(object));
      const isWritten = isShared ? flag! : ON;
      const range = cpu.table.rangeOf(object);
      const fits =
        range && object.type !== "bit" ? memory.numbers.within(unsigned(value), ...range) : ON;
      if (isInput(object))
        this.write(
          ON,
          object,
          value.map((bit) => circuit.and(fits, bit)),
        );
      else this.write(circuit.and(isWritten, fits), object, value);
      return { object, isWritten, value };
    });
    const edges = cpu.application.program.flatMap(({ form, bit }) =>
      form.edge && typeof bit === "object" ? bit.address : [],
    );
    for (const address of new Set(edges)) {
      const [level, before] = [memory.bit(address), memory.bit(address + map.TO_SAMPLE)];
      memory.setBit(ON, address + map.TO_RISING, circuit.and(level, not(before)));
      memory.setBit(ON, address + map.TO_FALLING, circuit.and(not(level), before));
      memory.setBit(ON, address + map.TO_SAMPLE, level);
    }
    const runStop = memory.contents.image.getInt32(map.Setup.RUN_STOP_INPUT, true);
    if (runStop !== 0) this.task.lose("the run/stop input may be 0", not(memory.bit(runStop)));
    return choices;
  }

  private endScan(): void {
    const { memory, circuit, task } = this;
    const isCold = memory.bit(system.FIRST_SCAN);
    endChart(memory, ON);
    // Unless the program writes it, it is 1 only in the cold scan.
    const isWritten = memory.written.has(cellAt(system.COLD_START));
    memory.setBit(isWritten ? isCold : ON, system.COLD_START, OFF);
    if (memory.initial(cellAt(map.Setup.HAS_CHART))) {
      const missesChart = circuit.and(isCold, not(task.reachesChart));
      const isAsked = memory.bit(system.GRAFCET_INIT);
      beginChart(memory, missesChart);
      memory.setBit(missesChart, system.GRAFCET_INIT, isAsked);
    } else memory.setBit(isCold, system.GRAFCET_INIT, OFF);
    memory.setBit(ON, system.FIRST_SCAN, OFF);
    const restarts = circuit.or(memory.bit(system.COLD_START), memory.bit(system.WARM_START));
    task.lose("the program may restart the controller with %S0 or %S1", restarts);
    task.lose("the program may restore its words with %S95", memory.bit(system.RESTORE_WORDS));
    for (const timer of task.timers.values()) timer.close();
  }
}
