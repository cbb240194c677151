// The traffic on the ports, a way to send to them, and real devices through Web Serial.

import { css, html, type TemplateResult } from "lit";
import { hasWebSerial, plugDevice } from "../../host/browser/web-serial.js";
import type { LoggedFrame } from "../../host/station/port-calls.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import { WorkspaceElement, fieldsOf, options } from "./workspace-element.js";

const KINDS: [string, string][] = [
  ["modbus", "Modbus request"],
  ["bytes", "Raw bytes"],
  ["text", "Text, with \\r and \\n"],
];

class PortsView extends WorkspaceElement {
  private frames: LoggedFrame[] = [];
  private readonly devices = new Map<number, () => void>();

  static override styles = withCommonStyles(css`
    :host {
      display: grid;
      gap: 8px;
    }
    .log {
      max-height: 320px;
      overflow: auto;
    }
    td {
      vertical-align: top;
      font-size: 12px;
    }
    td:nth-child(-n + 2) {
      white-space: nowrap;
    }
    td.mono {
      font-size: 12px;
    }
    input {
      flex: 1 1 12em;
    }
  `);

  constructor() {
    super();
    this.poll(200, async () => (this.frames = await this.workspace.station.frames()));
  }

  private send(event: Event): Promise<void> {
    const { port, kind, content = "" } = fieldsOf(event);
    const { station } = this.workspace;
    if (kind === "text")
      return station.writePort(
        Number(port),
        content.replaceAll("\\r", "\r").replaceAll("\\n", "\n"),
      );
    return station.sendHex(Number(port), content, kind === "modbus");
  }

  private async toggleDevice(number: number): Promise<void> {
    const { devices, workspace } = this;
    if (devices.has(number)) return devices.get(number)!();
    const unplug = await plugDevice(workspace.station, number, (error) => {
      devices.delete(number);
      if (error) workspace.say(error.message, true);
    });
    if (unplug) devices.set(number, unplug);
  }

  override render(): TemplateResult {
    const { workspace, frames } = this;
    const ports = Array.from({ length: workspace.hardware?.ports ?? 1 }, (_, index) => index + 1);
    return html`<form class="row" @submit=${this.listener((event) => this.send(event))}>
        <select name="port" aria-label="Port">
          ${options(
            ports.map((port) => [String(port), `Port ${port}`]),
            1,
          )}
        </select>
        <select name="kind" aria-label="What to send">
          ${options(KINDS, "modbus")}
        </select>
        <input
          name="content"
          class="mono"
          required
          aria-label="Content"
          value="01 03 0000 0001"
          title="A Modbus request gets its checksum added"
        />
        <button>Send</button>
      </form>
      <div class="row">
        ${
          hasWebSerial()
            ? ports.map(
                (port) =>
                  html`<button
                    aria-pressed=${this.devices.has(port)}
                    @click=${this.listener(() => this.toggleDevice(port))}
                  >
                    Serial device on port ${port}
                  </button>`,
              )
            : html`<span class="muted"
                >This browser has no Web Serial, so no real device can be plugged in here.</span
              >`
        }
        ${this.button("Clear", () => workspace.station.clearFrames())}
      </div>
      <div class="log" tabindex="0" role="region" aria-label="Port traffic">
        ${
          frames.length === 0
            ? html`<p class="muted">No frames yet.</p>`
            : html`<table>
                <tr>
                  <th>Time, s</th>
                  <th>Port</th>
                  <th>Bytes</th>
                  <th>Meaning</th>
                </tr>
                ${frames.toReversed().map(
                  ({ time, where, direction, hex, meaning }) =>
                    html`<tr>
                      <td class="mono">${(time / 1000).toFixed(3)}</td>
                      <td>${where} ${direction}</td>
                      <td class="mono">${hex}</td>
                      <td>${meaning}</td>
                    </tr>`,
                )}
              </table>`
        }
      </div>`;
  }
}

define("twido-ports-view", PortsView);
