// Wraps a user's program so that it runs one scan for each handshake, on memory instead of I/O.
// The unit goes on scanning between handshakes, so edges and the first scan are worked out anew.

import { type Application, loadApplication } from "../../../core/application/application.js";
import { settingsByAddress } from "../../../core/application/by-address.js";
import type { ApplicationSource } from "../../../core/application/source.js";
import { rescale } from "../../../core/hardware/analog.js";
import type { PlcObject } from "../../../core/language/objects.js";
import { parseList } from "../../../core/language/parse.js";
import type { Instruction } from "../../../core/language/program.js";
import type { Statement } from "../../../core/language/syntax.js";
import { about, InputError, type Place, Report } from "../../../core/text/diagnostics.js";
import { parseDuration, toMilliseconds } from "../../../core/text/duration.js";
import { checksumOf, linesOf } from "../probes/probe.js";
import type { LockStep } from "../recordings/recording.js";
import { Handshake, REPLAYING, RESTART, WRAPPER_MARK } from "./handshake.js";
import { IndexGuards } from "./index-guards.js";
import { printStatement, type Rename } from "./print.js";
import { FIRST_SCAN, mayMissChart, refuseUnwrappable, WAVES, wholesOf } from "./refusals.js";
import { isMoved, Relocation } from "./relocation.js";

export interface Wrapped extends Omit<LockStep, "tests"> {
  source: ApplicationSource;
  application: Application;
  identity: number;
  /** Where an address or a symbol of the original is now. */
  locate(typed: string): string;
}

const HEADING = "(* Wrapped for lock-step. It drives no output. *)";
const HOURGLASS = 32_767;

const isInitial = ({ form }: Instruction): boolean => form.spelling === "=*=";

class Wrapper {
  readonly room: Relocation;
  readonly guards: IndexGuards;
  readonly handshake: number;
  readonly timers: Record<string, number> = {};
  private readonly edges = new Map<string, { rising: string; falling: string; last: string }>();
  private readonly bits: Map<number, PlcObject | boolean | undefined>;
  private readonly used = new Set<string>();

  constructor(private readonly application: Application) {
    this.bits = new Map(application.program.map(({ line, bit }) => [line, bit]));
    this.room = new Relocation(application);
    this.handshake = this.room.takeWords(Handshake.SIZE);
    this.guards = new IndexGuards(application, this.room);
  }

  word(offset: Handshake): string {
    return `%MW${this.handshake + offset}`;
  }

  private move(object: PlcObject): string {
    const { name } = object;
    for (const whole of wholesOf(object)) this.used.add(whole);
    if (WAVES.includes(name)) return `${this.word(Handshake.WAVES)}:X${WAVES.indexOf(name)}`;
    if (FIRST_SCAN.includes(name)) return `${this.word(Handshake.STARTED)}:X0`;
    return this.room.addressOf(object);
  }

  statement(statement: Statement): string {
    const { mnemonic, operand } = statement;
    const { names } = this.application;
    const rename: Rename = (typed, indexed) => {
      const name = this.move(names.resolve(typed));
      return indexed ? this.guards.copyOf(statement.line, names.resolve(indexed), name) : name;
    };
    const tested = this.bits.get(statement.line);
    // A label, or an output of the block that BLK has named.
    const isBare =
      typeof tested === "object" &&
      tested.block &&
      operand?.kind === "name" &&
      /^\w+$/.test(operand.text) &&
      tested.name.toUpperCase().endsWith(`.${operand.text.toUpperCase()}`);
    if (isBare || mnemonic.startsWith("JMP")) return printStatement(statement, (name) => name);
    const [, contact, edge] = /^(LD|AND\(?|OR\(?|XOR)([RF])$/.exec(mnemonic) ?? [];
    if (!edge || operand?.kind !== "name") return printStatement(statement, rename);
    const bit = rename(operand.text);
    const take = (): string => this.room.takeBit();
    if (!this.edges.has(bit))
      this.edges.set(bit, { rising: take(), falling: take(), last: take() });
    return `${contact} ${this.edges.get(bit)![edge === "R" ? "rising" : "falling"]}`;
  }

  /** Drums and PID loops name inputs and outputs in their settings. */
  settings(value: unknown): unknown {
    if (Array.isArray(value)) return value.map((one) => this.settings(one));
    if (value instanceof Object) {
      return Object.fromEntries(
        Object.entries(value).map(([key, one]) => [key, this.settings(one)]),
      );
    }
    // settingsByAddress has left a % on whatever was read as an object, and on nothing else.
    const isAddress = typeof value === "string" && value.startsWith("%");
    const object = isAddress && this.application.names.resolve(value);
    return object && isMoved(object) ? this.room.addressOf(object) : value;
  }

  /** Modbus cannot reach blocks or steps. */
  copies(): string[] {
    const { names, objects, program } = this.application;
    const values = [...names.allocation.blocks].flatMap((block) => {
      const [, family, number] = /^%(TM|C)(\d+)$/.exec(block) ?? [];
      if (!family) return [];
      const word = `%MW${this.room.takeWords(1, `${block}.V`)}`;
      if (family === "TM") {
        this.timers[word] = toMilliseconds(
          parseDuration(objects.find("TM", Number(number))?.base ?? "1min"),
        );
      }
      return [`[${word} := ${block}.V]`];
    });
    const steps = program.flatMap(({ form, number }) =>
      form.role === "step"
        ? [`LD %X${number}; ST %MW${this.room.takeWords(1, `%X${number}`)}:X0`]
        : [],
    );
    return [...values, ...steps];
  }

  /** An analog input with no signal need not read 0. */
  private restInputs(): string[] {
    const channels = this.application.rack.analogChannels("IW");
    const rests = Object.entries(this.room.names).flatMap(([address, meaning]) => {
      const channel = channels.find(({ name }) => name === meaning)?.channel;
      const word = channel && rescale(0, undefined, channel);
      return word ? [`[${address} := ${word}]`] : [];
    });
    return rests.length > 0 ? ["LD %S0", ...rests] : [];
  }

  private get steps(): Instruction[] {
    return this.application.program.filter(({ form }) => form.role === "step");
  }

  /** The unit's own cold scan has started the chart, so the first handshake starts it again. */
  private restartChart(): string[] {
    if (this.steps.length === 0 && !this.used.has("%S21")) return [];
    const initial = this.steps.filter(isInitial).map(({ number }) => `R %X${number}`);
    return [`LD ${this.word(Handshake.STARTED)}:X0`, "S %S21", ...initial];
  }

  /** Pre-processing cannot keep a cold scan from initialising the chart. */
  enterChart(): string[] {
    const started = this.word(Handshake.STARTED);
    const noted = mayMissChart(this.application) ? [`S ${started}:X2`] : [];
    return [`LD ${started}:X0`, "S %S21", ...noted];
  }

  /** What the system does after a cold scan that has not come to a chart. */
  private endFirstScan(): string[] {
    const started = this.word(Handshake.STARTED);
    const first = `LD [${this.word(Handshake.ANSWER)} <> ${this.word(Handshake.TAKEN)}]; AND ${started}:X0`;
    if (this.steps.length === 0) return this.used.has("%S21") ? [first, "R %S21"] : [];
    if (!mayMissChart(this.application)) return [];
    const coils = this.steps.map((step) => `${isInitial(step) ? "S" : "R"} %X${step.number}`);
    return [first, `ANDN ${started}:X2`, ...coils];
  }

  prologue(): string[] {
    const hourglass = ["%SW79", "%SW78", "%SW77", "%SW76"].find((name) => !this.used.has(name));
    if (!hourglass)
      throw new InputError("The wrapper needs one of %SW76 to %SW79 as its clock. Leave one free.");
    const [request, answer, taken, waves, given, started] = [
      Handshake.REQUEST,
      Handshake.ANSWER,
      Handshake.TAKEN,
      Handshake.WAVES,
      Handshake.GIVEN_WAVES,
      Handshake.STARTED,
    ].map((offset) => this.word(offset));
    return linesOf(
      `LD [${request} = ${RESTART}]; S %S0; ENDC`,
      ...this.restInputs(),
      ...this.endFirstScan(),
      `LD [${answer} <> ${taken}]; [${answer} := ${taken}]`,
      ...this.copies(),
      `LD [${request} = ${taken}]; ENDC`,
      `LD 1; [${taken} := ${request}]`,
      `LD ${started}:X1; [${this.word(Handshake.ELAPSED)} := ${HOURGLASS} - ${hourglass}]; STN ${started}:X0`,
      `LD 1; [${hourglass} := ${HOURGLASS}]; ST ${started}:X1`,
      ...this.restartChart(),
      ...WAVES.map(
        (wave, bit) =>
          `LD ${wave}; ANDN ${given}:X${REPLAYING}; OR ${given}:X${bit}; ST ${waves}:X${bit}`,
      ),
      ...[...this.edges].map(
        ([bit, { rising, falling, last }]) =>
          `LD ${bit}; ANDN ${last}; ST ${rising}; LDN ${bit}; AND ${last}; ST ${falling}; LD ${bit}; ST ${last}`,
      ),
    );
  }
}

export function wrap(original: Application): Wrapped {
  if (original.source.list.includes(HEADING))
    throw new InputError("This program is wrapped already. Give the original.");
  refuseUnwrappable(original);
  const wrapper = new Wrapper(original);
  const { room, handshake, timers } = wrapper;
  const statements = parseList(original.source.list, new Report<Place>([], (place) => place));
  const printed = statements.map((statement) =>
    about(`Line ${original.lineOf(statement)}`, () => wrapper.statement(statement)),
  );
  const chartLine = original.program.find(({ form }) => form.role === "step")?.line;
  const body = statements.flatMap(({ line }, at) => [
    ...(line === chartLine ? wrapper.enterChart() : wrapper.guards.before(line)),
    printed[at]!,
  ]);
  const objects = wrapper.settings(
    settingsByAddress(original).objects,
  ) as ApplicationSource["objects"];
  const prologue = wrapper.prologue();
  const identity = checksumOf([...prologue, ...body]);
  const { words, bits } = room.memory;
  const list = [
    HEADING,
    ...linesOf(
      `LD 1; [${wrapper.word(Handshake.MARK)} := ${WRAPPER_MARK}]; [${wrapper.word(Handshake.IDENTITY)} := ${identity}]`,
      // A unit has only the memory that the program names, and every scan is read to its end.
      `[%MW${words - 1} := %MW${words - 1}]`,
      bits > 0 ? `LD %M${bits - 1}; ST %M${bits - 1}` : "",
    ),
    ...prologue,
    "(* The program itself *)",
    // A program may begin with a coil, and the accumulator is 1 at its start.
    ...(/^(LD|BLK|%L|=|-)/.test(body[0] ?? "LD") ? [] : ["LD 1"]),
    ...body,
    "",
  ].join("\n");
  // A filter has no terminal to act on, and the rest is no part of the program.
  const leftOut = { inputs: undefined, machine: undefined, animationTables: undefined };
  const source = { ...original.source, ...leftOut, memory: room.memory, objects, list };
  return {
    source,
    application: loadApplication(source),
    identity,
    handshake,
    names: room.names,
    timers,
    locate(typed) {
      const object = original.names.resolve(typed);
      const copy = Object.keys(room.names).find((address) => room.names[address] === object.name);
      const address = copy ?? room.addressOf(object);
      if (/^%M[WDF]?\d/.test(address)) return address;
      throw new InputError(
        `Modbus cannot reach ${object.name}. Use an input, an output, a %M or a %MW.`,
      );
    },
  };
}
