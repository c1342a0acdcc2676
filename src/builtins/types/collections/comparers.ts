import { upperCase } from "../../../runtime/text/casing.ts";
import { compareText } from "../../../runtime/text/collation.ts";
import { arg, type ArgType } from "../../../runtime/values/arg.ts";
import { strictlyEqual } from "../../../runtime/values/compare.ts";
import { toBoolean, toInt32 } from "../../../runtime/values/convert.ts";
import {
  constant,
  defineGenericType,
  defineType,
  method,
  overload,
  tabulate,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import { Delegate } from "../../../runtime/values/delegate.ts";
import { dotNetError } from "../../../runtime/values/error.ts";
import {
  caselessKey,
  exactKey,
  hashOfText,
  keyText,
  representativeKeys,
  type KeyOf,
} from "../../../runtime/values/hash-key.ts";
import { invokeMember } from "../../../runtime/values/members.ts";
import { isNumber } from "../../../runtime/values/numbers/boxes.ts";
import { compareNumbers } from "../../../runtime/values/numbers/order.ts";
import { ScriptBlock } from "../../../runtime/values/script-block.ts";
import type { PsType } from "../../../runtime/values/type.ts";
import { generics, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { compareOrdinal } from "../text/comparison.ts";

export type Order = (a: Value, b: Value) => number;

/** .NET's default order, which converts nothing and minds case. */
export function defaultOrder(a: Value, b: Value): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b, true);
  if (a == null || b == null) return Number(a != null) - Number(b != null);
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b) || 0;
  if (typeof a === "boolean" && typeof b === "boolean") return Number(a) - Number(b);
  if (a instanceof PsObject && a.compareTo) return a.compareTo(b);
  throw dotNetError("invalidOperation", "Failed to compare two elements in the array.");
}

/** Any built-in IComparer or IEqualityComparer. */
class Comparer extends PsObject {
  constructor(
    readonly type: PsType,
    readonly order: Order,
    readonly keyOf: KeyOf = exactKey,
  ) {
    super();
  }
}

function toOrder(comparer: Value): Order {
  if (comparer == null) return defaultOrder;
  if (comparer instanceof Comparer) return comparer.order;
  if (!(comparer instanceof ScriptBlock || comparer instanceof Delegate)) {
    return (a, b) => toInt32(invokeMember(comparer, "Compare", [a, b]));
  }
  const callback = arg.delegate.convert(comparer);
  return (a, b) => toInt32(callback(a, b));
}

function toKeyOf(comparer: Value): KeyOf {
  if (comparer == null) return exactKey;
  if (comparer instanceof Comparer) return comparer.keyOf;
  return representativeKeys(
    (key) => invokeMember(comparer, "GetHashCode", [key]),
    (a, b) => toBoolean(invokeMember(comparer, "Equals", [a, b])),
  );
}

/** An IComparer, a script's class that implements one, or a script block that compares. */
export function orderArg(item?: PsType): ArgType<Order> {
  return { type: item ? generics.comparer.of(item) : types.comparer, convert: toOrder };
}

export function equalityArg(item?: PsType): ArgType<KeyOf> {
  return { type: item ? generics.equalityComparer.of(item) : types.equalityComparer, convert: toKeyOf };
}

function comparerBody(item: PsType): TypeBody<Comparer> {
  const value = arg.nullable(arg.of(item));
  return {
    interfaces: [
      types.comparer,
      types.equalityComparer,
      generics.comparer.of(item),
      generics.equalityComparer.of(item),
    ],
    methods: {
      Compare: method([value, value], (self, a, b) => self.order(a, b), { returns: types.int32, names: ["x", "y"] }),
      Equals: method([value, value], (self, a, b) => self.keyOf(a) === self.keyOf(b) || strictlyEqual(a, b)),
      GetHashCode: method([value], (self, key) => hashOfText(keyText(self.keyOf(key)))),
    },
  };
}

function textOrder(compare: (a: string, b: string) => number): Order {
  return (a, b) => (typeof a === "string" && typeof b === "string" ? compare(a, b) : defaultOrder(a, b));
}

const caselessOrder = textOrder((a, b) => compareText(a, b, false));

const stringComparerType: PsType = defineType<Comparer>("System.StringComparer", () => {
  const exact = new Comparer(stringComparerType, defaultOrder);
  const caseless = new Comparer(stringComparerType, caselessOrder, caselessKey);
  const comparers = {
    Ordinal: new Comparer(stringComparerType, textOrder(compareOrdinal)),
    OrdinalIgnoreCase: new Comparer(
      stringComparerType,
      textOrder((a, b) => compareOrdinal(upperCase(a), upperCase(b))),
      caselessKey,
    ),
    CurrentCulture: exact,
    CurrentCultureIgnoreCase: caseless,
    InvariantCulture: exact,
    InvariantCultureIgnoreCase: caseless,
  };
  return {
    ...comparerBody(types.string),
    staticProperties: tabulate(comparers, constant),
    staticMethods: { Create: overload([arg.value, arg.boolean], (_, ignoreCase) => (ignoreCase ? caseless : exact)) },
  };
});

function withDefault(type: PsType, item: PsType, order: Order = defaultOrder, keyOf?: KeyOf): TypeBody<Comparer> {
  return { ...comparerBody(item), staticProperties: { Default: constant(new Comparer(type, order, keyOf)) } };
}

/** Arrays by their elements. */
function structuralKey(key: Value): unknown {
  return Array.isArray(key) ? `\uffff[${key.map((item) => keyText(structuralKey(item))).join()}]` : exactKey(key);
}

const plainComparerType: PsType = defineType("System.Collections.Comparer", () =>
  withDefault(plainComparerType, types.object),
);
const caselessComparerType: PsType = defineType("System.Collections.CaseInsensitiveComparer", () => ({
  ...withDefault(caselessComparerType, types.object, caselessOrder, caselessKey),
  constructors: overload([], () => new Comparer(caselessComparerType, caselessOrder, caselessKey)),
}));

export const comparerTypes = [
  stringComparerType,
  plainComparerType,
  caselessComparerType,
  defineGenericType("System.Collections.Generic.EqualityComparer`1", (type, item) => withDefault(type, item)),
  defineGenericType("System.Collections.Generic.Comparer`1", (type, item) => ({
    ...withDefault(type, item),
    staticMethods: { Create: overload([arg.value], (comparison) => new Comparer(type, toOrder(comparison))) },
  })),
  defineType("System.Collections.StructuralComparisons", () => ({
    staticProperties: {
      StructuralEqualityComparer: constant(new Comparer(plainComparerType, defaultOrder, structuralKey)),
    },
  })),
];
