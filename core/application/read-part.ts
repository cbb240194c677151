// From the keys of one part to its checked form. A fault is reported, and leaves a gap in the result.

import { constant, truthOf } from "../conditions/formula.js";
import { parseFormula } from "../conditions/parse.js";
import { type Scope, WORD } from "../conditions/scope.js";
import type { PlcObject } from "../language/objects.js";
import type { KeyReport, Path } from "../schema/validate.js";
import { parseDuration } from "../text/duration.js";
import { MOST_ITEMS, type PartSettings } from "./machine-settings.js";
import type { Contact, Conveyor, Measure, Move, Mover, PartBody, Span, Wiring } from "./machine.js";
import { requireFamily } from "./references.js";

/** In Hz, as for any wave on an input. */
export const FASTEST_ENCODER = 100_000;
const DIGITAL = ["I", "IA", "M"];
const ANALOG = ["IW", "IWA", "MW"];

type Given = string | number | boolean;

export class PartReader {
  constructor(
    private readonly scope: Scope,
    private readonly report: KeyReport,
    /** Throws an InputError if another sensor has that input. */
    private readonly claim: (input: PlcObject) => void,
  ) {}

  read(part: PartSettings): PartBody {
    switch (part.type) {
      case "button":
        return { ...part, ...this.contact(part) };
      case "lamp":
        return { ...part, when: this.condition(part.when, "when") };
      case "motor":
        return {
          ...part,
          forward: this.condition(part.forward, "forward"),
          reverse: this.optional(part.reverse, "reverse"),
        };
      case "relay":
        return {
          ...{ type: part.type, coil: this.condition(part.coil, "coil") },
          ...{ delay: parseDuration(part.delay), release: parseDuration(part.release) },
          contacts: part.contacts.map((contact, at) => this.contact(contact, "contacts", at)),
        };
      case "cylinder":
        return {
          ...{ type: part.type, start: part.start, stroke: parseDuration(part.stroke) },
          extend: this.condition(part.extend, "extend"),
          retract: this.optional(part.retract, "retract"),
          extended:
            part.extended === undefined ? undefined : this.contact(part.extended, "extended"),
          retracted:
            part.retracted === undefined ? undefined : this.contact(part.retracted, "retracted"),
        };
      case "axis": {
        const mover = this.mover(part, part.range, this.moves(part.moves));
        return { ...mover, type: part.type, vertical: part.vertical, encoder: this.encoder(part) };
      }
      case "tank": {
        const flows = part.flows.map(({ when, rate }, at) => ({
          when: this.condition(when, "flows", at, "when"),
          rate: this.formula(rate, "flows", at, "rate"),
        }));
        return { ...this.mover(part, [0, part.capacity], flows), type: part.type };
      }
      case "conveyor":
        return { ...this.conveyor(part), type: part.type };
      case "process": {
        const measure =
          part.measure === undefined ? undefined : this.input(part.measure, ANALOG, "measure");
        const find = (): PlcObject =>
          requireFamily(this.scope.find(part.drive), ["QW", "MW", "Q", "M", "QWA", "QA"]);
        return {
          ...{ ...part, measure, drive: this.report.at("drive").attempt(find)! },
          ...{ timeConstant: parseDuration(part.timeConstant), delay: parseDuration(part.delay) },
          range: this.scope.wordsOf(measure),
        };
      }
    }
  }

  private formula(given: Given, ...path: Path): Wiring {
    const text = String(given);
    const formula = this.report.at(...path).attempt(() => parseFormula(text, this.scope));
    return { text, formula: formula ?? constant(0) };
  }

  /** None means always. */
  private condition(given: Given = true, ...path: Path): Wiring {
    const { text, formula } = this.formula(given, ...path);
    return { text, formula: truthOf(formula) };
  }

  private optional(given: Given | undefined, key: string): Wiring | undefined {
    return given === undefined ? undefined : this.condition(given, key);
  }

  private input(address: string, families: string[], ...path: Path): PlcObject {
    return this.report.at(...path).attempt(() => {
      const input = requireFamily(this.scope.find(address), families);
      this.scope.requireSignal(input);
      this.claim(input);
      return input;
    })!;
  }

  private contact(given: string | { input: string; closed: boolean }, ...path: Path): Contact {
    if (typeof given === "string")
      return { input: this.input(given, DIGITAL, ...path), closed: false };
    return { input: this.input(given.input, DIGITAL, ...path, "input"), closed: given.closed };
  }

  private moves(moves: PartSettings<"axis">["moves"]): Move[] {
    return moves.map(({ when, speed }, at) => ({
      when: this.condition(when, "moves", at, "when"),
      rate: this.formula(speed, "moves", at, "speed"),
    }));
  }

  private requireWithin(place: number, [least, most]: Span, ...path: Path): void {
    if (place < least || place > most)
      this.report.at(...path).error(`${place} is not on the part. Use ${least} to ${most}.`);
  }

  private mover(part: PartSettings<"axis" | "tank">, range: Span, moves: Move[]): Mover {
    const [least, most] = range;
    const { start = least } = part;
    if (least >= most)
      this.report.at("range").error("Give the lower end first, and then a higher one.");
    else this.requireWithin(start, range, "start");
    const sensors = part.sensors.map((sensor, at) => {
      const { from = -Infinity, to = Infinity } = sensor;
      const here = this.report.at("sensors", at);
      if (from > to) here.error(`No position lies from ${from} to ${to}. Swap "from" and "to".`);
      else if (from > most || to < least)
        here.warn(`It is never reached, as the part goes from ${least} to ${most}.`);
      return { ...this.contact(sensor, "sensors", at), from, to };
    });
    return { range, start, moves, sensors, measure: this.measure(part.measure, range) };
  }

  /** Where there is no signal to spread the range over, a word counts the part's own unit. */
  private measure(given: PartSettings<"tank">["measure"], whole: Span): Measure | undefined {
    if (given === undefined) return undefined;
    const settings = typeof given === "string" ? { input: given } : given;
    const input = this.input(
      settings.input,
      ANALOG,
      "measure",
      ...(settings === given ? ["input"] : []),
    );
    const channel = input && this.scope.analogChannel(input);
    const [from, to] = settings.range ?? whole;
    const [first, last] = settings.words ?? channel?.range ?? [from, to];
    const here = this.report.at("measure");
    if (from === to) here.at("range").error("Its two ends must differ.");
    const leaves = ([least, most]: Span): boolean =>
      Math.min(first, last) < least || Math.max(first, last) > most;
    if (leaves(WORD))
      here.error(
        `A word cannot hold ${first} to ${last}. Give "words" to spread it over, as in words: [0, 10000].`,
      );
    else if (channel && leaves(channel.range))
      here
        .at("words")
        .warn(
          `${input.name} is configured for ${channel.range.join(" to ")}, so a real module would not give these. Change its range under "modules".`,
        );
    const scale = (last - first) / (to - from);
    const most = Math.min(Math.max(first, last), channel?.saturation ?? Infinity);
    return {
      input,
      scale,
      offset: first - scale * from,
      words: [Math.round(Math.min(first, last)), Math.round(most)],
    };
  }

  private encoder({ encoder, moves }: PartSettings<"axis">): Mover["encoder"] {
    if (!encoder) return undefined;
    const { a, b, pulses } = encoder;
    const fastest = Math.max(
      ...moves.map(({ speed }) => (typeof speed === "number" ? Math.abs(speed) : 0)),
    );
    if (fastest * pulses > FASTEST_ENCODER) {
      const message = `At a speed of ${fastest} it would give ${fastest * pulses} Hz, and the most is ${FASTEST_ENCODER}. Use fewer pulses.`;
      this.report.at("encoder", "pulses").error(message);
    }
    return {
      a: this.input(a, ["I"], "encoder", "a"),
      b: b === undefined ? undefined : this.input(b, ["I"], "encoder", "b"),
      pulses,
    };
  }

  private conveyor({ length, moves, feed, sensors, exits }: PartSettings<"conveyor">): Conveyor {
    if (feed && length / feed.length > MOST_ITEMS - 2)
      this.report
        .at("feed", "length")
        .error(`A conveyor holds at most ${MOST_ITEMS} items. Use longer ones.`);
    return {
      length,
      moves: this.moves(moves),
      feed: feed && {
        every: feed.every === undefined ? undefined : parseDuration(feed.every),
        length: feed.length,
        when: this.condition(feed.when, "feed", "when"),
      },
      sensors: sensors.map((sensor, index) => {
        this.requireWithin(sensor.at, [0, length], "sensors", index, "at");
        return { ...this.contact(sensor, "sensors", index), at: sensor.at };
      }),
      exits: exits.map(({ name, at, when }, index) => {
        this.requireWithin(at, [0, length], "exits", index, "at");
        return { name, at, when: this.condition(when, "exits", index, "when") };
      }),
    };
  }
}
