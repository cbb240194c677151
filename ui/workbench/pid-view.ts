// The PID loops: their states, values and trends, and the plant that closes each (p.452–455).

import { css, html, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { formatTime } from "../../host/browser/text.js";
import type { Loop } from "../../host/station/pid-loops.js";
import type { Series } from "../../host/station/recording.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import { fieldsOf, options, valueOf } from "./workspace-element.js";
import { RecordingElement } from "./recording-element.js";

const STATES: Record<number, string> = {
  0: "Not running, or in manual",
  0x2000: "Controlling",
  0x4000: "At the setpoint",
  0x1000: "Tuned",
  0x100: "Tuning 1: waiting for a steady measure",
  0x200: "Tuning 2: first step",
  0x400: "Tuning 3: back to rest",
  0x800: "Tuning 4: second step",
  0x8001: "Bad mode",
  0x8002: "The conversion's ends are equal",
  0x8003: "The output limits are crossed",
  0x8004: "The tuning limit is off the scale",
  0x8005: "The tuning limit is out of range",
  0x8006: "The setpoint is off the scale",
  0x8007: "The setpoint is out of range",
  0x8008: "The action differs from the one found by tuning",
  0x8009: "The measure reached the tuning limit",
  0x800a: "The tuning step had too little effect, or did not settle",
  0x800b: "Kp came out as 0",
  0x800c: "The sampling period is too long for this process",
  0x800d: "The delay came out negative",
  0x800e: "The process did not behave the same way twice",
  0x800f: "The delay is under a 20th of the time constant",
  0x8010: "The delay is over half the time constant",
  0x8011: "Kp is too large",
  0x8012: "Ti is too large",
  0x8013: "Td is too large",
};
const LABELS = {
  setpoint: "Setpoint",
  measure: "Measure",
  output: "Output",
  kp: "Kp (0.01)",
  ti: "Ti (0.1 s)",
  td: "Td (0.1 s)",
  sampling: "Ts (10 ms)",
};
const TRACED = ["setpoint", "measure", "output"] as const;

/** The measure is shown in the setpoint's units. */
const shownAs = ({ conversion }: Loop, name: string, word: number): number =>
  name === "measure" ? Math.round(conversion.offset + conversion.scale * word) : word;

class PidView extends RecordingElement {
  private loops: Loop[] = [];
  private chosen = 0;
  private history: { time: number; state: number }[] = [];
  protected override span = 600_000;

  static override styles = withCommonStyles(css`
    :host {
      display: grid;
      gap: 10px;
    }
    .figures {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(88px, 1fr));
      gap: 8px;
      align-items: end;
    }
    .figures label,
    .figures > div {
      display: grid;
      font-size: 12px;
      color: var(--muted);
    }
    .figures input,
    output {
      width: 100%;
      min-height: 30px;
      font: 600 14px/22px var(--mono);
      color: var(--ink);
    }
    output {
      padding: 4px 0;
    }
    fieldset {
      min-width: 0;
      margin: 0;
      border: 1px solid var(--rule);
      border-radius: 6px;
    }
    ol {
      margin: 0;
      padding: 0;
      list-style: none;
      font-size: 12px;
    }
  `);

  private get loop(): Loop | undefined {
    return this.loops[this.chosen] ?? this.loops[0];
  }

  protected async addresses(): Promise<string[]> {
    this.loops = await this.workspace.station.loops();
    return TRACED.flatMap((name) => this.loop?.parameters[name].address ?? []);
  }

  protected override async fetch(): Promise<void> {
    this.loops = await this.workspace.station.loops();
    await super.fetch();
    const [time, state] = [this.workspace.view!.time, this.loop?.state ?? 0];
    // Controlling and being at the setpoint alternate too often to list.
    const kind = state === 0x4000 ? 0x2000 : state;
    this.history = this.history.filter((entry) => entry.time <= time).slice(0, 6);
    if (kind !== this.history[0]?.state) this.history.unshift({ time, state: kind });
  }

  private curve(loop: Loop, name: (typeof TRACED)[number]): Series {
    const { address, value } = loop.parameters[name];
    const now = this.workspace.view!.time;
    const { times, values } = this.series.find(({ label }) => label === address) ?? {
      times: [Math.max(now - this.span, 0), now],
      values: [value, value],
    };
    return {
      label: LABELS[name],
      isBit: false,
      times,
      values: values.map((word) => shownAs(loop, name, word)),
    };
  }

  private figure(loop: Loop, name: keyof typeof LABELS): TemplateResult {
    const { address, value } = loop.parameters[name];
    const shown = shownAs(loop, name, value);
    if (!address?.startsWith("%MW") || name === "measure" || name === "output") {
      return html`<div>
        ${LABELS[name]}<output aria-live="off" aria-label=${LABELS[name]}>${shown}</output>
      </div>`;
    }
    return html`<label
      >${LABELS[name]}<input
        .value=${String(shown)}
        inputmode="numeric"
        @change=${this.listener((event) => this.workspace.station.set(address, valueOf(event)))}
    /></label>`;
  }

  private plant({ plant, part, drive, parameters }: Loop): TemplateResult {
    const { workspace } = this;
    const measure = parameters.measure.address!;
    const attach = async (event: Event): Promise<void> => {
      const { gain, ambient, timeConstant = "", delay } = fieldsOf(event);
      const model = {
        drive: plant?.drive ?? drive,
        measure,
        gain: Number(gain),
        ambient: Number(ambient),
        timeConstant,
        delay,
      };
      await workspace.station.plant(model);
      workspace.update({
        plants: [
          ...(workspace.project.plants ?? []).filter((one) => one.measure !== measure),
          model,
        ],
      });
    };
    const input = (name: string, label: string, value: unknown): TemplateResult =>
      html`<label>${label}<input name=${name} required value=${String(value)} /></label>`;
    return html`<fieldset>
      <legend>
        Plant${plant ? `: ${plant.drive} drives ${measure}` : part ? `: none; the machine's ${part} gives the measure` : ": none, so the loop is open"}
      </legend>
      ${keyed(
        JSON.stringify(plant),
        html`<form class="figures" @submit=${this.listener(attach)}>
          ${input("gain", "Gain", plant?.gain ?? (drive.includes("W") ? 1 : 10_000))}${input("timeConstant", "Time constant", plant?.timeConstant ?? "60s")}
          ${input("delay", "Delay", plant?.delay ?? "5s")}${input("ambient", "Ambient", plant?.ambient ?? 0)}
          <button>${plant ? "Replace" : "Attach"}</button>
        </form>`,
      )}
    </fieldset>`;
  }

  override render(): TemplateResult {
    const { loop, loops } = this;
    if (!loop)
      return html`<p class="muted">
        This application has no PID loop. Add PID0 under Configuration, Blocks and constants, or
        open the Oven example.
      </p>`;
    const choose = (event: Event): void => {
      [this.chosen, this.history] = [Number(valueOf(event)), []];
      this.record(true);
    };
    return html`<div class="row">
        <select aria-label="Loop" @change=${choose}>
          ${options(
            loops.map(({ name }, at) => [String(at), name]),
            this.chosen,
          )}
        </select>
        ${this.spanChooser()}
        <b class=${loop.state & 0x8000 ? "error" : ""} role="status" aria-label="PID state"
          >${STATES[loop.state]}</b
        >
        <span class="muted mono">16#${loop.state.toString(16).toUpperCase().padStart(4, "0")}</span>
      </div>
      <div class="figures">
        ${(Object.keys(LABELS) as (keyof typeof LABELS)[]).map((name) => this.figure(loop, name))}
      </div>
      <twido-chart
        .series=${TRACED.map((name) => this.curve(loop, name))}
        .span=${this.span}
      ></twido-chart>
      ${this.plant(loop)}
      <ol class="muted" aria-label="Earlier states">
        ${this.history.map(({ time, state }) => html`<li>Seen at ${formatTime(Math.floor(time / 1000) * 1000)}: ${STATES[state]}</li>`)}
      </ol>`;
  }
}

define("twido-pid-view", PidView);
