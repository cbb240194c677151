// The styles that every part of the workbench has.

import { css, type CSSResult } from "lit";
import { controls, theme } from "../shared/theme.js";

const layout = css`
  :host {
    display: block;
    /* Where it is a grid, wide content must not stretch it. */
    grid-template-columns: minmax(0, 1fr);
  }
  textarea {
    width: 100%;
    white-space: pre;
    resize: vertical;
  }
  .compact :is(button, input, select) {
    min-height: 26px;
    padding: 1px 7px;
  }
  .compact .row {
    flex-wrap: nowrap;
    gap: 4px;
  }
  [role="tablist"] {
    display: flex;
    flex-wrap: wrap;
  }
  [role="tab"] {
    border: 0;
    border-bottom: 2px solid transparent;
    border-radius: 0;
    background: none;
    padding: 7px 11px;
    color: var(--muted);
    outline-offset: -2px;
  }
  [role="tab"][aria-selected="true"] {
    border-color: var(--accent);
    color: var(--ink);
    font-weight: 600;
  }
`;

/** What opens under the ladder. */
export const drawer = css`
  flex: none;
  display: flex;
  flex-direction: column;
  max-height: 36%;
  border-top: 1px solid var(--rule);
  font-size: 13px;
`;

export const withCommonStyles = (own: CSSResult): CSSResult[] => [theme, controls, layout, own];
