// The slaves on each AS-Interface cable, with their inputs, outputs and faults (p.212).

import { css, html, nothing, type TemplateResult } from "lit";
import type { Faults } from "../../core/controller/types.js";
import type { SurveyedCable, SurveyedSlave } from "../../host/station/slaves.js";
import { define } from "../shared/define.js";
import "../panel/lamp.js";
import "../panel/switch.js";
import { withCommonStyles } from "./common-styles.js";
import { WorkspaceElement, fieldsOf, options, valueOf } from "./workspace-element.js";

class SlavesView extends WorkspaceElement {
  private cables: SurveyedCable[] = [];

  static override styles = withCommonStyles(css`
    :host {
      overflow-x: auto;
    }
    h3 {
      margin: 0 0 4px;
      font-size: 14px;
    }
    form {
      margin: 8px 0 14px;
    }
    td input {
      width: 4.5em;
    }
    twido-switch {
      width: 20px;
    }
  `);

  constructor() {
    super();
    this.poll(120, async () => (this.cables = await this.workspace.station.survey()));
  }

  private slave(
    position: number,
    { address, profile, status, inputs, outputs, isAnalog }: SurveyedSlave,
  ): TemplateResult {
    const { station } = this.workspace;
    const slave = `${position}.${address}`;
    const nameOf = (family: string, channel: number): string =>
      `%${family}${isAnalog ? "W" : ""}A${slave}.${channel}`;
    const input = (value: number, channel: number): TemplateResult =>
      isAnalog
        ? html`<input
            aria-label=${nameOf("I", channel)}
            .value=${String(value)}
            @change=${this.listener((event) => station.set(nameOf("I", channel), valueOf(event)))}
          />`
        : html`<twido-switch
            label=${nameOf("I", channel)}
            .checked=${value === 1}
            @twido-change=${this.listener(({ detail }: CustomEvent) => station.set(nameOf("I", channel), detail.checked))}
          ></twido-switch>`;
    const output = (value: number, channel: number): TemplateResult =>
      isAnalog
        ? html`<span class="mono" title=${nameOf("Q", channel)}>${value}</span>`
        : html`<twido-lamp
            label=${nameOf("Q", channel)}
            state=${value ? "on" : "off"}
          ></twido-lamp>`;
    const fault = (label: string, isPresent: boolean, faults: Faults): TemplateResult =>
      html`<button
        aria-pressed=${isPresent}
        aria-label="${label} ${slave}"
        @click=${this.listener(() => (isPresent ? station.repair(faults) : station.fault(faults)))}
      >
        ${label}
      </button>`;
    return html`<tr>
      <td class="mono">${address}</td>
      <td class="mono">${profile}</td>
      <td class=${status === "active" ? "" : "error"}>${status}</td>
      <td><div class="row">${inputs.map(input)}</div></td>
      <td><div class="row">${outputs.map(output)}</div></td>
      <td>
        <div class="row">
          ${fault("Unplug", status === "not detected", { lostSlave: slave })}${inputs.length > 0 ? fault("Fault", status === "peripheral fault", { faultySlave: slave }) : nothing}
        </div>
      </td>
    </tr>`;
  }

  override render(): TemplateResult {
    if (this.cables.length === 0)
      return html`<p class="muted">
        There is no AS-Interface master. Add a TWDNOI10M3 under Configuration, Hardware, or use an
        address such as %IA1.5A.0.
      </p>`;
    return html`${this.cables.map(({ position, slaves }) => {
      const connect = (event: Event): Promise<void> =>
        this.workspace.station.connectSlave(
          `${position}.${fieldsOf(event).address}`,
          fieldsOf(event).profile,
        );
      return html`<h3>Master at position ${position}</h3>
        <table class="compact">
          <tr>
            <th>Slave</th>
            <th>Profile</th>
            <th>Status</th>
            <th>Inputs</th>
            <th>Outputs</th>
            <th></th>
          </tr>
          ${slaves.map((one) => this.slave(position, one))}
        </table>
        <form class="row" @submit=${this.listener(connect)}>
          <input
            name="address"
            value="0A"
            size="4"
            required
            aria-label="Address of the new slave"
          />
          <select name="profile" aria-label="Kind of the new slave">
            ${options(["standard", "extended", "analog"], "standard")}</select
          ><button>Connect a slave</button>
        </form>`;
    })}`;
  }
}

define("twido-slaves-view", SlavesView);
