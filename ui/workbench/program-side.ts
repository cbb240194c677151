// The left half: the project in its editors, its errors, and the way into the controller.

import { css, html, nothing, type TemplateResult } from "lit";
import type { Diagnostic } from "../../core/text/diagnostics.js";
import { hasChart } from "../../host/browser/ladder.js";
import { count } from "../../host/browser/text.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import "../ladder/live-ladder.js";
import "./configuration.js";
import "./debug-bar.js";
import "./ladder-pane.js";
import type { LadderPane } from "./ladder-pane.js";
import type { Topic } from "./workspace.js";
import { valueOf, WorkspaceElement } from "./workspace-element.js";
import type { ListEditor } from "./list-editor.js";
import { nextStep } from "./next-step.js";
import "./symbols-view.js";
import { tabs } from "./tabs.js";

const TABS = ["Ladder", "List", "Grafcet", "Symbols", "Configuration"] as const;
type Tab = (typeof TABS)[number];

// CodeMirror is half of the page's script, and the first view does not need it.
const listEditor = import("./list-editor.js");

class ProgramSide extends WorkspaceElement {
  static override properties = { chosen: { state: true } };
  declare private chosen?: Tab;
  protected override topics: Topic[] = ["project", "loaded"];
  private state?: string;

  static override styles = withCommonStyles(css`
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
      flex: 1 1 13em;
      flex-wrap: nowrap;
      padding: 4px 0 4px 8px;
    }
    [role="tabpanel"] {
      flex: 1;
      min-height: 0;
    }
    footer {
      max-height: 17%;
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
    [type="search"] {
      flex: 1;
      width: 6em;
    }
    .next {
      margin: 0;
      padding: 4px 10px;
      border-bottom: 1px solid var(--rule);
      background: color-mix(in srgb, var(--accent) 9%, var(--paper));
      font-size: 13px;
    }
    .warning {
      color: var(--warning);
    }
  `);

  constructor() {
    super();
    this.addEventListener("keydown", (event) => {
      if ((event.ctrlKey || event.metaKey) && event.key === "Enter" && this.tab !== "Ladder")
        this.listener(() => this.workspace.load())(event);
    });
    this.addEventListener("twido-error", (event) => this.workspace.say(event.detail.message, true));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("keydown", (event) => this.offerSearch(event), {
      signal: this.presence!.signal,
    });
    this.on("scenario", () => this.choose("Ladder"));
    this.on("view", () => {
      const { panel, isPaused } = this.workspace.view!;
      const state = `${panel.state} ${isPaused}`;
      if (state !== this.state) this.requestUpdate();
      this.state = state;
    });
  }

  /** The list has a search of its own, which also replaces, and a dialog needs the browser's. */
  private offerSearch(event: KeyboardEvent): void {
    if (
      !(event.ctrlKey || event.metaKey) ||
      event.key.toLowerCase() !== "f" ||
      event.defaultPrevented
    )
      return;
    if (event.composedPath().some((one) => one instanceof HTMLDialogElement)) return;
    event.preventDefault();
    this.renderRoot.querySelector<HTMLInputElement>("[type=search]")!.select();
  }

  private get tabs(): Tab[] {
    return TABS.filter((name) => name !== "Grafcet" || hasChart(this.workspace.diagram));
  }

  private get tab(): Tab {
    return this.tabs.find((name) => name === this.chosen) ?? "Ladder";
  }

  private choose(tab: Tab): void {
    this.chosen = tab;
  }

  private async ladder(): Promise<LadderPane> {
    this.choose("Ladder");
    await this.updateComplete;
    const pane = this.renderRoot.querySelector<LadderPane>("twido-ladder-pane")!;
    await pane.updateComplete;
    return pane;
  }

  private async show(diagnostic: Diagnostic): Promise<void> {
    if (diagnostic.file)
      return this.choose(diagnostic.message.startsWith("symbols") ? "Symbols" : "Configuration");
    if (this.tab !== "List") return (await this.ladder()).goToLine(diagnostic.line);
    await listEditor;
    this.renderRoot.querySelector<ListEditor>("twido-list-editor")!.goTo(diagnostic);
  }

  private async search(event: Event): Promise<void> {
    const typed = valueOf(event);
    (await this.ladder()).search(typed);
  }

  private problems(): TemplateResult {
    const { summary, diagnostics = [], settings = [] } = this.workspace.verdict ?? {};
    const all = [...settings, ...diagnostics].sort((a, b) => a.severity.localeCompare(b.severity));
    const figures =
      summary &&
      `No errors${all.length > 0 ? `, but ${count(all.length, "warning")}` : ""}. ${count(summary.instructions, "instruction")}; a scan takes an estimated ${summary.estimatedScanTime.toFixed(2)} ms.`;
    return html`<footer role="log" aria-label="Problems">
      <span class="muted"
        >${figures}
        ${this.workspace.isLoaded ? "" : "The controller does not have these edits yet."}</span
      >
      ${all.slice(0, 50).map((one) => html`<button @click=${() => this.show(one)}><b class=${one.severity}>${one.severity}</b>${one.file ? "" : ` line ${one.line}`}: ${one.message}</button>`)}
      ${all.length > 50 ? `… and ${all.length - 50} more.` : nothing}
    </footer>`;
  }

  override render(): TemplateResult {
    const { workspace, tab } = this;
    const canLoad = !!workspace.verdict?.summary;
    return html`<header class="row">
        ${tabs("Program", this.tabs, tab, (name) => this.choose(name))}
        <div class="row">
          <input
            type="search"
            aria-label="Search the program"
            placeholder="Search"
            title="A symbol, an address or words of a comment (Ctrl+F)"
            @input=${(event: Event) => this.search(event)}
            @keydown=${async ({ key }: KeyboardEvent) => key === "Enter" && (await this.ladder()).goToNext()}
          />
          ${workspace.isLoaded ? nothing : this.button("Apply", () => workspace.apply(), canLoad, "An online change: it keeps the memory and the mode")}
          ${this.button("Load", () => workspace.load(), canLoad, "Transfer it to the controller and start it cold (Ctrl+Enter)")}
        </div>
      </header>
      <p class="next" ?hidden=${tab !== "Ladder"}>${nextStep(workspace)}</p>
      <div role="tabpanel" aria-label=${tab}>
        <twido-ladder-pane .workspace=${workspace} ?hidden=${tab !== "Ladder"}></twido-ladder-pane>
        <twido-list-editor .workspace=${workspace} ?hidden=${tab !== "List"}></twido-list-editor>
        <twido-live-ladder
          chart
          .calls=${workspace.station}
          .diagram=${workspace.diagram}
          ?hidden=${tab !== "Grafcet"}
        ></twido-live-ladder>
        <twido-symbols
          .workspace=${workspace}
          ?hidden=${tab !== "Symbols"}
          @twido-uses=${async ({ detail }: CustomEvent<{ symbol: string }>) => (await this.ladder()).showReferences(detail.symbol)}
        ></twido-symbols>
        <twido-configuration
          .workspace=${workspace}
          ?hidden=${tab !== "Configuration"}
        ></twido-configuration>
      </div>
      <twido-debug-bar
        .workspace=${workspace}
        ?hidden=${tab === "Configuration" || tab === "Symbols"}
      ></twido-debug-bar
      >${this.problems()}`;
  }
}

define("twido-program", ProgramSide);
