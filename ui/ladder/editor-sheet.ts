// The rungs of a draft as they lie on the screen, and as they stand in the list and in the controller.

import type {
  Cursor,
  Declarations,
  Diagram,
  Draft,
  LiveLegend,
  Rung,
  RungLayout,
} from "../../core/ladder/index.js";
import {
  countLines,
  elementOfLine,
  rowsOffered,
  spareColumns,
  withLines,
} from "../../host/browser/ladder-editing.js";
import {
  CELL_WIDTH,
  conductorOfLine,
  GRID_COLUMNS,
  layOut,
  legendOfDiagram,
} from "../../host/browser/ladder.js";
import type { Area } from "./drawing.js";
import { areaAt, type Remark } from "./editor-rung.js";
import { type LiveRung, liveRung } from "./live-rung.js";
import { onScreen, scaleToFit } from "./rung-window.js";

const FEWEST_COLUMNS = 4;

/** The edited symbols and settings, with what only the loaded program knows: what can be watched and forced. */
function legendOf({ legend }: Declarations, running?: Diagram): LiveLegend {
  const loaded = running && legendOfDiagram(running);
  return {
    describe: (operand) => ({ ...legend.describe(operand), bit: loaded?.describe(operand).bit }),
    parameters: (block) =>
      [legend, loaded]
        .map((one) => one?.parameters(block) ?? [])
        .find(({ length }) => length > 0) ?? [],
    readings: (operand) => loaded?.readings!(operand) ?? [],
  };
}

const startsOf = (texts: string[]): number[] => {
  let line = 0;
  return texts.map((text) => (line += countLines(text)) - countLines(text));
};

/** It lays out again only the rungs that an edit has changed. */
export class Sheet {
  readonly legend: LiveLegend;
  /** The width that there is, and how much the reader has enlarged things. */
  room = 0;
  zoom = 1;
  readonly #layouts = new WeakMap<Rung, { key: string; layout: RungLayout }>();
  readonly #live = new WeakMap<RungLayout, LiveRung>();
  #places?: { texts: string[]; listed: number[]; running: (number | undefined)[] };

  constructor(
    private readonly draft: Draft,
    private readonly declarations: Declarations,
    private readonly running: Diagram | undefined,
    private readonly remarksOf: (index: number) => Remark[],
  ) {
    this.legend = legendOf(declarations, running);
  }

  /** Where there is no room for all the columns, some of plain wire are left out, but never the last of them. */
  layoutOf(number: number): RungLayout {
    const { rungs, cursor, element } = this.draft;
    const [rung, remarks] = [rungs[number]!, this.remarksOf(number)];
    const isOnWire = number === cursor.rung && (element?.kind ?? "link") === "link";
    const needed = isOnWire && rung.form === "ladder" ? cursor.column : -1;
    const fitting = Math.max(FEWEST_COLUMNS, Math.ceil(this.room / CELL_WIDTH - 0.2));
    const key = JSON.stringify([number, remarks, fitting, needed]);
    if (this.#layouts.get(rung)?.key !== key) {
      const offered = rung.form === "list" ? rung : { ...rung, rows: rowsOffered(rung) };
      let columns = Math.min(GRID_COLUMNS, fitting);
      if (offered.form === "ladder") {
        columns = Math.max(columns, offered.columns + 1 - spareColumns(offered, Infinity).size);
        while (spareColumns(offered, offered.columns - columns).has(needed)) columns++;
      }
      const layout = layOut(offered, {
        number,
        legend: this.legend,
        wholeGrid: true,
        remarks,
        columns,
      });
      this.#layouts.set(rung, { key, layout });
    }
    return this.#layouts.get(rung)!.layout;
  }

  scaleOf(index: number): number {
    return this.zoom * scaleToFit(this.layoutOf(index), this.room);
  }

  onScreen(index: number): Area {
    return onScreen(this.layoutOf(index), this.scaleOf(index));
  }

  /** Where the element or the cell is, on the screen and within its rung. */
  areaOf(at: Cursor): Area {
    const area = areaAt(this.draft.rungs[at.rung]!, this.layoutOf(at.rung), at);
    return onScreen(area, this.scaleOf(at.rung));
  }

  /** Its lines count from the rung's own first. */
  liveOf(index: number): LiveRung {
    const layout = this.layoutOf(index);
    if (!this.#live.has(layout)) {
      const { rungs, texts } = this.draft;
      const rung = withLines(rungs[index]!, texts[index]!, this.declarations.declared.symbols);
      const { line: first = 0 } = rungs[index]!;
      const own = (line: number): number => line - first + (rung.line ?? 0);
      // A list rung's shapes go by its lines.
      const shapes =
        rung.form === "list"
          ? layout.shapes.map((shape) =>
              shape.line
                ? {
                    ...shape,
                    line: own(shape.line),
                    conductor: shape.conductor && conductorOfLine(own(shape.line)),
                  }
                : shape,
            )
          : layout.shapes;
      this.#live.set(layout, liveRung(rung, { ...layout, shapes }, this.legend));
    }
    return this.#live.get(layout)!;
  }

  /** How many lines come before a rung. The controller has none of a rung that has been edited since. */
  linesBefore(index: number, where: "listed" | "running"): number | undefined {
    const { texts } = this.draft;
    if (this.#places?.texts !== texts) {
      const listed = startsOf(texts);
      this.#places = { texts, listed, running: this.#findRunning(texts, listed) };
    }
    return this.#places[where][index];
  }

  cursorOfLine(line: number, where: "listed" | "running"): Cursor | undefined {
    const { texts } = this.draft;
    const rung = texts.findIndex((text, index) => {
      const own = line - (this.linesBefore(index, where) ?? Infinity);
      return own > 0 && own <= countLines(text.replace(/[^\r\n]$/, "\n"));
    });
    if (rung < 0) return undefined;
    const own = line - this.linesBefore(rung, where)!;
    const { row = 0, column = 0 } = elementOfLine(this.liveOf(rung).rung, own) ?? {};
    return { rung, row, column };
  }

  #findRunning(texts: string[], listed: number[]): (number | undefined)[] {
    const loaded = this.running?.rungs.map(({ text }) => text!) ?? [];
    if (loaded.join("") === texts.join("")) return listed;
    const twins = new Map<string, number[]>();
    startsOf(loaded).forEach((start, index) => {
      const text = loaded[index]!.trimEnd();
      twins.set(text, [...(twins.get(text) ?? []), start]);
    });
    return texts.map((text) => twins.get(text.trimEnd())?.shift());
  }
}
