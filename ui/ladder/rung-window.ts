// Keeps only the rungs near the screen in the page, so that a program's length costs nothing.

import { css, html, type LitElement, type ReactiveController, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import type { RungLayout } from "../../core/ladder/index.js";
import type { Area } from "./drawing.js";

const BETWEEN_RUNGS = 10;
const OVERSCAN = 200;
export const MARGIN = 10;
/** Below the first, text is too small to read, and a rung scrolls sideways instead. */
const [SMALLEST, LARGEST] = [0.62, 1.15];

export const scaleToFit = ({ width }: RungLayout, room: number): number =>
  Math.min(LARGEST, Math.max(SMALLEST, room / width));

/** Where a rung, or a part of it, is drawn. */
export const onScreen = (
  { x = 0, y = 0, width, height }: Area | (RungLayout & Partial<Area>),
  scale: number,
): Area => ({ x: MARGIN + x * scale, y: y * scale, width: width * scale, height: height * scale });

/** The host renders a `.scroller` around what `render` returns. */
export class RungWindow implements ReactiveController {
  /** The width inside the scroller. */
  width = 0;
  #top = 0;
  /** Where to scroll to, once it is drawn and can be seen. */
  #wanted?: number;
  #height = 0;
  #tops = [BETWEEN_RUNGS];
  #widest = 0;
  #shown = "";
  readonly #resizes = new ResizeObserver(() => this.#measure());

  constructor(private readonly host: LitElement) {
    host.addController(this);
  }

  get scroller(): HTMLElement {
    return this.host.renderRoot.querySelector(".scroller")!;
  }

  /** The width that a rung may take. */
  get room(): number {
    return this.width - 2 * MARGIN;
  }

  get visible(): number[] {
    const first = this.#indexAt(this.#top - OVERSCAN);
    const last = Math.min(
      this.#indexAt(this.#top + this.#height + OVERSCAN),
      this.#tops.length - 2,
    );
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  }

  hostConnected(): void {
    void this.host.updateComplete.then(() => {
      this.#resizes.observe(this.scroller);
      this.scroller.onscroll = () => this.#measure();
    });
  }

  hostDisconnected(): void {
    this.#resizes.disconnect();
  }

  setSizes(sizes: Area[]): void {
    const index = this.#indexAt(this.#top);
    const before = this.#tops[index]!;
    let top = BETWEEN_RUNGS;
    this.#tops = [top, ...sizes.map(({ height }) => (top += Math.ceil(height) + BETWEEN_RUNGS))];
    this.#widest = sizes.reduce((most, { x, width }) => Math.max(most, x + width + MARGIN), 0);
    // The rung at the top stays there, when those above it change their size.
    const shift = (this.#tops[index] ?? before) - before;
    if (shift !== 0) this.#top = this.#wanted = this.#top + shift;
  }

  hostUpdated(): void {
    if (this.#wanted === undefined || this.scroller.clientWidth === 0) return;
    [this.scroller.scrollTop, this.#wanted] = [this.#wanted, undefined];
  }

  /** Scrolls as little as brings this part of a rung into sight, with `margin` around it. */
  reveal(index: number, area: Area, margin = 24): void {
    const { scroller } = this;
    this.hostUpdated();
    const nearest = (now: number, start: number, size: number, room: number): number => {
      const around = Math.max(0, Math.min(margin, (room - size) / 2));
      return Math.min(start - around, Math.max(now, start + size + around - room));
    };
    const top = this.#tops[index]! + area.y;
    scroller.scrollTop = nearest(scroller.scrollTop, top, area.height, scroller.clientHeight);
    scroller.scrollLeft = nearest(scroller.scrollLeft, area.x, area.width, scroller.clientWidth);
    this.#measure();
  }

  /** The rung at `kept` stays in the page wherever it is, because it may hold the focus. */
  render(kept: number | undefined, draw: (index: number) => unknown): TemplateResult {
    const { visible } = this;
    this.#shown = visible.join();
    if (kept !== undefined && kept < this.#tops.length - 1 && !visible.includes(kept)) {
      visible.push(kept);
    }
    const rung = (index: number): TemplateResult =>
      html`<div
        class="rung"
        role="group"
        aria-label="Rung ${index}"
        .style="top:${this.#tops[index]}px"
      >
        ${draw(index)}
      </div>`;
    return html`<div
      class="rungs"
      .style="height:${this.#tops.at(-1)}px;min-width:${Math.floor(this.#widest)}px"
    >
      ${repeat(
        visible.sort((a, b) => a - b),
        (index) => index,
        rung,
      )}
    </div>`;
  }

  #indexAt(y: number): number {
    return Math.max(
      0,
      this.#tops.findLastIndex((top) => top <= y),
    );
  }

  #measure(): void {
    const { clientHeight, clientWidth } = this.scroller;
    // While it is hidden it keeps its size and its place.
    if (clientWidth === 0) return void (this.#wanted ??= this.#top);
    this.hostUpdated();
    const { scrollTop } = this.scroller;
    const resized = clientWidth !== this.width;
    [this.#top, this.#height, this.width] = [scrollTop, clientHeight, clientWidth];
    if (resized || this.visible.join() !== this.#shown) this.host.requestUpdate();
  }
}

export const rungWindow = css`
  .rungs {
    position: relative;
  }
  .rung {
    position: absolute;
    left: 0;
  }
`;
