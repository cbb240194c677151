// What the editor makes of keys, the pointer and its menus, and what it is in the middle of.

import type { ReactiveController, ReactiveElement } from "lit";
import type { Cursor, Draft } from "../../core/ladder/index.js";
import { moveElement, NotReversible } from "../../host/browser/ladder-editing.js";
import { cellAt } from "../../host/browser/ladder.js";
import { emit } from "../shared/define.js";
import { paste } from "./clipboard.js";
import { canUse, moveOf, obey, placePart, placeUsual } from "./editor-commands.js";
import { Drag } from "./editor-drag.js";
import { focusForm } from "./editor-form.js";
import { type LiveState, type Requests, requestsAt } from "./editor-live.js";
import type { Editing, Question } from "./editor-prompts.js";
import { edgeAt } from "./editor-rung.js";
import type { Sheet } from "./editor-sheet.js";
import {
  isLiveCommand,
  keyOf,
  menuOf,
  needsCell,
  RARE_TOOLS,
  type Tool,
  toolOfKey,
} from "./editor-tools.js";
import { type Hand, type Menu, placeMenu } from "./palette.js";
import type { RungWindow } from "./rung-window.js";

const ZOOMS = [0.5, 0.65, 0.8, 1, 1.25, 1.5, 2];

export class EditorInput implements ReactiveController, Hand {
  readonly drag: Drag;
  held?: Tool;
  question?: Question;
  menu?: Menu;
  /** Why the last thing that was tried did nothing. */
  notice = "";
  zoom = 1;
  /** Whether this person chooses a cell and then its tool, or the other way round. */
  private isCellFirst?: boolean;

  constructor(
    private readonly host: ReactiveElement & LiveState,
    private readonly editing: Editing,
    private readonly window: RungWindow,
    private readonly owner: { sheet(): Sheet; onEdit(): void },
  ) {
    this.drag = new Drag(host, editing, this);
    host.addController(this);
  }

  private get draft(): Draft {
    return this.editing.draft;
  }

  private get sheet(): Sheet {
    return this.owner.sheet();
  }

  get requests(): Requests {
    return requestsAt(this.sheet, this.draft, this.host);
  }

  hostConnected(): void {
    document.addEventListener("paste", this.onPaste);
  }

  hostDisconnected(): void {
    document.removeEventListener("paste", this.onPaste);
  }

  /** What was under way was about another list. */
  forget(): void {
    [this.question, this.menu, this.notice] = [undefined, undefined, ""];
  }

  canUse({ does }: Tool): boolean {
    return canUse(this.editing, does);
  }

  /** Every move and edit passes through here. `action` may return a question to ask. */
  run(action: () => Question | void, margin: number | false = 32): void {
    const { draft } = this;
    const { rungs } = draft;
    this.menu = this.drag.target = this.held = undefined;
    try {
      [this.question, this.notice] = [action() ?? undefined, ""];
    } catch (error) {
      if (!(error instanceof NotReversible)) throw error;
      this.notice = error.message;
    }
    this.host.requestUpdate();
    if (rungs !== draft.rungs) this.owner.onEdit();
    if (!this.question) this.host.focus();
    void this.host.updateComplete.then(() => {
      const { cursor } = this.draft;
      if (margin && !this.question?.isWide)
        this.window.reveal(cursor.rung, this.sheet.areaOf(cursor), margin);
      focusForm(this.host.renderRoot);
    });
  }

  private apply({ does }: Tool): Question | void {
    if (typeof does !== "string") return placePart(this.editing, does);
    if (does === "add" || does === "add-above") this.isCellFirst = undefined;
    if (!isLiveCommand(does)) return obey(this.editing, does);
    const request = this.requests[does];
    if (request) emit(this.host, ...request);
  }

  /** A tool acts on the cell that was chosen for it, or else waits for one. An empty rung needs no choosing. */
  use(tool: Tool): void {
    if (!needsCell(tool)) return this.run(() => this.apply(tool));
    const isPutDown = this.held === tool && !this.question;
    const isAtOnce =
      !isPutDown && (this.isCellFirst ??= this.draft.texts[this.draft.cursor.rung] === "");
    this.question = undefined;
    this.run(() => (isAtOnce ? this.apply(tool) : undefined), isAtOnce && 32);
    // While it asks, or if it was refused, a click on another cell still takes it there.
    if (isAtOnce ? this.question || this.notice : !isPutDown) this.held = tool;
  }

  private applyAt(tool: Tool, at: Cursor): void {
    this.isCellFirst = false;
    this.question = undefined;
    this.run(() => (this.draft.moveTo(at), this.apply(tool)), false);
  }

  addLastRung(): void {
    const { draft } = this;
    this.isCellFirst = undefined;
    this.run(() => {
      draft.moveTo({ rung: Infinity });
      // What follows END would never run.
      draft.addRung(/^\s*END\s*$/im.test(draft.texts.at(-1)!) ? "above" : "below");
    });
  }

  onKey(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return;
    const key = keyOf(event);
    const { held } = this;
    const { edges } = this.sheet.layoutOf(this.draft.cursor.rung);
    const move = moveOf(
      this.editing,
      key,
      (column) => edges[column + 1] !== edges[column] || column >= edges.length,
    );
    const tool = key === "Enter" && held ? held : toolOfKey(key);
    const zoom = { "Ctrl+=": 1, "Ctrl++": 1, "Ctrl+Shift++": 1, "Ctrl+-": -1, "Ctrl+0": 0 }[key];
    // Only the browser's own paste brings the system's clipboard.
    if (tool?.does === "paste") return;
    if (move || tool) this.isCellFirst = true;
    if (move) {
      this.run(move);
      this.held = held;
    } else if (tool) this.run(() => this.apply(tool));
    else if (key === "%") this.run(() => placeUsual(this.editing, "%"));
    else if (key === "Escape") this.run(() => {}, false);
    else if (key === "ContextMenu" || (key === "F10" && event.shiftKey)) this.openMenu(event);
    else if (zoom !== undefined) this.stepZoom(zoom);
    else return;
    event.preventDefault();
  }

  private readonly onPaste = (event: ClipboardEvent): void => {
    if (!this.window.scroller?.matches(":focus")) return;
    event.preventDefault();
    this.run(() => paste(this.editing, event.clipboardData?.getData("text/plain")));
  };

  onWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.stepZoom(-Math.sign(event.deltaY));
  }

  /** By 0, back to the size that fits. */
  stepZoom(by: number): void {
    this.zoom = by === 0 ? 1 : (ZOOMS[ZOOMS.indexOf(this.zoom) + by] ?? this.zoom);
    this.host.requestUpdate();
  }

  private pointOf({ clientX, clientY, currentTarget }: MouseEvent, rung: number): [number, number] {
    const { left, top } = (currentTarget as SVGElement).getBoundingClientRect();
    const scale = this.sheet.scaleOf(rung);
    return [(clientX - left) / scale, (clientY - top) / scale];
  }

  cursorAt(event: MouseEvent, rung: number): Cursor | undefined {
    const cell = cellAt(this.sheet.layoutOf(rung), ...this.pointOf(event, rung));
    return cell && { rung, ...cell };
  }

  onClick(event: MouseEvent, rung: number): void {
    // A stray click must not throw away a header or a list that is half typed.
    if (this.question?.isWide || this.drag.hasDropped) return;
    const { draft } = this;
    const { held } = this;
    const at = this.cursorAt(event, rung);
    if (held && at) return this.applyAt(held, at);
    // The second click of two that placed a tool.
    if (event.detail > 1 && !this.isCellFirst) return focusForm(this.host.renderRoot);
    const layout = this.sheet.layoutOf(rung);
    const edge =
      rung === draft.cursor.rung
        ? edgeAt(draft.rung, layout, ...this.pointOf(event, rung))
        : undefined;
    const cell = edge ?? at;
    this.isCellFirst = true;
    this.question = undefined;
    this.run(() => {
      draft.moveTo({ row: 0, column: 0, ...cell, rung });
      if (edge) return event.detail < 2 ? obey(this.editing, "down") : undefined;
      if (event.detail === 2) return obey(this.editing, cell ? "edit" : "header");
    }, false);
  }

  onContextMenu(event: MouseEvent, rung: number): void {
    event.preventDefault();
    if (this.question?.isWide) return;
    const at = this.cursorAt(event, rung);
    this.run(() => this.draft.moveTo(at ?? { rung, row: 0, column: 0 }), false);
    this.openMenu(event, at ? undefined : menuOf("header", []));
  }

  openMenu(event: Event, groups?: Tool[][], label = `Rung ${this.draft.cursor.rung}`): void {
    const { element, rung } = this.draft;
    const what =
      rung.form === "list" ? "list" : (element?.kind ?? "link") === "link" ? "cell" : "element";
    const requests = Object.keys(this.requests);
    const cursor = this.host.renderRoot.querySelector(".cursor")!;
    const { left, bottom } = (
      event.type === "click" ? (event.currentTarget as HTMLElement) : cursor
    ).getBoundingClientRect();
    const { clientX: x, clientY: y } =
      event.type === "contextmenu" ? (event as MouseEvent) : { clientX: left, clientY: bottom };
    if (groups !== RARE_TOOLS) this.isCellFirst = true;
    const menu = (this.menu = { label, groups: groups ?? menuOf(what, requests), x, y });
    this.host.requestUpdate();
    void this.host.updateComplete.then(() =>
      placeMenu(this.host.renderRoot.querySelector(".menu")!, menu),
    );
  }

  closeMenu(takesFocus: boolean): void {
    this.menu = undefined;
    if (takesFocus) this.host.focus();
    // It also loses the focus while it is being taken away.
    queueMicrotask(() => this.host.requestUpdate());
  }

  drop(at?: Cursor): void {
    const dropped = at && this.drag.drop(at);
    if (!dropped) return;
    if ("tool" in dropped) return this.applyAt(dropped.tool, at);
    this.run(() => {
      this.draft.moveTo(at);
      this.draft.replace(moveElement(this.draft.grid, dropped.element, at));
    }, false);
  }
}
