import { ambient } from "../ambient.ts";
import { Char } from "../char.ts";
import { CustomObject } from "../custom-object.ts";
import { KeyValuePair } from "../dictionary.ts";
import { itemsOf } from "../enumerate.ts";
import { checkStringLength } from "../limits.ts";
import { isMethod } from "../member.ts";
import { extendedMembersOf, findExtendedMember, isVisibleProperty } from "../members/extended.ts";
import { Single, SizedInteger, WholeDouble } from "../numbers/boxes.ts";
import { doubleText, roundedText } from "../numbers/float-text.ts";
import { PsType } from "../type.ts";
import { typeOf } from "../types.ts";
import { PsObject, type Value } from "../value.ts";
import { Wrapped } from "../wrapped.ts";

/** As `"$value"` does. */
export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return (value | 0) === value ? String(value) : roundedText(value, 15);
  return otherText(value, true);
}

/** As an element of a collection is shown: a collection inside it is not unrolled. */
export function itemText(value: Value): string {
  if (typeof value === "string") return value;
  return typeof value === "number" ? toText(value) : otherText(value, false);
}

export function joinText(items: Iterable<Value>, separator: string, text = itemText): string {
  const parts: string[] = [];
  let length = 0;
  for (const item of items) {
    const part = typeof item === "string" ? item : text(item);
    length += part.length + separator.length;
    parts.push(part);
  }
  checkStringLength(length);
  return parts.join(separator);
}

function otherText(value: Exclude<Value, string | number>, unroll: boolean): string {
  if (typeof value !== "object" || value == null) return plainText(value);
  const scripted = scriptedText(value);
  if (scripted !== undefined) return scripted;
  if (value instanceof Char || value instanceof SizedInteger) return value.toString();
  if (value instanceof WholeDouble) return roundedText(value.value, 15);
  if (value instanceof Single) return roundedText(value.value, 7);
  if (value instanceof CustomObject) return propertiesText(value);
  if (value instanceof PsType) return unroll ? value.displayName : value.fullName;
  if (value instanceof Wrapped) return toText(value.base);
  if (value instanceof PsObject && value.castText) return value.castText();
  const items = unroll && !hasOwnText(value) ? itemsOf(value) : undefined;
  return items ? joinText(items, ambient.current.outputFieldSeparator()) : plainText(value);
}

function hasOwnText(value: Value): boolean {
  return value instanceof PsObject && value.toString !== PsObject.prototype.toString;
}

function scriptedText(value: Value): string | undefined {
  const member = findExtendedMember(value, "ToString");
  return member && isMethod(member) ? toText(member.invoke(value, [])) : undefined;
}

function propertiesText(object: CustomObject): string {
  const properties = extendedMembersOf(object).filter(isVisibleProperty);
  const pairs = properties.map((property) => {
    const value = property.get(object);
    return `${property.name}=${value instanceof CustomObject ? (scriptedText(value) ?? "") : itemText(value)}`;
  });
  return pairs.length === 0 ? "" : `@{${pairs.join("; ")}}`;
}

/** As .NET's `ToString()` does, which is how `-f` and .NET's own methods show a value. */
export function plainText(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return (value | 0) === value ? String(value) : doubleText(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value == null) return "";
  if (Array.isArray(value)) return typeOf(value).fullName;
  if (value instanceof CustomObject) return toText(value);
  if (value instanceof KeyValuePair) return `[${plainText(value.key)}, ${plainText(value.value)}]`;
  return value.toString();
}
