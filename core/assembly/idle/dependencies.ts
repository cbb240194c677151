// What each part depends on, stated once. Skipping idle scans, putting off housekeeping and the
// loop of quiet scans all follow from the table that this fills in.

import { isSet, setBit } from "../processor/bits";
import { NEVER } from "../processor/clock";
import { operatorOf } from "../processor/formulas";
import { Need, NEEDS, needs } from "../processor/needs";
import { showsPlainScanTime } from "../processor/quirks";
import { nextAlarm } from "../processor/watches";
import { Timer } from "../shared/blocks";
import { Operator, Term, Watch } from "../shared/formulas";
import { Machine } from "../shared/machine";
import {
  Attached,
  DATA_END,
  EXCHANGES,
  FAST_COUNTERS,
  INPUT_PINS,
  INPUTS,
  OUTPUT_PINS,
  PIDS,
  PLANT_SETUPS,
  PROBES,
  PULSE_CHANNELS,
  PWM_OUTPUTS,
  Setup,
  SLOT_BITS,
  TIMER_COUNT,
  TIMERS,
} from "../shared/memory-map";
import { Probe } from "../shared/probes";
import { PulseOutput } from "../shared/pulses";
import { PlantSetup } from "../shared/regulation";
import { HOURGLASSES, STOP_DATE, TENTHS, TIME_BASES, WEEKDAY } from "../shared/system";
import { followsClockLive } from "../time/time-bases";

const BY_PROGRAM = <i32>memory.data(Need.SIZE);
let skipsIdle = false;

function need(what: Need, isNeeded: bool = true): void {
  if (isNeeded) setBit(NEEDS + what, true);
}

/** What it takes to keep the object at this address up to date, or -1 for nothing. */
function needOf(address: i32): Need {
  const inTimers = <u32>(address - TIMERS);
  const inPulses = <u32>(address - PWM_OUTPUTS);
  if (<u32>(address - TIME_BASES) < 4) return Need.TIME_BASES + address - TIME_BASES;
  if (<u32>(address - INPUTS) < <u32>SLOT_BITS) return Need.BASE_INPUTS + address - INPUTS;
  if (<u32>(address - TENTHS) < 4) return Need.TENTHS;
  if (address >= WEEKDAY && address < STOP_DATE) return Need.DATE;
  if (<u32>(address - HOURGLASSES) < 8) return Need.HOURGLASSES;
  if (<u32>(address - OUTPUT_PINS) < <u32>PULSE_CHANNELS) return Need.PULSE_OUTPUTS;
  if (inPulses < <u32>(PIDS - PWM_OUTPUTS) && inPulses % PulseOutput.SIZE != 0)
    return Need.PULSE_OUTPUTS;
  if (inTimers < <u32>(TIMER_COUNT * Timer.SIZE) && inTimers % Timer.SIZE == Timer.V)
    return Need.TIMER_VALUES + inTimers / Timer.SIZE;
  return -1;
}

function isInField(address: i32): bool {
  const output = address - OUTPUT_PINS;
  if (<u32>output < 16) return isSet(Setup.DEDICATED_OUTPUTS + output);
  // The trace of a %MSG is sampled at each edge too, which gives its changes their times.
  if (address >= EXCHANGES && address < DATA_END) return true;
  return address < PIDS ? address >= FAST_COUNTERS : address >= INPUT_PINS && output < 0;
}

/** Something outside the program reads the object of this Probe or Term. */
function see(probe: i32): void {
  const address = load<i32>(probe + Probe.ADDRESS);
  need(needOf(address), needOf(address) >= 0);
  need(Need.FIELD_ON_TIME, isInField(address));
}

function seeTerm(term: i32): void {
  if (operatorOf(term) == Operator.OBJECT) see(term);
}

function tracesNeed(): void {
  for (let index = 0; index < load<i32>(Attached.PROBES); index++) {
    const probe = PROBES + index * Probe.SIZE;
    see(probe);
    need(Need.WHOLE_CYCLE);
    need(Need.EVERY_EDGE, isSet(probe + Probe.LIVE));
  }
}

function watchesNeed(): void {
  need(Need.CONDITIONS, nextAlarm() != NEVER);
  for (let watch = load<i32>(Attached.WATCHES); watch != 0; watch = load<i32>(watch + Watch.NEXT)) {
    need(Need.CONDITIONS);
    for (let term = watch + Watch.TERMS; operatorOf(term) != Operator.END; term += Term.SIZE)
      seeTerm(term);
  }
}

function plantsNeed(): void {
  for (let index = 0; index < <i32>load<u8>(Attached.PLANTS); index++) {
    see(PLANT_SETUPS + index * PlantSetup.SIZE + PlantSetup.DRIVE);
    need(Need.MEASURES);
  }
}

/** For whatever leads from the outputs back to the inputs. */
function feedbackNeeds(): void {
  need(Need.BUSY_OUTPUTS);
  need(Need.EVERY_EDGE);
  need(Need.FIELD_ON_TIME);
  need(Need.PULSE_OUTPUTS);
}

function machineNeeds(machine: i32): void {
  feedbackNeeds();
  need(Need.MEASURES);
  need(Need.CONDITIONS);
  const end = load<i32>(machine + Machine.TERMS_END);
  for (let term = load<i32>(machine + Machine.TERMS); term < end; term += Term.SIZE) seeTerm(term);
}

/** The option `skipIdle`. */
export function allowSkipping(allowed: bool): void {
  skipsIdle = allowed;
}

export function forgetNames(): void {
  memory.fill(BY_PROGRAM, 0, Need.SIZE);
}

/** The program reads or writes the object at this address. */
export function noteName(address: i32): void {
  if (needOf(address) >= 0) setBit(BY_PROGRAM + needOf(address), true);
}

export function gatherNeeds(): void {
  memory.copy(NEEDS, BY_PROGRAM, Need.SIZE);
  need(Need.EVERY_SCAN, !skipsIdle || followsClockLive());
  need(Need.EVERY_EDGE, !skipsIdle);

  need(Need.WHOLE_CYCLE, isSet(Attached.COMMANDS) || isSet(Attached.STEERS_SCAN));
  need(Need.WHOLE_CYCLE, isSet(Setup.HAS_SCHEDULES));
  need(Need.WHOLE_CYCLE, load<i32>(Setup.RUN_STOP_INPUT) != 0);
  need(Need.WHOLE_CYCLE, !showsPlainScanTime());
  need(Need.BUSY_OUTPUTS, load<i64>(Setup.DEDICATED_OUTPUTS) != 0);
  need(Need.BUSY_OUTPUTS, isSet(Setup.MASTERS));
  need(Need.BUSY_OUTPUTS, isSet(Setup.CONVERTS));
  need(Need.BUSY_OUTPUTS, isSet(Attached.FORCING));
  if (isSet(Attached.FORCING)) memory.fill(NEEDS + Need.BASE_INPUTS, 1, SLOT_BITS);
  need(Need.BUSY_OUTPUTS, isSet(Attached.MISSING_MODULES));
  need(Need.FIELD_ON_TIME, isSet(Setup.HAS_EDGE_EVENTS));
  need(Need.PULSE_OUTPUTS, isSet(Setup.HAS_EDGE_EVENTS));
  if (isSet(Attached.WIRES)) feedbackNeeds();
  if (load<i32>(Attached.MACHINE) != 0) machineNeeds(load<i32>(Attached.MACHINE));
  plantsNeed();
  tracesNeed();
  watchesNeed();

  need(Need.WHOLE_CYCLE, needs(Need.BUSY_OUTPUTS) || needs(Need.MEASURES));
}
