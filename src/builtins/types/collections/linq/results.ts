import { arg } from "../../../../runtime/values/arg.ts";
import { convert, defaultValue, toBoolean, toDouble } from "../../../../runtime/values/convert.ts";
import { overload, tabulate, type Overload, type Overloads } from "../../../../runtime/values/define-type.ts";
import type { Callback } from "../../../../runtime/values/delegate.ts";
import { dotNetError, type PsError } from "../../../../runtime/values/error.ts";
import { exactKey } from "../../../../runtime/values/hash-key.ts";
import { indexOutOfRange } from "../../../../runtime/values/list.ts";
import { double, int64 } from "../../../../runtime/values/numbers/boxes.ts";
import { Decimal } from "../../../../runtime/values/numbers/decimal.ts";
import { add, divide } from "../../../../runtime/values/operators/index.ts";
import { MISSING, type Missing, type Value } from "../../../../runtime/values/value.ts";
import { defaultOrder, equalityArg } from "../comparers.ts";
import { dictionaryType } from "../dictionaries.ts";
import { TypedDictionary } from "../dictionary-stores.ts";
import { HashSet, hashSetType } from "../sets.ts";
import { filter } from "./queries.ts";
import { Lookup, selectorArg, sequenceArg, type Selector, type Sequence } from "./sequence.ts";

// The methods of Enumerable that read a sequence and give one result.

type Items = Iterable<Value>;

function noElements(isFiltered = false): PsError {
  return dotNetError("invalidOperation", `Sequence contains no ${isFiltered ? "matching element" : "elements"}`);
}

function matching(source: Sequence, test?: Callback): Items {
  return test ? filter(source.items(), (item) => test(item)) : source.items();
}

function first(items: Items): Value | Missing {
  for (const item of items) return item;
  return MISSING;
}

function last(items: Items): Value | Missing {
  let found: Value | Missing = MISSING;
  for (const item of items) found = item;
  return found;
}

function single(items: Items): Value | Missing {
  let found: Value | Missing = MISSING;
  for (const item of items) {
    if (found !== MISSING) throw dotNetError("invalidOperation", "Sequence contains more than one element");
    found = item;
  }
  return found;
}

function countOf(items: Items): number {
  let count = 0;
  for (const _ of items) count++;
  return count;
}

function fold(items: Items, seed: Value | Missing, combine: Callback): Value {
  let result = seed;
  for (const item of items) result = result === MISSING ? item : combine(result, item);
  if (result === MISSING) throw noElements();
  return result;
}

function selected(source: Sequence, selector?: Selector): Value[] {
  return Array.from(source.items(), (item) => (selector ? selector.call(item) : item));
}

function sum(source: Sequence, selector?: Selector): Value {
  return convert(fold(selected(source, selector), 0, add), selector?.returns ?? source.itemType);
}

function average(source: Sequence, selector?: Selector): Value {
  const numbers = selected(source, selector);
  const mean = divide(fold(numbers, MISSING, add), numbers.length);
  return mean instanceof Decimal ? mean : double(toDouble(mean));
}

function extremes(name: string, sign: number): Record<string, Overload> {
  const better = (a: Value, b: Value): boolean => sign * defaultOrder(a, b) > 0;
  return {
    [name]: overload([sequenceArg, arg.optional(selectorArg)], (source, selector) =>
      fold(selected(source, selector), MISSING, (best, item) => (better(item, best) ? item : best)),
    ),
    [`${name}By`]: overload([sequenceArg, arg.delegate], (source, select) => {
      let best: { item: Value; key: Value } | undefined;
      for (const item of source.items()) {
        const key = select(item);
        if (!best || better(key, best.key)) best = { item, key };
      }
      return best?.item ?? null;
    }),
  };
}

/** `First` and `FirstOrDefault`, and their like. */
function picking(name: string, pick: (items: Items) => Value | Missing): Record<string, Overload> {
  const parameters = [sequenceArg, arg.optional(arg.delegate)] as const;
  return {
    [name]: overload(parameters, (source, test) => {
      const item = pick(matching(source, test));
      if (item === MISSING) throw noElements(test !== undefined);
      return item;
    }),
    [`${name}OrDefault`]: overload(parameters, (source, test) => {
      const item = pick(matching(source, test));
      return item === MISSING ? defaultValue(source.itemType) : item;
    }),
  };
}

function elementAt(source: Sequence, index: number): Value | Missing {
  return first(filter(source.items(), (_, position) => position === index));
}

function toDictionary(source: Sequence, key: Selector, value?: Selector): Value {
  const dictionary = new TypedDictionary(dictionaryType.of(key.returns, value?.returns ?? source.itemType));
  for (const item of source.items()) dictionary.add(key.call(item), value ? value.call(item) : item);
  return dictionary;
}

export function results(): Record<string, Overloads> {
  const source = sequenceArg;
  const { delegate, value } = arg;
  const test = arg.optional(delegate);
  const equality = arg.optional(equalityArg());
  return {
    ...picking("First", first),
    ...picking("Last", last),
    ...picking("Single", single),
    ...extremes("Max", 1),
    ...extremes("Min", -1),
    ...tabulate({ Sum: sum, Average: average }, (total) => overload([source, arg.optional(selectorArg)], total)),
    Count: overload([source, test], (from, where) => countOf(matching(from, where))),
    LongCount: overload([source, test], (from, where) => int64(countOf(matching(from, where)))),
    Any: overload([source, test], (from, where) => first(matching(from, where)) !== MISSING),
    All: overload(
      [source, delegate],
      (from, holds) => first(matching(from, (item) => !toBoolean(holds(item)))) === MISSING,
    ),
    Contains: overload([source, value, equality], (from, wanted, keyOf = exactKey) => {
      const key = keyOf(convert(wanted, from.itemType));
      return first(matching(from, (item) => keyOf(item) === key)) !== MISSING;
    }),
    SequenceEqual: overload([source, source, equality], (one, other, keyOf = exactKey) => {
      const keys = selected(one).map((item) => keyOf(item));
      const others = selected(other);
      return keys.length === others.length && others.every((item, index) => keyOf(item) === keys[index]);
    }),
    ElementAt: overload([source, arg.int32], (from, index) => {
      const item = elementAt(from, index);
      if (item === MISSING) throw indexOutOfRange();
      return item;
    }),
    ElementAtOrDefault: overload([source, arg.int32], (from, index) => {
      const item = elementAt(from, index);
      return item === MISSING ? defaultValue(from.itemType) : item;
    }),
    Aggregate: [
      overload([source, delegate], (from, combine) => fold(from.items(), MISSING, combine)),
      overload([source, value, delegate, test], (from, seed, combine, finish = (result) => result) =>
        finish(fold(from.items(), seed, combine)),
      ),
    ],
    ToArray: overload([source], (from) => from.toArray()),
    ToList: overload([source], (from) => from.toList()),
    ToHashSet: overload([source, equality], (from, keyOf) =>
      new HashSet(hashSetType.of(from.itemType), keyOf).fill(from.items()),
    ),
    ToDictionary: overload([source, selectorArg, arg.optional(selectorArg)], toDictionary),
    ToLookup: overload([source, delegate, test], (from, key, select) => new Lookup(from.items(), key, select)),
  };
}
