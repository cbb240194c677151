// The project as HTML for someone's own page, and the files that it needs.

import { css, html, type TemplateResult } from "lit";
import type { ApplicationSource } from "../../core/application/source.js";
import { define } from "../shared/define.js";
import { Sight } from "../shared/sight.js";
import { withCommonStyles } from "./common-styles.js";
import { WorkspaceElement } from "./workspace-element.js";

/** These would end the script element that holds the text, or keep it from ending. */
const MARKUP = /<\/script|<!--/i;

/** JSON is YAML too, and can spell < in another way. */
const withoutMarkup = (source: ApplicationSource): string =>
  Object.entries(source)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`.replaceAll("<", "\\u003c"))
    .join("");

class EmbedSnippet extends WorkspaceElement {
  static override properties = { application: { state: true }, outcome: { state: true } };
  declare private application?: string;
  declare private outcome?: string;
  private readonly sight: Sight = new Sight(this, () => {
    if (this.sight.isInSight) void this.workspace.attempt(() => this.write());
    else this.application = this.outcome = undefined;
  });

  static override styles = withCommonStyles(css`
    h3 {
      margin: 18px 0 0;
      font-size: 14px;
    }
    p {
      margin: 6px 0;
    }
    a {
      color: var(--accent);
    }
  `);

  private get companions(): string[] {
    const { machine } = this.workspace.project.source;
    return Object.keys(machine ?? {}).length > 0
      ? ["twido-machine", "twido-ladder"]
      : ["twido-ladder"];
  }

  private async write(): Promise<void> {
    const { source } = this.workspace.project;
    const yaml = await this.workspace.tools.toYaml(source);
    this.application = MARKUP.test(yaml) ? withoutMarkup(source) : yaml;
  }

  private get snippet(): string {
    if (this.application === undefined) return "";
    // A page may hold several.
    const name = String(this.workspace.project.source.name ?? "").toLowerCase();
    const id = ["plc", ...(name.match(/[a-z\d]+/g) ?? [])].join("-");
    return [
      '<link rel="stylesheet" href="twido-elements.css">',
      '<script type="module" src="twido-elements.js"></script>',
      `<twido-controller id="${id}"><script type="text/plain">`,
      `${this.application}</script></twido-controller>`,
      ...this.companions.map((tag) => `<${tag} for="${id}"></${tag}>`),
    ].join("\n");
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.snippet);
      this.outcome = "Copied.";
    } catch {
      this.renderRoot.querySelector("textarea")!.select();
      this.outcome = "The browser does not let this page copy. Press Ctrl+C.";
    }
  }

  override render(): TemplateResult {
    const scripts = ["twido-elements", ...this.companions].map((name) => `${name}.js`);
    return html`<h3>Embed it in your own page</h3>
      <p>
        Paste this into the page, and put these files beside it:
        ${["twido-elements.css", ...scripts].map((file, at) => html`${at ? ", " : ""}<a href=${file} download>${file}</a>`)}.
      </p>
      <textarea
        class="mono"
        readonly
        rows="7"
        aria-label="Embed snippet"
        .value=${this.snippet}
      ></textarea>
      <div class="row">
        <button ?disabled=${!this.snippet} @click=${() => this.copy()}>Copy</button>
        <span class="muted" role="status">${this.outcome}</span>
      </div>`;
  }
}

define("twido-embed-snippet", EmbedSnippet);
