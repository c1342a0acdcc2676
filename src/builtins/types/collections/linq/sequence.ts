import { arg, type ArgType } from "../../../../runtime/values/arg.ts";
import { itemTypeOf } from "../../../../runtime/values/conversion/rank.ts";
import { defineGenericType, defineType, method, property } from "../../../../runtime/values/define-type.ts";
import { Delegate, type Callback } from "../../../../runtime/values/delegate.ts";
import { exactKey, type KeyOf } from "../../../../runtime/values/hash-key.ts";
import { PsList } from "../../../../runtime/values/list.ts";
import type { GenericType, PsType } from "../../../../runtime/values/type.ts";
import { generics, typedArray, typeOf, types } from "../../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../../runtime/values/value.ts";
import type { Order } from "../comparers.ts";
import { listType } from "../lists.ts";

const sequenceType: GenericType = defineGenericType<Sequence>("System.Linq.Enumerable+Iterator`1", (_, item) => ({
  interfaces: [generics.enumerable.of(item)],
  methods: { ToArray: method([], (self) => self.toArray()), ToList: method([], (self) => self.toList()) },
}));

/** A query that runs afresh each time something reads it, and only as far as it is read. */
export class Sequence extends PsObject {
  constructor(
    readonly itemType: PsType,
    private readonly start: () => Iterable<Value>,
  ) {
    super();
  }

  get type(): PsType {
    return sequenceType.of(this.itemType);
  }

  override items(): Iterable<Value> {
    return this.start();
  }

  toArray(): Value[] {
    return typedArray(this.itemType, [...this.items()]);
  }

  toList(): PsList {
    return new PsList(listType.of(this.itemType), [...this.items()]);
  }

  /** A query over this one's items. */
  pipe(step: (items: Iterable<Value>) => Iterable<Value>, itemType = this.itemType): Sequence {
    return new Sequence(itemType, () => step(this.items()));
  }
}

export interface SortKey {
  readonly select: Callback;
  readonly order: Order;
}

function sortBy(items: Iterable<Value>, keys: readonly SortKey[]): Value[] {
  const rows = Array.from(items, (item) => ({ item, values: keys.map((key) => key.select(item)) }));
  rows.sort((a, b) => keys.reduce((sign, key, i) => sign || key.order(a.values[i], b.values[i]), 0));
  return rows.map((row) => row.item);
}

/** It remembers its keys, so that `ThenBy` can add one. */
export class OrderedSequence extends Sequence {
  constructor(
    readonly source: Sequence,
    readonly keys: readonly SortKey[],
  ) {
    super(source.itemType, () => sortBy(source.items(), keys));
  }
}

class Grouping extends PsObject {
  readonly members: Value[] = [];

  constructor(readonly key: Value) {
    super();
  }

  get type(): PsType {
    return groupingType;
  }

  override items(): Iterable<Value> {
    return this.members;
  }
}

const groupingType = defineType<Grouping>("System.Linq.Grouping", () => ({
  interfaces: [generics.enumerable.of(types.object)],
  properties: {
    Key: property(arg.value, (self) => self.key),
    Count: property(arg.int32, (self) => self.members.length),
  },
}));

/** Groups in the order in which their keys were first seen. */
export class Lookup extends PsObject {
  readonly groups = new Map<unknown, Grouping>();

  constructor(
    items: Iterable<Value>,
    selectKey: Callback,
    select: Callback = (item) => item,
    private readonly keyOf: KeyOf = exactKey,
  ) {
    super();
    for (const item of items) {
      const key = selectKey(item);
      const group = this.groups.get(keyOf(key)) ?? new Grouping(key);
      if (group.members.push(select(item)) === 1) this.groups.set(keyOf(key), group);
    }
  }

  get type(): PsType {
    return lookupType;
  }

  override items(): Iterable<Value> {
    return this.groups.values();
  }

  override getIndex(key: Value): Value[] {
    return this.groups.get(this.keyOf(key))?.members ?? [];
  }
}

const lookupType = defineType<Lookup>("System.Linq.Lookup", () => ({
  interfaces: [generics.enumerable.of(types.object)],
  properties: { Count: property(arg.int32, (self) => self.groups.size) },
  methods: { Contains: method([arg.value], (self, key) => self.getIndex(key).length > 0) },
}));

export const sequenceArg: ArgType<Sequence> = {
  type: types.enumerable,
  convert(value) {
    if (value instanceof Sequence) return value;
    arg.enumerable.convert(value);
    return new Sequence(itemTypeOf(typeOf(value)) ?? types.object, () => arg.enumerable.convert(value));
  },
};

/** A function, with the type of its results as far as a cast to `Func` tells. */
export interface Selector {
  readonly call: Callback;
  readonly returns: PsType;
}

export const selectorArg: ArgType<Selector> = {
  type: types.delegate,
  convert(value) {
    const call = arg.delegate.convert(value);
    const signature = value instanceof Delegate ? value.type.typeArguments : [];
    return { call, returns: signature.at(-1) ?? types.object };
  },
};
