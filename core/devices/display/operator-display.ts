// The operator display's keys and modes (chapter 10). What it shows is worked out when it is read,
// so it costs a scan nothing.

import * as z from "zod/mini";
import type { Cpu } from "../../cpu/cpu.js";
import type { Device, Section } from "../../cpu/device.js";
import { ensure } from "../../cpu/plausibility.js";
import { COMPACT_DISPLAY, MODULAR_DISPLAY } from "../../hardware/options.js";
import { InputError } from "../../text/diagnostics.js";
import { clockScreen, correctionScreen } from "./calendar-screens.js";
import { dataScreen } from "./data-screen.js";
import { portScreen } from "./port-screen.js";
import { COLUMNS, type Draft, type Field, row, type Screen } from "./screen.js";
import { stateScreen } from "./state-screen.js";
import type { DisplayKey, DisplaySpan } from "./types.js";

const SCREENS = [stateScreen, dataScreen, portScreen, clockScreen, correctionScreen];

const FREEZE = 24;

const draftSchema = z.record(z.string(), z.int().check(z.gte(0), z.lte(99)));

const displaySchema = z.object({
  screen: z.int().check(z.gte(0), z.lte(SCREENS.length - 1)),
  /** What each screen last accepted, by its number. */
  kept: z.record(z.string(), draftSchema),
  editing: z.optional(z.object({ draft: draftSchema, cursor: z.string() })),
  /** What %S24 holds on show. */
  frozen: z.optional(z.tuple([z.string(), z.string()])),
  /** The restart that all this belongs to. */
  restarts: z.number(),
});

type State = z.output<typeof displaySchema>;

export class OperatorDisplay implements Device {
  state: State = { screen: 0, kept: {}, restarts: 0 };

  readonly section: Section<State | undefined> = {
    name: "display",
    schema: z.optional(displaySchema),
    save: () => structuredClone(this.state),
    restore: (state) => void (this.state = structuredClone(state ?? this.state)),
    check: () => ensure(this.showsItsDraft(), "what its display is editing"),
  };

  constructor(private readonly cpu: Cpu) {}

  get isFitted(): boolean {
    const { options } = this.cpu.application;
    return options.has(COMPACT_DISPLAY) || options.has(MODULAR_DISPLAY);
  }

  require(): void {
    if (this.isFitted) return;
    const option = this.cpu.application.rack.base.compact ? COMPACT_DISPLAY : MODULAR_DISPLAY;
    throw new InputError(`This controller has no operator display. Add ${option} to "options".`);
  }

  get lines(): [string, string] {
    const { cpu, screen } = this;
    const { editing, frozen } = this.state;
    if (cpu.state === "OFF") return [row("", ""), row("", "")];
    return frozen ? [...frozen] : screen.lines(cpu, editing?.draft ?? this.opened, editing?.cursor);
  }

  get blinking(): DisplaySpan | undefined {
    const { editing, frozen } = this.state;
    if (!editing || frozen || this.cpu.state === "OFF") return undefined;
    const found = this.fieldsOf(editing.draft).find(({ name }) => name === editing.cursor);
    return found && { line: found.line, column: found.column, length: found.length };
  }

  follow(): void {
    const { restarts, memory } = this.cpu;
    if (restarts !== this.state.restarts) this.state = { screen: 0, kept: {}, restarts };
    if (!memory.bit("S", FREEZE)) this.state.frozen = undefined;
    else this.state.frozen ??= this.lines;
  }

  press(key: DisplayKey): void {
    const { editing, frozen } = this.state;
    if (frozen || this.cpu.state === "OFF") return;
    if (editing) this.edit(key, editing);
    else this.browse(key);
  }

  /** The fields being edited differ from screen to screen, so they are judged by what they show. */
  private showsItsDraft(): boolean {
    try {
      return !this.state.editing || this.lines.every(({ length }) => length <= COLUMNS);
    } catch {
      // A field is missing, or past its last value.
      return false;
    }
  }

  private get screen(): Screen {
    return SCREENS[this.state.screen]!;
  }

  private get opened(): Draft {
    return this.screen.open(this.cpu, this.state.kept[this.state.screen]);
  }

  private fieldsOf(draft: Draft): Field[] {
    return this.screen.fields(this.cpu, draft);
  }

  private browse(key: DisplayKey): void {
    const { state, cpu } = this;
    if (key === "RIGHT") {
      do state.screen = (state.screen + 1) % SCREENS.length;
      while (this.screen.isPresent?.(cpu) === false);
    } else if (key === "ENTER") {
      const draft = this.opened;
      const [first] = this.fieldsOf(draft);
      state.editing = first && { draft, cursor: first.name };
    } else if (key === "ESC" && this.screen !== stateScreen) {
      // From another object, ESC goes to the first one, and only from there to the first screen (p.234).
      const [heading] = this.lines;
      delete state.kept[state.screen];
      if (this.screen !== dataScreen || this.lines[0] === heading) state.screen = 0;
    }
  }

  private edit(key: DisplayKey, editing: NonNullable<State["editing"]>): void {
    const { state, cpu, screen } = this;
    const fields = this.fieldsOf(editing.draft);
    const at = fields.findIndex(({ name }) => name === editing.cursor);
    if (key === "ESC" || at < 0) {
      state.editing = undefined;
    } else if (key === "RIGHT") {
      editing.cursor = fields[(at + 1) % fields.length]!.name;
    } else if (key === "UP") {
      const { name, values } = fields[at]!;
      const draft = screen.prepare?.(cpu, editing.draft, name) ?? editing.draft;
      draft[name] = ((draft[name] ?? 0) + 1) % values;
      editing.draft = screen.changed?.(cpu, draft, name) ?? draft;
    } else {
      const outcome = screen.accept(cpu, editing.draft, editing.cursor);
      if (typeof outcome === "string") editing.cursor = outcome;
      if (outcome !== true) return;
      state.editing = undefined;
      state.kept[state.screen] = editing.draft;
      // A restart that the display itself asked for leaves it where it is.
      state.restarts = cpu.restarts;
    }
  }
}
