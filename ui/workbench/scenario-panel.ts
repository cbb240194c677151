// A scenario under the ladder: its tests, what they cover, and one of them step by step.

import { css, html, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { Given } from "../../host/browser/given-files.js";
import type { Link } from "../../host/browser/link.js";
import type {
  Frame,
  ScenarioCalls,
  ScenarioReport,
  TestOutcome,
} from "../../host/browser/scenario.worker.js";
import { formatTime } from "../../host/browser/text.js";
import { scenarioLink } from "../../host/browser/workbench-links.js";
import { define, emit } from "../shared/define.js";
import { drawer, withCommonStyles } from "./common-styles.js";
import { WorkspaceElement } from "./workspace-element.js";

/** What the ladder is to show. The gaps are lines of `list`. */
export interface ScenarioMarks {
  list?: string;
  coverage?: ReadonlyMap<number, string>;
  frame?: Frame;
}

interface Stepping {
  test: TestOutcome;
  frames: Frame[];
  at: number;
}

class ScenarioPanel extends WorkspaceElement {
  static override properties = {
    given: { attribute: false },
    ...Object.fromEntries(
      ["report", "stepping", "link", "problem"].map((name) => [name, { state: true }]),
    ),
  };
  declare given: Given;
  declare private report?: ScenarioReport & { list: string };
  declare private stepping?: Stepping;
  /** While it is at work. */
  declare private link?: Link<ScenarioCalls>;
  declare private problem?: string;

  static override styles = withCommonStyles(css`
    :host {
      ${drawer}
    }
    .row {
      padding: 2px 10px;
    }
    .row > :first-child {
      flex: 1 1 12em;
      overflow-wrap: anywhere;
    }
    button {
      min-height: 24px;
      padding: 0 8px;
    }
    :host([brief]) section {
      display: none;
    }
    /* So that Next stays under the pointer. */
    .step {
      height: 6em;
    }
    section {
      overflow: auto;
    }
    p {
      margin: 0 10px 4px;
      white-space: pre-wrap;
      overflow-wrap: anywhere;
    }
    .passed {
      color: var(--live);
    }
  `);

  override updated(changed: PropertyValues): void {
    if (changed.has("given")) void this.run();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stop();
  }

  private stop(): void {
    this.link?.close();
    this.link = undefined;
  }

  /** Undefined if it was stopped, or went wrong. */
  private async ask<T>(
    work: (calls: Link<ScenarioCalls>["calls"]) => Promise<T>,
  ): Promise<T | undefined> {
    this.stop();
    const link = (this.link = scenarioLink());
    this.problem = undefined;
    try {
      return await work(link.calls);
    } catch (error) {
      if (link === this.link) this.problem = (error as Error).message;
      return undefined;
    } finally {
      if (link === this.link) this.stop();
    }
  }

  private async run(): Promise<void> {
    const { source } = this.workspace.project;
    this.report = undefined;
    this.showTests();
    const report = await this.ask((calls) => calls.run(this.given, source));
    if (!report) return;
    this.report = { ...report, list: source.list };
    this.showTests();
  }

  private showTests(): void {
    const { report } = this;
    this.stepping = undefined;
    emit(this, "twido-marks", { list: report?.list, coverage: report && new Map(report.gaps) });
  }

  private async stepThrough(test: TestOutcome, index: number): Promise<void> {
    const frames = await this.ask((calls) =>
      calls.frames(this.given, this.workspace.project.source, index),
    );
    if (frames?.length) await this.step({ test, frames, at: 0 });
  }

  private async step(stepping: Stepping): Promise<void> {
    const frame = stepping.frames[stepping.at]!;
    this.stepping = stepping;
    await this.workspace.hold(frame.snapshot);
    emit(this, "twido-marks", { frame });
  }

  private drawStep(stepping: Stepping): TemplateResult {
    const { test, frames, at } = stepping;
    const { title, time } = frames[at]!;
    const isLast = at === frames.length - 1;
    const text = (isLast && test.text) || test.name;
    return html`<div class="row">
        <span role="status"
          ><b>${at + 1} of ${frames.length}</b>, at ${formatTime(time)}: after ${title}</span
        >
        ${this.button("Back", () => this.step({ ...stepping, at: at - 1 }), at > 0)}
        ${this.button("Next", () => this.step({ ...stepping, at: at + 1 }), !isLast)}
        ${this.button("Last", () => this.step({ ...stepping, at: frames.length - 1 }), !isLast)}
        ${this.button("All tests", () => this.showTests())}
      </div>
      <section class="step" aria-label="Test" tabindex="0">
        <p class=${isLast && !test.passed ? "error" : "muted"}>${text}</p>
      </section>`;
  }

  private drawTest(test: TestOutcome, index: number): TemplateResult {
    const { name, passed, text, hasSteps } = test;
    return html`<div class="row">
        <span
          ><b class=${passed ? "passed" : "error"}>${passed ? "passed" : "failed"}</b> ${name}</span
        >
        ${hasSteps ? this.button("Step through", () => this.stepThrough(test, index)) : nothing}
      </div>
      ${text ? html`<p class="muted">${text}</p>` : nothing}`;
  }

  override render(): TemplateResult {
    const { workspace, report, link, problem, stepping } = this;
    if (stepping) return this.drawStep(stepping);
    const passed = report?.tests.filter((one) => one.passed).length;
    const isStale = report?.list !== workspace.project.source.list;
    const outcome =
      report &&
      `${passed} of ${report.tests.length} passed${isStale ? ", before your edits" : `, covering ${report.summary}`}.`;
    return html`<div class="row">
        <span role="status"><b>${this.given.main}</b> ${link ? "is running…" : outcome}</span>
        ${link ? this.button("Stop the tests", () => this.stop()) : this.button("Run again", () => this.run())}
        ${this.button("Close", () => workspace.openScenario(undefined))}
      </div>
      <section aria-label="Tests" tabindex="0">
        ${problem ? html`<p class="error">${problem}</p>` : nothing}
        ${report?.tests.map((test, index) => this.drawTest(test, index))}
        ${report?.warnings.map((text) => html`<p class="muted">${text}</p>`)}
      </section>`;
  }
}

define("twido-scenario-panel", ScenarioPanel);
