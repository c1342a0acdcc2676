import { Entry, type WideLayout } from "../records.ts";
import { widthOf } from "./cells.ts";
import { USUAL_WIDTH, type Block, type Page } from "./page.ts";
import { TableBlock } from "./table.ts";

const USUAL_COLUMNS = 2;

/** One value of each object, in the cells of a table without headings. */
export class WideBlock implements Block {
  private readonly pageWidth: number;
  private table: TableBlock | undefined;
  private columns = Infinity;
  private waiting: string[] = [];

  constructor(
    layout: WideLayout,
    private readonly page: Page,
  ) {
    this.pageWidth = Number.isFinite(page.width) ? page.width : USUAL_WIDTH;
    if (!layout.autoSize) this.divide(layout.columns ?? USUAL_COLUMNS);
  }

  add({ cells }: Entry): void {
    if (this.waiting.push(cells[0] ?? "") === this.columns) this.end();
  }

  interject(text: string): void {
    this.page.write(text);
  }

  flush(): void {}

  end(): void {
    const { waiting } = this;
    if (this.table === undefined) {
      const widest = waiting.reduce((most, text) => Math.max(most, widthOf(text)), 1);
      this.divide(Math.floor((this.pageWidth + 1) / (widest + 1)));
    }
    for (let start = 0; start < waiting.length; start += this.columns) {
      this.table?.add(new Entry(waiting.slice(start, start + this.columns)));
    }
    this.waiting = [];
  }

  private divide(wanted: number): void {
    const columns = (this.columns = Math.max(1, Math.min(wanted, (this.pageWidth + 1) >> 1)));
    const cells = this.pageWidth - (columns - 1);
    const headings = Array.from({ length: columns }, (_, index) => ({
      label: "",
      alignment: "left" as const,
      width: Math.ceil((cells - index) / columns),
    }));
    this.table = new TableBlock({ shape: "table", headings, hideHeaders: true }, this.page, false);
  }
}
