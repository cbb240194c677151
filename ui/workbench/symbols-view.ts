// The project's symbols, with their addresses and comments. A new name is taken up wherever the old one was used.

import { css, html, type TemplateResult } from "lit";
import { Declarations, Renaming } from "../../host/browser/ladder-editing.js";
import { define, emit } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import { fieldsOf, valueOf, WorkspaceElement } from "./workspace-element.js";

const without = (
  mapping: Record<string, string> | undefined,
  name: string,
): Record<string, string> | undefined => {
  const others = Object.entries(mapping ?? {}).filter(
    ([key]) => key.toUpperCase() !== name.toUpperCase(),
  );
  return others.length > 0 ? Object.fromEntries(others) : undefined;
};

class SymbolsView extends WorkspaceElement {
  static override styles = withCommonStyles(css`
    :host {
      height: 100%;
      padding: 8px 12px;
      overflow: auto;
    }
    form input {
      flex: 1 1 6em;
      min-width: 0;
    }
    table {
      margin-top: 8px;
    }
    td {
      padding: 1px 2px 1px 0;
    }
    th {
      padding-left: 6px;
    }
    td :is(input, button) {
      min-height: 26px;
      padding: 1px 5px;
      border-color: transparent;
    }
    td input {
      width: 100%;
      min-width: 4.5em;
    }
    td:first-child input {
      min-width: 8.5em;
    }
    td input:hover {
      border-color: var(--rule);
    }
    td:nth-child(2) {
      width: 17%;
    }
    td:last-child {
      width: 1%;
      white-space: nowrap;
    }
  `);

  private get declarations(): Declarations {
    return new Declarations(this.workspace.project.source);
  }

  private add(event: Event): void {
    const { name, address, comment } = fieldsOf(event);
    this.workspace.edit(this.declarations.withSymbol(name!.trim(), address!, comment));
    const form = event.target as HTMLFormElement;
    form.reset();
    form.querySelector("input")!.focus();
  }

  private rename(from: string, to: string): void {
    const { workspace } = this;
    if (to.toUpperCase() !== from.toUpperCase()) this.declarations.requireNew(to);
    const renaming = new Renaming(from, to);
    const { source, rows, plants, wires } = workspace.project;
    workspace.update({
      rows: rows?.map((row) => ({ ...row, address: renaming.inText(row.address) })),
      ...renaming.inSettings({ plants, wires }),
    });
    workspace.edit(renaming.inSource(source));
  }

  private row(symbol: string, address: string, comment = ""): TemplateResult {
    const { workspace } = this;
    const { symbols, comments } = workspace.project.source;
    const field = (label: string, value: string, take: (text: string) => void): TemplateResult =>
      html`<td>
        <input
          aria-label="${label} of ${symbol}"
          spellcheck="false"
          .value=${value}
          @change=${this.listener((event) => {
            const typed = valueOf(event).trim();
            // If it is refused, the field must not go on showing it.
            (event.target as HTMLInputElement).value = value;
            take(typed);
          })}
        />
      </td>`;
    const remove = (): void =>
      workspace.edit({ symbols: without(symbols, symbol), comments: without(comments, symbol) });
    return html`<tr>
      ${field("Name", symbol, (name) => this.rename(symbol, name))}
      ${field("Address", address, (text) => workspace.edit({ symbols: { ...symbols, [symbol]: text } }))}
      ${field("Comment", comment, (text) => workspace.edit({ comments: text ? { ...without(comments, symbol), [symbol]: text } : without(comments, symbol) }))}
      <td>
        <button aria-label="Uses of ${symbol}" @click=${() => emit(this, "twido-uses", { symbol })}>
          Uses
        </button>
        <button class="muted" aria-label="Remove ${symbol}" @click=${remove}>×</button>
      </td>
    </tr>`;
  }

  override render(): TemplateResult {
    const { symbols, comments } = this.workspace.project.source;
    const said = new Map(
      Object.entries(comments ?? {}).map(([name, text]) => [name.toUpperCase(), text]),
    );
    return html`<form class="row" @submit=${this.listener((event) => this.add(event))}>
        <input name="name" required autocomplete="off" aria-label="New symbol" placeholder="Name" />
        <input
          name="address"
          required
          autocomplete="off"
          aria-label="Its address"
          placeholder="%I0.0"
        />
        <input name="comment" autocomplete="off" aria-label="Its comment" placeholder="Comment" />
        <button>Add</button>
      </form>
      <table aria-label="Symbols">
        <tr>
          <th>Name</th>
          <th>Address</th>
          <th>Comment</th>
          <td></td>
        </tr>
        ${Object.entries(symbols ?? {}).map(([symbol, address]) => this.row(symbol, String(address), said.get(symbol.toUpperCase())))}
      </table>`;
  }
}

define("twido-symbols", SymbolsView);
