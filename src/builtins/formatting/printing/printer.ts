import { withoutStyles } from "../../../runtime/records.ts";
import { Aside, Ending, Entry, FormatStart, GroupStart, type FormatRecord, type Layout } from "../records.ts";
import { painted, spaces } from "./cells.ts";
import { listText } from "./list.ts";
import type { Block, Page } from "./page.ts";
import { TableBlock } from "./table.ts";
import { WideBlock } from "./wide.ts";

/** Turns format records into lines. It copes with records that are missing, as after `Select-Object -First`. */
export class Printer {
  private layout: Layout | undefined;
  private block: Block | undefined;
  private hasColour = false;

  constructor(private readonly page: Page) {}

  write(record: FormatRecord): void {
    if (record instanceof Entry) {
      if (record instanceof Aside || this.block === undefined) this.printAside(record);
      else this.block.add(this.hasColour ? record : plain(record));
    } else if (record instanceof GroupStart) this.startGroup(record);
    else if (record instanceof Ending && record.of === "groupEnd") this.endGroup();
    else {
      this.finish();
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
    const { layout } = this;
    this.layout = undefined;
    this.endGroup();
    if (layout !== undefined && layout.shape !== "list") this.page.write("\n");
  }

  private printAside(record: Entry): void {
    if (record.labels === undefined) this.print(`${record.cells.join(" ")}\n`);
    else this.print(`\n${listText(this.page.hasColour ? record : plain(record), this.page)}`);
  }

  private startGroup({ title }: GroupStart): void {
    const { page, layout } = this;
    this.endGroup();
    if (layout === undefined) return;
    this.hasColour = page.hasColour;
    page.write("\n");
    if (title !== undefined) {
      const text = this.hasColour ? title.text : withoutStyles(title.text);
      page.write(`${spaces(title.indent)}${painted(`${title.label}: `, page.accents.label)}${text}\n\n`);
    }
    this.block = blockFor(layout, page);
  }

  private endGroup(): void {
    const { block } = this;
    this.block = undefined;
    block?.end();
  }
}

function blockFor(layout: Layout, page: Page): Block {
  if (layout.shape === "table") return new TableBlock(layout, page);
  if (layout.shape === "wide") return new WideBlock(layout, page);
  return {
    add: (entry) => page.write(layout.shape === "list" ? listText(entry, page) : `${entry.cells.join("")}\n`),
    interject: page.write,
    flush() {},
    end() {},
  };
}

function isStyled(text: string): boolean {
  return text.includes("\x1b");
}

function plain(entry: Entry): Entry {
  return entry.cells.some(isStyled) ? new Entry(entry.cells.map(withoutStyles), entry.labels) : entry;
}
