// A row of tabs, with the arrow keys that go with one.

import { css, html, type TemplateResult } from "lit";

export const tabStyles = css`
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

export function tabs<Name extends string>(
  label: string,
  names: readonly Name[],
  chosen: Name,
  choose: (name: Name) => void,
): TemplateResult {
  const onKey = ({ key, currentTarget }: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: names.length - 1 }[key];
    if (!step) return;
    const next = (currentTarget as HTMLElement).children[
      (names.indexOf(chosen) + step) % names.length
    ] as HTMLElement;
    next.focus();
    next.click();
  };
  return html`<div role="tablist" aria-label=${label} @keydown=${onKey}>
    ${names.map((name) => html`<button role="tab" aria-selected=${name === chosen} tabindex=${name === chosen ? 0 : -1} @click=${() => choose(name)}>${name}</button>`)}
  </div>`;
}
