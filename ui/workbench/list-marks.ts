// Breakpoints, and the line at which a scan is stopped, in the list editor.

import { type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

export interface Marks {
  breakpoints: number[];
  stoppedAt?: number;
}

const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (before, { effects, changes }) =>
    effects.find((one) => one.is(setMarks))?.value ?? before.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export const listMarks: Extension = [
  marks,
  EditorView.theme({
    ".cm-line": { paddingLeft: "16px" },
    ".breakpoint": {
      backgroundImage: "radial-gradient(circle at 8px 50%, var(--error) 4.5px, transparent 5.5px)",
    },
    ".cm-line.stopped": { backgroundColor: "color-mix(in srgb, var(--warning) 28%, transparent)" },
    ".cm-lineNumbers": { cursor: "pointer" },
  }),
];

export function showMarks(editor: EditorView, { breakpoints, stoppedAt }: Marks): void {
  const { doc } = editor.state;
  const mark = (name: string, lines: number[]): Range<Decoration>[] =>
    lines
      .filter((line) => line <= doc.lines)
      .map((line) => Decoration.line({ class: name }).range(doc.line(line).from));
  const stop = mark("stopped", stoppedAt ? [stoppedAt] : []);
  const effects = [
    setMarks.of(Decoration.set([...mark("breakpoint", breakpoints), ...stop], true)),
    ...stop.map(({ from }) => EditorView.scrollIntoView(from)),
  ];
  editor.dispatch({ effects });
}
