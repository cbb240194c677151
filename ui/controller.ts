// <twido-controller>: a controller in a worker, behind its front panel.

import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import type { ApplicationSource } from "../core/application/source.js";
import type { Diagnostic } from "../core/text/diagnostics.js";
import { type EmbeddedLink, embeddedLink, sharedKernel } from "../host/browser/embedded.js";
import { type RemoteController, remoteController } from "../host/browser/remote-controller.js";
import { repeat } from "../host/browser/repeat.js";
import type { Hardware, PanelState } from "../host/station/panel.js";
import type { View } from "../host/station/view.js";
import { openingOf, parsed } from "./opening.js";
import { Sight } from "./shared/sight.js";
import { define, emit } from "./shared/define.js";
import { operatedPanel } from "./panel/operated-panel.js";
import { sized } from "./shared/sized.js";
import { theme } from "./shared/theme.js";

interface Run {
  link: EmbeddedLink;
  /** What it was started from. */
  from: unknown[];
  controller: Promise<RemoteController>;
  stop?: () => void;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** Just after a frame of its own. Several new panels in one would hold the page up. */
const turnToDraw = (): Promise<unknown> =>
  (lastTurn = lastTurn.then(
    () => new Promise((go) => requestAnimationFrame(() => setTimeout(go))),
  ));

const symbolsOf = ({ units }: Hardware): Map<string, { symbol?: string }> =>
  new Map(
    units
      .flatMap(({ outputs, analogOutputs }) => [...outputs, ...analogOutputs])
      .map(({ address, symbol }) => [address, symbol ? { symbol } : {}]),
  );

export class TwidoController extends LitElement {
  static override properties = {
    ...{
      src: {},
      source: { attribute: false },
      momentary: {},
      compact: { type: Boolean },
      paused: { type: Boolean },
      speed: {},
    },
    ...{ hardware: { state: true }, problem: { state: true } },
  };
  declare src?: string;
  /** List text or an application, in place of `src`. */
  declare source?: string | ApplicationSource;
  declare momentary?: string;
  declare compact?: boolean;
  declare paused?: boolean;
  /** A factor, or "max". */
  declare speed?: string | number;
  declare private hardware?: Hardware;
  declare private problem?: string;
  private panel?: PanelState;
  private run?: Run;
  /** Of the present panel. The first has the switches, and the second adds the housings. */
  private drawings = 0;
  private symbols = new Map<string, { symbol?: string }>();
  private readonly sight: Sight = new Sight(this, () => {
    if (this.run?.stop) this.follow(this.run);
    if (this.sight.isInSight) this.requestUpdate();
  });

  static override styles = [
    theme,
    sized(420),
    css`
      :host([compact]) {
        height: 120px;
      }
      div {
        display: flex;
        flex-direction: column;
        height: 100%;
      }
      twido-panel {
        flex: auto;
        min-height: 0;
      }
      pre {
        flex: none;
        max-height: 100%;
        overflow: auto;
        margin: 0;
        padding: 10px 12px;
        border: 1px solid var(--error);
        border-left-width: 5px;
        border-radius: 5px;
        background: var(--paper);
        font: 13px/1.45 var(--mono);
        white-space: pre-wrap;
        overflow-wrap: anywhere;
      }
    `,
  ];

  /** Rejects if the application does not load. After a change of `src` or `source` it is a new one. */
  get controller(): Promise<RemoteController> {
    return this.started().controller;
  }

  /** @internal */
  get link(): Promise<EmbeddedLink> {
    const { controller, link } = this.started();
    return controller.then(() => link);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then.
    queueMicrotask(() => this.isConnected || this.end());
  }

  override willUpdate(changed: PropertyValues): void {
    if (!this.isConnected) return;
    const { run } = this;
    if (this.started() !== run || !(changed.has("paused") || changed.has("speed"))) return;
    run.controller
      .then(
        () => this.pace(run),
        () => {},
      )
      .catch((error: Error) => this.fail(error));
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (this.panel && this.drawings === 0) await turnToDraw();
    super.scheduleUpdate();
  }

  override updated(): void {
    this.drawings = this.panel ? this.drawings + 1 : 0;
    if (this.drawings === 1) void turnToDraw().then(() => this.requestUpdate());
  }

  private started(): Run {
    const from = [this.src, this.source];
    if (this.run?.from.every((one, at) => one === from[at])) return this.run;
    this.end();
    const run = (this.run = { link: embeddedLink(), from } as Run);
    run.controller = this.open(run);
    run.controller.catch((error: Error) => this.run === run && this.fail(error));
    return run;
  }

  private async open(run: Run): Promise<RemoteController> {
    const { calls } = run.link;
    const [kernel] = await Promise.all([sharedKernel(run.link), parsed()]);
    const opening = openingOf(this);
    if (!opening)
      throw new Error(
        '<twido-controller> has no program. Give it a src, or put one inside it in <script type="text/plain">.',
      );
    await calls.open(opening, kernel);
    await calls.followOutputs();
    await this.pace(run);
    this.show(await calls.view());
    this.follow(run);
    emit(this, "twido-ready");
    return remoteController(calls);
  }

  private async pace({ link: { calls } }: Run): Promise<void> {
    await calls.setSpeed(this.speed === "max" ? Infinity : Number(this.speed ?? 1));
    await (this.paused ? calls.pause() : calls.resume());
  }

  /** Out of sight, only what makes an event is asked for. */
  private follow(run: Run): void {
    run.stop?.();
    run.stop = repeat(
      async () => {
        const view = await run.link.calls.nextView(this.sight.isInSight ? "panel" : "events");
        if (view) this.show(view);
      },
      (error) => this.run === run && this.fail(error),
    );
  }

  private show({ hardware = this.hardware, panel, changes }: View): void {
    const before = this.panel;
    if (hardware !== this.hardware) emit(this, "twido-load");
    if (hardware !== this.hardware) this.symbols = symbolsOf(hardware!);
    this.hardware = hardware;
    this.panel = panel;
    if (this.sight.isInSight) this.requestUpdate();
    if (panel.state !== before?.state) emit(this, "twido-state", { state: panel.state });
    for (const change of changes)
      emit(this, "twido-output", { ...change, ...this.symbols.get(change.address) });
  }

  private fail({ name, message, diagnostics = [] }: Error & { diagnostics?: Diagnostic[] }): void {
    // The lamps of a controller that has gone would tell of a RUN that is over.
    if (name === "LinkClosed") this.run!.stop = this.panel = undefined;
    this.problem = this.panel || !this.hardware ? message : `${message} Reload to start it again.`;
    emit(this, "twido-error", { message, diagnostics });
  }

  private end(): void {
    this.run?.stop?.();
    this.run?.link.close();
    this.run = this.hardware = this.panel = this.problem = undefined;
  }

  override render(): TemplateResult {
    const { run, hardware, panel, momentary, compact, problem } = this;
    return html`<div>
      ${problem ? html`<pre role="alert" tabindex="0">${problem}</pre>` : nothing}
      ${run && panel ? operatedPanel(run.link.calls, { hardware, state: panel, momentary, compact, isRailEmpty: this.drawings === 0 }, (error) => this.run === run && this.fail(error)) : nothing}
    </div>`;
  }
}

define("twido-controller", TwidoController);
