import { withoutStyles } from "../../../runtime/text/terminal-text.ts";
import {
  Aside,
  Ending,
  Entry,
  FormatStart,
  GroupStart,
  type FormatRecord,
  type Layout,
  type TableLayout,
} from "../records.ts";
import { painted, spaces } from "./cells.ts";
import { listLines } from "./list.ts";
import type { Block, Page } from "./page.ts";
import { TableBlock } from "./table.ts";
import { WideBlock } from "./wide.ts";

/** Turns format records into lines. It copes with records that are missing, as after `Select-Object -First`. */
export class Printer {
  private layout: Layout | undefined;
  private block: Block | undefined;
  private hasColour = false;
  /** As in PowerShell, once one table has been measured, the views after it are measured too. At a terminal all are. */
  private measuresViews = false;

  constructor(private readonly page: Page) {}

  write(record: FormatRecord): void {
    if (record instanceof Entry) {
      if (record instanceof Aside || this.block === undefined) this.printAside(record);
      else this.block.add(this.hasColour ? record : plain(record));
    } else if (record instanceof GroupStart) this.startGroup(record);
    else if (record instanceof Ending && record.of === "groupEnd") this.endGroup();
    else {
      this.endLayout();
      if (record instanceof FormatStart) this.layout = record.layout;
    }
  }

  /** Prints text that ends in a line break. */
  print(text: string): void {
    if (this.block === undefined) this.page.write(text);
    else this.block.interject(text);
  }

  flush(): void {
    this.block?.flush();
  }

  finish(): void {
    this.endLayout();
    this.measuresViews = false;
  }

  private endLayout(): void {
    const { layout } = this;
    this.layout = undefined;
    this.endGroup();
    if (layout !== undefined && layout.shape !== "list") this.page.write("\n");
  }

  private printAside(record: Entry): void {
    const entry = record.cells.some(isStyled) && !this.page.hasColour ? plain(record) : record;
    const lines = entry.labels === undefined ? textLines(entry) : ["\n", ...listLines(entry, this.page)];
    for (const line of lines) this.print(line);
  }

  private startGroup({ title }: GroupStart): void {
    const { page, layout } = this;
    this.endGroup();
    if (layout === undefined) return;
    this.hasColour = page.hasColour;
    page.write("\n");
    if (title !== undefined) {
      const text = this.hasColour ? title.text : withoutStyles(title.text);
      page.write(`${spaces(title.indent)}${painted(`${title.label}: `, page.accents.label)}${text}\n`);
      page.write("\n");
    }
    this.block = layout.shape === "table" ? this.tableFor(layout) : blockFor(layout, page);
  }

  private tableFor(layout: TableLayout): Block {
    const isMeasured = layout.autoSize === true || layout.headings[0]?.width === undefined;
    this.measuresViews ||= isMeasured;
    return new TableBlock(
      layout,
      this.page,
      isMeasured || (layout.isView === true && (this.measuresViews || this.page.isTerminal)),
    );
  }

  private endGroup(): void {
    const { block } = this;
    this.block = undefined;
    block?.end();
  }
}

function blockFor(layout: Layout, page: Page): Block {
  if (layout.shape === "wide") return new WideBlock(layout, page);
  return {
    add(entry) {
      for (const line of layout.shape === "list" ? listLines(entry, page) : textLines(entry)) page.write(line);
    },
    interject: page.write,
    flush() {},
    end() {},
  };
}

function textLines({ cells }: Entry): string[] {
  return `${cells.join(" ")}\n`.split(/(?<=\n)/);
}

function isStyled(text: string): boolean {
  return text.includes("\x1b");
}

function plain(entry: Entry): Entry {
  return entry.cells.some(isStyled) ? new Entry(entry.cells.map(withoutStyles), entry.labels) : entry;
}
