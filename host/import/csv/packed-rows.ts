// The cells of a table, many rows to a string. A million arrays or strings would take too much memory.

const ROWS_A_PAGE = 4096;

export class PackedRows {
  length = 0;
  private readonly pages: string[] = [];
  private open: string[] = [];
  /** Where each row ends in its page. */
  private readonly ends: Uint32Array;

  constructor(mostRows: number) {
    this.ends = new Uint32Array(mostRows);
  }

  /** There is at least one cell, and none holds a line break. */
  add(cells: string[]): void {
    const text = `${cells.join("\n")}\n`;
    this.ends[this.length] = this.startOf(this.length) + text.length;
    this.length++;
    if (this.open.push(text) < ROWS_A_PAGE) return;
    this.pages.push(this.open.join(""));
    this.open = [];
  }

  cellsOf(row: number): string[] {
    const page = this.pages[Math.floor(row / ROWS_A_PAGE)];
    const text = page ?? this.open[row % ROWS_A_PAGE]!;
    const end = page ? this.ends[row]! : text.length;
    const cells: string[] = [];
    for (let start = page ? this.startOf(row) : 0; start < end;) {
      const next = text.indexOf("\n", start);
      cells.push(text.slice(start, next));
      start = next + 1;
    }
    return cells;
  }

  private startOf(row: number): number {
    return row % ROWS_A_PAGE === 0 ? 0 : this.ends[row - 1]!;
  }
}
