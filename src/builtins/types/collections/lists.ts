import { arg } from "../../../runtime/values/arg.ts";
import { Char } from "../../../runtime/values/char.ts";
import { converterFor, defaultValue } from "../../../runtime/values/convert.ts";
import {
  defineGenericType,
  defineType,
  extendType,
  generic,
  method,
  overload,
  property,
  tabulate,
} from "../../../runtime/values/define-type.ts";
import type { Overload, Overloads, TypeBody } from "../../../runtime/values/define-type.ts";
import { toArray } from "../../../runtime/values/enumerate.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { checkArrayLength } from "../../../runtime/values/limits.ts";
import { PsList } from "../../../runtime/values/list.ts";
import { collectionType } from "../../../runtime/values/members/views.ts";
import { multiply } from "../../../runtime/values/operators/index.ts";
import type { GenericType, PsType } from "../../../runtime/values/type.ts";
import { generics, typedArray, typeOf, types } from "../../../runtime/values/types.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { orderArg } from "./comparers.ts";
import {
  binarySearch,
  capacityArg,
  capacityMethods,
  checkIndex,
  checkRange,
  copyingMethods,
  indexOf,
  itemArg,
  itemsArg,
  lastIndexOf,
} from "./elements.ts";
import { optionalIndex, predicateArg, rangeOf, reverseRange, searches, sortRange } from "./elements.ts";

// A list's array is only ever changed in place: `PSTypeNames` and read-only views share it.

function add({ elements }: PsList, item: Value): number {
  checkArrayLength(elements.length + 1);
  return elements.push(item) - 1;
}

function insertAll({ elements }: PsList, index: number, items: readonly Value[]): void {
  if (index < 0 || index > elements.length) {
    throw dotNetError("argumentOutOfRange", "Index must be within the bounds of the List.", "index");
  }
  checkArrayLength(elements.length + items.length);
  if (items.length === 1) return void elements.splice(index, 0, items[0]);
  for (const item of items.concat(elements.splice(index))) elements.push(item);
}

function remove({ elements }: PsList, item: Value): boolean {
  const index = indexOf(elements, item);
  if (index >= 0) elements.splice(index, 1);
  return index >= 0;
}

function removeAll({ elements }: PsList, test: (item: Value) => boolean): number {
  const kept = elements.filter((item) => !test(item));
  const removed = elements.length - kept.length;
  elements.length = 0;
  for (const item of kept) elements.push(item);
  return removed;
}

function readingMethods(item: PsType): Record<string, Overloads<PsList>> {
  const element = itemArg(item);
  const found = { returns: types.int32, names: ["item", "index", "count"] };
  return {
    ...copyingMethods(item),
    Contains: method([element], (self, wanted) => indexOf(self.elements, wanted) >= 0, {
      returns: types.boolean,
      names: ["item"],
    }),
    IndexOf: method([element, optionalIndex, optionalIndex], (self, ...args) => indexOf(self.elements, ...args), found),
    LastIndexOf: method([element, optionalIndex], (self, ...args) => lastIndexOf(self.elements, ...args), found),
    Item: method([arg.int32], ({ elements }, index) => {
      checkIndex(elements.length, index);
      return elements[index];
    }),
  };
}

function changingMethods(item: PsType): Record<string, Overloads<PsList>> {
  const element = itemArg(item);
  return {
    ...readingMethods(item),
    Add: method([element], (self, added) => void add(self, added), { names: ["item"] }),
    Insert: method([arg.int32, element], (self, index, added) => insertAll(self, index, [added]), {
      names: ["index", "item"],
    }),
    Remove: method([element], remove, { returns: types.boolean, names: ["item"] }),
    RemoveAt: method(
      [arg.int32],
      ({ elements }, index) => {
        checkIndex(elements.length, index);
        if (index === elements.length - 1) elements.pop();
        else elements.splice(index, 1);
      },
      { names: ["index"] },
    ),
    Clear: method([], (self) => void (self.elements.length = 0)),
  };
}

const count = property(arg.int32, (self: PsList) => self.elements.length);

/** Capacity is only a hint in .NET, so setting it changes nothing here. */
const capacity = property(
  arg.int32,
  ({ elements: { length } }: PsList) => (length === 0 ? 0 : Math.max(4, 2 ** Math.ceil(Math.log2(length)))),
  (self, wanted) => checkRange(wanted, 0, self.elements.length),
);

function constructors(type: PsType, item: PsType): Overload[] {
  return [
    overload([capacityArg], () => new PsList(type), { names: ["capacity"] }),
    overload([itemsArg(item)], (items) => new PsList(type, items), { names: ["collection"] }),
  ];
}

/** What List and ArrayList share. */
function listBody(type: PsType, item: PsType): TypeBody<PsList> {
  const { int32 } = arg;
  const order = arg.optional(orderArg());
  const getRange = method(
    [int32, int32],
    (self: PsList, start, length) => new PsList(type, rangeOf(self.elements, start, length)),
  );
  return {
    constructors: constructors(type, item),
    properties: {
      Capacity: capacity,
      Count: count,
      IsReadOnly: property(arg.boolean, () => false),
      IsFixedSize: property(arg.boolean, () => false),
    },
    methods: {
      ...changingMethods(item),
      AddRange: method([itemsArg(item)], (self, items) => insertAll(self, self.elements.length, items), {
        names: ["collection"],
      }),
      InsertRange: method([int32, itemsArg(item)], insertAll, { names: ["index", "collection"] }),
      RemoveRange: method([int32, int32], ({ elements }, start, length) => {
        checkRange(elements.length, start, length);
        elements.splice(start, length);
      }),
      GetRange: getRange,
      Slice: getRange,
      Reverse: method([optionalIndex, optionalIndex], (self, ...range) => reverseRange(self.elements, ...range)),
      Sort: [
        method([order], (self, by) => sortRange(self.elements, by)),
        method([int32, int32, order], (self, start, length, by) => sortRange(self.elements, by, start, length)),
      ],
      BinarySearch: method([itemArg(item), order], (self, ...args) => binarySearch(self.elements, ...args)),
    },
  };
}

/** A cast takes a collection's items, or anything else as the only item. */
function castToList(type: PsType, item: PsType): TypeBody["convertFrom"] {
  const convertItem = converterFor(item);
  const itemsIn = (value: Value): Value[] => {
    if (item !== types.object && item !== types.psobject && typeOf(value).isAssignableTo(item)) return [value];
    return item === types.char && typeof value === "string" ? Char.allOf(value) : toArray(value);
  };
  return (value) => new PsList(type, itemsIn(value).map(convertItem));
}

function converting(result: PsType): Overload<PsList> {
  const toResult = converterFor(result);
  return method([arg.delegate], ({ elements }, change) => {
    const changed = elements.map((each) => toResult(change(each) ?? null));
    return new PsList(listType.of(result), changed);
  });
}

export const listType: GenericType = defineGenericType<PsList>("System.Collections.Generic.List`1", (type, item) => {
  const shared = listBody(type, item);
  const finders = searches(
    (found) => new PsList(type, found),
    () => defaultValue(item),
  );
  return {
    ...shared,
    interfaces: [types.list, generics.list.of(item), generics.readOnlyList.of(item)],
    convertFrom: castToList(type, item),
    methods: {
      ...shared.methods,
      ...tabulate(finders, (search): Overload<PsList> => ({
        ...search,
        generic: undefined,
        call: (self, args) => search.call(self.elements, args),
      })),
      RemoveAll: method([predicateArg], removeAll, { returns: types.int32, names: ["match"] }),
      ForEach: method([arg.delegate], (self, action) => {
        for (const each of self.items()) action(each);
      }),
      ConvertAll: [converting(types.object), generic(1, converting)],
      AsReadOnly: method([], (self) => readOnlyList(item, self.elements)),
      ...capacityMethods(),
    },
  };
});

extendType<PsList>(types.arrayList, () => {
  const shared = listBody(types.arrayList, types.object);
  const element = itemArg(types.object);
  return {
    ...shared,
    methods: {
      ...shared.methods,
      Add: method([element], add, { returns: types.int32, names: ["value"] }),
      Remove: method([element], (self, item) => void remove(self, item), { names: ["obj"] }),
      Clone: method([], (self) => new PsList(types.arrayList, self.elements.slice())),
      ToArray: method([arg.optional(arg.type)], (self, type = types.object) =>
        typedArray(type, self.elements.map(converterFor(type))),
      ),
      TrimToSize: method([], () => {}),
    },
    staticMethods: {
      Repeat: overload(
        [element, arg.int32],
        (item, times) => new PsList(types.arrayList, toArray(multiply([item], times))),
      ),
    },
  };
});

collectionType.extendInstances((type, item): TypeBody<PsList> => ({
  constructors: constructors(type, item),
  convertFrom: castToList(type, item),
  properties: { Count: count },
  methods: changingMethods(item),
}));

class ReadOnlyList extends PsList {
  override setIndex(): never {
    throw dotNetError("notSupported", "Collection is read-only.");
  }
}

const readOnlyListType = defineGenericType<PsList>(
  "System.Collections.ObjectModel.ReadOnlyCollection`1",
  (type, item) => ({
    interfaces: [types.list, generics.list.of(item), generics.readOnlyList.of(item)],
    constructors: overload([itemsArg(item)], (items) => new ReadOnlyList(type, items)),
    properties: { Count: count },
    methods: readingMethods(item),
  }),
);

export function readOnlyList(item: PsType, elements: Value[]): PsList {
  return new ReadOnlyList(readOnlyListType.of(item), elements);
}

const stringCollectionType: PsType = defineType<PsList>("System.Collections.Specialized.StringCollection", () => ({
  interfaces: [types.list],
  constructors: overload([], () => new PsList(stringCollectionType)),
  properties: { Count: count },
  methods: {
    ...changingMethods(types.string),
    Add: method([arg.string], add, { returns: types.int32 }),
    AddRange: method([arg.strings], (self, items) => insertAll(self, self.elements.length, items)),
    Remove: method([arg.string], (self, item) => void remove(self, item)),
  },
}));

export const listTypes = [listType, collectionType, readOnlyListType, stringCollectionType];
