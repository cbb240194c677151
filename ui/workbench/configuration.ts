// Hardware, blocks, symbols and the rest of the application's settings, as forms.

import { css, html, nothing, type TemplateResult } from "lit";
import type { ApplicationSource } from "../../core/application/source.js";
import type { CatalogueEntry } from "../../host/browser/catalogue.js";
import { formatTime, isMapping } from "../../host/browser/text.js";
import { define } from "../shared/define.js";
import "./machine-editor.js";
import "./blanks.js";
import { withCommonStyles } from "./common-styles.js";
import { newPart, PARTS, terminalsOf } from "./new-parts.js";
import { fieldsOf, options, WorkspaceElement } from "./workspace-element.js";
import { type Advice, type Schema, SchemaForm, type Setting, withKey } from "./schema-form.js";
import { choiceIn } from "./setting-words.js";

const SECTIONS: Record<string, string[]> = {
  Hardware: ["name", "model", "firmware", "options", "modules"],
  Machine: ["machine"],
  Symbols: ["symbols"],
  "Blocks and constants": ["objects"],
  "Scan, memory and clock": ["scan", "memory", "clock"],
  "Inputs and events": ["inputs", "events"],
  Schedules: ["schedules"],
  Ports: ["ports", "ethernet", "macros"],
  "Animation tables": ["animationTables"],
};

/** The settings of a part that name an input, and those that name what drives it. */
const SENSED = /^machine\..*\.(input|a|b|measure)$/;
const DRIVEN = /^machine\..*\.(when|forward|reverse|coil|extend|retract|drive)$/;
const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, min: 60_000 };

class Configuration extends WorkspaceElement implements Advice {
  static override styles = withCommonStyles(css`
    :host {
      height: 100%;
      overflow: auto;
    }
    details {
      border-bottom: 1px solid var(--rule);
      padding: 0 12px;
    }
    details details {
      border: 0;
      padding: 0;
    }
    details[open] {
      padding-bottom: 12px;
    }
    summary {
      padding: 9px 0;
      font-weight: 600;
      cursor: pointer;
    }
    fieldset {
      min-width: 0;
      margin: 8px 0;
      padding: 2px 10px 8px;
      border: 1px solid var(--rule);
      border-radius: 6px;
    }
    legend {
      padding: 0 4px;
      font-weight: 600;
    }
    legend span {
      font-weight: 400;
    }
    .setting {
      display: grid;
      grid-template-columns: minmax(7em, 36%) minmax(0, 1fr);
      gap: 2px 8px;
      align-items: center;
      min-height: 34px;
    }
    .setting > span {
      overflow-wrap: anywhere;
    }
    .control {
      display: flex;
      gap: 4px;
      align-items: center;
    }
    .control > input:not([type]),
    .control > select {
      flex: 0 1 26em;
      min-width: 0;
    }
    .fault {
      grid-column: 1 / -1;
      font-size: 13px;
    }
    .remove {
      min-height: 24px;
      padding: 0 7px;
      margin-left: 4px;
      border-color: transparent;
      color: var(--muted);
    }
    label {
      font-size: 12px;
    }
    form,
    fieldset > .row {
      margin-top: 4px;
    }
  `);

  private schema?: Schema;
  private catalogue: Record<string, CatalogueEntry> = {};
  private readonly form = new SchemaForm(this);

  override firstUpdated(): void {
    void this.workspace.attempt(async () => {
      this.catalogue = await this.workspace.tools.catalogue();
      this.schema = await this.workspace.tools.schema();
      this.schema.properties!.firmware = { type: "string", enum: ["2.5", "1.11", "1.0"] };
      this.requestUpdate();
    });
  }

  faultsOf(path: string): string[] {
    return (this.workspace.verdict?.settings ?? []).flatMap(({ message }) =>
      message.startsWith(`${path}: `) ? message.slice(path.length + 2) : [],
    );
  }

  noteOn({ kind, value }: Setting): string | undefined {
    if (Object.hasOwn(PARTS, kind)) return PARTS[kind]![0];
    if (kind !== "TM" || !isMapping(value)) return undefined;
    const [, count, unit = ""] = /^(\d+) ?(\w+)$/.exec(String(value.base ?? "1min")) ?? [];
    const time = Number(count) * MILLISECONDS[unit]! * Number(value.preset ?? 9999);
    return time >= 0 ? formatTime(time) : undefined;
  }

  suggestionsFor(path: string): [string, string][] {
    const { project, hardware } = this.workspace;
    const isAnalog = /\.measure\b/.test(path);
    const side = SENSED.test(path) ? (isAnalog ? "analogInputs" : "inputs") : "outputs";
    if (side === "outputs" && !DRIVEN.test(path)) return [];
    return terminalsOf(project.source, hardware, side).map(({ address, symbol }) => [
      symbol ?? address,
      address,
    ]);
  }

  labelOf(choice: string): string {
    const summary = this.catalogue[choice]?.summary;
    return summary ? `${choice}: ${summary}` : choiceIn(choice);
  }

  keysOf(path: string, { type }: Record<string, unknown>): string[] | undefined {
    if (path.startsWith("machine.") && type !== undefined)
      return Object.keys(this.partSchema(type).properties ?? {}).filter((key) => key !== "type");
    const keys = /^modules\[\d+\]$/.test(path) && this.catalogue[String(type)]?.keys;
    return keys ? ["type", ...keys] : undefined;
  }

  entryOf(path: string, key: string): Pick<Setting, "schema" | "kind"> | undefined {
    if (path !== "objects") return undefined;
    const symbols = Object.entries(this.workspace.project.source.symbols ?? {});
    const address = String(
      symbols.find(([symbol]) => symbol.toUpperCase() === key.toUpperCase())?.[1] ?? key,
    );
    const blocks = Object.entries(this.schema!.properties!.objects!.patternProperties!);
    const schema = blocks.find(([pattern]) => new RegExp(pattern, "i").test(address))?.[1];
    return schema && { schema, kind: /[A-Z]+/.exec(address.toUpperCase())![0] };
  }

  private partSchema(type: unknown): Schema {
    const [parts] = this.schema!.properties!.machine!.anyOf!;
    const kinds = (parts!.additionalProperties as Schema).anyOf!;
    return kinds.find(({ properties }) => properties!.type!.enum![0] === type) ?? {};
  }

  /** A way to add a part, the parts from the newest down, and the whole as text. */
  private machine(): TemplateResult {
    const { workspace } = this;
    const { source } = workspace.project;
    const parts = isMapping(source.machine) ? source.machine : {};
    const put = (name: string, part?: unknown): void =>
      workspace.edit({ machine: withKey(parts, name, part) as ApplicationSource["machine"] });
    const add = (event: Event): void => {
      const { type = "", name: typed = "" } = fieldsOf(event);
      const isTaken = (one: string): boolean =>
        Object.keys(parts).some((other) => other.toUpperCase() === one.toUpperCase());
      let name = typed.trim().replace(/\s+/g, "_");
      if (isTaken(name)) throw new Error(`There is already a part ${name}. Use another name.`);
      for (let number = 1; !name || isTaken(name); number++) name = type + number;
      put(name, newPart(name, type, source, workspace.hardware));
      (event.target as HTMLFormElement).querySelector("input")!.value = "";
    };
    const forms = Object.entries(parts).map(([name, value]) => {
      const kind = String(isMapping(value) && value.type);
      const set = (next: unknown): void => put(name, next);
      const setting = { path: `machine.${name}`, name, kind, schema: this.partSchema(kind) };
      return this.form.labelled(name, { ...setting, value, set }, () => put(name));
    });
    return html`<form class="row" @submit=${this.listener(add)}>
        <select name="type" aria-label="Kind of part">
          ${options(
            Object.entries(PARTS).map(([type, [title]]) => [type, title]),
            "button",
          )}
        </select>
        <input
          name="name"
          aria-label="Name of the part"
          placeholder="Its name"
          spellcheck="false"
        />
        <button>Add the part</button>
      </form>
      ${forms.reverse()}
      <details>
        <summary class="muted">As text</summary>
        <twido-machine-editor .workspace=${workspace}></twido-machine-editor>
      </details>`;
  }

  override render(): TemplateResult | typeof nothing {
    const { schema, workspace } = this;
    if (!schema) return nothing;
    const { source } = workspace.project;
    const set = (next: unknown): void => {
      const removed = Object.fromEntries(Object.keys(source).map((key) => [key, undefined]));
      workspace.edit({
        ...removed,
        ...(next as ApplicationSource),
        list: workspace.project.source.list,
      });
    };
    const unknown = Object.keys(source).filter((key) => !(key in schema.properties!));
    const sections = Object.entries({
      ...SECTIONS,
      ...(unknown.length > 0 && { "Unknown keys": unknown }),
    });
    const blanks = html`<twido-blanks .workspace=${workspace}></twido-blanks>`;
    return html`${blanks}${sections.map(([title, keys], at) => {
      const isFaulty = workspace.verdict?.settings.some(
        ({ message, severity }) => severity === "error" && keys.includes(/^\w*/.exec(message)![0]),
      );
      return html`<details ?open=${at === 0}>
        <summary class=${isFaulty ? "error" : ""}>
          ${title}${isFaulty ? " (has an error)" : ""}
        </summary>
        ${title === "Machine" ? this.machine() : this.form.keys({ path: "", name: "", kind: "", schema, value: source, set }, keys)}
      </details>`;
    })}`;
  }
}

define("twido-configuration", Configuration);
