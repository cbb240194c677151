// A panel whose switches and keys act on a controller.

import { html, type TemplateResult } from "lit";
import type { DisplayKey } from "../../core/devices/display/types.js";
import type { Value } from "../../core/conditions/types.js";
import type { Remote } from "../../host/browser/link.js";
import type { controllerCalls } from "../../host/station/controller-calls.js";
import "./panel.js";
import type { TwidoPanel } from "./panel.js";

export function operatedPanel(
  calls: Remote<ReturnType<typeof controllerCalls>>,
  {
    hardware,
    state,
    momentary,
    compact,
    isRailEmpty,
  }: Pick<TwidoPanel, "hardware" | "state" | "momentary" | "compact" | "isRailEmpty">,
  onError: (error: Error) => void,
): TemplateResult {
  return html`<twido-panel
    .hardware=${hardware}
    .state=${state}
    .compact=${compact}
    .isRailEmpty=${isRailEmpty}
    .momentary=${momentary}
    @twido-set=${({ detail }: CustomEvent<{ address: string; value: Value }>) => calls.set(detail.address, detail.value).catch(onError)}
    @twido-release=${({ detail }: CustomEvent<{ address: string }>) => calls.release(detail.address).catch(onError)}
    @twido-key=${({ detail }: CustomEvent<{ key: DisplayKey }>) => calls.pressKey(detail.key).catch(onError)}
    @twido-power=${({ detail }: CustomEvent<{ on: boolean }>) => (detail.on ? calls.powerOn() : calls.powerOff()).catch(onError)}
  ></twido-panel>`;
}
