// The right half: the front panel, and the views into the controller.

import { css, html, type TemplateResult } from "lit";
import { define } from "../define.js";
import { operatedPanel } from "../panel/operate.js";
import { controls, theme } from "../theme.js";
import "./animation-table.js";
import type { Topic } from "./desk.js";
import { DeskElement } from "./desk-element.js";
import "./pid-view.js";
import "./ports-view.js";
import "./slaves-view.js";
import "./snapshots-view.js";
import { tabs, tabStyles } from "./tabs.js";
import "./trends.js";

const TABS = ["Table", "Trends", "PID", "AS-Interface", "Ports", "Snapshots"] as const;

export class ControllerSide extends DeskElement {
  static override properties = { tab: { state: true } };
  declare private tab?: (typeof TABS)[number];
  protected override topics: Topic[] = ["view"];

  static override styles = [
    theme,
    controls,
    tabStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        gap: 12px;
      }
      twido-panel {
        margin-top: 6px;
      }
      summary {
        width: fit-content;
        cursor: pointer;
      }
      section {
        flex: 1;
        border: 1px solid var(--rule);
        border-radius: 8px;
        background: var(--paper);
      }
      [role="tablist"] {
        border-bottom: 1px solid var(--rule);
      }
      [role="tabpanel"] {
        padding: 10px 12px;
      }
    `,
  ];

  override render(): TemplateResult {
    const { desk, tab = "Table" } = this;
    return html`<details open>
        <summary class="muted">Front panel</summary>
        ${operatedPanel(desk.station, { hardware: desk.hardware, state: desk.view?.panel }, (error) => desk.say(error.message, true))}
      </details>
      <section>
        ${tabs("Views", TABS, tab, (name) => (this.tab = name))}
        <div role="tabpanel" aria-label=${tab}>
          ${tab === "Table" ? html`<twido-animation-table .desk=${desk}></twido-animation-table>` : ""}
          <twido-trends .desk=${desk} ?hidden=${tab !== "Trends"}></twido-trends>
          <twido-pid-view .desk=${desk} ?hidden=${tab !== "PID"}></twido-pid-view>
          <twido-slaves-view .desk=${desk} ?hidden=${tab !== "AS-Interface"}></twido-slaves-view>
          <twido-ports-view .desk=${desk} ?hidden=${tab !== "Ports"}></twido-ports-view>
          <twido-snapshots-view .desk=${desk} ?hidden=${tab !== "Snapshots"}></twido-snapshots-view>
        </div>
      </section>`;
  }
}

define("twido-controller-side", ControllerSide);
