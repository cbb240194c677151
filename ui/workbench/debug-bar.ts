// Stepping, breakpoints, and where a scan is stopped.

import { css, html, nothing, type TemplateResult } from "lit";
import type { Breakpoint, Position } from "../../core/devices/debugger/types.js";
import { define } from "../shared/define.js";
import { withCommonStyles } from "./common-styles.js";
import type { Topic } from "./workspace.js";
import { WorkspaceElement, fieldsOf } from "./workspace-element.js";

/** A search that finds nothing holds the controller up for this much virtual time. */
const SEARCH = "1min";

function describe({ line, condition = {} }: Breakpoint): string {
  const tests =
    typeof condition === "string"
      ? [condition]
      : Object.entries(condition).map(([address, expected]) => {
          const { min, max } = expected as { min?: string; max?: string };
          return `${address} ${min !== undefined ? `>= ${min}` : max !== undefined ? `<= ${max}` : `= ${expected}`}`;
        });
  return [line && `line ${line}`, ...tests].filter(Boolean).join(", ");
}

/** A line, a condition, or both. A number with an operator after it begins a condition. */
function parse(text: string): Breakpoint {
  const [, line, condition] = /^(?:(\d+)(?:$|\s*[,:]\s*|\s*(?=%)|\s+(?![\s<>=+*/-])))?(.*)$/s.exec(
    text.trim(),
  )!;
  return { ...(line && { line: Number(line) }), ...(condition && { condition }) };
}

/** One object and a value is a mapping if it can be, so that an output stops at the line that writes it. */
function asMapping(breakpoint: Breakpoint): Breakpoint {
  const [, address, relation, value] =
    /^([^\s<>=]+)\s*([<>]?=)\s*(\S+)$/.exec(String(breakpoint.condition)) ?? [];
  if (!address) return breakpoint;
  const expected = relation === "=" ? value! : { [relation === ">=" ? "min" : "max"]: value };
  return { ...breakpoint, condition: { [address]: expected } };
}

function whereabouts({ line, hasRun, accumulator, stack, parentheses, task }: Position): string {
  const lists = Object.entries({ stack, parentheses }).flatMap(([name, bits]) =>
    bits.length > 0 ? `${name} ${bits.join(" ")}` : [],
  );
  return [
    `Stopped ${hasRun ? "after" : "before"} line ${line}${task === "event" ? ", in an event" : ""}`,
    `accumulator ${accumulator}`,
    ...lists,
  ].join(" · ");
}

class DebugBar extends WorkspaceElement {
  protected override topics: Topic[] = ["view"];

  static override styles = withCommonStyles(css`
    :host {
      display: grid;
      gap: 5px;
      padding: 6px 8px;
      border-top: 1px solid var(--rule);
      font-size: 13px;
    }
    button,
    input {
      min-height: 26px;
      padding: 1px 8px;
    }
    form {
      flex: 1 1 8em;
    }
    input {
      width: 100%;
    }
    [role="status"] {
      font-weight: 600;
      color: var(--warning);
    }
  `);

  override render(): TemplateResult | typeof nothing {
    const { workspace } = this;
    const { station, view } = workspace;
    if (!view) return nothing;
    const { position, breakpoints, recordedScans, isPaused, panel } = view;
    const form = (
      label: string,
      example: string,
      work: (typed: string) => Promise<unknown>,
    ): TemplateResult => {
      const submit = (event: Event): Promise<void> => {
        const target = event.target as HTMLFormElement;
        return work(fieldsOf(event).typed!).then(() => target.reset());
      };
      return html`<form @submit=${this.listener(submit)}>
        <input
          name="typed"
          required
          autocomplete="off"
          aria-label=${label}
          placeholder="${label} ↵"
          title=${example}
        />
      </form>`;
    };
    const add = (one: Breakpoint): Promise<void> => station.setBreakpoints([...breakpoints, one]);
    const runs = panel.state === "RUN";
    return html`<div class="row" role="group" aria-label="Debugger">
        ${this.button("Continue", () => station.resume(), isPaused)}
        ${this.button("Step", () => station.step("instruction"), runs)}
        ${this.button("Step rung", () => station.step("rung"), runs)}
        ${this.button("Scan back", () => station.stepBack(), recordedScans > 0)}
        ${form("Break at", "A line such as 12, a condition such as %MW0 >= 5 and not STOP_OK, or both", (typed) => add(asMapping(parse(typed))).catch(() => add(parse(typed))))}
        ${form("Until change of", "An address or a symbol", (typed) => station.runUntilChange(typed, { within: SEARCH }))}
      </div>
      <div class="row" ?hidden=${!position && breakpoints.length === 0}>
        <span role="status" aria-label="Position">${position && whereabouts(position)}</span>
        ${breakpoints.map((one, at) => html`<button class="mono" aria-label="Remove the breakpoint at ${describe(one)}" @click=${this.listener(() => station.setBreakpoints(breakpoints.toSpliced(at, 1)))}><span class="error">●</span> ${describe(one)} ×</button>`)}
      </div>`;
  }
}

define("twido-debug-bar", DebugBar);
