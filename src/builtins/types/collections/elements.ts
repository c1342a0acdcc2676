import { negativeArgument } from "../../../runtime/values/common-errors.ts";
import { withDotNetTies } from "../../../runtime/values/dotnet-sort.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { strictlyEqual } from "../../../runtime/values/compare.ts";
import { noConversion } from "../../../runtime/values/conversion/errors.ts";
import { convert, converterFor, defaultValue, toBoolean } from "../../../runtime/values/convert.ts";
import { method, type Overload, type Overloads } from "../../../runtime/values/define-type.ts";
import { toArray } from "../../../runtime/values/enumerate.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { indexOutOfRange } from "../../../runtime/values/list.ts";
import type { Reference } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, typedArray, typeOf, types, type ArrayValue } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { defaultOrder, type Order } from "./comparers.ts";

// What arrays, lists and the other collections do alike to a JavaScript array of their elements.

/** An array that the method may change, and so is not copied. */
export const arrayArg: ArgType<ArrayValue> = {
  type: types.array,
  convert(value) {
    if (value == null) throw noConversion(value, types.array);
    return toArray(value);
  },
};

export const optionalIndex = arg.optional(arg.int32);

/** The room that a new collection should have. Arrays grow by themselves, so it is only checked. */
export const capacityArg = arg.optional(arg.map(arg.int32, (capacity) => checkRange(capacity, 0, capacity)));

/** A new element, converted to the collection's element type. */
export function itemArg(item: PsType): ArgType<Value> {
  return item === types.object ? { type: item, convert: (value) => value ?? null } : arg.of(item);
}

/** A copy of any collection, with each item converted. */
export function itemsArg(item: PsType): ArgType<Value[]> {
  const convertItem = converterFor(item);
  return {
    type: types.enumerable,
    convert(value) {
      const isOneText = typeof value === "string" && item === types.string;
      return isOneText ? [value] : Array.from(arg.enumerable.convert(value), (each) => convertItem(each));
    },
  };
}

export const predicateArg = arg.map(arg.delegate, (callback) => (item: Value) => toBoolean(callback(item)));

export function checkIndex(length: number, index: number): void {
  if (index < 0 || index >= length) throw indexOutOfRange();
}

export function checkRange(length: number, index: number, count: number): void {
  if (index < 0 || count < 0) {
    throw negativeArgument(index < 0 ? "index" : "count");
  }
  if (index + count <= length) return;
  throw dotNetError(
    "argument",
    "Offset and length were out of bounds for the array or count is greater than the number of elements from index to the end of the source collection.",
  );
}

export function indexOf(elements: readonly Value[], item: Value, start = 0, count = elements.length - start): number {
  checkRange(elements.length, start, count);
  for (let i = start; i < start + count; i++) if (strictlyEqual(item, elements[i])) return i;
  return -1;
}

export function lastIndexOf(elements: readonly Value[], item: Value, start = elements.length - 1): number {
  return elements.findLastIndex((element, i) => i <= start && strictlyEqual(item, element));
}

/** The position of `item`, or the complement of where it belongs. */
export function binarySearch(elements: readonly Value[], item: Value, order: Order = defaultOrder): number {
  let low = 0;
  let high = elements.length - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const sign = order(elements[middle], item);
    if (sign === 0) return middle;
    if (sign < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

function overwrite(elements: Value[], start: number, replacements: readonly Value[]): void {
  for (let i = 0; i < replacements.length; i++) elements[start + i] = replacements[i];
}

export function rangeOf(elements: readonly Value[], start = 0, count = elements.length - start): Value[] {
  checkRange(elements.length, start, count);
  return elements.slice(start, start + count);
}

/** The positions of `keys` in order, with ties where .NET leaves them. */
export function sortedPositions(keys: readonly Value[], order: Order, items = keys): number[] {
  const compare = (a: number, b: number): number => order(keys[a], keys[b]);
  const stable = keys.map((_, index) => index).sort(compare);
  return [...withDotNetTies(stable, compare, items)];
}

export function sortRange(elements: Value[], order: Order = defaultOrder, start = 0, count?: number): void {
  const range = rangeOf(elements, start, count);
  // Nobody can tell how equal numbers or strings were ordered.
  const isPlain = order === defaultOrder && typeof range[0] !== "object";
  overwrite(
    elements,
    start,
    isPlain ? range.sort(order) : sortedPositions(range, order).map((position) => range[position]),
  );
}

export function reverseRange(elements: Value[], start = 0, count?: number): void {
  overwrite(elements, start, rangeOf(elements, start, count).reverse());
}

export function copyInto(source: readonly Value[], target: ArrayValue, at = 0): void {
  if (at < 0 || at + source.length > target.length) {
    throw dotNetError(
      "argument",
      "Destination array was not long enough. Check the destination index, length, and the array's lower bounds.",
      "destinationArray",
    );
  }
  const type = typeOf(target).elementType ?? types.object;
  overwrite(target, at, type === types.object ? source : source.map((element) => convert(element, type)));
}

/** The searches that are methods of a List, and static methods of Array. */
export function searches(
  collect: (found: Value[], source: Value[]) => Value,
  absent: (source: Value[]) => Value,
): Record<string, Overload<Value[]>> {
  type Test = (item: Value) => boolean;
  const search = (body: (elements: Value[], test: Test) => Value): Overload<Value[]> =>
    method([predicateArg], body, { names: ["match"] });
  return {
    Exists: search((elements, test) => elements.some(test)),
    TrueForAll: search((elements, test) => elements.every(test)),
    Find: search((elements, test) => elements.find(test) ?? absent(elements)),
    FindLast: search((elements, test) => elements.findLast(test) ?? absent(elements)),
    FindIndex: search((elements, test) => elements.findIndex(test)),
    FindLastIndex: search((elements, test) => elements.findLastIndex(test)),
    FindAll: search((elements, test) => collect(elements.filter(test), elements)),
  };
}

/** `CopyTo` and `ToArray`, for any collection that can list its items. */
export function copyingMethods(item: PsType): Record<string, Overloads> {
  return {
    CopyTo: method([arrayArg, optionalIndex], (self: Value, target, at) => copyInto(toArray(self), target, at)),
    ToArray: method([], (self: Value) => typedArray(item, toArray(self)), { returns: arrayTypeOf(item) }),
  };
}

/** `TryPeek` and its kin: writes to a `[ref]` what `take` gives, if there is anything. */
export function tryMethod<Self>(
  item: PsType,
  isEmpty: (self: Self) => boolean,
  take: (self: Self) => Value,
): Overload<Self> {
  const body = (self: Self, result: Reference): boolean => {
    const succeeds = !isEmpty(self);
    result.set(succeeds ? take(self) : defaultValue(item));
    return succeeds;
  };
  return method([arg.reference], body, { returns: types.boolean, names: ["result"] });
}

/** Storage grows by itself here, so these have nothing to do. */
export function capacityMethods(): Record<string, Overload> {
  return {
    EnsureCapacity: method([capacityArg], (_, capacity) => capacity),
    TrimExcess: method([optionalIndex], () => {}),
  };
}
