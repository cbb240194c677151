// A YAML file that remembers where each key and value stands.

import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  type YAMLError,
} from "yaml";
import { locatorOfText } from "../core/application/source.js";
import { KeyReport, type Path } from "../core/application/validate.js";
import { splitLines } from "../core/text/decode.js";
import {
  ApplicationError,
  type Diagnostic,
  type Location,
  type Place,
  Report,
} from "../core/text/diagnostics.js";

const MENDS: Partial<Record<YAMLError["code"], string>> = {
  DUPLICATE_KEY: "This key is given twice. Keep one.",
  TAB_AS_INDENT: "YAML cannot be indented with tabs. Use spaces.",
  MULTIPLE_DOCS: "A second YAML document begins here. Remove the ---, or split the file.",
};

// No-break spaces come with text copied from a page. YAML would take them for letters.
const AS_SPACING =
  /(?<=^|[:,{[-])[ \u00a0\u202f]+|[\u00a0\u202f](?=[ \u00a0\u202f]*(?:$|[:,}\]#]))/gm;

export class YamlFile {
  readonly value: unknown;
  private readonly text: string;
  private readonly document: Document;
  private readonly lines = new LineCounter();
  private readonly locatePlace: (place: Place) => Location;

  /** Throws an ApplicationError if the text is not YAML. */
  constructor(
    text: string,
    readonly path: string,
  ) {
    this.text = splitLines(text)
      .join("\n")
      .replace(AS_SPACING, (spaces) => " ".repeat(spaces.length));
    this.locatePlace = locatorOfText(this.text, path);
    this.document = parseDocument(this.text, { lineCounter: this.lines, prettyErrors: false });
    // An unquoted %I0.0 is not strictly YAML, but it parses as meant and everyone types it.
    const errors = this.document.errors.filter(
      ({ code, pos }) => code !== "BAD_SCALAR_START" || this.text[pos[0]] !== "%",
    );
    if (errors.length > 0) throw new ApplicationError(errors.map((error) => this.explain(error)));
    try {
      this.value = this.document.toJS();
    } catch (error) {
      const message = `This is not valid YAML: ${(error as Error).message}. Check each * and &.`;
      throw new ApplicationError([{ severity: "error", message, ...this.locateOffset(0) }]);
    }
  }

  report(diagnostics: Diagnostic[], path: Path = []): KeyReport {
    const report = new Report<{ path: Path; onKey?: boolean }>(diagnostics, (at) =>
      this.locate(at.path, at.onKey),
    );
    return new KeyReport(report, path);
  }

  /** A key that is missing is placed at the nearest one that is there. */
  locate(path: Path, onKey = false): Location {
    const { key, value, found } = this.walk(path);
    const isLeaf = isScalar(value) && value.value !== null;
    const node = found && isLeaf && !onKey ? value : (key ?? value);
    return this.locateOffset(node?.range?.[0] ?? 0);
  }

  /** Turns places in the text at `path` into places in this file. */
  locatorInText(path: Path, text: string): (place: Place) => Location {
    const { value } = this.walk(path);
    const start = this.locateOffset(value?.range?.[0] ?? 0);
    const inText = locatorOfText(text);
    const isLiteral = isScalar(value) && value.type === "BLOCK_LITERAL";
    return (place) => {
      const own = inText(place).sourceLine ?? "";
      const location = this.locatePlace({
        ...place,
        line: start.line + (isLiteral ? place.line : 0),
      });
      const margin = location.sourceLine?.lastIndexOf(own) ?? -1;
      return margin < 0 ? start : { ...location, column: place.column + margin };
    };
  }

  private walk(path: Path): { key?: Node; value?: Node; found: boolean } {
    let key: Node | undefined;
    let value = this.document.contents ?? undefined;
    for (const step of path) {
      const pair = isMap(value)
        ? value.items.find((item) => isScalar(item.key) && String(item.key.value) === String(step))
        : undefined;
      const next = isSeq(value) ? value.items[step as number] : pair?.value;
      if (!pair && !isNode(next)) return { key, value, found: false };
      key = pair?.key as Node | undefined;
      value = isAlias(next) ? next.resolve(this.document) : (next as Node | undefined);
    }
    return { key, value, found: true };
  }

  private locateOffset(offset: number): Location {
    const { line, col } = this.lines.linePos(offset);
    return this.locatePlace({ line, column: col });
  }

  private explain({ code, message, pos }: YAMLError): Diagnostic {
    const location = this.locateOffset(pos[0]);
    const mend = /[\s:,[]#[0-9a-f]/i.test(location.sourceLine ?? "")
      ? "An unquoted # begins a comment; write 16#FF."
      : "Check the indentation, quotes and brackets.";
    const text = MENDS[code] ?? `This is not valid YAML: ${message}. ${mend}`;
    return { severity: "error", message: text, ...location };
  }
}
