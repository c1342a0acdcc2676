import type { Entry } from "../records.ts";
import { cut, painted, spaces, widthOf, wrap } from "./cells.ts";
import type { Page } from "./page.ts";

const SEPARATOR = " : ";

/** An object as `Name : value` lines, and the blank line after them. */
export function listLines({ cells, labels = [] }: Entry, page: Page): string[] {
  const pageWidth = page.width;
  const accent = page.accents.label;
  const widest = labels.reduce((most, label) => Math.max(most, widthOf(label)), 0);
  const labelWidth = Math.max(1, Math.min(widest, pageWidth - SEPARATOR.length - 1));
  const indent = labelWidth + SEPARATOR.length;
  const lines: string[] = [];
  for (const [index, label] of labels.entries()) {
    const width = widthOf(label);
    const shown = width > labelWidth ? cut(label, labelWidth, "left") : label + spaces(labelWidth - width);
    for (const [row, text] of wrap(cells[index] ?? "", Math.max(1, pageWidth - indent)).entries()) {
      lines.push(`${row === 0 ? painted(shown + SEPARATOR, accent) : spaces(indent)}${text}\n`);
    }
  }
  return lines.length === 0 ? [] : [...lines, "\n"];
}
