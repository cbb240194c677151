import { css } from "lit";

export const viewStyles = css`
  p {
    margin: 0 16px 16px;
  }
  .drawing .bit {
    fill: var(--muted);
    font-size: 10px;
  }
  .drawing rect.forced {
    fill: var(--warning);
    rx: 3px;
  }
  .drawing text.forced {
    fill: var(--paper);
    font-weight: bold;
  }
  .drawing .stopped,
  .drawing.halted .header {
    fill: color-mix(in srgb, #f5b800 26%, var(--paper));
  }
  .drawing .stopped {
    stroke: var(--warning);
    stroke-width: 1.5;
    rx: 4px;
  }
  .drawing .break {
    fill: var(--error);
  }
  button.spot,
  button.gutter {
    position: absolute;
    min-height: 0;
    max-width: none;
    padding: 0;
    background: none;
    border-color: transparent;
    outline-offset: -2px;
  }
  button.spot[aria-expanded="true"] {
    border-color: var(--accent);
  }
  button.gutter {
    inset: 0 auto auto 1px;
    width: 24px;
    height: 24px;
    display: grid;
    place-items: center;
    border: none;
  }
  .gutter::before {
    content: "";
    width: 12px;
    height: 12px;
    border: 1.5px solid var(--rule);
    border-radius: 50%;
  }
  .gutter:hover::before {
    border-color: var(--error);
  }
  .gutter[aria-pressed="true"]::before {
    border-color: var(--error);
    background: var(--error);
  }
  .menu {
    position: absolute;
    z-index: 1;
    display: grid;
    width: 220px;
    padding: 4px;
    background: var(--paper);
    border: 1px solid var(--rule);
    border-radius: 7px;
    box-shadow: 0 6px 20px #0004;
  }
  .menu div {
    padding: 3px 9px;
    font-size: 12px;
    overflow-wrap: anywhere;
  }
  .menu button {
    display: flex;
    justify-content: space-between;
    border-color: transparent;
  }
  kbd {
    color: var(--muted);
    font-family: var(--mono);
  }
`;
