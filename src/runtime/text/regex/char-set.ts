import { cached } from "../cache.ts";
import { lowerCase, upperCase } from "../casing.ts";

/** UTF-16 codes from `low` to `high`, both included. */
export type Range = readonly [low: number, high: number];

export const LAST_CODE = 0xffff;

export interface CharSet {
  ranges: Range[];
  /** Unicode categories, each written as the inside of a JavaScript class. Listing them is slow, so it is put off. */
  categories: string[];
  negated: boolean;
  without?: CharSet;
}

export function setOf(ranges: Range[], categories: string[] = [], negated = false): CharSet {
  return { ranges, categories, negated };
}

function merge(ranges: readonly Range[]): Range[] {
  const merged: [number, number][] = [];
  for (const [low, high] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && low <= last[1] + 1) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

export function complement(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [low, high] of merge(ranges)) {
    if (low > next) gaps.push([next, low - 1]);
    next = high + 1;
  }
  if (next <= LAST_CODE) gaps.push([next, LAST_CODE]);
  return gaps;
}

const categoryRanges = cached((category) => {
  const test = new RegExp(`[${category}]`, "u");
  const byLimit = new Map<number, Range[]>();
  return (limit: number): Range[] => {
    let ranges = byLimit.get(limit);
    if (ranges) return ranges;
    byLimit.set(limit, (ranges = []));
    for (let code = 0; code <= limit; code++) {
      const low = code;
      while (code <= limit && test.test(String.fromCharCode(code))) code++;
      if (code > low) ranges.push([low, code - 1]);
    }
    return ranges;
  };
});

/** The set as sorted ranges, which are exact for the codes up to `limit`. */
export function rangesOf(set: CharSet, limit: number): Range[] {
  const listed = set.ranges.concat(...set.categories.map((category) => categoryRanges(category)(limit)));
  const own = set.negated ? complement(listed) : merge(listed);
  return set.without ? complement(complement(own).concat(rangesOf(set.without, limit))) : own;
}

export function usesCategories(set: CharSet): boolean {
  return set.categories.length > 0 || (set.without !== undefined && usesCategories(set.without));
}

/** Letters with more than two cases, which changing case there and back does not reach. */
const caseFamilies = ["kK\u212a", "åÅ\u212b", "ωΩ\u2126", "ßẞ", "θΘϴ", "ǆǄǅ", "ǉǇǈ", "ǌǊǋ", "ǳǱǲ"];

/** The characters that match this one when case is ignored: those with the same small letter. */
function casesOf(code: number): string {
  const lower = lowerCase(String.fromCharCode(code));
  const upper = upperCase(lower);
  return caseFamilies.find((family) => family[0] === lower) ?? (lowerCase(upper) === lower ? lower + upper : lower);
}

export function withOtherCases(ranges: readonly Range[]): Range[] {
  const all = [...ranges];
  for (const [low, high] of ranges) {
    for (let code = low; code <= high; code++) {
      for (const other of casesOf(code)) {
        const otherCode = other.charCodeAt(0);
        if (otherCode < low || otherCode > high) all.push([otherCode, otherCode]);
      }
    }
  }
  return all;
}

function rangesFromPairs(pairs: string): Range[] {
  return Array.from({ length: pairs.length / 2 }, (_, pair) => [
    pairs.charCodeAt(pair * 2),
    pairs.charCodeAt(pair * 2 + 1),
  ]);
}

export const wordCategory = String.raw`\p{L}\p{Mn}\p{Nd}\p{Pc}`;

/** The set for `\d`, `\w`, `\s` or their capitals, given the letter. */
export function shorthandSet(letter: string, asciiOnly: boolean): CharSet {
  const small = letter.toLowerCase();
  const negated = letter !== small;
  if (small !== "s" && !asciiOnly) {
    return setOf([], [(negated ? "^" : "") + (small === "d" ? "\\p{Nd}" : wordCategory)]);
  }
  const wideSpaces = "\x85\x85\xa0\xa0\u1680\u1680\u2000\u200a\u2028\u2029\u202f\u202f\u205f\u205f\u3000\u3000";
  const spaces = "\t\r  " + (asciiOnly ? "" : wideSpaces);
  const ranges = rangesFromPairs(small === "s" ? spaces : small === "d" ? "09" : "09AZ__azİİ");
  return setOf(negated ? complement(ranges) : ranges);
}
