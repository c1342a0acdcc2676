// Between the shell's values and those that a JavaScript program expects.
import { byteArray } from "../../../runtime/values/bytes.ts";
import { Char } from "../../../runtime/values/char.ts";
import { convert, toBoolean, toText, toType } from "../../../runtime/values/convert.ts";
import { CustomObject, Shape } from "../../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../../runtime/values/dictionary.ts";
import { EnumValue } from "../../../runtime/values/enum.ts";
import { itemsOf } from "../../../runtime/values/enumerate.ts";
import { invokeMember, propertiesOf, readProperty } from "../../../runtime/values/members.ts";
import { approximate, BoxedNumber, integerOf, wholeNumber } from "../../../runtime/values/numbers.ts";
import { typeOf, types } from "../../../runtime/values/types.ts";
import { PsObject, type Value } from "../../../runtime/values/value.ts";
import { unwrap } from "../../../runtime/values/wrapped.ts";
import { hasSlots } from "../../../runtime/classes/instance.ts";

const textTypes =
  /^System\.(Guid|Version|Uri|TimeSpan|RuntimeType|Management\.Automation\.(ScriptBlock|SemanticVersion))$/;

/** The object behind each view, so that it comes back as itself. */
const originals = new WeakMap<object, Value>();

function define(object: object, name: string, descriptor: PropertyDescriptor): void {
  Object.defineProperty(object, name, { enumerable: true, configurable: true, ...descriptor });
}

function plainNumber(value: BoxedNumber): number | bigint {
  const whole = integerOf(value);
  return typeof whole === "bigint" && !Number.isSafeInteger(Number(whole)) ? whole : approximate(value);
}

/** Data is copied. Any other object, such as a file, becomes a view whose properties are read when asked for. */
export function toPlain(given: Value, copies = new Map<Value, unknown>()): unknown {
  const value = unwrap(given);
  if (value == null || typeof value !== "object") return value ?? null;
  if (copies.has(value)) return copies.get(value);
  if (value instanceof BoxedNumber) return plainNumber(value);
  const type = typeOf(value);
  if (type === types.switch) return toBoolean(value);
  if (value instanceof Char || value instanceof EnumValue || textTypes.test(type.fullName)) return toText(value);
  if (/^System\.DateTime(Offset)?$/.test(type.fullName)) {
    return new Date(toText(invokeMember(value, "ToString", ["o"])));
  }

  const items = itemsOf(value);
  if (items !== undefined) {
    const array: unknown[] = [];
    copies.set(value, array);
    for (const item of items) array.push(toPlain(item, copies));
    return array;
  }
  const object = {};
  copies.set(value, object);
  const copy = (name: string, item: Value): void =>
    define(object, name, { value: toPlain(item, copies), writable: true });
  if (value instanceof PsDictionary) {
    for (const [key, item] of value.entries()) copy(toText(key), item);
  } else if (value instanceof CustomObject || (hasSlots(value) && !type.isAssignableTo(types.exception))) {
    for (const property of propertiesOf(value)) copy(property.name, readProperty(property, value));
  } else {
    for (const property of propertiesOf(value)) {
      define(object, property.name, { get: () => toPlain(readProperty(property, value)) });
    }
    originals.set(object, value);
  }
  return object;
}

/** An object becomes a custom object, a Map an ordered dictionary, and any other iterable an array. */
export function fromPlain(value: unknown, copies = new Map<object, Value>()): Value {
  if (typeof value === "string" || typeof value === "boolean" || typeof value === "bigint") return value;
  if (typeof value === "number") return Number.isSafeInteger(value) ? wholeNumber(value + 0) : value;
  if (typeof value !== "object" || value == null) return null;
  if (value instanceof PsObject) return value;
  const known = originals.get(value) ?? copies.get(value);
  if (known !== undefined) return known;
  if (value instanceof Date) return convert(value.toISOString(), toType("datetime"));
  if (value instanceof Uint8Array) return byteArray(value);
  if (value instanceof Map) {
    const dictionary = new PsDictionary(types.ordered);
    copies.set(value, dictionary);
    for (const [key, item] of value) dictionary.set(fromPlain(key, copies), fromPlain(item, copies));
    return dictionary;
  }
  const values: Value[] = [];
  if (isIterable(value)) {
    copies.set(value, values);
    for (const item of value) values.push(fromPlain(item, copies));
    return values;
  }
  const entries = distinctEntries(value);
  const object = new CustomObject(Shape.of(entries.map(([name]) => name)), values);
  copies.set(value, object);
  for (const [, item] of entries) values.push(fromPlain(item, copies));
  return object;
}

function isIterable(value: object): value is Iterable<unknown> {
  return Symbol.iterator in value;
}

/** Property names ignore case, so of two that differ only in case the last counts. */
function distinctEntries(object: object): [string, unknown][] {
  return [...new Map(Object.entries(object).map((entry) => [entry[0].toLowerCase(), entry])).values()];
}
