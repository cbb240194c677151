// <twido-panel>: a base and its modules on their rail, and the test switches that work them.

import { html, LitElement, nothing, type TemplateResult } from "lit";
import type { Hardware, PanelState, Terminal } from "../../host/station/panel.js";
import { define, emit } from "../shared/define.js";
import { theme } from "../shared/theme.js";
import { HEIGHT } from "./dimensions.js";
import { Housings } from "./housings.js";
import { statusLamp } from "./lamp.js";
import { panelStyles } from "./panel-styles.js";
import { lever, TestBench } from "./test-bench.js";

type Markup = TemplateResult | typeof nothing;

/** In pixels: the rail's greatest height, and the least width of the switches beside it. */
const [TALLEST, NARROWEST] = [400, 310];

export class TwidoPanel extends LitElement {
  static override properties = {
    hardware: { attribute: false },
    // A new state comes many times a second, and is mostly the same.
    state: {
      attribute: false,
      hasChanged: (one: unknown, other: unknown) => JSON.stringify(one) !== JSON.stringify(other),
    },
    momentary: {},
    compact: { type: Boolean },
    isRailEmpty: { attribute: false },
    allMomentary: { state: true },
    isDisplayLarge: { state: true },
  };
  declare hardware?: Hardware;
  declare state?: PanelState;
  /** The addresses or symbols of the inputs that are push buttons. */
  declare momentary?: string;
  /** No housings, and only the inputs and outputs that the application names. */
  declare compact?: boolean;
  /**
   * Keeps the room of the housings, which are to follow in a later frame.
   * @internal
   */
  declare isRailEmpty?: boolean;
  declare private allMomentary: boolean;
  declare private isDisplayLarge: boolean;
  /** Of the rail: its width over its height. */
  private shape = 1;
  private room: [width: number, height: number] = [0, 0];
  private readonly resizes = new ResizeObserver(() => {
    const { isBeside } = this;
    this.measure();
    if (this.isBeside !== isBeside) this.requestUpdate();
  });

  static override styles = [theme, panelStyles];

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  /** Before a new rack is drawn. Afterwards, asking would lay all of it out in the same task. */
  override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has("hardware")) this.measure();
  }

  private measure(): void {
    // With `height: auto` it has none until it is drawn.
    this.room = [this.clientWidth, Math.min(this.clientHeight || TALLEST, TALLEST)];
  }

  /** The switches go beside the rail where that leaves it larger than with them below. */
  private get isBeside(): boolean {
    const [width, height] = this.room;
    return width - 0.65 * this.shape * height >= NARROWEST;
  }

  private isMomentary({ address, symbol }: Terminal): boolean {
    const names = (this.momentary ?? "").toUpperCase().split(/[\s,]+/);
    return (
      !!this.allMomentary ||
      [address, address.slice(1), symbol?.toUpperCase()].some(
        (name) => name && names.includes(name),
      )
    );
  }

  private switches({ name, units }: Hardware, state: PanelState): Markup {
    const { compact } = this;
    const bench = new TestBench(this, state);
    // A spare input stays where it is when it is forced, as a finger may be on it.
    const isNamed = ({ address, symbol, isUsed = compact }: Terminal): boolean =>
      !!(symbol || isUsed) || (address[1] === "Q" && state.forced.includes(address));
    const own = (legend: string, control: Markup): Markup =>
      html`<div class="cell">${control}<span aria-hidden="true">${legend}</span></div>`;
    const inputs = units.flatMap(({ inputs }) => inputs).filter(isNamed);
    const outputs = units.flatMap(({ outputs }) => outputs).filter(isNamed);
    const analog = units.flatMap((unit) => [...unit.analogInputs, ...unit.analogOutputs]);
    const spares = (): unknown[] => [
      units.map((unit, slot) => {
        const spare = unit.inputs.filter((one) => !isNamed(one));
        return spare.length > 0
          ? html`<div>
              <span class="place">%I${slot}.</span>
              ${spare.map((one) => bench.input(one, this.isMomentary(one), true))}
            </div>`
          : nothing;
      }),
      html`<div>
        ${analog.filter((one) => !isNamed(one)).map((one) => bench.analog(one))}${options}
      </div>`,
    ];
    const lamps = ["PWR", "RUN", "ERR"].map((led) => own(led, statusLamp(led, state.leds[led]!)));
    const options = [
      own(
        "Momentary",
        lever("Make every input momentary", !!this.allMomentary, (on) => (this.allMomentary = on)),
      ),
      state.display &&
        own(
          "Large display",
          lever("Large display", !!this.isDisplayLarge, (on) => (this.isDisplayLarge = on)),
        ),
    ];
    return html`<div class="bench" role="group" aria-label="Test switches">
      <div class="head">
        <b>${name ?? "Test switches"}</b>
        ${compact ? lamps : nothing}
        ${own(
          "Power",
          lever("Power", state.state !== "OFF", (on) => emit(this, "twido-power", { on })),
        )}
      </div>
      <div>${inputs.map((one) => bench.input(one, this.isMomentary(one)))}</div>
      <div>
        ${outputs.map((one) => bench.output(one, !compact))}
        ${analog.filter(isNamed).map((one) => bench.analog(one))}
      </div>
      ${compact ? nothing : spares()}
    </div>`;
  }

  override render(): Markup {
    const { hardware, state } = this;
    if (!hardware || !state) return nothing;
    const switches = this.switches(hardware, state);
    if (this.compact) return html`<div class="panel compact">${switches}</div>`;
    const { width, drawing } = new Housings(hardware, state);
    this.shape = width / HEIGHT;
    return html`<div
      class="panel ${this.isBeside ? "beside" : ""} ${this.isDisplayLarge ? "large" : ""}"
      .style="--width:${width};--height:${HEIGHT};--tallest:${TALLEST}px;--narrowest:${NARROWEST}px"
    >
      <div class="room"><div class="rack">${this.isRailEmpty ? nothing : drawing}</div></div>
      ${switches}
    </div>`;
  }
}

define("twido-panel", TwidoPanel);
