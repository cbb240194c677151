// Modes, power and the pace of virtual time.

import { css, html, nothing, type TemplateResult } from "lit";
import { formatTime } from "../../host/browser/text.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import type { Topic } from "./workspace.js";
import { WorkspaceElement, options, valueOf } from "./workspace-element.js";

const SPEEDS = [0.01, 0.1, 0.5, 1, 2, 10, 60, 1000, Infinity];
const POWER_CUT = "1s";

const speedName = (speed: number): string =>
  speed === Infinity ? "Flat out" : speed === 1 ? "Real time" : `${speed}×`;

class RunBar extends WorkspaceElement {
  protected override topics: Topic[] = ["view"];
  private sample = { wall: 0, time: 0, reached: 0 };

  static override styles = withCommonStyles(css`
    :host {
      display: flex;
      flex-wrap: wrap;
      gap: 6px 18px;
      align-items: center;
    }
    .state {
      min-width: 5em;
      padding: 0 2px;
      font-weight: 700;
      color: var(--muted);
    }
    .state::before {
      content: "● ";
    }
    .RUN {
      color: var(--live);
    }
    .STOP {
      color: var(--warning);
    }
    .HALT {
      color: var(--error);
    }
    [name="RUN"] {
      border-color: var(--live);
      background: var(--live);
      color: var(--paper);
      font-weight: 700;
    }
    [name="Power cut"] {
      margin-left: 10px;
      border: 1px dashed var(--error);
      color: var(--error);
    }
    .clock {
      margin-left: auto;
      font-variant-numeric: tabular-nums;
    }
  `);

  /** Measured over a second of wall time. */
  private reached(time: number): number {
    const wall = performance.now();
    const { sample } = this;
    if (wall - sample.wall > 1000)
      this.sample = {
        wall,
        time,
        reached: Math.max((time - sample.time) / (wall - sample.wall), 0),
      };
    return this.sample.reached;
  }

  override render(): TemplateResult | typeof nothing {
    const { station, view } = this.workspace;
    if (!view) return nothing;
    const { time, scans, speed, isPaused, isBehind } = view;
    const { state } = view.panel;
    const hasProgram = state !== "OFF" && state !== "NO_CONFIG";
    const reached = this.reached(time).toLocaleString("en", { maximumSignificantDigits: 2 });
    const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
    return html`<div class="row" role="group" aria-label="Mode">
        <span class="state ${state}" role="status" aria-label="State"
          >${state.replace("_", " ")}</span
        >
        ${this.button("RUN", () => this.workspace.run(), state !== "OFF", "Run the program that is on the screen")}
        ${this.button("STOP", () => station.stop(), hasProgram, "Stop the program")}
        ${this.button("INIT", () => station.init(), hasProgram, "Initialise the memory, and stop")}
        ${this.button("Power cut", () => station.powerCut(POWER_CUT), state !== "OFF", `Cut the power for ${POWER_CUT}, for a warm start`)}
      </div>
      <div class="row" role="group" aria-label="Time">
        <button
          aria-pressed=${isPaused}
          title="Hold virtual time still"
          @click=${this.listener(() => (isPaused ? station.resume() : station.pause()))}
        >
          Pause
        </button>
        ${this.button("One scan", () => Promise.all([station.pause(), station.scan()]), state !== "OFF", "Pause, and run one scan")}
        <select
          aria-label="Speed"
          @change=${this.listener((event) => station.setSpeed(Number(valueOf(event))))}
        >
          ${options(
            speeds.map((one) => [String(one), speedName(one)]),
            speed,
          )}
        </select>
      </div>
      <span class="clock muted" role="timer" aria-label="Virtual time">
        ${!isPaused && (isBehind || speed === Infinity) ? `${isBehind ? "behind: " : ""}${reached}× · ` : ""}${isPaused || speed < 1 ? formatTime(time) : formatTime(Math.floor(time / 1000) * 1000)}
        · ${scans.toLocaleString("en")} scans
      </span>`;
  }
}

define("twido-run-bar", RunBar);
