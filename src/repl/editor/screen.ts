import { dim, type Point, reset, type Row } from "./canvas.ts";
import type { Picture } from "./render.ts";

const eraseRight = "\x1b[K";
const eraseBelow = "\x1b[J";
const blank: Picture = { rows: [], cursor: { row: 0, column: 0 } };

/**
 * Remembers what the terminal shows, and gives the output that turns it into the next picture.
 * Only rows that changed are written, over the old ones, so nothing flickers.
 */
export class Screen {
  private shown = blank;
  private row = 0;

  constructor(private columns: number) {}

  /** Gets to an empty row. The padding wraps only if earlier output left its line unfinished; the mark then stays. */
  open(): string {
    return `${dim}↵${reset}${" ".repeat(Math.max(0, this.columns - 1))}\r${eraseRight}`;
  }

  paint(picture: Picture): string {
    let output = "";
    for (const [index, row] of picture.rows.entries()) {
      if (row.text !== this.shown.rows[index]?.text) output += this.goTo(index) + row.text + this.eraseAfter(row);
    }
    if (picture.rows.length < this.shown.rows.length) output += this.goTo(picture.rows.length) + eraseBelow;
    this.shown = picture;
    return atomically(output + this.place(picture.cursor));
  }

  /** Lets the terminal wrap long lines itself, so that they reflow and copy as single lines. */
  close(rows: readonly Row[]): string {
    const lines = rows.map((row) => row.text + this.eraseAfter(row) + (row.wraps ? "" : "\r\n"));
    const output = this.goTo(0) + lines.join("") + eraseBelow;
    this.forget();
    return atomically(output);
  }

  /** Terminals fold rows that no longer fit, which moves the cursor down from the prompt's first row. */
  resize(columns: number): string {
    const { rows, cursor } = this.shown;
    const above = rows
      .slice(0, cursor.row)
      .reduce((sum, { width }) => sum + Math.max(1, Math.ceil(width / columns)), 0);
    const lastColumn = Math.max(0, (rows[cursor.row]?.width ?? 0) - 1);
    this.row = above + Math.floor(Math.min(cursor.column, lastColumn) / columns);
    this.columns = columns;
    return this.erase();
  }

  erase(): string {
    // Erasing below from the screen's very corner makes some terminals save the rows to the scrollback.
    const output = `${this.goTo(0)}${eraseRight}\x1b[C${eraseBelow}\r`;
    this.forget();
    return output;
  }

  clear(): string {
    this.forget();
    return "\x1b[H\x1b[2J";
  }

  private forget(): void {
    this.shown = blank;
    this.row = 0;
  }

  /** After a full row the cursor is still on its last character, which erasing would take. */
  private eraseAfter({ width }: Row): string {
    return width < this.columns ? eraseRight : "";
  }

  private place({ row, column }: Point): string {
    return this.goTo(row) + (column > 0 ? `\x1b[${column}C` : "");
  }

  /** Goes down by line feeds, since only they scroll at the bottom of the window. */
  private goTo(row: number): string {
    const distance = row - this.row;
    this.row = row;
    return `\r${distance < 0 ? `\x1b[${-distance}A` : "\n".repeat(distance)}`;
  }
}

function atomically(output: string): string {
  return `\x1b[?2026h${output}\x1b[?2026l`;
}
