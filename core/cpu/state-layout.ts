// Every part of the kernel's state, under the name that snapshots know it by. The memory map is
// free to change; these names, and the names in the enums they use, are not.

import {
  Block,
  Counter,
  Drum,
  Register,
  ShiftRegister,
  StepCounter,
  Timer,
} from "../assembly/shared/blocks.js";
import { Exchange, PORT_COUNT } from "../assembly/shared/comms.js";
import { Calendar, Eeprom, Master } from "../assembly/shared/devices.js";
import * as map from "../assembly/shared/memory-map.js";
import {
  FastCounter,
  Generator,
  PulseOutput,
  Queue,
  VeryFastCounter,
} from "../assembly/shared/pulses.js";
import { Pid, Plant } from "../assembly/shared/regulation.js";

/** Each cell's name within its table, with its address and its size in bytes. */
export type Cells = Map<string, [address: number, size: number]>;

type Offsets = Record<string, string | number>;

/** A field reaches to the next; the last member, SIZE or END, is no field. */
function fieldsOf(offsets: Offsets): [name: string, offset: number, size: number][] {
  const members = Object.entries(offsets)
    .filter((member): member is [string, number] => typeof member[1] === "number")
    .sort((a, b) => a[1] - b[1]);
  return members
    .slice(0, -1)
    .map(([name, offset], at) => [name, offset, members[at + 1]![1] - offset]);
}

function array(address: number, count: number, size = 1): Cells {
  return new Map(
    Array.from({ length: count }, (_, index) => [`${index}`, [address + index * size, size]]),
  );
}

function single(address: number, offsets: Offsets): Cells {
  return new Map(fieldsOf(offsets).map(([name, offset, size]) => [name, [address + offset, size]]));
}

function records(address: number, count: number, offsets: Offsets): Cells {
  const cells = Array.from({ length: count }, (_, index) =>
    [...single(address + index * Number(offsets.SIZE), offsets)].map(
      ([name, cell]) => [`${index}.${name}`, cell] as const,
    ),
  );
  return new Map(cells.flat());
}

const blocks = (address: number, count: number, offsets: Offsets): Cells =>
  records(address, count, { ...Block, ...offsets });

function withEdges(name: string, address: number, count: number): Record<string, Cells> {
  return {
    [name]: array(address, count),
    [`${name} sampled`]: array(address + map.TO_SAMPLE, count),
    [`${name} rising`]: array(address + map.TO_RISING, count),
    [`${name} falling`]: array(address + map.TO_FALLING, count),
  };
}

function buildLayout(): Record<string, Cells> {
  const ioWords = map.IO_WORD_BYTES / 2;
  return {
    processor: single(0, map.Cpu),
    ...withEdges("%I", map.INPUTS, map.IO_BITS),
    ...withEdges("%M", map.MEMORY_BITS, map.MEMORY_BIT_COUNT),
    "%Q": array(map.OUTPUTS, map.IO_BITS),
    "%I forced": array(map.INPUT_FORCES, map.IO_BITS),
    "%Q forced": array(map.OUTPUT_FORCES, map.IO_BITS),
    "%S": array(map.SYSTEM_BITS, map.SYSTEM_COUNT),
    "%X": array(map.STEPS, map.STEP_COUNT),
    "%X scanned": array(map.STEPS + map.TO_SCANNED, map.STEP_COUNT),
    "%X prepositioned": array(map.STEPS + map.TO_PREPOSITIONED, map.STEP_COUNT),
    "%SW": array(map.SYSTEM_WORDS, map.SYSTEM_COUNT, 2),
    "%IW": array(map.INPUT_WORDS, ioWords, 2),
    "%QW": array(map.OUTPUT_WORDS, ioWords, 2),
    "%INW": array(map.NETWORK_INPUTS, map.NETWORK_BYTES / 2, 2),
    "%QNW": array(map.NETWORK_OUTPUTS, map.NETWORK_BYTES / 2, 2),
    "%MW": array(map.MEMORY_WORDS, map.MEMORY_WORD_COUNT, 2),
    "%TM": blocks(map.TIMERS, map.TIMER_COUNT, Timer),
    "%C": blocks(map.COUNTERS, map.COUNTER_COUNT, Counter),
    "%SBR": blocks(map.SHIFT_REGISTERS, map.SHIFT_REGISTER_COUNT, ShiftRegister),
    "%SC": blocks(map.STEP_COUNTERS, map.STEP_COUNTER_COUNT, StepCounter),
    "%R": blocks(map.REGISTERS, map.REGISTER_COUNT, Register),
    "%DR": blocks(map.DRUMS, map.DRUM_COUNT, Drum),
    "%FC": blocks(map.FAST_COUNTERS, map.FAST_COUNTER_COUNT, FastCounter),
    "%VFC": blocks(map.VERY_FAST_COUNTERS, map.VERY_FAST_COUNTER_COUNT, VeryFastCounter),
    "%PWM": blocks(map.PWM_OUTPUTS, map.PULSE_CHANNELS, PulseOutput),
    "%PLS": blocks(map.PLS_OUTPUTS, map.PULSE_CHANNELS, PulseOutput),
    PID: records(map.PIDS, map.PID_COUNT, Pid),
    "%MSG": blocks(map.EXCHANGES, PORT_COUNT, Exchange),
    "%Q driven": array(map.DRIVEN_LEVELS, 16),
    "event queues": records(map.QUEUES, 2, Queue),
    "%I terminals": array(map.INPUT_PINS, map.IO_BITS),
    "%I filtered": array(map.INPUT_LEVELS, map.IO_BITS),
    "%I filters": array(map.FILTERS, map.LOCAL_BITS, 8),
    "%IW terminals": array(map.INPUT_WORD_PINS, ioWords, 2),
    "%IW converted": array(map.CONVERTED_INPUTS, map.RACK_WORDS, 2),
    conversions: array(map.CONVERSIONS, 2 * map.RACK_WORDS, 8),
    "%Q terminals": array(map.OUTPUT_PINS, map.IO_BITS),
    "%QW terminals": array(map.OUTPUT_WORD_PINS, ioWords, 2),
    generators: records(map.GENERATORS, map.GENERATOR_LIMIT, Generator),
    plants: records(map.PLANTS, map.PID_COUNT, Plant),
    "AS-Interface": records(map.MASTERS, map.MASTER_COUNT, Master),
    "%IA exchanged": array(map.SLAVE_INPUTS, map.MASTER_COUNT * map.MASTER_BITS),
    calendar: single(map.CALENDAR, Calendar),
    EEPROM: single(map.EEPROM, Eeprom),
  };
}

let layout: Map<string, Cells> | undefined;

/** Built on first use, as most runs take no snapshot. */
export const stateLayout = (): Map<string, Cells> =>
  (layout ??= new Map(Object.entries(buildLayout())));
