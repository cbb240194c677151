// The list editor, with the checker's errors as they are typed.

import {
  acceptCompletion,
  autocompletion,
  completionKeymap,
  type CompletionSource,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { css, html, type TemplateResult } from "lit";
import type { Place } from "../../core/text/diagnostics.js";
import type { Verdict } from "../../host/browser/tools.worker.js";
import { define } from "../shared/define.js";
import { theme } from "../shared/theme.js";
import { isSame, type Topic } from "./workspace.js";
import { WorkspaceElement } from "./workspace-element.js";
import { complete, listLanguage } from "./list-language.js";
import { listMarks, type Marks, showMarks } from "./list-marks.js";

const look = EditorView.theme({
  "&": { height: "100%", fontSize: "13.5px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.5" },
  ".cm-gutters": { background: "var(--ground)", color: "var(--muted)", borderColor: "var(--rule)" },
  ".cm-cursor": { borderColor: "var(--ink)" },
  ".cm-activeLine": { background: "color-mix(in srgb, var(--accent) 7%, transparent)" },
  ".cm-selectionBackground": {
    background: "color-mix(in srgb, var(--accent) 28%, transparent) !important",
  },
  ".cm-tooltip, .cm-panels": {
    background: "var(--paper)",
    color: "var(--ink)",
    borderColor: "var(--rule)",
  },
  ".cm-textfield, .cm-button": { background: "var(--ground)", color: "var(--ink)" },
  ".cm-diagnostic": { maxWidth: "36em" },
});

export class ListEditor extends WorkspaceElement {
  static override styles = [
    theme,
    css`
      :host,
      :host > div {
        display: block;
        height: 100%;
        min-height: 0;
      }
    `,
  ];

  protected override topics: Topic[] = ["project", "view"];
  private editor?: EditorView;
  private shown: { opened?: number; list?: string; verdict?: Verdict; marks?: Marks } = {};

  goTo(place: Place): void {
    const { editor } = this;
    editor!.dispatch({ selection: { anchor: this.offsetOf(place) }, scrollIntoView: true });
    editor!.focus();
  }

  private offsetOf({ line, column }: Place): number {
    const { doc } = this.editor!.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column - 1, to);
  }

  private extensions(): Extension[] {
    const { workspace } = this;
    const vocabulary = workspace.tools.vocabulary();
    const completions: CompletionSource = async (context) => {
      const terminals =
        workspace.hardware?.units.flatMap((unit) => [
          ...unit.inputs,
          ...unit.outputs,
          ...unit.analogInputs,
          ...unit.analogOutputs,
        ]) ?? [];
      const addresses = [...terminals, ...(workspace.verdict?.summary?.crossReferences ?? [])].map(
        ({ address }) => address,
      );
      return complete(context, {
        vocabulary: await vocabulary,
        symbols: workspace.project.source.symbols ?? {},
        addresses: [...new Set(addresses)],
      });
    };
    const toggle = ({ state }: EditorView, offset: number): true => {
      if (workspace.loaded?.list === workspace.project.source.list)
        workspace.toggleBreakpoint(state.doc.lineAt(offset).number);
      else
        workspace.say(
          "Breakpoints are on the lines of the program in the controller. Load or apply your edits first.",
        );
      return true;
    };
    return [
      ...[
        look,
        listLanguage,
        listMarks,
        lineNumbers({ domEventHandlers: { click: (editor, { from }) => toggle(editor, from) } }),
        lintGutter(),
        history(),
        drawSelection(),
        highlightActiveLine(),
      ],
      // S, R and N are whole instructions, so Enter must not turn them into longer ones.
      autocompletion({ override: [completions], icons: false, defaultKeymap: false }),
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "F9", run: (editor) => toggle(editor, editor.state.selection.main.head) },
        ...completionKeymap.filter(({ key }) => key !== "Enter"),
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...[...historyKeymap, ...searchKeymap, ...lintKeymap],
      ]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "List program", tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (docChanged && !transactions.some((one) => one.isUserEvent("outside")))
          workspace.edit({ list: (this.shown.list = state.doc.toString()) });
      }),
    ];
  }

  override updated(): void {
    const { opened, verdict, project, loaded, view, breakpointLines } = this.workspace;
    const { list } = project.source;
    const marks =
      loaded?.list === list
        ? { breakpoints: breakpointLines, stoppedAt: view?.position?.line }
        : { breakpoints: [] };
    const editor = (this.editor ??= new EditorView({
      parent: this.renderRoot.querySelector("div")!,
      root: this.shadowRoot!,
    }));
    const before = this.shown;
    this.shown = { opened, list, verdict, marks };
    if (opened !== before.opened)
      editor.setState(EditorState.create({ doc: list, extensions: this.extensions() }));
    else if (list !== before.list)
      editor.dispatch({
        changes: { from: 0, to: editor.state.doc.length, insert: list },
        userEvent: "outside",
      });
    const isNew = opened !== before.opened || list !== before.list;
    if (isNew || !isSame(marks, before.marks)) showMarks(editor, marks);
    if (verdict === before.verdict) return;
    const faults = (verdict?.diagnostics ?? [])
      .slice(0, 500)
      .map(({ severity, message, ...place }) => {
        const from = this.offsetOf(place);
        const rest = editor.state.sliceDoc(from, editor.state.doc.lineAt(from).to);
        return { from, to: from + /^\S*/.exec(rest)![0].length, severity, message };
      });
    editor.dispatch(setDiagnostics(editor.state, faults));
  }

  override render(): TemplateResult {
    return html`<div></div>`;
  }
}

define("twido-list-editor", ListEditor);
