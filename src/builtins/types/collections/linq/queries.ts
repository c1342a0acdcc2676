import { arg } from "../../../../runtime/values/arg.ts";
import { argumentOutOfRange } from "../../../../runtime/values/common-errors.ts";
import { convert, defaultValue, toBoolean } from "../../../../runtime/values/convert.ts";
import { generic, overload, tabulate, type Overload, type Overloads } from "../../../../runtime/values/define-type.ts";
import type { Callback } from "../../../../runtime/values/delegate.ts";
import { dotNetError } from "../../../../runtime/values/error.ts";
import { exactKey, type KeyOf } from "../../../../runtime/values/hash-key.ts";
import { arrayTypeOf, isInstance, typedArray, typeOf, types } from "../../../../runtime/values/types.ts";
import type { Value } from "../../../../runtime/values/value.ts";
import { defaultOrder, equalityArg, orderArg, type Order } from "../comparers.ts";
import { valueTuple } from "../tuples.ts";
import { Lookup, OrderedSequence, selectorArg, Sequence, sequenceArg, type SortKey } from "./sequence.ts";

// The methods of Enumerable that give another sequence. A callback also receives the item's position.

type Items = Iterable<Value>;

function* map(items: Items, change: Callback): Items {
  let position = 0;
  for (const item of items) yield change(item, position++) ?? null;
}

export function* filter(items: Items, test: Callback): Items {
  let position = 0;
  for (const item of items) if (toBoolean(test(item, position++))) yield item;
}

function* takeWhile(items: Items, test: Callback): Items {
  let position = 0;
  for (const item of items) {
    if (!toBoolean(test(item, position++))) return;
    yield item;
  }
}

function skipWhile(items: Items, test: Callback): Items {
  let isSkipping = true;
  return filter(items, (item, position) => !(isSkipping &&= toBoolean(test(item, position))));
}

/** Stops without reading one item too many. */
function* take(items: Items, count: number): Items {
  if (count <= 0) return;
  for (const item of items) {
    yield item;
    if (--count === 0) return;
  }
}

function* concat(...parts: Items[]): Items {
  for (const part of parts) yield* part;
}

function* orElse(items: Items, fallback: Value): Items {
  let isEmpty = true;
  for (const item of items) {
    isEmpty = false;
    yield item;
  }
  if (isEmpty) yield fallback;
}

function* flatMap(items: Items, expand: Callback, combine: Callback = (_, inner) => inner): Items {
  for (const item of items) for (const inner of arg.enumerable.convert(expand(item) ?? [])) yield combine(item, inner);
}

function* zip(items: Items, others: Items, combine: Callback = (a, b) => valueTuple([a, b])): Items {
  const iterator = others[Symbol.iterator]();
  for (const item of items) {
    const other = iterator.next();
    if (other.done) return;
    yield combine(item, other.value);
  }
}

function* chunks(source: Sequence, size: number): Items {
  let chunk: Value[] = [];
  for (const item of source.items()) {
    if (chunk.push(item) < size) continue;
    yield typedArray(source.itemType, chunk);
    chunk = [];
  }
  if (chunk.length > 0) yield typedArray(source.itemType, chunk);
}

function* count(length: number, item: (position: number) => Value): Items {
  for (let position = 0; position < length; position++) yield item(position);
}

function distinct(items: Items, keyOf: KeyOf, seen = new Set<unknown>()): Items {
  return filter(items, (item) => seen.size < seen.add(keyOf(item)).size);
}

function keySet(items: Items, keyOf: KeyOf): Set<unknown> {
  return new Set(Array.from(items, (item) => keyOf(item)));
}

function checkCount(value: number, name: string, least = 0): void {
  if (value < least) {
    throw argumentOutOfRange(name);
  }
}

function intersect(items: Items, keyOf: KeyOf, wanted: Set<unknown>): Items {
  return filter(items, (item) => wanted.delete(keyOf(item)));
}

const setQueries: Record<string, (first: Items, second: Items, keyOf: KeyOf) => Items> = {
  Union: (first, second, keyOf) => distinct(concat(first, second), keyOf),
  Except: (first, second, keyOf) => distinct(first, keyOf, keySet(second, keyOf)),
  Intersect: (first, second, keyOf) => intersect(first, keyOf, keySet(second, keyOf)),
};

const countedQueries: Record<string, (items: Items, count: number) => Items> = {
  Take: take,
  Skip: (items, skipped) => filter(items, () => skipped-- <= 0),
  TakeLast: (items, kept) => (kept > 0 ? [...items].slice(-kept) : []),
  SkipLast: (items, skipped) => (skipped > 0 ? [...items].slice(0, -skipped) : items),
};

function orderings(suffix: string, sign: number): Record<string, Overload> {
  const order = arg.optional(orderArg());
  const key = (select: Callback, by: Order = defaultOrder): SortKey => ({ select, order: (a, b) => sign * by(a, b) });
  return {
    [`Order${suffix}`]: overload(
      [sequenceArg, order],
      (source, by) => new OrderedSequence(source, [key((item) => item, by)]),
    ),
    [`OrderBy${suffix}`]: overload(
      [sequenceArg, arg.delegate, order],
      (source, select, by) => new OrderedSequence(source, [key(select, by)]),
    ),
    [`ThenBy${suffix}`]: overload([sequenceArg, arg.delegate, order], (sorted, select, by) => {
      if (sorted instanceof OrderedSequence) {
        return new OrderedSequence(sorted.source, [...sorted.keys, key(select, by)]);
      }
      throw dotNetError("argument", "ThenBy must follow OrderBy.", "source");
    }),
  };
}

function joining(combine: (outer: Value, matches: Value[], result: Callback) => Items): Overload {
  const { delegate } = arg;
  return overload(
    [sequenceArg, sequenceArg, delegate, delegate, selectorArg, arg.optional(equalityArg())],
    (outer, inner, outerKey, innerKey, result, keyOf) =>
      outer.pipe(function* (items) {
        const lookup = new Lookup(inner.items(), innerKey, undefined, keyOf);
        for (const item of items) yield* combine(item, lookup.getIndex(outerKey(item)), result.call);
      }, result.returns),
  );
}

export function queries(): Record<string, Overloads> {
  const source = sequenceArg;
  const { delegate, int32 } = arg;
  const equality = arg.optional(equalityArg());
  const group = (from: Sequence, key: Callback, select?: Callback, keyOf?: KeyOf): Sequence =>
    from.pipe((items) => new Lookup(items, key, select, keyOf).items(), types.object);
  return {
    Range: overload([int32, int32], (start, length) => {
      checkCount(length, "count");
      return new Sequence(types.int32, () => count(length, (position) => start + position));
    }),
    Repeat: overload([arg.value, int32], (item, length) => {
      checkCount(length, "count");
      return new Sequence(typeOf(item), () => count(length, () => item));
    }),
    Empty: generic(1, (type) => overload([], () => typedArray(type, []))),
    Cast: generic(1, (type) =>
      overload([source], (from) => from.pipe((items) => map(items, (item) => convert(item, type)), type)),
    ),
    OfType: generic(1, (type) =>
      overload([source], (from) => from.pipe((items) => filter(items, (item) => isInstance(item, type)), type)),
    ),
    AsEnumerable: overload([source], (from) => from),
    ...tabulate({ Where: filter, TakeWhile: takeWhile, SkipWhile: skipWhile }, (step) =>
      overload([source, delegate], (from, test) => from.pipe((items) => step(items, test))),
    ),
    ...tabulate(countedQueries, (step) =>
      overload([source, int32], (from, size) => from.pipe((items) => step(items, size))),
    ),
    ...tabulate(setQueries, (step) =>
      overload([source, source, equality], (first, second, keyOf = exactKey) =>
        first.pipe((items) => step(items, second.items(), keyOf)),
      ),
    ),
    ExceptBy: overload([source, source, delegate, equality], (from, keys, select, keyOf = exactKey) =>
      from.pipe((items) => distinct(items, (item) => keyOf(select(item)), keySet(keys.items(), keyOf))),
    ),
    IntersectBy: overload([source, source, delegate, equality], (from, keys, select, keyOf = exactKey) =>
      from.pipe((items) => intersect(items, (item) => keyOf(select(item)), keySet(keys.items(), keyOf))),
    ),
    UnionBy: overload([source, source, delegate, equality], (first, second, select, keyOf = exactKey) =>
      first.pipe((items) => distinct(concat(items, second.items()), (item) => keyOf(select(item)))),
    ),
    Index: overload([source], (from) =>
      from.pipe((items) => map(items, (item, position) => valueTuple([position, item])), types.object),
    ),
    ...orderings("", 1),
    ...orderings("Descending", -1),
    Select: overload([source, selectorArg], (from, { call, returns }) =>
      from.pipe((items) => map(items, call), returns),
    ),
    SelectMany: overload([source, delegate, arg.optional(delegate)], (from, expand, combine) =>
      from.pipe((items) => flatMap(items, expand, combine), types.object),
    ),
    Distinct: overload([source, equality], (from, keyOf = exactKey) => from.pipe((items) => distinct(items, keyOf))),
    DistinctBy: overload([source, delegate, equality], (from, select, keyOf = exactKey) =>
      from.pipe((items) => distinct(items, (item) => keyOf(select(item)))),
    ),
    Concat: overload([source, source], (first, second) => first.pipe((items) => concat(items, second.items()))),
    Append: overload([source, arg.value], (from, last) => from.pipe((items) => concat(items, [last]))),
    Prepend: overload([source, arg.value], (from, first) => from.pipe((items) => concat([first], items))),
    DefaultIfEmpty: overload([source, arg.optional(arg.value)], (from, fallback = defaultValue(from.itemType)) =>
      from.pipe((items) => orElse(items, fallback)),
    ),
    Reverse: overload([source], (from) => from.pipe((items) => [...items].reverse())),
    Zip: overload([source, source, arg.optional(selectorArg)], (first, second, combine) =>
      first.pipe((items) => zip(items, second.items(), combine?.call), combine?.returns ?? types.object),
    ),
    Chunk: overload([source, int32], (from, size) => {
      checkCount(size, "size", 1);
      return new Sequence(arrayTypeOf(from.itemType), () => chunks(from, size));
    }),
    GroupBy: [
      overload([source, delegate, arg.optional(delegate), equality], group),
      overload([source, delegate, equalityArg()], (from, key, keyOf) => group(from, key, undefined, keyOf)),
    ],
    Join: joining((outer, matches, result) => matches.map((inner) => result(outer, inner))),
    GroupJoin: joining((outer, matches, result) => [result(outer, matches)]),
  };
}
