// The line under the editor: where the cursor is, what is wrong there, and what can be asked about it.

import { html, nothing, type TemplateResult } from "lit";
import type { EditorInput } from "./editor-input.js";
import type { Editing } from "./editor-prompts.js";
import type { Remark } from "./editor-rung.js";
import { type LiveCommand, toolOf } from "./editor-tools.js";
import { nameOf } from "./element-spots.js";

export function drawStatus(
  { draft, declarations }: Editing,
  input: EditorInput,
  remark?: Remark,
): TemplateResult {
  const { held, notice, requests, zoom } = input;
  const { cursor, rung, element } = draft;
  const operand = element && "operand" in element ? element.operand : "";
  const comments = declarations
    .addressesIn(operand)
    .flatMap((one) => declarations.commentOf(one) ?? []);
  const what = element ? [nameOf(element, declarations.legend), ...comments].join(", ") : "empty";
  const where =
    rung.form === "list" ? "list" : `row ${cursor.row + 1}, column ${cursor.column + 1}: ${what}`;
  const ask = (command: LiveCommand, label: string): unknown =>
    requests[command]
      ? html`<button @click=${() => input.use(toolOf(command))}>${label}</button>`
      : nothing;
  return html`<div class="status">
    <div id="status" role="status">
      <span class="muted">Rung ${cursor.rung}, ${where}.</span>
      ${held && !notice ? html`<b>Click a cell for the ${held.name.toLowerCase()}, or press Escape.</b>` : html`<span class=${notice ? "error" : (remark?.role ?? "")}>${notice || remark?.text}</span>`}
    </div>
    ${ask("why", "Why?")}${ask("references", "Uses")}
    <button
      aria-haspopup="menu"
      title="Or right-click"
      @click=${(event: Event) => input.openMenu(event)}
    >
      Menu
    </button>
    <button aria-label="Zoom out" title="Zoom out (Ctrl+−)" @click=${() => input.stepZoom(-1)}>
      −
    </button>
    ${zoom === 1 ? nothing : html`<button title="Fit (Ctrl+0)" @click=${() => input.stepZoom(0)}>${Math.round(zoom * 100)}%</button>`}
    <button aria-label="Zoom in" title="Zoom in (Ctrl++)" @click=${() => input.stepZoom(1)}>
      +
    </button>
  </div>`;
}
