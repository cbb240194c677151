// A question as a form beside the cursor.

import { html, nothing, type TemplateResult } from "lit";
import type { Area } from "./drawing.js";
import { drawField, type Question } from "./editor-prompts.js";
import { keyOf } from "./editor-tools.js";
import { MARGIN } from "./rung-window.js";

const WIDTHS = { narrow: 270, wide: 520 };

interface Asking {
  cursor: Area;
  scroller: HTMLElement;
  /** Why the last answer was not taken. */
  notice: string;
  /** With no answers, it is cancelled. */
  close(answers?: string[]): void;
}

export function drawForm(
  question: Question,
  { cursor, scroller, notice, close }: Asking,
): TemplateResult {
  const { title, fields, verb = "OK", isWide } = question;
  const { clientWidth: room, scrollLeft } = scroller;
  const width = Math.min(WIDTHS[isWide ? "wide" : "narrow"], room - 2 * MARGIN);
  const left = Math.max(
    scrollLeft + MARGIN,
    isWide ? 0 : Math.min(cursor.x, scrollLeft + room - width - MARGIN),
  );
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const controls = (event.target as Element).querySelectorAll<HTMLInputElement>(
      "input, select, textarea",
    );
    close([...controls].map(({ value }) => value));
  };
  const onKey = (event: KeyboardEvent): void => {
    const key = keyOf(event);
    const isInChoice = (event.target as Element).localName === "select";
    if (key === "Escape") close();
    else if (key === "Ctrl+Enter" || (key === "Enter" && isInChoice))
      (event.currentTarget as HTMLFormElement).requestSubmit();
    else return;
    event.preventDefault();
  };
  return html`<form
    .style="left:${left}px;top:${isWide ? 26 : cursor.y + cursor.height + 3}px;width:${width}px"
    @submit=${onSubmit}
    @keydown=${onKey}
  >
    ${title ? html`<p>${title}</p>` : nothing} ${fields.map(drawField)}
    ${notice ? html`<div class="error">${notice}</div>` : nothing}
    <div class="row">
      <button class="primary">${verb}</button>
      <button type="button" @click=${() => close()}>Cancel</button>
    </div>
  </form>`;
}

export function focusForm(root: ParentNode): void {
  const field = root.querySelector<HTMLInputElement>("form :is(input, textarea)");
  field?.focus({ preventScroll: true });
  if (field?.localName === "input" && field.value !== "%") field.select();
  field?.form!.scrollIntoView({ block: "nearest", inline: "nearest" });
}
