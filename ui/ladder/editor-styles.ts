import { css } from "lit";

export const editorStyles = css`
  .palette {
    flex: none;
    display: flex;
    flex-wrap: wrap;
    gap: 4px 6px;
    padding: 6px 8px;
    background: var(--ground);
    border-bottom: 1px solid var(--rule);
  }
  .palette div {
    display: flex;
    background: var(--paper);
    border: 1px solid var(--rule);
    border-radius: 6px;
  }
  .palette button {
    min-height: 28px;
    padding: 0 1px;
    border-color: transparent;
  }
  .palette button[aria-disabled="true"] {
    opacity: 0.35;
  }
  .palette svg {
    display: block;
    width: 26px;
    height: 20px;
  }
  .palette path {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.4;
    stroke-linejoin: round;
  }
  .palette text {
    fill: currentColor;
    font: bold 10.5px var(--mono);
    text-anchor: middle;
  }
  .scroller:focus-visible {
    outline: none;
  }
  .drawing .dots {
    stroke: var(--rule);
    stroke-width: 3.5;
    stroke-linecap: round;
  }
  .drawing .handle {
    stroke: transparent;
    stroke-width: 14;
  }
  .drawing.current .handle:hover {
    stroke: color-mix(in srgb, var(--accent) 30%, transparent);
    cursor: pointer;
  }
  .drawing.current .header {
    fill: color-mix(in srgb, var(--accent) 15%, var(--paper));
  }
  .drawing .cursor {
    fill: color-mix(in srgb, var(--accent) 9%, transparent);
    stroke: var(--muted);
    rx: 4px;
  }
  .scroller:focus-within .cursor {
    stroke: var(--accent);
    stroke-width: 2;
  }
  .drawing .fault {
    fill: color-mix(in srgb, currentColor 10%, transparent);
    stroke: currentColor;
    stroke-dasharray: 4 3;
    rx: 4px;
  }
  .warning {
    color: var(--warning);
  }
  form {
    position: absolute;
    z-index: 1;
    display: grid;
    gap: 6px;
    padding: 8px 10px 10px;
    scroll-margin: 8px;
    background: var(--paper);
    border: 1px solid var(--rule);
    border-radius: 7px;
    box-shadow: 0 6px 20px #0004;
  }
  label {
    display: grid;
    gap: 2px;
  }
  label span,
  form .error {
    font-size: 12px;
  }
  input,
  textarea {
    width: 100%;
    resize: vertical;
  }
  .status {
    flex: none;
    display: flex;
    gap: 8px;
    align-items: center;
    justify-content: space-between;
    min-height: 33px;
    padding: 3px 10px;
    font-size: 12px;
    overflow-wrap: anywhere;
    background: var(--ground);
    border-top: 1px solid var(--rule);
  }
  .status button {
    flex: none;
    min-height: 24px;
    padding: 2px 8px;
  }
`;
