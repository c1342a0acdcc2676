import { Char } from "../char.ts";
import { toInt32 } from "../convert.ts";
import { invalidOperation } from "../error.ts";
import { checkArrayLength } from "../limits.ts";
import { wholeNumber } from "../numbers/boxes.ts";
import type { Value } from "../value.ts";

interface Range {
  readonly start: number;
  readonly step: number;
  readonly length: number;
  readonly item: (position: number) => Value;
}

function letterCode(value: Value): number | undefined {
  if (value instanceof Char) return value.code;
  return typeof value === "string" && /^\D$/.test(value) ? value.charCodeAt(0) : undefined;
}

function between(start: number, end: number, item: Range["item"]): Range {
  return { start, step: start <= end ? 1 : -1, length: Math.abs(end - start) + 1, item };
}

function rangeOf(first: Value, last: Value): Range {
  const from = letterCode(first);
  const to = letterCode(last);
  if (from !== undefined && to !== undefined) return between(from, to, (code) => Char.of(code));
  if (last === Infinity || last === -Infinity) return between(toInt32(first), last, wholeNumber);
  return between(toInt32(first), toInt32(last), (position) => position);
}

/** `first..last`, one item at a time. It may be endless. */
export function* rangeItems(first: Value, last: Value): Iterable<Value> {
  const { start, step, length, item } = rangeOf(first, last);
  for (let i = 0; i < length; i++) yield item(start + i * step);
}

export function rangeArray(first: Value, last: Value): Value[] {
  const { start, step, length, item } = rangeOf(first, last);
  if (length === Infinity) {
    throw invalidOperation("EndlessRange", "An endless range cannot be stored. Pipe it, or loop over it with foreach.");
  }
  checkArrayLength(length);
  const items = new Array<Value>(length);
  for (let i = 0; i < length; i++) items[i] = item(start + i * step);
  return items;
}
