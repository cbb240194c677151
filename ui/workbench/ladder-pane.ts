// The project's ladder: its editor, fed by the controller, with search, cross references, Why? and scenarios.

import { css, html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import type { Declared } from "../../core/ladder/index.js";
import { referencesTo, search } from "../../host/browser/ladder-editing.js";
import type { Frame } from "../../host/browser/scenario.worker.js";
import { count } from "../../host/browser/text.js";
import "../ladder/ladder-editor.js";
import type { LadderEditor } from "../ladder/ladder-editor.js";
import { LadderFeed } from "../ladder/ladder-feed.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import {
  drawFindings,
  type Findings,
  findingsStyles,
  type Row,
  rowOf,
  rowsOfWhy,
} from "./findings.js";
import "./scenario-panel.js";
import type { ScenarioMarks } from "./scenario-panel.js";
import { isSame, type Topic } from "./workspace.js";
import { WorkspaceElement } from "./workspace-element.js";

type Asked = CustomEvent<{ operand: string }>;

const NOT_THE_EDITS =
  "This is of the program in the controller. Press RUN to ask about your edits.";

/** What one wants explained of a block. */
const RESULTS: Record<string, string> = {
  TM: ".Q",
  C: ".D",
  R: ".F",
  DR: ".S",
  FC: ".D",
  VFC: ".V",
  SC: ".0",
  SBR: ".0",
  PWM: ".R",
  PLS: ".Q",
  MSG: ".D",
};

export class LadderPane extends WorkspaceElement {
  static override properties = {
    findings: { state: true },
    chosen: { state: true },
    marks: { state: true },
  };
  declare private findings?: Findings;
  declare private chosen?: Row;
  declare private marks?: ScenarioMarks;
  protected override topics: Topic[] = ["project", "loaded", "notice", "scenario"];
  protected override isLarge = true;
  private readonly feed: LadderFeed = new LadderFeed(this);
  private debugging: { breakpoints: number[]; stoppedAt?: number } = { breakpoints: [] };
  /** The findings are places in this list. */
  private searched?: string;

  static override styles = [
    ...withCommonStyles(css`
      :host {
        display: flex;
        flex-direction: column;
        height: 100%;
      }
      twido-ladder-editor {
        flex: 1;
      }
    `),
    findingsStyles,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    const { workspace } = this;
    this.feed.follow(workspace.station);
    this.on("notice", () => workspace.lost && this.feed.follow(undefined));
    this.on("view", () => {
      const debugging = {
        breakpoints: workspace.breakpointLines,
        stoppedAt: workspace.view?.position?.line,
      };
      if (isSame(debugging, this.debugging)) return;
      this.debugging = debugging;
      this.requestUpdate();
    });
  }

  override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    return this.editor?.updateComplete;
  }

  private get editor(): LadderEditor {
    return this.renderRoot.querySelector("twido-ladder-editor")!;
  }

  goToLine(line: number): void {
    const at = this.editor.cursorOfLine(line, "listed");
    if (at) this.editor.goTo(at);
  }

  search(typed: string): void {
    const { draft, declarations } = this.editor;
    const rows = search(draft.rungs, declarations, typed).map(rowOf);
    this.show(
      typed.trim()
        ? { title: `${count(rows.length, "place")} with "${typed.trim()}"`, rows }
        : undefined,
    );
  }

  goToNext(): void {
    const rows = this.findings?.rows.filter(({ at }) => at) ?? [];
    if (rows.length > 0) this.choose(rows[(rows.indexOf(this.chosen!) + 1) % rows.length]);
  }

  showReferences(operand: string): void {
    const { draft, declarations } = this.editor;
    const addresses = declarations.addressesIn(operand);
    const rows = addresses
      .flatMap((one) => referencesTo(draft.rungs, declarations, one))
      .map(rowOf);
    const names = addresses.map((one) => declarations.legend.describe(one).symbol ?? one);
    this.show({ title: `${count(rows.length, "use")} of ${names.join(", ")}`, rows });
  }

  /** It goes on to the first contact or comparison that decides it. */
  private async showWhy(operand: string): Promise<void> {
    const { editor, workspace } = this;
    const [first = operand] = editor.declarations.addressesIn(operand);
    const address = first + (RESULTS[/^%([A-Z]+)\d+$/.exec(first)?.[1] ?? ""] ?? "");
    const { text } = await workspace.station.why(address).catch((error: Error) => {
      throw workspace.isLoaded ? error : new Error(`${error.message}\n${NOT_THE_EDITS}`);
    });
    const rows = rowsOfWhy(text, (line) => editor.cursorOfLine(line, "running"));
    if (!workspace.isLoaded) rows.push({ text: NOT_THE_EDITS });
    this.show({ title: `Why? ${rows[0]!.text}`, rows: rows.slice(1) });
    const isTest = ({ at }: Row): boolean => {
      const rung = at && editor.draft.rungs[at.rung];
      const elements = rung?.form === "ladder" ? rung.elements : [];
      return elements.some(
        (one) => "modifier" in one && one.row === at!.row && one.column === at!.column,
      );
    };
    const deciding = rows.find((row) => row.depth! > 1 && isTest(row)) ?? rows.find(({ at }) => at);
    if (deciding) this.choose(deciding);
  }

  private show(findings?: Findings): void {
    [this.findings, this.chosen] = [findings, undefined];
    this.searched = this.workspace.project.source.list;
  }

  private choose(row?: Row): void {
    if (!row) return this.show();
    this.chosen = row;
    // Once the findings have taken their room.
    void this.updateComplete.then(() => this.editor.goTo(row.at!));
  }

  /** A restored controller does not know what its last scan saw, but the frame does. */
  private isHeldAt({ scans }: Frame): boolean {
    return this.workspace.view?.scans === scans && !this.feed.seen.observations?.length;
  }

  override render(): TemplateResult {
    const { workspace, debugging, feed } = this;
    const { source } = workspace.project;
    const findings = this.searched === source.list ? this.findings : undefined;
    const [base] = workspace.hardware?.units ?? [];
    const terminals = (side: "inputs" | "outputs"): string[] =>
      base?.[side].map(({ address }) => address) ?? [];
    const { scenario } = workspace;
    const { list, coverage, frame } = (scenario && this.marks) ?? {};
    const editor = html`<twido-ladder-editor
      .list=${source.list}
      .symbols=${source.symbols}
      .comments=${source.comments}
      .objects=${source.objects}
      .diagnostics=${workspace.verdict?.diagnostics}
      .terminals=${{ inputs: terminals("inputs"), outputs: terminals("outputs") }}
      .running=${workspace.diagram}
      .seen=${frame && this.isHeldAt(frame) ? { ...feed.seen, observations: frame.observations } : feed.seen}
      .coverage=${list === source.list ? coverage : undefined}
      .breakpoints=${debugging.breakpoints}
      .stoppedAt=${debugging.stoppedAt}
      @twido-list=${({ detail }: CustomEvent<{ list: string }>) => workspace.edit({ list: detail.list })}
      @twido-declare=${({ detail }: CustomEvent<Declared>) => workspace.edit(detail)}
      @twido-breakpoint=${({ detail }: CustomEvent<{ line: number }>) => workspace.toggleBreakpoint(detail.line)}
      @twido-references=${({ detail }: Asked) => this.showReferences(detail.operand)}
      @twido-why=${this.listener(({ detail }: Asked) => this.showWhy(detail.operand))}
    ></twido-ladder-editor>`;
    return html`${keyed(workspace.opened, editor)}
    ${scenario ? html`<twido-scenario-panel ?brief=${!!findings} .workspace=${workspace} .given=${scenario} @twido-marks=${({ detail }: CustomEvent<ScenarioMarks>) => (this.marks = detail)}></twido-scenario-panel>` : nothing}
    ${findings ? drawFindings(findings, this.chosen, (row) => this.choose(row)) : nothing}`;
  }
}

define("twido-ladder-pane", LadderPane);
