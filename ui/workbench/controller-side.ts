// The right half: the machine, the front panel, and the views into the controller.

import { css, html, nothing, type TemplateResult } from "lit";
import { html as withTag, literal } from "lit/static-html.js";
import { define } from "../shared/define.js";
import "../machine/live-machine.js";
import { operatedPanel } from "../panel/operated-panel.js";
import { withCommonStyles } from "./common-styles.js";
import "./animation-table.js";
import { forcesIn } from "./forces-view.js";
import type { Topic } from "./workspace.js";
import { WorkspaceElement } from "./workspace-element.js";
import "./pid-view.js";
import "./ports-view.js";
import "./slaves-view.js";
import "./snapshots-view.js";
import "./splitter.js";
import { tabs } from "./tabs.js";
import "./trends.js";

const VIEWS = {
  Table: literal`twido-animation-table`,
  Forces: literal`twido-forces-view`,
  Trends: literal`twido-trends`,
  PID: literal`twido-pid-view`,
  "AS-Interface": literal`twido-slaves-view`,
  Ports: literal`twido-ports-view`,
  Snapshots: literal`twido-snapshots-view`,
};
const TABS = Object.keys(VIEWS) as (keyof typeof VIEWS)[];

/** A machine with more than these begins with more of the room. */
const MANY_PARTS = 9;

type Pane = "Machine" | "Front panel";

class ControllerSide extends WorkspaceElement {
  static override properties = { tab: { state: true }, folded: { state: true } };
  declare private tab?: (typeof TABS)[number];
  declare private folded?: Partial<Record<Pane, boolean>>;
  protected override topics: Topic[] = ["view"];
  protected override isLarge = true;

  static override styles = withCommonStyles(css`
    :host,
    .stage,
    section,
    [role="tabpanel"] {
      display: flex;
      flex-direction: column;
      min-height: 0;
    }
    .stage,
    section {
      filter: var(--faded);
    }
    .stage {
      flex: var(--stage, 60) 1 0;
    }
    section {
      flex: calc(100 - var(--stage, 60)) 1 0;
    }
    twido-live-machine,
    section {
      border: 1px solid var(--rule);
      border-radius: 8px;
      background: var(--paper);
    }
    twido-live-machine {
      flex: var(--machine, 50) 1 0;
    }
    twido-panel {
      flex: calc(100 - var(--machine, 50)) 1 0;
      min-height: 0;
    }
    .folds {
      flex: none;
      margin-bottom: 4px;
      font-size: 12px;
    }
    .folds button {
      min-height: 24px;
      padding: 0 6px;
      border-color: transparent;
      background: none;
      color: var(--muted);
    }
    .folds button::before {
      content: "▸ " / "";
    }
    .folds [aria-expanded="true"]::before {
      content: "▾ " / "";
    }
    .folds .forced {
      margin-left: auto;
      background: #ffb627;
      color: #1c2128;
      font-weight: 600;
    }
    .folds .forced::before {
      content: none;
    }
    [role="tablist"] {
      border-bottom: 1px solid var(--rule);
    }
    [role="tab"] {
      padding-inline: 9px;
    }
    [role="tabpanel"] {
      padding: 8px 12px;
      overflow: auto;
      outline-offset: -2px;
    }
    /* Only charts give way. The others scroll. */
    [role="tabpanel"] > :not(twido-trends) {
      flex: none;
    }
    @media (max-width: 900px) {
      .folds,
      .stage {
        order: -1;
      }
      .folds {
        margin: -4px 0;
      }
      .stage,
      .stage > *,
      section {
        flex: none;
      }
      .stage {
        gap: 8px;
      }
      twido-splitter {
        display: none;
      }
    }
  `);

  private fold(pane: Pane): TemplateResult {
    const isOpen = !this.folded?.[pane];
    const toggle = (): unknown => (this.folded = { ...this.folded, [pane]: isOpen });
    return html`<button aria-expanded=${isOpen} @click=${toggle}>${pane}</button>`;
  }

  private views(): TemplateResult {
    const { workspace, tab = "Table" } = this;
    return html`<section aria-label="Views into the controller">
      ${tabs("Views", TABS, tab, (name) => (this.tab = name))}
      <div role="tabpanel" tabindex="0" aria-label=${tab}>
        ${Object.entries(VIEWS).map(([name, tag]) => withTag`<${tag} .workspace=${workspace} ?hidden=${name !== tab}></${tag}>`)}
      </div>
    </section>`;
  }

  override render(): TemplateResult {
    const { workspace, folded } = this;
    const { station, hardware, view, loaded } = workspace;
    const complain = ({ message }: Error): void => workspace.say(message, true);
    const parts = Object.keys(loaded?.machine ?? {}).length;
    const hasMachine = parts > 0;
    const machine =
      hasMachine &&
      !folded?.Machine &&
      html`<twido-live-machine
        .calls=${station}
        @twido-error=${({ detail }: CustomEvent<Error>) => complain(detail)}
      ></twido-live-machine>`;
    const panel =
      !folded?.["Front panel"] &&
      operatedPanel(station, { hardware, state: view?.panel }, complain);
    const stage = html`<div class="stage">
        ${machine || nothing}
        ${machine && panel ? html`<twido-splitter name="machine" .usual=${parts > MANY_PARTS ? 68 : 50} label="Height of the machine"></twido-splitter>` : nothing}
        ${panel || nothing}
      </div>
      <twido-splitter
        name="stage"
        .usual=${machine && panel ? 72 : 56}
        label="Height of the machine and the panel"
      ></twido-splitter>`;
    const forces = forcesIn(workspace).length;
    return html`<div class="folds row">
        ${hasMachine ? this.fold("Machine") : nothing}${this.fold("Front panel")}
        ${forces > 0 ? html`<button class="forced" @click=${() => (this.tab = "Forces")}>${forces} forced</button>` : nothing}
      </div>
      ${machine || panel ? stage : nothing}${this.views()}`;
  }
}

define("twido-controller-side", ControllerSide);
