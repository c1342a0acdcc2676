import type { TypeBody } from "./type-body.ts";
import { emptyBody, GenericType, objectType, PsType, rankSuffix, typeType, valueType } from "./type.ts";
import type { Value } from "./value.ts";

// The types that the runtime itself names. They get their members from builtins/types, through `extendType`.

/** The namespace of PowerShell's own types. */
export const automation = "System.Management.Automation";

function classType(fullName: string, body: () => TypeBody = emptyBody, ...accelerators: string[]): PsType {
  return new PsType(fullName, body, { accelerators });
}

function interfaceType(fullName: string, ...interfaces: PsType[]): PsType {
  return new PsType(fullName, () => ({ interfaces }), { kind: "interface" });
}

function genericInterface(name: string, parents: (...typeArguments: PsType[]) => PsType[] = () => []): GenericType {
  return new GenericType(`System.${name}`, (_, ...typeArguments) => ({ interfaces: parents(...typeArguments) }), {
    kind: "interface",
  });
}

function primitive(fullName: string, ...accelerators: string[]): PsType {
  const body = (): TypeBody => ({
    interfaces: [comparable, formattable, convertible, generics.comparable.of(type), generics.equatable.of(type)],
  });
  const type: PsType = new PsType(fullName, body, { kind: "struct", accelerators });
  return type;
}

const comparable = interfaceType("System.IComparable");
const formattable = interfaceType("System.IFormattable");
const convertible = interfaceType("System.IConvertible");
const cloneable = interfaceType("System.ICloneable");
const enumerable = interfaceType("System.Collections.IEnumerable");
const enumerator = interfaceType("System.Collections.IEnumerator");
const collection = interfaceType("System.Collections.ICollection", enumerable);
const list = interfaceType("System.Collections.IList", collection);
const dictionary = interfaceType("System.Collections.IDictionary", collection);
const orderedDictionary = interfaceType("System.Collections.Specialized.IOrderedDictionary", dictionary);
const array = classType("System.Array", () => ({ interfaces: [list, cloneable] }), "array");
const char = primitive("System.Char", "char");

const enumerableOf = genericInterface("Collections.Generic.IEnumerable`1", () => [enumerable]);
const collectionOf = genericInterface("Collections.Generic.ICollection`1", (item) => [enumerableOf.of(item)]);
const readOnlyOf = genericInterface("Collections.Generic.IReadOnlyCollection`1", (item) => [enumerableOf.of(item)]);

/** The generic interfaces: `generics.list.of(types.int32)` is `IList[int]`. */
export const generics = {
  enumerable: enumerableOf,
  enumerator: genericInterface("Collections.Generic.IEnumerator`1", () => [enumerator]),
  collection: collectionOf,
  readOnlyCollection: readOnlyOf,
  list: genericInterface("Collections.Generic.IList`1", (item) => [collectionOf.of(item)]),
  readOnlyList: genericInterface("Collections.Generic.IReadOnlyList`1", (item) => [readOnlyOf.of(item)]),
  set: genericInterface("Collections.Generic.ISet`1", (item) => [collectionOf.of(item)]),
  dictionary: genericInterface("Collections.Generic.IDictionary`2", () => [enumerable]),
  readOnlyDictionary: genericInterface("Collections.Generic.IReadOnlyDictionary`2", () => [enumerable]),
  comparer: genericInterface("Collections.Generic.IComparer`1"),
  equalityComparer: genericInterface("Collections.Generic.IEqualityComparer`1"),
  comparable: genericInterface("IComparable`1"),
  equatable: genericInterface("IEquatable`1"),
};

const arrayTypes = new WeakMap<PsType, PsType[]>();

export function arrayTypeOf(elementType: PsType, rank = 1): PsType {
  let byRank = arrayTypes.get(elementType);
  if (!byRank) arrayTypes.set(elementType, (byRank = []));
  return (byRank[rank] ??= new PsType(
    elementType.fullName + rankSuffix(rank),
    () => ({
      base: array,
      interfaces: rank === 1 ? [generics.list.of(elementType), generics.readOnlyList.of(elementType)] : [],
    }),
    { elementType, rank },
  ));
}

export const types = {
  object: objectType,
  valueType,
  type: typeType,
  void: new PsType("System.Void", emptyBody, { kind: "struct", accelerators: ["void"] }),
  enum: classType("System.Enum", () => ({ base: valueType, interfaces: [comparable, formattable, convertible] })),
  exception: classType("System.Exception"),
  delegate: classType("System.Delegate"),
  string: classType(
    "System.String",
    () => ({ interfaces: [comparable, convertible, cloneable, enumerableOf.of(char)] }),
    "string",
  ),
  char,
  boolean: primitive("System.Boolean", "bool"),
  sbyte: primitive("System.SByte", "sbyte"),
  byte: primitive("System.Byte", "byte"),
  int16: primitive("System.Int16", "short", "int16"),
  uint16: primitive("System.UInt16", "ushort", "uint16"),
  int32: primitive("System.Int32", "int", "int32"),
  uint32: primitive("System.UInt32", "uint", "uint32"),
  int64: primitive("System.Int64", "long", "int64"),
  uint64: primitive("System.UInt64", "ulong", "uint64"),
  single: primitive("System.Single", "float", "single"),
  double: primitive("System.Double", "double"),
  decimal: primitive("System.Decimal", "decimal"),
  bigint: primitive("System.Numerics.BigInteger", "bigint"),

  array,
  objectArray: arrayTypeOf(objectType),
  arrayList: classType("System.Collections.ArrayList", () => ({ interfaces: [list, cloneable] })),
  hashtable: classType("System.Collections.Hashtable", () => ({ interfaces: [dictionary, cloneable] }), "hashtable"),
  ordered: classType(
    "System.Collections.Specialized.OrderedDictionary",
    () => ({ interfaces: [orderedDictionary] }),
    "ordered",
  ),
  dictionaryEntry: new PsType("System.Collections.DictionaryEntry", emptyBody, { kind: "struct" }),

  comparable,
  formattable,
  convertible,
  cloneable,
  disposable: interfaceType("System.IDisposable"),
  formatProvider: interfaceType("System.IFormatProvider"),
  enumerable,
  enumerator,
  collection,
  list,
  dictionary,
  orderedDictionary,
  comparer: interfaceType("System.Collections.IComparer"),
  equalityComparer: interfaceType("System.Collections.IEqualityComparer"),

  psobject: classType(`${automation}.PSObject`, emptyBody, "psobject", "pscustomobject"),
  psCustomObject: classType(`${automation}.PSCustomObject`),
  switch: new PsType(`${automation}.SwitchParameter`, emptyBody, { kind: "struct", accelerators: ["switch"] }),
  scriptBlock: classType(`${automation}.ScriptBlock`, emptyBody, "scriptblock"),
  ref: classType(`${automation}.PSReference`, emptyBody, "ref"),
  errorRecord: classType(`${automation}.ErrorRecord`),
};

/** A JavaScript array, with what it carries when it is not a plain `Object[]`. */
export interface ArrayValue extends Array<Value> {
  arrayType?: PsType;
  /** The size of each dimension of a multi-dimensional array, whose elements lie row by row. */
  lengths?: readonly number[];
}

/** Marks `elements`, which already have the type, as an array of it. */
export function typedArray(elementType: PsType, elements: ArrayValue): Value[] {
  if (elementType !== objectType) elements.arrayType = arrayTypeOf(elementType);
  return elements;
}

/** `$null` has no type of its own, and gives `Object`. */
export function typeOf(value: Value): PsType {
  if (typeof value === "string") return types.string;
  if (typeof value === "number") return (value | 0) === value ? types.int32 : types.double;
  if (typeof value === "boolean") return types.boolean;
  if (typeof value === "bigint") return types.bigint;
  if (value == null) return objectType;
  return Array.isArray(value) ? typeOfArray(value) : value.type;
}

function typeOfArray(value: ArrayValue): PsType {
  return value.arrayType ?? types.objectArray;
}

/** The `-is` operator. */
export function isInstance(value: Value, type: PsType): boolean {
  if (value == null) return false;
  const actual = typeOf(value);
  if (type !== types.psobject) return actual.isAssignableTo(type);
  return actual === types.psCustomObject || (typeof value === "object" && "ownMembers" in value);
}
