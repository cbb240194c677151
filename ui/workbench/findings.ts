// The list under the ladder: what a search found, the uses of an object, or why it has its value.

import { css, html, nothing, type TemplateResult } from "lit";
import type { Cursor, Finding } from "../../core/ladder/index.js";
import { drawer } from "./common-styles.js";

export interface Row {
  at?: Cursor;
  depth?: number;
  use?: string;
  text: string;
  more?: string;
}

export interface Findings {
  title: string;
  rows: Row[];
}

const MOST_ROWS = 200;

export const rowOf = ({ at, use, text, address, comment }: Finding): Row => ({
  ...{ at, text, use: use === "title" ? undefined : use },
  more: [address === text ? "" : address, comment].filter(Boolean).join(" · "),
});

/** Each statement of an explanation leads to the element on its line. */
export function rowsOfWhy(text: string, cursorOfLine: (line: number) => Cursor | undefined): Row[] {
  return text.split("\n").map((statement) => {
    const [, indent, place, line, rest] = /^( *)(line (\d+): )?(.*)/.exec(statement)!;
    const at = line ? cursorOfLine(Number(line)) : undefined;
    return { at, depth: indent!.length / 2, text: at ? rest! : (place ?? "") + rest! };
  });
}

export function drawFindings(
  { title, rows }: Findings,
  chosen: Row | undefined,
  choose: (row?: Row) => void,
): TemplateResult {
  const item = (row: Row): TemplateResult => {
    const { at, depth = 0, use, text, more } = row;
    const content = html`<span class="muted place">${at ? `Rung ${at.rung}` : ""}</span>
      <span .style="padding-left:${depth * 0.8}em">
        ${use ? html`<span class=${use}>${use}</span>` : nothing} ${text}
        <span class="muted">${more}</span>
      </span>`;
    return html`<li>
      ${at ? html`<button aria-current=${row === chosen} @click=${() => choose(row)}>${content}</button>` : html`<div>${content}</div>`}
    </li>`;
  };
  return html`<section class="findings" aria-label="Findings">
    <div class="row">
      <b role="status">${title}</b><button @click=${() => choose()}>Close</button>
    </div>
    <ul tabindex="0">
      ${rows.slice(0, MOST_ROWS).map(item)}
      ${rows.length > MOST_ROWS ? html`<li><div>… and ${rows.length - MOST_ROWS} more.</div></li>` : nothing}
    </ul>
  </section>`;
}

export const findingsStyles = css`
  .findings {
    ${drawer}
  }
  .findings .row {
    flex-wrap: nowrap;
    justify-content: space-between;
    padding: 3px 10px;
  }
  .findings button {
    min-height: 24px;
    padding: 0 8px;
  }
  .findings ul {
    margin: 0;
    padding: 0;
    overflow: auto;
    list-style: none;
  }
  .findings li > * {
    display: flex;
    align-items: baseline;
    width: 100%;
    padding: 2px 10px;
    border: 0;
    border-radius: 0;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
    outline-offset: -2px;
  }
  .findings li > button:is(:hover, [aria-current="true"]) {
    background: color-mix(in srgb, var(--accent) 12%, var(--paper));
  }
  .place {
    flex: none;
    min-width: 5em;
  }
  .writes {
    font-weight: 600;
  }
`;
