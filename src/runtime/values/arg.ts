import { Char } from "./char.ts";
import { noConversion } from "./conversion/errors.ts";
import { toEnum } from "./conversion/to-enum.ts";
import { toBigInt, toDecimal, toWidth } from "./conversion/to-number.ts";
import { convert, converterFor, toBoolean, toChar, toDouble, toInt32, toText, toType } from "./convert.ts";
import { blockCallback, Delegate, type Callback } from "./delegate.ts";
import { PsDictionary } from "./dictionary.ts";
import type { EnumType } from "./enum.ts";
import { itemsOf, toArray } from "./enumerate.ts";
import { BoundMethod } from "./members/views.ts";
import { approximate, SizedInteger, widths } from "./numbers/boxes.ts";
import { Reference } from "./reference.ts";
import { ScriptBlock } from "./script-block.ts";
import type { ArgType } from "./type-body.ts";
import type { PsType } from "./type.ts";
import { arrayTypeOf, typeOf, types } from "./types.ts";
import type { Value } from "./value.ts";

export type { ArgType };

function argType<T>(type: PsType, convert: (value: Value) => T): ArgType<T> {
  return { type, convert };
}

/** Any class, even an abstract one or one with a private constructor. */
interface Class<T> {
  readonly prototype: T;
  [Symbol.hasInstance](value: unknown): boolean;
}

function instance<T>(type: PsType, Class: Class<T>): ArgType<T> {
  const isOne = (value: unknown): value is T => value instanceof Class;
  return argType(type, (value) => {
    const converted = convert(value, type);
    if (isOne(converted)) return converted;
    throw noConversion(value, type);
  });
}

function arrayOf<T>(element: ArgType<T>): ArgType<T[]> {
  return argType(arrayTypeOf(element.type), (value) => {
    if (value == null) return [];
    const items = typeof value === "string" && element.type === types.char ? Char.allOf(value) : toArray(value);
    return items.map((item) => element.convert(item));
  });
}

function toCallback(value: Value): Callback {
  if (value instanceof ScriptBlock) return blockCallback(value);
  if (value instanceof BoundMethod) return (...args) => value.method.invoke(value.target, args);
  if (value instanceof Delegate) return (...args) => value.invoke(args);
  throw noConversion(value, types.delegate);
}

const value = argType(types.object, (value) => value);
const string = argType(types.string, toText);
const byte = argType(types.byte, (value) => approximate(toWidth(value, widths.byte)));

function toBytes(value: Value): Uint8Array<ArrayBuffer> {
  const items = value == null ? [] : toArray(value);
  const bytes = new Uint8Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    bytes[i] = item instanceof SizedInteger && item.width === widths.byte ? item.toNumber() : byte.convert(item);
  }
  return bytes;
}

/** The types of parameters, for methods and commands alike. */
export const arg = {
  /** Anything, untouched. */
  value,
  values: argType(types.objectArray, (value) => (value == null ? [] : toArray(value))),
  string,
  strings: arrayOf(string),
  int32: argType(types.int32, toInt32),
  /** As the nearest JavaScript number. */
  int64: argType(types.int64, (value) => approximate(toWidth(value, widths.int64))),
  double: argType(types.double, toDouble),
  decimal: argType(types.decimal, toDecimal),
  bigint: argType(types.bigint, toBigInt),
  byte,
  bytes: argType(arrayTypeOf(types.byte), toBytes),
  boolean: argType(types.boolean, toBoolean),
  switch: argType(types.switch, toBoolean),
  char: argType(types.char, toChar),
  scriptBlock: instance<ScriptBlock>(types.scriptBlock, ScriptBlock),
  dictionary: instance<PsDictionary>(types.dictionary, PsDictionary),
  type: argType(types.type, toType),
  reference: argType(types.ref, (value) => {
    if (value instanceof Reference) return value;
    throw noConversion(value, types.ref);
  }),
  /** A script block or a delegate, as a function. */
  delegate: argType(types.delegate, toCallback),
  /** The items of any collection, unread. */
  enumerable: argType(types.enumerable, (value): Iterable<Value> => {
    if (value instanceof PsDictionary) return [...value.entries()].map((entry) => value.pair(entry));
    const items = typeof value === "string" ? Char.allOf(value) : itemsOf(value);
    if (items) return items;
    throw noConversion(value, types.enumerable);
  }),

  arrayOf,
  instance,
  /** A value of any type, as a cast gives it. */
  of: (type: PsType): ArgType<Value> => argType(type, converterFor(type)),
  /** The same parameter, handed to the body in another form. */
  map: <From, To>(inner: ArgType<From>, change: (value: From) => To): ArgType<To> =>
    argType(inner.type, (value) => change(inner.convert(value))),
  /** The member's name. */
  enum: <Name extends string>(type: EnumType<Name>): ArgType<Name> =>
    argType(type, (value) => toEnum(value, type).name as Name),
  /** The number of a member, or of several flags. */
  flags: (type: EnumType): ArgType<number> => argType(type, (value) => toEnum(value, type).value),
  /** Lets `$null` through, and `[NullString]::Value`, which is how a script says it to a method. */
  nullable: <T>(inner: ArgType<T>): ArgType<T | null> =>
    argType(inner.type, (value) =>
      value == null || typeOf(value).accelerators[0] === "NullString" ? null : inner.convert(value),
    ),
  /** A method's trailing parameter that may be left out. */
  optional: <T>(inner: ArgType<T>): ArgType<T | undefined> => ({ ...inner, isOptional: true }),
  /** A method's `params` array. */
  rest: <T>(element: ArgType<T>): ArgType<T[]> => ({ ...arrayOf(element), restOf: element }),
};
