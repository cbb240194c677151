// New, examples, open, save, share, print and help.

import { css, html, nothing, type TemplateResult } from "lit";
import { toPagesFile } from "../../host/browser/ladder-editing.js";
import { toFragment } from "../../host/browser/share-link.js";
import { download, type Project } from "../../host/browser/storage.js";
import { count } from "../../host/browser/text.js";
import type { Example } from "../../host/browser/tools.worker.js";
import type { Vocabulary } from "../../host/browser/vocabulary.js";
import { define } from "../shared/define.js";
import { controls, theme } from "../shared/theme.js";
import "./embed-snippet.js";
import { help } from "./help.js";
import { codePageChoice, openFiles } from "./open-files.js";
import { legendOf, printPages } from "./print.js";
import { WorkspaceElement } from "./workspace-element.js";

const NEW: Project = { source: { list: "" } };

class FileBar extends WorkspaceElement {
  static override properties = {
    examples: { state: true },
    link: { state: true },
    vocabulary: { state: true },
  };
  declare private examples?: Example[];
  declare private link?: string;
  declare private vocabulary?: Vocabulary;

  static override styles = [
    theme,
    controls,
    css`
      dialog {
        width: min(760px, 94vw);
        padding: 16px;
        border: 1px solid var(--rule);
        border-radius: 10px;
        background: var(--paper);
        color: var(--ink);
      }
      dialog::backdrop {
        background: #00000070;
      }
      dialog > .row {
        justify-content: space-between;
      }
      h2 {
        margin: 10px 0;
        font-size: 16px;
      }
      .cards {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(210px, 1fr));
        gap: 8px;
      }
      .cards button {
        display: grid;
        align-content: start;
        gap: 4px;
        padding: 10px;
        text-align: left;
        white-space: normal;
        overflow-wrap: anywhere;
        background: var(--ground);
      }
      #help summary {
        padding: 6px 0;
        font-weight: 600;
        cursor: pointer;
      }
      #help :is(ol, ul) {
        margin: 0 0 6px;
        padding-left: 24px;
      }
      #help th {
        white-space: pre-wrap;
      }
      dialog input {
        width: 100%;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    const save = this.listener(() => this.save());
    const onKey = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "s")
        return;
      event.preventDefault();
      save(event);
    };
    const { signal } = this.presence!;
    addEventListener("keydown", onKey, { signal });
    printPages(this.workspace, signal);
  }

  private dialog(id: string): HTMLDialogElement {
    return this.renderRoot.querySelector(`#${id}`)!;
  }

  private async browse(): Promise<void> {
    this.examples = await this.workspace.tools.examples();
    await this.updateComplete;
    this.dialog("examples").showModal();
  }

  private get fileName(): string {
    const { name = "" } = this.workspace.project.source;
    return (
      String(name)
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]+/gu, "-") || "program"
    );
  }

  private async save(): Promise<void> {
    const { tools, project } = this.workspace;
    download(`${this.fileName}.twido.yaml`, await tools.toYaml(project.source));
  }

  private exportPages(): void {
    const { workspace } = this;
    download(
      `${this.fileName}.ladder.html`,
      toPagesFile(workspace.project.source, legendOf(workspace)),
    );
  }

  private async showHelp(): Promise<void> {
    this.dialog("help").showModal();
    this.vocabulary ??= await this.workspace.tools.vocabulary();
  }

  private async share(): Promise<void> {
    // Without the query, which may hold the server's token.
    this.link = location.origin + location.pathname + (await toFragment(this.workspace.project));
    await this.updateComplete;
    this.dialog("share").showModal();
    this.dialog("share").querySelector("input")!.select();
  }

  private pick({ target }: Event): Promise<void> {
    const input = target as HTMLInputElement;
    const files = [...input.files!];
    input.value = "";
    return openFiles(this.workspace, files);
  }

  private card(project: Project, summary: string): TemplateResult {
    const { name = "Untitled", model = "" } = project.source;
    const open = (): Promise<void> => (
      this.dialog("examples").close(),
      this.workspace.open(project)
    );
    return html`<button @click=${this.listener(open)}>
      <b>${name}</b><span>${summary}</span><small class="muted">${model}</small>
    </button>`;
  }

  override render(): TemplateResult {
    const earlier = this.examples ? this.workspace.earlier : [];
    const heading = (title: string): TemplateResult =>
      html`<form method="dialog" class="row">
        <h2>${title}</h2>
        <button>Close</button>
      </form>`;
    return html`<div class="row">
        ${this.button("New", () => this.workspace.open(NEW))}
        ${this.button("Examples", () => this.browse())}
        <button
          title="Or drop files on the page"
          @click=${() => this.renderRoot.querySelector<HTMLElement>("[type=file]")!.click()}
        >
          Open
        </button>
        <input type="file" multiple hidden @change=${this.listener((event) => this.pick(event))} />
        ${codePageChoice(this.workspace)}
        <button title="Ctrl+S" @click=${this.listener(() => this.save())}>Save</button>
        ${this.button("Share", () => this.share())}
        <button @click=${() => this.dialog("print").showModal()}>Print</button>
        ${this.button("Help", () => this.showHelp())}
      </div>
      <dialog id="print" aria-label="Print">
        ${heading("Print")}
        <p>The whole ladder in pages, and then a table of symbols with their comments and rungs.</p>
        <form method="dialog" class="row">
          <button class="primary" @click=${() => setTimeout(print)}>Print, or save as PDF</button>
          ${this.button("Export as HTML", () => this.exportPages())}
        </form>
      </dialog>
      <dialog id="help" aria-label="Help">
        ${heading("Help")}${this.vocabulary ? help(this.vocabulary) : nothing}
      </dialog>
      <dialog id="examples" aria-label="Examples">
        ${heading("Examples")}
        <div class="cards">
          ${this.examples?.map(({ project, summary }) => this.card(project, summary))}
        </div>
        ${
          earlier.length > 0
            ? html`<h2>Earlier work</h2>
                <div class="cards">
                  ${earlier.map((one) => this.card(one, count(one.source.list.trimEnd().split("\n").length, "line")))}
                </div>`
            : nothing
        }
      </dialog>
      <dialog id="share" aria-label="Share">
        ${heading("Share")}
        <p>
          The link holds the whole project, and nothing is uploaded. It opens wherever this page's
          address can be reached.
        </p>
        <input readonly aria-label="Share link" .value=${this.link ?? ""} />
        <twido-embed-snippet .workspace=${this.workspace}></twido-embed-snippet>
      </dialog>`;
  }
}

define("twido-file-bar", FileBar);
