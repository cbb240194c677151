// An application as an importer builds it up, with the place of each part in the user's file.

import { stringify } from "yaml";
import { readRack } from "../../../core/application/module-settings.js";
import {
  type ApplicationSource,
  type Origin,
  withOrigin,
} from "../../../core/application/source.js";
import { BASES, DEFAULT_BASE } from "../../../core/hardware/bases.js";
import { Allocation } from "../../../core/language/allocation.js";
import { Names } from "../../../core/language/names.js";
import { KeyReport, type Path } from "../../../core/schema/validate.js";
import { splitLines } from "../../../core/text/decode.js";
import { attempt, diagnosticAt, type Location, Report } from "../../../core/text/diagnostics.js";
import { count } from "../../../core/text/wording.js";
import { type Note, TO_MEND, withImported } from "./notes.js";
import { Overrides, type Settings } from "./overrides.js";
import { symbolWriter } from "./with-symbols.js";

export interface ListLine {
  code: string;
  comment?: string;
  /** Its `sourceLine` is the instruction as the user wrote it. */
  at: Location;
}

/** Users' text on one line, and unable to end the comment that it stands in. */
const commentText = (text: string): string =>
  splitLines(text).join(" ").replaceAll("*)", "* )").trim();

/** What helps the owner to give a setting. */
export interface Hint {
  /** The raw values in the file. */
  found?: string;
  example: unknown;
  /** Where the example goes, if that is above the key that settles it. */
  key?: Path;
  fatal?: boolean;
}

function yamlLine([first, ...path]: Path, example: unknown): string {
  const nested = path.reduceRight(
    (value, key) => ({ [String(key).replace("%", "")]: value }),
    example,
  );
  const text = stringify(nested, { collectionStyle: "flow", lineWidth: 0 });
  return `${first}: ${text.replace(/"(\d+)":/g, "$1:").trim()}`;
}

export class Project {
  readonly settings: Settings = {};
  readonly lines: ListLine[] = [];
  private readonly notes: Note[] = [];
  private readonly noted = new Set<string>();
  private readonly comments = new Map<string, string>();
  private readonly places = new Map<string, Location>();
  private sections = 0;
  private knownNames?: Names;

  constructor(readonly start: Location) {}

  set(path: Path, value: unknown, at: Location): void {
    let mapping = this.settings;
    for (const key of path.slice(0, -1)) mapping = (mapping[key] ??= {}) as Settings;
    mapping[path.at(-1)!] = value;
    this.places.set(JSON.stringify(path.map(String)), at);
  }

  /** Of notes with the same words, only the first is kept. */
  note(kind: Note["kind"], message: string, more: Omit<Note, "kind" | "message"> = {}): void {
    if (!this.noted.has(message)) this.notes.push({ kind, message, ...more });
    this.noted.add(message);
  }

  refuse(at: Location, message: string, settledBy?: Path): void {
    this.note("left out", message, { at, fatal: true, settledBy });
  }

  /** A setting that is there but cannot be read. `effect` is what holds without it. */
  unread(at: Location, what: string, effect: string, key: Path, hint?: Hint): void {
    this.ask("left out", at, `${what} cannot be read, so ${effect}.`, key, hint);
  }

  /** A doubt that a key of a `.twido.yaml` settles. */
  ask(kind: Note["kind"], at: Location, doubt: string, key: Path, hint?: Hint): void {
    const { found, fatal } = hint ?? {};
    const blank = hint && { what: doubt, found, line: yamlLine(hint.key ?? key, hint.example) };
    const raw = found ? ` The file has ${found}.` : "";
    const mend = `Give "${key.join(".")}" in a .twido.yaml whose "program" is this file${blank ? `, as in ${blank.line}` : "."}`;
    this.note(kind, `${doubt}${raw} ${mend}`, { at, fatal, settledBy: key, blank });
  }

  /** With the marks that TwidoSuite's export has. */
  addSection(title: string, at: Location): void {
    this.lines.push({ code: `SECTION     ${this.sections++}`, at });
    this.addTitle(title, at);
  }

  addTitle(title: string, at: Location): void {
    this.lines.push({ code: `(*SECTTITLE:${commentText(title)}*)`, at });
  }

  /** Call this and `addAnimationTable` once the hardware is set. */
  addSymbol(symbol: string, address: string, comment: string, at: Location): void {
    const fault = this.faultIn(() => this.names.define(symbol, address));
    if (fault) return this.note("left out", `The symbol ${symbol}: ${fault}`);
    this.set(["symbols", symbol], address, at);
    if (comment) this.comments.set(address, splitLines(comment).join(" "));
  }

  addAnimationTable(name: string, addresses: string[], at: Location): void {
    const faults = addresses.map((address) => this.faultIn(() => this.names.resolve(address)));
    const known = addresses.filter((_, row) => !faults[row]);
    const [first, ...others] = faults.filter((fault) => fault);
    const more = others.length > 0 ? ` Also left out: ${count(others.length, "more row")}.` : "";
    if (first) this.note("left out", `A row of the animation table "${name}": ${first}${more}`);
    if (known.length > 0) this.set(["animationTables", name], known, at);
  }

  /** Notes how much of each kind has come over. */
  summarise(): void {
    const nouns = {
      symbols: "symbol",
      objects: "configured object",
      ports: "serial port",
      animationTables: "animation table",
    };
    const counts = Object.entries(nouns).flatMap(([key, noun]) => {
      const { length } = Object.keys(this.settings[key] ?? {});
      return length > 0 ? count(length, noun) : [];
    });
    const message = `${[count(this.sections, "section"), ...counts].join(", ")}.`;
    this.notes.unshift({ kind: "converted", message });
  }

  /** `given` are the keys of a `.twido.yaml` that names the project, and `locateGiven` their places. */
  toSource(given: Settings = {}, locateGiven?: Origin["locateKey"]): ApplicationSource {
    const overrides = new Overrides(this.settings, given);
    const notes = this.notes.filter(({ settledBy }) => !settledBy || !overrides.gives(settledBy));
    const symbols = Object.entries((this.settings.symbols ?? {}) as Record<string, string>);
    const withSymbols = symbolWriter(
      symbols.filter(([name]) => !overrides.gives(["symbols", name])),
    );
    const lines = this.markedLines(notes).map((line) => ({
      ...line,
      code: withSymbols(line.code),
    }));
    const list = lines.map(({ code, comment }) => {
      if (!comment) return `${code}\n`;
      return `${code && `${code.padEnd(29)} `}(* ${commentText(comment)} *)\n`;
    });
    const source = { ...(overrides.merged() as Settings), list: list.join("") };
    const origin: Origin = {
      list: source.list,
      locateKey: (path, onKey) =>
        locateGiven && overrides.gives(path) ? locateGiven(path, onKey) : this.locateKey(path),
      locateInList: ({ line, column }) => {
        const { code, at = this.start } = lines[line - 1] ?? {};
        return { ...at, column: code === at.sourceLine ? column : 1 };
      },
      diagnostics: notes.flatMap(({ at, fatal, message }) =>
        at ? diagnosticAt(at, fatal ? "error" : "warning", message) : [],
      ),
      unread: notes.flatMap(({ settledBy: [section, block, key] = [] }) =>
        section === "objects" && !key ? String(block) : [],
      ),
    };
    return withImported(withOrigin(source, origin), { notes, comments: this.comments });
  }

  /** Files written from it do not know what the importer refused, so each such rung says it. */
  private markedLines(notes: Note[]): ListLine[] {
    const marks = new Map<string | undefined, ListLine[]>();
    for (const { at, fatal, message } of notes) {
      if (!fatal || !at?.rung) continue;
      if (!marks.has(at.rung)) marks.set(at.rung, []);
      marks.get(at.rung)!.push({ code: "", comment: `${TO_MEND}: ${at.rung}: ${message}`, at });
    }
    const take = (rung?: string): ListLine[] => {
      const own = marks.get(rung) ?? [];
      marks.delete(rung);
      return own;
    };
    const lines = this.lines.flatMap((line) => [...take(line.at.rung), line]);
    return [...lines, ...[...marks.values()].flat()];
  }

  private get names(): Names {
    const { model, modules } = this.settings as Partial<ApplicationSource>;
    // Faults in the hardware are reported when the application is loaded.
    const unheard = new KeyReport(new Report([], () => this.start));
    const base = BASES.get(model ?? "") ?? DEFAULT_BASE;
    this.knownNames ??= new Names(new Allocation(readRack(base, modules && [...modules], unheard)));
    return this.knownNames;
  }

  /** The cause, without the way to mend it, which is meant for a `.twido.yaml`. */
  private faultIn(work: () => unknown): string | undefined {
    return attempt(
      () => void work(),
      ({ message }) => message.replace(/\. .*/, "."),
    );
  }

  private locateKey(path: Path): Location {
    const places = path.map((_, last) =>
      this.places.get(JSON.stringify(path.slice(0, last + 1).map(String))),
    );
    return places.findLast((place) => place) ?? this.start;
  }
}
