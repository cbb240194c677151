// The application's machine, as the YAML that a file would hold.

import { css, html, type TemplateResult } from "lit";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import { isSame } from "./workspace.js";
import { valueOf, WorkspaceElement } from "./workspace-element.js";

const EXAMPLE = "start: { type: button, input: I0.0 }\nfan: { type: motor, forward: Q0.0 }";

class MachineEditor extends WorkspaceElement {
  private text = "";
  /** The machine that the text stands for, and why it does not yet, if it cannot be read. */
  private machine?: unknown;
  private problem?: string;

  static override styles = withCommonStyles(css`
    .error {
      white-space: pre-wrap;
    }
  `);

  override willUpdate(): void {
    const { machine } = this.workspace.project.source;
    if (isSame(machine, this.machine)) return;
    this.machine = machine;
    void this.workspace.attempt(async () => {
      [this.text, this.problem] = [await this.workspace.tools.machineToYaml(machine), undefined];
      this.requestUpdate();
    });
  }

  private async read(text: string): Promise<void> {
    this.text = text;
    const { machine, problem } = await this.workspace.tools.machineFromYaml(text);
    if (text !== this.text) return;
    this.problem = problem;
    if (machine) this.workspace.edit({ machine: (this.machine = machine) });
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const messages = (this.workspace.verdict?.settings ?? []).map(({ message }) => message);
    const faults = this.problem ? [this.problem] : messages.filter((one) => /^machine\b/.test(one));
    return html`<textarea
        class="mono"
        aria-label="Machine"
        rows="14"
        spellcheck="false"
        placeholder=${EXAMPLE}
        .value=${this.text}
        @input=${this.listener((event) => this.read(valueOf(event)))}
      ></textarea>
      ${faults.map((fault) => html`<div class="error mono">${fault}</div>`)}`;
  }
}

define("twido-machine-editor", MachineEditor);
