// The left half: the project in its editors, its errors, and the way into the controller.

import { css, html, nothing, type TemplateResult } from "lit";
import type { Diagnostic } from "../../core/text/diagnostics.js";
import { count } from "../../host/browser/text.js";
import { define } from "../define.js";
import { controls, theme } from "../theme.js";
import "./configuration.js";
import { DeskElement } from "./desk-element.js";
import "./list-editor.js";
import type { ListEditor } from "./list-editor.js";
import { tabs, tabStyles } from "./tabs.js";

const TABS = ["List", "Configuration"] as const;
type Tab = (typeof TABS)[number];

export class Program extends DeskElement {
  static override properties = { tab: { state: true } };
  declare private tab?: Tab;

  static override styles = [
    theme,
    controls,
    tabStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
      }
      header {
        justify-content: space-between;
        padding-right: 6px;
        border-bottom: 1px solid var(--rule);
      }
      header > .row {
        padding: 4px 0 4px 8px;
      }
      [role="tabpanel"] {
        flex: 1;
        min-height: 0;
      }
      footer {
        max-height: 28%;
        overflow: auto;
        padding: 5px 10px;
        border-top: 1px solid var(--rule);
        font-size: 13px;
      }
      footer button {
        display: block;
        width: 100%;
        min-height: 0;
        padding: 2px 0;
        border: 0;
        text-align: left;
        white-space: normal;
      }
      .warning {
        color: var(--warning);
      }
    `,
  ];

  constructor() {
    super();
    this.addEventListener(
      "keydown",
      (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && this.load(event),
    );
  }

  private readonly load = this.does(() => this.desk.load());

  private async show(diagnostic: Diagnostic): Promise<void> {
    this.tab = diagnostic.file ? "Configuration" : "List";
    await this.updateComplete;
    if (!diagnostic.file)
      this.renderRoot.querySelector<ListEditor>("twido-list-editor")!.goTo(diagnostic);
  }

  private problems(): TemplateResult {
    const { summary, diagnostics = [], settings = [] } = this.desk.verdict ?? {};
    const all = [...settings, ...diagnostics].sort((a, b) => a.severity.localeCompare(b.severity));
    const figures =
      summary &&
      `No errors. ${count(summary.instructions, "instruction")}; a scan takes an estimated ${summary.estimatedScanTime.toFixed(2)} ms.`;
    return html`<footer role="log" aria-label="Problems">
      <span class="muted">${figures}</span>
      ${all.slice(0, 50).map((one) => html`<button @click=${() => this.show(one)}><b class=${one.severity}>${one.severity}</b>${one.file ? "" : ` line ${one.line}`}: ${one.message}</button>`)}
      ${all.length > 50 ? `… and ${all.length - 50} more.` : nothing}
    </footer>`;
  }

  override render(): TemplateResult {
    const { desk, tab = "List" } = this;
    const canLoad = !!desk.verdict?.summary;
    return html`<header class="row">
        ${tabs("Program", TABS, tab, (name) => (this.tab = name))}
        <div class="row">
          <span class="muted">${desk.isLoaded ? "" : "Not loaded yet"}</span>
          <button
            class=${desk.isLoaded ? "" : "primary"}
            ?disabled=${!canLoad}
            title="Transfer it to the controller and start it cold (Ctrl+Enter)"
            @click=${this.load}
          >
            Load
          </button>
        </div>
      </header>
      <div role="tabpanel" aria-label=${tab}>
        <twido-list-editor .desk=${desk} ?hidden=${tab !== "List"}></twido-list-editor>
        ${tab === "Configuration" ? html`<twido-configuration .desk=${desk}></twido-configuration>` : nothing}
      </div>
      ${this.problems()}`;
  }
}

define("twido-program", Program);
