// In the thread that made them these are ordinary collections. Their types make a worker borrow them, and not copy.
import { arg } from "../../../runtime/values/arg.ts";
import { strictlyEqual } from "../../../runtime/values/compare.ts";
import { convert } from "../../../runtime/values/convert.ts";
import {
  defineGenericType,
  defineType,
  extendType,
  method,
  overload,
  type Overload,
  property,
  tabulate,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { Delegate } from "../../../runtime/values/delegate.ts";
import type { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { toArray } from "../../../runtime/values/enumerate.ts";
import { PsList } from "../../../runtime/values/list.ts";
import type { Reference } from "../../../runtime/values/reference.ts";
import { ScriptBlock } from "../../../runtime/values/script-block.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { types } from "../../../runtime/values/types.ts";
import { MISSING, type Value } from "../../../runtime/values/value.ts";
import { equalityArg } from "../../types/collections/comparers.ts";
import { constructors, genericBody } from "../../types/collections/dictionaries.ts";
import { TypedDictionary } from "../../types/collections/dictionary-stores.ts";
import { itemArg } from "../../types/collections/elements.ts";
import { lineBody, type LineKind, Queue, Stack } from "../../types/collections/queues.ts";
import { whileLocked } from "../crossing/locks.ts";

const namespace = "System.Collections.Concurrent";

const synchronizedBody = (base: PsType): TypeBody => ({
  base,
  properties: { IsSynchronized: property(arg.boolean, () => true) },
});
const syncHashtableType = defineType("System.Collections.Hashtable+SyncHashtable", () =>
  synchronizedBody(types.hashtable),
);
const syncArrayListType = defineType("System.Collections.ArrayList+SyncArrayList", () =>
  synchronizedBody(types.arrayList),
);

extendType(types.hashtable, () => ({
  staticMethods: { Synchronized: overload([arg.dictionary], (table) => table.viewAs(syncHashtableType)) },
}));

extendType(types.arrayList, () => ({
  staticMethods: {
    Synchronized: overload(
      [arg.value],
      (list) => new PsList(syncArrayListType, list instanceof PsList ? list.elements : [...toArray(list)]),
    ),
  },
}));

/** A worker runs a dictionary's methods itself, in several steps, so that its script blocks see its own variables. */
function atomic(declared: Overload<PsDictionary>): Overload<PsDictionary> {
  return { ...declared, call: (self, args) => whileLocked(self, () => declared.call(self, args)) };
}

function atomicMethods(keyType: PsType, valueType: PsType): Record<string, Overload<PsDictionary>> {
  const [key, value] = [arg.of(keyType), itemArg(valueType)];
  const store = (self: PsDictionary, at: Value, item: Value): Value => {
    const stored = convert(item, valueType);
    self.set(at, stored);
    return typeof stored === "object" ? self.getIndex(at) : stored;
  };
  const made = (given: Value, at: Value): Value =>
    given instanceof ScriptBlock || given instanceof Delegate ? arg.delegate.convert(given)(at) : given;
  return {
    TryAdd: method([key, value], (self, at, item) => {
      const isNew = !self.has(at);
      if (isNew) self.set(at, item);
      return isNew;
    }),
    TryRemove: method([key, arg.reference], (self, at, result: Reference) => {
      const found = self.get(at);
      result.set(found === MISSING ? null : found);
      return self.delete(at);
    }),
    TryUpdate: method([key, value, value], (self, at, item, expected) => {
      const found = self.get(at);
      const isExpected = found !== MISSING && strictlyEqual(found, expected);
      if (isExpected) self.set(at, item);
      return isExpected;
    }),
    GetOrAdd: method([key, arg.value], (self, at, given) => {
      const found = self.get(at);
      return found === MISSING ? store(self, at, made(given, at)) : found;
    }),
    AddOrUpdate: method([key, arg.value, arg.delegate], (self, at, given, update) => {
      const found = self.get(at);
      return store(self, at, found === MISSING ? made(given, at) : update(at, found));
    }),
  };
}

const concurrentDictionaryType = defineGenericType<PsDictionary>(
  `${namespace}.ConcurrentDictionary\`2`,
  (type, key, value) => {
    const body = genericBody(key, value);
    return {
      ...body,
      constructors: constructors(equalityArg(key), (keyOf) => new TypedDictionary(type, keyOf)),
      properties: { IsEmpty: property(arg.boolean, (self) => self.size === 0) },
      methods: {
        ...body.methods,
        ...tabulate(atomicMethods(key, value), atomic),
        ToArray: method([], (self) => Array.from(self.entries(), (entry) => self.pair(entry))),
      },
    };
  },
);

const lineKinds: readonly LineKind[] = [
  { name: "ConcurrentQueue", put: "Enqueue", take: "Dequeue", make: (type, elements) => new Queue(type, elements) },
  { name: "ConcurrentStack", put: "Push", take: "Pop", make: (type, elements) => new Stack(type, elements) },
  { name: "ConcurrentBag", put: "Add", take: "Take", make: (type, elements) => new Stack(type, elements) },
];

const lineTypes = lineKinds.map((kind) =>
  defineGenericType<Queue | Stack>(`${namespace}.${kind.name}\`1`, (type, item) => {
    const body = lineBody(kind, type, item);
    return { ...body, properties: { ...body.properties, IsEmpty: property(arg.boolean, (self) => self.size === 0) } };
  }),
);

export const sharedCollectionTypes = [syncHashtableType, syncArrayListType, concurrentDictionaryType, ...lineTypes];
