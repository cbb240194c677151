// A snapshot with a right checksum may still have been edited. These checks refuse whatever would
// lead the kernel outside its objects, or leave it catching up for ever.

import { REGISTER_DEPTH } from "../assembly/shared/blocks.js";
import { ExchangeState, Mode } from "../assembly/shared/codes.js";
import { Exchange, PORT_COUNT } from "../assembly/shared/comms.js";
import { SAVED_WORD_LIMIT } from "../assembly/shared/devices.js";
import * as map from "../assembly/shared/memory-map.js";
import { Setup } from "../assembly/shared/memory-map.js";
import {
  Generator,
  PulseOutput,
  PulseOutputSetup,
  Queue,
  QUEUE_DEPTH,
  VeryFastCounter,
} from "../assembly/shared/pulses.js";
import { NO_STEP } from "../assembly/shared/quirks.js";
import { Start } from "../assembly/shared/system.js";
import { InputError } from "../text/diagnostics.js";
import { parseDuration, SECOND } from "../text/duration.js";
import type { Cpu } from "./cpu.js";
import type { Kernel } from "./kernel/kernel.js";
import { stateLayout } from "./state-layout.js";

/** The slowest pulse train has a period of 28 hours. */
const FURTHEST_AHEAD = parseDuration("2d");
/** Leaves room in 63 bits for what is due after it. */
const LAST_CLOCK = 2n ** 63n - 2n * FURTHEST_AHEAD;
/** Nanoseconds. */
const [SHORTEST_PERIOD, LONGEST_PERIOD] = [1e4, 2e14];

const TIME = /(DUE|_AT|TICK|SAMPLE|SECOND|[._]START|TIME|BEGAN|ABORTED)$|filters/;

/** The most that a cell holds, by its table and name. The first that fits counts. */
const MOST: [RegExp, number][] = [
  [/PENDING_START/, Start.COLD],
  [/forced/, map.FORCED + 1],
  [/^%([IQMSX]|IA) (?!filters)|\.([QEDFU]|TH\d|HIGH)$|(_LEVEL|LIVE)$/, 1],
  [/^%R.*COUNT/, REGISTER_DEPTH],
  [/STEP$/, NO_STEP],
  [/^event.*COUNT/, QUEUE_DEPTH],
  [/^%MSG.*STATE/, ExchangeState.UNDER_WAY],
  [/CHANNEL/, map.IO_BITS - 1],
  [/RESULT_WORD/, map.MEMORY_WORD_COUNT - 1],
  [/EEPROM COUNT/, SAVED_WORD_LIMIT],
  [/ SCANS|EDGES|SECONDS/, Number.MAX_SAFE_INTEGER],
];

export function ensure(isPossible: unknown, what: string): void {
  if (!isPossible) throw new InputError(`${what} is impossible`);
}

const recordsOf = (first: number, count: number, size: number): number[] =>
  Array.from({ length: count }, (_, index) => first + index * size);

/** Read without a sign, a negative value is too large. */
function checkCells({ bytes, clock }: Kernel): void {
  for (const [table, cells] of stateLayout()) {
    for (const [name, [address, size]] of cells) {
      const cell = bytes.subarray(address, address + size);
      if (!cell.some(Boolean)) continue;
      const label = `${table} ${name}`;
      const most =
        MOST.find(([pattern]) => pattern.test(label))?.[1] ??
        (TIME.test(label) ? clock + FURTHEST_AHEAD : Infinity);
      ensure(cell.reduceRight((sum, byte) => 256n * sum + BigInt(byte), 0n) <= most, label);
    }
  }
}

/** An alarm is not set, or it is not long overdue by `time`. */
const isTimely = (kernel: Kernel, alarm: number, time = kernel.clock): boolean =>
  !kernel.get64(alarm) || kernel.get64(alarm) > time - SECOND;

function isPossibleWave(kernel: Kernel, wave: number): boolean {
  const due = Number(kernel.get64(wave + Generator.DUE));
  const period = kernel.getFloat64(wave + Generator.PERIOD);
  const duty = kernel.getFloat64(wave + Generator.DUTY);
  const expected =
    Number(kernel.get64(wave + Generator.START)) +
    (Number(kernel.get64(wave + Generator.EDGES)) / 2) * period;
  return (
    !due ||
    (period >= SHORTEST_PERIOD &&
      period <= LONGEST_PERIOD &&
      duty > 0 &&
      duty < 1 &&
      isTimely(kernel, wave + Generator.DUE) &&
      Math.abs(due - expected) <= period)
  );
}

function checkField({ kernel, state }: Cpu): void {
  // What stands still outside RUN is timed anew on the way back.
  const since = state === "RUN" ? kernel.clock : 0n;
  for (const wave of recordsOf(map.GENERATORS, map.GENERATOR_LIMIT, Generator.SIZE))
    ensure(isPossibleWave(kernel, wave), "one of its pulse trains");
  recordsOf(map.PWM_OUTPUTS, 2 * map.PULSE_CHANNELS, PulseOutput.SIZE).forEach((block, index) => {
    const due = block + PulseOutput.DUE;
    const base = map.PULSE_OUTPUT_SETUPS + index * PulseOutputSetup.SIZE + PulseOutputSetup.BASE;
    ensure(
      kernel.get64(base) ? isTimely(kernel, due, since) : !kernel.get64(due),
      "the next edge of a %PWM or %PLS",
    );
  });
  for (const block of recordsOf(
    map.VERY_FAST_COUNTERS,
    map.VERY_FAST_COUNTER_COUNT,
    VeryFastCounter.SIZE,
  ))
    ensure(isTimely(kernel, block + VeryFastCounter.DUE, since), "the measurement of a %VFC");
  ensure(isTimely(kernel, map.Cpu.WIRES_DUE), "the next edge on a wire");
  for (const filter of recordsOf(map.FILTERS, map.LOCAL_BITS, 8))
    ensure(isTimely(kernel, filter), "the filter of an input");
}

function checkEvents({ kernel, state, application }: Cpu): void {
  // After a cut that proves too short to count, the events go on as they were.
  const mode = kernel.get8(state === "OFF" ? map.Cpu.MODE_BEFORE_CUT : map.Cpu.MODE);
  const ran = kernel.get64(state === "OFF" ? map.Cpu.OFF_AT : map.Cpu.CLOCK);
  ensure(
    kernel.get32(Setup.EVENT_PERIOD)
      ? mode !== Mode.RUN || isTimely(kernel, map.Cpu.PERIODIC_EVENT_DUE, ran)
      : !kernel.get64(map.Cpu.PERIODIC_EVENT_DUE),
    "its next periodic event",
  );
  for (const queue of recordsOf(map.QUEUES, 2, Queue.SIZE)) {
    for (const entry of recordsOf(queue + Queue.SOURCES, kernel.get8(queue + Queue.COUNT), 1)) {
      const isConfigured = application.events.some(({ source }) => source === kernel.get8(entry));
      ensure(isConfigured, "an event in its queue");
    }
  }
}

/** Call with everything in its place, before the kernel is called. Throws an InputError. */
export function requirePlausible(cpu: Cpu): void {
  const { kernel } = cpu;
  const { clock } = kernel;
  const modes = [map.Cpu.MODE, map.Cpu.MODE_BEFORE_CUT].map((address) => kernel.get8(address));
  ensure(
    modes.every((mode) => mode in Mode) && clock >= 0n && clock <= LAST_CLOCK,
    "its mode or clock",
  );
  checkCells(kernel);
  checkField(cpu);
  checkEvents(cpu);
  for (const exchange of recordsOf(map.EXCHANGES, PORT_COUNT, Exchange.SIZE)) {
    const end = kernel.get16(exchange + Exchange.TABLE) + kernel.get16(exchange + Exchange.WORDS);
    ensure(end <= map.MEMORY_WORD_COUNT, "the table of an EXCH");
  }
}
