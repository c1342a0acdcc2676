import { arg } from "../../../runtime/values/arg.ts";
import { plainText, toInt32 } from "../../../runtime/values/convert.ts";
import {
  defineGenericType,
  defineType,
  extendType,
  field,
  overload,
  property,
  type TypeBody,
} from "../../../runtime/values/define-type.ts";
import type { PropertyDeclaration } from "../../../runtime/values/define-type.ts";
import { KeyValuePair, pairType } from "../../../runtime/values/dictionary.ts";
import { exactKey, keyText } from "../../../runtime/values/hash-key.ts";
import type { GenericType, PsType } from "../../../runtime/values/type.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { defaultOrder } from "./comparers.ts";
import { itemArg } from "./elements.ts";

class Tuple extends PsObject {
  constructor(
    readonly type: PsType,
    readonly parts: Value[],
  ) {
    super();
  }

  override toString(): string {
    return `(${this.parts.map(plainText).join(", ")})`;
  }

  override equals(other: Value): boolean {
    return other instanceof Tuple && other.type === this.type && other.hashKey() === this.hashKey();
  }

  override hashKey(): string {
    let key = "";
    for (const part of this.parts) key += `${keyText(exactKey(part))},`;
    return key;
  }

  override compareTo(other: Value): number {
    if (!(other instanceof Tuple)) return 1;
    for (let i = 0; i < this.parts.length; i++) {
      const order = defaultOrder(this.parts[i], other.parts[i]);
      if (order !== 0) return order;
    }
    return 0;
  }

  override getIndex(index: Value): Value {
    return this.parts.at(toInt32(index)) ?? null;
  }
}

function partProperty(type: PsType, index: number, isMutable: boolean): [string, PropertyDeclaration<Tuple>] {
  const set = (self: Tuple, value: Value): void => void (self.parts[index] = value);
  return [`Item${index + 1}`, property(itemArg(type), (self) => self.parts[index], isMutable ? set : undefined)];
}

function tupleProperties(partTypes: PsType[], isStruct: boolean): Record<string, PropertyDeclaration<Tuple>> {
  const parts = Object.fromEntries(partTypes.map((part, index) => partProperty(part, index, isStruct)));
  const Length = property(arg.int32, () => partTypes.length);
  return isStruct ? { Length, ...parts } : { ...parts, Length };
}

/** The generic types of one to seven parts, and the static class whose `Create` picks among them. */
function tupleFamily(name: string, kind: "class" | "struct"): { types: PsType[]; create: (parts: Value[]) => Tuple } {
  const arities = [1, 2, 3, 4, 5, 6, 7];
  const definitions = arities.map((arity): GenericType =>
    defineGenericType<Tuple>(
      `System.${name}\`${arity}`,
      (type, ...partTypes) => ({
        interfaces: [types.comparable],
        constructors: overload(partTypes.map(itemArg), (...parts) => new Tuple(type, parts)),
        properties: tupleProperties(partTypes, kind === "struct"),
      }),
      { kind },
    ),
  );
  const create = (parts: Value[]): Tuple =>
    new Tuple(definitions[parts.length - 1]?.of(...parts.map(typeOf)) ?? types.object, parts);
  const factory = defineType(`System.${name}`, () => ({
    staticMethods: {
      Create: arities.map((arity) =>
        overload(new Array<PsType>(arity).fill(types.object).map(itemArg), (...parts) => create(parts)),
      ),
    },
  }));
  return { types: [factory, ...definitions], create };
}

const tuples = tupleFamily("Tuple", "class");
const valueTuples = tupleFamily("ValueTuple", "struct");

export function valueTuple(parts: Value[]): Value {
  return valueTuples.create(parts);
}

pairType.extendInstances((type, key, value): TypeBody<KeyValuePair> => ({
  constructors: overload([itemArg(key), itemArg(value)], (first, second) => new KeyValuePair(type, first, second)),
  properties: {
    Key: property(arg.of(key), (self) => self.key),
    Value: property(arg.of(value), (self) => self.value),
  },
}));

extendType<KeyValuePair>(types.dictionaryEntry, () => {
  const key = property(
    arg.value,
    (self: KeyValuePair) => self.key,
    (self, value) => void (self.key = value),
  );
  return {
    constructors: overload(
      [arg.value, arg.value],
      (first, second) => new KeyValuePair(types.dictionaryEntry, first, second),
    ),
    properties: {
      Name: { ...key, kind: "AliasProperty" },
      Key: key,
      Value: field(arg.value, "value"),
    },
  };
});

export const tupleTypes = [
  ...tuples.types,
  ...valueTuples.types,
  pairType,
  defineType("System.Collections.Generic.KeyValuePair", () => ({
    staticMethods: {
      Create: overload(
        [arg.value, arg.value],
        (key, value) => new KeyValuePair(pairType.of(typeOf(key), typeOf(value)), key, value),
      ),
    },
  })),
];
