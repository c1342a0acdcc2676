import { toText } from "../../runtime/values/convert.ts";
import { CustomObject } from "../../runtime/values/custom-object.ts";
import { PsDictionary } from "../../runtime/values/dictionary.ts";
import { isVisibleProperty } from "../../runtime/values/members/extended.ts";
import { extendedMembersOf, propertiesOf, readProperty } from "../../runtime/values/members.ts";
import type { Value } from "../../runtime/values/value.ts";

/** An object as named values. Neither list may be changed. */
export interface Row {
  /** The same array for all plain custom objects of one shape, so what is worked out from it can be kept. */
  readonly names: readonly string[];
  readonly values: readonly Value[];
}

/** A dictionary's entries, or any other object's properties. */
export function rowOf(object: Value): Row {
  if (object instanceof CustomObject && !object.ownMembers && !object.typeNames) {
    return { names: object.shape.names, values: object.values };
  }
  const isDictionary = object instanceof PsDictionary;
  const properties = isDictionary ? extendedMembersOf(object).filter(isVisibleProperty) : propertiesOf(object);
  const names = properties.map((property) => property.name);
  const values = properties.map((property) => readProperty(property, object));
  if (!isDictionary) return { names, values };
  return { names: [...object.keys().map(toText), ...names], values: [...object.values(), ...values] };
}

/** Where each of `wanted` stands among `names`, or -1. Case matters only between names that differ in nothing else. */
export function positionsOf(wanted: readonly string[], names: readonly string[]): number[] {
  const exact = new Map(names.map((name, position) => [name, position]));
  const folded = new Map(names.map((name, position) => [name.toLowerCase(), position]));
  return wanted.map((name) => exact.get(name) ?? folded.get(name.toLowerCase()) ?? -1);
}

export function sameNames(left: readonly string[], right: readonly string[]): boolean {
  return left === right || (left.length === right.length && left.every((name, index) => name === right[index]));
}
