// <twido-lamp>

import { css, html, LitElement, type TemplateResult } from "lit";
import type { Lamp } from "../../core/controller/types.js";
import { define } from "../shared/define.js";
import { Blinker, type Rhythm } from "./blinker.js";

const RHYTHMS: Partial<Record<Lamp, Rhythm>> = {
  blinking: [400, 400],
  "2 flashes": [200, 200, 200, 1800],
  "3 flashes": [200, 200, 200, 200, 200, 1400],
  "4 flashes": [200, 200, 200, 200, 200, 200, 200, 1000],
};

export class TwidoLamp extends LitElement {
  static override properties = { label: {}, state: {}, color: {} };
  declare label: string;
  declare state: Lamp;
  declare color: "green" | "red" | "amber";
  private readonly blinker: Blinker = new Blinker(this, () => RHYTHMS[this.state]);

  static override styles = css`
    :host {
      display: inline-block;
      width: 14px;
      height: 14px;
      vertical-align: middle;
    }
    svg {
      display: block;
      overflow: visible;
      --lit: #4dff6a;
      --dark: #1d3a24;
    }
    .red {
      --lit: #ff4a3d;
      --dark: #47201d;
    }
    .amber {
      --lit: #ffb627;
      --dark: #453618;
    }
    .light {
      filter: drop-shadow(0 0 1px var(--lit));
    }
    .off {
      display: none;
    }
    /* On a layer of its own, it changes without the panel being painted again. At exactly 0 or 1,
       Chromium would still sort the whole page into layers anew. */
    .blinks {
      will-change: opacity;
      opacity: 0.99;
    }
    .dark {
      opacity: 0.01;
    }
  `;

  constructor() {
    super();
    Object.assign(this, { label: "", state: "off", color: "green" });
  }

  override render(): TemplateResult {
    const steady = this.state === "on" ? "" : "off";
    const light = RHYTHMS[this.state] ? `blinks ${this.blinker.isDark ? "dark" : ""}` : steady;
    return html`<svg
      viewBox="0 0 4 4"
      class=${this.color}
      role="img"
      aria-label="${this.label} ${this.state}"
    >
      <rect x="0.2" y="0.5" width="3.6" height="3" rx="0.6" fill="#0b0d0f" />
      <rect x="0.6" y="0.9" width="2.8" height="2.2" rx="0.35" fill="var(--dark)" />
      <rect
        class="light ${light}"
        x="0.6"
        y="0.9"
        width="2.8"
        height="2.2"
        rx="0.35"
        fill="var(--lit)"
      />
      <rect x="0.9" y="1.1" width="2.2" height="0.5" rx="0.25" fill="#fff" opacity="0.22" />
    </svg>`;
  }
}

define("twido-lamp", TwidoLamp);

const COLORS: Record<string, string> = { ERR: "red", BAT: "red", FAULT: "red", "LAN ACT": "amber" };

/** @internal */
export const statusLamp = (name: string, state: Lamp, prefix = ""): TemplateResult =>
  html`<twido-lamp
    label=${prefix + name}
    .state=${state}
    color=${COLORS[name] ?? "green"}
  ></twido-lamp>`;
