import { upperCase } from "../../../runtime/text/casing.ts";
import { compareText } from "../../../runtime/text/collation.ts";
import { arg } from "../../../runtime/values/arg.ts";
import { defineEnum } from "../../../runtime/values/define-type.ts";

export const stringComparisonType = defineEnum("System.StringComparison", [
  "CurrentCulture",
  "CurrentCultureIgnoreCase",
  "InvariantCulture",
  "InvariantCultureIgnoreCase",
  "Ordinal",
  "OrdinalIgnoreCase",
]);

/** A StringComparison's number. The odd ones ignore case. */
export const comparisonArg = arg.flags(stringComparisonType);

export function ignoresCase(comparison: number): boolean {
  return comparison % 2 === 1;
}

/** The text as a search under `comparison` sees it. Its length stays the same. */
export function folded(text: string, comparison: number): string {
  return ignoresCase(comparison) ? upperCase(text) : text;
}

/** The difference between the first characters that differ, or else between the lengths. */
export function compareOrdinal(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const difference = a.charCodeAt(index) - b.charCodeAt(index);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}

export function compareBy(comparison: number, a: string, b: string): number {
  if (comparison < stringComparisonType.numbers.Ordinal) return compareText(a, b, !ignoresCase(comparison));
  return compareOrdinal(folded(a, comparison), folded(b, comparison));
}
