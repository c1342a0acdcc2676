import { arg } from "../../../runtime/values/arg.ts";
import { Char } from "../../../runtime/values/char.ts";
import { outsideArray } from "../../../runtime/values/common-errors.ts";
import { convert, defaultValue } from "../../../runtime/values/convert.ts";
import {
  extendType,
  generic,
  method,
  overload,
  property,
  tabulate,
  type Overload,
} from "../../../runtime/values/define-type.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { getIndex, setIndex } from "../../../runtime/values/index-access.ts";
import { checkArrayLength } from "../../../runtime/values/limits.ts";
import { int64 } from "../../../runtime/values/numbers/boxes.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { arrayTypeOf, typedArray, typeOf, types, type ArrayValue } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { defaultOrder, orderArg, type Order } from "./comparers.ts";
import { arrayArg, binarySearch, checkRange, copyInto, indexOf, lastIndexOf, optionalIndex } from "./elements.ts";
import { rangeOf, reverseRange, searches, sortedPositions, sortRange } from "./elements.ts";
import { readOnlyList } from "./lists.ts";

function elementTypeOf(array: Value[]): PsType {
  return typeOf(array).elementType ?? types.object;
}

/** In PowerShell a string from a pipeline equals the character that it holds, and scripts rely on that. */
function positionIn(array: Value[], item: Value): number {
  const position = indexOf(array, item);
  return position < 0 && item instanceof Char ? indexOf(array, item.text) : position;
}

function createArray(elementType: PsType, lengths: readonly number[]): Value[] {
  if (lengths.some((length) => length < 0)) {
    throw dotNetError("overflow", "Arithmetic operation resulted in an overflow.");
  }
  const total = lengths.reduce((product, length) => product * length, 1);
  checkArrayLength(total);
  const array: ArrayValue = new Array<Value>(total).fill(defaultValue(elementType));
  if (lengths.length === 1) return typedArray(elementType, array);
  return Object.assign(array, { arrayType: arrayTypeOf(elementType, lengths.length), lengths });
}

/** `[int[][]]::new(3, 4)` also makes the inner arrays. */
function createJagged(elementType: PsType, [length = 0, ...inner]: readonly number[]): Value[] {
  checkArrayLength(inner.reduce((product, size) => product * size, length));
  const array = createArray(elementType, [length]);
  const innerType = elementType.elementType;
  if (innerType && inner.length > 0) for (let i = 0; i < length; i++) array[i] = createJagged(innerType, inner);
  return array;
}

function constructorsFor({ elementType, rank }: PsType): Overload[] {
  if (!elementType) return [];
  const sizes = (count: number): (typeof arg.int32)[] => new Array<typeof arg.int32>(count).fill(arg.int32);
  if (rank > 1) return [overload(sizes(rank), (...lengths) => createArray(elementType, lengths))];
  const overloads: Overload[] = [];
  for (let type: PsType | undefined = elementType; type; type = type.rank === 1 ? type.elementType : undefined) {
    overloads.push(overload(sizes(overloads.length + 1), (...lengths) => createJagged(elementType, lengths)));
  }
  return overloads;
}

function lengthOf(array: ArrayValue, dimension: number): number {
  const length = (array.lengths ?? [array.length])[dimension];
  if (length === undefined) throw dotNetError("indexOutOfRange", "Array does not have that many dimensions.");
  return length;
}

/** Unlike `[ ]`, the methods refuse an index that is negative or too large. */
function strictIndex(array: ArrayValue, indexes: number[]): Value {
  if (indexes.every((index, dimension) => index >= 0 && index < lengthOf(array, dimension))) {
    return array.lengths ? indexes : indexes[0];
  }
  throw outsideArray();
}

function clone(array: ArrayValue): Value[] {
  const copy: ArrayValue = array.slice();
  if (array.arrayType) copy.arrayType = array.arrayType;
  if (array.lengths) copy.lengths = array.lengths;
  return copy;
}

function fill(array: Value[], value: Value, start = 0, count = array.length - start): void {
  checkRange(array.length, start, count);
  array.fill(convert(value, elementTypeOf(array)), start, start + count);
}

function clear(array: Value[], start = 0, count = array.length - start): void {
  checkRange(array.length, start, count);
  array.fill(defaultValue(elementTypeOf(array)), start, start + count);
}

function sortByKeys(keys: Value[], items: Value[], order: Order = defaultOrder): void {
  const positions = sortedPositions(
    keys,
    order,
    keys.map((_, index) => index),
  );
  for (const array of [keys, items]) {
    copyInto(
      positions.map((position) => array[position]),
      array,
    );
  }
}

/** The second argument is the items that go with the keys, or any kind of comparer. */
function sortBySecond(array: Value[], second: Value): void {
  if (Array.isArray(second)) sortByKeys(array, second);
  else sortRange(array, orderArg().convert(second));
}

function fixedSize(): never {
  throw dotNetError("notSupported", "Collection was of a fixed size.");
}

function copy(source: Value[], from: number, target: Value[], to: number, count: number): void {
  copyInto(rangeOf(source, from, count), target, to);
}

/** The same method, with the array as its first argument. */
function asStatic(search: Overload<Value[]>): Overload {
  return {
    parameters: [arrayArg, ...search.parameters],
    call: (_, [array, ...rest]) => search.call(array as Value[], rest),
  };
}

function staticMethods(): Record<string, Overload | Overload[]> {
  const { int32, value } = arg;
  const order = arg.optional(orderArg());
  const finders = searches(
    (found, source) => typedArray(elementTypeOf(source), found),
    (source) => defaultValue(elementTypeOf(source)),
  );
  return {
    ...tabulate(finders, asStatic),
    CreateInstance: overload([arg.type, arg.rest(int32)], createArray),
    Empty: generic(1, (type) => overload([], () => typedArray(type, []))),
    IndexOf: overload([arrayArg, value, optionalIndex, optionalIndex], indexOf),
    LastIndexOf: overload([arrayArg, value, optionalIndex], lastIndexOf),
    BinarySearch: overload([arrayArg, value, order], binarySearch),
    Reverse: overload([arrayArg, optionalIndex, optionalIndex], reverseRange),
    Sort: [
      overload([arrayArg, order], sortRange),
      overload([arrayArg, value], sortBySecond),
      overload([arrayArg, arrayArg, order], sortByKeys),
      overload([arrayArg, int32, int32, order], (array, start, count, by) => sortRange(array, by, start, count)),
    ],
    Copy: [
      overload([arrayArg, arrayArg, int32], (source, target, count) => copy(source, 0, target, 0, count)),
      overload([arrayArg, int32, arrayArg, int32, int32], copy),
    ],
    ConstrainedCopy: overload([arrayArg, int32, arrayArg, int32, int32], copy),
    Clear: overload([arrayArg, optionalIndex, optionalIndex], clear),
    Fill: overload([arrayArg, value, optionalIndex, optionalIndex], fill),
    Resize: overload([arg.reference, int32], (reference, length) => {
      const old = arg.values.convert(reference.get());
      const resized = createArray(elementTypeOf(old), [length]);
      copyInto(old.slice(0, length), resized);
      reference.set(resized);
    }),
    ForEach: overload([arrayArg, arg.delegate], (array, action) => array.forEach((item) => action(item))),
    ConvertAll: overload([arrayArg, arg.delegate], (array, change) => array.map((item) => change(item) ?? null)),
    AsReadOnly: overload([arrayArg], (array) => readOnlyList(elementTypeOf(array), array)),
  };
}

extendType<ArrayValue>(types.array, () => {
  const getValue = method([arg.rest(arg.int32)], (self: ArrayValue, indexes) =>
    getIndex(self, strictIndex(self, indexes)),
  );
  return {
    constructorsFor,
    properties: {
      Length: property(arg.int32, (self) => self.length),
      LongLength: property(arg.int64, (self) => int64(self.length)),
      Rank: property(arg.int32, (self) => self.lengths?.length ?? 1),
      SyncRoot: property(arg.value, (self) => self),
      IsReadOnly: property(arg.boolean, () => false),
      IsFixedSize: property(arg.boolean, () => true),
      IsSynchronized: property(arg.boolean, () => false),
      Count: property(arg.int32, (self) => self.length),
    },
    methods: {
      Contains: method([arg.value], (self, item) => positionIn(self, item) >= 0, {
        returns: types.boolean,
        names: ["value"],
      }),
      IndexOf: method([arg.value], positionIn, { returns: types.int32, names: ["value"] }),
      Clone: method([], clone),
      Clear: method([], (self) => clear(self)),
      CopyTo: method([arrayArg, arg.int32], copyInto),
      GetLength: method([arg.int32], lengthOf),
      GetLongLength: method([arg.int32], (self, dimension) => int64(lengthOf(self, dimension))),
      GetLowerBound: method([arg.int32], (self, dimension) => Math.min(lengthOf(self, dimension), 0)),
      GetUpperBound: method([arg.int32], (self, dimension) => lengthOf(self, dimension) - 1),
      Get: getValue,
      GetValue: getValue,
      Item: getValue,
      Set: method([arg.int32, arg.value], (self, index, item) => setIndex(self, strictIndex(self, [index]), item)),
      SetValue: method([arg.value, arg.rest(arg.int32)], (self, item, indexes) =>
        setIndex(self, strictIndex(self, indexes), item),
      ),
      Add: method([arg.value], fixedSize),
      Insert: method([arg.int32, arg.value], fixedSize),
      Remove: method([arg.value], fixedSize),
      RemoveAt: method([arg.int32], fixedSize),
    },
    staticMethods: staticMethods(),
  };
});
