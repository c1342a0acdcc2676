// One value as the text of a cell.
import { wildcardMatcher } from "../../runtime/text/wildcard.ts";
import { Char } from "../../runtime/values/char.ts";
import { itemText, plainText, toText } from "../../runtime/values/convert.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { KeyValuePair, PsDictionary } from "../../runtime/values/dictionary.ts";
import { EnumValue } from "../../runtime/values/enum.ts";
import { itemsOf } from "../../runtime/values/enumerate.ts";
import { formatString, formatValue } from "../../runtime/values/format.ts";
import { findMember, getMember, isProperty, propertiesOf } from "../../runtime/values/members.ts";
import type { Member } from "../../runtime/values/member.ts";
import { isNumber } from "../../runtime/values/numbers/boxes.ts";
import { PsType } from "../../runtime/values/type.ts";
import { typeOf, types } from "../../runtime/values/types.ts";
import { PsObject, type Value } from "../../runtime/values/value.ts";
import { unwrap } from "../../runtime/values/wrapped.ts";
import { ELLIPSIS } from "./printing/cells.ts";

/** A value that is shown as its text, never as its properties. */
export function isScalar(value: Value): boolean {
  const base = unwrap(value);
  return typeof base !== "object" || isNumber(base) || base instanceof EnumValue || base instanceof Char;
}

/** What formatting unrolls a value into. Unlike a pipeline, it unrolls dictionaries too. */
export function contentsOf(value: Value): Iterable<Value> | undefined {
  return value instanceof PsDictionary ? pairsOf(value) : itemsOf(value);
}

function* pairsOf(dictionary: PsDictionary): Iterable<Value> {
  for (const entry of dictionary.entries()) yield dictionary.pair(entry);
}

/** Infinity is shown by its sign, although `"$value"` spells it out. */
export function primitiveText(value: Value): string {
  return value === Infinity || value === -Infinity ? plainText(value) : toText(value);
}

/** A collection shows its first `limit` items, or all of them if that is negative. */
export function valueText(value: Value, limit: number): string {
  if (typeof value !== "object" || value == null) return primitiveText(value);
  const contents = contentsOf(value);
  if (contents === undefined) return objectText(value);
  const shown: string[] = [];
  for (const item of contents) {
    if (shown.length === limit) return `{${shown.join(", ")}${ELLIPSIS}}`;
    shown.push(elementText(item));
  }
  return `{${shown.join(", ")}}`;
}

/** In a table, fractions have a fixed number of places, so that they line up. */
export function tableText(value: Value, limit: number): string {
  if (typeof value === "string") return value;
  const type = typeOf(value);
  const isFraction = type === types.double || type === types.decimal || type === types.single;
  return isFraction ? formatValue(unwrap(value), "F") : valueText(value, limit);
}

/** With a column's FormatString, which is either `N2` or `{0:N2}`. */
export function formattedText(value: Value, format: string): string {
  if (value == null) return "";
  return /\{0|\{\{|\}\}/.test(format) ? formatString(format, [value]) : formatValue(unwrap(value), format);
}

function objectText(value: Value): string {
  if (value instanceof PsType) return value.fullName;
  // Dates and the like are shown in the user's culture, which `"$value"` ignores, and an XML node by its name.
  const differsFromCast =
    value instanceof PsObject && (value.format !== undefined || value.castText !== undefined) && !isNumber(value);
  return differsFromCast || value instanceof KeyValuePair ? plainText(value) : primitiveText(value);
}

function elementText(item: Value): string {
  if (item == null) return "$null";
  if (Array.isArray(item)) return item.map(itemText).join(" ");
  const name = item instanceof PsObject && isKnownByName(item) ? namingProperty(item) : undefined;
  return objectText(name === undefined ? item : getMember(item, name));
}

/** In a collection, an object with no text of its own shows its name, and so do a regular expression's groups. */
function isKnownByName(item: PsObject): boolean {
  if (item instanceof CustomObject || item instanceof KeyValuePair) return false;
  return item.toString === PsObject.prototype.toString || item.type.namespace === "System.Text.RegularExpressions";
}

/** One of an object's `PSStandardMembers`, which say how it is to be shown. */
export function standardMember(item: Value, name: string): Member | undefined {
  if (item instanceof CustomObject && item.ownMembers === undefined && item.typeNames === undefined) return undefined;
  const group = findMember(item, "PSStandardMembers");
  return group?.kind === "MemberSet" ? group.members.get(name) : undefined;
}

/** The property that best says which object this is. */
export function namingProperty(item: Value): string | undefined {
  const stated = standardMember(item, "DefaultDisplayProperty");
  if (stated !== undefined && isProperty(stated)) return toText(stated.get(item));
  const names = propertiesOf(item).map(({ name }) => name);
  for (const pattern of ["name", "id", "key", "*key", "*name", "*id"]) {
    const found = names.find(wildcardMatcher(pattern, false));
    if (found !== undefined) return found;
  }
  return undefined;
}
