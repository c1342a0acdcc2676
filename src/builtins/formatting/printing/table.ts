import { flushWithin } from "../../../runtime/threads/interrupt.ts";
import type { Entry, Heading, TableLayout } from "../records.ts";
import { cut, ELLIPSIS, padded, painted, widthOf, wrap } from "./cells.ts";
import { squeeze, statedWidths, totalWidth, trimFromRight } from "./column-widths.ts";
import { USUAL_WIDTH, type Block, type Page } from "./page.ts";

// Columns are measured on the first rows only, so that a table streams and memory stays flat.
const MOST_ROWS_HELD = 10_000;
const LONGEST_HOLD_MS = { terminal: 300, elsewhere: 1000 };
const USUAL_HEIGHT = 24;

const lineBreak = /[\r\n]/;
const beyondAscii = /[^ -~]/;

interface Column {
  readonly index: number;
  readonly heading: Heading;
  width: number;
  /** Whether a later, longer value widens it, as long as the page has room. */
  readonly grows: boolean;
}

export class TableBlock implements Block {
  private columns: Column[] | undefined;
  private held: (readonly string[] | string)[] = [];
  private readonly pageWidth: number;
  private room = 0;
  private linesSinceHeader = 0;

  constructor(
    private readonly layout: TableLayout,
    private readonly page: Page,
    private readonly isMeasured: boolean,
  ) {
    this.pageWidth = page.width;
    if (!isMeasured) this.end();
    else if (page.isHost) flushWithin(this, LONGEST_HOLD_MS[page.isTerminal ? "terminal" : "elsewhere"]);
  }

  add({ cells }: Entry): void {
    if (this.columns === undefined) this.hold(cells);
    else this.printRow(this.columns, cells);
  }

  interject(text: string): void {
    if (this.columns === undefined) this.hold(text);
    else this.page.write(text);
  }

  flush(): void {
    if (!this.layout.autoSize && this.held.length > 0) this.end();
  }

  end(): void {
    if (this.columns !== undefined) return;
    const columns = (this.columns = this.fitColumns());
    this.printHeader(columns);
    for (const row of this.held) {
      if (typeof row === "string") this.page.write(row);
      else this.printRow(columns, row);
    }
    this.held = [];
  }

  private hold(row: readonly string[] | string): void {
    if (this.held.push(row) >= MOST_ROWS_HELD) this.flush();
  }

  private fitColumns(): Column[] {
    const { pageWidth, isMeasured } = this;
    const { headings } = this.layout;
    const wanted = isMeasured ? this.measure() : statedWidths(headings, pageWidth);
    const fits = totalWidth(wanted) <= pageWidth;
    const widths =
      this.page.isTerminal && !fits ? squeeze(wanted, headings, pageWidth) : trimFromRight(wanted, pageWidth);
    this.room = pageWidth - totalWidth(widths);
    return headings
      .map((heading, index) => ({
        index,
        heading,
        width: widths[index] ?? 0,
        grows: isMeasured || heading.width === undefined,
      }))
      .filter(({ width }) => width > 0);
  }

  private measure(): number[] {
    return this.layout.headings.map(({ label }, index) => {
      let widest = Math.max(1, ...label.split("\n").map(widthOf));
      for (const row of this.held) {
        if (typeof row !== "string") widest = Math.max(widest, measuredWidth(row[index] ?? ""));
      }
      return widest;
    });
  }

  private printHeader(columns: readonly Column[]): void {
    if (this.layout.hideHeaders) return;
    const { header, madeUpHeader } = this.page.accents;
    const labels = sideBySide(
      columns,
      columns.map(({ heading, width }) => wrap(heading.label, width)),
    );
    const rules = sideBySide(
      columns,
      columns.map(({ heading, width }) => ["-".repeat(Math.min(width, widthOf(heading.label)))]),
    );
    const styles = columns.map(({ heading }) => (heading.isMadeUp ? madeUpHeader : header));
    const lines = [
      ...labels.map((cells) =>
        cells.map((cell, index) => painted(index > 0 ? ` ${cell}` : cell, styles[index] ?? "")).join(""),
      ),
      ...rules.map((cells) => cells.map((cell) => painted(cell, header)).join(" ")),
    ];
    for (const line of lines) this.page.write(`${line}\n`);
    this.linesSinceHeader = lines.length;
  }

  private printRow(columns: readonly Column[], cells: readonly string[]): void {
    if (this.layout.repeatHeader && this.linesSinceHeader >= screenHeight(this.page) - 2) {
      this.page.write("\n");
      this.printHeader(columns);
    }
    if (this.layout.wrap) return this.printWrapped(columns, cells);
    const last = columns.at(-1);
    let line = "";
    for (const column of columns) {
      let text = cells[column.index] ?? "";
      let width = text.length;
      // Nearly every cell is plain ASCII, which one test settles.
      if (beyondAscii.test(text)) {
        text = firstLine(text);
        width = widthOf(text);
      }
      if (width > column.width && !this.widen(column, width)) {
        text = cut(text, column.width, column.heading.alignment);
        width = widthOf(text);
      }
      const cell = padded(text, column.width - width, column.heading.alignment, column === last);
      line += column === last ? cell : `${cell} `;
    }
    this.page.write(`${line}\n`);
    this.linesSinceHeader++;
  }

  private printWrapped(columns: readonly Column[], cells: readonly string[]): void {
    const lines = columns.map((column) => {
      const text = cells[column.index] ?? "";
      this.widen(column, measuredWidth(text));
      return wrap(text, column.width);
    });
    for (const line of sideBySide(columns, lines)) {
      this.page.write(`${line.join(" ")}\n`);
      this.linesSinceHeader++;
    }
  }

  /** Says whether the column is now wide enough. */
  private widen(column: Column, width: number): boolean {
    const gain = column.grows ? Math.max(0, Math.min(width - column.width, this.room)) : 0;
    column.width += gain;
    this.room -= gain;
    return width <= column.width;
  }
}

function screenHeight(page: Page): number {
  return (page.isTerminal && process.stdout.rows) || USUAL_HEIGHT;
}

function firstLine(text: string): string {
  const end = text.search(lineBreak);
  return end < 0 ? text : text.slice(0, end) + ELLIPSIS;
}

/** PowerShell counts all the lines of a cell together, which only a page's width keeps within reason. */
function measuredWidth(text: string): number {
  const width = widthOf(text);
  if (width <= USUAL_WIDTH || !lineBreak.test(text)) return width;
  return text.split(lineBreak).reduce((widest, line) => Math.max(widest, widthOf(line) + 1), USUAL_WIDTH);
}

/** Cells of several lines each, as lines of padded cells. */
function sideBySide(columns: readonly Column[], cells: readonly (readonly string[])[]): string[][] {
  const height = cells.reduce((most, lines) => Math.max(most, lines.length), 0);
  return Array.from({ length: height }, (_, row) => {
    const last = cells.findLastIndex((lines) => row < lines.length);
    return columns.slice(0, last + 1).map(({ width, heading }, index) => {
      const text = cells[index]?.[row] ?? "";
      return padded(text, width - widthOf(text), heading.alignment, index === last);
    });
  });
}
