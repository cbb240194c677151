// The list language for CodeMirror: colours and completion.

import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import type { Vocabulary, Word } from "../../host/browser/vocabulary.js";

const TOKENS: [RegExp, string][] = [
  [/^(%L|SR)\d+:|^=\*=( *POST)?|^-\*-/i, "labelName"],
  [/^%[\w.]+(:X?\d+)?/i, "atom"],
  [/^(16)?#[\da-f]+\b|^\d[\d.]*(e[-+]?\d+)?/i, "number"],
  [/^[\p{L}_][\p{L}\p{N}_]*(?=\()(?!\(\*)/u, "keyword"],
  [/^[\p{L}_][\p{L}\p{N}_.]*/u, "variableName"],
];

const language = StreamLanguage.define({
  startState: () => ({ inComment: false, hasInstruction: false }),
  token(stream, state) {
    if (stream.sol()) state.hasInstruction = false;
    if (state.inComment || stream.match("(*")) {
      state.inComment = !stream.match(/^.*?\*\)/);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.eatSpace()) return null;
    if (!state.hasInstruction && stream.match(/^(?!SR\d+:)[a-z_]+\d*(\((?!\*)[NRF]?\b)?|^#D?/i)) {
      state.hasInstruction = true;
      return "keyword";
    }
    const [, kind] = TOKENS.find(([pattern]) => stream.match(pattern)) ?? [];
    if (!kind && stream.next() === "[") state.hasInstruction = true;
    return kind ?? null;
  },
  languageData: { commentTokens: { block: { open: "(*", close: "*)" } } },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "600" },
  { tag: tags.atom, color: "light-dark(#8a3ab9, #d2a1f7)" },
  { tag: tags.number, color: "var(--warning)" },
  { tag: tags.labelName, color: "var(--live)", fontWeight: "600" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
]);

export const listLanguage = [language, syntaxHighlighting(colours)];

export interface Names {
  vocabulary: Vocabulary;
  symbols: Record<string, string>;
  /** Inputs, outputs, and whatever the program uses. */
  addresses: string[];
}

export function complete(
  context: CompletionContext,
  { vocabulary, symbols, addresses }: Names,
): CompletionResult | null {
  const typed = context.matchBefore(/[%\p{L}\p{N}_.]*/u)!;
  const line = context.state.doc.lineAt(context.pos);
  const before = line.text.slice(0, typed.from - line.from);
  if ((!typed.text && !context.explicit) || /^\d/.test(typed.text) || /\(\*(?!.*\*\))/.test(before))
    return null;
  const offer = (words: Word[]): CompletionResult => ({ from: typed.from, options: words });
  if (/^[\s\d]*$/.test(before)) return offer(vocabulary.instructions);

  const [stem = "", field] = typed.text.split(".");
  const address =
    Object.entries(symbols).find(([symbol]) => symbol.toUpperCase() === stem.toUpperCase())?.[1] ??
    stem;
  const block = vocabulary.blocks[/[a-z]+/i.exec(String(address))?.[0].toUpperCase() ?? ""];
  if (block && field !== undefined)
    return offer(block.fields.map((name) => ({ label: `${stem}.${name}`, detail: block.noun })));
  if (typed.text.startsWith("%"))
    return offer([
      ...addresses.filter((one) => !/^%SW?\d/.test(one)).map((label) => ({ label, detail: "" })),
      ...vocabulary.systemObjects,
    ]);
  const named = Object.entries(symbols).map(([label, detail]) => ({
    label,
    detail: String(detail),
  }));
  return offer([...named, ...(before.includes("[") ? vocabulary.functions : [])]);
}
