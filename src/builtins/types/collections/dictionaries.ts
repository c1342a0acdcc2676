import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { nullArgument } from "../../../runtime/values/common-errors.ts";
import { strictlyEqual } from "../../../runtime/values/compare.ts";
import { defaultValue, toInt32 } from "../../../runtime/values/convert.ts";
import {
  defineGenericType,
  defineType,
  extendType,
  method,
  overload,
  property,
} from "../../../runtime/values/define-type.ts";
import type { Overload, Overloads, TypeBody } from "../../../runtime/values/define-type.ts";
import { keyName, pairType, PsDictionary } from "../../../runtime/values/dictionary.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import { exactKey, type KeyOf } from "../../../runtime/values/hash-key.ts";
import type { Reference } from "../../../runtime/values/reference.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { generics, types } from "../../../runtime/values/types.ts";
import { MISSING, PsObject, type Value } from "../../../runtime/values/value.ts";
import { equalityArg, orderArg } from "./comparers.ts";
import { SortedDictionary, TypedDictionary } from "./dictionary-stores.ts";
import { arrayArg, capacityMethods, checkIndex, copyInto, indexOf, itemArg, optionalIndex } from "./elements.ts";

/** `.Keys` or `.Values`. A loop walks a copy, so it may change the dictionary as it goes. */
class DictionaryPart extends PsObject {
  constructor(
    readonly type: PsType,
    readonly dictionary: PsDictionary,
  ) {
    super();
  }

  override items(): Value[] {
    return this.type === keysType ? this.dictionary.keys() : this.dictionary.values();
  }

  contains(item: Value): boolean {
    return this.type === keysType ? this.dictionary.has(item) : indexOf(this.items(), item) >= 0;
  }

  override getIndex(index: Value): Value {
    const { dictionary } = this;
    if (!(dictionary instanceof SortedDictionary)) {
      return dictionary.entryAt(toInt32(index))?.[this.type === keysType ? 0 : 1] ?? null;
    }
    return (this.type === keysType ? dictionary.sortedKeys : dictionary.sortedValues).at(toInt32(index)) ?? null;
  }
}

function partType(name: string): PsType {
  return defineType<DictionaryPart>(`System.Collections.Hashtable+${name}`, () => ({
    interfaces: [types.collection],
    properties: { Count: property(arg.int32, (self) => self.dictionary.size) },
    methods: {
      Contains: method([arg.value], (self, item) => self.contains(item)),
      IndexOf: method([arg.value], (self, item) => indexOf(self.items(), item)),
      CopyTo: method([arrayArg, arg.int32], (self, target, at) => copyInto(self.items(), target, at)),
    },
  }));
}

const keysType = partType("KeyCollection");
const valuesType = partType("ValueCollection");

function present(key: Value): Value {
  if (key == null) throw nullArgument("key");
  return key;
}

function commonMethods(keyType: PsType, valueType: PsType): Record<string, Overloads<PsDictionary>> {
  const key = arg.of(keyType);
  const value = itemArg(valueType);
  const containsKey = method([key], (self: PsDictionary, wanted) => self.has(present(wanted)), {
    returns: types.boolean,
    names: ["key"],
  });
  return {
    Add: method([key, value], (self, added, item) => self.add(present(added), item), { names: ["key", "value"] }),
    CopyTo: method([arrayArg, arg.int32], (self, target, at) =>
      copyInto([...arg.enumerable.convert(self)], target, at),
    ),
    Clear: method([], (self) => self.clear()),
    Contains: containsKey,
    ContainsKey: containsKey,
    ContainsValue: method([value], (self, wanted) => self.values().some((each) => strictlyEqual(wanted, each)), {
      returns: types.boolean,
    }),
    Remove: method([key], (self, removed) => void self.delete(present(removed)), { names: ["key"] }),
    Item: [
      method([key], (self, wanted) => {
        if (!self.type.definition || self.has(wanted)) return self.getIndex(wanted);
        throw dotNetError("keyNotFound", `The given key '${keyName(wanted)}' was not present in the dictionary.`);
      }),
      method([key, value], (self, index, item) => self.setIndex(index, item)),
    ],
  };
}

// Every dictionary has these, whoever declares it.
extendType<PsDictionary>(types.dictionary, () => ({
  properties: {
    IsReadOnly: property(arg.boolean, () => false),
    IsFixedSize: property(arg.boolean, () => false),
    IsSynchronized: property(arg.boolean, () => false),
    Keys: property(arg.of(types.collection), (self) => new DictionaryPart(keysType, self)),
    Values: property(arg.of(types.collection), (self) => new DictionaryPart(valuesType, self)),
    SyncRoot: property(arg.value, (self) => self),
    Count: property(arg.int32, (self) => self.size),
  },
}));

/** With or without a capacity, a dictionary to copy and a comparer. */
export function constructors<Comparer>(
  comparer: ArgType<Comparer>,
  make: (comparer?: Comparer) => PsDictionary,
): Overload[] {
  const copy = (source: PsDictionary, by?: Comparer): PsDictionary => {
    const made = make(by);
    for (const [key, value] of source.entries()) {
      if (made.type.definition) made.setIndex(key, value);
      else made.set(key, value);
    }
    return made;
  };
  return [
    overload([optionalIndex, arg.optional(comparer)], (_, by) => make(by), { names: ["capacity", "comparer"] }),
    overload([comparer], make, { names: ["comparer"] }),
    overload([arg.dictionary, arg.optional(comparer)], copy, { names: ["dictionary", "comparer"] }),
  ];
}

/** Unlike `@{ }`, a table from a constructor minds the case of its keys. */
function plainConstructors(type: PsType): Overload[] {
  return constructors(equalityArg(), (keyOf: KeyOf = exactKey) => new PsDictionary(type, keyOf));
}

extendType<PsDictionary>(types.hashtable, () => ({
  constructorsFor: plainConstructors,
  methods: {
    ...commonMethods(types.object, types.object),
    Clone: method([], (self) => new PsDictionary(self.type, self.keyOf, self.size).fill(self.entries())),
  },
}));

function insertAt(self: PsDictionary, index: number, key: Value, value: Value): void {
  checkIndex(self.size + 1, index);
  const later = [...self.entries()].slice(index);
  self.add(key, value);
  for (const [moved] of later) self.delete(moved);
  self.fill(later);
}

function keyAt(self: PsDictionary, index: number): Value {
  checkIndex(self.size, index);
  return (self instanceof SortedDictionary ? self.sortedKeys : self.keys())[index];
}

function removeAt(self: PsDictionary, index: number): void {
  self.delete(keyAt(self, index));
}

extendType<PsDictionary>(types.ordered, () => ({
  constructors: plainConstructors(types.ordered),
  methods: {
    ...commonMethods(types.object, types.object),
    Insert: method([arg.int32, arg.value, arg.value], insertAt),
    RemoveAt: method([arg.int32], removeAt),
  },
}));

export function genericBody(keyType: PsType, valueType: PsType): TypeBody<PsDictionary> {
  const key = arg.of(keyType);
  const value = itemArg(valueType);
  const tryGet = (self: PsDictionary, wanted: Value, result: Reference): boolean => {
    const found = self.get(wanted);
    result.set(found === MISSING ? defaultValue(valueType) : found);
    return found !== MISSING;
  };
  const tryAdd = (self: PsDictionary, added: Value, item: Value): boolean => {
    const isNew = !self.has(present(added));
    if (isNew) self.set(added, item);
    return isNew;
  };
  const returnsBoolean = { returns: types.boolean, names: ["key", "value"] };
  return {
    interfaces: [
      types.dictionary,
      generics.dictionary.of(keyType, valueType),
      generics.readOnlyDictionary.of(keyType, valueType),
      generics.collection.of(pairType.of(keyType, valueType)),
    ],
    methods: {
      ...commonMethods(keyType, valueType),
      ...capacityMethods(),
      Remove: [
        method([key], (self, removed) => self.delete(removed), returnsBoolean),
        method(
          [key, arg.reference],
          (self, removed, result) => tryGet(self, removed, result) && self.delete(removed),
          returnsBoolean,
        ),
      ],
      TryGetValue: method([key, arg.reference], tryGet, returnsBoolean),
      TryAdd: method([key, value], tryAdd, returnsBoolean),
    },
  };
}

function unsortedBody(type: PsType, key: PsType, value: PsType): TypeBody<PsDictionary> {
  return {
    ...genericBody(key, value),
    constructors: constructors(equalityArg(key), (keyOf) => new TypedDictionary(type, keyOf)),
  };
}

export const dictionaryType = defineGenericType("System.Collections.Generic.Dictionary`2", unsortedBody);

function positionalMethods(key: PsType): Record<string, Overloads<SortedDictionary>> {
  const getKey = method([arg.int32], keyAt);
  const getValue = method([arg.int32], (self: SortedDictionary, index) => self.getIndex(keyAt(self, index)));
  const setValue = method([arg.int32, arg.value], (self: SortedDictionary, index, value) =>
    self.setIndex(keyAt(self, index), value),
  );
  return {
    GetKey: getKey,
    GetKeyAtIndex: getKey,
    GetByIndex: getValue,
    GetValueAtIndex: getValue,
    SetByIndex: setValue,
    SetValueAtIndex: setValue,
    GetKeyList: method([], (self) => self.keys()),
    GetValueList: method([], (self) => self.values()),
    IndexOfKey: method([arg.of(key)], (self, wanted) => Math.max(self.positionOf(wanted), -1)),
    IndexOfValue: method([arg.value], (self, wanted) => indexOf(self.sortedValues, wanted)),
    RemoveAt: method([arg.int32], removeAt),
  };
}

function sortedBody(type: PsType, key: PsType, value: PsType): TypeBody<SortedDictionary> {
  const body = genericBody(key, value);
  return {
    ...body,
    constructors: constructors(orderArg(key), (order) => new SortedDictionary(type, order)),
    methods: { ...body.methods, ...positionalMethods(key) },
  };
}

const sortedListType: PsType = defineType<SortedDictionary>("System.Collections.SortedList", () => ({
  interfaces: [types.dictionary],
  constructors: constructors(orderArg(), (order) => new SortedDictionary(sortedListType, order)),
  methods: { ...commonMethods(types.object, types.object), ...positionalMethods(types.object) },
}));

function orderedBody(type: PsType, key: PsType, value: PsType): TypeBody<PsDictionary> {
  const body = unsortedBody(type, key, value);
  return {
    ...body,
    methods: {
      ...body.methods,
      IndexOf: method([arg.of(key)], (self, wanted) => indexOf(self.keys(), wanted)),
      Insert: method([arg.int32, arg.of(key), itemArg(value)], insertAt),
      RemoveAt: method([arg.int32], removeAt),
    },
  };
}

export const dictionaryTypes = [
  dictionaryType,
  sortedListType,
  defineGenericType("System.Collections.Generic.OrderedDictionary`2", orderedBody),
  defineGenericType("System.Collections.Generic.SortedDictionary`2", sortedBody),
  defineGenericType("System.Collections.Generic.SortedList`2", sortedBody),
];
