// Lets the language use a class's own ToString, Equals, CompareTo and enumerator.
import { toBoolean, toInt32, toText } from "../values/convert.ts";
import { isMethod } from "../values/member.ts";
import { MemberSite } from "../values/members.ts";
import { instanceMembers } from "../values/members/tables.ts";
import type { Overload } from "../values/type-body.ts";
import type { PsType } from "../values/type.ts";
import { isInstance, types } from "../values/types.ts";
import { PsObject, type Value } from "../values/value.ts";
import type { Instance } from "./instance.ts";

export type Behaviours = Partial<Pick<Instance, "toString" | "format" | "equals" | "hashCode" | "compareTo" | "items">>;

function scriptOverloads(type: PsType, name: string, count: number): Overload[] {
  const member = instanceMembers(type).get(name);
  const overloads = member !== undefined && isMethod(member) ? member.overloads : [];
  return overloads.filter(({ isScript, parameters }) => isScript && parameters.length === count);
}

function taking(overloads: readonly Overload[], value: Value): Overload | undefined {
  return overloads.find(
    ({ parameters: [only] }) => only?.type === types.object || (only && isInstance(value, only.type)),
  );
}

export function behavioursOf(type: PsType): Behaviours {
  const toString = scriptOverloads(type, "ToString", 0).find(({ returns }) => returns === types.string);
  const [getHashCode] = scriptOverloads(type, "GetHashCode", 0);
  const equals = scriptOverloads(type, "Equals", 1);
  const compareTo = scriptOverloads(type, "CompareTo", 1);
  const behaviours: Behaviours = {};
  if (toString !== undefined) {
    behaviours.toString = function (this: Instance) {
      return toText(toString.call(this, []));
    };
  }
  const [toFormatted] = type.isAssignableTo(types.formattable) ? scriptOverloads(type, "ToString", 2) : [];
  if (toFormatted !== undefined) {
    behaviours.format = function (this: Instance, format, provider) {
      return toText(toFormatted.call(this, [format, provider ?? null]));
    };
  }
  if (equals.length > 0) {
    behaviours.equals = function (this: Instance, other) {
      const overload = taking(equals, other);
      return overload === undefined ? this === other : toBoolean(overload.call(this, [other]));
    };
  }
  if (getHashCode !== undefined) {
    behaviours.hashCode = function (this: Instance) {
      return toInt32(getHashCode.call(this, []));
    };
  }
  if (compareTo.length > 0) {
    behaviours.compareTo = function (this: Instance, other) {
      const overload = taking(compareTo, other) ?? compareTo[0];
      return toInt32(overload?.call(this, [overload.parameters[0]?.convert(other)]));
    };
  }
  const items = itemsOfClass(type);
  if (items !== undefined) behaviours.items = items;
  return behaviours;
}

function itemsOfClass(type: PsType): ((this: Instance) => Iterable<Value>) | undefined {
  const [getEnumerator] = scriptOverloads(type, "GetEnumerator", 0);
  if (getEnumerator !== undefined && type.isAssignableTo(types.enumerable)) {
    return function () {
      const enumerator = getEnumerator.call(this, []);
      const isBuiltIn = enumerator instanceof PsObject && scriptOverloads(enumerator.type, "MoveNext", 0).length === 0;
      return (isBuiltIn ? enumerator.items?.() : undefined) ?? stepThrough(enumerator);
    };
  }
  if (!type.isAssignableTo(types.enumerator)) return undefined;
  return function () {
    return stepThrough(this);
  };
}

function* stepThrough(enumerator: Value): Generator<Value> {
  const moveNext = new MemberSite("MoveNext");
  const current = new MemberSite("get_Current");
  while (toBoolean(moveNext.invoke(enumerator, []))) yield current.invoke(enumerator, []);
}
