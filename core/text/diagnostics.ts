// Errors and warnings about a user's files.

import { printable } from "./printable.js";

/** A line and column, counted from 1. */
export interface Place {
  line: number;
  column: number;
}

export interface Location extends Place {
  file?: string;
  /** The whole line that the place is on. */
  sourceLine?: string;
  /** In a project file, whose lines its user never sees: "Main, rung 2". */
  rung?: string;
}

export interface Diagnostic extends Location {
  severity: "error" | "warning";
  /** The cause, and then a way to mend it. */
  message: string;
}

/** A mistake in something a user wrote, thrown by code that does not know where it stands. */
export class InputError extends Error {
  override name = "InputError";
}

/** What `work` gives; after an InputError, what `otherwise` makes of that, or nothing. */
export function attempt<T, Else = undefined>(
  work: () => T,
  otherwise?: (error: InputError) => Else,
): T | Else {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return otherwise?.(error) as Else;
  }
}

/** Puts the flag, file or line that `work` is about before any InputError. */
export const about = <T>(subject: string, work: () => T): T =>
  attempt(work, ({ message }) => {
    throw new InputError(`${subject}: ${message}`);
  });

/** A mistake at one character of a short text, such as a condition. */
export class ErrorInText extends InputError {
  constructor(
    readonly text: string,
    readonly offset: number,
    message: string,
  ) {
    const before = text.slice(Math.max(offset - 30, 0), offset);
    const after = text.slice(offset, offset + 30);
    const shown = `${offset > 30 ? "…" : ""}${before}▸${after}${text.length > offset + 30 ? "…" : ""}`;
    super(`${message} See character ${offset + 1}: ${shown.replace(/\s/g, " ")}`);
  }

  /** From the place of the text to that of the character, if the line shows the text as it is. */
  within(location: Location): Location {
    const start = location.sourceLine?.indexOf(this.text, location.column - 1) ?? -1;
    return start < 0 ? location : { ...location, column: start + this.offset + 1 };
  }
}

export function diagnosticAt(
  location: Location,
  severity: Diagnostic["severity"],
  text: string,
): Diagnostic {
  return { severity, message: location.rung ? `${location.rung}: ${text}` : text, ...location };
}

/** Past this, no more are looked for: each may cost a search through all the names for a like one. */
const MOST_ERRORS = 1000;

/** Collects diagnostics, turning each `Where` into a place in a file. */
export class Report<Where> {
  private errors = 0;

  constructor(
    private readonly diagnostics: Diagnostic[],
    private readonly locate: (where: Where) => Location,
  ) {}

  error(where: Where, message: string, inText?: ErrorInText): void {
    const location = this.locate(where);
    this.errors++;
    this.diagnostics.push(diagnosticAt(inText?.within(location) ?? location, "error", message));
  }

  warn(where: Where, message: string): void {
    this.diagnostics.push(diagnosticAt(this.locate(where), "warning", message));
  }

  /** Runs `work`, and reports an InputError from it at `where`. */
  attempt<T>(where: Where, work: () => T, prefix = ""): T | undefined {
    if (this.errors >= MOST_ERRORS) return undefined;
    return attempt(work, (error) => {
      this.error(where, prefix + error.message, error instanceof ErrorInText ? error : undefined);
      return undefined;
    });
  }
}

export const isError = (diagnostic: Diagnostic): boolean => diagnostic.severity === "error";

/** File by file, in the order of their lines. */
export function inReadingOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const files = [...new Set(diagnostics.map(({ file }) => file))];
  return [...diagnostics].sort(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
  );
}

const SHOWN = 50;
const LINE_WIDTH = 100;
const MESSAGE_WIDTH = 400;

function excerpt(line: string, column: number): string {
  const from = column > LINE_WIDTH - 20 ? column - LINE_WIDTH / 2 : 0;
  const before = from > 0 ? "…" : "";
  const after = line.length > from + LINE_WIDTH ? "…" : "";
  const text = printable(line.slice(from, from + LINE_WIDTH).replaceAll("\t", " "));
  return `\n    ${before}${text}${after}\n    ${" ".repeat(before.length + column - 1 - from)}^`;
}

function format({ file, line, column, severity, message, sourceLine }: Diagnostic): string {
  const half = MESSAGE_WIDTH / 2;
  const short =
    message.length > MESSAGE_WIDTH ? `${message.slice(0, half)}…${message.slice(-half)}` : message;
  const head = `${file === undefined ? "" : `${file}:`}${line}:${column}: ${severity}: ${short}`;
  return printable(head) + (sourceLine ? excerpt(sourceLine, column) : "");
}

/** The first 50 as `file:line:column`, each with its line. Warnings give way to errors. */
export function formatDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const ranked = [...diagnostics.filter(isError), ...diagnostics.filter((one) => !isError(one))];
  const shown = new Set(ranked.slice(0, SHOWN));
  const lines = diagnostics.filter((one) => shown.has(one)).map(format);
  if (diagnostics.length > SHOWN) lines.push(`… and ${diagnostics.length - SHOWN} more.`);
  return lines.join("\n");
}

/** An application, profile or scenario that cannot be loaded. */
export class ApplicationError extends Error {
  override name = "ApplicationError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(formatDiagnostics(diagnostics.filter(isError)));
  }
}

/** For a file that is refused for one cause. */
export const refusal = (at: Location, message: string): ApplicationError =>
  new ApplicationError([diagnosticAt(at, "error", message)]);
