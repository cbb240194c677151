// <twido-ladder-view>: the program as ladder, with power flow, values and forces.

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { LineObservation } from "../../core/devices/debugger/types.js";
import type { Diagram } from "../../core/ladder/index.js";
import { CELL_WIDTH, GRID_COLUMNS, layOut, legendOfDiagram } from "../../host/browser/ladder.js";
import { define, emit } from "../shared/define.js";
import { controls, theme } from "../shared/theme.js";
import { type Area, drawing, drawShape, type Values } from "./drawing.js";
import { drawBit, liveMarks } from "./live-marks.js";
import { litIn, type LiveRung, liveRung, type Spot } from "./live-rung.js";
import { onScreen, RungWindow, rungWindow, scaleToFit } from "./rung-window.js";
import { watcher } from "./needed-values.js";

const FEWEST_COLUMNS = 3;
const MENU_WIDTH = 230;

const viewStyles = css`
  p {
    margin: 0 16px 16px;
  }
  button.spot {
    position: absolute;
    min-height: 0;
    max-width: none;
    padding: 0;
    background: none;
    border-color: transparent;
    outline-offset: -2px;
  }
  button.spot[aria-expanded="true"] {
    border-color: var(--accent);
  }
`;

class LadderView extends LitElement {
  static override styles = [theme, controls, drawing, rungWindow, liveMarks, viewStyles];
  static override properties = {
    diagram: { attribute: false },
    observations: { attribute: false },
    values: { attribute: false },
    forced: { attribute: false },
  };

  declare diagram?: Diagram;
  declare observations?: readonly LineObservation[];
  declare values?: Values;
  declare forced?: readonly string[];

  readonly #window = new RungWindow(this);
  readonly #watch = watcher(this);
  #rungs: LiveRung[] = [];
  #columns = 0;
  #room = 0;
  /** The one spot that Tab reaches; the arrows move it. */
  #current?: { rung: number; spot: Spot };
  #hasMenu = false;

  override willUpdate(changed: PropertyValues<this>): void {
    if (this.#window.width > 0 || changed.has("diagram")) this.#fit(changed.has("diagram"));
  }

  override updated(): void {
    this.#watch(this.#window.visible.flatMap((index) => this.#rungs[index]!.watched));
  }

  #fit(isNew: boolean): void {
    const { diagram } = this;
    const { width, room } = this.#window;
    if (!isNew && room === this.#room) return;
    const fitting = Math.max(FEWEST_COLUMNS, Math.ceil(room / CELL_WIDTH - 0.6));
    const columns = width > 0 ? Math.min(GRID_COLUMNS, fitting) : 0;
    if (isNew || columns !== this.#columns) {
      const legend = diagram && legendOfDiagram(diagram);
      const rungs = columns > 0 ? (diagram?.rungs ?? []) : [];
      this.#rungs = rungs.map((rung, number) =>
        liveRung(rung, layOut(rung, { number, legend, columns }), legend!),
      );
      [this.#current, this.#hasMenu] = [undefined, false];
    }
    [this.#room, this.#columns] = [room, columns];
    this.#window.setSizes(this.#rungs.map((_, index) => this.#onScreen(index)));
  }

  #onScreen(index: number, area?: Area): Area {
    const { layout } = this.#rungs[index]!;
    return onScreen(area ?? layout, scaleToFit(layout, this.#room));
  }

  override render(): TemplateResult {
    const rung = this.#window.visible.find((index) => this.#rungs[index]!.spots.length > 0);
    const tabStop = this.#current?.spot ?? this.#rungs[rung ?? -1]?.spots[0];
    return html`<div
      class="scroller"
      role="region"
      aria-label="Ladder diagram"
      @keydown=${this.#onKey}
      @focusout=${this.#onBlur}
    >
      ${this.#window.render(this.#current?.rung, (index) => this.#drawRung(index, tabStop))}
      ${this.diagram?.rungs.length === 0 ? html`<p class="muted">The program is empty.</p>` : nothing}
    </div>`;
  }

  #drawRung(index: number, tabStop?: Spot): TemplateResult {
    const { layout, spots } = this.#rungs[index]!;
    const { x, width, height } = this.#onScreen(index);
    const lit = litIn(this.#rungs[index]!, this.observations);
    return html`
      <svg
        class="drawing"
        .style="margin-left:${x}px"
        width=${width}
        height=${height}
        viewBox="0 0 ${layout.width} ${layout.height}"
      >
        ${layout.shapes.map((shape) => drawShape(shape, lit, this.values))}
        ${spots.map((spot) => drawBit(spot, this.values, this.forced))}
      </svg>
      ${spots.map((spot) => this.#drawSpot(index, spot, spot === tabStop))}
    `;
  }

  #drawSpot(rung: number, spot: Spot, isTabStop: boolean): TemplateResult {
    const { x, y, width, height } = this.#onScreen(rung, spot.area);
    const isOpen = this.#hasMenu && this.#current?.spot === spot;
    const value = spot.bit ? this.values?.[spot.address] : undefined;
    const states = [
      value !== undefined && `at ${value}`,
      spot.bit && this.forced?.includes(spot.address) && "forced",
    ];
    const menuLeft = Math.max(
      0,
      Math.min(x, this.#window.scroller.scrollLeft + this.#window.width - MENU_WIDTH),
    );
    return html`<button
        class="spot"
        .style="left:${x}px;top:${y}px;width:${width}px;height:${height}px"
        tabindex=${isTabStop ? 0 : -1}
        aria-label=${[spot.name, ...states].filter(Boolean).join(", ")}
        aria-expanded=${isOpen}
        @focus=${() => this.#select(rung, spot, isOpen)}
        @keydown=${() => (this.#current = { rung, spot })}
        @click=${() => this.#toggleMenu(rung, spot)}
        @dblclick=${() => this.#toggle(spot)}
      ></button>
      ${isOpen ? this.#drawMenu(spot, `left:${menuLeft}px;top:${y + height + 2}px`) : nothing}`;
  }

  #drawMenu(spot: Spot, style: string): TemplateResult {
    const { address, bit, name } = spot;
    const isForced = !!this.forced?.includes(address);
    const value = this.values?.[address];
    const item = (label: string, key: string, enabled = true): TemplateResult =>
      html`<button ?disabled=${!enabled} aria-keyshortcuts=${key} @click=${() => this.#act(key)}>
        ${label}<kbd aria-hidden="true">${key}</kbd>
      </button>`;
    return html`<div
      class="menu"
      role="group"
      aria-label=${name}
      .style=${style}
      @mousedown=${(event: Event) => event.preventDefault()}
    >
      <div class="muted">${name}</div>
      ${bit && bit !== "read" ? item(`Set to ${value ? 0 : 1}`, "T", value !== undefined && !isForced) : nothing}
      ${bit === "force" ? [item("Force to 0", "0"), item("Force to 1", "1"), item("Release", "R", isForced)] : nothing}
    </div>`;
  }

  #select(rung: number, spot: Spot, hasMenu: boolean): void {
    [this.#current, this.#hasMenu] = [{ rung, spot }, hasMenu];
    this.requestUpdate();
  }

  #toggleMenu(rung: number, spot: Spot): void {
    const hasItems = (spot.bit ?? "read") !== "read";
    this.#select(rung, spot, hasItems && !(this.#hasMenu && this.#current?.spot === spot));
    void this.updateComplete.then(() => {
      // Safari does not focus a button that is clicked.
      this.#focusCurrent();
      this.renderRoot.querySelector(".menu")?.scrollIntoView({ block: "nearest" });
    });
  }

  #focusCurrent(): void {
    this.renderRoot
      .querySelector<HTMLElement>('.spot[tabindex="0"]')
      ?.focus({ preventScroll: true });
  }

  #toggle({ address, bit = "read" }: Spot): void {
    const value = this.values?.[address];
    if (bit === "read" || value === undefined || this.forced?.includes(address)) return;
    emit(this, "twido-set", { address, value: value ? 0 : 1 });
  }

  /** Returns whether the key has a meaning on the current spot. */
  #act(key: string): boolean {
    const { rung, spot } = this.#current!;
    const { address, bit } = spot;
    if (key === "T") this.#toggle(spot);
    else if (bit === "force" && ["0", "1", "R"].includes(key)) {
      emit(this, "twido-force", { address, value: key === "R" ? undefined : Number(key) });
    } else if (key !== "ESCAPE" || !this.#hasMenu) return false;
    this.#focusCurrent();
    this.#select(rung, spot, false);
    return true;
  }

  #move(key: string): boolean {
    if (this.#hasMenu && (key === "ArrowDown" || key === "ArrowUp")) {
      const items = [...this.renderRoot.querySelectorAll<HTMLElement>(".menu :enabled")];
      const at = items.findIndex((item) => item.matches(":focus"));
      items.at(key === "ArrowDown" ? (at + 1) % items.length : Math.max(at, 0) - 1)?.focus();
      return true;
    }
    const { rung, spot } = this.#current!;
    const all = this.#rungs.flatMap(({ spots }, rung) => spots.map((spot) => ({ rung, spot })));
    const at = all.findIndex((one) => one.spot === spot);
    const above = all.findLast((one) => one.rung < rung)?.rung;
    const targets: Record<string, (typeof all)[number] | undefined> = {
      ArrowLeft: all[at - 1],
      ArrowRight: all[at + 1],
      ArrowUp: all.find((one) => one.rung === above),
      ArrowDown: all.find((one) => one.rung > rung),
      Home: all[0],
      End: all.at(-1),
    };
    const target = targets[key];
    if (!target) return key in targets;
    this.#select(target.rung, target.spot, false);
    this.#window.reveal(target.rung, this.#onScreen(target.rung, target.spot.area), 40);
    void this.updateComplete.then(() => this.#focusCurrent());
    return true;
  }

  #onKey(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, altKey, target } = event;
    if (
      !this.#current ||
      ctrlKey ||
      metaKey ||
      altKey ||
      !(target as Element).matches(".spot, .menu *")
    )
      return;
    if (this.#act(key.toUpperCase()) || this.#move(key)) event.preventDefault();
  }

  #onBlur({ relatedTarget }: FocusEvent): void {
    if (!this.#hasMenu || (relatedTarget as Element | null)?.matches(".menu *, .spot")) return;
    this.#hasMenu = false;
    this.requestUpdate();
  }
}

define("twido-ladder-view", LadderView);
