import { ambient } from "./ambient.ts";
import { Char } from "./char.ts";
import { castError, noConversion } from "./conversion/errors.ts";
import { isNumberType } from "./conversion/rank.ts";
import { toBoolean } from "./conversion/to-boolean.ts";
import { toEnum } from "./conversion/to-enum.ts";
import { toBigInt, toChar, toDecimal, toDouble, toInt32, toSingle, toWidth } from "./conversion/to-number.ts";
import { toCustomObject, toObject } from "./conversion/to-object.ts";
import { toText } from "./conversion/to-text.ts";
import { PsDictionary } from "./dictionary.ts";
import { isEnumType } from "./enum.ts";
import { isCollection, toArray } from "./enumerate.ts";
import { asPsError } from "./error.ts";
import { double, SizedInteger, widthOf } from "./numbers/boxes.ts";
import { Reference } from "./reference.ts";
import { SwitchParameter } from "./switch.ts";
import { PsType } from "./type.ts";
import { generics, typedArray, typeOf, types } from "./types.ts";
import { MISSING, type Missing, type Value } from "./value.ts";
import { unwrap } from "./wrapped.ts";

export { toBoolean, toChar, toCustomObject, toDouble, toInt32, toText };
export { itemText, joinText, plainText } from "./conversion/to-text.ts";

export type Converter = (value: Value) => Value;

/** A type, or the name of one. */
export function toType(value: Value): PsType {
  const type = value instanceof PsType ? value : ambient.current.findType(toText(value));
  if (type) return type;
  throw castError("InvalidCastFromStringToType", noConversion(value, types.type).message);
}

function toDictionary(value: Value, type: PsType): Value {
  if (!(value instanceof PsDictionary)) return toInstance(value, type);
  return value.type.isAssignableTo(type) ? value : new PsDictionary(type).fill(value.entries());
}

function toInstance(value: Value, type: PsType): Value {
  if (value == null) return type.isValueType ? toObject(null, type, convert) : null;
  return typeOf(value).isAssignableTo(type) ? value : toObject(unwrap(value), type, convert);
}

function arrayConverter(type: PsType, elementType: PsType): Converter {
  const convertElement = converterFor(elementType);
  return (value) => {
    if (value == null) return null;
    const actual = typeOf(value);
    if (actual === type || (Array.isArray(value) && actual.isAssignableTo(type))) return value;
    if (type.rank > 1) throw noConversion(value, type);
    const items = typeof value === "string" && elementType === types.char ? Char.allOf(value) : toArray(value);
    return typedArray(elementType, items.map(convertElement));
  };
}

function coreConverter(type: PsType): Converter | undefined {
  switch (type) {
    case types.object:
    case types.psobject:
      return (value) => value;
    case types.string:
      return toText;
    case types.int32:
      return toInt32;
    case types.double:
      return (value) => double(toDouble(value));
    case types.boolean:
      return toBoolean;
    case types.switch:
      return (value) => SwitchParameter.of(toBoolean(value));
    case types.char:
      return toChar;
    case types.single:
      return toSingle;
    case types.decimal:
      return toDecimal;
    case types.bigint:
      return (value) => (typeof value === "bigint" ? value : toBigInt(value));
    case types.void:
      return () => undefined;
    case types.psCustomObject:
      return (value) => (value instanceof PsDictionary ? toCustomObject(value) : value);
    case types.ref:
      return (value) => (value instanceof Reference ? value : Reference.holding(value));
    case types.type:
      return (value) => (value == null ? null : toType(value));
    case types.array:
      return (value) => (value == null ? null : toArray(value));
    case types.hashtable:
    case types.ordered:
      return (value) => toDictionary(value, type);
    default:
      return undefined;
  }
}

function makeConverter(type: PsType): Converter {
  const core = coreConverter(type);
  if (core) return core;
  const width = widthOf(type);
  if (width) return (value) => (value instanceof SizedInteger && value.width === width ? value : toWidth(value, width));
  if (isEnumType(type)) return (value) => toEnum(unwrap(value), type);
  if (type.elementType) return arrayConverter(type, type.elementType);
  const [itemType] = type.typeArguments;
  if (itemType && type.definition === generics.enumerable) {
    const convertItem = converterFor(itemType);
    const needsCopy = (value: Value): boolean => isCollection(value) && !typeOf(value).isAssignableTo(type);
    return (value) =>
      toInstance(needsCopy(value) ? typedArray(itemType, toArray(value).map(convertItem)) : value, type);
  }
  return (value) => toInstance(value, type);
}

/** The cast to `type`, worked out once. */
export function converterFor(type: PsType): Converter {
  return (type.converter ??= makeConverter(type));
}

export function convert(value: Value, type: PsType): Value {
  return converterFor(type)(value);
}

export function tryConvert(value: Value, type: PsType): Value | Missing {
  try {
    return convert(value, type);
  } catch (error) {
    asPsError(error);
    return MISSING;
  }
}

/** What a new array or field of this type holds. */
export function defaultValue(type: PsType): Value {
  if (!type.isValueType) return null;
  const isPrimitive = isNumberType(type) || type === types.boolean || type === types.char || type === types.switch;
  return isPrimitive ? convert(null, type) : (type.bodies.find((body) => "defaultValue" in body)?.defaultValue ?? null);
}
