// <twido-ladder-editor>: edits a list as ladder, by mouse and by keyboard, and shows it running.

import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Cursor, Declared, Diagram, Refusal, Rung } from "../../core/ladder/index.js";
import { Declarations, Draft, locateLine } from "../../host/browser/ladder-editing.js";
import { define, emit } from "../shared/define.js";
import { controls, theme } from "../shared/theme.js";
import { drawing } from "./drawing.js";
import { drawForm } from "./editor-form.js";
import { EditorInput } from "./editor-input.js";
import { type Coverage, drawLive, type LiveState } from "./editor-live.js";
import type { Editing, Question } from "./editor-prompts.js";
import type { Remark } from "./editor-rung.js";
import { Sheet } from "./editor-sheet.js";
import { drawStatus } from "./editor-status.js";
import { editorStyles } from "./editor-styles.js";
import { RARE_TOOLS } from "./editor-tools.js";
import type { Seen } from "./ladder-feed.js";
import { liveMarks } from "./live-marks.js";
import { watcher } from "./needed-values.js";
import { drawMenu, palette } from "./palette.js";
import { RungWindow, rungWindow } from "./rung-window.js";

interface ListDiagnostic {
  severity: "error" | "warning";
  message: string;
  line: number;
}

const DECLARED = ["symbols", "comments", "objects"] as const;
const LIVE = ["running", "seen", "breakpoints", "stoppedAt", "coverage"] as const;

export class LadderEditor extends LitElement implements LiveState {
  static override styles = [theme, controls, drawing, rungWindow, liveMarks, editorStyles];
  static override properties = Object.fromEntries(
    ["list", "diagnostics", "terminals", ...DECLARED, ...LIVE].map((name) => [
      name,
      { attribute: false },
    ]),
  );

  declare list?: string;
  declare diagnostics?: readonly ListDiagnostic[];
  declare terminals?: Editing["terminals"];
  declare symbols?: Declared["symbols"];
  declare comments?: Declared["comments"];
  declare objects?: Declared["objects"];
  /** The program in the controller. A rung that is the same there shows its power. */
  declare running?: Diagram;
  declare seen?: Seen;
  declare breakpoints?: readonly number[];
  declare stoppedAt?: number;
  declare coverage?: Coverage;

  readonly #window = new RungWindow(this);
  readonly #watch = watcher(this);
  readonly #editing: Editing = {
    draft: new Draft(""),
    declarations: new Declarations({}),
    terminals: { inputs: [], outputs: [] },
    declare: (changes) => {
      Object.assign(this, changes);
      this.#declare();
      emit(this, "twido-declare", changes);
    },
  };
  #sheet!: Sheet;
  #written = "";
  #diagnosed = new Map<Rung, Remark[]>();
  readonly #input = new EditorInput(this, this.#editing, this.#window, {
    sheet: () => this.#sheet,
    onEdit: () => {
      this.list = this.#written = this.draft.texts.join("");
      emit(this, "twido-list", { list: this.list });
    },
  });

  get draft(): Draft {
    return this.#editing.draft;
  }

  get declarations(): Declarations {
    return this.#editing.declarations;
  }

  /** False while a rung cannot be programmed, and so stands in `list` as unfinished. */
  get isComplete(): boolean {
    return this.refusals.length === 0;
  }

  get refusals(): Refusal[] {
    return this.draft.refusals;
  }

  override focus(): void {
    this.#window.scroller?.focus({ preventScroll: true });
  }

  /** `line` is in `list`, or in the program that is running. */
  cursorOfLine(line: number, where: "listed" | "running"): Cursor | undefined {
    return this.#sheet.cursorOfLine(line, where);
  }

  goTo(cursor: Cursor): void {
    this.#input.run(() => this.draft.moveTo(cursor), 90);
  }

  override willUpdate(changed: PropertyValues<this>): void {
    const { list = "", symbols } = this;
    const isNew = list !== this.#written;
    this.#editing.terminals = this.terminals ?? this.#editing.terminals;
    if (isNew) {
      const { cursor } = this.draft;
      this.#editing.draft = new Draft((this.#written = list), symbols);
      this.draft.moveTo(cursor);
      this.#input.forget();
    }
    if (!this.#sheet || isNew || [...DECLARED, "running" as const].some((one) => changed.has(one)))
      this.#declare();
    if (isNew || changed.has("diagnostics")) this.#diagnose();
    Object.assign(this.#sheet, { room: this.#window.room, zoom: this.#input.zoom });
    this.#window.setSizes(this.draft.rungs.map((_, index) => this.#sheet.onScreen(index)));
  }

  override updated(changed: PropertyValues<this>): void {
    const stop = changed.has("stoppedAt") && this.cursorOfLine(this.stoppedAt ?? 0, "running");
    if (stop) this.#window.reveal(stop.rung, this.#sheet.areaOf(stop), 70);
    this.#watch(this.#window.visible.flatMap((index) => this.#sheet.liveOf(index).watched));
  }

  #declare(): void {
    const { symbols, comments, objects, running, draft } = this;
    this.#editing.declarations = new Declarations({ symbols, comments, objects });
    this.#sheet = new Sheet(draft, this.declarations, running, (index) => this.#remarksOf(index));
  }

  #diagnose(): void {
    const { rungs, texts } = this.draft;
    this.#diagnosed = new Map();
    for (const { severity, message, line } of this.diagnostics ?? []) {
      const { rung, cell } = locateLine(rungs, texts, line, this.symbols);
      const remark = { role: severity, text: message, cell };
      this.#diagnosed.set(rung, [...(this.#diagnosed.get(rung) ?? []), remark]);
    }
  }

  #remarksOf(index: number): Remark[] {
    const refusal = this.refusals.find(({ rung }) => rung === index);
    if (!refusal) return this.#diagnosed.get(this.draft.rungs[index]!) ?? [];
    return [
      {
        role: "warning",
        text: `Unfinished, so it does not run. ${refusal.reason}`,
        cell: refusal.cell,
      },
    ];
  }

  override render(): TemplateResult {
    const [input, { cursor }] = [this.#input, this.draft];
    return html`
      ${palette(
        input,
        (tool, event) => input.drag.takeTool(tool, event),
        (event) => input.openMenu(event, RARE_TOOLS, "More tools"),
      )}
      <div
        class="scroller ${input.held || input.drag.target ? "holding" : ""}"
        role="application"
        aria-label="Ladder editor"
        aria-describedby="status"
        tabindex="0"
        @keydown=${(event: KeyboardEvent) => input.onKey(event)}
        @wheel=${(event: WheelEvent) => input.onWheel(event)}
      >
        ${this.#window.render(cursor.rung, (index) => this.#drawRung(index))}
        <button class="add" @click=${() => input.addLastRung()}>Add a rung</button>
      </div>
      ${drawStatus(this.#editing, input, this.#remarksOf(cursor.rung)[0])}
      ${input.menu ? drawMenu(input.menu, input, (byKey) => input.closeMenu(byKey)) : nothing}
      <datalist id="symbols">
        ${Object.entries(input.question ? (this.symbols ?? {}) : {}).map(([symbol, address]) => html`<option value=${symbol}>${address}</option>`)}
      </datalist>
    `;
  }

  #drawRung(index: number): TemplateResult {
    const [sheet, input, { cursor }] = [this.#sheet, this.#input, this.draft];
    const { drag, question } = input;
    const layout = sheet.layoutOf(index);
    const { x, width, height } = sheet.onScreen(index);
    const isCurrent = index === cursor.rung;
    const showing = {
      remarks: this.#remarksOf(index),
      cursor: isCurrent ? cursor : undefined,
      target: drag.target?.rung === index ? drag.target : undefined,
    };
    const form = (asked: Question): TemplateResult =>
      drawForm(asked, {
        cursor: sheet.areaOf(cursor),
        scroller: this.#window.scroller,
        notice: input.notice,
        close: (answers) => input.run(() => answers && asked.accept(answers)),
      });
    return html`<svg
        class="drawing ${isCurrent ? "current" : ""}"
        .style="margin-left:${x}px"
        width=${width}
        height=${height}
        viewBox="0 0 ${layout.width} ${layout.height}"
        @click=${(event: MouseEvent) => input.onClick(event, index)}
        @contextmenu=${(event: MouseEvent) => input.onContextMenu(event, index)}
        @pointerdown=${(event: PointerEvent) => drag.takeElement(event, input.cursorAt(event, index))}
        @pointermove=${(event: PointerEvent) => drag.aim(input.cursorAt(event, index))}
        @pointerleave=${() => drag.aim(undefined)}
        @pointerup=${(event: PointerEvent) => input.drop(input.cursorAt(event, index))}
      >
        ${drawLive(sheet, index, this, showing)}
      </svg>
      ${isCurrent && question ? keyed(question, form(question)) : nothing}`;
  }
}

define("twido-ladder-editor", LadderEditor);
