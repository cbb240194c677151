// The animation table: watching, writing and forcing objects.

import { css, html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import type { TableRow } from "../../host/browser/storage.js";
import type { Watched } from "../../host/station/view.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import { bare } from "./symbol-names.js";
import type { Topic } from "./workspace.js";
import { WorkspaceElement, fieldsOf, options, valueOf } from "./workspace-element.js";
import { formatFloat, FORMATS, formatWord, parseTyped } from "./value-formats.js";

type Known = Exclude<Watched, { problem: string }>;

function show({ type, value }: Known, format: TableRow["format"]): string {
  const one = (number: number): string =>
    type === "float"
      ? formatFloat(number)
      : type === "bit"
        ? String(number)
        : formatWord(number, format, type === "word" ? 16 : 32);
  return [value]
    .flat()
    .map(one)
    .join(format === "ascii" ? "" : ", ");
}

class AnimationTable extends WorkspaceElement {
  protected override topics: Topic[] = ["project", "view"];

  static override styles = withCommonStyles(css`
    .scroll {
      overflow-x: auto;
      margin-bottom: 8px;
    }
    td input:not([type]) {
      width: 6.5em;
    }
    output {
      font: 600 13px var(--mono);
    }
    .high {
      color: var(--live);
    }
    .forced {
      color: var(--warning);
    }
    .value {
      min-width: 6em;
    }
    .remove {
      border-color: transparent;
      color: var(--muted);
    }
    small {
      margin-left: 6px;
    }
    @media (max-width: 500px) {
      small {
        display: block;
        margin: 0;
      }
      .value {
        min-width: 0;
      }
      td input:not([type]) {
        width: 5em;
      }
    }
  `);

  private get rows(): TableRow[] {
    return this.workspace.project.rows ?? [];
  }

  private change(at: number, changes: Partial<TableRow>): void {
    this.workspace.update({ rows: this.rows.with(at, { ...this.rows[at]!, ...changes }) });
  }

  private add(event: Event): void {
    const addresses = fieldsOf(event)
      .address!.split(/[\s,]+/)
      .filter((one) => one && !this.rows.some(({ address }) => address === one));
    this.workspace.update({
      rows: [
        ...this.rows,
        ...addresses.map((address): TableRow => ({ address, format: "decimal" })),
      ],
    });
    (event.target as HTMLFormElement).reset();
  }

  private writer({ address, format }: TableRow, { type, value }: Known): TemplateResult {
    const { station } = this.workspace;
    if (type === "bit" && !Array.isArray(value)) {
      return html`<button
        aria-label="Toggle ${address}"
        @click=${this.listener(() => station.set(address, 1 - value))}
      >
        Toggle
      </button>`;
    }
    const write = async (event: Event): Promise<void> => {
      const form = event.target as HTMLFormElement;
      const { typed = "" } = fieldsOf(event);
      const parse = (text: string): string | number =>
        parseTyped(text, type === "float" ? "decimal" : format);
      await station.set(
        address,
        Array.isArray(value) && typed.includes(",") ? typed.split(",").map(parse) : parse(typed),
      );
      form.reset();
    };
    return html`<form @submit=${this.listener(write)}>
      <input
        name="typed"
        required
        autocomplete="off"
        aria-label="Write ${address}"
        placeholder="value ↵"
      />
    </form>`;
  }

  private forcer(address: string, { value, canForce, forced }: Known): unknown {
    if (!canForce || Array.isArray(value)) return nothing;
    const { station } = this.workspace;
    const force = (level: number): TemplateResult =>
      html`<button
        aria-label="Force ${address} to ${level}"
        title="Force to ${level}; again to release"
        aria-pressed=${forced === level}
        @click=${this.listener(() => (forced === level ? station.release(address) : station.force(address, level)))}
      >
        ${level}
      </button>`;
    return html`<div class="row">${force(0)}${force(1)}</div>`;
  }

  private line(row: TableRow, at: number): TemplateResult {
    const { address, format, trend = false } = row;
    const watched = this.workspace.view?.values[address] ?? { problem: "" };
    const remove = html`<td>
      <button
        class="remove"
        aria-label="Remove ${address}"
        @click=${() => this.workspace.update({ rows: this.rows.toSpliced(at, 1) })}
      >
        ×
      </button>
    </td>`;
    if ("problem" in watched)
      return html`<tr>
        <td class="mono">${address}</td>
        <td colspan="5" class="error">${watched.problem}</td>
        ${remove}
      </tr>`;
    const { name, type, value, forced } = watched;
    return html`<tr>
      <td class="mono">
        ${address}<small class="muted">${bare(name) === bare(address) ? "" : name}</small>
      </td>
      <td class="value">
        <output
          aria-live="off"
          aria-label=${address}
          class=${forced !== undefined ? "forced" : type === "bit" && value === 1 ? "high" : ""}
          >${show(watched, format)}${forced === undefined ? "" : " F"}</output
        >
      </td>
      <td>${this.writer(row, watched)}</td>
      <td>${this.forcer(address, watched)}</td>
      <td>
        ${
          type === "word" || type === "double"
            ? html`<select
                aria-label="Format of ${address}"
                @change=${(event: Event) => this.change(at, { format: valueOf(event) as TableRow["format"] })}
              >
                ${options(FORMATS, format)}
              </select>`
            : nothing
        }
      </td>
      <td>
        <input
          type="checkbox"
          aria-label="Trend ${address}"
          .checked=${live(trend)}
          @change=${() => this.change(at, { trend: !trend })}
        />
      </td>
      ${remove}
    </tr>`;
  }

  override shouldUpdate(): boolean {
    this.workspace.watch(this.isHidden ? [] : this.rows.map(({ address }) => address));
    return super.shouldUpdate();
  }

  override render(): TemplateResult {
    const { rows, workspace } = this;
    return html`<div class="scroll">
        <table class="compact" aria-label="Animation table" ?hidden=${rows.length === 0}>
          <tr>
            <th>Object</th>
            <th>Value</th>
            <th>Write</th>
            <th>Force</th>
            <th>Format</th>
            <th>Trend</th>
            <td></td>
          </tr>
          ${rows.map((row, at) => this.line(row, at))}
        </table>
      </div>
      <form class="row" @submit=${this.listener((event) => this.add(event))}>
        <input
          name="address"
          required
          list="symbols"
          autocomplete="off"
          aria-label="Object to watch"
          placeholder="%MW0, %TM0.V, a symbol …"
          size="28"
        />
        <datalist id="symbols">
          ${options([...Object.keys(workspace.loaded?.symbols ?? {}), ...workspace.partValues], "")}
        </datalist>
        <button>Watch</button>
      </form>`;
  }
}

define("twido-animation-table", AnimationTable);
