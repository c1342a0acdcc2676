import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { defaultValue } from "../../../runtime/values/convert.ts";
import {
  defineGenericType,
  method,
  overload,
  property,
  tabulate,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { exactKey, type KeyOf } from "../../../runtime/values/hash-key.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { generics, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { defaultOrder, equalityArg, orderArg, type Order } from "./comparers.ts";
import {
  binarySearch,
  capacityMethods,
  copyingMethods,
  itemArg,
  itemsArg,
  optionalIndex,
  predicateArg,
} from "./elements.ts";

abstract class PsSet extends PsObject {
  abstract readonly size: number;
  abstract has(item: Value): boolean;
  /** Both say whether the set changed. */
  abstract add(item: Value): boolean;
  abstract delete(item: Value): boolean;
  abstract clear(): void;
  /** An empty set that compares as this one does. */
  abstract sibling(): PsSet;
  abstract override items(): Value[];

  fill(items: Iterable<Value>): this {
    for (const item of items) this.add(item);
    return this;
  }

  deleteWhere(test: (item: Value) => boolean): number {
    return this.items().filter((item) => test(item) && this.delete(item)).length;
  }
}

export class HashSet extends PsSet {
  private readonly table = new Map<unknown, Value>();

  constructor(
    readonly type: PsType,
    private readonly keyOf: KeyOf = exactKey,
  ) {
    super();
  }

  get size(): number {
    return this.table.size;
  }

  has(item: Value): boolean {
    return this.table.has(this.keyOf(item));
  }

  add(item: Value): boolean {
    const key = this.keyOf(item);
    if (this.table.has(key)) return false;
    this.table.set(key, item);
    return true;
  }

  delete(item: Value): boolean {
    return this.table.delete(this.keyOf(item));
  }

  clear(): void {
    this.table.clear();
  }

  sibling(): PsSet {
    return new HashSet(this.type, this.keyOf);
  }

  items(): Value[] {
    return [...this.table.values()];
  }
}

class SortedSet extends PsSet {
  readonly sorted: Value[] = [];

  constructor(
    readonly type: PsType,
    readonly order: Order = defaultOrder,
  ) {
    super();
  }

  get size(): number {
    return this.sorted.length;
  }

  has(item: Value): boolean {
    return binarySearch(this.sorted, item, this.order) >= 0;
  }

  add(item: Value): boolean {
    const position = binarySearch(this.sorted, item, this.order);
    if (position < 0) this.sorted.splice(~position, 0, item);
    return position < 0;
  }

  delete(item: Value): boolean {
    const position = binarySearch(this.sorted, item, this.order);
    if (position >= 0) this.sorted.splice(position, 1);
    return position >= 0;
  }

  clear(): void {
    this.sorted.length = 0;
  }

  sibling(): PsSet {
    return new SortedSet(this.type, this.order);
  }

  items(): Value[] {
    return this.sorted.slice();
  }
}

function isSubset(inner: PsSet, outer: PsSet): boolean {
  return inner.size <= outer.size && inner.items().every((item) => outer.has(item));
}

const setOperations: Record<string, (self: PsSet, other: PsSet) => Value | void> = {
  UnionWith: (self, other) => void self.fill(other.items()),
  IntersectWith: (self, other) => void self.deleteWhere((item) => !other.has(item)),
  ExceptWith: (self, other) => other.items().forEach((item) => self.delete(item)),
  SymmetricExceptWith: (self, other) => other.items().forEach((item) => self.delete(item) || self.add(item)),
  IsSubsetOf: isSubset,
  IsSupersetOf: (self, other) => isSubset(other, self),
  IsProperSubsetOf: (self, other) => self.size < other.size && isSubset(self, other),
  IsProperSupersetOf: (self, other) => other.size < self.size && isSubset(other, self),
  SetEquals: (self, other) => self.size === other.size && isSubset(self, other),
  Overlaps: (self, other) => other.items().some((item) => self.has(item)),
};

function setBody<Comparer>(
  item: PsType,
  comparer: ArgType<Comparer>,
  make: (comparer?: Comparer) => PsSet,
): TypeBody<PsSet> {
  const element = itemArg(item);
  const answer = { returns: types.boolean, names: ["item"] };
  return {
    interfaces: [generics.set.of(item), generics.readOnlyCollection.of(item)],
    constructors: [
      overload([optionalIndex, arg.optional(comparer)], (_, by) => make(by), { names: ["capacity", "comparer"] }),
      overload([comparer], make, { names: ["comparer"] }),
      overload([itemsArg(item), arg.optional(comparer)], (items, by) => make(by).fill(items), {
        names: ["collection", "comparer"],
      }),
    ],
    properties: { Count: property(arg.int32, (self) => self.size) },
    methods: {
      ...copyingMethods(item),
      ...capacityMethods(),
      ...tabulate(setOperations, (operate) =>
        method([itemsArg(item)], (self: PsSet, items) => operate(self, self.sibling().fill(items)), {
          names: ["other"],
        }),
      ),
      Add: method([element], (self, added) => self.add(added), answer),
      Contains: method([element], (self, wanted) => self.has(wanted), answer),
      Remove: method([element], (self, removed) => self.delete(removed), answer),
      RemoveWhere: method([predicateArg], (self, test) => self.deleteWhere(test), { returns: types.int32 }),
      Clear: method([], (self) => self.clear()),
    },
  };
}

export const hashSetType = defineGenericType("System.Collections.Generic.HashSet`1", (type, item) =>
  setBody(item, equalityArg(item), (keyOf) => new HashSet(type, keyOf)),
);

const sortedSetType = defineGenericType<SortedSet>("System.Collections.Generic.SortedSet`1", (type, item) => {
  const body = setBody(item, orderArg(item), (order) => new SortedSet(type, order));
  const element = itemArg(item);
  return {
    ...body,
    properties: {
      ...body.properties,
      Min: property(element, (self) => self.sorted[0] ?? defaultValue(item)),
      Max: property(element, (self) => self.sorted.at(-1) ?? defaultValue(item)),
    },
    methods: {
      ...body.methods,
      Reverse: method([], (self) => self.sorted.toReversed()),
      GetViewBetween: method([element, element], (self, low, high) =>
        self.sibling().fill(self.sorted.filter((each) => self.order(each, low) >= 0 && self.order(each, high) <= 0)),
      ),
    },
  };
});

export const setTypes = [hashSetType, sortedSetType];
