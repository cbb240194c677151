// What every view of the workbench is built on.

import { html, LitElement, nothing, type PropertyDeclarations, type TemplateResult } from "lit";
import { repeat } from "../../host/browser/repeat.js";
import { Sight } from "../shared/sight.js";
import type { Workspace, Topic } from "./workspace.js";

export abstract class WorkspaceElement extends LitElement {
  static override properties: PropertyDeclarations = {
    isHidden: { attribute: "hidden", type: Boolean },
  };
  declare workspace: Workspace;
  declare protected isHidden: boolean;
  /** It is drawn again on each of these. */
  protected topics: Topic[] = ["project"];
  /** Its first drawing is a task of its own, so that the page does not stall as it starts. */
  protected isLarge = false;
  protected presence?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    this.presence = new AbortController();
    for (const topic of this.topics) this.on(topic, () => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.presence?.abort();
  }

  override async scheduleUpdate(): Promise<void> {
    if (this.isLarge && !this.hasUpdated) await new Promise((resume) => setTimeout(resume));
    super.scheduleUpdate();
  }

  /** Behind another tab it is not drawn, and keeps its place. */
  override shouldUpdate(): boolean {
    return !this.isHidden;
  }

  protected on(topic: Topic, listener: () => void): void {
    this.workspace.addEventListener(topic, listener, { signal: this.presence!.signal });
  }

  /** Asks the controller again and again, while this is in sight. Call it once, in the constructor. */
  protected poll(period: number, work: () => Promise<unknown>): void {
    let stop: (() => void) | undefined;
    const turn = (): Promise<void> => work().then(() => this.requestUpdate());
    const sight: Sight = new Sight(this, () => {
      stop?.();
      if (sight.isInSight) stop = repeat(turn, () => {}, period);
    });
  }

  /** An event listener that shows what goes wrong. */
  protected listener<E extends Event>(work: (event: E) => unknown): (event: E) => void {
    return (event) => {
      if (event.type === "submit") event.preventDefault();
      if (this.workspace.notice?.isError) this.workspace.say(undefined);
      void this.workspace.attempt(() => work(event));
    };
  }

  protected button(
    name: string,
    work: () => unknown,
    isEnabled = true,
    title?: string,
  ): TemplateResult {
    return html`<button
      name=${name}
      ?disabled=${!isEnabled}
      title=${title ?? nothing}
      @click=${this.listener(work)}
    >
      ${name}
    </button>`;
  }
}

export const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;

export const fieldsOf = ({ target }: Event): Record<string, string> =>
  Object.fromEntries(new FormData(target as HTMLFormElement)) as Record<string, string>;

export function options(
  choices: readonly (string | [value: string, label: string])[],
  chosen: unknown,
): TemplateResult[] {
  return choices.map((choice) => {
    const [value, label] = typeof choice === "string" ? [choice, choice] : choice;
    return html`<option value=${value} .selected=${value === String(chosen)}>${label}</option>`;
  });
}
