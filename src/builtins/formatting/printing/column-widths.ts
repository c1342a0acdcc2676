// How wide each column of a table is. A width of 0 leaves a column out.
import type { Heading } from "../records.ts";
import { widthOf } from "./cells.ts";
import { USUAL_WIDTH } from "./page.ts";

/** A terminal narrows no column below this to make room for another. */
const NARROWEST_READABLE = 12;

export function totalWidth(widths: readonly number[]): number {
  return widths.reduce((sum, width) => (width > 0 ? sum + width + 1 : sum), -1);
}

/** The stated widths. Columns that have none share what is left. */
export function statedWidths(headings: readonly Heading[], pageWidth: number): number[] {
  const isBounded = Number.isFinite(pageWidth);
  const widths = headings.map(({ width }) => width ?? 1);
  const open = headings.filter(({ width }) => width === undefined);
  const spare = Math.max(0, (isBounded ? pageWidth : USUAL_WIDTH) - totalWidth(widths));
  return headings.map((heading) => {
    if (heading.width !== undefined) return heading.width;
    const share = 1 + Math.ceil((spare - open.indexOf(heading)) / open.length);
    return isBounded ? share : Math.max(share, widthOf(heading.label));
  });
}

/** PowerShell's way to fit: the last column is narrowed or left out, then the one before it. */
export function trimFromRight(wanted: readonly number[], pageWidth: number): number[] {
  const widths = [...wanted];
  let excess = totalWidth(widths) - pageWidth;
  for (let last = widths.length - 1; last >= 0 && excess > 0; last--) {
    const width = widths[last] ?? 0;
    if (width === 0) continue;
    widths[last] = Math.max(0, width - excess);
    excess -= width + 1;
  }
  return widths;
}

/** A terminal's way to fit: the widest columns are narrowed first, so that one long value hides no other column. */
export function squeeze(wanted: readonly number[], headings: readonly Heading[], pageWidth: number): number[] {
  const least = headings.map((heading, index) => Math.min(wanted[index] ?? 0, narrowestOf(heading, pageWidth)));
  const hasKey = headings.some(({ isKey }) => isKey);
  const droppable = [...least.keys()].filter((index) => !headings[index]?.isKey);
  // Views put their details before the key, and other objects put what matters first.
  const dropOrder = hasKey ? droppable : droppable.slice(1).reverse();
  for (const index of dropOrder) if (totalWidth(least) > pageWidth) least[index] = 0;

  const capped = (cap: number): number[] =>
    least.map((floor, index) => (floor === 0 ? 0 : Math.max(floor, Math.min(cap, wanted[index] ?? 0))));
  let cap = pageWidth;
  while (cap > 1 && totalWidth(capped(cap)) > pageWidth) cap--;
  return trimFromRight(capped(cap), pageWidth);
}

function narrowestOf({ narrowest, isKey, alignment }: Heading, pageWidth: number): number {
  if (narrowest !== undefined) return narrowest;
  if (isKey) return Math.max(NARROWEST_READABLE, Math.floor(pageWidth / 2));
  // A figure that is cut says nothing.
  return alignment === "right" ? 2 * NARROWEST_READABLE : NARROWEST_READABLE;
}
