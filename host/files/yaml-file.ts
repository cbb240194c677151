// A YAML file that remembers where each key and value stands.

import { isAlias, isNode, isScalar, isSeq, LineCounter, type Node, type Scalar } from "yaml";
import { locatorOfText } from "../../core/application/source.js";
import type { SpellingOf } from "../../core/schema/thousands.js";
import { KeyReport, type Path } from "../../core/schema/validate.js";
import { splitLines } from "../../core/text/decode.js";
import {
  ApplicationError,
  type Diagnostic,
  type Location,
  type Place,
  refusal,
  Report,
} from "../../core/text/diagnostics.js";
import { withoutInvisible } from "../../core/text/pasted.js";
import { DEEPEST, isUnwieldy } from "../../core/text/plain-data.js";
import { count } from "../../core/text/wording.js";
import { MOST_FAULTS, MOST_TOKENS, YamlDocument, type YamlFault } from "./yaml-document.js";

const LONGEST_SEARCHED = 20_000;

// No-break spaces come with text copied from a page. YAML would take them for letters.
const AS_SPACING =
  /(?<=^|[:,{[-])[ \u00a0\u202f]+|(?<![ \u00a0\u202f])[ \u00a0\u202f]+(?=$|[:,}\]#])/gm;

const INVISIBLE_IN_MARGIN = /^ *\p{Cf}[ \p{Cf}]*/gmu;
const BAR_MISSING = /^[ -]*list: *\n\s* [^\s|>"']/m;

export const NEEDS_BAR =
  'Without a |, YAML joins the lines of the program into one. Write "list: |".';

/** A word processor turns the hyphen before an item into a dash. In a block of text it stays. */
function withPlainBullets(text: string): string {
  if (!/^ *[–—−•] /m.test(text)) return text;
  // The column of the key whose block of text the line may be in.
  let margin = Infinity;
  return text.replace(/^( *)(\S.*)/gm, (line, { length }: string, content: string) => {
    if (length > margin) return line;
    margin = /: +[|>][-+\d]*( +#.*| *)$/.test(content) ? line.search(/[^ –—−•-]/) : Infinity;
    return line.replace(/^( *)[–—−•] /, "$1- ");
  });
}

export class YamlFile {
  readonly value: unknown;
  private readonly text: string;
  private readonly parsed: YamlDocument;
  private readonly lines = new LineCounter();
  private readonly locatePlace: (place: Place) => Location;

  /** Throws an ApplicationError if the text is not YAML. */
  constructor(
    text: string,
    readonly path: string,
  ) {
    this.text = splitLines(text)
      .join("\n")
      .replace(INVISIBLE_IN_MARGIN, withoutInvisible)
      .replace(AS_SPACING, (spaces) => " ".repeat(spaces.length));
    this.text = withPlainBullets(this.text);
    this.locatePlace = locatorOfText(this.text, path);
    this.parsed = new YamlDocument(this.text, this.lines.addNewLine);
    const { document, faults } = this.parsed;
    if (faults.length === 0) {
      try {
        this.value = document.toJS();
        if (!isUnwieldy(this.value, MOST_TOKENS)) return;
        const message = `With its aliases, the YAML nests more than ${DEEPEST} deep or passes ${count(MOST_TOKENS, "value")}. Check each * and &.`;
        faults.push({ offset: 0, message });
      } catch (error) {
        const message = `This is not valid YAML: ${(error as Error).message}. Check each * and &.`;
        faults.push({ offset: 0, message });
      }
    }
    // Labels, steps and brackets in a list with no | are all kinds of bad YAML.
    const bare = BAR_MISSING.exec(this.text);
    if (bare && faults.every(({ code, offset }) => code && offset > bare.index))
      throw refusal(this.locateOffset(bare.index + bare[0].indexOf("list")), NEEDS_BAR);
    const first = faults.sort((a, b) => a.offset - b.offset).slice(0, MOST_FAULTS);
    throw new ApplicationError(first.map((fault) => this.explain(fault)));
  }

  report(diagnostics: Diagnostic[], path: Path = []): KeyReport {
    const report = new Report<{ path: Path; onKey?: boolean }>(diagnostics, (at) =>
      this.locate(at.path, at.onKey),
    );
    return new KeyReport(report, path, this.spellingOf());
  }

  /** What `work` gives. Throws an ApplicationError if it reports anything. */
  checked<T>(path: Path, work: (report: KeyReport) => T): NonNullable<T> {
    const diagnostics: Diagnostic[] = [];
    const result = work(this.report(diagnostics, path));
    if (diagnostics.length > 0) throw new ApplicationError(diagnostics);
    return result!;
  }

  /** For the paths below `base`. Undefined if the file has no number like 1.000. */
  spellingOf(base: Path = []): SpellingOf | undefined {
    const { likeThousands } = this.parsed;
    if (likeThousands.size === 0) return undefined;
    return (path) => {
      const { value, found } = this.walk([...base, ...path]);
      return found && likeThousands.has(value) ? (value as Scalar).source : undefined;
    };
  }

  /** Whether the text at `path` has several lines, in a style that joins them. */
  isFolded(path: Path): boolean {
    const { value } = this.walk(path);
    if (!isScalar(value) || !["PLAIN", "BLOCK_FOLDED"].includes(value.type!)) return false;
    const lines = this.text.slice(value.range![0], value.range![1]).replace(/^>.*/, "");
    const filled = (text: string): number => text.split("\n").filter((line) => line.trim()).length;
    return filled(lines) > filled(String(value.value));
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
      // In JSON the whole text is on one line, which each of its errors would search.
      const { sourceLine = "" } = location;
      const margin = sourceLine.length > LONGEST_SEARCHED ? -1 : sourceLine.lastIndexOf(own);
      return margin < 0 ? start : { ...location, column: place.column + margin };
    };
  }

  private walk(path: Path): { key?: Node; value?: Node; found: boolean } {
    let key: Node | undefined;
    const { document, pairs, targets } = this.parsed;
    let value = document.contents ?? undefined;
    for (const step of path) {
      const pair = pairs.get(value)?.get(String(step));
      const next = isSeq(value) ? value.items[step as number] : pair?.value;
      if (!pair && !isNode(next)) return { key, value, found: false };
      key = pair?.key as Node | undefined;
      value = isAlias(next) ? targets.get(next) : (next as Node | undefined);
    }
    return { key, value, found: true };
  }

  private locateOffset(offset: number): Location {
    const { line, col } = this.lines.linePos(offset);
    return this.locatePlace({ line, column: col });
  }

  private explain({ code, message, offset }: YamlFault): Diagnostic {
    const location = this.locateOffset(offset);
    const mend = /[\s:,[]#[0-9a-f]/i.test(location.sourceLine ?? "")
      ? "An unquoted # begins a comment; write 16#FF."
      : "Check the indentation, quotes and brackets.";
    if (code === "TAB_AS_INDENT") message = "YAML cannot be indented with tabs. Use spaces.";
    else if (code) message = `This is not valid YAML: ${message}. ${mend}`;
    return { severity: "error", message, ...location };
  }
}
