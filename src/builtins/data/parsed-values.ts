// The values that JSON and YAML are read into.
import { lazy } from "../../runtime/lazy.ts";
import { defineType } from "../../runtime/values/define-type.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { exactKey } from "../../runtime/values/hash-key.ts";
import { int64, SizedInteger, widths } from "../../runtime/values/numbers.ts";
import { types } from "../../runtime/values/types.ts";
import type { Value } from "../../runtime/values/value.ts";

/** The deepest nesting that is read unless told otherwise. */
export const DEFAULT_DEPTH = 1024;
/** The deepest nesting that is ever read or written. */
export const MAX_DEPTH = 2048;

export const orderedHashtableType = defineType("System.Management.Automation.OrderedHashtable", () => ({
  base: types.hashtable,
}));

/** Unlike `@{ }`, it tells keys apart by case, as the formats do. */
export function orderedHashtable(): PsDictionary {
  return new PsDictionary(orderedHashtableType, exactKey);
}

const SHARED_INTEGERS = 4096;
const shared = lazy(() => new Array<SizedInteger | undefined>(SHARED_INTEGERS));

/** An Int64 for a safe integer. Most are small, and sharing those saves an object for each. */
export function smallInteger(whole: number): SizedInteger {
  if (whole < 0 || whole >= SHARED_INTEGERS) return new SizedInteger(widths.int64, whole);
  return (shared()[whole] ??= new SizedInteger(widths.int64, whole));
}

/** An Int64 if it fits, and otherwise a BigInteger. */
export function anyInteger(whole: bigint): Value {
  return widths.int64.holds(whole) ? int64(whole) : whole;
}

export function caseClash(first: string, second: string): string {
  return `The keys '${first}' and '${second}' differ only in case, which properties cannot. Use -AsHashtable`;
}
