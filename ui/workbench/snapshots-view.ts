// Snapshots of the whole controller, kept in the browser or as files.

import { css, html, type TemplateResult } from "lit";
import {
  bytesOf,
  download,
  keep,
  recall,
  type SavedSnapshot,
  toSaved,
} from "../../host/browser/storage.js";
import { formatTime } from "../../host/browser/text.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import { isSame } from "./workspace.js";
import { WorkspaceElement } from "./workspace-element.js";

class SnapshotsView extends WorkspaceElement {
  static override styles = withCommonStyles(css`
    table {
      margin-top: 8px;
    }
    td .row {
      justify-content: end;
    }
  `);

  private get saved(): SavedSnapshot[] {
    return recall("snapshots") ?? [];
  }

  private store(snapshots: SavedSnapshot[]): void {
    keep("snapshots", snapshots);
    this.requestUpdate();
  }

  /** Not by its place in the list, which another tab may have changed. */
  private discard(snapshot: SavedSnapshot): void {
    const { saved } = this;
    const at = saved.findIndex((one) => isSame(one, snapshot));
    this.store(saved.filter((_, place) => place !== at));
  }

  private async take(): Promise<void> {
    const { station, loaded } = this.workspace;
    const [bytes, time] = await Promise.all([station.snapshot(), station.time()]);
    const name = `${loaded?.name ?? "Untitled"} at ${formatTime(Math.floor(time))}`;
    try {
      this.store([toSaved(name, bytes), ...this.saved]);
    } catch {
      download(`${name}.snapshot`, bytes.slice());
      this.workspace.say(
        "The browser's storage is full or switched off, so the snapshot was saved as a file.",
      );
    }
  }

  override render(): TemplateResult {
    const { saved, workspace } = this;
    return html`<div class="row">
        ${this.button("Take a snapshot", () => this.take())}
        <span class="muted">It holds the application, the memory and the clock.</span>
      </div>
      <table aria-label="Snapshots">
        ${saved.map(
          (one) =>
            html`<tr>
              <td>${one.name}</td>
              <td>
                <div class="row">
                  ${this.button("Restore", () => workspace.restore(bytesOf(one)))}
                  ${this.button("Download", () => download(`${one.name}.snapshot`, bytesOf(one)))}
                  ${this.button("Delete", () => this.discard(one))}
                </div>
              </td>
            </tr>`,
        )}
      </table>`;
  }
}

define("twido-snapshots-view", SnapshotsView);
