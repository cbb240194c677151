// Trends of words, the logic view of bits, and their export.

import { css, html, nothing, type TemplateResult } from "lit";
import { download } from "../../host/browser/storage.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import { RecordingElement } from "./recording-element.js";

const MOST_BY_DEFAULT = 10;

class Trends extends RecordingElement {
  static override styles = withCommonStyles(css`
    :host,
    .charts {
      display: flex;
      flex-direction: column;
      gap: 8px;
      min-height: 0;
    }
    /* On a low screen the charts need all the height. */
    @media (min-width: 901px) and (max-height: 900px) {
      :host {
        flex-direction: row-reverse;
      }
      .charts {
        flex: 1;
      }
      .row {
        flex: 0 0 10.5em;
        align-content: start;
        gap: 4px;
        font-size: 12px;
      }
    }
  `);

  private get chosen(): string[] {
    return (this.workspace.project.rows ?? [])
      .filter(({ trend }) => trend)
      .map(({ address }) => address);
  }

  /** Until the user chooses, the inputs and outputs that have symbols, or else the first outputs. */
  protected async addresses(): Promise<string[]> {
    const units = this.workspace.hardware?.units ?? [];
    const named = units
      .flatMap((unit) => [...unit.outputs, ...unit.inputs, ...unit.analogInputs])
      .flatMap(({ symbol }) => symbol ?? []);
    const first = units[0]?.outputs.slice(0, 4).map(({ address }) => address) ?? [];
    return (
      [this.chosen, named.slice(0, MOST_BY_DEFAULT), first].find(({ length }) => length > 0) ?? []
    );
  }

  private exporter(format: "vcd" | "csv"): TemplateResult {
    const save = async (): Promise<void> =>
      download(
        `trace.${format}`,
        (await this.workspace.station.exportRecording(this.localName, format)) ?? "",
      );
    return this.button(`Export ${format.toUpperCase()}`, save, this.series.length > 0);
  }

  override render(): TemplateResult {
    const charts = [false, true].map((lanes) => {
      const series = this.series.filter(({ isBit }) => isBit === lanes);
      return series.length > 0
        ? html`<twido-chart .series=${series} .span=${this.span} .lanes=${lanes}></twido-chart>`
        : nothing;
    });
    return html`<div class="row compact">
        ${this.spanChooser()}${this.exporter("vcd")}${this.exporter("csv")}
        <span class="muted">${this.chosen.length === 0 ? "Tick others in the Table." : ""}</span>
      </div>
      <div class="charts">${charts}</div>`;
  }
}

define("twido-trends", Trends);
